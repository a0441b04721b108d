"""The sheet Uncertainty: Table 3.2 of Volume 1, with a row for each subcategory and gas."""

from wasteguide.files.model_workbook.formulas import Formula, call, eq, ratio, sentence, text
from wasteguide.files.model_workbook.grid import height
from wasteguide.files.model_workbook.results import CO2E, HEADLINE, Results, in_co2e, unless_error
from wasteguide.files.model_workbook.sector import Sector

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
    ("Base year", CO2E, "CRT9"),
    ("Reporting year", CO2E, "CRT9"),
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
    "recovery makes the errors of generation larger, and adds its own. The errors of k, OX and "
    "filled years are left out. An emission factor has the same error in both years, and activity "
    "data do not.",
    "Approach 1 is meant for small errors, and takes the larger side of each range. Above ±100%, "
    "read it as 'very uncertain': emissions cannot be negative. 'wasteguide run' follows each error "
    "through the model, and adds a Monte Carlo interval, so its figures differ from these.",
)
_HEAD = 4


def _product(terms: list[str]) -> str:
    return terms[0] if len(terms) == 1 else eq("V1-3.1", uncertainty=terms)


def write(sector: Sector, results: Results) -> None:
    """The table, and the names ``level_uncertainty`` and ``trend_uncertainty``."""
    book, totals = sector.inputs.book, sector.sites.totals
    sheet, top = book["Uncertainty"], _HEAD + 3
    end = top + len(TERMS)
    sheet.put("A1", "Uncertainty by Approach 1 (Volume 1, Table 3.2)", "title")
    sheet.formula("A2", f"{HEADLINE}&{text(' Change the errors in the sheet Ranges.')}", "note")
    for row, heads in enumerate(zip(*_COLUMNS, strict=True), _HEAD):
        sheet.across(f"A{row}", heads, f"box wrap centre {'subhead' if row > _HEAD else 'head'}")
    for letter, year in {"B": "base", "C": "reporting"}.items():
        sheet.formula(
            f"{letter}{_HEAD}",
            sentence(f"Emissions in {{chosen_{year}_year}}"),
            "box wrap centre head",
        )
    base, latest = f"$B${end}", f"$C${end}"
    taken = totals["recovered"].now
    recovery = sheet.formula(
        f"D{end + 4}", ratio(taken, f"{totals['generated'].now}-{taken}"), "box number"
    )
    for row, (key, names) in enumerate(TERMS.items(), top):
        (code, gas), mass = key, results.parts[key]
        activity, factor = (f"{_product([f'u_{n}' for n in part.split()])}/100" for part in names)
        listed = "; ".join(", ".join(f"u_{name}" for name in part.split()) for part in names)
        if code == "5.A":
            activity = _product([f"(1+{recovery})*{activity}", f"{recovery}*u_recovery/100"])
            factor, listed = f"(1+{recovery})*{factor}", f"u_recovery, {listed}"
        b, c, d, e, f, _, h, i, j, k = (f"{letter}{row}" for letter in "BCDEFGHIJK")
        sums = {"category_latest": c, "net_base": base}
        trend = {"type_a": 0, "type_b": 0, "factor_uncertainty": 0, "activity_uncertainty": 0}
        cells = [
            *(
                (in_co2e(gas, f"N({mass.at(f'chosen_{y}_year')})"), "total")
                for y in ("base", "reporting")
            ),
            (activity, "percent"),
            (factor, "percent"),
            (_product([d, e]), "percent"),
            (f"({f}*{ratio(c, latest)})^2", "mass"),
            (f"IF({base}>0,{eq('V1-3.2D', category_base=b, net_latest=latest, **sums)},0)", "mass"),
            (f"IF({base}>0,{eq('V1-3.2E', **sums)},0)", "mass"),
            (eq("V1-3.2C", **trend | {"type_a": h, "factor_uncertainty": e}), "percent"),
            (eq("V1-3.2C", **trend | {"type_b": i, "activity_uncertainty": d}), "percent"),
            (call("SUMSQ", (j, k)), "mass"),
        ]
        sheet.put(f"A{row}", f"{code} {gas.upper()}", "box bold")
        for letter, (formula, style) in zip("BCDEFGHIJKL", cells, strict=True):
            sheet.formula(f"{letter}{row}", formula, f"box {style}")
        sheet.put(f"M{row}", listed, "box small")
    sheet.highlight(f"A{top}:L{end - 1}", f"$B{top}+$C{top}=0", "struck")
    sheet.across(f"A{end}", ["Total", *[None] * (len(_COLUMNS) - 1)], "box head")
    for letter, style in {"B": "total", "C": "total", "G": "mass", "L": "mass"}.items():
        sheet.formula(
            f"{letter}{end}", f"SUM({letter}{top}:{letter}{end - 1})", f"box head {style}"
        )
    shares = f"G{top}:G{end - 1}"
    lines = {
        "level_uncertainty": ("Uncertainty of the total, ±", f"SQRT(G{end})"),
        "trend_uncertainty": ("Uncertainty of the trend, ± points", f"SQRT(L{end})"),
        "": ("5.A: recovered ÷ not recovered", ""),
        "most_uncertain": (
            "Largest contribution",
            f"INDEX(A{top}:A{end - 1},MATCH(MAX({shares}),{shares},0))",
        ),
    }
    for row, (name, (label, formula)) in enumerate(lines.items(), end + 2):
        sheet.wide(f"A{row}:C{row}", label, "box bold")
        if name:
            book.define(
                name, sheet.put(f"D{row}", Formula(unless_error(formula)), "box bold percent")
            )
    widths = (14, *[12] * 11, 48)
    for row, note in enumerate(_NOTES, end + 7):
        sheet.wide(f"A{row}:L{row}", note, "wrap top note")
        sheet.do("set_row", row - 1, height([(len(note), sum(widths[:-1]))]))
    sheet.widths(widths)
    sheet.do("set_row", _HEAD - 1, 44)
    sheet.page()
