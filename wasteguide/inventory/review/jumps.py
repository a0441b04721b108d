"""Sudden changes in any yearly input, whatever its category."""

from collections.abc import Mapping

import numpy as np

from wasteguide.inventory import thresholds as limit
from wasteguide.inventory.comparisons import Verdicts, jump_in_size, number
from wasteguide.inventory.national import Inventory
from wasteguide.inventory.origins import FRACTION, LikelyMistake, Used, label
from wasteguide.inventory.paths import flatten
from wasteguide.inventory.series import Series, spans

_AROUND = 3  # the steps on each side that set the trend
_STEADY = ("population", "per_person")


def jumps(inventory: Inventory) -> Verdicts:
    """Steps and lone peaks or dips in a series. The first year of an activity is not a jump."""
    years, inputs = inventory.results.years, flatten(inventory)
    for used in inventory.results.used.values():
        values, steps = used.values, np.diff(used.values)
        if not steps.any() or used.default:  # a printed row has a check of its own
            continue
        if mistake := _likely_mistake(used, inputs.get(used.path), inventory):
            yield mistake
        trend = np.zeros_like(steps)
        if len(steps) > _AROUND:
            padded = np.pad(steps, _AROUND, constant_values=np.nan)
            windows = np.lib.stride_tricks.sliding_window_view(padded, 2 * _AROUND + 1)
            trend = np.nanmedian(windows, axis=1)
        size = np.minimum(np.abs(steps), np.abs(steps - trend))
        sudden = size > limit.JUMP * np.maximum(values[:-1], values[1:])
        if used.unit == FRACTION:
            sudden &= size >= limit.SMALLEST_STEP
        else:
            sudden &= np.cumsum(values[:-1]) > 0
        sudden &= (years[:-1] != inventory.year) | (values[1:] != 0)  # the data end here
        found = [
            f"from {number(values[i])} in {years[i]} to {number(values[i + 1])} in {years[i + 1]}"
            for i in np.flatnonzero(sudden)
        ]
        more = f", and changes suddenly again in {spans(years[1:][sudden][3:])}" * (len(found) > 3)
        unit = f" ({used.unit})" * (used.unit not in ("", FRACTION))
        yield (
            f"{label(used.path)}{unit}: the value changes {', and '.join(found[:3])}{more}."
            * bool(found)
        )


def _likely_mistake(used: Used, given: object, inventory: Inventory) -> LikelyMistake | None:
    """Only the given values count: interpolation spreads an error, so that no step shows it."""
    if not isinstance(given, Series) or not isinstance(given.values, Mapping):
        return None
    if used.unit == FRACTION and max(given.values.values()) < limit.SMALLEST_STEP:
        return None
    # A year outside the inventory matters only if the inventory's years are filled from it.
    years = inventory.results.years
    if not used.values[years > inventory.year].any():  # the data end with the reporting year
        years = years[years <= inventory.year]
    first = max((year for year in given.values if year <= years[0]), default=years[0])
    last = min((year for year in given.values if year >= years[-1]), default=years[-1])
    found = jump_in_size(
        {y: value for y, value in given.values.items() if first <= y <= last},
        is_steady=used.path[-1] in _STEADY,
    )
    return LikelyMistake(used.path, found[1], found[0]) if found else None
