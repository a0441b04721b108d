"""The balance of municipal waste, which disposal, biological treatment and burning share."""

from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from wasteguide.inventory.categories.biological.checks import municipal_treated
from wasteguide.inventory.categories.burning.inputs import OUTSIDE, OWN
from wasteguide.inventory.categories.burning.sources import Burned
from wasteguide.inventory.categories.disposal.activity_checks import municipal_balance
from wasteguide.inventory.categories.disposal.inputs import ROUTES
from wasteguide.inventory.categories.interface import Information
from wasteguide.inventory.comparisons import Verdicts, mistake, when
from wasteguide.inventory.origins import LikelyMistake, Path
from wasteguide.methods import swds
from wasteguide.methods.validate import ROUNDED, Array

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory

_GENERATED, _REST = "Generated", "With no known destination"


def _own_amounts(inventory: "Inventory") -> list[Burned]:
    return [
        item
        for item in inventory.results.burned
        if item.record.origin == OWN and item.record.waste == "municipal"
    ]


def destinations(inventory: "Inventory") -> dict[str, Array]:
    """Gg of the regions' municipal waste, and where it goes. Empty if the waste is not known."""
    if not (known := municipal_balance(inventory)):
        return {}
    results, (generated, handled) = inventory.results, known
    nothing = np.zeros_like(generated)
    routes = {
        route: sum(
            (mass for m in results.landfills.values() for mass in m.flow.get(route, {}).values()),
            nothing,
        )
        for route in ROUTES
    }
    treated = municipal_treated(inventory)
    burned = sum((item.mass for item in _own_amounts(inventory)), nothing)
    return {
        _GENERATED: generated,
        "Recycled": routes["recycled"],
        "Composted or digested (5.B)": routes["composted"] + routes["digested"] + treated,
        "Burned before disposal (5.C)": routes["incinerated"] + routes["open_burned"] + burned,
        "Sent to SWDS (5.A)": handled - sum(routes.values()),
        _REST: generated - handled - treated - burned,
    }


def counted_twice(inventory: "Inventory") -> Verdicts:
    """An own amount of municipal waste must fit in what the regions do not deposit or treat."""
    yield from _people_counted_twice(inventory)
    items = _own_amounts(inventory)
    if not items or not (found := destinations(inventory)):
        return
    years, generated = inventory.results.years, found[_GENERATED]
    largest = max(items, key=lambda item: item.mass.max())
    wrong = swds.exceeds(generated - found[_REST], generated) & np.any([b.mass for b in items], 0)
    yield (
        LikelyMistake(
            (*largest.path, "origin"),
            "the municipal waste deposited, treated and burned exceeds the waste generated, by "
            f"{when(years, wrong, -found[_REST], ' Gg')}. If the sheet Waste omits this waste, "
            "which is common for rural waste, give the origin 'outside_the_regions'. Otherwise "
            "some waste is counted twice: check the amount burned and the share to SWDS.",
            int(years[wrong][0]),
        )
        if wrong.any()
        else ""
    )


def _people_counted_twice(inventory: "Inventory") -> Verdicts:
    """The people of the regions, and those who burn outside them, must fit in the population."""
    results, years = inventory.results, inventory.results.years

    def people(path: Path, share: str) -> Array:
        whole, part = (results.used.get((*path, name)) for name in ("population", share))
        return whole.values * (part.values if part else 1) if whole else np.zeros(len(years))

    items = [b for b in results.burned if b.record.origin == OUTSIDE and b.record.population]
    everyone = people(("wastewater", "domestic"), "")
    if not items or not everyone.any():
        return
    by_rate = (("regions", name, "municipal") for name in inventory.regions)
    served = sum(people(p, "urban_share") for p in by_rate if (*p, "per_person") in results.used)
    counted = served + sum(people(item.path, "share") for item in items)
    wrong = counted > everyone * (1 + ROUNDED)
    text = (
        "of the population is counted in the sheet Waste or burns waste that is not in that sheet, "
        "so some waste is counted twice. Reduce this share, or the urban share in the sheet Waste."
    )
    percent = np.round(100 * swds.part_of(counted, everyone))
    yield mistake(years, (*items[0].path, "share"), wrong, percent, "%", text)


def information(inventory: "Inventory", year: int) -> list[Information]:
    """The balance for the report, if the inventory burns municipal waste."""
    results = inventory.results
    if not any(item.record.waste == "municipal" for item in results.burned):
        return []
    at = year - results.years[0]
    rows = {
        title: [round(mass[at], 9), mass[: at + 1].sum().round(9)]
        for title, mass in destinations(inventory).items()
    }
    text = (
        "This table shows the municipal waste of the regions. Each tonne has one destination, so "
        "the last row must not be negative. Fires at the sites burn a part of the waste sent to "
        "SWDS. Waste from outside the regions is not in this table."
    )
    table = pd.DataFrame(rows, [f"In {year} (Gg)", f"Since {results.years[0]} (Gg)"]).T
    return [Information("Balance of municipal waste", text, table)] * bool(rows)
