"""Signs that a file of deposits, though it can be read, does not say what its author meant.

These need the file's headers and cells. The inventory's own checks look at the numbers.
"""

from collections.abc import Iterator

import numpy as np

from wasteguide.errors import InputError
from wasteguide.files.tables import cells, units
from wasteguide.files.tables.headings import Field
from wasteguide.files.tables.table import Table
from wasteguide.inventory.estimate import WASTE, Estimate
from wasteguide.inventory.thresholds import MOST_WASTE, MOST_WITHOUT_UNIT
from wasteguide.methods.validate import ROUNDED, Array


def about(table: Table, estimate: Estimate) -> tuple[str, ...]:
    """The warnings about the file, and then those of the checks. The calculator gives the same."""
    years = table.frame["year"].to_numpy(dtype=int)
    waste = {str(name): table.frame[name].to_numpy() for name in table.frame if name in WASTE}
    found = (
        *table.warnings,
        *_without_unit(table, waste),
        *_not_available(table, years),
        *_bulk_is_a_total(waste),
        *_fractions_of_bulk(waste),
        *_totals_differ(table, years, waste),
        *estimate.warnings,
    )
    return tuple(dict.fromkeys(found))


def _without_unit(table: Table, waste: dict[str, Array]) -> Iterator[str]:
    masses = {
        n: f
        for n, f in table.header.fields.items()
        if f.column.unit is units.MASS and table.frame[n].any()
    }
    bare = [name for name, found in masses.items() if found.is_bare]
    if not bare:
        return
    factor = masses[bare[0]].factor
    # A mass of methane is small, so it may well have a unit of its own beside a chosen one.
    others = [
        n
        for n, f in masses.items()
        if n not in bare and f.factor != (factor or 1) and (not factor or n in waste)
    ]
    most = np.sum([waste[name] for name in bare if name in waste], axis=0).max()
    if others:
        yield (
            f"{table.place(None, bare[0])}: {', '.join(bare)} has no unit, and is read in a "
            f"different unit from {', '.join(others)}. Put the unit in each header."
        )
    elif (
        not factor
        and most > MOST_WITHOUT_UNIT
        and np.sum([*waste.values()], axis=0).max() <= MOST_WASTE
    ):
        yield (
            f"{table.place(None, bare[0])}: the table states no unit, so up to {most:,.0f} Gg per "
            "year is read. Few countries deposit so much. State the unit: --unit t, or --unit Gg."
        )


def _not_available(table: Table, years: np.ndarray) -> Iterator[str]:
    """Statistics programs write NA for "not available", which is not zero."""
    for name, found in table.header.fields.items():
        if not found.column.keys_are_zero or not (active := table.frame[name].to_numpy() > 0).any():
            continue
        marked = np.array(
            [
                cells.notation_key(table.view.rows[r].get(found.position, "")) == "NA"
                for r in table.rows
            ]
        )
        if name not in WASTE:  # recovery and oxidation do not apply until they start
            marked &= years > years[active].min()
        if marked.any():
            yield f"{table.place(int(marked.argmax()), name)}: {cells.NA_IN_A_GAP}"


def _bulk_is_a_total(waste: dict[str, Array]) -> Iterator[str]:
    bulk = waste.get("bulk", np.zeros(1))
    others = np.sum([values for name, values in waste.items() if name != "bulk"], axis=0)
    if bulk.any() and np.allclose(others, bulk, rtol=ROUNDED, atol=0):
        yield (
            "'bulk' equals the sum of the other waste in every year. If 'bulk' is their total, the "
            "waste is counted twice: remove the column."
        )


def _fractions_of_bulk(waste: dict[str, Array]) -> Iterator[str]:
    others = [values for name, values in waste.items() if name != "bulk"]
    if "bulk" in waste and len(others) > 1 and np.allclose(sum(others), 1, rtol=ROUNDED, atol=0):
        yield (
            "The columns of waste other than 'bulk' sum to 1 in every year. If these values are "
            "fractions, put (fraction) in their headers, and call their total 'total'."
        )


def _totals_differ(table: Table, years: np.ndarray, waste: dict[str, Array]) -> Iterator[str]:
    parts = np.sum(list(waste.values()), axis=0)
    factors = {table.header.fields[name].factor or 1 for name in waste}
    for total in table.header.totals:
        # A total with no unit has that of its parts, if they share one.
        if total.factor is None and (len(factors) > 1 or table.view.units):
            continue
        stated = _numbers(table, total) * (total.factor or min(factors))
        if (wrong := np.flatnonzero(np.abs(stated - parts) > ROUNDED * stated)).size:
            i = wrong[years[wrong].argmin()]
            yield (
                f"{table.view.place(table.rows[i], total.position)}: the total of {years[i]} is "
                f"{stated[i]:.6g} Gg, but the columns of waste sum to {parts[i]:.6g} Gg. Only "
                "those columns are used. Check them, and give any other waste as 'bulk' or "
                "'inert'."
            )


def _numbers(table: Table, total: Field) -> Array:
    """A total is not needed, so a cell that holds no number is NaN, and is no fault."""
    values = np.full(len(table.rows), np.nan)
    for i, row in enumerate(table.rows):
        try:
            values[i] = cells.to_number(
                cells.without_flag(table.view.rows[row].get(total.position, "")), table.decimal
            )
        except InputError:
            continue
    return values
