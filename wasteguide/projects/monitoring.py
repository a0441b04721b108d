"""From a log of readings to yearly gas, interval by interval.

A reading holds from its time until the next one. If that comes more than one and a half logging
intervals later, the reading holds for one interval, and the rest is a gap. A reading with a blank
in it is a gap too. Nothing is estimated for a gap.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from wasteguide.errors import InputError
from wasteguide.methods import recovery, swds, swiss
from wasteguide.methods.validate import Array, positive

#: Words for a reading, from its position in the log and a column's name.
Locate = Callable[[int, str], str]

LATE = 1.5
SHOWN = 1
_PERCENT = "A concentration is from 0 to 100%. If the column is in per cent, put (%) in its header."
_POSSIBLE = {
    "flow": (0, 1e6, "A flow is from 0 to 1,000,000 per hour."),
    "ch4": (0, 1, _PERCENT),
    "co2": (0, 1, _PERCENT),
    "flare": (0, 1, "The flare is on (1) or off (0)."),
    "temperature": recovery.CELSIUS,
    "pressure": recovery.KPA,
}


@dataclass(frozen=True, eq=False)
class Monitored:
    """What a log shows.

    ``yearly`` has ``hours`` covered, ``gap_hours``, ``volume`` (Nm3), ``c_ch4`` and ``c_co2``
    (weighted by flow), ``ch4`` (t) and ``flared_share`` (of that methane, with the flare on).
    """

    yearly: pd.DataFrame
    gaps: pd.DataFrame  #: ``start``, ``end`` and ``hours``
    notes: tuple[str, ...]


def summarise(
    log: pd.DataFrame,
    years: Iterable[int] | None = None,
    *,
    interval_minutes: float | None = None,
    impossible: Literal["refuse", "gap"] = "refuse",
    locate: Locate = lambda row, column: f"reading {row + 1}, {column}",
) -> Monitored:
    """Add up a log.

    :param log: ``time``, ``flow`` (Nm3/h), ``ch4`` and optionally ``co2`` (fractions), and
        ``flare`` (1 is on). With ``temperature`` (°C) and ``pressure`` (kPa), flow is in m3/h.
    :param years: those to report, of the ones that the log reaches.
    :param interval_minutes: the logging interval. By default, the median step.
    """
    if missing := [name for name in ("time", "flow", "ch4", "flare") if name not in log]:
        raise InputError(f"The log has no column {', '.join(missing)}. Add it.")
    if ("temperature" in log) != ("pressure" in log):
        raise InputError("To convert the flow, the log requires both temperature and pressure.")
    if log.empty or log["time"].isna().any():
        raise InputError("The log must contain readings, and each reading must have a time.")
    notes: list[str] = []
    times = pd.DatetimeIndex(log["time"])
    values = {name: log[name].to_numpy(dtype=float) for name in _POSSIBLE if name in log}
    usable = _usable(values, impossible, locate, notes)
    seconds = times.as_unit("ms").to_numpy(dtype="datetime64[ms]").view("int64") / 1000
    rows = _in_order(seconds, values, times, locate, notes)
    start, usable = seconds[rows], usable[rows]
    length = _lengths(start, interval_minutes, notes) * usable

    def column(name: str, otherwise: float = 0) -> Array:
        return np.where(usable, values[name][rows], otherwise)

    flow = column("flow")
    if "temperature" in values:
        flow = recovery.normal_volume(flow, column("temperature"), column("pressure", 100))
    reached = range(times[rows[0]].year, times[rows[-1]].year + 1)
    if years is not None:
        wanted = sorted(set(years) & set(reached))
        if not wanted:
            raise InputError(
                f"The log extends from {reached[0]} to {reached[-1]}, outside the project's years."
            )
        if len(wanted) < len(reached):
            notes.append(f"Readings outside {wanted[0]}-{wanted[-1]} are not used.")
        reached = range(wanted[0], wanted[-1] + 1)
    edges = np.array(
        [pd.Timestamp(y, 1, 1, tz=times.tz).timestamp() for y in (*reached, reached.stop)]
    )
    last = np.maximum(np.searchsorted(start, edges, side="right") - 1, 0)
    beyond = length[last] - np.clip(edges - start[last], 0, length[last])

    def by_year(hourly: Array) -> Array:
        """A rate times its hours. An interval across the new year is shared out."""
        return np.diff(np.cumsum(hourly * length)[last] - hourly[last] * beyond) / 3600

    def share(part: Array, whole: Array) -> Array:
        return np.clip(np.divide(part, whole, out=np.zeros_like(part), where=whole > 0), 0, 1)

    hours, volume = by_year(np.ones_like(flow)), by_year(flow)
    rate = flow * column("ch4")
    ch4 = by_year(rate)
    yearly = pd.DataFrame(
        {
            "hours": hours,
            "gap_hours": np.diff(edges) / 3600 - hours,
            "volume": volume,
            "c_ch4": share(ch4, volume),
            "c_co2": share(by_year(flow * column("co2")), volume) if "co2" in values else np.nan,
            "ch4": swiss.methane(volume, share(ch4, volume)),
            "flared_share": share(by_year(rate * column("flare")), ch4),
        },
        index=pd.Index(reached, name="year"),
    )
    return Monitored(
        yearly, _gaps(start[usable], (start + length)[usable], edges, times), tuple(notes)
    )


def first_few(rows: np.ndarray, describe: Callable[[int], str]) -> list[str]:
    """The message for the first of many readings with one fault, and a count of the rest."""
    messages = [describe(row) for row in rows[:SHOWN].tolist()]
    if len(rows) > SHOWN:
        messages[-1] += f" {len(rows) - SHOWN:,} more readings have this error."
    return messages


def _usable(
    values: dict[str, Array], impossible: str, locate: Locate, notes: list[str]
) -> np.ndarray:
    """Which readings are complete and possible."""
    faults = {
        name: ((v < _POSSIBLE[name][0]) | (v > _POSSIBLE[name][1])) for name, v in values.items()
    }
    rules = {name: _POSSIBLE[name][2] for name in values}
    if "co2" in values:
        faults["both"] = (
            (values["ch4"] + values["co2"] > 1 + swds.ROUNDING) & ~faults["ch4"] & ~faults["co2"]
        )
    wrong = np.any(list(faults.values()), axis=0)
    if impossible == "refuse" and wrong.any():
        problems = []
        for name, fault in faults.items():

            def describe(row: int, name: str = name) -> str:
                if name == "both":
                    return (
                        f"{locate(row, 'co2')}: CH4 and CO2 sum to more than 100%, which is "
                        "impossible."
                    )
                value = values[name][row]
                shown = f"{100 * value:g}%" if name in ("ch4", "co2") else f"{value:g}"
                return f"{locate(row, name)}: {shown} is impossible. {rules[name]}"

            problems += first_few(np.flatnonzero(fault), describe)
        raise InputError(*problems, 'Correct or delete these readings, or set impossible = "gap".')
    blank = np.any([np.isnan(v) for v in values.values()], axis=0) & ~wrong
    if (wrong | blank).all():
        raise InputError(
            f"{locate(0, 'time')}: no reading in the log is complete. Look for an empty column."
        )
    for kind, found in (("an impossible value", wrong), ("a blank", blank)):
        if found.any():
            notes.append(f"Readings with {kind} count as gaps: {found.sum():,} of them.")
    return ~(wrong | blank)


def _in_order(
    seconds: Array,
    values: dict[str, Array],
    times: pd.DatetimeIndex,
    locate: Locate,
    notes: list[str],
) -> np.ndarray:
    """The positions of the readings in order of time, with exact copies left out."""
    rows = np.argsort(seconds, kind="stable")
    again = np.flatnonzero(np.diff(seconds[rows]) == 0)
    first, second = rows[again], rows[again + 1]
    same = [
        np.isclose(v[first], v[second], rtol=0, atol=0, equal_nan=True) for v in values.values()
    ]
    if len(clashes := second[~np.all(same, axis=0)]):

        def describe(row: int) -> str:
            fix = "Keep one of the two readings."
            if times.tz is None and times[row].month in (9, 10, 11) and times[row].hour < 4:
                fix = 'If this is the end of summer time, set time_zone = "Europe/Zurich".'
            return f"{locate(row, 'time')}: {times[row]} is repeated, with other values. {fix}"

        raise InputError(*first_few(clashes, describe))
    if len(again):
        notes.append(f"Readings that repeat another exactly count once: {len(again):,} of them.")
    return np.delete(rows, again + 1)


def _lengths(start: Array, interval_minutes: float | None, notes: list[str]) -> Array:
    """The seconds for which each reading holds."""
    steps = np.diff(start)
    if interval_minutes is not None:
        interval = 60 * float(positive("interval_minutes", interval_minutes))
    elif len(steps):
        interval = float(np.quantile(steps, 0.5, method="lower"))
        notes.append(
            f"The logging interval is assumed to be {interval / 60:g} min, the median step."
        )
    else:
        raise InputError("The log has one reading. Give interval_minutes, the time that it covers.")
    return np.append(np.where(steps <= LATE * interval, steps, interval), interval)


def _gaps(start: Array, end: Array, edges: Array, times: pd.DatetimeIndex) -> pd.DataFrame:
    since = np.clip(np.append(edges[0], end), edges[0], edges[-1])
    until = np.clip(np.append(start, edges[-1]), edges[0], edges[-1])
    real = until - since > 1e-3

    def clock(seconds: Array) -> pd.DatetimeIndex:
        return pd.to_datetime(seconds[real].round(), unit="s", utc=True).tz_convert(times.tz)

    return pd.DataFrame(
        {"start": clock(since), "end": clock(until), "hours": (until - since)[real] / 3600}
    )
