"""A number or a yearly statistic, with its source and the rules that fill its gaps."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass
from numbers import Real
from typing import Any, Literal, NamedTuple, get_args

import numpy as np

from wasteguide.errors import InputError, suggest
from wasteguide.methods import gaps
from wasteguide.methods.validate import Array

Between = Literal["linear", "step", "driver"]
Beyond = Literal["constant", "trend", "driver", "overlap", "zero"]

GIVEN = "given"
#: How a filled value is marked.
MARKS = {
    "linear": "interpolated",
    "step": "held from the year before",
    "constant": "held constant",
    "trend": "extrapolated",
    "driver": "scaled by {}",
    "overlap": "spliced from {}",
    "zero": "taken as zero",
}
_PLAIN: dict[str, Callable[[gaps.Known, np.ndarray], Array]] = {
    "linear": gaps.interpolate,
    "step": gaps.step,
    "constant": gaps.interpolate,
    "trend": gaps.extrapolate,
    "zero": lambda known, years: np.zeros(len(years)),
}


class Filled(NamedTuple):
    """A value for every year, and for each either ``"given"`` or how it was filled."""

    years: np.ndarray
    values: Array
    how: tuple[str, ...]


@dataclass(frozen=True)
class Series:
    """One number for all years, or values by year with rules for the years that are missing.

    :param between: for gaps inside the data: ``"linear"``, ``"step"`` or ``"driver"``.
    :param before: for earlier years: ``"constant"``, ``"trend"``, ``"driver"``, ``"overlap"``
        or ``"zero"``. ``after`` is the same for later years.
    :param driver: the name of the series that ``"driver"`` and ``"overlap"`` follow.
    """

    values: float | Mapping[int, float]
    source: str = ""
    _: KW_ONLY
    between: Between | None = None
    before: Beyond | None = None
    after: Beyond | None = None
    driver: str = ""

    def __post_init__(self) -> None:
        for name, kind in (("between", Between), ("before", Beyond), ("after", Beyond)):
            rule = getattr(self, name)
            if rule is not None and rule not in get_args(kind):
                raise InputError(
                    f"There is no rule {name}='{rule}'. {suggest(rule, get_args(kind))}"
                )
            if rule in ("driver", "overlap") and not self.driver:
                raise InputError(f"The rule {name}='{rule}' requires a driver. Name a driver.")
        object.__setattr__(self, "values", _checked(self.values))

    def fill(self, years: Iterable[int], drivers: Mapping[str, "Input"] | None = None) -> Filled:
        """A value for each of ``years``. A year with no data and no rule is refused."""
        years = list(years)
        if invalid := [year for year in years if not isinstance(year, Real) or year % 1]:
            raise InputError(f"{invalid[0]!r} is not a year. Write a year such as 1990.")
        wanted = np.array(years, dtype=int)
        known = self.values
        if not isinstance(known, Mapping):
            return Filled(wanted, np.full(len(wanted), known), (GIVEN,) * len(wanted))
        values = np.array([known.get(year, np.nan) for year in wanted.tolist()])
        how = np.full(len(wanted), GIVEN, dtype=object)
        early, late = wanted < min(known), wanted > max(known)
        inside = np.isnan(values) & ~early & ~late
        problems = []
        for name, missing in (("before", early), ("between", inside), ("after", late)):
            if not missing.any():
                continue
            if rule := getattr(self, name):
                values[missing] = self._estimate(rule, known, wanted[missing], drivers or {})
                how[missing] = MARKS[rule].format(self.driver)
            else:
                rules = ", ".join(get_args(Between if name == "between" else Beyond))
                problems.append(
                    f"there is no value for {spans(wanted[missing])}, and no rule to fill it. "
                    f"Give values, or a rule for '{name}': {rules}."
                )
        if problems:
            raise InputError(*problems)
        return Filled(wanted, values, tuple(how))

    def _estimate(
        self, rule: str, known: gaps.Known, years: np.ndarray, drivers: Mapping[str, "Input"]
    ) -> Array:
        if rule in _PLAIN:
            return _PLAIN[rule](known, years)
        if self.driver not in drivers:
            fix = suggest(self.driver, drivers) if drivers else "Add it to the drivers."
            raise InputError(f"there is no driver '{self.driver}'. {fix}")
        guide = as_series(drivers[self.driver])
        others = {name: item for name, item in drivers.items() if name != self.driver}

        def driver(at: np.ndarray) -> Array:
            try:
                found = guide.fill(at, others).values
            except InputError as error:
                raise InputError(*(f"in '{self.driver}', {p}" for p in error.problems)) from None
            if bad := [
                y for y, v in zip(at, found, strict=True) if v < 0 or (y in known and not v)
            ]:
                raise InputError(f"the driver '{self.driver}' must be above 0 in {spans(bad)}.")
            return found

        if rule == "driver":
            at = np.array(sorted(known))  # the driver need only cover the data beside the gaps
            place = np.searchsorted(at, years)
            beside = {*at[np.maximum(place - 1, 0)], *at[np.minimum(place, len(at) - 1)]}
            return gaps.by_driver({year: known[year] for year in beside}, years, driver)
        shared = known.keys() & guide.values.keys() if isinstance(guide.values, Mapping) else set()
        if not shared:
            raise InputError(
                f"no year has data both here and in '{self.driver}'. The overlap method requires "
                "at least one such year."
            )
        return gaps.by_overlap({year: known[year] for year in shared}, years, driver)


#: Wherever a :class:`Series` is expected, a bare number or values by year are accepted.
Input = float | Mapping[int, float] | Series


def as_series(value: Input) -> Series:
    """``value`` as a :class:`Series`."""
    return value if isinstance(value, Series) else Series(value)


def _checked(values: Any) -> float | dict[int, float]:
    def is_number(value: Any) -> bool:
        return isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value)

    if is_number(values):
        return float(values)
    if not hasattr(values, "items") or not len(values):
        raise InputError(
            f"{values!r} is not a number. Give a number, or values by year: {{1990: 12.5}}."
        )
    found: dict[int, float] = {}
    for year, value in values.items():
        if not is_number(year) or year != int(year) or int(year) in found:
            raise InputError(
                f"{year!r} is not a year, or is repeated. Give each year once, as 1990."
            )
        if not is_number(value):
            raise InputError(f"{year}: {value!r} is not a number. Omit a year with no data.")
        found[int(year)] = float(value)
    return dict(sorted(found.items()))


def runs(numbers: Iterable[int]) -> list[tuple[int, int]]:
    """The first and the last of each run of consecutive numbers."""
    found: list[tuple[int, int]] = []
    for number in sorted(map(int, numbers)):
        if found and number == found[-1][1] + 1:
            found[-1] = found[-1][0], number
        else:
            found.append((number, number))
    return found


def spans(years: Iterable[int]) -> str:
    """Years in short: ``1950-1959, 1961``."""
    return ", ".join(str(a) if a == b else f"{a}-{b}" for a, b in runs(years))
