"""Composting and digestion in an inventory, as checked arrays."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from wasteguide import defaults
from wasteguide.errors import InputError
from wasteguide.inventory.categories.biological.inputs import Treatment
from wasteguide.inventory.categories.disposal.sites import Landfills
from wasteguide.inventory.origins import FRACTION, Ledger, Path
from wasteguide.inventory.series import Input, spans
from wasteguide.methods import biological, swds
from wasteguide.methods.biological import LEAKAGE
from wasteguide.methods.validate import Array

CATEGORIES = {"composting": "5.B.1", "digestion": "5.B.2"}
ORIGINS = ("municipal", "other", "sludge")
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
    generated: Array | None = None  #: by a digester, if its factor is not net of recovery
    leakage: Array | None = None  #: the share of that which escapes, if the emission is found so

    @property
    def ch4(self) -> Array:
        """Methane emitted. Equation 4.1, or Equation B1."""
        if self.generated is not None and self.leakage is not None:
            return biological.leaked(self.generated, self.leakage)
        if self.generated is not None:
            return swds.ch4_emitted(self.generated, self.flared + self.energy, ox=0)
        return biological.ch4_emitted(self.treated, self.ch4_factor, self.flared + self.energy)

    @property
    def n2o(self) -> Array:
        """Nitrous oxide emitted. Equation 4.2."""
        return biological.gas(self.treated, self.n2o_factor)


def from_municipal_waste(model: Landfills, route: str) -> dict[Path, Array]:
    """The Gg ``"composted"`` or ``"digested"`` before disposal, by their place in the region."""
    found: dict[Path, Array] = {}
    if route in model.flow:
        found[route,] = np.sum([*model.flow[route].values()], axis=0)
    if route in model.pretreated:
        found["mbt", route] = model.pretreated[route]
    return found


def resolve(
    record: Treatment, path: Path, ledger: Ledger, factors: str, mass: Array | None = None
) -> Treated:
    """Check a treatment, and fill in its defaults. ``mass`` stands in for ``record.treated``."""
    ledger.choice((*path, "waste"), record.waste, ORIGINS)
    known = ledger.choice((*path, "kind"), record.kind, CATEGORIES)
    known &= ledger.choice((*path, "basis"), record.basis, biological.BASES)
    if mass is None:
        mass = ledger.take((*path, "treated"), record.treated, "Gg")

    def factor(gas: str, given: Input | None) -> Array:
        default = partial(biological.default_factor, record.kind, gas, record.basis, factors)
        return ledger.take((*path, f"{gas}_factor"), given, "g/kg", default) if known else unknown

    unknown = mass * np.nan
    by_leakage = record.generated is not None or record.leakage is not None
    ch4 = unknown if by_leakage and record.ch4_factor is None else factor("ch4", record.ch4_factor)
    n2o = factor("n2o", record.n2o_factor)
    flared, energy = (
        np.zeros_like(mass) if given is None else ledger.take((*path, use), given, "Gg CH4")
        for use, given in (("flared", record.flared), ("energy", record.energy))
    )
    taken = flared + energy
    # An input that was refused is NaN, and has its own message already.
    generated, leakage = mass * ch4 * biological.KG_PER_G, None
    if by_leakage:
        generated, leakage = _digester(record, mass, generated, taken, path, ledger)
        if record.ch4_factor is None:
            ch4 = swds.part_of(generated, mass) / biological.KG_PER_G
    else:
        try:
            biological.check_counted_once(record.kind, record.ch4_factor, taken)
        except InputError as error:
            ledger.refuse(
                path,
                f"{error} Alternatively, give the methane generated, or give the leakage, for "
                f"which Section 4.1 suggests {LEAKAGE:g}.",
            )
            generated = unknown
    if (wrong := swds.exceeds(taken, generated)).any():
        ledger.refuse(
            path,
            f"the CH4 recovered, in Gg, is {ledger.when(wrong, taken)}, which exceeds the CH4 "
            f"generated. {biological.RECOVERY_FIX}",
        )
    is_gross = by_leakage or (record.kind == "digestion" and taken.any())
    if is_gross and leakage is None and (vented := (generated > 0) & (taken == 0)).any():
        ledger.warn(
            (*path, "flared" if record.energy is None else "energy"),
            f"no methane is recovered in {spans(ledger.years[vented])}, so all the methane that "
            "the digester generates in those years is emitted. If the amount is unknown rather "
            "than zero, give an estimate.",
            int(ledger.years[vented][0]),
        )
    return Treated(
        record, path, mass, ch4, n2o, flared, energy, generated if is_gross else None, leakage
    )


def _digester(
    record: Treatment,
    treated: Array,
    by_factor: Array,
    recovered: Array,
    path: Path,
    ledger: Ledger,
) -> tuple[Array, Array | None]:
    """The methane generated, and its leakage unless recovery settles the emission."""
    nothing = np.full_like(recovered, np.nan), None
    place = (*path, "generated" if record.leakage is None else "leakage")
    has_recovery = record.flared is not None or record.energy is not None
    measures = [record.generated is not None, record.ch4_factor is not None]
    if record.kind != "digestion":
        ledger.refuse(place, "this input applies only to digestion. Remove it, or change the kind.")
        return nothing
    if all(measures):
        ledger.refuse(place, "give either the methane generated or its factor, not both.")
        return nothing
    generated = by_factor
    if record.generated is not None:
        generated = ledger.take((*path, "generated"), record.generated, "Gg CH4")
    if any(measures) and record.leakage is None and has_recovery:
        return generated, None
    if any(measures) and recovered.any():
        ledger.refuse(
            place,
            "the methane generated and the methane recovered already determine the leakage. Remove "
            "one of these three inputs.",
        )
        return nothing
    default = partial(defaults.lookup, "leakage", "digestion")
    leakage = ledger.take((*path, "leakage"), record.leakage, FRACTION, default)
    if any(measures):
        return generated, leakage
    if not has_recovery or (leakage == 1).any():
        ledger.refuse(
            place,
            "the leakage is a share of the methane generated, which is not known. Give the methane "
            "generated; or give the methane recovered, and a leakage below 1.",
        )
        return nothing
    if (unknown := (treated > 0) & (recovered == 0)).any():
        ledger.refuse(
            place,
            f"waste is treated in {spans(ledger.years[unknown])}, but no methane is recovered. The "
            "leakage in those years therefore cannot be calculated. Give the recovery of those "
            "years too, or give the methane generated instead of the recovery.",
        )
        return nothing
    return recovered / (1 - leakage), leakage
