"""Checks of biological treatment."""

from typing import TYPE_CHECKING

import numpy as np

from wasteguide import defaults
from wasteguide.inventory import thresholds as limit
from wasteguide.inventory.categories.biological.treatments import (
    OF_ROUTE,
    Treated,
    from_municipal_waste,
)
from wasteguide.inventory.categories.disposal.activity_checks import most_waste, municipal_balance
from wasteguide.inventory.comparisons import (
    PER_THOUSAND,
    Verdicts,
    against_range,
    mistake,
    ratio,
    when,
)
from wasteguide.inventory.origins import label
from wasteguide.methods import biological, swds
from wasteguide.methods.validate import Array

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory


def outside_ranges(inventory: "Inventory") -> Verdicts:
    """The user's emission factors against the ranges of Table 4.1."""
    results = inventory.results
    for plant in results.treated:
        # With recovery, the factor is for the methane generated, which Table 4.1 does not give.
        is_gross = plant.generated is not None or (plant.flared + plant.energy).any()
        if (leakage := results.used.get((*plant.path, "leakage"))) and not leakage.default:
            what, row = f"{label(leakage.path)}: the value", defaults.lookup("leakage", "digestion")
            yield from against_range(results.years, what, leakage.values, row)
        for gas in ("n2o",) if is_gross else ("ch4", "n2o"):
            used, record = results.used[*plant.path, f"{gas}_factor"], plant.record
            if not used.default:
                row = defaults.treatment_factor(record.kind, gas, record.basis, inventory.factors)
                what = f"{label(used.path)}: the value"
                yield from against_range(results.years, what, used.values, row)


def implied_factors(inventory: "Inventory") -> Verdicts:
    """The methane emitted by each treatment, as Table 4.1 has it: net, and as it was weighed."""
    for plant in inventory.results.treated:
        record = plant.record
        row = defaults.treatment_factor(record.kind, "ch4", record.basis, inventory.factors)
        what = f"{label(plant.path)}: the CH4 emitted, in g per kg of {record.basis} waste,"
        factor = ratio(plant.ch4, plant.treated) * PER_THOUSAND
        yield from against_range(inventory.results.years, what, factor, row)


def magnitudes(inventory: "Inventory") -> Verdicts:
    """The waste treated against the other waste of the inventory."""
    results = inventory.results
    others = most_waste(inventory)
    most = min(others * limit.TREATED_FACTOR or np.inf, limit.MOST_WASTE)
    balance = municipal_balance(inventory)
    generated = (balance[0].max() if balance else 0) or most
    for plant in results.treated:
        is_municipal = plant.record.waste == "municipal"
        wrong = plant.treated > (min(generated, most) if is_municipal else most)
        text = "is too large, compared with the other waste. Check the unit: 1 Gg is 1,000 tonnes."
        if others or wrong.any():
            path = (*plant.path, "treated")
            yield mistake(results.years, path, wrong, plant.treated, " Gg", text)


def _diverted(inventory: "Inventory", name: str, route: str) -> str:
    waste = inventory.regions[name].municipal
    is_own = waste and route in waste.diverted
    return f"{name} › municipal › " + (f"diverted › {route}" if is_own else "default_composting")


def _municipal_plants(inventory: "Inventory") -> list[Treated]:
    plants = inventory.results.treated
    return [p for p in plants if p.path[0] == "treatments" and p.record.waste == "municipal"]


def municipal_treated(inventory: "Inventory") -> Array:
    """Gg of wet municipal waste in the records of treatment. The regions' routes are apart."""
    masses = (
        plant.treated / (1 - biological.MOISTURE * (plant.record.basis == "dry"))
        for plant in _municipal_plants(inventory)
    )
    return sum(masses, np.zeros(len(inventory.results.years)))


def counted_twice(inventory: "Inventory") -> Verdicts:
    """Waste that is treated by two ways, and more waste handled than is generated."""
    results = inventory.results
    plants = _municipal_plants(inventory)
    for name, model in results.landfills.items():
        for route, kind in OF_ROUTE.items():
            for place, mass in from_municipal_waste(model, route).items():
                where = (
                    label((name, *place)) if "mbt" in place else _diverted(inventory, name, route)
                )
                for plant in (plant for plant in plants if plant.record.kind == kind):
                    if (twice := (plant.treated > 0) & (mass > 0)).any():
                        yield (
                            f"{label(plant.path)}: "
                            f"{when(results.years, twice, plant.treated, ' Gg')} is added to "
                            f"{where}, which is already counted in 5.B. Check that the same waste "
                            "is not counted twice."
                        )
    if balance := municipal_balance(inventory):
        generated, handled = balance
        handled = handled + municipal_treated(inventory)
        wrong = swds.exceeds(handled, generated)
        yield (
            "Municipal waste: the waste deposited, diverted and treated exceeds the waste "
            f"generated, by {when(results.years, wrong, handled - generated, ' Gg')}."
            if wrong.any()
            else ""
        )
