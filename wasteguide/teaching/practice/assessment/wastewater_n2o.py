"""The final assessment's questions on Chapter 22."""

from wasteguide import defaults, wastewater
from wasteguide.defaults import wastewater as tables
from wasteguide.teaching.practice.assessment.items import (
    Item,
    Pick,
    Variant,
    calculation,
    judgement,
    n,
)

_WATER = wastewater.EFFLUENT_FACTOR
_PLANT = defaults.lookup("wastewater_n2o", "aerobic", edition="2019").value
_SEWERS = defaults.lookup("industrial_protein", edition="2019").value


def _latrines(pick: Pick) -> Variant:
    millions, grams = pick(3, 4, 6, 8, 12), pick(60, 70, 80, 90)
    region = pick("Latin America", "North Africa, West and Central Asia")
    consumed = defaults.lookup("protein_consumed", region, edition="2019").value
    household, supply = tables.household_nitrogen().value, grams * 365 / 1000

    def nitrogen(protein: float = supply * consumed, industrial: float = 1) -> float:
        return float(
            wastewater.nitrogen(
                millions * 1e6, protein, non_consumed=1, industrial=industrial, household=household
            )
        )

    return calculation(
        f"""In a country, {millions} million people use latrines. The protein supply is {grams} g
        per person per day, and FPC is {consumed}. Protein contains
        {wastewater.PROTEIN_NITROGEN:.0%} nitrogen. The factor for household products is
        {household}, and food waste is discarded with the solid waste. According to the 2019
        Refinement, how much nitrogen enters the latrines in a year?""",
        answer=nitrogen(),
        unit="Gg N",
        mistakes={
            "Convert grams per day to kilograms per year.": nitrogen(grams * consumed),
            "You used the protein supply. Multiply the supply by FPC.": nitrogen(supply),
            "Industry adds nitrogen only to sewers.": nitrogen(industrial=_SEWERS),
        },
        working=f"""A person consumes {grams} × 365 / 1,000 × {consumed} = {n(supply * consumed)}
        kg of protein per year. The factors for food waste and for industry are both 1.

        IPCC Equation 6.10: {millions} × {n(supply * consumed)} × {wastewater.PROTEIN_NITROGEN}
        × {household}""",
    )


def _plants(pick: Pick) -> Variant:
    load, share = pick(*range(12, 60, 4)), pick(30, 40, 50, 60)
    stage = pick("secondary", "tertiary")
    removed = tables.removed(f"aerobic_{stage}", "nitrogen").value
    plants = wastewater.n2o(load, _PLANT)
    effluent = wastewater.n2o(wastewater.effluent(load, removed))
    total = plants + effluent
    return calculation(
        f"""Plants with {stage} treatment serve {share}% of the population. The plants receive
        {load} Gg of nitrogen, and remove {removed:.0%} of this nitrogen. The emission factors
        are {_PLANT} for the plants and {_WATER} for the effluent, in kg N₂O-N/kg N. What is the
        total N₂O emission of this pathway?""",
        answer=total,
        unit="Gg N2O",
        mistakes={
            (
                "You applied the share of the population twice. The mass of nitrogen already "
                "includes that share."
            ): total * share / 100,
            "Your answer is only the N₂O of the plants. Add the N₂O of the effluent.": plants,
            "The effluent contains only the nitrogen that the plants do not remove.": (
                plants + wastewater.n2o(load)
            ),
            "Your answer is the mass of N₂O-N. Multiply it by 44/28.": total / wastewater.N2O_PER_N,
        },
        working=f"""The plants emit {load} × {_PLANT} × 44/28 = {n(plants)} Gg of N₂O. The
        effluent emits {load} × (1 − {removed}) × {_WATER} × 44/28 = {n(effluent)} Gg of N₂O.

        Add the two emissions: {n(plants)} + {n(effluent)}""",
    )


def _factory(pick: Pick) -> Variant:
    tonnes, outflow = pick(*range(100_000, 500_000, 50_000)), pick(5, 8, 12)
    mg, sewered = pick(200, 400, 600, 900), pick(0.2, 0.3, 0.4)
    load = wastewater.industrial_load(tonnes, outflow, mg / 1000) * 1000
    answer = wastewater.n2o(load * (1 - sewered))
    return calculation(
        f"""An industry manufactures {n(tonnes)} t of product. Each tonne of product generates
        {outflow} m³ of wastewater, with {mg} mg of nitrogen per litre. Public sewers receive
        {sewered:.0%} of this wastewater, and the remainder is discharged untreated to a river.
        The emission factor for effluent is {_WATER} kg N₂O-N/kg N. How many tonnes of N₂O do
        you report under industrial wastewater?""",
        answer=answer,
        unit="t N2O",
        mistakes={
            "The wastewater in the public sewers is reported under domestic wastewater.": (
                wastewater.n2o(load)
            ),
            "Your answer is the mass of N₂O-N. Multiply it by 44/28.": (
                answer / wastewater.N2O_PER_N
            ),
            "Check the units: 1,000 mg/L is 1 kg/m³, and 1,000 kg is a tonne.": answer * 1000,
        },
        working=f"""The concentration is {n(mg / 1000)} kg/m³. IPCC Equation 6.13 gives
        {n(tonnes)} × {outflow} × {n(mg / 1000)} / 1,000 = {n(load)} t of nitrogen.

        IPCC Equation 6.12: {n(load)} × (1 − {sewered}) × {_WATER} × 44/28""",
    )


def _new_plant(pick: Pick) -> Variant:
    impacted = defaults.lookup("wastewater_n2o", "discharge_to_impacted_waters", edition="2019")
    water, removed = pick(_WATER, impacted.value), pick(0.4, 0.6, 0.8)
    avoided = removed * water
    effects = {
        "The total decreases.": 0.5,
        "The total does not change.": 1,
        "The total increases.": 1.5,
    }
    effect = pick(*effects)
    plant = avoided * effects[effect]
    return judgement(
        f"""A city discharges untreated sewage. A new plant will remove {removed:.0%} of the
        nitrogen. The emission factor of the plant will be {n(plant)}, and the factor of the
        receiving water remains {water}. Both factors are in kg N₂O-N/kg N. How does the total
        N₂O from the plant and the effluent change?""",
        answer=effect,
        options={
            "The total decreases.": (
                "In that case, the plant would emit less N₂O than it avoids in the water."
            ),
            "The total does not change.": (
                "In that case, the plant would emit as much N₂O as it avoids in the water."
            ),
            "The total increases.": (
                "In that case, the plant would emit more N₂O than it avoids in the water."
            ),
        },
        solution=f"""For each kg of nitrogen, the plant avoids {removed} × {water} = {n(avoided)}
        kg of N₂O-N in the water. The plant itself emits {n(plant)} kg of N₂O-N. Compare these
        two amounts. {effect}""",
    )


ITEMS: list[Item] = [
    Item(22, "Nitrogen in latrines", _latrines),
    Item(22, "Nitrous oxide from one pathway", _plants),
    Item(22, "Nitrogen from a factory", _factory),
    Item(22, "A new treatment plant", _new_plant),
]
