"""The results of biological treatment as tables: by treatment, and in the former layout."""

from typing import TYPE_CHECKING

import pandas as pd

from wasteguide.inventory.categories.biological.treatments import CATEGORIES, ORIGINS, Treated
from wasteguide.inventory.categories.tables import (
    IMPLIED,
    RECOVERY,
    long_table,
    reporting_row,
    with_reasons,
)
from wasteguide.inventory.origins import label
from wasteguide.methods.biological import co2e

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory
    from wasteguide.inventory.results import Results

SUBCATEGORIES = {"5.B.1": "Composting", "5.B.2": "Anaerobic digestion at biogas facilities"}
BY_TREATMENT = ["treated", "ch4_emitted", "n2o_emitted", "ch4_flared", "ch4_energy", "co2e"]
_COLUMNS = {
    **RECOVERY,
    "ch4_emitted": "CH4 emitted (Gg)",
    "n2o_emitted": "N2O emitted (Gg)",
    "co2e": "CO2e (Gg)",
}
_ABSENT = {
    "NE": "NE for a treatment: no amount was given. If the treatment does not occur, give the key "
    "NO.",
    "NO": "NO for a treatment: you gave an amount of 0.",
}
_ZEROS = {
    ("recovery", "NA"): "NA under recovery: composting collects no gas.",
    ("recovery", "NE"): "NE under recovery: no amount was given for this use.",
    ("recovery", "NO"): "NO under recovery: you gave an amount of 0.",
    (
        "n2o_emitted",
        "NA",
    ): "NA under N2O: IPCC Table 4.1 assumes that the N2O from digestion is negligible.",
}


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
    """Biological treatment in the former layout. What has no data is NE, or else your key."""
    results = inventory.results
    rows, at = results.by_treatment.query("year == @year"), year - results.years[0]
    table, reasons = {}, []
    for kind, code in CATEGORIES.items():
        plants = [item for item in results.treated if item.record.kind == kind]
        for name, origins in {
            f"{code} {SUBCATEGORIES[code]}": ORIGINS,
            f"{code}.a Municipal solid waste": ("municipal",),
            f"{code}.b Other": ORIGINS[1:],
        }.items():
            part = rows[(rows["category"] == code) & rows["waste"].isin(origins)]
            here = [item for item in plants if item.record.waste in origins]
            key, zeros = None, _zeros(here, kind, at)
            if not part[["treated", "ch4_emitted"]].to_numpy().any():
                own = inventory.reporting.notation.get(code)
                said = {item.record.waste for item in here if is_given(item, results)}
                key = own or ("NO" if said >= set(origins) - {"sludge"} else "NE")
                reasons.append(f"{own} in {code}: your notation key." if own else _ABSENT[key])
            table[name] = row = reporting_row(part, "treated", _COLUMNS, key, zeros)
            shown = ((column, row[_COLUMNS[column]]) for column in zeros if not key)
            reasons += [_ZEROS.get(("recovery" if c in RECOVERY else c, v), "") for c, v in shown]
            row["Weighed"] = " and ".join(sorted(bases := set(part["basis"])))
            if len(bases) > 1 and not key:
                row["Waste treated (Gg)"] = row[IMPLIED] = "NE"
                reasons.append("NE for the waste treated: wet and dry masses cannot be added.")
    return with_reasons(table, reasons)


def is_given(item: Treated, results: "Results") -> bool:
    """Whether the mass treated is the user's word, and not a default."""
    return (*item.path[:2], "municipal", "default_composting") not in results.used or (
        item.path[2:] != ("composted",)
    )


def _zeros(plants: list[Treated], kind: str, at: int) -> dict[str, str]:
    """The keys that stand for a zero. Composting collects no gas, but a biogas plant does."""
    if kind == "composting":
        return dict.fromkeys(RECOVERY, "NA")
    active = [item.record for item in plants if item.treated[at] or item.ch4[at]]
    keys = {
        f"ch4_{use}": "NO" if all(getattr(r, use) is not None for r in active) else "NE"
        for use in ("flared", "energy")
    }
    return keys | ({"n2o_emitted": "NA"} if all(r.n2o_factor is None for r in active) else {})
