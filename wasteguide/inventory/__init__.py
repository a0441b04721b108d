"""A country's inputs and results. Start with :class:`Inventory`, or with :mod:`.examples`."""

from wasteguide.inventory.categories.biological.inputs import Treatment
from wasteguide.inventory.categories.burning.inputs import Burning
from wasteguide.inventory.categories.disposal.inputs import (
    Industrial,
    MechanicalBiological,
    Municipal,
    Recovery,
    Region,
    Site,
    Stream,
)
from wasteguide.inventory.categories.wastewater.inputs import (
    Domestic,
    Industry,
    Pathway,
    Sludge,
    Wastewater,
)
from wasteguide.inventory.national import Inventory
from wasteguide.inventory.results import Results
from wasteguide.inventory.series import Series
from wasteguide.inventory.settings import Reporting, Uncertainty
from wasteguide.moved import keep_old_names

__all__ = [
    "Burning", "Domestic", "Industrial", "Industry", "Inventory", "MechanicalBiological",
    "Municipal", "Pathway", "Recovery", "Region", "Reporting", "Results", "Series", "Site",
    "Sludge", "Stream", "Treatment", "Uncertainty", "Wastewater",
]  # fmt: skip

keep_old_names(__name__)
