"""Fit k and Lo to the methane collected at one or several sites.

2006 Guidelines, Volume 5, Section 3.3 and Box 3.1. The fit is least squares on
ln(measured / modelled), so a 10% error weighs the same at a large site and a small one.
An interval holds every value that an F test does not reject when the other parameter is fitted
again (a profile interval). It takes the errors as independent, and the deposits and the
collection efficiencies as exact.
"""

import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import optimize, special

from wasteguide import defaults
from wasteguide.errors import InputError
from wasteguide.inventory.measured import MeasuredSite
from wasteguide.methods import decay, swds, validate
from wasteguide.methods.validate import Array

__all__ = ["Fit", "FitWarning", "Interval", "MeasuredSite", "collected", "fit"]

K_SEARCHED = (0.001, 2.0)  #: per year: half-lives from four months to seven centuries
WIDEST = 4.0  #: k is determined if high / low is at most this: a factor of two each way
_GRID = np.log(np.geomspace(*K_SEARCHED, 80))
_WOOD = float(swds.ch4_potential(swds.ddocm(1, defaults.doc("wood").value, mcf=1)))


class FitWarning(UserWarning):
    """The fit was made, but its result must not be used as it stands."""


class Interval(NamedTuple):
    """A best value and its limits. A limit that the data do not set is 0 or infinity."""

    value: float
    low: float
    high: float


@dataclass(frozen=True, eq=False)
class Fit:
    """The result of :func:`fit`."""

    k: Interval  #: per year
    l0: Interval  #: Gg CH4 for each Gg of wet waste; it includes the sites' MCF
    confidence: float
    determines_k: bool  #: if False, the best k is arbitrary: read only its limits
    sum_of_squares: float
    #: By site and year: ``measured`` and ``modelled`` (Gg CH4), and ``residual``, ln of their ratio
    residuals: pd.DataFrame
    warnings: tuple[str, ...]


def collected(waste: ArrayLike, k: ArrayLike, l0: float, efficiency: ArrayLike) -> Array:
    """Methane collected in each year, Gg CH4. Equation FIT1."""
    generated = validate.mass("l0", l0) * decay.decomposed(waste, k)
    return validate.fraction("efficiency", efficiency) * generated


def fit(sites: MeasuredSite | Sequence[MeasuredSite], *, confidence: float = 0.95) -> Fit:
    """One k and one Lo for all the sites. Each warning is also raised as a :class:`FitWarning`."""
    sites = [sites] if isinstance(sites, MeasuredSite) else list(sites)
    _check(sites, confidence)
    measured = np.concatenate([site.collected[site.measured] for site in sites])
    count = len(measured)

    def implied(log_k: ArrayLike) -> Array:
        """The ln Lo that each measurement asks for. Their mean is the best ln Lo for this k."""
        parts = [
            collected(s.waste, np.exp(log_k), 1, np.nan_to_num(s.efficiency))[..., s.measured]
            for s in sites
        ]
        return np.log(measured) - np.log(np.maximum(np.concatenate(parts, axis=-1), 1e-300))

    def squares(log_k: ArrayLike) -> Array:
        return count * implied(log_k).var(axis=-1)

    # The sum can have two valleys, so the whole range is searched before the best is refined.
    on_grid = squares(_GRID)
    nearest = int(on_grid.argmin())
    around = _GRID[max(nearest - 1, 0)], _GRID[min(nearest + 1, len(_GRID) - 1)]
    best = optimize.minimize_scalar(squares, bounds=around, options={"xatol": 1e-8}).x
    log_l0, least = implied(best), float(squares(best))
    student = special.stdtrit(count - 2, (1 + confidence) / 2)
    limit = least * (1 + student**2 / (count - 2)) + 1e-18  # above rounding, for perfect data

    ends = _k_limits(lambda log_k: squares(log_k) - limit, best, on_grid <= limit)
    k = Interval(*np.exp([best, *ends]).tolist())
    low, high = np.clip(ends, _GRID[0], _GRID[-1])
    across = implied(np.append(np.linspace(low, high, 200), best))
    l0 = Interval(float(np.exp(log_l0.mean())), *_l0_limits(across, limit, k))

    residual = log_l0 - log_l0.mean()
    names = [site.name for site in sites for _ in range(site.measured.sum())]
    years = np.concatenate([site.years[site.measured] for site in sites])
    table = pd.DataFrame(
        {"measured": measured, "modelled": measured / np.exp(residual), "residual": residual},
        pd.MultiIndex.from_arrays([names, years], names=["site", "year"]),
    )
    determined = k.high <= WIDEST * k.low
    messages = _warnings(k, l0, determined, residual)
    for message in messages:
        warnings.warn(message, FitWarning, stacklevel=2)
    return Fit(k, l0, confidence, determined, least, table, messages)


def _check(sites: list[MeasuredSite], confidence: float) -> None:
    validate.within("confidence", confidence, 0.5, 0.9999, "Give 0.5 to 0.9999: 95% is 0.95.")
    if not all(isinstance(site, MeasuredSite) for site in sites):
        raise InputError("Give each site as MeasuredSite(name, table, efficiency).")
    names = [site.name for site in sites]
    for name in names:
        if names.count(name) > 1:
            raise InputError(
                f"Two sites are called '{name}'. Give each site once, with its own name."
            )
    if (count := sum(site.measured.sum() for site in sites)) < 3:
        raise InputError(
            f"A fit of k and Lo with intervals requires 3 measurements or more, not {count}. Add "
            "years or sites."
        )


def _k_limits(excess: Callable[[float], Array], best: float, fits: np.ndarray) -> list[float]:
    """The outermost ln k on each side where ``excess`` is zero; infinite if there is none."""
    inside = np.append(_GRID[fits], best)
    low, high = inside.min(), inside.max()
    below, above = _GRID[low > _GRID], _GRID[high < _GRID]
    return [
        optimize.brentq(excess, below[-1], low, xtol=1e-7) if len(below) else -np.inf,
        optimize.brentq(excess, high, above[0], xtol=1e-7) if len(above) else np.inf,
    ]


def _l0_limits(implied: Array, limit: float, k: Interval) -> tuple[float, float]:
    """The least and greatest Lo that fit, from a row of implied ln Lo for each k, best last."""
    room = limit / implied.shape[-1] - implied.var(axis=-1)
    centre, half = implied.mean(axis=-1)[room >= 0], np.sqrt(room[room >= 0])
    upper = centre + half
    # Slower decay can always be offset by more methane. Faster decay can, once a site is closed.
    unbounded = k.low == 0 or (k.high == np.inf and upper[-2] >= upper.max() > upper[0] + 1e-6)
    return float(np.exp((centre - half).min())), np.inf if unbounded else float(np.exp(upper.max()))


def _warnings(k: Interval, l0: Interval, determined: bool, residual: Array) -> tuple[str, ...]:
    found = []
    if not determined:
        low = f"{k.low:.2g}" if k.low else f"below {K_SEARCHED[0]:g}"
        high = f"{k.high:.2g}" if k.high < np.inf else f"above {K_SEARCHED[1]:g}"
        found.append(
            f"These data cannot determine k: values from {low} to {high} per year fit them. Keep "
            "the default k, or add years or sites where disposal changed, such as a closed site."
        )
    if l0.low > _WOOD:
        found.append(
            f"Lo is {l0.value:.3g} Gg CH4 per Gg of waste, which exceeds the default for pure wood "
            f"({_WOOD:.3g}). Check the units, the efficiency and that no deposits are missing."
        )
    # A one-sided test, at about 1%, of the correlation between neighbouring residuals.
    total = residual @ residual
    if total > 1e-10 and residual[1:] @ residual[:-1] > 2.33 * total / np.sqrt(len(residual)):
        found.append(
            "The residuals form a pattern, so the intervals are too narrow. Check each site's "
            "efficiency year by year, and whether the sites can share one k and one Lo."
        )
    return tuple(found)
