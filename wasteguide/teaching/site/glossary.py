"""The glossary page: words from ``glossary.csv``; symbols, names and units from the equations."""

import csv
from dataclasses import dataclass
from importlib.resources import files
from itertools import groupby

from wasteguide import equations
from wasteguide.teaching.widgets.display import pretty_unit

#: Where a French term was read, and the mark that tells the reader.
MARKS = {"2006": "", "1996": " [1996]", "FOEN": " [Swiss]", "ours": " †"}


@dataclass(frozen=True)
class Term:
    """One row of ``glossary.csv``. ``quantity`` is the name of a symbol, or empty."""

    english: str
    abbreviation: str
    french: str
    french_abbreviation: str
    french_source: str
    meaning: str
    quantity: str


def terms() -> list[Term]:
    """Every term, in English alphabetical order."""
    text = (files(__package__) / "glossary.csv").read_text(encoding="utf-8")
    rows = (Term(**row) for row in csv.DictReader(text.splitlines()))
    return sorted(rows, key=lambda term: term.english.casefold())


def _row(term: Term, quantities: dict[str, equations.Quantity]) -> str:
    english = f"**{term.english}**" + (f" ({term.abbreviation})" if term.abbreviation else "")
    french = f'<i lang="fr">{term.french}</i>'
    if term.french_abbreviation:
        french += f" ({term.french_abbreviation})"
    french += MARKS[term.french_source]
    meaning = term.meaning
    if term.quantity:
        symbol = quantities[term.quantity]
        details = [f"${symbol.tex}$", f"`{symbol.name}`", pretty_unit(symbol.unit)]
        meaning += "<br>" + "; ".join(filter(None, details))
    return f"| {english}<br>{french} | {meaning} |"


def _abbreviations() -> str:
    pairs = {
        (short.strip(), term.english)
        for term in terms()
        for short in f"{term.abbreviation},{term.french_abbreviation}".replace(";", ",").split(",")
        if short
    }
    ordered = sorted(pairs, key=lambda pair: (pair[0].casefold(), pair))
    rows = [f"| {short} | {english} |" for short, english in ordered]
    return "\n".join(["| English or French | Look under |", "|---|---|", *rows])


def glossary() -> str:
    """A table for each letter, then the abbreviations. Two columns fit a phone."""
    quantities = {q.name: q for item in equations.index().values() for q in item.symbols}
    parts = []
    for letter, group in groupby(terms(), key=lambda term: term.english[0].upper()):
        rows = [_row(term, quantities) for term in group]
        parts += [f"## {letter}", "\n".join(["| Term | Meaning |", "|---|---|", *rows])]
    return "\n\n".join([*parts, "## Abbreviations", _abbreviations()])
