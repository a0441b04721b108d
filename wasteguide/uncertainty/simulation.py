"""Error propagation and Monte Carlo (2006 Guidelines, Volume 1, chapter 3: Approaches 1 and 2)."""

import zlib
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
import pandas as pd

from wasteguide.errors import InputError, suggest
from wasteguide.inventory import Inventory
from wasteguide.inventory.categories import CATEGORIES
from wasteguide.inventory.estimate import Estimate
from wasteguide.inventory.ranges import Chooser, Draw, Range
from wasteguide.inventory.results import warming_potential
from wasteguide.inventory.series import spans
from wasteguide.methods.validate import Array
from wasteguide.uncertainty.plan import Plan, plan

Quality = str | Mapping[str, str] | None
Ranges = Mapping[str, tuple[float, float]] | None

#: Each gas of each category, such as "swds" or "biological_n2o", and their sum in CO2 equivalent.
QUANTITIES = (*(name for category in CATEGORIES for name in category.gases.values()), "co2e")
INTERVAL = (2.5, 97.5)
MIN_DRAWS, MAX_VALUES = 100, 300_000_000
_CHUNK = 2048  # draws at a time: few enough to stay in the processor's cache
_RANKED = 50_000


def _generator(seed: int, name: str) -> np.random.Generator:
    """Each error has random numbers of its own, so changing one range leaves the others' draws."""
    return np.random.default_rng([seed, zlib.crc32(name.encode())])


def _position(years: np.ndarray, year: int | None) -> int:
    if year is not None and year not in years:
        raise InputError(f"The results cover {spans(years)}, and not {year}.")
    return -1 if year is None else int(year - years[0])


def _quantity(model: Plan, swds: Array, draw: Draw, at: int, quantity: str) -> Array:
    gases = {name: gas for category in CATEGORIES for gas, name in category.gases.items()}
    if quantity not in (known := [*gases, "co2e"]):
        raise InputError(f"There is no quantity '{quantity}'. {suggest(quantity, known)}")
    if quantity == "swds":
        return swds
    masses = dict.fromkeys(gases, np.zeros_like(swds)) | {"swds": swds}
    for source in model.plants:
        for name, mass in zip(source.quantities, source.emitted(draw, at), strict=True):
            masses[name] = masses[name] + mass
    if quantity != "co2e":
        return masses[quantity]
    return np.sum(
        [masses[n] * warming_potential(gas, model.gwp) for n, gas in gases.items()], axis=0
    )


def _chooser(subject: Inventory | Estimate, quality: Quality, ranges: Ranges) -> Chooser:
    """An inventory may carry its own qualities and ranges. The arguments beat them."""
    own = subject.uncertainty if isinstance(subject, Inventory) else None
    if own and not isinstance(quality, str):
        quality = {**own.quality, **(quality or {})}
    return Chooser(quality, {**(own.ranges if own else {}), **(ranges or {})})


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

    @property
    def draws(self) -> int:
        """The number of draws."""
        return self.swds.shape[1]

    def normals(self, name: str, count: int | None = None) -> Array:
        """The standard normal draws behind one input's error."""
        return _generator(self.seed, name).standard_normal(count or self.draws)

    @cached_property
    def _draw(self) -> Draw:
        return cache(lambda error: error.multiplier(self.normals(error.name)))

    def samples(
        self, year: int | None = None, quantity: str = "swds", *, base: int | None = None
    ) -> Array:
        """One year's value in every draw; or its change since ``base``, as a fraction."""
        at = _position(self.plan.years, year)
        values = _quantity(self.plan, self.swds[at], self._draw, at, quantity)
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
        names = dict.fromkeys(error.name for error in self.used if error.low < error.high)
        varies = result.nunique() > 1
        shares = {
            n: pd.Series(self.normals(n, len(result))).rank().corr(result) ** 2 if varies else 0.0
            for n in names
        }
        return pd.Series(shares, dtype=float).sort_values(ascending=False).rename_axis("input")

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
) -> Simulation:
    """Monte Carlo. The same seed gives the same draws.

    :param quality: ``"good"``, ``"fair"`` or ``"poor"`` (Table 3.5), for all activity data or
        by name: ``waste``, ``to_swds``, ``composition``, ``treated``.
    :param ranges: your own 95% ranges as multiples of the value, such as ``{"k.food": (0.5, 2)}``.
        ``"k"`` stands for every ``k.*``. :attr:`Simulation.ranges` lists the names.
    :param progress: called with the number of further draws that are done.
    """
    pick = _chooser(subject, quality, ranges)
    model = plan(subject, pick)
    most = MAX_VALUES // len(model.years)
    if not isinstance(draws, int | np.integer) or not MIN_DRAWS <= draws <= most:
        raise InputError(f"draws is {draws}. Give a whole number from {MIN_DRAWS} to {most:,}.")
    if not isinstance(seed, int | np.integer) or seed < 0:
        raise InputError(f"seed is {seed}. Give a whole number, zero or more.")
    generators = {error.name: _generator(seed, error.name) for error in pick.chosen}
    swds = np.zeros((len(model.years), draws))
    capped, any_capped, scaled = np.zeros(len(model.years)), 0, 0
    for start in range(0, draws, _CHUNK):
        size = min(_CHUNK, draws - start)
        normals = {name: generator.standard_normal(size) for name, generator in generators.items()}
        draw = {error: error.multiplier(normals[error.name]) for error in pick.chosen}.__getitem__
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
            f"In {scaled:,} of {draws:,} draws the composition passed 100%, "
            "and was scaled down to it."
        )
    if any_capped:
        notes.append(
            f"In {any_capped:,} of {draws:,} draws, recovery passed generation in some of "
            f"{spans(model.years[capped > 0])}. It was cut to generation, "
            "so nothing is emitted there."
        )
    share = pd.Series(capped / draws, pd.Index(model.years, name="year"))
    return Simulation(model, seed, swds, tuple(pick.chosen), share, tuple(notes))


def propagate(
    subject: Inventory | Estimate,
    year: int | None = None,
    quantity: str = "swds",
    *,
    quality: Quality = None,
    ranges: Ranges = None,
) -> pd.Series:
    """Error propagation: each input's sensitivity times its half range, as a share of the result.

    The root of their summed squares is the result's half range. That holds for small errors.
    """
    pick = _chooser(subject, quality, ranges)
    model = plan(subject, pick)
    at, step = _position(model.years, year), 1e-6
    names = np.array(["", *dict.fromkeys(e.name for e in pick.chosen if e.low < e.high)])

    def draw(error: Range) -> Array:
        """One draw for each input, in which it alone is a little lower."""
        return 1 - step * (error.high - error.low) / 2 * (names == error.name)

    swds = sum((region.emitted(draw)[0][at] for region in model.regions), np.zeros(len(names)))
    central, *lower = _quantity(model, swds, draw, at, quantity)
    if not central:
        raise InputError(f"Nothing is emitted in {model.years[at]}, so it has no relative error.")
    terms = pd.Series((1 - np.array(lower) / central) / step, pd.Index(names[1:], name="input"))
    return terms.sort_values(key=abs, ascending=False)
