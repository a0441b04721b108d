"""Which years set the trend that ``extrapolate`` follows."""

import pytest

from wasteguide import InputError
from wasteguide.methods.gaps import extrapolate


@pytest.mark.parametrize(("end", "outward"), [(2020, 1), (2000, -1)])
@pytest.mark.parametrize(("distance", "slope"), [(10, 1), (11, 0)])
def test_a_year_counts_up_to_ten_years_from_the_end(end, outward, distance, slope):
    """Least squares through (0, 100), (-5, 100) and (-10, 90) has a slope of 1."""
    known = {end: 100, end - 5 * outward: 100, end - distance * outward: 90}
    assert extrapolate(known, [end + 3 * outward]) == pytest.approx([100 + 3 * slope])


def test_sparse_data_use_the_two_years_at_each_end():
    known = {1960: 10, 1980: 30, 2000: 35, 2020: 75}
    assert extrapolate(known, [1955, 1959, 2021, 2025]) == pytest.approx([5, 9, 77, 85])


def test_the_line_starts_from_the_last_value_and_not_from_the_fit():
    known = {2000: 10, 2001: 14, 2002: 12}  # a slope of 1
    assert extrapolate(known, [1999, 2003]) == pytest.approx([9, 13])


def test_a_trend_needs_two_years():
    assert extrapolate({2000: 1, 2001: 2}, [2003]) == pytest.approx([4])
    with pytest.raises(InputError, match="two years"):
        extrapolate({2000: 1}, [2003])
