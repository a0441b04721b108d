"""The six documents, as their offices send them."""

import io
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

import xlsxwriter

from wasteguide.files.model_workbook.grid import height
from wasteguide.teaching.practice.kessara import facts as f

_INVENTED = "Invented for teaching. Kessara and its numbers do not exist."
_LATER = "One year later"
_NOT_YET = (
    "You receive this sheet one year after the other sheets. "
    f"Use it only for the inventory of {f.NEXT_YEAR}."
)
_PEOPLE = ("Year", "Population (thousands)", "In towns (%)")
_PERMITS = ("Installation", "What was weighed", "Year", "Tonnes")
_COMPOSTING = ("Composting plant", "Market waste received, wet")


class Page(NamedTuple):
    """A sheet of a document: one table, and its notes."""

    name: str
    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[Any]]
    notes: Sequence[str]


_CENSUS = (
    Page(
        "Population",
        "Resident population",
        _PEOPLE,
        [(year, *count) for year, count in f.CENSUSES.items()],
        [f"The figures for {f.YEAR} are an estimate. The other figures are from censuses."],
    ),
    Page(
        "Toilets",
        f"Population by type of toilet, census of {list(f.CENSUSES)[-2]}",
        ("Toilet", "People (%)"),
        list(f.TOILETS_PERCENT.items()),
        ["No other census included this question. Most latrines reach the groundwater."],
    ),
    Page(_LATER, "The new census", _PEOPLE, [(f.NEXT_YEAR, *f.NEXT_CENSUS)], [_NOT_YET]),
)
_HOUSEHOLDS = (
    Page(
        "Waste",
        "Household study of 2019: waste",
        ("Place", "Waste (kg/person/day)", "People who burn their waste (%)"),
        [(place, kg, f.BURN_PERCENT[place]) for place, kg in f.KG_A_DAY.items()],
        ["All towns have waste collection. No village has waste collection."],
    ),
    Page(
        "Diet",
        "Household study of 2019: diet",
        ("Place", "Protein supply (g/person/day)"),
        [("Whole country", f.PROTEIN_G_A_DAY)],
        [],
    ),
)
_AGENCY = (
    Page(
        "Sites",
        f"Solid waste disposal sites in {f.YEAR}",
        ("Site", "Note", "Waste received (t)"),
        f.SITES,
        [
            "Before the landfill opened, the waste of the capital went to the old quarry.",
            "The few factories use the municipal trucks, so these amounts include their waste.",
            "No site receives sludge. No site has reported a fire.",
        ],
    ),
    Page(
        "Permits",
        "Annex: other installations with a permit",
        _PERMITS,
        [
            (*what, year, tonnes)
            for what, by_year in {
                _COMPOSTING: f.COMPOSTED_TONNES,
                ("Hospital incinerator", "Clinical waste burned, wet"): f.CLINICAL_TONNES,
                ("Brewery", "Beer produced"): f.BEER_TONNES,
            }.items()
            for year, tonnes in by_year.items()
        ],
        [
            "The first year listed for each installation is the year in which it opened.",
            "The incinerator burns the same mass each year. It is loaded in batches, has a "
            "grate, and recovers no energy.",
            "The brewery treats all its wastewater in its own lagoon, which is 4 m deep. No other "
            "factory treats its wastewater.",
            "Kessara has no biogas plant.",
        ],
    ),
    Page(
        _LATER,
        f"Reports of the operators for {f.NEXT_YEAR}",
        ("Installation", "What was measured", "Value", "Unit"),
        [
            (*_COMPOSTING, f.NEXT_COMPOSTED_TONNES, "t"),
            ("Flare", "Landfill gas", f.NEXT_FLARE.gas_nm3, "Nm3"),
            ("Flare", "Methane in the gas", f.NEXT_FLARE.methane_percent, "%"),
        ],
        [_NOT_YET],
    ),
)
_SURVEY = (
    Page(
        "Composition",
        "Waste sorted at the entrances of the disposal sites",
        ("Category", "Wet weight (%)"),
        list(f.SURVEY_PERCENT.items()),
        [
            f"Leaves and grass were {f.LEAVES_PERCENT}% of the putrescibles. "
            "The remainder was food.",
            "The fines resemble sand. We have sent a sample to a laboratory.",
        ],
    ),
    Page(
        _LATER,
        "The laboratory's analysis of the fines",
        ("Material", "Wet weight (%)"),
        [("Food", f.FOOD_IN_FINES_PERCENT), ("Sand and ash", 100 - f.FOOD_IN_FINES_PERCENT)],
        [_NOT_YET],
    ),
)
_UTILITY = (
    Page(
        "Sewers",
        "Sewers and treatment",
        ("Since", "Flow treated (%)", "Dry sludge removed (t per year)"),
        [(f.PLANT_OPENED, f.TREATED_PERCENT, f.SLUDGE_TONNES)],
        [
            "Our only treatment plant uses the activated sludge process. It is not overloaded.",
            "The untreated flow is discharged into the sea. Before the plant opened, "
            "all the flow was discharged into the sea.",
        ],
    ),
    Page(
        "Sludge",
        "Destinations of the sludge",
        ("Destination", "Dry sludge (t per year)"),
        [("Farmers' fields", f.TO_FARMS_TONNES), ("Storage at our plant", f.TO_STORE_TONNES)],
        ["The annual amounts have not changed since the plant opened."],
    ),
)


def _workbook(office: str, pages: Sequence[Page]) -> bytes:
    with xlsxwriter.Workbook(file := io.BytesIO(), {"in_memory": True}) as book:
        title, notice, head, cell, note = (
            book.add_format(style)
            for style in (
                {"bold": True, "font_size": 13},
                {"italic": True, "font_color": "#B00020"},
                {"bold": True, "border": 1, "bg_color": "#E7E6E6"},
                {"border": 1},
                {"text_wrap": True, "valign": "top"},
            )
        )
        for page in pages:
            sheet = book.add_worksheet(page.name)
            sheet.write("A1", page.title, title)
            sheet.write("A2", office)
            sheet.write("A3", _INVENTED, notice)
            for row, cells in enumerate([page.headings, *page.rows], 4):
                sheet.write_row(row, 0, cells, head if cells is page.headings else cell)
            columns = zip(page.headings, *page.rows, strict=True)
            widths = [max(len(str(value)) for value in column) + 4 for column in columns]
            for number, width in enumerate(widths):
                sheet.set_column(number, number, width)
            for below, text in enumerate(page.notes, row + 2):
                sheet.merge_range(below, 0, below, len(widths) - 1, text, note)
                sheet.set_row(below, height([(len(text), sum(widths))]))
            sheet.hide_gridlines(2)
            sheet.fit_to_pages(1, 1)
    return file.getvalue()


def _french(number: float) -> str:
    return f"{number:,}".replace(",", " ").replace(".", ",")


def _flare() -> bytes:
    """With a byte order mark, Excel reads the accents."""
    lines = [
        "Décharge de la capitale : biogaz torché",
        f"Document inventé. {_INVENTED}",
        "",
        "Année;Biogaz (Nm3);CH4 (%)",
        *(";".join([str(year), *map(_french, reading)]) for year, reading in f.FLARE.items()),
        f"Total;{_french(sum(reading.gas_nm3 for reading in f.FLARE.values()))};",
    ]
    return "".join(f"{line}\r\n" for line in lines).encode("utf-8-sig")


#: Each document's name, and the function that gives its bytes.
DOCUMENTS: dict[str, Callable[[], bytes]] = {
    "1-census.xlsx": partial(_workbook, "Statistics Office of Kessara", _CENSUS),
    "2-household-study.xlsx": partial(_workbook, "University of Kessara", _HOUSEHOLDS),
    "3-sites-and-permits.xlsx": partial(_workbook, "Environment Agency of Kessara", _AGENCY),
    "4-composition-survey.xlsx": partial(_workbook, "Consultant to the ministry", _SURVEY),
    "5-flare.csv": _flare,
    "6-water-utility.xlsx": partial(_workbook, "Water Utility of Kessara", _UTILITY),
}
