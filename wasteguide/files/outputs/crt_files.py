"""crt.xlsx and crt.csv: the UNFCCC's common reporting tables of the waste sector."""

import csv
import io
import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import xlsxwriter

import wasteguide
from wasteguide.files.outputs.text import encoded
from wasteguide.files.tables.spreadsheets import TEXT_STAYS_TEXT
from wasteguide.inventory import Inventory
from wasteguide.inventory.categories.cells import Cell
from wasteguide.inventory.categories.layout import (
    ADDITIONAL_COLUMN,
    ADDITIONAL_ROW,
    FIRST_ROW,
    Place,
    Table,
)
from wasteguide.inventory.results import NOTATION_KEYS
from wasteguide.inventory.review.crt import CommonTables, common_tables, is_entered
from wasteguide.inventory.series import runs

COLUMNS = (
    "year", "table", "row_code", "row_label", "column", "unit", "cell", "value", "notation_key",
    "reason",
)  # fmt: skip
ADVICE = (
    "Each cell has the same address as in a submission of 2025. The official file may add rows "
    "under Other, so compare the labels before you paste. An import into the UNFCCC's reporting "
    "tool has not been tested."
)
STARTING_POINT = "This is a starting point, and not the country's inventory. Do not submit it."
_LABEL_WIDTH, _WIDTH, _LINE_HEIGHT = 58, 14, 15
_BOX = {"border": 1, "border_color": "#999999"}
_HEAD = _BOX | {"bg_color": "#DDE9F3", "text_wrap": True, "align": "center", "valign": "vcenter"}
# The format only shortens what is shown. A cell holds all its digits.
_NUMBER = _BOX | {"align": "right", "num_format": "[>=1]#,##0.000;[<=-1]-#,##0.000;0.000000"}
STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 13},
    "bold": {"bold": True},
    "head": _HEAD | {"bold": True},
    "unit": _HEAD,
    "entered": _NUMBER,
    "derived": _NUMBER | {"bg_color": "#EEF5FA"},
    "shaded": _BOX | {"bg_color": "#A6A6A6"},
    "wrapped": {"text_wrap": True, "valign": "top"},
    **{f"label {n}": _BOX | {"indent": n, "bold": not n} for n in range(4)},
}


def crt_files(inventory: Inventory) -> dict[str, bytes]:
    """crt.xlsx for the year that is reported, and crt.csv for all the years."""
    tables = common_tables(inventory)
    return {"crt.xlsx": _workbook(tables, inventory), "crt.csv": _tidy(tables)}


def _workbook(tables: CommonTables, inventory: Inventory) -> bytes:
    output, year = io.BytesIO(), inventory.year
    with xlsxwriter.Workbook(output, TEXT_STAYS_TEXT) as book:
        styles = {key: book.add_format(style) for key, style in STYLES.items()}
        for table in tables.layouts.values():
            sheet = book.add_worksheet(table.name)
            sheet.write_string("B1", f"{table.name}: {table.title}", styles["title"])
            sheet.write_string("B2", inventory.name)
            if inventory.reporting.starting_point:
                sheet.write_string("B4", STARTING_POINT, styles["bold"])
            sheet.write_string("B3", f"Year {year}. Made by wasteguide {wasteguide.__version__}.")
            sheet.write_string(
                "B5", "A blue cell is calculated from other cells. A grey cell must remain empty."
            )
            last = frame(sheet, table, styles)
            shown = tables.by_address(table.name, year)
            for place in table.places:
                kind = "entered" if is_entered(table, place) else "derived"
                style = styles["shaded" if place.is_shaded else kind]
                sheet.write(place.address, shown.get(place.address), style)
            _documentation(sheet, tables, table, year, last + 2, styles)
    return output.getvalue()


def frame(sheet: Any, table: Table, styles: Mapping[str, Any]) -> int:
    """The headings, the units and the labels. Gives the number of the last row."""
    sheet.hide_gridlines(2)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.set_column("A:A", 2)
    sheet.set_column("B:B", _LABEL_WIDTH)
    sheet.set_column(2, 1 + len(table.columns), _WIDTH)
    titles, units = zip(*((column.title, column.unit) for column in table.columns), strict=True)
    sheet.write_row(f"B{FIRST_ROW - 2}", ["Category", *titles], styles["head"])
    sheet.write_row(f"B{FIRST_ROW - 1}", ["", *units], styles["unit"])
    sheet.set_row(FIRST_ROW - 3, 4 * _LINE_HEIGHT)
    for number, row in table.lines():
        depth = row.code.count(".") - table.rows[0].code.count(".")
        sheet.write_string(f"B{number}", f"{row.code} {row.label}", styles[f"label {depth}"])
        if row.after_heading:
            sheet.write_string(f"B{number - 1}", row.after_heading, styles["bold"])
    if table.additional:
        beside = chr(ord(ADDITIONAL_COLUMN) - 1)
        labels = [f"{column.title} ({column.unit})" for column in table.additional]
        sheet.write(f"{beside}{ADDITIONAL_ROW - 1}", "Additional information", styles["bold"])
        sheet.write_column(f"{beside}{ADDITIONAL_ROW}", labels, styles["label 1"])
        sheet.set_column(f"{beside}:{beside}", 42)
        sheet.set_column(f"{ADDITIONAL_COLUMN}:{ADDITIONAL_COLUMN}", _WIDTH)
    return number


def _documentation(
    sheet: Any, tables: CommonTables, table: Table, year: int, first: int, styles: Mapping[str, Any]
) -> None:
    """The notes, and the reason for each key, under the table."""
    reasons = tables.reasons(table.name, year)
    used = sorted({reason.key for reason in reasons} - {""})
    lines = [
        *tables.notes(table.name),
        *(f"{_ranges(places)}. {reason}" for reason, places in reasons.items()),
        *["Notation keys: " + "; ".join(f"{k}, {NOTATION_KEYS[k]}" for k in used) + "."]
        * bool(used),
    ]
    boxes = {
        "Documentation box": lines,
        "Advice to the compiler, not for the submission": [
            *tables.advice(table.name, year),
            ADVICE,
        ],
    }
    for title, texts in boxes.items():
        sheet.write_string(f"B{first}", title, styles["bold"])
        for row, text in enumerate(texts, first):
            sheet.merge_range(row, 1, row, 1 + len(table.columns), text, styles["wrapped"])
            sheet.set_row(row, line_height(table, len(text)))
        first += len(texts) + 2


def line_height(table: Table, length: int) -> float:
    """The height of a text of this length, in a row that is as wide as the table."""
    return _LINE_HEIGHT * math.ceil(length / (_LABEL_WIDTH + _WIDTH * len(table.columns))) + 3


def _ranges(places: Sequence[Place]) -> str:
    """Addresses as rectangles, such as ``C10:H13, G15``."""
    letters: dict[int, list[int]] = {}
    for place in places:
        letters.setdefault(int(place.address[1:]), []).append(ord(place.address[0]))
    rows: dict[tuple[int, int], list[int]] = {}
    for number, found in sorted(letters.items()):
        for span in runs(found):
            rows.setdefault(span, []).append(number)
    return ", ".join(
        ":".join(dict.fromkeys([f"{chr(left)}{top}", f"{chr(right)}{bottom}"]))
        for (left, right), numbers in rows.items()
        for top, bottom in runs(numbers)
    )


def _tidy(tables: CommonTables) -> bytes:
    """A row for each year and each cell that is not shaded. It has a value or a notation key."""
    columns = []
    for sheet, table in tables.layouts.items():
        for place in (place for place in table.places if not place.is_shaded):
            row, column, address = place
            start = _line(sheet, row.code, row.label, column.title, column.unit, address)
            columns.append([f"{start},{end}" for end in _ends(tables.cells[sheet][place.key])])
    lines = [
        f"{year},{line}\n"
        for year, of_year in zip(tables.years.tolist(), zip(*columns, strict=True), strict=True)
        for line in of_year
    ]
    return encoded(_line(*COLUMNS) + "\n" + "".join(lines))


def _ends(cell: Cell) -> list[str]:
    """The value, the key and the reason, by year. Most years repeat the last two."""
    reasons, texts = np.array([cell.is_key, *cell.reasons.values()]).T.tolist(), []
    for at, value in enumerate((cell.values + 0.0).tolist()):
        if not at or reasons[at] != reasons[at - 1]:
            key = cell.shown(at) if math.isnan(value) else ""
            end = _line("", key, " ".join(map(str, cell.reasons_at(at))))
        texts.append(end if math.isnan(value) else f"{value!r}{end}")
    return texts


def _line(*fields: object) -> str:
    output = io.StringIO()
    csv.writer(output).writerow(fields)
    return output.getvalue().removesuffix("\r\n")
