"""The formula sheet prints on one page, and fits a phone."""

from io import BytesIO

import pytest
from pypdf import PdfReader

from wasteguide.teaching.site.formula_sheet import EQUATIONS

SHEET = "book/practice/formula-sheet"
NUMBERS = [number for column in EQUATIONS.values() for number in column]
SPILLING = """() => [...document.querySelectorAll(".wg-sheet, .wg-sheet div")]
  .filter(box => box.scrollWidth > box.clientWidth + 1).map(box => box.textContent)"""


def printed(page, margin):
    margins = dict.fromkeys(("top", "right", "bottom", "left"), margin)
    return PdfReader(BytesIO(page.pdf(format="A4", margin=margins))).pages


@pytest.mark.parametrize("margin", ["10mm", "20mm"])
def test_it_prints_whole_on_one_a4_page(visit, margin):
    (sheet,) = printed(visit(SHEET), margin)
    words = sheet.extract_text().split()
    assert set(NUMBERS) <= set(words)
    assert {"Formula", "Half-life", "Uncategorised", "AR6"} <= set(words)


def test_it_is_not_shrunk_to_fit(visit):
    (sheet,) = printed(visit(SHEET), "20mm")
    points = []

    def measure(text, page_matrix, text_matrix, font, size):
        if any(word in text for word in ("Half-life", "Uncategorised", "emitted")):
            points.append(size * abs(page_matrix[0] * text_matrix[0]))

    sheet.extract_text(visitor_text=measure)
    assert min(points) >= 7


def test_it_keeps_to_one_page_between_other_text(visit):
    page = visit(SHEET)
    page.evaluate("""() => {
      const filler = '<p style="height: 150mm">Another chapter</p>';
      document.querySelector("article").insertAdjacentHTML("afterbegin", filler);
      document.querySelector("article").insertAdjacentHTML("beforeend", filler);
    }""")
    texts = [set(sheet.extract_text().split()) for sheet in printed(page, "20mm")]
    assert [{"Formula", "AR6", *NUMBERS} <= words for words in texts] == [False, True, False]


@pytest.mark.parametrize(("media", "width"), [("screen", 375), ("screen", 1280), ("print", 642)])
def test_nothing_spills_or_needs_scrolling(visit, media, width):
    page = visit(SHEET, viewport={"width": width, "height": 800})
    page.emulate_media(media=media)
    assert page.locator(".wg-formula mjx-container").count() == len(NUMBERS)
    assert page.evaluate(SPILLING) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= width


@pytest.mark.parametrize(
    "row",
    [
        "Food 0.15 0.06 0.185 0.085 0.4",  # Tables 2.4 and 3.3
        "Wood 0.43 0.02 0.03 0.025 0.035",
        "Managed, semi-aerobic 0.5",  # Table 3.1
        "Composting, N₂O 0.24 0.6",  # Table 4.1, corrected
        "AR5 28 265",
    ],
)
def test_published_defaults_are_in_the_right_cells(visit, row):
    rows = visit(SHEET).locator(".wg-sheet tr").all_inner_texts()
    assert row in [" ".join(text.split()) for text in rows]
