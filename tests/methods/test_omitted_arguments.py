"""What the methods assume for an argument that is left out."""

import warnings
from math import log

import pandas as pd
import pytest

from wasteguide.methods import biological, decay, mass_balance, parameters, swds, swiss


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
