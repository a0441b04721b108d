"""Invented files that an earlier release misread or refused. Each stands for a kind of fault.

The right values were calculated independently of this package.
"""

import html
import io
import json
import math
import re
import shutil
from pathlib import Path
from zipfile import ZipFile

import pandas as pd
import pytest

from wasteguide.files.deposits import estimate_file
from wasteguide.files.inventories import load

DATA = Path(__file__).parent / "data"
FOOD_AND_PAPER = 1.0724  # Gg CH4 in 2020
SENEGAL = 668.4  # Gg CO2e in 2020
# Nine regions deposit 10 Gg of each of eight streams for four years, with a mean MCF of 0.66.
DOC_AND_K = [
    (0.15, 0.085),
    (0.2, 0.065),
    (0.4, 0.045),
    (0.43, 0.025),
    (0.24, 0.045),
    (0.24, 0.065),
    (0.05, 0.085),
    (0.15, 0.065),
]
NINE_REGIONS = (
    28 * 90 * 0.5 * 0.66 * 2 / 3 * sum(doc * (1 - math.exp(-4 * k)) for doc, k in DOC_AND_K)
)


def methane(food, paper, years):
    """The emission after equal yearly deposits in a wet tropical climate, by a closed form."""
    streams = ((food, 0.15, 0.4), (paper, 0.4, 0.07))
    return sum(
        mass * doc * 0.5 * 0.6 * 2 / 3 * (1 - math.exp(-k * years)) for mass, doc, k in streams
    )


@pytest.fixture
def swds(cli):
    def run(name, *options, climate="tropical-wet"):
        done = cli("swds", DATA / name, "--climate", climate, "--format", "csv", *options)
        return done, None if done.status else pd.read_csv(io.StringIO(done.out)).ch4_emitted.iloc[
            -1
        ]

    return run


@pytest.fixture
def run(cli, tmp_path):
    def run(name, *options):
        done = cli("run", DATA / f"{name}.xlsx", "--out", tmp_path, "--draws", 100, *options)
        return done, None if done.status else pd.read_csv(tmp_path / "swds.csv", index_col="year")

    return run


@pytest.mark.parametrize(
    ("name", "emitted"),
    [
        ("unit-row-toneladas.csv", FOOD_AND_PAPER),
        ("unit-column-left.csv", FOOD_AND_PAPER),
        ("spanish.csv", FOOD_AND_PAPER),
        ("footnotes.csv", FOOD_AND_PAPER),
        ("header-footnote.csv", FOOD_AND_PAPER),
        ("year-star.csv", FOOD_AND_PAPER),
        ("total-and-percent.csv", methane(260, 104, 1)),
        ("long-format.csv", methane(52, 18, 1)),
        ("two-row-header.xlsx", methane(52, 18, 2)),
        ("format-in-last-column.xlsx", methane(1, 0, 1)),
    ],
)
def test_a_table_is_read(swds, name, emitted):
    done, found = swds(name)
    assert (found, done.warnings) == (pytest.approx(emitted, abs=5e-5), [])


def test_a_header_that_starts_with_total_is_kept(swds):
    done, found = swds("total-industrial.csv")
    (warning,) = done.warnings
    assert found == pytest.approx(1.1502, abs=5e-5) and "factor of 15" in warning


@pytest.mark.parametrize("name", ["long-export.csv", "eurostat-row.tsv"])
def test_a_download_is_read(swds, name):
    assert swds(name, climate="temperate-wet")[1] == pytest.approx(2.996121, abs=5e-7)


def test_a_strict_workbook_is_read():
    found = estimate_file(DATA / "strict-namespaces.xlsx", "tropical-wet").inputs
    assert list(found.waste[:, 0]) == [52.0005, 18]


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("unit-row-tons.csv", r"row 2, column B \('tons'\).*more than one meaning"),
        ("title-thousands-header-t.csv", r"milliers de tonnes.*does not agree with.*'food \(t\)'"),
        ("colon-missing.tsv", "row 2, column D.*unknown, not zero. Give an estimate.$"),
        ("stock.csv", "cumulative total.*deposited in each year"),
    ],
)
def test_a_table_is_refused_once_with_its_cause(swds, name, words):
    (error,) = swds(name)[0].errors
    assert re.search(words, error) and "bulk'." not in error


@pytest.mark.parametrize("name", ["unit-row-tons.csv", "one-header-without-unit.csv"])
def test_the_option_settles_a_unit(swds, name):
    done, found = swds(name, "--unit", "t")
    assert (found, done.warnings) == (pytest.approx(FOOD_AND_PAPER, abs=5e-5), [])


def test_one_header_without_a_unit(swds):
    assert "paper has no unit" in swds("one-header-without-unit.csv")[0].warnings[0]


@pytest.mark.parametrize(
    ("name", "co2e", "words"),
    [
        ("one-share-typed", 388.6, "cell D10.*paper, wood, textiles.*388.6.*668.4"),
        ("percent-label-fraction", 6.684, "cell D9: Share to SWDS.*read as 0.69%"),
        ("tonnes-in-gg-rows", 735_873, "food › deposited.*650,000 Gg"),
        ("population-in-thousands", 0.6684, "population.*8,277 people"),
        ("typed-over-default", SENEGAL, "cell E7: Waste per person.*column Default"),
        ("form-share-NA", 0, "cell D5: Share to SWDS: NA"),
    ],
)
def test_a_likely_mistake_keeps_its_value_and_gets_a_warning(run, tmp_path, name, co2e, words):
    done, table = run(name)
    assert table.co2e[2020] == pytest.approx(co2e, rel=1e-4)
    assert re.search(words, done.warnings[0])
    page = html.unescape((tmp_path / "report.html").read_text(encoding="utf-8"))
    first = page[: page.index('class="lead"')]
    assert re.findall("<li>(.*?)</li>", first) == [
        w.removeprefix("Warning: ") for w in done.warnings
    ]


@pytest.mark.parametrize(
    ("name", "year", "emitted"),
    [
        ("form-control", 2020, 3.268054),
        ("form-cover-no", 2020, 3.268054),
        ("form-cover-by-year", 2020, 4.902081),
        ("wm-control", 2009, 4.173506),
        ("wm-unused-blank", 2009, 4.173506),
        ("wm-labels-zeroed", 2009, 4.173506),
        ("wm-growth-column", 2009, 4.173506),
        ("wm-summary-under-results", 2009, 4.173506),
        ("wm-thirds", 2009, 3.057510),
        ("wm-filled-to-2006", 2006, 3.494029),
        ("wm-closed-site", 2006, 2.587683),
        ("wm-closed-site", 2009, 1.420150),
    ],
)
def test_a_workbook_is_read(run, name, year, emitted):
    done, table = run(name)
    assert (table.ch4_emitted[year], done.warnings) == (pytest.approx(emitted, abs=5e-7), [])
    assert ("agree in 2000-2009" in done.out) == name.startswith("wm")


@pytest.mark.parametrize(
    ("name", "co2e", "note"),
    [
        ("milliers", SENEGAL, ""),
        ("recovery-in-tonnes", SENEGAL - 0.2 * 28, ""),
        ("sites-33.3", SENEGAL * (1 + 0.8 + 0.4) / 3 / 0.6, "sum to 0.999"),
    ],
)
def test_senegal_as_people_fill_it_in(run, name, co2e, note):
    done, table = run(name)
    assert (table.co2e[2020], done.warnings) == (pytest.approx(co2e, rel=1e-4), [])
    assert note in done.out


def test_a_composition_that_is_rounded_loses_no_waste(run):
    done, table = run("composition-100.1")
    assert "sum to 1.001" in done.out and not done.warnings
    assert table.deposited[2020] == pytest.approx(8277 * 0.29 * 0.69)


def test_a_region_is_the_same_with_its_accents():
    (region,) = load(DATA / "region-accent.xlsx").inventory.regions.values()
    assert region.streams["food"].doc.values == 0.2


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("percent-as-metered", "sheet 'Recovery', cell CC4: 20% is a percentage"),
        ("wm-sheets-translated", "'Parameters' is missing and the sheet 'Activity' is missing"),
    ],
)
def test_a_workbook_is_refused_once_with_its_cause(run, name, words):
    (error,) = run(name)[0].errors
    assert words in error


def test_a_waste_model_reports_its_last_year_with_data_or_any_other(run, tmp_path):
    assert ", 2006: 97.83 Gg CO2e" in run("wm-filled-to-2006")[0].out  # 3.494029 × 28
    assert "Reporting tables for 2006" in (tmp_path / "report.html").read_text(encoding="utf-8")
    assert ", 2009: 39.76 Gg CO2e" in run("wm-closed-site", "--year", 2009)[0].out  # 1.420150 × 28
    assert "--year: the inventory covers 2000-2009" in run("wm-control", "--year", 2010)[0].err


def test_sample_values_are_not_called_yours(run, tmp_path):
    done, table = run("wm-sample-values-left")
    assert table.ch4_emitted[2009] == pytest.approx(18.052054, abs=5e-7)
    assert "GDP" in done.warnings[0]
    row = re.search(
        "industrial › activity.*?</tr>", (tmp_path / "report.html").read_text("utf-8"), re.S
    )[0]
    assert "Sample value" in row and "Yours" not in row


def test_gas_is_recovered_at_managed_sites(run):
    row = run("wm-recovery-split")[1].loc[2009, ["ch4_emitted.5.A.1", "ch4_emitted.5.A.2"]]
    assert list(row) == pytest.approx([1.086753, 0.834701], abs=5e-7)


def test_a_column_of_growth_is_not_the_population():
    loaded = load(DATA / "wm-growth-column.xlsx")
    assert loaded.inventory.regions["Country"].municipal.population.values == 1e6
    assert "'Population growth') is not an input" in " ".join(loaded.waste_model.explanations)


@pytest.mark.parametrize(
    ("name", "co2e"),
    [
        ("nine-regions", NINE_REGIONS),
        ("14-regions", 14 * SENEGAL * (1 + 0.5 + 0.8 + 0.4 + 0.6) / 5 / 0.6),
        pytest.param("200-regions", 200 * SENEGAL, marks=pytest.mark.slow),
    ],
)
def test_no_formula_is_too_long_for_excel(run, tmp_path, name, co2e):
    table = run(name)[1]
    with ZipFile(tmp_path / "results.xlsx") as book:
        sheets = [book.read(part) for part in book.namelist() if "worksheets/sheet" in part]
    assert max(len(text) for sheet in sheets for text in re.findall(rb"<f>([^<]*)", sheet)) <= 8192
    stored = float(re.findall(rb"<v>([^<]*)", sheets[1])[-1])  # the last cell of Results
    assert stored == pytest.approx(table.co2e.iloc[-1])
    assert stored == pytest.approx(co2e, rel=1e-4)


@pytest.fixture
def swiss(cli):
    def run(path):
        done = cli("swiss", DATA / path, "--format", "json")
        return done, json.loads(done.out)["years"][0]

    return run


@pytest.mark.parametrize(
    ("name", "volume"),
    [
        ("german-log", 3360),
        ("date-and-time-columns", 3360),
        ("log-o2-column", 3360),
        ("log-unit-row", 3360 / 24),
    ],
)
def test_a_log_is_read(swiss, name, volume):
    done, year = swiss(f"{name}.toml")
    assert (year["ex_post.volume"], year["ex_post.c_ch4"]) == pytest.approx((volume, 0.12))
    assert ("'O2 (%)') is not used" in done.out) == ("o2" in name)


def test_a_fraction_under_percent_in_a_log(swiss):
    assert "highest reading is 0.12%" in swiss("log-percent-header-fraction.toml")[0].warnings[0]


def test_a_large_log_that_shows_its_decimal_mark_late(swiss, tmp_path):
    times = pd.date_range("2016-01-13", periods=60_000, freq="min").strftime("%Y-%m-%d %H:%M")
    rows = [f"{time};{'950;12' if i < 6000 else '1.050;12,5'};on\n" for i, time in enumerate(times)]
    (tmp_path / "large-log.csv").write_text(
        "time;flow (Nm3/h);CH4 (%);flare\n" + "".join(rows), "utf-8"
    )
    year = swiss(shutil.copy(DATA / "large-log.toml", tmp_path))[1]
    assert year["ex_post.reduction"] == pytest.approx(828.6, abs=0.05)


def test_a_backslash_divides_folders(swiss, tmp_path):
    (tmp_path / "data").mkdir()
    shutil.copy(DATA / "german-log.csv", tmp_path / "data" / "new.csv")
    assert swiss(shutil.copy(DATA / "backslash.toml", tmp_path))[1]["ex_post.volume"] == 3360
