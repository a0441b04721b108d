from dataclasses import replace
from math import log

import pytest

from wasteguide import InputError
from wasteguide.inventory import (
    Industrial,
    Inventory,
    Municipal,
    Region,
    Reporting,
    Series,
    Stream,
    Uncertainty,
    examples,
)
from wasteguide.inventory.categories.disposal.tiers import (
    FIGURE_3_1,
    choose_tier,
    copied_amounts,
    tier_used,
)


@pytest.mark.parametrize(
    ("data", "key", "parameters", "box", "collect"),
    [
        (True, True, True, 3, False),
        (True, False, True, 3, False),
        (True, True, False, 2, False),
        (True, False, False, 2, False),
        (False, True, True, 3, True),
        (False, True, False, 2, True),
        (False, False, True, 1, False),
        (False, False, False, 1, False),
    ],
)
def test_every_set_of_answers_ends_in_the_box_of_figure_3_1(data, key, parameters, box, collect):
    tier, reason = choose_tier(good_data=data, key_category=key, own_parameters=parameters)
    assert tier == box
    assert ("collect data" in reason) == collect


def test_the_figure_has_five_branches():
    assert [b.outcome.value for b in FIGURE_3_1.branches()] == [3, 2, 3, 2, 1]


def test_only_the_questions_on_the_path_need_answers():
    assert choose_tier(good_data=False, key_category=False).tier == 1
    with pytest.raises(InputError, match="key_category needs an answer"):
        choose_tier(good_data=False, own_parameters=True)


def data(count, last=2020, mass=100):
    years = range(last - count + 1, last + 1)
    return Series(dict.fromkeys(years, mass), before="constant", after="constant")


def country(streams=None, municipal=None, industrial=None, **settings):
    region = Region(
        climate="temperate-wet", streams=streams or {}, municipal=municipal, industrial=industrial
    )
    return Inventory(name="Test", last_year=2020, regions={"A": region}, **settings)


OWN = {"doc": 0.13, "docf": 0.6, "k": 0.15}


@pytest.mark.parametrize(
    ("deposited", "tier", "words"),
    [
        (100, 1, "for 1 year (2020)"),
        (data(1), 1, "for 1 year (2020)"),
        (data(9), 1, "for 9 years (2012-2020)"),
        (data(10), 3, "for 10 years"),
        (data(10, last=2021), 1, "for 9 years"),
        (Series({1950: 50, 2020: 100}, between="linear"), 1, "for 2 years (1950, 2020)"),
        (dict.fromkeys(range(1950, 2020), 0) | {2020: 100}, 1, "for 1 year"),
    ],
)
def test_tier_2_needs_ten_years_that_were_given(deposited, tier, words):
    found = tier_used(country({"food": Stream(deposited=deposited, **OWN)}))
    assert found.tier == tier and words in found.reason


def test_years_after_the_reporting_year_are_not_data():
    inventory = country({"food": Stream(deposited=data(12))})
    assert [tier_used(replace(inventory, reporting_year=y)).tier for y in (2017, 2018)] == [1, 2]


@pytest.mark.parametrize(("sludge", "tier"), [(99, 2), (100, 1)])
def test_the_data_must_cover_most_of_the_waste(sludge, tier):
    streams = {"food": Stream(deposited=data(10)), "sludge": Stream(deposited=sludge)}
    assert tier_used(country(streams)).tier == tier


@pytest.mark.parametrize(
    ("waste", "tier"),
    [
        ({"generated": data(10), "to_swds": 0.9}, 2),
        ({"population": 1e6, "per_person": data(10, mass=0.4), "to_swds": 0.9}, 2),
        ({"generated": data(10), "to_swds": Series(0.69, "Weighbridges")}, 2),
        ({"generated": data(10)}, 1),
        ({"generated": data(10), "to_swds": 0.69}, 1),
        ({"population": data(30, mass=1e6), "per_person": 0.4, "to_swds": 0.9}, 1),
        ({"population": 1e6, "per_person": data(30, mass=0.29), "to_swds": 0.9}, 1),
    ],
)
def test_amounts_from_defaults_are_tier_1_even_if_they_are_typed(waste, tier):
    municipal = Municipal(defaults_from="Western Africa", **waste)
    assert tier_used(country(municipal=municipal)).tier == tier


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        ("food", {"k": None}, "Defaults are used for k."),
        ("food", {"doc": 0.15}, "values for DOC equal"),
        ("food", {"docf": 0.5}, "values for DOCf equal"),
        ("food", {"docf": 0.7}, "values for DOCf equal"),  # that of the other edition
        ("food", {"k": 0.185}, "values for k equal"),
        ("food", {"k": round(log(2) / 4, 3)}, "values for k equal"),  # from Table 3.4
        ("food", {"k": 0.06}, "values for k equal"),  # that of another climate
        ("kitchen", {"doc": 0.15}, "values for DOC equal"),
    ],
)
def test_a_copy_of_a_default_is_not_a_national_parameter(name, changes, words):
    found = tier_used(country({name: Stream(deposited=data(10), **OWN | changes)}))
    assert found.tier == 2 and words in found.reason


def test_one_amount_typed_under_every_year_is_questioned():
    def sentences(*amounts):
        given = Series(dict(zip(range(2011, 2021), amounts, strict=True)), before="constant")
        return copied_amounts(country({"food": Stream(deposited=given)}))

    assert "The amounts of 2012-2020 are identical to" in sentences(*[500] * 10)[0]
    assert "The amounts of 2020 are identical to" in sentences(*range(1, 10), 9)[0]
    assert sentences(*range(1, 11)) == copied_amounts(examples.senegal()) == []


def test_the_users_answers():
    streams = {"food": Stream(deposited=data(10), **OWN | {"doc": 0.15})}
    measured = country(streams, uncertainty=Uncertainty(measured={"doc": True}))
    assert tier_used(measured).tier == 3
    assert tier_used(replace(measured, reporting=Reporting(own_parameters=False))).tier == 2
    assert tier_used(replace(measured, reporting=Reporting(good_data=False))).tier == 1


def test_the_examples():
    assert "the IPCC's defaults" in tier_used(examples.senegal()).reason
    assert "for 7 years" in tier_used(examples.united_states()).reason


@pytest.mark.parametrize(("direct", "tier"), [(99, 2), (101, 1)])
def test_a_stream_with_two_sources_counts_each_of_them_once(direct, tier):
    waste = Municipal(generated=data(10), to_swds=1, composition={"food": 1})
    assert tier_used(country({"food": Stream(deposited=direct)}, waste)).tier == tier


@pytest.mark.parametrize(("sludge", "tier"), [(99.5, 2), (100.5, 1)])
@pytest.mark.parametrize(
    "given",
    [
        {"generated": data(10)},
        {"activity": 1, "rate": data(10)},
        {"by_industry": {"wood": data(10)}},
    ],
)
def test_amounts_of_industrial_waste_are_data(given, sludge, tier):
    waste = Industrial(to_swds=1, **given)
    assert tier_used(country({"sludge": Stream(deposited=sludge)}, industrial=waste)).tier == tier


def test_the_default_of_another_material_is_not_a_copy():
    like_paper = OWN | {"k": 0.07, "doc": 0.4}
    assert tier_used(country({"food": Stream(deposited=data(10), **like_paper)})).tier == 3


def test_defaults_are_named_as_the_reason_only_if_they_give_the_amounts():
    early = Series({1900: 100}, after="constant")
    assert "for 0 years" in tier_used(country({"food": Stream(deposited=early)})).reason
    waste = Municipal(defaults_from="Western Africa", population=1000)
    assert "for 3 years" in tier_used(country({"food": Stream(deposited=data(3))}, waste)).reason
