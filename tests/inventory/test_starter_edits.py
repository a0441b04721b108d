"""What happens when a compiler replaces the values of a starting inventory, one at a time."""

from dataclasses import replace
from datetime import date

import pytest

from tests.inventory.test_starter import DOMESTIC, MUNICIPAL, changed, items, warnings
from wasteguide.defaults import population
from wasteguide.inventory import Series
from wasteguide.inventory.paths import flatten
from wasteguide.inventory.review.checks import run_checks
from wasteguide.inventory.review.crt import common_tables
from wasteguide.inventory.scenarios import Composting, Scenario, baseline
from wasteguide.inventory.starter import starting_inventory

KENYA = starting_inventory("Kenya", "tropical-dry", last_year=2020)
RURAL = ("burning", "Rural waste")
CENSUS = Series({y: 0.9 * n for y, n in population.people("KEN").items()}, "The census")


def tonnage(gg):
    return Series({2020: gg}, "Weighed", before="driver", driver="urban population")


@pytest.mark.parametrize(
    ("changes", "place", "words"),
    [
        ({(*MUNICIPAL, "urban_share"): 1}, (*RURAL, "share"), "some waste is counted twice"),
        ({(*MUNICIPAL, "urban_share"): 0.45}, (*RURAL, "share"), "some waste is counted twice"),
        ({(*MUNICIPAL, "generated"): tonnage(4000)}, (*RURAL, "share"), "includes rural waste"),
        ({(*MUNICIPAL, "per_person"): 0.18}, (*RURAL, "per_person"), "still uses the default"),
        ({(*MUNICIPAL, "composition", "food"): 1}, (*RURAL, "share"), "your own composition"),
        ({(*MUNICIPAL, "population"): CENSUS}, (*RURAL, "population"), "still the UN's 52,217,334"),
        ({(*DOMESTIC, "population"): CENSUS}, (*MUNICIPAL, "population"), "still the UN's"),
        ({("last_year",): date.today().year}, ("last_year",), "a projection"),
    ],
)
def test_a_change_in_one_place_is_questioned_in_the_other(changes, place, words):
    assert warnings(KENYA) == []
    assert any(w.path == place and words in w.text for w in warnings(changed(KENYA, changes)))


def test_the_questions_stop_when_every_copy_is_changed_or_confirmed():
    share = replace(flatten(KENYA)[*RURAL, "share"], source="The census")
    changes = {(*path, "population"): CENSUS for path in (MUNICIPAL, DOMESTIC, RURAL)}
    changes |= {(*MUNICIPAL, "generated"): tonnage(4000), (*RURAL, "share"): share}
    assert warnings(changed(KENYA, changes)) == []
    later = changed(KENYA, {("last_year",): 2050, ("reporting_year",): 2020})
    assert warnings(later) == []


def test_a_tonnage_follows_the_urban_people_and_is_judged_for_them():
    inventory = changed(KENYA, {(*MUNICIPAL, "generated"): tonnage(4000)})
    people, urban = population.people("KEN"), population.urban_share("KEN")
    expected = 4000 * people[1990] * urban[1990] / (people[2020] * urban[2020])
    assert inventory.results.used[*MUNICIPAL, "generated"].values[40] == pytest.approx(expected)
    assert not any("each person generates" in warning for warning in warnings(inventory))
    in_megatonnes = changed(KENYA, {(*MUNICIPAL, "generated"): tonnage(4)})
    assert any("each person generates" in warning for warning in warnings(in_megatonnes))


def test_composting_for_which_no_waste_is_left_is_not_estimated_everywhere():
    assert "5.B.1 Composting" not in items(KENYA)  # its default share is only 0.01
    inventory = changed(KENYA, {(*MUNICIPAL, "to_swds"): 1})
    assert "5.B.1 Composting" in items(inventory) and not inventory.results.treated
    assert common_tables(inventory).by_address("Table5", 2020)["D16"] == "NE"
    assert any("does not go to SWDS" in warning for warning in warnings(inventory))


def test_a_scenario_starts_from_an_inventory_with_no_waste_left_to_compost():
    base = baseline(changed(KENYA, {(*MUNICIPAL, "to_swds"): 1}))
    plan = Scenario(base, {"Plant": Composting(start=2030, share=0.3, materials="food")})
    food = base.results.landfills["Country"].deposited["food"]
    composted = plan.inventory.results.by("category", "treated")["5.B.1"]
    assert composted[2050] == pytest.approx(0.3 * food[-1]) and composted[2029] == 0


def test_sludge_under_a_name_of_the_user_s_is_not_listed_as_missing():
    stream = ("regions", "Country", "streams", "Sewage sludge")
    given = {(*stream, "deposited"): 5, (*stream, "doc"): 0.05, (*stream, "k"): 0.1}
    assert set(items(KENYA)) - set(items(changed(KENYA, given))) == {"5.A Sludge at disposal sites"}


def test_table_6_5_does_not_say_whether_plants_are_advanced():
    germany = starting_inventory("Germany", "temperate-wet", last_year=2020)
    by_table = changed(germany, {(*DOMESTIC, "protein_supply"): 38})
    by_survey = changed(by_table, {(*DOMESTIC, "pathways", "aerobic_secondary", "share"): 1})
    cells = [common_tables(i).by_address("Table5.D", 2020) for i in (by_table, by_survey)]
    assert [(found["I10"], found["O12"]) for found in cells] == [("NE", "NE"), ("NA", 0)]


def test_a_key_of_the_user_s_is_reported_with_its_reason():
    def said(inventory):
        frame = common_tables(inventory).frames(2020)["Table5.D"]
        findings = [found for check in run_checks(inventory) for found in check.findings]
        return " ".join(frame.attrs["keys"]), " ".join([*frame.attrs["advice"], *findings])

    bare = changed(KENYA, {("reporting", "notation", "5.D.2"): "IE"})
    assert all(
        words in said(bare)[1] for words in ("Give the reason", "IE for 5.D.2 has no reason")
    )
    keys, advice = said(changed(bare, {("reporting", "reasons", "5.D.2"): "It is in 5.D.1."}))
    assert "IE in 5.D.2: It is in 5.D.1." in keys and "reason" not in advice
    assert "give" not in keys.replace("given", "")  # the advice stays out of the submission
