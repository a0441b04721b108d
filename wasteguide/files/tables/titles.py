"""What the text around a table says of its units."""

import re
from dataclasses import dataclass

from wasteguide.files.tables import quantities, records
from wasteguide.files.tables.cells import Cell, is_text
from wasteguide.files.tables.layout import REMARKS, first_word, key_of
from wasteguide.files.tables.quantities import OF_GAS, Stated
from wasteguide.files.tables.series import MULTIPLIERS, as_label, introduces_unit
from wasteguide.files.tables.units import FRACTION, MASS, PEOPLE, Units
from wasteguide.files.tables.views import View


@dataclass(frozen=True)
class Title:
    """A row of text: a title, a footnote, a remark, or the name of the sheet."""

    texts: tuple[str, ...]
    place: str
    #: Text among the records may be about only some of them, so its unit is never applied.
    covers_all: bool = True
    is_column: bool = False  #: whether it is a column of remarks, and not a row

    @classmethod
    def of_row(cls, row: dict[int, Cell], place: str, *, covers_all: bool = True) -> "Title":
        """The cells after "Unit" or "Multiplier" are one text: Unit | 1000 | tonnes."""
        label, *rest = map(as_label, row.values())
        if rest and introduces_unit(label):
            return cls((f"{label.rstrip(': ')}: {' '.join(rest)}",), place, covers_all)
        texts = "\0".join(str(cell) for cell in row.values() if is_text(cell))
        # With no quotation marks, a CSV file divides "10,000 tonnes" between two cells.
        texts = re.sub(r"(?<=\d)\x00(?=000)", ",", texts)
        return cls(tuple(filter(None, texts.split("\0"))), place, covers_all)

    def units(self, units: Units, *, of_waste: bool = False) -> tuple[list[Stated], list[Stated]]:
        """The unit that it states, and the one that it only mentions, each in a list."""
        found = [
            (text, *quantities.in_title(OF_GAS.sub("", text) if of_waste else text, units))
            for text in self.texts
        ]
        firm = [(text, spelt) for text, stated, _ in found for spelt in stated]
        loose = [(text, spelt) for text, _, mentioned in found for spelt in mentioned]
        loose += [(text, "?") for text in self.texts if units is MASS and _is_unknown_unit(text)]
        if not self.covers_all:
            firm, loose = [], firm + loose
        stated, mentioned = (
            [Stated(tuple(spelt for _, spelt in pairs), pairs[0][0], self.place)] if pairs else []
            for pairs in (firm, loose)
        )
        return stated, mentioned


def _is_unknown_unit(text: str) -> bool:
    """Whether a text such as "Unit: TPD" or "Multiplier: 1000" names no unit that is known."""
    label, _, rest = text.partition(":")
    return (
        introduces_unit(label)
        and MULTIPLIERS.get(key_of(rest)) != ""
        and (
            key_of(rest).isdigit()
            or not any(any(quantities.in_title(rest, kind)) for kind in (MASS, FRACTION, PEOPLE))
        )
    )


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
    is_code = re.fullmatch("[A-Z]{0,2}", sheet.name or "")  # "KG" is Kyrgyzstan
    found = [] if is_code else [Title((str(sheet.name),), sheet.place())]
    if key in view.rows[view.header]:  # the corner: "Year (tonnes)"
        found.append(Title((str(view.rows[view.header][key]),), view.place(view.header, key)))
    found += [
        Title.of_row(row, sheet.place(r), covers_all=not first < r < last)
        for r, row in rows.items()
        if row and r != view.top
    ]
    if corner := rows.get(view.top):  # the headers of the labels, beside years across the top
        found.append(Title(tuple(map(as_label, corner.values())), sheet.place(view.top)))
    found += [Title.of_row(row, place, covers_all=False) for place, row in view.elsewhere.items()]
    for c, name in view.rows[view.header].items():
        if first_word(name) in REMARKS:
            remarks = dict.fromkeys(str(row[c]) for row in below.values() if c in row)
            found.append(Title(tuple(remarks), view.place(None, c), False, is_column=True))
    return [title for title in found if title.texts]
