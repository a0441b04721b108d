"""Which unit a column takes, from its header, the titles and the user's choice."""

import pytest

from wasteguide import InputError
from wasteguide.files.deposits import LAYOUT
from wasteguide.files.swiss.log import read_log
from wasteguide.files.tables import quantities, units
from wasteguide.files.tables.cells import Percent
from wasteguide.files.tables.table import read_table


@pytest.fixture
def path(tmp_path):
    return tmp_path / "t.csv"


@pytest.fixture
def read(path):
    def read(text, **options):
        path.write_text(text, encoding="utf-8")
        return read_table(path, LAYOUT, **options)

    return read


@pytest.mark.parametrize(
    ("text", "unit", "values"),
    [
        # The user's choice is for masses, and leaves a clear unit alone only beside a bare column.
        ("year,food,paper (kg)\n2000,5,7", "t", {"food": 0.005, "paper": 7e-6}),
        ("year,food,paper (tons)\n2000,5,7", "t", {"food": 0.005, "paper": 0.007}),
        ("year,food,mcf\n2000,5,0.8", "t", {"food": 0.005, "mcf": 0.8}),
        # A title gives its unit to the waste, and to methane that has none.
        ("In tonnes\nyear,food,recovered\n2000,5,7", None, {"food": 0.005, "recovered": 0.007}),
        ("In tonnes\nyear,food,recovered (kg)\n2000,5,7", None, {"food": 0.005, "recovered": 7e-6}),
        (",t,t\nyear,food,recovered\n2000,5,7", None, {"food": 0.005, "recovered": 0.007}),
        (",t,\nyear,food,recovered (kg)\n2000,5,7", None, {"food": 0.005, "recovered": 7e-6}),
        (",Gg,%\nyear,food,mcf\n2000,5,80", None, {"food": 5, "mcf": 0.8}),
        # A title's % is for the shares of a total, and for no parameter.
        ("In %\nyear,total (Gg),food,paper\n2000,10,60,40", None, {"food": 6, "paper": 4}),
        ("In %\nyear,total (Gg),food,mcf\n2000,10,100,0.8", None, {"food": 10, "mcf": 0.8}),
        ("year,total (Gg),food,paper\n2000,10,60%,40%", None, {"food": 6, "paper": 4}),
    ],
)
def test_each_column_takes_the_right_unit(read, text, unit, values):
    table = read(text, unit=unit)
    assert {name: table.frame[name].item() for name in values} == pytest.approx(values)


@pytest.mark.parametrize(
    ("text", "unit", "words"),
    [
        ("year,food (kg)\n2000,5", "t", "does not agree with --unit t"),
        ("year,food (kg)\n,t\n2000,5", None, r"does not agree with the unit in 'food \(kg\)'"),
        ("year,food (t)\n2000,50%", None, "50% is a percentage"),
        ("Tonnes were weighed\nyear,food\n2000,5", None, "a column with no unit is read as Gg"),
        ("Cumulative tonnes weighed\nyear,food\n2000,5", None, "cumulative total"),
    ],
)
def test_a_unit_that_may_be_wrong_is_refused(read, text, unit, words):
    with pytest.raises(InputError, match=words):
        read(text, unit=unit)


def test_a_title_with_an_unknown_unit_is_named_once_for_all_its_columns(read):
    with pytest.raises(InputError) as caught:
        read("Unit: m3\nyear,food,recovered (lb),paper\n2000,1,2,3")
    assert sum("m3" in problem for problem in caught.value.problems) == 1


@pytest.mark.parametrize(
    ("title", "header", "count"),
    [("Tonnes", "food (t)", 0), ("Tonnes", "food (kg)", 1), ("Gigagrams", "food", 0)],
)
def test_a_unit_in_a_sentence_gets_a_warning_only_if_it_differs(read, title, header, count):
    table = read(f"{title} were weighed\nyear,{header}\n2000,5")
    assert sum("names a different unit" in warning for warning in table.warnings) == count


def test_a_column_is_bare_if_nothing_states_its_unit(read):
    texts = ("year,food\n2000,5", "year,food (t)\n2000,5", "In tonnes\nyear,food\n2000,5")
    assert [read(text).header.fields["food"].is_bare for text in texts] == [True, False, False]


@pytest.mark.parametrize(
    ("header", "under", "hour"),
    [("time (UTC)", "", 12), ("time", "UTC", 12), ("time", "yyyy-mm-dd hh:mm", 10)],
)
def test_utc_beside_a_time_counts_but_a_format_under_it_does_not(path, header, under, hour):
    rows = [f"{header},flow,ch4,flare", f"{under},Nm3/h,%,", "2020-06-01 12:00,5,40,1"]
    path.write_text("\n".join(rows), encoding="utf-8")
    (time,) = read_log([path], time_zone="Europe/Zurich").frame["time"]
    assert time.tz_convert("UTC").hour == hour


@pytest.mark.parametrize(
    ("title", "stated", "mentioned"),
    [
        ("Waste (t)", ["t"], []),
        ("Waste (thousands, tonnes)", ["thousandstonnes"], []),
        ("Waste (thousand tonnes) at the gate", ["thousandtonnes"], []),
        ("We weighed kg here", [], ["kg"]),
        ("We weighed 500 kg here", [], []),
        ("Since 2005 kg were used", [], ["kg"]),
        ("Tonnes weighed at gate 5", [], ["tonnes"]),
    ],
)
def test_a_title_states_a_unit_or_mentions_it_or_gives_an_amount(title, stated, mentioned):
    assert quantities.in_title(title, units.MASS) == (stated, mentioned)


def test_a_cell_with_no_words_or_no_format_states_nothing():
    assert quantities.stated("per year", "A1") == []
    assert quantities.in_number_format(5.0, units.MASS, "A1") == []


def test_a_percentage_is_formatted_or_typed():
    found = [quantities.is_percentage(cell) for cell in (Percent(0.5), "50%", "50", "%", 0.5)]
    assert found == [True, True, False, False, False]


@pytest.mark.parametrize(
    ("values", "is_suspect"), [([0.01], True), ([0.0101], False), ([0], False), ([], False)]
)
def test_percentages_up_to_1_look_like_fractions(values, is_suspect):
    assert quantities.fractions_under_percent(values, 0.01) == is_suspect
