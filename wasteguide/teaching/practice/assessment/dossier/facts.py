"""The raw data of one dossier, in the units in which the offices give them. All are invented."""

from dataclasses import dataclass
from typing import NamedTuple

from wasteguide.teaching.practice.assessment.draws import Pick

COUNTRY = "Belmora"
YEARS = (2021, 2022, 2023, 2024)
YEAR = YEARS[-1]
#: The components of the composition survey, by their names in the package.
COMPONENTS = {"food": "Food", "paper": "Paper", "plastics": "Plastics", "glass": "Glass"}
#: What the factory makes, by its row of IPCC Table 6.9.
PRODUCTS = {"meat_poultry": "meat", "starch": "starch", "alcohol": "alcohol"}


class Truck(NamedTuple):
    """One type of truck, and its trips through the gate of the landfill."""

    name: str
    volume_m3: int
    full_percent: int
    kg_per_m3: int
    trips: tuple[int, ...]  #: in each of ``YEARS``


class Toilets(NamedTuple):
    """Percentages of the people."""

    sewer: int
    septic_tank: int
    latrine: int


@dataclass(frozen=True, kw_only=True)
class Facts:
    """What the documents say."""

    region: str
    urban_thousands: int
    rural_thousands: int
    celsius: int
    rain_mm: int
    protein_g_a_day: int

    trucks: tuple[Truck, ...]
    site_kg_per_m3: int
    covered: bool
    meter_nm3: tuple[int, int]  #: the readings at the start and the end of the year
    methane_percent: int

    sorted_kg: dict[str, int]
    rural_kg_a_day: float
    burning_percent: int  #: of the rural people
    burned_percent: int  #: of their waste

    composted_t: tuple[int, int]  #: in each half of the year
    compost_sold_t: int
    incinerator: str  #: the notation key that its case requires
    incinerated_t: int

    urban_toilets: Toilets
    rural_toilets: Toilets
    high_groundwater: bool
    town_lagoon_m: float
    industry: str
    product_t: int
    to_sewer_percent: int
    factory_lagoon_m: float

    @property
    def people(self) -> int:
        """The whole population."""
        return 1000 * (self.urban_thousands + self.rural_thousands)

    @property
    def composition(self) -> dict[str, float]:
        """The fraction of each component in the wet waste."""
        return {name: kg / sum(self.sorted_kg.values()) for name, kg in self.sorted_kg.items()}


def _about(value: float, step: int) -> int:
    return step * round(value / step)


def draw(pick: Pick) -> Facts:
    """One country. Its amounts follow its population, so that they are plausible together."""
    urban, rural = pick(*range(1240, 2400, 70)), pick(*range(1410, 2900, 90))
    rain = pick(620, 740, 880, 1350, 1620, 1900)
    is_wet = rain > 1000

    def truck(name: str, volume: int, full: int, density: int, trips_a_thousand: int) -> Truck:
        growth = pick(1.04, 1.06, 1.09, 1.12)
        trips = (urban * trips_a_thousand * growth ** (year - YEAR) for year in YEARS)
        return Truck(name, volume, full, density, tuple(_about(count, 100) for count in trips))

    trucks = (
        truck("Compactor", pick(14, 16, 18), 90, pick(400, 450, 500), pick(18, 20, 22)),
        truck("Open truck", pick(8, 10), pick(75, 80), pick(250, 300), pick(28, 34, 40)),
    )
    percent = {"food": pick(56, 60, 62, 65), "paper": pick(12, 14, 16), "plastics": pick(9, 11, 14)}
    percent["glass"] = 100 - sum(percent.values())
    sample = pick(1500, 1800, 2400)
    reading = pick(*range(412_000, 900_000, 37_000))
    gas = _about(urban * pick(1.0, 1.2, 1.4) * (1700 if is_wet else 560), 1000)
    composted = urban * pick(18, 22, 26)
    sewer, septic, rural_septic = pick(30, 35, 45), pick(25, 30, 40), pick(10, 15, 20)
    return Facts(
        region=pick("Western Africa", "South-Eastern Asia", "Central America"),
        urban_thousands=urban,
        rural_thousands=rural,
        celsius=pick(23, 25, 27),
        rain_mm=rain,
        protein_g_a_day=pick(*range(56, 82, 3)),
        trucks=trucks,
        site_kg_per_m3=pick(800, 850, 900),
        covered=pick(True, True, False),
        meter_nm3=(reading, reading + gas),
        methane_percent=pick(42, 44, 46, 54),
        sorted_kg={name: share * sample // 100 for name, share in percent.items()},
        rural_kg_a_day=pick(0.3, 0.35, 0.4, 0.45),
        burning_percent=pick(35, 45, 55, 65),
        burned_percent=pick(75, 80, 85),
        composted_t=(_about(0.44 * composted, 50), _about(0.56 * composted, 50)),
        compost_sold_t=_about(0.32 * composted, 50),
        incinerator=pick("IE", "NO", "NE"),
        incinerated_t=pick(45_000, 60_000, 75_000),
        urban_toilets=Toilets(sewer, septic, 100 - sewer - septic),
        rural_toilets=Toilets(0, rural_septic, 100 - rural_septic),
        high_groundwater=is_wet,
        town_lagoon_m=pick(1.5, 3.5),
        industry=pick(*PRODUCTS),
        product_t=pick(*range(38_000, 96_000, 6000)),
        to_sewer_percent=pick(15, 20, 30),
        factory_lagoon_m=pick(1.2, 4),
    )
