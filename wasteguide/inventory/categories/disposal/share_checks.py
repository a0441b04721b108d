"""Checks that the shares of the types of waste, and of the classes of site, are complete."""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from wasteguide import defaults
from wasteguide.defaults import activity
from wasteguide.errors import InputError
from wasteguide.inventory.categories.disposal.inputs import MATERIALS, Municipal
from wasteguide.inventory.comparisons import (
    Verdicts,
    ratio,
    when,
)
from wasteguide.inventory.origins import LikelyMistake
from wasteguide.methods import swds
from wasteguide.methods.validate import ROUNDED

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory


def incomplete_shares(inventory: "Inventory") -> Verdicts:
    """Types of waste that a composition leaves out, and waste that no class of site receives."""
    results = inventory.results
    for name, region in inventory.regions.items():
        if region.municipal and region.municipal.composition:
            yield _types_left_out(inventory, name, region.municipal)
        if region.shares_as_given:
            model = results.landfills[name]
            placed = ratio((model.waste * model.shares).sum(axis=(0, 1)), model.waste.sum(axis=0))
            wrong = np.abs(placed - 1) > ROUNDED + swds.ROUNDING
            yield (
                LikelyMistake(
                    ("regions", name, "sites"),
                    f"the classes of site receive {when(results.years, wrong, 100 * placed, '%')} "
                    "of the waste. Make their shares sum to 100%.",
                )
                if wrong.any()
                else ""
            )


def _types_left_out(inventory: "Inventory", name: str, waste: Municipal) -> str:
    path, results = ("regions", name, "municipal", "composition"), inventory.results
    total = np.sum([results.used[*path, m].values for m in waste.composition], axis=0)
    has_waste = np.sum([*results.landfills[name].flow["generated"].values()], axis=0) > 0
    short = has_waste & (total < 1 - ROUNDED - swds.ROUNDING)
    usual = {m: s for m, s in _usual_shares(inventory, waste).items() if m not in waste.composition}
    if not short.any() or not usual:
        return ""
    # The defaults take no more than the composition leaves over.
    room = np.clip((1 - total) / sum(usual.values()), 0, 1)
    added = {
        m: dict(zip(results.years.tolist(), share * room, strict=True))
        for m, share in usual.items()
    }
    region = inventory.regions[name]
    fuller = replace(region, municipal=replace(waste, composition={**waste.composition, **added}))
    now, then = (
        replace(inventory, regions={name: part})
        .results.by_site.groupby("year")
        .co2e.sum()[inventory.year]
        for part in (region, fuller)
    )
    digits = 1 if then >= 10 else 3
    whose = "their default shares" if waste.defaults_from else "their mean shares in IPCC Table 2.3"
    return LikelyMistake(
        path,
        f"no share is given for {', '.join(usual)}, so these shares are zero, and the defaults are "
        f"not used. Disposal sites then emit {now:,.{digits}f} Gg CO2e in {inventory.year}. With "
        f"{whose}, the sites would emit {then:,.{digits}f} Gg. Give a share for each type, or 0 if "
        "there is none.",
    )


def _usual_shares(inventory: "Inventory", waste: Municipal) -> dict[str, float]:
    """The region's default for each type that decays. With no region, the mean of all regions."""
    try:
        rows: list[defaults.Default] = list(
            activity.composition(waste.defaults_from, inventory.edition).values()
        )
    except InputError:
        rows = list(defaults.select("composition", edition=inventory.edition))
    shares = {m: [row.value for row in rows if row.case == m and row.published] for m in MATERIALS}
    return {m: float(np.mean(values)) for m, values in shares.items() if values}
