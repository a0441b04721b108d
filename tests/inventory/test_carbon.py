from dataclasses import replace
from math import exp

import pytest
from pytest import approx

from wasteguide import InputError
from wasteguide.equations import equation
from wasteguide.inventory import Inventory, Recovery, Region, Site, Stream, examples
from wasteguide.inventory.categories.disposal import stored_carbon as carbon

MODEL = examples.waste_model()


def one_year(**masses):
    streams = {name: Stream(deposited=mass) for name, mass in masses.items()}
    if "bulk" in masses:
        streams["bulk"] = Stream(deposited=masses["bulk"], doc=0.2)
    region = Region(climate="temperate-wet", streams=streams)
    return Inventory(name="Test", first_year=2000, last_year=2000, regions={"A": region})


def test_the_waste_models_sheets_for_2030():
    """The sheets Stored_C and HWP of the IPCC's 2006 Waste Model."""
    assert list(carbon.stored(MODEL.results).loc[2030]) == approx([206.430708, 16720.887348])
    wood = carbon.harvested_wood(MODEL.results).loc[2030]
    assert list(wood[["paper", "wood", "garden"]]) == approx([102.0558, 43.883994, 0])
    assert wood.cumulative == approx(8266.5198 + 3554.603514)
    assert wood.ch4_generated == approx(67.477271 + 26.601952)
    # The Waste Model has no classes for its recovery. We take it from the managed sites, where
    # wood products make a slightly larger part of the methane.
    assert wood.ch4_emitted == approx(62.456385 + 24.622539, rel=2e-4)


def test_both_options_store_the_same_wood():
    country = examples.united_states()
    apart, mixed = (
        carbon.harvested_wood(c.results) for c in (country, replace(country, option="bulk"))
    )
    assert mixed.added.to_numpy() == approx(apart.added.to_numpy())


def test_bulk_waste_needs_its_share_of_wood_products():
    inventory = one_year(bulk=100, paper=10)
    with pytest.raises(InputError, match="unknown composition"):
        carbon.harvested_wood(inventory.results)
    shares = carbon.doc_shares({"food": 0.4, "paper": 0.1, "inert": 0.5})
    assert shares == approx({"paper": 0.4})
    expected = equation("HWP1").value(carbon_stored=100 * 0.2 * 0.5 * 0.6, hwp_share=0.4)
    found = carbon.harvested_wood(inventory.results, {"bulk": shares})
    assert found.added[2000] == approx(expected + 10 * 0.4 * 0.5 * 0.6)


def test_wood_in_industrial_waste():
    found = carbon.harvested_wood(MODEL.results, {"industrial": {"wood": 0.4}})
    assert found.wood[1950] == approx(43.883994 + 0.4 * 26.8125)


@pytest.mark.parametrize(
    ("portions", "message"),
    [
        ({"industrail": {}}, "Did you mean 'industrial'"),
        ({"industrial": {"food": 0.1}}, "not a wood product"),
        ({"industrial": {"wood": 30}}, "write 80% as 0.8"),
        ({"industrial": {"wood": 0.6, "paper": 0.6}}, "sum to 1.2"),
    ],
)
def test_bad_portions_are_refused(portions, message):
    with pytest.raises(InputError, match=message):
        carbon.harvested_wood(MODEL.results, portions)


@pytest.mark.parametrize(
    "change",
    [
        {},
        {"option": "bulk"},
        {"edition": "2019"},
        {"method": "exact"},
        {"method": "cdm"},
        {"delay_months": 2},
        {"delay_months": 11},
    ],
)
def test_the_balance_closes(change):
    found = carbon.balance(replace(MODEL, **change).results)
    assert found.deposited.min() > 0
    assert found.unaccounted.abs().max() < 1e-9


def test_the_2000_equation_loses_one_year_of_decay():
    found = carbon.balance(replace(one_year(paper=100), method="2000").results)
    assert found.unaccounted[2000] == approx(100 * 0.4 * 0.5 * 0.6 * (1 - exp(-0.06)))


@pytest.mark.parametrize("option", ["composition", "bulk"])
def test_two_villages_with_a_cover_and_both_uses_of_gas(option):
    records = {use: Recovery(amount=1, use=use, basis="collection") for use in ("flared", "energy")}
    village = Region(
        climate="temperate-wet",
        streams={"paper": Stream(deposited=1)},
        sites={"managed_anaerobic": Site(covered=True)},
        recovery=records,
    )
    regions = {"A": village, "B": village}
    found = Inventory(name="", first_year=2000, last_year=2001, regions=regions, option=option)
    k = {"composition": 0.06, "bulk": 0.09}[option]
    in_methane = 2 * 0.4 * 0.5 * (1 - exp(-k)) * 0.5
    shares = carbon.balance(found.results).loc[2001, ["recovered", "oxidised", "emitted"]]
    assert list(shares / in_methane) == approx([0.4, 0.6 * 0.1, 0.6 * 0.9])
    wood = carbon.harvested_wood(found.results).loc[2001]
    assert [wood.paper, wood.ch4_emitted] == approx([0.4, in_methane * 0.54 * 16 / 12])


def test_portions_may_make_up_a_whole_stream():
    portions = {"bulk": {"paper": 0.5, "wood": 0.5}}
    found = carbon.harvested_wood(one_year(bulk=100).results, portions)
    assert found.added[2000] == approx(100 * 0.2 * 0.5 * 0.6)
