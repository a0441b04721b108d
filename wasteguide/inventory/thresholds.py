"""The limits that the checks use. The calculator reads the same ones.

Only ``HISTORY_YEARS`` is the IPCC's. The Guidelines ask for the comparisons, but set no limits.
"""

HISTORY_YEARS = 50  #: Section 3.2.2
HALF_LIVES = 5

JUMP = 0.2  #: of the larger of the two values
SMALLEST_STEP = 0.02  #: in a fraction
PEAK_FACTOR = 3  #: between a value and the values given on both sides of it, some years away
SPIKE_FACTOR = 8  #: between one year and the years beside it: a digit too many or too few
STEP_FACTOR = 50  #: from one value to the next: another unit
STEP_YEARS = 10  #: over more years than this, such a step may be growth
#: A population, or waste per person, changes by less than this factor, times this for each year.
STEADY = (2, 1.08)

RATE_FACTOR = 2  #: from the waste per person of Table 2.1, in the reporting year
ANY_YEAR_RATE_FACTOR = 10  #: the same in any other year
LEAST_DEPOSITED = 0.002  #: tonnes for each person: a country may deposit little of its waste
IMPLIED = (5, 100)  #: kg CH4 for each tonne deposited
MOST_RECOVERED = 0.7
LEAST_RECOVERED = 0.01  #: Gg CH4 in a record's best year: about 3 Nm3 of landfill gas an hour
INERT_GAP = 0.2

#: Gg per year: more than twice the municipal waste that the United States has ever landfilled.
MOST_WASTE = 300_000
#: Gg per year: few countries deposit more, so a larger mass with no unit is probably in tonnes.
MOST_WITHOUT_UNIT = 40_000
PEOPLE = (50_000, 2e9)  #: in a whole inventory
REGION_FACTOR = 300  #: between one region's waste and that of the median region
TREATED_FACTOR = 10  #: between the waste treated and all the other waste
#: The least and the most of one stream, as multiples of the other municipal waste.
STREAM_RATIOS = {
    "food": (1 / 100, 30),
    "paper": (1 / 300, 30),
    **dict.fromkeys(("garden", "wood", "textiles", "nappies"), (1 / 2000, 10)),
    "inert": (1 / 300, 30),
    "sludge": (0, 10),
    "bulk": (0, 1000),
    "industrial": (0, 30),
}
#: The most of each kind of waste that is burned, as a multiple of the regions' waste.
BURNED_RATIOS = {
    "municipal": 10,
    "industrial": 2,
    "clinical": 0.1,
    **dict.fromkeys(("hazardous", "fossil_liquid"), 0.5),
    **dict.fromkeys(("sewage_sludge", "other_sludge"), 1),
}
FAR_FACTOR = 50  #: between a factor of burning or wastewater and its default

BOD = (10, 200)  #: g/person/day
PROTEIN = (8, 50)  #: kg/person/yr. In grams per day, a country's supply is usually more than this.
LEAST_PRODUCTION = 1000  #: tonnes per year in one industry
INDUSTRY_FACTOR = 30  #: between one industry's COD and all the domestic BOD
SLUDGE_GAP = 0.1  #: between the sludge removed and the sludge that arrives, as a part of the larger
