"""Methane from solid waste disposal sites (2006 Guidelines, Volume 5, chapter 3).

Masses are in Gg. Arguments are numbers or arrays, and broadcast against each other.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from wasteguide import defaults
from wasteguide.errors import InputError
from wasteguide.methods import decay, losses
from wasteguide.methods.validate import ROUNDING, Array, fraction, mass, series

CH4_PER_C = 16 / 12
CO2_PER_C = 44 / 12
DOCF = defaults.docf().value
MCF = defaults.mcf().value
F = defaults.f().value
OX = defaults.ox().value


def ddocm(waste: ArrayLike, doc: ArrayLike, docf: ArrayLike = DOCF, mcf: ArrayLike = MCF) -> Array:
    """Carbon that will decompose without air, Gg C. Equations 3.2 and 3A1.16."""
    carbon = mass("waste", waste) * fraction("doc", doc)
    return carbon * fraction("docf", docf) * fraction("mcf", mcf)


def ch4_generated(decomposed: ArrayLike, f: ArrayLike = F) -> Array:
    """Methane made from decomposed carbon, Gg CH4. Equations 3.6 and 3A1.17."""
    return mass("decomposed", decomposed) * fraction("f", f) * CH4_PER_C


def ch4_potential(ddocm: ArrayLike, f: ArrayLike = F) -> Array:
    """Lo, all the methane that a mass of DDOCm will ever generate, Gg CH4. Equation 3.3."""
    return ch4_generated(mass("ddocm", ddocm), f)


def ch4_emitted(generated: ArrayLike, recovered: ArrayLike = 0, ox: ArrayLike = OX) -> Array:
    """Methane that reaches the air, Gg CH4. Equations 3.1 and 3A1.18."""
    return _not_recovered(generated, recovered) * (1 - fraction("ox", ox))


def ch4_oxidised(generated: ArrayLike, recovered: ArrayLike = 0, ox: ArrayLike = OX) -> Array:
    """Methane oxidised in the cover, Gg CH4: what Equation 3.1 takes off after recovery."""
    return _not_recovered(generated, recovered) * fraction("ox", ox)


def exceeds(recovered: ArrayLike, generated: ArrayLike) -> np.ndarray:
    """Where recovery is above generation by more than rounding."""
    return np.greater(recovered, np.multiply(generated, 1 + ROUNDING))


def part_of(part: ArrayLike, whole: ArrayLike) -> Array:
    """``part`` divided by ``whole``, or 0 where the whole is 0."""
    return np.divide(part, np.where(np.greater(whole, 0), whole, np.inf))


def _not_recovered(generated: ArrayLike, recovered: ArrayLike) -> Array:
    made, taken = np.broadcast_arrays(mass("generated", generated), mass("recovered", recovered))
    too_much = exceeds(taken, made)
    if too_much.any():
        place = tuple(np.argwhere(too_much)[0].tolist())
        raise InputError(
            f"recovered{list(place) if place else ''} is {taken[place]:g} Gg, but only "
            f"{made[place]:g} Gg of CH4 is generated. Give recovery in Gg of methane, not of "
            "landfill gas, and check that the history of deposits is complete."
        )
    return np.maximum(made - taken, 0)


def carbon_stored(
    waste: ArrayLike, doc: ArrayLike, docf: ArrayLike = DOCF, mcf: ArrayLike = MCF
) -> Array:
    """Carbon that remains in the site permanently, Gg C. Equation 3A1.19."""
    return ddocm(waste, doc, 1 - fraction("docf", docf), mcf)


def bulk_doc(doc: ArrayLike, shares: ArrayLike) -> Array:
    """DOC of mixed waste from the DOC and share of each type (last axis). Equation 3.7.

    Shares may sum to less than 1: the rest is taken as inert.
    """
    shares = np.atleast_1d(fraction("shares", shares))
    total = shares.sum(axis=-1).max()
    if total > 1 + ROUNDING:
        raise InputError(f"shares sum to {total:g}. They must sum to 1 or less.")
    return np.sum(fraction("doc", doc) * shares, axis=-1)


@dataclass(frozen=True)
class Emissions:
    """Yearly results in Gg, with the years on the last axis."""

    generated_by_stream: Array
    stored_by_stream: Array
    ch4_generated: Array
    ch4_recovered: Array
    ch4_oxidised: Array
    ch4_emitted: Array
    carbon_stored: Array


def emissions(
    waste: ArrayLike,
    doc: ArrayLike,
    k: ArrayLike,
    *,
    docf: ArrayLike = DOCF,
    mcf: ArrayLike = MCF,
    f: ArrayLike = F,
    recovered: ArrayLike = 0,
    ox: ArrayLike = OX,
    method: str = "2006",
    delay_months: ArrayLike = decay.DEFAULT_DELAY,
    leached: ArrayLike = 0,
) -> Emissions:
    """The whole chain from waste deposited to methane emitted.

    ``waste`` has shape (years,) or (streams, years), and ``k`` has one value for each stream.
    ``doc``, ``docf``, ``mcf`` and the share ``leached`` belong to the year of deposit, and
    broadcast against ``waste``: a flat list is by year, and ``[[0.15], [0.4]]`` is by stream.
    ``recovered`` and ``ox`` belong to the year of emission. Further leading axes are draws.
    """
    waste = np.atleast_2d(series("waste", waste))
    for name, value in {
        "doc": doc,
        "docf": docf,
        "mcf": mcf,
        "recovered": recovered,
        "ox": ox,
        "leached": leached,
    }.items():
        _check_years(name, value, waste.shape[-1])
    carbon = losses.after_leaching(ddocm(waste, doc, docf, mcf), leached)
    by_stream = ch4_generated(
        decay.decomposed(carbon, k, method=method, delay_months=delay_months), f
    )
    generated = by_stream.sum(axis=-2)
    stored = carbon_stored(waste, doc, docf, mcf)
    return Emissions(
        generated_by_stream=by_stream,
        stored_by_stream=stored,
        ch4_generated=generated,
        ch4_recovered=mass("recovered", recovered) + np.zeros_like(generated),
        ch4_oxidised=ch4_oxidised(generated, recovered, ox),
        ch4_emitted=ch4_emitted(generated, recovered, ox),
        carbon_stored=stored.sum(axis=-2),
    )


def _check_years(name: str, value: ArrayLike, years: int) -> None:
    shape = np.shape(value)
    if shape and shape[-1] not in (1, years):
        raise InputError(
            f"{name} has {shape[-1]} values, but waste has {years} years. Give one number or one "
            "for each year. Values by stream belong in a column, such as [[0.15], [0.4]]."
        )
