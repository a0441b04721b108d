"""The results of wastewater as tables: by source, by pathway, and as they are reported."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from wasteguide.inventory.categories.tables import RECOVERY, absent, long_table, with_reasons
from wasteguide.inventory.categories.wastewater.model import Source
from wasteguide.methods.biological import co2e
from wasteguide.methods.validate import Array

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory
    from wasteguide.inventory.results import Results

SUBCATEGORIES = {"5.D.1": "Domestic wastewater", "5.D.2": "Industrial wastewater"}
#: Organics are BOD in domestic wastewater and COD in industrial wastewater, so they have no total.
ORGANICS = {"organics": "Organics (Gg BOD or COD)", "sludge": "Removed in sludge (Gg BOD or COD)"}
_OF_METHANE = ORGANICS | RECOVERY | {"ch4_emitted": "CH4 emitted (Gg)"}
OF_NITROGEN = {
    "effluent_nitrogen": "N in effluent (Gg)",
    "n2o_plants": "N2O from plants (Gg)",
    "n2o_effluent": "N2O from effluent (Gg)",
}
COLUMNS = [*_OF_METHANE, *OF_NITROGEN, "n2o_emitted", "co2e"]
_BY_PATHWAY = ["share", "organics", "sludge", "ch4_generated", "ch4_effluent"]
_REASONS = {
    "NE": "NE under sludge or recovery: no amount was given, so none is subtracted.",
    "NO": "NO under sludge or recovery: you gave an amount of 0.",
    "NA": "NA under plants: in 2006, only advanced plants emit N2O (Box 6.1).",
}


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


def table_5d(inventory: "Inventory", year: int) -> pd.DataFrame:
    """Wastewater by subcategory, and industry by industry. A cell is a number or a notation key."""
    titles = _OF_METHANE | OF_NITROGEN | {"co2e": "CO2e (Gg)"}
    table, reasons = {}, list[str]()
    for code, title in SUBCATEGORIES.items():
        sources = [source for source in inventory.results.discharged if source.code == code]
        parts = {f"{code} {title}": sources}
        if code == "5.D.2":
            parts |= {f"{code} of which {source.name}": [source] for source in sources}
        for name, part in parts.items():
            row: dict[str, Any] = _row(part, inventory, year, reasons)
            if not row:
                # A production of 0 in one industry does not say that no other industry exists.
                own = "NO", "NO for an industry: it has no wastewater of its own in this year."
                key, why = absent(inventory, code) if part is sources else own
                row = dict.fromkeys(titles, key)
                reasons.append(why)
            table[name] = {titles[column]: row[column] for column in titles}
    return with_reasons(table, reasons)


def _row(
    sources: Sequence[Source], inventory: "Inventory", year: int, reasons: list[str]
) -> dict[str, Any]:
    """The sums, with keys for what is not estimated. Empty if there is no wastewater."""
    at = year - inventory.results.years[0]
    sums = np.sum([np.array(_columns(s, inventory.gwp))[:, at] for s in sources], axis=0)
    if not sums.any():
        return {}
    row: dict[str, Any] = dict(zip(COLUMNS, sums, strict=True))
    for column, field in {
        "sludge": "sludge",
        "ch4_flared": "flared",
        "ch4_energy": "energy",
    }.items():
        if not row[column]:
            row[column] = "NO" if all(any(s.behind[field]) for s in sources) else "NE"
            reasons.append(_REASONS[row[column]])
    if not row["n2o_plants"] and any(source.model.is_by_person for source in sources):
        row["n2o_plants"] = "NA"
        reasons.append(_REASONS["NA"])
    for gas, columns in (("ch4", _OF_METHANE), ("n2o", OF_NITROGEN)):
        if lacking := [source for source in sources if not getattr(source, f"has_{gas}")]:
            row |= dict.fromkeys(columns, "NE") if len(lacking) == len(sources) else {}
            reasons += [_not_estimated(source, gas, inventory.edition) for source in lacking]
    return row


def _not_estimated(source: Source, gas: str, edition: str) -> str:
    if source.code == "5.D.1":
        return "NE for domestic N2O: no protein was given."
    if gas == "n2o" and edition != "2019":
        return "NE for industrial N2O: the 2006 Guidelines have no method for it."
    what = "COD" if gas == "ch4" else "nitrogen"
    return f"NE for the {gas.upper()} of {source.name}: the {what} in its wastewater is not known."
