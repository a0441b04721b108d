"""The inputs of burning. What is left as ``None`` takes the IPCC's default, where there is one."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from wasteguide.inventory.series import Input

OWN, OUTSIDE, FIRES = "own_amount", "outside_the_regions", "site_fires"
#: The origins that are routes out of the regions' municipal waste, and those routes.
ROUTE_OF = {"share_incinerated": "incinerated", "share_open_burned": "open_burned"}
ORIGINS = (OWN, OUTSIDE, *ROUTE_OF, FIRES)


@dataclass(frozen=True, kw_only=True)
class Burning:
    """One kind of waste that is burned in one way. ``origin`` says where its amount comes from.

    - ``"own_amount"``: from ``burned``, or from ``population`` by Equation 5.7. Municipal waste is
      then a part of what the regions generate and do not deposit.
    - ``"outside_the_regions"``: the same, for waste that they leave out, such as rural waste.
    - ``"share_incinerated"`` or ``"share_open_burned"``: what that route takes out of the regions'
      municipal waste, with its composition.
    - ``"site_fires"``: what burns at disposal sites. It is counted even with no record, so you need
      one only to give values of your own for its municipal waste.
    """

    #: One of :data:`wasteguide.burning.WASTES`. Open burning, a composition, a default or another
    #: origin imply ``"municipal"``.
    waste: str = ""
    #: ``"open"``, or a kind of incinerator. The origin or Equation 5.7 may imply it.
    practice: str = ""
    origin: str = OWN
    burned: Input | None = None  #: Gg
    basis: Literal["wet", "dry"] = "wet"  #: of ``burned``
    population: Input | None = None
    #: Of the ``population``, whose waste is burned. Or this record's part of a route: 1 by default.
    share: Input | None = None
    per_person: Input | None = None  #: tonnes generated in a year
    burned_fraction: Input | None = None  #: the part of those people's waste that does burn
    #: The share that is burned with energy recovery. Its gases belong to the Energy sector.
    energy_share: Input | None = None
    #: The country or region whose waste per person and composition supply what you do not give.
    defaults_from: str = ""
    #: Of municipal waste. If neither this nor ``defaults_from`` is given, it is the regions'.
    composition: Mapping[str, Input] = field(default_factory=dict)
    industry: str = ""  #: the row of Table 2.5, for industrial waste
    dry_matter: Input | None = None  #: as a share of the wet weight
    carbon: Input | None = None  #: as a share of the dry matter
    fossil_fraction: Input | None = None  #: as a share of the carbon
    oxidation: Input | None = None
    ch4_factor: Input | None = None  #: g/t of wet waste
    n2o_factor: Input | None = None  #: g/t of wet waste
    n2o_factor_dry: Input | None = None  #: g/t of dry waste
    n2o_concentration: Input | None = None  #: mg/m3 of flue gas, for Equation 5.6
    flue_gas: Input | None = None  #: m3/t of wet waste
    plant_specific: bool = False  #: whether your values were measured at this plant: Tier 3

    @property
    def is_passed_on(self) -> bool:
        """Whether its amount comes from disposal, and not from this record."""
        return self.origin not in (OWN, OUTSIDE)
