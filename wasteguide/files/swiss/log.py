"""A monitoring log. Headers and cells are read as in any table, but rows may run to millions."""

import os
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path
from typing import Literal
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd

from wasteguide.errors import InputError
from wasteguide.files import vocabulary
from wasteguide.files.swiss import log_rows, times
from wasteguide.files.tables import cells, quantities, sheets, units
from wasteguide.files.tables.cells import quote
from wasteguide.files.tables.headers import read_header
from wasteguide.files.tables.headings import Field, Header
from wasteguide.files.tables.layout import Column, Layout
from wasteguide.files.tables.sheet_choice import choose_view
from wasteguide.files.tables.views import View
from wasteguide.projects import magnitudes
from wasteguide.projects.monitoring import SHOWN, first_few

MAX_BYTES = 2_000_000_000
_PER_HOUR = (
    dict.fromkeys(units.spelt("hour"), 1.0)
    | dict.fromkeys(units.spelt("day"), 1 / 24)
    | {"min": 60, "s": 3600}
)
_FLOW = units.Units(
    "Nm3/h",
    {volume + time: n for volume in ("nm3", "m3") for time, n in _PER_HOUR.items()},
    "Use Nm3/h, or m3/h with a temperature and a pressure. A flow per day, minute or second is "
    "also accepted.",
    dict.fromkeys(("nm3", "m3", "lmin", "ls", "cfm", "scfm", "kgh", "sm3h"), ()),
)
_SHARE = units.Units(
    "fraction",
    units.FRACTION.factors | dict.fromkeys(["vol%", "%vol", "%vv"], 0.01) | {"ppm": 1e-6},
    "Use %, ppm, or a fraction with no unit.",
)
_CELSIUS = units.Units(
    "°C",
    dict.fromkeys(units.spelt("celsius"), 1),
    "Use °C.",
    dict.fromkeys(["fahrenheit", "degf", "kelvin"], ()),
)
_PRESSURE = units.Units(
    "kPa",
    {"kpa": 1, "hpa": 0.1, "mbar": 0.1, "bar": 100, "pa": 1e-3},
    "Use kPa, hPa, mbar, bar or Pa.",
    dict.fromkeys(["psi", "mmhg", "atm"], ()),
)
_UTC = units.Units("", {"utc": 0, "local": 1}, "Remove it, and give time_zone in the project file.")


def _column(
    name: str, unit: units.Units = units.NONE, kind: Literal["number", "raw"] = "number"
) -> Column:
    return Column(name, vocabulary.phrases("log", name), unit, kind)


LAYOUT = Layout(
    (
        _column("time", _UTC, "raw"),
        _column("date", kind="raw"),
        _column("flow", _FLOW),
        _column("ch4", _SHARE),
        _column("co2", _SHARE),
        _column("flare"),
        _column("temperature", _CELSIUS),
        _column("pressure", _PRESSURE),
    ),
    allows_others=True,
)


@dataclass
class Log:
    """Readings in base units and file order. A missing one is NaN."""

    frame: pd.DataFrame = field(default_factory=pd.DataFrame)
    notes: list[str] = field(default_factory=list)
    #: For each file: its view, its columns, and the row of each reading.
    parts: list[tuple[View, dict[str, Field], np.ndarray]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    progress: Callable[[int], object] | None = None  #: called with the number of further rows read

    def place(self, reading: int, column: str) -> str:
        """The address of a reading in its file."""
        for view, fields, rows in self.parts:
            if reading < len(rows):
                return _place(view, fields, int(rows[reading]), column)
            reading -= len(rows)
        raise IndexError(reading)


def _place(view: View, fields: dict[str, Field], row: int, column: str) -> str:
    return f"{view.place(row, (fields.get(column) or fields['date']).position)} ('{column}')"


def read_log(
    paths: Sequence[str | os.PathLike[str]],
    *,
    time_zone: str | None = None,
    decimal: str | None = None,
    progress: Callable[[int], object] | None = None,
) -> Log:
    """One log from one or more files. Times with no offset are clock times in ``time_zone``."""
    log, frames = Log(progress=progress), []
    for path in paths:
        frames.append(_read(Path(path), log, time_zone, decimal))
        if list(frames[-1]) != list(frames[0]) or (frames[-1]["time"].dt.tz is None) != (
            frames[0]["time"].dt.tz is None
        ):
            raise InputError(
                f"{path}: its columns or times differ from those of {paths[0]}. Use the same "
                "format in all the files."
            )
        if (zone := frames[0]["time"].dt.tz) is not None:
            frames[-1]["time"] = frames[-1]["time"].dt.tz_convert(zone)
    log.frame = pd.concat(frames, ignore_index=True)
    log.warnings += magnitudes.of_readings(log.frame, log.place)
    return log


def _open(path: Path, log: Log) -> tuple[View, Header, dict[str, Field], bool]:
    """A file's header, the columns to read, and whether it is too large to hold as a sheet."""
    large = (
        path.is_file()
        and path.stat().st_size > sheets.MAX_BYTES // 20
        and not sheets.is_workbook(path)
    )
    if large and path.stat().st_size > MAX_BYTES:
        raise InputError(
            f"{path}: a log may contain at most {MAX_BYTES // 10**9} GB. Split it by year."
        )
    view = choose_view(
        [sheets.read_head(path)] if large else sheets.read_sheets(path), LAYOUT, None
    )
    header = read_header(view, LAYOUT)
    found, problems = header.fields, list(header.problems)
    needed = ("flow", "ch4", "flare") if "date" in found else ("time", "flow", "ch4", "flare")
    if missing := [f"'{name}'" for name in needed if name not in found]:
        problems.append(
            f"{view.place(view.header)}: no column is called {' or '.join(missing)}. Add or "
            "rename one."
        )
    problems += [
        f"{view.place(r, c)} ({quote(cell)}): a share of the explosive limit is not a "
        "concentration in the gas. Give the methane in % by volume."
        for r, row in view.rows.items()
        for c, cell in (row.items() if r < view.header else ())
        if "%" in str(cell) and vocabulary.mentions(str(cell), "log", "explosive_limit")
    ]
    if problems:
        raise InputError(*problems)
    fields = {
        c.name: _with_shown_unit(view, found[c.name]) for c in LAYOUT.columns if c.name in found
    }
    log.notes += header.notes + _settle_flow(view, fields)
    log.warnings += header.warnings
    return view, header, fields, large


def _with_shown_unit(view: View, found: Field) -> Field:
    """A spreadsheet may state a unit in its number format."""
    kind, place = found.column.unit, view.place(None, found.position)
    column = (row.get(found.position) for row in view.rows.values())
    examples = {cell.unit: cell for cell in column if isinstance(cell, cells.Measured)}
    stated = [
        *found.stated,
        *(s for cell in examples.values() for s in quantities.in_number_format(cell, kind, place)),
    ]
    return replace(found, factor=quantities.factor(kind, stated), stated=tuple(stated))


def _rows(
    path: Path,
    view: View,
    header: Header,
    fields: dict[str, Field],
    decimal: str | None,
    *,
    large: bool,
) -> tuple[Iterator[pd.DataFrame], str | None]:
    """The rows in parts, with any columns beyond the header; and their decimal mark."""
    body = {r: row for r, row in view.rows.items() if r > header.last_row}
    columns = [found.position for name, found in fields.items() if name not in ("time", "date")]
    width, skip = max(header.positions) + 1, header.last_row + 1
    texts = {cell for row in body.values() for c in columns if isinstance(cell := row.get(c), str)}
    decimal = decimal or cells.sniff_decimal(texts, None if large else view.sheet.delimiter)
    if large:
        decimal = decimal or log_rows.decimal_mark(path, view, skip, width, columns)
        return log_rows.chunks(path, view, skip, width, fields, decimal), decimal
    width = max([width, *(max(row) for row in body.values())]) + 1
    rows = [[row.get(c, "") for c in range(width)] for row in body.values()]
    return iter([pd.DataFrame(rows, list(body), range(width), dtype=object)]), decimal


def _read(path: Path, log: Log, zone: str | None, decimal: str | None) -> pd.DataFrame:
    view, header, fields, large = _open(path, log)
    chunks, decimal = _rows(path, view, header, fields, decimal, large=large)
    if any(
        c < min(header.positions)
        for r, row in view.rows.items()
        if r > header.last_row
        for c in row
    ):
        log.notes.append(f"{view.place(None, 0)} has no header, and is not used.")
    layouts: dict[str, list[np.ndarray]] = {}
    first, kept, problems = "", [], []
    columns: dict[str, list[np.ndarray]] = {n: [] for n in fields if n not in ("time", "date")}
    for chunk in chunks:
        chunk, stamps = log_rows.readings(chunk, view, fields, log.notes)
        if not stamps:
            continue
        kept.append(chunk.index.to_numpy())
        for c in sorted(set(range(min(header.positions), chunk.shape[1])) - header.positions):
            if len(extra := kept[-1][~chunk[c].isin(["", np.nan])]):
                problems.append(
                    f"{view.place(int(extra[0]), c)}: this value has no header. Name its column "
                    "or remove it."
                )
        first = first or stamps[0]
        for layout in times.formats(first):
            layouts.setdefault(layout, []).append(
                times.parse(stamps, layout, with_offset=bool(times.offset(first)))
            )
        for name, parts in columns.items():
            values, faults = log_rows.numbers(chunk[fields[name].position], fields[name], decimal)
            shown = {
                row: f"{_place(view, fields, row, name)}: {faults[row]}"
                for row in islice(faults, SHOWN)
            }
            problems += first_few(np.array(list(faults)), shown.__getitem__)
            parts.append(values)
        if log.progress:
            log.progress(len(chunk))
        if problems:
            break
    if not kept:
        raise InputError(f"{path}: the log has no readings. Add a row for each reading.")
    log.parts.append((view, fields, np.concatenate(kept)))
    moments = _moments(log.parts[-1], layouts, first, zone, problems)
    frame = pd.DataFrame(
        {"time": moments} | {n: np.concatenate(columns.pop(n)) for n in list(columns)}, copy=False
    )
    for name in (name for name in ("ch4", "co2") if name in frame):
        if quantities.fractions_under_percent([most := frame[name].max()], fields[name].factor):
            log.warnings.append(
                f"{view.place(None, fields[name].position)} ('{name}'): the header says %, so the "
                f"highest reading is {100 * most:g}%. If the values are fractions, remove % from "
                "the header."
            )
    return frame


def _moments(
    part: tuple[View, dict[str, Field], np.ndarray],
    layouts: dict[str, list[np.ndarray]],
    first: str,
    zone: str | None,
    problems: list[str],
) -> pd.DatetimeIndex:
    """The time of each reading. Its problems are raised together with those found before."""
    view, fields, all_rows = part

    def locate(reading: int) -> str:
        return _place(view, fields, int(all_rows[reading]), "time")

    found = min(
        (np.concatenate(parts) for parts in layouts.values()), key=lambda t: np.isnat(t).sum()
    )
    others = (np.concatenate(parts) for parts in layouts.values())
    if any(not np.isnat(other).any() and (other != found).any() for other in others):
        problems.append(
            f"{locate(0)}: {quote(first)} may have the day or the month "
            "first. Write dates as 2020-12-31."
        )
    problems += first_few(
        np.flatnonzero(np.isnat(found)),
        lambda row: (
            f"{locate(row)}: the time cannot be read. Write all times in one format, such as "
            "2020-12-31 23:59."
        ),
    )
    if problems:
        raise InputError(*problems)
    moments = pd.DatetimeIndex(found)
    if times.offset(first) or ("time" in fields and fields["time"].factor == 0):
        own = pd.Timestamp(f"2000-01-01T00:00{times.offset(first) or 'Z'}").tz
        moments = moments.tz_localize("UTC").tz_convert(ZoneInfo(zone) if zone else own)
    elif zone:
        moments = times.in_zone(moments, zone, locate)
    return moments


def _settle_flow(view: View, fields: dict[str, Field]) -> list[str]:
    """Keep temperature and pressure only if the flow still needs converting."""
    position = fields["flow"].position
    volumes = {
        spelt.partition("3")[0] + "3"
        for stated in fields["flow"].stated
        for spelt in stated.spellings
    }
    conditions = [name for name in ("temperature", "pressure") if name in fields]
    place = view.place(view.header, position)
    if {"nm3", "m3"} <= volumes:
        raise InputError(f"{place}: the flow is stated both in m3 and in Nm3. Correct one of them.")
    if "nm3" in volumes:
        for name in conditions:
            del fields[name]
        return [f"{place}: the flow is in Nm3, so temperature and pressure are not used."] * bool(
            conditions
        )
    if len(conditions) == 1 or ("m3" in volumes and not conditions):
        raise InputError(
            f"{place}: to convert m3 to Nm3, give both temperature and pressure. If the meter has "
            "already converted the flow, write (Nm3/h)."
        )
    unit = "m3/h, and converted" if conditions else "Nm3/h"
    return [f"{place}: the flow has no unit, and is read as {unit}."] * (
        fields["flow"].factor is None
    )
