"""Which error goes with which input of burning (Section 5.7), and its gases in many draws."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import prod
from typing import TYPE_CHECKING

from wasteguide import defaults
from wasteguide.defaults.burning import OPEN
from wasteguide.inventory.categories.burning.sources import Burned
from wasteguide.inventory.categories.burning.tiers import tiers
from wasteguide.inventory.chooser import Chooser
from wasteguide.inventory.ranges import Draw, Error, Range, in_year
from wasteguide.methods.validate import Array

if TYPE_CHECKING:
    from wasteguide.inventory.results import Results

GASES = {gas: f"burning_{gas}" for gas in ("co2", "ch4", "n2o")}


@dataclass(frozen=True, eq=False)
class BurningDraws:
    """One record: each gas by year with the error of its factor, and the errors of the mass."""

    gases: Sequence[tuple[Array, Range]]
    mass_errors: Sequence[Error]
    quantities = tuple(GASES.values())

    def emitted(self, draw: Draw, year: int) -> tuple[Array, ...]:
        """Fossil CO2, methane and nitrous oxide in the year at this position."""
        mass = prod(in_year(error, draw, year) for error in self.mass_errors)
        return tuple(gas[year] * mass * in_year(error, draw, year) for gas, error in self.gases)

    def capped(self, draw: Draw) -> bool:
        """Never: no methane is recovered."""
        return False


def _mass_errors(item: Burned, results: "Results", pick: Chooser) -> list[Error]:
    name, used = f"burning.{item.path[1]}", results.used
    if item.record.is_passed_on:  # a share of the waste, with that waste's error
        amounts = (
            used.get(("regions", region, "municipal", amount))
            for region in results.landfills
            for amount in ("generated", "per_person")
        )
        return [pick.activity(name), pick.data("waste", next(filter(None, amounts), None))]
    if given := used.get((*item.path, "burned")):
        if item.practice != OPEN and pick.qualities.get("burning") == "good":
            row = defaults.lookup("burning_uncertainty", "mass_incinerated", "measured")
            return [pick.data(name, given, error=pick.multiples(name, row, is_activity=True))]
        return [pick.data(name, given)]
    # Section 5.7.2 names two uncertain inputs of Equation 5.7: the waste, and the part that burns.
    is_default = bool(used[*item.path, "burned_fraction"].published)
    return [
        pick.data("waste", used[*item.path, "per_person"]),
        pick.activity(name, is_default=is_default),
    ]


def with_ranges(item: Burned, results: "Results", pick: Chooser) -> BurningDraws:
    """One record, with the range of each input. Records of one kind share a default's error."""
    kind = OPEN if item.practice == OPEN else "incineration"

    tier = tiers(item, results)

    def factor(gas: str) -> Range:
        is_measured = tier[gas.upper()] == "3"
        row = defaults.lookup(
            "burning_uncertainty", "other_factors", "measured" if is_measured else "default"
        )
        return pick.multiples(f"{GASES[gas]}.{item.path[1] if is_measured else kind}", row)

    waste, out = item.properties, item.emissions
    burned_carbon = waste.dry_matter * waste.carbon * waste.fossil_fraction * item.oxidation
    co2 = pick.multiples(
        f"{GASES['co2']}.{item.record.waste}",
        defaults.lookup("burning_uncertainty", "co2_factor", "default"),
        # No more carbon can burn than there is waste. That limits only nearly pure carbon.
        fraction=burned_carbon.max() if burned_carbon.max() > 0.5 else None,
    )
    return BurningDraws(
        [
            (out.co2_fossil, co2),
            (out.ch4, factor("ch4")),
            (out.n2o, factor("n2o")),
        ],
        _mass_errors(item, results, pick),
    )
