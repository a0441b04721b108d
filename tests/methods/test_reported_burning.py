"""Emissions from burning that Parties reported to the UNFCCC, and those of a separate calculation.

Some settings were inferred from the reported numbers, so these check arithmetic and units only.
"""

import pytest

from tests.methods.outside_results import assert_agrees, assert_every_reference_row, reported
from wasteguide import defaults
from wasteguide.defaults import regions
from wasteguide.methods import burning

# The reports name no kind of incinerator, and none of their results here depends on it.
INCINERATOR = "continuous_stoker"


def as_dry(waste):
    """The Party applied the carbon of dry matter to the mass that it reports."""

    def calculate(case):
        found = burning.other_waste(case.waste_kt, waste, practice=INCINERATOR, dry_matter=1)
        return {"co2_kt": found.co2_fossil}

    return calculate


def irelands_solvents(case):
    """Ireland takes the N2O of industrial waste, where the Guidelines neglect it."""
    found = burning.other_waste(case.waste_kt, "fossil_liquid", practice=INCINERATOR)
    n2o = burning.gas(case.waste_kt, defaults.burning.n2o_factor("industrial", INCINERATOR).value)
    return {"co2_kt": found.co2_fossil, "ch4_kt": found.ch4, "n2o_kt": n2o}


def irelands_plastics(case):
    return {"co2_kt": burning.municipal(case.waste_kt, {"plastics": 1}, practice="open").co2_fossil}


def italys_open_burning(case):
    """The dry matter is inferred."""
    ch4 = defaults.burning.ch4_factor("municipal", "open")
    n2o = defaults.burning.n2o_factor("municipal", "open")
    waste = burning.Mixture(dry_matter=0.5, carbon=0, fossil_fraction=0)
    found = burning.emissions(case.waste_kt, waste, 1, ch4.value, n2o.value, n2o.case)
    return {"ch4_kt": found.ch4, "n2o_kt": found.n2o}


def british_sludge(case):
    factor = defaults.burning.n2o_factor("sewage_sludge", INCINERATOR, basis="dry")
    return {"n2o_kt": burning.gas(case.waste_kt, factor.value)}


CASES = {
    "5c-canada-hazardous": as_dry("hazardous"),
    "5c-ireland-fossil-liquid": irelands_solvents,
    "5c-ireland-open-burning": irelands_plastics,
    "5c-italy-open-burning-msw": italys_open_burning,
    "5c-uk-clinical": as_dry("clinical"),
    "5c-uk-sludge": british_sludge,
}


def test_every_reported_case_is_here(cases):
    assert reported(cases, "5c") == set(CASES)


@pytest.mark.parametrize("name", CASES)
def test_a_reported_case(cases, name):
    assert_agrees(cases, name, CASES[name])


def readings(region, edition):
    """Three ways to use a row of Table 2.3 that does not sum to 1."""
    names = {printed: name for name, printed in defaults.burning.PRINTED_AS.items()}
    rows = regions.composition(region, edition=edition)
    shares = {names.get(name, name): row.published or 0 for name, row in rows.items()}
    total = sum(shares.values())
    return {
        "as-printed": shares,
        "normalised": {name: share / total for name, share in shares.items()},
        "rest-as-other": shares | {"other": shares["other"] + 1 - total},
    }


def quantities(mass, composition, practice, edition):
    found = burning.municipal(mass, composition, practice=practice, edition=edition)
    return {
        "mass burned": mass,
        "dry mass burned": found.dry_mass,
        "fossil CO2": found.co2_fossil,
        "CH4": found.ch4,
        "N2O": found.n2o,
    }


def test_every_reference_value(cases):
    """The town of Box 5.1 has Western Africa's waste of 2006 in both editions."""
    town, found = burning.open_burned(1_500_000, 0.35, 0.57), {}
    for edition in ("2006", "2019"):
        for name, shares in readings("Western Africa", "2006").items():
            found[f"a-open-burning-{name}", edition] = quantities(town, shares, "open", edition)
        for name, shares in readings("Western Europe", edition).items():
            found[f"b-incineration-{name}", edition] = quantities(100, shares, INCINERATOR, edition)
    assert_every_reference_row(cases, found, burning=True)
