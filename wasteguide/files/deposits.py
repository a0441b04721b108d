"""The file of a table of deposits: its columns, and the estimate made from it."""

import os
import re
from dataclasses import replace
from typing import Any

from wasteguide.errors import InputError, once_for_each_cause
from wasteguide.files import deposit_warnings, vocabulary
from wasteguide.files.tables import units
from wasteguide.files.tables.layout import TOTALS, Column, Layout, Whole
from wasteguide.files.tables.table import Table, read_table
from wasteguide.inventory.estimate import (
    COLUMNS,
    MASSES,
    WASTE,
    YEARLY,
    Estimate,
    estimate,
    unknown_column,
)

ALIASES = {name: vocabulary.phrases("columns", name) for name in COLUMNS if "." not in name}
DEPOSITED = vocabulary.keys("waste", "deposited")
DEPOSITED_SERIES = vocabulary.keys("waste", "deposited_series")
#: Why amounts that are described with the words of an entry of the vocabulary are not deposits.
OBJECTIONS = {
    "running_total": "this column appears to be a cumulative total, but the model requires the "
    "waste deposited in each year. Subtract the total of the previous year from each total.",
    "per_person": "this column appears to be waste per person, but the model requires all the "
    "waste deposited. Multiply it by the population.",
    "not_yearly": "this column appears to be waste per day, week or month, but the model requires "
    "the waste deposited in each year. Convert it to annual amounts.",
    "dry": "this column appears to be dry matter, but the default DOC is for wet waste. Give the "
    "wet weight, or a DOC for dry matter.",
    "index": "this column appears to be an index, but the model requires masses. Multiply it by "
    "the waste deposited in its base year.",
    "not_deposited": "not all such waste is deposited. Give only the waste that reaches "
    "disposal sites.",
}
#: Words that do not describe the table's numbers: their source, and amounts such as "5 t a day".
ASIDES = re.compile(
    vocabulary.any_of(("waste", "provenance"))
    + r"(?:(?!\. )[^;])*|(?<![\d.,^])(?!10{0,2}[., ]?000|000)\d[\d.,]* ?"
    + vocabulary.any_of(("units", "tonnes"), ("units", "tons"), ("units", "kilograms"))
    + r"(?:[ /][^ /]+){0,4}"
)
ORGANIC = (
    "organic waste may be food or garden waste, which decay differently. Divide it between these "
    "two types, or call it 'food' if it is mostly food."
)


def _mass(name: str) -> Column:
    return Column(name, ALIASES[name], units.MASS, keys_are_zero=True)


def _parameter(name: str) -> Column:
    base, _, stream = name.partition(".")
    suffixes = (stream, *ALIASES.get(stream, ()))
    aliases = tuple(f"{start}.{end}" for start in (base, *ALIASES[base]) for end in suffixes)
    return Column(name, aliases, units.FRACTION, keys_are_zero=name == "ox")


def _is_deposited(label: str) -> bool:
    is_general = WHOLE.unit(label) is not None and not DEPOSITED.isdisjoint(vocabulary.words(label))
    return is_general or vocabulary.key(label) in DEPOSITED_SERIES


def _objection(label: str) -> str:
    text = ASIDES.sub("", label)
    name = next((name for name in OBJECTIONS if vocabulary.mentions(text, "waste", name)), "")
    is_answered = name == "not_deposited" and not DEPOSITED.isdisjoint(vocabulary.words(text))
    return "" if is_answered else OBJECTIONS.get(name, "")


def _unknown(name: str) -> str:
    if (why := _objection(name)) == OBJECTIONS["not_deposited"]:
        return f"unknown column: {why} If all of this waste reaches them, call it 'bulk'."
    if why or vocabulary.mentions(name, "waste", "organic"):
        return why or ORGANIC
    if WHOLE.unit(name) is not None:
        return (
            "this column may be mixed waste, or the total of other columns. Call it 'bulk' if no "
            "other column includes this waste. Otherwise, call it 'total'."
        )
    return unknown_column(name)


WHOLE = Whole(
    TOTALS | DEPOSITED | vocabulary.keys("waste", "general"),
    WASTE,
    _mass("bulk"),
    rest="inert",
    is_wanted=_is_deposited,
    objection=_objection,
)
LAYOUT = Layout(
    (
        Column("year", ALIASES["year"], kind="year"),
        *map(_mass, MASSES),
        *map(_parameter, YEARLY),
        Column("population", ALIASES["population"], units.PEOPLE),
    ),
    explain=_unknown,
    whole=WHOLE,
)


def estimate_file(
    path: str | os.PathLike[str],
    climate: str,
    *,
    sheet: str | None = None,
    decimal: str | None = None,
    unit: str | None = None,
    **options: Any,
) -> Estimate:
    """Read a table and pass it, with ``options``, to :func:`~.inventory.estimate.estimate`.

    Problems of reading and of meaning are raised together, each with its address in the file.

    :param unit: of the masses for which the file states none, such as ``"t"``.
    """
    table = read_table(path, LAYOUT, sheet=sheet, decimal=decimal, strict=False, unit=unit)
    try:
        result = estimate(table.frame, climate, locate=table.place, **options)
    except InputError as error:
        # What an unreadable cell or header causes is not reported again.
        caused = ("the value is missing", "is recovered", "no column contains waste")
        further = [
            p for p in error.problems if not (table.problems and any(text in p for text in caused))
        ]
        raise InputError(*once_for_each_cause([*table.problems, *further])) from None
    if table.problems:
        raise InputError(*once_for_each_cause(table.problems))
    notes = [*table.notes, *unit_notes(table), *result.notes]
    if "other" in table.frame:
        notes.append(
            f"{table.place(None, 'other')} is counted as inert waste, which generates no methane."
        )
    return replace(result, notes=tuple(notes), warnings=deposit_warnings.about(table, result))


def unit_notes(table: Table) -> list[str]:
    """Say which masses were converted, and which were taken to be in Gg."""
    by_factor: dict[float | None, list[str]] = {}
    for name, found in table.header.fields.items():
        if found.column.unit is units.MASS and found.factor != 1:
            by_factor.setdefault(found.factor, []).append(name)
    return [
        f"No unit is given, so these columns are read as Gg (1,000 t): {', '.join(names)}."
        if factor is None
        else f"Converted to Gg by a factor of {factor:.9g}: {', '.join(names)}."
        for factor, names in by_factor.items()
    ]
