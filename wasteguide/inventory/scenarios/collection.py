"""The measure that brings uncollected waste to the sites."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from wasteguide.defaults.burning import OPEN
from wasteguide.errors import InputError, check_name
from wasteguide.inventory.categories.biological.checks import municipal_treated
from wasteguide.inventory.categories.burning.inputs import OWN
from wasteguide.inventory.categories.burning.passed_on import Masses, added
from wasteguide.inventory.categories.burning.sources import Burned
from wasteguide.inventory.national import Inventory
from wasteguide.inventory.scenarios.deposits import (
    change_deposits,
    deposited,
    fix_default_composting,
    routed,
)
from wasteguide.inventory.scenarios.draft import Draft
from wasteguide.inventory.scenarios.measure import (
    WASTE,
    OfSolidWaste,
    because,
    names,
    quoted,
    together,
)
from wasteguide.methods.swds import part_of
from wasteguide.methods.validate import Array

ELSEWHERE, ROUTE = "elsewhere", "open_burned"


@dataclass(frozen=True, kw_only=True)
class Collection(OfSolidWaste):
    """A ``share`` of the municipal waste that is not collected goes to the region's sites.

    Open burning (5.C.2) falls by that share. The waste keeps its composition.
    """

    #: Where the waste is now: records of open burning, by name; ``"open_burned"``, the regions'
    #: route; and ``"elsewhere"``, their waste with no known destination. By default, all of them.
    sources: Sequence[str] = ()

    if_idle = (
        "This measure requires municipal waste that is burned in the open, or that is generated "
        "and has no destination. Give that waste in the inventory."
    )

    def takes(self, source: str) -> bool:
        """Whether this is one of its sources."""
        return not self.sources or source in names(self.sources)

    def check(self, baseline: Inventory) -> None:
        super().check(baseline)
        records = _open_fires(baseline)
        for source in names(self.sources):
            check_name("source of waste", source, (ELSEWHERE, ROUTE, *records))
        if records and not self.sources and not all(map(self.acts_in, baseline.regions)):
            raise InputError(
                f"the open burning in {quoted(records)} belongs to no region. State which waste "
                "these regions collect: give sources, from "
                f"{quoted([ELSEWHERE, ROUTE, *records])}."
            )
        for name, item in records.items():
            if self.takes(name) and not item.composition:
                raise InputError(
                    f"the waste of '{name}' has no composition, so its methane in a site is not "
                    "known. Give its composition instead of its dry matter and carbon."
                )

    @classmethod
    def apply(cls, draft: Draft, measures: Mapping[str, Self]) -> None:
        fix_default_composting(draft)
        regions, free = draft.inventory.regions, _unclaimed(draft)
        arriving = _from_records(draft, measures)
        for region in regions:
            here = {name: m for name, m in measures.items() if m.acts_in(region)}
            taken: dict[str, Masses] = {}
            for source, part in ((ELSEWHERE, free), (ROUTE, 1)):
                masses = {c: mass * part for c, mass in routed(draft, region, source).items()}
                shares = {n: m.shares(draft.years) for n, m in here.items() if m.takes(source)}
                share = together(shares, f"the waste '{source}' of {region}", draft.years)
                taken[source] = {c: mass * share for c, mass in masses.items()}
                for name, own in shares.items():
                    draft.record(name, WASTE, amount := own * sum(masses.values()))
                    if source == ELSEWHERE and amount.any():
                        draft.notes.append(
                            f"{name}: the waste with no known destination is assumed to be "
                            "uncollected, and to emit nothing now. If it is recycled or "
                            "incinerated, omit 'elsewhere' from the sources."
                        )
                route = ("regions", region, "municipal", "diverted", source)
                for path in [path for path in draft.inputs if path[:-1] == route]:
                    draft.put(path, draft.values(path) * (1 - share), because(here))
            parts = [item for masses in taken.values() for item in masses.items()]
            change = added([*parts, *arriving[region]])
            change_deposits(draft, region, change, because(here), taken[ROUTE])


def _open_fires(inventory: Inventory) -> dict[str, Burned]:
    """The records of municipal waste that is burned in the open, and not passed on by a region."""
    return {
        item.path[1]: item
        for item in inventory.results.burned
        if item.practice == OPEN
        and item.record.waste == "municipal"
        and not item.record.is_passed_on
    }


def _set_on_fire(draft: Draft, item: Burned) -> Array:
    """All the waste of a record. In Equation 5.7, only a part of it burns."""
    return part_of(item.mass, draft.values((*item.path, "burned_fraction"), 1))


def _unclaimed(draft: Draft) -> Array:
    """The part of the regions' waste 'elsewhere' that no record treats or burns."""
    inventory = draft.inventory
    claimed = municipal_treated(inventory) + sum(
        _set_on_fire(draft, item)
        for item in inventory.results.burned
        if (item.record.origin, item.record.waste) == (OWN, "municipal")
    )
    masses = (m for name in inventory.regions for m in routed(draft, name, ELSEWHERE).values())
    return 1 - np.minimum(part_of(claimed, sum(masses, np.zeros(len(draft.years)))), 1)


def _from_records(
    draft: Draft, measures: Mapping[str, Collection]
) -> dict[str, list[tuple[str, Array]]]:
    """Reduce the records of open burning. Gives the waste that each region receives from them."""
    regions, nothing = draft.inventory.regions, np.zeros(len(draft.years))
    sizes = {name: sum(deposited(draft, name).values(), nothing) for name in regions}
    arriving: dict[str, list[tuple[str, Array]]] = {name: [] for name in regions}
    for record, item in _open_fires(draft.inventory).items():
        shares = {n: m.shares(draft.years) for n, m in measures.items() if m.takes(record)}
        if not shares:
            continue
        left = 1 - together(shares, f"the waste of '{record}'", draft.years)
        amount = (*item.path, "burned" if item.record.population is None else "share")
        draft.put(amount, draft.values(amount) * left, because(shares))
        for name, share in shares.items():
            draft.record(name, WASTE, mass := share * _set_on_fire(draft, item))
            chosen = [region for region in regions if measures[name].acts_in(region)]
            total = sum((sizes[region] for region in chosen), nothing)
            for region in chosen:
                part = np.where(total > 0, part_of(sizes[region], total), 1 / len(chosen))
                arriving[region] += [(c, mass * part * w) for c, w in item.composition.items()]
            if len(chosen) > 1:
                draft.notes.append(
                    f"{name}: the waste of '{record}' is divided among the regions in proportion "
                    "to their deposits. To choose a region, give regions and sources."
                )
    return arriving
