"""Wastewater treatment and discharge (2006 Guidelines and 2019 Refinement, Volume 5, chapter 6).

Masses are in Gg per year, where the Guidelines use kg. Arguments are numbers or arrays, and
broadcast together. Each function is for one pathway or one industry: sum their results.
"""

import numpy as np
from numpy.typing import ArrayLike

from wasteguide import defaults
from wasteguide.errors import InputError
from wasteguide.methods import swds
from wasteguide.methods.burning import DAYS, GG_PER_KG
from wasteguide.methods.validate import Array, fraction, mass, within

N2O_PER_N = 44 / 28
GG_PER_G = 1e-9
BO = defaults.lookup("bo", "bod").value
BO_COD = defaults.lookup("bo", "cod").value
PROTEIN_NITROGEN = defaults.lookup("protein_nitrogen").value
EFFLUENT_FACTOR = defaults.lookup("wastewater_n2o", "discharge").value
PLANT_FACTOR = defaults.lookup("plant_n2o", "advanced").value
EMPTIED = defaults.lookup("septic_sludge", "emptied", edition="2019").value
SETTLED = defaults.lookup("septic_sludge", "removed", edition="2019").value
MOST_BO, MOST_ADDED = 5, 10  # far above any real value, and below a percentage
AS_A_FACTOR = (
    "This factor multiplies the load: write an increase of 25% as 1.25, and no increase as 1."
)
#: The lowest factor for protein that is not eaten, in Table 6.11 of 2019.
_LEAST_EATEN = defaults.lookup("non_consumed", "no_disposals", "available", edition="2019").low or 1


def _added(name: str, factor: ArrayLike, least: float = 1) -> Array:
    return within(name, factor, least, MOST_ADDED, AS_A_FACTOR)


def _less(name: str, taken: ArrayLike, whole: Array, advice: str) -> Array:
    """What is left of ``whole``. To take more than there is gets an error."""
    taken, whole = np.broadcast_arrays(mass(name, taken), whole)
    if (wrong := swds.exceeds(taken, whole)).any():
        raise InputError(f"{name} is {taken[wrong][0]:g}, but only {whole[wrong][0]:g} {advice}")
    return np.maximum(whole - taken, 0)


def organics(population: ArrayLike, bod: ArrayLike, industrial: ArrayLike = 1) -> Array:
    """Gg of BOD in domestic wastewater (TOW). Equations 6.3 and 6.3a.

    :param population: the people who use the pathway.
    :param bod: grams for each person and day.
    :param industrial: the factor I: by default 1.25 for sewers, and 1 for all other pathways.

    >>> round(float(organics(10e6, 37)), 2)
    135.05
    """
    grams = mass("population", population) * mass("bod", bod) * DAYS
    return grams * _added("industrial", industrial) * GG_PER_G


def industrial_load(production: ArrayLike, outflow: ArrayLike, concentration: ArrayLike) -> Array:
    """Gg of COD or of nitrogen in an industry's wastewater. Equations 6.6 and 6.13.

    :param production: tonnes of product, and not Gg.
    :param outflow: m3 of wastewater for each tonne.
    :param concentration: kg/m3.
    """
    volume = mass("production", production) * mass("outflow", outflow)
    return volume * mass("concentration", concentration) * GG_PER_KG


def aerobic_sludge(dry_mass: ArrayLike, factor: ArrayLike) -> Array:
    """Gg of BOD removed with Gg of dry sludge. ``factor`` is Krem. Equation 6.3b."""
    return mass("dry_mass", dry_mass) * mass("factor", factor)


def septic_sludge(organics: ArrayLike, emptied: ArrayLike = EMPTIED) -> Array:
    """Gg of BOD removed from septic tanks, if the share ``emptied`` is emptied. Equation 6.3c."""
    return mass("organics", organics) * fraction("emptied", emptied) * SETTLED


def effluent(load: ArrayLike, removed: ArrayLike) -> Array:
    """Gg of organics or nitrogen after treatment. Equations 6.3d, 6.8 (2019) and 6.14."""
    return mass("load", load) * (1 - fraction("removed", removed))


def ch4(
    organics: ArrayLike,
    mcf: ArrayLike,
    *,
    bo: ArrayLike = BO,
    sludge: ArrayLike = 0,
    recovered: ArrayLike = 0,
) -> Array:
    """Gg of methane from one pathway or industry. Equations 6.1, 6.2, 6.4 and 6.5.

    :param bo: kg of methane for each kg of organics: 0.6 for BOD, and 0.25 for COD.
    :param sludge: Gg of BOD or COD removed in sludge. It is not the mass of the sludge.
    :param recovered: Gg of methane that is flared or used.

    >>> float(ch4(100, 0.5, sludge=25))
    22.5
    """
    advice = "Gg of organics is in the wastewater. Give the BOD or COD in the sludge, in Gg."
    left = _less("sludge", sludge, mass("organics", organics), advice)
    capacity = within("bo", bo, 0, MOST_BO, "Give kg of methane per kg of BOD or COD.")
    generated = left * capacity * fraction("mcf", mcf)
    advice = "Gg of CH4 is generated. Give Gg of methane, and not of biogas."
    return _less("recovered", recovered, generated, advice)


def nitrogen(
    population: ArrayLike,
    protein: ArrayLike,
    *,
    non_consumed: ArrayLike,
    industrial: ArrayLike,
    sludge: ArrayLike = 0,
    household: ArrayLike = 1,
    protein_nitrogen: ArrayLike = PROTEIN_NITROGEN,
) -> Array:
    """Gg of nitrogen in domestic wastewater. Equation 6.8 of 2006, and Equation 6.10 of 2019.

    :param protein: kg for each person and year. For 2019, the protein consumed: Equation 6.10a.
    :param non_consumed: the factor for food waste in the wastewater.
    :param industrial: the factor for industrial and commercial protein. Where there is none, it is
        1, and not the 0 that the 2019 Refinement prints.
    :param sludge: Gg of nitrogen removed with sludge, in 2006.
    :param household: the factor for nitrogen from household products, in 2019.
    """
    eaten = mass("population", population) * mass("protein", protein) * GG_PER_KG
    added = _added("non_consumed", non_consumed, _LEAST_EATEN) * _added("industrial", industrial)
    total = eaten * fraction("protein_nitrogen", protein_nitrogen) * added
    advice = "Gg of nitrogen is in the wastewater. Give the nitrogen in the sludge, in Gg."
    return _less("sludge", sludge, total * _added("household", household), advice)


def n2o(nitrogen: ArrayLike, factor: ArrayLike = EFFLUENT_FACTOR) -> Array:
    """Gg of N2O from Gg of nitrogen. Equations 6.7, 6.9 (2019), 6.11 and 6.12.

    :param factor: the share of the nitrogen that becomes N2O, in kg N2O-N/kg N.

    >>> round(float(n2o(28)), 2)
    0.22
    """
    return mass("nitrogen", nitrogen) * fraction("factor", factor) * N2O_PER_N


def advanced_plants(
    population: ArrayLike, share: ArrayLike, industrial: ArrayLike, factor: ArrayLike = PLANT_FACTOR
) -> Array:
    """Gg of N2O from plants that remove nitrogen. Equation 6.9 of 2006.

    :param share: of the population that they serve, as a fraction.
    :param factor: grams of N2O for each person and year.
    """
    served = mass("population", population) * fraction("share", share)
    return served * _added("industrial", industrial) * mass("factor", factor) * GG_PER_G
