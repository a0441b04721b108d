"""The fit, on invented sites whose gas comes from a direct sum over their deposits."""

import numpy as np
import pandas as pd
import pytest
from scipy import optimize, stats

from wasteguide import InputError
from wasteguide.equations import equation
from wasteguide.inventory.fitting import FitWarning, MeasuredSite, collected, fit

K, L0 = 0.09, 0.05
CLOSED, GROWING, STEADY = [100.0] * 12 + [0.0] * 12, np.linspace(20, 300, 16), [100.0] * 70


def gas(waste, k=K, l0=L0):
    age = np.subtract.outer(np.arange(len(waste)), np.arange(len(waste)))
    return l0 * ((age > 0) * (np.exp(-k * (age - 1)) - np.exp(-k * age))) @ waste


def table(waste, years=12, efficiency=0.6, noise=0.0, rng=None):
    errors = (rng or np.random.default_rng(1)).normal(0, noise, len(waste))
    measured = efficiency * gas(waste) * np.exp(errors)
    measured[:-years] = np.nan
    year = 1950 + np.arange(len(waste))
    return pd.DataFrame({"year": year, "waste": waste, "collected": measured})


def test_the_model_is_the_stated_equation():
    left = 30 * np.exp(-K) + 50
    stated = equation("FIT1").value(recovery_efficiency=0.6, l0=L0, waste_left=left, k=K)
    assert collected([30, 50, 70], K, L0, 0.6)[-1] == pytest.approx(stated)


def test_perfect_data_give_the_parameters_back_with_efficiency_by_year_and_any_row_order():
    by_year = np.linspace(0.3, 0.8, len(CLOSED))
    frame = table(CLOSED, efficiency=by_year).assign(efficiency=by_year)[::-1]
    result = fit([MeasuredSite("a", frame), MeasuredSite("b", table(GROWING), 0.6)])
    assert result.k == pytest.approx([K] * 3, rel=1e-5)
    assert result.l0 == pytest.approx([L0] * 3, rel=1e-5)
    assert result.determines_k and not result.warnings


def test_a_closed_site_agrees_with_a_straight_line_through_the_logarithms():
    frame = table(CLOSED, noise=0.1)
    result, known = fit(MeasuredSite("a", frame, 0.6)), frame.dropna()
    line = stats.linregress(known.year, np.log(known.collected))
    half = stats.t.ppf(0.975, 10) * line.stderr
    assert result.k == pytest.approx(-line.slope + np.array([0, -half, half]), rel=1e-5)
    expected = np.log(known.collected) - line.intercept - line.slope * known.year
    assert result.residuals["residual"].to_numpy() == pytest.approx(expected.to_numpy(), abs=1e-6)


def test_the_limits_of_l0_are_where_an_f_test_starts_to_reject():
    frame = table(CLOSED, years=18, noise=0.1)
    result = fit(MeasuredSite("a", frame, 0.6))

    def least(l0):
        def squares(k):
            return (np.log(frame.collected / (0.6 * gas(CLOSED, k, l0))).dropna() ** 2).sum()

        return optimize.minimize_scalar(squares, bounds=(0.01, 0.5)).fun

    for limit in result.l0[1:]:
        ratio = (least(limit) / least(result.l0.value) - 1) * 16
        assert ratio == pytest.approx(stats.f.ppf(0.95, 1, 16), rel=2e-3)


@pytest.mark.filterwarnings("ignore::wasteguide.inventory.fitting.FitWarning")
@pytest.mark.parametrize(
    ("histories", "confidence", "runs"), [([CLOSED], 0.95, 200), ([CLOSED, GROWING], 0.8, 100)]
)
def test_intervals_cover_the_truth_at_the_stated_rate(histories, confidence, runs):
    rng, covered = np.random.default_rng(15), []
    for _ in range(runs):
        frames = [table(waste, noise=0.1, rng=rng) for waste in histories]
        sites = [MeasuredSite(str(i), frame, 0.6) for i, frame in enumerate(frames)]
        found = fit(sites, confidence=confidence)
        covered.append([found.k.low <= K <= found.k.high, found.l0.low <= L0 <= found.l0.high])
    rates = np.mean(covered, axis=0)
    print(f"Stated {confidence}: k and Lo covered at {rates}")
    assert rates == pytest.approx(confidence, abs=2.5 * stats.bernoulli.std(confidence) / runs**0.5)


def test_halving_the_efficiency_doubles_l0_and_changes_nothing_else():
    one, two = (fit(MeasuredSite("a", table(CLOSED, noise=0.1), e)) for e in (0.8, 0.4))
    assert two.l0 == pytest.approx(2 * np.array(one.l0), rel=1e-5)
    assert two.k == pytest.approx(one.k, rel=1e-5)


@pytest.mark.parametrize(("waste", "years"), [(STEADY, 8), ([100.0] * 5, 4)])
def test_a_steady_or_a_young_site_cannot_determine_k(waste, years):
    with pytest.warns(FitWarning, match="cannot determine k"):
        result = fit(MeasuredSite("a", table(waste, years, noise=0.15), 0.6))
    assert not result.determines_k
    assert result.k.low == 0 or result.k.high == np.inf


def test_a_wrong_efficiency_at_one_site_shows_as_a_pattern():
    sites = [MeasuredSite(str(e), table(CLOSED, noise=0.03), e) for e in (0.6, 0.4)]
    with pytest.warns(FitWarning, match="form a pattern"):
        fit(sites)


def test_tonnes_taken_for_gg_are_noticed():
    with pytest.warns(FitWarning, match="Check the units"):
        fit(MeasuredSite("a", table(CLOSED, efficiency=600), 0.6))


@pytest.mark.parametrize(
    ("frame", "efficiency", "message"),
    [
        (table(CLOSED), None, "efficiency is missing"),
        (table(CLOSED), 60, "write 80% as 0.8"),
        (table(CLOSED), 0, "above 0"),
        (table(CLOSED).assign(efficiency=0.5), 0.6, "Keep one"),
        (table(CLOSED).assign(efficiency=np.nan), None, "row 13, 'efficiency'.*missing"),
        (table(CLOSED).drop(index=3), 0.6, "1953 is missing"),
        (table(CLOSED).drop(columns="waste"), 0.6, "no column 'waste'"),
        (table(CLOSED).fillna(0), 0.6, "leave the cell empty"),
        (table(CLOSED).fillna(1), 0.6, "no waste is deposited before"),
        (table(CLOSED).assign(collected=np.nan), 0.6, "no year is measured"),
        (table(CLOSED, years=2), 0.6, "3 measurements or more"),
    ],
)
def test_bad_input_is_refused(frame, efficiency, message):
    with pytest.raises(InputError, match=message):
        fit(MeasuredSite("a", frame, efficiency))


def test_the_modelled_methane_is_that_of_the_best_parameters():
    result = fit(MeasuredSite("a", table(CLOSED, noise=0.1), 0.6))
    expected = 0.6 * gas(CLOSED, result.k.value, result.l0.value)[-12:]
    assert result.residuals["modelled"].to_numpy() == pytest.approx(expected)


def test_three_measurements_are_enough():
    result = fit(MeasuredSite("a", table(CLOSED, years=3), 0.6))
    assert result.k.value == pytest.approx(K, rel=1e-4)


def test_if_decay_may_be_endlessly_slow_then_l0_has_no_upper_limit():
    """Deposits that hardly decay give k Lo a year, so the data fix only that product."""
    frame = table([100.0] * 5, years=4, noise=0.15)
    with pytest.warns(FitWarning, match="values from below 0.001 to"):
        result = fit(MeasuredSite("a", frame, 0.6))
    assert result.k.low == 0 and result.l0.high == np.inf


def test_a_site_given_twice_is_refused():
    with pytest.raises(InputError, match="Two sites are called 'a'"):
        fit([MeasuredSite("a", table(CLOSED), 0.6)] * 2)
