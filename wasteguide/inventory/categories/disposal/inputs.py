"""The inputs of disposal. Masses are Gg a year of wet waste, and shares are fractions.

What is left as ``None`` takes the IPCC's default, where there is one.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from wasteguide.inventory.series import Input

#: The components of municipal waste that decay. All the rest is inert.
MATERIALS = ("food", "garden", "paper", "wood", "textiles", "nappies")
#: Components that do not decay in a site. A composition may list them, or their sum as "inert".
NON_DEGRADABLE = ("plastics", "rubber", "metal", "glass", "other")
#: The ways in which a material can leave the waste before it reaches a site.
ROUTES = ("recycled", "composted", "digested", "incinerated", "open_burned")


@dataclass(frozen=True, kw_only=True)
class Municipal:
    """Municipal waste, from ``population`` times ``per_person``, or from the mass ``generated``."""

    #: The region of Tables 2.1 and 2.3 that supplies what you do not give.
    defaults_from: str = ""
    population: Input | None = None  #: the people whose waste is collected
    per_person: Input | None = None  #: tonnes a year
    generated: Input | None = None
    #: Shares of the waste as generated, by material. If you give any, no default is mixed in:
    #: a material that you leave out counts as zero.
    composition: Mapping[str, Input] = field(default_factory=dict)
    #: By route, then by material (or ``"inert"``): the share of that material which is taken out.
    #: What is composted or digested here is counted in category 5.B.
    diverted: Mapping[str, Mapping[str, Input]] = field(default_factory=dict)
    to_swds: Input | None = None  #: the share of what is not diverted that goes to SWDS


@dataclass(frozen=True, kw_only=True)
class Industrial:
    """Industrial waste, from ``activity`` times ``rate``, or from the mass ``generated``."""

    activity: Input | None = None  #: GDP or production, in any unit
    rate: Input | None = None  #: Gg of waste for each unit of activity
    generated: Input | None = None
    to_swds: Input | None = None


@dataclass(frozen=True, kw_only=True)
class Stream:
    """One kind of waste. A stream with a name of your own needs ``doc`` and ``k``."""

    deposited: Input | None = None  #: in addition to what Municipal or Industrial gives
    doc: Input | None = None
    docf: Input | None = None
    k: Input | None = None  #: per year; the same in all years
    industrial: bool = False  #: whether it goes to the sites that take industrial waste
    mcf: Input | None = None  #: for this stream at all sites, in place of the MCF of their class
    f: Input | None = None  #: in place of the region's; the same in all years


@dataclass(frozen=True, kw_only=True)
class Site:
    """One class of site of Table 3.1. The shares sum to 1 in each year with waste."""

    share: Input | None = None  #: of the waste deposited
    industrial_share: Input | None = None  #: if industrial waste is shared out differently
    mcf: Input | None = None
    industrial_mcf: Input | None = None
    covered: bool = False  #: by soil or compost, which gives a managed site the OX of Table 3.2
    ox: Input | None = None


@dataclass(frozen=True, kw_only=True)
class Recovery:
    """Methane that is flared or used for energy. ``basis`` says what ``amount`` is.

    - ``"metered"``: Gg of methane.
    - ``"gas"``: Nm3 of landfill gas, of which the share ``concentration`` is methane.
    - ``"electricity"``: MWh generated, by engines of the given ``efficiency``.
    - ``"capacity"``: Gg of methane a year that the equipment could burn; 35% of it by default.
    - ``"collection"``: the share of methane that is generated at sites which collect gas;
      20% of that by default.
    """

    amount: Input
    use: Literal["flared", "energy"]
    basis: Literal["metered", "gas", "electricity", "capacity", "collection"] = "metered"
    efficiency: Input | None = None
    site: str = ""  #: the class of site; if blank, all classes in proportion to their methane
    concentration: Input | None = None  #: of methane, by volume, as measured at the meter


@dataclass(frozen=True, kw_only=True)
class Region:
    """A country, or a part of it with one climate. With no ``sites``, all are uncategorised."""

    climate: str
    municipal: Municipal | None = None
    industrial: Industrial | None = None
    streams: Mapping[str, Stream] = field(default_factory=dict)
    sites: Mapping[str, Site] = field(default_factory=dict)
    recovery: Mapping[str, Recovery] = field(default_factory=dict)
    f: Input | None = None  #: the same in all years
    #: Use the shares of the sites even if they do not sum to 1, as the IPCC Waste Model does.
    shares_as_given: bool = False
