"""The downloads hold what they should. tests/install installs them."""

import io
import re
import shutil
from zipfile import ZipFile

import pytest
from packaging.utils import parse_wheel_filename

from tools.browser import ROOT, SITE, pages
from wasteguide import __version__
from wasteguide.teaching.site import downloads


def opened(name):
    return ZipFile(io.BytesIO(downloads.content(name)))


def sources(folder):
    """The files of a folder in the checkout, without hidden files and Python's cache."""
    found = (path for path in (ROOT / folder).rglob("*") if path.is_file())
    names = (path.relative_to(ROOT).as_posix() for path in found)
    return {name for name in names if not re.search(r"/\.|__pycache__", name)}


def test_the_wheel_holds_every_module_and_data_file():
    name, version, _, _ = parse_wheel_filename(downloads.WHEEL)
    assert (name, str(version)) == ("wasteguide", __version__)
    packed = {name for name in opened(downloads.WHEEL).namelist() if ".dist-info/" not in name}
    assert "wasteguide/files/vocabulary.toml" in packed
    assert packed == sources("wasteguide")  # if not, see package-data in pyproject.toml


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    """The project's settings with a package of one module."""
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, tmp_path)
    (tmp_path / "wasteguide").mkdir()
    (tmp_path / "wasteguide/__init__.py").write_text(f"__version__ = '{__version__}'", "utf-8")
    monkeypatch.setattr(downloads, "_ROOT", tmp_path)
    return tmp_path


def test_building_the_wheel_leaves_no_file_and_uses_no_old_one(checkout):
    for name in ("build/lib/wasteguide/removed.py", "wasteguide/.ipynb_checkpoints/old.csv"):
        (checkout / name).parent.mkdir(parents=True)
        (checkout / name).touch()
    before = set(checkout.rglob("*"))
    names = ZipFile(io.BytesIO(downloads.wheel())).namelist()
    assert [name for name in names if ".dist-info/" not in name] == ["wasteguide/__init__.py"]
    assert set(checkout.rglob("*")) == before


def test_a_failed_build_and_missing_sources_are_explained(checkout):
    (checkout / "pyproject.toml").write_text("[project]\nname = 1", "utf-8")
    with pytest.raises(RuntimeError, match=r"(?s)invalid pyproject.*could not build the wheel"):
        downloads.wheel()
    (checkout / "pyproject.toml").unlink()
    with pytest.raises(FileNotFoundError, match="--editable"):
        downloads.write(checkout / "site")


def test_the_examples_unpack_to_the_paths_that_the_book_uses():
    archive = opened("wasteguide-examples.zip")
    assert set(archive.namelist()) == sources("examples") | {"examples/LICENSE"}
    text = "".join((ROOT / name).read_text("utf-8") for name in sources("book"))
    used = set(re.findall(r"\bexamples/[\w/-]+\.(?:csv|toml)", text))
    assert used and all(archive.read(name) == (ROOT / name).read_bytes() for name in used)
    assert all(entry.external_attr >> 16 & 0o444 == 0o444 for entry in archive.infolist())


def test_the_notebooks_come_with_every_page_the_examples_and_the_other_downloads(disk):
    names = ZipFile(SITE / downloads.FOLDER / downloads.NOTEBOOKS).namelist()
    names = {name.removeprefix("wasteguide-notebooks/") for name in names}
    assert set(pages()) <= {name.rpartition(".")[0] for name in names}
    assert len([name for name in names if re.search(r"/\d\d-.*ipynb", name)]) == 25
    assert {"LICENSE", "examples/swiss/lean-gas.toml", f"downloads/{downloads.WHEEL}"} <= names


def test_a_build_replaces_the_files_of_an_earlier_one(tmp_path, monkeypatch):
    for name in ("old.whl", "documents/new.csv"):
        monkeypatch.setattr(downloads, "FILES", {name: name.encode})
        downloads.write(tmp_path)
    assert downloads.files_in(tmp_path) == {"downloads/documents/new.csv": b"documents/new.csv"}
