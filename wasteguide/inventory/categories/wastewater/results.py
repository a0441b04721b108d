"""The results of wastewater as tables: by source and by pathway."""

from typing import TYPE_CHECKING

import pandas as pd

from wasteguide.inventory.categories.interface import Information
from wasteguide.inventory.categories.tables import long_table
from wasteguide.inventory.categories.wastewater.model import Source
from wasteguide.methods.biological import co2e
from wasteguide.methods.validate import Array

if TYPE_CHECKING:
    from wasteguide.inventory.results import Results

SUBCATEGORIES = {"5.D.1": "Domestic wastewater", "5.D.2": "Industrial wastewater"}
#: Organics are BOD in domestic wastewater and COD in industrial wastewater, so they have no total.
ORGANICS = ("organics", "sludge")
COLUMNS = [
    *ORGANICS, "ch4_flared", "ch4_energy", "ch4_emitted",
    "effluent_nitrogen", "n2o_plants", "n2o_effluent", "n2o_emitted", "co2e",
]  # fmt: skip
_BY_PATHWAY = ["share", "organics", "sludge", "ch4_generated", "ch4_effluent"]


def _columns(source: Source, gwp: str) -> list[Array]:
    m = source.model
    methane = [part.sum(axis=0) for part in (m.load, m.removed, m.flared, m.energy)]
    nitrogen = [m.effluent_nitrogen, m.n2o_in_plants, m.n2o_in_effluent]
    return [*methane, m.ch4, *nitrogen, m.n2o, co2e(m.ch4, m.n2o, gwp)]


def by_source(results: "Results") -> pd.DataFrame:
    """A row for domestic wastewater and for each industry, in each year."""
    rows = [((s.name, s.code), _columns(s, results.gwp)) for s in results.discharged]
    return long_table(results, ["wastewater", "category"], COLUMNS, rows)


def by_pathway(results: "Results") -> pd.DataFrame:
    """A row for each pathway too. Its methane is before recovery."""
    rows = []
    for source in results.discharged:
        m = source.model
        columns = (m.shares, m.load, m.removed, m.in_treatment + m.in_digesters, m.in_effluent)
        for name, *values in zip(source.pathways, *columns, strict=True):
            rows.append(((source.name, source.code, name), values))
    return long_table(results, ["wastewater", "category", "pathway"], _BY_PATHWAY, rows)


def by_industry(results: "Results", year: int) -> list[Information]:
    """Each industry in one year, which Table5.D does not separate."""
    at = year - results.years[0]
    rows = {
        f"{s.code} of which {s.name}": {
            "Organics (Gg COD)": s.model.load.sum(axis=0)[at] if s.has_ch4 else "NE",
            "CH4 emitted (Gg)": s.model.ch4[at] if s.has_ch4 else "NE",
            "N2O emitted (Gg)": s.model.n2o[at] if s.has_n2o else "NE",
        }
        for s in results.discharged
        if s.code == "5.D.2"
    }
    text = f"These are the industries of {year}. Table5.D contains their totals."
    return [Information("Wastewater by industry", text, pd.DataFrame(rows).T)] * bool(rows)
