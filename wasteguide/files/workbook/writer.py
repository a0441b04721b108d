"""Write an inventory workbook."""

import io
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import MISSING, fields
from typing import Any

import xlsxwriter

from wasteguide import defaults
from wasteguide.defaults.activity import Dated
from wasteguide.errors import InputError
from wasteguide.files.tables.sheets import letters
from wasteguide.files.tables.spreadsheets import TEXT_STAYS_TEXT
from wasteguide.files.workbook import layout
from wasteguide.files.workbook.layout import Row
from wasteguide.files.workbook.to_do import write_to_do
from wasteguide.inventory import Inventory, Municipal, Region, Series
from wasteguide.inventory.categories.interface import YES_NO
from wasteguide.inventory.origins import ASSUMPTION, Path
from wasteguide.inventory.paths import flatten
from wasteguide.inventory.starter.assumptions import assumptions

SPARE_ROWS, SPARE_YEARS = 30, 10
_TOP = 2  # the row of the headers
_HELP = [
    "Each row of the other sheets is one input. Complete the yellow cells that you need.",
    "Give one number for all years under Value, or numbers under the years that you have.",
    "A blank year is not zero. Before, Between and After specify how to fill the missing years.",
    "A row with no value uses the IPCC's default, if there is one. The grey column shows that "
    "default as it was when this file was written. That column is locked, and is not read. Values "
    "such as 0.45/0.56/0.59 are those of several dates: the report gives the years.",
    "The composition is an exception. If you give the share of one type of waste, give all the "
    "shares: a blank share is then zero, not the default.",
    "Write the origin of each value under Source. The report shows this text.",
    "You may change the unit in an input's name: (t), (kt), (short tons), (%), (thousands).",
    "For another region, stream or record, copy rows and change Region or For. "
    "Add years on the right.",
    "To delete or sort rows, first choose Review > Unprotect Sheet. There is no password.",
    "Save, then run: wasteguide run FILE.xlsx --out results",
]
_ENTRY = {"locked": False, "bg_color": "#FFFBE0", "border": 1, "border_color": "#D9D9D9"}
_STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 14},
    "head": {"bold": True, "bg_color": "#1D5F94", "font_color": "white", "locked": False},
    "free": {"locked": False},
    "entry": _ENTRY,
    "words": _ENTRY | {"num_format": "@"},
    "default": {"font_color": "#595959", "bg_color": "#F2F2F2", "shrink": True},
    "wrapped": {"text_wrap": True},
}
# Protection is only for the column Default, so all else stays allowed.
_ALLOWED = dict.fromkeys(
    ("format_cells", "format_columns", "format_rows", "insert_columns", "insert_rows")
    + ("insert_hyperlinks", "delete_columns", "delete_rows", "sort", "autofilter", "objects"),
    True,
)
_FREE_COLUMNS = 200  # unlocked, for later years. To format all 16,384 columns takes seconds.


def of_inventory(inventory: Inventory) -> bytes:
    """A workbook that holds this inventory."""
    inputs = flatten(inventory)
    for name, region in inventory.regions.items():
        for site, given in region.sites.items():
            if (
                len(region.sites) == 1 and given.share is None
            ):  # a workbook says so, and does not imply it
                inputs["regions", name, "sites", site, "share"] = 1
    start = inventory if inventory.reporting.starting_point else None
    return _write(inputs, _published(inventory), start)


def of_region(region: str, climate: str, last_year: int, edition: str = "2006") -> bytes:
    """A workbook with the defaults of a region or a country. It lacks only the population."""
    region = defaults.activity.place(region).name
    country = Region(climate=climate, municipal=Municipal(defaults_from=region, population=1))
    inventory = Inventory(
        name="My inventory", last_year=last_year, edition=edition, regions={"Country": country}
    )
    inputs = flatten(inventory)
    del inputs["regions", "Country", "municipal", "population"]
    return _write(inputs, _published(inventory))


def blank(last_year: int, edition: str = "2006") -> bytes:
    """A workbook with only its settings filled in."""
    settings = {(f.name,): f.default for f in fields(Inventory) if f.default is not MISSING}
    return _write(
        settings | {("name",): "My inventory", ("last_year",): last_year, ("edition",): edition}, {}
    )


def _published(inventory: Inventory) -> dict[Path, defaults.Default]:
    """The defaults in use, the MCF of each class of site, and the share composted on offer."""
    found = {path: used.default for path, used in inventory.results.used.items() if used.default}
    for name, region in inventory.regions.items():
        for row in defaults.select("mcf", edition=inventory.edition):
            found["regions", name, "sites", row.item, "mcf"] = row
        if region.municipal and region.municipal.defaults_from:
            with suppress(InputError):  # the tables have gaps
                found["regions", name, "municipal", "default_composting"] = (
                    defaults.activity.municipal(
                        region.municipal.defaults_from, "composted", inventory.edition
                    )
                )
    return found


def _rows(sheet: str, inputs: Sequence[Path], edition: str) -> Iterator[tuple[Row, str, str]]:
    """The rows that hold something, and blank ones for what else is usual."""
    kinds = layout.SHEETS[sheet][1]
    regions = list(dict.fromkeys(path[1] for path in inputs if path[0] == "regions")) or ["Country"]
    given: dict[tuple[str, str], list[str]] = {}
    first: dict[str, int] = {}  # the records keep the order of the inventory
    for kind in kinds:
        for at, keys in enumerate(map(kind.keys, inputs)):
            if keys:
                given.setdefault((kind.label, keys[0]), []).append(keys[1])
                first[keys[1]] = min(at, first.get(keys[1], at))
    for region in regions if kinds[0].path.startswith("R") else [""]:
        own = {kind.label: given.get((kind.label, region), []) for kind in kinds}
        if sheet in layout.RECORDS:  # a record's rows stay together
            held = dict.fromkeys(n for found in own.values() for n in found)
            names = sorted(held, key=first.__getitem__)
            if not names or layout.STARTING_POINT in inputs:  # its compiler will add records
                names += [name for name in layout.RECORDS[sheet] if name not in held]
            yield from ((kind, region, name) for name in names for kind in kinds)
            continue
        for kind in kinds:
            usual = kind.names if kind.usual is None else kind.usual
            if sheet == "Sites":
                usual = [name for name in usual if name in defaults.sites(edition=edition)]
            for name in dict.fromkeys([*usual, *own[kind.label]]) or [""]:
                yield kind, region, name


def _write(
    inputs: Mapping[Path, Any],
    published: Mapping[Path, defaults.Default],
    start: Inventory | None = None,
) -> bytes:
    """With ``start``, the workbook also says what that inventory assumes and lacks."""
    inputs = dict(inputs)
    sources: dict[Path, Any] = {("delay_months",): inputs.get(layout.DELAY_SOURCE)}
    for path in [path for path in inputs if path[:2] == layout.REASONS]:
        sources[*layout.NOTATION, path[2]] = inputs[path]
    if start:
        sources |= {path: ASSUMPTION + text for path, text in assumptions(start).items()}
    for path in [path for path in inputs if path[:2] == ("uncertainty", "ranges")]:
        inputs[*path, "low"], inputs[*path, "high"] = inputs.pop(path)
    held = [
        y
        for v in inputs.values()
        if isinstance(v, Series) and isinstance(v.values, Mapping)
        for y in v.values
    ]
    years = range(
        min([inputs["first_year",], *held]), max([inputs["last_year",] + SPARE_YEARS, *held]) + 1
    )
    output = io.BytesIO()
    book = xlsxwriter.Workbook(output, TEXT_STAYS_TEXT)
    styles = {name: book.add_format({"valign": "top"} | style) for name, style in _STYLES.items()}
    about = book.add_worksheet(layout.ABOUT)
    about.set_column(0, 0, 105)
    about.write(0, 0, "Inventory of the waste sector", styles["title"])
    about.write_column(2, 0, _HELP, styles["wrapped"])
    for row in range(2, 2 + len(_HELP)):
        about.set_row(row, 32)  # not every viewer fits a row to its text
    about.write_row(len(_HELP) + 3, 0, [layout.FORMAT_LABEL, layout.FORMAT])
    if start:
        write_to_do(sheet := book.add_worksheet(layout.TO_DO), start, styles)
        sheet.activate()
    lists: list[tuple[str, ...]] = []
    for name in layout.SHEETS:
        _sheet(book.add_worksheet(name), inputs, sources, published, years, styles, lists)
    choices = book.add_worksheet("Lists")
    for column, options in enumerate(lists):
        choices.write_column(0, column, options)
    choices.hide()
    book.close()
    return output.getvalue()


def _sheet(
    sheet: Any,
    inputs: Mapping[Path, Any],
    sources: Mapping[Path, Any],
    published: Mapping[Path, Any],
    years: range,
    styles: dict[str, Any],
    lists: list[tuple[str, ...]],
) -> None:
    advice, kinds = layout.SHEETS[sheet.name]
    yearly = kinds[0].yearly
    heads = [
        h
        for h in layout.HEADS
        if (h != "Region" or kinds[0].path.startswith("R")) and (h != "Default" or yearly)
    ]
    columns: list[Any] = [*heads, *layout.RULES, "Driver", *years] if yearly else heads
    at = {head: c for c, head in enumerate(columns)}

    def offer(
        row: int, head: str, options: Any, *, strict: bool = True, last: int | None = None
    ) -> None:
        if (options := tuple(options)) not in lists:
            lists.append(options)
        letter = letters(lists.index(options))
        rule = {
            "validate": "list",
            "source": f"=Lists!${letter}$1:${letter}${len(options)}",
            "show_error": strict,
        }
        sheet.data_validation(row, at[head], last or row, at[head], rule)

    sheet.write(0, 0, advice, styles["free"])
    sheet.write_row(_TOP, 0, columns, styles["head"])
    sheet.freeze_panes(_TOP + 1, at["For"] + 1)
    widths = {
        "Region": 13,
        "Input": 46,
        "For": 26,
        "Value": 20 if yearly else 34,
        "Default": 36,
        "Source": 30,
    }
    for head, column in at.items():
        sheet.set_column(column, column, widths.get(head, 10), styles["free"])
    sheet.set_column(len(at), len(at) + _FREE_COLUMNS, 10, styles["free"])
    if "Default" in at:
        sheet.protect("", _ALLOWED)
    # A default in use gets a row that shows it, unless that would move released rows.
    is_fixed = sheet.name in layout.REQUIRED or sheet.name in layout.RECORDS
    shown = [*inputs, *(() if is_fixed else published)]
    rows = list(_rows(sheet.name, shown, inputs.get(("edition",), "2006")))
    for r, (kind, region, name) in enumerate(rows, start=_TOP + 1):
        path = kind.place(region, name)
        cells = {"Region": region, "Input": kind.title, "For": name, **_entries(inputs.get(path))}
        if path in sources:  # a choice or a setting has no source of its own
            cells["Source"] = sources[path]
        if path[-1] == "population" and path not in inputs:
            cells["Between"] = "linear"
        if row := published.get(path):
            cells["Default"] = _in_short(row)
        takes_years = kind.options is None or path[-1] == "covered"
        if yearly and takes_years:  # a style for each empty cell would make the file slow to read
            sheet.set_row(r, None, styles["entry"])
        for head, column in at.items():
            if isinstance(head, int) and head not in cells:
                continue
            style = {"Default": "default", "Source": "words"}.get(head, "entry")
            is_label = (
                head in ("Region", "Input")
                or head == "For"
                and (name or "N" not in kind.path.split())
            )
            unused = not takes_years and head not in layout.HEADS
            sheet.write(r, column, cells.get(head), styles["free" if is_label or unused else style])
        if kind.options:
            offer(r, "Value", kind.options)
        if kind.names:
            offer(r, "For", kind.names, strict=False)
    last = _TOP + len(rows) + SPARE_ROWS
    offer(_TOP + 1, "Input", [kind.title for kind in kinds], strict=False, last=last)
    for head, options in layout.RULES.items() if yearly else ():
        offer(_TOP + 1, head, options, last=last)


def _in_short(row: defaults.Default) -> str:
    """A default with its table and its row. The report gives its dates."""
    values, words = [row.value], [f"IPCC {row.edition}", row.table]
    if isinstance(row, Dated):
        values = [value for _, value in row.by_year]
        words += [row.item] * bool(row.row) + ["urban"] * bool(row.urban_only)
    return f"{'/'.join(f'{value:g}' for value in values)} ({', '.join(words)})"


def _entries(value: Any) -> dict[Any, Any]:
    if isinstance(value, bool):
        return {"Value": YES_NO[not value]}
    if not isinstance(value, Series):
        return {"Value": value}
    numbers: Mapping = (
        value.values if isinstance(value.values, Mapping) else {"Value": value.values}
    )
    rules = {head: getattr(value, head.lower()) for head in (*layout.RULES, "Driver", "Source")}
    return {**numbers, **rules}
