"""The reporting tables. Their rows follow the former UNFCCC tables."""

import pandas as pd

from wasteguide.inventory.categories import CATEGORIES
from wasteguide.inventory.categories.biological.results import table_5b
from wasteguide.inventory.categories.disposal.reporting import table_5a
from wasteguide.inventory.national import Inventory

__all__ = ["not_estimated", "reporting_tables", "table_5a", "table_5b"]


def reporting_tables(inventory: Inventory, year: int) -> dict[str, pd.DataFrame]:
    """One year's table of every category, under a heading such as "5.A Solid waste disposal"."""
    return {f"{c.code} {c.title}": c.reporting_table(inventory, year) for c in CATEGORIES}


def not_estimated(inventory: Inventory) -> list[str]:
    """The categories that have no source, and no other notation key than NE."""
    keys = inventory.reporting.notation
    return [
        f"{category.code} {category.title.lower()}"
        for category in CATEGORIES
        if not len(category.sources(inventory.results))
        and any(keys.get(code, "NE") == "NE" for code in category.subcategories)
    ]
