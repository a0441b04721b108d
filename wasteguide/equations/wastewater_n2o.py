"""Nitrous oxide from wastewater: Equations 6.7 to 6.14 of Volume 5, in both editions.

The masses are in kg per year, as printed. An equation that the 2019 Refinement changes has "-2019"
after its number.
"""

from sympy import Sum

from wasteguide.equations import symbols as s
from wasteguide.equations.burning import people
from wasteguide.equations.quantity import Constant, Quantity
from wasteguide.equations.statement import Equation
from wasteguide.equations.symbols import KG_PER_G
from wasteguide.equations.wastewater_ch4 import (
    REFINED,
    SOURCE,
    group_share,
    ij,
    j,
    outflow,
    production,
    use,
)

N, PROTEIN = "kg N", "kg protein/person"

protein = Quantity(
    "protein", r"\mathrm{Protein}", PROTEIN, "Protein that a person consumes in a year"
)
supply = Quantity(
    "protein_supply",
    r"\mathrm{Protein}_{\mathrm{SUPPLY}}",
    PROTEIN,
    "Protein available to a person in a year",
)
consumed = Quantity(
    "consumed", r"\mathrm{FPC}", "fraction", "Share of the protein supply that is consumed"
)
protein_nitrogen = Quantity(
    "protein_nitrogen", r"F_{\mathrm{NPR}}", f"{N}/kg protein", "Nitrogen in protein"
)
household = Quantity(
    "household", r"N_{\mathrm{HH}}", "", "Factor for the nitrogen in household products"
)
non_consumed = Quantity(
    "non_consumed",
    r"F_{\mathrm{NON\text{-}CON}}",
    "",
    "Factor for the protein that is not consumed",
)
plant_share = Quantity(
    "plant_share", r"T_{\mathrm{PLANT}}", "fraction", "Share of the people with an advanced plant"
)
industrial = Quantity(
    "industrial_protein",
    r"F_{\mathrm{IND\text{-}COM}}",
    "",
    "Factor for the protein that industry and commerce add",
)
concentration = Quantity("total_nitrogen", r"\mathrm{TN}", f"{N}/m3", "Nitrogen in the wastewater")
domestic_n = Quantity(
    "domestic_n", r"\mathrm{TN}_{\mathrm{DOM}}", N, "Nitrogen in domestic wastewater"
)
industrial_n = Quantity(
    "industrial_n", r"\mathrm{TN}_{\mathrm{IND}}", N, "Nitrogen in an industry's wastewater"
)
sludge_n = Quantity("sludge_n", r"N_{\mathrm{SLUDGE}}", N, "Nitrogen removed with sludge")
effluent_n = Quantity("effluent_n", r"N_{\mathrm{EFFLUENT}}", N, "Nitrogen that reaches water")
removed = Quantity(
    "nitrogen_removed", r"N_{\mathrm{REM}}", "fraction", "Share of the nitrogen removed"
)
effluent_factor = Quantity(
    "effluent_factor",
    r"\mathrm{EF}_{\mathrm{EFFLUENT}}",
    "fraction",
    "Share of the nitrogen in water that is converted to N₂O",
)
treatment_factor = Quantity(
    "treatment_factor",
    r"\mathrm{EF}",
    "fraction",
    "Share of the nitrogen treated that is converted to N₂O",
)
plant_factor = Quantity(
    "plant_factor",
    r"\mathrm{EF}_{\mathrm{PLANT}}",
    "g N2O/person",
    "N₂O from an advanced plant, for a person in a year",
)
effluent_n2o = Quantity(
    "effluent_n2o", r"\mathrm{N_2O}_{\mathrm{EFFLUENT}}", "kg N2O", "Nitrous oxide from effluent"
)
plant_n2o = Quantity(
    "plant_n2o", r"\mathrm{N_2O}_{\mathrm{PLANTS}}", "kg N2O", "Nitrous oxide from treatment"
)
N2O_PER_N = Constant(
    "n2o_per_n",
    r"\tfrac{44}{28}",
    "kg N2O/kg N",
    "Ratio of the molar masses of N₂O and N₂",
    "44/28",
)

_FROM_FOOD = people * protein * protein_nitrogen * non_consumed * industrial
_IN_WATER = effluent_n * effluent_factor * N2O_PER_N
_LEFT = Sum(use.each(j) * (1 - removed.each(j)), (j, 1, s.n))
_ONCE = (
    "IPCC Equation 6.10 (2019) gives the nitrogen of one pathway, which already includes the share "
    "of that pathway. Apply each share only once."
)

EQUATIONS = [
    Equation(
        "6.7",
        "Nitrous oxide from domestic effluent",
        SOURCE,
        effluent_n2o,
        _IN_WATER,
        note="The 2019 Refinement changes only the names. The factor is in kg N₂O-N/kg N.",
    ),
    Equation("6.8", "Nitrogen in domestic effluent", SOURCE, effluent_n, _FROM_FOOD - sludge_n),
    Equation(
        "6.9",
        "Nitrous oxide from advanced plants",
        SOURCE,
        plant_n2o,
        people * plant_share * industrial * plant_factor * KG_PER_G,
        note="IPCC Box 6.1 prints the share in percent and has no 10⁻³, so its result is not in "
        "kg. Subtract the nitrogen in this N₂O from the nitrogen in the effluent.",
    ),
    Equation(
        "6.8-2019",
        "Nitrogen in domestic effluent, after treatment",
        REFINED,
        effluent_n,
        domestic_n * _LEFT,
        note=_ONCE,
    ),
    Equation(
        "6.9-2019",
        "Nitrous oxide from domestic treatment",
        REFINED,
        plant_n2o,
        Sum(group_share.each(ij) * use.each(ij) * treatment_factor.each(ij), (ij, 1, s.n))
        * domestic_n
        * N2O_PER_N,
        note=_ONCE,
    ),
    Equation(
        "6.10",
        "Nitrogen in the domestic wastewater of one pathway",
        REFINED,
        domestic_n,
        _FROM_FOOD * household,
        note="P is the population that uses the pathway.",
    ),
    Equation("6.10a", "Protein consumed", REFINED, protein, supply * consumed),
    Equation(
        "6.11",
        "Nitrous oxide from industrial treatment",
        REFINED,
        plant_n2o,
        Sum(use.each(ij) * treatment_factor.each(ij) * industrial_n.each(ij), (ij, 1, s.n))
        * N2O_PER_N,
        note="The sum has a term for each pair of an industry i and a pathway j.",
    ),
    Equation("6.12", "Nitrous oxide from industrial effluent", REFINED, effluent_n2o, _IN_WATER),
    Equation(
        "6.13",
        "Nitrogen in industrial wastewater",
        REFINED,
        industrial_n,
        production * outflow * concentration,
    ),
    Equation(
        "6.14", "Nitrogen in an industry's effluent", REFINED, effluent_n, industrial_n * _LEFT
    ),
]
