"""Estimate the years that a statistic lacks (2006 Guidelines, Volume 1, Section 5.3.3).

``known`` maps years to values. A ``driver`` gives a related series for any years.
"""

from collections.abc import Callable, Mapping

import numpy as np
from numpy.typing import ArrayLike

from wasteguide.errors import InputError
from wasteguide.methods.validate import Array, positive

Known = Mapping[int, float]
Driver = Callable[[np.ndarray], Array]

TREND_YEARS = 10


def _arrays(known: Known) -> tuple[np.ndarray, Array]:
    years = sorted(known)
    values = np.array([known[year] for year in years], dtype=float)
    if not years or not np.isfinite(values).all():
        raise InputError("Give a number for at least one year. Omit a year with no data.")
    return np.array(years), values


def interpolate(known: Known, years: ArrayLike) -> Array:
    """Straight lines between the known years. Beyond them, the nearest value."""
    return np.interp(np.asarray(years, dtype=float), *_arrays(known))


def step(known: Known, years: ArrayLike) -> Array:
    """Each value holds until the next known year."""
    at, values = _arrays(known)
    return values[np.maximum(np.searchsorted(at, years, side="right") - 1, 0)]


def extrapolate(known: Known, years: ArrayLike) -> Array:
    """From the nearest end of the data, along the trend of the ten years at that end."""
    at, values = _arrays(known)
    if len(at) < 2:
        raise InputError("a trend requires two years of data. Add a year, or use 'constant'.")

    def onward(end: int) -> Array:
        distance = np.abs(at - at[end])
        near = distance <= max(TREND_YEARS, np.sort(distance)[1])
        slope = np.polyfit(at[near] - at[end], values[near], 1)[0]
        return values[end] + slope * (np.asarray(years) - at[end])

    return np.where(np.less(years, at[0]), onward(0), onward(-1))


def by_driver(known: Known, years: ArrayLike, driver: Driver) -> Array:
    """Equation 5.2. Between known years, the ratio is interpolated."""
    at, values = _arrays(known)
    ratios = values / positive("driver", driver(at))
    wanted = np.asarray(years)
    return np.interp(wanted, at, ratios) * driver(wanted)


def by_overlap(known: Known, years: ArrayLike, old: Driver) -> Array:
    """Equation 5.1. ``known`` is the new series in the shared years."""
    at, values = _arrays(known)
    ratios = values / positive("old", old(at))
    return np.mean(ratios) * old(np.asarray(years))
