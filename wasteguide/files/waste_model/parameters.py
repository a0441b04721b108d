"""The sheet 'Parameters' of an IPCC Waste Model workbook."""

from collections.abc import Collection

from wasteguide.errors import InputError
from wasteguide.files.tables.sheets import Sheet
from wasteguide.files.waste_model.labels import RESTORE, Entry, Reader, best_matches, find, labelled
from wasteguide.inventory.categories.disposal.inputs import MATERIALS

#: How each stream's label begins.
_LABELS = {name: name for name in MATERIALS} | {
    "food": "Food waste",
    "nappies": "Disposable nappies",
    "sludge": "Sewage sludge",
    "industrial": "Industrial waste",
    "bulk": "Bulk MSW",
}
_DOCF = {
    "Less decomposable": ("wood",),
    "Moderately decomposable": ("paper", "textiles", "nappies"),
    "Highly decomposable": ("food", "garden"),
}
_BY_COMPOSITION = (*MATERIALS, "sludge", "industrial")


class Parameters:
    """Finds each parameter by its label."""

    def __init__(self, page: Sheet) -> None:
        self.page = page
        self.side = find(page, "Starting year")[1]
        self.column = find(page, "Country-specific parameters")[1]
        self.refined = any(labelled(page, "Highly decomposable"))
        docs = range(self._row("DOC (Degradable"), self._row("DOCf"))
        rates = range(self._row("Methane generation rate"), self._row("Delay time"))
        self.bulk = bool(self._find("Bulk MSW", docs)) or self._is_bulk_without_labels(docs)
        self.streams = ("bulk", "sludge", "industrial") if self.bulk else _BY_COMPOSITION
        self._blocks = {"doc": (docs, "Selected DOC"), "k": (rates, "Selected half-life")}

    def _find(self, label: str, rows: Collection[int], side: int | None = None) -> list[int]:
        side = self.side if side is None else side
        return best_matches({row: self.page.cell(row, side) for row in rows}, label)

    def _row(self, label: str, rows: range | None = None) -> int:
        if found := self._find(label, self.page.rows if rows is None else rows):
            return found[0]
        raise InputError(
            f"{self.page.place(column=self.side)}: the label '{label}' is missing. {RESTORE}"
        )

    def _zeroed(self, rows: range) -> list[int]:
        """The streams' labels are formulas, and LibreOffice stores 0 for them in an .xls file."""
        return [row for row in rows if self.page.cell(row, self.side) == 0]

    def _selected(self, title: str, stream: str) -> tuple[int, int] | None:
        """A stream's cell in the workbook's copy of the parameters, whose labels are text."""
        for top, side in labelled(self.page, title):
            for row in self._find(_LABELS[stream], range(top, top + len(_LABELS) + 1), side):
                return row, side + 1
        return None

    def _is_bulk_without_labels(self, docs: range) -> bool:
        place = self._selected("Selected DOC", "bulk")
        return bool(self._zeroed(docs) and place and self.page.cell(*place))

    def _value(self, reader: Reader, row: int) -> Entry:
        return reader.one(self.page, row, self.column, str(self.page.cell(row, self.column + 1)))

    def _of_stream(self, reader: Reader, name: str, stream: str) -> Entry:
        rows, title = self._blocks[name]
        if (zeroed := self._zeroed(rows)) and not self._find(_LABELS[stream], rows):
            if not self.bulk and len(zeroed) == len(self.streams):  # they keep their order
                return self._value(reader, zeroed[self.streams.index(stream)])
            if place := self._selected(title, stream):
                return reader.one(self.page, *place)
        return self._value(reader, self._row(_LABELS[stream], rows))

    def of_streams(self, reader: Reader, names: Collection[str]) -> dict[str, dict[str, Entry]]:
        """DOC, DOCf and k of these streams. Those of a stream with no waste do not matter."""
        classes = {m: label for label, kinds in _DOCF.items() for m in kinds if self.refined}
        return {
            name: {
                "doc": self._of_stream(reader, "doc", name),
                "docf": self._value(reader, self._row(classes.get(name, "DOCf"))),
                "k": self._of_stream(reader, "k", name),
            }
            if name in names
            else {}
            for name in self.streams
        }

    def general(self, reader: Reader) -> dict[str, Entry]:
        """The delay, F, the factor 16/12 and, in 2019, the highest DOCf."""
        labels = {
            "delay": "Delay time",
            "f": "Fraction of methane",
            "conversion": "Conversion factor",
        }
        found = {name: self._value(reader, self._row(label)) for name, label in labels.items()}
        if self.refined:  # only the comparison needs this one, so a fault in it is not reported
            found["highest_docf"] = self._value(
                Reader(reader.years), self._row("Highly decomposable")
            )
        return found
