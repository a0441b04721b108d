"""What the text around a table says of its units."""

from dataclasses import dataclass

from wasteguide.files.tables import quantities, records
from wasteguide.files.tables.cells import is_text
from wasteguide.files.tables.layout import REMARKS, first_word
from wasteguide.files.tables.quantities import Stated
from wasteguide.files.tables.units import Units
from wasteguide.files.tables.views import View


@dataclass(frozen=True)
class Title:
    """A row of text: a title, a footnote, a remark, or the name of the sheet."""

    texts: tuple[str, ...]
    place: str
    #: Text among the records may be about only some of them, so its unit is never applied.
    covers_all: bool = True

    def units(self, units: Units) -> tuple[list[Stated], list[Stated]]:
        """The unit that it states, and the one that it only mentions, each in a list."""
        found = [(text, *quantities.in_title(text, units)) for text in self.texts]
        firm = [(text, spelt) for text, stated, _ in found for spelt in stated]
        loose = [(text, spelt) for text, _, mentioned in found for spelt in mentioned]
        if not self.covers_all:
            firm, loose = [], firm + loose
        stated, mentioned = (
            [Stated(tuple(spelt for _, spelt in pairs), pairs[0][0], self.place)] if pairs else []
            for pairs in (firm, loose)
        )
        return stated, mentioned


def titles(view: View, header: list[int], key: int | None) -> list[Title]:
    """All the text of a sheet that is neither a header nor a label."""
    sheet = view.sheet
    rows = {
        r: row for r, row in sheet.rows.items() if r < view.top and (view.turned or r not in header)
    }
    rows |= view.footnotes
    below = {r: row for r, row in view.rows.items() if r > header[-1]}
    if view.turned:
        data = [r for r in view.rows[view.header] if r != view.top]
    else:
        text = {r: row for r, row in below.items() if records.kind_of(row, key) == "text"}
        rows, data = rows | text, [r for r in below if r not in text]
    first, last = min(data, default=0), max(data, default=0)
    found = [Title((sheet.name,), sheet.place())] if sheet.name else []
    for r, row in rows.items():
        if texts := tuple(str(cell) for cell in row.values() if is_text(cell)):
            found.append(Title(texts, sheet.place(r), not first < r < last))
    for c, name in view.rows[view.header].items():
        if first_word(name) in REMARKS:
            remarks = dict.fromkeys(str(row[c]) for row in below.values() if c in row)
            found.append(Title(tuple(remarks), view.place(None, c), covers_all=False))
    return found
