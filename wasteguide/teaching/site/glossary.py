"""The glossary: words from ``glossary.csv``; symbols, names and units from the equations."""

import csv
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from itertools import groupby

from wasteguide import equations
from wasteguide.teaching.widgets.display import pretty_unit

PAGE = "book/reference/glossary"
#: Where a French term was read, and the mark that tells the reader.
MARKS = {"2006": "", "1996": " [1996]", "FOEN": " [Swiss]", "ours": " †"}


def parts(cell: str) -> list[str]:
    """The items of a list in one cell."""
    return [part.strip() for part in re.split("[,;]", cell) if part.strip()]


@dataclass(frozen=True)
class Term:
    """One row of ``glossary.csv``. ``quantity`` is the name of a symbol, or empty.

    ``also`` lists other forms in which the book writes the term. ``chapters`` is for a word that
    has other meanings too: only these chapters link it to this entry, and "none" means no chapter.
    """

    english: str
    abbreviation: str
    french: str
    french_abbreviation: str
    french_source: str
    meaning: str
    quantity: str
    also: str = ""
    chapters: str = ""

    @property
    def heading(self) -> str:
        """The English term with its abbreviation."""
        return self.english + (f" ({self.abbreviation})" if self.abbreviation else "")

    @property
    def anchor(self) -> str:
        """The entry's place on the page."""
        plain = unicodedata.normalize("NFKD", self.english).lower()
        return "term-" + "-".join(re.findall("[a-z0-9]+", plain))

    @property
    def forms(self) -> list[str]:
        """Every way in which the book writes the term, in the singular."""
        name = self.english
        if name[1].islower() and not re.search(" [A-Z][a-z]", name):  # not a proper name
            name = name[0].lower() + name[1:]
        return [name, *parts(self.abbreviation), *parts(self.also)]


def terms() -> list[Term]:
    """Every term, in English alphabetical order."""
    text = (files(__package__) / "glossary.csv").read_text(encoding="utf-8")
    rows = (Term(**row) for row in csv.DictReader(text.splitlines()))
    return sorted(rows, key=lambda term: term.english.casefold())


@cache
def _pattern(form: str) -> re.Pattern[str]:
    """A form in the singular or the plural, also at the start of a sentence."""
    first = f"[{form[0]}{form[0].upper()}]" if form[0].islower() else re.escape(form[0])
    rest = re.escape(form[1:]).replace(r"\ ", r"\s")
    rest = f"{rest[:-1]}(?:y|ies)" if re.search("[^aeiou]y$", rest) else f"{rest}(?:e?s)?"
    return re.compile(rf"{first}{rest}(?![\w-])")


@cache
def _candidates(chapter: int | None) -> dict[str, list[tuple[re.Pattern[str], Term]]]:
    """The pattern of each form with its term, by the form's first two characters."""
    pairs = [
        (form, term)
        for term in terms()
        if not term.chapters or str(chapter) in term.chapters.split()
        for form in term.forms
        if len(form) > 1  # a single letter, such as F, has too many other uses
    ]
    # The longest form is preferred, and then the term that is special to this chapter.
    pairs.sort(key=lambda pair: (-len(pair[0]), not pair[1].chapters))
    found: dict[str, list[tuple[re.Pattern[str], Term]]] = {}
    for form, term in pairs:
        found.setdefault(form[:2].lower(), []).append((_pattern(form), term))
    return found


def uses(text: str, chapter: int | None = None) -> Iterator[tuple[int, int, Term]]:
    """The start, the end and the term of each use of a term in a text."""
    end = 0
    for word in re.finditer(r"(?<![\w-])\w", text):
        start = word.start()
        for pattern, term in _candidates(chapter).get(text[start : start + 2].lower(), ()):
            if start >= end and (found := pattern.match(text, start)):
                yield start, (end := found.end()), term


def _row(term: Term, quantities: dict[str, equations.Quantity]) -> str:
    english = term.heading.replace(term.english, f"**{term.english}**", 1)
    french = f'<i lang="fr">{term.french}</i>'
    if term.french_abbreviation:
        french += f" ({term.french_abbreviation})"
    french += MARKS[term.french_source]
    meaning = term.meaning
    if term.quantity:
        symbol = quantities[term.quantity]
        details = [f"${symbol.tex}$", f"`{symbol.name}`", pretty_unit(symbol.unit)]
        meaning += "<br>" + "; ".join(filter(None, details))
    return f'| {english}<span id="{term.anchor}"></span><br>{french} | {meaning} |'


def _abbreviations() -> str:
    pairs = {
        (short, term.english)
        for term in terms()
        for short in parts(f"{term.abbreviation},{term.french_abbreviation}")
    }
    ordered = sorted(pairs, key=lambda pair: (pair[0].casefold(), pair))
    rows = [f"| {short} | {english} |" for short, english in ordered]
    return "\n".join(["| English or French | Look under |", "|---|---|", *rows])


def glossary() -> str:
    """A table for each letter, then the abbreviations. Two columns fit a phone."""
    quantities = {q.name: q for item in equations.index().values() for q in item.symbols}
    blocks = []
    for letter, group in groupby(terms(), key=lambda term: term.english[0].upper()):
        rows = [_row(term, quantities) for term in group]
        blocks += [f"## {letter}", "\n".join(["| Term | Meaning |", "|---|---|", *rows])]
    return "\n\n".join([*blocks, "## Abbreviations", _abbreviations()])
