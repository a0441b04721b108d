"""The glossary against the equations, and against the page that shows it."""

import re

from markdown_it import MarkdownIt

from tools.browser import ROOT
from wasteguide.equations import equation
from wasteguide.equations import symbols as s
from wasteguide.teaching.site import glossary, reference


def row(english):
    (found,) = (line for line in glossary.glossary().splitlines() if f"**{english}**" in line)
    return found


def test_each_term_is_complete_and_listed_once():
    terms = glossary.terms()
    assert len({term.english.casefold() for term in terms}) == len(terms)
    assert [t.english for t in terms if not (t.french and t.meaning.endswith("."))] == []


def test_an_entry_has_both_languages_and_its_quantity():
    entry = row("Degradable organic carbon")
    for part in ("(DOC)", "carbone organique dégradable", "(COD)", "`doc`; Gg C/Gg waste"):
        assert part in entry


def test_the_symbol_and_unit_come_from_the_equations(monkeypatch):
    monkeypatch.setattr(s.half_life, "tex", r"\tau")
    monkeypatch.setattr(s.half_life, "unit", "days")
    assert r"$\tau$; `half_life`; days" in row("Half-life")


def test_the_quantities_of_the_main_equations_have_entries():
    needed = {q.name for n in ("3.1", "3.2", "3.3", "3.5", "3.6") for q in equation(n).symbols}
    needed -= {"x", "n", "ch4_per_c", "stock_before"}  # counters, a constant, last year's stock
    assert needed <= {term.quantity for term in glossary.terms()}


def test_our_own_french_is_marked():
    assert "†" in row("Short ton")
    assert "†" not in row("Half-life")


def test_french_abbreviations_lead_to_the_english_term():
    assert "| SEDS | Solid waste disposal site |" in glossary.glossary()
    assert "| DPO | First order decay |" in glossary.glossary()


def test_the_page_shows_every_term_in_two_columns():
    page = (ROOT / "book/reference/glossary.md").read_text(encoding="utf-8")
    text = reference.PARTS[re.search(r"<!-- generated: (\S+) -->", page)[1]]()
    assert {line.count("|") for line in text.splitlines() if line.startswith("|")} == {3}
    html = MarkdownIt("commonmark").enable("table").render(text)
    assert html.count("<td><strong>") == len(glossary.terms())
