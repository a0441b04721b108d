"""Formulas (1) to (7) of the Swiss method for landfill gas projects."""

from sympy import Max, Sum, exp

from wasteguide.equations import symbols as s
from wasteguide.equations.quantity import Constant, Quantity
from wasteguide.equations.recovery_and_storage import concentration, gas_volume
from wasteguide.equations.statement import Equation

SOURCE = "FOEN landfill gas method (2015)"
CH4, CO2E = "t CH4", "t CO2e"

reduction = Quantity("reduction", r"\mathrm{ER}", CO2E, "Emission reduction in a year", real=True)
gwp = Quantity(
    "swiss_gwp", r"\mathrm{GWP}", "t CO2e/t CH4", "Effective warming potential of methane"
)
aerated = Quantity(
    "aerated", r"\mathrm{FA}", "fraction", "Share of the methane that aeration prevents"
)
capture = Quantity("capture", r"\mathrm{EA}", "fraction", "Share of the gas that the wells extract")
flare_efficiency = Quantity(
    "flare_efficiency", r"\mathrm{EB}", "fraction", "Share of that methane which the flare destroys"
)
ox = Quantity("baseline_ox", r"\mathrm{OX}", "fraction", "Share that the cover would have oxidised")
fod = Quantity("fod", r"\mathrm{FOD}", CH4, "Methane generated in a year, by Swiss formula (2)")
accelerated = Quantity(
    "accelerated", "G", CH4, "Methane that one year of anaerobic decay would generate"
)
avoided = Quantity("avoided", r"A_{\mathrm{CH_4}}", CH4, "Methane that aeration prevents in a year")
c_co2 = Quantity("c_co2", r"c_{\mathrm{CO_2}}", "fraction", "CO₂ in the metered gas, by volume")
d_ch4 = Quantity("d_ch4", r"D_{\mathrm{CH_4}}", "t CH4/Nm3", "Density of methane, in tonnes")
d_co2 = Quantity("d_co2", r"D_{\mathrm{CO_2}}", "t CO2/Nm3", "Density of CO₂, in tonnes")
pe_electricity = Quantity(
    "pe_electricity", r"\mathrm{PE}_{\mathrm{el}}", CO2E, "Emissions from the project's electricity"
)
pe_fossil = Quantity(
    "pe_fossil", r"\mathrm{PE}_{\mathrm{fossil}}", CO2E, "Emissions from the project's support fuel"
)
tonnes = Quantity("tonnes", "W", "t waste", "Waste deposited in a year, in tonnes")
doc = Quantity(
    "doc_per_tonne", r"\mathrm{DOC}", "t C/t waste", "Degradable organic carbon in a tonne"
)
compression = Quantity(
    "compression",
    r"\mathrm{FC}",
    "",
    "Years of anaerobic decay that equal one year of aeration",
    integer=True,
    positive=True,
)
project_year = Quantity(
    "project_year", "p", "", "Year of the project, from 1", integer=True, positive=True
)
Y = Quantity("counted_year", "Y", "", "Each year in the sum", integer=True, nonnegative=True)
CH4_PER_C = Constant(
    "t_ch4_per_t_c", r"\tfrac{16}{12}", "t CH4/t C", "Mass of CH₄ per unit mass of C", "16/12"
)
C_PER_CH4 = Constant(
    "t_c_per_t_ch4", r"\tfrac{12}{16}", "t C/t CH4", "Share of carbon in CH₄", "12/16"
)
C_PER_CO2 = Constant(
    "t_c_per_t_co2", r"\tfrac{12}{44}", "t C/t CO2", "Share of carbon in CO₂", "12/44"
)

_PROJECT = pe_electricity + pe_fossil
_NET = flare_efficiency - ox
_METERED = gas_volume * concentration * d_ch4
_REBUILT = (
    "We reconstructed this formula from the method's explanations, because the symbols are missing "
    "from our copy."
)

EQUATIONS = [
    Equation(
        "Swiss-1",
        "Expected reduction from treating lean gas",
        SOURCE,
        reduction,
        gwp * _NET * capture * fod - _PROJECT,
    ),
    Equation(
        "Swiss-2",
        "Methane generated",
        SOURCE,
        fod,
        CH4_PER_C
        * s.f
        * s.docf
        * s.mcf
        * Sum(
            tonnes.each(Y) * doc * exp(-s.k * s.YEAR * (s.T - Y)) * (1 - exp(-s.k * s.YEAR)),
            (Y, 0, s.T),
        ),
        note="This formula applies to one type of waste: add the results of all types. The site "
        "opens in year 0. The method writes y for our T, and x for our Y.",
    ),
    Equation(
        "Swiss-3",
        "Measured reduction from treating lean gas",
        SOURCE,
        reduction,
        gwp * _NET * _METERED - _PROJECT,
    ),
    Equation(
        "Swiss-4",
        "Expected reduction from aeration",
        SOURCE,
        reduction,
        gwp * ((1 - aerated) * capture * _NET + aerated * (1 - ox)) * accelerated - _PROJECT,
        note=_REBUILT,
    ),
    Equation(
        "Swiss-5",
        "Decay accelerated by aeration",
        SOURCE,
        accelerated,
        Sum(fod.each(Y), (Y, (project_year - 1) * compression + 1, project_year * compression)),
        note="The bounds are our interpretation. Y = 1 is the first year of the project.",
    ),
    Equation(
        "Swiss-6",
        "Measured reduction from aeration",
        SOURCE,
        reduction,
        gwp * (_NET * _METERED + (1 - ox) * avoided) - _PROJECT,
        note=_REBUILT,
    ),
    Equation(
        "Swiss-7",
        "Methane that aeration prevents",
        SOURCE,
        avoided,
        Max(
            0,
            gas_volume
            * CH4_PER_C
            * (s.f * c_co2 * d_co2 * C_PER_CO2 - (1 - s.f) * concentration * d_ch4 * C_PER_CH4),
        ),
        note=_REBUILT,
    ),
]
