"""The one way from a cell and its stated units to a number, for tables, workbooks and logs."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from wasteguide.errors import InputError
from wasteguide.files import vocabulary
from wasteguide.files.tables import cells
from wasteguide.files.tables.cells import Cell, Measured, Percent, quote
from wasteguide.files.tables.units import FILLERS, Units, spelling
from wasteguide.files.vocabulary import words

_IN = "|".join(vocabulary.phrases("units", "introduced_by"))
_TO = "|".join(vocabulary.phrases("units", "converted_to"))
#: What divides a title into parts, of which one may be a unit.
TITLE_BREAK = re.compile(
    rf"[()\[\];:]|,(?!\d)|\s[-–]\s|\b(?:{_IN})\b",
    re.IGNORECASE,
)
#: Not units in a title: the end of "don't", the names of some places, and a former unit.
NOT_UNITS = re.compile(
    r"['\u2019]t\b(?<=\w..)|\b(?:MG|TG)\b|\bMt\.? (?=[A-Z][a-z])|"
    + vocabulary.any_of(("units", "not_of_the_table"))
    + rf"(?:(?! (?:{_TO}) [^d]|\. )[^;)])*"
)
#: Units of gas, which are not those of the waste: "Gg CH4", and "methane recovered (t)".
OF_GAS = re.compile(
    r"[A-Za-z]+ (?:CH4|CO2e?)\b(?! [a-z])|"
    + vocabulary.any_of(("columns", "recovered"))
    + r" ?\([^)]*\)"
)
LONGEST_UNIT = 5  # words


class Stated(NamedTuple):
    """A unit as a file states it."""

    spellings: tuple[str, ...]  #: a title may name several
    text: str
    place: str

    def meanings(self, units: Units) -> set[float]:
        """The factors that it may stand for."""
        return {factor for spelt in self.spellings for factor in units.meanings(spelt)}

    def __str__(self) -> str:
        return f"{self.place} ({quote(self.text)})"


def stated(text: Cell, place: str) -> list[Stated]:
    """A cell that holds only a unit. The list is empty if the cell says nothing."""
    spelt = spelling(words(cells.without_footnotes(str(text))))
    return [Stated((spelt,), str(text), place)] if spelt else []


def in_number_format(cell: Cell, units: Units, place: str) -> list[Stated]:
    """The unit that a spreadsheet shows beside a number, if it is one of ``units``."""
    shown = stated(cell.unit, place) if isinstance(cell, Measured) else []
    return [unit for unit in shown if units.knows(unit.spellings[0])]


def scaled_warning(place: str, cell: Cell) -> str:
    """What to say of a cell that shows another number than it holds."""
    return (
        f"{place}: the cell contains {quote(cell)}, which is used, but its number format shows it "
        "in thousands or millions. Check that the unit applies to the stored number."
    )


def in_title(text: str, units: Units) -> tuple[list[str], list[str]]:
    """The units that a title states, as in "Waste (t)", and those that it only mentions.

    The unit of an amount, as in "500 t a day", is neither.
    """
    text = NOT_UNITS.sub("", cells.without_footnotes(text))
    parts = [spelling(words(part)) for part in TITLE_BREAK.split(text)]
    alone = {*parts, *(a + b for a, b in zip(parts, parts[1:], strict=False))}
    found, stated_units, mentioned, start = words(text), [], [], 0
    while start < len(found):
        spans = (found[start : start + n] for n in range(LONGEST_UNIT, 0, -1))
        span = next((s for s in spans if s[0] not in FILLERS and units.knows(spelling(s))), [])
        before = found[start - 1] if start else ""
        if span and spelling(span) in alone:
            stated_units.append(spelling(span))
        elif (
            span
            and not (before.isdigit() and not cells.is_year(before))
            and not re.fullmatch(r"\d+|100?\D.*", spelling(span))
        ):
            mentioned.append(spelling(span))
        start += len(span) or 1
    return stated_units, mentioned


def factor(units: Units, statements: Sequence[Stated]) -> float | None:
    """The one factor to the base unit that all the statements allow. None if there are none."""
    possible: set[float] = set()
    for statement in statements:
        meanings = statement.meanings(units)
        if not meanings:
            raise InputError(f"{statement}: the unit is unknown or unclear. {units.advice}")
        if possible and possible.isdisjoint(meanings):
            first = statements[0]
            other = (
                f"{first.place} {first.text}"
                if first.place.startswith("--")
                else f"the unit in {quote(first.text)}"
            )
            raise InputError(
                f"{statement}: this unit does not agree with {other}. Correct one of them."
            )
        possible = (possible or meanings) & meanings
    if len(possible) > 1:
        raise InputError(
            f"{statements[0]}: the unit is unknown or unclear: it has more than one meaning. "
            f"{units.advice}"
        )
    return possible.pop() if possible else None


def to_value(cell: Cell, units: Units, factor: float | None, decimal: str | None) -> float:
    """A cell in the base unit. The ``InputError`` gives the fix, but not the place."""
    value = cells.to_number(cell, decimal)
    if not isinstance(value, Percent):
        return cells.scale(value, 1 if factor is None else factor)
    if "%" not in units.factors:
        raise InputError(f"{100 * value:.4g}% is a percentage. Give an amount, not a share.")
    return float(value)


def is_percentage(cell: Cell) -> bool:
    """Whether a cell shows a % sign of its own."""
    return isinstance(cell, Percent) or (
        isinstance(cell, str) and "%" in cell and cells.is_number(cell)
    )


def fractions_under_percent(values: Iterable[float], factor: float | None) -> bool:
    """Whether numbers that were converted from "%" look as if they were fractions already."""
    return (
        factor == 0.01 and 0 < max((value for value in values if value == value), default=0) <= 0.01
    )
