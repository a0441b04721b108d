"""Equations 4.1 and 4.2 of the 2006 Guidelines, Volume 5, and three that follow from its text."""

from sympy import Sum

from wasteguide.equations import symbols as s
from wasteguide.equations.quantity import Quantity
from wasteguide.equations.statement import Equation
from wasteguide.equations.symbols import KG_PER_G

SOURCE = "IPCC 2006, Volume 5, chapter 4"
DERIVED = "Derived in this book, from IPCC 2006, Volume 5, Section 4.1"

i = Quantity("treatment", "i", "", "Number of a biological treatment", integer=True, positive=True)
treated = Quantity("treated", r"W\!\mathrm{bio}", "Gg waste", "Mass of waste treated")
ch4_factor = Quantity(
    "ch4_factor", r"\mathrm{EF(CH_4)}", "g CH4/kg waste", "Emission factor for methane"
)
n2o_factor = Quantity(
    "n2o_factor",
    r"\mathrm{EF(N_2O)}",
    "g N2O/kg waste",
    "Emission factor for nitrous oxide",
)
n2o_emitted = Quantity(
    "n2o_emitted", r"\mathrm{N_2O\,emitted}_{T}", "Gg N2O", "Nitrous oxide emitted in year T"
)
leakage = Quantity("leakage", r"\mathrm{leak}", "fraction", "Share of a digester's methane lost")
ch4_gwp = Quantity(
    "ch4_gwp", r"\mathrm{GWP}_{\mathrm{CH_4}}", "Gg CO2e/Gg CH4", "Warming potential of methane"
)
n2o_gwp = Quantity(
    "n2o_gwp",
    r"\mathrm{GWP}_{\mathrm{N_2O}}",
    "Gg CO2e/Gg N2O",
    "Warming potential of nitrous oxide",
)
co2e = Quantity("co2e", r"\mathrm{CO_2e}", "Gg CO2e", "Emissions in CO₂ equivalent")
residue = Quantity("residue", r"W_{\mathrm{res}}", "Gg waste", "Mass of residue sent to SWDS")
residue_doc = Quantity("residue_doc", r"\mathrm{DOC}_{\mathrm{res}}", s.doc.unit, "DOC of residue")
reduction = Quantity(
    "mb_reduction", r"\mathrm{cut}", "fraction", "Share of landfill methane that treatment avoids"
)

EQUATIONS = [
    Equation(
        "4.1",
        "Methane from biological treatment",
        SOURCE,
        s.ch4_emitted,
        Sum(treated.each(i) * ch4_factor.each(i), (i, 1, s.n)) * KG_PER_G - s.recovered,
        note="The Guidelines write the mass as M. We reserve M for a month. The default factor for "
        "digestion is already net of recovery.",
    ),
    Equation(
        "4.2",
        "Nitrous oxide from biological treatment",
        SOURCE,
        n2o_emitted,
        Sum(treated.each(i) * n2o_factor.each(i), (i, 1, s.n)) * KG_PER_G,
    ),
    Equation(
        "B1", "Leakage from a biogas plant", DERIVED, s.ch4_emitted, s.ch4_generated * leakage
    ),
    Equation(
        "B2",
        "CO₂ equivalent",
        "Derived in this book, from the definition of a global warming potential",
        co2e,
        s.ch4_emitted * ch4_gwp + n2o_emitted * n2o_gwp,
    ),
    Equation(
        "B3",
        "DOC after mechanical-biological treatment",
        DERIVED,
        residue_doc,
        s.waste * s.doc * (1 - reduction) / residue,
        note="W is the waste that the plant receives, which would otherwise be deposited.",
    ),
]
