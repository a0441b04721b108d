"""Checks of burning."""

from typing import TYPE_CHECKING

from wasteguide.defaults.burning import OPEN
from wasteguide.inventory import thresholds as limit
from wasteguide.inventory.categories.disposal.activity_checks import (
    most_waste,
    place_of,
    usual_rate,
)
from wasteguide.inventory.comparisons import (
    Verdicts,
    against_usual,
    far_from_usual,
    few_or_many_people,
    mistake,
    number,
)
from wasteguide.inventory.origins import LikelyMistake

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory


def outside_ranges(inventory: "Inventory") -> Verdicts:
    """The user's values against the ranges of Table 5.2."""
    return against_usual(inventory.results.years, inventory.results.inputs_of("burning"))


def waste_per_person(inventory: "Inventory") -> Verdicts:
    """A rate in kg per day that is read as tonnes per year. Rural people may well generate less."""
    at = inventory.year - inventory.first_year
    of_regions = next(filter(None, (place_of(inventory, name) for name in inventory.regions)), "")
    for item in inventory.results.burned:
        used = inventory.results.used.get((*item.path, "per_person"))
        if used and not used.published:
            _, high, usual = usual_rate(item.record.defaults_from or of_regions, inventory.edition)
            text = (
                f"each person generates {number(used.values[at])} t in {inventory.year}. {usual} "
                "If the number is in kg per day, write (kg/person/day) as its unit."
            )
            is_usual = used.values[at] <= high * limit.RATE_FACTOR
            yield "" if is_usual else LikelyMistake(used.path, text, inventory.year)


def magnitudes(inventory: "Inventory") -> Verdicts:
    """The waste burned against the other waste, and the factors against their defaults."""
    results = inventory.results
    years, others = results.years, most_waste(inventory)
    for item in results.burned:
        if used := results.used.get((*item.path, "burned")):
            most = others * limit.BURNED_RATIOS[item.record.waste] or limit.MOST_WITHOUT_UNIT
            wrong = used.values > min(most, limit.MOST_WASTE)
            text = "is too large for this kind of waste. Check the unit: 1 Gg is 1,000 tonnes."
            yield mistake(years, used.path, wrong, used.values, " Gg", text)
        if used := results.used.get((*item.path, "population")):
            yield from few_or_many_people(years, used.path, used.values, "this record")
        # Between incinerators, methane does differ by a factor of a thousand.
        names = ["per_person", "n2o_factor", "n2o_factor_dry"] + ["ch4_factor"] * (
            item.practice == OPEN
        )
        for used in filter(None, (results.used.get((*item.path, name)) for name in names)):
            yield from far_from_usual(years, used)
