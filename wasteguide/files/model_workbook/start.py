"""The sheet Start: the choices, the main results, and a guide to the other sheets."""

import wasteguide
from wasteguide.files.model_inputs.input import FORMAT, FORMAT_LABEL
from wasteguide.files.model_inputs.settings import SETTINGS
from wasteguide.files.model_workbook import charts
from wasteguide.files.model_workbook.checks import show_summary
from wasteguide.files.model_workbook.formulas import Formula, sentence, text
from wasteguide.files.model_workbook.grid import Sheet, height
from wasteguide.files.model_workbook.input_sheets import write_choices
from wasteguide.files.model_workbook.inputs import Inputs
from wasteguide.files.model_workbook.results import CO2E, Results
from wasteguide.files.model_workbook.styles import TABS
from wasteguide.files.outputs.crt_files import STARTING_POINT

#: Every sheet in its order, with the kind of its tab.
SHEETS = {
    **dict.fromkeys(("Start", "Data", "By year", "Parameters", "Ranges"), "input"),
    **dict.fromkeys(("Checks", "Results", "Charts"), "result"),
    **dict.fromkeys(("Table5", "Table5.A", "Table5.B", "Table5.C", "Table5.D"), "result"),
    "Uncertainty": "result",
    "Scenario": "input",
    **dict.fromkeys(("5.A", "5.B", "5.C", "5.D.1", "5.D.2", "5.A scenario"), "working"),
    **dict.fromkeys(("Defaults", "Countries", "Population", "Lists"), "working"),
    **dict.fromkeys(("Gaps", "Input tests", "Year tests", "Check tests", "Keys"), "working"),
}
_STEPS = {
    "Data": "1. Enter your national data, with their sources. Type only in yellow cells. Paste "
    "with Paste Special, Values.",
    "By year": "2. Enter a time series here, such as the population or meter readings. Check the "
    "rules that fill the missing years.",
    "Checks": "3. Correct each error, and review each warning.",
    "Results": "4. Read the emissions by year and gas. The sheet Charts shows them as charts.",
    "Table5": "5. Copy the UNFCCC's reporting tables, Table5 to Table5.D.",
    "Uncertainty": "6. Read the uncertainty. Give your own uncertainties in the sheet Ranges.",
    "Parameters": "Optional: replace a default factor with a national value.",
    "Scenario": "Optional: see what composting, landfills and flares would change.",
    "5.A": "For reviewers: the grey sheets contain the calculations and the published values. Each "
    "column names its unit, and its equation in Volume 5 of the IPCC Guidelines. An equation that "
    "starts with a letter, such as AD1, is derived in the book.",
}
_ABOUT = (
    "The model has one climate. Decay starts on 1 January after each deposit, which is the IPCC's "
    "default delay. For several regions, fires at the sites, Monte Carlo or a draft report, see "
    "the page 'The model workbook' in the book. The command 'wasteguide run' reads this file.",
    "The formulas are protected against accidental changes, with no password. The population data "
    "are from the United Nations (CC BY 3.0 IGO). This workbook is not a product of the IPCC or of "
    "the UNFCCC.",
)
_WIDTHS = (36, 34, 70, 16)
_CHART_ROWS = 13


def write(inputs: Inputs, results: Results) -> None:
    """The first sheet, and the colours of all the tabs."""
    for name, kind in SHEETS.items():
        inputs.book[name].do("set_tab_color", TABS[kind])
    sheet = inputs.book["Start"]
    sheet.put("A1", "Greenhouse gases from waste, 1950 to 2050", "title")
    sheet.put(
        "A2",
        "Choose a country and its climate for a first estimate. If Excel shows a yellow bar, click "
        "Enable Editing first.",
        "note",
    )
    show_summary(sheet, "A3:D3", " See the sheet Checks.")
    sheet.do("set_row", 2, 20)
    top = write_choices(inputs, SETTINGS, _WIDTHS[2] + 6) + 1
    _results(sheet, top, results)
    top += _CHART_ROWS + 1
    sheet.wide(f"A{top}:D{top}", "Next steps", "section")
    for row, (name, step) in enumerate(_STEPS.items(), top + 1):
        sheet.link(f"A{row}", inputs.book[name].ref("A1"), name, "box link")
        sheet.wide(f"B{row}:D{row}", step, "box wrap")
        sheet.do("set_row", row - 1, height([(len(step), sum(_WIDTHS[1:]))]))
    for line in _ABOUT:
        row += 1
        sheet.wide(f"A{row}:D{row}", line, "wrap top note")
        sheet.do("set_row", row - 1, height([(len(line), sum(_WIDTHS))]))
    made = f"Made by wasteguide {wasteguide.__version__}."
    sheet.across(f"A{row + 1}", [FORMAT_LABEL, FORMAT, made], "top note centre")
    sheet.widths(_WIDTHS)
    sheet.page()
    sheet.do("fit_to_pages", 1, 1)


def _results(sheet: Sheet, top: int, results: Results) -> None:
    heads = [
        Formula(sentence("Emissions in {chosen_reporting_year}")),
        Formula(sentence(f"{CO2E} ({{chosen_gwp}})")),
    ]
    sheet.across(f"A{top}", heads, "section box")
    lines = [(column.title, column.now, "total") for column in results.categories.values()]
    lines += [
        ("Total", results.total.now, "total bold"),
        ("Uncertainty (Approach 1), ±", "level_uncertainty", "percent"),
    ]
    lines += [("Largest source of uncertainty", "most_uncertain", "right")]
    for row, (label, formula, style) in enumerate(lines, top + 1):
        sheet.put(f"A{row}", label, "box" + " bold" * ("bold" in style))
        sheet.formula(f"B{row}", formula, f"box {style}")
    always = text("NE means not estimated. The later years in the chart are a projection. ")
    starting = text(f"{STARTING_POINT} Defaults are often wrong by a factor of two or more.")
    wide = text("For an uncertainty above 100%, read the sheets Checks and Uncertainty. ")
    note = f'{always}&IF(N(level_uncertainty)>1,{wide},"")'
    note += f'&IF(chosen_starting_point="yes",{starting},"")'
    sheet.wide(f"A{row + 1}:B{top + _CHART_ROWS - 1}", Formula(note), "wrap top note")
    for row in range(top, top + _CHART_ROWS):
        sheet.do("set_row", row - 1, 19.5)
    charts.by_category(sheet, f"C{top}", results)
