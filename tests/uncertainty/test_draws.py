"""Each draw, calculated manually from the multiples of its inputs.

A lognormal range looks the same whether it multiplies or divides, so percentiles cannot show this.
"""

from math import exp

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx

from wasteguide.inventory import (
    Inventory,
    Municipal,
    Recovery,
    Region,
    Series,
    Site,
    Stream,
    Treatment,
)
from wasteguide.uncertainty import simulate

DRAWS = 2100  # more than one batch
# In 2001, from 1 Gg of 2000 with an MCF of 1: DOC DOCf (1 - exp(-k)) F 16/12.
FOOD, PAPER = (doc * 0.5 * (1 - exp(-k)) * 2 / 3 for doc, k in ((0.15, 0.185), (0.4, 0.06)))
MANAGED = {"managed_anaerobic": Site(share=1)}


def both(value):
    return {2000: value, 2001: value}


def drawn(varied=None, region=None, plant=None, **ranges):
    """A run in which only these kinds of input vary, and the multiples of 2001 by name."""
    inventory = Inventory(
        name="Test",
        first_year=2000,
        last_year=2001,
        regions={"A": Region(climate="temperate-wet", **region)} if region else {},
        treatments={"P": Treatment(**plant)} if plant else {},
    )
    names = simulate(inventory, 100).ranges.index
    fixed = {name: (1, 1) for name in names if varied and not name.startswith(varied)}
    run = simulate(inventory, DRAWS, ranges=fixed | ranges, correlation=1)
    return run, {error.name: np.atleast_2d(run.multiples(error))[-1] for error in run.used}


def test_a_plant_with_recovery():
    flared = {2000: 0, 2001: 0.6}
    plant = {"kind": "composting", "treated": both(100), "ch4_factor": 10, "flared": flared}
    run, m = drawn(plant=plant)
    left = m["treated.P"] * m["ch4_factor.composting"] - 0.6 * m["recovery.P"]
    assert_allclose(run.samples(2001, "biological_ch4"), np.maximum(left, 0), atol=1e-12)
    n2o = 0.024 * m["treated.P"] * m["n2o_factor.composting"]
    assert_allclose(run.samples(2001, "biological_n2o"), n2o)
    assert list(run.capped) == approx([0, np.mean(left < 0)])
    words = f"In {np.sum(left < 0):,} of 2,100 draws, recovery exceeded generation in some of 2001."
    assert words in run.notes[0]


def test_a_year_that_was_filled_has_two_errors():
    treated = Series({2000: 100}, after="constant")
    run, m = drawn(plant={"kind": "composting", "treated": treated})
    expected = 0.4 * m["treated.P"] * m["filled.treated.P"] * m["ch4_factor.composting"]
    assert_allclose(run.samples(2001, "biological_ch4"), expected)
    assert run.notes == ()


def test_a_deposit_that_was_filled_has_both_errors_too():
    streams = {"food": Stream(deposited=Series({2001: 100}, before="constant"))}
    run, m = drawn(("waste", "filled.waste"), {"streams": streams, "sites": MANAGED})
    (filled,) = (run.multiples(e)[0] for e in run.used if e.name == "filled.waste")
    assert_allclose(run.samples(), 100 * FOOD * m["waste"] * filled)


@pytest.mark.parametrize(
    ("given", "size"),
    [
        ({"generated": both(0.5)}, "treated.P"),
        ({"ch4_factor": 5, "leakage": 0.05}, "treated.P"),
        ({"energy": 0.475, "leakage": 0.05}, "recovery.P"),
    ],
)
def test_a_digester_has_the_error_of_what_measures_its_methane(given, size):
    run, m = drawn(plant={"kind": "digestion", "treated": both(100), "n2o_factor": 1} | given)
    assert_allclose(run.samples(2001, "biological_ch4"), 0.025 * m[size] * m["leakage.P"])
    assert_allclose(run.samples(2001, "biological_n2o"), 0.1 * m["treated.P"])
    assert not run.capped.any()


@pytest.mark.parametrize(
    ("given", "share", "ends"),
    [
        ({"diverted": {"composted": {"food": 0.2}}}, 0.2, [0.7, 1.3]),
        ({"default_composting": True, "defaults_from": "Western Europe"}, 0.15, [0.5, 2]),
    ],
)
def test_a_share_composted_has_the_error_of_the_municipal_waste_too(given, share, ends):
    generated = Series({2000: 1000}, after="constant")
    waste = Municipal(generated=generated, to_swds=0.5, composition={"food": 1}, **given)
    run, m = drawn(region={"municipal": waste})
    mass = 1000 * m["waste"] * m["filled.waste"] * share * m["treated.composted"]
    assert_allclose(run.samples(2001, "biological_ch4"), mass * 0.004 * m["ch4_factor.composting"])
    assert list(run.ranges.loc["treated.composted"][:2]) == ends


@pytest.mark.parametrize(
    "waste",
    [
        {"municipal": Municipal(generated=0.5, to_swds=1, composition={"food": 0.6, "paper": 0.4})},
        {
            "streams": {
                name: Stream(deposited=mass)
                for name, mass in {"food": 0.3, "paper": 0.2, "inert": 1e-12}.items()
            }
        },
    ],
)
def test_a_composition_above_the_whole_is_scaled_down(waste):
    run, m = drawn("composition", waste | {"sites": MANAGED})
    food, paper = 0.6 * m["composition.food"], 0.4 * m["composition.paper"]
    expected = 0.5 * (food * FOOD + paper * PAPER) / np.maximum(food + paper, 1)
    assert_allclose(run.samples(), expected)
    words = f"In {np.sum(food + paper > 1):,} of 2,100 draws the composition exceeded"
    assert any(words in note for note in run.notes)


def test_a_composition_that_stays_within_the_whole_gets_no_note():
    waste = Municipal(generated=1, to_swds=1, composition={"food": 0.1})
    assert not any("exceeded" in n for n in drawn("composition", {"municipal": waste})[0].notes)


def test_the_error_of_a_fire_multiplies_the_share_burned():
    region = {
        "streams": {"food": Stream(deposited=100)},
        "sites": {"managed_anaerobic": Site(share=1, burned=0.2)},
    }
    run, m = drawn("burned", region, burned=(0.5, 1.5))
    assert_allclose(run.samples(), 100 * FOOD * (1 - 0.2 * m["burned.managed_anaerobic"]))


def landfill_and_dump(**records):
    """Each class gets 10 Gg of paper a year, and generates less than 1 Gg of methane."""
    return {
        "streams": {"paper": Stream(deposited=20)},
        "sites": {"managed_anaerobic": Site(share=0.5, ox=0.5), "unmanaged_deep": Site(share=0.5)},
        "recovery": {name: Recovery(use="flared", **given) for name, given in records.items()},
    }


def test_collection_is_a_share_of_the_methane_of_its_own_class():
    wells = {"amount": 0.5, "basis": "collection", "site": "managed_anaerobic"}
    run, m = drawn(("recovery", "docf"), landfill_and_dump(Wells=wells))
    landfill = 10 * PAPER * m["docf"]
    assert_allclose(run.samples(), landfill * (0.5 * (1 - 0.1 * m["recovery.Wells"]) + 0.8))
    assert list(run.ranges.loc["recovery.Wells"][:2]) == [0.5, 1.5]  # Table 3.5: no metering


def test_records_with_no_class_add_up_and_are_cut_to_what_is_generated():
    each = {"amount": {2000: 0, 2001: 8.5 * PAPER}}
    run, m = drawn("recovery", landfill_and_dump(A=each, B=each))
    left = 18 - 8.5 * (m["recovery.A"] + m["recovery.B"])
    assert_allclose(run.samples(), PAPER * np.maximum(left, 0), atol=1e-12)
    assert list(run.capped) == approx([0, np.mean(left < 0)]) and run.capped[2001] > 0
    assert list(run.ranges.loc["recovery.A"][:2]) == [0.9, 1.1]  # Table 3.5: metered


def test_a_class_is_cut_to_its_own_methane_though_the_others_have_more():
    own = {"amount": {2000: 0, 2001: 9.5 * PAPER}, "site": "managed_anaerobic"}
    run, m = drawn("recovery", landfill_and_dump(A=own, B={"amount": {2000: 0, 2001: PAPER}}))
    assert run.capped[2001] == approx(np.mean(9.5 * m["recovery.A"] > 10))


def test_each_error_weighs_the_methane_that_it_acts_on():
    run, _ = drawn(region=landfill_and_dump())
    weights = {}
    for error, methane in run.plan.regions[0].weights(-1):
        weights[error.name] = weights.get(error.name, 0) + methane
    names = ("waste", "sites.managed_anaerobic", "sites.unmanaged_deep")
    assert_allclose([weights[name] / PAPER for name in names], [[18, 0], [10, 0], [8, 0]])
