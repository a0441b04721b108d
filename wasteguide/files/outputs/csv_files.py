"""The CSV file of each source category."""

from wasteguide.files.outputs.text import csv_file, with_interval
from wasteguide.inventory import Results
from wasteguide.inventory.categories import CATEGORIES
from wasteguide.uncertainty import Simulation


def csv_files(results: Results, simulation: Simulation) -> dict[str, bytes]:
    """Each file by its name. What Monte Carlo keeps for all years has its interval."""
    files = {}
    for category in CATEGORIES:
        table = category.by_year(results)
        for gas, quantity in category.gases.items():
            if quantity == "swds":
                table = with_interval(table, f"{gas}_emitted", simulation.level(quantity))
        files[f"{category.name}.csv"] = csv_file(table)
    return files
