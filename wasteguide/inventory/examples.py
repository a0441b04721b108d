"""The book's running examples. They are for teaching, and are no country's inventory."""

from dataclasses import replace

from wasteguide.inventory.categories.biological.inputs import Treatment
from wasteguide.inventory.categories.burning.inputs import Burning
from wasteguide.inventory.categories.disposal.inputs import (
    Industrial,
    Municipal,
    Recovery,
    Region,
    Site,
    Stream,
)
from wasteguide.inventory.categories.wastewater.inputs import Domestic, Industry, Wastewater
from wasteguide.inventory.national import Inventory
from wasteguide.inventory.series import Series
from wasteguide.inventory.settings import Reporting

GG_PER_THOUSAND_SHORT_TONS = 0.90718474

UN = "UN World Urbanization Prospects 2018; 2020 and 2030 are projections"
#: The urban population of Senegal, in thousands.
SENEGAL_URBAN = {
    1950: 428, 1960: 738, 1970: 1277, 1980: 2000, 1990: 2939, 2000: 3985, 2010: 5654, 2020: 8277,
    2030: 11778,
}  # fmt: skip

UN_TOTAL = "UN World Population Prospects 2024; 2030 is a projection"
#: The whole population of Senegal, in thousands.
SENEGAL_TOTAL = {
    1950: 2555, 1960: 3341, 1970: 4466, 1980: 5846, 1990: 7721, 2000: 9968, 2010: 12635,
    2020: 16789, 2030: 21163,
}  # fmt: skip
INVENTED = "Invented for teaching"

EPA = "US EPA, Facts and Figures about Materials, Waste and Recycling, 1960-2018"
_EPA_YEARS = (1960, 1970, 1980, 1990, 2000, 2010, 2018)
#: Municipal waste landfilled in the United States, in thousand short tons.
US_LANDFILLED = {
    name: dict(zip(_EPA_YEARS, masses, strict=True))
    for name, masses in {
        "food": (12200, 12750, 12740, 19800, 24200, 28620, 35280),
        "garden": (20000, 23110, 26950, 25560, 11900, 11690, 10530),
        "paper": (24910, 37390, 42560, 43570, 40450, 22000, 17220),
        "wood": (3030, 3710, 6860, 10000, 9910, 11120, 12150),
        "textiles": (1710, 1970, 2320, 4270, 6280, 8900, 11300),
        "all": (82510, 112590, 134360, 145270, 140260, 136310, 146120),
    }.items()
}


def senegal_disposal() -> Inventory:
    """Category 5.A at Tier 1, from the urban population alone. Every other value is a default."""
    people = Series({year: 1000 * n for year, n in SENEGAL_URBAN.items()}, UN, between="linear")
    municipal = Municipal(defaults_from="Western Africa", population=people)
    region = Region(climate="tropical-dry", municipal=municipal)
    return Inventory(
        name="Senegal (teaching example)",
        last_year=2020,
        regions={"Senegal": region},
        reporting=Reporting(good_data=False),
    )


def senegal() -> Inventory:
    """All four categories at Tier 1. Only the population is real: the other data are invented."""

    def by_decade(values: dict[int, float], source: str) -> Series:
        return Series(values, source, between="linear", before="constant", after="constant")

    def invented(value: float, since: int = 0) -> Series:
        if not since:
            return Series(value, INVENTED)
        return Series({since: value}, INVENTED, before="zero", after="constant")

    people = {year: 1000.0 * n for year, n in SENEGAL_TOTAL.items()}
    rural = {year: n - 1000 * SENEGAL_URBAN[year] for year, n in people.items()}
    urban_share = {year: round(1 - rural[year] / n, 4) for year, n in people.items()}
    both = f"From {UN_TOTAL.partition(';')[0]} and {UN.partition(';')[0]}"
    burning = {
        "Rural households": Burning(
            origin="outside_the_regions",
            population=by_decade(rural, both),
            share=invented(0.35),
            defaults_from="Western Africa",
        ),
        "Hospitals": Burning(waste="clinical", practice="batch_stoker", burned=invented(1, 2000)),
    }
    domestic = Domestic(
        population=by_decade(people, UN_TOTAL),
        defaults_from="Senegal",
        pathways_like="Nigeria",
        facilities={"latrine": "latrine_family", "sewer": "sewer_discharge"},
        urban_share=by_decade(urban_share, both),
        protein_supply=invented(22),
    )
    slaughterhouses = Industry(
        kind="meat_poultry",
        production=by_decade({1950: 20_000, 2020: 100_000}, INVENTED),
        shares={"deep_lagoon": invented(0.3), "discharge": invented(0.7)},
    )
    return replace(
        senegal_disposal(),
        treatments={"Market waste": Treatment(kind="composting", treated=invented(10, 2010))},
        burning=burning,
        wastewater=Wastewater(domestic=domestic, industries={"Slaughterhouses": slaughterhouses}),
    )


def united_states() -> Inventory:
    """From tonnage by material. One climate, covered landfills and no recovery are assumed."""
    tons = dict(US_LANDFILLED)
    total = tons.pop("all")
    tons["inert"] = {year: total[year] - sum(m[year] for m in tons.values()) for year in total}
    streams = {
        name: Stream(
            deposited=Series(
                {year: mass * GG_PER_THOUSAND_SHORT_TONS for year, mass in masses.items()},
                EPA,
                between="linear",
                before="trend",
            )
        )
        for name, masses in tons.items()
    }
    sites = {"managed_anaerobic": Site(covered=True)}
    region = Region(climate="temperate-wet", streams=streams, sites=sites)
    return Inventory(
        name="United States (teaching example)",
        last_year=2018,
        regions={"United States": region},
        reporting=Reporting(good_data=True, own_parameters=False),
    )


def waste_model() -> Inventory:
    """The invented country that the IPCC's 2006 Waste Model comes filled in with."""
    shares = {
        "unmanaged_shallow": (0.25, 0.2),
        "unmanaged_deep": (0.3, 0.3),
        "managed_anaerobic": (0.25, 0.25),
        "managed_semi_aerobic": (0.05, 0.05),
        "uncategorised": (0.15, 0.2),
    }
    recovered = Series({2000: 10}, before="zero", after="constant")
    region = Region(
        climate="temperate-wet",
        municipal=Municipal(defaults_from="Western Europe", population=10e6),
        industrial=Industrial(activity=100, rate=5, to_swds=1),
        sites={name: Site(share=a, industrial_share=b) for name, (a, b) in shares.items()},
        recovery={"Gas collected": Recovery(amount=recovered, use="flared")},
    )
    return Inventory(name="The Waste Model's example", last_year=2030, regions={"Country": region})


EXAMPLES = {"senegal": senegal, "united-states": united_states}
