"""The row that each waste and practice gets. The expected values are those of the printed pages."""

import pytest

from wasteguide import InputError
from wasteguide.defaults import burning

EDITIONS = ("2006", "2019")
# Grams of CH4 and of N2O from a tonne of wet municipal waste: Tables 5.3 and 5.6.
INCINERATORS = {
    "continuous_stoker": (0.2, 50),
    "continuous_fluidised_bed": (0, 50),
    "semi_continuous_stoker": (6, 50),
    "semi_continuous_fluidised_bed": (188, 50),
    "batch_stoker": (60, 60),
    "batch_fluidised_bed": (237, 60),
}
# The same, from Tables 5.3a and 5.4a.
MELTING = {
    "melting_shaft": (5.81, 17.4),
    "melting_fluidised_bed": (9.70, 5.80),
    "melting_rotary_kiln": (5.40, 8.38),
}
# Section 5.4.2 and Table 5.6. None is the factor of the incinerator.
OTHER_WASTES = {
    "industrial": (None, 100),
    "clinical": (None, 100),
    "hazardous": (None, 100),
    "sewage_sludge": (9.7, 900),
    "other_sludge": (9.7, 450),
    "fossil_liquid": (0.56, 0),
}
SOLIDS = ["municipal", *(waste for waste in OTHER_WASTES if waste != "fossil_liquid")]
# Dry matter, carbon and its fossil share: Table 2.4.
COMPONENTS = {
    "food": (0.40, 0.38, 0),
    "garden": (0.40, 0.49, 0),
    "paper": (0.90, 0.46, 0.01),
    "wood": (0.85, 0.50, 0),
    "textiles": (0.80, 0.50, 0.20),
    "nappies": (0.40, 0.70, 0.10),
    "rubber": (0.84, 0.67, 0.20),
    "plastics": (1, 0.75, 1),
    "metal": (1, 0, 0),
    "glass": (1, 0, 0),
    "other": (0.90, 0.03, 1),
}
# Fossil carbon, all carbon and water, in percent of the wet weight: Table 2.5.
INDUSTRIES = {
    "food_beverages_tobacco": (0, 15, 60),
    "textile": (16, 40, 20),
    "wood": (0, 43, 15),
    "pulp_paper": (1, 41, 10),
    "petroleum_solvents_plastics": (80, 80, 0),
    "rubber": (17, 56, 16),
    "construction_demolition": (20, 24, 0),
    "other": (3, 4, 10),
}


def factors(waste, practice, edition):
    """The two factors, and the weight that the second is for."""
    n2o = burning.n2o_factor(waste, practice, edition)
    return burning.ch4_factor(waste, practice, edition).value, n2o.value, n2o.case


def test_these_tests_know_every_name():
    assert set(burning.PRACTICES) == {"open", *INCINERATORS, *MELTING}
    assert set(burning.WASTES) == {"municipal", *OTHER_WASTES}
    assert tuple(COMPONENTS) == burning.COMPONENTS


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.parametrize("practice", INCINERATORS)
def test_each_waste_in_each_incinerator(practice, edition):
    assert factors("municipal", practice, edition) == (*INCINERATORS[practice], "wet")
    for waste, (ch4, n2o) in OTHER_WASTES.items():
        expected = (INCINERATORS[practice][0] if ch4 is None else ch4, n2o, "wet")
        assert factors(waste, practice, edition) == expected, waste
    assert {burning.oxidation(waste, practice, edition).value for waste in burning.WASTES} == {1}


@pytest.mark.parametrize(("edition", "oxidation"), [("2006", 0.58), ("2019", 0.71)])
@pytest.mark.parametrize("waste", SOLIDS)
def test_open_burning_has_methane_by_wet_weight_and_n2o_by_dry(waste, edition, oxidation):
    assert factors(waste, "open", edition) == (6500, 150, "dry")
    assert burning.oxidation(waste, "open", edition).value == oxidation


@pytest.mark.parametrize("practice", MELTING)
def test_only_2019_has_melting(practice):
    for waste in SOLIDS:
        assert factors(waste, practice, "2019") == (*MELTING[practice], "wet"), waste
        assert burning.oxidation(waste, practice, "2019").value == 1
    for factor in (burning.ch4_factor, burning.n2o_factor):
        with pytest.raises(InputError, match=f"Only the 2019 Refinement .* '{practice}'"):
            factor("municipal", practice)


def test_fossil_liquid_gives_no_n2o_in_any_practice():
    rows = [burning.n2o_factor("fossil_liquid", name, "2019") for name in burning.PRACTICES]
    assert {(row.value, row.table) for row in rows} == {(0, "Section 5.2.3")}


@pytest.mark.parametrize(
    ("waste", "expected"),
    [
        ("sewage_sludge", (990, "dry")),
        ("other_sludge", (450, "wet")),
        ("industrial", (100, "wet")),
        ("municipal", (60, "wet")),
    ],
)
def test_only_sewage_sludge_has_a_factor_for_dry_weight_too(waste, expected):
    row = burning.n2o_factor(waste, "batch_stoker", basis="dry")
    assert (row.value, row.case) == expected


@pytest.mark.parametrize("name", COMPONENTS)
def test_the_components_of_municipal_waste(name):
    assert tuple(burning.component(name, q).value for q in burning.PROPERTIES) == COMPONENTS[name]


@pytest.mark.parametrize(
    ("waste", "in_2006", "in_2019", "fossil"),
    [
        ("industrial", 0.5, 0.5, 0.9),
        ("hazardous", 0.5, 0.5, 0.9),
        ("clinical", 0.6, 0.6, 0.4),
        ("sewage_sludge", 0.45, 0.3, 0),  # 2006 prints 40 to 50%
        ("other_sludge", 0.45, 0.3, 0),
        ("fossil_liquid", 0.8, 0.8, 1),
    ],
)
def test_the_carbon_of_table_5_2(waste, in_2006, in_2019, fossil):
    for edition, carbon in zip(EDITIONS, (in_2006, in_2019), strict=True):
        found = [burning.of_waste(waste, q, edition=edition) for q in ("carbon", "fossil_fraction")]
        assert [row.value for row in found] == pytest.approx([carbon, fossil])
        assert {(row.edition, row.table) for row in found} == {(edition, "Table 5.2")}


@pytest.mark.parametrize("edition", EDITIONS)
def test_dry_matter_is_from_chapter_2_and_the_carbon_of_liquids_is_wet(edition):
    printed = {"clinical": 1 - 0.35, "sewage_sludge": 0.1, "other_sludge": 0.35, "fossil_liquid": 1}
    found = {name: burning.of_waste(name, "dry_matter", edition=edition).value for name in printed}
    assert found == pytest.approx(printed)


@pytest.mark.parametrize(
    ("waste", "fix"), [("industrial", "name the industry"), ("hazardous", "suggests 0.5")]
)
def test_dry_matter_that_is_not_printed_is_refused(waste, fix):
    with pytest.raises(InputError, match=f"no dry matter for {waste} waste.*{fix}"):
        burning.of_waste(waste, "dry_matter")


@pytest.mark.parametrize("industry", INDUSTRIES)
def test_an_industrys_properties_give_back_its_row_of_table_2_5(industry):
    dm, cf, fcf = (burning.of_waste("industrial", q, industry).value for q in burning.PROPERTIES)
    assert [100 * x for x in (dm * cf * fcf, dm * cf, 1 - dm)] == pytest.approx(
        INDUSTRIES[industry]
    )


@pytest.mark.parametrize(
    ("choose", "arguments", "source"),
    [
        (burning.ch4_factor, ("municipal", "batch_stoker", "2019"), "2006, Table 5.3"),
        (
            burning.ch4_factor,
            ("clinical", "batch_stoker"),
            "2006, Table 5.3 (printed for: municipal)",
        ),
        (burning.ch4_factor, ("municipal", "melting_shaft", "2019"), "2019, Table 5.3a"),
        (burning.n2o_factor, ("industrial", "batch_stoker"), "2006, Table 5.6"),
        (
            burning.n2o_factor,
            ("clinical", "batch_stoker"),
            "2006, Table 5.6 (printed for: industrial)",
        ),
        (burning.n2o_factor, ("industrial", "open"), "2006, Table 5.6 (printed for: municipal)"),
        (burning.oxidation, ("municipal", "open", "2019"), "2019, Table 5.2"),
        (burning.oxidation, ("clinical", "open"), "2006, Table 5.2 (printed for: municipal)"),
        (burning.of_waste, ("hazardous", "carbon"), "2006, Table 5.2 (printed for: industrial)"),
    ],
)
def test_a_row_that_is_printed_for_other_waste_says_so(choose, arguments, source):
    assert choose(*arguments).source == f"IPCC {source}"


@pytest.mark.parametrize("factor", [burning.ch4_factor, burning.n2o_factor])
def test_an_unknown_practice_gets_the_nearest_name(factor):
    with pytest.raises(InputError, match="no practice 'batch stoker'. Did you mean 'batch_stoker'"):
        factor("municipal", "batch stoker")


def test_a_fossil_liquid_has_one_method_for_both_practices():
    """Section 5.3.2."""
    assert burning.oxidation("fossil_liquid", "open").value == 1
    assert burning.ch4_factor("fossil_liquid", "open").value == 0.56


@pytest.mark.parametrize(
    "call",
    [
        lambda: burning.oxidation("municipal", "opn"),
        lambda: burning.ch4_factor("sewage sludge", "batch_stoker"),
        lambda: burning.n2o_factor("clinical", "open", basis="moist"),
        lambda: burning.n2o_factor("clinical", "open", "2020"),
        lambda: burning.of_waste("industrial", "carbon", "clinical"),
        lambda: burning.component("food", "water"),
    ],
)
def test_a_misspelt_name_is_refused(call):
    with pytest.raises(InputError, match="There is no"):
        call()
