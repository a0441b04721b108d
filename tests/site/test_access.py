"""Every page can be used by everyone: on a slow line, with a screen reader, and on a phone."""

import pytest
from axe_playwright_python.sync_playwright import Axe

from tools.browser import loaded_files, pages

PAGES = [*pages(), "search"]
# One page of each kind. `make test-slow` checks the others.
KINDS = ("index", "10-parameters", "your-country", "assessment", "calculator", "glossary", "search")
UNFOLD = """async () => {
  document.querySelector(".wg-python-switch input").click();
  document.querySelectorAll("article details").forEach((fold) => (fold.open = true));
  await new Promise((done) => setTimeout(done, 100));
}"""
# What sticks out of the screen, and is in no box that scrolls.
OVERFLOWING = """() => [...document.querySelectorAll("article *")].filter((node) => {
  if (node.getBoundingClientRect().right <= innerWidth) return false;
  if (node.closest("svg")) return false;
  for (let box = node.parentElement; box.tagName !== "ARTICLE"; box = box.parentElement) {
    if (["auto", "scroll"].includes(getComputedStyle(box).overflowX)) return false;
  }
  return node.checkVisibility();
}).slice(0, 3).map((node) => node.outerHTML.slice(0, 200))"""
# Contrast is by far axe's slowest rule. So it gets one sample of each way in which text is painted:
# the same colour, size and weight, on the same layers of background, unless it has already passed.
MARK_SAMPLES = """(passed) => {
  const seen = new Set(passed);
  function walk(node, ground) {
    const style = getComputedStyle(node);
    if (style.display === "none") return;
    const layer = [style.backgroundColor, style.backgroundImage, style.opacity].join();
    if (layer !== "rgba(0, 0, 0, 0),none,1") ground += layer;
    const own = [...node.childNodes].filter((child) => child.nodeType === Node.TEXT_NODE);
    const worded = node.matches("input, select") || own.some(({ data }) => /\\w\\w/.test(data));
    const paint = [node.tagName, style.color, style.fontSize, style.fontWeight,
      style.textDecoration, ground].join();
    node.toggleAttribute("data-sample", worded && node.checkVisibility() && !seen.has(paint));
    if (node.hasAttribute("data-sample")) seen.add(paint);
    for (const child of node.children) walk(child, ground);
  }
  walk(document.querySelector("article.bd-article"), "");
  return [...seen];
}"""
PASSED = {"light": [], "dark": []}
# axe's time grows with the page. So it gets no menu, no formula's inner markup, and only the first
# few parts that one template makes: the Python, a chart's numbers, the API, and a table's rows.
THIN = """() => {
  document.querySelectorAll("math").forEach((node) => node.replaceChildren());
  document.querySelectorAll(".bd-sidebar-primary, .bd-toc, #jb-print-docs-body").forEach((node) =>
    node.remove());
  document.querySelectorAll("tbody > tr:nth-child(n + 7)").forEach((node) => node.remove());
  for (const kind of [".cell_input", "details.wg-numbers", "section > dl.py"]) {
    [...document.querySelectorAll(kind)].slice(3).forEach((node) => node.remove());
  }
}"""
# The first two run on the samples. A violation of the third is never serious.
SLOW_RULES = ("color-contrast", "link-in-text-block", "region")
NO_FADING = "*, ::before, ::after { transition: none !important; }"


def serious(page, context, **options):
    options |= {"resultTypes": ["violations"], "preload": False}
    return {
        found["id"]: [(node["html"][:150], node["failureSummary"]) for node in found["nodes"][:3]]
        for found in page.evaluate(
            "([where, how]) => axe.run(where, how).then((found) => found.violations)",
            [context, options],
        )
        if found["impact"] in ("serious", "critical")
    }


def prepare(page):
    page.add_style_tag(content=NO_FADING)
    page.evaluate(THIN)
    page.evaluate(Axe().axe_script)


def poor_contrast(page, theme):
    page.emulate_media(color_scheme=theme)
    page.locator(f"html[data-theme={theme}]").wait_for()
    paints = page.evaluate(MARK_SAMPLES, PASSED[theme])
    if paints == PASSED[theme]:
        return {}
    found = serious(page, "[data-sample]", runOnly=["color-contrast", "link-in-text-block"])
    if not found:
        PASSED[theme] = paints
    return found


@pytest.mark.parametrize(
    "name",
    [n if n.endswith(KINDS) else pytest.param(n, marks=pytest.mark.slow) for n in PAGES],
)
def test_a_page_is_light_passes_axe_and_fits_a_phone(visit, http, name):
    page = visit(name, http, viewport={"width": 375, "height": 700})
    page.evaluate(UNFOLD)
    assert sum(loaded_files(page, http).values()) <= 350_000
    assert page.evaluate(OVERFLOWING) == []
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    prepare(page)
    rules = dict.fromkeys(SLOW_RULES, {"enabled": False})
    assert serious(page, "article.bd-article", rules=rules) == {}
    page.set_viewport_size({"width": 1280, "height": 800})  # where no box hides part of its text
    assert poor_contrast(page, "light") == {}
    assert poor_contrast(page, "dark") == {}


def test_one_pale_paragraph_is_among_the_samples(visit):
    page = visit("book/reference/installing")
    prepare(page)
    page.locator("article p").last.evaluate("node => (node.style.color = '#bbb')")
    assert list(poor_contrast(page, "light")) == ["color-contrast"]
