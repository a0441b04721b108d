"""Equations 5.1 to 5.10 of the 2006 Guidelines, Volume 5. The 2019 Refinement keeps them."""

from sympy import Expr, Sum

from wasteguide.equations import symbols as s
from wasteguide.equations.ipcc2006_biological import n2o_emitted
from wasteguide.equations.quantity import Constant, Quantity
from wasteguide.equations.statement import Equation
from wasteguide.equations.symbols import DAYS, GG_PER_KG

SOURCE = "IPCC 2006, Volume 5, chapter 5"
DERIVED = "Derived in this book, from IPCC 2006, Volume 5, Equation 5.2"
WASTE, DRY, CARBON = "Gg waste", "Gg dry", "Gg C"

i = Quantity("waste_kind", "i", "", "Number of a kind of waste", integer=True, positive=True)
j = Quantity(
    "component", "j", "", "Number of a component of municipal waste", integer=True, positive=True
)
burned = Quantity("mass_burned", r"\mathrm{SW}", WASTE, "Mass of waste burned, wet")
msw = Quantity("msw_burned", r"\mathrm{MSW}_{B}", WASTE, "Mass of municipal waste burned, wet")
liquid = Quantity("liquid_burned", r"\mathrm{AL}", WASTE, "Mass of fossil liquid waste burned")
wf = Quantity(
    "component_share", r"\mathrm{WF}", "fraction", "Share of a component in the wet waste"
)
dm = Quantity("dry_matter", r"\mathrm{dm}", f"{DRY}/{WASTE}", "Dry matter in the wet waste")
cf = Quantity("carbon", r"\mathrm{CF}", f"{CARBON}/{DRY}", "Carbon in the dry matter")
fcf = Quantity("fossil_fraction", r"\mathrm{FCF}", "fraction", "Share of the carbon that is fossil")
cl = Quantity(
    "liquid_carbon", r"\mathrm{CL}", f"{CARBON}/{WASTE}", "Carbon in the wet liquid waste"
)
of = Quantity(
    "oxidation", r"\mathrm{OF}", "fraction", "Share of the carbon that is oxidised to CO₂"
)
co2 = Quantity(
    "co2_emitted", r"\mathrm{CO_2\,emitted}_{T}", "Gg CO2", "Fossil CO₂ emitted in year T"
)
ch4_factor = Quantity(
    "burning_ch4_factor", r"\mathrm{EF(CH_4)}", f"kg CH4/{WASTE}", "Methane from the waste burned"
)
n2o_factor = Quantity(
    "burning_n2o_factor", r"\mathrm{EF(N_2O)}", f"kg N2O/{WASTE}", "N₂O from the waste burned"
)
flue_n2o = Quantity("flue_n2o", r"\mathrm{EC}", "mg N2O/m3", "Nitrous oxide in the flue gas")
flue_gas = Quantity("flue_gas", r"\mathrm{FGV}", "m3/t waste", "Flue gas from the waste burned")
people = Quantity("people", "P", "person", "Population")
p_frac = Quantity(
    "share_burning", r"P_{\mathrm{frac}}", "fraction", "Share of the people whose waste is burned"
)
kg_per_day = Quantity(
    "kg_per_day", r"\mathrm{MSW}_{P}", "kg waste/person/day", "Waste of one person in a day"
)
b_frac = Quantity(
    "burned_fraction", r"B_{\mathrm{frac}}", "fraction", "Share of the ignited waste that burns"
)
CO2_PER_C = Constant(
    "co2_per_c", r"\tfrac{44}{12}", "Gg CO2/Gg C", "Ratio of the molar masses of CO₂ and C", "44/12"
)
T_PER_MG = Constant("t_per_mg", "10^{-9}", "t/mg", "Tonnes in a milligram", "1/1000000000")


def _over(index: Quantity, *factors: Quantity) -> Expr:
    """The sum of a product, with a value of each factor for each term."""
    term = factors[0].each(index)
    for factor in factors[1:]:
        term *= factor.each(index)
    return Sum(term, (index, 1, s.n))


_IW = "The Guidelines write the mass as IW. 1 kg/Gg is 1 g/t."
_AVERAGE = (
    "This mean is weighted by the wet mass, so it is not consistent with IPCC Equation 5.1. Use "
    "Equation {}."
)

EQUATIONS = [
    Equation(
        "5.1",
        "Fossil CO₂ from each kind of waste",
        SOURCE,
        co2,
        _over(i, burned, dm, cf, fcf, of) * CO2_PER_C,
    ),
    Equation(
        "5.2",
        "Fossil CO₂ from the components of municipal waste",
        SOURCE,
        co2,
        msw * _over(j, wf, dm, cf, fcf, of) * CO2_PER_C,
        note="The shares WF sum to 1.",
    ),
    Equation(
        "5.3", "CO₂ from fossil liquid waste", SOURCE, co2, _over(i, liquid, cl, of) * CO2_PER_C
    ),
    Equation(
        "5.4",
        "Methane from burning",
        SOURCE,
        s.ch4_emitted,
        _over(i, burned, ch4_factor) * GG_PER_KG,
        note=_IW,
    ),
    Equation(
        "5.5",
        "Nitrous oxide from burning",
        SOURCE,
        n2o_emitted,
        _over(i, burned, n2o_factor) * GG_PER_KG,
        note=f"{_IW} If the factor is for dry waste, use the dry mass.",
    ),
    Equation(
        "5.6",
        "Nitrous oxide from measurements of the flue gas",
        SOURCE,
        n2o_emitted,
        _over(i, burned, flue_n2o, flue_gas) * T_PER_MG,
    ),
    Equation(
        "5.7",
        "Municipal waste burned in the open",
        SOURCE,
        msw,
        people * p_frac * kg_per_day * b_frac * DAYS * GG_PER_KG,
    ),
    Equation("5.8", "Dry matter in municipal waste", SOURCE, dm, _over(j, wf, dm)),
    Equation(
        "5.9", "Carbon in municipal waste", SOURCE, cf, _over(j, wf, cf), note=_AVERAGE.format("C1")
    ),
    Equation(
        "5.10",
        "Fossil share of the carbon in municipal waste",
        SOURCE,
        fcf,
        _over(j, wf, fcf),
        note=_AVERAGE.format("C2"),
    ),
    Equation(
        "C1",
        "Carbon in the dry matter of a mixture",
        DERIVED,
        cf,
        _over(j, wf, dm, cf) / _over(j, wf, dm),
    ),
    Equation(
        "C2",
        "Fossil share of the carbon in a mixture",
        DERIVED,
        fcf,
        _over(j, wf, dm, cf, fcf) / _over(j, wf, dm, cf),
    ),
]
