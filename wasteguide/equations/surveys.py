"""Masses from field measurements, and the design of a sample survey."""

from sympy import Sum, sqrt

from wasteguide.equations import symbols as s
from wasteguide.equations.activity import T_PER_GG, WASTE
from wasteguide.equations.quantity import Quantity
from wasteguide.equations.statement import Equation
from wasteguide.equations.uncertainty import uncertainty

BALANCE = "Derived here from volumes and densities"
SAMPLING = "Derived here from the words of IPCC 2006, Volume 1, Section 3.2.1.2"


def _count(name: str, tex: str, meaning: str) -> Quantity:
    return Quantity(name, tex, "", meaning, integer=True, positive=True)


trips = Quantity("trips", "N", "", "Trips that one kind of truck makes in the year")
body = Quantity("body_volume", "V", "m3", "Volume of the truck's body")
fill = Quantity(
    "body_fill", r"\mathrm{fill}", "fraction", "Mean share of the truck's body that is full"
)
area = Quantity("site_area", "A", "m²", "Area that the waste covers")
depth = Quantity("site_depth", "d", "m3/m²", "Mean depth in metres: volume divided by area")
cover = Quantity("cover_share", r"\mathrm{cover}", "fraction", "Share of the volume that is soil")
density = Quantity("waste_density", r"\rho", "t waste/m3", "Density of the wet waste")
lost = Quantity(
    "mass_lost", r"\mathrm{lost}", "fraction", "Share of the mass lost since it was deposited"
)
site_total = Quantity("site_total", r"W_{\mathrm{all}}", WASTE, "All the waste deposited at a site")
driver = Quantity("site_driver", "s", "unit", "Driver, such as the people served", positive=True)
year = _count("site_year", "i", "Number of a year in which the site was open")

coverage = Quantity("coverage", "t_{95}", "", "Student's t for a 95% interval", positive=True)
samples = Quantity("samples", "n", "", "Number of samples", positive=True)
weight = Quantity(
    "stratum_weight", "p", "fraction", "A stratum's share of the year's waste", positive=True
)
deviation = Quantity(
    "sample_deviation", r"\mathrm{SD}", "unit", "Standard deviation of the samples", positive=True
)
mean = Quantity("sample_mean", r"\bar{x}", "unit", "Mean that the survey estimates", positive=True)
error = Quantity("standard_error", r"\mathrm{SE}", "unit", "Standard error of the mean")
h = _count("stratum", "h", "Number of a stratum")
j = _count("any_stratum", "j", "Number of a stratum, in a sum")
strata = _count("strata", "L", "Count of the strata")

_all = (j, 1, strata)
_mean_deviation = Sum(weight.each(j) * deviation.each(j), _all)

EQUATIONS = [
    Equation(
        "DC1",
        "Waste from a count of trucks",
        BALANCE,
        s.waste,
        trips * body * fill * density / T_PER_GG,
        note="This equation applies to one kind of truck. The density is that of the waste in the "
        "truck.",
    ),
    Equation(
        "DC2",
        "All the waste deposited at a site",
        BALANCE,
        site_total,
        area * depth * (1 - cover) * density / (T_PER_GG * (1 - lost)),
        note="The density is that of the waste in the site today.",
    ),
    Equation(
        "DC3",
        "Annual share of the waste at a site",
        BALANCE,
        s.waste.each(s.T),
        site_total * driver.each(s.T) / Sum(driver.each(year), (year, 1, s.n)),
        note="This equation applies to deposits that are proportional to the driver.",
    ),
    Equation(
        "DC4",
        "Uncertainty of a mean",
        SAMPLING,
        uncertainty,
        coverage * deviation / (mean * sqrt(samples)),
        note="This equation applies to independent samples that are chosen at random. IPCC Box "
        "3.0a of Volume 1 (2019) states it for many samples, with 1.96 instead of Student's t.",
    ),
    Equation(
        "DC5",
        "Samples needed without strata",
        SAMPLING,
        samples,
        (coverage * deviation / (uncertainty * mean)) ** 2,
    ),
    Equation(
        "DC6",
        "Standard error of a stratified mean",
        SAMPLING,
        error,
        sqrt(Sum(weight.each(j) ** 2 * deviation.each(j) ** 2 / samples.each(j), _all)),
        note="This equation applies to samples that are a very small part of the waste.",
    ),
    Equation(
        "DC7",
        "The best allocation of samples to strata",
        SAMPLING,
        samples.each(h),
        samples * weight.each(h) * deviation.each(h) / _mean_deviation,
        note="This is Neyman's allocation, for samples that cost the same in every stratum.",
    ),
    Equation(
        "DC8",
        "Samples needed with the best allocation",
        SAMPLING,
        samples,
        (coverage * _mean_deviation / (uncertainty * mean)) ** 2,
    ),
]
