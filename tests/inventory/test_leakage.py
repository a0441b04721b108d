"""The ways to say how much methane escapes from a digester (Section 4.1)."""

import pytest
from pytest import approx

from wasteguide import InputError
from wasteguide.inventory import Inventory, Treatment
from wasteguide.inventory.review.checks import run_checks


def plant(**given):
    record = Treatment(**{"kind": "digestion", "treated": 100} | given)
    return Inventory(name="Test", first_year=2020, last_year=2020, treatments={"D": record})


@pytest.mark.parametrize(
    ("given", "emitted"),
    [
        ({"generated": 6}, 0.3),
        ({"generated": 6, "leakage": 0.02}, 0.12),
        ({"ch4_factor": 60, "leakage": 0.02}, 0.12),
        ({"energy": 5, "flared": 0.88, "leakage": 0.02}, 0.12),
        ({"generated": 6, "energy": 5.9}, 0.1),
        ({"generated": 6, "flared": 0}, 6),
        ({"generated": 6, "flared": 0, "leakage": 0.05}, 0.3),
        ({"generated": 6, "leakage": 0}, 0),
    ],
)
def test_each_way(given, emitted):
    (item,) = plant(**given).results.treated
    assert [item.ch4[0], item.generated[0], item.ch4_factor[0]] == approx([emitted, 6, 60])


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (
            {"leakage": 0.05},
            "leakage: the leakage is a share of the methane generated, which is not",
        ),
        ({"leakage": 0.05, "energy": 0}, "treated in 2020, but no methane is recovered"),
        ({"leakage": 1, "energy": 5}, "a leakage below 1"),
        ({"leakage": 5, "generated": 6}, "write 80% as 0.8"),
        ({"leakage": 0.05, "generated": 6, "energy": 5}, "Remove one of these three inputs"),
        ({"generated": 6, "ch4_factor": 60}, "not both"),
        ({"generated": 6, "energy": 7}, "exceeds the CH4 generated"),
        ({"leakage": 0.05, "kind": "composting"}, "input applies only to digestion"),
        ({"energy": 5}, "counted twice.* or give the leakage, for which Section 4.1 suggests 0.05"),
    ],
)
def test_too_little_or_too_much_is_refused(given, message):
    with pytest.raises(InputError, match=message) as raised:
        plant(**given)
    assert len(raised.value.problems) == 1


@pytest.mark.parametrize("gross", [{"generated": 6}, {"ch4_factor": 60}])
def test_a_year_with_no_recovery_emits_all_its_methane_with_a_warning(gross):
    record = Treatment(kind="digestion", treated=100, energy={2019: 0, 2020: 5.9}, **gross)
    found = Inventory(name="", first_year=2019, last_year=2020, treatments={"D": record}).results
    assert list(found.biological.ch4_emitted) == approx([6, 0.1])
    assert ["energy: no methane is recovered in 2019," in w for w in found.warnings] == [True]


def test_a_leakage_above_a_tenth_is_questioned():
    def findings(leakage):
        return [f for c in run_checks(plant(generated=6, leakage=leakage)) for f in c.findings]

    assert findings(0.1) == []
    assert ["leakage: the value is 0.11" in finding for finding in findings(0.11)] == [True]
