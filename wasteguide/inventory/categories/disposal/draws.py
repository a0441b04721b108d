"""Disposal for many draws at once.

Only k changes the shape of a deposit's methane. All the other errors multiply the deposit.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from wasteguide.inventory.ranges import Draw, Error, Range
from wasteguide.methods import decay, recovery
from wasteguide.methods.validate import Array


@dataclass(frozen=True, eq=False)
class Taken:
    """One record of recovery, by year: Gg, or with ``is_share`` a share of the methane."""

    error: Range
    amount: Array
    sites: list[int]
    is_share: bool


@dataclass(frozen=True, eq=False)
class Lost:
    """The error of a share that burns or is leached, as it multiplies what stays."""

    parts: tuple[Range]
    share: Array  #: by year

    def drawn(self, draw: Draw) -> Array:
        """See :class:`~wasteguide.inventory.ranges.Error`."""
        share = self.share[:, None]
        return np.maximum(1 - share * draw(self.parts[0]), 0) / np.where(share < 1, 1 - share, 1)


@dataclass(frozen=True, eq=False)
class SiteDraws:
    """One region's sites."""

    potential: Array  #: (sites, streams, years): Lo of each deposit
    errors: Sequence[Sequence[Sequence[Error]]]  #: for each site and stream, all that multiplies it
    k: Array
    k_errors: list[Range]
    composition: dict[int, Error]  #: by stream
    shares: Array | None  #: (years, those streams): of the whole waste, if that is known
    taken: list[Taken]
    ox: Array
    ox_errors: list[Range]
    method: str
    delay_months: float
    site_errors: Sequence[Error] = ()  #: of each class's share, if there are several
    site_shares: Array | None = None  #: (sites, streams, years)
    #: The groups of classes that supply recovery with no class, in order. If empty, all are one.
    order: Sequence[list[int]] = ()

    def emitted(self, draw: Draw) -> tuple[Array, np.ndarray, np.ndarray]:
        """Methane as (years, draws); where recovery was capped; and the draws scaled down."""
        k = self.k[:, None] * np.array([draw(error) for error in self.k_errors])
        composition, scaled = self._composition(draw, k.shape[-1])
        generated = np.zeros((len(self.errors), self.potential.shape[-1], k.shape[-1]))
        for stream, (deposits, weights) in enumerate(self._deposits(draw, composition, generated)):
            self._add_methane(generated, deposits, weights, np.maximum(k[stream], 1e-12))
        left, capped = self._not_recovered(draw, generated)
        for site, (ox, error) in enumerate(zip(self.ox, self.ox_errors, strict=True)):
            if ox.any():
                left[site] *= 1 - ox[:, None] * draw(error)
        return left.sum(axis=0), capped, scaled

    def _composition(self, draw: Draw, draws: int) -> tuple[dict[int, Array], np.ndarray]:
        """Each stream's multiples, and the draws in which their sum had to be scaled down to 1."""
        factors = {stream: error.drawn(draw) for stream, error in self.composition.items()}
        if self.shares is None or not factors:
            return factors, np.zeros(draws, dtype=bool)
        parts = zip(self.shares.T, factors.values(), strict=True)
        whole = np.maximum(sum(share[:, None] * factor for share, factor in parts), 1)
        return {s: factor / whole for s, factor in factors.items()}, (whole > 1 + 1e-9).any(axis=0)

    def _deposits(
        self, draw: Draw, composition: dict[int, Array], like: Array
    ) -> Iterator[tuple[Array, Array]]:
        """Each stream's Lo as (sites, years, draws), and apart its errors that all years share."""
        products: dict[tuple[Error, ...], tuple[Array | float, Array | float]] = {(): (1.0, 1.0)}

        def product(errors: tuple[Error, ...]) -> tuple[Array | float, Array | float]:
            """Most cells start with the same errors, which are then multiplied only once."""
            for count, error in enumerate(errors, start=1):
                if errors[:count] not in products:
                    (yearly, shared), last = products[errors[: count - 1]], error.drawn(draw)
                    products[errors[:count]] = (
                        (yearly * last, shared) if last.ndim == 2 else (yearly, shared * last)
                    )
            return products[errors]

        classes = [error.drawn(draw) for error in self.site_errors]
        deposits, weights = np.empty_like(like), np.empty_like(like[:, :1])
        for stream in range(self.potential.shape[1]):
            for site, cells in enumerate(self.errors):
                yearly, weights[site] = product(tuple(cells[stream]))
                np.multiply(self.potential[site, stream, :, None], yearly, out=deposits[site])
                if classes:
                    deposits[site] *= classes[site]
            if stream in composition:
                deposits *= composition[stream]
            if classes:
                deposits /= self._sum_of_shares(classes, stream)
            yield deposits, weights

    def _sum_of_shares(self, classes: list[Array], stream: int) -> Array | float:
        """What the errors do to the sum of the classes' shares, which must stay as it is."""
        if self.site_shares is None:
            return 1.0
        shares = self.site_shares[:, stream, :, None]
        drawn = sum(share * factor for share, factor in zip(shares, classes, strict=True))
        return np.divide(drawn, shares.sum(axis=0), out=np.ones_like(drawn), where=drawn > 0)

    def _add_methane(self, total: Array, deposits: Array, weights: Array, k: Array) -> None:
        """``decay.decomposed`` of one stream, with the draws on the last axis for speed.

        ``deposits`` is used up: it becomes the running stock, of which each year's methane is a
        sum of up to three terms.
        """
        share = decay.shares(k, method=self.method, delay_months=self.delay_months)
        survives, stock, count = np.exp(-k), deposits, deposits.shape[1]
        for year in range(1, count):
            stock[:, year] += stock[:, year - 1] * survives
        parts = (share.year_0, share.year_1, share.year_2)
        for lag, (part, before) in enumerate(zip(parts, (0, *parts), strict=False)):
            factor = part - before * survives
            if lag < count and (np.abs(factor) > 1e-14 * part).any():
                total[:, lag:] += stock[:, : count - lag] * (weights * factor)

    def _not_recovered(self, draw: Draw, generated: Array) -> tuple[Array, np.ndarray]:
        """The methane left at each class, and where recovery had to be cut to generation."""
        if not self.taken:
            return generated, np.zeros(generated.shape[1:], dtype=bool)
        left, unclassed = generated.copy(), np.zeros(generated.shape[1:])
        for record in self.taken:
            amount = record.amount[:, None] * draw(record.error)
            if record.is_share:
                amount = amount * generated[record.sites].sum(axis=0)
            if len(record.sites) == 1:
                left[record.sites[0]] -= amount
            else:
                unclassed += amount
        capped = left.min(axis=0) < 0
        np.maximum(left, 0, out=left)
        if unclassed.any():
            capped |= unclassed > left.sum(axis=0)
            left -= recovery.managed_first(unclassed, left, self.order or [list(range(len(left)))])
        return np.maximum(left, 0, out=left), capped

    def weights(self, year: int) -> Iterator[tuple[Range, Array]]:
        """Each range, with the methane that it acts on in this year, by year of deposit."""
        deposit = np.zeros((len(self.k), self.potential.shape[-1]))
        deposit[:, 0] = 1
        by_age = decay.decomposed(
            deposit, self.k, method=self.method, delay_months=self.delay_months
        )
        year %= deposit.shape[1]
        made = np.zeros_like(self.potential)
        made[..., : year + 1] = self.potential[..., : year + 1] * by_age[:, year::-1]
        for site, cells in enumerate(self.errors):
            for stream, errors in enumerate(cells):
                others = [*self.site_errors[site : site + 1], self.composition.get(stream)]
                for error in filter(None, [*errors, *others]):
                    yield from ((part, made[site, stream]) for part in error.parts)
