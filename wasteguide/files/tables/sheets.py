"""From a file to sheets of cells that know their addresses. The content decides the format."""

import csv
import io
import os
from dataclasses import dataclass, field
from pathlib import Path
from zipfile import ZipFile

from wasteguide.errors import InputError
from wasteguide.files.tables import delimited, spreadsheets
from wasteguide.files.tables.cells import Cell

MAX_BYTES = 20_000_000
MAX_UNPACKED_BYTES = 100_000_000
MAX_CELLS = 1_000_000

_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_SAVE_AS = "Save the table as .xlsx or CSV, with no password."


@dataclass
class Sheet:
    """The cells that hold something, as ``rows[row][column]``, counting from 0."""

    file: str
    name: str | None = None  #: None for a text file, like ``encoding`` for a workbook
    rows: dict[int, dict[int, Cell]] = field(default_factory=dict)
    delimiter: str | None = None
    encoding: str | None = None
    #: The text of each formula, by row and column. ``rows`` holds its result.
    formulas: dict[tuple[int, int], str] = field(default_factory=dict)

    def cell(self, row: int, column: int) -> Cell:
        """The cell at an address, or "" if it is empty."""
        return self.rows.get(row, {}).get(column, "")

    def place(self, row: int | None = None, column: int | None = None) -> str:
        """An address as a spreadsheet shows it, such as ``waste.csv, row 5, column B``."""
        parts = [self.file] if self.name is None else [self.file, f"sheet '{self.name}'"]
        if self.name is not None and row is not None and column is not None:
            return ", ".join([*parts, f"cell {letters(column)}{row + 1}"])
        if row is not None:
            parts.append(f"row {row + 1}")
        if column is not None:
            parts.append(f"column {letters(column)}")
        return ", ".join(parts)


def letters(column: int) -> str:
    """A column's letters: 0 is A, and 26 is AA."""
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def readable(name: str) -> str:
    """A file's name as text. In an ASCII locale, Python holds its accents as undecoded bytes."""
    try:
        return name.encode("utf-8", "surrogateescape").decode("utf-8", delimited.OR_WINDOWS)
    except UnicodeEncodeError:  # Windows allows half of a character in a name
        return name.encode("utf-8", "replace").decode()


def read_sheets(path: str | os.PathLike[str]) -> list[Sheet]:
    """Every sheet of a file that has something in it. A text file is one sheet."""
    file, data = readable(os.fspath(path)), read_bytes(path, MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise _too_large(file, f"{MAX_BYTES // 10**6} MB")
    if data.startswith(_WORKBOOKS):
        return _workbook(file, data)
    return [_text(file, data)]


def is_workbook(path: str | os.PathLike[str]) -> bool:
    """Whether a file is a spreadsheet, and not text."""
    return read_bytes(path, 4).startswith(_WORKBOOKS)


def read_head(path: str | os.PathLike[str]) -> Sheet:
    """The first rows of a text file of any size, with its encoding and delimiter."""
    return _text(readable(os.fspath(path)), read_bytes(path, delimited.HEAD_BYTES), cut=True)


def read_bytes(path: str | os.PathLike[str], size: int) -> bytes:
    """The first ``size`` bytes of a user's file."""
    if Path(path).is_dir():
        raise InputError(f"{path}: this is a folder. Name a file.")
    try:
        with open(path, "rb") as stream:
            return stream.read(size)
    except FileNotFoundError:
        raise InputError(f"{path}: there is no such file. Check the name and folder.") from None
    except OSError as error:
        raise InputError(
            f"{path}: the file cannot be read ({error.strerror}). Check your access to it, "
            "and close it in other programs."
        ) from None


def _too_large(file: str, limit: str) -> InputError:
    return InputError(
        f"{file}: the file exceeds the limit of {limit}. Save the table in a separate file."
    )


def _gather(file: str, cells: spreadsheets.Cells) -> list[Sheet]:
    sheets: dict[str, Sheet] = {}
    formulas: dict[str, dict[tuple[int, int], str]] = {}
    count = 0
    for name, row, column, cell in cells:
        is_formula = isinstance(cell, spreadsheets.FormulaText)
        if (count := count + (not is_formula)) > MAX_CELLS:
            raise _too_large(file, f"{MAX_CELLS:,} cells")
        if is_formula:
            formulas.setdefault(name, {})[row, column] = str(cell)
        elif cell != "":
            if name not in sheets:
                sheets[name] = Sheet(file, name)
            sheets[name].rows.setdefault(row, {})[column] = cell
    if not sheets:
        raise InputError(f"{file}: the file is empty. Save the table in it first.")
    for name, sheet in sheets.items():
        sheet.formulas = formulas.get(name, {})
        sheet.rows = {r: dict(sorted(row.items())) for r, row in sorted(sheet.rows.items())}
    return list(sheets.values())


def _text(file: str, data: bytes, *, cut: bool = False) -> Sheet:
    encoding = delimited.sniff_encoding(data)
    content = data.decode(encoding, errors=delimited.OR_WINDOWS)
    if cut and len(data) == delimited.HEAD_BYTES:
        content = content[: max(content.rfind("\n"), content.rfind("\r")) + 1]
    if "\0" in content or content.lstrip().startswith(("%PDF", "<", "{")):
        raise InputError(f"{file}: this is not a CSV, TSV, .xlsx, .xls or .ods file. {_SAVE_AS}")
    try:
        delimiter = delimited.sniff_delimiter(content)
        if content.count(delimiter) + content.count("\n") > 2 * MAX_CELLS:
            raise _too_large(file, f"{MAX_CELLS:,} cells")
        rows = enumerate(delimited.split(content, delimiter, whole=not cut))
        cells = (("", r, c, cell) for r, row in rows for c, cell in enumerate(row) if cell)
        return Sheet(file, None, _gather(file, cells)[0].rows, delimiter, encoding)
    except (csv.Error, ValueError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(
            f"{file}: the text cannot be split into cells. Look for an unclosed quotation mark."
        ) from None


def _workbook(file: str, data: bytes) -> list[Sheet]:
    try:
        reader = spreadsheets.xls_cells
        if data.startswith(b"PK"):
            with ZipFile(io.BytesIO(data)) as archive:
                if sum(item.file_size for item in archive.infolist()) > MAX_UNPACKED_BYTES:
                    raise _too_large(file, f"{MAX_UNPACKED_BYTES // 10**6} MB unpacked")
                is_ods = "content.xml" in archive.namelist()
            reader = spreadsheets.ods_cells if is_ods else spreadsheets.xlsx_cells
        return _gather(file, reader(data))
    except (InputError, ImportError):
        raise
    except Exception as error:  # the libraries have no common error for a damaged file
        raise InputError(
            f"{file}: the file is damaged, has a password, or is not a workbook. {_SAVE_AS}"
        ) from error
