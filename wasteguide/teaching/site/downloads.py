"""The files that the site offers in its folder ``downloads``.

A page links to one in HTML, as in ``<a href="../../downloads/NAME" download>``. Sphinx leaves such
a link as it is, so it works from disk and from a web server.
"""

import io
import shutil
import subprocess
import sys
import time
from collections.abc import Callable, Mapping
from functools import cache, partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from wasteguide import __version__
from wasteguide.files import model_workbook
from wasteguide.teaching.practice.kessara.documents import DOCUMENTS
from wasteguide.teaching.practice.kessara.entries import FINISHED

FOLDER = "downloads"
WHEEL = f"wasteguide-{__version__}-py3-none-any.whl"
NOTEBOOKS = "wasteguide-notebooks.zip"
_ROOT = Path(__file__).resolve().parents[3]
_BUILD = "from setuptools import build_meta; build_meta.build_wheel('dist')"


def files_in(folder: Path, prefix: str = "") -> dict[str, bytes]:
    """Each file below a folder, by its relative path after ``prefix``. Hidden files are omitted."""
    names = (path.relative_to(folder) for path in sorted(folder.rglob("*")) if path.is_file())
    return {
        prefix + name.as_posix(): (folder / name).read_bytes()
        for name in names
        if not any(part.startswith(".") or part == "__pycache__" for part in name.parts)
    }


def zipped(folder: str, files: Mapping[str, bytes]) -> bytes:
    """A zip file that holds one folder, with these files and the licence."""
    with ZipFile(buffer := io.BytesIO(), "w") as archive:
        for name, data in {"LICENSE": (_ROOT / "LICENSE").read_bytes(), **files}.items():
            entry = ZipInfo(f"{folder}/{name}", time.localtime()[:6])
            entry.external_attr = 0o100644 << 16  # a file that every user may read
            archive.writestr(entry, data, ZIP_DEFLATED)
    return buffer.getvalue()


def _save(folder: Path, files: Mapping[str, bytes]) -> None:
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)


def wheel() -> bytes:
    """The package. It is built from a copy, because setuptools leaves files and reuses them."""
    with TemporaryDirectory() as temporary:
        copy = Path(temporary)
        _save(copy, files_in(_ROOT / "wasteguide", "wasteguide/"))
        for name in ("pyproject.toml", "README.md", "LICENSE"):
            shutil.copy(_ROOT / name, copy)
        done = subprocess.run([sys.executable, "-c", _BUILD], cwd=copy, capture_output=True)
        if done.returncode:
            raise RuntimeError(
                f"{done.stderr.decode(errors='replace')}\nsetuptools could not build the wheel. "
                "If it is missing or too old, install the project with its 'book' extra."
            )
        return (copy / "dist" / WHEEL).read_bytes()


def examples() -> bytes:
    """The folder ``examples``, which the commands in the book read."""
    return zipped("examples", files_in(_ROOT / "examples"))


def notebooks() -> bytes:
    """The book's sources and the examples, with the other downloads, which the chapters use."""
    files = {f"{FOLDER}/{name}": content(name) for name in FILES if name != NOTEBOOKS}
    for name in ("book", "examples"):
        files |= files_in(_ROOT / name, f"{name}/")
    return zipped(Path(NOTEBOOKS).stem, files)


@cache
def _model() -> model_workbook.ModelWorkbook:
    return model_workbook.ModelWorkbook()


def model(entries: Mapping[str, Any] | None = None) -> bytes:
    """The model workbook, blank or with these entries."""
    _model().reset()
    _model().enter(entries or {})
    return _model().saved()


def kessara_documents() -> bytes:
    """The six documents of Chapter 17."""
    return zipped("kessara", {name: content(f"kessara/{name}") for name in DOCUMENTS})


# Every download. A name may start with a folder.
FILES: dict[str, Callable[[], bytes]] = {
    model_workbook.FILE_NAME: model,
    **{f"kessara/{name}": make for name, make in DOCUMENTS.items()},
    "kessara/kessara-documents.zip": kessara_documents,
    "kessara/kessara-finished.xlsx": partial(model, FINISHED),
    WHEEL: wheel,
    "wasteguide-examples.zip": examples,
    NOTEBOOKS: notebooks,
}


@cache
def content(name: str) -> bytes:
    """One download. It is made once in each process."""
    return FILES[name]()


def write(site: Path) -> None:
    """Replace the site's folder of downloads, so that no file of an earlier build stays."""
    if not (_ROOT / "pyproject.toml").exists():
        raise FileNotFoundError(
            f"The downloads are made from the project's sources, which are not in {_ROOT}. "
            'In a clone of the project, run: python -m pip install --editable ".[book]"'
        )
    files = {name: content(name) for name in FILES}
    if (site / FOLDER).exists():
        shutil.rmtree(site / FOLDER)
    _save(site / FOLDER, files)


if __name__ == "__main__":
    write(Path(sys.argv[1]))
