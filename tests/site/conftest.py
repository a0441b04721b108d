import re

import pytest

from tools import browser as tools

WIDE = {"width": 1280, "height": 800}
UNFINISHED = "article .math:not(:has(math)), merror, .wg-mount:not(:has(.wg-box))"
PROSE = """() => {
  const copy = document.querySelector("main").cloneNode(true);
  for (const node of copy.querySelectorAll("pre, code, .sig, script, textarea")) {
    node.remove();
  }
  return copy.textContent;
}"""


@pytest.fixture(scope="module")
def browser():
    if not tools.executable():
        pytest.skip(tools.NO_BROWSER)
    with tools.chromium() as running:
        yield running


@pytest.fixture(scope="session")
def disk():
    """The site's address on disk."""
    if not (tools.SITE / "index.html").exists():
        pytest.skip("The site is not built. Run: make book")
    return tools.SITE.as_uri()


@pytest.fixture(scope="session")
def http(disk):
    """The site's address on a local server."""
    with tools.served() as address:
        yield address


def watched(browser, problems):
    """A tab in a profile of its own. Outside requests and errors go into ``problems``."""

    def refuse(route):
        problems.append(f"outside request: {route.request.url}")
        route.abort()

    context = browser.new_context(viewport=WIDE)
    context.route(re.compile(r"^(?!file:|blob:|data:|http://127\.0\.0\.1:)"), refuse)
    context.on("weberror", lambda error: problems.append(str(error.error)))
    context.on("console", lambda line: line.type == "error" and problems.append(line.text))
    return context.new_page()


@pytest.fixture(scope="module")
def warm(browser):
    """One tab for a whole file of tests, and its problems. A new tab costs more than a page."""
    problems = []
    return watched(browser, problems), problems


@pytest.fixture
def visit(browser, disk, warm):
    """Opens a page, and fails on raw markup, a dead widget, an outside request or any error.

    test_widgets.py opens every page from disk, and test_access.py every page over HTTP.
    """
    (tab, problems), opened = warm, []

    def open_page(name, base=disk, script=None, viewport=WIDE):
        opened.append(page := watched(browser, problems) if script or tab in opened else tab)
        page.set_viewport_size(viewport)
        if script:
            page.add_init_script(script)
        tools.visit(page, f"{base}/{name}.html")
        assert page.locator(UNFINISHED).count() == 0
        assert re.findall(r"\$\$|\\[a-z]{3,}|\*\*\w|\dpt\]", page.evaluate(PROSE)) == []
        return page

    yield open_page
    for page in opened:
        if page is not tab:
            page.context.close()
            continue
        for other in set(tab.context.pages) - {tab}:
            other.close()
        tab.evaluate("localStorage.clear()")
        tab.emulate_media(media="null", color_scheme="light")
    found, problems[:] = list(problems), []
    assert found == []
