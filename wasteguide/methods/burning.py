"""Incineration and open burning (2006 Guidelines and 2019 Refinement, Volume 5, chapter 5).

Masses are in Gg, and factors in g/t, which is kg/Gg. Arguments are numbers or arrays, and broadcast
together.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from wasteguide import defaults
from wasteguide.defaults.burning import COMPONENTS, PRACTICES, PROPERTIES, WASTES
from wasteguide.errors import InputError, suggest
from wasteguide.methods import biological
from wasteguide.methods.swds import CO2_PER_C, part_of
from wasteguide.methods.validate import ROUNDED, ROUNDING, Array, fraction, mass, positive, within

__all__ = [
    "COMPONENTS", "PRACTICES", "WASTES", "Emissions", "Mixture", "co2", "emissions",
    "flue_gas_factor", "gas", "mixture", "municipal", "open_burned", "other_waste",
]  # fmt: skip

DAYS = 365
GG_PER_KG = 1e-6
BURNED_FRACTION = defaults.lookup("burned_fraction", "open_dump").value
_MOST_PER_DAY = 55  # kg: the 20 tonnes per year that an inventory accepts


def open_burned(
    population: ArrayLike,
    share: ArrayLike,
    kg_per_day: ArrayLike,
    burned_fraction: ArrayLike = BURNED_FRACTION,
) -> Array:
    """Gg of wet municipal waste burned in the open in a year. Equation 5.7.

    :param share: of the population, whose waste is burned.
    :param kg_per_day: the waste that one person generates.
    :param burned_fraction: the part of their waste that does burn.

    >>> round(float(open_burned(1_500_000, 0.35, 0.57)), 2)
    65.54
    """
    rule = "Give kg per person per day: write 208 kg per year as 0.57."
    people = mass("population", population) * fraction("share", share)
    generated = people * within("kg_per_day", kg_per_day, 0, _MOST_PER_DAY, rule) * DAYS
    return generated * fraction("burned_fraction", burned_fraction) * GG_PER_KG


def co2(
    burned: ArrayLike,
    dry_matter: ArrayLike,
    carbon: ArrayLike,
    fossil_fraction: ArrayLike,
    oxidation: ArrayLike = 1,
) -> Array:
    """Gg of fossil CO2 from Gg of wet waste: one term of Equation 5.1, 5.2 or 5.3.

    :param carbon: as a share of the dry matter. For fossil liquids, give a dry matter of 1.
    :param fossil_fraction: as a share of that carbon.
    """
    dry = mass("burned", burned) * fraction("dry_matter", dry_matter)
    fossil = dry * fraction("carbon", carbon) * fraction("fossil_fraction", fossil_fraction)
    return fossil * fraction("oxidation", oxidation) * CO2_PER_C


def gas(burned: ArrayLike, factor: ArrayLike) -> Array:
    """Gg of CH4 or N2O: one term of Equation 5.4 or 5.5. Both are wet, or both are dry."""
    return mass("burned", burned) * mass("factor", factor) * GG_PER_KG


def flue_gas_factor(concentration: ArrayLike, volume: ArrayLike) -> Array:
    """Grams of N2O for each tonne, from its mg/m3 in the flue gas and the m3/t. Equation 5.6."""
    return mass("concentration", concentration) * mass("volume", volume) / 1000


class Mixture(NamedTuple):
    """The properties of mixed waste, which make Equation 5.1 agree with Equation 5.2."""

    dry_matter: Array  #: as a share of the wet weight: Equation 5.8
    carbon: Array  #: as a share of the dry matter: Equation C1, and not 5.9
    fossil_fraction: Array  #: as a share of the carbon: Equation C2, and not 5.10


def mixture(composition: Mapping[str, ArrayLike]) -> Mixture:
    """The properties of municipal waste, from Table 2.4. What the shares leave out has none.

    :param composition: shares of the wet weight, for any of :data:`COMPONENTS`.
    """
    dry = carbon = fossil = np.zeros(())
    for name, share in _shares(composition).items():
        dm, cf, fcf = (defaults.burning.component(name, quantity).value for quantity in PROPERTIES)
        dry, carbon = dry + share * dm, carbon + share * dm * cf
        fossil = fossil + share * dm * cf * fcf
    return Mixture(
        np.minimum(dry, 1),  # shares may exceed 1 by their rounding
        part_of(carbon, dry),
        part_of(fossil, carbon),
    )


def _shares(composition: Mapping[str, ArrayLike]) -> dict[str, Array]:
    if not hasattr(composition, "items") or not len(composition):
        raise InputError("composition requires the share of each component: {'food': 0.6, ...}.")
    shares = {}
    for name, share in composition.items():
        if name not in COMPONENTS:
            raise InputError(f"composition has no '{name}'. {suggest(str(name), COMPONENTS)}")
        shares[name] = fraction(f"composition['{name}']", share)
    if (total := np.max(sum(shares.values()))) > 1 + ROUNDED + ROUNDING:
        raise InputError(f"The composition sums to {total:g}. Make it sum to 1.")
    return shares


@dataclass(frozen=True)
class Emissions:
    """Gg of each gas. Biogenic CO2 is an information item, and is in no total."""

    co2_fossil: Array
    co2_biogenic: Array
    ch4: Array
    n2o: Array
    dry_mass: Array  #: Gg of dry matter burned

    def co2e(self, gwp: str = "AR5") -> Array:
        """Fossil CO2, methane and nitrous oxide together, in Gg of CO2 equivalent."""
        return self.co2_fossil + biological.co2e(self.ch4, self.n2o, gwp)


def emissions(
    burned: ArrayLike,
    waste: Mixture,
    oxidation: ArrayLike,
    ch4_factor: ArrayLike,
    n2o_factor: ArrayLike,
    n2o_basis: str = "wet",
) -> Emissions:
    """All the gases from Gg of wet waste. Equations 5.1, 5.4 and 5.5.

    :param n2o_basis: whether that factor is for ``"wet"`` or ``"dry"`` waste. Methane's is for wet.
    """
    if n2o_basis not in biological.BASES:
        raise InputError(f"n2o_basis is '{n2o_basis}'. {suggest(n2o_basis, biological.BASES)}")
    every = co2(burned, waste.dry_matter, waste.carbon, 1, oxidation)
    fossil = every * fraction("fossil_fraction", waste.fossil_fraction)
    dry = np.multiply(burned, waste.dry_matter)
    n2o = gas(dry if n2o_basis == "dry" else burned, n2o_factor)
    return Emissions(fossil, every - fossil, gas(burned, ch4_factor), n2o, dry)


def municipal(
    burned: ArrayLike, composition: Mapping[str, ArrayLike], *, practice: str, edition: str = "2006"
) -> Emissions:
    """The gases from Gg of wet municipal waste, with the defaults. Equations 5.2, 5.4 and 5.5.

    :param composition: shares of the wet weight. They are used as given: if they sum to less than
        1, the rest has no dry matter and no carbon. To avoid that, give the rest as ``"other"``.
    :param practice: ``"open"``, or a kind of incinerator: one of :data:`PRACTICES`.

    >>> float(municipal(12, {"plastics": 1}, practice="batch_stoker").co2_fossil)
    33.0
    """
    return _with_defaults(burned, mixture(composition), "municipal", practice, edition)


def other_waste(
    burned: ArrayLike,
    waste: str,
    *,
    practice: str,
    edition: str = "2006",
    dry_matter: ArrayLike | None = None,
    industry: str = "",
    basis: str = "wet",
) -> Emissions:
    """The gases from Gg of other waste, with the defaults. Equations 5.1 and 5.3 to 5.5.

    :param waste: one of :data:`WASTES`, other than ``"municipal"``.
    :param dry_matter: as a share of the wet weight. Hazardous waste has no default, and industrial
        waste has one only with its ``industry`` of Table 2.5.
    :param basis: whether ``burned`` is ``"wet"`` or ``"dry"``. Dry sewage sludge gets the dry
        factor of Table 5.6.
    """
    if waste not in WASTES[1:]:
        raise InputError(f"waste is '{waste}'. {suggest(waste, WASTES[1:])}")
    if industry and waste != "industrial":
        raise InputError("Only industrial waste has an industry. Remove the industry.")
    if dry_matter is not None and waste == "fossil_liquid":
        raise InputError("The carbon of a liquid is a share of its wet weight. Remove dry_matter.")

    def default(quantity: str) -> Array:
        return np.array(defaults.burning.of_waste(waste, quantity, industry, edition).value)

    dry = default("dry_matter") if dry_matter is None else fraction("dry_matter", dry_matter)
    properties = Mixture(dry, default("carbon"), default("fossil_fraction"))
    if basis == "dry":
        burned = mass("burned", burned) / positive("dry_matter", dry)
    return _with_defaults(burned, properties, waste, practice, edition, basis)


def _with_defaults(
    burned: ArrayLike,
    properties: Mixture,
    waste: str,
    practice: str,
    edition: str,
    basis: str = "wet",
) -> Emissions:
    defaults.check_edition(edition)
    ch4 = defaults.burning.ch4_factor(waste, practice, edition)
    n2o = defaults.burning.n2o_factor(waste, practice, edition, basis)
    oxidised = defaults.burning.oxidation(waste, practice, edition)
    return emissions(burned, properties, oxidised.value, ch4.value, n2o.value, n2o.case)
