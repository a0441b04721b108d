"""One switch shows or hides all the Python."""

import pytest

CHAPTER = "book/decay/01-first-estimate"
BLOCKED = "Object.defineProperty(window, 'localStorage', {get() { throw new Error('refused'); }})"


def switch(page):
    return page.get_by_role("switch", name="Show Python")


def test_python_is_hidden_until_the_switch_is_on(visit):
    page = visit(CHAPTER)
    python = page.locator("article .k:visible, article h2:visible:has-text('In Python')")
    contents = page.locator(".bd-toc a:visible", has_text="In Python")
    assert (switch(page).is_checked(), python.count(), contents.count()) == (False, 0, 0)
    switch(page).press("Space")
    assert python.count() > 5
    assert contents.count() == 1


@pytest.mark.parametrize("place", ["disk", "http"])
def test_the_choice_applies_to_other_pages(visit, place, request):
    page = visit(CHAPTER, request.getfixturevalue(place))
    for is_on in (True, False):
        switch(page).set_checked(is_on)
        page.locator("a.right-next").click()
        page.wait_for_load_state()
        assert switch(page).is_checked() == is_on
        assert page.locator(".cell_input").first.is_visible() == is_on


def test_the_code_of_an_exercise_does_not_reveal_its_answer(visit):
    page = visit(CHAPTER)
    switch(page).check()
    cell = page.locator(".cell:has(.wg-exercise)").first
    assert not cell.locator(".cell_input").is_visible()
    cell.get_by_text("Solution", exact=True).click()
    assert cell.locator(".cell_input").is_visible()


def test_a_link_to_a_hidden_section_shows_it_for_one_page(visit):
    page = visit(CHAPTER)
    section = page.locator("section.wg-python").first
    page.evaluate("id => (location.hash = id)", section.get_attribute("id"))
    section.wait_for()
    page.locator("a.right-next").click()
    page.wait_for_load_state()
    assert not switch(page).is_checked()


def test_the_switch_works_when_storage_is_refused(visit):
    page = visit(CHAPTER, script=BLOCKED)
    switch(page).check()
    assert page.locator(".cell_input").first.is_visible()


def test_the_manual_always_shows_its_python(visit):
    assert visit("book/reference/api").locator("article pre").first.is_visible()
