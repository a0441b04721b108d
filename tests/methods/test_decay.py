import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from wasteguide import InputError, decay
from wasteguide.equations import equation, numeric
from wasteguide.equations import symbols as s

KS = [1e-6, 1e-3, 0.1, 0.7, 3]
PULSE = [1, 0, 0, 0, 0, 0]
DEPOSITS = [100, 40, 0, 250, 3, 80]


def stated(number, **values):
    return equation(number).value(**values)


# Against the sympy statements, which are calculated to 40 digits


@pytest.mark.parametrize("k", KS)
def test_one_deposit_follows_its_equations(k):
    years = range(1, len(PULSE))
    for method, number in {"2006": "3A1.5", "1996": "3A1.21", "2000": "3A1.22"}.items():
        expected = [0, *(stated(number, ddocm_0=1, k=k, t=t) for t in years)]
        assert_allclose(decay.decomposed(PULSE, k, method=method), expected, rtol=1e-12)
    from_zero = [stated("3A1.22", ddocm_0=1, k=k, t=t) for t in range(len(PULSE))]
    assert_allclose(decay.decomposed(PULSE, k, method="cdm"), from_zero, rtol=1e-12)
    left = [stated("3A1.2", ddocm_0=1, k=k, t=t) for t in range(len(PULSE))]
    assert_allclose(decay.accumulated(PULSE, k), left, rtol=1e-12)
    assert_allclose(left[1], stated("3A1.3", ddocm_0=1, k=k), rtol=1e-12)
    assert_allclose(decay.share_decayed(k), stated("3A1.4", ddocm_0=1, k=k), rtol=1e-12)
    assert_allclose(stated("3A1.6", half_life=float(decay.half_life(k))), k, rtol=1e-12)
    assert_allclose(decay.rate_constant(k), stated("3A1.6", half_life=k), rtol=1e-12)


@pytest.mark.parametrize("k", KS)
def test_a_delay_of_three_months(k):
    later = [stated("3A1.9", ddocm_0=1, k=k, T=T) for T in range(1, len(PULSE))]
    expected = [stated("3A1.8", ddocm_0=1, k=k), *later]
    assert_allclose(decay.decomposed(PULSE, k, delay_months=3), expected, rtol=1e-12)
    left = [stated("3A1.7", ddocm_0=1, k=k, t=t) for t in range(len(PULSE))]
    assert_allclose(decay.accumulated(PULSE, k, delay_months=3), left, rtol=1e-12)


@pytest.mark.parametrize("k", KS)
def test_the_running_stock(k):
    stocks, gone = [0], []
    for deposited in DEPOSITS:
        gone.append(stated("3.5", stock_before=stocks[-1], k=k))
        stocks.append(stated("3.4", stock_before=stocks[-1], k=k, deposited=deposited))
    assert_allclose(decay.decomposed(DEPOSITS, k), gone, rtol=1e-12)
    assert_allclose(decay.running_stock(np.array(DEPOSITS), np.array(k)), stocks[1:], rtol=1e-12)


@pytest.mark.parametrize("k", KS)
@pytest.mark.parametrize("months", [0, 2.5, 6])
def test_the_running_stock_with_a_shorter_delay(k, months):
    stocks, gone = [0], []
    for deposited in DEPOSITS:
        new = {"deposited": deposited, "k": k, "start_month": months + 7}
        old = {"stock_before": stocks[-1], "k": k}
        gone.append(stated("3A1.15", new_decomposed=stated("3A1.13", **new), **old))
        stocks.append(stated("3A1.14", new_remaining=stated("3A1.12", **new), **old))
    assert_allclose(decay.decomposed(DEPOSITS, k, delay_months=months), gone, rtol=1e-12)
    assert_allclose(decay.accumulated(DEPOSITS, k, delay_months=months), stocks[1:], rtol=1e-12)


@pytest.mark.parametrize("k", KS)
@pytest.mark.parametrize("months", [0, 3, 6, 12])
def test_the_exact_model(k, months):
    stocks, gone = [0], []
    for before, deposited in zip([0, *DEPOSITS], DEPOSITS, strict=False):
        year = {"stock_before": stocks[-1], "deposited_before": before, "deposited": deposited}
        year |= {"k": k, "delay": months / 12}
        gone.append(stated("3A1.25", q=1, **year))
        stocks.append(stated("3A1.24", **year))
    options = {"method": "exact", "delay_months": months}
    assert_allclose(decay.decomposed(DEPOSITS, k, **options), gone, rtol=1e-11, atol=1e-25)
    assert_allclose(decay.accumulated(DEPOSITS, k, **options), stocks[1:], rtol=1e-11)
    at = {s.k: k, s.delay: months / 12}
    constants = [numeric(equation("3A1.24").definition(c)) for c in (s.a, s.b, s.c)]
    expected = [float(c.evalf(30, subs=at, chop=1e-28)) for c in constants]
    assert_allclose(decay.exact_constants(k, months), expected, rtol=1e-11, atol=1e-25)


# Against published and independently computed values


def test_table_3a1_1():
    steady = [100] * 7
    printed = [100, 190.5, 272.4, 346.4, 413.5, 474.1, 529.0]
    assert_allclose(decay.accumulated(steady, 0.1), printed, atol=0.05)
    assert_allclose(decay.decomposed(steady, 0.1), [0, 9.5, 18.1, 25.9, 33, 39.3, 45.1], atol=0.05)
    assert decay.accumulated(steady, 0.1)[6] == pytest.approx(529.00487, abs=5e-6)
    assert decay.decomposed(steady, 0.1)[6] == pytest.approx(45.118836, abs=5e-7)


@pytest.mark.parametrize(
    ("method", "percent", "factor"), [("1996", -3.4257, 1.035472), ("2000", -6.6967, 1.071773)]
)
def test_the_error_of_the_older_equations(method, percent, factor):
    k = decay.rate_constant(10)
    ratio = decay.decomposed(PULSE, k, method=method)[1:] / decay.decomposed(PULSE, k)[1:]
    assert_allclose(100 * (ratio - 1), percent, atol=5e-5)
    assert_allclose(1 / ratio, factor, atol=5e-7)


def test_reference_values_of_the_exact_model():
    assert_allclose(decay.exact_constants(0.1), [0.904837418, 0.0115013556, 0.987705755], rtol=5e-9)
    expected = [0.012294245, 0.0824912742, 0.0861425472, 0.077945]
    assert_allclose(decay.decomposed(PULSE, 0.1, method="exact")[:4], expected, rtol=5e-8)


@pytest.mark.parametrize(("half_life", "days"), [(10, 1.05), (3, 3.51), (1, 10.51)])
def test_the_shift_between_the_simple_and_exact_models(half_life, days):
    k = decay.rate_constant(half_life)
    ratio = decay.decomposed(PULSE, k, method="exact")[3] / decay.decomposed(PULSE, k)[3]
    assert 365.25 * np.log(ratio) / k == pytest.approx(days, abs=0.01)


@pytest.mark.parametrize("months", [0, 4, 6, 9, 12])
def test_any_delay_against_loads_followed_one_by_one(months):
    def gone(arrival, year, k=0.4):
        ages = (max(0, end - arrival - months / 12) for end in (year, year + 1))
        return -np.diff([float(mpmath.exp(-k * age)) for age in ages])[0]

    kinks = sorted({0, 1 - months / 12, 1})
    even = [float(mpmath.quad(lambda at, y=year: gone(at, y), kinks)) for year in range(6)]
    assert_allclose(decay.decomposed(PULSE, 0.4, method="exact", delay_months=months), even, 1e-9)
    mid_year = [gone(0.5, year) for year in range(6)]
    assert_allclose(decay.decomposed(PULSE, 0.4, delay_months=months), mid_year, atol=1e-14)


# Properties

masses = st.lists(st.floats(0, 1e6, allow_subnormal=False), min_size=1, max_size=40)
rates = st.floats(1e-6, 3)
delayed = st.fixed_dictionaries(
    {"method": st.sampled_from(decay.METHODS_WITH_DELAY), "delay_months": st.floats(0, 12)}
)
conserving = delayed | st.just({"method": "cdm"})
any_method = conserving | st.sampled_from([{"method": "1996"}, {"method": "2000"}])


@given(masses, rates, conserving)
def test_carbon_is_conserved(deposits, k, options):
    gone = np.cumsum(decay.decomposed(deposits, k, **options))
    left = decay.accumulated(deposits, k, **options)
    assert_allclose(gone + left, np.cumsum(deposits), rtol=1e-11, atol=1e-200)


@given(masses, rates, any_method, st.floats(0, 100))
def test_decay_is_linear_and_never_negative(deposits, k, options, factor):
    first, second = np.array(deposits), np.array(deposits[::-1])
    one, two = (decay.decomposed(d, k, **options) for d in (first, second))
    assert (one >= 0).all()
    both = decay.decomposed(first + factor * second, k, **options)
    assert_allclose(both, one + factor * two, rtol=1e-11, atol=1e-200)


@pytest.mark.parametrize("method", decay.METHODS)
def test_streams_and_draws_at_once_equal_one_at_a_time(method):
    random = np.random.default_rng(0)
    deposits, k = random.uniform(0, 9, (3, 12)), random.uniform(0.01, 1, (4, 3))
    together = decay.decomposed(deposits, k, method=method)
    for draw, stream in np.ndindex(k.shape):
        alone = decay.decomposed(deposits[stream], k[draw, stream], method=method)
        assert_allclose(together[draw, stream], alone, rtol=1e-14)


@pytest.mark.parametrize(
    ("deposits", "k", "options", "message"),
    [
        ([1, -2], 0.1, {}, r"deposits\[1\] is -2"),
        ([1, np.nan], 0.1, {}, "a blank is not zero"),
        (5, 0.1, {}, "one value per year"),
        ([1], 0, {}, "above zero"),
        ([1], 0.1, {"delay_months": 13}, "0 to 12 months"),
        ([1], 0.1, {"method": "exakt"}, "Did you mean 'exact'"),
        (np.ones((5, 2)), [0.1, 0.2], {}, "years on the last axis"),
    ],
)
def test_bad_input_is_refused(deposits, k, options, message):
    with pytest.raises(InputError, match=message):
        decay.decomposed(deposits, k, **options)
