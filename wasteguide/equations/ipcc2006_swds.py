"""Equations 3.1 to 3.7 of the 2006 Guidelines, Volume 5."""

from sympy import Sum, exp

from wasteguide.equations import symbols as s
from wasteguide.equations.statement import Equation

SOURCE = "IPCC 2006, Volume 5, chapter 3"

EMITTED = Equation(
    "3.1",
    "Methane emitted",
    SOURCE,
    s.ch4_emitted,
    (Sum(s.ch4_generated.each(s.x), (s.x, 1, s.n)) - s.recovered) * (1 - s.ox),
)
DDOCM = Equation(
    "3.2", "Decomposable carbon in a deposit", SOURCE, s.ddocm, s.waste * s.doc * s.docf * s.mcf
)
STOCK = Equation(
    "3.4",
    "Carbon accumulated at the end of a year",
    SOURCE,
    s.stock,
    s.deposited + s.stock_before * exp(-s.k * s.YEAR),
)
DECOMPOSED = Equation(
    "3.5",
    "Carbon decomposed in a year",
    SOURCE,
    s.decomposed,
    s.stock_before * (1 - exp(-s.k * s.YEAR)),
)
GENERATED = Equation(
    "3.6", "Methane generated", SOURCE, s.ch4_generated, s.decomposed * s.f * s.CH4_PER_C
)

EQUATIONS = [
    EMITTED,
    DDOCM,
    Equation(
        "3.3",
        "Methane generation potential",
        SOURCE,
        s.ch4_potential,
        GENERATED.stated.subs(s.decomposed, s.ddocm),
    ),
    STOCK,
    DECOMPOSED,
    GENERATED,
    Equation(
        "3.7",
        "DOC of mixed waste",
        SOURCE,
        s.doc,
        Sum(s.doc.each(s.x) * s.share.each(s.x), (s.x, 1, s.n)),
        note="The Guidelines write the share as a capital W. We reserve W for a mass.",
    ),
]
