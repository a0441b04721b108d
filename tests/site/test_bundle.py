"""The offline bundle."""

import re
from zipfile import ZipFile

import pytest
from pypdf import PdfReader

from tools import browser, bundle

# One page of each kind. `make bundle` prints them all, which takes minutes.
PRINTED = [
    "book/index",
    "book/decay/01-first-estimate",
    "book/practice/assessment",
    "book/practice/formula-sheet",
    "book/reference/installing",
]


@pytest.fixture(scope="module")
def folder(disk, tmp_path_factory):
    if not browser.executable():
        pytest.skip(browser.NO_BROWSER)
    bundle.write(folder := tmp_path_factory.mktemp("bundle"), PRINTED)
    return folder


def test_the_pdf_is_typeset_and_open(folder):
    book = PdfReader(folder / "wasteguide.pdf")
    chapters = [item for item in book.outline if not isinstance(item, list)]
    assert len(chapters) == len(PRINTED)
    starts = [book.get_destination_page_number(item) for item in chapters]
    listed = re.findall(r"(\d+)$", book.pages[0].extract_text(), re.MULTILINE)
    assert [int(number) - 1 for number in listed][: len(starts) - 1] == starts[1:]

    assert starts[4] - starts[3] == 2  # the formula sheet

    first = "".join(page.extract_text() for page in book.pages[starts[1] : starts[2]])
    first = "".join(first.split())
    assert "\\" not in first  # the maths is typeset
    assert "DDOCm=𝑊⋅DOC⋅DOC" in first
    fonts = book.pages[starts[1] + 1]["/Resources"]["/Font"].values()
    assert any("STIXTwoMath" in str(font.get_object().get("/BaseFont")) for font in fonts)
    assert "Emitted36.0kg" in first  # the explorer: 50 kg generated, 20% recovered, OX 0.1
    assert "(80−50)×(1−0.1)=27" in first  # a solution
    links = [note.get_object() for page in book.pages for note in page.get("/Annots", ())]
    assert any(link.get("/Dest") == "/01-first-estimate--" for link in links)
    assert not [link for link in links if re.search(r"\.(whl|xlsx|zip)|file:", str(link))]
    assert not [link for link in links if "127.0.0.1" in link.get("/A", {}).get("/URI", "")]


def test_the_notebooks_come_with_the_example_files(folder):
    names = ZipFile(folder / "wasteguide-notebooks.zip").namelist()
    assert "wasteguide-notebooks/examples/swiss/lean-gas.toml" in names


def test_the_unzipped_site_works(folder, visit):
    ZipFile(folder / "wasteguide-site.zip").extractall(folder)
    page = visit("book/decay/01-first-estimate", (folder / "wasteguide-site").as_uri())
    assert (folder / "wasteguide-site/downloads/wasteguide-examples.zip").is_file()
    assert page.locator("math").count() > 0
    assert page.locator(".wg-explorer .wg-control").count() > 0
