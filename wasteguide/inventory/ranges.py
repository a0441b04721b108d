"""The 95% range of each input, and how to draw from it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from statistics import NormalDist
from typing import Any, Protocol

import numpy as np

from wasteguide.methods.validate import Array

Z95 = NormalDist().inv_cdf(0.975)
ACTIVITY = ("waste", "to_swds", "composition", "treated", "sites", "burning", "pathways")
QUALITIES = ("good", "fair", "poor")
#: Between the errors of activity data ten years apart. It is ours: the IPCC gives no figure.
CORRELATION = 0.9
#: A filled value has its whole range this many years from the nearest data. It is ours too. In
#: Table 2A.1, two rates ten years apart differ by a median factor of 1.28, which includes changes
#: of source. This rule gives 1.18.
FILLED_YEARS = 20
#: With that correlation or a higher one, errors change slowly. Shares, the population and its
#: protein are then drawn for periods of this many years, which halves the time of a run.
SHARE_PERIOD = 5


@dataclass(frozen=True)
class Range:
    """An input's 2.5% and 97.5% points, as multiples of its value.

    Ranges with one ``name`` share one error, in all streams and regions.
    ``ceiling`` is the multiple at which a fraction would reach 1.
    """

    name: str
    low: float
    high: float
    origin: str = ""
    ceiling: float = math.inf

    def multiplier(self, z: Array) -> Array:
        """Turn standard normal draws into multiples, with median 1 and the stated range."""
        return multiples(z, self.low, self.high, self.ceiling)

    @property
    def parts(self) -> tuple["Range", ...]:
        """See :class:`Error`."""
        return (self,)

    def drawn(self, draw: "Draw") -> Array:
        """See :class:`Error`."""
        return draw(self)


def multiples(z: Array, low: Any, high: Any, ceiling: Any) -> Array:
    """Turn standard normal draws into multiples, with median 1 and 95% from low to high.

    Each side is lognormal on its own, so a range may be asymmetric. A fraction
    approaches 1 as any value approaches 0, and never exceeds it.
    """
    if np.isinf(ceiling).all() and np.all(low):
        exponent = z * (np.log(high / low) / (2 * Z95))  # the mean slope of the two sides
        exponent += np.abs(z) * (np.log(high * low) / (2 * Z95))  # and what they differ from it
        return np.exp(exponent)
    steps = z / Z95
    down = 1 - _towards(1, 1 - low, np.maximum(-steps, 0))
    if np.isinf(ceiling).all():
        return down * high ** np.maximum(steps, 0)
    return down + _towards(ceiling - 1, high - 1, np.maximum(steps, 0))


def _towards(room: Any, reach: Any, steps: Array) -> Array:
    """How far a draw moves towards a bound ``room`` away, if one step takes it ``reach``."""
    ends_there = np.greater_equal(reach, room)
    part = np.where(ends_there, 0, reach / np.where(ends_there, 1, room))
    curved = -room * np.expm1(np.log1p(-part) * steps)
    return np.where(ends_there, room * np.minimum(steps, 1), curved) if ends_there.any() else curved


@dataclass(frozen=True)
class YearlyRange(Range):
    """A range whose multiple differs from year to year. ``low`` and ``high`` are its widest."""

    #: The low ends, the high ends and the ceilings by year, unless all years have the same.
    ends: tuple[tuple[float, ...], ...] = ()
    correlation: float = 1  #: between two years that are ten years apart
    #: For the error of filled values: the positions of the years with data, where it is zero.
    dates: tuple[int, ...] = ()
    period: int = 1  #: the years that share one draw, counted back from the last

    def sides(self, years: int) -> Array:
        """How far the range reaches down and up in each year, as (2, years)."""
        low, high = np.array(self.ends)[:2] if self.ends else (self.low, self.high)
        size = np.ones(years)
        if self.dates:
            size = np.sqrt(np.minimum(gap_variance(self.dates, years) / FILLED_YEARS, 1))
        return np.array([size * (1 - low), size * (high - 1)])


def gap_variance(dates: tuple[int, ...], years: int) -> Array:
    """The variance in each year of a random walk that is known at ``dates``, in yearly steps."""
    at, known = np.arange(years), np.array([-np.inf, *dates, np.inf])
    after = np.searchsorted(known, at)
    with np.errstate(divide="ignore"):  # at a date, the variance is zero
        return 1 / (1 / (at - known[after - 1]) + 1 / (known[after] - at))


#: The multiples that an input takes: (draws,), or (years, draws) for a :class:`YearlyRange`.
Draw = Callable[[Range], Array]


class Error(Protocol):
    """Anything uncertain that multiplies a mass."""

    def __hash__(self) -> int: ...

    @property
    def parts(self) -> tuple[Range, ...]:
        """The ranges that it is made of."""

    def drawn(self, draw: Draw) -> Array:
        """Its multiples, in one of the two shapes of :data:`Draw`."""


@dataclass(frozen=True, eq=False)
class Activity:
    """The error of some activity data, and that of the years which were filled."""

    parts: tuple[Range, ...]
    fraction: Array | None = None  #: the values by year, if they may not exceed 1

    def drawn(self, draw: Draw) -> Array:
        """See :class:`Error`."""
        if len(self.parts) == 1:
            return draw(self.parts[0])
        both = draw(self.parts[0]) * draw(self.parts[1])
        if self.fraction is None:
            return both
        return np.minimum(both, 1 / np.maximum(self.fraction, 1e-300)[:, None])


def in_year(error: Error, draw: Draw, year: int) -> Array:
    """The multiples of one error in the year at this position."""
    if isinstance(error, Activity) and error.fraction is None:  # there is no need for all years
        return np.prod([in_year(part, draw, year) for part in error.parts], axis=0)
    drawn = error.drawn(draw)
    return drawn[year] if drawn.ndim == 2 else drawn


class YearlySource(Protocol):
    """A source whose emissions in a year depend on that year's inputs alone."""

    @property
    def quantities(self) -> tuple[str, ...]:
        """The names of what it emits, from its category's ``gases``."""

    def emitted(self, draw: Draw, year: int) -> tuple[Array, ...]:
        """Gg of each of those in every draw, in the year at this position. See :func:`in_year`."""

    def capped(self, draw: Draw) -> np.ndarray | bool:
        """Where recovery exceeds generation, as (years, draws)."""
