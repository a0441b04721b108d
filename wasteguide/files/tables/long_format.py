"""A table with one value in each row, beside its year and its labels, as databases export it."""

from typing import NamedTuple

from wasteguide.errors import InputError
from wasteguide.files import vocabulary
from wasteguide.files.tables import series
from wasteguide.files.tables.cells import Cell, is_number, is_text, year_in
from wasteguide.files.tables.layout import REMARKS, TOTALS, Layout, first_word, key_of
from wasteguide.files.tables.quantities import Stated
from wasteguide.files.tables.series import Labels, as_label
from wasteguide.files.tables.views import Rows, View

VALUE_HEADERS = vocabulary.keys("table", "value")


class _Roles(NamedTuple):
    """What each column of the sheet is for."""

    year: int
    value: int
    labels: list[Labels]
    yearly: list[int]  #: further columns of numbers, such as a parameter
    body: Rows


def _roles(view: View, layout: Layout) -> _Roles | None:
    header = view.rows[view.header]
    below = {r: row for r, row in view.rows.items() if r > view.header}
    keys = [c for c in header if layout.is_key(header[c])]
    key = max(keys, key=lambda c: sum(c in row for row in below.values()))

    def is_record(row: dict[int, Cell]) -> bool:
        column, first = next(iter(row.items()))
        if first_word(first) in REMARKS and first_word(header.get(column, "")) not in REMARKS:
            return False
        has_year = year_in(row.get(key, "")) is not None
        return has_year or (any(map(is_number, row.values())) and first_word(first) not in TOTALS)

    body = {r: row for r, row in below.items() if is_record(row)}
    start = min(body, default=0)
    under = (row for r, row in below.items() if r < start)
    if any(layout.is_part(layout.match(row[c])[0]) for row in under for c in row.keys() - {key}):
        return None  # a header of two rows
    values, labels, yearly, has_names = [], [], [], False
    for c in sorted({c for row in body.values() for c in row} - {key}):
        name, filled = header.get(c, ""), [row for row in body.values() if c in row]
        found, column = series.labels_in(name, c, body)[0], layout.match(name)[0]
        is_textual = 2 * sum(is_text(row[c]) for row in filled) > len(filled)
        is_aside = series.holds_units(found) or first_word(name) in REMARKS
        if is_textual or is_aside:
            labels.append(found)
            has_names |= not is_aside
        elif layout.is_whole(name):
            values.append(c)
        elif layout.is_part(column):
            return None
        elif not all(
            year_in(row[c]) == year_in(row.get(key, "")) for row in filled
        ):  # the year again
            pairs = {(row.get(key), row[c]) for row in filled}
            follows_year = len(found.among(body)) > 1 and len(pairs) == len(dict(pairs))
            yearly.append(c) if column or follows_year else labels.append(found)
    return _Roles(key, values[0], labels, yearly, body) if len(values) == 1 and has_names else None


def pivoted(view: View, layout: Layout) -> View | None:
    """The table with a row a year and a column for each label. None if it has another shape."""
    if not layout.whole or not (roles := _roles(view, layout)):
        return None
    sheet, top, header, body = view.sheet, view.header, view.rows[view.header], roles.body
    title = as_label(header[roles.value])
    name = series.named_by_title(sheet, top, layout) if key_of(title) in VALUE_HEADERS else title
    chosen = series.choose(sheet, layout, roles.labels, list(body), name)
    years = {r: year_in(body[r].get(roles.year, "")) for r in chosen.names}
    records = {r: r if year is None else (year, chosen.names[r]) for r, year in years.items()}
    series.refuse_repeats(sheet, chosen, records)

    unit = layout.whole.unit(title)
    in_header = [Stated((unit,), title, sheet.place(top, roles.value))] if unit else []
    rows: Rows = {top: {0: layout.columns[0].name}}
    origins, units = {(top, 0): (top, roles.year)}, {}
    positions, firsts = dict[str, int](), dict[float | None, int]()
    for r, label in chosen.names.items():
        row = r if years[r] is None else firsts.setdefault(years[r], r)
        rows.setdefault(row, {0: body[r].get(roles.year, "")})
        origins[row, 0] = row, roles.year
        for text, c in [
            (label, roles.value),
            *((as_label(header.get(c, "")), c) for c in roles.yearly),
        ]:
            position, cell = positions.setdefault(text, len(positions) + 1), body[r].get(c, "")
            is_label = c == roles.value and chosen.column is not None
            rows[top][position] = text
            origins.setdefault((top, position), (r, chosen.column or 0) if is_label else (top, c))
            if cell != "" and rows[row].setdefault(position, cell) != cell:
                raise InputError(
                    f"{sheet.place(r, c)}: another row has a different value for this year. Give "
                    "one value per year."
                )
            origins.setdefault((row, position), (r, c))
        units[row, positions[label]] = in_header + chosen.units.get(r, [])
    footnotes = {r: row for r, row in view.rows.items() if r > top and r not in body}
    return View(sheet, rows, top, False, top, origins, units, footnotes, notes=tuple(chosen.notes))
