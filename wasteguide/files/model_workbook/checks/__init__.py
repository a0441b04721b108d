"""The sheet Checks: first the messages that are raised, and then every check."""

from wasteguide.files.model_workbook.checks import errors, mistakes, to_do
from wasteguide.files.model_workbook.checks.rules import ERROR, TO_DO, WARNING, Rules
from wasteguide.files.model_workbook.formulas import Formula, sentence, text
from wasteguide.files.model_workbook.grid import ZOOM, Sheet, height
from wasteguide.files.model_workbook.sector import Sector

#: The name of each kind's count.
COUNTS = {ERROR: "errors", WARNING: "warnings", TO_DO: "to_do"}
SUMMARY = sentence("Errors: {errors}. Warnings: {warnings}. Things to do: {to_do}.")
TOP = 5
_WIDTHS = (9, 44, 120)


def show_summary(sheet: Sheet, span: str, ending: str = "") -> None:
    """The three counts, in the colour of the worst."""
    withheld = text(" No result is shown until the errors are corrected.")
    sheet.wide(span, Formula(f'{SUMMARY}&IF(errors>0,{withheld},"")&{text(ending)}'), "box bold")
    for condition, style in {"errors>0": "error", "warnings>0": "warning", "1=1": "fine"}.items():
        sheet.highlight(span, condition, style)


def write(sector: Sector) -> None:
    """The checks are calculated in the order of their kinds, and shown with those raised first."""
    book, rules = sector.inputs.book, Rules(sector)
    for kind_of_check in (errors, mistakes, to_do):
        kind_of_check.add(rules)
    rules.page.finish(is_calculation=False)
    checks = sorted(rules.checks, key=lambda check: list(COUNTS).index(check.kind))
    sheet, work, last = book["Checks"], book["Check tests"], TOP + len(checks) - 1
    work.put("A1", "Every check, in a fixed order", "title")
    work.across(f"A{TOP - 1}", ["Kind", "Check", "Message", "Raised", "Order"], "box head")
    for row, check in enumerate(checks, TOP):
        work.across(f"A{row}", check[:2], "box wrap")
        work.formula(f"C{row}", f'IF(D{row}=1,{sentence(check.message)},"")', "box wrap")
        work.formula(f"D{row}", f"IF({check.condition},1,0)", "box")
        work.formula(f"E{row}", f"ROW()+(1-D{row})*{last}", "box")
    for kind, name in COUNTS.items():
        rows = [row for row, check in enumerate(checks, TOP) if check.kind == kind]
        row = last + 2 + list(COUNTS).index(kind)
        work.put(f"B{row}", name, "box")
        book.define(name, work.formula(f"D{row}", f"SUM(D{rows[0]}:D{rows[-1]})", "box"))
    work.widths((*_WIDTHS, 8, 8))
    work.page(rows=TOP - 1)

    sheet.put("A1", "Checks", "title")
    show_summary(sheet, "A2:C2")
    sheet.put(
        "A3",
        "An error prevents all results. Start with the first error, because it may cause other "
        "messages. A warning is a likely mistake: correct it, or explain it in your report.",
        "note",
    )
    sheet.across(f"A{TOP - 1}", ["Result", "Check", "What to do"], "box head")
    kinds, titles, messages, raised, order = (work.ref(f"{c}{TOP}:{c}{last}") for c in "ABCDE")
    work.put(f"F{TOP - 1}", "Shown in this place", "box head wrap")
    for n, row in enumerate(range(TOP, last + 1), 1):
        at = work.formula(f"F{row}", f"MATCH(SMALL({order},{n}),{order},0)", "box")
        sheet.formula(f"A{row}", f'IF(INDEX({raised},{at})=1,INDEX({kinds},{at}),"OK")', "box bold")
        sheet.formula(f"B{row}", f"INDEX({titles},{at})", "box wrap")
        sheet.formula(f"C{row}", f"INDEX({messages},{at})", "box wrap")
        sheet.do("set_row", row - 1, height([(1, 1)], least=3 if n <= 5 else 2))
    for result, style in {ERROR: "error", WARNING: "warning", "OK": "fine"}.items():
        sheet.highlight(f"A{TOP}:A{last}", f"$A{TOP}={text(result)}", style)
    book.define("check_results", sheet.ref(f"A{TOP}:C{last}"))
    sheet.widths(_WIDTHS)
    sheet.do("set_zoom", ZOOM)
    sheet.do("freeze_panes", TOP - 1, 0)
    sheet.page(rows=TOP - 1)
