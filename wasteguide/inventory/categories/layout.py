"""The layout of a common reporting table, and the cells that it derives from those entered."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from wasteguide.inventory.categories.cells import Cell, Cells, Reason, total
from wasteguide.methods.validate import Array

#: The first cell of every table is C10. The additional information starts at O7.
FIRST_ROW, FIRST_COLUMN = 10, "C"
ADDITIONAL_ROW, ADDITIONAL_COLUMN = 7, "O"
PRECURSORS = {"nox": "NOx", "co": "CO", "nmvoc": "NMVOC", "sox": "SOx"}
_NO_ACTIVITY = Reason("NA", "the activity of this year is 0, so there is no implied factor.")


class Implied(NamedTuple):
    """An implied factor: its equation, its function, and the columns that it reads, in order."""

    equation: str
    function: Callable[..., Array]
    activity: str
    emissions: Sequence[str]
    recovery: Sequence[str] = ()

    def of(self, row: Mapping[str, Cell]) -> Cell:
        """It takes the key of the emissions, or else that of the activity."""
        activity, emitted = row[self.activity], total(row[name] for name in self.emissions)
        numbers = (
            np.nan_to_num(row[name].values) if name in row else 0
            for name in (self.activity, *self.emissions, *self.recovery)
        )
        return (
            Cell(self.function(*numbers))
            .unless(activity.values == 0, _NO_ACTIVITY)
            .unless(activity.is_key, activity)
            .unless(emitted.is_key, emitted)
        )


class Column(NamedTuple):
    """A column. A row with parts holds their sum, unless the column is ``implied``."""

    name: str
    title: str
    unit: str
    gas: str = ""  #: the column of Table5 that it adds to
    implied: Implied | None = None


class Row(NamedTuple):
    """A row. Its parts are the rows whose code has one more level, such as 5.A.1.a in 5.A.1."""

    code: str
    label: str
    shaded: Sequence[str] = ()  #: the columns that take no entry
    outside: Sequence[str] = ()  #: the columns that are not added to the row above it
    in_summary: str = ""  #: its label in Table5, if that differs
    after_heading: str = ""  #: a heading that takes the line before it


class Place(NamedTuple):
    """Where one cell is."""

    row: Row
    column: Column
    address: str

    @property
    def key(self) -> tuple[str, str]:
        """Its key in :data:`~.cells.Cells`."""
        return self.row.code, self.column.name

    @property
    def is_shaded(self) -> bool:
        """Whether it takes no entry."""
        return self.column.name in self.row.shaded


FLARED = Column("flared", "CH4 flared", "kt")
ENERGY = Column("energy", "CH4 for energy recovery", "kt")
RECOVERY = (FLARED.name, ENERGY.name)
RECOVERY_NOTE = (
    "Recovery is a negative number. The emissions are already net of recovery, and the implied "
    "factor of CH4 includes recovery. The combustion of the gas used for energy is reported in "
    "1.A."
)


def emissions(gas: str) -> Column:
    """The column of a gas, such as ``"ch4"``."""
    return Column(gas, f"{gas.upper()} emissions", "kt", gas)


@dataclass(frozen=True, kw_only=True)
class Table:
    """One sheet of the common reporting tables."""

    code: str  #: of its category
    title: str
    columns: Sequence[Column]
    rows: Sequence[Row]
    notes: Sequence[str] = ()  #: for its documentation box
    additional: Sequence[Column] = ()  #: single cells beside the table, entered under ``code``
    #: For Table5: the precursors that are not shaded, and memo items, entered as ``"co2"``.
    precursors: Sequence[str] = ("nox", "co", "nmvoc")
    memo: Sequence[Row] = ()

    @property
    def name(self) -> str:
        """The name of its sheet."""
        return f"Table{self.code}"

    def parts(self, code: str) -> list[Row]:
        """The rows that are added to make the row with this code."""
        return [row for row in self.rows if row.code.rpartition(".")[0] == code]

    def lines(self) -> Iterator[tuple[int, Row]]:
        """Each row with its number in the sheet."""
        number = FIRST_ROW
        for row in self.rows:
            number += bool(row.after_heading)
            yield number, row
            number += 1

    @cached_property
    def places(self) -> list[Place]:
        """Every cell, row by row, and then the additional information."""
        found = [
            Place(row, column, f"{chr(letter)}{number}")
            for number, row in self.lines()
            for letter, column in enumerate(self.columns, ord(FIRST_COLUMN))
        ]
        beside = Row(self.code, "Additional information (encouraged)")
        return found + [
            Place(beside, column, f"{ADDITIONAL_COLUMN}{number}")
            for number, column in enumerate(self.additional, ADDITIONAL_ROW)
        ]

    def is_entered(self, place: Place) -> bool:
        """Whether the compiler fills this cell. The others are shaded or derived."""
        is_sum = place.column not in self.additional and self.parts(place.row.code)
        return not (place.is_shaded or place.column.implied or is_sum)

    def complete(self, entered: Cells) -> Cells:
        """The cells that are entered, with their sums and their implied factors."""
        cells = {place.key: entered[place.key] for place in self.places if self.is_entered(place)}
        for row in reversed(self.rows):
            columns = [column for column in self.columns if column.name not in row.shaded]
            names = [column.name for column in columns if not column.implied]
            for name in names if (parts := self.parts(row.code)) else ():
                added = (part for part in parts if name not in (*part.shaded, *part.outside))
                cells[row.code, name] = total(cells[part.code, name] for part in added)
            own = {name: cells[row.code, name] for name in names}
            cells |= {(row.code, c.name): c.implied.of(own) for c in columns if c.implied}
        return cells
