"""The mathematics is typeset when the book is built, and two browsers draw it correctly."""

import re

import pytest
from fontTools.ttLib import TTFont
from math_core import LatexError

from tests.site import firefox
from tools.browser import SITE, pages
from wasteguide.teaching.site.maths import mathml

EQUATIONS = "book/reference/equations"
# How many of each construct the page has, and the text of those whose layout is wrong.
LAYOUT = """() => {
  const box = (node) => node.getBoundingClientRect();
  const rules = {
    mfrac: ({ children: [above, below] }) => box(above).bottom <= box(below).top + 1,
    "span.math": (span) => getComputedStyle(span).overflowY === "visible",  // or letters are cut
    msup: ({ children: [base, power] }) => box(power).bottom < box(base).bottom,
    msub: ({ children: [base, index] }) => box(index).top > box(base).top,
    "math[display] > munderover": ({ children: [sign, , top] }) =>
      box(top).bottom <= box(sign).top + 1,
    // A bracket that encloses a sum is much taller than the text.
    "mrow:has(> munderover) > mo:first-child": (sign) =>
      sign.textContent !== "("
      || box(sign).height > 1.3 * parseFloat(getComputedStyle(sign).fontSize),
    // The left sides of an equation of several lines end at the same place.
    mtable: (table) => {
      const ends = [...table.children].flatMap((row) => row.firstChild.lastChild ?? [])
        .map((n) => box(n).right);
      return Math.max(...ends) - Math.min(...ends) < 4;
    },
  };
  return {
    font: [...document.fonts].some((f) => f.family.includes("maths") && f.status === "loaded"),
    counts: Object.keys(rules).map((selector) => document.querySelectorAll(selector).length),
    wrong: Object.entries(rules).flatMap(([selector, isRight]) =>
      [...document.querySelectorAll(selector)].filter((node) => !isRight(node))
        .map((node) => `${selector}: ${node.textContent}`)),
  };
}"""

FIRST_MARK = """async () => {
  while (!document.querySelector("mark")) await new Promise((done) => setTimeout(done, 50));
  return document.querySelector("#wg-search li").textContent;
}"""


def check(layout):
    assert layout["font"]
    assert min(layout["counts"]) > 0
    assert layout["wrong"] == []


def test_chromium_draws_every_equation(visit):
    check(visit(EQUATIONS).evaluate(LAYOUT))


def test_firefox_draws_every_equation_and_searches_from_disk(disk, tmp_path):
    if not firefox.EXECUTABLE:
        pytest.skip("Firefox was not found on the PATH.")
    with firefox.firefox(tmp_path) as tab:
        tab.goto(f"{disk}/{EQUATIONS}.html")
        check(tab.evaluate(LAYOUT))
        tab.goto(f"{disk}/search.html?q=weighbridge")
        assert tab.evaluate(FIRST_MARK).startswith("Weighbridge")


def test_a_screen_reader_receives_the_structure(visit):
    page = visit("book/decay/01-first-estimate")
    nodes = page.context.new_cdp_session(page).send("Accessibility.getFullAXTree")["nodes"]
    assert {"MathMLMath", "MathMLFraction", "MathMLSub"} <= {n["role"]["value"] for n in nodes}


def test_the_font_has_every_character_of_every_formula(disk):
    html = "".join((SITE / f"{name}.html").read_text(encoding="utf-8") for name in pages())
    used = set("".join(re.findall(r"<m(?:i|o|n|text)\b[^>]*>([^<&]*)<", html))) | set("𝑘𝑊𝑒𝜎")
    font = TTFont(SITE / "_static/wasteguide/maths.woff2")
    assert "MATH" in font
    assert {c for c in used if ord(c) not in font.getBestCmap() and c.isprintable()} == set()


def test_the_space_of_a_row_is_not_printed():
    rows = mathml(r"\begin{aligned}a &= 1 \\[4pt] b &= [2]\end{aligned}", block=True)
    assert re.sub("<[^>]*>", "", rows) == "a=1b=[2]"


def test_a_function_and_a_comparison_are_valid_markup():
    assert re.sub("<[^>]*>", "", mathml(r"\ln(2) < 1")) == "ln\N{FUNCTION APPLICATION}(2)&lt;1"


def test_an_unknown_command_is_an_error():
    with pytest.raises(LatexError):
        mathml(r"\fraction{1}{2}")
