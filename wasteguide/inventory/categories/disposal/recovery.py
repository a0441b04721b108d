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
    amounts, found = {}, {}
    for name, record in records.items():
        place = (*path, name)
        if (
            ledger.choice((*place, "use"), record.use, USES)
            and ledger.choice((*place, "basis"), record.basis, BASES)
            and (not record.site or ledger.choice((*place, "site"), record.site, sites))
        ):
            reached = np.array([[record.site in ("", site)] for site in sites])
            amounts[name] = _methane(record, (generated * reached).sum(axis=0), place, ledger)
            found[name] = reached * amounts[name]
    unclassed = [name for name in found if not records[name].site]
    classed = sum((found[n] for n in found if n not in unclassed), np.zeros_like(generated))
    pool = sum((amounts[name] for name in unclassed), np.zeros(len(ledger.years)))
    taken = recovery.managed_first(
        pool, np.maximum(generated - classed, 0), recovery.order_of_supply(sites)
    )
    for name in unclassed:
        found[name] = taken * (amounts[name] / np.where(pool > 0, pool, 1))
    limits = [
        (f"at {site} sites, " * (sites != ("uncategorised",)), classed[c], generated[c])
        for c, site in enumerate(sites)
    ]
    limits.append(("", classed.sum(axis=0) + pool, generated.sum(axis=0)))
    if not any(_refuse_excess(*limit, path, ledger) for limit in limits) and unclassed:
        _warn_beyond_managed(sites, taken, pool, (*path, unclassed[0], "amount"), ledger)
    return {name: Recovered(records[name], ch4) for name, ch4 in found.items()}


def _refuse_excess(where: str, taken: Array, generated: Array, path: Path, ledger: Ledger) -> bool:
    if not (wrong := swds.exceeds(taken, generated)).any():
        return False
    at = int(np.argmax(wrong))
    ledger.refuse(
        path,
        f"{where}{taken[at]:.6g} Gg of CH4 is recovered in {ledger.years[at]}, but only "
        f"{generated[at]:.6g} Gg is generated."
        + f" Recovery exceeds generation in {spans(ledger.years[wrong])}."
        * bool(wrong.sum() > 1)
        + " Give recovery as methane, not landfill gas. Check its unit, and check that the history "
        "of deposits is complete.",
        int(ledger.years[at]),
    )
    return True


def _warn_beyond_managed(
    sites: tuple[str, ...], taken: Array, pool: Array, path: Path, ledger: Ledger
) -> None:
    """If no site has a class, nothing says that the gas comes from dumps."""
    others = [defaults.category(site) != "5.A.1" for site in sites]
    beyond = taken[others].sum(axis=0) > swds.ROUNDING * pool
    if beyond.any() and sites != ("uncategorised",):
        ledger.warn(
            path,
            f"in {spans(ledger.years[beyond])}, more methane is recovered than managed sites "
            "generate. The excess is subtracted from the other sites. Check the shares of the "
            "sites, or give the class of site for this record.",
            int(ledger.years[beyond][0]),
        )


def _methane(record: Recovery, generated: Array, place: Path, ledger: Ledger) -> Array:
    before = len(ledger.problems)
    amount = ledger.take((*place, "amount"), record.amount, BASES[record.basis])
    needed = {"metered": "", "gas": "concentration"}.get(record.basis, "efficiency")
    for name in ("efficiency", "concentration"):
        if name != needed and getattr(record, name) is not None:
            ledger.refuse(
                (*place, name),
                f"the basis '{record.basis}' does not use this input. Remove it, or change the "
                "basis.",
            )
    if not needed:
        return amount
    if record.basis == "electricity" and record.use != "energy":
        ledger.refuse(
            (*place, "use"), "gas that generates electricity is used for energy. Write 'energy'."
        )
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
