"""The final assessment's questions on Chapters 8 to 13."""

from wasteguide import biological, defaults, parameters, recovery, swds
from wasteguide.equations import equation
from wasteguide.inventory.categories.disposal.tiers import choose_tier
from wasteguide.methods import key_categories
from wasteguide.teaching.practice.assessment.decay import SITES
from wasteguide.teaching.practice.assessment.items import (
    Item,
    Pick,
    Variant,
    calculation,
    judgement,
    n,
)


def _level(pick: Pick) -> Variant:
    waste, others = pick(*range(700, 2600, 100)), pick(*range(22000, 40000, 1000))
    removed = pick(*range(5000, 13000, 1000))

    def level(*rest: int) -> float:
        return 100 * key_categories.level([waste, *rest])[0]

    return calculation(
        f"""Disposal sites emit {n(waste)} Gg CO₂e. All other sources emit {n(others)} Gg CO₂e,
        and forests remove {n(removed)} Gg CO₂e. In a key category analysis that includes the
        forests, what is the level of waste disposal, in per cent?""",
        answer=level(others, -removed),
        unit="%",
        mistakes={
            "You divided by the net total. Add the removals as positive numbers.": (
                level(others - removed)
            ),
            "You omitted the forests.": level(others),
            "The total must also include waste disposal.": level(others - waste, -removed),
        },
        working=f"""The level is a share of the gross total, in which removals are positive
        numbers: 100 × {n(waste)} / ({n(waste)} + {n(others)} + {n(removed)})""",
    )


def _tier(pick: Pick) -> Variant:
    good, key, own = pick(
        (False, False, False), (False, False, True), (False, True, False),
        (True, False, False), (True, True, False), (True, True, True), (True, False, True),
    )  # fmt: skip
    choice = choose_tier(good_data=good, key_category=key, own_parameters=own)
    data = "has 15 years of good records" if good else "has no records yet"
    measured = (
        "The country has measured its own" if own else "The country has only the default values of"
    )
    return judgement(
        f"""A country {data} of the waste that goes to its sites. {measured} half-life, DOC and
        DOCf. Waste disposal is {"a" if key else "not a"} key category. To which tier does the
        IPCC's decision tree lead?""",
        answer=f"Tier {choice.tier}",
        options={
            "Tier 1": "Tier 1 is for a category that is not key and has no good national data.",
            "Tier 2": "Tier 2 combines national disposal data with default parameters.",
            "Tier 3": "Tier 3 requires both national disposal data and national key parameters.",
        },
        solution=choice.reason,
    )


def _deposited(pick: Pick) -> Variant:
    towns, country = pick(3, 4, 6, 7, 9), pick(14, 17, 22, 25)
    rate, share = pick(0.21, 0.25, 0.29, 0.34), pick(0.55, 0.6, 0.7, 0.85)

    def deposited(millions: int, sent: float) -> float:
        return equation("AD1").value(population=millions * 1e6, per_person=rate, to_swds=sent)

    return calculation(
        f"""A country has {country} million people. Waste is collected only in the towns, where
        {towns} million people live. Each person in the towns generates {rate} tonnes of waste
        per year, and {share:.0%} of this waste goes to SWDS. How much waste is deposited in a
        year?""",
        answer=deposited(towns, share),
        unit="Gg",
        mistakes={
            "Count only the people whose waste is collected.": deposited(country, share),
            "Your answer is the waste generated. Only a fraction of that waste goes to SWDS.": (
                deposited(towns, 1)
            ),
        },
        working=f"Equation AD1: {n(towns * 1e6)} × {rate} × {share} / 1,000",
    )


def _driver(pick: Pick) -> Variant:
    waste, year = pick(*range(180, 620, 20)), pick(1970, 1975, 1980, 1985)
    gdp, people = (pick(12, 15, 18), pick(55, 64, 80)), (pick(5, 6, 7), pick(11, 12, 13))

    def scaled(then: int, known: int) -> float:
        return equation("V1-5.2").value(known=waste, driver_then=then, driver_known=known)

    return calculation(
        f"""Your first record of industrial waste is {waste} Gg deposited in 2010. From {year} to
        2010, the population increased from {people[0]} to {people[1]} million. GDP at constant
        prices increased from {gdp[0]} to {gdp[1]} billion. Estimate the industrial waste
        deposited in {year}.""",
        answer=scaled(*gdp),
        unit="Gg",
        mistakes={
            "You used the population. The driver of industrial waste is GDP.": scaled(*people),
            "You inverted the ratio.": scaled(*reversed(gdp)),
            "You assumed a constant amount of waste, although the economy was smaller.": waste,
        },
        working=f"""IPCC Equation 5.2 of Volume 1, with GDP as the driver: {waste} × {gdp[0]} /
        {gdp[1]}""",
    )


def _mean_mcf(pick: Pick) -> Variant:
    masses = pick(250, 400, 550, 700), pick(150, 200, 300), pick(100, 180, 350)
    dumps, deep, shallow = pick(6, 9, 12), pick(7, 9, 12), pick(2, 3)
    sites = [(["controlled_placement", "compacting"], None), ([], deep), ([], shallow)]
    classes = [parameters.site_class(features, depth).name for features, depth in sites]

    def mean(*weights: int) -> float:
        shares = {name: w / sum(weights) for name, w in zip(classes, weights, strict=True)}
        return float(parameters.weighted_mcf(shares))

    values = [n(defaults.mcf(name).value) for name in classes]
    terms = " + ".join(f"{mass} × {mcf}" for mass, mcf in zip(masses, values, strict=True))
    return calculation(
        f"""A landfill with controlled placement and compacting receives {masses[0]} Gg of waste
        per year. One open dump, {deep} m deep, receives {masses[1]} Gg. Another {dumps} dry
        open dumps, each {shallow} m deep, receive {masses[2]} Gg in total. What is the mean
        MCF, as a fraction?""",
        answer=mean(*masses),
        unit="",
        mistakes={
            "You weighted by the number of sites. Weight by the mass of waste.": mean(1, 1, dumps),
            "You gave each class the same weight. Weight by the mass of waste.": mean(1, 1, 1),
        },
        working=f"""The classes of site are managed anaerobic, unmanaged deep and unmanaged
        shallow. IPCC Table 3.1 gives the MCF of each class.

        Equation P2: ({terms}) / {n(sum(masses))}""",
    )


def _climate(pick: Pick) -> Variant:
    heat, rain, demand = pick(
        (17, 1150, 1350), (12, 700, 550), (26, 1200, 1600), (23, 850, 1500),
        (18, 1400, 1100), (9, 450, 700), (27, 2100, 1500), (21, 950, 900),
    )  # fmt: skip
    zone = parameters.climate_zone(heat, rain, demand)
    hot, rainy = parameters.TROPICAL_ABOVE, n(parameters.TROPICAL_WET_FROM)
    rules = {
        "temperate-dry": f"at most {hot} °C, and less precipitation than evapotranspiration",
        "temperate-wet": f"at most {hot} °C, and more precipitation than evapotranspiration",
        "tropical-dry": f"more than {hot} °C, and less than {rainy} mm of precipitation",
        "tropical-wet": f"more than {hot} °C, and at least {rainy} mm of precipitation",
    }
    labels = {name: name.replace("-", " and ").capitalize() for name in rules}
    return judgement(
        f"""A city has a mean annual temperature (MAT) of {heat} °C. Its mean annual
        precipitation (MAP) is {n(rain)} mm, and its potential evapotranspiration (PET) is
        {n(demand)} mm. Which climate zone determines the default value of k?""",
        answer=labels[zone.name],
        options={
            labels[name]: f"That zone has a mean temperature of {rule}."
            for name, rule in rules.items()
        },
        solution=f"{zone.reason} IPCC Table 3.3 has a column for each zone.",
    )


def _metered(pick: Pick) -> Variant:
    millions, share = pick(*range(6, 30, 2)), pick(0.35, 0.38, 0.42, 0.45, 0.56)
    volume = millions * 1e6
    answer = recovery.from_gas(volume, share)
    return calculation(
        f"""The meter of a flare records {millions} million Nm³ of landfill gas in a year. The
        gas contains {share:.0%} methane. One Nm³ of methane weighs {recovery.CH4_DENSITY} kg.
        How much methane do you report as recovered?""",
        answer=answer,
        unit="Gg CH4",
        mistakes={
            "You counted all the landfill gas as methane.": recovery.from_gas(volume, 1),
            "You used the default F. Use the measured fraction of methane.": (
                recovery.from_gas(volume, swds.F)
            ),
            "Your answer is a volume. Multiply it by the density.": answer / recovery.CH4_DENSITY,
        },
        working=f"Equation R1: {n(volume)} × {share} × {recovery.CH4_DENSITY} / 1,000,000",
    )


def _evidence(pick: Pick) -> Variant:
    ways = {
        "none": "Report no recovery.",
        "meter": "Calculate the recovery from the volume of gas and its fraction of methane.",
        "power": "Calculate the recovery from the electricity and the efficiency of the engines.",
        "wells": f"Assume {recovery.COLLECTED:.0%} of the methane that the site generates.",
    }
    replies = {
        "none": "Zero is the default only when there is no evidence that gas was recovered.",
        "meter": "That method requires the records of a gas meter, which you do not have.",
        "power": "That method requires records of electricity, which you do not have.",
        "wells": "That default is for wells that operate with no records of gas or electricity.",
    }
    case, way, why = pick(
        ("The plan of the site includes wells and a flare. There is no evidence that they "
         "were built.",
         "none", "Recovery is subtracted only when it is documented. A plan is not a record."),
        ("The site has no gas meter. All its gas goes to engines, whose output is metered.",
         "power", "Metered electricity is evidence of the methane burned. Use Equation R2."),
        ("Inspectors confirm that the wells and the flare operated all year. The site has no "
         "meters.",
         "wells", "The recovery is documented, but its amount is unknown. Use Equation R3."),
        ("The records of the flare give the flow and the methane content of the gas for "
         "every hour.",
         "meter", "Metered gas is the best evidence. Use Equation R1."),
    )  # fmt: skip
    return judgement(
        f"""An operator says that a landfill recovers 75% of its methane. {case}
        How do you estimate its recovery?""",
        answer=ways[way],
        options={ways[name]: reply for name, reply in replies.items()},
        solution=why,
    )


def _stored(pick: Pick) -> Variant:
    stream, site, waste = pick("wood", "paper"), pick(*SITES), pick(*range(40, 200, 10))
    doc, mcf, docf = defaults.doc(stream).value, SITES[site], pick(0.2, 0.3, 0.35)
    return calculation(
        f"""A {site} (MCF {mcf}) receives {waste} Gg of {stream} (DOC {doc}). A national study
        gives a DOCf of {docf}. How much of the carbon in this waste is stored permanently?""",
        answer=swds.carbon_stored(waste, doc, docf, mcf),
        unit="Gg C",
        mistakes={
            "Your answer is the carbon that decomposes. Use 1 − DOCf.": (
                swds.ddocm(waste, doc, docf, mcf)
            ),
            "You omitted the MCF. Carbon in the aerobic part of the site is not stored.": (
                swds.carbon_stored(waste, doc, docf, 1)
            ),
            "You used the default DOCf.": swds.carbon_stored(waste, doc, mcf=mcf),
        },
        working=f"IPCC Equation 3A1.19: {waste} × {doc} × (1 − {docf}) × {mcf}",
    )


def _compost(pick: Pick) -> Variant:
    waste, (basis, other) = pick(*range(60, 400, 20)), pick(("wet", "dry"), ("dry", "wet"))
    gases = biological.emissions(waste, 0, basis=basis)
    ch4, n2o = (defaults.treatment_factor("composting", g, basis).value for g in ("ch4", "n2o"))
    gwp_ch4, gwp_n2o = (n(defaults.gwp(gas).value) for gas in ("CH4", "N2O"))
    mistakes = {
        f"You used the factors for {other} waste.": (
            biological.emissions(waste, 0, basis=other).co2e()
        ),
        "You omitted the N₂O.": biological.co2e(gases.ch4),
        "You omitted the methane.": biological.co2e(0, gases.n2o),
    }
    if basis == "wet":
        original = biological.emissions(waste, 0, factors="original")
        mistakes["You used the N₂O factor that the IPCC later corrected."] = original.co2e()
    return calculation(
        f"""A country composts {waste} Gg of waste, measured as **{basis}** mass. Use the
        corrected defaults of IPCC Table 4.1. The GWP is {gwp_ch4} for methane and {gwp_n2o} for
        N₂O. What is the emission in CO₂ equivalent?""",
        answer=gases.co2e(),
        unit="Gg CO2e",
        mistakes=mistakes,
        working=f"""IPCC Equation 4.1: {waste} × {n(ch4)} / 1,000 = {n(gases.ch4)} Gg of methane.

        IPCC Equation 4.2: {waste} × {n(n2o)} / 1,000 = {n(gases.n2o)} Gg of N₂O.

        The sum in CO₂ equivalent is {n(gases.ch4)} × {gwp_ch4} + {n(gases.n2o)} × {gwp_n2o}""",
    )


def _where(pick: Pick) -> Variant:
    disposal, treatment = "Under solid waste disposal", "Under biological treatment"
    energy, nowhere = "Under Energy", "Outside the national total"
    case, answer, why = pick(
        ("methane that leaks from a plant which digests food waste", treatment,
         "Leaks are reported under the treatment, even if the other gas is used for energy."),
        ("methane from the residue of a treatment plant, after its disposal", disposal,
         "After disposal, the residue enters the decay model with the other waste."),
        ("N₂O in the exhaust of an engine that generates electricity from biogas", energy,
         "Gas that is burned for energy is a fuel, so the Energy sector reports its emissions."),
        ("the CO₂ from the composting of garden waste", nowhere,
         "The carbon came from plants. The CO₂ is therefore biogenic, and is not in the total."),
    )  # fmt: skip
    return judgement(
        f"Where do you report {case}?",
        answer=answer,
        options={
            disposal: "That category contains only methane from decay in a disposal site.",
            treatment: "That category contains the methane and N₂O of composting and digestion.",
            energy: "The Energy sector reports the emissions of gas that is burned as a fuel.",
            nowhere: "Only biogenic CO₂ is excluded. Methane and N₂O are always in the total.",
        },
        solution=why,
    )


TOPICS = {
    "Tiers and activity data": (
        [
            Item(8, "The level of a category", _level),
            Item(8, "Which tier?", _tier),
            Item(9, "Waste from people", _deposited),
            Item(9, "A year with no data", _driver),
        ]
    ),
    "Parameters and recovery": (
        [
            Item(10, "A mix of sites", _mean_mcf),
            Item(10, "The climate zone", _climate),
            Item(11, "Gas at the flare", _metered),
            Item(11, "An operator's claim", _evidence),
        ]
    ),
    "Stored carbon and treatment": (
        [
            Item(12, "Carbon that stays", _stored),
            Item(13, "Compost", _compost),
            Item(13, "Which category?", _where),
        ]
    ),
}
