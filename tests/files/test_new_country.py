"""From a country's name to its workbook and its report."""

import openpyxl
import pandas as pd
import pytest
from bs4 import BeautifulSoup

from wasteguide.files.inventories import load
from wasteguide.inventory.starter import starting_inventory


@pytest.fixture
def start(cli, tmp_path):
    def new(country, *options):
        path = tmp_path / "start.xlsx"
        outcome = cli("new", path, "--country", country, "--climate", "tropical-dry", *options)
        assert outcome.status == 0 and "not the country's inventory" in outcome.out
        return path

    return new


@pytest.fixture
def run(cli, tmp_path):
    def report(path, *options):
        outcome = cli("run", path, "--out", tmp_path / "out", "--draws", 500, *options)
        assert outcome.status == 0, outcome.err
        html = (tmp_path / "out/report.html").read_text(encoding="utf-8")
        return outcome, BeautifulSoup(html, "html.parser")

    return report


def table(page, caption):
    node = page.find(class_="caption", string=lambda text: caption in text).find_next("table")
    return [[cell.text for cell in row.find_all(["th", "td"])] for row in node.find_all("tr")]


def rows(sheet):
    heads = [cell.value for cell in sheet[3]]
    return [dict(zip(heads, row, strict=True)) for row in sheet.iter_rows(min_row=4)]


@pytest.mark.parametrize(
    ("name", "edition"),
    [("sénégal", "2006"), ("ITA", "2019"), ("Kosovo", "2006"), ("Santa Sede", "2019"),
     ("Tokelau", "2006"), ("Canada", "2019"), ("Hong Kong", "2019"), ("Micronesia", "2006")],
)  # fmt: skip
def test_the_workbook_runs_with_no_edit(start, run, name, edition, tmp_path):
    loaded = load(path := start(name, "--edition", edition))
    expected = starting_inventory(name, "tropical-dry", edition, loaded.inventory.last_year)
    pd.testing.assert_frame_equal(loaded.inventory.results.total, expected.results.total)
    assert loaded.notes == loaded.warnings == ()
    outcome, page = run(path)
    assert "starting point" in outcome.out
    assert f"not the inventory of {expected.name}" in page.find(class_="start").text
    assert (tmp_path / "out/crt.xlsx").exists()


def test_each_value_and_each_assumed_choice_shows_its_origin(start):
    book = openpyxl.load_workbook(start("India"))
    assert book.active.title == "To do"
    origins = {}
    for row in (row for name in book.sheetnames[3:-3] for row in rows(book[name])):
        key = row["Input"].value, row["For"].value
        values = [cell.value for head, cell in row.items() if head == "Value" or head == 2020]
        origin = row["Source"].value or row["Default"].value
        assert origin or not any(isinstance(value, int | float) for value in values), key
        origins.setdefault(key[0], set()).add(origin)
    assert any(
        "UN World Population Prospects 2024 (CC BY" in o
        for o in origins["Population (people)"]
        if o
    )
    assert "0.12/0.17 (IPCC 2006, Table 2A.1, India)" in origins["Waste per person (t/person/yr)"]
    assert (
        sum("Assumption, to replace" in (o or "") for o in origins["Pathway of this facility"]) == 2
    )
    listed = " ".join(str(cell.value) for row in book["To do"].iter_rows() for cell in row)
    assert "N2O from domestic wastewater" in listed and "FAOSTAT" in listed


def test_a_reader_follows_the_list_and_the_report_follows_the_reader(start, run, libreoffice):
    book = openpyxl.load_workbook(path := start("Senegal"))
    _, before = run(path)
    for sheet, label, value in [
        ("Wastewater", "Protein supply", 22),
        ("Settings", "Is this only a starting point?", "no"),
    ]:
        next(r for r in rows(book[sheet]) if r["Input"].value.startswith(label))[
            "Value"
        ].value = value
    book.save(path)
    outcome, after = run(*libreoffice([path]))
    assert outcome.warnings == [] and "starting point" not in outcome.out
    assert not after.find(class_="start")
    lacking = [{row[0] for row in table(p, "What is not estimated")} for p in (before, after)]
    assert lacking[0] - lacking[1] == {"5.D.1 N2O from domestic wastewater"}
    assert table(after, "Assumptions to replace") == table(before, "Assumptions to replace")


def test_the_report_ranks_the_data_and_sets_the_result_beside_the_reports(start, run):
    _, page = run(path := start("Senegal"))
    ranked = table(page, "Data to collect")[1:]
    assert ranked[0][0] == "Tonnes of municipal waste"
    assert [int(row[1]) for row in ranked] == sorted((int(row[1]) for row in ranked), reverse=True)

    ours = load(path).inventory.results.swds["ch4_emitted"][2005]
    compared = table(page, "the last report of Senegal")
    assert compared[1] == ["5.A CH₄", "2005", "36.16", f"{ours:.2f}", f"{ours / 36.16:.4f}"]
    assert compared[3][3] == "NE"
    assert len(page.find("svg", {"aria-label": "5.A CH₄"}).find_all("circle")) == 2
    each = table(page, "each Party in Western Africa")
    assert each[1][2] == "90.11"  # 36.16 Gg times 28, for 11.24 million people
    assert page.find("svg", {"aria-label": "Emissions per person: Senegal and Western Africa"})


def test_a_report_after_the_last_year_is_listed_with_no_ratio(start, run):
    book = openpyxl.load_workbook(path := start("Italy"))
    next(r for r in rows(book["Settings"]) if r["Input"].value == "Last year")["Value"].value = 1985
    book.save(path)
    assert table(run(path)[1], "the last report of Italy")[1] == [
        "5.A CH₄",
        "2019",
        "546.4",
        "–",
        "–",
    ]


def test_a_misspelt_country_in_the_workbook_is_named_with_its_cell(start, cli, tmp_path):
    book = openpyxl.load_workbook(path := start("Senegal"))
    cell = next(r for r in rows(book["Settings"]) if r["Input"].value.startswith("Country"))[
        "Value"
    ]
    cell.value = "Senegl"
    book.save(path)
    (error,) = cli("run", path, "--out", tmp_path / "out").errors
    assert f"cell {cell.coordinate}" in error and "Did you mean 'Senegal' (SEN)" in error


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--country", "Kenya"], "--country needs --climate. Choose from: temperate-dry"),
        (["--country", "Kenyya", "--climate", "tropical-dry"], "Did you mean 'Kenya' (KEN)"),
        (["--country", "", "--climate", "tropical-dry"], "Give its ISO3 code"),
        (["--country", "KEN", "--region", "Africa", "--climate", "tropical-dry"], "Give --country"),
    ],
)
def test_a_wrong_start_writes_nothing(cli, tmp_path, options, message):
    (error,) = cli("new", tmp_path / "a.xlsx", *options).errors
    assert message in error and not list(tmp_path.iterdir())


def test_the_workbook_has_a_spare_record_and_a_blank_choice_gets_its_options(
    start, cli, run, tmp_path
):
    book = openpyxl.load_workbook(path := start("Kenya"))

    def type_in(sheet, name, label, value):
        found = (r for r in rows(book[sheet]) if r["For"].value == name)
        next(r for r in found if r["Input"].value.startswith(label))["Value"].value = value
        book.save(path)

    type_in("Biological", "Digestion", "Waste treated", 20)
    (error,) = cli("run", path, "--out", tmp_path / "out").errors
    assert "this input is missing. Choose from: composting, digestion." in error
    type_in("Biological", "Digestion", "Kind", "digestion")
    for label, value in [
        ("Kind of", "clinical"),
        ("Practice", "batch_stoker"),
        ("Waste burned", 1),
    ]:
        type_in("Burning", "Incineration", label, value)
    assert run(path)[0].warnings == []
    assert [item.code for item in load(path).inventory.results.burned] == ["5.C.2", "5.C.1"]
    notice = openpyxl.load_workbook(tmp_path / "out/crt.xlsx")["Table5.C"]["B4"].value
    assert "not the country's inventory" in notice
