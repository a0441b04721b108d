"""What does not decay in a site: scavenging, fires, leachate, and treatment on the way there."""

from math import exp

import pytest
from numpy.testing import assert_allclose
from pytest import approx

from wasteguide import InputError, losses
from wasteguide.equations import equation
from wasteguide.inventory import Inventory, MechanicalBiological, Region, Series, Site, Stream
from wasteguide.inventory.categories import CATEGORIES
from wasteguide.inventory.categories.disposal import stored_carbon

# In 2001, from 1 Gg of 2000 with an MCF of 1: DOC DOCf (1 - exp(-k)) F 16/12.
FOOD, PAPER = (doc * 0.5 * (1 - exp(-k)) * 2 / 3 for doc, k in ((0.15, 0.185), (0.4, 0.06)))


def country(scavenged=None, option="composition", **region):
    masses = {"food": 500, "paper": 200, "inert": 300}
    scavenged = scavenged or {}
    streams = {
        name: Stream(deposited=masses.get(name), scavenged=scavenged.get(name))
        for name in masses | scavenged
    }
    regions = {"A": Region(climate="temperate-wet", streams=streams, **region)}
    return Inventory(name="Test", first_year=2000, last_year=2001, regions=regions, option=option)


def test_the_functions_follow_their_equations():
    left = equation("L1").value(delivered=200, scavenged=0.1, burned=0.25)
    assert losses.remaining(200, 0.1, 0.25) == approx(left) == 135
    assert (
        losses.after_leaching(40, 0.1) == approx(equation("L2").value(ddocm=40, leached=0.1)) == 36
    )


def test_all_three_losses_by_hand():
    inventory = country(
        {"paper": 0.25, "inert": 0.1},
        sites={
            "managed_anaerobic": Site(share=0.4, leached=0.1),
            "unmanaged_shallow": Site(share=0.6, burned=0.3),
        },
    )
    found = inventory.results.by_site.query("year == 2001")
    methane = 500 * FOOD + 150 * PAPER
    assert list(found.ch4_emitted) == approx([methane * 0.4 * 0.9, methane * 0.6 * 0.7 * 0.4])
    assert list(found.deposited) == approx([920 * 0.4, 920 * 0.6 * 0.7])
    assert list(found.carbon_stored) == approx([135 * 0.5 * 0.4, 135 * 0.5 * 0.6 * 0.7 * 0.4])
    balance = stored_carbon.balance(inventory.results)
    assert_allclose(balance.leached, 135 * 0.5 * 0.4 * 0.1)
    assert_allclose(balance.unaccounted, 0, atol=1e-12)
    table = CATEGORIES[0].information(inventory, 2001)[1].table
    assert_allclose(table, [[80, 920 * 0.6 * 0.3, 2.7], [160, 2 * 920 * 0.6 * 0.3, 5.4]])


def test_a_fire_belongs_to_the_year_of_deposit():
    late = country(sites={"uncategorised": Site(burned={2000: 0, 2001: 1})})
    assert late.results.swds.ch4_emitted[2001] == approx(0.6 * (500 * FOOD + 200 * PAPER))


def test_scavenging_comes_before_the_bulk_option_mixes_the_waste():
    found = country({"paper": 0.5}, option="bulk").results.swds.loc[2000]
    assert [found.deposited, found.carbon_stored] == approx([900, 115 * 0.5 * 0.6])


def test_only_waste_that_is_deposited_can_be_scavenged():
    with pytest.raises(InputError, match="metal › scavenged: .* are all in 'inert'"):
        country({"metal": 0.5})
    with pytest.raises(InputError, match="write 80% as 0.8"):
        country({"paper": 20})


PLANT = {"received": 400, "residue": 160, "reduction": 0.8, "composted": 200, "digested": 50}


@pytest.mark.parametrize("option", ["composition", "bulk"])
def test_a_mechanical_biological_plant_feeds_both_categories(option):
    plain = country(option=option).results
    found = country(option=option, mbt=MechanicalBiological(**PLANT)).results
    assert found.swds.deposited[2001] == approx(600 + 160)
    assert found.swds.ch4_emitted[2001] == approx(plain.swds.ch4_emitted[2001] * (0.6 + 0.4 * 0.2))
    assert list(found.categories(2001).ch4_emitted[["5.B.1", "5.B.2"]]) == approx([0.8, 0.04])
    assert found.warnings == ()


@pytest.mark.parametrize("name", ["food", "bulk"])
def test_the_reduction_applies_to_a_bulk_doc_of_the_users_own(name):
    streams = {"bulk": Stream(doc=0.2)} | {name: Stream(deposited=1000, doc=0.2)}
    region = Region(climate="temperate-wet", streams=streams, mbt=MechanicalBiological(**PLANT))
    found = Inventory(name="", last_year=1950, option="bulk", regions={"A": region}).results.swds
    assert found.carbon_stored[1950] == approx(1000 * 0.2 * 0.5 * 0.6 * (0.6 + 0.4 * 0.2))


def test_the_plant_leaves_industrial_waste_and_the_years_before_it_alone():
    since = {n: Series({2001: v}, before="zero") for n, v in PLANT.items()}
    streams = {"food": Stream(deposited=400), "sludge": Stream(deposited=70)}
    region = Region(climate="temperate-wet", streams=streams, mbt=MechanicalBiological(**since))
    found = Inventory(name="", first_year=2000, last_year=2001, regions={"A": region}).results
    assert_allclose(found.by("stream", "deposited"), [[400, 70], [160, 70]])
    assert_allclose(found.by("stream", "carbon_stored").food, [18, 18 * 0.2])


def test_a_plant_with_no_biological_step_gets_a_warning():
    plant = MechanicalBiological(received=400, residue=160, reduction=0.8)
    assert "emits nothing in 5.B" in country(mbt=plant).results.warnings[0]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"received": 1001}, "received: the plant receives 1001, but only 1000 Gg"),
        (
            {"residue": 401},
            "residue: the mass is 401, which exceeds the mass that the plant receives",
        ),
        ({"digested": 401}, "digested: the mass is 401"),
        ({"reduction": 80}, "write 80% as 0.8"),
        ({"residue": 1, "reduction": 0}, "reduction: .*cannot contain"),
    ],
)
def test_a_plant_that_cannot_exist_is_refused(changes, message):
    with pytest.raises(InputError, match=message) as raised:
        country(mbt=MechanicalBiological(**PLANT | changes))
    assert len(raised.value.problems) == 1


def test_a_plant_for_less_than_1_gg():
    plant = MechanicalBiological(**{n: v / 1000 for n, v in PLANT.items()} | {"reduction": 0.8})
    streams = {"food": Stream(deposited=0.5), "inert": Stream(deposited=0.3)}
    regions = {"A": Region(climate="temperate-wet", streams=streams, mbt=plant)}
    found = Inventory(name="", first_year=2000, last_year=2001, regions=regions).results.swds
    assert found.deposited[2001] == approx(0.4 + 0.16)
    assert found.ch4_emitted[2001] == approx(0.6 * FOOD * (0.25 + 0.25 * 0.2))
