"""The published tables in ``data/``: one CSV row for each value."""

import csv
from dataclasses import dataclass, replace
from functools import cache
from importlib.resources import files
from typing import Any

import numpy as np
from numpy.typing import NDArray

from wasteguide.errors import InputError, suggest

EDITIONS = ("2006", "2019")
# The 2019 Refinement replaces some tables and leaves the others of 2006 in force.
_IN_FORCE = {"2019": ("2019", "2006")}


@dataclass(frozen=True)
class Default:
    """One cell of a published table. Shares are fractions, even where printed in percent."""

    edition: str
    table: str
    quantity: str
    item: str
    case: str
    published: float | None  #: None where the table is blank
    low: float | None
    high: float | None
    unit: str
    note: str

    @property
    def value(self) -> float:
        """The published value. A blank is refused, never read as zero."""
        if self.published is None:
            raise InputError(
                f"{self.source} gives no {self.quantity} for {self.item} {self.case}".rstrip()
                + ". A blank is not zero: give a value of your own."
            )
        return self.published

    def in_years(self, years: np.ndarray) -> NDArray[np.float64]:
        """The value in each of these years."""
        return np.full(len(years), self.value)

    @property
    def source(self) -> str:
        """Where the value is printed, such as ``IPCC 2006, Table 3.3``."""
        by_ipcc = self.edition.isdigit() or self.quantity == "gwp" and self.edition.isupper()
        return f"IPCC {self.edition}, {self.table}" if by_ipcc else self.table

    @property
    def range_source(self) -> str:
        """Where ``low`` and ``high`` are printed, which may be another table than the value's."""
        _, elsewhere, number = self.note.partition("range from IPCC Table ")
        return f"IPCC {self.edition}, Table {number.split()[0]}" if elsewhere else self.source


@dataclass(frozen=True)
class Adapted(Default):
    """A default that is not printed for the case in hand, but follows from one that is."""

    how: str = ""

    @property
    def source(self) -> str:
        """The table, and how the value follows from it."""
        return f"{super().source} ({self.how})"


def _adapted(row: Default, how: str) -> Adapted:
    cells: dict[str, Any] = vars(row) | {"how": how}
    return Adapted(**cells)


def lent(row: Default, printed_for: str) -> Default:
    """A default in use for something else than it is printed for."""
    return _adapted(row, f"printed for: {printed_for.replace('_', ' ')}")


def derived(row: Default, value: float, how: str) -> Default:
    """A value that follows from the table of ``row``. It has no range."""
    return replace(_adapted(row, how), published=float(value), low=None, high=None)


@cache
def everything() -> tuple[Default, ...]:
    """Every value of every table, in the order of the files."""
    rows = []
    for path in sorted((files(__package__) / "data").iterdir(), key=lambda path: path.name):
        if path.name.endswith(".csv"):
            for cells in list(csv.reader(path.read_text(encoding="utf-8").splitlines()))[1:]:
                numbers = [float(text) if text else None for text in cells[5:8]]
                fields: list[Any] = [*cells[:5], *numbers, *cells[8:]]
                rows.append(Default(*fields))
    return tuple(rows)


@cache
def _index() -> dict[tuple[str, str], dict[tuple[str, str], Default]]:
    index: dict[tuple[str, str], dict[tuple[str, str], Default]] = {}
    for row in everything():
        index.setdefault((row.edition, row.quantity), {})[row.item, row.case] = row
    return index


def _in_force(quantity: str, edition: str) -> dict[tuple[str, str], Default]:
    edition = str(edition)
    for candidate in _IN_FORCE.get(edition, (edition,)):
        if (candidate, quantity) in _index():
            return _index()[candidate, quantity]
    editions = [e for e, q in _index() if q == quantity]
    if editions:
        raise InputError(f"Edition '{edition}' has no {quantity}. {suggest(edition, editions)}")
    known = sorted({q for _, q in _index()})
    raise InputError(f"There is no default called '{quantity}'. {suggest(quantity, known)}")


def select(quantity: str, *, edition: str = "2006") -> tuple[Default, ...]:
    """All the values of one quantity that are in force in an edition."""
    return tuple(_in_force(quantity, edition).values())


def lookup(quantity: str, item: str = "", case: str = "", *, edition: str = "2006") -> Default:
    """One value. A name that the table does not have is refused, with the nearest names."""
    rows = _in_force(quantity, edition)
    if (item, case) in rows:
        return rows[item, case]
    cases = [c for i, c in rows if i == item]
    wrong, known = (case, cases) if cases else (item, list(dict.fromkeys(i for i, _ in rows)))
    raise InputError(f"There is no default {quantity} for '{wrong}'. {suggest(wrong, known)}")
