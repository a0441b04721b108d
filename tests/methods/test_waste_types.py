import numpy as np
import pytest
from numpy.testing import assert_allclose

from wasteguide import InputError
from wasteguide.methods.waste_types import TYPES, reclassify

SWEEPINGS = {"inert": 0.5, "food": 0.1, "paper": 0.3, "garden": 0.1}  # the Guidelines' example


def test_street_sweepings_are_added_to_the_waste_already_there():
    found = reclassify(
        {"kitchen": 300, "paper": 80, "sweepings": 200}, {"kitchen": "food", "sweepings": SWEEPINGS}
    )
    assert found == pytest.approx({"food": 320, "garden": 20, "paper": 140, "inert": 100})


def test_mass_is_conserved_in_every_year():
    rng = np.random.default_rng(9)
    masses = {name: rng.uniform(0, 100, 5) for name in ("a", "b", "paper")}
    key = {
        name: dict(zip(TYPES, rng.dirichlet(np.ones(len(TYPES))), strict=True)) for name in masses
    }
    found = reclassify(masses, key)
    assert_allclose(sum(found.values()), sum(masses.values()))
    assert_allclose(found["wood"], sum(masses[name] * key[name]["wood"] for name in masses))


@pytest.mark.parametrize(
    ("masses", "key", "message"),
    [
        (
            {"sweeping": 1},
            {"sweepings": SWEEPINGS},
            "not in the conversion table.*Did you mean 'sweepings'",
        ),
        ({"a": 1}, {"a": "papr"}, "Did you mean 'paper'"),
        ({"a": 1}, {"a": {"food": 0.6}}, "sum to 0.6"),
        ({"a": 1}, {"a": {"food": 0.6, "wood": 0.6}}, "sum to 1.2"),
        ({"a": 1}, {"a": {"food": 50, "wood": 50}}, "write 80% as 0.8"),
        ({"food": -1}, {}, "zero or more"),
        ({"food": [1, np.nan]}, {}, "a blank is not zero"),
        ({"food": [1, 2], "wood": 3}, {}, "same number of years"),
    ],
)
def test_bad_input_is_refused(masses, key, message):
    with pytest.raises(InputError, match=message):
        reclassify(masses, key)


def test_every_unmapped_category_is_named():
    with pytest.raises(InputError) as error:
        reclassify({"rugs": 1, "food": 1, "straw": 1}, {})
    assert [problem.split("'")[1] for problem in error.value.problems] == ["rugs", "straw"]
