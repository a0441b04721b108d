"""An inventory continued to a later year, by rules that the user states."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from numbers import Real
from typing import Any, Literal

import numpy as np
import pandas as pd

from wasteguide.errors import InputError, check_name
from wasteguide.inventory.national import LAST_YEAR, Inventory
from wasteguide.inventory.origins import LikelyMistake, Path, Problem, Used, label
from wasteguide.inventory.paths import build, flatten
from wasteguide.inventory.scenarios.draft import (
    Name,
    check_past,
    find,
    given_in_place_of,
    keep_data_outside,
    updated,
)
from wasteguide.inventory.series import GIVEN, MARKS, Input, Series, as_series, spans
from wasteguide.methods.validate import Array

#: A yearly rate of growth above this is probably a percentage.
MOST_GROWTH = 0.2
_PLAIN = ("constant", "trend", "zero")
_RULE = "Rule of the baseline: "


@dataclass(frozen=True)
class Growth:
    """The input grows by ``rate`` a year: 0.02 is 2%, and a negative rate is a decline."""

    rate: float

    def __post_init__(self) -> None:
        if not isinstance(self.rate, Real) or not abs(float(self.rate)) <= MOST_GROWTH:
            raise InputError(
                f"The rate of growth is {self.rate!r}. Give a fraction from {-MOST_GROWTH} to "
                f"{MOST_GROWTH}: write 2% as 0.02. For a faster change, give values by year."
            )


@dataclass(frozen=True)
class Follow:
    """The input changes in proportion to ``series``, such as a projection of the population."""

    series: Input


#: ``"constant"``, ``"trend"`` or ``"zero"``; a growth; a series to follow; or values by year, which
#: are joined by straight lines.
Rule = Literal["constant", "trend", "zero"] | Growth | Follow | Mapping[int, float] | Series


def baseline(
    inventory: Inventory,
    until: int = 2050,
    *,
    rules: Mapping[Name, Rule] | None = None,
    otherwise: Literal["constant", "trend"] | None = None,
) -> Inventory:
    """The inventory continued to ``until``. Its reporting year and all earlier years stay the same.

    An input with no rule keeps what it has: its one number, its default, its own later data, or
    its own rule ``after``. :func:`assumptions` lists the result.

    :param rules: for the years after the reporting year, by the name of an input in
        ``results.origins``. A rule replaces the input's own data for those years.
    :param otherwise: for each series that would still end too early. Without it, that is refused.
    """
    if until not in range(inventory.year + 1, LAST_YEAR + 1):
        raise InputError(
            f"until is {until!r}. Give a year after the reporting year, {inventory.year}."
        )
    if otherwise is not None:
        check_name("rule for all other inputs", otherwise, _PLAIN[:2])
    years = np.arange(int(inventory.first_year), int(until) + 1)
    own = flatten(inventory)
    inputs: dict[Path, Any] = own | {
        ("last_year",): int(until),
        ("reporting_year",): inventory.year,
    }
    chosen = {find(name, inventory): rule for name, rule in (rules or {}).items()}
    for path in chosen:
        updated(inputs, given_in_place_of(path, inventory))
    problems: list[str] = []
    for path, rule in chosen.items():
        try:
            series = _continued(inventory, path, own.get(path), rule, years)
            inputs[path] = keep_data_outside(own.get(path), series, years)
        except InputError as error:
            problems += [Problem(path, text) for text in error.problems]
    for path, end in _ending_early(inventory, inputs, int(until)).items():
        if otherwise:
            inputs[path] = replace(inputs[path], after=otherwise)
        elif path not in chosen:
            text = (
                f"the data end in {end}, and no rule extends them to {until}. Name this input in "
                "'rules', or give a rule for all such inputs: otherwise='constant' or 'trend'."
            )
            problems.append(Problem(path, text))
    if problems:
        raise InputError(*problems)
    longer = build(inputs)
    check_past(
        inventory,
        longer,
        inventory.year + 1,
        "If this input follows a driver, also give the driver a rule.",
    )
    return longer


def _ending_early(inventory: Inventory, inputs: Mapping[Path, Any], until: int) -> dict[Path, int]:
    """The last year of each series that is needed, ends before ``until``, and has no rule."""
    series = {path: value for path, value in inputs.items() if isinstance(value, Series)}
    followed = {item.driver for item in series.values() if item.after in ("driver", "overlap")}
    return {
        path: max(item.values)
        for path, item in series.items()
        if isinstance(item.values, Mapping)
        and max(item.values) < until
        and not item.after
        and (path in inventory.results.used or path[-1] in followed)
    }


def _continued(
    inventory: Inventory, path: Path, given: Any, rule: Rule, years: np.ndarray
) -> Series:
    """An input's past, and then its rule."""
    past, later = years[years <= inventory.year], years[years > inventory.year]
    if used := inventory.results.used.get(path):
        values, source = used.values[: len(past)], used.source.partition(_RULE)[0].rstrip(". ")
    else:  # a driver, which need not cover the early years
        series = as_series(given)
        past = past[past >= min(series.values)] if isinstance(series.values, Mapping) else past
        if not len(past):
            raise InputError(f"this input has no data up to {inventory.year}. Remove its rule.")
        values, source = series.fill(past, inventory.drivers).values, series.source
    known = dict(zip(past.tolist(), values.tolist(), strict=True))
    future, words = _future(known, rule, later, inventory)
    return Series(
        known | dict(zip(later.tolist(), future.tolist(), strict=True)),
        ". ".join(filter(None, [source, _RULE + words])),
    )


def _future(
    known: dict[int, float], rule: Any, later: np.ndarray, inventory: Inventory
) -> tuple[Array, str]:
    """The values of the later years, and the rule in words."""
    last = inventory.year
    if isinstance(rule, str):
        check_name("rule", rule, _PLAIN)
        return replace(Series(known), after=rule).fill(later).values, MARKS[rule]  # type: ignore[arg-type]
    if isinstance(rule, Growth):
        return known[last] * (1 + rule.rate) ** (later - last), f"{rule.rate:+.2%} per year"
    if isinstance(rule, Follow):
        guide = as_series(rule.series)
        guide = replace(guide, between=guide.between or "linear")
        series = Series({last: known[last]}, after="driver", driver="the series to follow")
        values = series.fill(later, {**inventory.drivers, series.driver: guide}).values
        return values, f"in proportion to {guide.source or 'your series'}"
    if not hasattr(rule, "items") and not isinstance(getattr(rule, "values", None), Mapping):
        raise InputError(
            f"{rule!r} is not a rule. Give 'constant', 'trend', 'zero', Growth(0.02), "
            "Follow(series), or values by year."
        )
    series = as_series(rule)
    assert isinstance(series.values, Mapping)
    if early := [year for year in series.values if year <= last]:
        raise InputError(
            f"the rule has values for {spans(early)}, but the past cannot change. Give only years "
            f"after {last}, or use Follow(series)."
        )
    joined = {last: known[last]} | dict(series.values)
    series = replace(series, values=joined, between=series.between or "linear")
    words = f"your values for {spans(list(joined)[1:])}"
    words += f" ({series.source})" if series.source else ""
    return series.fill(later, inventory.drivers).values, words


def assumptions(inventory: Inventory) -> pd.DataFrame:
    """Each input of a baseline: its value in the reporting year and in the last, and its rule."""
    results = inventory.results
    at = inventory.year - int(results.years[0])
    rows = {
        label(path): (
            used.values[at],
            used.values[-1],
            used.unit,
            used.origin,
            _rule(used, at, results.years),
        )
        for path, used in results.used.items()
    }
    columns = ["reported", "projected", "unit", "origin", "rule"]
    return pd.DataFrame(rows.values(), pd.Index(rows, name="input"), columns)


def _rule(used: Used, at: int, years: np.ndarray) -> str:
    if _RULE in used.source:
        return used.source.partition(_RULE)[2]
    if not np.ptp(used.values) and (used.default or not used.dates):
        return "the same in all years"
    if used.default:
        return "the default for each year"
    how = np.array(used.how[at + 1 :], dtype=object)
    how[np.isin(how, (GIVEN, MARKS["linear"], MARKS["step"]))] = "your data"
    return "; ".join(f"{m}: {spans(years[at + 1 :][how == m])}" for m in dict.fromkeys(how))


def constant_populations(inventory: Inventory) -> list[LikelyMistake]:
    """A population that stops changing only because its data end."""
    years, found = inventory.results.years, []
    for path, used in inventory.results.used.items():
        held = (np.array(used.how) == MARKS["constant"]) & (years > inventory.year)
        if used.unit == "people" and held.any():
            text = (
                f"the population is held constant in {spans(years[held])}. If the population will "
                "change, give it a rule in the baseline."
            )
            found.append(LikelyMistake(path, text, int(years[held][0])))
    return found
