"""Read an inventory workbook. Every problem is reported, with its cell."""

import re
from typing import Any, NamedTuple

from wasteguide.errors import InputError, once_for_each_cause, suggest
from wasteguide.files import vocabulary
from wasteguide.files.tables import cells
from wasteguide.files.tables.cells import Cell, quote
from wasteguide.files.tables.quantities import is_percentage
from wasteguide.files.tables.series import as_label
from wasteguide.files.tables.sheets import Sheet
from wasteguide.files.workbook import layout, site_rows, values
from wasteguide.files.workbook.lines import Line, Messages, lines_of
from wasteguide.files.workbook.names import Names
from wasteguide.files.workbook.places import Places
from wasteguide.inventory import Inventory
from wasteguide.inventory.categories.interface import YES_NO
from wasteguide.inventory.origins import Path, Problem
from wasteguide.inventory.paths import MISSING_VALUE, build
from wasteguide.uncertainty.plan import chooser_for, plan

_MOST_LISTED = 10


class Workbook(NamedTuple):
    """What an inventory workbook holds."""

    inventory: Inventory
    notes: tuple[str, ...]  #: on what was left out or converted
    warnings: tuple[str, ...]  #: likely mistakes that only the cells show
    places: Places


def version(sheets: list[Sheet], label: str = layout.FORMAT_LABEL) -> tuple[Cell, str] | None:
    """The workbook's format and the cell that gives it, or None if it is not one of ours."""
    for sheet in sheets:
        for r, row in sheet.rows.items():
            for c, cell in row.items():
                if cell == label:
                    return sheet.cell(r, c + 1), sheet.place(r, c + 1)
    return None


class _Inputs:
    """Collects the value of each row under its path in the inventory."""

    def __init__(self, names: Names, decimal: str | None, messages: Messages) -> None:
        self.names, self.decimal, self.messages = names, decimal, messages
        self.values: dict[Path, Any] = {}
        self.lines: dict[Path, Line] = {}
        self.failed: set[Path] = set()
        self.in_percent: list[tuple[Line, dict[Any, float]]] = []

    def add(self, line: Line) -> None:
        region, name = self.names.of(line)
        path = line.kind.place(region, name)
        if not line.heads:
            self.lines.setdefault(path, line)
            return
        is_cover = path[-1] == "covered" and line["Value"] == ""
        path = (*path[:-1], "ox") if is_cover else path
        problems = self._misfilled(line, path, region, name, by_year=is_cover)
        self.lines[path] = line
        try:
            if problems:
                raise InputError(*problems)
            self.values[path] = (
                site_rows.cover_as_oxidation(line, name) if is_cover else self._value(line, path)
            )
        except InputError as error:
            self.messages.problems += error.problems
            self.failed.add(path)
            self.values.pop(path, None)
        if path == ("delay_months",) and line["Source"]:
            self.values[layout.DELAY_SOURCE] = as_label(line["Source"])
        if path[:2] == layout.NOTATION and line["Source"] != "":
            self.values[*layout.REASONS, name] = as_label(line["Source"])

    def _misfilled(
        self, line: Line, path: Path, region: str, name: str, *, by_year: bool
    ) -> list[str]:
        kind, problems = line.kind, []
        for head, letter, given in (("Region", "R", region), ("For", "N", name)):
            if bool(given) != (letter in kind.path.split()):
                fix = (
                    "This input does not use this column: clear the cell."
                    if given
                    else "Complete this cell."
                )
                if letter == "N" and kind.names and not given:
                    fix += f" Choose from: {', '.join(kind.names)}."
                problems.append(
                    f"{line.place(head)}: '{head}' is {quote(given) if given else 'empty'}. {fix}"
                )
        if path in self.values:
            other = self.lines[path]
            what = (
                "this input is also"
                if other.kind is kind
                else "the cover by year and OX are the same input, which is also"
            )
            problems.append(f"{line.place('Input')}: {what} in row {other.row + 1}. Keep one.")
        if line.years and not by_year and (kind.options is not None or not kind.yearly):
            problems.append(
                f"{line.place(line.years[0])}: {kind.label} cannot vary by year. Give one answer "
                "under Value."
            )
        elif line.years and line["Value"] != "":
            problems.append(
                f"{line.place(line.years[0])}: give either one value under Value or values by "
                "year, not both."
            )
        return problems

    def _value(self, line: Line, path: Path) -> Any:
        kind, units = line.kind, line.kind.unit
        if kind.unit_by:
            name, bases = kind.unit_by
            units = layout.units_of(bases[self.values.get((*path[:-1], name), next(iter(bases)))])
        factor = values.factor(line, units, self.messages)
        if kind.options is not None:
            answer = values.choice(line, "Value", kind.options)
            return answer == "yes" if kind.options == YES_NO else answer
        numbers = values.numbers(line, units, factor, self.decimal, self.messages)
        if units is layout.SHARE and factor == 0.01:
            self.in_percent.append((line, numbers))
        if factor != 0.01 or any(is_percentage(line[head]) for head in numbers):
            self.messages.warnings += values.small_share_warnings(line, numbers)
        return values.series(line, numbers)

    def pair_ranges(self) -> None:
        for path in dict.fromkeys(p[:3] for p in self.values if p[:2] == ("uncertainty", "ranges")):
            ends = [(*path, end) for end in ("low", "high")]
            line = next(self.lines[end] for end in ends if end in self.values)
            pair = tuple(self.values.pop(end, None) for end in ends)
            if None in pair:
                self.messages.problems.append(
                    f"{line.place()}: the range of {path[2]} requires a low end and a high end."
                )
            else:
                self.values[path] = pair

    def follows_from_a_cell(self, problem: str) -> bool:
        """Whether an unreadable cell, which has its own message, has caused this problem."""
        path = problem.path if isinstance(problem, Problem) else ()
        return any(
            failed[: len(path)] == path
            or (failed[:3] == path[:3] and re.search("missing|give the", problem))
            for failed in self.failed
        )

    def with_its_cause(self, problem: str) -> str:
        """A region with no climate is usually a misspelt name. A blank choice gets its options."""
        if isinstance(problem, Problem) and problem.text == MISSING_VALUE:
            options = self.lines[problem.path].kind.options if problem.path in self.lines else ()
            if options and len(options) <= _MOST_LISTED:
                return Problem(
                    problem.path, f"this input is missing. Choose from: {', '.join(options)}."
                )
        if (
            isinstance(problem, Problem)
            and problem.path[2:] == ("climate",)
            and problem.path not in self.lines
        ):
            known = self.names.regions
            fix = (
                f" If it is not a new region, correct its name. {suggest(problem.path[1], known)}"
                * bool(known)
            )
            return Problem(problem.path, f"this region has no row Climate. Add one.{fix}")
        return problem


def check_format(sheets: list[Sheet], label: str, ours: int) -> None:
    """Refuse a file whose format, beside this label, is not ours."""
    number, place = version(sheets, label) or ("", sheets[0].file)
    if (text := as_label(number)) != str(ours):
        later = re.fullmatch("[0-9]+", text) and int(text) > ours
        fix = "Update wasteguide." if later else "Restore the number that was in this cell."
        raise InputError(
            f"{place}: the format is {quote(number)}, and this release reads {ours}. {fix}"
        )


def _lines(sheets: list[Sheet], messages: Messages) -> list[Line]:
    ours = {vocabulary.key(name): kinds for name, (_, kinds) in layout.SHEETS.items()}
    lines: list[Line] = []
    for sheet in sheets:
        if kinds := ours.get(vocabulary.key(sheet.name or "")):
            lines += lines_of(sheet, kinds, messages)
        elif sheet.name not in (layout.ABOUT, layout.TO_DO, "Lists") or (
            sheet.name == layout.ABOUT
            and sum(cells.is_number(c) for row in sheet.rows.values() for c in row.values()) > 1
        ):
            messages.notes.append(f"{sheet.place()} is not read.")
    present = {vocabulary.key(sheet.name or "") for sheet in sheets}
    messages.problems += [
        f"{sheets[0].file}: the sheet '{name}' is missing or empty. Restore the sheet or its name."
        for name in layout.REQUIRED
        if vocabulary.key(name) not in present
    ]
    return lines


def read_workbook(sheets: list[Sheet], decimal: str | None = None) -> Workbook:
    """The inventory in a workbook. ``decimal`` is needed only if nothing in the file settles it."""
    check_format(sheets, layout.FORMAT_LABEL, layout.FORMAT)
    file, messages = sheets[0].file, Messages()
    lines = _lines(sheets, messages)
    decimal = decimal or cells.sniff_decimal(line[head] for line in lines for head in line.heads)
    inputs = _Inputs(Names(lines), decimal, messages)
    order = [line.kind.place(*inputs.names.of(line)) for line in lines]
    for line in sorted(
        lines, key=lambda line: bool(line.kind.unit_by)
    ):  # its unit is in another row
        inputs.add(line)
    inputs.values = {p: inputs.values[p] for p in (*order, *inputs.values) if p in inputs.values}
    inputs.pair_ranges()
    # This answer alone must not make municipal waste, in a region that gives only deposits.
    inputs.values = {
        p: v for p, v in inputs.values.items() if p[-1] != "default_composting" or v is not False
    }
    site_rows.classes_with_no_share(inputs.values, inputs.lines, messages)
    messages.warnings += values.percent_warnings(inputs.in_percent)
    places, problems = Places(file, inputs.lines), messages.problems
    try:
        inventory = build(inputs.values)
        try:
            plan(inventory, chooser_for(inventory))
        except InputError as error:
            problems += [
                places.locate(p) if isinstance(p, Problem) else f"{file}, sheet 'Uncertainty': {p}"
                for p in error.problems
            ]
    except InputError as error:
        own = [p for p in error.problems if not inputs.follows_from_a_cell(p)]
        problems += [places.locate(inputs.with_its_cause(problem)) for problem in own]
        problems = problems or list(error.problems)
    if problems:
        raise InputError(*once_for_each_cause(problems))
    notes, warnings = (tuple(dict.fromkeys(found)) for found in (messages.notes, messages.warnings))
    return Workbook(inventory, notes, warnings, places)


def read_form(sheets: list[Sheet], decimal: str | None = None) -> tuple[Inventory, tuple[str, ...]]:
    """The inventory in a workbook, and its warnings and notes as one list."""
    found = read_workbook(sheets, decimal)
    return found.inventory, found.warnings + found.notes
