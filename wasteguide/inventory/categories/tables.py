"""What the tables of all categories share: the long form, and a row of a reporting table."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from wasteguide.inventory.comparisons import PER_THOUSAND

if TYPE_CHECKING:
    from wasteguide.inventory.results import Results

RECOVERY = {"ch4_flared": "CH4 flared (Gg)", "ch4_energy": "CH4 for energy (Gg)"}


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


def reporting_row(
    rows: pd.DataFrame, mass: str, columns: dict[str, str], key: str
) -> dict[str, Any]:
    """The sums of some rows. ``key`` stands where there is nothing to report."""
    sums = rows[[mass, *columns]].sum()
    heading = f"Waste {mass} (Gg)"
    row: dict[str, Any] = {heading: sums[mass], **{title: sums[c] for c, title in columns.items()}}
    factor = PER_THOUSAND * sums["ch4_emitted"] / sums[mass] if sums[mass] else "NA"
    row["Implied factor (kg CH4/t)"] = factor
    if rows.empty:
        return dict.fromkeys(row, key)
    nothing = {"N2O emitted (Gg)": "NA"}  # Table 4.1 takes it as negligible for digestion
    return {title: value or nothing.get(title, "NO") for title, value in row.items()}
