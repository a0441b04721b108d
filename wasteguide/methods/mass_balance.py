"""The mass balance of the Revised 1996 Guidelines (Workbook, module 6).

It counts all the methane of a deposit in the year of deposit. The 2006 Guidelines strongly
discourage it: use it to reproduce an old estimate, and to explain a recalculation.
Masses are in Gg. Arguments are numbers or arrays, and broadcast against each other.
"""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from wasteguide import defaults
from wasteguide.errors import InputError, suggest
from wasteguide.methods import decay, swds
from wasteguide.methods.validate import Array, fraction, mass, positive, series, within

EDITION = "1996"
MCF = defaults.mcf(edition=EDITION).value
DOCF = defaults.docf(edition=EDITION).value
F = defaults.f(edition=EDITION).value
OX = defaults.ox(edition=EDITION).value

# Table 6-1 goes up to 2 kg per day, and a rate in kg per year is above 50.
_MOST_KG_A_DAY = 20
# Shares of site classes that miss 1 by less than this were rounded when they were typed.
_SHARE_TOLERANCE = 1e-9


def emissions(
    deposited: ArrayLike,
    doc: ArrayLike,
    *,
    mcf: ArrayLike = MCF,
    docf: ArrayLike = DOCF,
    f: ArrayLike = F,
    recovered: ArrayLike = 0,
    ox: ArrayLike = OX,
) -> Array:
    """Methane emitted in the year of deposit, Gg CH4. Equation 1996-1."""
    carbon = swds.ddocm(mass("deposited", deposited), doc, docf, mcf)
    return swds.ch4_emitted(swds.ch4_potential(carbon, f), recovered, ox)


def bulk_doc(
    *, paper: ArrayLike = 0, garden: ArrayLike = 0, food: ArrayLike = 0, wood: ArrayLike = 0
) -> Array:
    """DOC from each group's share. Paper includes textiles. Equation 1996-2."""
    given = {"paper": paper, "garden": garden, "food": food, "wood": wood}
    shares = np.broadcast_arrays(*map(fraction, given, given.values()))
    doc = [defaults.doc(name, edition=EDITION).value for name in given]
    return swds.bulk_doc(doc, np.stack(shares, axis=-1))


def bias(growth: ArrayLike, k: ArrayLike) -> Array:
    """Long-run excess over first order decay, as a fraction. Equation MB1.

    Deposits that shrink faster than they decay give the limit, -1.
    """
    growth = within("growth", growth, -1, 1, "Write 3% per year as 0.03.")
    return np.maximum(growth / decay.share_decayed(positive("k", k)), -1)


class Column(NamedTuple):
    """One column of a worksheet. ``rule`` is empty where the value is an input."""

    heading: str
    unit: str
    rule: str
    value: Array


@dataclass(frozen=True)
class Worksheet:
    """A filled worksheet. ``sheet["E"]`` is a column's value; ``result`` is carried forward."""

    columns: Mapping[str, Column]
    result: Array

    def __getitem__(self, letter: str) -> Array:
        if letter not in self.columns:
            raise InputError(f"There is no column {letter}. Choose from {', '.join(self.columns)}.")
        return self.columns[letter].value


def _from_population(population: ArrayLike, rate: ArrayLike, verb: str) -> dict[str, Column]:
    people = mass("population", population)
    rule = (
        f"It must be from 0 to {_MOST_KG_A_DAY} kg per person per day: divide an annual rate by "
        "365."
    )
    daily = within("rate", rate, 0, _MOST_KG_A_DAY, rule)
    return {
        "A": Column("Population served", "people", "", people),
        "B": Column(f"Waste {verb} by each", "kg/day", "", daily),
        "C": Column(f"Waste {verb}", "Gg", "A × B × 365 / 10⁶", people * daily * 365 / 1e6),
    }


def worksheet_6_1a(population: ArrayLike, rate: ArrayLike, to_swds: ArrayLike) -> Worksheet:
    """Waste deposited, from the kg that a person *generates* a day and the share sent to SWDS."""
    columns = _from_population(population, rate, "generated")
    share = fraction("to_swds", to_swds)
    deposited = columns["C"].value * share
    columns["D"] = Column("Share sent to SWDS", "fraction", "", share)
    columns["E"] = Column("Waste deposited", "Gg", "C × D", deposited)
    return Worksheet(columns, deposited)


def worksheet_6_1b(population: ArrayLike, rate: ArrayLike) -> Worksheet:
    """Waste deposited, from the kg that a person *sends to SWDS* a day."""
    columns = _from_population(population, rate, "deposited")
    return Worksheet(columns, columns["C"].value)


def worksheet_6_1c(
    shares: Mapping[str, float] | None = None, mcf: Mapping[str, float] | None = None
) -> Worksheet:
    """The mean MCF, with a row for each class in ``shares`` (by mass of waste).

    ``mcf`` replaces values of Table 6-2. With no shares, all waste is uncategorised. The letters
    are those of the instructions: Table 6-2 calls the product Z.
    """
    shares, own = {"uncategorised": 1.0} if shares is None else shares, mcf or {}
    for name in own.keys() - shares.keys():
        raise InputError(f"mcf has '{name}', which has no share. {suggest(name, shares)}")
    table = {name: defaults.mcf(name, edition=EDITION).value for name in shares}
    w = np.array([fraction(f"The share of {name}", shares[name]) for name in shares])
    x = np.array([fraction(f"The mcf of {name}", own.get(name, table[name])) for name in shares])
    if abs(w.sum() - 1) > _SHARE_TOLERANCE:
        raise InputError(
            f"shares sum to {w.sum():.10g}. They must sum to 1: give any remainder as "
            "'uncategorised'."
        )
    columns = {
        "W": Column("Share of the waste", "fraction", "", w),
        "X": Column("MCF", "fraction", "", x),
        "Y": Column("Weighted MCF", "fraction", "W × X", w * x),
    }
    return Worksheet(columns, np.average(x, weights=w))


def worksheet_6_1(
    deposited: ArrayLike,
    doc: ArrayLike,
    *,
    mcf: ArrayLike = MCF,
    docf: ArrayLike = DOCF,
    f: ArrayLike = F,
    recovered: ArrayLike = 0,
    ox: ArrayLike = OX,
) -> Worksheet:
    """:func:`emissions`, column by column. The workbook has no column I."""
    emitted = emissions(deposited, doc, mcf=mcf, docf=docf, f=f, recovered=recovered, ox=ox)
    potential = emissions(1, doc, mcf=1, docf=docf, f=f)
    realised = potential * np.asarray(mcf)
    generated = realised * np.asarray(deposited)
    rows: dict[str, tuple[str, str, str, ArrayLike]] = {
        "A": ("Waste deposited", "Gg", "", deposited),
        "B": ("MCF", "fraction", "", mcf),
        "C": ("DOC", "fraction", "", doc),
        "D": ("DOCf", "fraction", "", docf),
        "E": ("Share of carbon released as methane", "fraction", "", f),
        "F": ("Carbon to methane", "Gg CH4/Gg C", "16/12", swds.CH4_PER_C),
        "G": ("Potential methane", "Gg CH4/Gg waste", "C × D × E × F", potential),
        "H": ("Methane at these sites", "Gg CH4/Gg waste", "B × G", realised),
        "J": ("Methane generated", "Gg CH4", "A × H", generated),
        "K": ("Methane recovered", "Gg CH4", "", recovered),
        "L": ("Methane not recovered", "Gg CH4", "J − K", swds.ch4_emitted(generated, recovered)),
        "M": ("Share not oxidised", "fraction", "1 − OX", 1 - fraction("ox", ox)),
        "N": ("Methane emitted", "Gg CH4", "L × M", emitted),
    }
    columns = {key: Column(*row[:3], np.asarray(row[3], dtype=float)) for key, row in rows.items()}
    return Worksheet(columns, emitted)


@dataclass(frozen=True, kw_only=True)
class Inputs:
    """One side of a recalculation, shaped as for :func:`wasteguide.methods.swds.emissions`.

    What differs between editions has no default here.
    """

    waste: ArrayLike  #: deposited, as (years,) or (streams, years)
    doc: ArrayLike
    docf: ArrayLike
    mcf: ArrayLike
    f: ArrayLike = F
    recovered: ArrayLike = 0
    ox: ArrayLike = OX


@dataclass(frozen=True)
class Recalculation:
    """Gg of methane emitted, by year. ``previous`` plus all the ``effects`` is ``latest``."""

    previous: Array
    latest: Array
    #: What changing each field of :class:`Inputs`, and the ``"method"``, adds; in the order made.
    effects: Mapping[str, Array]

    @property
    def method(self) -> Array:
        """The effect of changing from mass balance to first order decay."""
        return self.effects["method"]

    @property
    def defaults(self) -> Array:
        """The effect of all the changed defaults and data."""
        return np.sum([v for name, v in self.effects.items() if name != "method"], axis=0)


def recalculate(
    old: Inputs, new: Inputs, k: ArrayLike, *, method_first: bool = False
) -> Recalculation:
    """Go from a mass balance of ``old`` to first order decay of ``new``, one change at a time.

    The changes multiply, so their sizes depend on the order, though their sum does not. The
    method changes last, unless ``method_first``. Both sides need the same streams and years.
    """
    before, after = (np.atleast_2d(series("waste", side.waste)).shape for side in (old, new))
    if before != after:
        raise InputError(
            f"The old waste has shape {before} and the new waste has shape {after}. Give both the "
            "same streams and years, with zeros for a stream that one of them omits."
        )

    def generated(inputs: Inputs, decays: bool) -> Array:
        # First order decay is always run, because it checks every input and its shape.
        by_decay = swds.emissions(k=k, **vars(replace(inputs, recovered=0))).ch4_generated
        carbon = swds.ddocm(np.atleast_2d(inputs.waste), inputs.doc, inputs.docf, inputs.mcf)
        return by_decay if decays else swds.ch4_potential(carbon, inputs.f).sum(axis=-2)

    latest = swds.emissions(k=k, **vars(new)).ch4_emitted
    previous = level = swds.ch4_emitted(generated(old, False), old.recovered, old.ox)
    names = [field.name for field in fields(Inputs)]
    inputs, effects = old, {}
    for name in ["method", *names] if method_first else [*names, "method"]:
        if name != "method":
            inputs = replace(inputs, **{name: getattr(new, name)})
        # A halfway state is no estimate, so recovery may exceed generation in it.
        net = generated(inputs, method_first or name == "method") - np.asarray(inputs.recovered)
        emitted = net * (1 - np.asarray(inputs.ox))
        effects[name], level = emitted - level, emitted
    return Recalculation(previous, latest, effects)
