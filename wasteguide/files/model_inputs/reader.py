"""Read a filled model workbook. Only its yellow cells count: every result is calculated again."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from wasteguide.errors import InputError, listed, once_for_each_cause
from wasteguide.files.model_inputs import INPUTS, seal
from wasteguide.files.model_inputs.conversion import Conversion
from wasteguide.files.model_inputs.entries import Filled, read_entries
from wasteguide.files.model_inputs.input import FORMAT, FORMAT_LABEL, TOTAL
from wasteguide.files.tables.series import as_label
from wasteguide.files.tables.sheets import Sheet
from wasteguide.files.workbook.layout import SHEETS, in_words
from wasteguide.files.workbook.reader import check_format
from wasteguide.inventory import Inventory
from wasteguide.inventory.origins import Problem, label

_MOST_NAMED = 20
#: The package's messages name the sheets of the inventory workbook.
_THEIR_SHEET = re.compile(f"sheet ({'|'.join(SHEETS)})")


class Model(NamedTuple):
    """What a model workbook holds."""

    inventory: Inventory
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    locate: Callable[[str], str]


def read_model(sheets: list[Sheet], decimal: str | None = None) -> Model:
    """The inventory in a file. ``decimal`` is needed only for numbers that are stored as text."""
    check_format(sheets, FORMAT_LABEL, FORMAT)
    file, filled = sheets[0].file, read_entries(sheets, decimal)
    locate = partial(_locate, file, filled)
    try:
        done = Conversion(filled.entries)
    except InputError as error:
        raise InputError(*once_for_each_cause(map(locate, error.problems))) from None
    notes = [
        f"{file}: the years after {done.inventory.year} are a projection by the workbook's rules. "
        "Where an output names a sheet such as Settings or Pathways, use the sheet Data. "
        "Also read the sheet Checks, which has a few warnings that this command does not give."
    ]
    notes += [
        f"{filled.place(name)}: {INPUTS[name].label}: this input had no effect: no calculation "
        "uses it."
        for name in done.idle
    ]
    warnings = [*_overwritten(sheets, notes), *_other_totals(sheets, done.inventory)]
    return Model(
        done.inventory, (*once_for_each_cause(filled.notes), *notes), tuple(warnings), locate
    )


def _locate(file: str, filled: Filled, message: str) -> str:
    """The message after the cell of its input, or of the nearest input in the same record."""
    if not isinstance(message, Problem) or not message.path:
        return f"{file}: {message}"
    text = _THEIR_SHEET.sub(
        lambda found: "sheet " + ("Start" if found[1] == "Settings" else "Data"), message.text
    )
    path = message.path
    if path == INPUTS["to_swds"].paths[0] and "deposited" in filled.entries:
        return (
            f"{filled.place('deposited', message.year)}: as a share of the waste generated: {text}"
        )
    for length in range(len(path), 1, -1) or [1]:
        near = [
            n for n, item in INPUTS.items() if any(p[:length] == path[:length] for p in item.paths)
        ]
        if near:
            name = min(near, key=lambda name: name not in filled.entries)
            return f"{filled.place(name, message.year)}: {in_words(label(path))}: {text}"
    return f"{file}: {in_words(label(path))}: {text}"


def _overwritten(sheets: list[Sheet], notes: list[str]) -> Iterator[str]:
    file = sheets[0].file
    formulas = {(str(s.name), *at): text for s in sheets for at, text in s.formulas.items()}
    sealed = next((sheet for sheet in sheets if sheet.name == seal.SHEET), None)
    if not formulas or sealed is None:
        why = (
            f"its hidden sheet {seal.SHEET} is missing"
            if formulas
            else "this file does not show them"
        )
        notes.append(f"{file}: the formulas were not checked, because {why}.")
        return
    changed = seal.overwritten(sealed, formulas)
    ending = (
        "The results here are calculated from the inputs only, so the workbook's results may "
        "differ."
    )
    for place in changed[:_MOST_NAMED]:
        yield f"{file}, {place}: the formula was overwritten or changed. {ending}"
    if rest := changed[_MOST_NAMED:]:
        names = listed(dict.fromkeys(place.partition(", cell")[0] for place in rest))
        yield f"{file}: formulas were changed in {len(rest):,} more places, in {names}."


def _other_totals(sheets: list[Sheet], inventory: Inventory) -> Iterator[str]:
    """A published value that was typed over changes no formula, but it shows here."""
    sheet_name, title = TOTAL
    sheet = next((sheet for sheet in sheets if sheet.name == sheet_name), Sheet(""))
    columns = [c for row in sheet.rows.values() for c, cell in row.items() if cell == title]
    ours: dict[Any, float] = inventory.results.total["co2e"].to_dict()
    for r in sorted(sheet.rows, key=lambda r: sheet.cell(r, 0) != inventory.year):
        year, total = sheet.cell(r, 0), sheet.cell(r, columns[0]) if columns else ""
        if isinstance(total, int | float) and not np.isclose(total, ours.get(year, total), 1e-6):
            yield (
                f"{sheet.place(r, columns[0])}: the workbook shows {total:,.6g} Gg CO2e for "
                f"{as_label(year)}, but its inputs give {ours[year]:,.6g}. A formula or a "
                "published value was changed, the file was saved without recalculation, or this "
                "release corrects a default."
            )
            return
