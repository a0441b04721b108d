"""The final assessment's questions on Chapter 20."""

from wasteguide import burning, defaults
from wasteguide.defaults.burning import PROPERTIES
from wasteguide.equations import equation
from wasteguide.teaching.practice.assessment.items import (
    Item,
    Pick,
    Variant,
    calculation,
    judgement,
    n,
)


def _mass_burned(pick: Pick) -> Variant:
    people, rate = pick(800_000, 1_200_000, 2_500_000, 4_000_000), pick(0.4, 0.5, 0.65)
    share, burns = pick(20, 30, 45), pick(50, 70, 80)
    oxidation = defaults.burning.oxidation("municipal", "open").value
    answer = burning.open_burned(people, share / 100, rate, burns / 100)
    return calculation(
        f"""A region has {n(people)} people. Each person generates {rate} kg of waste per day.
        The waste of {share}% of the people goes to dumps that are burned, and {burns}% of that
        waste burns. The oxidation factor is {oxidation}. What mass of waste is burned in the
        open in a year?""",
        answer=answer,
        unit="Gg",
        mistakes={
            "You omitted Bfrac. Only part of the waste in a dump burns.": (
                burning.open_burned(people, share / 100, rate, 1)
            ),
            "The oxidation factor applies to the CO₂, and not to the mass.": answer * oxidation,
            "Your answer is the mass for one day. Multiply it by 365.": answer / burning.DAYS,
        },
        working=f"""IPCC Equation 5.7: {n(people)} × {n(share / 100)} × {rate} × {n(burns / 100)}
        × 365 / 1,000,000""",
    )


def _fossil_co2(pick: Pick) -> Variant:
    mass, plastics = pick(40, 60, 90, 150), pick(10, 15, 20, 25)
    shares = [plastics / 100, 1 - plastics / 100]
    composition = dict(zip(("plastics", "food"), shares, strict=True))
    dm, cf, fcf = (
        [defaults.burning.component(name, quantity).value for name in composition]
        for quantity in PROPERTIES
    )
    oxidation = defaults.burning.oxidation("municipal", "open").value
    gases = burning.municipal(mass, composition, practice="open")
    averages = (
        equation("5.8").value(component_share=shares, dry_matter=dm),
        equation("5.9").value(component_share=shares, carbon=cf),
        equation("5.10").value(component_share=shares, fossil_fraction=fcf),
    )
    return calculation(
        f"""A country burns {mass} Gg of wet waste in the open, with an OF of {oxidation}. The
        waste contains {plastics}% plastics (dm {n(dm[0])}, CF {cf[0]}, FCF {n(fcf[0])}). The
        remainder is food waste (dm {dm[1]}, CF {cf[1]}, FCF {n(fcf[1])}). How much CO₂ is
        included in the national total?""",
        answer=gases.co2_fossil,
        unit="Gg CO2",
        mistakes={
            (
                "You multiplied three averages. Calculate the CO₂ of each component, and then "
                "add the results."
            ): burning.co2(mass, *averages, oxidation),
            "You omitted the oxidation factor.": gases.co2_fossil / oxidation,
            "You included the biogenic CO₂ of the food.": gases.co2_fossil + gases.co2_biogenic,
            "Your answer is the mass of carbon. Multiply it by 44/12.": (
                gases.co2_fossil / burning.CO2_PER_C
            ),
        },
        working=f"""Only the plastics contain fossil carbon.

        IPCC Equation 5.2: {mass} × {n(shares[0])} × {n(dm[0])} × {cf[0]} × {n(fcf[0])} ×
        {oxidation} × 44/12""",
    )


def _wet_or_dry(pick: Pick) -> Variant:
    mass, dry = pick(120, 200, 340, 500), pick(0.45, 0.55, 0.65, 0.7)
    factor = defaults.burning.n2o_factor("municipal", "open").value
    oxidation = defaults.burning.oxidation("municipal", "open").value
    answer = burning.gas(mass * dry, factor)
    return calculation(
        f"""A country burns {mass} Gg of wet municipal waste in the open. The fraction of dry
        matter is {dry}, and the oxidation factor is {oxidation}. IPCC Table 5.6 gives
        {n(factor)} g of N₂O for each tonne of dry waste. How much N₂O is emitted?""",
        answer=answer,
        unit="Gg N2O",
        mistakes={
            "You applied a factor for dry waste to the wet mass.": burning.gas(mass, factor),
            "The oxidation factor applies only to CO₂.": answer * oxidation,
            "Your answer is in tonnes. Divide it by 1,000.": answer * 1000,
        },
        working=f"IPCC Equation 5.5, with the dry mass: {mass} × {dry} × {n(factor)} / 1,000,000",
    )


def _where_reported(pick: Pick) -> Variant:
    incineration, in_the_open = "Incineration (5.C.1)", "Open burning (5.C.2)"
    energy, nowhere = "The Energy sector", "No total"
    case, answer, reason = pick(
        (
            "the fossil CO₂ of an incinerator that sells electricity",
            energy,
            "The Energy sector reports incineration with energy recovery.",
        ),
        (
            "the CO₂ of the diesel that starts an incinerator with no energy recovery",
            energy,
            "The Energy sector reports support fuel, even if the plant recovers no energy.",
        ),
        (
            "the N₂O of a sludge incinerator with no energy recovery",
            incineration,
            "The carbon of sludge is biogenic, but N₂O is always included in the total.",
        ),
        (
            "the fossil CO₂ of a hospital's controlled incinerator, which recovers no energy",
            incineration,
            "Controlled burning with no energy recovery is incineration, in the Waste sector.",
        ),
        (
            "the methane of an accidental fire at a dump",
            in_the_open,
            "Fires at disposal sites are open burning, whether deliberate or accidental.",
        ),
        (
            "the methane of garden waste that households burn in barrels",
            in_the_open,
            "The carbon is biogenic, but methane is always included in the total.",
        ),
        (
            "the CO₂ of food waste that burns at a dump",
            nowhere,
            "Biogenic CO₂ is only an information item.",
        ),
        (
            "the CO₂ of waste wood in an incinerator that heats a town",
            nowhere,
            "Biogenic CO₂ is only an information item, in this case in the Energy sector.",
        ),
    )
    return judgement(
        f"Which total includes {case}?",
        answer=answer,
        options={
            incineration: "That category is for a controlled plant with no energy recovery.",
            in_the_open: "That category is for burning with no control of the air supply.",
            energy: "That sector is for burning with energy recovery, and for support fuel.",
            nowhere: "Only biogenic CO₂ is excluded from the totals.",
        },
        solution=reason,
    )


ITEMS: list[Item] = [
    Item(20, "Waste burned in the open", _mass_burned),
    Item(20, "Fossil CO₂ from a fire", _fossil_co2),
    Item(20, "Nitrous oxide from a fire", _wet_or_dry),
    Item(20, "Where burning is reported", _where_reported),
]
