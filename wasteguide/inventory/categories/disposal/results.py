"""The results of disposal as tables: by site and by stream."""

from typing import TYPE_CHECKING

import pandas as pd

from wasteguide import defaults
from wasteguide.inventory.categories.disposal.recovery import USES
from wasteguide.inventory.categories.tables import long_table
from wasteguide.methods.biological import co2e

if TYPE_CHECKING:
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
        waste = model.remaining
        columns = [getattr(out, name) for name in BY_SITE[:5]]
        columns += [
            flared,
            energy,
            waste.sum(axis=1) + model.remaining_inert,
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
