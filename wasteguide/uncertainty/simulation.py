"""Monte Carlo: Approach 2 of the 2006 Guidelines, Volume 1, chapter 3."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from wasteguide.errors import InputError
from wasteguide.inventory import Inventory
from wasteguide.inventory.categories import CATEGORIES
from wasteguide.inventory.estimate import Estimate
from wasteguide.inventory.ranges import Range, YearlyRange
from wasteguide.inventory.series import spans
from wasteguide.methods.validate import Array
from wasteguide.moved import keep_old_names
from wasteguide.uncertainty.plan import (
    Plan,
    Quality,
    Ranges,
    chooser_for,
    plan,
    position,
    quantity_in_draws,
)
from wasteguide.uncertainty.sampling import Batch, Sampler, generator

#: Each gas of each category, such as "swds" or "biological_n2o", and their sum in CO2 equivalent.
QUANTITIES = (*(name for category in CATEGORIES for name in category.gases.values()), "co2e")
INTERVAL = (2.5, 97.5)
MIN_DRAWS, MAX_VALUES = 100, 300_000_000
_CHUNK = 2048  # draws at a time: few enough to stay in the processor's cache
_RANKED = 50_000


@dataclass(frozen=True, eq=False, repr=False)
class Simulation:
    """The draws of a Monte Carlo run. ``quantity`` is one of :data:`QUANTITIES`, in Gg.

    A year that is not named is the last. A base year is for the trend from it.
    """

    plan: Plan
    seed: int
    swds: Array  #: (years, draws)
    used: tuple[Range, ...]
    #: By year, the share of draws in which recovery exceeded generation, and was cut down to it.
    capped: pd.Series
    notes: tuple[str, ...]
    correlation: float = 1  #: between the errors of activity data ten years apart

    @property
    def draws(self) -> int:
        """The number of draws."""
        return self.swds.shape[1]

    def normals(self, name: str, count: int | None = None) -> Array:
        """The standard normal draws behind one input's error, in the last year."""
        return generator(self.seed, name).standard_normal(count or self.draws)

    @cached_property
    def _draw(self) -> Batch:
        return Sampler(self.seed, len(self.plan.years)).batch(self.draws)

    def multiples(self, error: Range) -> Array:
        """What one of :attr:`used` multiplies its input by: (draws,), or (years, draws)."""
        return self._draw(error)

    def samples(
        self, year: int | None = None, quantity: str = "swds", *, base: int | None = None
    ) -> Array:
        """One year's value in every draw; or its change since ``base``, as a fraction."""
        at = position(self.plan.years, year)
        values = quantity_in_draws(self.plan, self.swds[at], self._draw, at, quantity)
        if base is None:
            return values
        before = self.samples(base, quantity)
        if not before.any():
            raise InputError(f"Nothing is emitted in {base}. Choose a later base year.")
        # Growth from nothing is endless. Such draws rank above all others.
        return np.divide(values, before, out=np.where(values > 0, np.inf, 1), where=before > 0) - 1

    def level(
        self, quantity: str = "swds", percentiles: Iterable[float] | None = None
    ) -> pd.DataFrame:
        """By year: ``low``, ``median`` and ``high``, the 95% interval; or these percentiles."""
        points = (INTERVAL[0], 50, INTERVAL[1]) if percentiles is None else tuple(percentiles)
        rows = [np.percentile(self.samples(year, quantity), points) for year in self.plan.years]
        names = ("low", "median", "high") if percentiles is None else points
        return pd.DataFrame(rows, pd.Index(self.plan.years, name="year"), list(names))

    def trend(self, base: int, year: int | None = None, quantity: str = "swds") -> pd.Series:
        """The change since ``base`` as a fraction: ``low``, ``median`` and ``high``."""
        change = self.samples(year, quantity, base=base)
        points = np.percentile(change, (INTERVAL[0], 50, INTERVAL[1]), method="nearest")
        return pd.Series(points, ["low", "median", "high"])

    def ranking(
        self, year: int | None = None, quantity: str = "swds", *, base: int | None = None
    ) -> pd.Series:
        """Each input's share of the spread, largest first: its squared rank correlation."""
        result = pd.Series(self.samples(year, quantity, base=base)[:_RANKED]).rank()
        weights = self._weights(year, quantity)
        for error, earlier in self._weights(base, quantity).items() if base is not None else ():
            weights[error] = weights[error] - earlier
        by_name: dict[str, list[Range]] = {}
        for error in weights:
            by_name.setdefault(error.name, []).append(error)
        shares = dict.fromkeys(by_name, 0.0)
        for name, errors in by_name.items() if result.nunique() > 1 else ():
            batch = Sampler(self.seed, len(self.plan.years)).batch(len(result))
            effect = np.zeros(len(result))
            for error in errors:
                z = batch.normals(error)
                effect += weights[error] @ z if z.ndim == 2 else z
            shares[name] = pd.Series(effect).rank().corr(result) ** 2 if np.ptp(effect) else 0.0
        return pd.Series(shares, dtype=float).sort_values(ascending=False).rename_axis("input")

    def _weights(self, year: int | None, quantity: str) -> dict[Range, Array]:
        """For each pattern of errors, how much each year's error counts in one year's result."""

        def pattern(error: Range) -> Range:
            if isinstance(error, YearlyRange) and (error.dates or error.correlation < 1):
                return replace(error, low=0, high=1, origin="", ceiling=1, ends=())
            return Range(error.name, 0, 1)

        at, count = position(self.plan.years, year), len(self.plan.years)
        found = {pattern(error): np.zeros(count) for error in self.used if error.low < error.high}
        for region in self.plan.regions if quantity in ("swds", "co2e") else ():
            for error, methane in region.weights(at):
                if error.low < error.high:
                    found[pattern(error)] += methane
        for weights in found.values():
            weights[at] += not weights.any()  # outside disposal, only the year itself counts
            weights /= weights.sum()
        return found

    def convergence(self, year: int | None = None, quantity: str = "swds") -> pd.DataFrame:
        """The interval from the first 100 draws, and from ever more of them."""
        values = self.samples(year, quantity)
        counts = np.unique(np.geomspace(MIN_DRAWS, self.draws, 25).round().astype(int))
        rows = [np.percentile(values[:count], INTERVAL) for count in counts]
        return pd.DataFrame(rows, pd.Index(counts, name="draws"), ["low", "high"])

    @property
    def ranges(self) -> pd.DataFrame:
        """Each range as multiples of its input, and where it came from."""
        rows = dict.fromkeys(
            (e.name, e.low, e.high, e.origin)
            for e in self.used
            if e.low < e.high or e.origin == "yours"
        )
        return pd.DataFrame(sorted(rows), columns=["input", "low", "high", "origin"]).set_index(
            "input"
        )

    def __repr__(self) -> str:
        return f"<Simulation of {self.draws:,} draws, seed {self.seed}>"


def simulate(
    subject: Inventory | Estimate,
    draws: int = 10_000,
    *,
    seed: int = 0,
    quality: Quality = None,
    ranges: Ranges = None,
    progress: Callable[[int], object] | None = None,
    correlation: float | None = None,
    measured: Iterable[str] = (),
) -> Simulation:
    """Monte Carlo. The same seed gives the same draws.

    :param quality: ``"good"``, ``"fair"`` or ``"poor"`` (Table 3.5), for all activity data or
        by name: ``waste``, ``to_swds``, ``composition``, ``sites``, ``treated``, ``burning``,
        ``pathways``.
    :param ranges: your own 95% ranges as multiples of the value, such as ``{"k.food": (0.5, 2)}``.
        ``"k"`` stands for every ``k.*``. :attr:`Simulation.ranges` lists the names.
    :param progress: called with the number of further draws that are done.
    :param correlation: between the errors of activity data that are ten years apart. 1 gives all
        years one error, and 0 gives each year its own. The default is 0.9. Filled years also have
        errors of their own, whose names start with ``filled``.
    :param measured: your parameters that were measured, such as ``["doc", "docf.food"]``. They
        get the range of Table 3.5 for measured values. Others have the range of the default.
    """
    pick = chooser_for(subject, quality, ranges, correlation, measured)
    model = plan(subject, pick)
    most = MAX_VALUES // len(model.years)
    if not isinstance(draws, int | np.integer) or not MIN_DRAWS <= draws <= most:
        raise InputError(f"draws is {draws}. Give a whole number from {MIN_DRAWS} to {most:,}.")
    if not isinstance(seed, int | np.integer) or seed < 0:
        raise InputError(f"seed is {seed}. Give a whole number, zero or more.")
    sampler = Sampler(seed, len(model.years))
    swds = np.zeros((len(model.years), draws))
    capped, any_capped, scaled = np.zeros(len(model.years)), 0, 0
    for start in range(0, draws, _CHUNK):
        size = min(_CHUNK, draws - start)
        draw = sampler.batch(size)
        over, full = np.zeros((len(model.years), size), dtype=bool), np.zeros(size, dtype=bool)
        for region in model.regions:
            emitted, here, too_full = region.emitted(draw)
            swds[:, start : start + size] += emitted
            over, full = over | here, full | too_full
        for plant in model.plants:
            over |= plant.capped(draw)
        capped, any_capped, scaled = (
            capped + over.sum(axis=1),
            any_capped + over.any(axis=0).sum(),
            scaled + full.sum(),
        )
        if progress:
            progress(size)
    notes = list(pick.notes)
    if scaled:
        notes.append(
            f"In {scaled:,} of {draws:,} draws the composition exceeded 100% in some year, and was "
            "scaled down to 100%."
        )
    if any_capped:
        notes.append(
            f"In {any_capped:,} of {draws:,} draws, recovery exceeded generation in some of "
            f"{spans(model.years[capped > 0])}. Recovery was limited to generation, so nothing is "
            "emitted in those cases."
        )
    share = pd.Series(capped / draws, pd.Index(model.years, name="year"))
    assert pick.correlation is not None
    return Simulation(model, seed, swds, tuple(pick.chosen), share, tuple(notes), pick.correlation)


keep_old_names(__name__)
