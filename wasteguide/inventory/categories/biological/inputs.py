"""The inputs of biological treatment. What is left as ``None`` takes the IPCC's default."""

from dataclasses import dataclass
from typing import Literal

from wasteguide.inventory.series import Input


@dataclass(frozen=True, kw_only=True)
class Treatment:
    """Waste that is composted or digested."""

    kind: Literal["composting", "digestion"]
    treated: Input
    basis: Literal["wet", "dry"] = "wet"
    #: Sludge from wastewater is reported with other waste, and enters the balance of sludge.
    waste: Literal["municipal", "other", "sludge"] = "municipal"
    ch4_factor: Input | None = None  #: g/kg treated; with recovery, the methane *generated*
    n2o_factor: Input | None = None  #: g/kg treated
    flared: Input | None = None  #: Gg of methane
    energy: Input | None = None  #: Gg of methane
    #: Gg of methane that a digester generates, in place of ``ch4_factor``. With no recovery given,
    #: the share ``leakage`` of it is emitted: 5% by default.
    generated: Input | None = None
    #: The share of a digester's methane that escapes. It needs one measure of that methane:
    #: ``generated``, ``ch4_factor``, or the methane recovered.
    leakage: Input | None = None
