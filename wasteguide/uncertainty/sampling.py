"""The random numbers behind each error, and how they are related from year to year."""

import zlib
from functools import cache, lru_cache

import numpy as np

from wasteguide.inventory.ranges import FILLED_YEARS, Range, YearlyRange, gap_variance
from wasteguide.methods.validate import Array

_KEPT = 128  # arrays of multiples: enough for what the regions share


def generator(seed: int, name: str) -> np.random.Generator:
    """Each error has random numbers of its own, so changing one range leaves the others' draws."""
    return np.random.default_rng([seed, zlib.crc32(name.encode())])


def correlated(last: Array, steps: Array, correlation: float) -> Array:
    """Standard normal errors by year. Each year keeps a part of the error of the year after it.

    :param correlation: between years that are ten years apart. At twenty it is its square.
    """
    kept = correlation ** (1 / 10)
    z = steps * np.sqrt(1 - kept**2)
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
        self._last, self._steps = cache(self._draw_last), cache(self._draw_steps)
        self._by_year = lru_cache(_KEPT)(self._relate)
        self._multiples = lru_cache(_KEPT)(self._multiply)

    def _draw_last(self, name: str) -> Array:
        return self.sampler.generator(name).standard_normal(self.size)

    def _draw_steps(self, name: str) -> Array:
        shape = self.size, self.sampler.years + 2
        return self.sampler.generator(f"{name} by year").standard_normal(shape).T.copy()

    def _relate(self, name: str, correlation: float, dates: tuple[int, ...]) -> Array:
        if dates:
            return between_dates(self._steps(name), dates)
        if correlation == 1:
            return np.broadcast_to(self._last(name), (self.sampler.years, self.size))
        return correlated(self._last(name), self._steps(name)[2:], correlation)

    def normals(self, error: Range) -> Array:
        """The standard normal draws behind an error, in the shape of its multiples."""
        if isinstance(error, YearlyRange):
            return self._by_year(error.name, error.correlation, error.dates)
        return self._last(error.name)

    def _multiply(self, error: Range) -> Array:
        if isinstance(error, YearlyRange):
            return error.multiplier_by_year(self.normals(error))
        return error.multiplier(self.normals(error))

    def __call__(self, error: Range) -> Array:
        return self._multiples(error)
