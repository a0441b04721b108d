"""The sheets By year and Gaps: national values by year, and the rules that fill the other years."""

from wasteguide.files.model_inputs import INPUTS, Input
from wasteguide.files.model_inputs import input as heading
from wasteguide.files.model_inputs.settings import YEARS
from wasteguide.files.model_workbook import inputs as at
from wasteguide.files.model_workbook.formulas import Formula, call, eq, first, plain, ratio, text
from wasteguide.files.model_workbook.grid import ZOOM, height
from wasteguide.files.model_workbook.input_sheets import choose_from, validate
from wasteguide.files.model_workbook.inputs import Inputs
from wasteguide.files.model_workbook.usual import NO_VALUE
from wasteguide.files.model_workbook.years import (
    FIRST,
    HOW,
    LAST,
    NOW,
    YEAR,
    Column,
    YearSheet,
)

RULES = (
    "Between two national values, a straight line fills the years. For the years outside, choose a "
    "rule: constant, zero, or in proportion (to the default, or else to the population)."
)
#: Its values enter as shares of the waste generated, and its rules then fill those shares.
AS_SHARE = "deposited"


def typed_years(inputs: Inputs, name: str) -> str:
    """The yellow cells, and a locked row at each end, so that cutting a cell cannot change this."""
    national = inputs.yearly[name].national
    return national.sheet.ref(f"{national.letter}{FIRST - 1}:{national.letter}{LAST + 1}")


def rule(inputs: Inputs, name: str, row: int) -> str:
    """The position of a chosen rule in its list, or 0 if it is not in the list."""
    national = inputs.yearly[name].national
    options = inputs.lists.add("Rules", INPUTS[name].rules)
    return f"IFERROR(MATCH({national.sheet.ref(f'{national.letter}{row}')},{options},0),0)"


def write(inputs: Inputs) -> dict[str, Column]:
    """Gives each input's national values in its own unit, with "none" in the other years."""
    sheet = inputs.book[heading.BY_YEAR]
    page = YearSheet(sheet, "Values by year", (heading.BEFORE, heading.AFTER, heading.NAME))
    sheet.wide("B2:J2", f"Type or paste values in the yellow columns. {RULES}", "wrap top note")
    sheet.do("set_row", 1, height([(2, 1)]))
    sheet.put(f"A{HOW}", "Error", "box subhead")
    gaps = YearSheet(
        inputs.book["Gaps"], "The steps that fill the gaps", ("Rule before", "Rule after")
    )
    given = {name: Column(gaps.sheet, "") for name in inputs.yearly}
    for name in sorted(inputs.yearly, key=lambda name: name != AS_SHARE):
        given[name] = _given(inputs, INPUTS[name], gaps, given[AS_SHARE])
        inputs.used(name).fill(_used(inputs, INPUTS[name], gaps, given[name]), "box number")
    for name in inputs.yearly:
        _columns(inputs, INPUTS[name], page)
    gaps.finish()
    sheet.do("set_zoom", ZOOM)
    page.finish(is_calculation=False, first_width=20)
    sheet.do("set_row", HOW - 1, height([(48, 26)]))
    return given


def _columns(inputs: Inputs, item: Input, page: YearSheet) -> None:
    sheet, name = page.sheet, item.name
    listed, row = inputs.rows[name]
    columns, label = inputs.yearly[name], _label(item)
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


def _label(item: Input) -> str:
    """Without its section of the sheet Data, a share needs to say what it is a share of."""
    starts = {"composition": "Composition: ", "sites": "Sites: ", "pathways": "Pathway: "}
    end = " incinerated" * item.name.endswith("_incinerated")
    label = item.label.removeprefix("Or: ").replace(", wet", f"{end}, wet")
    return starts.get(item.whole, "") + label[0].upper() + label[1:]


def _given(inputs: Inputs, item: Input, gaps: YearSheet, deposited: Column) -> Column:
    typed = f"INDEX({typed_years(inputs, item.name)},{YEAR}-{YEARS[0] - 2})"
    factor = f"*{inputs.test(item.name, 'factor')}" * bool(item.other_units)
    cases = [(f"ISNUMBER({typed})", f"MEDIAN(0,{typed},largest_input){factor}")]
    rules = [f"MAX(1,{rule(inputs, item.name, row)})" for row in (at.BEFORE, at.AFTER)]
    if item.name == "to_swds":
        cases.append((f"ISNUMBER({deposited})", ratio(deposited, inputs["generated"])))
        theirs = (f"{deposited.letter}${row}" for row in (at.BEFORE, at.AFTER))
        rules = [
            f"IF({inputs.given(AS_SHARE)},{a},{b})" for a, b in zip(theirs, rules, strict=True)
        ]
    how = "Typed, in this unit"
    return gaps.add(_label(item), "Given", item.unit, how, first(cases, NO_VALUE), *rules)


def _used(inputs: Inputs, item: Input, gaps: YearSheet, given: Column) -> str:
    """Add the steps to the sheet Gaps. Gives the formula of the value that is used."""
    name, label, used = item.name, _label(item), inputs.used(item.name)

    def test(what: str) -> str:
        return inputs.test(name, what)

    formula = f"IF(ISNUMBER({given}),{YEAR},N({gaps.next.after}))"
    coming = gaps.column(label, "Next year given", "year", "0 if there is none")
    coming.fill(formula, "box")
    if name == AS_SHARE:
        return f"{inputs['generated']}*{inputs['to_swds']}"
    outside = [[test(end), "0"] for end in ("first", "last")]
    default = inputs.yearly[name].default
    if item.driver:
        driver = default if item.driver == "default" and default else inputs.used("population")
        known, then = (
            f"IF({YEAR}<{test('first_year')},{test(f'first{part}')},{test(f'last{part}')})"
            for part in ("", "_year")
        )
        there = f"N({driver.at(then)})"
        scaled = eq("V1-5.2", known=known, driver_then=f"N({driver})", driver_known=there)
        formula = f"IF({test('years')}=0,0,IF({there}>0,{scaled},{known}))"
        in_proportion = gaps.add(label, "In proportion", item.unit, "V1-5.2", formula)
        outside = [[*options, str(in_proportion)] for options in outside]
    before, after = (
        call("CHOOSE", [given.sheet.ref(f"{given.letter}{row}"), *options])
        for row, options in zip((at.BEFORE, at.AFTER), outside, strict=True)
    )
    towards = f"INDEX({given.all},{coming}-{YEARS[0] - 1})"
    single = test("single")
    return first(
        [
            (
                f"{test('years')}=0",
                f"IF({single}={text('')},{default},{single})" if default else single,
            ),
            (f"ISNUMBER({given})", given),
            (f"{YEAR}<{test('first_year')}", before),
            (f"{coming}=0", after),
        ],
        f"{used.before}+({towards}-{used.before})/({coming}-{YEAR}+1)",
    )
