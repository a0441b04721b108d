"""The dossier's cells of Table5.D."""

import numpy as np
from numpy.typing import ArrayLike

from wasteguide import defaults, wastewater
from wasteguide.defaults import wastewater as tables
from wasteguide.methods.burning import DAYS
from wasteguide.methods.validate import Array
from wasteguide.teaching.practice.assessment.dossier.cells import Answers, Cell
from wasteguide.teaching.practice.assessment.dossier.facts import Facts
from wasteguide.teaching.practice.assessment.items import Variant, n

DOMESTIC = Cell("5.D", "5.D.1", "ch4", (21,))
N2O = Cell("5.D", "5.D.1", "effluent", (22,))
INDUSTRIAL = Cell("5.D", "5.D.2", "ch4", (21,))
_LAGOONS = ("shallow_lagoon", "deep_lagoon")
_LATRINES = ("latrine_family", "latrine_wet")
_DEEP_ABOVE = 2  # m, IPCC Tables 6.3 and 6.8
_COLLECTED = defaults.lookup("industrial_bod", "collected").value
_WRONG_DEPTH = "You used the MCF of another type of lagoon. Check the depth."


def _domestic(f: Facts) -> Variant:
    bod, is_deep = tables.bod(f.region).value, f.town_lagoon_m > _DEEP_ABOVE
    users = np.dot([f.urban_thousands, f.rural_thousands], [f.urban_toilets, f.rural_toilets]) * 10
    factors = (_COLLECTED, 1, 1)

    def mcfs(deep: bool = is_deep, wet: bool = f.high_groundwater) -> list[float]:
        return [tables.mcf(name).value for name in (_LAGOONS[deep], "septic_tank", _LATRINES[wet])]

    def ch4(mcf: ArrayLike, industrial: ArrayLike = factors, bo: float = wastewater.BO) -> Array:
        return wastewater.ch4(wastewater.organics(users, bod, industrial), mcf, bo=bo).sum()

    names = (
        f"Sewers to {'deep' if is_deep else 'shallow'} lagoons",
        "Septic tanks",
        f"{'Wet' if f.high_groundwater else 'Dry family'} latrines",
    )
    tow = wastewater.organics(users, bod, factors)
    lines = "\n".join(
        f"""- {name} (MCF {mcfs()[i]}) serve {n(1000 * f.urban_thousands)} ×
        {n(f.urban_toilets[i] / 100)} + {n(1000 * f.rural_thousands)} ×
        {n(f.rural_toilets[i] / 100)} = {n(users[i])} people. The organics are {n(users[i])} ×
        {n(bod)} × {factors[i]} × 365 / 1,000,000,000 = {n(tow[i])} kt of BOD."""
        for i, name in enumerate(names)
    )
    terms = " + ".join(f"{n(load)} × {mcf}" for load, mcf in zip(tow, mcfs(), strict=True))
    return DOMESTIC.number(
        ch4(mcfs()),
        {
            "You omitted the factor I for the sewers.": ch4(mcfs(), 1),
            "You applied the factor I to all the pathways. It is only for sewers.": (
                ch4(mcfs(), _COLLECTED)
            ),
            "You used the Bo for COD. These organics are BOD.": ch4(mcfs(), bo=wastewater.BO_COD),
            _WRONG_DEPTH: ch4(mcfs(deep=not is_deep)),
            "You used the MCF of another type of latrine. Check the groundwater.": (
                ch4(mcfs(wet=not f.high_groundwater))
            ),
        },
        f"""IPCC Table 6.4 gives {n(bod)} g of BOD per person per day for this region.
        IPCC Table 6.3 gives each MCF, and IPCC Equation 6.3 gives the organics. The factor I is
        {_COLLECTED} only for the sewers.

        {lines}

        IPCC Equations 6.1 and 6.2, with a Bo of {wastewater.BO}: {wastewater.BO} × ({terms})""",
    )


def _effluent(f: Facts) -> Variant:
    protein = f.protein_g_a_day * DAYS / 1000
    food = tables.non_consumed(food_in_sewer=False).value
    industry = defaults.lookup("industrial_protein").value

    def nitrogen(kg: float = protein, uneaten: float = food, added: float = industry) -> Array:
        return wastewater.nitrogen(f.people, kg, non_consumed=uneaten, industrial=added)

    answer = wastewater.n2o(nitrogen())
    return N2O.number(
        answer,
        {
            "Convert the protein from grams per day to kilograms per year.": (
                wastewater.n2o(nitrogen(f.protein_g_a_day))
            ),
            "Your answer is the mass of N₂O-N. Multiply it by 44/28.": (
                answer / wastewater.N2O_PER_N
            ),
            "You used the factor for countries with garbage disposal units.": (
                wastewater.n2o(nitrogen(uneaten=tables.non_consumed(food_in_sewer=True).value))
            ),
            "You omitted the factor for protein that is not consumed.": (
                wastewater.n2o(nitrogen(uneaten=1))
            ),
            "You omitted the factor for industrial and commercial protein.": (
                wastewater.n2o(nitrogen(added=1))
            ),
        },
        f"""The protein is {f.protein_g_a_day} × 365 / 1,000 = {n(protein)} kg per person per year.
        The 2006 method uses this supply as the consumption. IPCC Table 6.11 gives the factors.

        IPCC Equation 6.8 gives the nitrogen in the effluent: {n(f.people)} × {n(protein)} ×
        {wastewater.PROTEIN_NITROGEN} × {food} × {industry} / 1,000,000 = {n(nitrogen())} kt.

        IPCC Equation 6.7: {n(nitrogen())} × {wastewater.EFFLUENT_FACTOR} × 44/28""",
    )


def _industrial(f: Facts) -> Variant:
    outflow, cod = tables.outflow(f.industry).value, defaults.lookup("cod", f.industry).value
    tow, sewered = wastewater.industrial_load(f.product_t, outflow, cod), f.to_sewer_percent / 100
    is_deep, bo = f.factory_lagoon_m > _DEEP_ABOVE, wastewater.BO_COD
    mcf, other = (tables.mcf(_LAGOONS[d], industrial=True).value for d in (is_deep, not is_deep))
    own = tow * (1 - sewered)
    return INDUSTRIAL.number(
        wastewater.ch4(own, mcf, bo=bo),
        {
            "You included the wastewater in the public sewers, which 5.D.1 already counts.": (
                wastewater.ch4(tow, mcf, bo=bo)
            ),
            "You used the Bo for BOD. These organics are COD.": wastewater.ch4(own, mcf),
            _WRONG_DEPTH: wastewater.ch4(own, other, bo=bo),
        },
        f"""IPCC Table 6.9 gives {n(outflow)} m³ of wastewater per tonne of product, with {n(cod)}
        kg of COD per m³. IPCC Equation 6.6: {n(f.product_t)} × {n(outflow)} × {n(cod)} / 1,000,000
        = {n(tow)} kt of COD.

        The factor I of 5.D.1 already counts the wastewater in the public sewers. The lagoon is
        {"deep" if is_deep else "shallow"}, so IPCC Table 6.8 gives an MCF of {mcf}.

        IPCC Equations 6.4 and 6.5: {n(tow)} × (1 − {n(sewered)}) × {bo} × {mcf}""",
    )


def answers(facts: Facts) -> Answers:
    """The two gases of domestic wastewater, and the methane of the factory."""
    return {DOMESTIC: _domestic(facts), N2O: _effluent(facts), INDUSTRIAL: _industrial(facts)}
