"""Disposal for many draws at once.

An error multiplies its input in every year alike. So only k changes the shape of a stream's
methane, and all its other errors fold into one weight.
"""

from dataclasses import dataclass
from math import prod

import numpy as np

from wasteguide.inventory.ranges import Draw, Range
from wasteguide.methods import decay
from wasteguide.methods.validate import Array


@dataclass(frozen=True, eq=False)
class Taken:
    """One record of recovery, by year: Gg, or with ``is_share`` a share of the methane."""

    error: Range
    amount: Array
    sites: list[int]
    is_share: bool


@dataclass(frozen=True, eq=False)
class SiteDraws:
    """One region's sites."""

    potential: Array  #: (sites, streams, years): Lo of each deposit
    errors: list[list[list[Range]]]  #: for each site and stream, all that multiplies it
    k: Array
    k_errors: list[Range]
    composition: dict[int, Range]  #: by stream
    shares: Array | None  #: (years, those streams): of the whole waste, if that is known
    taken: list[Taken]
    ox: Array
    ox_errors: list[Range]
    method: str
    delay_months: float

    def emitted(self, draw: Draw) -> tuple[Array, np.ndarray, np.ndarray]:
        """Methane as (years, draws); where recovery was capped; and the draws scaled down."""
        weights = np.array([[prod(map(draw, cell)) for cell in site] for site in self.errors])
        scaled = np.zeros(weights.shape[-1], dtype=bool)
        if self.composition:
            factors = np.array([draw(error) for error in self.composition.values()])
            if self.shares is not None:
                fullest = np.maximum((self.shares @ factors).max(axis=0), 1)
                factors, scaled = factors / fullest, fullest > 1 + 1e-9
            weights[:, list(self.composition)] *= factors
        k = self.k[:, None] * np.array([draw(error) for error in self.k_errors])
        generated = self._generated(weights, np.maximum(k, 1e-12))
        left = generated.copy() if self.taken else generated
        for record in self.taken:
            amount = record.amount[:, None] * draw(record.error)
            if not record.is_share and len(record.sites) == 1:
                left[record.sites[0]] -= amount
                continue
            there = generated[record.sites]
            left[record.sites] -= there * (
                amount if record.is_share else amount / np.maximum(there.sum(axis=0), 1e-300)
            )
        capped = left.min(axis=0) < 0
        np.maximum(left, 0, out=left)
        for site, (ox, error) in enumerate(zip(self.ox, self.ox_errors, strict=True)):
            if ox.any():
                left[site] *= 1 - ox[:, None] * draw(error)
        return left.sum(axis=0), capped, scaled

    def _generated(self, weights: Array, k: Array) -> Array:
        """``decay.decomposed``, summed over streams as it goes: (sites, years, draws)."""
        share = decay.shares(k, method=self.method, delay_months=self.delay_months)
        by_year = self.potential.transpose(0, 2, 1)
        result = by_year @ (weights * share.year_0)
        result[:, 1:] += by_year[:, :-1] @ (weights * share.year_1)
        survives, later = np.exp(-k), weights * share.year_2
        stock = np.zeros_like(weights)
        for year in range(2, by_year.shape[1]):
            stock *= survives
            stock += by_year[:, year - 2, :, None]
            result[:, year] += np.einsum("csd,csd->cd", later, stock)
        return result
