"""An inventory continued by stated rules."""

from dataclasses import replace

import pytest
from numpy.testing import assert_allclose

from wasteguide import InputError
from wasteguide.inventory import Inventory, Municipal, Region, Series, Stream, Treatment, examples
from wasteguide.inventory.scenarios import Follow, Growth, Scenario, assumptions, baseline

FOOD = ("regions", "Town", "streams", "food", "deposited")


def town(deposited=None, **parts):
    deposited = deposited or Series({2000: 60, 2020: 100}, "Weighed", between="linear")
    region = Region(climate="tropical-wet", streams={"food": Stream(deposited=deposited)})
    return Inventory(
        name="Test", first_year=2000, last_year=2020, regions={"Town": region}, **parts
    )


@pytest.mark.parametrize(
    ("rule", "in_2025", "in_2050", "words"),
    [
        ("constant", 100, 100, "held constant"),
        ("zero", 0, 0, "taken as zero"),
        ("trend", 110, 160, "extrapolated"),
        (Growth(0.03), 100 * 1.03**5, 100 * 1.03**30, "+3.00% per year"),
        (Follow(Series({2020: 4, 2050: 10}, "GDP")), 125, 250, "in proportion to GDP"),
        ({2030: 200, 2050: 50}, 150, 50, "your values for 2030, 2050"),
        (Series({2030: 80}, "Plan", after="constant"), 90, 80, "your values for 2030 (Plan)"),
    ],
)
def test_each_rule_gives_its_values_and_is_listed(rule, in_2025, in_2050, words):
    longer = baseline(town(), rules={"Town > streams > food > deposited": rule})
    assert_allclose(longer.results.used[FOOD].values[[25, 50]], [in_2025, in_2050])
    assert longer.results.used[FOOD].source.startswith("Weighed")
    row = assumptions(longer).loc["Town › streams › food › deposited"]
    assert (row.reported, row.projected, row.rule) == (100, pytest.approx(in_2050), words)
    assert (longer.year, longer.last_year) == (2020, 2050)


def test_a_series_with_no_rule_is_refused_by_name():
    with pytest.raises(InputError, match="food › deposited: the data end in 2020.*otherwise="):
        baseline(town())


def test_a_general_rule_applies_only_after_an_inputs_own_data():
    table = assumptions(baseline(examples.senegal(), otherwise="trend"))
    row = table.loc["Senegal › municipal › population"]
    assert row.rule == "your data: 2021-2030; extrapolated: 2031-2050"
    assert row.projected == pytest.approx(11_778e3 + 2 * (11_778e3 - 8_277e3))
    assert table.rule["Senegal › municipal › to_swds"] == "the same in all years"


def test_a_population_that_stops_growing_gets_a_warning():
    warnings = Scenario(baseline(examples.senegal(), otherwise="trend"), {}).warnings
    assert [w.path[0] for w in warnings] == ["burning", "wastewater"]
    assert "held constant in 2031-2050" in warnings[0]


@pytest.mark.parametrize("edition", ["2006", "2019"])
def test_a_rule_for_any_input_leaves_the_past_alone(edition):
    """Defaults included, although one share of a composition takes the defaults from the others."""
    old = examples.senegal()
    fires = {"Senegal": replace(old.regions["Senegal"], municipal=replace(
        old.regions["Senegal"].municipal, to_swds=0.6, diverted={"open_burned": {"all": 0.2}}
    ))}  # fmt: skip
    streets = replace(
        old.burning["Hospitals"], waste="", practice="", burned=None, origin="share_open_burned"
    )
    old = replace(old, edition=edition, regions=fires, burning={**old.burning, "Streets": streets})
    refused = []
    for path in old.results.used:
        try:
            new = baseline(old, 2025, rules={path: "constant"}, otherwise="constant")
        except InputError as error:
            assert ("urban share determines" if "groups" in path else "There is no input") in str(
                error
            )
            refused += path[-1:] * ("groups" not in path)
            continue
        assert_allclose(new.results.total.loc[:2020], old.results.total, rtol=1e-12)
    assert set(refused) <= {"protein_nitrogen", "mcf", "n2o_factor", "nitrogen_removed"}
    assert len(refused) < len(old.results.used) / 10


def test_a_countrys_rate_for_all_its_people_stays_so_under_a_rule():
    waste = Municipal(defaults_from="France", population=6e7, urban_share=0.5)
    region = Region(climate="temperate-wet", municipal=waste)
    old = Inventory(name="Test", last_year=2020, edition="2019", regions={"All": region})
    assert ("regions", "All", "municipal", "urban_share") not in old.results.used
    new = baseline(old, rules={"All › municipal › per_person": Growth(0.01)})
    deposited = new.results.swds["deposited"]
    assert deposited[2030] == pytest.approx(old.results.swds["deposited"][2020] * 1.01**10)


def test_a_series_follows_the_rule_of_its_driver():
    waste = Series({2010: 50}, before="driver", after="driver", driver="gdp")
    old = town(waste, drivers={"gdp": Series({1990: 1, 2020: 4}, between="linear")})
    with pytest.raises(InputError, match="drivers › gdp: the data end in 2020"):
        baseline(old)
    new = baseline(old, rules={"drivers > gdp": Growth(0.02)})
    assert new.results.used[FOOD].values[-1] == pytest.approx(50 * 4 / 3 * 1.02**30)


def test_a_rule_that_would_reach_the_past_through_a_driver_is_refused():
    waste = Series({2000: 50, 2030: 90}, between="driver", after="driver", driver="gdp")
    old = town(waste, drivers={"gdp": Series({2000: 1, 2050: 4}, between="linear")})
    with pytest.raises(InputError, match="food › deposited: the emissions before 2021 would"):
        baseline(old, rules={"drivers > gdp": "constant"})
    new = baseline(old, rules={"drivers > gdp": "constant", FOOD: "constant"})
    assert_allclose(new.results.total.loc[:2020], old.results.total)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"until": 2020}, "after the reporting year, 2020"),
        ({"otherwise": "zero"}, "Choose from: constant, trend"),
        ({"rules": {"Town > streams > food > deposit": "trend"}}, "Did you mean 'Town › streams"),
        ({"rules": {"Town > climate": "trend"}}, "no input 'Town › climate' with a number"),
        ({"rules": {FOOD: "trnd"}}, "Did you mean 'trend'"),
        ({"rules": {FOOD: 0.02}}, r"0.02 is not a rule.*Growth\(0.02\)"),
        ({"rules": {FOOD: {2015: 1, 2050: 2}}}, "2015, but the past cannot change"),
        ({"rules": {FOOD: {2030: 1}}}, "no value for 2031-2050"),
        ({"rules": {FOOD: Follow({2020: 1, 2040: 2})}}, "no value for 2041-2050"),
    ],
)
def test_a_wrong_rule_is_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        baseline(town(), **arguments)


def test_a_percentage_as_growth_and_a_trend_below_zero_are_refused():
    with pytest.raises(InputError, match="write 2% as 0.02"):
        Growth(2)
    plant = Treatment(kind="composting", treated=Series({2000: 30, 2020: 10}, between="linear"))
    with pytest.raises(InputError, match="Plant › treated.*extrapolated: choose another rule"):
        baseline(town(treatments={"Plant": plant}), otherwise="trend")
