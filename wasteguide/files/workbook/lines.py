"""The rows of one sheet of an inventory workbook, with their cells by heading."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from wasteguide.errors import suggest
from wasteguide.files import vocabulary
from wasteguide.files.tables.cells import Cell, is_number, quote, year_in
from wasteguide.files.tables.layout import REMARKS, TOTALS, UNIT_HEADERS, Layout, first_word, key_of
from wasteguide.files.tables.series import as_label
from wasteguide.files.tables.sheets import Sheet
from wasteguide.files.tables.titles import Title
from wasteguide.files.workbook.layout import HEADS, RULES, Row

_HEADS = dict.fromkeys(UNIT_HEADERS, "Unit") | {
    key: head
    for head in (*HEADS, *RULES, "Driver")
    for key in (head.lower(), *vocabulary.keys("headings", head))
}


@dataclass
class Messages:
    """What a reader has to say."""

    problems: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Page:
    """A sheet, with the column of each heading."""

    sheet: Sheet
    at: dict[str | int, int]
    remarks: list[int]  #: the columns of the user's notes
    titles: list[Title]  #: the text that is in no input's row


@dataclass(frozen=True)
class Line:
    """One input's row."""

    page: Page
    row: int
    kind: Row
    unit: str  #: the spelling of the unit in its label

    def __getitem__(self, head: str | int) -> Cell:
        at = self.page.at
        return self.page.sheet.cell(self.row, at[head]) if head in at else ""

    def place(self, head: str | int = "Value") -> str:
        """The address of one of its cells, or of the row if there is no such heading."""
        return self.page.sheet.place(self.row, self.page.at.get(head))

    @cached_property
    def years(self) -> list[int]:
        """The years under which it has something."""
        filled = self.page.sheet.rows[self.row]
        return [head for head, c in self.page.at.items() if isinstance(head, int) and c in filled]

    @property
    def heads(self) -> list[str | int]:
        """The headings of its values."""
        return [*self.years] or ["Value"] * (self["Value"] != "")


def _page(sheet: Sheet, top: int, messages: Messages) -> Page:
    page = Page(sheet, {}, [], [])
    for c, cell in sheet.rows[top].items():
        year = year_in(cell)
        head = int(year) if year and 1000 <= year < 3000 else _HEADS.get(key_of(cell))
        if head is None and first_word(cell) in TOTALS | REMARKS:
            messages.notes.append(
                f"{sheet.place(top, c)} ({quote(cell)}): this column is not used."
            )
            page.remarks.append(c)
        elif head is None:
            why = f"is neither a year nor a heading. {suggest(as_label(cell), HEADS)}"
            messages.problems.append(f"{sheet.place(top, c)}: {quote(cell)} {why}")
        elif page.at.setdefault(head, c) != c:
            messages.problems.append(
                f"{sheet.place(top, c)}: {quote(cell)} appears twice. Keep one."
            )
    for r, row in sheet.rows.items():
        if r < top:
            page.titles.append(Title.of_row(row, sheet.place(r)))
            messages.notes += [
                f"{sheet.place(r, c)}: {quote(cell)} is above the headings, and is not used."
                for c, cell in row.items()
                if is_number(cell)
            ][:1]
        for c in sorted(row.keys() - sheet.rows[top].keys()) if r > top else ():
            messages.problems.append(
                f"{sheet.place(r, c)}: {quote(row[c])} has no heading. Add its year, or remove it."
            )
    return page


def lines_of(sheet: Sheet, kinds: list[Row], messages: Messages) -> Iterator[Line]:
    """The rows that name an input, filled in or not. Any other row with a number gets a message."""
    rows = sheet.rows.items()
    top = next(
        (
            r
            for r, row in rows
            if {"Input", "Value"} <= {_HEADS.get(key_of(c)) for c in row.values()}
        ),
        None,
    )
    if top is None:
        messages.problems.append(
            f"{sheet.place()}: no row has the headings Input and Value. Restore them."
        )
        return
    page = _page(sheet, top, messages)
    layout, by_label = Layout(tuple(k.column for k in kinds)), {k.label: k for k in kinds}
    totals, given = [], set()
    for r, row in ((r, row) for r, row in rows if r > top):
        column, unit = layout.match(sheet.cell(r, page.at["Input"]))
        line = Line(page, r, by_label[column.name] if column else kinds[0], unit)
        naming = ("For",) * bool(line.kind.names) if column else ("Region", "Input", "For")
        if any(first_word(line[head]) in TOTALS for head in naming):
            totals.append(line)
        elif column:
            given |= {line.kind.label} if line.heads else set()
            _misplaced_numbers(line, messages)
            yield line
        elif line.heads or any(map(is_number, row.values())):
            found = messages.problems if line.heads else messages.warnings
            found.append(
                f"{line.place('Input')}: {quote(line['Input'])} is not an input of this sheet. "
                + suggest(as_label(line["Input"]), [kind.title for kind in kinds])
            )
        else:
            page.titles.append(Title(tuple(map(str, row.values())), sheet.place(r)))
    for line in totals:
        _total(line, [kind for kind in kinds if kind.label not in given], messages)


def _total(line: Line, not_given: list[Row], messages: Messages) -> None:
    """A total gets a warning if its words name a stream, or an input that no row gives."""
    place, rest = line.page.sheet.place(line.row), vocabulary.words(as_label(line["For"]))[1:]
    label = set(vocabulary.words(as_label(line["Input"])))
    named = [("For", name) for name in line.kind.names if name in rest]
    if first_word(line["Input"]) in TOTALS:
        named = [("Input", k.label) for k in not_given if label >= set(vocabulary.words(k.label))]
    if line.heads and named:
        head, name = named[0]
        messages.warnings.append(
            f"{place}: {quote(line[head])} is treated as a total of other rows, and is not used. "
            f"If it is an input, write '{name}'."
        )
    else:
        messages.notes.append(f"{place} is a total, and is not used.")


def _misplaced_numbers(line: Line, messages: Messages) -> None:
    """Only Value and the years are read, but the column Default looks like a place for a value."""
    default = as_label(line["Default"])
    is_ours = re.fullmatch(r"\S+ \(IPCC .*\)", default)
    typed = ["Default"] * bool(re.search(r"\d", default) and not is_ours)
    if not line.heads:
        typed += [head for head in ("Source", *RULES, "Driver", "Unit") if is_number(line[head])]
        typed += ["For"] * ("N" not in line.kind.path.split() and is_number(line["For"]))
    messages.warnings += [
        f"{line.place(head)}: {line.kind.label}: {quote(line[head])} is in the column "
        f"{head}, where "
        "no value is read. Type your value under Value."
        for head in typed
    ]
