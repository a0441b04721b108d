"""A cell that the reader completes: its place in the reporting tables, and how it is marked."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from wasteguide import defaults
from wasteguide.inventory.categories.layout import Place, Table
from wasteguide.inventory.review.crt import layouts
from wasteguide.teaching.practice.assessment.items import Variant, calculation
from wasteguide.teaching.widgets.display import pretty_unit, rounded, to_html

KEYS = defaults.ZERO_KEYS | defaults.OTHER_KEYS
_layouts = cache(layouts)


@dataclass(frozen=True)
class Cell:
    """A cell, by the codes of its table and its row, and the name of its column."""

    category: str
    row: str
    column: str
    chapters: tuple[int, ...]  #: those that teach it

    @property
    def id(self) -> str:
        """Its name in a saved attempt."""
        return f"{self.row}:{self.column}"

    @property
    def table(self) -> Table:
        """The layout of its sheet."""
        return _layouts()[f"Table{self.category}"]

    @property
    def place(self) -> Place:
        """Its row, its column and its address."""
        return next(place for place in self.table.places if place.key == (self.row, self.column))

    def spec(self) -> dict[str, Any]:
        """What is the same in every dossier. The label of a row includes the rows above it."""
        _, column, address = self.place
        above = (row for row in self.table.rows if f"{self.row}.".startswith(f"{row.code}."))
        return {
            "id": self.id,
            "address": address,
            "row": f"{self.row} {' › '.join(row.label for row in above)}",
            "column": pretty_unit(column.title),
            "unit": pretty_unit(column.unit),
            "chapters": list(self.chapters),
        }

    def number(
        self,
        answer: Any,
        mistakes: Mapping[str, Any],
        working: str,
        follows: Mapping["Cell", float] | None = None,
    ) -> Variant:
        """Its marking in one dossier. A mistake that changes nothing in this dossier is omitted.

        :param follows: for each cell that this one is calculated from, the change in this answer
            per unit of that cell's absolute value. An error there is then not counted again here.
        """
        wrong = {
            text: value for text, value in mistakes.items() if rounded(value) != rounded(answer)
        }
        unit = self.place.column.unit
        marking = calculation("", answer=answer, unit=unit, mistakes=wrong, working=working)
        del marking["prompt"]
        if follows:
            marking["follows"] = {cell.id: rounded(slope) for cell, slope in follows.items()}
        return marking


def notation(key: str, reason: str) -> Variant:
    """The marking of a cell that requires a notation key."""
    return {"key": key, "solution": to_html(f"{reason} The key is **{key}** ({KEYS[key]}).")}


#: The marking of each cell of one table.
Answers = dict[Cell, Variant]
