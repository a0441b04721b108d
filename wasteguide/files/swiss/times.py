"""The times in a log, as loggers and spreadsheets write them."""

import re
from collections.abc import Callable

import numpy as np
import pandas as pd

from wasteguide.errors import InputError
from wasteguide.projects.monitoring import first_few

_LOCAL = re.compile(r"\d{1,2}([./-])\d{1,2}\1(\d{4}|\d\d)\b")
_CLOCK = re.compile(r"\d{1,2}:\d\d")
_OFFSET = re.compile(r"\d:\d\d(?::\d\d(?:\.\d+)?)? ?(Z|[+-]\d\d(?::?\d\d)?)$")


def formats(example: str) -> list[str]:
    """The ways to read times like this one. 03/04/2020 has two."""
    if not (match := _LOCAL.match(example)):
        return ["ISO8601"]
    mark, year = match[1], "%Y" if len(match[2]) == 4 else "%y"
    return [f"%d{mark}%m{mark}{year}", f"%m{mark}%d{mark}{year}"][: 1 if mark == "." else 2]


def offset(text: str) -> str | None:
    """The offset from UTC that a time ends in, if any."""
    match = _OFFSET.search(text)
    return match[1] if match else None


def _with_colons(clock: str) -> str:
    """Italian writes 23.59."""
    return clock.replace(".", ":") if re.fullmatch(r"\d\d(\.\d\d){1,2}", clock) else clock


def parse(texts: list[str], layout: str, *, with_offset: bool) -> np.ndarray:
    """Times with no zone (UTC, if they have an offset). What cannot be read is NaT.

    A log has few days and few times of day, so each is read once.
    """
    ends = [10] * len(texts) if layout == "ISO8601" else [f"{text} ".find(" ") for text in texts]
    days = [text[:end] for text, end in zip(texts, ends, strict=True)]
    clocks = [text[end + 1 :] for text, end in zip(texts, ends, strict=True)]
    day_codes, dates = pd.factorize(np.array(days, dtype=object))
    clock_codes, hours = pd.factorize(np.array(clocks, dtype=object))
    dated = pd.to_datetime(
        [day.rstrip(",") for day in dates], format=layout, errors="coerce", utc=True
    )
    timed = pd.to_datetime(
        [
            f"1970-01-01 {hour}" if _CLOCK.match(hour) and bool(offset(hour)) == with_offset else ""
            for hour in (_with_colons(h.strip()) or "00:00" for h in hours)
        ],
        format="mixed",
        errors="coerce",
        utc=True,
    )
    since_midnight = timed.to_numpy(dtype="datetime64[ms]") - np.datetime64(0, "ms")
    return dated.to_numpy(dtype="datetime64[ms]")[day_codes] + since_midnight[clock_codes]


def in_zone(times: pd.DatetimeIndex, zone: str, locate: Callable[[int], str]) -> pd.DatetimeIndex:
    """Clock times in a zone. In the hour that occurs twice, summer time comes first."""
    newest_first = times[0] > times[-1]
    ordered = times[::-1] if newest_first else times
    summer = np.ones(len(times), dtype=bool)
    twice = np.flatnonzero(
        ordered.tz_localize(zone, ambiguous="NaT", nonexistent="shift_forward").isna()
    )
    for _, rows in pd.Series(twice).groupby(ordered[twice].date):
        steps = np.diff(ordered[rows.to_numpy()].to_numpy()).astype("int64")
        # The clock goes back where time does; an hourly log only repeats itself.
        back = np.flatnonzero(steps <= 0 if len(rows) == 2 else steps < 0)
        if len(back):
            summer[rows.to_numpy()[back[0] + 1 :]] = False
    local = ordered.tz_localize(zone, ambiguous=summer, nonexistent="NaT")
    local = local[::-1] if newest_first else local
    if local.hasnans:
        raise InputError(
            *first_few(
                np.flatnonzero(local.isna()),
                lambda row: (
                    f"{locate(row)}: {times[row]} does not exist in {zone}, because summer time "
                    "started then. If the logger ignores summer time, remove time_zone."
                ),
            )
        )
    return local
