"""The model workbook: the whole sector from live formulas, for readers who have no Python.

The formulas come from the sympy statements, and the defaults from the package's tables. IronCalc
calculates the values that the file stores.
"""

from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from xlsxwriter.utility import xl_cell_to_rowcol

from wasteguide.errors import check_name
from wasteguide.files.model_inputs import INPUTS, Entry, seal
from wasteguide.files.model_workbook import (
    by_year,
    charts,
    checks,
    crt,
    gaps,
    input_sheets,
    input_tests,
    results,
    sector,
    start,
    uncertainty,
)
from wasteguide.files.model_workbook.formulas import Formula
from wasteguide.files.model_workbook.grid import Book
from wasteguide.files.model_workbook.inputs import Inputs

__all__ = ["FILE_NAME", "Entry", "ModelWorkbook"]

FILE_NAME = "wasteguide-model.xlsx"


def _lay_out() -> Inputs:
    inputs = Inputs(book := Book([*start.SHEETS, seal.SHEET]))
    input_sheets.write(inputs)
    by_year.write(inputs)
    input_tests.write(inputs, gaps.fill(inputs))
    calculations = sector.calculate(inputs)
    outcome = results.write(calculations)
    crt.write(calculations)
    uncertainty.write(calculations, outcome)
    charts.write(calculations, outcome)
    checks.write(calculations)
    start.write(inputs, outcome)
    inputs.defaults.finish()
    sheet = book[seal.SHEET]
    for row, cells in enumerate([seal.HEADINGS, *seal.seal(book.formulas())], 1):
        sheet.across(f"A{row}", cells)
    sheet.do("hide")
    return inputs


class ModelWorkbook:
    """The workbook, to fill and to read as a user would. Making one takes several seconds."""

    def __init__(self, entries: Mapping[str, Entry | Any] | None = None) -> None:
        import ironcalc

        self._inputs = _lay_out()
        self._book = self._inputs.book
        self._numbers = {name: number for number, name in enumerate(self._book.sheets)}
        with TemporaryDirectory() as folder:
            (path := Path(folder, FILE_NAME)).write_bytes(self._book.saved())
            self._model = ironcalc.load_from_xlsx(str(path), "en", "UTC", "en")
        self._blank: dict[tuple[str, str], Any] = {}
        self.enter(entries or {})

    def places(self, name: str, entry: Entry | Any) -> dict[tuple[str, str], Any]:
        """What to type for one input, by sheet and address. A plain value stands for an entry."""
        check_name("input", name, INPUTS)
        return self._inputs.places(name, entry if isinstance(entry, Entry) else Entry(entry))

    def enter(self, entries: Mapping[str, Entry | Any]) -> None:
        """Type these entries, by the names of their inputs. A year with None is cleared."""
        self.type(
            {k: v for name, entry in entries.items() for k, v in self.places(name, entry).items()}
        )

    def type(self, cells: Mapping[tuple[str, str], Any]) -> None:
        """Type in any cells, by sheet and address. None clears a cell."""
        for (name, address), content in cells.items():
            sheet, (row, column) = self._book[name], xl_cell_to_rowcol(address)
            before, style = sheet.cells.get((row, column), (None, ""))
            self._blank.setdefault((name, address), before)
            sheet.put(address, content, style)
            place = self._numbers[name], row + 1, column + 1
            if content is None:
                self._model.clear_cell_contents(*place)
            elif isinstance(content, Formula):
                self._model.update_cell_with_formula(*place, f"={content}")
            elif isinstance(content, str):
                self._model.update_cell_with_text(*place, content)
            else:
                self._model.update_cell_with_number(*place, float(content))
        self._is_calculated = False

    def reset(self) -> None:
        """Return to the blank workbook."""
        self.type(dict(self._blank))

    def cell(self, sheet: str, address: str) -> Any:
        """What one cell shows: a number, a text, or None."""
        return self._value(sheet, *xl_cell_to_rowcol(address))

    def _value(self, sheet: str, row: int, column: int) -> Any:
        if not self._is_calculated:
            self._model.evaluate()
            self._is_calculated = True
        return self._model.get_cell_value(self._numbers[sheet], row + 1, column + 1)

    def __getitem__(self, name: str) -> Any:
        """What a defined name holds: one value, a list for a column, or a list of rows."""
        check_name("defined name", name, self._book.names)
        sheet, _, span = self._book.names[name].rpartition("!")
        ends = [xl_cell_to_rowcol(end) for end in span.split(":")]
        (top, left), (bottom, right) = ends[0], ends[-1]
        rows = [
            [self._value(sheet.strip("'"), row, column) for column in range(left, right + 1)]
            for row in range(top, bottom + 1)
        ]
        return rows if left < right else rows[0][0] if top == bottom else [row[0] for row in rows]

    def messages(self, *kinds: str) -> list[str]:
        """What the sheet Checks raises, of the kinds "Error", "Warning" and "To do"."""
        raised = (row for row in self["check_results"] if row[0] in (kinds or checks.COUNTS))
        return [f"{kind}: {message}" for kind, _, message in raised]

    def values(self) -> dict[tuple[str, int, int], Any]:
        """The result of each formula, by sheet, row and column, counting from 0."""
        return {place: self._value(*place) for place in self._book.formulas()}

    def saved(self) -> bytes:
        """The file, with those results."""
        return self._book.saved(self.values())
