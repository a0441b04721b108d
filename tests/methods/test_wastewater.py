"""The functions of wastewater, in Gg, against their equations, which are in kg."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from tests.methods.bad_numbers import assert_refused_by_name
from wasteguide import InputError
from wasteguide.equations import equation
from wasteguide.methods import wastewater

KG = 1e6  # in a Gg
# Invented values for three pathways, or for three pairs of a group and a pathway.
GROUPS = np.array([0.6, 0.6, 0.4])
USE = np.array([0.7, 0.3, 1])
SHARES = GROUPS * USE
MCF = [0.5, 0.11, 0.8]
REMOVED = [0.15, 0, 0.85]
N2O = [0.0045, 0, 0.016]
LOADS = np.array([40, 7, 19])
DIET = {"protein": 27, "protein_nitrogen": 0.155, "non_consumed": 1.13}


def in_gg(number, **values):
    return pytest.approx(equation(number).value(**values) / KG, rel=1e-13, abs=0)


def factors(number, bo):
    return [equation(number).value(bo=bo, mcf=mcf) for mcf in MCF]


def test_organics_are_equation_6_3():
    assert wastewater.organics(3.2e6, 43, 1.25) == in_gg(
        "6.3", people=3.2e6, bod=43, industrial_bod=1.25
    )
    assert wastewater.organics(3.2e6, 43) == in_gg("6.3-2019", people=3.2e6, bod=43)


def test_the_organics_of_a_pathways_people_are_equation_6_3a():
    tow = equation("6.3-2019").value(people=3.2e6, bod=43)
    assert wastewater.organics(3.2e6 * (0.6 * 0.1 + 0.4 * 0.7), 43, 1.25) == in_gg(
        "6.3a", tow=tow, industrial_bod=1.25, group_share=[0.6, 0.4], use=[0.1, 0.7]
    )


@pytest.mark.parametrize(("number", "name"), [("6.6", "cod"), ("6.13", "total_nitrogen")])
def test_an_industrys_load_is_equations_6_6_and_6_13(number, name):
    expected = in_gg(number, production=85_000, outflow=13, **{name: 4.1})
    assert wastewater.industrial_load(85_000, 13, 4.1) == expected


def test_aerobic_sludge_is_equation_6_3b_whose_mass_is_in_tonnes():
    assert wastewater.aerobic_sludge(12, 1.16) == in_gg(
        "6.3b", sludge_mass=12_000, sludge_factor=1.16
    )


def test_septic_sludge_is_equation_6_3c():
    assert wastewater.septic_sludge(40, 0.3) == in_gg("6.3c", pathway_tow=40 * KG, emptied=0.3)


@pytest.mark.parametrize(
    ("number", "load", "removed"),
    [
        ("6.3d", "tow", "organics_removed"),
        ("6.8-2019", "domestic_n", "nitrogen_removed"),
        ("6.14", "industrial_n", "nitrogen_removed"),
    ],
)
def test_effluent_is_a_term_of_three_equations(number, load, removed):
    expected = in_gg(number, use=SHARES, **{load: 90 * KG, removed: REMOVED})
    assert wastewater.effluent(90 * SHARES, REMOVED).sum() == expected


def test_the_pathways_sum_to_equation_6_1_if_they_share_the_sludge():
    found = wastewater.ch4(90 * SHARES, MCF, bo=0.55, sludge=8 * SHARES, recovered=[0, 0, 3])
    assert found.sum() == in_gg(
        "6.1",
        group_share=GROUPS,
        use=USE,
        pathway_factor=factors("6.2", 0.55),
        tow=90 * KG,
        sludge=8 * KG,
        kg_recovered=3 * KG,
    )


def test_ch4_is_equations_6_1_and_6_1a_of_2019():
    sludge, recovered = [10, 0, 2], [1, 0, 5]
    kg = [
        equation("6.1-2019").value(
            pathway_tow=tow * KG, sludge=s * KG, pathway_factor=factor, kg_recovered=r * KG
        )
        for tow, s, factor, r in zip(LOADS, sludge, factors("6.2", 0.6), recovered, strict=True)
    ]
    found = wastewater.ch4(LOADS, MCF, sludge=sludge, recovered=recovered)
    assert_allclose(found * KG, kg, rtol=1e-13)
    assert found.sum() == pytest.approx(equation("6.1a").value(kg_ch4=kg), rel=1e-13)


def test_ch4_is_a_term_of_equation_6_4():
    sludge, recovered = np.array([10, 0, 2]), np.array([1, 0, 3])
    found = wastewater.ch4(LOADS, MCF, bo=wastewater.BO_COD, sludge=sludge, recovered=recovered)
    assert found.sum() == in_gg(
        "6.4",
        tow=LOADS * KG,
        sludge=sludge * KG,
        pathway_factor=factors("6.5", 0.25),
        kg_recovered=recovered * KG,
    )


@pytest.mark.parametrize(
    ("mcf", "of_bod", "of_cod"),
    [
        (0.035, 0.021, 0.009),
        (0.19, 0.114, 0.048),
        (0.5, 0.3, 0.125),
        (0.03, 0.018, 0.0075),
        (0.8, 0.48, 0.2),
        (0.2, 0.12, 0.05),
        (0.1, 0.06, 0.025),
        (0.7, 0.42, 0.175),
    ],
)
def test_the_factors_that_table_6_3_prints_in_2019(mcf, of_bod, of_cod):
    assert wastewater.ch4(1, mcf) == pytest.approx(of_bod)
    assert wastewater.ch4(1, mcf, bo=wastewater.BO_COD) == pytest.approx(of_cod, abs=0.000501)


def test_the_printed_factor_of_discharge_is_from_its_mcf_before_rounding():
    """Table 6.3 prints 0.11 and 0.068. That MCF is the mean of 0.035 and 0.19."""
    assert wastewater.ch4(1, 0.11) == pytest.approx(0.066)
    assert wastewater.ch4(1, (0.035 + 0.19) / 2) == pytest.approx(0.068, abs=0.000501)


def test_nitrogen_is_equation_6_8_of_2006():
    assert wastewater.nitrogen(3.2e6, **DIET, industrial=1.25, sludge=2) == in_gg(
        "6.8", people=3.2e6, **DIET, industrial_protein=1.25, sludge_n=2 * KG
    )


def test_nitrogen_is_equations_6_10_and_6_10a():
    eaten = equation("6.10a").value(protein_supply=30, consumed=0.9)
    assert wastewater.nitrogen(3.2e6, **DIET, industrial=1.25, household=1.17) == in_gg(
        "6.10", people=3.2e6, **DIET | {"protein": eaten}, industrial_protein=1.25, household=1.17
    )


@pytest.mark.parametrize("number", ["6.7", "6.12"])
def test_n2o_from_effluent(number):
    assert wastewater.n2o(45, 0.019) == in_gg(number, effluent_n=45 * KG, effluent_factor=0.019)


def test_n2o_is_a_term_of_equation_6_9_of_2019():
    assert wastewater.n2o(45 * SHARES, N2O).sum() == in_gg(
        "6.9-2019", group_share=GROUPS, use=USE, treatment_factor=N2O, domestic_n=45 * KG
    )


def test_n2o_is_a_term_of_equation_6_11():
    assert wastewater.n2o(LOADS * USE, N2O).sum() == in_gg(
        "6.11", use=USE, treatment_factor=N2O, industrial_n=LOADS * KG
    )


def test_advanced_plants_are_equation_6_9_of_2006():
    assert wastewater.advanced_plants(3.2e6, 0.4, 1.25, 7) == in_gg(
        "6.9", people=3.2e6, plant_share=0.4, industrial_protein=1.25, plant_factor=7
    )


def test_to_take_all_leaves_zero_despite_rounding():
    assert wastewater.ch4(0.3, 1, sludge=0.1 + 0.2) == 0
    assert wastewater.ch4(0.5, 1, recovered=0.1 + 0.2) == 0


def test_years_and_draws_broadcast():
    found = wastewater.ch4([100, 200], [[0.5], [1]], recovered=[0, 10])
    assert_allclose(found, [[30, 50], [60, 110]])


# A function, good arguments, and those of them that are fractions.
CALLS = [
    (wastewater.organics, {"population": 1e6, "bod": 40, "industrial": 1}, []),
    (wastewater.industrial_load, {"production": 1, "outflow": 1, "concentration": 1}, []),
    (wastewater.aerobic_sludge, {"dry_mass": 1, "factor": 0.8}, []),
    (wastewater.septic_sludge, {"organics": 1, "emptied": 0.5}, ["emptied"]),
    (wastewater.effluent, {"load": 1, "removed": 0.5}, ["removed"]),
    (wastewater.ch4, {"organics": 1, "mcf": 1, "bo": 0.6, "sludge": 0, "recovered": 0}, ["mcf"]),
    (
        wastewater.nitrogen,
        {"population": 1e6, **DIET, "industrial": 1, "sludge": 0, "household": 1},
        ["protein_nitrogen"],
    ),
    (wastewater.n2o, {"nitrogen": 1, "factor": 0.005}, ["factor"]),
    (
        wastewater.advanced_plants,
        {"population": 1e6, "share": 0.5, "industrial": 1, "factor": 3.2},
        ["share"],
    ),
]


@pytest.mark.parametrize(("function", "good", "fractions"), CALLS)
def test_a_bad_number_is_refused_by_its_name(function, good, fractions):
    assert_refused_by_name(function, good, fractions)


def nitrogen(**given):
    """4 Gg of nitrogen, unless more is given."""
    return wastewater.nitrogen(1e6, 25, **{"non_consumed": 1, "industrial": 1} | given)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: wastewater.organics(1e6, 40, 0.25), "industrial is 0.25.*25% as 1.25"),
        (
            lambda: nitrogen(industrial=0),
            "industrial is 0.*no increase as 1",
        ),  # as page 6.42 prints
        (lambda: nitrogen(sludge=5), "sludge is 5, but only 4 Gg of nitrogen"),
        (lambda: wastewater.ch4([9, 5], 0.5, sludge=6), "sludge is 6, but only 5 Gg of organics"),
        (lambda: wastewater.ch4(10, 0.5, recovered=[1, 4]), "recovered is 4, but only 3 Gg of CH4"),
        (lambda: wastewater.ch4(10, 0.5, sludge=5, recovered=2), "is 2, but only 1.5 Gg of CH4"),
    ],
)
def test_a_mistake_gets_its_fix(call, message):
    with pytest.raises(InputError, match=message):
        call()
