"""The parts of a header, which may have several rows."""

from dataclasses import dataclass, field

from wasteguide.files.tables import quantities
from wasteguide.files.tables.cells import quote
from wasteguide.files.tables.layout import (
    Column,
    Layout,
    before_brackets,
    key_of,
)
from wasteguide.files.tables.quantities import Stated
from wasteguide.files.tables.records import SUMMARIES
from wasteguide.files.tables.series import as_label
from wasteguide.files.tables.titles import Title
from wasteguide.files.tables.views import View


@dataclass(frozen=True)
class Field:
    """A column as found in a file."""

    column: Column
    position: int
    factor: float | None  #: to the column's base unit; None if the file states no unit
    stated: tuple[Stated, ...] = ()  #: all that gives it a unit, other than a column of units
    is_share: bool = False  #: whether it holds shares of the total, and not amounts
    is_bare: bool = False  #: whether the file itself gives it no unit


@dataclass(frozen=True)
class Header:
    """What a header says."""

    fields: dict[str, Field]
    positions: set[int]  #: every column that is accounted for, read or not
    last_row: int  #: the data follow this row
    notes: list[str]
    problems: list[str]
    totals: list[Field] = field(default_factory=list)  #: of other columns; not read into the table
    warnings: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Heading:
    """One column's cells in the rows of the header."""

    position: int
    text: str  #: the cell that names it
    place: str
    column: Column | None
    unit: str  #: the spelling of the rest of that cell
    groups: list[Title]  #: the cells above it, which may span several columns
    under: list[Stated]  #: the cells below it

    def __str__(self) -> str:
        return f"{self.place} ({quote(self.text)})"


def find_headings(view: View, layout: Layout, rows: list[int]) -> list[Heading]:
    """Each column of a header that stands in these rows."""
    found = []
    for c in sorted({c for r in rows for c in view.rows[r]}):
        own = {r: as_label(view.rows[r][c]) for r in rows if c in view.rows[r]}
        naming = [r for r, text in own.items() if r >= view.header and layout.match(text)[0]]
        fallback = view.header if view.header in own else max(own)
        # "an" and "año" are also words beside a unit, so the header's own row comes first for the
        # key.
        named = [r for r in naming if r == view.header or not layout.is_key(own[r])] or naming
        at = named[-1] if named else fallback
        groups = []
        for r in (r for r in rows if r < at):  # a merged cell is stored in its first column
            start = max((left for left in view.rows[r] if left <= c), default=None)
            if start is not None and not layout.is_key(text := as_label(view.rows[r][start])):
                groups.append(Title((text,), view.place(r, start)))
        column, unit = layout.match(own[at])
        for group in groups:  # "DOC" above "food"
            both, _ = layout.match(f"{before_brackets(group.texts[0])} {own[at]}")
            if column and both and both.name.endswith(f".{column.name}"):
                column = both
        under = [
            s
            for r, text in own.items()
            if r > at and key_of(text) not in SUMMARIES - {"%"}  # a logger may write "Average"
            for s in quantities.stated(text, view.place(r, c))
        ]
        found.append(Heading(c, own[at], view.place(at, c), column, unit, groups, under))
    return found
