"""The cells of .xlsx, .xls and .ods files, with errors and uncalculated formulas kept visible.

Each reader yields (sheet, row, column, cell) for the cells that hold something, counting from 0.
"""

import io
import re
import warnings
from collections.abc import Callable, Iterator
from datetime import datetime
from functools import cache, partial
from typing import Any
from xml.etree import ElementTree
from zipfile import ZipFile

from wasteguide.files.tables.cells import (
    ERROR,
    Cell,
    Measured,
    Percent,
    Scaled,
    Uncalculated,
    clean,
)

Cells = Iterator[tuple[str, int, int, Cell]]
#: The options with which XlsxWriter never takes a user's text for a formula or a link.
TEXT_STAYS_TEXT = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}

# Excel's "Strict Open XML Spreadsheet" has other names for the same things.
_STRICT = {
    b"purl.oclc.org/ooxml/%s/%s" % parts: b"schemas.openxmlformats.org/%s/2006/%s" % parts
    for parts in ((b"spreadsheetml", b"main"), (b"officeDocument", b"relationships"))
} | {b' conformance="strict"': b""}
_EMPTY_CELL = re.compile(rb'<c r="[A-Z]+\d+"(?: [st]="\w+")* ?(?:/>|></c>)')


class FormulaText(str):
    """A cell's formula, which is yielded beside its result. An .xls file does not show it."""


@cache
def _shown(number_format: str) -> Callable[[float], float]:
    """What a number is in this format: a percentage, scaled, beside some text, or plain."""
    first = re.sub(r"\[[^\]]*\]|[_*].", "", number_format).split(";")[0]
    # A % that is quoted or escaped is only printed: it does not multiply by 100.
    literal = r'"([^"]*)"|\\(.)'
    code, text = re.sub(literal, "", first), "".join(map("".join, re.findall(literal, first)))
    if "%" in code:
        return Percent
    if re.search(r"[0#],(?![0#])", code):  # it shows thousands, so its unit is not the value's
        return float if text.strip() else Scaled
    return partial(Measured, unit=text.strip()) if text.strip() else float


def _cell(value: Any, number_format: str | None) -> Cell:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return _shown(number_format or "")(value)
    return clean(value) if isinstance(value, str) else value


def _simplified(data: bytes) -> bytes:
    """The workbook as openpyxl reads it best: not Strict, and with no empty cells.

    openpyxl fills each row up to its last cell, so a format in the last column is costly.
    """
    output = io.BytesIO()
    with ZipFile(io.BytesIO(data)) as archive, ZipFile(output, "w") as copy:
        for name in dict.fromkeys(archive.namelist()):
            part = archive.read(name)
            if name.endswith((".xml", ".rels")):
                for strict, usual in _STRICT.items():
                    part = part.replace(strict, usual)
                if not re.search(rb"<c(?! r=)[ />]", part):  # else cells are placed by counting
                    part = _EMPTY_CELL.sub(b"", part)
            copy.writestr(name, part)
    return output.getvalue()


def xlsx_cells(data: bytes) -> Cells:
    """Excel 2007 and later."""
    import openpyxl

    data = _simplified(data)

    def cells(data_only: bool) -> Iterator[tuple[tuple[str, int, int], Any]]:
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=data_only)
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # some programs declare a wrong size
            for r, row in enumerate(sheet.iter_rows()):
                for c, cell in enumerate(row):
                    if cell.value is not None or cell.data_type == "str":  # "str": a result of ""
                        yield (sheet.title, r, c), cell

    formulas: set[tuple[str, int, int]] = set()
    results: dict[tuple[str, int, int], Cell] = {}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions, which are not read
        for place, cell in cells(data_only=False):
            if cell.data_type == "f":
                formulas.add(place)
                yield (
                    *place,
                    FormulaText(getattr(cell.value, "text", cell.value)),
                )  # of an array too
            elif cell.value is not None:
                yield *place, _cell(cell.value, cell.number_format)
        for place, cell in cells(data_only=True) if formulas else ():
            if place in formulas:
                results[place] = "" if cell.value is None else _cell(cell.value, cell.number_format)
    # Programs that cannot calculate may store 0 for every formula, and ask Excel to recalculate.
    if all(result == 0 for result in results.values()):
        with ZipFile(io.BytesIO(data)) as archive:
            if b'fullCalcOnLoad="1"' in archive.read("xl/workbook.xml"):
                results.clear()
    for place in sorted(formulas):
        yield *place, results.get(place, Uncalculated())


def xls_cells(data: bytes) -> Cells:
    """Excel 97-2003."""
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    for sheet in book.sheets():
        for r in range(sheet.nrows):
            for c, cell in enumerate(sheet.row(r)):
                value = cell.value
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    value = xlrd.error_text_from_code.get(value, "#ERROR")
                elif cell.ctype == xlrd.XL_CELL_DATE:
                    moment = xlrd.xldate_as_datetime(value, book.datemode)
                    value = moment.time() if value < 1 else moment  # a time of day has no date
                elif cell.ctype == xlrd.XL_CELL_BOOLEAN:
                    value = bool(value)
                if value != "":
                    style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
                    yield sheet.name, r, c, _cell(value, style.format_str if style else None)


_TABLE, _OFFICE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "text")
)


def ods_cells(data: bytes) -> Cells:
    """OpenDocument. It is read as XML, because python-calamine turns an error into a blank."""
    with ZipFile(io.BytesIO(data)) as archive:
        root = ElementTree.fromstring(archive.read("content.xml"))
    for table in root.iter(f"{_TABLE}table"):
        name, top = table.get(f"{_TABLE}name", ""), 0
        for row in table.iter(f"{_TABLE}table-row"):
            height, left = int(row.get(f"{_TABLE}number-rows-repeated", 1)), 0
            for element in row:
                width = int(element.get(f"{_TABLE}number-columns-repeated", 1))
                if (cell := _ods_cell(element)) != "":
                    for r in range(top, top + height):
                        for c in range(left, left + width):
                            yield name, r, c, cell
                if formula := element.get(f"{_TABLE}formula"):
                    yield name, top, left, FormulaText(formula)
                left += width
            top += height


def _ods_cell(element: ElementTree.Element) -> Cell:
    kind = element.get(f"{_OFFICE}value-type")
    paragraphs = element.findall(f"{_TEXT}p")
    text = clean(" ".join("".join(paragraph.itertext()) for paragraph in paragraphs))
    if ERROR.match(text):
        return text
    if kind in ("float", "currency", "percentage") and (value := element.get(f"{_OFFICE}value")):
        unit = re.sub(r"^[\d\s.,'+-]+(?:E[+-]\d+)?", "", text)
        return (
            Percent(value)
            if kind == "percentage"
            else Measured(float(value), unit)
            if unit
            else float(value)
        )
    if kind == "date":
        return datetime.fromisoformat(element.get(f"{_OFFICE}date-value", ""))
    if element.get(f"{_TABLE}formula") and kind != "string" and not paragraphs:
        return Uncalculated()
    return text
