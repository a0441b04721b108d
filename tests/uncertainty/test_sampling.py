"""The exact shape of the errors. With unit vectors as draws, z zᵀ is their covariance."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from wasteguide.uncertainty import Range
from wasteguide.uncertainty.sampling import between_dates, correlated

Z = 1.959964


@pytest.mark.parametrize("period", [1, 5])
def test_the_correlation_falls_by_the_same_factor_every_ten_years(period):
    unit, years = np.eye(6), period * np.arange(6)
    z = correlated(unit[-1], unit, 0.5, period)
    assert_allclose(z @ z.T, 0.5 ** (np.abs(years[:, None] - years) / 10))


@pytest.mark.parametrize("dates", [(0, 7), (-3, 8), (-1, 12), (0, 3, 7), (-9, -2, 4, 10, 15)])
def test_between_dates_the_error_is_a_brownian_bridge(dates):
    def covariance(s, t):
        for a, b in zip(dates, dates[1:], strict=False):
            if a <= min(s, t) and max(s, t) <= b:
                return (min(s, t) - a) * (b - max(s, t)) / (b - a)
        return 0

    z = between_dates(np.eye(10), dates)
    expected = [[covariance(s, t) / 20 for s in range(8)] for t in range(8)]
    assert_allclose(z @ z.T, expected, atol=1e-12)


def test_the_upper_side_of_a_range_from_zero_is_lognormal():
    found = Range("", 0, 10).multiplier(Z * np.array([-2, -1, 0, 0.5, 1, 2]))
    assert_allclose(found, [0, 0, 1, 10**0.5, 10, 100], rtol=1e-6, atol=1e-7)


def test_a_fraction_closes_the_same_part_of_its_room_with_each_step():
    """0.8, with a range from 0.4 to 0.9: each step halves the distance to 0, or to 1."""
    error = Range("", 0.5, 0.9 / 0.8, ceiling=1 / 0.8)
    found = 0.8 * error.multiplier(Z * np.arange(-2, 3))
    assert_allclose(found, [0.2, 0.4, 0.8, 0.9, 0.95], rtol=1e-6)
