"""Checks of burning."""

from typing import TYPE_CHECKING

import numpy as np

from wasteguide.defaults.burning import OPEN
from wasteguide.inventory import thresholds as limit
from wasteguide.inventory.categories.disposal.activity_checks import most_waste
from wasteguide.inventory.comparisons import (
    Verdicts,
    against_usual,
    far_from_usual,
    few_or_many_people,
    when,
)
from wasteguide.inventory.origins import LikelyMistake, Used

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory


def _inputs(inventory: "Inventory") -> list[Used]:
    return [used for path, used in inventory.results.used.items() if path[0] == "burning"]


def outside_ranges(inventory: "Inventory") -> Verdicts:
    """The user's values against the ranges of Table 5.2."""
    for used in _inputs(inventory):
        yield from against_usual(inventory.results.years, used)


def magnitudes(inventory: "Inventory") -> Verdicts:
    """The waste burned against the other waste, and the factors against their defaults."""
    results = inventory.results
    years, others = results.years, most_waste(inventory)
    for item in results.burned:
        if used := results.used.get((*item.path, "burned")):
            most = others * limit.BURNED_RATIOS[item.record.waste] or limit.MOST_WITHOUT_UNIT
            wrong = used.values > min(most, limit.MOST_WASTE)
            yield (
                LikelyMistake(
                    used.path,
                    f"{when(years, wrong, used.values, ' Gg')} is too large for this kind of "
                    "waste. Check the unit: 1 Gg is 1,000 tonnes.",
                    int(years[np.argmax(wrong)]),
                )
                if wrong.any()
                else ""
            )
        if used := results.used.get((*item.path, "population")):
            yield from few_or_many_people(years, used.path, used.values, "this record")
        # Between incinerators, methane does differ by a factor of a thousand.
        names = ["per_person", "n2o_factor", "n2o_factor_dry"] + ["ch4_factor"] * (
            item.practice == OPEN
        )
        for used in filter(None, (results.used.get((*item.path, name)) for name in names)):
            yield from far_from_usual(years, used)
