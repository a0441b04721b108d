"""The site's frame: its contents and its menu."""

from tools.browser import ROOT, pages


def test_every_page_is_in_the_table_of_contents():
    files = [p for p in (ROOT / "book").rglob("*") if p.suffix in (".md", ".ipynb")]
    names = {p.relative_to(ROOT).with_suffix("").as_posix() for p in files}
    assert {name for name in names if ".ipynb_checkpoints" not in name} == set(pages())


def test_the_menu_opens_on_a_phone(visit):
    page = visit("book/index", viewport={"width": 375, "height": 700})
    page.locator("button.primary-toggle:visible").first.click()
    page.locator(".bd-sidenav, .bd-docs-nav").get_by_text("Equations", exact=True).click()
    page.wait_for_url("**/equations.html")
