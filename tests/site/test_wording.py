"""The text that a reader sees with Python off, against the rules of CONTRIBUTING.md."""

import json
import re
from functools import cache

import pytest
from bs4 import BeautifulSoup

from tools.browser import SITE, pages

CHAPTERS = [name for name in pages() if re.search(r"/\d\d-", name)]
IDIOMS = r"\b(slips?|mend(s|ed)?|doubts?|for good|works? out|worked out|leaves? out|left out)\b"
RATE = r"(\d|%|\b(Gg|Gg C|CH4|CH₄|kg|t|tonnes|grams)) a (year|day)\b"  # write "per year"
CODE = r"\b(sympy|numpy|pandas|asserts?|the code(?! \d)|this code|these lines|cell (above|below))\b"
# A number of the IPCC's form. The UNFCCC's tables are written with no space, as in Table5.A.
NUMBERED = r"\b(?:Table|Equation)s? (?:V1-)?\d[\dA-Z]*[.-]\d+"
# Before a number: its owner, a quotation of a misprint, or the label of a workbook's row.
OWNERS = (
    r"(IPCC ((\d{4}|AR6)( and 2019)?, (Volume \d, )?)?|GPG2000 |Thermochemical |[\"“]|Version of )"
)


@cache
def article(name):
    html = (SITE / f"{name}.html").read_text(encoding="utf-8")
    page = BeautifulSoup(re.search("<article.*</article>", html, re.DOTALL)[0], "html.parser")
    for hidden in page.select(".wg-python, .wg-mount > p, .py, pre"):
        hidden.extract()
    for cell in page.select("td, th"):
        cell.append(" ")
    return page


def strings(value):
    if isinstance(value, dict):
        value = [item for key, item in value.items() if key not in ("title", "id", "model")]
    if isinstance(value, list):
        return [text for item in value for text in strings(item)]
    return [re.sub("<[^>]*>", "", value)] if isinstance(value, str) else []


@cache
def text(name):
    """With the text of the widgets, but not their titles, which saved progress uses."""
    page = article(name)
    declared = [json.loads(s.string) for s in page.select("script[type='application/json']")]
    return " ".join(" ".join([page.get_text(), *strings(declared)]).split())


def found(pattern, name):
    whole = text(name)
    return [whole[max(0, m.start() - 40) : m.end() + 20] for m in re.finditer(pattern, whole)]


@pytest.mark.parametrize("name", pages())
def test_a_page_has_no_known_idiom_and_names_the_ipcc(disk, name):
    assert found(f"(?i:{IDIOMS})|{RATE}", name) == []
    assert [each for each in found(NUMBERED, name) if not re.search(OWNERS + NUMBERED, each)] == []


@pytest.mark.parametrize("name", [*CHAPTERS, "book/practice/review-clinic"])
def test_no_sentence_refers_to_hidden_code(disk, name):
    assert found(f"(?i:{CODE})", name) == []
    inline = [code.get_text() for code in article(name).select("code")]
    assert [
        code for code in inline if re.search(r"[a-z]\(|^(tg|sp|np|pd)\.", code) and code[0] != "="
    ] == []


@pytest.mark.parametrize("name", CHAPTERS)
def test_a_chapter_links_its_terms_once(disk, name):
    targets = [link["href"] for link in article(name).select("a.wg-term")]
    assert len(set(targets)) == len(targets) >= 10
