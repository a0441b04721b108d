"""Equations 3A1.1 to 3A1.25 of the 2006 Guidelines, Volume 5, Annex 3A.1."""

from dataclasses import replace

from sympy import Derivative, Expr, Rational, exp, log

from wasteguide.equations import ipcc2006_swds as chapter
from wasteguide.equations import symbols as s
from wasteguide.equations.statement import Equation
from wasteguide.equations.symbols import YEAR, T, k, t

SOURCE = "IPCC 2006, Volume 5, Annex 3A.1"


def _left(time: Expr) -> Expr:
    """The share of DDOCm that is left after ``time``."""
    return exp(-k * time)


def _again(original: Equation, number: str) -> Equation:
    return replace(original.repeated_as(number), source=SOURCE)


_QUARTER = Rational(1, 4)
_FIRST_YEAR = YEAR * (13 - s.start_month) * Rational(1, 12)
_POOL = s.ddocm.of(t)
_CONSTANTS = {
    s.a: _left(YEAR),
    s.b: (_left(YEAR - s.delay) - _left(YEAR)) / (k * YEAR) - s.delay / YEAR * _left(YEAR),
    s.c: (1 - _left(YEAR - s.delay)) / (k * YEAR) + s.delay / YEAR,
}
_INDEXES = (
    "The Annex calls the year i and counts stocks at its start. "
    "Our T is its i, and our stock at the end of year T is its DDOCma(i + 1)."
)

EQUATIONS = [
    Equation("3A1.1", "The law of first order decay", SOURCE, Derivative(_POOL, t), -k * _POOL),
    Equation("3A1.2", "Carbon remaining after a time t", SOURCE, s.ddocm, s.ddocm_0 * _left(t)),
    Equation("3A1.3", "Carbon remaining after one year", SOURCE, s.ddocm, s.ddocm_0 * _left(YEAR)),
    Equation(
        "3A1.4",
        "Carbon decomposed in the first year",
        SOURCE,
        s.decomposed,
        s.ddocm_0 * (1 - _left(YEAR)),
    ),
    Equation(
        "3A1.5",
        "Carbon decomposed in the year that ends at time t",
        SOURCE,
        s.decomposed,
        s.ddocm_0 * (_left(t - YEAR) - _left(t)),
    ),
    Equation("3A1.6", "Reaction constant and half-life", SOURCE, k, log(2) / s.half_life),
    Equation(
        "3A1.7",
        "Carbon remaining, with a delay of three months",
        SOURCE,
        s.ddocm,
        s.ddocm_0 * _left(t + _QUARTER * YEAR),
        note="The time t is measured from the end of the year of deposit.",
    ),
    Equation(
        "3A1.8",
        "Carbon decomposed in the year of deposit, with a delay of three months",
        SOURCE,
        s.decomposed,
        s.ddocm_0 * (1 - _left(_QUARTER * YEAR)),
    ),
    Equation(
        "3A1.9",
        "Carbon decomposed in a later year, with a delay of three months",
        SOURCE,
        s.decomposed,
        s.ddocm_0 * (_left(YEAR * (T - 3 * _QUARTER)) - _left(YEAR * (T + _QUARTER))),
        note="T = 1 is the year after deposit.",
    ),
    _again(chapter.STOCK, "3A1.10"),
    _again(chapter.DECOMPOSED, "3A1.11"),
    Equation(
        "3A1.12",
        "Carbon remaining at the end of the year of deposit",
        SOURCE,
        s.new_remaining,
        s.deposited * _left(_FIRST_YEAR),
        note="This equation is valid for M up to 13, which is a delay of six months.",
    ),
    Equation(
        "3A1.13",
        "Carbon decomposed in the year of deposit",
        SOURCE,
        s.new_decomposed,
        s.deposited * (1 - _left(_FIRST_YEAR)),
        note="This equation is valid for M up to 13. For a larger M, the result is negative.",
    ),
    Equation(
        "3A1.14",
        "Carbon accumulated, with a shorter delay",
        SOURCE,
        s.stock,
        chapter.STOCK.stated.subs(s.deposited, s.new_remaining),
    ),
    Equation(
        "3A1.15",
        "Carbon decomposed, with a shorter delay",
        SOURCE,
        s.decomposed,
        s.new_decomposed + chapter.DECOMPOSED.stated,
    ),
    replace(_again(chapter.DDOCM, "3A1.16"), lhs=s.deposited),
    _again(chapter.GENERATED, "3A1.17"),
    _again(chapter.EMITTED, "3A1.18"),
    Equation(
        "3A1.19",
        "Carbon stored for the long term",
        SOURCE,
        s.carbon_stored,
        chapter.DDOCM.stated.subs(s.docf, 1 - s.docf),
    ),
    Equation("3A1.20", "The rate of reaction", SOURCE, s.reaction_rate, k * s.ddocm_0 * _left(t)),
    Equation(
        "3A1.21",
        "Carbon decomposed in a year, by the 1996 Guidelines",
        SOURCE,
        s.decomposed,
        k * YEAR * s.ddocm_0 * _left(t),
    ),
    Equation(
        "3A1.22",
        "Carbon decomposed in a year, by the Good Practice Guidance of 2000",
        SOURCE,
        s.decomposed,
        s.ddocm_0 * (_left(t) - _left(t + YEAR)),
    ),
    Equation(
        "3A1.23",
        "First order decay with continuous disposal",
        SOURCE,
        Derivative(_POOL, t),
        s.disposal_rate.of(t) - k * _POOL,
    ),
    Equation(
        "3A1.24",
        "Carbon accumulated, in the exact model",
        SOURCE,
        s.stock,
        s.a * s.stock_before + s.b * s.deposited_before + s.c * s.deposited,
        where=_CONSTANTS,
        note=_INDEXES,
    ),
    Equation(
        "3A1.25",
        "Methane generated, in the exact model",
        SOURCE,
        s.ch4_generated,
        s.q
        * (s.a_prime * s.stock_before - s.b_prime * s.deposited_before + s.c_prime * s.deposited),
        where={
            s.q: s.mcf * s.f * s.CH4_PER_C,
            s.a_prime: 1 - _CONSTANTS[s.a],
            s.b_prime: _CONSTANTS[s.b],
            s.c_prime: 1 - _CONSTANTS[s.c],
        },
        note="In our interpretation, the DDOCm from IPCC Equation 3A1.16 already includes MCF, so "
        "use MCF = 1 in q. The result is a mass of methane, although the Annex prints Gg C.",
    ),
]
