"""One cell of a common reporting table through all the years: numbers, or keys with their reasons.

NO says that something does not exist in the country. Only the user can know that.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from wasteguide.methods.validate import Array

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory


class Reason(NamedTuple):
    """A notation key, and why it is used. With no key, it is a remark on a number."""

    key: str
    text: str  #: for the documentation box
    advice: str = ""  #: to the compiler, and not for the submission

    def __str__(self) -> str:
        return f"{self.key}: {self.text}" if self.key else self.text


@dataclass(frozen=True, eq=False)
class Cell:
    """Its number in each year, which is NaN where a key stands."""

    values: Array
    #: For each reason, whether it applies in each year.
    reasons: Mapping[Reason, np.ndarray] = field(default_factory=dict)

    @classmethod
    def key(cls, reason: Reason, count: int) -> "Cell":
        """One key in ``count`` years."""
        return cls(np.full(count, np.nan), {reason: np.ones(count, dtype=bool)})

    @property
    def is_key(self) -> np.ndarray:
        """Whether it has no number, by year."""
        return np.isnan(self.values)

    def unless(self, years: ArrayLike, other: "Cell | Reason") -> "Cell":
        """This cell, with another cell or a key in the ``years`` that are true."""
        if not (chosen := np.asarray(years, dtype=bool)).any():
            return self
        other = Cell.key(other, len(self.values)) if isinstance(other, Reason) else other
        parts = [(self.reasons, ~chosen), (other.reasons, chosen)]
        return Cell(
            np.where(chosen, other.values, self.values),
            _merged((why, at & part) for reasons, part in parts for why, at in reasons.items()),
        )

    def or_key(self, other: "Cell | Reason") -> "Cell":
        """This cell, with a key in the place of each zero."""
        return self.unless(self.values == 0, other)

    def remark(self, text: str, years: ArrayLike = True, advice: str = "") -> "Cell":
        """This cell, with a remark on its numbers in the ``years`` that are true."""
        new = Reason("", text, advice), np.logical_and(years, ~self.is_key)
        return Cell(self.values, _merged([*self.reasons.items(), new]))

    def reasons_at(self, at: int) -> list[Reason]:
        """The reasons and remarks of one year, by that year's position."""
        return [reason for reason, years in self.reasons.items() if years[at]]

    def shown(self, at: int) -> float | str:
        """The number of one year, or its keys, such as ``"NA,NO"``."""
        if not np.isnan(value := self.values[at]):
            return float(value) + 0.0  # never -0
        return ",".join(sorted({reason.key for reason in self.reasons_at(at)}))


#: Cells by the code of their row and the name of their column.
Cells = dict[tuple[str, str], Cell]


def _merged(pairs: Iterable[tuple[Reason, np.ndarray]]) -> dict[Reason, np.ndarray]:
    found: dict[Reason, np.ndarray] = {}
    for reason, years in pairs:
        if years.any():
            found[reason] = found[reason] | years if reason in found else years
    return found


def total(cells: Iterable[Cell]) -> Cell:
    """The sum of the numbers. In a year with no number, it has the keys of all the cells."""
    parts = list(cells)
    values = np.array([cell.values for cell in parts])
    empty = np.isnan(values).all(axis=0)
    keys = ((why, at & empty) for cell in parts for why, at in cell.reasons.items() if why.key)
    return Cell(np.where(empty, np.nan, np.nansum(values, axis=0)), _merged(keys))


def own_key(inventory: "Inventory", code: str) -> Reason | None:
    """The notation key that the user gives a subcategory."""
    if not (key := inventory.reporting.notation.get(code)):
        return None
    if reason := inventory.reporting.reasons.get(code):
        return Reason(key, reason)
    advice = (
        f"Give the reason for your notation key for {code} under Source, in the sheet Settings."
    )
    return Reason(key, f"the compiler has given this key to {code}.", advice)


def no_estimate(inventory: "Inventory", code: str) -> Reason:
    """The key of a subcategory with no estimate: the user's, or else NE."""
    return own_key(inventory, code) or no_data(code)


def no_data(code: str) -> Reason:
    """NE for a subcategory."""
    advice = f"If {code} does not occur, give it the key NO in the sheet Settings."
    return Reason("NE", f"the inventory has no activity data for {code}.", advice)


def not_subtracted(what: str) -> tuple[Reason, Reason]:
    """The keys of an amount such as recovery: if it is not given, and if it is given as 0."""
    text = f"no amount of {what} was given, so nothing is subtracted."
    unknown = Reason("NE", text, f"If there is no {what}, give an amount of 0.")
    return unknown, Reason("NO", f"the amount of {what} is 0.")


def not_given(what: str, is_zero: ArrayLike, count: int) -> Cell:
    """The key of an amount that is not subtracted: NO in the years when the user gives 0."""
    unknown, zero = not_subtracted(what)
    return Cell.key(unknown, count).unless(is_zero, zero)
