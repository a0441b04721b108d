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
    """What a plant does to the municipal waste that goes to SWDS. With no plant, nothing."""

    mass: Array | float = 1  #: multiplies the mass of every municipal stream
    doc: Array | float = 1  #: multiplies their DOC
    treated: Mapping[str, Array] = {}  #: Gg ``"composted"`` and ``"digested"``


def resolve(
    plant: MechanicalBiological,
    waste: Mapping[str, Array],
    doc: Array,
    path: Path,
    ledger: Ledger,
) -> Pretreated:
    """Put the residue in the place of the waste received. ``doc`` is that of the richest stream.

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
    total = sum(
        (mass for name, mass in waste.items() if name in MUNICIPAL), np.zeros_like(received)
    )
    if (wrong := swds.exceeds(received, total)).any():
        ledger.refuse(
            (*path, "received"),
            f"the plant receives {ledger.when(wrong, received)}, but only {total[wrong][0]:.6g} Gg "
            "of municipal waste goes to SWDS. Include the waste that the plant receives in the "
            "waste that goes to SWDS.",
        )
    for name, mass in parts.items():
        if (wrong := swds.exceeds(mass, received)).any():
            ledger.refuse(
                (*path, name),
                f"the mass is {ledger.when(wrong, mass)}, which exceeds the mass that the plant "
                "receives. Give both masses in Gg of wet waste.",
            )
    treated = {name: mass for name, mass in parts.items() if name != "residue"}
    if len(ledger.problems) > before or not np.isfinite([total, doc]).all():
        return Pretreated(treated=treated)
    if not treated:
        ledger.warn(
            (*path, "received"),
            "no mass composted or digested is given, so the plant emits nothing in 5.B. Give these "
            "masses.",
        )
    try:
        out = biological.mechanical_biological(
            received, doc, residue=parts["residue"], reduction=reduction
        )
    except InputError:  # all else was checked above
        ledger.refuse(
            (*path, "reduction"),
            "the residue cannot contain all the carbon that remains after such a small reduction. "
            "Check the reduction, and that the residue is in Gg.",
        )
        return Pretreated(treated=treated)
    untreated = np.maximum(total - received, 0)
    mass, carbon = untreated + out.residue, untreated * doc + out.residue * out.doc

    def factor(after: Array, unchanged: Array) -> Array:
        return np.divide(after, unchanged, out=np.ones_like(after), where=received * unchanged > 0)

    return Pretreated(factor(mass, total), factor(carbon, mass * doc), treated)
