"""The sheet Uncertainty: Table 3.2 of Volume 1, with a row for each subcategory and gas."""

from wasteguide.files.model_workbook.formulas import Formula, eq, ratio, sentence, text
from wasteguide.files.model_workbook.grid import Sheet, height
from wasteguide.files.model_workbook.inputs import Inputs
from wasteguide.files.model_workbook.results import CO2E, HEADLINE, Results, in_co2e, unless_error
from wasteguide.files.model_workbook.sector import Sector
from wasteguide.files.model_workbook.years import Column

_CH4_OF_WASTEWATER = "bo wastewater_mcf"
#: The rows of the sheet Ranges behind each row: for its activity data, and its emission factor.
TERMS = {
    ("5.A", "ch4"): ("waste to_swds composition", "doc docf mcf f"),
    ("5.B.1", "ch4"): ("composted", "composting"),
    ("5.B.1", "n2o"): ("composted", "treatment_n2o"),
    ("5.B.2", "ch4"): ("digested", "digestion"),
    ("5.B.2", "n2o"): ("digested", "treatment_n2o"),
    **{
        (code, gas): (activity, "burning_co2" if gas == "co2" else "burning_other")
        for code, activity in {"5.C.1": "incinerated", "5.C.2": "waste open"}.items()
        for gas in ("co2", "ch4", "n2o")
    },
    ("5.D.1", "ch4"): ("population bod pathways", _CH4_OF_WASTEWATER),
    ("5.D.1", "n2o"): ("population protein", "wastewater_n2o"),
    ("5.D.2", "ch4"): ("production organics", _CH4_OF_WASTEWATER),
    ("5.D.2", "n2o"): ("production nitrogen", "wastewater_n2o"),
}
_COLUMNS = (
    ("Category and gas", "", ""),
    (Formula(sentence("Emissions in {chosen_base_year}")), CO2E, "CRT9"),
    (Formula(sentence("Emissions in {chosen_reporting_year}")), CO2E, "CRT9"),
    ("Uncertainty of activity data", "±", "V1-3.1"),
    ("Uncertainty of emission factor", "±", "V1-3.1"),
    ("Combined uncertainty", "±", "V1-3.1"),
    ("Contribution to variance", "fraction²", "V1-3.2"),
    ("Type A sensitivity", "fraction", "V1-3.2D"),
    ("Type B sensitivity", "fraction", "V1-3.2E"),
    ("Trend: from the factor", "± points", "V1-3.2C"),
    ("Trend: from activity data", "± points", "V1-3.2C"),
    ("Contribution to variance of trend", "fraction²", "V1-3.2C"),
    ("Rows of the sheet Ranges", "", ""),
)
_NOTES = (
    "Each error multiplies its whole row, and is the same in all the years of deposit. In 5.A, "
    "recovery amplifies the errors of generation, and adds its own error. The errors of k, OX and "
    "filled years are omitted. An emission factor has the same error in both years, but the "
    "activity data have independent errors.",
    "Approach 1 is intended for small errors, and uses the wider side of each range. Above ±100%, "
    "interpret the result as 'very uncertain': emissions cannot be negative. The command "
    "'wasteguide run' propagates each error through the model, and adds a Monte Carlo interval, so "
    "its results differ from this sheet.",
)
_HEAD, _TOP = 4, 7
_END = _TOP + len(TERMS)  #: the row of the totals
_BASE, _LATEST = f"$B${_END}", f"$C${_END}"
_WIDTHS = (14, *[12] * 11, 40)


def _product(terms: list[str]) -> str:
    return terms[0] if len(terms) == 1 else eq("V1-3.1", uncertainty=terms)


def write(sector: Sector, results: Results) -> None:
    """The table, and the names ``level_uncertainty`` and ``trend_uncertainty``."""
    book, totals = sector.inputs.book, sector.sites.totals
    sheet = book["Uncertainty"]
    sheet.put("A1", "Uncertainty by Approach 1 (IPCC Table 3.2 of Volume 1)", "title")
    sheet.formula("A2", f"{HEADLINE}&{text(' Change the ranges in the sheet Ranges.')}", "note")
    for row, heads in enumerate(zip(*_COLUMNS, strict=True), _HEAD):
        sheet.across(f"A{row}", heads, f"box wrap centre {'subhead' if row > _HEAD else 'head'}")
    shares, labels = (f"{letter}{_TOP}:{letter}{_END - 1}" for letter in "GA")
    has_trend = f"AND({_BASE}>0,chosen_base_year<chosen_reporting_year)"
    taken = totals["recovered"].now
    lines = {
        "level_uncertainty": ("Uncertainty of the total, ±", f"SQRT(G{_END})"),
        "trend_uncertainty": (
            "Uncertainty of the trend, ± points",
            f'IF({has_trend},SQRT(L{_END}),"no trend")',
        ),
        "most_uncertain": (
            "Largest contribution",
            f"INDEX({labels},MATCH(MAX({shares}),{shares},0))",
        ),
        "recovery_ratio": (
            "5.A: CH4 recovered ÷ not recovered",
            ratio(taken, f"{totals['generated'].now}-{taken}"),
        ),
    }
    for row, (name, (label, formula)) in enumerate(lines.items(), _END + 2):
        sheet.wide(f"A{row}:C{row}", label, "box bold")
        book.define(name, sheet.formula(f"D{row}", unless_error(formula), "box bold percent"))
    for row, note in enumerate(_NOTES, _END + len(lines) + 3):
        sheet.wide(f"A{row}:L{row}", note, "wrap top note")
        sheet.do("set_row", row - 1, height([(len(note), sum(_WIDTHS[:-1]))]))
    for row, key in enumerate(TERMS, _TOP):
        _row(sheet, row, key, results.parts[key], sector.inputs)
    sheet.highlight(f"A{_TOP}:L{_END - 1}", f"N($B{_TOP})+N($C{_TOP})=0", "faint")
    sheet.across(f"A{_END}", ["Total", *[None] * (len(_COLUMNS) - 1)], "box head")
    for letter, style in {"B": "total", "C": "total", "G": "mass", "L": "mass"}.items():
        formula = f"SUM({letter}{_TOP}:{letter}{_END - 1})"
        sheet.formula(f"{letter}{_END}", formula, f"box head {style}")
    sheet.widths(_WIDTHS)
    sheet.do("set_row", _HEAD - 1, 44)
    sheet.page()


def _row(sheet: Sheet, row: int, key: tuple[str, str], mass: Column, inputs: Inputs) -> None:
    (code, gas), names = key, [[f"u_{name}" for name in part.split()] for part in TERMS[key]]
    activity, factor = (f"{_product(part)}/100" for part in names)
    if code == "5.A":  # the emission is a difference: Equation V1-3.2
        larger = "(1+N(recovery_ratio))"
        activity = _product([f"{larger}*{activity}", "N(recovery_ratio)*u_recovery/100"])
        factor, names[0] = f"{larger}*{factor}", [*names[0], "u_recovery"]
    base, latest = (f"N({letter}{row})" for letter in "BC")
    of_activity, of_factor, combined, type_a, type_b = (f"{letter}{row}" for letter in "DEFHI")
    sums = {"category_latest": latest, "net_base": _BASE}
    none = dict.fromkeys(("type_a", "type_b", "factor_uncertainty", "activity_uncertainty"), 0)
    masses = (mass.at(f"chosen_{year}_year") for year in ("base", "reporting"))
    cells = [
        *((f"IF(ISNUMBER({m}),{in_co2e(gas, m)},{m})", "total") for m in masses),
        (activity, "percent"),
        (factor, "percent"),
        (_product([of_activity, of_factor]), "percent"),
        (f"({combined}*{ratio(latest, _LATEST)})^2", "mass"),
        (
            f"IF({_BASE}>0,{eq('V1-3.2D', category_base=base, net_latest=_LATEST, **sums)},0)",
            "mass",
        ),
        (f"IF({_BASE}>0,{eq('V1-3.2E', **sums)},0)", "mass"),
        (eq("V1-3.2C", **none | {"type_a": type_a, "factor_uncertainty": of_factor}), "percent"),
        (
            eq("V1-3.2C", **none | {"type_b": type_b, "activity_uncertainty": of_activity}),
            "percent",
        ),
        (f"SUMSQ(J{row}:K{row})", "mass"),
    ]
    sheet.put(f"A{row}", f"{code} {gas.upper()}", "box bold")
    for letter, (formula, style) in zip("BCDEFGHIJKL", cells, strict=True):
        sheet.formula(f"{letter}{row}", formula, f"box {style}")
    rows = (", ".join(str(inputs.rows[name][1]) for name in part) for part in names)
    sheet.put(f"M{row}", "Activity: {}. Factor: {}.".format(*rows), "box note")
