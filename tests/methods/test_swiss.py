import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from wasteguide import InputError, swiss
from wasteguide.equations import equation, numeric
from wasteguide.equations import swiss as symbols
from wasteguide.methods.swiss_rules import CONDITIONS

amount, fraction, half = st.floats(0, 1e6), st.floats(0, 1), st.floats(0, 0.5)
DENSITIES = {"d_ch4": 0.0007202, "d_co2": 0.001976}
MET = dict.fromkeys(CONDITIONS, True)


def stated(number, **values):
    return pytest.approx(equation(f"Swiss-{number}").value(**values), rel=1e-11, abs=1e-6)


def test_reference_values():
    avoided = swiss.avoided_methane(1e6, 0.10, 0.18, 0.5)
    assert avoided == pytest.approx(28.659091, abs=5e-7)
    gas = {"volume": 1e6, "c_ch4": 0.1, "flare_efficiency": 0.9, "ox": 0.5}
    assert swiss.reduction_ex_post(**gas) == pytest.approx(640.978, abs=5e-4)
    assert swiss.reduction_ex_post(**gas, avoided=avoided) == pytest.approx(959.810, abs=5e-4)
    assert swiss.avoided_methane(1e6, 0.5, 0.5, 0.5) == 0  # −0.41 t before the max
    assert swiss.reduction_ex_post(**gas | {"flare_efficiency": 0}) == pytest.approx(-801.2225)
    assert (swiss.GWP, swiss.published("gwp", "2026").value) == (25 - 2.75, 28)


@given(amount, fraction, fraction, fraction, fraction, amount)
def test_reductions_follow_their_formulas(mass, eb, ox, share, aerated, other):
    code = {"flare_efficiency": eb, "ox": ox, "project_emissions": other + 3}
    both = {"flare_efficiency": eb, "baseline_ox": ox, "swiss_gwp": 22.25}
    both |= {"pe_electricity": other, "pe_fossil": 3}
    gas = {"gas_volume": mass, "concentration": share, "d_ch4": DENSITIES["d_ch4"]}
    assert swiss.reduction_ex_ante(mass, capture=share, **code) == stated(
        1, fod=mass, capture=share, **both
    )
    assert swiss.reduction_ex_post(mass, share, **code) == stated(3, **gas, **both)
    assert swiss.reduction_ex_ante(mass, capture=share, aerated=aerated, **code) == stated(
        4, accelerated=mass, capture=share, aerated=aerated, **both
    )
    assert swiss.reduction_ex_post(mass, share, avoided=other, **code) == stated(
        6, avoided=other, **gas, **both
    )


@given(amount, half, half, fraction)
def test_avoided_methane_follows_its_formula(volume, ch4, co2, f):
    expected = stated(7, gas_volume=volume, concentration=ch4, c_co2=co2, f=f, **DENSITIES)
    assert swiss.avoided_methane(volume, ch4, co2, f) == expected


def summed(number, indexed, series, **values):
    expression = numeric(equation(number)(**values)).doit()
    return float(expression.subs({indexed.each(i): value for i, value in series}))


def test_generation_follows_its_formula():
    waste, rest = [900, 0, 400, 0, 0], {"docf": 0.5, "mcf": 0.8, "f": 0.55}
    expected = [
        summed("Swiss-2", symbols.tonnes, enumerate(waste), T=T, k=0.1, doc_per_tonne=0.2, **rest)
        for T in range(len(waste))
    ]
    assert_allclose(swiss.fod(waste, 0.2, 0.1, **rest), expected, rtol=1e-12)


def test_compression_follows_its_formula_and_conserves_methane():
    yearly = 100 * 0.9 ** np.arange(15)
    expected = [
        summed("Swiss-5", symbols.fod, enumerate(yearly, 1), project_year=year, compression=3)
        for year in range(1, 6)
    ]
    assert_allclose(swiss.compressed(yearly, 3), expected)
    for factor in (1, 2.5, 5):
        assert swiss.compressed(yearly, factor).sum() == pytest.approx(yearly.sum())


@pytest.mark.parametrize(("number", "name"), list(enumerate(CONDITIONS, 1)))
def test_each_condition_can_end_a_project(number, name):
    decision = swiss.eligibility(**MET | {name: False}, situation="A")
    assert decision.outcome.value is False and f"condition {number}" in decision.reason


@pytest.mark.parametrize(
    ("situation", "justified", "eligible"),
    [("A", None, True), ("B", True, True), ("B", False, False), ("C", None, False)],
)
def test_each_situation(situation, justified, eligible):
    decision = swiss.eligibility(**MET, situation=situation, change_justified=justified)
    assert decision.outcome.value is eligible
    assert f"ituation {situation}" in decision.reason


@pytest.mark.parametrize(
    ("eligible", "before", "continues", "figure_3", "figure_6"),
    [
        (False, None, None, None, None),
        (True, False, None, (1, 0.5, 0.5), (1, 0.5, 0.5)),
        (True, True, False, (2, 0.5, 0.5), (2, 0.5, None)),
        (True, True, True, (3, None, 0.5), (3, None, None)),
    ],
)
def test_every_branch_of_both_figures(eligible, before, continues, figure_3, figure_6):
    answers = {"eligible": eligible, "aerated_before": before, "aeration_would_continue": continues}
    assert swiss.scenario("lean-gas", **answers).outcome.value == figure_3
    assert swiss.scenario("aeration", **answers).outcome.value == figure_6
    assert len(swiss.LEAN_GAS_TREE.branches()) == len(swiss.AERATION_TREE.branches()) == 4


def test_the_three_ways_to_split_ox():
    assert swiss.split_by_measurement(4.9, 100)[:2] == (0, 0)
    assert swiss.split_by_measurement(5, 100)[:2] == (0, 5)
    assert swiss.split_by_wells(new=6, old=4)[:2] == (0.3, 0)


def test_per_cent_and_impossible_gas_are_refused():
    with pytest.raises(InputError, match="c_ch4 is 10"):
        swiss.avoided_methane(1, 10, 0.18, 0.5)
    with pytest.raises(InputError, match="sum to more than 1"):
        swiss.avoided_methane(1, 0.6, 0.6, 0.5)


def test_the_effective_gwp_as_published():
    # The method's Section 4.4.1, and annex 3b, Section 3.3, of the ordinance of June 2022.
    assert swiss.effective_gwp([25, 28]) == pytest.approx([22.25, 25.25])
