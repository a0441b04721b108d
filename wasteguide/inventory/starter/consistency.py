"""Mistakes that are easy to make while one replaces the values of a starting inventory."""

from collections.abc import Iterator
from datetime import date

import numpy as np

from wasteguide.inventory.national import Inventory
from wasteguide.inventory.origins import LikelyMistake, Used, label
from wasteguide.inventory.starter.assumptions import changed_values
from wasteguide.methods.validate import ROUNDED

_OF_REGIONS = {"per_person": "waste per person", "composition": "composition"}


def likely_mistakes(inventory: Inventory) -> Iterator[LikelyMistake]:
    """Each applies only while the inventory holds values that were supplied for its country."""
    inputs = inventory.results.used.values()
    yield from changed_values(inventory)
    yield from _two_populations(
        [used for used in inputs if used.path[-1] == "population"], inventory
    )
    for used in inputs:
        if used.path[0] == "burning" and used.origin == "assumption":
            yield from _rural_waste(used, inventory)
    if inventory.year >= date.today().year and any(used.origin == "statistic" for used in inputs):
        yield LikelyMistake(
            ("last_year",) if inventory.reporting_year is None else ("reporting_year",),
            f"the year {inventory.year} has not ended, so its results are a projection. Do not use "
            "them in the reporting tables: give an earlier reporting year in the sheet Settings.",
        )


def _two_populations(people: list[Used], inventory: Inventory) -> Iterator[LikelyMistake]:
    """The user has replaced the population of disposal or of wastewater, but not every copy."""
    at = inventory.year - inventory.first_year
    wholes = ("wastewater", *["regions"] * (len(inventory.regions) == 1))
    own = [used for used in people if used.origin == "yours" and used.path[0] in wholes]
    for ours in (used for used in people if used.origin == "statistic"):
        for theirs in own[:1]:
            if not np.isclose(theirs.values[at], ours.values[at], rtol=ROUNDED):
                yield LikelyMistake(
                    ours.path,
                    f"this population is still the UN's {ours.values[at]:,.0f} people in "
                    f"{inventory.year}, but {label(theirs.path)} is {theirs.values[at]:,.0f}. Give "
                    "the same whole population in each sheet. If your number is only the people "
                    "served, set the urban share beside it to 1, and write your own source here.",
                )


def _rural_waste(share: Used, inventory: Inventory) -> Iterator[LikelyMistake]:
    """The assumed burning does not follow what the user gives in the sheet Waste."""
    record, used = share.path[:2], inventory.results.used
    own = {
        path[3]
        for path, item in used.items()
        if path[2:3] == ("municipal",) and item.origin == "yours" and not item.copy_of
    }
    confirm = "If this record is correct, write your own source for its share."
    if "generated" in own:
        yield LikelyMistake(
            share.path,
            "you give the municipal waste generated, and this assumed rural waste is added to it. "
            "If your mass includes rural waste, that waste is counted twice: change the origin to "
            f"'own_amount'. {confirm}",
        )
    defaults = {path[2] for path, item in used.items() if path[:2] == record and item.default}
    for name in (name for name in _OF_REGIONS if name in own & defaults):
        yield LikelyMistake(
            (*record, name) if name == "per_person" else share.path,
            f"you give your own {_OF_REGIONS[name]} in the sheet Waste, but this record still uses "
            f"the default. Give the rural {_OF_REGIONS[name]} here. {confirm}",
        )
