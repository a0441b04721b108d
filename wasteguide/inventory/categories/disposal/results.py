"""The results of disposal as tables: by site, by stream, and as they are reported."""

from typing import TYPE_CHECKING

import pandas as pd

from wasteguide import defaults
from wasteguide.inventory.categories.disposal.recovery import USES
from wasteguide.inventory.categories.tables import RECOVERY, long_table, reporting_row
from wasteguide.methods.biological import co2e

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory
    from wasteguide.inventory.results import Results

SUBCATEGORIES = {
    "5.A.1": "Managed waste disposal sites",
    "5.A.2": "Unmanaged waste disposal sites",
    "5.A.3": "Uncategorised waste disposal sites",
}
BY_STREAM = ["deposited", "ch4_generated", "carbon_stored"]
BY_SITE = [
    "ch4_generated", "ch4_recovered", "ch4_oxidised", "ch4_emitted", "carbon_stored",
    "ch4_flared", "ch4_energy", "deposited", "co2e",
]  # fmt: skip


def by_site_and_stream(results: "Results") -> tuple[pd.DataFrame, pd.DataFrame]:
    """Run the model. Gives a row for each class of site and year, and one for each stream too."""
    by_site, by_stream = [], []
    for region, model in results.landfills.items():
        flared, energy = (results.recovery(region, use) for use in USES)
        out = model.emissions(flared + energy)
        waste = model.waste * model.shares
        columns = [getattr(out, name) for name in BY_SITE[:5]]
        columns += [
            flared,
            energy,
            waste.sum(axis=1) + model.inert,
            co2e(out.ch4_emitted, 0, results.gwp),
        ]
        for i, site in enumerate(model.sites):
            keys = (region, site, defaults.category(site))
            by_site.append((keys, [column[i] for column in columns]))
            parts = zip(waste[i], out.generated_by_stream[i], out.stored_by_stream[i], strict=True)
            by_stream += [((*keys, s), part) for s, part in zip(model.streams, parts, strict=True)]
    names = ["region", "site", "category"]
    return long_table(results, names, BY_SITE, by_site), long_table(
        results, [*names, "stream"], BY_STREAM, by_stream
    )


def table_5a(inventory: "Inventory", year: int) -> pd.DataFrame:
    """Solid waste disposal by subcategory. A cell is a number or a notation key."""
    rows = inventory.results.by_site.query("year == @year")
    columns = {
        "ch4_generated": "CH4 generated (Gg)",
        **RECOVERY,
        "ch4_oxidised": "CH4 oxidised (Gg)",
        "ch4_emitted": "CH4 emitted (Gg)",
        "co2e": "CO2e (Gg)",
    }
    site = rows["site"].astype(str)
    parts = {"5.A Solid waste disposal": rows}
    for code in SUBCATEGORIES:
        parts[f"{code} {SUBCATEGORIES[code]}"] = here = rows[rows["category"] == code]
        if code == "5.A.1":
            kinds = {
                "a Anaerobic": "managed_anaerobic",
                "b Semi-aerobic": "semi_aerobic",
                "c Actively aerated": "aeration",
            }
            for name, ending in kinds.items():
                found = here[site[here.index].str.endswith(ending)]
                if len(found) or ending != "aeration":
                    parts[f"{code}.{name}"] = found
    # The shares of the classes sum to 1, so a class with no share does not occur.
    absent = "NO" if len(rows) else "NE"
    keys = inventory.reporting.notation
    return pd.DataFrame(
        {
            name: reporting_row(part, "deposited", columns, keys.get(name[:5], absent))
            for name, part in parts.items()
        }
    ).T
