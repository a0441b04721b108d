"""The native charts, and the sheets Charts and Scenario."""

from collections.abc import Mapping
from typing import Any

from wasteguide.files.model_inputs.settings import MEASURES, YEARS
from wasteguide.files.model_workbook.formulas import Formula, ratio
from wasteguide.files.model_workbook.grid import Sheet
from wasteguide.files.model_workbook.input_sheets import write_choices
from wasteguide.files.model_workbook.results import CO2E, HEADLINE, Results, unless_scenario_error
from wasteguide.files.model_workbook.sector import Sector
from wasteguide.files.model_workbook.years import Column

#: Okabe and Ito's colours, which readers with any colour vision can tell apart.
_COLOURS = ("#0072B2", "#009E73", "#D55E00", "#56B4E9", "#E69F00", "#CC79A7", "#999999", "#F0E442")
_SIZE = {"width": 606, "height": 330}


def chart(
    sheet: Sheet, address: str, kind: str, title: str, unit: str, series: Mapping[Any, Column]
) -> None:
    """An ``"area"`` chart, which is stacked, or a ``"line"`` chart. A text names its series."""

    def insert(book: Any, worksheet: Any, _: Any) -> None:
        made = book.add_chart({"type": kind, "subtype": "stacked" if kind == "area" else None})
        for n, (name, column) in enumerate(series.items()):
            # The dashes tell two lines apart on a printer with no colour.
            line = {"color": _COLOURS[n], "width": 2, "dash_type": "solid" if n else "dash"}
            look = {"fill": {"color": _COLOURS[n]}} if kind == "area" else {"line": line}
            years = Column(column.sheet, "A").all
            made.add_series(
                {"name": name, "categories": f"={years}", "values": f"={column.all}"} | look
            )
        font = {"size": 10, "bold": False}
        made.set_title({"name": title, "name_font": {"size": 12}})
        # LibreOffice spaces the labels as asked only on an axis of dates.
        steps = {"date_axis": True, "major_unit": 10, "major_unit_type": "days", "num_format": "0"}
        made.set_x_axis({"name": "Year", "name_font": font} | steps)
        lines = {"visible": True, "line": {"color": "#E0E0E0"}}
        axis = {"num_format": "General", "major_gridlines": lines, "min": 0}
        made.set_y_axis({"name": f"{unit} per year", "name_font": font} | axis)
        made.set_legend({"position": "bottom"})
        made.set_size(_SIZE)
        worksheet.insert_chart(address, made, {"description": title, "y_offset": 4})

    sheet.steps.append(insert)


def _named(columns: Mapping[Any, Column]) -> dict[str, Column]:
    """Each column under its own title."""
    return {column.title: column for column in columns.values()}


def by_category(sheet: Sheet, address: str, results: Results) -> None:
    """The chart of the whole sector."""
    chart(sheet, address, "area", "Emissions by category", CO2E, _named(results.categories))


def write(sector: Sector, results: Results) -> None:
    """The sheets Charts and Scenario."""
    sheet = sector.inputs.book["Charts"]
    sheet.put("A1", "Charts", "title")
    sheet.formula(
        "A2", f'IF(errors>0,"An input has an error. See the sheet Checks.",{HEADLINE})', "note"
    )
    by_category(sheet, "A3", results)
    chart(sheet, "K3", "area", "Emissions by gas", CO2E, _named(results.gases))
    fate = {"CH4 emitted": results.parts["5.A", "ch4"]}
    fate |= _named({name: results.methane[name] for name in ("recovered", "oxidised")})
    chart(sheet, "A21", "area", "5.A: destinations of the methane generated", "Gg CH4", fate)
    streams = _named(results.streams)
    chart(sheet, "K21", "area", "5.A: methane generated, by stream", "Gg CH4", streams)
    sheet.page(area="A1:T38")
    sheet.do("fit_to_pages", 1, 1)
    _scenario(sector, results)


def _scenario(sector: Sector, results: Results) -> None:
    sheet = sector.inputs.book["Scenario"]
    sheet.put("A1", "One scenario beside the baseline", "title")
    sheet.put(
        "A2",
        "These measures are only an example: replace them. They do not affect any other result. An "
        "empty share means no measure.",
        "note",
    )
    sheet.put("A3", "The baseline extends each input with its default, or with its rule.", "note")
    sheet.widths((42, 16, 62, 16))
    top = write_choices(sector.inputs, MEASURES, 66) + 1
    sheet.across(
        f"A{top}",
        [f"Year. Emissions are in {CO2E}", "Baseline", "With the measures", "Change"],
        "section box right",
    )
    for row, year in enumerate(range(YEARS[-1] - 20, YEARS[-1] + 1, 10), top + 1):
        base, other = (column.at(str(year)) for column in (results.total, results.scenario))
        sheet.put(f"A{row}", year, "box bold")
        sheet.across(f"B{row}", map(Formula, (base, other)), "box total")
        change = unless_scenario_error(ratio(f"C{row}-B{row}", f"B{row}"))
        sheet.formula(f"D{row}", change, "box percent")
    lines = {"With the measures": results.scenario, "Baseline": results.total}
    chart(sheet, f"A{row + 2}", "line", "Emissions of the waste sector", CO2E, lines)
    sheet.page(area=f"A1:D{row + 20}")
    sheet.do("fit_to_pages", 1, 1)
