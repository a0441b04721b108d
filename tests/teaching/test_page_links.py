"""The links that the build adds to a page."""

import pytest
from bs4 import BeautifulSoup

from wasteguide.teaching.site import citations, links
from wasteguide.teaching.widgets.citation import cite


@pytest.mark.parametrize(
    ("number", "name"),
    [
        ("3A1.19", "IPCC Equation 3A1.19"),
        ("6.8-2019", "IPCC Equation 6.8 (2019)"),
        ("V1-4.2-2019", "IPCC Equation 4.2 of Volume 1 (2019)"),
        ("1996-2", "IPCC Equation 2 (1996)"),
        ("Swiss-3", "Swiss formula (3)"),
        ("P1", "Equation P1"),  # derived from a table of the IPCC, but not the IPCC's
    ],
)
def test_an_equation_is_named_with_its_owner(number, name):
    assert cite(number).name == name
    ((start, end, address),) = citations.mentions(f"See {name}.")
    assert (start, end) == (4, 4 + len(name))
    assert address == f"equations.html#equation-{number.lower().replace('.', '-')}"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("IPCC Table 3.1, 0.8", {"IPCC Table 3.1": "table-3-1-2006"}),
        ("IPCC Table 3.1 (2019)", {"IPCC Table 3.1 (2019)": "table-3-1-2019"}),
        ("IPCC Table 6.8a.", {"IPCC Table 6.8a": "table-6-8a-2019"}),
        ("IPCC Table 3.3, 0.05 a year", {"IPCC Table 3.3": "table-3-3-2006"}),
        (
            "IPCC Equations 3.1, and\n3.2 of Volume 1",
            {"IPCC Equations 3.1": "equation-v1-3-1", "3.2 of Volume 1": "equation-v1-3-2"},
        ),
        ("IPCC 2019, Table 2.3, Africa", {"IPCC 2019, Table 2.3": "table-2-3-2019"}),
        ("IPCC Table 6-1", {"IPCC Table 6-1": "table-6-1-1996"}),
        ("IPCC Table 4.1", {"IPCC Table 4.1": "table-4-1-corrected-2006"}),
        ("IPCC Equation 3.1 of Volume 1", {"IPCC Equation 3.1 of Volume 1": "equation-v1-3-1"}),
        (
            "IPCC Equations 3.4 and 3.5",
            {"IPCC Equations 3.4": "equation-3-4", "3.5": "equation-3-5"},
        ),
        ("the UNFCCC's Table5.A, and the FOEN's Table 2", {}),
    ],
)
def test_a_mention_leads_to_its_edition_and_volume(text, expected):
    assert {text[a:b]: to.split("#")[1] for a, b, to in citations.mentions(text)} == expected


def test_an_unknown_table_is_an_error_that_names_the_fix():
    with pytest.raises(citations.UnknownCitation, match=r"IPCC Table 9\.9.*cited_tables\.csv"):
        list(citations.mentions("IPCC Table 9.9"))


def linked_terms(html, chapter=1):
    links.link_terms(page := BeautifulSoup(html, "html.parser"), "", chapter)
    assert page.get_text() == BeautifulSoup(html, "html.parser").get_text()
    return [(link.get_text(), link["href"].split("#term-")[1]) for link in page.select(".wg-term")]


def test_only_the_first_use_in_the_visible_text_is_linked():
    html = """<h2>Leachate</h2><p class="wg-python">MCF</p><details>MCF</details><code>MCF</code>
    <p>Methane correction factors (MCF) &lt;b&gt; and leachate, DOC<sub>f</sub>, DOC,
    leachate</p>"""
    assert linked_terms(html) == [
        ("Methane correction factors", "methane-correction-factor"),
        ("leachate", "leachate"),
        ("DOCf", "fraction-of-doc-that-decomposes"),
        ("DOC", "degradable-organic-carbon"),
    ]


def test_plurals_are_linked():
    found = linked_terms("<p>pathways of key categories</p>", 21)
    assert [anchor for _, anchor in found] == ["pathway", "key-category"]


def test_a_word_with_two_meanings_is_linked_by_chapter():
    assert linked_terms("<p>oxidation factor</p>", 11)[0][1] == "oxidation-factor"
    assert linked_terms("<p>oxidation factor</p>", 20)[0][1] == "oxidation-factor-of-burning"
    assert linked_terms("<p>Draw a line.</p>", 2) == []
