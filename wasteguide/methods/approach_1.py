"""The Approach 1 table of uncertainties: IPCC 2006 and 2019, Volume 1, Table 3.2.

Each argument has one value for every category and gas. Estimates are in one unit of CO2
equivalent, and removals are negative. An uncertainty is half of a 95% interval, as a fraction.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from wasteguide.errors import InputError
from wasteguide.methods.validate import Array, mass, within

#: The sensitivities are the effects of this change in one category.
STEP = 0.01


@dataclass(frozen=True, eq=False)
class Table:
    """The calculated columns. A trend of 0.05 is 5 percentage points."""

    combined: Array  #: of activity data and emission factor (Equation V1-3.1)
    variance: Array  #: its contribution to the square of the uncertainty of the latest total
    type_a: Array
    type_b: Array
    trend_from_factor: Array
    trend_from_activity: Array

    @property
    def trend_variance(self) -> Array:
        """Each row's contribution to the square of the uncertainty of the trend."""
        return self.trend_from_factor**2 + self.trend_from_activity**2

    @property
    def level(self) -> float:
        """The uncertainty of the latest year's total. Equation V1-3.2."""
        return float(np.sqrt(self.variance.sum()))

    @property
    def trend(self) -> float:
        """The uncertainty of the trend since the base year. Equation V1-3.2C."""
        return float(np.sqrt(self.trend_variance.sum()))


def type_a(base: ArrayLike, latest: ArrayLike) -> Array:
    """Points of trend for 1% more of a category in both years. Equation V1-3.2D."""
    base, latest = _estimates(base, latest)
    changed = (latest.sum() + STEP * latest) / (base.sum() + STEP * base)
    return np.abs(changed - latest.sum() / base.sum()) / STEP


def type_b(base: ArrayLike, latest: ArrayLike) -> Array:
    """Points of trend for 1% more of a category in the latest year alone. Equation V1-3.2E."""
    base, latest = _estimates(base, latest)
    return np.abs(latest / base.sum())


def table(
    base: ArrayLike,
    latest: ArrayLike,
    activity: ArrayLike,
    factor: ArrayLike,
    *,
    activity_correlated: ArrayLike = False,
    factor_correlated: ArrayLike = True,
) -> Table:
    """The whole table.

    :param activity: the uncertainty of the activity data, and ``factor`` of the emission factor.
    :param activity_correlated: whether its error is the same in both years. The Guidelines assume
        that this holds for the emission factors, and not for the activity data.
    """
    base, latest = _estimates(base, latest)
    if not latest.sum():
        raise InputError("latest sums to zero, so it has no relative uncertainty.")
    a, b = type_a(base, latest), type_b(base, latest)

    def column(name: str, values: np.ndarray) -> np.ndarray:
        if values.shape not in ((), base.shape):
            raise InputError(f"{name} must be one value, or one for each of {len(base)} rows.")
        return np.broadcast_to(values, base.shape)

    def in_trend(name: str, uncertainty: Array, correlated: ArrayLike) -> Array:
        flags = column(name, np.asarray(correlated))
        if flags.dtype != bool:  # the text "N" would count as true
            raise InputError(f"{name} must be True or False.")
        return uncertainty * np.where(flags, a, b * np.sqrt(2))

    activity = column("activity", mass("activity", activity))
    factor = column("factor", mass("factor", factor))
    combined = np.hypot(activity, factor)
    return Table(
        combined=combined,
        variance=(combined * latest / latest.sum()) ** 2,
        type_a=a,
        type_b=b,
        trend_from_factor=in_trend("factor_correlated", factor, factor_correlated),
        trend_from_activity=in_trend("activity_correlated", activity, activity_correlated),
    )


def _estimates(base: ArrayLike, latest: ArrayLike) -> tuple[Array, Array]:
    largest = float(np.finfo(float).max)
    base, latest = (
        np.atleast_1d(within(name, values, -largest, largest, "Give a finite number."))
        for name, values in (("base", base), ("latest", latest))
    )
    if base.ndim != 1 or base.shape != latest.shape:
        raise InputError("base and latest must list the same categories.")
    if not base.sum():
        raise InputError("base sums to zero, so there is no trend. Choose a later base year.")
    return base, latest
