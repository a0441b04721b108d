"""A term shows its definition, and a mention of a table leads to that table."""

from tools import browser as tools
from wasteguide.teaching.site import glossary

CHAPTER = "book/decay/01-first-estimate"
(MCF,) = (term for term in glossary.terms() if term.abbreviation == "MCF")
LINK = f"a.wg-term[href$='#{MCF.anchor}']"


def test_hover_and_focus_show_the_definition_and_a_click_opens_the_entry(visit):
    page = visit(CHAPTER)
    link, definition = page.locator(LINK), page.locator(".wg-definition")
    link.hover()
    assert MCF.meaning in definition.inner_text()
    assert MCF.french in definition.inner_text()
    page.keyboard.press("Escape")
    assert not definition.is_visible()
    page.mouse.move(0, 0)
    link.focus()
    assert link.get_attribute("aria-describedby") == definition.get_attribute("id")
    link.click()
    assert MCF.meaning in page.locator("tr:has(:target)").inner_text().replace("’", "'")


def test_a_tap_shows_the_definition_inside_the_screen(browser, disk):
    with browser.new_context(has_touch=True, viewport={"width": 340, "height": 600}) as context:
        tools.visit(page := context.new_page(), f"{disk}/{CHAPTER}.html")
        definition = page.locator(".wg-definition")
        page.locator(LINK).tap()
        box = definition.bounding_box()
        assert 0 <= box["x"] <= 340 - box["width"] and 0 <= box["y"] <= 600 - box["height"]
        page.locator("article h1").tap(position={"x": 5, "y": 5})
        assert not definition.is_visible()
        page.locator(LINK).tap()
        definition.get_by_role("link").tap()
        page.wait_for_url(f"**/glossary.html#{MCF.anchor}")


def test_a_solution_links_to_the_equation_that_it_uses(visit):
    exercise = visit("book/inventory/12-stored-carbon").get_by_role("group", name="Stored in one")
    exercise.get_by_text("Solution", exact=True).click()
    exercise.get_by_role("link", name="IPCC Equation 3A1.19").click()
    heading = exercise.page.locator("section:has(> :target) > h3, :target > h3")
    assert heading.inner_text().startswith("IPCC Equation 3A1.19:")
