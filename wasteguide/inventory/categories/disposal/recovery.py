"""A region's records of recovery, as Gg of methane at each class of site."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np

from wasteguide import defaults
from wasteguide.inventory.categories.disposal.inputs import Recovery
from wasteguide.inventory.origins import FRACTION, Ledger, Path
from wasteguide.inventory.series import spans
from wasteguide.methods import recovery, swds
from wasteguide.methods.validate import Array

USES = ("flared", "energy")
#: The unit of ``Recovery.amount`` on each basis.
BASES = {
    "metered": "Gg CH4",
    "gas": "Nm3",
    "electricity": "MWh",
    "capacity": "Gg CH4/yr",
    "collection": FRACTION,
}


@dataclass(frozen=True, eq=False)
class Recovered:
    """One record, and the methane that it gives as (sites, years)."""

    record: Recovery
    ch4: Array


def resolve(
    records: Mapping[str, Recovery],
    sites: tuple[str, ...],
    generated: Array,
    path: Path,
    ledger: Ledger,
) -> dict[str, Recovered]:
    """Each record in Gg. ``generated`` is the methane generated, as (sites, years)."""
    found = {}
    for name, record in records.items():
        place = (*path, name)
        if not (
            ledger.choice((*place, "use"), record.use, USES)
            and ledger.choice((*place, "basis"), record.basis, BASES)
            and (not record.site or ledger.choice((*place, "site"), record.site, sites))
        ):
            continue
        reached = np.array([[record.site in ("", site)] for site in sites])
        available = generated * reached
        total = available.sum(axis=0)
        even = reached / reached.sum() * np.ones_like(generated)
        weights = np.divide(available, total, out=even, where=total > 0)
        found[name] = Recovered(record, weights * _methane(record, total, place, ledger))
    taken = sum((item.ch4 for item in found.values()), np.zeros_like(generated))
    if (wrong := swds.exceeds(taken, generated)).any():
        site, year = np.argwhere(wrong)[0]
        there = "" if sites == ("uncategorised",) else f"at {sites[site]} sites, "
        ledger.refuse(
            path,
            f"{there}{taken[site, year]:.6g} Gg of CH4 is recovered in {ledger.years[year]}, but "
            f"only {generated[site, year]:.6g} is generated."
            + f" Recovery exceeds generation in {spans(ledger.years[wrong[site]])}."
            * bool(wrong[site].sum() > 1)
            + " Give recovery as methane, not landfill gas. Check its unit, and that the deposits "
            "go back far enough.",
            int(ledger.years[year]),
        )
    return found


def _methane(record: Recovery, generated: Array, place: Path, ledger: Ledger) -> Array:
    before = len(ledger.problems)
    amount = ledger.take((*place, "amount"), record.amount, BASES[record.basis])
    needed = {"metered": "", "gas": "concentration"}.get(record.basis, "efficiency")
    for name in ("efficiency", "concentration"):
        if name != needed and getattr(record, name) is not None:
            ledger.refuse(
                (*place, name),
                f"the basis '{record.basis}' needs none. Remove it, or change the basis.",
            )
    if not needed:
        return amount
    if record.basis == "electricity" and record.use != "energy":
        ledger.refuse((*place, "use"), "electricity is a use for energy. Write 'energy'.")
    indirect = record.basis in ("capacity", "collection")
    default = partial(defaults.lookup, "recovery", record.basis) if indirect else None
    factor = ledger.take((*place, needed), getattr(record, needed), FRACTION, default)
    convert: dict[str, Callable[[Array, Array], Array]] = {
        "gas": recovery.from_gas,
        "electricity": recovery.from_electricity,
        "capacity": recovery.from_capacity,
        "collection": partial(recovery.from_collection, generated),
    }
    if len(ledger.problems) == before:
        with ledger.at(place):
            return convert[record.basis](amount, factor)
    return np.full_like(amount, np.nan)
