"""Give each input its range: the user's, or else a published one."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from numbers import Real

import numpy as np
from numpy.typing import ArrayLike

from wasteguide import defaults
from wasteguide.errors import InputError, suggest
from wasteguide.inventory.origins import Problem, Used
from wasteguide.inventory.ranges import (
    ACTIVITY,
    CORRELATION,
    FILLED_YEARS,
    QUALITIES,
    SHARE_PERIOD,
    Activity,
    Range,
    YearlyRange,
)
from wasteguide.inventory.settings import is_measured

MEASURED = ("doc", "docf", "k")
#: The row of Table 3.5 for each kind of activity data. It has none for the classes of site.
_ROWS = {"to_swds": "to_swds", "composition": "composition", "sites": "to_swds"}
_SLOW = ("composition", "sites", "pathways", "population", "protein")


@dataclass
class Chooser:
    """Gives each input the user's range, or else a published one."""

    quality: str | Mapping[str, str] | None
    overrides: Mapping[str, tuple[float, float]]
    chosen: dict[Range, None] = field(default_factory=dict)
    notes: dict[str, None] = field(default_factory=dict)
    known: set[str] = field(default_factory=set)
    shorter: Mapping[str, str] = field(default_factory=dict)  #: other names for some inputs
    correlation: float | None = None
    measured: Mapping[str, bool] = field(default_factory=dict)
    #: The inventory's years, and the one that is reported. With none, no range varies by year.
    years: range = range(0)
    year: int = 0

    def __post_init__(self) -> None:
        given = self.quality or {}
        self.qualities = dict.fromkeys(ACTIVITY, given) if isinstance(given, str) else dict(given)
        problems = []
        for name, level in self.qualities.items():
            if name not in ACTIVITY:
                problems.append(
                    f"A quality cannot be given for '{name}'. {suggest(name, ACTIVITY)}"
                )
            elif level not in QUALITIES:
                problems.append(f"There is no quality '{level}'. {suggest(level, QUALITIES)}")
        for name, pair in self.overrides.items():
            if np.shape(pair) != (2,) or not 0 <= pair[0] <= 1 <= pair[1] <= 1000:
                problems.append(
                    f"The range of {name} is {pair}. Give two multiples of the value, one on "
                    "each side of 1: 0.7 and 1.3 for ±30%, or 0.5 and 2 for a factor of two."
                )
        if self.correlation is None:
            self.correlation = CORRELATION
        if not isinstance(self.correlation, Real) or not 0 <= self.correlation <= 1:
            text = (
                f"the correlation is {self.correlation}. Give a number from 0 (each year has an "
                "error of its own) to 1 (all years share one error)."
            )
            problems.append(Problem(("uncertainty", "correlation"), text))
        for name in self.measured:
            if name.partition(".")[0] not in MEASURED:
                text = f"this input cannot be marked as measured. {suggest(name, MEASURED)}"
                problems.append(Problem(("uncertainty", "measured", name), text))
        if problems:
            raise InputError(*dict.fromkeys(problems))
        self._asked: dict[str, bool] = {}

    def choose(
        self,
        name: str,
        low: ArrayLike,
        high: ArrayLike,
        origin: str,
        fraction: ArrayLike | None = None,
        alias: str = "",
        *,
        correlation: float = 1,
        dates: tuple[int, ...] = (),
    ) -> Range:
        """Record a range. ``fraction`` gives the values, if they may not exceed 1.

        ``low``, ``high`` and ``fraction`` may each have a value for every year.
        """
        name = self.shorter.get(name, name)
        for key in (alias, name, name.partition(".")[0]):
            if key in self.overrides:
                (low, high), origin = self.overrides[key], "yours"
                break
        low, high, ceiling = np.asarray(low), np.asarray(high), self._ceiling(fraction)
        if np.any(high > ceiling * (1 + 1e-9)):
            self.notes[
                f"The range of {name} is limited so that the fraction does not exceed 1."
            ] = None
        ends = np.broadcast_arrays(
            np.round(low, 12), np.round(np.minimum(high, ceiling), 12), ceiling
        )
        widest = (name, float(ends[0].min()), float(ends[1].max()), origin, float(ends[2].max()))
        found = Range(*widest)
        varies = ends[0].ndim and np.any([end != end[0] for end in ends])
        if self.years and found.low < found.high and (varies or correlation < 1 or dates):
            by_year = tuple(tuple(end.tolist()) for end in ends) if varies else ()
            is_slow = name.partition(".")[0] in _SLOW and correlation >= CORRELATION
            found = YearlyRange(
                *widest, by_year, correlation, dates, SHARE_PERIOD if is_slow else 1
            )
        self.chosen[found] = None
        self.known.update([name, alias, name.partition(".")[0]])
        return found

    def _ceiling(self, fraction: ArrayLike | None) -> np.ndarray:
        """The multiple at which a fraction reaches 1: for each year, if it is given by year."""
        values = np.asarray(0.0 if fraction is None else fraction)
        if not values.any():
            return np.array(math.inf)
        if values.shape != (len(self.years),):
            return 1 / values.max()
        return 1 / np.where(values > 0, values, values.max())

    def tabled(
        self,
        name: str,
        item: str,
        case: str,
        fraction: ArrayLike | None = None,
        alias: str = "",
        *,
        correlation: float = 1,
    ) -> Range:
        """A row of Table 3.5."""
        row = defaults.lookup("uncertainty", item, case)
        origin = f"{row.source}: {case.replace('_', ' ')}"
        if name.startswith("sites."):
            origin = f"as for the share to SWDS in {origin}"
        return self.choose(
            name, row.low or 0, row.high or 1, origin, fraction, alias, correlation=correlation
        )

    def multiples(
        self,
        name: str,
        row: defaults.Default,
        *,
        fraction: ArrayLike | None = None,
        is_activity: bool = False,
    ) -> Range:
        """A range that is published as multiples. The error of activity data changes over time."""
        assert self.correlation is not None
        correlation = float(self.correlation) if is_activity else 1
        origin = f"{row.source}: {f'{row.item} {row.case}'.strip().replace('_', ' ')}"
        return self.choose(
            name, row.low or 0, row.high or 1, origin, fraction, correlation=correlation
        )

    def _quality(self, name: str, is_default: bool) -> str:
        return self.qualities.get(name.partition(".")[0], "poor" if is_default else "fair")

    def activity(
        self, name: str, *, is_default: bool = False, fraction: ArrayLike | None = None
    ) -> Range:
        """Table 3.5 by quality. Unless told, a default is poor, and your data are fair."""
        item, quality = (
            _ROWS.get(name.partition(".")[0], "total_msw"),
            self._quality(name, is_default),
        )
        assert self.correlation is not None
        return self.tabled(name, item, quality, fraction, correlation=float(self.correlation))

    def data(
        self, name: str, used: Used | None, *, bounded: bool = False, error: Range | None = None
    ) -> Activity:
        """Activity data: the error of :meth:`activity`, and another for the years with no data.

        One number for all years counts as data for the reporting year. A share that is poor
        already cannot be much worse, so it gets no second error.

        :param bounded: whether the values are fractions that the draws must keep within 1.
        :param error: in place of that of :meth:`activity`.
        """
        is_default = bool(used and used.published)
        fraction = used.values if used and bounded else None
        error = error or self.activity(name, is_default=is_default, fraction=fraction)
        self.known.update(["filled", f"filled.{name}"])
        is_poor_share = (
            name.partition(".")[0] in _ROWS and self._quality(name, is_default) == "poor"
        )
        if not used or not self.years or is_poor_share:
            return Activity((error,), fraction)
        dates = used.dates or (self.year,)
        if used.copy_of and (published := getattr(used.copy_of, "by_year", ())):
            dates = tuple(year for year, _ in published)
        if not used.values[~np.isin(self.years, dates)].any():
            return Activity((error,), fraction)
        poor = defaults.lookup("uncertainty", "total_msw", "poor")
        filled = self.choose(
            f"filled.{name}",
            poor.low or 0,
            poor.high or 1,
            f"as for poor data, {FILLED_YEARS} years or more from the nearest data",
            dates=tuple(year - self.years[0] for year in dates),
        )
        return Activity((error, filled), fraction)

    def is_measured(self, name: str, *, own: bool) -> bool:
        """Whether the user gave a parameter such as ``"doc.food"``, and calls it measured."""
        for key in (name, name.partition(".")[0]):
            self._asked[key] = own or self._asked.get(key, False)
        return own and is_measured(self.measured, name)

    def like(
        self,
        name: str,
        row: defaults.Default,
        *,
        own: bool = False,
        fraction: ArrayLike | None = None,
        alias: str = "",
    ) -> Range:
        """The range of a default. With ``own``, it is lent to a value of the user's."""
        if not row.published or row.low is None or row.high is None:
            return self.choose(name, 1, 1, "no range is published", fraction, alias)
        origin = f"as for the default in {row.range_source}" if own else row.range_source
        return self.choose(name, row.low / row.value, row.high / row.value, origin, fraction, alias)

    def finish(self) -> None:
        """Refuse an override, or a mark as measured, that matched no input."""
        for name in (name for name, answer in self.measured.items() if answer):
            if name not in self._asked:
                text = f"the inventory has no such parameter. {suggest(name, self._asked)}"
                raise InputError(Problem(("uncertainty", "measured", name), text))
            if not self._asked[name]:
                self.notes[f"{name} is marked as measured, but only defaults are used for it."] = (
                    None
                )
        known = sorted(self.known - {""})
        if unused := [name for name in self.overrides if name not in self.known]:
            raise InputError(
                *(f"No uncertain input is called '{n}'. {suggest(n, known)}" for n in unused)
            )
