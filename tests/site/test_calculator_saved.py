"""The calculator keeps the reader's table and choices in the browser."""

import json

import pytest

from tests.site.calculator_page import PAGE
from tests.site.test_access import OVERFLOWING, poor_contrast, prepare, serious
from tests.site.test_progress import BLOCKED
from tests.site.test_progress import FORMAT_1 as PROGRESS

KEY = "wasteguide.calculator"
TABLE = "year\tfood\n2000\t100\n2004\t140"
CHOSEN = {
    "unit": "t",
    "between": "linear",
    "after": "constant",
    "climate": "temperate-wet",
    "edition": "2019",
    "site": "several",
    "change": "linear",
    "gwp": "AR6",
}
TYPED = {
    "until": "2050",
    "headline": "2030",
    "earlierYear": "2000",
    "laterYear": "2020",
    "earlier.unmanaged_deep": "100",
    "share.unmanaged_deep": "30",
    "share.managed_active_aeration": "70",
}
# Every later release must still open this.
FORMAT_1 = json.dumps(
    {"format": 1, "climateIsOwn": True, "values": {"table": TABLE} | CHOSEN | TYPED}
)


def box(page, name):
    return page.locator(f'.wg-calculator [name="{name}"]')


def stored(page, key=KEY):
    return page.evaluate("key => localStorage.getItem(key)", key)


@pytest.fixture
def opened_with(visit, http):
    """Over HTTP, because a page on disk sometimes misses what was stored just before a reload."""

    def open_page(text, **options):
        page = visit(PAGE, http, **options)
        page.evaluate("item => localStorage.setItem(...item)", [KEY, text])
        page.reload()
        return page

    return open_page


def press(page, name):
    page.locator(".wg-calculator").get_by_role("button", name=name).press("Enter")


def shows_the_example(page):
    return page.locator(".wg-invented").is_visible() and page.locator(".wg-yearly").is_visible()


def test_a_reload_keeps_the_table_and_the_choices_and_the_progress(visit, http):
    page = visit(PAGE, http)
    assert stored(page) is None
    page.evaluate("text => localStorage.setItem('wasteguide.progress', text)", PROGRESS)
    box(page, "table").fill(TABLE)
    for name, value in CHOSEN.items():
        box(page, name).select_option(value)
    for name, value in TYPED.items():
        box(page, name).fill(value)
    before = page.locator(".wg-estimate").inner_text().split("Methane generated, by destination")[0]
    assert "Emitted in 2030*" in before
    assert json.loads(stored(page)) == json.loads(FORMAT_1)

    page.reload()
    assert page.locator(".wg-estimate").inner_text().startswith(before)
    assert {name: box(page, name).input_value() for name in CHOSEN | TYPED} == CHOSEN | TYPED
    press(page, "Clear")
    assert (stored(page), stored(page, "wasteguide.progress")) == (None, PROGRESS)


@pytest.mark.parametrize("button", ["Show the example", "Clear"])
def test_the_way_back_to_the_example_can_be_undone(opened_with, button):
    page = opened_with(FORMAT_1)
    press(page, button)
    assert shows_the_example(page) == (button != "Clear")
    assert (box(page, "gwp").input_value(), box(page, "until").input_value()) == ("AR5", "")
    press(page, "Undo")
    assert json.loads(stored(page)) == json.loads(FORMAT_1)
    press(page, button)
    page.reload()
    assert shows_the_example(page)


@pytest.mark.parametrize(
    ("text", "words", "is_replaced"),
    [
        ("{not JSON", "cannot be read", True),
        ("null", "cannot be read", True),
        ('{"format":1,"climateIsOwn":true,"values":{"table":5}}', "cannot be read", True),
        ('{"format":2}', "a later edition", False),
    ],
)
def test_data_that_cannot_be_read_are_left_and_reported(opened_with, text, words, is_replaced):
    page = opened_with(text)
    assert shows_the_example(page)
    box(page, "until").fill("2030")
    assert words in page.locator(".wg-unsaved").inner_text()
    assert stored(page) == text
    press(page, "Clear")
    box(page, "table").fill(TABLE)
    assert (stored(page) != text) == is_replaced


def test_a_stored_choice_that_does_not_exist_takes_its_default(opened_with):
    page = opened_with(FORMAT_1.replace("AR6", "AR0").replace('"gwp"', '"x": "", "gwp"'))
    assert "Gg CO₂e, AR5" in page.locator(".wg-readouts").inner_text()


@pytest.mark.parametrize("how", BLOCKED)
def test_the_calculator_works_when_storage_is_blocked(visit, how):
    page = visit(PAGE, script=BLOCKED[how])
    assert "not saved" in page.locator(".wg-unsaved").inner_text()
    box(page, "until").fill("2030")
    assert "Emitted in 2030" in page.locator(".wg-readouts").inner_text()
    press(page, "Show the example")
    assert shows_the_example(page)


def test_the_whole_form_passes_axe_and_fits_a_phone(opened_with):
    page = opened_with(FORMAT_1, viewport={"width": 375, "height": 700})
    group = page.get_by_role("group", name="managed active aeration (MCF 0.4)")
    assert group.get_by_label("Later share").input_value() == "70"
    assert page.evaluate(OVERFLOWING) == []
    prepare(page)
    assert serious(page, ".wg-calculator", rules={"color-contrast": {"enabled": False}}) == {}
    page.set_viewport_size({"width": 1280, "height": 800})
    assert poor_contrast(page, "light") == poor_contrast(page, "dark") == {}
