"""The series of a download: which rows hold the wanted amounts, and what their labels say.

In a statistics office's file, each row has labels, such as a country, a variable and a unit.
"""

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from wasteguide.errors import InputError
from wasteguide.files import vocabulary
from wasteguide.files.tables import quantities, units
from wasteguide.files.tables.cells import Cell, quote
from wasteguide.files.tables.layout import (
    PLACES,
    REMARKS,
    UNIT_HEADERS,
    Layout,
    first_word,
    key_of,
)
from wasteguide.files.tables.quantities import Stated
from wasteguide.files.tables.sheets import Sheet
from wasteguide.files.tables.views import Rows

MULTIPLIER_HEADERS = vocabulary.keys("table", "multiplier")
#: The word for each way to write a multiplier. Some offices give its power of ten.
MULTIPLIERS = (
    dict.fromkeys(("", *vocabulary.keys("table", "times_one")), "")
    | dict.fromkeys(("3", *units.spelt("thousand")), "1000")
    | dict.fromkeys(("6", *units.spelt("million")), "10^6")
)
SHOWN = 3


class Labels(NamedTuple):
    """One column of labels."""

    header: str
    column: int
    values: dict[int, str]  #: by row

    def among(self, rows: Iterable[int]) -> list[str]:
        """The different labels in these rows."""
        return list(dict.fromkeys(self.values[r] for r in rows if self.values.get(r)))


@dataclass
class Chosen:
    """The rows to read, each with the header that it stands for and with its units."""

    names: dict[int, str]
    column: int | None  #: where the names stand
    others: list[Labels]  #: the labels that are neither names nor units
    units: dict[int, list[Stated]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


def as_label(cell: Cell) -> str:
    """A cell as text."""
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def some(labels: list[str]) -> str:
    """The first labels of a list."""
    more = len(labels) - SHOWN
    return ", ".join(map(quote, labels[:SHOWN])) + f" and {more:,} more" * (more > 0)


def introduces_unit(text: str) -> bool:
    """Whether a header or a label is a word such as "Unit" or "Multiplier"."""
    return key_of(text) in UNIT_HEADERS | MULTIPLIER_HEADERS


def holds_units(labels: Labels) -> bool:
    """Whether a column gives units: by its header, or with no header by its cells."""
    if labels.header or not labels.values:
        return introduces_unit(labels.header)
    return all(map(_is_unit, labels.among(labels.values)))


def _is_unit(text: str) -> bool:
    spelt = units.spelling(vocabulary.words(text))
    return units.MASS.knows(spelt) or units.FRACTION.knows(spelt)


def _has_only_units(labels: Labels) -> bool:
    """Whatever its header, unless they may be codes: "MT" is Malta, and "T" is a total."""
    found = labels.among(labels.values)
    return bool(found) and all(_is_unit(t) and not re.fullmatch("[A-Z]{1,2}", t) for t in found)


def refuse_places(sheet: Sheet, columns: list[Labels], rows: Collection[int]) -> None:
    """One table is about one country or site."""
    for labels in columns:
        if key_of(labels.header) in PLACES and len(labels.among(rows)) > 1:
            raise _several(sheet, labels, rows)


def _several(sheet: Sheet, labels: Labels, rows: Iterable[int]) -> InputError:
    return InputError(
        f"{sheet.place(None, labels.column)}: there are rows for {some(labels.among(rows))}. Keep "
        "the rows of only one of them."
    )


def units_by_row(
    sheet: Sheet, columns: list[Labels], rows: Iterable[int]
) -> dict[int, list[Stated]]:
    """What the columns of units and of multipliers say. A fault is named at its first cell."""
    scales = [labels for labels in columns if key_of(labels.header) in MULTIPLIER_HEADERS]
    plain = [labels for labels in columns if labels not in scales]
    first: dict[tuple[int, str], list[Stated]] = {}
    found: dict[int, list[Stated]] = {}
    for r in rows:
        given = [labels.values.get(r, "") for labels in scales]
        prefixes = {MULTIPLIERS.get(key_of(text), text) for text in given} or {""}
        texts = [(labels.column, labels.values[r]) for labels in plain if r in labels.values]
        for column, text in texts or [(labels.column, "") for labels in scales[:1]]:
            for unit in sorted(f"{prefix} {text}".strip() for prefix in prefixes):
                if (column, unit) not in first:
                    first[column, unit] = quantities.stated(unit, sheet.place(r, column))
                found.setdefault(r, []).extend(first[column, unit])
    return found


def choose(
    sheet: Sheet, layout: Layout, columns: list[Labels], rows: list[int], name: str
) -> Chosen:
    """The wanted rows. ``name`` is their header if no label gives one; it may be ""."""
    whole, of_units = layout.whole, [c for c in columns if holds_units(c) or _has_only_units(c)]
    columns = [labels for labels in columns if labels not in of_units]
    notes = []

    def count(labels: Labels) -> int:
        return sum(layout.match(text)[0] is not None for text in labels.among(rows))

    described = [labels for labels in columns if first_word(labels.header) not in REMARKS]
    naming = max(described, key=count) if any(map(count, described)) else None
    for labels in described if whole else ():
        assert whole
        found = labels.among(rows)
        wanted = [text for text in found if whole.is_wanted(text)]
        # In a download, a label such as "Recovery" is another operation, and not one of our
        # columns.
        is_ours = labels is naming and not any(map(whole.objection, found))
        if wanted and not is_ours:
            rows = [r for r in rows if labels.values.get(r) in wanted]
            name = wanted[0] if layout.is_whole(wanted[0]) else name or whole.alone.name
            if left := [text for text in found if text not in wanted]:
                notes.append(
                    f"{sheet.place(None, labels.column)}: the rows of {some(left)} are not used."
                )
    naming = max(described, key=count) if any(map(count, described)) else None
    naming = naming or next(
        (c for c in described if any(map(layout.is_whole, c.among(rows)))), None
    )
    others = [labels for labels in columns if labels is not naming]
    for labels in (labels for labels in described if whole and labels is not naming):
        for text in labels.among(rows):
            if whole and (why := whole.objection(text)):
                raise InputError(f"{sheet.place(None, labels.column)} ({quote(text)}): {why}")
    if not naming and not name:
        example = layout.whole.alone.name if layout.whole else layout.columns[1].name
        raise InputError(
            f"{sheet.place(rows[0])}: no label identifies the values. Keep only the rows that you "
            f"need, and give each row a label such as '{example}'."
        )
    notes += [
        f"{sheet.place(None, labels.column)}: the label {some(found)} is not used."
        for labels in others
        if (found := labels.among(rows)) and not (whole and whole.is_wanted(found[0]))
    ]
    names = {r: naming.values.get(r, "") if naming else name for r in rows}
    spellings: dict[str, str] = {}  # "FOOD" and "food" are one series
    names = {r: spellings.setdefault(key_of(text), text) for r, text in names.items()}
    return Chosen(
        names, naming.column if naming else None, others, units_by_row(sheet, of_units, rows), notes
    )


def refuse_repeats(sheet: Sheet, chosen: Chosen, records: Mapping[int, object]) -> None:
    """Refuse a file with the same series for several countries, sites or units, in one message."""
    seen: dict[object, int] = {}
    for r, record in records.items():
        first = seen.setdefault(record, r)
        if first == r:
            continue
        for labels in chosen.others:
            if labels.values.get(first) != labels.values.get(r):
                raise _several(sheet, labels, records)
        raise InputError(
            f"{sheet.place(r)}: {quote(chosen.names[r])} appears twice: row {first + 1} has it "
            "too. Keep one row, in one unit, or add the rows together."
        )
    refuse_places(sheet, chosen.others, records)


def labels_in(header: Cell, column: int, rows: Rows) -> list[Labels]:
    """One column of labels; or several, where Eurostat joins them with commas in one cell."""
    values = {r: as_label(row[column]) for r, row in rows.items() if column in row}
    names = as_label(header).split(",")
    if len(names) == 1 or any(text.count(",") != len(names) - 1 for text in values.values()):
        return [Labels(as_label(header), column, values)]
    return [
        Labels(name, column, {r: text.split(",")[i] for r, text in values.items()})
        for i, name in enumerate(names)
    ]


def named_by_title(sheet: Sheet, top: int, layout: Layout) -> str:
    """The header for values with no label, if a title says that they are the wanted ones."""
    titles = (str(cell) for r, row in sheet.rows.items() if r < top for cell in row.values())
    whole = layout.whole
    return whole.alone.name if whole and any(map(whole.is_wanted, titles)) else ""
