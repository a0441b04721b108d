"""The file that the site offers: what it holds, and what Excel 2016 needs of it."""

import csv
import io
import re
from graphlib import TopologicalSorter
from zipfile import ZipFile

import openpyxl
import pytest
from openpyxl.utils import range_boundaries

from tests.files.model.files import Stored
from wasteguide import defaults
from wasteguide.files.model_inputs import INPUTS, SHEETS
from wasteguide.inventory.starter import starting_inventory

#: All are in Excel 2007, and need no array formula.
FUNCTIONS = """ABS AND CHOOSE COUNT COUNTBLANK COUNTIF EXP FIND FIXED IF IFERROR INDEX ISERROR
ISNUMBER ISTEXT LEFT MATCH MAX MEDIAN MID MIN MOD N NOT OR ROUND ROUNDDOWN ROUNDUP ROW ROWS SMALL
SQRT SUM SUMIF SUMPRODUCT SUMSQ TODAY TRIM YEAR"""
TEXT = re.compile(r'"(?:[^"]|"")*"')
REFERENCE = re.compile(
    r"(?:'([^']+)'!)?(?<![\w.])(\$?[A-Z]{1,3}\$?\d+(?::\$?[A-Z]{1,3}\$?\d+)?)(?!\w)"
)
CALCULATIONS = ("5.A", "5.B", "5.C", "5.D.1", "5.D.2", "5.A scenario")


@pytest.fixture(scope="module")
def opened(blank):
    return openpyxl.load_workbook(io.BytesIO(blank))


@pytest.fixture(scope="module")
def formulas(opened):
    cells = (cell for sheet in opened for row in sheet.iter_rows() for cell in row)
    return {(c.parent.title, c.row, c.column): c.value for c in cells if c.data_type == "f"}


@pytest.fixture(scope="module")
def sheets(blank):
    """The XML of all the sheets."""
    with ZipFile(io.BytesIO(blank)) as archive:
        return b"".join(archive.read(n) for n in archive.namelist() if "worksheets/sheet" in n)


def test_it_is_small_and_has_no_macro_and_native_charts(blank):
    parts = ZipFile(io.BytesIO(blank)).namelist()
    assert len(blank) < 3e6
    assert not [name for name in parts if name.endswith(".bin") or "external" in name]
    assert len([name for name in parts if name.startswith("xl/charts/chart")]) == 6


def test_the_fixed_names_and_the_stored_values(blank, formulas, sheets):
    stored = Stored(blank)
    choices = [stored.named(name) for name in ("country", "climate", "edition")]
    assert choices == ["Senegal", "tropical-dry", 2006]
    assert stored.named("years") == list(range(1950, 2051))
    expected = starting_inventory("Senegal", "tropical-dry", last_year=2050).results.swds
    assert stored.named("swds_ch4_emitted") == pytest.approx(expected["ch4_emitted"].tolist(), 1e-9)
    assert stored.cell("Start", "A3").startswith("Errors: 0. Warnings: 0.")
    values = [stored.rows(sheet)[row - 1][column - 1] for sheet, row, column in formulas]
    assert not [value for value in values if str(value).startswith("#")]
    assert not re.search(rb'<f t="shared"[^>]*>[^<]*</f><v></v>', sheets)  # see Sheet.copy_down
    assert not re.search(rb'<c r="\w+"(?: s="\d+")?><f[^>]*>[^<]*</f><v></v>', sheets)


def test_every_country_is_in_the_list(cases):
    with open(cases.parent / "figures/countries.csv", encoding="utf-8") as file:
        assert {row["name"] for row in csv.DictReader(file)} == set(INPUTS["country"].options)


def test_excel_2016_knows_every_function_and_name(opened, formulas):
    distinct = {re.sub(r"\d+", "0", formula): formula for formula in formulas.values()}.values()
    code = " ".join(TEXT.sub('""', formula) for formula in distinct)
    assert set(re.findall(r"([A-Za-z_.][\w.]*)\(", code)) <= set(FUNCTIONS.split())
    assert set(re.findall(r"\b[a-z]\w*", REFERENCE.sub("", code))) <= set(opened.defined_names)
    assert max(map(len, distinct)) < 8192
    assert max(len(text) for formula in distinct for text in TEXT.findall(formula)) <= 255 + 2
    like_a_cell = r"[a-z]{1,3}\d+|(r|c|rc)(\d.*)?"
    assert not [name for name in opened.defined_names if re.fullmatch(like_a_cell, name)]


def test_another_sheet_is_named_only_where_excel_allows_it(sheets):
    """LibreOffice and IronCalc accept all of these, so no comparison of results would fail."""
    shared = re.findall(rb'<f t="shared" ref=[^>]*>([^<]*)', sheets)
    conditions = re.findall(rb"<formula>([^<]*)", sheets)
    assert shared and conditions
    assert not [formula for formula in (*shared, *conditions) if b"!" in formula]


def test_excel_keeps_every_digit_of_the_numbers_in_formulas(formulas):
    """It keeps 15. With more, a formula that Excel has saved would count as changed."""
    code = REFERENCE.sub("", TEXT.sub("", " ".join(set(formulas.values()))))
    digits = {number.replace(".", "").strip("0") for number in re.findall(r"[\d.]+", code)}
    assert 0 < max(map(len, digits)) <= 15


def test_no_reference_is_circular_even_through_a_range(opened, formulas):
    """LibreOffice follows only the cell that INDEX picks, but Excel follows its whole range."""
    names = {name: defined.attr_text for name, defined in opened.defined_names.items()}
    graph = {}
    for (sheet, *place), formula in formulas.items():
        code = re.sub(r"'[^']+'|\b[a-z]\w*", lambda m: names.get(m[0], m[0]), TEXT.sub("", formula))
        graph[sheet, *place] = [(s or sheet, span) for s, span in REFERENCE.findall(code)]
    for sheet, span in {reference for references in graph.values() for reference in references}:
        left, top, right, end = range_boundaries(span)
        cells = ((sheet, r, c) for r in range(top, end + 1) for c in range(left, right + 1))
        graph[sheet, span] = [cell for cell in cells if cell in formulas]
    assert len(list(TopologicalSorter(graph).static_order())) > len(formulas)


def test_a_reviewer_can_follow_the_calculations(opened, formulas):
    for name in CALCULATIONS:
        for column in opened[name].iter_cols(min_col=2, min_row=4, max_row=6, values_only=True):
            assert all(column), (name, column)  # its title, its unit and its equation
    lengths = sorted(len(text) for (sheet, *_), text in formulas.items() if sheet in CALCULATIONS)
    assert lengths[len(lengths) * 9 // 10] < 100
    # No default is typed in a formula: the only numbers there are 0, 1 and a tolerance.
    code = " ".join({f for (s, row, _), f in formulas.items() if s in CALCULATIONS and row == 50})
    numbers = set(re.findall(r"(?<![\w$.])\d+(?:\.\d+)?", REFERENCE.sub("", code)))
    assert numbers <= {"0", "1", "0.020000000001"}


def test_only_the_yellow_cells_can_be_changed_and_they_are_validated(opened):
    for sheet in opened:
        assert sheet.protection.sheet and not sheet.protection.password
        validated = {
            cell for rule in sheet.data_validations.dataValidation
            for span in rule.sqref.ranges for cell in span.cells
        }  # fmt: skip
        for cell in (cell for row in sheet.iter_rows() for cell in row):
            is_yellow = cell.fill.fgColor.rgb == "FFFFF6C8"
            assert is_yellow != cell.protection.locked
            is_source = sheet.title != "By year" and cell.column == 7
            is_text = is_source or (sheet.title, cell.coordinate) == ("Start", "B12")
            assert not is_yellow or is_text or (cell.row, cell.column) in validated
            assert not (is_yellow and cell.data_type == "f")


def test_each_reporting_table_prints_on_one_page_and_no_section_is_cut(opened):
    for sheet in (sheet for sheet in opened if sheet.title.startswith("Table5")):
        assert sheet.sheet_properties.pageSetUpPr.fitToPage
        assert {sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight} <= {None, 1}
    for name, sections in SHEETS.items():
        starts = {opened[name].cell(row.id + 1, 1).value for row in opened[name].row_breaks.brk}
        assert starts and starts <= set(sections)


def test_each_default_stands_beside_its_source(book):
    book.enter({"climate": "temperate-wet", "edition": 2019})
    for name, row in {
        "k_food": defaults.k("food", "temperate-wet", edition="2019"),
        "docf_wood": defaults.docf("wood", edition="2019"),
        "per_person": defaults.activity.municipal("Senegal", "generation", "2019"),
    }.items():
        ((sheet, address),) = book.places(name, 0)
        default, source = (book.cell(sheet, letter + address[1:]) for letter in "CI")
        assert (default, source) == (pytest.approx(row.value), f"{row.source}.")
