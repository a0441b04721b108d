"""What is said of where a value came from."""

import numpy as np
import pytest

from wasteguide import defaults
from wasteguide.defaults import activity
from wasteguide.inventory import Series
from wasteguide.inventory.origins import FRACTION, PER_PERSON, SAMPLE, Ledger


def used(given, default=lambda: defaults.doc("food"), unit=FRACTION):
    ledger = Ledger(np.arange(2000, 2011), {})
    ledger.take(("input",), given, unit, default)
    return ledger.used["input",]


@pytest.mark.parametrize(
    ("given", "origin", "citation"),
    [
        (None, "default", "Default: IPCC 2006, Table 2.4"),
        (0.2, "yours", "Yours: no source is given"),
        (Series(0.2, "Survey"), "yours", "Yours: Survey"),
        (
            Series(0.15, "Survey"),
            "yours",
            "Yours: Survey. It equals the default of IPCC 2006, Table 2.4",
        ),
        (Series(0.2, SAMPLE), "sample", SAMPLE),
    ],
)
def test_origin_and_citation(given, origin, citation):
    assert (used(given).origin, used(given).citation) == (origin, citation)


@pytest.mark.parametrize(("typed", "is_copy"), [(0.59, True), (0.6, False)])
def test_the_default_of_one_date_typed_for_all_years_is_a_copy(typed, is_copy):
    """The updated Table 2.1 gives Western Europe 0.59 t for 2010."""
    row = activity.municipal("Western Europe", "generation", "2019")
    assert bool(used(typed, lambda: row, PER_PERSON).copy_of) == is_copy


def test_a_constant_may_be_1_but_not_0():
    ledger = Ledger(np.arange(2000, 2002), {})
    assert ledger.constant(("k",), 1, "1/yr") == 1 and not ledger.problems
    ledger.constant(("k",), 0, "1/yr")
    assert "above zero" in ledger.problems[0]
