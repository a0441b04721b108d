"""Every number in Kessara's documents, in the unit that its office prints. All are invented."""

from typing import NamedTuple

YEAR, NEXT_YEAR = 2022, 2023


class Count(NamedTuple):
    """A census, or an estimate."""

    thousands: int
    urban_percent: float


class Site(NamedTuple):
    """A line of the agency's list."""

    name: str
    note: str
    tonnes: int


class Reading(NamedTuple):
    """One year of the flare."""

    gas_nm3: int
    methane_percent: float


# The statistics office
CENSUSES = {
    1960: Count(3420, 15.2),
    1976: Count(4880, 20.1),
    1988: Count(6260, 24.9),
    2002: Count(8310, 31.4),
    2013: Count(10240, 37.5),
    YEAR: Count(12000, 42.5),
}
TOILETS_PERCENT = {
    "Flush to a sewer": 8,
    "Flush to a septic tank": 17,
    "Pit latrine": 55,
    "No toilet": 20,
}

# The household study
KG_A_DAY = {"Towns": 0.55, "Villages": 0.3}
BURN_PERCENT = {"Towns": 20, "Villages": 50}
PROTEIN_G_A_DAY = 58

# The environment agency
LANDFILL_OPENED = 2012
SITES = (
    Site(
        "Capital landfill", f"Opened {LANDFILL_OPENED}; controlled placement, soil cover", 288_000
    ),
    Site("Old quarry", "No control; 18 m deep", 144_000),
    Site("Lagoon", "No control; 3 m deep, in a swamp", 108_000),
    Site("14 town dumps", "No control; 2 to 3 m deep", 180_000),
)
COMPOSTED_TONNES = {2016: 15_000, YEAR: 18_000}
CLINICAL_TONNES = {2008: 600}
BEER_TONNES = {1985: 40_000, YEAR: 150_000}

# The composition survey
PUTRESCIBLES, FINES = "Putrescibles", "Fines, under 20 mm"
SURVEY_PERCENT = {
    PUTRESCIBLES: 52,
    "Paper and card": 9,
    "Timber": 1,
    "Rags": 3,
    "Hygiene products": 2,
    "Plastics": 10,
    "Metal": 2,
    "Glass": 3,
    FINES: 18,
}
LEAVES_PERCENT = 20  #: of the putrescibles

# The flare's operator
FLARE = {
    2018: Reading(3_105_400, 49.5),
    2019: Reading(3_480_900, 48.8),
    2020: Reading(3_652_300, 48.1),
    2021: Reading(3_921_700, 47.6),
    YEAR: Reading(4_210_600, 47.2),
}

# The water utility. The sludge is dry.
PLANT_OPENED, TREATED_PERCENT = 2015, 50
SLUDGE_TONNES, TO_FARMS_TONNES, TO_STORE_TONNES = 4000, 2500, 1500

# One year later
NEXT_CENSUS = Count(11950, 42.0)
NEXT_FLARE = Reading(4_388_000, 47.0)
NEXT_COMPOSTED_TONNES = 18_600
FOOD_IN_FINES_PERCENT = 25
