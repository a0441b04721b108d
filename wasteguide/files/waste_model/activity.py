"""The sheet 'Activity' of an IPCC Waste Model workbook, as municipal and industrial waste."""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np

from wasteguide.defaults import Default, regions
from wasteguide.errors import InputError
from wasteguide.files.waste_model.labels import Entry, labelled
from wasteguide.files.waste_model.origins import Cells, same
from wasteguide.inventory.categories.disposal.inputs import (
    MATERIALS,
    Industrial,
    Municipal,
)  # fmt: skip
from wasteguide.inventory.series import Series, spans
from wasteguide.methods.validate import ROUNDED, ROUNDING, Array


def _region_name(label: str, edition: str) -> str:
    """The name in Table 2.3 of a region such as "Europe: Western", or "" if it has none."""

    def stems(name: str) -> set[str]:
        words = {word[:4] for word in re.findall(r"south|[a-z]{4,}", name.lower())} - {
            "othe",
            "rest",
        }
        return words - {"ocea"} if "aust" in words else words

    return next((n for n in regions.names(edition=edition) if stems(n) == stems(label)), "")


def _follows(cells: Cells, entry: Entry, product: Array) -> bool:
    """Whether a column still holds the product of its inputs. If not, that is noted."""
    differs = ~same(entry.values, product) & ~np.isnan(entry.values)
    if differs.any():
        years = spans(np.array(cells.inputs.years)[differs])
        cells.notes.append(
            f"The masses in {entry.cells} do not follow from the sheet 'Activity' in {years}. They "
            "are treated as your own data. If you did not type them, recalculate the workbook and "
            "save it."
        )
    return not differs.any()


def _generated(cells: Cells, kind: str, product: Array) -> Entry | None:
    """The column of totals, if it was typed over."""
    total = cells.inputs.totals[kind]
    if _follows(cells, total, product):
        return None
    values = np.where(np.isnan(total.values), product, total.values)
    return Entry(total.sheet, total.rows, total.column, values)


def municipal(cells: Cells) -> Municipal | None:
    """The municipal waste, unless its deposits were typed in directly."""
    inputs, given = cells.inputs, cells.inputs.activity
    product = given["population"].values * given["per_person"].values
    typed = _generated(cells, "municipal", product)
    deposited = (typed.values if typed else product) * given["to_swds"].values
    shares = {"bulk": 1.0} if inputs.bulk else {m: given[m].values for m in MATERIALS}
    agree = [_follows(cells, inputs.deposits[m], deposited * share) for m, share in shares.items()]
    present = [m for m in MATERIALS if given[m].values.any()]
    if not (all(agree) and present and deposited.any()):
        return None
    total = np.sum([given[m].values for m in present], axis=0)
    if (
        over := total > 1 + ROUNDING
    ).any():  # an inventory would scale them, but the workbook does not
        (cells.warnings if total.max() > 1 + ROUNDED else cells.notes).append(
            f"On the sheet 'Activity', the composition sums to as much as {total.max():.1%} in "
            f"{spans(np.array(inputs.years)[over])}. It is used without adjustment, as in the "
            "workbook."
        )
        return None
    region = _region_name(inputs.region, inputs.edition)

    def take(name: str, default: Any = None, factor: float = 1) -> Any:
        # In edition 2019 our default changes with the year, and the workbook's does not.
        usual = (
            partial(default, region) if default and region and inputs.edition == "2006" else None
        )
        return cells.take(("municipal", name), given[name], usual, factor)

    table = regions.composition(region, edition=inputs.edition) if region else {}
    usual = {m: row.published or 0 for m, row in table.items()}
    if region and all(same(given[m].values, usual.get(m, 0)).all() for m in MATERIALS):
        present = []
    if region:
        _compare_default(cells, given["to_swds"], partial(regions.to_swds, region), 1)
    if region and not typed:
        _compare_default(cells, given["per_person"], partial(regions.generation, region), 1e3)
    composition = {m: cells.take(("municipal", "composition", m), given[m]) for m in present}
    if composition:  # the workbook shows the other types as zeros, and the rest as inert
        rest = dict(zip(inputs.years, np.maximum(1 - total, 0).tolist(), strict=True))
        composition["inert"] = Series(
            rest if np.ptp(total) else rest[inputs.years[0]], "Waste Model: the rest"
        )
    counted = not typed or given["population"].values.all()
    return Municipal(
        defaults_from=region,
        population=take("population", factor=1e6) if counted else None,
        per_person=None if typed else take("per_person", regions.generation, 1e-3),
        generated=cells.take(("municipal", "generated"), typed) if typed else None,
        composition=composition,
        to_swds=take("to_swds", regions.to_swds),
    )


def _compare_default(
    cells: Cells, entry: Entry, default: Callable[..., Default], factor: float
) -> None:
    """Note a regional default of the workbook that is in use, and is not the published one."""
    for row, _ in labelled(entry.sheet, "IPCC Regional defaults"):
        offered = entry.sheet.cell(row + 1, entry.column)
        if isinstance(offered, float) and same(entry.values, offered).any():
            with suppress(InputError):  # the tables have gaps
                printed = default(edition=cells.inputs.edition)
                if not same(offered, printed.value * factor):
                    cells.notes.append(
                        f"The workbook's default of {offered:g} is used in {entry.cells}, "
                        f"but {printed.source} gives {printed.value * factor:g} for "
                        f"{printed.item}. The workbook's value is kept. Check it."
                    )


def industrial(cells: Cells) -> Industrial | None:
    """The industrial waste, unless its deposits were typed in directly."""
    given = cells.inputs.activity
    product = given["activity"].values * given["rate"].values
    typed, share = _generated(cells, "industrial", product), given["industrial_to_swds"]
    deposited = (typed.values if typed else product) * share.values
    if not (_follows(cells, cells.inputs.deposits["industrial"], deposited) and deposited.any()):
        return None
    parts = {"generated": typed} if typed else {n: given[n] for n in ("activity", "rate")}
    parts["to_swds"] = share
    return Industrial(**{n: cells.take(("industrial", n), entry) for n, entry in parts.items()})
