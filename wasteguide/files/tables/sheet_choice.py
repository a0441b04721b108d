"""Which sheet of a file holds the table, and what is left out around it."""

from dataclasses import replace
from itertools import islice

from wasteguide.errors import InputError, suggest
from wasteguide.files.tables import cells
from wasteguide.files.tables.cells import Cell, quote
from wasteguide.files.tables.headers import read_header
from wasteguide.files.tables.layout import UNIT_HEADERS, Layout, key_of
from wasteguide.files.tables.series import MULTIPLIERS, as_label, introduces_unit
from wasteguide.files.tables.shapes import find_header
from wasteguide.files.tables.sheets import Sheet
from wasteguide.files.tables.views import View


def choose_view(sheets: list[Sheet], layout: Layout, name: str | None) -> View:
    """The one sheet that holds such a table, or the one with this name."""
    file, key, candidates = sheets[0].file, layout.columns[0], sheets
    if name is not None:
        names = [sheet.name for sheet in sheets if sheet.name]
        candidates = [sheet for sheet in sheets if (sheet.name or "").casefold() == name.casefold()]
        if not candidates:
            fix = suggest(name, names) if names else "A text file has no sheets: omit --sheet."
            raise InputError(f"{file}: the sheet '{name}' is missing or empty. {fix}")
    views = [view for sheet in candidates if (view := find_header(sheet, layout))]
    if not views:
        example = ", ".join(column.name for column in layout.columns[:3])
        raise InputError(f"{file}: no header was found. Name the columns in a row: {example}, ...")
    tables = [
        view
        for view in views
        if len(views) > 1
        and not view.problems
        and key.name in read_header(view, layout).fields
        and len(view.rows[view.header]) > 1
    ]
    if len(tables) > 1:
        found = ", ".join(f"'{view.sheet.name}'" for view in tables)
        raise InputError(
            f"{file}: the sheets {found} each contain a table. Choose one with --sheet."
        )
    view = (tables or [view for view in views if view.problems] or views)[0]
    if view.problems:
        raise InputError(*view.problems)
    elsewhere = {
        other.place(r): row
        for other in sheets
        if other is not view.sheet and not _has_years(other)
        for r, row in other.rows.items()
        if _gives_unit(row)
    }
    notes = (*view.notes, *_numbers_left_out(view, sheets))
    return replace(view, notes=notes, elsewhere=elsewhere)


def _gives_unit(row: dict[int, Cell]) -> bool:
    """Whether a row is such as "Unit: tonnes" or "Scale: thousands", and not "Scale: national"."""
    label, _, rest = ":".join(map(as_label, row.values())).partition(":")
    return key_of(label) in UNIT_HEADERS or (
        introduces_unit(label) and bool(MULTIPLIERS.get(key_of(rest)))
    )


def _has_years(sheet: Sheet) -> bool:
    """Whether a sheet may hold a table of its own, so that a unit on it is not that of ours."""
    years = (cell for row in sheet.rows.values() for cell in row.values() if cells.is_year(cell))
    return len(list(islice(years, 3))) == 3


def _numbers_left_out(view: View, sheets: list[Sheet]) -> list[str]:
    """A note for the numbers on other sheets, above the header, and in footnotes."""

    def has_number(row: dict[int, Cell]) -> bool:
        return any(map(cells.is_number, row.values()))

    sheet = view.sheet
    outside = {r: row for r, row in sheet.rows.items() if r < view.top} | view.footnotes
    return [
        *(
            f"{other.place()} is not read."
            for other in sheets
            if other is not sheet and any(map(has_number, other.rows.values()))
        ),
        *(
            f"{sheet.place(r)} ({quote(next(iter(row.values())))}) is outside the table, and is "
            "not used."
            for r, row in outside.items()
            if has_number(row)
        ),
    ]
