"""Turn inputs into checked yearly arrays, and keep a record of where each came from."""

from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from typing import Self

import numpy as np

from wasteguide.defaults import Default
from wasteguide.defaults.activity import Dated
from wasteguide.errors import InputError, suggest
from wasteguide.inventory.series import GIVEN, Input, Series, as_series, spans
from wasteguide.methods.validate import Array
from wasteguide.methods.wastewater import AS_A_FACTOR, MOST_ADDED, MOST_BO

#: The place of an input in an inventory, such as ``("regions", "North", "streams", "food", "k")``.
Path = tuple[str, ...]

#: Gives an input's default, if it has one.
DefaultOf = Callable[[], Default] | None

FRACTION = "fraction"
PER_PERSON = "t/person/yr"
#: The unit of a multiple that adds to a load, and so is at least 1.
FACTOR = "factor"
#: The source of a value that was in a blank workbook, and that the user did not replace.
SAMPLE = "Sample value of the blank Waste Model"
#: How the source starts, if a starting inventory has supplied the value.
STATISTIC, ASSUMPTION = "Published statistic: ", "Assumption, to replace: "
_NOT_YOURS = {SAMPLE: "sample", STATISTIC: "statistic", ASSUMPTION: "assumption"}
# The most that a value in these units can be, and the likely cause if it is more.
_CEILINGS = {
    FRACTION: (1, "It must be a fraction from 0 to 1: write 80% as 0.8."),
    PER_PERSON: (20, "Give tonnes per year: write 560 kg as 0.56."),
    "g/kg": (1000, "Give grams of gas per kg of waste."),
    "g/t": (1e6, "Give grams of gas per tonne of waste."),
    "kg/kg": (MOST_BO, "Give kg per kg."),
    "kg/m3": (500, "Give kg per m3: write 4,100 mg/L as 4.1."),
    "kg N2O-N/kg N": (1, "It is a share of the nitrogen: write 1.6% as 0.016."),
    FACTOR: (MOST_ADDED, AS_A_FACTOR),
}
_FLOORS = {FACTOR: (1, AS_A_FACTOR)}


def limits(unit: str) -> tuple[tuple[float, str], tuple[float, str]]:
    """The least and the most that a value in this unit can be, each with its advice."""
    return _FLOORS.get(unit, (0, "It must be zero or more.")), _CEILINGS.get(unit, (np.inf, ""))


class Problem(str):
    """A message that records which input it is about, so that a file can name the cell."""

    path: Path
    text: str
    year: int | None  #: the first year that it is about

    def __new__(cls, path: Path, text: str, year: int | None = None) -> Self:
        self = super().__new__(cls, f"{label(path)}: {text}" if path else text)
        self.path, self.text, self.year = path, text, year
        return self

    def __getnewargs__(self) -> tuple:
        return self.path, self.text, self.year


class LikelyMistake(Problem):
    """A check's finding that is probably an error. Commands print it as a warning."""


def label(path: Path) -> str:
    """A path as a reader sees it: ``North › streams › food › k``."""
    return " › ".join(path[1:] if path[0] == "regions" and len(path) > 1 else path)


@dataclass(frozen=True, eq=False)
class Used:
    """The values that one input took in each year, and where they came from."""

    path: Path
    unit: str
    values: Array
    how: tuple[str, ...]  #: for each year: "given", "default", or how it was filled
    source: str  #: the user's own words, or the published table
    default: Default | None  #: None if the value is the user's
    #: The years that have a value of their own. Empty if one number stands for all years.
    dates: tuple[int, ...] = ()
    copy_of: Default | None = None  #: the default that the user's value only repeats
    usual: Default | None = None  #: the default for this input, whether it is used or not

    @property
    def published(self) -> Default | None:
        """The default behind the values, whether the user left it blank or typed it."""
        return self.default or self.copy_of

    @property
    def origin(self) -> str:
        """``"default"``, ``"sample"``, ``"statistic"``, ``"assumption"`` or ``"yours"``."""
        kinds = (kind for start, kind in _NOT_YOURS.items() if self.source.startswith(start))
        return "default" if self.default else next(kinds, "yours")

    @property
    def citation(self) -> str:
        """The origin with its source, for a reader."""
        if self.origin == "yours":
            same = f". It equals the default of {self.copy_of.source}" if self.copy_of else ""
            return f"Yours: {self.source or 'no source is given'}{same}"
        return f"Default: {self.source}" if self.default else self.source


def _repeats(values: Array, row: Default, years: np.ndarray) -> bool:
    """Whether the values are the default's: of each year, or of one of its dates."""
    dated = [value for _, value in row.by_year] if isinstance(row, Dated) else []
    copies = [row.in_years(years), *map(np.array, dated)]
    return any(np.abs(values - copy).max() < 1e-9 for copy in copies)


@dataclass
class Ledger:
    """Collects what is used, notes and problems. A value with a problem comes back as NaN."""

    years: np.ndarray
    drivers: Mapping[str, Input]
    used: dict[Path, Used] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    warnings: list[LikelyMistake] = field(default_factory=list)

    def refuse(self, path: Path, text: str, year: int | None = None) -> None:
        """Record a problem."""
        self.problems.append(Problem(path, text, year))

    def note(self, path: Path, text: str) -> None:
        """Record something that the compiler should know."""
        self.notes.append(f"{label(path)}: {text}")

    def warn(self, path: Path, text: str, year: int | None = None) -> None:
        """Record an assumption that is probably wrong."""
        self.warnings.append(LikelyMistake(path, text, year))

    @contextmanager
    def at(self, path: Path) -> Iterator[None]:
        """Record an ``InputError`` as a problem of this input."""
        try:
            yield
        except InputError as error:
            for problem in error.problems:
                self.refuse(path, problem)

    def choice(self, path: Path, value: str, known: Collection[str]) -> bool:
        """Whether ``value`` is one of ``known``. If not, that is a problem."""
        if value not in known:
            self.refuse(path, f"'{value}' is not known here. {suggest(value, known)}")
        return value in known

    def when(self, wrong: np.ndarray, values: Array) -> str:
        """The years in which something is wrong, and the first such value."""
        return f"{values[wrong][0]:.10g}" + (
            "" if wrong.all() else f" in {spans(self.years[wrong])}"
        )

    def take(
        self,
        path: Path,
        given: Input | None,
        unit: str,
        default: DefaultOf = None,
        missing: str = "there is no default. Give a value.",
    ) -> Array:
        """The user's value for each year, or else the default."""
        with self.at(path):
            if given is not None:
                self.used[path] = self._yours(path, as_series(given), unit, default)
            elif default:
                self.used[path] = self._default(path, default(), unit)
            else:
                raise InputError(missing)
            return self.used[path].values
        return np.full(len(self.years), np.nan)

    def _default(self, path: Path, row: Default, unit: str) -> Used:
        dates: tuple[int, ...] = ()
        if isinstance(row, Dated):
            dates = tuple(year for year, _ in row.by_year)
            whole = path[:-1] if row.quantity == "composition" else path
            for text in row.notes:
                self.note(whole, text)
            for text in row.warnings:
                self.warn(whole, text)
        how = ("default",) * len(self.years)
        return Used(path, unit, row.in_years(self.years), how, row.source, row, dates, usual=row)

    def _yours(self, path: Path, series: Series, unit: str, default: DefaultOf) -> Used:
        _, values, how = series.fill(self.years, self.drivers)
        dates = tuple(series.values) if isinstance(series.values, Mapping) else ()
        usual = copy_of = None
        with suppress(InputError):  # the tables have gaps
            if default and _repeats(values, usual := default(), self.years):
                copy_of = usual
        used = Used(path, unit, values, how, series.source, None, dates, copy_of, usual)
        self._check(used)
        return used

    def constant(
        self,
        path: Path,
        given: Input | None,
        unit: str,
        default: DefaultOf = None,
        missing: str = "there is no default. Give a value.",
    ) -> float:
        """As :meth:`take`, for what must be above zero and may not vary by year."""
        values = self.take(path, given, unit, default, missing)
        if np.ptp(values) > 0 or values[0] == 0:
            self.refuse(path, "give one value above zero, the same for all years.")
        return float(values[0])

    def _check(self, used: Used) -> None:
        (floor, too_low), (ceiling, fix) = limits(used.unit)
        for wrong, rule in (
            (used.values < floor, too_low),
            (used.values > ceiling, fix),
        ):
            if wrong.any():
                typed = wrong & (np.array(used.how) == GIVEN)
                how = used.how[int(np.argmax(wrong))]
                wrong = typed if typed.any() else wrong  # the filled years only repeat it
                filled = "" if typed.any() else f" The value was {how}: choose another rule."
                raise InputError(f"the value is {self.when(wrong, used.values)}. {rule}{filled}")
