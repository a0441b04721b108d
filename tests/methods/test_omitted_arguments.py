"""What the methods assume for an argument that is left out."""

import warnings
from math import log

import pandas as pd
import pytest

from wasteguide.methods import (
    biological,
    burning,
    decay,
    mass_balance,
    parameters,
    swds,
    swiss,
    wastewater,
)


def test_nothing_is_recovered():
    assert swds.ch4_emitted(10) == 10
    assert swds.ch4_oxidised(10, ox=0.1) == 1
    assert biological.ch4_emitted(1000, 4) == 4


def test_there_is_no_n2o_and_the_gwp_is_that_of_ar5():
    assert biological.co2e(1) == 28


def test_a_small_plant_treats_nothing_biologically():
    plant = biological.mechanical_biological(1, 0.2, residue=0.5, reduction=0.5)
    assert (plant.emissions.ch4, plant.emissions.n2o) == (0, 0)
    assert plant.doc == pytest.approx(0.1 / 0.5)


def test_a_group_of_1996_has_no_share():
    assert mass_balance.bulk_doc() == 0


def test_the_classes_of_site_that_are_left_out_have_no_share():
    shares = {"unmanaged_deep": pd.Series(1.0, index=[2000, 2001])}
    assert parameters.weighted_mcf(shares).tolist() == [0.8, 0.8]


def test_a_recalculation_changes_the_method_last():
    """The mass balance gives DOC × 100 × 16/12 × 0.5 in the year of deposit, and decay gives 0."""
    old, new = (mass_balance.Inputs(waste=[100], doc=doc, docf=1, mcf=1) for doc in (0.15, 0.3))
    found = mass_balance.recalculate(old, new, log(2))
    assert (*found.defaults, *found.method) == pytest.approx((10, -20))


def test_a_project_is_eligible_and_emits_nothing_itself():
    assert swiss.scenario("lean-gas", aerated_before=False).outcome.value.number == 1
    found = swiss.reduction_ex_ante(100, capture=1, flare_efficiency=1, ox=0)
    assert found == pytest.approx(100 * 22.25)


def test_the_rules_of_2026_keep_the_values_of_2015_but_for_the_gwp():
    assert [swiss.published(name, "2026").value for name in ("gwp", "ox")] == [28, 0.5]


def test_a_method_with_no_delay_warns_only_if_one_is_given():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        decay.decomposed([1], 0.1, method="cdm")
        assert not caught
        decay.decomposed([1], 0.1, method="cdm", delay_months=3)
    (warning,) = caught
    assert "delay_months has no effect" in str(warning.message)


def test_six_tenths_of_a_dump_burn():
    assert burning.open_burned(1e6, 1, 1) == pytest.approx(365 * 0.6)


def test_all_carbon_is_oxidised_and_n2o_is_by_wet_weight():
    assert burning.co2(12, 1, 1, 1) == pytest.approx(44)
    assert burning.emissions(1e6, burning.Mixture(0.5, 0, 0), 1, 0, 50).n2o == pytest.approx(50)


def test_burning_follows_the_2006_guidelines():
    plastics = burning.municipal(12, {"plastics": 1}, practice="open")
    assert plastics.co2_fossil == pytest.approx(33 * 0.58)
    sludge = burning.other_waste(120, "sewage_sludge", practice="batch_stoker")
    assert sludge.co2_biogenic == pytest.approx(44 * 0.45)


def test_wastewater_is_domestic_and_nothing_is_added_or_taken():
    assert wastewater.organics(1e9, 1) == pytest.approx(365)
    assert wastewater.ch4(1, 1) == 0.6
    assert wastewater.nitrogen(1e6, 1, non_consumed=1, industrial=1) == pytest.approx(0.16)


def test_half_of_the_septic_tanks_are_emptied():
    assert wastewater.septic_sludge(100) == 25


def test_the_n2o_factors_are_those_of_table_6_11():
    assert wastewater.n2o(28) == pytest.approx(44 * 0.005)
    assert wastewater.advanced_plants(1e9, 1, 1) == pytest.approx(3.2)
