"""From a sheet and a layout to a table of numbers that records the origin of each."""

import os
from dataclasses import dataclass, field, replace
from typing import Any

import pandas as pd

from wasteguide.errors import InputError, once_for_each_cause
from wasteguide.files.tables import cells, quantities, records, units
from wasteguide.files.tables.cells import Cell, quote
from wasteguide.files.tables.headers import read_header
from wasteguide.files.tables.headings import Field, Header
from wasteguide.files.tables.layout import Layout
from wasteguide.files.tables.shares import shares_to_amounts
from wasteguide.files.tables.sheet_choice import choose_view
from wasteguide.files.tables.sheets import read_sheets
from wasteguide.files.tables.views import View


@dataclass
class Table:
    """A table in base units and file order. A cell with a problem is NaN in ``frame``."""

    view: View
    header: Header
    rows: list[int]  #: the view's row for each row of ``frame``
    frame: pd.DataFrame = field(default_factory=pd.DataFrame)
    notes: list[str] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    decimal: str | None = None  #: the mark that its numbers were read with
    warnings: list[str] = field(default_factory=list)

    def place(self, row: int | None = None, column: str | None = None) -> str:
        """The address in the file of a row (by position) and a column of ``frame``."""
        where = None if row is None else self.rows[row]
        if column is None:
            return self.view.place(where)
        return f"{self.view.place(where, self.header.fields[column].position)} ('{column}')"


def read_table(
    path: str | os.PathLike[str],
    layout: Layout,
    *,
    sheet: str | None = None,
    decimal: str | None = None,
    strict: bool = True,
    unit: str | None = None,
) -> Table:
    """Read a CSV, TSV, .xlsx, .xls or .ods file, and raise all its problems together.

    :param sheet: needed only if several sheets hold such a table.
    :param decimal: "." or ",", needed only if nothing in the file settles it.
    :param strict: if False, bad cells and headers are left in ``problems`` for the caller to raise.
    :param unit: of the masses for which the file states none, such as ``"t"``.
    """
    table = to_table(choose_view(read_sheets(path), layout, sheet), layout, decimal, unit)
    if strict and table.problems:
        raise InputError(*once_for_each_cause(table.problems))
    return table


def to_table(
    view: View, layout: Layout, decimal: str | None = None, unit: str | None = None
) -> Table:
    """Read the rows under a header. Problems are collected, not raised."""
    header, key = read_header(view, layout, unit), layout.columns[0].name
    table = Table(
        view,
        header,
        [],
        notes=list(header.notes),
        problems=list(header.problems),
        warnings=list(header.warnings),
    )
    if key not in header.fields:
        missing = f"{view.place(view.header)}: no column is called '{key}'. Add or rename one."
        raise InputError(*once_for_each_cause(table.problems), missing)
    _find_records(table, layout)
    _check_unnamed(table)
    has_shares = any(found.is_share for found in header.fields.values())
    numeric = [
        f.position
        for f in (*header.fields.values(), *header.totals * has_shares)
        if f.column.kind != "raw"
    ]
    table.decimal = decimal or cells.sniff_decimal(
        (cells.without_flag(view.rows[r].get(c, "")) for r in table.rows for c in numeric),
        view.sheet.delimiter,
    )
    columns = {}
    for name, found in sorted(header.fields.items(), key=lambda item: item[1].position):
        columns[name], header.fields[name] = _column(table, found)
    table.frame = pd.DataFrame(columns)
    if has_shares and layout.whole:
        total = None
        if len(header.totals) == 1:
            total, header.totals[0] = _column(table, header.totals[0], "total")
        shares_to_amounts(table, layout.whole, total)
    table.problems = list(dict.fromkeys(table.problems))
    return table


def _find_records(table: Table, layout: Layout) -> None:
    view, key = table.view, table.header.fields[layout.columns[0].name].position
    for r, row in view.rows.items():
        if r <= table.header.last_row:
            continue
        kind, first = records.kind_of(row, key), next(iter(row.values()))
        if r == table.header.last_row + 1 and records.numbers_the_columns(
            row, view.rows.get(r + 1, {}), key
        ):
            table.notes.append(f"{view.place(r)} only numbers the columns, and is not used.")
        elif kind == "record":
            table.rows.append(r)
        elif kind == "total":
            table.notes.append(
                f"{view.place(r)} ({quote(row.get(key, first))}) is a total, and is not used."
            )
        elif (
            row != view.rows[view.header]
            and sum(layout.match(cell)[0] is not None for cell in row.values()) > 1
        ):
            table.problems.append(f"{view.place(r)}: this is a second header. Keep only one.")
        else:
            table.notes.append(f"{view.place(r)} ({quote(first)}) is text, and is not used.")


def _check_unnamed(table: Table) -> None:
    view = table.view
    for c in sorted({c for r in table.rows for c in view.rows[r]} - table.header.positions):
        found = [(r, view.rows[r][c]) for r in table.rows if c in view.rows[r]]
        texts = [quote(cell).strip("'") for _, cell in found]
        counts = [[str(n + start) for n in range(len(table.rows))] for start in (0, 1)]
        if c < min(table.header.positions) and texts in counts:
            table.notes.append(f"{view.place(None, c)} only numbers the rows, and is not used.")
        elif all(isinstance(cell, str) and cells.FLAG.fullmatch(cell) for _, cell in found):
            table.notes.append(f"{view.place(None, c)} contains only flags, and is not used.")
        else:
            commas = view.sheet.delimiter == ","
            table.problems.append(
                f"{view.place(found[0][0], c)}: {quote(found[0][1])} has no header. Name its "
                f"column or remove it.{' A number with a comma needs quotes.' if commas else ''}"
            )


def _column(table: Table, found: Field, name: str = "") -> tuple[list[Any], Field]:
    """A column's values, and the column with the factor of its last cell."""
    view, column = table.view, found.column
    raw = [view.rows[r].get(found.position, "") for r in table.rows]
    if column.kind == "raw":
        return raw, found
    kind, values, factors = units.FRACTION if found.is_share else column.unit, [], []

    def place(row: int | None = None) -> str:
        return f"{view.place(row, found.position)} ('{name or column.name}')"

    keys = [cells.notation_key(cell) for cell in raw]
    for r, cell, key in zip(table.rows, raw, keys, strict=True):
        values.append(0.0 if column.keys_are_zero and key in cells.ZERO_KEYS else float("nan"))
        if values[-1] == 0 or (
            column.may_be_blank and (cell == "" or key == "NE" or cells.is_unknown(cell))
        ):
            continue
        try:
            factor = None if column.kind == "year" else _factor(view, r, found, kind)
        except InputError as error:
            table.problems.append(str(error))
            continue
        try:
            if column.kind == "year":
                values[-1] = _year(cell)
                continue
            values[-1] = quantities.to_value(cells.without_flag(cell), kind, factor, table.decimal)
            factors.append(factor)
        except InputError as error:
            table.problems.append(f"{place(r)}: {error}")
    for key, meaning in cells.ZERO_KEYS.items() if column.keys_are_zero else ():
        if key in keys:
            table.notes.append(
                f"{place()}: {key} ({meaning}) is read as 0 in {keys.count(key)} of "
                f"{len(raw)} cells."
            )
    if flagged := [cell for cell in raw if cells.without_flag(cell) != cell]:
        table.notes.append(f"{place()}: a flag or footnote, as in {quote(flagged[0])}, is ignored.")
    scaled = [r for r, cell in zip(table.rows, raw, strict=True) if isinstance(cell, cells.Scaled)]
    for r in scaled[:1]:
        table.warnings.append(quantities.scaled_warning(place(r), view.rows[r][found.position]))
    if None in factors and any(factors) and kind is units.MASS:
        table.problems.append(f"{place()}: only some rows have a unit. Give each row its unit.")
    elif len(set(factors)) > 1:
        table.notes.append(f"{place()}: the rows have different units, and each is converted.")
    if factors and factors[-1] != found.factor:
        found = replace(found, factor=factors[-1], is_bare=False)
    is_marked = any(map(quantities.is_percentage, raw))
    if (
        not found.is_share
        and not is_marked
        and quantities.fractions_under_percent(values, found.factor)
    ):
        table.problems.append(
            f"{place()}: the header says %, but no value is above 1. If the values are fractions, "
            "remove % from the header. Otherwise, write % after each value."
        )
    return values, found


def _factor(view: View, row: int, found: Field, kind: units.Units) -> float | None:
    """One cell's factor. A row's unit of mass is not meant for a share, or for people."""
    own = [
        s
        for s in view.units.get((row, found.position), ())
        if kind is units.MASS or not s.meanings(units.MASS) or s.meanings(kind)
    ]
    cell = view.rows[row].get(found.position, "")
    if isinstance(cell, cells.Measured):
        own += quantities.in_number_format(cell, kind, view.place(None, found.position))
    return quantities.factor(kind, [*own, *found.stated]) if own else found.factor


def _year(cell: Cell) -> float:
    if (year := cells.year_in(cell)) is not None:
        return year
    if isinstance(cell, str) and not cells.readings(cell) and not cells.ERROR.match(cell):
        fault = f"{quote(cell)} is not a year" if cell else "the year is missing"
        raise InputError(f"{fault}. Write only the year, such as 1990.")
    return quantities.to_value(cell, units.NONE, None, ".")
