"""The lists of inputs: each with its default, its source and a cell for a national value."""

from collections.abc import Sequence
from typing import Any

from wasteguide.files.model_inputs import SHEETS, Input
from wasteguide.files.model_inputs import input as heading
from wasteguide.files.model_workbook import inputs as at
from wasteguide.files.model_workbook.formulas import Formula, first, sentence, text
from wasteguide.files.model_workbook.grid import LINE, ZOOM, Sheet, height
from wasteguide.files.model_workbook.inputs import Inputs
from wasteguide.files.model_workbook.years import row_of
from wasteguide.inventory.origins import ASSUMPTION

_WIDTHS = (33, 13, 11, 14, 8, 11, 15, 31, 46, 17)
_TITLES = {
    "Data": (
        "National data",
        "Type a value for all years in a yellow cell, or click a link to give values by year (in "
        "LibreOffice: Ctrl and click). An empty cell keeps the default. You can change a unit in a "
        "yellow cell.",
    ),
    "Parameters": (
        "Parameters and emission factors",
        "Most inventories keep these defaults. Replace a default only with a documented national "
        "value.",
    ),
    "Ranges": (
        "The uncertainty of each input",
        "Give half of the 95% interval, in per cent: for ±30%, type 30 with no sign. The sheet "
        "Uncertainty combines these uncertainties.",
    ),
}
#: A link to the sheet By year lands on this year, so that the recent years are in view.
_LANDING = 2020
_PAGE = 660  #: the height of the rows that fit on a printed page, in points


def choose_from(sheet: Sheet, span: str, options: str, *, is_strict: bool = True) -> None:
    """A list to choose from."""
    message = {"error_message": "Choose from the list.", "show_error": is_strict}
    sheet.do("data_validation", span, {"validate": "list", "source": f"={options}"} | message)


def validate(sheet: Sheet, span: str, item: Input) -> None:
    """Refuse what is not a number within the limits, in any of the input's units."""
    (least, most), sizes = item.limits, item.factors.values()
    advice = " Write 40 per cent as 0.4 or as 40%." * (
        item.unit == "fraction" and not item.other_units
    )
    rule: dict[str, Any] = {
        "validate": "decimal",
        "criteria": "between",
        "minimum": least / max(sizes),
        "maximum": most / min(sizes),
        "error_title": "Check this value",
        "error_message": f"Give a number that is {item.allowed}.{advice} If you have no value, "
        "leave the cell empty.",
    }
    sheet.do("data_validation", span, rule)


def _yellow(inputs: Inputs, item: Input) -> None:
    """The one cell of a value or a choice."""
    sheet, address = inputs.rows[item.name][0], inputs.cell(item.name)
    sheet.put(address, item.preset, "box input " + ("right" if item.options is None else "centre"))
    if item.options is None:
        validate(sheet, address, item)
    elif item.options:
        options = inputs.lists.add(item.label, item.options)
        choose_from(sheet, address, options, is_strict=item.name != "country")


def write_choices(inputs: Inputs, items: Sequence[Input], width: int) -> int:
    """The choices of Start or Scenario, in the columns A to D. Gives the next free row."""
    sheet, top = inputs.rows[items[0].name]
    sheet.across(f"A{top - 1}", ["Choose", heading.CHOICE, "Advice", heading.NAME], "section box")
    for row, item in enumerate(items, top):
        error = inputs.test(item.name, "error")
        sheet.put(f"A{row}", item.label, "box wrap")
        _yellow(inputs, item)
        inputs.book.define(item.name, sheet.ref(f"B{row}"))
        sheet.formula(
            f"C{row}", f'IF({error}="",{text(item.advice)},"Error: "&{error})', "box wrap"
        )
        sheet.put(f"D{row}", item.name, "box small")
        sheet.do("set_row", row - 1, max(18, height([(len(item.advice), width)])))
    sheet.highlight(f"B{top}:C{row}", f'LEFT($C{top},6)="Error:"', "error")
    return row + 1


def write(inputs: Inputs) -> None:
    """Data, Parameters and Ranges."""
    for name, sections in SHEETS.items():
        sheet, (title, note) = inputs.book[name], _TITLES[name]
        sheet.put("A1", title, "title")
        sheet.put("A2", note, "note")
        has_years = any(item.is_yearly for items in sections.values() for item in items)
        default, used = (
            Formula(sentence(f"{head} in {{chosen_reporting_year}}")) if has_years else head
            for head in ("Default", "Used")
        )
        heads = ["Input", heading.UNIT, default, heading.VALUE, heading.BY_YEAR, used]
        heads += [heading.SOURCE, "What is used"]
        heads += ["Source of the default, and advice", heading.NAME]
        sheet.across(f"A{at.TOP - 1}", heads, "box head wrap")
        sheet.do("set_row", at.TOP - 2, height([(2, 1)]))
        breaks, on_page = list[int](), 0.0
        for section, items in sections.items():
            row = inputs.rows[items[0].name][1] - 1
            sheet.wide(f"A{row}:{at.NAME}{row}", section, "section")
            needed = LINE + sum(_row(inputs, item) for item in items)
            if on_page and on_page + needed > _PAGE:  # or the heading might end a page
                breaks, on_page = [*breaks, row - 1], 0
            on_page += needed
        sheet.do("set_h_pagebreaks", breaks)
        span = f"{at.STATUS}{at.TOP}:{at.STATUS}{row + len(items)}"
        for start, style in {"Error": "error", "Natio": "fine"}.items():
            sheet.highlight(span, f"LEFT({at.STATUS}{at.TOP},5)={text(start)}", style)
        sheet.widths(_WIDTHS)
        sheet.do("set_zoom", ZOOM)
        if not has_years:
            sheet.do("set_column", f"{at.LINK}:{at.LINK}", 8, None, {"hidden": True})
        sheet.do("freeze_panes", at.TOP - 1, 1)
        sheet.page(rows=at.TOP - 1)


def _row(inputs: Inputs, item: Input) -> float:
    """Gives its height."""
    name, usual = item.name, inputs.usual[item.name]
    sheet, row = inputs.rows[name]
    for letter in "ABCDEFGHIJ":
        sheet.put(f"{letter}{row}", None, "box")
    sheet.put(f"{at.LABEL}{row}", item.label, "box wrap")
    sheet.put(f"{at.UNIT}{row}", item.unit, "box" + " input" * bool(item.other_units))
    if item.other_units:
        choose_from(sheet, f"{at.UNIT}{row}", inputs.lists.add("Units", item.factors))
    if item.has_one_cell:
        _yellow(inputs, item)
    if item.cells != "none":
        sheet.put(f"{at.SOURCE}{row}", None, "box input wrap")
    if item.options is None:
        _numbers(inputs, item)
    sheet.formula(f"{at.STATUS}{row}", _status(inputs, item), "box wrap")
    advice = " ".join(filter(None, [item.edition and f"Only for {item.edition}.", item.advice]))
    source = usual.source.replace("{row}", inputs.test(name, "row"))
    both = f"TRIM({source}&{text(f' {advice}')})" if advice else source
    sheet.put(f"{at.ORIGIN}{row}", Formula(both) if usual.length else advice, "box wrap note")
    sheet.put(f"{at.NAME}{row}", name, "box small")
    lengths = [(len(item.label), _WIDTHS[0] + 2), (usual.length + len(advice), _WIDTHS[8] + 4)]
    sheet.do("set_row", row - 1, points := height(lengths, least=1 + (item.cells != "none")))
    return points


def _numbers(inputs: Inputs, item: Input) -> None:
    """The default and the value in use, in the unit that is chosen; and the link to the years."""
    name = item.name
    sheet, row = inputs.rows[name]
    default, used = inputs.test(name, "default"), inputs.test(name, "single")
    if item.is_yearly:
        columns = inputs.yearly[name]
        default, used = columns.default.now if columns.default else default, columns.used.now
        landing = f"{columns.national.letter}{row_of(_LANDING)}"
        where, label = (at.LINK, "By year") if item.has_one_cell else (at.VALUE, "Give it by year")
        sheet.link(f"{where}{row}", columns.used.sheet.ref(landing), label, "box link centre")
    else:
        inputs.book.define(name, sheet.ref(f"{at.USED}{row}"))
    for letter, value in {at.DEFAULT: default, at.USED: used}.items():
        if item.other_units:
            value = f"IF(ISNUMBER({value}),{value}/{inputs.test(name, 'factor')},{value})"
        sheet.formula(f"{letter}{row}", value, "box number" + " bold" * (letter == at.USED))


def _status(inputs: Inputs, item: Input) -> str:
    name = item.name
    error, start, end = (inputs.test(name, what) for what in ("error", "first_year", "last_year"))
    cases = [(f'{error}<>""', f'"Error: "&{error}')]
    if item.is_yearly:
        dates = f'{start}&IF({end}>{start}," to "&{end},"")'
        national = inputs.yearly[name].national
        before, after = (national.sheet.ref(f"{national.letter}{n}") for n in (at.BEFORE, at.AFTER))
        status = sentence(f"National: {{{dates}}}. Before: {{{before}}}. After: {{{after}}}.")
        if name == "to_swds":
            cases.append((inputs.given("deposited"), '"National, from the row below"'))
        cases.append((f"{inputs.test(name, 'years')}>0", status))
    cases.append((inputs.given(name), '"National"'))
    if item.whole:
        cases.append((f"{item.whole}_given>0", text("0, because other shares are national")))
    if item.options is not None:
        return first(cases, '""')
    origin = f"LEFT({inputs.cell(name, at.ORIGIN)},{len(ASSUMPTION)})={text(ASSUMPTION)}"
    kind = f'IF({origin},"Assumption","Default")' if item.is_yearly else '"Default"'
    cases.append((inputs.has(name), '"Calculated"' if name in ("generated", "deposited") else kind))
    return first(cases, '"Not given"')
