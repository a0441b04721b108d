"""The inputs of wastewater. Masses are Gg per year, and shares are fractions.

What is left as ``None`` takes the IPCC's default, where there is one.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

from wasteguide.inventory.series import Input


@dataclass(frozen=True, kw_only=True)
class Pathway:
    """One way in which domestic wastewater is treated or discharged.

    Give its ``share`` of the whole population, or its share in each income group.
    """

    #: One of :data:`wasteguide.defaults.wastewater.SYSTEMS`, if that is not the pathway's name.
    system: str = ""
    share: Input | None = None
    rural: Input | None = None
    urban_high: Input | None = None
    urban_low: Input | None = None
    mcf: Input | None = None
    industrial: Input | None = None  #: the factor I
    septage: Input | None = None  #: Gg of BOD that a plant receives from septic tanks
    sludge_mass: Input | None = None  #: Gg of dry sludge removed
    sludge_factor: Input | None = None  #: Krem: kg of BOD removed with each kg of it
    sludge: Input | None = None  #: Gg of BOD removed in sludge, in place of their product
    emptied: Input | None = None  #: the share of septic tanks that are emptied as instructed (2019)
    digested: Input | None = None  #: the share of the sludge that is digested at the plant
    flared: Input | None = None  #: Gg of methane
    energy: Input | None = None  #: Gg of methane
    organics_removed: Input | None = None  #: (2019)
    to_water: Input | None = None  #: the share of the treated effluent that reaches water (2019)
    nitrogen_removed: Input | None = None  #: (2019)
    n2o_factor: Input | None = None  #: of the treatment, in kg N2O-N/kg N (2019)


@dataclass(frozen=True, kw_only=True)
class Domestic:
    """Domestic wastewater, with what industry and commerce add to the sewers."""

    population: Input  #: all the people, urban and rural
    #: The country (by name or ISO3 code) or the region whose defaults supply what you do not give.
    defaults_from: str = ""
    bod: Input | None = None  #: g/person/day
    bo: Input | None = None  #: kg CH4/kg BOD
    pathways: Mapping[str, Pathway] = field(default_factory=dict)
    #: The share of the population that is ``"rural"``, ``"urban_high"`` and ``"urban_low"``.
    groups: Mapping[str, Input] = field(default_factory=dict)
    #: A country of Table 6.5, whose shares are used if no pathway has one.
    pathways_like: str = ""
    #: With that table: the pathway that its ``"latrine"`` is, and its ``"sewer"``. ``"septic"`` is
    #: a septic tank, and ``"other"`` and ``"none"`` are a discharge, unless you name another.
    facilities: Mapping[str, str] = field(default_factory=dict)
    urban_share: Input | None = None  #: with that table: in place of its own urban share
    protein: Input | None = None  #: consumed, in kg/person/yr
    protein_supply: Input | None = None  #: the same before losses, as FAOSTAT gives it
    consumed: Input | None = None  #: the share of the supply that is eaten (2019)
    food_in_sewer: bool = False  #: whether households put food waste in the wastewater
    non_consumed: Input | None = None  #: the factor for that food waste
    industrial_protein: Input | None = None  #: the factor for industry and commerce
    household: Input | None = None  #: the factor for household products (2019)
    sludge_nitrogen: Input | None = None  #: Gg of N removed with sludge (2006)
    plant_factor: Input | None = None  #: g N2O/person/yr at advanced plants (2006)


@dataclass(frozen=True, kw_only=True)
class Industry:
    """One industry's wastewater. Its ``shares`` and ``to_sewer`` sum to 1."""

    #: One of :data:`wasteguide.defaults.wastewater.INDUSTRIES`, if that is not the record's name.
    kind: str = ""
    production: Input | None = None  #: tonnes
    outflow: Input | None = None  #: m3 of wastewater for each tonne
    cod: Input | None = None  #: kg/m3
    organics: Input | None = None  #: Gg of COD, in place of the product of those three
    #: The share of the wastewater in each system of Table 6.8.
    shares: Mapping[str, Input] = field(default_factory=dict)
    to_sewer: Input | None = None  #: the share in domestic sewers, which the factor I counts there
    bo: Input | None = None  #: kg CH4/kg COD
    mcf: Input | None = None  #: the mean of its systems
    sludge: Input | None = None  #: Gg of COD removed in sludge
    sludge_mass: Input | None = None  #: the Gg of dry sludge, for the balance of sludge
    flared: Input | None = None  #: Gg of methane
    energy: Input | None = None  #: Gg of methane
    #: The share of COD that treatment removes. With it, the effluent's methane is estimated (2019).
    organics_removed: Input | None = None
    nitrogen: Input | None = None  #: kg/m3 (2019)
    nitrogen_removed: Input | None = None  #: by treatment (2019)
    n2o_factor: Input | None = None  #: of the treatment, in kg N2O-N/kg N (2019)


@dataclass(frozen=True, kw_only=True)
class Sludge:
    """What the balance of sludge needs, beside the sludge in 5.A, 5.B and 5.C."""

    agriculture: Input | None = None  #: Gg of dry sludge spread on land
    other: Input | None = None  #: Gg of dry sludge stored, exported, or lost in digestion
    #: The share of dry matter in the sludge that is ``"deposited"`` (5.A) or ``"treated"`` (5.B).
    dry_matter: Mapping[str, Input] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Wastewater:
    """A country's wastewater. What it says of the receiving waters holds for all of it."""

    domestic: Domestic | None = None
    industries: Mapping[str, Industry] = field(default_factory=dict)
    sludge: Sludge | None = None
    #: The share of the discharge that enters reservoirs, lakes and estuaries: Tier 2 (2019).
    to_lakes: Input | None = None
    #: The share that enters water which is rich in nutrients or poor in oxygen: Tier 3 (2019).
    to_impacted_waters: Input | None = None
    discharge_mcf: Input | None = None
    effluent_factor: Input | None = None  #: kg N2O-N/kg N
