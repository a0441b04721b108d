"""Each limit of the methods, by a value just inside it and one just outside."""

import pytest

from wasteguide import InputError
from wasteguide.methods import (
    biological,
    burning,
    decay,
    key_categories,
    mass_balance,
    parameters,
    recovery,
    swds,
    swiss,
    validate,
    waste_types,
    wastewater,
)


def two_classes(total):
    return {"unmanaged_deep": 0.5, "unmanaged_shallow": total - 0.5}


def reclassified(total):
    return waste_types.reclassify({"mix": 1}, {"mix": {"food": 0.5, "paper": total - 0.5}})


def pretreated(**masses):
    return biological.mechanical_biological(100, 0.2, **{"residue": 50, "reduction": 0.5} | masses)


def nitrogen(**given):
    """4 Gg of nitrogen, unless more is given."""
    return wastewater.nitrogen(1e6, 25, **{"non_consumed": 1, "industrial": 1} | given)


# What is limited, a call, and pairs of a value that is taken and one that is refused.
LIMITS = {
    "mass": (lambda x: validate.mass("x", x), (0, -1e-9), (1e308, float("inf"))),
    "positive": (lambda x: validate.positive("x", x), (1e-300, 0), (1e308, float("inf"))),
    "fraction": (lambda x: validate.fraction("x", x), (0, -1e-9), (1, 1 + 1e-9)),
    "delay": (lambda x: decay.shares(0.1, delay_months=x), (0, -0.01), (12, 12.01)),
    "recovery": (lambda x: swds.ch4_emitted(1, x), (1 + 0.9e-12, 1 + 1.1e-12)),
    "composition": (lambda x: swds.bulk_doc(0.2, [0.5, x - 0.5]), (1 + 0.9e-12, 1 + 1.1e-12)),
    "national category": (reclassified, (1 + 0.9e-12, 1 + 1.1e-12), (1 - 0.9e-12, 1 - 1.1e-12)),
    "shares of sites": (
        lambda x: parameters.weighted_mcf(two_classes(x)),
        (1 + 0.9e-9, 1 + 1.1e-9),
        (1 - 0.9e-9, 1 - 1.1e-9),
    ),
    "shares of sites in 1996": (
        lambda x: mass_balance.worksheet_6_1c(two_classes(x)),
        (1 + 0.9e-9, 1 + 1.1e-9),
        (1 - 0.9e-9, 1 - 1.1e-9),
    ),
    "carbon in dry matter": (lambda x: parameters.dry_doc(x, 0.4), (0, -0.01), (0.4, 0.401)),
    "climate": (lambda x: parameters.climate_zone(x, 500, 500), (-60, -60.1), (40, 40.1)),
    "PET": (lambda x: parameters.climate_zone(10, 500, x), (20, 19.9), (5000, 5000.1)),
    "gas temperature": (lambda x: recovery.normal_volume(1, x), (-60, -60.1), (150, 150.1)),
    "gas pressure": (lambda x: recovery.normal_volume(1, 0, x), (30, 29.9), (3000, 3000.1)),
    "kg per day": (lambda x: mass_balance.worksheet_6_1b(1, x), (0, -0.01), (20, 20.01)),
    "growth": (lambda x: mass_balance.bias(x, 0.1), (-1, -1.01), (1, 1.01)),
    "g/kg": (
        lambda x: biological.emissions(1, 0, ch4_factor={"composting": x}),
        (0, -0.01),
        (1000, 1000.1),
    ),
    "residue": (lambda x: pretreated(residue=x), (10, 9.99), (100, 100.01)),  # 10 Gg of carbon
    "composted": (lambda x: pretreated(composted=x), (100, 100.01)),
    "digested": (lambda x: pretreated(digested=x), (100, 100.01)),
    "kg a day, burned": (lambda x: burning.open_burned(1, 1, x), (0, -0.01), (55, 55.01)),
    "composition, burned": (
        lambda x: burning.mixture({"food": 0.5, "paper": x - 0.5}),
        (1.02 + 0.9e-12, 1.02 + 1.1e-12),
    ),
    "I": (lambda x: wastewater.organics(1, 1, x), (1, 0.999), (10, 10.01)),
    "FNON-CON": (lambda x: nitrogen(non_consumed=x), (0.9, 0.899)),
    "Bo": (lambda x: wastewater.ch4(1, 1, bo=x), (5, 5.01)),
    "FIND-COM": (lambda x: nitrogen(industrial=x), (1, 0.999)),
    "FIND-COM of plants": (lambda x: wastewater.advanced_plants(1, 1, x), (1, 0.999)),
    "NHH": (lambda x: nitrogen(household=x), (1, 0.999)),
    "nitrogen in sludge": (lambda x: nitrogen(sludge=4 * x), (1 + 0.9e-12, 1 + 1.1e-12)),
    "organics in sludge": (lambda x: wastewater.ch4(1, 1, sludge=x), (1 + 0.9e-12, 1 + 1.1e-12)),
    "recovery from wastewater": (
        lambda x: wastewater.ch4(4, 1, bo=0.25, recovered=x),
        (1 + 0.9e-12, 1 + 1.1e-12),
    ),
    "FC": (lambda x: swiss.compressed([1, 1], x), (1, 0.99), (1000, 1000.1)),
    "CH4 and CO2": (
        lambda x: swiss.avoided_methane(1, 0.5, x - 0.5, 0.5),
        (1 + 0.9e-12, 1 + 1.1e-12),
    ),
    "net total, of a gross 2,000": (
        lambda x: key_categories.trend([1000, x - 1000], [1, 1]),
        (2.1e-9, 1.9e-9),
    ),
}


def is_refused(call, value):
    try:
        call(value)
    except InputError:
        return True
    return False


@pytest.mark.parametrize("name", LIMITS)
def test_a_value_is_refused_only_beyond_its_limit(name):
    call, *pairs = LIMITS[name]
    for inside, outside in pairs:
        assert (is_refused(call, inside), is_refused(call, outside)) == (False, True), inside


def test_the_value_that_is_named_is_not_one_on_the_limit():
    with pytest.raises(InputError, match=r"x\[2\] is 1.5"):
        validate.fraction("x", [0, 1, 1.5])


@pytest.mark.parametrize(
    ("climate", "zone", "reason"),
    [
        ((20, 999.9, 1000), "temperate-dry", "below the PET"),
        ((20, 1000, 1000), "temperate-wet", "equal to the PET"),
        ((20, 1000.1, 1000), "temperate-wet", "above the PET"),
        ((20.01, 999.9), "tropical-dry", "below 1,000 mm"),
        ((20.01, 1000), "tropical-wet", "at least 1,000 mm"),
    ],
)
def test_the_zones_part_at_20_degrees_and_1000_mm(climate, zone, reason):
    found = parameters.climate_zone(*climate)
    assert found.name == zone
    assert reason in found.reason


def test_a_site_is_deep_from_5_m():
    found = [parameters.site_class([], depth).name for depth in (4.99, 5)]
    assert found == ["unmanaged_shallow", "unmanaged_deep"]


def test_categories_are_key_up_to_95_percent():
    assert key_categories.is_key([94.99, 5.01]).tolist() == [True, True]
    assert key_categories.is_key([95, 5]).tolist() == [True, False]


def test_methane_through_the_surface_is_deducted_from_5_percent():
    assert [swiss.split_by_measurement(t, 100).deduction for t in (4.99, 5)] == [0, 5]
