"""Find the tables and parameters of an IPCC Waste Model workbook by their labels."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import TypeVar

import numpy as np

from wasteguide.defaults import ZERO_KEYS
from wasteguide.errors import InputError
from wasteguide.files.tables.cells import (
    Cell,
    Uncalculated,
    notation_key,
    quote,
    readings,
    to_number,
)
from wasteguide.files.tables.layout import before_brackets
from wasteguide.files.tables.sheets import Sheet, letters
from wasteguide.inventory.series import spans
from wasteguide.methods.validate import Array

Place = TypeVar("Place")

RESTORE = "Restore the label, or copy your inputs into a blank Waste Model."
RECALCULATE = "Open the file in Excel or LibreOffice, recalculate, and save it."


def key(cell: Cell | None) -> str:
    """A label without case, spaces or punctuation: "Uncate-gorised" is "uncategorised"."""
    return re.sub(r"[^a-z0-9]", "", cell.lower()) if isinstance(cell, str) else ""


def _is_exactly(cell: Cell, label: str) -> bool:
    """Whether a cell is this label, with nothing after it but a unit in brackets."""
    return isinstance(cell, str) and key(before_brackets(cell)) == key(label)


def best_matches(cells: Mapping[Place, Cell], start: str) -> list[Place]:
    """The cells with exactly this label; or if there are none, those that begin with it.

    So a user's column "Population growth" is not taken for "Population".
    """
    wanted = key(start)
    found = [place for place, cell in cells.items() if key(cell).startswith(wanted)]
    return [place for place in found if _is_exactly(cells[place], start)] or found


def labelled(sheet: Sheet, start: str) -> Iterator[tuple[int, int]]:
    """The row and column of each cell with this label, in reading order."""
    texts = {
        (r, c): cell
        for r, row in sheet.rows.items()
        for c, cell in row.items()
        if isinstance(cell, str)
    }
    return iter(best_matches(texts, start))


def find(sheet: Sheet, start: str) -> tuple[int, int]:
    """The first cell whose label begins with ``start``."""
    for place in labelled(sheet, start):
        return place
    raise InputError(f"{sheet.place()}: the label '{start}' is missing. {RESTORE}")


@dataclass(frozen=True, eq=False)
class Entry:
    """The numbers in one cell, or in one column of a yearly table."""

    sheet: Sheet
    rows: tuple[int, ...]
    column: int
    values: Array
    remark: str = ""

    @property
    def cells(self) -> str:
        """Such as ``sheet 'Activity', cells C12:C92``."""
        first, last = (f"{letters(self.column)}{self.rows[i] + 1}" for i in (0, -1))
        where = f"cell {first}" if first == last else f"cells {first}:{last}"
        return f"sheet '{self.sheet.name}', {where}"

    @property
    def source(self) -> str:
        """The compiler's remark, if there is one, and the address."""
        address = f"Waste Model, {self.cells}"
        return f"{self.remark} ({address})" if self.remark else address


@dataclass
class Table:
    """A sheet with a row for each year, under the header that holds ``label``."""

    sheet: Sheet
    label: str
    is_result: bool = False  #: if so, it ends at the first year that is out of order

    def __post_init__(self) -> None:
        sheet = self.sheet
        self.header = find(sheet, self.label)[0]
        top, column = find(sheet, "Year")
        below = {r: sheet.cell(r, column) for r in sheet.rows if r > top}
        if any(isinstance(cell, Uncalculated) for cell in below.values()):
            raise InputError(f"{sheet.file}: the formulas have no stored values. {RECALCULATE}")
        years = {r: cell for r, cell in below.items() if isinstance(cell, float)}
        if not years:
            raise InputError(
                f"{sheet.place(top, column)}: there are no years under this label. "
                "Check the starting year on the sheet 'Parameters'."
            )
        first = int(next(iter(years.values())))
        self.rows: dict[int, int] = {}
        #: Rows with numbers under the table, such as a user's summary.
        self.below: list[int] = []
        for expected, (row, year) in enumerate(years.items(), first):
            if year != expected and (self.is_result or row - 1 not in years):
                self.below = [r for r in years if r >= row]
                break
            self.rows[expected] = row
            if year != expected:
                raise InputError(
                    f"{sheet.place(row, column)}: the year is {quote(year)}, where {expected} "
                    "should be. Give each year one row, in order."
                )

    def columns(self, start: str) -> list[int]:
        """The columns whose header begins with ``start``."""
        return best_matches(self.sheet.rows[self.header], start)

    def column(self, start: str, nth: int = 0) -> int:
        """The first such column, or a later one."""
        if len(found := self.columns(start)) <= nth:
            raise InputError(
                f"{self.sheet.place(self.header)}: a column '{start}' is missing. {RESTORE}"
            )
        return found[nth]

    def stored(self, column: int, years: range) -> Array:
        """What a column of formulas last gave, with NaN where that is not a number."""
        cells = [self.sheet.cell(self.rows.get(year, -1), column) for year in years]
        return np.array([cell if isinstance(cell, float) else np.nan for cell in cells])

    def remarks(self, column: int, years: range) -> str:
        """The remarks in a column, each once, with its years."""
        found: dict[str, list[int]] = {}
        for year in years:
            if text := str(self.sheet.cell(self.rows.get(year, -1), column)):
                found.setdefault(text, []).append(year)
        return "; ".join(f"{spans(when)}: {text}" for text, when in found.items())


@dataclass
class Reader:
    """Reads numbers, and collects the problems. A cell with a problem comes back as NaN."""

    years: range
    problems: list[str] = field(default_factory=list)
    #: For each column with empty cells, their years.
    blanks: dict[Entry, list[int]] = field(default_factory=dict)
    blank_parameters: list[Entry] = field(default_factory=list)

    def one(self, sheet: Sheet, row: int, column: int, remark: str = "") -> Entry:
        """A parameter. A blank counts as zero, as in the workbook, and is recorded."""
        entry = self._read(sheet, (row,), column, remark)
        if sheet.cell(row, column) == "":
            self.blank_parameters.append(entry)
        return entry

    def yearly(self, table: Table, column: int, remark: str = "") -> Entry:
        """A column. A blank counts as zero, as in the workbook, and is recorded."""
        if absent := [year for year in self.years if year not in table.rows]:
            raise InputError(
                f"{table.sheet.place()}: there is no row for {spans(absent)}. "
                "Give this sheet the same years as the sheet 'Activity'."
            )
        rows = tuple(table.rows[year] for year in self.years)
        empty = [year for year in self.years if table.sheet.cell(table.rows[year], column) == ""]
        entry = self._read(table.sheet, rows, column, remark)
        if empty:
            self.blanks[entry] = empty
        return entry

    def _read(self, sheet: Sheet, rows: tuple[int, ...], column: int, remark: str) -> Entry:
        values = np.full(len(rows), np.nan)
        wrong: dict[str, list[int]] = {}
        for i, row in enumerate(rows):
            cell = sheet.cell(row, column)
            try:
                values[i] = _number(cell)
            except InputError as error:
                wrong.setdefault(str(error), []).append(row)
        for text, at in wrong.items():
            more = f" The same applies to row {spans(r + 1 for r in at[1:])}." if at[1:] else ""
            self.problems.append(f"{sheet.place(at[0], column)}: {text}{more}")
        return Entry(sheet, rows, column, values, remark)


def _number(cell: Cell) -> float:
    if cell == "" or notation_key(cell) in ZERO_KEYS:
        return 0.0
    if isinstance(cell, str) and len(set(readings(cell).values())) > 1:
        raise InputError(
            f"{quote(cell)} is text that can be read in two ways. Type it as a number."
        )
    return to_number(cell)
