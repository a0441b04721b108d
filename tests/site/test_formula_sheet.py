"""The formula sheet prints on two pages, and fits a phone."""

from io import BytesIO

import pytest
from pypdf import PdfReader

from wasteguide.teaching.site.formula_sheet import EQUATIONS, SECTOR_EQUATIONS

SHEET = "book/practice/formula-sheet"
NUMBERS = [number.removeprefix("V1-") for column in EQUATIONS.values() for number in column]
SECTOR_NUMBERS = [number for column in SECTOR_EQUATIONS.values() for number in column]
SPILLING = """() => [...document.querySelectorAll(".wg-sheet, .wg-sheet div")]
  .filter(box => box.scrollWidth > box.clientWidth + 1).map(box => box.textContent)"""


def printed(page, margin):
    margins = dict.fromkeys(("top", "right", "bottom", "left"), margin)
    return PdfReader(BytesIO(page.pdf(format="A4", margin=margins))).pages


@pytest.mark.parametrize("margin", ["10mm", "20mm"])
def test_it_prints_whole_on_two_a4_pages(visit, margin):
    first, second = (set(sheet.extract_text().split()) for sheet in printed(visit(SHEET), margin))
    assert {"Formula", "Half-life", "Uncategorised", "AR6", *NUMBERS} <= first
    assert {"Second", "Plastics", "Latrine,", "countries.", *SECTOR_NUMBERS} <= second


@pytest.mark.parametrize("page", [0, 1])
def test_it_is_not_shrunk_to_fit(visit, page):
    sheet = printed(visit(SHEET), "20mm")[page]
    points = []

    def measure(text, page_matrix, text_matrix, font, size):
        if any(
            word in text for word in ("Half-life", "Uncategorised", "emitted", "Latrine", "Batch")
        ):
            points.append(size * abs(page_matrix[0] * text_matrix[0]))

    sheet.extract_text(visitor_text=measure)
    assert min(points) >= 7


def test_it_keeps_to_its_pages_between_other_text(visit):
    page = visit(SHEET)
    page.evaluate("""() => {
      const filler = '<p style="height: 150mm">Another chapter</p>';
      document.querySelector("article").insertAdjacentHTML("afterbegin", filler);
      document.querySelector("article").insertAdjacentHTML("beforeend", filler);
    }""")
    texts = [set(sheet.extract_text().split()) for sheet in printed(page, "20mm")]
    assert len(texts) == 4
    assert {"Formula", "AR6", *NUMBERS} <= texts[1]
    assert {"Second", "countries.", *SECTOR_NUMBERS} <= texts[2]


@pytest.mark.parametrize(("media", "width"), [("screen", 375), ("screen", 1280), ("print", 642)])
def test_nothing_spills_or_needs_scrolling(visit, media, width):
    page = visit(SHEET, viewport={"width": width, "height": 800})
    page.emulate_media(media=media)
    assert page.locator(".wg-formula math").count() == len(NUMBERS + SECTOR_NUMBERS)
    assert page.evaluate(SPILLING) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= width


ROWS = [
    "Food 0.15 0.06 0.185 0.085 0.4",  # Tables 2.4 and 3.3
    "Wood 0.43 0.02 0.03 0.025 0.035",
    "Managed, semi-aerobic 0.5",  # Table 3.1
    "Composting, N₂O 0.24 0.6",  # Table 4.1, corrected
    "AR5 28 265",
    "Paper 0.9 0.46 0.01",  # Table 2.4
    "Plastics 1 0.75 1",
    "Open 6500 150 (dry)",  # Section 5.4.2 and Table 5.6
    "Semi-continuous, fluidised 188 50",  # Tables 5.3 and 5.6
    "Batch, stoker 60 60",
    "Aerobic plant, well managed 0",  # Table 6.3
    "Latrine, wet 0.7",
]


def test_published_defaults_are_in_the_right_cells(visit):
    rows = visit(SHEET).locator(".wg-sheet tr").all_inner_texts()
    assert set(ROWS) <= {" ".join(text.split()) for text in rows}


def test_published_defaults_are_in_the_right_sentences(visit):
    text = " ".join(visit(SHEET).locator(".wg-sheet-second").inner_text().split())
    for sentence in (
        "OF is 1 in an incinerator, and 0.58 in open burning",
        "Bfrac is 0.6",
        "Factor for the BOD that industry adds",  # a symbol with no unit is in the key too
        "FNPR is 0.16. FNON-CON is 1.1, or 1.4 with garbage disposals",
        "FIND-COM is 1.25. EFEFFLUENT is 0.005",
        "Bo is 0.6 for BOD, and 0.25 for COD",
        "I is 1.25 in sewers, and otherwise 1 ",
        "BOD is 37 in Africa; 40 in Asia, Middle East, Latin America; 60 in Canada,",
    ):
        assert sentence in text
