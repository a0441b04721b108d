"""The tier that the inputs of wastewater amount to: Figures 6.2 to 6.4, and 6.6."""

from typing import TYPE_CHECKING

import numpy as np

from wasteguide import defaults
from wasteguide.inventory.categories.wastewater.columns import ROOT, Blend
from wasteguide.inventory.categories.wastewater.model import Source
from wasteguide.inventory.origins import Used

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory


def _is_own(*inputs: Used | None) -> bool:
    return any(used and not used.published for used in inputs)


def tiers(source: Source, inventory: "Inventory") -> dict[str, int]:
    """The tier for ``"CH4"`` and ``"N2O"``, if that gas is estimated and its method has tiers.

    Tier 2 needs a national factor for the key pathway: we take that with the most of the gas in the
    reporting year. An industry also needs its own load.
    """
    used, model, at = inventory.results.used, source.model, inventory.year - inventory.first_year

    def has_load(name: str, total: str = "") -> bool:
        inputs = [used.get((*source.path, key)) for key in (name, "outflow")]
        is_total_own = _is_own(used.get((*source.path, total)))
        return source.code == "5.D.1" or is_total_own or all(map(_is_own, inputs))

    found = {}
    if source.has_ch4:
        key = int(np.argmax(model.in_treatment[:, at] + 1e-9 * model.load[:, at]))
        is_own = _is_own(source.behind["mcf"][key], *source.behind["bo"])
        found["CH4"] = 2 if is_own and has_load("cod", "organics") else 1
    if source.has_n2o and inventory.edition == "2019":
        key = int(np.argmax((model.shares * (model.n2o_factor + 1e-9))[:, at]))
        found["N2O"] = (
            2 if _is_own(source.behind["n2o_factor"][key]) and has_load("nitrogen") else 1
        )
    return found


def of_discharge(inventory: "Inventory") -> str:
    """A sentence on the tier of the receiving waters, which only the 2019 Refinement has."""
    used = inventory.results.used

    def is_national(factor: Used) -> bool:
        """With a share, the usual value is a blend. So look for a typed default in the table."""
        assert factor.usual
        rows = defaults.select(factor.usual.quantity, edition="2019")
        printed = (row.value for row in rows if row.item.startswith("discharge"))
        return _is_own(factor) and not any((factor.values == value).all() for value in printed)

    def tier(name: str, with_a_share: int) -> int:
        factor = used[*ROOT, name]
        if is_national(factor):
            return 3
        return with_a_share if isinstance(factor.published, Blend) else 1

    ch4, n2o = tier("discharge_mcf", 2), tier("effluent_factor", 3)
    return f"Discharge to water: Tier {ch4} for CH4, Tier {n2o} for N2O."
