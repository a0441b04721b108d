"""Mechanical-biological treatment, between the collection of municipal waste and the sites."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from wasteguide.errors import InputError
from wasteguide.inventory.categories.disposal.inputs import MUNICIPAL, MechanicalBiological
from wasteguide.inventory.origins import FRACTION, Ledger, Path
from wasteguide.methods import biological, swds
from wasteguide.methods.validate import Array


class Pretreated(NamedTuple):
    """The streams that reach the sites, and the Gg ``"composted"`` and ``"digested"`` before."""

    waste: dict[str, Array]
    doc: dict[str, Array]
    treated: dict[str, Array]


def resolve(
    plant: MechanicalBiological,
    waste: Mapping[str, Array],
    doc: Mapping[str, Array],
    path: Path,
    ledger: Ledger,
) -> Pretreated:
    """Put the residue in the place of the waste received.

    The plant receives the same part of every municipal stream. What is left of a stream keeps its
    k and DOCf, so that the residue makes less methane by exactly the reduction.
    """
    before = len(ledger.problems)
    received = ledger.take((*path, "received"), plant.received, "Gg")
    parts = {
        name: ledger.take((*path, name), given, "Gg")
        for name in ("residue", "composted", "digested")
        if (given := getattr(plant, name)) is not None or name == "residue"
    }
    reduction = ledger.take((*path, "reduction"), plant.reduction, FRACTION)
    streams = [name for name in waste if name in MUNICIPAL]
    total = sum((waste[name] for name in streams), np.zeros_like(received))
    if (wrong := swds.exceeds(received, total)).any():
        ledger.refuse(
            (*path, "received"),
            f"the plant receives {ledger.when(wrong, received)}, but only {total[wrong][0]:.6g} Gg "
            "of municipal waste goes to SWDS. Count the waste that it receives in that amount.",
        )
    for name, mass in parts.items():
        if (wrong := swds.exceeds(mass, received)).any():
            ledger.refuse(
                (*path, name),
                f"the mass is {ledger.when(wrong, mass)}, which is more than the plant receives. "
                "Give both in Gg of wet waste.",
            )
    result = Pretreated(dict(waste), dict(doc), {n: m for n, m in parts.items() if n != "residue"})
    if len(ledger.problems) > before or not np.isfinite([*waste.values(), *doc.values()]).all():
        return result
    if not result.treated:
        ledger.warn(
            (*path, "received"),
            "no mass composted or digested is given, so the plant emits nothing in 5.B. Give them.",
        )
    try:
        for name in streams:
            part = waste[name] / np.where(total > 0, total, np.inf)
            own, taken = doc.get(name, 0), np.minimum(received * part, waste[name])
            out = biological.mechanical_biological(
                taken, own, residue=np.minimum(parts["residue"] * part, taken), reduction=reduction
            )
            mass = result.waste[name] = waste[name] - taken + out.residue
            if name in doc:
                carbon = (waste[name] - taken) * own + out.residue * out.doc
                result.doc[name] = np.divide(
                    carbon, mass, out=doc[name].copy(), where=taken * mass > 0
                )
    except InputError:  # all else was checked above
        ledger.refuse(
            (*path, "reduction"),
            "the residue cannot hold all the carbon that so small a reduction leaves. Check the "
            "reduction, and that the residue is in Gg.",
        )
    return result
