"""Find a table in a sheet: years down the side, years across the top, or one value in each row."""

from dataclasses import replace
from itertools import islice

from wasteguide.errors import InputError
from wasteguide.files.tables import long_format, series
from wasteguide.files.tables.cells import Cell, is_number, is_text, is_year, year_in
from wasteguide.files.tables.layout import REMARKS, UNIT_HEADERS, Layout, first_word, key_of
from wasteguide.files.tables.sheets import Sheet
from wasteguide.files.tables.views import Rows, View

HEADER_WITHIN = 100  # rows that hold something
HEADER_HEIGHT = 4  # rows


def find_header(sheet: Sheet, layout: Layout) -> View | None:
    """The table whose header names the most columns of ``layout``. The head of a file is enough."""
    head, by_year = (
        dict(islice(sheet.rows.items(), HEADER_WITHIN)),
        layout.columns[0].kind == "year",
    )

    def has_years_below(r: int) -> bool:
        below = [row for other, row in head.items() if other > r][:HEADER_HEIGHT]
        keys = (c for c, cell in head[r].items() if layout.is_key(cell))
        return (
            by_year
            and any(year_in(row.get(c, "")) is not None for c in keys for row in below)
            and not _years_across(head[r])
        )

    def count(r: int) -> int:
        return len({found.name for cell in head[r].values() if (found := layout.match(cell)[0])})

    best = max(head, key=lambda r: (has_years_below(r), count(r), len(head[r])))
    view = View(sheet, sheet.rows, best, False, best)
    try:
        if has_years_below(best):
            return long_format.pivoted(view, layout) or _with_column_of_units(view)
        for top in head if by_year else ():
            if _heads_years(head, top, layout):
                return _turned(sheet, top, layout)
    except InputError as error:
        return replace(view, problems=error.problems)
    return view if count(best) else None


def _years_across(row: dict[int, Cell]) -> bool:
    numbers = [cell for cell in row.values() if not is_text(cell) or is_year(cell)]
    return len(numbers) > 1 and all(map(is_year, numbers))


def _heads_years(head: Rows, top: int, layout: Layout) -> bool:
    """Whether a row holds years, with labelled rows under it."""
    start = next((c for c, cell in head[top].items() if is_year(cell)), 0)
    below = [row for r, row in head.items() if r > top]
    labels = [
        (cell, row) for row in below for c, cell in row.items() if c < start and is_text(cell)
    ]
    if any(
        layout.match(cell)[0] or (len(row) > 1 and layout.is_whole(cell)) for cell, row in labels
    ):
        return True
    return _years_across(head[top]) and any(any(map(is_number, row.values())) for _, row in labels)


def _turned(sheet: Sheet, top: int, layout: Layout) -> View:
    """Years across the top."""
    header = sheet.rows[top]
    start = next(c for c, cell in header.items() if is_year(cell))
    below = {r: row for r, row in sheet.rows.items() if r > top}

    def is_series(row: dict[int, Cell]) -> bool:
        first = next(iter(row.values()))
        if first_word(first) in REMARKS:
            return False
        has_values = any(c >= start and not is_text(cell) for c, cell in row.items())
        column, unit = layout.match(first)
        return has_values or bool(column and (not unit or column.unit.knows(unit)))

    body = {r: row for r, row in below.items() if is_series(row)}
    if not body:
        raise InputError(
            f"{sheet.place(top)}: there are no rows of values under the years. Add one."
        )
    beside = {c for row in body.values() for c in row if c < start}
    beside |= {c for c, cell in header.items() if key_of(cell) in UNIT_HEADERS}
    columns = [
        part for c in sorted(beside) for part in series.labels_in(header.get(c, ""), c, body)
    ]
    chosen = series.choose(
        sheet, layout, columns, list(body), series.named_by_title(sheet, top, layout)
    )
    series.refuse_repeats(sheet, chosen, {r: name or r for r, name in chosen.names.items()})
    side = min(beside, default=0) if chosen.column is None else chosen.column
    rows: Rows = {side: {top: layout.columns[0].name}}
    rows[side].update((r, name) for r, name in chosen.names.items() if name)
    for r in (top, *chosen.names):
        for c, cell in sheet.rows[r].items():
            if c >= start and c not in beside:
                rows.setdefault(c, {})[r] = cell
    corner = {
        c: cell
        for c, cell in header.items()
        if c < start and c in beside and len(columns) == len(beside)
    }
    return View(
        sheet,
        dict(sorted(rows.items())),
        side,
        True,
        top,
        units={(c, r): stated for r, stated in chosen.units.items() for c in rows},
        footnotes={top: corner} | {r: row for r, row in below.items() if r not in body},
        notes=tuple(chosen.notes),
    )


def _with_column_of_units(view: View) -> View:
    """Years down the side. A column of units applies to the whole of each row."""
    header = view.rows[view.header]
    body = {r: row for r, row in view.rows.items() if r > view.header}
    columns = [labels for c, cell in header.items() for labels in series.labels_in(cell, c, body)]
    dated = [r for r, row in body.items() if any(map(is_year, row.values()))]
    series.refuse_places(view.sheet, columns, dated)
    stated = series.units_by_row(view.sheet, list(filter(series.holds_units, columns)), body)
    return replace(view, units={(r, c): found for r, found in stated.items() for c in header})
