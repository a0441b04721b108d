"""What the tables of all categories share: the long form, and a row of the former layout."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from wasteguide.errors import listed
from wasteguide.inventory.categories.interface import Category, Paragraph
from wasteguide.inventory.comparisons import PER_THOUSAND

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory
    from wasteguide.inventory.results import Results

RECOVERY = {"ch4_flared": "CH4 flared (Gg)", "ch4_energy": "CH4 for energy (Gg)"}
IMPLIED = "Implied factor (kg CH4/t)"


def long_table(
    results: "Results", keys: Sequence[str], columns: Sequence[str], rows: Sequence[tuple[Any, Any]]
) -> pd.DataFrame:
    """One table from (labels, a yearly array for each column) pairs."""
    count = len(results.years)
    labels = {key: np.repeat([row[0][i] for row in rows], count) for i, key in enumerate(keys)}
    values = {name: np.ravel([row[1][i] for row in rows]) for i, name in enumerate(columns)}
    frame = pd.DataFrame(labels | {"year": np.tile(results.years, len(rows))} | values)
    frame.attrs["gwp"] = results.gwp
    return frame


def by_subcategory(category: Category, results: "Results", *quantities: str) -> pd.DataFrame:
    """These quantities and each gas by year, in columns such as ``ch4_emitted.5.B.1``."""
    rows = category.sources(results)
    names = [*quantities, *(f"{gas}_emitted" for gas in category.gases)]
    sums = {code: part.groupby("year")[names].sum() for code, part in rows.groupby("category")}
    columns = {f"{name}.{code!s}": part[name] for name in names for code, part in sums.items()}
    return pd.DataFrame(columns, index=pd.Index(results.years, name="year"))


def in_tiers(name: str, code: str, tiers: Mapping[str, object]) -> str:
    """A sentence on one source's tier for each gas."""
    gases: dict[object, list[str]] = {}
    for gas, tier in tiers.items():
        gases.setdefault(tier, []).append(gas)
    parts = (f"Tier {tier} for {listed(names)}" for tier, names in gases.items())
    return f"{name} ({code}): {'; '.join(parts)}."


def key_category(inventory: "Inventory", code: str, is_tier_1: bool) -> list[Paragraph]:
    """What the decision trees ask of a category, if its largest source is at Tier 1."""
    is_key = inventory.reporting.key_categories.get(code)
    if not is_tier_1 or is_key is False:
        return []
    if is_key:
        text = f"{code} is a key category, but its largest source is at Tier 1."
        return [Paragraph(f"{text} It is good practice to use a higher tier.", needs_review=True)]
    text = f"Tier 1 is sufficient only if {code} is not a key category."
    return [Paragraph(f"{text} State in the sheet Settings whether it is a key category.")]


def reporting_row(
    rows: pd.DataFrame,
    mass: str,
    columns: Mapping[str, str],
    key: str | None,
    zeros: Mapping[str, str],
) -> dict[str, Any]:
    """The sums of some rows. A zero that was calculated stays a number.

    :param key: if there is one, it stands in every cell.
    :param zeros: for some of ``columns``, the key that stands in the place of a zero.
    """
    sums = rows[[mass, *columns]].sum().astype(float)
    row: dict[str, Any] = {f"Waste {mass} (Gg)": sums[mass]}
    row |= {title: sums[name] or zeros.get(name, 0.0) for name, title in columns.items()}
    row[IMPLIED] = PER_THOUSAND * sums["ch4_emitted"] / sums[mass] if sums[mass] else "NA"
    return dict.fromkeys(row, key) if key else row


def with_reasons(rows: Mapping[str, Any], reasons: Iterable[str]) -> pd.DataFrame:
    """A reporting table. ``attrs["keys"]`` holds a sentence on each use of a notation key."""
    table = pd.DataFrame(rows).T
    table.attrs["keys"] = list(dict.fromkeys(filter(None, reasons)))
    return table
