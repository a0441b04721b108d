"""The rows of a log, a column at a time: each distinct cell is read only once."""

import csv
import warnings
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from wasteguide.errors import InputError
from wasteguide.files import vocabulary
from wasteguide.files.tables import cells
from wasteguide.files.tables.cells import Cell, Percent, quote
from wasteguide.files.tables.delimited import OR_WINDOWS
from wasteguide.files.tables.headings import Field
from wasteguide.files.tables.layout import first_word
from wasteguide.files.tables.quantities import to_value
from wasteguide.files.tables.records import SUMMARIES
from wasteguide.files.tables.views import View

_CHUNK = 250_000
_FLARE = {
    key: state
    for state, names in ((1.0, ("on", "yes")), (0.0, ("off", "no")))
    for group, name in zip(("log", "table"), names, strict=True)
    for key in vocabulary.keys(group, name)
}
_NO_READING = {"", "-", "--", "nan", "na", "n/a", "ne", "null"}


def _parts(path: Path, view: View, skip: int, width: int, **options: Any) -> Iterator[pd.DataFrame]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter(
                "error", pd.errors.ParserWarning
            )  # it warns of cells that it drops
            yield from pd.read_csv(
                path,
                sep=view.sheet.delimiter,
                encoding=view.sheet.encoding,
                encoding_errors=OR_WINDOWS,
                skiprows=skip,
                names=range(width + 1),
                index_col=False,
                keep_default_na=False,
                skip_blank_lines=False,
                skipinitialspace=True,
                low_memory=False,
                chunksize=_CHUNK,
                **options,
            )
    except (pd.errors.ParserError, pd.errors.ParserWarning, csv.Error) as error:
        raise InputError(
            f"{path}: a row has more cells than the header, or an unclosed "
            f"quotation mark ({str(error).strip()})."
        ) from None


def decimal_mark(path: Path, view: View, skip: int, width: int, columns: list[int]) -> str | None:
    """The decimal mark of a large file, which is read until a number shows it."""
    unclear: set[str] = set()
    for chunk in _parts(path, view, skip, width, dtype=object):
        texts = {cells.clean(text) for c in columns for text in chunk[c].dropna().unique()}
        if mark := cells.sniff_decimal(texts):
            return mark
        unclear |= {text for text in texts if len(set(cells.readings(text).values())) > 1}
    return cells.sniff_decimal(unclear, view.sheet.delimiter) if unclear else "."


def chunks(
    path: Path, view: View, skip: int, width: int, fields: dict[str, Field], decimal: str | None
) -> Iterator[pd.DataFrame]:
    """The rows of a large text file, indexed by their place in it.

    pandas reads a column of plain numbers with a known ``decimal``. All else stays text.
    """
    numeric = [
        f.position
        for name, f in fields.items()
        if decimal and name not in ("time", "date", "flare")
    ]
    options = {
        "decimal": decimal or ".",
        "dtype": {c: object for c in range(width + 1) if c not in numeric},
        "na_values": {c: [""] for c in numeric},
    }
    for chunk in _parts(path, view, skip, width, **options):
        yield chunk.set_axis(chunk.index + skip)


def readings(
    chunk: pd.DataFrame, view: View, fields: dict[str, Field], notes: list[str]
) -> tuple[pd.DataFrame, list[str]]:
    """The rows that are readings, and their times as text."""

    def text(cell: Cell, name: str) -> str:
        if isinstance(cell, datetime) and {"date", "time"} <= fields.keys():
            return str(cell.date() if name == "date" else cell.time())
        return "" if cell != cell else str(cell)

    parts = [
        [c if isinstance(c, str) else text(c, name) for c in chunk[fields[name].position].tolist()]
        for name in ("date", "time")
        if name in fields
    ]
    stamps = (
        parts[0]
        if len(parts) == 1
        else [f"{day} {hour}".strip() for day, hour in zip(*parts, strict=True)]
    )
    keep, header = np.ones(len(stamps), dtype=bool), list(view.rows[view.header].values())
    for i in (i for i, stamp in enumerate(stamps) if not stamp[:1].isdigit()):
        stamps[i] = cells.clean(stamps[i])
        filled = [cell for cell in chunk.iloc[i] if cell == cell and cell != ""]
        if filled[:1] == header[:1] and filled != header:
            raise InputError(
                f"{view.place(int(chunk.index[i]))}: this is a second header, which differs from "
                "the first header. Move the rows under it to a separate file, and list both files."
            )
        if not stamps[i][:1].isdigit() and (
            len(filled) <= 1
            and not any(isinstance(c, float) for c in filled)
            or first_word(stamps[i]) in SUMMARIES
            or filled == header
        ):
            keep[i] = False
            notes += [
                f"{view.place(int(chunk.index[i]))} ({quote(cell)}) is not a "
                "reading, and is not used."
                for cell in filled[:1]
            ]
    return (
        (chunk, stamps)
        if keep.all()
        else (chunk[keep], [s for s, k in zip(stamps, keep, strict=True) if k])
    )


def numbers(
    column: pd.Series, found: Field, decimal: str | None
) -> tuple[np.ndarray, dict[int, str]]:
    """A column in its base unit, and what is wrong in it, by row."""
    if column.dtype.kind in "fi":
        return column.to_numpy(dtype=float) * (found.factor or 1), {}
    codes, distinct = pd.factorize(column.to_numpy(dtype=object), use_na_sentinel=False)
    if Percent in set(
        map(type, column.tolist())
    ):  # 10% equals 0.1, but is not in the column's unit
        codes, distinct = np.arange(len(column)), column.to_numpy(dtype=object)
    values, faults = np.full(len(distinct), np.nan), {}
    for code, cell in enumerate(distinct):
        cell = cells.clean(cell) if isinstance(cell, str) else cell
        is_flare = found.column.name == "flare"
        if is_flare and vocabulary.key(str(cell)) in _FLARE:
            values[code] = _FLARE[vocabulary.key(str(cell))]
        elif str(cell).casefold() not in _NO_READING and not cells.is_unknown(cell):
            try:
                values[code] = to_value(cell, found.column.unit, found.factor, decimal)
            except InputError as error:
                faults[code] = "write on or off." if is_flare else str(error)
    wrong = np.flatnonzero(np.isin(codes, list(faults)))
    faults_by_row = {int(column.index[i]): faults[codes[i]] for i in wrong.tolist()}
    return values[codes], faults_by_row
