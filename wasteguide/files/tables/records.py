"""Which rows of a table are records, and which are its header, totals and text."""

import re
from typing import Literal

from wasteguide.files import vocabulary
from wasteguide.files.tables import cells
from wasteguide.files.tables.cells import Cell, is_text
from wasteguide.files.tables.layout import REMARKS, TOTALS, Layout, first_word
from wasteguide.files.tables.series import as_label
from wasteguide.files.tables.views import View

SUMMARIES = TOTALS | vocabulary.keys("table", "mean")
_WORD = re.compile(r"[^\W\d_]{2}")


def kind_of(row: dict[int, Cell], key: int | None) -> Literal["record", "total", "text"]:
    """A row with a value is a record, unless it starts as a total, a source or a footnote does."""
    first, *others = row.values()
    label = row.get(-1 if key is None else key, first)
    if (
        re.fullmatch(r"\d", as_label(first))
        and len(others) == 1
        and _WORD.search(str(others[0]))
        and is_text(others[0])
    ):
        return "text"  # a numbered footnote
    if key in row and (not isinstance(label, str) or cells.year_in(label) is not None):
        return "record"
    if first_word(label) in SUMMARIES and not all(map(is_text, row.values())):
        return "total"
    texts = [cell for cell in row.values() if isinstance(cell, str) and is_text(cell)]
    has_words = any(_WORD.search(text) for text in texts)
    if len(texts) == len(row):
        return (
            "text" if has_words or key not in row or not re.search(r"\d", str(label)) else "record"
        )
    is_footnote = has_words and isinstance(first, str) and cells.FOOTNOTE.match(first)
    is_legend = len(texts) == len(row) - 1 and has_words and cells.is_unknown(first)
    return "text" if is_footnote or is_legend or first_word(first) in REMARKS else "record"


def numbers_the_columns(row: dict[int, Cell], below: dict[int, Cell], key: int) -> bool:
    """Whether a row is 1, 2, 3 and so on, above a calendar year."""
    counts = [str(n + 1) for n in range(len(row))]
    return list(map(as_label, row.values())) == counts and cells.is_year(below.get(key, ""))


def header_rows(view: View, layout: Layout) -> list[int]:
    """The rows of the header: groups above the names, and further names or units under them."""
    if view.turned or view.origins is not None:
        return [view.header]
    names = view.rows[view.header]
    key = min(
        (c for c, cell in names.items() if layout.match(cell)[0] is layout.columns[0]),
        default=min(names),
    )
    rows = [view.header]
    above = view.rows.get(view.header - 1, {})
    if above and min(above) > key and all(map(is_text, above.values())):
        rows.insert(0, view.header - 1)
    for r, row in view.rows.items():
        if r <= view.header:
            continue
        is_record = re.search(r"\d\d", str(row.get(key, ""))) or any(
            not is_text(cell) and not cells.is_unknown(cell) for cell in row.values()
        )
        if is_record or row.keys() <= {key} or row == names:
            break
        rows.append(r)
    return rows
