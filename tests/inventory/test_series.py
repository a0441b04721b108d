import pandas as pd
import pytest
from numpy.testing import assert_allclose

from wasteguide import InputError
from wasteguide.inventory.series import Series, spans

DATA = {1990: 10, 1992: 14}


@pytest.mark.parametrize(
    ("rules", "year", "value", "mark"),
    [
        ({}, 1990, 10, "given"),
        ({"between": "linear"}, 1991, 12, "interpolated"),
        ({"between": "step"}, 1991, 10, "held from the year before"),
        ({"between": "driver"}, 1991, 18, "scaled by gdp"),
        ({"before": "constant"}, 1988, 10, "held constant"),
        ({"before": "trend"}, 1988, 6, "extrapolated"),
        ({"before": "zero"}, 1988, 0, "taken as zero"),
        ({"before": "driver"}, 1988, 5, "scaled by gdp"),
        ({"before": "overlap"}, 1988, 6, "spliced from gdp"),
        ({"after": "constant"}, 1995, 14, "held constant"),
        ({"after": "trend"}, 1995, 20, "extrapolated"),
        ({"after": "driver"}, 1995, 28, "scaled by gdp"),
    ],
)
def test_each_rule_fills_and_marks(rules, year, value, mark):
    gdp = {1988: 1, 1990: 2, 1991: 3, 1992: 2, 1995: 4}
    filled = Series(DATA, driver="gdp", **rules).fill([year], {"gdp": gdp})
    assert_allclose(filled.values, [value])
    assert filled.how == (mark,)


def test_a_number_and_a_pandas_series_will_do():
    assert_allclose(Series(3).fill(range(1990, 1992)).values, [3, 3])
    assert Series(pd.Series(DATA)) == Series(DATA)


def test_a_given_zero_is_data_and_not_a_gap():
    filled = Series({1990: 4, 1991: 0, 1992: 4}, between="linear").fill([1991])
    assert (filled.values[0], filled.how) == (0, ("given",))


def test_every_gap_without_a_rule_is_named():
    with pytest.raises(InputError) as error:
        Series(DATA).fill(range(1988, 1994))
    for problem, years in zip(error.value.problems, ["1988-1989", "1991", "1993"], strict=True):
        assert f"no value for {years}," in problem


def test_overlap_compares_only_years_that_both_series_were_given():
    old = Series({1980: 3, 1990: 5, 1994: 100}, between="linear")
    filled = Series(DATA, before="overlap", driver="old").fill([1985], {"old": old})
    assert_allclose(filled.values, [8])


def test_a_driver_need_only_cover_the_data_beside_the_gap():
    filled = Series(DATA, before="driver", driver="d").fill([1980], {"d": {1980: 1, 1990: 4}})
    assert_allclose(filled.values, [2.5])


@pytest.mark.parametrize(
    ("rule", "drivers", "message"),
    [
        ("driver", {}, "no driver 'gdp'"),
        ("driver", {"gpd": 1}, "Did you mean 'gpd'"),
        ("driver", {"gdp": {1990: 1}}, "in 'gdp', there is no value for 1980"),
        ("driver", {"gdp": {1980: 1, 1990: 0}}, "above 0 in 1990"),
        ("driver", {"gdp": {1980: -1, 1990: 1}}, "above 0 in 1980"),
        ("driver", {"gdp": Series(DATA, before="driver", driver="gdp")}, "in 'gdp'"),
        ("overlap", {"gdp": {1980: 1}}, "The overlap method requires at least one such year"),
    ],
)
def test_a_driver_that_cannot_serve_is_refused(rule, drivers, message):
    with pytest.raises(InputError, match=message):
        Series(DATA, before=rule, driver="gdp").fill([1980], drivers)


@pytest.mark.parametrize("values", ["12", True, {}, {1990.5: 1}, {1990: None}, float("nan")])
def test_values_must_be_numbers_by_whole_year(values):
    with pytest.raises(InputError, match="is not a"):
        Series(values)


def test_bad_rules_and_years_are_refused():
    with pytest.raises(InputError, match="Did you mean 'linear'"):
        Series(DATA, between="liner")
    with pytest.raises(InputError, match="requires a driver"):
        Series(DATA, before="overlap")
    with pytest.raises(InputError, match="1990.5 is not a year"):
        Series(DATA).fill([1990.5])


def test_spans():
    assert spans([1961, 1950, 1951, 1952]) == "1950-1952, 1961"


def test_a_gap_follows_its_driver_from_the_two_nearest_values():
    known = Series({1980: 999, 1990: 10, 1992: 14, 2000: 999}, between="driver", driver="d")
    assert_allclose(known.fill([1991], {"d": {1990: 2, 1991: 3, 1992: 2}}).values, [18])


@pytest.mark.parametrize(("then", "value"), [(0, 0), (0.1, 2)])
def test_a_driver_may_be_small_and_may_start_from_zero(then, value):
    drivers = {"d": {1980: then, 1990: 0.5}}
    assert_allclose(Series(DATA, before="driver", driver="d").fill([1980], drivers).values, value)
