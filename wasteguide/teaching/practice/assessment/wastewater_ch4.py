"""The final assessment's questions on Chapter 21."""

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

_COLLECTED = defaults.lookup("industrial_bod", "collected").value


def _latrines(pick: Pick) -> Variant:
    millions, bod = pick(6, 8, 12, 15, 20), tables.bod("Western Africa").value
    urban, in_towns, elsewhere = pick(0.2, 0.3, 0.4), pick(0.1, 0.2, 0.3), pick(0.5, 0.6, 0.7)
    mcf = tables.mcf("latrine_wet").value
    share = urban * in_towns + (1 - urban) * elsewhere
    tow = wastewater.organics(millions * 1e6, bod)
    answer = wastewater.ch4(tow * share, mcf)
    return calculation(
        f"""A country has {millions} million people, and {urban:.0%} of them live in towns. Each
        person produces {n(bod)} g of BOD per day. Wet latrines, with an MCF of {mcf}, serve
        {in_towns:.0%} of the urban population and {elsewhere:.0%} of the rural population. With
        the 2006 defaults, how much methane do these latrines emit in a year?""",
        answer=answer,
        unit="Gg CH4",
        mistakes={
            "You added the two shares. Weight each share by the population of its group.": (
                wastewater.ch4(tow * (in_towns + elsewhere), mcf)
            ),
            "The factor I for industry applies only to sewers.": answer * _COLLECTED,
            "You used the Bo for COD. These organics are BOD.": (
                wastewater.ch4(tow * share, mcf, bo=wastewater.BO_COD)
            ),
        },
        working=f"""The latrines serve {urban} × {in_towns} + {n(1 - urban)} × {elsewhere} =
        {n(share)} of the population. The whole population produces {millions} × {n(bod)} × 365
        / 1,000 = {n(tow)} Gg of BOD.

        IPCC Equations 6.1 and 6.2: {n(tow)} × {n(share)} × {wastewater.BO} × {mcf}""",
    )


def _plant_sludge(pick: Pick) -> Variant:
    tow, wet, dry_matter = pick(60, 70, 80, 90), pick(100, 120, 150, 180), pick(0.2, 0.25, 0.3)
    factor = defaults.lookup("sludge_factor", "aerobic", edition="2019").value
    mcf = tables.mcf("aerobic_secondary", "2019").value
    sludge = wastewater.aerobic_sludge(wet * dry_matter, factor)
    return calculation(
        f"""Aerobic plants receive {tow} Gg of BOD, including the BOD from industry. The plants
        remove {wet} Gg of wet sludge, with {dry_matter:.0%} dry matter. Krem is {factor} and
        the MCF is {mcf}. According to the 2019 Refinement, how much methane do the plants emit?
        Exclude the methane of their effluent.""",
        answer=wastewater.ch4(tow, mcf, sludge=sludge),
        unit="Gg CH4",
        mistakes={
            (
                "You subtracted the dry mass. S is the BOD removed, so multiply the dry mass by "
                "Krem."
            ): wastewater.ch4(tow, mcf, sludge=wet * dry_matter),
            "You omitted the sludge.": wastewater.ch4(tow, mcf),
            "The BOD already includes industry. Omit the factor I.": (
                wastewater.ch4(tow * _COLLECTED, mcf, sludge=sludge)
            ),
        },
        working=f"""IPCC Equation 6.3b gives S: {wet} × {dry_matter} × {factor} = {n(sludge)} Gg
        of BOD.

        IPCC Equation 6.1 (2019): ({tow} − {n(sludge)}) × {wastewater.BO} × {mcf}""",
    )


def _industry(pick: Pick) -> Variant:
    product, industry = pick(("meat", "meat_poultry"), ("starch", "starch"), ("alcohol", "alcohol"))
    tonnes, flared = pick(150_000, 200_000, 300_000, 400_000), pick(0.4, 0.6, 0.9)
    outflow, cod = tables.outflow(industry).value, defaults.lookup("cod", industry).value
    mcf, bo = tables.mcf("deep_lagoon", industrial=True).value, wastewater.BO_COD
    tow = wastewater.industrial_load(tonnes, outflow, cod)
    return calculation(
        f"""Factories produce {n(tonnes)} t of {product}. Each tonne of product generates
        {n(outflow)} m³ of wastewater, with {n(cod)} kg of COD per m³. All the wastewater goes
        to deep lagoons, with an MCF of {mcf}. No sludge is removed, and {flared} Gg of methane
        is flared. How much methane do the lagoons emit?""",
        answer=wastewater.ch4(tow, mcf, bo=bo, recovered=flared),
        unit="Gg CH4",
        mistakes={
            "You used the Bo for BOD. These organics are COD.": (
                wastewater.ch4(tow, mcf, recovered=flared)
            ),
            "Your answer is the methane generated. Subtract the methane flared.": (
                wastewater.ch4(tow, mcf, bo=bo)
            ),
            (
                "You subtracted the methane flared from the COD. Subtract it from the methane "
                "generated."
            ): wastewater.ch4(tow, mcf, bo=bo, sludge=flared),
        },
        working=f"""IPCC Equation 6.6: {n(tonnes)} × {n(outflow)} × {n(cod)} / 1,000,000 =
        {n(tow)} Gg of COD.

        IPCC Equation 6.4: {n(tow)} × {bo} × {mcf} − {flared}""",
    )


def _destination(pick: Pick) -> Variant:
    places = {
        "Solid waste disposal (5.A)": "deposited in a landfill",
        "Biological treatment (5.B)": "transported to another plant and digested with food waste",
        "Incineration (5.C)": "burned with no energy recovery",
        "Wastewater (5.D)": "digested at the wastewater plant itself",
        "Agriculture": "spread on farmland",
    }
    place = pick(*places)
    return judgement(
        f"Sewage sludge is {places[place]}. Where do you report the emissions of this step?",
        answer=place,
        options={
            name: f"That category is for sludge that is {how}." for name, how in places.items()
        },
        solution=f"""Report the emissions only under {place}. Check that the dry mass of sludge
        removed from the wastewater equals the sum of the dry masses at all destinations.""",
    )


ITEMS: list[Item] = [
    Item(21, "Latrines in town and country", _latrines),
    Item(21, "The sludge of a plant", _plant_sludge),
    Item(21, "Lagoons at factories", _industry),
    Item(21, "Where the sludge is reported", _destination),
]
