"""Key category analysis by Approach 1: IPCC 2006 and 2019, Volume 1, Section 4.3.1.

Each function takes one value for every category of the national inventory. Estimates are in one
unit of CO2 equivalent, and removals are negative.
"""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from wasteguide import defaults
from wasteguide.errors import InputError
from wasteguide.methods.validate import ROUNDING, Array, mass, within

#: Key categories, taken from the largest down, add up to this share.
THRESHOLD = 0.95


def _estimates(name: str, values: ArrayLike) -> Array:
    largest = float(np.finfo(float).max)
    array = within(name, values, -largest, largest, "Give a finite number.")
    if array.ndim != 1 or not array.any():
        raise InputError(f"{name} must be a list of every category's estimate, not all zero.")
    return array


def level(estimates: ArrayLike) -> Array:
    """Each category's share of the gross total (Volume 1, Equation 4.1)."""
    size = np.abs(_estimates("estimates", estimates))
    return size / size.sum()


def trend(base: ArrayLike, latest: ArrayLike, *, edition: str = "2006") -> Array:
    """Each category's trend assessment (Volume 1, Equation 4.2).

    2006: its departure from the national trend, with Equation 4.3.
    2019: its change, divided by the change of the net total.
    """
    defaults.check_edition(edition)
    base, latest = _estimates("base", base), _estimates("latest", latest)
    if base.shape != latest.shape:
        raise InputError("base and latest must list the same categories.")
    change, gross = latest.sum() - base.sum(), np.abs(base).sum()
    if str(edition) == "2019":
        if abs(change) <= ROUNDING * gross:
            raise InputError(
                "The net total does not change, so the 2019 equation divides by zero. "
                "Rank the categories by abs(latest - base) instead."
            )
        return np.abs((latest - base) / change)
    if abs(base.sum()) <= ROUNDING * gross:
        raise InputError("base sums to zero: assess the level only.")
    growth = change / abs(base.sum())
    expected = base + np.abs(base) * growth
    return np.abs(latest - expected) / gross


def is_key(assessments: ArrayLike) -> NDArray[np.bool_]:
    """Key if the categories ranked above it add up to less than 95%."""
    scores = np.atleast_1d(mass("assessments", assessments))
    above = np.array([scores[scores > own].sum() for own in scores])
    return above < THRESHOLD * scores.sum() * (1 - 1e-12)  # 95% is not less
