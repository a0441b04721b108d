"""Which streams decay, and with which parameters."""

from math import exp, log

import pytest
from pytest import approx

from wasteguide import InputError
from wasteguide.inventory import Inventory, Region, Site, Stream


def results(option="composition", **streams):
    sites = {"managed_anaerobic": Site(share=1)}
    regions = {"A": Region(climate="temperate-wet", streams=streams, sites=sites)}
    years = {"first_year": 2000, "last_year": 2001}
    return Inventory(name="Test", regions=regions, option=option, **years).results


def methane(carbon, k, f=0.5):
    """In the year after a deposit, with a DOCf of 0.5 and an MCF of 1."""
    return carbon * 0.5 * (1 - exp(-k)) * f * 16 / 12


@pytest.mark.parametrize("name", ["plastics", "Glass", "inert"])
def test_what_does_not_decay_counts_only_as_a_mass(name):
    found = results(food=Stream(deposited=100), **{name: Stream(deposited=50)}).swds.loc[2001]
    assert [found.deposited, found.ch4_emitted] == approx([150, methane(15, 0.185)])


@pytest.mark.parametrize("name", ["rubber", "leather"])
def test_a_stream_with_its_own_doc_and_k_decays(name):
    found = results(**{name: Stream(deposited=100, doc=0.3, k=log(2))})
    assert found.swds.ch4_emitted[2001] == approx(10 * 0.5)


@pytest.mark.parametrize("name", ["rubber", "leather"])
@pytest.mark.parametrize(("given", "missing"), [("doc", "k"), ("k", "doc")])
def test_one_of_doc_and_k_is_not_enough(name, given, missing):
    with pytest.raises(InputError, match=f"a stream of your own requires its {missing}"):
        results(**{name: Stream(deposited=100, **{given: 0.3})})


def test_a_stream_of_your_own_needs_a_mass():
    with pytest.raises(InputError, match="give the mass deposited"):
        results(food=Stream(deposited=100), leather=Stream(doc=0.3, k=0.1))


def test_a_region_needs_some_waste():
    with pytest.raises(InputError, match="no degradable waste is deposited"):
        results(food=Stream(doc=0.1))


def test_a_stream_may_have_one_f_of_its_own():
    found = results(food=Stream(deposited=100, f=0.6), paper=Stream(deposited=100))
    assert found.swds.ch4_emitted[2001] == approx(methane(15, 0.185, f=0.6) + methane(40, 0.06))
    with pytest.raises(InputError, match="f: give one value"):
        results(food=Stream(deposited=100, f={2000: 0.5, 2001: 0.6}))


@pytest.mark.parametrize(("doc", "carbon"), [(None, 0.4 * 0.15 + 0.1 * 0.4), (0.3, 0.5 * 0.3)])
def test_the_bulk_option_takes_the_users_doc_before_that_of_the_mixture(doc, carbon):
    streams = {"food": Stream(deposited=0.4), "paper": Stream(deposited=0.1)}
    found = results("bulk", bulk=Stream(doc=doc), **streams)
    assert found.swds.ch4_emitted[2001] == approx(methane(carbon, 0.09))


def test_a_parameter_that_has_no_effect_gets_a_note():
    streams = {"food": Stream(deposited=100, k=0.1), "wood": Stream(docf=0.2)}
    no_wood = "A › streams › wood: docf had no effect: there is no such waste."
    mixed = "A › streams › food: k had no effect: the option is 'bulk'."
    assert results(**streams).notes == (no_wood,)
    assert results("bulk", **streams).notes == (mixed, no_wood)
