"""The reporting table of disposal, and its notation keys (Volume 1, Table 8.1).

NO says that something does not exist in the country. Only the user can know that.
"""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from wasteguide import defaults
from wasteguide.inventory.categories.disposal.recovery import USES
from wasteguide.inventory.categories.disposal.results import SUBCATEGORIES
from wasteguide.inventory.categories.tables import RECOVERY, reporting_row, with_reasons
from wasteguide.methods.validate import ROUNDED

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory

_COLUMNS = {
    "ch4_generated": "CH4 generated (Gg)",
    **RECOVERY,
    "ch4_oxidised": "CH4 oxidised (Gg)",
    "ch4_emitted": "CH4 emitted (Gg)",
    "co2e": "CO2e (Gg)",
}
_MANAGED = {
    "a Anaerobic": "anaerobic",
    "b Semi-aerobic": "semi_aerobic",
    "c Actively aerated": "aeration",
}
#: Each starts with its key. If the regions differ, the first that applies is used.
_REASONS = {
    "IE": "IE: the class of some sites is not known. Their waste is included in 5.A.3.",
    "assumed": "IE: no class of site has a share. All waste is included in the class you name.",
    "NE": "NE for a class of site: the inventory has no estimate for these sites.",
    "NO": "NO for a class of site: your shares give these sites no waste in any year.",
}
_ZEROS = {
    "NE": "NE under recovery: no amount was given, so none is subtracted. If nothing is recovered, "
    "give a record with an amount of 0 for each use.",
    "NO": "NO under recovery: you gave an amount of 0.",
    "NA": "NA under oxidation: OX is 0.",
}


def table_5a(inventory: "Inventory", year: int) -> pd.DataFrame:
    """Solid waste disposal by subcategory. A cell is a number or a notation key."""
    sites = inventory.results.by_site.query("year == @year")
    so_far = inventory.results.years <= year
    with_waste = {  # before the fires: a site exists even if all its waste burns
        site
        for model in inventory.results.landfills.values()
        for site, shares, inert in zip(model.sites, model.shares, model.inert, strict=True)
        if (shares * model.waste)[:, so_far].any() or inert[so_far].any()
    }
    every = defaults.sites(edition="2019")
    parts = {"5.A Solid waste disposal": list(every)}
    for code, title in SUBCATEGORIES.items():
        parts[f"{code} {title}"] = classes = [s for s in every if defaults.category(s) == code]
        for name, ending in _MANAGED.items() if code == "5.A.1" else ():
            kind = [site for site in classes if site.endswith(f"_{ending}")]
            if ending != "aeration" or with_waste & set(kind):
                parts[f"{code}.{name}"] = kind
    table, reasons = {}, []
    for name, classes in parts.items():
        rows, key = sites[sites["site"].isin(classes)], None
        zeros = {f"ch4_{use}": _no_recovery(inventory, year, classes, use) for use in USES}
        if not with_waste & set(classes):
            key, why = _absent(inventory, year, classes, name.split()[0][:5], with_waste)
            reasons.append(why)
        elif rows["ch4_generated"].sum() > rows["ch4_recovered"].sum():
            zeros["ch4_oxidised"] = "NA"
        table[name] = row = reporting_row(rows, "deposited", _COLUMNS, key, zeros)
        reasons += [_ZEROS.get(row[_COLUMNS[column]], "") for column in zeros if not key]
    return with_reasons(table, reasons)


def _absent(
    inventory: "Inventory", year: int, classes: Sequence[str], code: str, with_waste: set[str]
) -> tuple[str, str]:
    """The key for classes of site that have had no waste, and the reason."""
    own = {inventory.reporting.notation.get(c) for c in SUBCATEGORIES if c.startswith(code)}
    if len(own) == 1 and (key := own.pop()):
        return key, f"{key} in {code}: your notation key."
    results, keys = inventory.results, set()
    so_far = results.years <= year
    for name, model in results.landfills.items():
        received = model.shares[..., so_far].sum(axis=(1, 2)) > 0
        offered = [site for site in classes if site in defaults.sites(edition=inventory.edition)]
        is_zero = all(  # the user has given each of them a share of 0
            ("regions", name, "sites", site, "share") in results.used
            and not received[model.sites.index(site)]
            for site in offered
        )
        has_waste = model.waste[:, so_far] > 0
        is_whole = (np.abs(model.shares.sum(axis=0)[:, so_far][has_waste] - 1) <= ROUNDED).all()
        if is_zero:
            keys.add("NO")
        elif "uncategorised" in with_waste & set(np.array(model.sites)[received]):
            keys.add("IE")
        elif not any(("regions", name, "sites", s, "share") in results.used for s in model.sites):
            keys.add("assumed")
        else:
            keys.add("NO" if is_whole and has_waste.any() else "NE")
    case = next(case for case in _REASONS if case in keys) if with_waste else "NE"
    return _REASONS[case][:2], _REASONS[case]


def _no_recovery(inventory: "Inventory", year: int, classes: Sequence[str], use: str) -> str:
    """NO if records of this use give 0 for all these sites in every region. Otherwise NE."""
    results = inventory.results
    at = year - results.years[0]
    for name, model in results.landfills.items():
        said = {
            record.site
            for key, record in inventory.regions[name].recovery.items()
            if record.use == use
            and not results.used["regions", name, "recovery", key, "amount"].values[at]
        }
        if "" not in said and not said >= set(classes) & set(model.sites):
            return "NE"
    return "NO"
