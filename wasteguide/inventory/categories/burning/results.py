"""The results of burning as tables: by record, and for the Energy sector."""

from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from wasteguide.inventory.categories.burning.sources import Burned
from wasteguide.inventory.categories.interface import Information
from wasteguide.inventory.categories.tables import long_table

if TYPE_CHECKING:
    from wasteguide.inventory.results import Results

#: The columns of a table by record, with their titles. All are without energy recovery.
COLUMNS = {
    "burned": "Waste burned, wet (Gg)",
    "co2_emitted": "Fossil CO2 (Gg)",
    "ch4_emitted": "CH4 emitted (Gg)",
    "n2o_emitted": "N2O emitted (Gg)",
    "co2e": "CO2e (Gg)",
    "co2_biogenic": "Biogenic CO2, in no total (Gg)",
}


def _columns(item: Burned, mass: np.ndarray, gwp: str) -> list[np.ndarray]:
    out = item.gases(mass)
    return [mass, out.co2_fossil, out.ch4, out.n2o, out.co2e(gwp), out.co2_biogenic]


def by_burning(results: "Results") -> pd.DataFrame:
    """A row for each record and year."""
    rows = [
        ((b.path[1], b.code, b.record.waste, b.practice), _columns(b, b.counted, results.gwp))
        for b in results.burned
    ]
    return long_table(results, ["burning", "category", "waste", "practice"], list(COLUMNS), rows)


def by_kind(results: "Results", year: int) -> list[Information]:
    """Each kind of waste that is burned in one year, which Table5.C does not separate."""
    rows = by_burning(results).query("year == @year and burned > 0")
    table = rows.groupby(["category", "waste"])[list(COLUMNS)].sum().rename(columns=COLUMNS)
    table.index = pd.Index(
        [f"{code} of which {waste.replace('_', ' ')}" for code, waste in table.index]
    )
    text = f"This waste is burned without energy recovery in {year}. Table5.C contains the totals."
    return [Information("Kinds of waste burned", text, table)] * bool(len(table))


def for_the_energy_sector(results: "Results", year: int) -> list[Information]:
    """What is burned with energy recovery, if anything is."""
    at = year - results.years[0]
    rows = {
        item.path[1]: np.array(_columns(item, item.mass - item.counted, results.gwp))[:, at]
        for item in results.burned
        if item.mass[at] > item.counted[at]
    }
    text = (
        "This waste is burned with energy recovery. Its gases belong to the Energy sector (1.A), "
        "and are not in this report's total. Give these figures to that sector's compiler."
    )
    table = pd.DataFrame(rows, list(COLUMNS.values())).T
    return [Information("Waste burned for energy", text, table)] * bool(rows)
