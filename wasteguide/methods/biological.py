"""Composting and anaerobic digestion (2006 Guidelines, Volume 5, chapter 4).

Masses are in Gg, and factors in g/kg. Arguments are numbers or arrays, and broadcast together.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from wasteguide import defaults
from wasteguide.errors import InputError, suggest
from wasteguide.methods import swds
from wasteguide.methods.validate import Array, fraction, mass, within

KG_PER_G = 1e-3
KINDS = ("composting", "digestion")
BASES = ("wet", "dry")
LEAKAGE = defaults.lookup("leakage", "digestion").value
MOISTURE = defaults.lookup("moisture", "treated").value
RECOVERY_FIX = "Give recovery in Gg of methane, and ch4_factor as the methane generated."


def gas(treated: ArrayLike, factor: ArrayLike) -> Array:
    """Gg of gas: one term of the sum in Equation 4.1 or 4.2."""
    return mass("treated", treated) * mass("factor", factor) * KG_PER_G


def ch4_emitted(treated: ArrayLike, factor: ArrayLike, recovered: ArrayLike = 0) -> Array:
    """Gg of CH4 from one treatment, less recovery. Equation 4.1."""
    made = gas(treated, factor)
    taken = mass("recovered", recovered)
    advice = "of CH4 is generated. " + RECOVERY_FIX
    _refuse_excess("recovered", taken, made, advice)
    return swds.ch4_emitted(made, taken, ox=0)


def leaked(generated: ArrayLike, leakage: ArrayLike = LEAKAGE) -> Array:
    """Gg of CH4 that escapes from a biogas plant. Section 4.1."""
    return mass("generated", generated) * fraction("leakage", leakage)


def co2e(ch4: ArrayLike, n2o: ArrayLike = 0, gwp: str = "AR5") -> Array:
    """Gg of CO2 equivalent, under the set SAR, AR4, AR5 or AR6."""
    from_ch4 = mass("ch4", ch4) * defaults.gwp("CH4", gwp).value
    return from_ch4 + mass("n2o", n2o) * defaults.gwp("N2O", gwp).value


def default_factor(
    kind: str, gas: str, basis: str = "wet", factors: str = "corrected"
) -> defaults.Default:
    """A cell of Table 4.1. Where the table says "assumed negligible", the value is 0."""
    row = defaults.treatment_factor(kind, gas, basis, factors)
    return replace(row, published=0.0) if "negligible" in row.note else row


def check_counted_once(kind: str, own_factor: object, recovered: ArrayLike) -> None:
    """Refuse recovery from digestion if ``own_factor`` is None: the default is net of it.

    Only the corrected Table 4.1 says so, but the original has the same dry factor.
    """
    if kind == "digestion" and own_factor is None and np.greater(recovered, 0).any():
        raise InputError(
            "The default factor for digestion is already net of recovery, so recovery would be "
            "counted twice. Remove the recovery, or give a ch4_factor for the methane generated."
        )


@dataclass(frozen=True)
class Emissions:
    """Gg of each gas emitted, by ``"composting"`` and ``"digestion"`` and in all."""

    ch4_by_treatment: Mapping[str, Array]
    n2o_by_treatment: Mapping[str, Array]

    @property
    def ch4(self) -> Array:
        """Methane. Equation 4.1."""
        return np.add(*self.ch4_by_treatment.values())

    @property
    def n2o(self) -> Array:
        """Nitrous oxide. Equation 4.2."""
        return np.add(*self.n2o_by_treatment.values())

    def co2e(self, gwp: str = "AR5") -> Array:
        """Both gases together, in Gg of CO2 equivalent."""
        return co2e(self.ch4, self.n2o, gwp)


def emissions(
    composted: ArrayLike,
    digested: ArrayLike,
    *,
    basis: str = "wet",
    factors: str = "corrected",
    ch4_factor: Mapping[str, ArrayLike] | None = None,
    n2o_factor: Mapping[str, ArrayLike] | None = None,
    recovered: ArrayLike = 0,
) -> Emissions:
    """Methane and nitrous oxide from the Gg of waste treated. Equations 4.1 and 4.2.

    :param basis: whether the masses, and your own factors, are ``"wet"`` or ``"dry"``.
    :param factors: the version of Table 4.1, ``"corrected"`` or ``"original"``.
    :param ch4_factor: your own g/kg, such as ``{"digestion": 60}``. So is ``n2o_factor``.
    :param recovered: Gg of CH4 from digestion that is flared or used. It needs your own
        factor for the methane *generated*.

    >>> float(emissions(1000, 0).ch4)
    4.0
    """
    if basis not in BASES:
        raise InputError(f"basis is '{basis}'. {suggest(basis, BASES)}")
    own = {"ch4": _own("ch4_factor", ch4_factor), "n2o": _own("n2o_factor", n2o_factor)}
    given = _together(
        {
            "composted": mass("composted", composted),
            "digested": mass("digested", digested),
            "recovered": mass("recovered", recovered),
        }
        | {f"{g}_factor['{kind}']": own[g][kind] for g in own for kind in own[g]}
    )

    def factor(gas: str, kind: str) -> ArrayLike:
        return own[gas].get(kind, default_factor(kind, gas, basis, factors).value)

    ch4, n2o = {}, {}
    for kind, treated, taken in zip(KINDS, given[:2], (np.zeros(()), given[2]), strict=True):
        check_counted_once(kind, own["ch4"].get(kind), taken)
        ch4[kind] = ch4_emitted(treated, factor("ch4", kind), taken)
        n2o[kind] = gas(treated, factor("n2o", kind))
    return Emissions(ch4, n2o)


@dataclass(frozen=True)
class Pretreated:
    """What a mechanical-biological plant emits, and the waste that it sends to SWDS."""

    emissions: Emissions
    residue: Array  #: Gg, wet
    doc: Array  #: of the residue, for use with the DOCf of the untreated waste


def mechanical_biological(
    received: ArrayLike,
    doc: ArrayLike,
    *,
    residue: ArrayLike,
    reduction: ArrayLike,
    composted: ArrayLike = 0,
    digested: ArrayLike = 0,
    factors: str = "corrected",
) -> Pretreated:
    """Mechanical-biological treatment of wet waste (Sections 4.1 and 4.1.3.1).

    The mechanical steps emit nothing, and the biological ones follow Table 4.1.

    :param residue: Gg that leave the plant for SWDS.
    :param reduction: the share by which the residue makes less methane there than all the waste
        ``received`` would have made. It includes the loss of mass. There is no default: the
        Guidelines say "up to 95%", and that less is reached in practice.
    """
    received, residue, composted, digested, doc, reduction = _together(
        {
            "received": mass("received", received),
            "residue": mass("residue", residue),
            "composted": mass("composted", composted),
            "digested": mass("digested", digested),
            "doc": fraction("doc", doc),
            "reduction": fraction("reduction", reduction),
        }
    )
    # Digestate is often composted afterwards, so the two masses together may exceed the intake.
    for name, part in {"residue": residue, "composted": composted, "digested": digested}.items():
        _refuse_excess(name, part, received, "is received. Give both masses in Gg of wet waste.")
    carbon = received * doc * (1 - reduction)
    _refuse_excess("the carbon left", carbon, residue, "of residue contains it. Check reduction.")
    residue_doc = carbon / np.where(residue > 0, residue, 1)  # no residue holds no carbon
    return Pretreated(emissions(composted, digested, factors=factors), residue, residue_doc)


def _own(name: str, factors: Mapping[str, ArrayLike] | None) -> dict[str, Array]:
    if factors is None:
        return {}
    if not isinstance(factors, Mapping):
        raise InputError(f"{name} must name its treatment, such as {{'composting': 2.5}}.")
    for kind in factors.keys() - KINDS:
        raise InputError(f"{name} has no treatment '{kind}'. {suggest(kind, KINDS)}")
    rule = "Give grams of gas per kg of waste, from 0 to 1000."
    return {k: within(f"{name}['{k}']", v, 0, 1 / KG_PER_G, rule) for k, v in factors.items()}


def _together(arrays: Mapping[str, Array]) -> list[Array]:
    try:
        return list(np.broadcast_arrays(*arrays.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {a.shape}" for name, a in arrays.items() if a.ndim)
        raise InputError(
            f"These arguments do not have the same shape: {shapes}. Give one number, or one for "
            "each year."
        ) from None


def _refuse_excess(name: str, part: ArrayLike, whole: ArrayLike, rest: str) -> None:
    part, whole = np.broadcast_arrays(part, whole)
    if (wrong := swds.exceeds(part, whole)).any():
        place = tuple(np.argwhere(wrong)[0].tolist())
        raise InputError(
            f"{name}{list(place) if place else ''} is {part[place]:g} Gg, but only "
            f"{whole[place]:g} Gg {rest}"
        )
