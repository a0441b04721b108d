"""The functions of burning, against their equations and the printed defaults."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from tests.methods.bad_numbers import assert_refused_by_name
from wasteguide import InputError
from wasteguide.equations import equation
from wasteguide.methods import burning

# Invented values for three kinds of waste.
BURNED = [120, 35, 7.5]
KINDS = {
    "dry_matter": [0.6, 0.85, 0.3],
    "carbon": [0.45, 0.7, 0.33],
    "fossil_fraction": [0.2, 0.9, 0.05],
    "oxidation": [0.58, 1, 0.97],
}
COMPOSITION = {"food": 0.45, "paper": 0.2, "textiles": 0.07, "plastics": 0.18, "glass": 0.1}
# The rows of Table 2.4 for that composition.
TABLE_2_4 = {
    "dry_matter": [0.4, 0.9, 0.8, 1, 1],
    "carbon": [0.38, 0.46, 0.5, 0.75, 0],
    "fossil_fraction": [0, 0.01, 0.2, 1, 0],
}
WASTE = burning.Mixture(0.5, 0.6, 0.25)


def stated(number, **values):
    return pytest.approx(equation(number).value(**values), rel=1e-13, abs=0)


def of_composition(number, *names, **values):
    columns = {name: TABLE_2_4[name] for name in names}
    return stated(number, component_share=list(COMPOSITION.values()), **columns, **values)


def gases(found):
    return [found.co2_fossil, found.co2_biogenic, found.ch4, found.n2o, found.dry_mass]


def test_box_5_1():
    assert burning.open_burned(1_500_000, 0.35, 0.57, 0.6) == pytest.approx(65.54, abs=0.005)


def test_open_burned_is_equation_5_7():
    assert burning.open_burned(3.2e6, 0.27, 0.81, 0.9) == stated(
        "5.7", people=3.2e6, share_burning=0.27, kg_per_day=0.81, burned_fraction=0.9
    )


def test_co2_is_a_term_of_equation_5_1():
    assert burning.co2(BURNED, **KINDS).sum() == stated("5.1", mass_burned=BURNED, **KINDS)


def test_co2_is_a_term_of_equation_5_2():
    shares = [0.5, 0.3, 0.2]
    found = burning.co2(np.multiply(80, shares), **KINDS).sum()
    assert found == stated("5.2", msw_burned=80, component_share=shares, **KINDS)


def test_co2_is_a_term_of_equation_5_3():
    carbon, oxidation = KINDS["carbon"], KINDS["oxidation"]
    assert burning.co2(BURNED, 1, carbon, 1, oxidation).sum() == stated(
        "5.3", liquid_burned=BURNED, liquid_carbon=carbon, oxidation=oxidation
    )


@pytest.mark.parametrize(("number", "gas"), [("5.4", "ch4"), ("5.5", "n2o")])
def test_gas_is_a_term_of_equations_5_4_and_5_5(number, gas):
    factors = [6500, 0.2, 188]
    expected = stated(number, mass_burned=BURNED, **{f"burning_{gas}_factor": factors})
    assert burning.gas(BURNED, factors).sum() == expected


def test_the_factor_from_flue_gas_gives_equation_5_6():
    mg, m3 = [2, 11, 150], [5500, 7000, 6200]
    found = burning.gas(BURNED, burning.flue_gas_factor(mg, m3)).sum()
    assert found == stated("5.6", mass_burned=BURNED, flue_n2o=mg, flue_gas=m3)


def test_a_mixture_is_equations_5_8_c1_and_c2():
    found = burning.mixture(COMPOSITION)
    assert found.dry_matter == of_composition("5.8", "dry_matter")
    assert found.carbon == of_composition("C1", "dry_matter", "carbon")
    assert found.fossil_fraction == of_composition("C2", *TABLE_2_4)


def test_equations_5_9_and_5_10_weight_by_the_wet_mass():
    shares = {"component_share": [0.75, 0.25]}
    assert stated("5.9", **shares, carbon=[0.38, 0.75]) == 0.4725
    assert stated("5.10", **shares, fossil_fraction=[0, 1]) == 0.25


@pytest.mark.parametrize(
    ("composition", "expected"),
    [
        ({"food": 0}, (0, 0, 0)),
        ({"metal": 0.4, "glass": 0.6}, (1, 0, 0)),
        ({"plastics": 0.5}, (0.5, 0.75, 1)),  # it is not scaled up
        ({"plastics": 0.51, "metal": 0.5}, (1, 0.51 * 0.75 / 1.01, 1)),
    ],
)
def test_a_mixture_at_its_edges(composition, expected):
    assert_allclose(burning.mixture(composition), expected)


@pytest.mark.parametrize(("basis", "n2o"), [("wet", 0.03), ("dry", 0.015)])
def test_oxidation_changes_only_co2_and_the_basis_only_n2o(basis, n2o):
    """200 Gg hold 100 of dry matter and 60 of carbon. 48 of those burn, to 176 of CO2."""
    found = burning.emissions(200, WASTE, 0.8, 6500, 150, basis)
    assert_allclose(gases(found), [44, 132, 1.3, n2o, 100])


def test_biogenic_co2_is_not_in_the_total():
    found = burning.emissions(200, WASTE, 0.8, 6500, 150)
    assert found.co2e() == pytest.approx(44 + 1.3 * 28 + 0.03 * 265)
    assert found.co2e("AR4") == pytest.approx(44 + 1.3 * 25 + 0.03 * 298)


@pytest.mark.parametrize(
    ("practice", "edition", "oxidation", "ch4", "n2o"),
    [
        ("open", "2006", 0.58, 6500, 150 * 0.696),  # its dry matter
        ("open", "2019", 0.71, 6500, 150 * 0.696),
        ("batch_fluidised_bed", "2006", 1, 237, 60),
        ("melting_shaft", "2019", 1, 5.81, 17.4),
    ],
)
def test_municipal_waste_with_the_printed_defaults(practice, edition, oxidation, ch4, n2o):
    found = burning.municipal(80, COMPOSITION, practice=practice, edition=edition)
    rest = {"msw_burned": 80, "oxidation": [oxidation] * 5}
    biogenic = [1 - share for share in TABLE_2_4["fossil_fraction"]]
    assert found.co2_fossil == of_composition("5.2", *TABLE_2_4, **rest)
    assert found.co2_biogenic == of_composition(
        "5.2", "dry_matter", "carbon", fossil_fraction=biogenic, **rest
    )
    assert found.ch4 == stated("5.4", mass_burned=80, burning_ch4_factor=ch4)
    assert found.n2o == stated("5.5", mass_burned=80, burning_n2o_factor=n2o)


@pytest.mark.parametrize(
    ("waste", "given", "printed"),
    [  # dry matter, carbon, its fossil share, and grams of CH4 and N2O for each wet tonne
        ("clinical", {}, (0.65, 0.6, 0.4, 60, 100)),
        ("clinical", {"dry_matter": 0.9}, (0.9, 0.6, 0.4, 60, 100)),
        ("hazardous", {"dry_matter": 0.7}, (0.7, 0.5, 0.9, 60, 100)),
        ("industrial", {"dry_matter": 0.7}, (0.7, 0.5, 0.9, 60, 100)),
        ("industrial", {"industry": "textile"}, (0.8, 40 / 80, 16 / 40, 60, 100)),
        ("sewage_sludge", {}, (0.1, 0.45, 0, 9.7, 900)),
        ("sewage_sludge", {"edition": "2019"}, (0.1, 0.3, 0, 9.7, 900)),
        ("other_sludge", {}, (0.35, 0.45, 0, 9.7, 450)),
        ("fossil_liquid", {}, (1, 0.8, 1, 0.56, 0)),
    ],
)
def test_other_waste_with_the_printed_defaults(waste, given, printed):
    dm, cf, fcf, ch4, n2o = printed
    same = {"mass_burned": 30, "dry_matter": dm, "carbon": cf, "oxidation": 1}
    assert gases(burning.other_waste(30, waste, practice="batch_stoker", **given)) == [
        stated("5.1", fossil_fraction=fcf, **same),
        stated("5.1", fossil_fraction=1 - fcf, **same),
        stated("5.4", mass_burned=30, burning_ch4_factor=ch4),
        stated("5.5", mass_burned=30, burning_n2o_factor=n2o),
        pytest.approx(30 * dm),
    ]


def test_years_and_draws_broadcast():
    composition = {"plastics": [1, 0.5, 0], "metal": [0, 0.5, 1]}
    found = burning.municipal([[12], [24]], composition, practice="batch_stoker")
    assert_allclose(found.co2_fossil, [[33, 16.5, 0], [66, 33, 0]])


# A function, good arguments, and those of them that are fractions.
CALLS = [
    (
        burning.open_burned,
        {"population": 1e6, "share": 0.3, "kg_per_day": 0.5, "burned_fraction": 0.6},
        ["share", "burned_fraction"],
    ),
    (burning.co2, {"burned": 1, **dict.fromkeys(KINDS, 0.5)}, list(KINDS)),
    (burning.gas, {"burned": 1, "factor": 50}, []),
    (burning.flue_gas_factor, {"concentration": 2, "volume": 5500}, []),
]


@pytest.mark.parametrize(("function", "good", "fractions"), CALLS)
def test_a_bad_number_is_refused_by_its_name(function, good, fractions):
    assert_refused_by_name(function, good, fractions)


def other(waste, **given):
    return burning.other_waste(1, waste, **{"practice": "batch_stoker"} | given)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: burning.open_burned(1e6, 0.3, 208), "kg_per_day is 208.*as 0.57"),
        (lambda: burning.mixture({}), "requires the share of each component"),
        (lambda: burning.mixture([0.5, 0.5]), "requires the share of each component"),
        (lambda: burning.mixture({"plastic": 1}), "no 'plastic'. Did you mean 'plastics'"),
        (lambda: burning.mixture({"food": 60}), r"composition\['food'\] is 60"),
        (lambda: burning.mixture({"food": [0.5, 0.7], "paper": 0.5}), "sums to 1.2"),
        (lambda: burning.emissions(1, WASTE, 1, 1, 1, "Dry"), "n2o_basis is 'Dry'.*'dry'"),
        (lambda: burning.emissions(1, burning.Mixture(1, 1, 40), 1, 1, 1), "fossil_fraction is 40"),
        (lambda: burning.municipal(-1, COMPOSITION, practice="open"), "burned is -1"),
        (lambda: burning.municipal(1, COMPOSITION, practice="opn"), "Did you mean 'open'"),
        (lambda: burning.municipal(1, COMPOSITION, practice="melting_shaft"), "Only the 2019"),
        (lambda: burning.municipal(1, COMPOSITION, practice="open", edition="1996"), "'1996'"),
        (lambda: other("municipal"), "waste is 'municipal'"),
        (lambda: other("clinic"), "Did you mean 'clinical'"),
        (lambda: other("hazardous"), "no dry matter for hazardous waste"),
        (lambda: other("industrial"), "Or name the industry"),
        (lambda: other("industrial", industry="textiles"), "Did you mean 'textile'"),
        (lambda: other("clinical", industry="textile"), "Only industrial waste has an industry"),
        (lambda: other("clinical", dry_matter=65), "dry_matter is 65"),
    ],
)
def test_a_mistake_gets_its_fix(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_dry_sewage_sludge_takes_the_dry_factor_and_a_liquid_has_no_dry_matter():
    found = burning.other_waste(10, "sewage_sludge", practice="batch_stoker", basis="dry")
    assert (found.n2o, found.dry_mass) == pytest.approx((0.0099, 10))
    with pytest.raises(InputError, match="Remove dry_matter"):
        burning.other_waste(1, "fossil_liquid", practice="open", dry_matter=0.5)
