"""Turn arguments into float arrays, and refuse values that cannot be right."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from wasteguide.errors import InputError

Array = NDArray[np.float64]

#: Sums of decimal numbers miss their total by about this much.
ROUNDING = 1e-12
#: The part by which published shares may miss 100%, or parts their total, because of rounding.
ROUNDED = 0.02

_LARGEST = np.finfo(float).max
_SMALLEST = np.finfo(float).tiny


def within(name: str, values: ArrayLike, low: float, high: float, rule: str) -> Array:
    """``values`` as an array; the first one outside ``low``..``high`` is refused with ``rule``."""
    try:
        array = np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        raise InputError(f"{name} must be a number or an array of numbers.") from None
    if array.size and not (array.min() >= low and array.max() <= high):  # also true of NaN
        place = tuple(np.argwhere(~((array >= low) & (array <= high)))[0].tolist())
        where = f"{name}{list(place)}" if place else name
        if np.isnan(array[place]):
            raise InputError(f"{where} is missing (NaN). Give a number: a blank is not zero.")
        raise InputError(f"{where} is {array[place]:g}. {rule}")
    return array


def mass(name: str, values: ArrayLike) -> Array:
    """Finite amounts of zero or more."""
    return within(name, values, 0, _LARGEST, "It must be finite, and zero or more.")


def positive(name: str, values: ArrayLike) -> Array:
    """Finite values above zero."""
    return within(name, values, _SMALLEST, _LARGEST, "It must be finite and above zero.")


def fraction(name: str, values: ArrayLike) -> Array:
    """Shares from 0 to 1."""
    return within(name, values, 0, 1, "It must be a fraction from 0 to 1: write 80% as 0.8.")


def series(name: str, values: ArrayLike) -> Array:
    """Masses with the years along the last axis."""
    if hasattr(values, "columns"):
        raise InputError(
            f"{name} is a DataFrame, but years must run along the last axis. With one row per "
            "year, pass table.to_numpy().T."
        )
    array = mass(name, values)
    if array.ndim == 0:
        raise InputError(f"{name} must contain one value per year, such as [100, 100, 0].")
    return array
