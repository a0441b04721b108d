"""Methane from wastewater: Equations 6.1 to 6.6 of Volume 5, in both editions.

The masses are in kg per year, as printed. An equation that the 2019 Refinement changes has "-2019"
after its number.
"""

from sympy import Sum

from wasteguide.equations import symbols as s
from wasteguide.equations.burning import people
from wasteguide.equations.quantity import Constant, Quantity
from wasteguide.equations.statement import Equation
from wasteguide.equations.symbols import DAYS, GG_PER_KG, KG_PER_G

SOURCE = "IPCC 2006, Volume 5, chapter 6"
REFINED = "IPCC 2019, Volume 5, chapter 6"
#: Organics are measured by the oxygen that they demand: BOD in domestic wastewater, or COD.
O2, CH4 = "kg O2", "kg CH4"

i = Quantity(
    "group", "i", "", "Number of an income group, or of an industry", integer=True, positive=True
)
j = Quantity("pathway", "j", "", "Number of a pathway", integer=True, positive=True)
ij = Quantity(
    "group_pathway",
    "ij",
    "",
    "Number of a pair: a group and a pathway",
    integer=True,
    positive=True,
)
bod = Quantity("bod", r"\mathrm{BOD}", "g O2/person/day", "BOD from one person in a day")
production = Quantity("production", "P", "t", "Mass of an industry's product")
outflow = Quantity("outflow", "W", "m3/t", "Wastewater from a tonne of product")
cod = Quantity("cod", r"\mathrm{COD}", f"{O2}/m3", "COD in the wastewater")
tow = Quantity("tow", r"\mathrm{TOW}", O2, "Total organics in the wastewater, as BOD or COD")
tow_j = Quantity("pathway_tow", r"\mathrm{TOW}_{j}", O2, "Organics in the wastewater of a pathway")
tow_effluent = Quantity(
    "effluent_tow", r"\mathrm{TOW}_{\mathrm{EFF}}", O2, "Organics in the treated effluent"
)
group_share = Quantity("group_share", "U", "fraction", "Share of an income group in the population")
use = Quantity("use", "T", "fraction", "Degree of utilisation: the share that uses a pathway")
industrial = Quantity("industrial_bod", "I", "", "Factor for the BOD that industry adds to sewers")
sludge = Quantity("sludge", "S", O2, "Organics removed in sludge")
sludge_mass = Quantity("sludge_mass", r"S_{\mathrm{mass}}", "t dry", "Dry mass of sludge removed")
sludge_factor = Quantity(
    "sludge_factor", r"K_{\mathrm{rem}}", f"{O2}/kg dry", "BOD removed with the dry sludge"
)
emptied = Quantity("emptied", "F", "fraction", "Share of the septic tanks emptied as instructed")
removed = Quantity(
    "organics_removed", r"\mathrm{TOW}_{\mathrm{REM}}", "fraction", "Share of the organics removed"
)
bo = Quantity("bo", "B_{o}", f"{CH4}/{O2}", "Maximum methane producing capacity")
factor = Quantity("pathway_factor", r"\mathrm{EF}", f"{CH4}/{O2}", "Methane from the organics")
recovered = Quantity("kg_recovered", "R", CH4, "Methane recovered from wastewater")
ch4 = Quantity("kg_ch4", r"\mathrm{CH_4}", CH4, "Methane emitted from wastewater")
KG_PER_T = Constant("kg_per_t", "1000", "kg/t", "Kilograms in a tonne", "1000")
SETTLED = Constant(
    "settled",
    "0.5",
    "fraction",
    "Share of the organics that is removed from an emptied septic tank",
    "1/2",
)

_FACTOR = Equation("6.2", "Emission factor of a domestic pathway", SOURCE, factor, bo * s.mcf)
_INDUSTRIES = Sum((tow.each(i) - sludge.each(i)) * factor.each(i) - recovered.each(i), (i, 1, s.n))

EQUATIONS = [
    Equation(
        "6.1",
        "Methane from domestic wastewater",
        SOURCE,
        ch4,
        Sum(group_share.each(ij) * use.each(ij) * factor.each(ij), (ij, 1, s.n)) * (tow - sludge)
        - recovered,
        note="The sum has a term for each pair of an income group i and a pathway j.",
    ),
    _FACTOR,
    Equation(
        "6.3",
        "Organics in domestic wastewater",
        SOURCE,
        tow,
        people * bod * industrial * DAYS * KG_PER_G,
        note="I differs between sewers and other pathways, so apply the equation separately to the "
        "population of each pathway.",
    ),
    Equation(
        "6.4",
        "Methane from industrial wastewater",
        SOURCE,
        ch4,
        _INDUSTRIES,
        note="The factor of an industry is the mean of the factors of its pathways, weighted by "
        "their shares. The 2019 Refinement multiplies the sum by 10⁻⁶, to give Gg.",
    ),
    Equation("6.5", "Emission factor of an industrial pathway", SOURCE, factor, _FACTOR.stated),
    Equation("6.6", "Organics in industrial wastewater", SOURCE, tow, production * outflow * cod),
    Equation(
        "6.1-2019",
        "Methane from one domestic pathway",
        REFINED,
        ch4,
        (tow_j - sludge) * factor - recovered,
    ),
    Equation(
        "6.1a",
        "Methane from all domestic pathways",
        REFINED,
        s.ch4_emitted,
        Sum(ch4.each(j), (j, 1, s.n)) * GG_PER_KG,
        note="The result is in Gg, although the Refinement states kg.",
    ),
    Equation(
        "6.3-2019",
        "Organics in domestic wastewater, without industry",
        REFINED,
        tow,
        people * bod * DAYS * KG_PER_G,
    ),
    Equation(
        "6.3a",
        "Organics in one domestic pathway",
        REFINED,
        tow_j,
        tow * industrial * Sum(group_share.each(i) * use.each(i), (i, 1, s.n)),
    ),
    Equation(
        "6.3b",
        "Organics removed in the sludge of aerobic plants",
        REFINED,
        sludge,
        sludge_mass * sludge_factor * KG_PER_T,
    ),
    Equation(
        "6.3c", "Organics removed from septic tanks", REFINED, sludge, tow_j * emptied * SETTLED
    ),
    Equation(
        "6.3d",
        "Organics in treated effluent",
        REFINED,
        tow_effluent,
        tow * Sum(use.each(j) * (1 - removed.each(j)), (j, 1, s.n)),
        note="T is the pathway's share of the whole population: weight each group's share by U.",
    ),
]
