"""The yellow cells of a filled model workbook, found by their inputs' names and checked."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from wasteguide.defaults import countries
from wasteguide.errors import InputError, once_for_each_cause, suggest
from wasteguide.files import vocabulary
from wasteguide.files.model_inputs import INPUTS, SHEETS, Entry, Input
from wasteguide.files.model_inputs import input as heading
from wasteguide.files.model_inputs.settings import OF_SCENARIO, YEARS
from wasteguide.files.tables import cells
from wasteguide.files.tables.cells import Cell, quote
from wasteguide.files.tables.series import as_label
from wasteguide.files.tables.sheets import Sheet

#: A sheet, a row and a column.
Spot = tuple[Sheet, int, int]
_OURS = ("Start", "Scenario", heading.BY_YEAR, *SHEETS)
_AS_TEXT = "the number is stored as text. This command reads it, but the workbook shows an error."
_RULES = {heading.BEFORE: "before", heading.AFTER: "after"}
_PARTS: dict[Any, str] = {
    heading.VALUE: "value",
    heading.CHOICE: "value",
    heading.UNIT: "unit",
    heading.SOURCE: "source",
}


@dataclass
class Filled:
    """What a file holds. Each value is in its input's own unit."""

    entries: dict[str, Entry] = field(default_factory=dict)
    #: For each input: its cells, by the part of an entry or by the year.
    spots: dict[str, dict[str | int, Spot]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    def place(self, name: str, year: int | None = None) -> str:
        """The cell of an input: that of a year, if it is given by year."""
        spots, entry = self.spots[name], self.entries.get(name, Entry())
        years = sorted(entry.by_year, key=lambda given: abs(given - (year or YEARS[-1])))
        sheet, row, column = spots[years[0] if years else "value"]
        return sheet.place(row, column)


def _spots(sheet: Sheet) -> Iterator[tuple[str, str | int, Spot]]:
    """A list has the names in a column, and the sheet By year has them in a row."""
    found = (
        (r, c) for r, row in sheet.rows.items() for c, cell in row.items() if cell == heading.NAME
    )
    if (corner := next(found, None)) is None:
        return
    top, left = corner
    if left:
        parts = {c: _PARTS[cell] for c, cell in sheet.rows[top].items() if cell in _PARTS}
        for r in (r for r in sheet.rows if r > top):
            if (name := sheet.cell(r, left)) in INPUTS:
                yield from ((str(name), part, (sheet, r, c)) for c, part in parts.items())
        return
    labels: dict[int, Any] = {r: sheet.cell(r, 0) for r in sheet.rows}
    rows = {
        r: _RULES.get(label) or int(label)
        for r, label in labels.items()
        if label in (*_RULES, *YEARS)
    }
    for c, name in sheet.rows[top].items():
        if name in INPUTS:
            yield from ((str(name), part, (sheet, r, c)) for r, part in rows.items())


def _parts(item: Input) -> set[str | int]:
    """The cells that an input must have."""
    yearly = [*YEARS, *_RULES.values()] * item.is_yearly
    return {*["value"] * (item.cells != "none"), *["unit"] * bool(item.other_units), *yearly}


def read_entries(sheets: list[Sheet], decimal: str | None) -> Filled:
    """Every input of the inventory that is given. All the problems are raised together."""
    filled, problems = Filled(), list[str]()
    for sheet in sorted(sheets, key=lambda sheet: sheet.name not in _OURS):
        for name, part, spot in _spots(sheet):
            if filled.spots.setdefault(name, {}).setdefault(part, spot) is not spot:
                filled.notes.append(f"{sheet.place()} is a copy of another sheet, and is not read.")
                break
    lost = [n for n, item in INPUTS.items() if _parts(item) - filled.spots.get(n, {}).keys()]
    if lost:
        raise InputError(
            f"{sheets[0].file}: the cells of {len(lost)} input(s) are missing, such as "
            f"'{INPUTS[lost[0]].label}'. A sheet, a row or a column was deleted, or a name under "
            f"'{heading.NAME}' was changed. Copy your values into a new model workbook."
        )
    typed = (
        sheet.cell(r, c)
        for spots in filled.spots.values()
        for part, (sheet, r, c) in spots.items()
        if part != "source"
    )
    decimal = decimal or cells.sniff_decimal(typed)
    for name, item in INPUTS.items():
        if item.cells == "none" or name in OF_SCENARIO:
            continue
        try:
            if entry := _Reader(item, filled, decimal).entry():
                filled.entries[name] = entry
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*once_for_each_cause(problems))
    return filled


class _Reader:
    """Reads one input, by the same rules as the sheet Input tests."""

    def __init__(self, item: Input, filled: Filled, decimal: str | None) -> None:
        self.item, self.decimal = item, decimal
        self.spots, self.notes = filled.spots[item.name], filled.notes

    def cell(self, part: str | int) -> Cell:
        sheet, row, column = self.spots.get(part, (None, 0, 0))
        return sheet.cell(row, column) if sheet else ""

    def message(self, part: str | int, text: str) -> str:
        sheet, row, column = self.spots[part]
        return f"{sheet.place(row, column)}: {self.item.label}: {text}"

    def choice(self, part: str, options: Any) -> Any:
        known = {vocabulary.key(str(option)): option for option in options}
        text = as_label(self.cell(part))
        if self.item.name == "country" and (country := countries.find(text)):
            return country.name
        if (found := known.get(vocabulary.key(text))) is None:
            fix = (
                suggest(text, map(str, options))
                if len(known) < 30
                else "Choose from the list in the cell."
            )
            raise InputError(
                self.message(part, f"{quote(self.cell(part))} is not a choice here. {fix}")
            )
        return found

    def number(self, part: str | int, factor: float) -> float:
        try:
            value = cells.scale(float(cells.to_number(self.cell(part), self.decimal)), factor)
        except InputError as error:
            raise InputError(self.message(part, str(error))) from None
        least, most = self.item.limits
        if not least <= value <= most or (self.item.is_positive and not value):
            text = f"the value is {value:.10g} ({self.item.unit}). It must be {self.item.allowed}."
            raise InputError(self.message(part, text))
        if isinstance(self.cell(part), str):
            self.notes.append(self.message(part, _AS_TEXT))
        return value

    def entry(self) -> Entry | None:
        item, has_value = self.item, self.cell("value") != "" and self.item.has_one_cell
        years = [year for year in YEARS if self.cell(year) != ""]
        if not has_value and item.is_required:
            raise InputError(self.message("value", "this cell is empty. Give a value."))
        if not has_value and not years:
            return None
        entry = Entry(source=as_label(self.cell("source")))
        if item.options is not None:
            value = (
                self.choice("value", item.options) if item.options else as_label(self.cell("value"))
            )
            return replace(entry, value=value)
        if has_value and years:
            raise InputError(
                self.message("value", "give either one value or values by year, not both.")
            )
        factor = item.factors[self.choice("unit", item.factors)] if item.other_units else 1
        values, problems = dict[Any, float](), list[str]()
        for part in list[Any](years) or ["value"]:
            try:
                values[part] = self.number(part, factor)
            except InputError as error:
                problems += error.problems
        if problems:
            raise InputError(*problems)
        if has_value:
            return replace(entry, value=values["value"])
        rules = {part: self.choice(part, item.rules) for part in _RULES.values()}
        return replace(entry, by_year={year: values[year] for year in years}, **rules)
