"""The sheet By year: national values by year, and the choice of the rules for the other years."""

from wasteguide.files.model_inputs import INPUTS, Input
from wasteguide.files.model_inputs import input as heading
from wasteguide.files.model_workbook import inputs as at
from wasteguide.files.model_workbook.formulas import Formula, plain
from wasteguide.files.model_workbook.grid import ZOOM, height
from wasteguide.files.model_workbook.input_sheets import choose_from, validate
from wasteguide.files.model_workbook.inputs import Inputs
from wasteguide.files.model_workbook.years import FIRST, HOW, LAST, NOW, YearSheet

RULES = (
    "Between two national values, the years are interpolated linearly. For earlier and later "
    "years, choose a rule: constant, zero, or in proportion (to the default, or else to the "
    "population)."
)


def write(inputs: Inputs) -> None:
    """All but the formulas of the columns Used, which ``gaps.fill`` writes."""
    sheet = inputs.book[heading.BY_YEAR]
    page = YearSheet(sheet, "Values by year", (heading.BEFORE, heading.AFTER, heading.NAME))
    sheet.wide("B2:J2", f"Type or paste values in the yellow columns. {RULES}", "wrap top note")
    sheet.do("set_row", 1, height([(2, 1)]))
    sheet.put(f"A{HOW}", "Error", "box subhead")
    for name in inputs.yearly:
        _columns(inputs, INPUTS[name], page)
    sheet.do("set_zoom", ZOOM)
    page.finish(is_calculation=False, first_width=20)
    sheet.do("set_row", HOW - 1, height([(48, 26)]))


def _columns(inputs: Inputs, item: Input, page: YearSheet) -> None:
    sheet, name = page.sheet, item.name
    listed, row = inputs.rows[name]
    columns, label = inputs.yearly[name], item.title
    if columns.default:
        page.column(label, "Default", item.unit).fill(inputs.usual[name].value, "box number note")
    unit = (
        Formula(f'{listed.ref(inputs.cell(name, at.UNIT))}&""') if item.other_units else item.unit
    )
    national, used = page.column(label, heading.VALUE, unit), page.column(label, "Used", item.unit)
    assert (national, used) == (columns.national, columns.used)
    inputs.book.define(name, used.all)
    left = (columns.default or national).letter
    sheet.wide(
        f"{left}{HOW}:{used.letter}{HOW}", Formula(inputs.test(name, "error")), "box wrap alarm"
    )
    sheet.put(f"{national.letter}{at.NAMED}", name, "box subhead small")
    sheet.link(f"{national.letter}{NOW}", listed.ref(f"A{row}"), "Back to Data", "box subhead link")
    for number in range(FIRST, LAST + 1):
        sheet.put(f"{national.letter}{number}", None, "box input")
    validate(sheet, national.span, item)
    top = f"{national.letter}{FIRST}"
    sheet.highlight(national.span, f"NOT(ISNUMBER({top}))*IFERROR(LEN({top})>0,1)", "error")
    most = plain(item.limits[1] / min(item.factors.values()))
    sheet.highlight(national.span, f"OR(N({top})<0,N({top})>{most})", "error")
    sheet.highlight(used.span, f"NOT(ISNUMBER({top}))", "filled")
    for number, preset in {at.BEFORE: item.before, at.AFTER: item.after}.items():
        sheet.put(address := f"{national.letter}{number}", preset, "box input centre")
        choose_from(sheet, address, inputs.lists.add("Rules", item.rules))
