"""The source categories. CONTRIBUTING.md shows how to add one."""

from wasteguide.inventory.categories.biological.category import BiologicalTreatment
from wasteguide.inventory.categories.burning.category import WasteBurning
from wasteguide.inventory.categories.disposal.category import Disposal
from wasteguide.inventory.categories.interface import Category
from wasteguide.inventory.categories.wastewater.category import WastewaterTreatment

__all__ = ["CATEGORIES", "Category", "subcategories"]

#: In the order of the reporting tables, which is also the order in which they are resolved.
CATEGORIES: list[Category] = [
    Disposal(),
    BiologicalTreatment(),
    WasteBurning(),
    WastewaterTreatment(),
]


def subcategories() -> dict[str, str]:
    """The title of every subcategory, by its code."""
    return {code: title for c in CATEGORIES for code, title in c.subcategories.items()}
