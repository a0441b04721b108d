"""Composting and digestion in an inventory, as checked arrays."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from wasteguide.inventory.categories.biological.inputs import Treatment
from wasteguide.inventory.origins import Ledger, Path
from wasteguide.methods import biological, swds
from wasteguide.methods.validate import Array

CATEGORIES = {"composting": "5.B.1", "digestion": "5.B.2"}
#: The treatment that each route out of municipal waste leads to.
OF_ROUTE = {"composted": "composting", "digested": "digestion"}


@dataclass(frozen=True, eq=False)
class Treated:
    """One treatment, by year. Factors are in g/kg, and all else is in Gg."""

    record: Treatment
    path: Path
    treated: Array
    ch4_factor: Array
    n2o_factor: Array
    flared: Array
    energy: Array

    @property
    def ch4(self) -> Array:
        """Methane emitted. Equation 4.1."""
        return biological.ch4_emitted(self.treated, self.ch4_factor, self.flared + self.energy)

    @property
    def n2o(self) -> Array:
        """Nitrous oxide emitted. Equation 4.2."""
        return biological.gas(self.treated, self.n2o_factor)


def resolve(
    record: Treatment, path: Path, ledger: Ledger, factors: str, mass: Array | None = None
) -> Treated:
    """Check a treatment, and fill in its defaults. ``mass`` stands in for ``record.treated``."""
    ledger.choice((*path, "waste"), record.waste, ("municipal", "other"))
    known = ledger.choice((*path, "kind"), record.kind, CATEGORIES)
    known &= ledger.choice((*path, "basis"), record.basis, biological.BASES)
    if mass is None:
        mass = ledger.take((*path, "treated"), record.treated, "Gg")
    ch4, n2o = (
        ledger.take(
            (*path, f"{gas}_factor"),
            given,
            "g/kg",
            partial(biological.default_factor, record.kind, gas, record.basis, factors),
        )
        if known
        else mass * np.nan
        for gas, given in (("ch4", record.ch4_factor), ("n2o", record.n2o_factor))
    )
    flared, energy = (
        np.zeros_like(mass) if given is None else ledger.take((*path, use), given, "Gg CH4")
        for use, given in (("flared", record.flared), ("energy", record.energy))
    )
    taken = flared + energy
    with ledger.at(path):
        biological.check_counted_once(record.kind, record.ch4_factor, taken)
        # An input that was refused is NaN, and has its own message already.
        generated = biological.gas(np.nan_to_num(mass), np.nan_to_num(ch4))
        if (wrong := swds.exceeds(taken, generated) & np.isfinite(mass * ch4)).any():
            ledger.refuse(
                path,
                f"the Gg of CH4 recovered is {ledger.when(wrong, taken)}, which is more than is "
                f"generated. {biological.RECOVERY_FIX}",
            )
    return Treated(record, path, mass, ch4, n2o, flared, energy)
