"""The UNFCCC's common reporting tables (CRT) of the waste sector, for all the years.

:func:`entered_cells` gives what a compiler types, and :func:`complete` derives all the rest.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from wasteguide.errors import InputError
from wasteguide.inventory.categories import CATEGORIES
from wasteguide.inventory.categories.cells import Cell, Cells, Reason, total
from wasteguide.inventory.categories.layout import PRECURSORS, Column, Place, Row, Table
from wasteguide.inventory.national import Inventory
from wasteguide.inventory.results import warming_potential
from wasteguide.inventory.series import spans
from wasteguide.methods import reporting

__all__ = ["CommonTables", "common_tables", "complete", "entered_cells", "is_entered", "layouts"]

SUMMARY = "Table5"
_GASES = ("co2", "ch4", "n2o")
_COLUMNS = [
    *(Column(gas, gas.upper(), "kt") for gas in _GASES),
    *(Column(name, title, "kt") for name, title in PRECURSORS.items()),
    Column("co2e", "Total GHG emissions", "kt CO2 eq"),
]
_SECTOR, _OTHER = Row("5", "Total waste"), Row("5.E", "Other (please specify)")
PRECURSOR = Reason("NE", "the inventory does not estimate NOx, CO, NMVOC or SOx.")
NO_OTHER = Reason(
    "NE",
    "the inventory has no estimate of other sources.",
    "If 5.E has no source, replace NE with NO.",
)


def _background() -> list[Table]:
    return [category.table for category in CATEGORIES if category.table]


def _memo_items() -> list[Row]:
    shaded = [column.name for column in _COLUMNS[1:-1]]
    items = (row for table in _background() for row in table.memo)
    return [
        row._replace(shaded=shaded, after_heading="" if number else "Memo items")
        for number, row in enumerate(items)
    ]


def _summary_layout() -> Table:
    rows = [_SECTOR]
    for table in _background():
        present = {*table.precursors, *(column.gas for column in table.columns), "co2e"}
        shaded = [column.name for column in _COLUMNS if column.name not in present]
        rows.append(Row(table.code, table.title, shaded))
        rows += [Row(r.code, r.in_summary or r.label, shaded) for r in table.parts(table.code)]
    ch4, n2o = (warming_potential(gas, reporting.GWP) for gas in _GASES[1:])
    note = (
        f"The total is CO2 + {ch4:g} CH4 + {n2o:g} N2O ({reporting.GWP}, 100 years). The total "
        "excludes biogenic CO2, the precursors and the memo items. A sum includes only numbers, so "
        "it excludes any part that is NE."
    )
    rows += [_OTHER, *_memo_items()]
    return Table(code="5", title="Waste", columns=_COLUMNS, rows=rows, notes=[note])


def layouts() -> dict[str, Table]:
    """Each table by the name of its sheet. Table5 is the first."""
    return {table.name: table for table in (_summary_layout(), *_background())}


def is_entered(table: Table, place: Place) -> bool:
    """Whether the compiler fills a cell. Table5 takes its gases from the other tables."""
    row, name = place.key
    if table.name != SUMMARY or name in PRECURSORS:
        return table.is_entered(place)
    is_own = row == _OTHER.code or place.row in _memo_items()
    return is_own and name in _GASES and not place.is_shaded


def entered_cells(inventory: Inventory) -> dict[str, Cells]:
    """The cells that are not derived from other cells, by sheet."""
    count, summary = len(inventory.results.years), Cells()
    found = {SUMMARY: summary}
    summary |= {(_OTHER.code, c.name): Cell.key(NO_OTHER, count) for c in _COLUMNS[:-1]}
    for category in CATEGORIES:
        cells = category.entries(inventory)
        if not (table := category.table):
            summary |= cells
            continue
        summary |= {(row.code, "co2"): cells.pop((row.code, "co2")) for row in table.memo}
        found[table.name] = cells
        for row in table.parts(table.code):
            # Where the source does not occur, its precursors do not occur either.
            source = total(c for key, c in cells.items() if key[0].startswith(row.code))
            cell = Cell.key(PRECURSOR, count).unless(_has_only(source, "NO"), source)
            summary |= {(row.code, name): cell for name in table.precursors}
    return found


def _has_only(cell: Cell, key: str) -> np.ndarray:
    others = [years for reason, years in cell.reasons.items() if reason.key != key]
    return cell.is_key & ~np.any(others, axis=0)


def complete(entered: Mapping[str, Cells]) -> dict[str, Cells]:
    """Every cell that is not shaded, by sheet: those entered, the sums and the implied factors."""
    summary, cells = _summary_layout(), dict(entered[SUMMARY])
    found = {SUMMARY: cells}
    for table in _background():
        found[table.name] = own = table.complete(entered[table.name])
        for row in table.parts(table.code):
            for gas in {column.gas for column in table.columns} - {""}:
                names = [column.name for column in table.columns if column.gas == gas]
                cells[row.code, gas] = total(own[row.code, name] for name in names)
    memo = [row.code for row in _memo_items()]
    for row in reversed(summary.rows):
        if row.code in memo:
            cells[row.code, "co2e"] = total([cells[row.code, "co2"]])
            continue
        names = [column.name for column in _COLUMNS[:-1] if column.name not in row.shaded]
        for name in names if (parts := summary.parts(row.code)) else ():
            added = (cells[part.code, name] for part in parts if name not in part.shaded)
            cells[row.code, name] = total(added)
        gases = {gas: cells[row.code, gas] for gas in _GASES if gas in names}
        co2e = reporting.total_co2e(**{g: np.nan_to_num(cell.values) for g, cell in gases.items()})
        keys = total(gases.values())
        cells[row.code, "co2e"] = Cell(co2e).unless(keys.is_key, keys)
    return found


@dataclass(frozen=True, eq=False, repr=False)
class CommonTables:
    """All the tables of an inventory, in all its years."""

    years: np.ndarray
    layouts: Mapping[str, Table]  #: by sheet
    cells: Mapping[str, Cells]  #: by sheet. A shaded cell has no entry.
    gwp: str  #: the set that the inventory's other results use

    def position(self, year: int) -> int:
        """The position of a year in each cell's values."""
        if year not in self.years:
            raise InputError(f"The inventory covers {spans(self.years)}, and not {year}.")
        return int(year - self.years[0])

    def by_address(self, sheet: str, year: int) -> dict[str, float | str]:
        """One sheet's numbers and keys in one year, by addresses such as ``"C10"``."""
        at, cells = self.position(year), self.cells[sheet]
        places = (place for place in self.layouts[sheet].places if not place.is_shaded)
        return {place.address: cells[place.key].shown(at) for place in places}

    def notes(self, sheet: str) -> list[str]:
        """What a sheet's documentation box says in every year."""
        other = (
            f"The inventory's other results use the warming potentials of {self.gwp}, so their CO2 "
            f"equivalent differs from that of this table, which always uses {reporting.GWP}."
        )
        differs = sheet == SUMMARY and self.gwp != reporting.GWP
        return [*self.layouts[sheet].notes, *[other] * differs]

    def reasons(self, sheet: str, year: int) -> dict[Reason, list[Place]]:
        """Each reason for a key and each remark in one sheet, with the cells that it is about."""
        at, found = self.position(year), dict[Reason, list[Place]]()
        for place in (place for place in self.layouts[sheet].places if not place.is_shaded):
            for reason in self.cells[sheet][place.key].reasons_at(at):
                found.setdefault(reason, []).append(place)
        return found

    def advice(self, sheet: str, year: int) -> list[str]:
        """What the compiler must settle before submitting one sheet."""
        return list(dict.fromkeys(r.advice for r in self.reasons(sheet, year) if r.advice))

    def frames(self, year: int) -> dict[str, pd.DataFrame]:
        """One year's tables by sheet. A cell is a number or a key, or "" if it is shaded.

        ``attrs`` holds the ``"title"``, the reasons for the ``"keys"``, the ``"notes"``, the
        ``"advice"``, and the ``"additional"`` information as a dictionary.
        """
        found = {}
        for sheet, table in self.layouts.items():
            shown, reasons = self.by_address(sheet, year), self.reasons(sheet, year)
            rows, additional = dict[str, dict[str, float | str]](), dict[str, float | str]()
            for row, column, address in table.places:
                is_beside = column in table.additional
                line = additional if is_beside else rows.setdefault(f"{row.code} {row.label}", {})
                line[f"{column.title} ({column.unit})"] = shown.get(address, "")
            found[sheet] = frame = pd.DataFrame.from_dict(rows, orient="index", dtype=object)
            frame.attrs = {
                "title": table.title,
                "keys": [f"{r.key} in {_rows(p)}: {r.text}" for r, p in reasons.items() if r.key],
                "notes": [*self.notes(sheet), *(r.text for r in reasons if not r.key)],
                "advice": self.advice(sheet, year),
                "additional": additional,
            }
        return found

    def __repr__(self) -> str:
        return f"<Common reporting tables for {spans(self.years)}>"


def _rows(places: Sequence[Place]) -> str:
    """The codes of the rows, without those that only sum the others."""
    codes = dict.fromkeys(place.row.code for place in places)
    return ", ".join(c for c in codes if not any(other.startswith(f"{c}.") for other in codes))


def common_tables(inventory: Inventory) -> CommonTables:
    """The tables of an inventory."""
    cells = complete(entered_cells(inventory))
    return CommonTables(inventory.results.years, layouts(), cells, inventory.gwp)
