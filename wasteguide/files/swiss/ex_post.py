"""The table [ex_post] of a Swiss project file: the monitoring log."""

import math
from collections.abc import Callable
from pathlib import Path
from zoneinfo import available_timezones

from wasteguide.errors import InputError, suggest
from wasteguide.files.swiss.basis import Basis
from wasteguide.files.swiss.log import read_log
from wasteguide.files.swiss.toml_file import Section
from wasteguide.files.tables import cells
from wasteguide.methods import validate
from wasteguide.projects import monitoring


def monitored(
    basis: Basis, table: Section, folder: Path, progress: Callable[[int], object] | None
) -> monitoring.Monitored | None:
    """What the log shows. None if there is no such table, or if there are problems."""
    if "ex_post" not in basis.top:
        return None
    names = table.get("log", str | list, "a file name in quotes, or a list of them")
    zone = table.get("time_zone", str, 'a name such as "Europe/Zurich"', None)
    if zone is not None and zone not in available_timezones():
        table.refuse(
            "time_zone", f"'{zone}' is not known. {suggest(zone, ['Europe/Zurich', 'UTC'])}"
        )
    minutes = table.number("interval_minutes", validate.positive, None)
    impossible = table.choice("impossible", ("refuse", "gap"), "refuse")
    decimal = cells.MARK_NAMED.get(table.choice("decimal", cells.MARK_NAMED, None))
    if names == []:
        table.refuse("log", "the list is empty. Name a file.")
    if basis.top.problems:
        return None
    try:
        paths = [
            folder / str(name).replace("\\", "/")
            for name in ([names] if isinstance(names, str) else names)
        ]
        log = read_log(paths, time_zone=zone, decimal=decimal, progress=progress)
        if basis.aeration and "co2" not in log.frame:
            raise InputError(f"{paths[0]}: Swiss formula (7) requires a column 'co2'. Add it.")
        if not basis.aeration and "co2" in log.frame:  # not needed, so a blank in it is no gap
            log.frame["co2"] = log.frame["co2"].fillna(0)
        found = monitoring.summarise(
            log.frame,
            basis.years,
            interval_minutes=None if math.isnan(minutes) else minutes,
            impossible="gap" if impossible == "gap" else "refuse",
            locate=log.place,
        )
    except InputError as error:
        basis.top.problems += [
            p.replace("--decimal point or --decimal comma", 'decimal = "point" or "comma"')
            for p in error.problems
        ]
        return None
    if not basis.aeration:
        found.yearly["c_co2"] = math.nan
    basis.notes += [*log.notes, *found.notes]
    basis.warnings += log.warnings
    return found
