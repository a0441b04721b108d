"""The choices of the sheet Start, the notation keys, and the measures of the scenario."""

from functools import partial

from wasteguide import defaults
from wasteguide.defaults import countries, population
from wasteguide.files.model_inputs.input import Input, Sections
from wasteguide.files.workbook.layout import NOTATION, STARTING_POINT
from wasteguide.inventory.categories import subcategories
from wasteguide.inventory.origins import FRACTION
from wasteguide.inventory.results import NOTATION_KEYS

YEARS = range(population.FIRST_YEAR, population.LAST_YEAR + 1)
_choice = partial(Input, is_required=True)

SETTINGS = [
    _choice(
        "country",
        "Country or area",
        options=tuple(sorted((c.name for c in countries.everywhere()), key=countries.spelling)),
        preset="Senegal",
        advice="Choose from the list, or type its name in English, French or Spanish.",
    ),
    _choice(
        "climate",
        "Climate",
        options=defaults.CLIMATES,
        preset="tropical-dry",
        advice="The climate is not set by the country. Tropical: the annual mean is above 20 °C; "
        "wet means 1,000 mm of rain per year or more. Temperate: wet means that rain exceeds "
        "potential evaporation.",
    ),
    _choice(
        "edition",
        "Edition of the IPCC's defaults",
        options=tuple(map(int, defaults.EDITIONS)),
        preset=int(defaults.EDITIONS[0]),
        advice="The 2006 Guidelines, or their 2019 Refinement.",
    ),
    _choice(
        "gwp",
        "Warming potentials (GWP)",
        paths=(("gwp",),),
        options=defaults.GWP_SETS,
        preset="AR5",
        advice="This choice applies to the results. The reporting tables always use AR5.",
    ),
    _choice(
        "reporting_year",
        "Reporting year",
        paths=(("reporting_year",),),
        options=tuple(YEARS),
        preset=population.LAST_ESTIMATE,
        advice="The year of the reporting tables and of the uncertainty.",
    ),
    _choice(
        "base_year",
        "Base year",
        options=tuple(YEARS),
        preset=1990,
        advice="The first year of the trend in the sheet Uncertainty.",
    ),
    _choice(
        "starting_point",
        "Is this still a starting point?",
        paths=(STARTING_POINT,),
        options=("yes", "no"),
        preset="yes",
        advice="Choose no when national data have replaced the main assumptions.",
    ),
    Input(
        "other_name",
        "Another name (optional)",
        options=(),
        advice="Use it for a province or an exercise. The country above then supplies only the "
        "defaults.",
    ),
]


def key_of(code: str) -> str:
    """The name of the input that holds a subcategory's notation key."""
    return "key_" + code.replace(".", "").lower()


KEYS: Sections = {
    "Notation keys for categories with no estimate. Write the reason under Your source": [
        Input(
            key_of(code),
            f"{code} {title}",
            paths=((*NOTATION, code),),
            options=tuple(NOTATION_KEYS),
            advice="; ".join(f"{key}: {text}" for key, text in NOTATION_KEYS.items()) + ".",
        )
        for code, title in subcategories().items()
    ]
}
#: The presets are an example, and no recommendation.
MEASURES = [
    _choice("first_year", "First year of the measures", options=tuple(YEARS), preset=2030),
    _choice("full_year", "First year with their whole effect", options=tuple(YEARS), preset=2039),
    *(
        Input(name, label, FRACTION, preset=preset, advice=advice)
        for name, label, preset, advice in (
            (
                "to_compost",
                "Share of food and garden waste composted",
                0.3,
                "A share of the amount that the sites would receive. The default factors of "
                "composting apply.",
            ),
            (
                "to_managed",
                "Share of dumped waste sent to landfills",
                0.5,
                "This share goes to managed, anaerobic sites instead of unmanaged and "
                "uncategorised sites. Waste that is already deposited is not moved.",
            ),
            (
                "to_flares",
                "Share of the landfills' methane flared",
                0.5,
                "A share of the methane that managed sites generate and do not yet recover.",
            ),
        )
    ),
]
#: A mistake in one of these stops only the scenario.
OF_SCENARIO = frozenset(item.name for item in MEASURES)
