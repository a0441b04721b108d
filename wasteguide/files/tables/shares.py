"""A total with percentages, which is the usual form of national data, as amounts."""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from wasteguide.files.tables.layout import Whole
from wasteguide.methods.validate import ROUNDED, ROUNDING

if TYPE_CHECKING:
    from wasteguide.files.tables.table import Table


def shares_to_amounts(table: "Table", whole: Whole, total: list[float] | None) -> None:
    """Multiply each column of shares by the total. What they leave over goes to ``whole.rest``."""
    header, frame = table.header, table.frame
    names = [str(name) for name in frame if header.fields[str(name)].is_share]
    first = table.place(None, names[0])
    if total is None:
        if not header.problems:  # a header that was refused may be that total
            table.problems.append(
                f"{first}: these values are shares, so the table requires one column with their "
                "total, such as 'total (t)'. Add that column, or give an amount, not a share."
            )
        return
    for name in names:
        table.problems += [
            f"{table.place(row, name)}: the share is negative. Give a share of zero or more."
            for row in np.flatnonzero(frame[name] < 0).tolist()
        ]
    frame[names] = frame[names].mask(frame[names] < 0)
    sums = frame[names].to_numpy(dtype=float).sum(axis=1)
    if 0 < np.nan_to_num(sums).max(initial=0) <= 0.01 * (1 + ROUNDED):
        table.problems.append(
            f"{first}: the header says %, but the shares sum to only {100 * np.nanmax(sums):.4g}%. "
            "If these values are fractions, write (fraction) in their headers."
        )
    table.problems += [
        f"{table.place(row)}: the shares sum to {100 * sums[row]:.4g}%. Make them sum to 100% or "
        "less."
        for row in np.flatnonzero(sums > 1 + ROUNDED + ROUNDING).tolist()
    ]
    (source,) = header.totals
    table.notes.append(
        f"{table.view.place(None, source.position)} is divided according to the shares of "
        f"{', '.join(names)}."
    )
    if (sums > 1 + ROUNDING).any():
        table.notes.append(
            f"The shares sum to as much as {100 * np.nanmax(sums):.4g}%. The difference is treated "
            "as rounding, and the shares are scaled to 100%."
        )
    frame[names] = frame[names].mul(total / np.fmax(sums, 1), axis=0)
    header.totals.clear()
    for name in names:  # their unit is now that of the total
        header.fields[name] = replace(
            header.fields[name], factor=source.factor, is_share=False, is_bare=source.is_bare
        )
    if (sums < 1 - ROUNDING).any():
        table.notes.append(
            f"The shares sum to as little as {100 * np.nanmin(sums):.4g}%. The remainder is "
            f"counted as {whole.rest}."
        )
        frame[whole.rest] = frame.get(whole.rest, 0) + np.nan_to_num(
            np.maximum(total * (1 - sums), 0)
        )
        header.fields.setdefault(
            whole.rest, replace(source, column=replace(whole.alone, name=whole.rest))
        )
