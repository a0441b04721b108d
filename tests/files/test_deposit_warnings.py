from pathlib import Path

import pytest

from tests import published_tables
from wasteguide import cli
from wasteguide.files.deposits import estimate_file
from wasteguide.inventory.thresholds import MOST_WASTE

UNITED_STATES = Path(__file__).parents[2] / "examples" / "united-states.csv"


@pytest.fixture
def table(tmp_path):
    def table(header, row, years=range(1970, 2021)):
        lines = [f"year,{header}", *(f"{year},{row}" for year in years)]
        (path := tmp_path / "t.csv").write_text("\n".join(lines), encoding="utf-8")
        return path

    return table


@pytest.mark.parametrize(
    ("header", "row", "words"),
    [
        ("food,inert", "200000,150000", "waste of 1970 is read as 350,000 Gg"),
        ("food (Mt)", "120000", "120,000,000 Gg"),
        ("food,paper,bulk", "60,39,100", "counted twice"),
        ("food,paper,Total", "60,30,100", "row 2, column D: the total of 1970 is 100 Gg"),
        ("food (t),Total", "60,100", "is 0.1 Gg, but the columns of waste sum to 0.06 Gg"),
        ("food,Total (t)", "60,60", "is 0.06 Gg, but the columns of waste sum to 60 Gg"),
    ],
)
def test_a_likely_mistake_gets_one_warning(table, header, row, words):
    (warning,) = estimate_file(table(header, row), "tropical-wet").warnings
    assert words in warning


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("food (t)", "350000"),
        ("food,paper,bulk", "60,30,100"),
        ("food,bulk", "0,0"),
        ("food,glass,recovered,Total", "60,39,0,100"),
        ("food (t),paper (kt),Total (t)", "500,2,2500"),
        ("food (t),paper (kt),Total", "500,2,2500"),
        ("food,Total", "60,#REF!"),
        ("food,Total (%)", "60,100"),
        ("food,Total population", "60,5000"),
    ],
)
def test_a_sound_table_gets_none(table, header, row):
    assert estimate_file(table(header, row), "tropical-wet").warnings == ()


def test_the_united_states_landfills_less_than_half_the_limit():
    found = estimate_file(UNITED_STATES, "temperate-wet")
    assert (found.inputs.waste.sum(axis=0) + found.inert).max() < MOST_WASTE / 2
    assert found.warnings == ()


def test_the_command_warns_of_a_short_history_however_far_the_results_run(table, capsys):
    path = table("food,wood", "5,5", range(1990, 2021))
    assert cli.main(["swds", str(path), "--climate=tropical-dry", "--until=2100"]) == 0
    last = capsys.readouterr().err.splitlines()[-1]
    # Table 3.3 gives wood k = 0.025 here, and 30 × 0.025 / ln 2 = 1.08.
    assert last.startswith("Warning: The history is short")
    assert "1.1 half-lives of wood" in last


@pytest.mark.parametrize(("header", "row", "changes", "words"), published_tables.WARNED)
def test_a_wrong_magnitude_gets_one_warning_with_its_column(tmp_path, header, row, changes, words):
    lines = [f"year,{header}", *(f"{y},{changes.get(y, row)}" for y in range(1970, 2021))]
    (path := tmp_path / "t.csv").write_text("\n".join(lines), encoding="utf-8")
    (warning,) = estimate_file(path, "tropical-wet", until=2030).warnings
    assert words in warning and ", column " in warning


def test_a_large_mass_with_no_unit_is_questioned_until_its_unit_is_stated(table):
    path = table("food,paper", "52000,18000")
    (warning,) = estimate_file(path, "tropical-wet").warnings
    assert "70,000 Gg per year" in warning
    assert estimate_file(path, "tropical-wet", unit="Gg").warnings == ()


@pytest.mark.parametrize("name", ["waste-model", "south-africa"])
def test_the_outside_cases_get_no_warning(cases, name):
    confirmed = {"doc.industrial": 0.15}
    assert estimate_file(cases / f"{name}.csv", "temperate-wet", settings=confirmed).warnings == ()


@pytest.mark.parametrize(("title", "words"), published_tables.TITLES)
def test_text_that_contradicts_the_table_gets_a_warning(table, title, words):
    path = table("food (t)", "500")
    text = path.read_text(encoding="utf-8")
    for lines in [(title, text)] + [(text, title)] * ("," not in title):
        path.write_text("\n".join(lines), encoding="utf-8")
        found = estimate_file(path, "tropical-wet").warnings
        assert [words in warning for warning in found] == [True] * bool(words), found


def test_shares_that_are_read_as_masses_get_a_warning(table):
    path = table("food,paper,bulk", "0.6,0.4,52")
    assert "'bulk' sum to 1" in estimate_file(path, "tropical-wet").warnings[0]
    path.write_text("Percentage composition\nyear,food,paper\n2000,60,40", encoding="utf-8")
    assert "names shares" in estimate_file(path, "tropical-wet").warnings[0]


def test_a_section_of_waste_that_is_not_deposited_gets_a_warning(tmp_path):
    text = "type,2000,2001\nLandfilled (t)\nfood,500,500\nComposted (t)\ngarden,90,90"
    (path := tmp_path / "t.csv").write_text(text, encoding="utf-8")
    assert "row 4 ('Composted (t)'): not all" in estimate_file(path, "tropical-wet").warnings[0]
