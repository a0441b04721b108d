"""results.xlsx: the whole calculation as live formulas, generated from the sympy statements."""

import io
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import sympy as sp
import xlsxwriter

import wasteguide
from wasteguide import defaults
from wasteguide.files.tables.spreadsheets import TEXT_STAYS_TEXT
from wasteguide.inventory import Inventory
from wasteguide.inventory.categories import CATEGORIES
from wasteguide.inventory.formulas import FIRST, HEAD_ROWS, Columns, Formula, Ref, total
from wasteguide.inventory.origins import Path, label

#: The terms of one sum. An address has at most 45 characters, and Excel's formulas 8,192.
MOST_TERMS = 150
_HELP = [
    "Results: the totals for each year.",
    "Parameters: each value that is the same in all years, with its origin. If you change a yellow "
    "cell, such as k or DOC, all the results are recalculated.",
    "Each region, numbered from 1, has a sheet of annual inputs and a sheet of emissions after "
    "recovery and oxidation. It also has one sheet for each class of site, from the waste to the "
    "methane generated.",
    "Each other category that you estimate has a sheet of its own.",
    "The fourth row of each column names its equation in Volume 5 of the IPCC Guidelines. An "
    "equation whose number starts with a letter is derived in the wasteguide book.",
    "The formulas start from the waste deposited, after any mechanical-biological treatment and "
    "scavenging. The waste that the regions send to be burned, and the shares of the pathways, are "
    "also values and not formulas. report.html shows how these values were estimated.",
    "Changes in this file do not affect the report. To change the report, change the inventory and "
    "run it again.",
]
_STYLES: dict[str, dict[str, Any]] = {
    "head": {"bold": True, "bg_color": "#DDE9F3", "text_wrap": True, "valign": "top"},
    "result": {"num_format": "#,##0.000"},
    "yearly": {"num_format": "#,##0.000", "bg_color": "#FFFBE0"},
    "single": {"bg_color": "#FFFBE0"},
    "wrapped": {"text_wrap": True, "valign": "top"},
}


class YearSheet:
    """A sheet with a row a year, filled column by column."""

    def __init__(
        self, sheet: Any, years: np.ndarray, styles: Mapping[str, Any], title: str
    ) -> None:
        self.sheet, self.years, self.styles, self.next = sheet, years, styles, 1
        sheet.write_column(0, 0, [title, "Year", "", ""], styles["head"])
        sheet.write_column(FIRST, 0, years.tolist())
        sheet.freeze_panes(HEAD_ROWS, 1)
        sheet.set_column(0, 0, 16)
        sheet.set_row(0, 32)
        sheet.set_row(1, 32)
        for row in range(HEAD_ROWS, FIRST):
            sheet.set_row(row, 4)

    def add(self, content: Any, group: str, title: str, unit: str, how: str = "") -> Ref:
        """A column of numbers, or of one :class:`Formula`."""
        column, is_formula = self.next, isinstance(content, Formula)
        self.next += 1
        values = np.broadcast_to(content.value if is_formula else content, len(self.years))
        self.sheet.write_column(0, column, [group, title, unit, how], self.styles["head"])
        self.sheet.set_column(column, column, 15)
        if is_formula:
            texts, style = content.texts(self.sheet.name, len(values)), self.styles["result"]
            for row, (text, value) in enumerate(zip(texts, values.tolist(), strict=True), FIRST):
                self.sheet.write_formula(row, column, text, style, value)
        else:
            for row, value in enumerate(values.tolist(), FIRST):
                self.sheet.write_number(row, column, value, self.styles["yearly"])
        return Ref(self.sheet.name, column, values)

    def coming(self, values: Any) -> Ref:
        """The column that is added next."""
        return Ref(self.sheet.name, self.next, values)


class _Book:
    """The sheets that all categories share: see :class:`~wasteguide.inventory.formulas.Book`."""

    def __init__(
        self, inventory: Inventory, book: Any, progress: Callable[[int], object] | None
    ) -> None:
        self.results, self.book, self.progress = inventory.results, book, progress
        self.styles = {name: book.add_format(style) for name, style in _STYLES.items()}
        about = book.add_worksheet("About")
        about.set_column(0, 0, 105)
        about.write(0, 0, inventory.name, self.styles["head"])
        about.write_column(
            2, 0, [*_HELP, f"Made by wasteguide {wasteguide.__version__}."], self.styles["wrapped"]
        )
        for row in range(2, 2 + len(_HELP)):
            about.set_row(row, 32)  # not every viewer fits a row to its text
        self.summary = self.sheet("Results", "All regions")
        self.subtotals: YearSheet | None = None
        self.parameters, self.count = book.add_worksheet("Parameters"), 0
        self.parameters.write_row(
            0, 0, ["Parameter", "Value", "Unit", "Origin"], self.styles["head"]
        )
        for column, width in enumerate((58, 12, 18, 50)):
            self.parameters.set_column(column, column, width)

    def sheet(self, name: str, title: str) -> YearSheet:
        if self.progress:
            self.progress(1)
        return YearSheet(self.book.add_worksheet(name), self.results.years, self.styles, title)

    def single(self, name: str, content: Any, unit: str, origin: str) -> Ref:
        self.count += 1
        self.parameters.write_row(self.count, 0, [name, None, unit, origin])
        if isinstance(content, Formula):
            value = float(content.value)
            self.parameters.write_formula(self.count, 1, content.text("Parameters"), None, value)
        else:
            value = float(content)
            self.parameters.write_number(self.count, 1, value, self.styles["single"])
        return Ref("Parameters", 1, value, self.count)

    def given(self, yearly: Columns, path: Path, values: Any, unit: str = "fraction") -> Ref:
        if np.ptp(values) > 0:
            return yearly.add(values, path[-2], path[-1], unit, "input")
        used = self.results.used.get(path)
        is_as_used = used and np.ravel(values)[0] == used.values[0]
        origin = used.citation if used and is_as_used else "calculated from your inputs"
        return self.single(label(path), np.ravel(values)[0], unit, origin)

    def total(self, cells: list[Ref], title: str, unit: str) -> Formula:
        while len(cells) > MOST_TERMS:
            self.subtotals = sheet = self.subtotals or self.sheet("Subtotals", "Parts of long sums")
            parts = [
                cells[start : start + MOST_TERMS] for start in range(0, len(cells), MOST_TERMS)
            ]
            cells = [
                sheet.add(total(part), f"Part {n}", title, unit, "sum")
                for n, part in enumerate(parts, 1)
            ]
        return total(cells)


def results_workbook(
    inventory: Inventory, progress: Callable[[int], object] | None = None
) -> bytes:
    """The workbook. Each formula's value is stored too, for viewers that do not recalculate.

    :param progress: called with 1 as each sheet is begun.
    """
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, TEXT_STAYS_TEXT) as workbook:
        book, cells = _Book(inventory, workbook, progress), {}
        masses: dict[str, list[sp.Symbol]] = {}
        for category in CATEGORIES:
            for gas, column in category.formulas(inventory, book).items():
                masses.setdefault(gas, []).append(symbol := sp.Dummy())
                cells[symbol] = column
        terms = [sp.Add(*masses.pop("co2", []))]
        for gas, symbols in masses.items():
            row, factor = defaults.gwp(gas, inventory.gwp), sp.Dummy()
            cells[factor] = book.single(f"GWP of {gas.upper()}", row.value, row.unit, row.source)
            terms.append(sp.Add(*symbols) * factor)
        book.summary.add(
            Formula(sp.Add(*terms), cells), "All categories", "All gases", "Gg CO2e", inventory.gwp
        )
    return output.getvalue()
