"""Methane recovered, in Gg, from the records that exist (2006 Guidelines, Section 3.2.3)."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from wasteguide import defaults
from wasteguide.methods.validate import Array, fraction, mass, positive, within

COLLECTED = defaults.lookup("recovery", "collection").value
IN_USE = defaults.lookup("recovery", "capacity").value
#: TJ for each Gg of methane, net.
HEATING_VALUE = defaults.lookup("heating_value", "CH4", edition="physical").value
#: kg of methane in a normal cubic metre (Nm3): at 0 °C and 1 atm.
CH4_DENSITY = defaults.lookup("density", "CH4", edition="physical").value
NORMAL_KELVIN = 273.15
NORMAL_KPA = 101.325
TJ_PER_MWH = 3.6e-3
#: What a gas meter can read: the least, the most, and the likely fix.
CELSIUS = (-60, 150, "Give the gas temperature in °C, not in K.")
KPA = (30, 3000, "Give the absolute pressure in kPa: 1 bar is 100 kPa.")


def normal_volume(m3: ArrayLike, celsius: ArrayLike, kpa: ArrayLike = NORMAL_KPA) -> Array:
    """Nm3 from a volume at the meter's temperature and absolute pressure, as an ideal gas."""
    celsius = within("celsius", celsius, *CELSIUS)
    kpa = within("kpa", kpa, *KPA)
    return mass("m3", m3) * kpa / NORMAL_KPA * NORMAL_KELVIN / (NORMAL_KELVIN + celsius)


def from_gas(volume: ArrayLike, concentration: ArrayLike) -> Array:
    """Gg of methane in a volume of landfill gas, in Nm3. Equation R1."""
    methane = mass("volume", volume) * fraction("concentration", concentration)
    return methane * CH4_DENSITY / 1e6


def from_electricity(mwh: ArrayLike, efficiency: ArrayLike) -> Array:
    """Gg of methane that engines burnt to make this many MWh. Equation R2."""
    efficiency = positive("efficiency", fraction("efficiency", efficiency))
    return mass("mwh", mwh) * TJ_PER_MWH / efficiency / HEATING_VALUE


def from_collection(
    generated: ArrayLike, share: ArrayLike, efficiency: ArrayLike = COLLECTED
) -> Array:
    """Gg recovered if sites with wells generate this share. Equation R3."""
    at_sites = mass("generated", generated) * fraction("share", share)
    return at_sites * fraction("efficiency", efficiency)


def from_capacity(capacity: ArrayLike, efficiency: ArrayLike = IN_USE) -> Array:
    """Gg recovered by equipment that could burn this many Gg. Equation R4."""
    return mass("capacity", capacity) * fraction("efficiency", efficiency)


def order_of_supply(sites: Sequence[str]) -> list[list[int]]:
    """The positions of the classes in groups: managed, then uncategorised, then unmanaged."""
    groups = [
        [i for i, site in enumerate(sites) if defaults.category(site) == code]
        for code in ("5.A.1", "5.A.3", "5.A.2")
    ]
    return [group for group in groups if group]


def managed_first(recovered: ArrayLike, available: Array, groups: Sequence[list[int]]) -> Array:
    """Share out recovery whose sites are not known. Gas is collected mainly at managed sites.

    Each group gives all that it has before the next gives any. Within a group, each class gives in
    proportion to its methane. What no class can supply is left out.

    :param available: Gg of methane, with the classes of site on the first axis.
    :param groups: from :func:`order_of_supply`.
    """
    taken, left = np.zeros_like(available), np.asarray(recovered)
    for group in groups:
        there = available[group].sum(axis=0)
        part = np.minimum(left, there)
        taken[group] = available[group] * (part / np.where(there > 0, there, 1))
        left = left - part
    return taken
