"""The random numbers behind each error, and how they are related from year to year."""

import zlib
from collections.abc import Callable, Hashable
from functools import cache, partial

import numpy as np

from wasteguide.inventory.ranges import FILLED_YEARS, Range, YearlyRange, gap_variance, multiples
from wasteguide.methods.validate import Array

_KEPT = 128  # arrays: enough for what the regions share


def generator(seed: int, name: str) -> np.random.Generator:
    """Each error has random numbers of its own, so changing one range leaves the others' draws."""
    return np.random.default_rng([seed, zlib.crc32(name.encode())])


def correlated(last: Array, steps: Array, correlation: float, period: int = 1) -> Array:
    """Standard normal errors by period. Each keeps a part of the error of the period after it.

    :param correlation: between years that are ten years apart. At twenty it is its square.
    """
    kept = correlation ** (period / 10)
    z = np.multiply(steps, np.sqrt(1 - kept**2), order="C")
    z[-1] = last
    for year in range(len(z) - 2, -1, -1):
        z[year] += kept * z[year + 1]
    return z


def between_dates(steps: Array, dates: tuple[int, ...]) -> Array:
    """The errors of filled values: a random walk, less what the data at ``dates`` show of it.

    They are zero at the dates, and standard normal from ``FILLED_YEARS`` away.

    :param steps: two rows more than there are years, for the nearest date outside each end.
    """
    count = len(steps) - 2
    before = max((date for date in dates if date < 0), default=-1)
    after = min((date for date in dates if date >= count), default=count)
    grid = np.array([before, *range(count), after])
    walk = np.cumsum(steps * np.sqrt(np.diff(grid, prepend=before))[:, None], axis=0)
    known = np.flatnonzero(np.isin(grid, dates))
    place = np.interp(np.arange(count), grid[known], np.arange(len(known)))
    low, part = place.astype(int), (place % 1)[:, None]
    shown = (1 - part) * walk[known[low]] + part * walk[known[np.minimum(low + 1, len(known) - 1)]]
    variance = np.maximum(gap_variance(dates, count), FILLED_YEARS)
    return (walk[1:-1] - shown) / np.sqrt(variance)[:, None]


class Sampler:
    """Gives the draws in batches. The size of the batches does not change the numbers."""

    def __init__(self, seed: int, years: int) -> None:
        self.years, self.generator = years, cache(lambda name: generator(seed, name))

    def batch(self, size: int) -> "Batch":
        """The next draws. Every batch must be asked for the same errors."""
        return Batch(self, size)


class Batch:
    """Some draws of every error. Called with a range, it gives its multiples."""

    def __init__(self, sampler: Sampler, size: int) -> None:
        self.sampler, self.size = sampler, size
        self._drawn: dict[str, Array] = {}  # by name: these can be drawn only once
        self._derived: dict[Hashable, Array] = {}

    def _random(self, name: str, *shape: int) -> Array:
        if name not in self._drawn:
            self._drawn[name] = self.sampler.generator(name).standard_normal((self.size, *shape)).T
        return self._drawn[name]

    def _kept(self, key: Hashable, make: Callable[[], Array]) -> Array:
        """A cache of the latest arrays. ``lru_cache`` on a method would keep old batches alive."""
        self._derived[key] = found = self._derived.pop(key) if key in self._derived else make()
        if len(self._derived) > _KEPT:
            del self._derived[next(iter(self._derived))]
        return found

    def _relate(self, name: str, correlation: float, dates: tuple[int, ...], period: int) -> Array:
        years, steps = self.sampler.years, f"{name} by year"
        if dates:
            return between_dates(self._random(steps, years + 2), dates)
        periods = -(-years // period)
        if correlation == 1:
            return np.broadcast_to(self._random(name), (periods, self.size))
        return correlated(self._random(name), self._random(steps, periods), correlation, period)

    def _in_periods(self, error: YearlyRange) -> Array:
        pattern = error.name, error.correlation, error.dates, error.period
        return self._kept(pattern, partial(self._relate, *pattern))

    def _in_years(self, values: Array, period: int) -> Array:
        return values if period == 1 else np.repeat(values, period, axis=0)[-self.sampler.years :]

    def normals(self, error: Range) -> Array:
        """The standard normal draws behind an error, in the shape of its multiples."""
        if isinstance(error, YearlyRange):
            return self._in_years(self._in_periods(error), error.period)
        return self._random(error.name)

    def _multiply(self, error: Range) -> Array:
        if not isinstance(error, YearlyRange):
            return error.multiplier(self.normals(error))
        if error.ends:
            return multiples(self.normals(error), *np.array(error.ends)[..., None])
        return self._in_years(error.multiplier(self._in_periods(error)), error.period)

    def __call__(self, error: Range) -> Array:
        return self._kept(error, partial(self._multiply, error))
