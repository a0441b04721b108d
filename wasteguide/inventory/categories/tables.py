"""What the tables of all categories share: the long form, and a row of a reporting table."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from wasteguide.inventory.comparisons import PER_THOUSAND

if TYPE_CHECKING:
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
