"""What measures do to emissions: consequences of the Guidelines' equations."""

from sympy import exp, log

from wasteguide.equations import symbols as s
from wasteguide.equations.ipcc2006_biological import ch4_gwp
from wasteguide.equations.quantity import Quantity
from wasteguide.equations.recovery_and_storage import recovery_efficiency
from wasteguide.equations.statement import Equation

DERIVED = "Derived in this book, from IPCC 2006, Volume 5, "
CO2E = "Gg CO2e"

elapsed = Quantity("elapsed", r"\tau", "yr", "Years since the first year of a measure")
avoided = Quantity(
    "ch4_avoided", r"\mathrm{CH_4\,avoided}", s.CH4, "Methane that sites do not generate in a year"
)
treatment = Quantity(
    "treatment_co2e", r"E_{\mathrm{bio}}", CO2E, "Emissions from treating one year's diverted waste"
)
mcf_old = Quantity("mcf_old", r"\mathrm{MCF}_{\mathrm{old}}", "fraction", "MCF of the old sites")
mcf_new = Quantity(
    "mcf_new", r"\mathrm{MCF}_{\mathrm{new}}", "fraction", "MCF of the new sites", positive=True
)
ox_old = Quantity("ox_old", r"\mathrm{OX}_{\mathrm{old}}", "fraction", "OX of the old sites")
ox_new = Quantity("ox_new", r"\mathrm{OX}_{\mathrm{new}}", "fraction", "OX of the new sites")
with_none = Quantity("with_none", "E_{0}", CO2E, "Emissions with neither measure")
with_a = Quantity("with_a", "E_{A}", CO2E, "Emissions with measure A alone")
with_b = Quantity("with_b", "E_{B}", CO2E, "Emissions with measure B alone")
with_both = Quantity("with_both", "E_{AB}", CO2E, "Emissions with both measures")
as_first = Quantity(
    "as_first", r"\mathrm{first}", CO2E, "Effect of A if A is applied first", real=True
)
as_second = Quantity(
    "as_second", r"\mathrm{second}", CO2E, "Effect of A if A is applied after B", real=True
)
effect_a = Quantity(
    "effect_a", r"\mathrm{effect}_{A}", CO2E, "Part of the change that is assigned to A", real=True
)

EQUATIONS = [
    Equation(
        "PR1",
        "Methane avoided by diverting waste",
        DERIVED + "Equations 3.3 to 3.6",
        avoided,
        s.ch4_potential * (1 - exp(-s.k * elapsed)),
        note="The same mass is diverted every year, and Lo is the potential of the annual mass. "
        "Decay starts on 1 January after each deposit.",
    ),
    Equation(
        "PR2",
        "Years until composting reduces the annual total",
        DERIVED + "Equations 3.3 to 3.6, 4.1 and 4.2",
        elapsed,
        -log(1 - treatment / (s.ch4_potential * ch4_gwp)) / s.k,
        note="This equation applies to sites with no recovery and no oxidation. If the treatment "
        "emits more than the potential, the total never decreases.",
    ),
    Equation(
        "PR3",
        "Recovery at which a new site emits as much as the old site",
        DERIVED + "Equations 3.1 and 3.2",
        recovery_efficiency,
        1 - mcf_old * (1 - ox_old) / (mcf_new * (1 - ox_new)),
        note="The old sites recover nothing. The new sites recover this share in every year.",
    ),
    Equation(
        "PR4",
        "Effect of one of two measures",
        "Derived in this book: the Shapley value for two measures",
        effect_a,
        (as_first + as_second) / 2,
        where={as_first: with_a - with_none, as_second: with_both - with_b},
    ),
]
