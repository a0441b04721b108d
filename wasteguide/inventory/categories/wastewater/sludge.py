"""The balance of sludge: what leaves the wastewater must arrive in 5.A, 5.B, 5.C or agriculture."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from wasteguide import defaults
from wasteguide.defaults.burning import SLUDGES
from wasteguide.defaults.wastewater import SEPTIC
from wasteguide.inventory import thresholds as limit
from wasteguide.inventory.categories.burning.inputs import FIRES
from wasteguide.inventory.categories.disposal.inputs import is_sludge
from wasteguide.inventory.categories.interface import Information
from wasteguide.inventory.categories.wastewater.columns import ROOT
from wasteguide.inventory.categories.wastewater.inputs import Sludge
from wasteguide.inventory.categories.wastewater.model import Source
from wasteguide.inventory.comparisons import Verdicts, when
from wasteguide.inventory.origins import FRACTION, Ledger, LikelyMistake
from wasteguide.methods.swds import part_of
from wasteguide.methods.validate import Array

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory

PATH = (*ROOT, "sludge")
WET = ("deposited", "treated")


@dataclass(frozen=True, eq=False)
class SludgeBalance:
    """Gg of dry sludge in each year."""

    removed: Array
    arrived: Mapping[str, Array]  #: by the title of each destination
    #: The Gg of BOD or COD in further sludge, whose dry mass is not known.
    unweighed: Array

    @property
    def gap(self) -> Array:
        """What is removed and does not arrive. It is negative if more arrives."""
        return self.removed - np.sum([*self.arrived.values()], axis=0)


def resolve(
    given: Sludge, sources: Sequence[Source], earlier: Mapping[str, Any], ledger: Ledger
) -> SludgeBalance:
    """Add up the sludge of all categories. ``earlier`` holds their results."""
    nothing = np.zeros(len(ledger.years))
    for name in given.dry_matter:
        ledger.choice((*PATH, "dry_matter", name), name, WET)

    def dry(name: str, masses: list[Array]) -> Array:
        if not masses:
            return nothing
        row, place = partial(defaults.lookup, "dry_matter", "sludge"), (*PATH, "dry_matter", name)
        return np.sum(masses, axis=0) * ledger.take(
            place, given.dry_matter.get(name), FRACTION, row
        )

    def elsewhere(name: str) -> Array:
        value = getattr(given, name)
        return nothing if value is None else ledger.take((*PATH, name), value, "Gg")

    deposited = [
        mass
        for model in earlier["landfills"].values()
        for stream, mass in model.deposited.items()
        if is_sludge(stream)
    ]
    treated: dict[str, list[Array]] = {"wet": [], "dry": []}
    for plant in earlier["treated"]:
        if plant.record.waste == "sludge":
            treated[plant.record.basis].append(plant.treated)
    burned = [
        b.mass * b.properties.dry_matter
        for b in earlier["burned"]
        if b.record.waste in SLUDGES and b.record.origin != FIRES
    ]
    arrived = {
        "Deposited in SWDS (5.A)": dry("deposited", deposited),
        "Composted or digested (5.B)": sum(treated["dry"], dry("treated", treated["wet"])),
        "Burned (5.C, or the Energy sector)": sum(burned, nothing),
        "Spread on land (agriculture)": elsewhere("agriculture"),
        "Stored, exported or lost in digestion": elsewhere("other"),
    }
    removed, unweighed = np.sum([_removed(source, ledger) for source in sources], axis=0)
    return SludgeBalance(removed, arrived, unweighed)


def _removed(source: Source, ledger: Ledger) -> tuple[Array, Array]:
    """The dry sludge that leaves a source, and the organics in sludge of unknown mass."""
    model = source.model
    mass, organics = model.sludge_mass.copy(), model.removed.copy()
    for row, name in enumerate(source.pathways):
        factor = ledger.used.get((*source.path, "pathways", name, "sludge_factor"))
        if factor and not mass[row].any():  # septic tanks, by Equation 6.3c
            mass[row] = organics[row] / factor.values
    # What goes from septic tanks to the plants stays in the wastewater.
    is_septic = [system in SEPTIC for system in source.pathways.values()]
    septic, septage = organics[is_septic].sum(axis=0), np.sum(model.septage + 0 * mass, axis=0)
    for rows in (mass, organics):
        rows[is_septic] *= 1 - part_of(septage, septic)
    return mass.sum(axis=0), np.where(mass > 0, 0, organics).sum(axis=0)


def sludge_balance(inventory: "Inventory") -> Verdicts:
    """The sludge removed against the sludge that arrives."""
    years, balance = inventory.results.years, inventory.results.sludge
    if balance is None:
        return
    gap = balance.gap
    is_open = np.abs(gap) > limit.SLUDGE_GAP * np.maximum(balance.removed, balance.removed - gap)
    if (lost := is_open & (gap > 0)).any():
        yield LikelyMistake(
            PATH,
            "dry sludge is removed from wastewater but is not counted in any category, so its "
            f"emissions are missing: {when(years, lost, gap, ' Gg per year')}. Determine its "
            "destination. Then give the sludge in 5.A, 5.B or 5.C, or as spread on land, stored or "
            "exported.",
            int(years[lost][0]),
        )
    # Sludge of unknown mass may explain a surplus, up to the mass of the leanest sludge.
    leanest = min(row.low or 1 for row in defaults.select("sludge_factor", edition="2019"))
    if (twice := is_open & (-gap > balance.unweighed / leanest)).any():
        yield LikelyMistake(
            PATH,
            "the dry sludge at all destinations exceeds the sludge removed from wastewater, by "
            f"{when(years, twice, -gap, ' Gg per year')}. Its organics may be counted twice. Give "
            "the sludge removed, and check the dry matter.",
        )
    if (unknown := balance.unweighed > 0).any():
        yield (
            "Some sludge has no dry mass, so its balance cannot be checked. Its BOD or COD is "
            f"{when(years, unknown, balance.unweighed, ' Gg')}. Give the mass or the sludge "
            "factor. For septic tanks, you may also give the BOD that the plants receive from "
            "them."
        )
    elif balance.removed.any():
        yield ""


def information(inventory: "Inventory", year: int) -> list[Information]:
    """The balance for the report, if there is any sludge."""
    results = inventory.results
    if (balance := results.sludge) is None:
        return []
    rows = {
        "Removed from wastewater": balance.removed,
        **balance.arrived,
        "Removed, less all destinations": balance.gap,
    }
    if not np.any([*rows.values(), balance.unweighed]):
        return []
    if balance.unweighed.any():
        rows["Also removed, with no known mass (Gg BOD or COD)"] = balance.unweighed
    at = year - results.years[0]
    table = pd.DataFrame(
        {title: [mass[at], mass[: at + 1].sum()] for title, mass in rows.items()},
        [f"In {year} (Gg dry)", f"Since {results.years[0]} (Gg dry)"],
    )
    text = (
        "Sludge that is removed from wastewater causes emissions at its destination. The balance "
        f"is accepted if the difference is within {limit.SLUDGE_GAP:.0%}. Give the sludge spread "
        "on land to the compiler of the Agriculture sector."
    )
    return [Information("Balance of sludge", text, table.T.round(9))]
