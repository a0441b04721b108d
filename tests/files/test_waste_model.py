"""Look-alike workbooks, with the Waste Model's labels and the values that its formulas store."""

import math

import numpy as np
import openpyxl
import pandas as pd
import pytest

from wasteguide.cli import main
from wasteguide.errors import InputError
from wasteguide.files.inventories import load
from wasteguide.files.tables.sheets import Sheet, read_sheets
from wasteguide.files.waste_model import is_waste_model, read_waste_model
from wasteguide.inventory.review.checks import run_checks

LABELS = ["Food waste", "Garden", "Paper", "Wood and straw", "Textiles", "Disposable nappies"]
HEADERS = ["Food", "Garden", "Paper", "Wood", "Textile", "Nappies"]
OLD = {"Un-managed, shallow": 0.4, "Un-managed, deep": 0.8, "Managed": 1}
NEW = {"Managed poorly - semi-aerobic": 0.7, "Managed well - active-aeration": 0.4}

# By hand: 1,000 Gg of food at a managed site, and the first year of its decay.
FOOD = 1000 * 0.15 * 0.5 * 0.5 * 16 / 12
FIRST = FOOD * (1 - math.exp(-0.185))


def workbook(*, last=1951, refined=False, bulk=False, emitted=(0, FIRST), example=False):
    """1,000 Gg of food a year at managed sites, or else the Waste Model's own example."""
    book = openpyxl.Workbook()
    years = range(1950, last + 1)

    def sheet(name, *rows):
        page = book.create_sheet(name)
        for row in rows:
            page.append([None, *row])

    names = [*(["Bulk MSW"] if bulk else LABELS), "Sewage sludge", "Industrial waste"]
    docs = [*([0.18] if bulk else [0.15, 0.2, 0.4, 0.43, 0.24, 0.24]), 0.05, 0.15]
    rates = [*([0.09] if bulk else [0.185, 0.1, 0.06, 0.03, 0.06, 0.1]), 0.185, 0.09]
    kinds = {"Less": 0.1, "Moderately": 0.5, "Highly": 0.7} if refined else {}
    sheet(
        "Parameters",
        ["Country", "Atlantis"],
        [None, "Country-specific parameters"],
        ["Starting year", 1950],
        ["DOC (Degradable organic carbon)"],
        *zip(names, docs, strict=True),
        ["DOCf (fraction of DOC dissimilated)", 0.5],
        *([f"{kind} decomposable waste", value] for kind, value in kinds.items()),
        ["Methane generation rate constant (k)"],
        *zip(names, rates, strict=True),
        ["Delay time (months)", 6],
        ["Fraction of methane (F) in developed gas", 0.5],
        ["Conversion factor, C to CH4", 16 / 12],
    )
    classes = OLD | {"Managed, semi-aerobic": 0.5, "Uncate-gorised": 0.6}
    labels, mcfs = list(classes), list(classes.values())
    if refined:  # the last label is repeated, as in the industrial block of the 2019 file
        labels, mcfs = [*labels, *NEW, list(NEW)[-1]], [*mcfs, *NEW.values(), 0.7]
    shares = [[None, None, 1, *[None] * (len(labels) - 3)]] * 2
    if example:
        shares = [[0.25, 0.3, 0.25, 0.05, 0.15], [0.2, 0.3, 0.25, 0.05, 0.2]]
    sheet(
        "MCF",
        [None, *[*labels, "Distri-bution Check"] * 2, "References / remarks"],
        ["Country-specific value", *mcfs, None, *mcfs],
        ["Year"],
        *([year, *shares[0], 1, *shares[1], 1] for year in years),
    )
    people, each, share, gdp = (10, 560, 0.47, 100) if example else (4, 500, 0.5, 0)
    mix = [0.242, 0, 0.275, 0.11, 0, 0] if example else [1, 0, 0, 0, 0, 0]
    sheet(
        "Activity",
        [
            *("Year", "Population", "Waste per capita", "Total MSW", "% to SWDS", *HEADERS),
            *("GDP", "Waste generation rate", "Total industrial waste", "% to SWDS"),
        ],
        *([y, people, each, people * each, share, *mix, gdp, 5, gdp * 5, 1] for y in years),
    )
    total = people * each * share
    sheet(
        "Amnt_Deposited",
        ["Year", *HEADERS, "Sludge", "Deposited MSW", "Inert", "Industrial"],
        *([y, *(total * m for m in mix), 0, total, total * (1 - sum(mix)), gdp * 5] for y in years),
    )
    sheet(
        "Recovery_OX",
        [None, "Amount of Methane Recovered", "References", "Methane oxidised (OX)", "References"],
        ["Year"],
        *([year, 10 * (year >= 2000), None, 0] for year in years),
    )
    sheet("Results", ["Year", "Methane emission", "Food"], *zip(years, emitted, strict=False))
    sheet(
        "Defaults",
        ["Selected:", "Select3", 1],
        [2],
        ["Slowly degrading waste", "Europe: Western"],
    )
    return book


def parameter(book, label, value, remark=None):
    row = next(row for row in book["Parameters"].rows if str(row[1].value).startswith(label))
    row[2].value = value
    book["Parameters"].cell(row[2].row, 4, remark)


@pytest.fixture
def read(tmp_path):
    def read(book, **changes):
        for address, value in changes.items():
            name, cell = address.rsplit("_", 1)
            book[name][cell] = value
        book.save(tmp_path / "model.xlsx")
        sheets = read_sheets(tmp_path / "model.xlsx")
        assert is_waste_model(sheets)
        return read_waste_model(sheets)

    return read


def says(model, *phrases):
    return any(all(phrase in text for phrase in phrases) for text in model.explanations)


def test_the_example_matches_the_outside_case(read, cases):
    expected = pd.read_csv(cases / "waste-model.expected.csv", index_col="year")
    model = read(workbook(last=2030, example=True, emitted=expected["ch4_emitted"]))
    found = model.inventory.results.swds[expected.columns]
    np.testing.assert_allclose(found, expected, rtol=0, atol=1e-9)
    assert model.explanations[0] == "The stored and recomputed emissions agree in 1950-2030."
    assert says(model, "flared or used")


def test_new_copies_a_waste_model(tmp_path, cases):
    expected = pd.read_csv(cases / "waste-model.expected.csv", index_col="year")
    workbook(last=2030, example=True).save(old := tmp_path / "old.xlsx")
    assert main(["new", str(new := tmp_path / "new.xlsx"), "--from", str(old)]) == 0
    copy = load(new)
    assert copy.waste_model is None
    found = copy.inventory.results.swds[expected.columns]
    np.testing.assert_allclose(found, expected, rtol=0, atol=1e-9)
    assert main(["new", str(old), "--from", str(old), "--force"]) == 1


def test_defaults_stay_defaults_and_the_rest_name_their_cells(read):
    book = workbook(example=True)
    parameter(book, "Paper", 0.38, "Survey of 2015")
    inventory = read(book).inventory
    region = inventory.regions["Country"]
    assert (inventory.name, region.climate) == ("Atlantis", "temperate-wet")
    assert region.municipal.defaults_from == "Western Europe"
    assert (region.municipal.per_person, region.municipal.composition) == (None, {})
    assert region.streams["paper"].k is None
    assert region.municipal.population.source == "Waste Model, sheet 'Activity', cells C2:C3"
    assert region.streams["paper"].doc.source.startswith("Survey of 2015 (")


def test_recovery_comes_off_before_the_oxidation_of_its_year(read):
    model = read(workbook(), Recovery_OX_C4=2, Recovery_OX_E4=0.1)
    assert model.comparison.loc[1951, "recomputed"] == pytest.approx((FIRST - 2) * 0.9)
    assert model.comparison.loc[1951, "difference"] == pytest.approx(FIRST - (FIRST - 2) * 0.9)


def test_bulk_waste_and_sludge(read):
    by_hand = FOOD * 0.18 / 0.15 * (1 - math.exp(-0.09)) + FIRST * 0.3 * 0.05 / 0.15
    model = read(workbook(bulk=True, emitted=(0, by_hand)), Amnt_Deposited_I2=300)
    assert model.inventory.option == "bulk"
    assert says(model, "agree")


@pytest.mark.parametrize(
    "changes",
    [{"Amnt_Deposited_C2": 500}, {"Activity_E2": 1000, "Amnt_Deposited_C2": 500}],
)
def test_masses_typed_over_formulas_are_data(read, changes):
    model = read(workbook(emitted=(0, FIRST / 2)), **changes)
    assert says(model, "agree")
    assert says(model, "do not follow", "in 1950.")


def test_the_faults_of_2019_are_sized_one_by_one(read):
    bulk = FOOD * 0.18 / 0.15 * (1 - math.exp(-0.09))
    book = workbook(refined=True, bulk=True, emitted=(0, bulk * 0.5 * 0.7 / 0.5))
    model = read(book, MCF_E4=0.5, MCF_J4=0.5)
    assert "managed_poorly_active_aeration" in model.inventory.regions["Country"].sites
    assert model.comparison.loc[1951, "recomputed"] == pytest.approx(bulk * 0.85)
    assert says(model, "three classes", f"{-bulk * 0.35:+.4g} Gg")
    assert says(model, "DOCf", f"{bulk * 0.2:+.4g} Gg")
    assert says(model, "reproduces")


def test_a_corrected_fault_is_not_blamed(read):
    bulk = FOOD * 0.18 / 0.15 * (1 - math.exp(-0.09))
    book = workbook(refined=True, bulk=True, emitted=(0, bulk * 0.5))
    model = read(book, MCF_E4=0.5, MCF_J4=0.5)
    assert says(model, "reproduces")
    assert not says(model, "DOCf")


def test_food_ignores_the_delay_in_the_workbook(read):
    book = workbook()
    parameter(book, "Delay", 0)
    model = read(book)
    assert model.comparison.loc[1950, "recomputed"] == pytest.approx(FOOD * (1 - math.exp(-0.0925)))
    assert says(model, "'Food' keeps")
    assert says(model, "reproduces")


def test_a_long_delay_gives_negative_methane_in_the_workbook(read):
    potential = FOOD * 0.18 / 0.15
    book = workbook(bulk=True, last=1950, emitted=[potential * (1 - math.exp(0.045))])
    parameter(book, "Delay", 12)
    model = read(book)
    assert model.comparison.loc[1950, "recomputed"] == 0
    assert says(model, "negative")
    assert says(model, "reproduces")


def test_what_is_not_explained_is_said_to_be_so(read):
    model = read(workbook(emitted=(0, FIRST + 3)), Results_D3=FIRST + 3)
    assert says(model, "1951 is not explained", "+3 Gg", "'Food'")


def test_no_stored_results(read):
    model = read(workbook(emitted=()))
    assert model.comparison.empty
    assert says(model, "stores no results")


def test_blanks_are_reported_and_the_last_year_with_waste_is_the_reporting_year(read):
    empty = {"MCF_E6": None, "MCF_K6": None, "Amnt_Deposited_C4": 0, "Amnt_Deposited_J4": 0}
    model = read(workbook(last=1952), Recovery_OX_E3=None, Amnt_Deposited_I2=5, **empty)
    assert (model.inventory.year, model.inventory.last_year) == (1951, 1952)
    assert says(model, "end in 1951")
    assert says(model, "Empty cells", "'Recovery_OX'", "(1950)")


def test_a_regional_default_that_is_not_the_published_one(read):
    book = workbook()
    book["Activity"].insert_rows(1, 2)
    model = read(book, Activity_C1="IPCC Regional defaults", Activity_D2=500)
    assert says(model, "default of 500", "560 for Western Europe")


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        (
            {"Activity_C2": "#REF!", "Recovery_OX_C3": "1,234"},
            ["'Activity', cell C2: '#REF!'", "cell C3: '1,234'"],
        ),
        (
            {"MCF_E2": 80, "Parameters_C5": 15},
            ["'MCF', cell E2: the value is 80", "'Parameters', cell C5: the value is 15"],
        ),
        ({"Recovery_OX_C4": -1}, ["'Recovery_OX', cells C3:C4: the value is -1"]),
        ({"Parameters_C23": 20}, ["'Parameters', cell C23"]),
        ({"Activity_D2": "=1+1"}, ["cell D2: the formula has no stored value"]),
        ({"Activity_B3": 1960}, ["cell B3: the year is '1960'"]),
        ({"Activity_F1": "Share"}, ["'% to SWDS' is missing"]),
    ],
)
def test_bad_cells_are_refused_together(read, changes, expected):
    with pytest.raises(InputError) as caught:
        read(workbook(), **changes)
    assert len(caught.value.problems) == len(expected)
    assert all("model.xlsx" in problem for problem in caught.value.problems)
    for phrase in expected:
        assert phrase in str(caught.value)


def test_a_missing_sheet_is_named(read):
    book = workbook()
    del book["MCF"]
    with pytest.raises(InputError, match="the sheet 'MCF' is missing"):
        read(book)


def test_other_files_are_not_taken_for_it():
    assert not is_waste_model([Sheet("waste.csv")])
    assert not is_waste_model([Sheet("waste.xlsx", "Parameters"), Sheet("waste.xlsx", "Activity")])


@pytest.mark.parametrize(
    ("changes", "emitted", "words"),
    [
        ({"MCF_E4": 0.9}, 0.9 * FIRST, "receive 90% in 1950"),
        ({"MCF_C4": 0.5}, 1.2 * FIRST, "receive 150% in 1950"),  # 1 + 0.5 × 0.4
        ({"Parameters_C5": None}, 0, "cell C5: this parameter is empty"),
        ({"Parameters_C15": None}, 0, "cell C15: this parameter is empty"),
        ({"Activity_G2": 1.2, "Amnt_Deposited_C2": 1200}, 1.2 * FIRST, "as much as 120.0%"),
    ],
)
def test_what_the_workbook_computes_is_accepted_with_a_warning(
    read, tmp_path, changes, emitted, words
):
    model = read(workbook(emitted=(0, emitted)), **changes)
    assert says(model, "agree in 1950-1951")
    loaded = load(tmp_path / "model.xlsx")
    assert words in " ".join(loaded.all_warnings(run_checks(loaded.inventory)))
    assert (
        main(["new", str(copy := tmp_path / "copy.xlsx"), "--from", str(tmp_path / "model.xlsx")])
        == 0
    )
    assert load(copy).inventory.results.swds.ch4_emitted[1951] == pytest.approx(emitted, abs=1e-9)


def test_a_negative_emission_is_explained_and_not_repeated(read):
    model = read(workbook(emitted=(0, FIRST - 99)), Recovery_OX_C4=99)
    assert model.comparison.loc[1951, "recomputed"] == pytest.approx(0)
    assert says(model, "negative emission") and says(model, "reproduces")
    assert "more methane is recovered than is generated in 1951" in model.warnings[0]


def test_recovery_that_managed_sites_cannot_supply_comes_from_the_others(read):
    model = read(workbook(), MCF_C4=0.9, MCF_E4=0.1, Recovery_OX_C4=0.2 * FIRST)
    emitted = model.inventory.results.by("category").loc[1951]
    assert list(emitted) == pytest.approx([0, (0.9 * 0.4 - 0.1) * FIRST])
    (warning,) = map(model.locate, model.inventory.results.warnings)
    assert "sheet 'Recovery_OX'" in warning and "than managed sites generate" in warning


def test_sample_years_after_a_users_data_are_not_reported(read):
    book = workbook(last=1960, example=True)
    for row in range(2, 6):  # 1950 to 1953 have half the sample's population
        for sheet, columns in (("Activity", "CE"), ("Amnt_Deposited", "CDEFGHJK")):
            for column in columns:
                book[sheet][f"{column}{row}"].value /= 2
    model = read(book)
    assert model.inventory.year == 1953
    assert "for the population, 1954-1960 still have the sample" in model.warnings[0]
    assert set(model.inventory.results.origins.filter(like="industrial › ", axis=0).origin) >= {
        "sample"
    }


def test_a_unit_that_the_formulas_do_not_convert_gets_a_warning(read):
    model = read(workbook(), Activity_C1="Population (thousands)")
    assert "do not convert units" in model.warnings[0]
    model = read(workbook(), Amnt_Deposited_B9="All amounts in tonnes")
    assert "row 9 says 'All amounts in tonnes'" in model.warnings[0]


def test_a_fraction_typed_in_a_cell_with_the_format_percent_gets_a_warning(read):
    model = read(workbook(last=1950), Activity_F2=0.005, Amnt_Deposited_C2=10)
    assert "cell F2: the share to SWDS is at most 0.5%" in model.warnings[0]


def test_an_error_in_the_column_inert_changes_no_result(read):
    assert says(read(workbook(), Amnt_Deposited_K2="#DIV/0!"), "agree in 1950-1951")


def test_a_number_that_is_shown_in_thousands_gets_a_warning(read):
    book = workbook()
    book["Amnt_Deposited"]["I3"].number_format = "#,##0.0,"
    (warning,) = read(book, Amnt_Deposited_I3=1500).warnings
    assert "sheet 'Amnt_Deposited', cell I3: the cell contains '1500'" in warning


def test_na_among_values_gets_a_warning(read):
    (warning,) = read(workbook(), Amnt_Deposited_I2="NA", Amnt_Deposited_I3=15).warnings
    assert "sheet 'Amnt_Deposited', cell I2: NA is read as 0" in warning
    assert not read(workbook(), Amnt_Deposited_I2="NO", Amnt_Deposited_I3=15).warnings
    assert not read(workbook(), Amnt_Deposited_I2="NA").warnings
    # Recovery does not apply until it starts.
    assert not read(workbook(), Recovery_OX_C3="NA", Recovery_OX_C4=1).warnings
