"""Masses from field measurements, and the design and results of a sample survey.

The Guidelines give no density of waste and no standard deviation, so these have no default.
Intervals are for 95%. They cover the error of random sampling, and no bias.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import stdtrit

from wasteguide.errors import InputError
from wasteguide.methods.validate import ROUNDED, Array, fraction, mass, positive, within

Counts = NDArray[np.int64]

T_PER_GG = 1000
#: A standard deviation needs two samples.
FEWEST_SAMPLES = 2
# Each limit is far above a real value. A larger number is a mistake in the unit.
MOST_DENSITY, MOST_FILL, MOST_SAMPLES = 3, 2, 10_000


def _density(density: ArrayLike) -> Array:
    return within("density", density, 0, MOST_DENSITY, "Give t/m3: write 300 kg/m3 as 0.3.")


def from_trucks(trips: ArrayLike, volume: ArrayLike, fill: ArrayLike, density: ArrayLike) -> Array:
    """Gg of waste that each kind of truck brings. Equation DC1.

    :param volume: m3 in the truck's body.
    :param fill: the mean share of the body that is full. A heaped load has more than 1.
    :param density: t/m3 of the waste in the truck.

    >>> float(from_trucks(10_000, 8, 0.75, 0.25))
    15.0
    """
    full = within(
        "fill", fill, 0, MOST_FILL, "It is a share of the truck's volume: write 80% as 0.8."
    )
    return mass("trips", trips) * mass("volume", volume) * full * _density(density) / T_PER_GG


def from_site(
    area: ArrayLike,
    depth: ArrayLike,
    density: ArrayLike,
    *,
    cover: ArrayLike = 0,
    lost: ArrayLike = 0,
) -> Array:
    """Gg of waste deposited at a site in all its years. Equation DC2.

    :param area: m2, and not hectares.
    :param depth: the mean depth in m, and not the greatest.
    :param density: t/m3 of the waste in the site today.
    :param cover: the share of the volume that is soil.
    :param lost: the share of the deposited mass that decay, fire and drainage have removed.
    """
    volume = mass("area", area) * mass("depth", depth) * (1 - fraction("cover", cover))
    remains = 1 - fraction("lost", lost)
    if not remains.all():
        raise InputError("lost is 1, so no waste remains to measure. Give a share below 1.")
    return volume * _density(density) / remains / T_PER_GG


def history(total: float, driver: ArrayLike) -> Array:
    """Gg deposited in each year, if ``total`` Gg followed the driver. Equation DC3.

    :param driver: a value for every year of the site, such as the people served.
    """
    yearly = _list("driver", mass("driver", driver), "year")
    if not yearly.any():
        raise InputError("driver is zero in every year. Give a value for the years with deposits.")
    return _one("total", mass("total", total)) * yearly / yearly.sum()


def student(degrees: ArrayLike) -> Array:
    """Student's t for a 95% interval. In Excel, it is ``T.INV.2T(0.05, degrees)``.

    :param degrees: the degrees of freedom: for one set of samples, their number less 1.
    """
    return stdtrit(positive("degrees", degrees), 0.975)


class Estimate(NamedTuple):
    """A mean with its error of sampling, in the unit of the samples."""

    mean: float
    standard_error: float
    degrees: float  #: of freedom

    @property
    def uncertainty(self) -> float:
        """Half of the 95% interval, as a share of the mean. Equation DC4."""
        if not self.mean:
            raise InputError("The mean is zero, so its uncertainty cannot be a share of it.")
        return float(student(self.degrees)) * self.standard_error / self.mean

    @property
    def multiples(self) -> tuple[float, float]:
        """The ends of the interval as multiples of the mean, for ``Uncertainty(ranges=...)``."""
        if self.uncertainty >= 1:
            raise InputError(
                f"The uncertainty is {self.uncertainty:.0%}, so the interval reaches zero. "
                "Take more samples, or ask an expert for the range."
            )
        return 1 - self.uncertainty, 1 + self.uncertainty


def estimate(values: ArrayLike) -> Estimate:
    """The mean of samples that were chosen at random, such as the loads of trucks."""
    found = _list("values", mass("values", values), "sample")
    if len(found) < FEWEST_SAMPLES:
        raise InputError(
            "values has only one sample. A standard deviation requires two or more samples."
        )
    return stratified(1, found.mean(), found.std(ddof=1), len(found))


def stratified(
    weights: ArrayLike, means: ArrayLike, deviations: ArrayLike, counts: ArrayLike
) -> Estimate:
    """The mean of a stratified survey. Equation DC6. Each argument has a value for each stratum.

    The degrees of freedom are those of Welch and Satterthwaite. With the best allocation, they are
    close to the number of samples less the number of strata.

    :param weights: the shares of the year's waste, and not of the samples.
    :param deviations: the standard deviations of the samples, in the unit of ``means``.
    :param counts: the numbers of samples.
    """
    p, x, sd, n = _by_stratum(
        weights,
        means=mass("means", means),
        deviations=mass("deviations", deviations),
        counts=_whole("counts", counts, FEWEST_SAMPLES),
    )
    return _combined(float(p @ x), p * sd, n)


def _combined(mean: float, spread: Array, counts: Array | Counts) -> Estimate:
    variances = spread**2 / counts
    total = variances.sum()
    degrees = 1 / np.sum((variances / total) ** 2 / (counts - 1)) if total else np.sum(counts - 1)
    return Estimate(mean, float(np.sqrt(total)), float(degrees))


def allocate(total: int, weights: ArrayLike, deviations: ArrayLike) -> Counts:
    """The samples in each stratum that give the smallest standard error, with two or more in each.

    This is Equation DC7 in whole numbers.
    """
    p, sd = _by_stratum(weights, deviations=positive("deviations", deviations))
    wanted = _one("total", _whole("total", total, FEWEST_SAMPLES * len(p)))
    return next(counts for counts in _allocations(p * sd) if counts.sum() == wanted)


def samples_needed(
    mean: float, deviations: ArrayLike, uncertainty: float, weights: ArrayLike = 1
) -> Counts:
    """The samples in each stratum that reach an uncertainty. Equations DC5, DC7 and DC8.

    It adds samples with the best allocation until the interval, with Student's t, is narrow enough.

    :param mean: the mean that you expect for all the waste.
    :param deviations: one for each stratum, in the unit of ``mean``.
    :param uncertainty: half of the 95% interval, as a share of the mean: 0.1 for ±10%.

    >>> samples_needed(0.5, 0.1, 0.1).tolist()
    [18]
    """
    p, sd = _by_stratum(weights, deviations=positive("deviations", deviations))
    expected = _one("mean", positive("mean", mean))
    target = _one("uncertainty", fraction("uncertainty", uncertainty))
    for counts in _allocations(p * sd):
        if _combined(expected, p * sd, counts).uncertainty <= target:
            return counts
    raise InputError(
        f"An uncertainty of {100 * target:g}% requires more than {MOST_SAMPLES:,} samples. Give "
        "the mean and the deviations in the same unit, or accept a larger uncertainty."
    )


def _allocations(spread: Array) -> Iterator[Counts]:
    """The best allocation for each total. The next sample goes where the variance falls most."""
    counts = np.full(len(spread), FEWEST_SAMPLES)
    while counts.sum() <= MOST_SAMPLES:
        yield counts.copy()
        counts[np.argmax(spread**2 / counts - spread**2 / (counts + 1))] += 1


def _by_stratum(weights: ArrayLike, **others: Array) -> list[Array]:
    """Weights that sum to 1, and then the other lists, which must be as long."""
    p = _list("weights", fraction("weights", weights), "stratum")
    lists = {name: _list(name, values, "stratum") for name, values in others.items()}
    for name, values in lists.items():
        if len(values) != len(p):
            raise InputError(
                f"{name} has {len(values)} values and weights has {len(p)}. Give one value and one "
                "weight for every stratum."
            )
    rule = "It must be 1: every part of the year's waste belongs to one stratum."
    within("The sum of the weights", p.sum(), 1 - ROUNDED, 1 + ROUNDED, rule)
    return [p / p.sum(), *lists.values()]


def _list(name: str, values: Array, item: str) -> Array:
    if values.ndim > 1 or not values.size:
        raise InputError(f"{name} must be a list with one number for each {item}.")
    return np.atleast_1d(values)


def _one(name: str, value: Array) -> float:
    if value.ndim:
        raise InputError(f"{name} must be one number, and not a list.")
    return float(value)


def _whole(name: str, values: ArrayLike, fewest: int) -> Array:
    rule = (
        f"Give a whole number from {fewest} to {MOST_SAMPLES:,}: each stratum requires two samples "
        "or more."
    )
    counts = within(name, values, fewest, MOST_SAMPLES, rule)
    if (broken := counts[counts % 1 != 0]).size:
        raise InputError(f"{name} has the value {broken[0]:g}. {rule}")
    return counts
