"""What all measures share, and the measure that changes any input."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from numbers import Real
from typing import Any, ClassVar, Self

import numpy as np

from wasteguide.errors import InputError, check_name, listed
from wasteguide.inventory.national import LAST_YEAR, Inventory
from wasteguide.inventory.origins import Path, Problem, label
from wasteguide.inventory.scenarios.draft import (
    Draft,
    Name,
    find,
    given_in_place_of,
    keep_data_outside,
    updated,
)
from wasteguide.inventory.series import Input, as_series, spans
from wasteguide.methods import validate
from wasteguide.methods.validate import ROUNDING, Array

WASTE, METHANE, PEOPLE = "Gg waste", "Gg CH4", "people"


@dataclass(frozen=True, kw_only=True)
class Measure(ABC):
    """Something that is done from 1 January of ``start``."""

    start: int
    #: The first year with the whole effect. Until then, the measure grows in equal steps.
    full: int | None = None

    #: What to check if the measure moves nothing.
    if_idle: ClassVar[str] = ""

    def __post_init__(self) -> None:
        if self.start not in range(LAST_YEAR + 1):
            raise InputError(f"start is {self.start!r}. Give a year, such as 2030.")
        if self.full is not None and self.full not in range(int(self.start), LAST_YEAR + 1):
            raise InputError(f"full is {self.full!r}. Give a year from the start, {self.start}.")

    def phase(self, years: np.ndarray) -> Array:
        """How much of the measure is in place: 0 before the start, and 1 from ``full``."""
        steps = (self.full or self.start) - self.start + 1
        return np.clip((years - self.start + 1) / steps, 0, 1)

    @abstractmethod
    def check(self, baseline: Inventory) -> None:
        """Refuse a measure that does not fit the inventory."""

    @classmethod
    @abstractmethod
    def apply(cls, draft: Draft, measures: Mapping[str, Self]) -> None:
        """Change the draft's inputs by all the measures of this kind, whatever their order."""


@dataclass(frozen=True, kw_only=True)
class Moving(Measure):
    """A measure that moves a ``share`` of something. The shares of measures of one kind add."""

    share: float

    def __post_init__(self) -> None:
        super().__post_init__()
        if not isinstance(self.share, Real):
            raise InputError(f"share is {self.share!r}. Give one number, such as 0.3.")
        validate.fraction("share", self.share)

    def shares(self, years: np.ndarray) -> Array:
        """The share in each year."""
        return self.share * self.phase(years)


@dataclass(frozen=True, kw_only=True)
class OfSolidWaste(Moving):
    """A measure in some ``regions``, or else in all."""

    regions: Sequence[str] = ()

    def check(self, baseline: Inventory) -> None:
        if not baseline.regions:
            raise InputError("the inventory has no disposal sites. Give it a region.")
        for name in names(self.regions):
            check_name("region", name, baseline.regions)

    def acts_in(self, region: str) -> bool:
        """Whether this is one of its regions."""
        return not self.regions or region in names(self.regions)


def names(given: Sequence[str]) -> tuple[str, ...]:
    """One name, or several."""
    return (given,) if isinstance(given, str) else tuple(dict.fromkeys(given))


def together(shares: Mapping[str, Array], what: str, years: np.ndarray) -> Array:
    """The sum of what several measures take of one thing. They cannot take more than all."""
    total = sum(shares.values(), np.zeros(len(years)))
    if (wrong := total > 1 + ROUNDING).any():
        raise InputError(
            f"{quoted(shares)} together apply to {total[wrong][0]:.0%} of {what} in "
            f"{years[wrong][0]}. The shares of measures of one kind are added. Make them sum to 1 "
            "or less."
        )
    return np.minimum(total, 1)


def quoted(measures: Mapping[str, Any] | Sequence[str]) -> str:
    """Names of measures, for a message."""
    return listed(f"'{name}'" for name in measures)


def because(measures: Mapping[str, Any]) -> str:
    """The source of an input that these measures changed."""
    return f"Scenario: {listed(measures)}"


@dataclass(frozen=True, kw_only=True)
class Change(Measure):
    """New ``values`` for any inputs, or ``factors`` that multiply them.

    It changes only the inputs that you name, so you must say where the waste goes. If several
    changes name one input, the value with the later start holds, and all factors multiply it.
    """

    values: Mapping[Name, Input] = field(default_factory=dict)
    factors: Mapping[Name, Input] = field(default_factory=dict)

    def check(self, baseline: Inventory) -> None:
        if not self.values and not self.factors:
            raise InputError(
                "this measure changes nothing. Give values or factors, by the name of an input."
            )
        self._targets(baseline)

    def paths(self, baseline: Inventory) -> set[Path]:
        """The inputs that it changes."""
        return {path for part in self._targets(baseline) for path in part}

    def _targets(self, baseline: Inventory) -> tuple[dict[Path, Array], dict[Path, Array]]:
        """The values and the factors of each year. Those before the start have no meaning."""
        years = baseline.results.years
        found: tuple[dict[Path, Array], dict[Path, Array]] = ({}, {})
        for part, given in zip(found, (self.values, self.factors), strict=True):
            for name, value in given.items():
                path = find(name, baseline, may_be_new=given is self.values)
                try:
                    series = as_series(value)
                    series = replace(series, between=series.between or "linear")
                    filled = series.fill(years[years >= self.start], baseline.drivers).values
                except InputError as error:
                    raise InputError(*(Problem(path, text) for text in error.problems)) from None
                part[path] = np.concatenate([np.zeros(len(years) - len(filled)), filled])
        return found

    @classmethod
    def apply(cls, draft: Draft, measures: Mapping[str, Self]) -> None:
        baseline, years = draft.inventory, draft.years
        targets = {name: measure._targets(baseline) for name, measure in measures.items()}
        paths = dict.fromkeys(path for pair in targets.values() for part in pair for path in part)
        for path in paths:
            updated(draft.inputs, given_in_place_of(path, baseline))
        for path in paths:
            given = draft.inputs.get(path)
            values = draft.values(path)
            if given is not None and path not in baseline.results.used:  # such as a driver
                try:
                    values = as_series(given).fill(years, baseline.drivers).values
                except InputError:
                    text = (
                        f"to change this input, give it values or rules for all of {spans(years)}."
                    )
                    raise InputError(Problem(path, text)) from None
            setters = {n: measures[n] for n in measures if path in targets[n][0]}
            if len({measure.start for measure in setters.values()}) < len(setters):
                raise InputError(
                    f"{quoted(setters)} give {label(path)} a value from the same year. Keep one "
                    "measure, or give the measures different start years."
                )
            for name in sorted(setters, key=lambda name: setters[name].start):
                phase = setters[name].phase(years)
                values = values * (1 - phase) + targets[name][0][path] * phase
            scalers = {n: measures[n] for n in measures if path in targets[n][1]}
            for name, measure in scalers.items():
                values = values * (1 + (targets[name][1][path] - 1) * measure.phase(years))
            draft.put(path, values, because(setters | scalers))
            draft.inputs[path] = keep_data_outside(given, draft.inputs[path], years)
