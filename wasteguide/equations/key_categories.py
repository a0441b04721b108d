"""Equations 4.1 to 4.3 of the 2006 Guidelines, Volume 1, and Equation 4.2 as updated in 2019.

Volume 5 uses the same numbers.
"""

from sympy import Abs

from wasteguide.equations.quantity import Quantity
from wasteguide.equations.statement import Equation

SOURCE = "IPCC 2006, Volume 1, chapter 4"
NOTE = "The source writes Net and Gross as sums over the categories."
CO2E = "Gg CO2e"

latest = Quantity("category_latest", "E_{t}", CO2E, "One category in the latest year", real=True)
base = Quantity("category_base", "E_{0}", CO2E, "One category in the base year", real=True)
net_latest = Quantity(
    "net_latest", r"\mathrm{Net}_{t}", CO2E, "Emissions minus removals, latest year", real=True
)
net_base = Quantity(
    "net_base", r"\mathrm{Net}_{0}", CO2E, "Emissions minus removals, base year", real=True
)
gross_latest = Quantity(
    "gross_latest",
    r"\mathrm{Gross}_{t}",
    CO2E,
    "Emissions plus removals, latest year",
    positive=True,
)
gross_base = Quantity(
    "gross_base", r"\mathrm{Gross}_{0}", CO2E, "Emissions plus removals, base year", positive=True
)
level = Quantity("level_assessment", r"\mathrm{Level}", "fraction", "Level assessment")
trend = Quantity("trend_assessment", r"\mathrm{Trend}", "fraction", "Trend assessment")

_own = (latest - base) / Abs(base)
_national = (net_latest - net_base) / Abs(net_base)

EQUATIONS = [
    Equation("V1-4.1", "Level assessment", SOURCE, level, Abs(latest) / gross_latest, note=NOTE),
    Equation(
        "V1-4.2",
        "Trend assessment",
        SOURCE,
        trend,
        Abs(base) / gross_base * Abs(_own - _national, evaluate=False),
        note=NOTE,
    ),
    Equation(
        "V1-4.3",
        "Trend assessment of a new category",
        SOURCE,
        trend,
        Abs(latest) / gross_base,
        note=NOTE,
    ),
    Equation(
        "V1-4.2-2019",
        "Trend assessment of the 2019 Refinement",
        "IPCC 2019, Volume 1, chapter 4",
        trend,
        Abs((latest - base) / (net_latest - net_base), evaluate=False),
        note="This equation replaces IPCC Equations 4.2 and 4.3 of Volume 1. The source writes Net "
        "as a sum over the categories.",
    ),
]
