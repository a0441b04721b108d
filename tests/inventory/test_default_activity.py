"""The defaults of a country or region in an inventory, and industrial waste."""

from math import exp

import pytest
from pytest import approx

from wasteguide import InputError
from wasteguide.inventory import Industrial, Inventory, Municipal, Region, Series, Site, Stream
from wasteguide.inventory.categories.disposal import stored_carbon
from wasteguide.inventory.review.checks import run_checks


def results(edition="2019", **region):
    regions = {"A": Region(climate="temperate-wet", **region)}
    return Inventory(name="Test", last_year=2020, edition=edition, regions=regions).results


def people(name, edition="2019", **more):
    return results(edition, municipal=Municipal(defaults_from=name, population=1e7, **more))


def test_edition_2019_builds_the_history_from_its_three_dates():
    assert list(people("Western Europe").swds.ch4_generated[[1990, 2020]]) == approx(
        [82.6, 34.8], abs=0.05
    )
    typed = people("Western Europe", per_person=0.59, to_swds=0.08)
    assert list(typed.swds.ch4_generated[[1990, 2020]]) == approx([15.2, 15.9], abs=0.05)
    assert set(people("Western Europe", "2006").swds.deposited.round(9)) == {2632}


def test_the_origin_says_which_row_was_used():
    source = people("Senegal").origins.source
    assert source["A › municipal › per_person"].startswith("IPCC 2019, Table 2A.1, country Senegal")
    assert "region Western Africa (0.69 in 2000, 0.64 in 2010;" in source["A › municipal › to_swds"]


def test_the_caribbean_takes_the_composition_of_2006():
    found = people("Caribbean")
    assert found.flow("A", 2020).loc["food", "deposited"] == approx(7800 * 0.81 * 0.469)
    assert any("2019 edition has no composition for Caribbean" in note for note in found.notes)


def test_the_urban_share_applies_only_to_a_rate_for_the_urban_population():
    urban, whole = (people(name, urban_share=0.4) for name in ("Senegal", "Niger"))
    assert urban.flow("A", 2020).generated.sum() == approx(1900 * 0.4)
    assert whole.flow("A", 2020).generated.sum() == approx(1800)
    assert urban.warnings == whole.warnings == ()
    assert "urban_share: this input had no effect" in whole.notes[0]
    own = people("Niger", urban_share=0.4, per_person=0.3)
    assert own.flow("A", 2020).generated.sum() == approx(3000 * 0.4)


def test_a_rate_for_the_urban_population_asks_which_people_were_given():
    (warning,) = people("Senegal").warnings
    assert "population: the default waste per person is for the urban population only" in warning
    assert people("Senegal", urban_share=1).warnings == people("Western Africa").warnings == ()
    assert "urban population only" in people("Western Africa").notes[0]


def test_an_implausible_row_reaches_the_checks_only_if_it_is_used():
    def warnings(**own):
        waste = Municipal(defaults_from="Canada", population=3e7, urban_share=0.8, **own)
        regions = {"A": Region(climate="temperate-wet", municipal=waste)}
        inventory = Inventory(name="Test", last_year=2020, edition="2019", regions=regions)
        return [warning for check in run_checks(inventory) for warning in check.warnings]

    assert ["to 0 in 2010" in warning for warning in warnings()] == [True]
    assert warnings(to_swds=0.7) == []


@pytest.mark.parametrize(("edition", "share"), [("2006", 0.15), ("2019", 0.21)])
def test_the_default_share_composted_goes_to_5b_and_leaves_5a_as_it_is(edition, share):
    off, on = (people("Western Europe", edition, default_composting=x) for x in (False, True))
    flow = on.flow("A", 2020).sum()
    assert flow.composted == approx(share * flow.generated)
    assert flow.drop("generated").sum() == approx(flow.generated)
    assert on.biological.ch4_emitted[2020] == approx(flow.composted * 4 / 1000)
    assert on.swds.equals(off.swds) and off.treated == () and on.warnings == ()


def test_no_more_is_composted_than_stays_out_of_the_sites():
    found = people("Western Europe", "2006", default_composting=True, to_swds=0.9)
    assert found.flow("A", 2020).composted.sum() == approx(560)
    assert "this exceeds the share that does not go to SWDS" in found.warnings[0]


@pytest.mark.parametrize(
    ("name", "more", "message"),
    [
        ("Fiji", {}, "neither edition gives a share composted"),
        ("France", {"diverted": {"composted": {"food": 0.1}}, "to_swds": 0.5}, "Keep only one"),
        ("", {"per_person": 1, "to_swds": 1, "composition": {"food": 1}}, "name a country"),
    ],
)
def test_a_default_share_composted_that_cannot_be_used_is_refused(name, more, message):
    with pytest.raises(InputError, match=f"default_composting: .*{message}"):
        people(name, default_composting=True, **more)


def test_the_default_doc_of_industrial_waste_gets_a_warning_until_a_value_is_given():
    waste = Industrial(generated=100, to_swds=1)
    (warning,) = results(industrial=waste).warnings
    assert all(words in warning for words in ("0.15", "0.01", "factor of 15", "by industry"))
    assert results(industrial=waste, streams={"industrial": Stream(doc=0.15)}).warnings == ()
    assert results(industrial=Industrial(generated=0, to_swds=1)).warnings == ()


@pytest.mark.parametrize(
    ("industry", "doc", "docf", "k"),
    [
        ("food_beverages_tobacco", 0.15, 0.7, 0.185),
        ("textile", 0.24, 0.5, 0.06),
        ("wood", 0.43, 0.1, 0.03),
        ("pulp_paper", 0.4, 0.5, 0.06),
        ("construction_demolition", 0.04, 0.1, 0.03),
        ("other", 0.01, 0.5, 0.09),
        ("rubber", 0, 0.5, 0.09),
        ("petroleum_solvents_plastics", 0, 0.5, 0.09),
    ],
)
def test_each_industry_has_its_row_of_table_2_5(industry, doc, docf, k):
    found = results(
        industrial=Industrial(by_industry={industry: 200}, to_swds=0.5),
        sites={
            "managed_anaerobic": Site(share=0, industrial_share=1),
            "unmanaged_shallow": Site(share=1, industrial_share=0),
        },
    )
    by_hand = 100 * doc * docf * (1 - exp(-k)) * 0.5 * 16 / 12
    assert found.swds.ch4_emitted[1951] == approx(by_hand)
    assert found.by("category", "deposited")["5.A.1"][1951] == 100 and found.warnings == ()
    is_wood_product = industry in ("wood", "pulp_paper")
    stored = stored_carbon.harvested_wood(found).added[1950]
    assert stored == approx(100 * doc * (1 - docf) * is_wood_product)


def test_table_2_2_gives_the_amounts_of_2000():
    gdp = Series({1950: 20, 2000: 100, 2020: 150}, between="linear")
    found = results("2006", industrial=Industrial(defaults_from="Finland", activity=gdp))
    deposited = found.by("stream", "deposited")
    assert list(deposited.loc[2000]) == approx([15281 * 0.61, 1420 * 0.61])
    assert deposited.industrial_other[1950] == approx(15281 * 0.2 * 0.77)
    assert found.warnings == ()
    own = results(industrial=Industrial(defaults_from="Japan", by_industry={"wood": 100}))
    assert (
        own.swds.deposited[2000] == approx(25) and "no amount from IPCC Table 2.2" in own.notes[0]
    )
    constant = results(industrial=Industrial(defaults_from="China", to_swds=0.1))
    assert constant.swds.deposited[1950] == approx(100428)
    assert ["every year" in constant.warnings[0], "mining" in constant.warnings[1]] == [True] * 2


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"by_industry": {"wood": 1}, "generated": 1}, "either by industry or as a whole"),
        ({"by_industry": {"textiles": 1}}, "Did you mean 'textile'"),
        ({"defaults_from": "Senegal"}, "Table 2.2 has no row for Senegal"),
        ({"defaults_from": "Japan", "activity": 0}, "above 0 in 2000"),
    ],
)
def test_bad_industrial_waste_is_refused(given, message):
    with pytest.raises(InputError, match=message):
        results(industrial=Industrial(to_swds=1, **given))
