"""A baseline with measures, and the part of the difference that belongs to each measure."""

from collections.abc import Mapping
from functools import cached_property
from itertools import combinations
from math import comb
from types import MappingProxyType

import numpy as np
import pandas as pd

from wasteguide.errors import InputError, check_name
from wasteguide.inventory.categories import CATEGORIES, subcategories
from wasteguide.inventory.national import Inventory
from wasteguide.inventory.scenarios.baselines import constant_populations
from wasteguide.inventory.scenarios.collection import Collection
from wasteguide.inventory.scenarios.diversion import Composting, LandfillBan
from wasteguide.inventory.scenarios.draft import Draft, check_past
from wasteguide.inventory.scenarios.measure import Change, Measure, Moving, quoted
from wasteguide.inventory.scenarios.sewers import Sewers
from wasteguide.inventory.scenarios.sites import (
    CloseDumps,
    GasCapture,
    restore_recovery,
    set_recovery_aside,
)
from wasteguide.methods.validate import Array

#: The order in which the waste meets the measures. Each acts on what the earlier ones leave.
STAGES: tuple[type[Measure], ...] = (
    Change, Collection, Composting, LandfillBan, CloseDumps, Sewers, GasCapture,
)  # fmt: skip
QUANTITIES = ("co2_emitted", "ch4_emitted", "n2o_emitted", "co2e")
#: The split calculates every combination of the measures: 1,024 inventories for this many.
MOST_SPLIT = 10

Chosen = frozenset[str]


class Scenario:
    """A ``baseline`` with ``measures``, by name. Their order makes no difference.

    Masses are in Gg, and ``co2e`` is Gg of CO2 equivalent. A negative effect is a reduction.
    """

    def __init__(self, baseline: Inventory, measures: Mapping[str, Measure]) -> None:
        self.baseline = baseline
        self.measures = MappingProxyType(_checked(baseline, measures))
        self._years = pd.Index(baseline.results.years, name="year")
        self._emissions: dict[Chosen, Array] = {}
        draft = self._draft(frozenset(measures))
        moving = {name for (name, _), amount in draft.moved.items() if amount.any()}
        if idle := [
            f"{name}: this measure has no effect from {measure.start}. {measure.if_idle}"
            for name, measure in measures.items()
            if name not in moving and isinstance(measure, Moving) and measure.share
        ]:
            raise InputError(*idle)
        #: The baseline with all the measures. Some of its waste is restated as the deposits of
        #: streams, so ``results.flow`` and the checks of an inventory do not apply to it.
        self.inventory = draft.inventory
        #: What each measure moves in each year: waste, methane or people.
        self.moved = pd.DataFrame(
            {
                f"{n} ({u})": v
                for name in measures
                for (n, u), v in draft.moved.items()
                if n == name
            },
            self._years,
        )
        self.notes = tuple(dict.fromkeys(draft.notes))  #: what the measures assume
        old = {warning.path for warning in baseline.results.warnings}
        new = [warning for warning in self.inventory.results.warnings if warning.path not in old]
        #: Likely mistakes, other than those of the inventory itself.
        self.warnings = tuple(
            dict.fromkeys([*constant_populations(baseline), *draft.warnings, *new])
        )

    def _draft(self, chosen: Chosen) -> Draft:
        """The baseline with some of the measures."""
        draft, measures = Draft(self.baseline), {n: self.measures[n] for n in sorted(chosen)}
        if not measures:
            return draft
        changes = [m.paths(self.baseline) for m in measures.values() if isinstance(m, Change)]
        try:
            for kind in STAGES:
                stage = {name: m for name, m in measures.items() if isinstance(m, kind)}
                if kind is GasCapture and draft.waiting:
                    restore_recovery(draft, self.baseline, set().union(*changes))
                    draft.rebuild()
                if stage:
                    kind.apply(draft, stage)
                if kind is Change:
                    set_recovery_aside(draft)
                if stage:
                    draft.rebuild()
            start = int(min(measure.start for measure in measures.values()))
            fix = "Give this input, or its driver, your own values for all years in the baseline."
            check_past(self.baseline, draft.inventory, start, fix)
        except InputError as error:
            context = f"With {quoted(measures)}: "
            if len(measures) < len(self.measures):
                context = (
                    "To split the effect, every combination of the measures must be possible. Put "
                    "inputs that depend on each other in one Change. "
                    f"With only {quoted(measures)}: "
                )
            raise InputError(*(context + text for text in error.problems)) from None
        return draft

    def _emitted(self, chosen: Chosen) -> Array:
        """With some of the measures, as (categories, years, quantities)."""
        if chosen not in self._emissions:
            is_all = len(chosen) == len(self.measures)
            results = (self.inventory if is_all else self._draft(chosen).inventory).results
            found = np.zeros((len(subcategories()), len(self._years), len(QUANTITIES)))
            for table in (category.sources(results) for category in CATEGORIES):
                rows = pd.Index(subcategories()).get_indexer(pd.Index(table["category"]))
                values = table.reindex(columns=QUANTITIES, fill_value=0).to_numpy(dtype=float)
                np.add.at(found, (rows, self._years.get_indexer(pd.Index(table["year"]))), values)
            self._emissions[chosen] = found
        return self._emissions[chosen]

    def _added(self, name: str, others: Chosen) -> Array:
        """What a measure changes when the others are in place."""
        change = self._emitted(others | {name}) - self._emitted(others)
        change[:, self._years < self.measures[name].start] = 0  # only rounding
        return change

    def _share_of(self, name: str) -> Array:
        """The Shapley value: what the measure adds, averaged over all orders."""
        others = sorted(self.measures.keys() - {name})
        return np.sum(
            [
                self._added(name, frozenset(before)) / comb(len(others), count)
                for count in range(len(others) + 1)
                for before in combinations(others, count)
            ],
            axis=0,
        ) / len(self.measures)

    @property
    def table(self) -> pd.DataFrame:
        """Gg CO2e by year: ``baseline``, ``scenario`` and ``difference``."""
        old, new = (item.results.total["co2e"] for item in (self.baseline, self.inventory))
        return self._frame({"baseline": old, "scenario": new, "difference": new - old})

    @cached_property
    def _effects(self) -> dict[str, Array]:
        if len(self.measures) > MOST_SPLIT:
            raise InputError(
                f"The effect can be split among {MOST_SPLIT} measures at most, and not "
                f"{len(self.measures)}. Combine some measures, or use the inventory of one "
                "scenario as the baseline of the next scenario."
            )
        return {name: self._share_of(name) for name in self.measures}

    @property
    def effects(self) -> pd.DataFrame:
        """A row for each measure, category and year, with each gas and ``co2e``.

        In each category and year, the effects sum to the scenario less the baseline.
        """
        index = pd.MultiIndex.from_product(
            [list(self.measures), list(subcategories()), self._years],
            names=["measure", "category", "year"],
        )
        values = np.reshape([*self._effects.values()], (len(index), len(QUANTITIES)))
        frame = pd.DataFrame(values, index, QUANTITIES).reset_index()
        frame.attrs["gwp"] = self.baseline.gwp
        return frame

    def by(self, level: str, quantity: str = "co2e") -> pd.DataFrame:
        """The difference by year, with a column for each ``"measure"`` or each ``"category"``."""
        check_name("level", level, ("measure", "category"))
        at = self._position(quantity)
        if level == "measure":
            return self._frame({n: v[..., at].sum(axis=0) for n, v in self._effects.items()})
        change = self._emitted(frozenset(self.measures)) - self._emitted(frozenset())
        return self._frame(dict(zip(subcategories(), change[..., at], strict=True)))

    def alone(self, quantity: str = "co2e") -> pd.DataFrame:
        """The effect by year of each measure with no other. These do not sum to the difference."""
        at = self._position(quantity)
        return self._frame(
            {name: self._added(name, frozenset())[..., at].sum(axis=0) for name in self.measures}
        )

    @staticmethod
    def _position(quantity: str) -> int:
        check_name("quantity", quantity, QUANTITIES)
        return QUANTITIES.index(quantity)

    def _frame(self, columns: Mapping[str, Array | pd.Series]) -> pd.DataFrame:
        frame = pd.DataFrame(dict(columns), self._years)
        frame.attrs["gwp"] = self.baseline.gwp
        return frame

    def __repr__(self) -> str:
        return f"<Scenario for {self.baseline.name}, to {self._years[-1]}: {quoted(self.measures)}>"


def _checked(baseline: Inventory, measures: Mapping[str, Measure]) -> dict[str, Measure]:
    if not isinstance(measures, Mapping) or not all(
        isinstance(name, str) and isinstance(item, STAGES) for name, item in measures.items()
    ):
        raise InputError(
            "Give each measure a name: {'Compost': Composting(start=2030, share=0.3)}."
        )
    if baseline.year == baseline.last_year:
        raise InputError(
            f"The inventory has no years after its reporting year, {baseline.year}. Extend it with "
            "baseline() first."
        )
    problems = []
    for name, measure in measures.items():
        try:
            if not baseline.year < measure.start <= baseline.last_year:
                raise InputError(
                    f"this measure starts in {measure.start}. Give a year from {baseline.year + 1} "
                    f"to {baseline.last_year}. Any action until {baseline.year} is part of the "
                    "inventory."
                )
            measure.check(baseline)
        except InputError as error:
            problems += [f"{name}: {text}" for text in error.problems]
    if problems:
        raise InputError(*problems)
    return dict(measures)
