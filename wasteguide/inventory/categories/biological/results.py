"""The results of biological treatment as tables: by treatment, and as they are reported."""

from typing import TYPE_CHECKING

import pandas as pd

from wasteguide.inventory.categories.biological.treatments import CATEGORIES
from wasteguide.inventory.categories.tables import RECOVERY, long_table, reporting_row
from wasteguide.inventory.origins import label
from wasteguide.methods.biological import co2e

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory
    from wasteguide.inventory.results import Results

SUBCATEGORIES = {"5.B.1": "Composting", "5.B.2": "Anaerobic digestion at biogas facilities"}
BY_TREATMENT = ["treated", "ch4_emitted", "n2o_emitted", "ch4_flared", "ch4_energy", "co2e"]


def by_treatment(results: "Results") -> pd.DataFrame:
    """A row for each treatment and year."""
    rows = [
        (
            (label(t.path[1:]), CATEGORIES[t.record.kind], t.record.waste, t.record.basis),
            (t.treated, t.ch4, t.n2o, t.flared, t.energy, co2e(t.ch4, t.n2o, results.gwp)),
        )
        for t in results.treated
    ]
    return long_table(results, ["treatment", "category", "waste", "basis"], BY_TREATMENT, rows)


def table_5b(inventory: "Inventory", year: int) -> pd.DataFrame:
    """Biological treatment by subcategory. What has no data is NE, unless you give another key."""
    rows = inventory.results.by_treatment.query("year == @year")
    columns = {
        **RECOVERY,
        "ch4_emitted": "CH4 emitted (Gg)",
        "n2o_emitted": "N2O emitted (Gg)",
        "co2e": "CO2e (Gg)",
    }
    table = {}
    for code in SUBCATEGORIES:
        here = rows[rows["category"] == code]
        parts = {f"{code} {SUBCATEGORIES[code]}": here}
        parts[f"{code}.a Municipal solid waste"] = here[here["waste"] == "municipal"]
        parts[f"{code}.b Other"] = here[here["waste"] == "other"]
        for name, part in parts.items():
            row = reporting_row(
                part, "treated", columns, inventory.reporting.notation.get(code, "NE")
            )
            bases = set(part["basis"])
            row["Weighed"] = " and ".join(sorted(bases))
            if len(bases) > 1:  # wet and dry masses cannot be added
                row["Waste treated (Gg)"] = row["Implied factor (kg CH4/t)"] = "NA"
            if code == "5.B.1" and len(part):  # composting collects no gas
                row |= {title: "NA" for title in RECOVERY.values() if row[title] == "NO"}
            if code == "5.B.2" and len(part) and not part[list(RECOVERY)].to_numpy().any():
                row |= dict.fromkeys(RECOVERY.values(), "NE")  # a biogas plant does recover gas
            table[name] = row
    return pd.DataFrame(table).T
