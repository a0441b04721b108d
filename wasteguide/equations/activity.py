"""Waste deposited, the splicing equations of Volume 1, and the cost of a short history."""

from sympy import Sum, exp

from wasteguide.equations import symbols as s
from wasteguide.equations.ipcc1996 import yearly_growth
from wasteguide.equations.quantity import Constant, Quantity
from wasteguide.equations.statement import Equation

SPLICING = "IPCC 2006, Volume 1, chapter 5"
IN_WORDS = "Derived here from the words of IPCC 2006, Volume 5, Section 3.2.2"
WASTE = "Gg waste"

population = Quantity("population", "P", "person", "People whose waste is collected")
per_person = Quantity(
    "per_person",
    r"\mathrm{MSW}_{P}",
    "t waste/person",
    "Waste that one person generates in the year",
)
activity = Quantity("activity", r"\mathrm{Output}", "unit", "GDP or production in the year")
rate = Quantity("rate", r"\mathrm{ISW}", "Gg waste/unit", "Industrial waste per unit of output")
to_swds = Quantity("to_swds", r"\mathrm{SW}_{F}", "fraction", "Share of the waste sent to SWDS")
T_PER_GG = Constant("t_per_gg", "1000", "t/Gg", "Tonnes in a gigagram", "1000")

filled = Quantity("filled", "y_{0}", WASTE, "Estimate for a year with no data")
known = Quantity("known", "y_{t}", WASTE, "Value in a year with data")
driver_then = Quantity("driver_then", "s_{0}", "unit", "Driver in the year with no data")
driver_known = Quantity(
    "driver_known", "s_{t}", "unit", "Driver in the year with data", positive=True
)
old_then = Quantity("old_then", r"{\mathrm{old}}_{0}", WASTE, "Old series in the year to fill")
new_series = Quantity("new_series", r"\mathrm{new}", WASTE, "New series in a shared year")
old_series = Quantity(
    "old_series", r"\mathrm{old}", WASTE, "Old series in a shared year", positive=True
)
shared_year = Quantity(
    "shared_year", "i", "", "Number of a year that both series cover", integer=True, positive=True
)

history = Quantity("history", "H", "yr", "Years of history", integer=True, positive=True)
share_missed = Quantity(
    "share_missed", r"\mathrm{missed}", "fraction", "Share of the methane generated that is omitted"
)

EQUATIONS = [
    Equation(
        "AD1",
        "Municipal waste deposited",
        IN_WORDS,
        s.waste,
        population * per_person * to_swds / T_PER_GG,
    ),
    Equation("AD2", "Industrial waste deposited", IN_WORDS, s.waste, activity * rate * to_swds),
    Equation(
        "AD3",
        "Methane omitted by a short history",
        "Derived here from IPCC 2006, Volume 5, Equations 3.4 and 3.5",
        share_missed,
        exp(-s.k * history) / (1 + yearly_growth) ** (history / s.YEAR),
        note="This equation applies to disposal that has always increased at a constant rate.",
    ),
    Equation(
        "V1-5.1",
        "Splicing by overlap",
        SPLICING,
        filled,
        old_then
        * Sum(new_series.each(shared_year) / old_series.each(shared_year), (shared_year, 1, s.n))
        / s.n,
        note="Volume 1 writes the new series as y and the old as x, in the years m to n. We count "
        "the shared years from 1, and apply the equation to waste.",
    ),
    Equation(
        "V1-5.2",
        "Scaling by a driver (surrogate data)",
        SPLICING,
        filled,
        known * driver_then / driver_known,
        note="Volume 1 states this equation for emissions. We apply it to waste.",
    ),
]
