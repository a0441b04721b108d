"""The Swiss method for landfill gas projects (FOEN, 2015), formulas (1) to (7).

Masses are in tonnes, volumes in Nm3, and concentrations are fractions by volume.
A reduction is in t CO2e a year. It can be negative, and is never clipped.
"""

import numpy as np
from numpy.typing import ArrayLike

from wasteguide.errors import InputError
from wasteguide.methods import recovery, swds
from wasteguide.methods.swiss_rules import (
    AERATION_TREE,
    ELIGIBILITY,
    LEAN_GAS_TREE,
    RULES,
    eligibility,
    published,
    scenario,
    split_by_measurement,
    split_by_wells,
)
from wasteguide.methods.validate import Array, fraction, mass, series, within

__all__ = [
    "AERATION_TREE", "ELIGIBILITY", "LEAN_GAS_TREE", "RULES", "aeration_credit", "avoided_methane",
    "compressed", "effective_gwp", "electricity_emissions", "eligibility", "fod", "methane",
    "published", "reduction_ex_ante", "reduction_ex_post", "scenario", "split_by_measurement",
    "split_by_wells", "treatment_credit",
]  # fmt: skip

GWP = published("gwp").value
F = published("f").value
MCF = published("mcf").value
OX = published("ox").value
FLARE_EFFICIENCY = published("flare_efficiency").value
ELECTRICITY_FACTOR = published("electricity_factor").value
CO2_DENSITY = published("co2_density").value
CH4_DENSITY = recovery.CH4_DENSITY / 1000
CO2_PER_C = swds.CO2_PER_C
CO2_PER_CH4 = CO2_PER_C / swds.CH4_PER_C


def fod(
    waste: ArrayLike,
    doc: ArrayLike,
    k: ArrayLike,
    *,
    docf: ArrayLike = swds.DOCF,
    mcf: ArrayLike = MCF,
    f: ArrayLike = F,
) -> Array:
    """Methane generated each year. Formula (2): shapes as in swds.emissions."""
    result = swds.emissions(waste, doc, k, docf=docf, mcf=mcf, f=f, method="cdm")
    return result.ch4_generated


def compressed(generated: ArrayLike, factor: float) -> Array:
    """Formula (5), in our reading: each project year takes the next FC years.

    ``generated`` starts in the first project year. Years left over at its end
    are not returned. A fractional factor takes that fraction of a year.
    """
    generated = series("generated", generated)
    factor = float(within("factor", factor, 1, 1000, "It must be 1 or more."))
    so_far = np.append(0, np.cumsum(generated))
    ends = factor * np.arange(int(len(generated) / factor + 1e-9) + 1)
    return np.diff(np.interp(ends, np.arange(len(so_far)), so_far))


def methane(volume: ArrayLike, c_ch4: ArrayLike) -> Array:
    """Tonnes of methane in a volume of gas."""
    return mass("volume", volume) * fraction("c_ch4", c_ch4) * CH4_DENSITY


def avoided_methane(volume: ArrayLike, c_ch4: ArrayLike, c_co2: ArrayLike, f: ArrayLike) -> Array:
    """Formula (7), for a whole year: weight the concentrations by flow."""
    f, c_co2 = fraction("f", f), fraction("c_co2", c_co2)
    in_ch4 = methane(volume, c_ch4) / swds.CH4_PER_C
    in_co2 = mass("volume", volume) * c_co2 * CO2_DENSITY / CO2_PER_C
    if np.any(np.add(c_ch4, c_co2) > 1 + swds.ROUNDING):
        raise InputError("c_ch4 and c_co2 sum to more than 1. Check both values.")
    return np.maximum(swds.CH4_PER_C * (f * in_co2 - (1 - f) * in_ch4), 0)


def effective_gwp(gwp: ArrayLike) -> Array:
    """The ordinance's GWP of methane, less the CO2 that a tonne becomes (Section 4.4.1)."""
    return mass("gwp", gwp) - CO2_PER_CH4


def treatment_credit(
    collected: ArrayLike, flare_efficiency: ArrayLike, ox: ArrayLike, gwp: ArrayLike = GWP
) -> Array:
    """What the flare destroys, less what the cover would have oxidised."""
    net = fraction("flare_efficiency", flare_efficiency) - fraction("ox", ox)
    return mass("gwp", gwp) * net * mass("collected", collected)


def aeration_credit(avoided: ArrayLike, ox: ArrayLike, gwp: ArrayLike = GWP) -> Array:
    """Methane never made, less what the cover would have oxidised."""
    return mass("gwp", gwp) * (1 - fraction("ox", ox)) * mass("avoided", avoided)


def electricity_emissions(kwh: ArrayLike, factor: ArrayLike = ELECTRICITY_FACTOR) -> Array:
    """t CO2e from the electricity used, with a factor in g CO2e/kWh."""
    return mass("kwh", kwh) * mass("factor", factor) / 1e6


def reduction_ex_ante(
    generated: ArrayLike,
    *,
    capture: ArrayLike,
    flare_efficiency: ArrayLike,
    ox: ArrayLike,
    aerated: ArrayLike = 0,
    project_emissions: ArrayLike = 0,
    gwp: ArrayLike = GWP,
) -> Array:
    """The expected reduction. Formula (1), or with aeration (4)."""
    generated = mass("generated", generated)
    avoided = generated * fraction("aerated", aerated)
    collected = (generated - avoided) * fraction("capture", capture)
    return (
        treatment_credit(collected, flare_efficiency, ox, gwp)
        + aeration_credit(avoided, ox, gwp)
        - mass("project_emissions", project_emissions)
    )


def reduction_ex_post(
    volume: ArrayLike,
    c_ch4: ArrayLike,
    *,
    flare_efficiency: ArrayLike,
    ox: ArrayLike,
    avoided: ArrayLike = 0,
    project_emissions: ArrayLike = 0,
    gwp: ArrayLike = GWP,
) -> Array:
    """The measured reduction. Formula (3), or with aeration (6)."""
    return (
        treatment_credit(methane(volume, c_ch4), flare_efficiency, ox, gwp)
        + aeration_credit(avoided, ox, gwp)
        - mass("project_emissions", project_emissions)
    )
