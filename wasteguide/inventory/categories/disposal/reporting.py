"""The table of disposal in the UNFCCC's former layout, for programs that use it."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import pandas as pd

from wasteguide.inventory.categories.disposal import notation
from wasteguide.inventory.categories.disposal.recovery import USES
from wasteguide.inventory.categories.disposal.results import SUBCATEGORIES
from wasteguide.inventory.categories.tables import RECOVERY, reporting_row, with_reasons

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory

_COLUMNS = {
    "ch4_generated": "CH4 generated (Gg)",
    **RECOVERY,
    "ch4_oxidised": "CH4 oxidised (Gg)",
    "ch4_emitted": "CH4 emitted (Gg)",
    "co2e": "CO2e (Gg)",
}
_MANAGED = {"5.A.1.a": "Anaerobic", "5.A.1.b": "Semi-aerobic", "5.A.1.c": "Actively aerated"}
#: Each starts with its key.
_REASONS = {
    "uncategorised": "IE: the class of some sites is not known. Their waste is included in 5.A.3.",
    "assumed": "IE: no class of site has a share. All waste is included in the class that you "
    "name.",
    "unknown": "NE for a class of site: the inventory has no estimate for these sites.",
    "none": "NO for a class of site: these sites have no share of the waste in any year.",
}
_ZEROS = {
    "NE": "NE under recovery: no amount was given, so nothing is subtracted. If nothing is "
    "recovered, give a record with an amount of 0 for each use.",
    "NO": "NO under recovery: you gave an amount of 0.",
    "NA": "NA under oxidation: OX is 0.",
}


def table_5a(inventory: "Inventory", year: int) -> pd.DataFrame:
    """Solid waste disposal in the former layout. A cell is a number or a notation key."""
    results = inventory.results
    sites, at = results.by_site.query("year == @year"), year - results.years[0]
    titles = {"5.A": "Solid waste disposal", **SUBCATEGORIES, **_MANAGED}
    table, reasons = {}, []
    for code, title in sorted(titles.items()):
        classes = notation.classes_of(code)
        rows, key = sites[sites["site"].isin(classes)], None
        zeros = {
            f"ch4_{use}": "NO" if notation.recovers_nothing(inventory, classes, use)[at] else "NE"
            for use in USES
        }
        if not notation.has_had_waste(results, classes)[at]:
            if code == "5.A.1.c":
                continue
            key, why = _absent(inventory, at, classes, code[:5])
            reasons.append(why)
        elif rows["ch4_generated"].sum() > rows["ch4_recovered"].sum():
            zeros["ch4_oxidised"] = "NA"
        table[f"{code} {title}"] = row = reporting_row(rows, "deposited", _COLUMNS, key, zeros)
        reasons += [_ZEROS.get(row[_COLUMNS[column]], "") for column in zeros if not key]
    return with_reasons(table, reasons)


def _absent(inventory: "Inventory", at: int, classes: Sequence[str], code: str) -> tuple[str, str]:
    """The key for classes of site that have had no waste, and the reason."""
    own = {inventory.reporting.notation.get(c) for c in SUBCATEGORIES if c.startswith(code)}
    if len(own) == 1 and (key := own.pop()):
        return key, f"{key} in {code}: your notation key."
    reason = _REASONS[notation.why_absent(inventory, classes)[at]]
    return reason[:2], reason
