"""Link each mention of an IPCC table, or of an equation, to our page for it.

A mention has the form of ``Citation.name``. It may omit the edition, or list several numbers, as in
"IPCC Equations 3.4 and 3.5" and "IPCC Tables 4.5 and 4.6 of Volume 1 (2019)". The package's own
form for the source of a value, as in "IPCC 2019, Table 2.3", is also a mention.
"""

import re
from collections.abc import Iterator
from functools import cache

from wasteguide import equations
from wasteguide.teaching.site import reference
from wasteguide.teaching.widgets.citation import Citation, cite

_NUMBER = r"\(\d\)|[A-Z]{0,3}\d(?:[\w.-]*\w)?"
_IPCC_NUMBER = r"(?:\d[A-Z]?[p\d]?[.-]\d+[A-Za-z]?|[12](?=\s(?:and\s2\s)?\(1996\)))\b"
_JOINED = r"(?:,?\s(?:and|to|or)\s|,\s)"
_LABEL, _FORMULA = r"[A-Z]{1,3}\d\b(?!-)", r"\(\d\)"


def _listed(name: str, number: str) -> str:
    """A pattern for one number after a singular noun, and for a list after a plural."""
    return rf"(?P<{name}>\s{number}|s\s{number}(?:{_JOINED}{number})*)"


_MENTION = re.compile(
    r"IPCC\s(?:(?P<year>1996|2006|2019),\s(?:Volume\s(?P<part>\d),\s)?)?"
    rf"(?P<kind>Table|Equation){_listed('numbers', _IPCC_NUMBER)}"
    r"(?:\sof\sVolume\s(?P<volume>\d))?(?:\s\((?P<edition>1996|2006|2019)\))?"
    rf"|(?P<own>Equation){_listed('labels', _LABEL)}"
    rf"|Swiss\sformula{_listed('formulas', _FORMULA)}"
)
# Equations of the IPCC that our page shows as part of another.
_CONTAINED = {"3.2F": "V1-3.2C", "3.2G": "V1-3.2C"}


class UnknownCitation(ValueError):
    """The text mentions a table or an equation that no page of ours has."""


@cache
def _addresses() -> dict[Citation, str]:
    """Each citation's page and anchor, relative to the reference pages."""
    found = {cite(n): f"equations.html#{reference.equation_anchor(n)}" for n in equations.index()}
    found |= {cite(n)._replace(number=part): found[cite(n)] for part, n in _CONTAINED.items()}
    return found | reference.table_addresses()


def _address(kind: str, number: str, volume: str, edition: str) -> str:
    for year in [edition] if edition else ["", "2006", "2019", "1996"]:
        if address := _addresses().get(Citation(kind, number, volume, year)):
            return address
    raise UnknownCitation(
        f"No page has {Citation(kind, number, volume, edition).name}. Correct the mention, "
        "or add the table to wasteguide/teaching/site/cited_tables.csv."
    )


def mentions(text: str) -> Iterator[tuple[int, int, str]]:
    """The start, the end and the address of each link that a text needs."""
    for found in _MENTION.finditer(text):
        kind = f"IPCC {found['kind']}" if found["kind"] else found["own"] or "Swiss formula"
        volume = (found["volume"] or found["part"] or "").replace("5", "")
        group = next(name for name in ("numbers", "labels", "formulas") if found[name])
        numbers = list(re.compile(_NUMBER).finditer(text, *found.span(group)))
        for number in numbers:
            yield (
                found.start() if number is numbers[0] else number.start(),
                found.end() if number is numbers[-1] else number.end(),
                _address(kind, number[0], volume, found["edition"] or found["year"] or ""),
            )
