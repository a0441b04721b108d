"""The documents of a dossier, in Markdown. Some of their figures are irrelevant on purpose."""

from collections.abc import Iterable, Sequence

from wasteguide import recovery
from wasteguide.teaching.practice.assessment.dossier.facts import (
    COMPONENTS,
    COUNTRY,
    PRODUCTS,
    YEAR,
    YEARS,
    Facts,
)
from wasteguide.teaching.practice.assessment.items import n

INSTRUCTIONS = f"""You compile the waste inventory of {COUNTRY}, an invented country. Use the five
documents below to complete the cells of the reporting tables for **{YEAR}**.

- Use the 2006 Guidelines, with the corrected IPCC Table 4.1. Where the documents give no value,
  choose the IPCC's default.
- For disposal, use first order decay for each component of the waste, with the default delay.
- Assume that the surveys are valid for every year, and that a year has 365 days.
- Estimate only the sources that the documents describe. Some of the numbers are not needed.
- Enter a number or a notation key in each cell. Use the units, the signs and the GWPs of the
  reporting tables."""

_INCINERATOR = {
    "IE": """One incinerator burned {tonnes} t of municipal waste in {year}, and sold the
    electricity that it generated. This waste did not pass the gate of the landfill. The ash was
    used in roads.""",
    "NO": """A company has applied for a permit to incinerate {tonnes} t of municipal waste per
    year. Construction has not started. Inspectors confirm that the country has no incinerator.""",
    "NE": """One incinerator burned municipal waste in {year}, with no energy recovery. The operator
    has supplied no data, and no estimate is possible this year. This waste did not pass the gate
    of the landfill. The ash was used in roads.""",
}


def _table(head: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [head, ["---", *["--:"] * (len(head) - 1)]]
    lines += [[cell if isinstance(cell, str) else n(cell) for cell in row] for row in rows]
    return "\n".join(f"|{'|'.join(line)}|" for line in lines)


def _statistics(f: Facts) -> str:
    earlier = ("2014", round(0.74 * f.urban_thousands), round(0.93 * f.rural_thousands))
    people = [earlier, (str(YEAR), f.urban_thousands, f.rural_thousands)]
    return f"""{_table(("Census", "Towns (thousands)", "Villages (thousands)"), people)}

    {COUNTRY} is in {f.region}. The mean annual temperature is {f.celsius} °C, and the mean annual
    precipitation is {n(f.rain_mm)} mm. The protein supply is {f.protein_g_a_day} g per person per
    day."""


def _landfill(f: Facts) -> str:
    trips = [(str(year), *(truck.trips[i] for truck in f.trucks)) for i, year in enumerate(YEARS)]
    loads = [(t.name, t.volume_m3, t.full_percent, t.kg_per_m3) for t in f.trucks]
    readings = zip((f"1 January {YEAR}", f"31 December {YEAR}"), f.meter_nm3, strict=True)
    cover = "We cover the waste with soil." if f.covered else "We use no cover material."
    return f"""The country's only disposal site opened on 1 January {YEARS[0]}. Before that date,
    the waste of the towns was burned, so no older deposits exist. We place the waste in controlled
    areas and compact it to {f.site_kg_per_m3} kg/m³. {cover} The site is not aerated, and has had
    no fires and no scavenging.

    The site has no weighbridge. We count every truck at the gate, including the trucks that
    continue to the composting plant. The first table gives the number of trips, and the second
    table gives the load of one truck.

    {_table(("Year", *(f"{truck.name} (trips)" for truck in f.trucks)), trips)}

    {_table(("Type", "Volume (m³)", "Mean filling (%)", "Density of the load (kg/m³)"), loads)}

    A flare burns all the landfill gas that we collect. The gas contains {f.methane_percent}%
    methane by volume. One Nm³ of methane weighs {recovery.CH4_DENSITY} kg.

    {_table(("Date", "Reading of the gas meter (Nm³)"), readings)}"""


def _survey(f: Facts) -> str:
    masses = [(COMPONENTS[name], kg) for name, kg in f.sorted_kg.items()]
    return f"""We sorted samples of the waste that is deposited in the landfill. The waste of the
    villages has the same composition.

    {_table(("Component", "Wet mass sorted (kg)"), masses)}

    A person in a village generates {f.rural_kg_a_day} kg of waste per day. The villages have no
    waste collection, and {f.burning_percent}% of their people burn their waste in the open. Of the
    waste that these people put on a fire, {f.burned_percent}% burns. All other village waste is
    scattered on fields, where it emits nothing. No waste is now burned in the open in the towns."""


def _permits(f: Facts) -> str:
    halves = zip(("January to June", "July to December"), f.composted_t, strict=True)
    incinerator = _INCINERATOR[f.incinerator].format(tonnes=n(f.incinerated_t), year=YEAR)
    return f"""**Composting.** The only plant opened on 1 January {YEAR}, inside the gate of the
    landfill. The plant weighs the municipal waste that it receives, and composts all of this
    waste. It sold {n(f.compost_sold_t)} t of compost, and sent nothing to the landfill. The
    moisture of the waste was not measured.

    {_table((f"Period of {YEAR}", "Wet waste received (t)"), halves)}

    **Incineration.** {incinerator}

    **Industry.** The only large factory produced {n(f.product_t)} t of {PRODUCTS[f.industry]} in
    {YEAR}. The public sewers receive {f.to_sewer_percent}% of its wastewater. The remainder goes to
    the factory's own anaerobic lagoon, which is {f.factory_lagoon_m} m deep. The factory removes no
    sludge and recovers no methane."""


def _sanitation(f: Facts) -> str:
    names = ("Sewer", "Septic tank", "Latrine")
    shares = zip(names, f.urban_toilets, f.rural_toilets, strict=True)
    water = "above" if f.high_groundwater else "far below"
    return f"""{_table(("Toilet", "Towns (% of people)", "Villages (% of people)"), shares)}

    The sewers are closed and flow rapidly. They also collect wastewater from shops and industry.
    All the sewers lead to anaerobic lagoons that are {f.town_lagoon_m} m deep. Each latrine serves
    one family of three to five people, who use no flush water. The groundwater is {water} the
    bottom of the pits.

    No sludge is removed from any system, and no methane is recovered. Households have no garbage
    disposal units. For N₂O, apply the default factors to the whole population, including the factor
    for industrial and commercial protein."""


def documents(facts: Facts) -> dict[str, str]:
    """Each document by its title."""
    return {
        "Document 1. Statistics office: population, climate and food": _statistics(facts),
        "Document 2. Landfill operator: annual report": _landfill(facts),
        "Document 3. University: waste survey": _survey(facts),
        "Document 4. Environment agency: register of permits": _permits(facts),
        "Document 5. Ministry of health: sanitation survey": _sanitation(facts),
    }
