"""The columns that one kind of table may have, and which of them a header names."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from wasteguide.errors import suggest
from wasteguide.files import vocabulary
from wasteguide.files.tables import units
from wasteguide.files.tables.cells import Cell, without_footnotes

TOTALS = vocabulary.keys("table", "total")
REMARKS = vocabulary.keys("table", "remark")
UNIT_HEADERS = vocabulary.keys("table", "unit")
PLACES = vocabulary.keys("table", "place")
COUNTERS = vocabulary.keys("table", "counter")


def words_of(cell: Cell) -> list[str]:
    """The words of a header, without its footnotes."""
    return vocabulary.words(without_footnotes(cell[:200])) if isinstance(cell, str) else []


def key_of(cell: Cell) -> str:
    """Those words as one string."""
    return "".join(words_of(cell))


def first_word(cell: Cell) -> str:
    """The first word of a text cell, or ""."""
    return next(iter(words_of(cell)), "")


def before_brackets(header: str) -> str:
    """A header without its unit."""
    return re.split(r"\s*[(\[]", header)[0] or header


@dataclass(frozen=True)
class Column:
    """A column that a table may have. The cells of a ``"raw"`` one are left to the caller."""

    name: str
    aliases: tuple[str, ...] = ()
    unit: units.Units = units.NONE
    kind: Literal["number", "year", "raw"] = "number"
    keys_are_zero: bool = False  #: whether NO and NA mean 0
    may_be_blank: bool = False  #: whether an empty cell or NE is read as NaN, with no problem


@dataclass(frozen=True)
class Whole:
    """Headers such as "Total waste (t)", which name an amount but not its kind."""

    words: frozenset[str]  #: such a header has only these, and a unit
    parts: tuple[str, ...]  #: the columns that it may be the total of, as amounts or as shares
    alone: Column  #: what it is read as, in a table with none of those
    rest: str = ""  #: the part that takes what shares leave over
    #: Among the series of a download, whether a label names the one that is wanted.
    is_wanted: Callable[[str], bool] = lambda label: False
    #: Why a label shows that its amounts are not the ones wanted, or "".
    objection: Callable[[str], str] = lambda label: ""

    def unit(self, cell: Cell) -> str | None:
        """The spelling of the unit of such a header, which may be "". None for any other cell."""
        words, name = words_of(cell), words_of(before_brackets(str(cell)))
        if not words or "ch4" in words:  # a filler beside a unit, but here it is the substance
            return None
        rest = self.rest_of(words)
        is_named = self.words.intersection(name) and not self.rest_of(name)
        return rest if is_named or self.alone.unit.meanings(rest) else None

    def rest_of(self, words: list[str]) -> str:
        """The spelling of what is left without the general words."""
        return units.spelling(word for word in words if word not in self.words)


@dataclass(frozen=True)
class Layout:
    """The columns of one kind of table. The first identifies a row, and must be present."""

    columns: tuple[Column, ...]
    explain: Callable[[str], str] | None = None  #: what to say of an unknown header
    whole: Whole | None = None
    allows_others: bool = False  #: whether an unknown column is left out, and not refused

    @cached_property
    def _names(self) -> dict[str, Column]:
        return {
            vocabulary.key(name): column
            for column in self.columns
            for name in (column.name, *column.aliases)
        }

    def match(self, cell: Cell) -> tuple[Column | None, str]:
        """The column that a header names, and the spelling of the rest as a unit.

        General words may stand around the name of an amount: "Total industrial waste (t)".
        """
        words, whole = words_of(cell), self.whole
        for start in range(len(words)):
            for end in range(len(words), start, -1):
                column = self._names.get("".join(words[start:end]))
                if column and whole and column.unit is whole.alone.unit:
                    return column, whole.rest_of(words[end:])
                if column and not start:
                    return column, units.spelling(words[end:])
            if not whole or (words[start] not in whole.words and words[start] not in units.FILLERS):
                break
        return None, ""

    def is_key(self, cell: Cell) -> bool:
        """Whether a header names the first column, and nothing more."""
        return self.match(cell) == (self.columns[0], "")

    def is_part(self, column: Column | None) -> bool:
        """Whether a column is one of those that make up the whole."""
        return bool(self.whole and column and column.name in self.whole.parts)

    def is_whole(self, cell: Cell) -> bool:
        """Whether a header names an amount, and no column."""
        return bool(self.whole and self.whole.unit(cell) is not None and not self.match(cell)[0])

    def unknown(self, name: str) -> str:
        """What to say of a header that names no column."""
        if self.explain:
            return self.explain(name)
        return f"unknown column. {suggest(name, [column.name for column in self.columns])}"
