import numpy as np
import pytest
from numpy.testing import assert_allclose

from wasteguide.equations import equation
from wasteguide.inventory import Industrial, Municipal, Series
from wasteguide.inventory.categories.disposal.activity import DESTINATIONS, municipal_flow
from wasteguide.inventory.categories.disposal.industry import industrial_deposits
from wasteguide.inventory.categories.disposal.inputs import ROUTES
from wasteguide.inventory.origins import Ledger

TOWN = {"generated": 100, "composition": {"food": 0.5, "paper": 0.2}, "to_swds": 0.8}


@pytest.fixture
def ledger():
    return Ledger(np.array([2000, 2001]), {})


def flow_of(ledger, **given):
    return municipal_flow(Municipal(**given), ("municipal",), ledger, "2006")


def test_waste_from_population_follows_its_equation_and_tables_2_1_and_2_3(ledger):
    deposited = flow_of(ledger, defaults_from="Western Africa", population=4e6)["deposited"]
    total = equation("AD1").value(population=4e6, per_person=0.29, to_swds=0.69)
    assert_allclose([*sum(deposited.values()), total], 800.4)
    assert_allclose(deposited["food"], 0.404 * total)  # the row sums to 59.6%, and is not scaled
    assert_allclose(deposited["inert"], 0.444 * total)
    assert not ledger.problems


def test_a_blank_is_told_apart_from_a_type_that_table_2_3_does_not_list(ledger):
    flow_of(ledger, defaults_from="Western Europe", population=1e6)
    absent, blank = ledger.notes
    assert "no column for: garden, nappies" in absent
    assert "no share for: textiles. These shares are unknown" in blank


def test_diversion_comes_before_the_share_sent_to_swds(ledger):
    flow = flow_of(ledger, **TOWN, diverted={"recycled": {"paper": 0.75}})
    assert_allclose(flow["recycled"]["paper"], 15)
    assert {m: mass[0] for m, mass in flow["deposited"].items()} == pytest.approx(
        {"food": 40, "paper": 4, "inert": 24}
    )


def test_the_flow_balances_for_each_material_and_year(ledger):
    rng = np.random.default_rng(9)
    materials = ("food", "paper", "inert")
    diverted = {
        route: {m: {2000: rng.uniform(0, 0.2), 2001: rng.uniform(0, 0.2)} for m in materials}
        for route in ROUTES
    }
    flow = flow_of(ledger, **TOWN, diverted=diverted)
    for material, generated in zip(materials, (50, 20, 30), strict=True):
        assert_allclose(sum(flow[place][material] for place in DESTINATIONS), generated)


def test_more_inert_waste_than_was_given_is_noted(ledger):
    flow_of(ledger, **TOWN | {"composition": {"food": 0.5, "inert": 0.2}})
    assert "sum to 0.7" in ledger.notes[0]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"per_person": 0.3}, "not both"),
        ({"generated": None}, "give the population"),
        ({"generated": None, "population": 1e6, "per_person": 290}, "write 560 kg as 0.56"),
        ({"generated": Series({2001: 1, 2002: 9}, before="trend")}, "The value was extrapolated"),
        ({"to_swds": 80}, "write 80% as 0.8"),
        ({"composition": {}}, "name a region"),
        ({"composition": {"food": 0.7, "paper": 0.4}}, "sum to 1.1"),
        ({"composition": {"papr": 0.1}}, "Did you mean 'paper'"),
        ({"composition": {}, "defaults_from": "Westen Africa"}, "Western Africa"),
        ({"diverted": {"recyled": {"paper": 0.1}}}, "Did you mean 'recycled'"),
        ({"diverted": {r: {"paper": 0.6} for r in ROUTES[:2]}}, "paper diverted sum to 1.2"),
        (
            {"diverted": {"recycled": {"paper": 0.1}}, "to_swds": None, "defaults_from": "Africa"},
            "remaining waste, after diversion,",
        ),
    ],
)
def test_bad_municipal_input_is_refused(ledger, change, message):
    flow_of(ledger, **TOWN | change)
    assert message in "\n".join(ledger.problems)


def test_industrial_waste_follows_its_equation(ledger):
    stated = equation("AD2").value(activity=120, rate=2.5, to_swds=0.4)
    for given in ({"activity": 120, "rate": 2.5}, {"generated": 300}):
        found = industrial_deposits(Industrial(**given, to_swds=0.4), ("industrial",), ledger)
        assert_allclose([*found, stated], 120)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"activity": 1, "to_swds": 1}, "give the activity and the rate"),
        ({"generated": 1, "rate": 1, "to_swds": 1}, "not both"),
        ({"generated": 1}, "to_swds: there is no default"),
    ],
)
def test_bad_industrial_input_is_refused(ledger, given, message):
    industrial_deposits(Industrial(**given), ("industrial",), ledger)
    assert message in "\n".join(ledger.problems)


@pytest.mark.parametrize("paper", [0.41, 0.42])
def test_a_composition_up_to_2_percent_over_is_scaled_down(ledger, paper):
    flow = flow_of(ledger, **TOWN | {"composition": {"food": 0.6, "paper": paper}})
    assert_allclose(flow["generated"]["food"], 60 / (0.6 + paper))
    assert_allclose(sum(flow["generated"].values()), 100)
    assert not ledger.problems and "treated as rounding" in ledger.notes[0]


def test_a_whole_composition_gets_no_note(ledger):
    flow_of(ledger, **TOWN | {"composition": {"food": 0.7, "paper": 0.2, "glass": 0.1}})
    assert ledger.notes == ledger.problems == []


@pytest.mark.parametrize(("to_swds", "warned"), [(0.85, False), (0.86, False), (0.88, True)])
def test_the_default_share_composted_of_a_village(ledger, to_swds, warned):
    """Table 2.1 composts 15% in Western Europe. A shortfall of up to 2% is rounding."""
    given = {"generated": 2, "to_swds": to_swds, "default_composting": True}
    flow = flow_of(ledger, defaults_from="Western Europe", **given)
    assert_allclose(sum(flow["composted"].values()), 2 * (1 - to_swds))
    assert bool(ledger.warnings) == warned


def test_the_activity_behind_table_2_2_may_be_an_index(ledger):
    waste = Industrial(defaults_from="Finland", activity={2000: 1, 2001: 1.1}, to_swds=1)
    found = industrial_deposits(waste, ("industrial",), ledger)
    assert_allclose(found, [15281 + 1420, (15281 + 1420) * 1.1])
