"""Error propagation through the model: Approach 1 of the 2006 Guidelines, Volume 1, chapter 3."""

from collections.abc import Callable, Iterable

import numpy as np
import pandas as pd

from wasteguide.errors import InputError
from wasteguide.inventory import Inventory
from wasteguide.inventory.estimate import Estimate
from wasteguide.inventory.ranges import Range, YearlyRange
from wasteguide.methods.validate import Array
from wasteguide.uncertainty.plan import (
    Plan,
    Quality,
    Ranges,
    chooser_for,
    plan,
    position,
    quantity_in_draws,
)


def propagate(
    subject: Inventory | Estimate,
    year: int | None = None,
    quantity: str = "swds",
    *,
    quality: Quality = None,
    ranges: Ranges = None,
    measured: Iterable[str] = (),
) -> pd.Series:
    """Error propagation: each input's sensitivity times its half range, as a share of the result.

    The root of their summed squares is the result's half range. That holds for small errors. Each
    error is taken to be the same in all the years of deposit, which gives the widest interval.
    """
    pick = chooser_for(subject, quality, ranges, measured=measured)
    model = plan(subject, pick)
    at = position(model.years, year)
    terms = error_terms(model, pick.chosen, [(at, quantity)])[0]
    if terms is None:
        raise InputError(
            f"Nothing is emitted in {model.years[at]}, so the emission has no relative error."
        )
    return terms.sort_values(key=abs, ascending=False)


def error_terms(
    model: Plan,
    errors: Iterable[Range],
    wanted: Iterable[tuple[int, str]],
    of_sides: Callable[..., Array] = np.mean,
) -> list[pd.Series | None]:
    """The terms of :func:`propagate` for each position and quantity. None if it is zero.

    :param of_sides: gives one uncertainty from the two sides of a range, along ``axis``.
    """
    step, count = 1e-6, len(model.years)
    names = np.array(["", *dict.fromkeys(e.name for e in errors if e.low < e.high)])

    def draw(error: Range) -> Array:
        """One draw for each input, in which it alone is a little lower."""
        if isinstance(error, YearlyRange):
            size = of_sides(error.sides(count), axis=0)[:, None]
        else:
            size = of_sides([1 - error.low, error.high - 1], axis=0)
        return 1 - step * size * (names == error.name)

    swds = sum((region.emitted(draw)[0] for region in model.regions), np.zeros((count, len(names))))
    found = []
    for at, quantity in wanted:
        central, *lower = quantity_in_draws(model, swds[at], draw, at, quantity)
        terms = (1 - np.array(lower) / (central or 1)) / step
        found.append(pd.Series(terms, pd.Index(names[1:], name="input")) if central else None)
    return found
