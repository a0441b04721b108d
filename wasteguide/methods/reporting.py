"""The arithmetic of the UNFCCC's common reporting tables. Masses are in kt, which is Gg.

An implied factor is NaN where there is no activity to divide by.
"""

import numpy as np
from numpy.typing import ArrayLike

from wasteguide.methods import biological
from wasteguide.methods.swds import CO2_PER_C
from wasteguide.methods.validate import Array, fraction, mass, within
from wasteguide.methods.wastewater import N2O_PER_N

#: The warming potentials of the tables, whichever set an inventory uses elsewhere.
GWP = "AR5"
_PER_THOUSAND = 1000


def _over(emitted: Array, activity: ArrayLike) -> Array:
    divisor = mass("activity", activity)
    return emitted / np.where(divisor > 0, divisor, np.nan)


def _recovered(name: str, entry: ArrayLike) -> Array:
    rule = "The tables show recovery as a negative number: write 5 kt as -5."
    return np.abs(within(name, entry, np.finfo(float).min, 0, rule))


def implied_ch4(
    activity: ArrayLike, emitted: ArrayLike, flared: ArrayLike = 0, energy: ArrayLike = 0
) -> Array:
    """Methane before recovery, in t for each t of waste or of organics. Equations CRT1 and CRT4.

    :param flared: a negative number or zero, like ``energy``.

    >>> float(implied_ch4(1000, 30, flared=-10))
    0.04
    """
    recovered = _recovered("flared", flared) + _recovered("energy", energy)
    return _over(mass("emitted", emitted) + recovered, activity)


def implied_ch4_of_treatment(
    activity: ArrayLike, emitted: ArrayLike, flared: ArrayLike = 0, energy: ArrayLike = 0
) -> Array:
    """The same in g for each kg of dry matter. Equation CRT2."""
    return implied_ch4(activity, emitted, flared, energy) * _PER_THOUSAND


def implied_gas(activity: ArrayLike, emitted: ArrayLike) -> Array:
    """A gas that is not recovered, in kg/t, which is g/kg. Equation CRT3."""
    return _over(mass("emitted", emitted), activity) * _PER_THOUSAND


def implied_n2o_n(activity: ArrayLike, plants: ArrayLike, effluent: ArrayLike) -> Array:
    """The kg of N2O-N for each kg of nitrogen in the effluent. Equation CRT5."""
    return _over((mass("plants", plants) + mass("effluent", effluent)) / N2O_PER_N, activity)


def total_co2e(co2: ArrayLike = 0, ch4: ArrayLike = 0, n2o: ArrayLike = 0) -> Array:
    """The kt of CO2 equivalent. ``co2`` is fossil. Equation CRT9."""
    return mass("co2", co2) + biological.co2e(ch4, n2o, GWP)


def dry_treated(wet: ArrayLike, dry_matter: ArrayLike = 1 - biological.MOISTURE) -> Array:
    """The dry matter in wet waste. The default is that of Table 4.1. Equation CRT6."""
    return mass("wet", wet) * fraction("dry_matter", dry_matter)


def non_biogenic(whole: ArrayLike, fossil_fraction: ArrayLike) -> Array:
    """The non-biogenic row's part of the waste burned, or of its CH4 or N2O. Equation CRT7."""
    return mass("whole", whole) * fraction("fossil_fraction", fossil_fraction)


def stored_as_co2(carbon: ArrayLike) -> Array:
    """Stored carbon, as the CO2 that it would make. Equation CRT8."""
    return mass("carbon", carbon) * CO2_PER_C
