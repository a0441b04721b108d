"""Field measurements and sample surveys, against their equations, tables and simulations."""

from itertools import product

import numpy as np
import pytest
from scipy import optimize, stats

from tests.methods.bad_numbers import assert_refused_by_name
from wasteguide import InputError
from wasteguide.equations import equation
from wasteguide.equations import surveys as q
from wasteguide.equations import symbols as s
from wasteguide.methods import surveys

#: NIST/SEMATECH e-Handbook of Statistical Methods: upper critical values of t, for 0.025.
STUDENT = {1: 12.706, 2: 4.303, 4: 2.776, 9: 2.262, 16: 2.120, 17: 2.110, 30: 2.042, 100: 1.984}
# An invented survey of the share of food.
WEIGHTS = np.array([0.3, 0.4, 0.1, 0.2])
MEANS = np.array([0.4, 0.5, 0.6, 0.7])
DEVIATIONS = np.array([0.1, 0.15, 0.1, 0.2])
TRUE_MEAN = 0.52
REPEATS = 4000  # a coverage of 95% then has a standard error of 0.35 points


def variance(counts, weights=WEIGHTS, deviations=DEVIATIONS):
    return sum(p * p * sd * sd / n for p, sd, n in zip(weights, deviations, counts, strict=True))


def simulated(counts, weights=WEIGHTS, means=MEANS, deviations=DEVIATIONS):
    """Many surveys. A share lies between 0 and 1, so the samples follow beta distributions."""
    rng, strata = np.random.default_rng(23), []
    for mean, sd, n in zip(means, deviations, counts, strict=True):
        size = mean * (1 - mean) / sd**2 - 1
        strata.append(rng.beta(mean * size, (1 - mean) * size, (REPEATS, n)))
    found = np.array([[x.mean(axis=1), x.std(axis=1, ddof=1)] for x in strata]).T
    return [surveys.stratified(weights, x, sd, counts) for x, sd in found]


def coverage(estimates, truth):
    return np.mean([abs(e.mean - truth) <= e.uncertainty * e.mean for e in estimates])


def test_trucks():
    """1,000 trips of 10 m3 at 80% are 8,000 m3, which weigh 2,400 t. The second kind is heaped."""
    assert surveys.from_trucks([1000, 500], [10, 4], [0.8, 1.2], 0.3) == pytest.approx([2.4, 0.72])
    stated = equation("DC1").value(trips=730, body_volume=7, body_fill=0.9, waste_density=0.41)
    assert surveys.from_trucks(730, 7, 0.9, 0.41) == pytest.approx(stated)


def test_a_site_gives_back_what_was_put_in():
    """100,000 t lose 20,000 t. The rest fills 100,000 m3, and the soil another 25,000 m3."""
    assert surveys.from_site(25_000, 5, 0.8, cover=0.2, lost=0.2) == pytest.approx(100)
    assert surveys.from_site(25_000, 5, 0.8) == pytest.approx(100)
    stated = equation("DC2").value(
        site_area=9000, site_depth=7, waste_density=0.9, cover_share=0.1, mass_lost=0.3
    )
    assert surveys.from_site(9000, 7, 0.9, cover=0.1, lost=0.3) == pytest.approx(stated)


def test_a_history_follows_the_driver_and_keeps_the_total():
    assert surveys.history(60, [0, 100, 200, 300]) == pytest.approx([0, 10, 20, 30])
    stated = equation("DC3")(site_total=50, site_driver=[3, 4, 9]).subs(q.driver.each(s.T), 4)
    assert surveys.history(50, [3, 4, 9])[1] == pytest.approx(float(stated))


def test_students_t_is_as_published():
    assert surveys.student(list(STUDENT)) == pytest.approx(list(STUDENT.values()), abs=5e-4)
    assert surveys.student(1e9) == pytest.approx(1.960, abs=5e-4)


def test_a_mean_of_five_samples():
    """The squared differences from 3 sum to 10, so the variance of the mean is 10 / 4 / 5."""
    found = surveys.estimate([1, 2, 3, 4, 5])
    assert found == pytest.approx((3, 0.5**0.5, 4))
    stated = equation("DC4").value(
        coverage=STUDENT[4], sample_deviation=2.5**0.5, sample_mean=3, samples=5
    )
    assert found.uncertainty == pytest.approx(stated, rel=2e-4)
    interval = stats.ttest_1samp([1, 2, 3, 4, 5], 0).confidence_interval()
    assert np.multiply(found.multiples, 3) == pytest.approx(interval)


def test_two_equal_strata_have_the_interval_of_welchs_test():
    """Half of a sum has the error of half of a difference."""
    first, second = np.array([3.1, 2.2, 4.0]), np.array([7.5, 9.9, 5.2, 8.8, 12.0, 6.1])
    welch = stats.ttest_ind(first, second, equal_var=False)
    found = surveys.stratified(
        [0.5, 0.5], [first.mean(), second.mean()], [first.std(ddof=1), second.std(ddof=1)], [3, 6]
    )
    assert found.degrees == pytest.approx(welch.df)
    assert found.uncertainty * found.mean == pytest.approx(np.ptp(welch.confidence_interval()) / 4)


def test_the_stratified_error_is_its_equation():
    counts = [7, 14, 3, 9]
    found = surveys.stratified(WEIGHTS, MEANS, DEVIATIONS, counts)
    stated = equation("DC6").value(
        stratum_weight=WEIGHTS, sample_deviation=DEVIATIONS, samples=counts
    )
    assert found[:2] == pytest.approx((TRUE_MEAN, stated))


def test_rounded_weights_are_scaled_to_one():
    assert surveys.stratified([0.33] * 3, [3, 6, 9], [1] * 3, [2] * 3).mean == pytest.approx(6)


def test_equal_samples_have_no_error():
    assert surveys.estimate([2, 2, 2]).multiples == (1, 1)


def test_five_weighings_cover_the_truth_95_times_in_100():
    loads = np.random.default_rng(23).normal(3, 0.6, (REPEATS, 5))
    estimates = [surveys.estimate(five) for five in loads]
    assert coverage(estimates, 3) == pytest.approx(0.95, abs=0.01)
    assert np.mean([abs(e.mean - 3) <= 1.96 * e.standard_error for e in estimates]) < 0.9


def test_a_planned_survey_covers_the_truth_and_typically_reaches_its_target():
    estimates = simulated(surveys.samples_needed(TRUE_MEAN, DEVIATIONS, 0.1, WEIGHTS))
    means = np.array([e.mean for e in estimates])
    assert means.mean() == pytest.approx(TRUE_MEAN, abs=0.002)
    typical = np.sqrt(np.mean([e.standard_error**2 for e in estimates]))
    assert means.std() == pytest.approx(typical, rel=0.03)
    assert coverage(estimates, TRUE_MEAN) == pytest.approx(0.95, abs=0.01)
    assert np.median([e.uncertainty for e in estimates]) == pytest.approx(0.1, abs=0.005)


def test_the_interval_holds_when_the_largest_stratum_has_few_samples():
    """With 43 samples less 2 strata as the degrees of freedom, it would be far too narrow."""
    estimates = simulated([3, 40], [0.8, 0.2], [0.5, 0.5], [0.1, 0.1])
    assert coverage(estimates, 0.5) == pytest.approx(0.95, abs=0.015)
    assert coverage([e._replace(degrees=41) for e in estimates], 0.5) < 0.85


def test_the_best_allocation_is_the_numerical_optimum():
    best = optimize.minimize(
        lambda shares: 100 * variance(shares),
        np.full(4, 0.25),
        bounds=[(0.01, 1)] * 4,
        constraints={"type": "eq", "fun": lambda shares: shares.sum() - 1},
        tol=1e-12,
    )
    one = equation("DC7")(samples=1400, stratum_weight=WEIGHTS, sample_deviation=DEVIATIONS)
    stated = [
        float(one.subs({q.weight.each(q.h): p, q.deviation.each(q.h): sd}))
        for p, sd in zip(WEIGHTS, DEVIATIONS, strict=True)
    ]
    assert stated == pytest.approx(1400 * best.x, abs=0.01)
    assert surveys.allocate(1400, WEIGHTS, DEVIATIONS) == pytest.approx(stated)


@pytest.mark.parametrize("total", [6, 7, 11, 20, 33])
@pytest.mark.parametrize("seed", range(4))
def test_no_whole_numbers_are_better(total, seed):
    rng = np.random.default_rng(seed)
    design = rng.dirichlet([1, 1, 1]), rng.uniform(0.02, 0.3, 3)
    every = [n for n in product(range(2, total), repeat=3) if sum(n) == total]
    best = min(every, key=lambda counts: variance(counts, *design))
    assert tuple(surveys.allocate(total, *design)) == best


def test_the_samples_needed_are_the_fewest_with_the_published_t():
    assert STUDENT[17] * 0.1 / 18**0.5 <= 0.05 < STUDENT[16] * 0.1 / 17**0.5
    assert surveys.samples_needed(0.5, 0.1, 0.1).tolist() == [18]
    assert surveys.samples_needed(0.5, 0.001, 0.1).tolist() == [2]


def test_a_large_survey_needs_what_the_equations_give_with_1_96():
    given = {"coverage": 1.96, "sample_mean": TRUE_MEAN, "uncertainty": 0.02}
    simple = equation("DC5").value(sample_deviation=0.18, **given)
    assert 0 < surveys.samples_needed(TRUE_MEAN, 0.18, 0.02).sum() - simple < 4
    best = equation("DC8").value(stratum_weight=WEIGHTS, sample_deviation=DEVIATIONS, **given)
    assert 0 < surveys.samples_needed(TRUE_MEAN, DEVIATIONS, 0.02, WEIGHTS).sum() - best < 4


@pytest.mark.parametrize(
    ("function", "good", "fractions"),
    [
        (surveys.from_trucks, {"trips": 9, "volume": 8, "fill": 1, "density": 0.3}, ["fill"]),
        (
            surveys.from_site,
            {"area": 9, "depth": 8, "density": 1, "cover": 0.1, "lost": 0.1},
            ["cover", "lost"],
        ),
        (surveys.history, {"total": 9, "driver": [1, 2]}, []),
        (surveys.student, {"degrees": 4}, []),
        (surveys.estimate, {"values": [1, 2]}, []),
        (surveys.stratified, {"weights": 1, "means": 3, "deviations": 1, "counts": 5}, ["weights"]),
        (surveys.allocate, {"total": 9, "weights": 1, "deviations": 1}, ["weights"]),
        (
            surveys.samples_needed,
            {"mean": 3, "deviations": 1, "uncertainty": 0.1, "weights": 1},
            ["uncertainty", "weights"],
        ),
    ],
)
def test_bad_numbers_are_refused_by_name(function, good, fractions):
    assert_refused_by_name(function, good, fractions)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: surveys.from_trucks(1, 8, 1, 300), "density is 300.*300 kg/m3 as 0.3"),
        (lambda: surveys.from_site(1, 8, [0.8, 800]), r"density\[1\] is 800"),
        (lambda: surveys.from_site(1, 8, 1, lost=1), "no waste remains"),
        (lambda: surveys.history(9, [0, 0]), "zero in every year"),
        (lambda: surveys.history([9, 9], [1, 2]), "total must be one number"),
        (lambda: surveys.history(9, [[1, 2]]), "one number for each year"),
        (lambda: surveys.estimate([]), "one number for each sample"),
        (lambda: surveys.estimate([3]), "only one sample"),
        (lambda: surveys.estimate([0, 0]).uncertainty, "mean is zero"),
        (lambda: surveys.estimate([1, 3]).multiples, "635%.*reaches zero"),
        (lambda: surveys.stratified([0.5, 0.4], [1, 1], [1, 1], [2, 2]), "weights is 0.9"),
        (lambda: surveys.stratified([0.5, 0.5], [1, 1], [1, 1], [5, 1]), r"counts\[1\] is 1"),
        (lambda: surveys.stratified(1, 1, 1, 2.5), "counts has the value 2.5"),
        (lambda: surveys.allocate(7, WEIGHTS, DEVIATIONS), "total is 7.*from 8"),
        (lambda: surveys.samples_needed(0.5, DEVIATIONS, 0.1), "4 values and weights has 1"),
        (lambda: surveys.samples_needed(0.5, 15, 0.1), "10% requires more than 10,000.*same unit"),
    ],
)
def test_a_mistake_is_named_with_its_fix(call, message):
    with pytest.raises(InputError, match=message):
        call()
