"""Error propagation for the level and the trend (Volume 1), and the sensitivity to k."""

from sympy import Abs, Rational, Sum, exp, sqrt

from wasteguide.equations import symbols as s
from wasteguide.equations.ipcc1996 import yearly_growth
from wasteguide.equations.key_categories import base, latest, net_base, net_latest
from wasteguide.equations.quantity import Quantity
from wasteguide.equations.statement import Equation

SOURCE = "IPCC 2006, Volume 1, chapter 3"
REFINED = "IPCC 2019, Volume 1, chapter 3"

j = Quantity("input_number", "j", "", "Number of an uncertain input", integer=True, positive=True)
uncertainty = Quantity(
    "uncertainty", "U", "fraction", "Half of a 95% interval, as a share of the value"
)
combined = Quantity(
    "combined_uncertainty", r"U_{\mathrm{total}}", "fraction", "Uncertainty of the result"
)
term = Quantity("uncertain_term", "X", s.CH4, "One term of a sum, with its sign", real=True)
k_sensitivity = Quantity(
    "k_sensitivity",
    "S_{k}",
    "fraction",
    "Per cent change in methane generated for a 1% change in k",
    real=True,
)

type_a = Quantity(
    "type_a",
    "S_{A}",
    "fraction",
    "Change in the trend, in points, if a category is 1% larger in both years",
)
type_b = Quantity(
    "type_b",
    "S_{B}",
    "fraction",
    "Change in the trend, in points, if a category is 1% larger in the latest year only",
)
factor_uncertainty = Quantity(
    "factor_uncertainty", r"U_{\mathrm{EF}}", "fraction", "Uncertainty of the emission factor"
)
activity_uncertainty = Quantity(
    "activity_uncertainty", r"U_{\mathrm{AD}}", "fraction", "Uncertainty of the activity data"
)
trend_uncertainty = Quantity(
    "trend_uncertainty", r"U_{\mathrm{trend}}", "fraction", "Uncertainty of the trend, in points"
)

_step = Rational(1, 100)
_all = (j, 1, s.n)
_k = s.k * s.YEAR

EQUATIONS = [
    Equation(
        "V1-3.1",
        "Uncertainty of a product",
        SOURCE,
        combined,
        sqrt(Sum(uncertainty.each(j) ** 2, _all)),
        note="This equation applies to errors that are small and independent.",
    ),
    Equation(
        "V1-3.2",
        "Uncertainty of a sum or difference",
        SOURCE,
        combined,
        sqrt(Sum((uncertainty.each(j) * term.each(j)) ** 2, _all))
        / Abs(Sum(term.each(j), _all), evaluate=False),
        note="This equation applies to independent errors. The source writes the terms with a "
        "small x.",
    ),
    Equation(
        "V1-3.2C",
        "Uncertainty of the trend",
        REFINED,
        trend_uncertainty,
        sqrt(
            Sum(
                (type_a.each(j) * factor_uncertainty.each(j)) ** 2
                + 2 * (type_b.each(j) * activity_uncertainty.each(j)) ** 2,
                _all,
            )
        ),
        note="IPCC Equations 3.2F and 3.2G of Volume 1 (2019) are substituted. An emission factor "
        "has the same error in both years, and the activity data have independent errors. IPCC "
        "Table 3.2 of Volume 1 is the same calculation.",
    ),
    Equation(
        "V1-3.2D",
        "Type A sensitivity",
        REFINED,
        type_a,
        Abs(
            (net_latest + _step * latest) / (net_base + _step * base) - net_latest / net_base,
            evaluate=False,
        )
        / _step,
        note="The source subtracts 1 from both ratios, which does not change the result. The "
        "source's table uses the absolute value.",
    ),
    Equation(
        "V1-3.2E",
        "Type B sensitivity",
        REFINED,
        type_b,
        Abs(latest / net_base, evaluate=False),
        note="The source's table uses the absolute value.",
    ),
    Equation(
        "U1",
        "Long-term sensitivity to k",
        "Derived here from IPCC 2006, Volume 5, Equations 3.4 and 3.5",
        k_sensitivity,
        _k * yearly_growth / ((exp(_k) - 1) * (1 + yearly_growth - exp(-_k))),
        note="This equation applies to deposits that increase, or that decrease more slowly than "
        "the stock decays.",
    ),
]
