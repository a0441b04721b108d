import numpy as np
import pytest
from numpy.testing import assert_allclose

from wasteguide import InputError, decay
from wasteguide.equations import equation
from wasteguide.methods import gaps


def follow(values):
    return lambda years: np.array([values[year] for year in years], dtype=float)


def test_interpolation_and_steps_take_years_in_any_order():
    known = {2000: 30, 1990: 10}
    assert_allclose(gaps.interpolate(known, [1980, 1994, 2005]), [10, 18, 30])
    assert_allclose(gaps.step(known, [1980, 1990, 1999, 2000, 2005]), [10, 10, 10, 30, 30])


def test_each_end_follows_its_own_trend():
    known = {1960: 50, 1970: 70, 2000: 100, 2020: 90}
    assert_allclose(gaps.extrapolate(known, [1950, 2030]), [30, 85])


def test_a_trend_is_fitted_by_least_squares_and_joins_the_last_value():
    known = {1980: 500, 2000: 10, 2001: 14, 2002: 12}  # the last three have the slope 1
    assert_allclose(gaps.extrapolate(known, [2005]), [15])


def test_a_driver_gives_equation_5_2():
    known, then, now = np.random.default_rng(9).uniform(1, 100, 3)
    found = gaps.by_driver({2000: known}, [1970], follow({1970: then, 2000: now}))
    assert_allclose(
        found, equation("V1-5.2").value(known=known, driver_then=then, driver_known=now)
    )


def test_between_known_years_the_ratio_to_the_driver_is_interpolated():
    driver = follow({1990: 10, 1995: 100, 2000: 20})
    assert_allclose(gaps.by_driver({1990: 10, 2000: 60}, [1995], driver), [200])


def test_overlap_gives_equation_5_1_and_not_the_ratio_of_sums():
    found = gaps.by_overlap({2000: 20, 2001: 100}, [1990], follow({1990: 8, 2000: 10, 2001: 100}))
    stated = equation("V1-5.1").value(old_then=8, new_series=[20, 100], old_series=[10, 100], n=2)
    assert_allclose([*found, stated], 12)


@pytest.mark.parametrize(("k", "growth"), [(0.03, 0), (0.065, 0.04), (0.2, -0.02)])
def test_a_short_history_misses_the_stated_share(k, growth):
    deposits = (1.0 + growth) ** np.arange(-1500, 1)
    missed = 1 - decay.decomposed(deposits[-13:], k)[-1] / decay.decomposed(deposits, k)[-1]
    assert_allclose(missed, equation("AD3").value(k=k, yearly_growth=growth, history=12))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: gaps.interpolate({}, [1990]), "at least one year"),
        (lambda: gaps.step({1990: np.nan}, [1991]), "Omit"),
        (lambda: gaps.extrapolate({1990: 1}, [1991]), "two years"),
        (lambda: gaps.by_driver({1990: 1}, [1991], np.zeros_like), "above zero"),
        (lambda: gaps.by_overlap({1990: 1}, [1991], np.zeros_like), "above zero"),
    ],
)
def test_what_cannot_be_filled_is_refused(call, message):
    with pytest.raises(InputError, match=message):
        call()
