"""One site's deposits and collected methane, checked and ready for a fit."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

from wasteguide.errors import InputError, suggest
from wasteguide.inventory.estimate import Locate, check_value, check_years

COLUMNS = ("year", "waste", "collected", "efficiency")


class MeasuredSite:
    """A site, with a row in ``table`` for every year since it opened.

    :param table: ``year``, ``waste`` (Gg deposited) and ``collected`` (Gg CH4; NaN in a year
        with no measurement). A column ``efficiency`` gives the collection efficiency by year.
    :param efficiency: one collection efficiency for all years, in place of that column.
    :param locate: names a row (by position) and a column in messages.
    :param notes: what a reader of the site's file should know.
    """

    def __init__(
        self,
        name: str,
        table: pd.DataFrame,
        efficiency: float | None = None,
        *,
        locate: Locate | None = None,
        notes: Sequence[str] = (),
    ) -> None:
        def in_frame(row: int | None, column: str | None) -> str:
            parts = [name, None if row is None else f"row {row + 1}", column and f"'{column}'"]
            return ", ".join(filter(None, parts))

        place = locate or in_frame
        if problems := list(_column_problems(table, efficiency, place)):
            raise InputError(*problems)
        if efficiency is not None:
            table = table.assign(efficiency=efficiency)
        if problems := [*_row_problems(table, place), *check_years(list(table["year"]), place)]:
            raise InputError(*problems)

        order = np.argsort(table["year"].to_numpy())
        years, self.waste, self.collected, self.efficiency = (
            table[column].to_numpy(float, na_value=np.nan)[order] for column in COLUMNS
        )
        self.name, self.notes, self.years = name, tuple(notes), years.astype(int)
        self.measured = ~np.isnan(self.collected)  #: which years have a measurement
        if not self.measured.any():
            raise InputError(f"{place(None, 'collected')}: no year is measured. Give at least one.")
        first = int(self.measured.argmax())
        if not self.waste[:first].any():
            raise InputError(
                f"{place(int(order[first]), 'collected')}: methane is collected in "
                f"{self.years[first]}, but no waste is deposited before that year. Add the "
                "earlier deposits, or leave this cell empty."
            )

    def __repr__(self) -> str:
        span = f"{self.years[0]}-{self.years[-1]}"
        return f"MeasuredSite({self.name!r}, {span}, {self.measured.sum()} years measured)"


def _column_problems(table: pd.DataFrame, efficiency: Any, place: Locate) -> Iterator[str]:
    whole, names = place(None, None), list(table.columns)
    for name in dict.fromkeys(names):
        if name not in COLUMNS:
            yield f"{place(None, name)}: unknown column. {suggest(name, COLUMNS)}"
        elif names.count(name) > 1:
            yield f"{place(None, name)}: the column appears twice. Keep one."
    for name in COLUMNS[:3]:
        if name not in names:
            yield f"{whole}: there is no column '{name}'. Add or rename one."
    if efficiency is None:
        if "efficiency" not in names:
            yield (
                f"{whole}: the collection efficiency is missing, and a fit cannot distinguish it "
                "from Lo. Give one efficiency for the site, or a column 'efficiency'."
            )
    elif "efficiency" in names:
        yield f"{whole}: the efficiency is given for the site and in a column. Keep one."
    elif problem := _efficiency_problem(efficiency):
        yield f"{whole}, efficiency: {problem}"


def _efficiency_problem(value: Any) -> str | None:
    zero = "wells with an efficiency of 0 collect no gas. Give a share above 0."
    return check_value("efficiency", value) or (zero if value == 0 else None)


def _row_problems(table: pd.DataFrame, place: Locate) -> Iterator[str]:
    rows = zip(*(table[column].tolist() for column in COLUMNS), strict=True)
    for row, (year, waste, collected, efficiency) in enumerate(rows):
        found = {"year": check_value("year", year), "waste": check_value("bulk", waste)}
        if not pd.isna(collected):
            zero = (
                "a value of 0 gives no information about decay. If the wells were not operating, "
                "leave the cell empty."
            )
            found["collected"] = check_value("recovered", collected) or (
                zero if collected == 0 else None
            )
            found["efficiency"] = _efficiency_problem(efficiency)
        elif not pd.isna(efficiency):
            found["efficiency"] = check_value("efficiency", efficiency)
        yield from (f"{place(row, name)}: {problem}" for name, problem in found.items() if problem)
