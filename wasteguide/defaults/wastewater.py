"""The defaults of wastewater: which printed row applies to which system, industry and country."""

from functools import cache
from typing import NamedTuple

from wasteguide.defaults import activity, countries
from wasteguide.defaults.published import (
    EDITIONS,
    Default,
    derived,
    lent,
    lookup,
    select,
)
from wasteguide.errors import InputError, check_name

GROUPS = ("rural", "urban_high", "urban_low")
#: The columns of Table 6.5 in each income group.
FACILITIES = ("septic", "latrine", "other", "sewer", "none")


class System(NamedTuple):
    """A way to treat or discharge wastewater, with its row in each table."""

    mcf: str  #: Tables 6.3 and 6.8
    collected: bool  #: in a sewer, to which industry adds
    #: Table 6.6b. Blank if no treated effluent reaches water, so that Equation 6.3d does not apply.
    organics: str = ""
    nitrogen: str = "untreated"  #: Table 6.10c
    n2o: str = ""  #: Table 6.8a. Blank if there is no treatment.
    sludge: str = ""  #: Table 6.6a


def _aerobic(stage: str, mcf: str = "aerobic") -> System:
    return System(
        mcf, True, stage, stage, "aerobic", "primary" if stage == "primary" else "aerobic"
    )


def _latrine(mcf: str, organics: str = "") -> System:
    return System(mcf, False, organics or mcf, "latrine", "latrine")


SYSTEMS = {
    "discharge": System("discharge", False),
    "soil": System("", False),
    "sewer_discharge": System("discharge", True),
    "flowing_sewer": System("flowing_sewer", True),
    "stagnant_sewer": System("stagnant_sewer", True),
    "aerobic_primary": _aerobic("primary"),
    "aerobic_secondary": _aerobic("secondary"),
    "aerobic_tertiary": _aerobic("tertiary"),
    "aerobic_overloaded": _aerobic("secondary", "aerobic_overloaded"),
    "anaerobic_reactor": System(
        "anaerobic_reactor", True, "secondary", "secondary", "anaerobic_reactor"
    ),
    "shallow_lagoon": System("shallow_lagoon", True, "secondary", "secondary", "lagoon"),
    "deep_lagoon": System("deep_lagoon", True, "secondary", "secondary", "lagoon"),
    "septic_tank": System("septic_tank", False, "septic_tank", "septic_tank", "septic_tank"),
    "septic_field": System("septic_field", False, "", "septic_field", "septic_field"),
    "latrine_family": _latrine("latrine_family"),
    "latrine_communal": _latrine("latrine_communal"),
    "latrine_wet": _latrine("latrine_wet"),
    "latrine_emptied": _latrine("latrine_emptied", "latrine_family"),
}
SEPTIC = ("septic_tank", "septic_field")
#: The plants that remove nitrogen, which are those of Box 6.1.
ADVANCED = "aerobic_tertiary"
#: The systems of Table 6.8.
INDUSTRIAL_SYSTEMS = (
    "discharge",
    *(name for name in SYSTEMS if "aerobic" in name or "lagoon" in name),
)
#: The industries of Tables 6.9 and 6.12.
INDUSTRIES = tuple(
    sorted({row.item for row in (*select("cod"), *select("total_nitrogen", edition="2019"))})
)
#: The countries of Table 6.5.
WITH_PATHWAYS = tuple(dict.fromkeys(row.item for row in select("income_group")))

# What stands for a row that an edition lacks. In 2019, what a sewer discharges emits too.
_INSTEAD = {
    ("2006", "septic_field"): "septic_tank",
    ("2019", "aerobic_overloaded"): "aerobic",
    ("2019", "flowing_sewer"): "discharge",
}
_BOD_OF = {
    "Africa": "Africa",
    **dict.fromkeys(
        ("Asia", "Caribbean", "Central America", "South America"),
        "Asia, Middle East, Latin America",
    ),
    **dict.fromkeys(
        ("Europe", "Oceania", "Australia", "nesia", "America"), "Canada, Europe, Russia, Oceania"
    ),
}
# The countries that Tables 6.4 and 6.5 know by another name than the UN's.
_PRINTED_AS = {
    "GBR": "United Kingdom",
    "PSE": "West Bank and Gaza Strip (Palestine)",
    "RUS": "Russia",
    "TUR": "Turkey",
    "USA": "United States",
}
_NEAR_EAST = "North Africa, West and Central Asia"
# The regions of Table 6.10a, by a part of a subregion's name. The first that fits applies.
_PROTEIN_REGIONS = {
    "Europe": "Europe",
    **dict.fromkeys(("Northern Africa", "Western Asia"), _NEAR_EAST),
    "Africa": "Sub-Saharan Africa",
    **dict.fromkeys(("Southern Asia", "South-"), "South and Southeast Asia"),
    "Central Asia": _NEAR_EAST,
    "Eastern Asia": "Industrialised Asia",
    **dict.fromkeys(("Caribbean", "Central America", "South America"), "Latin America"),
    "": "North America and Oceania",
}
# The countries that Table 6A.6 puts in another region than that of their subregion.
_PROTEIN_EXCEPTIONS = {
    **dict.fromkeys(("ARM", "AZE", "CYP", "GEO"), "Europe"),
    "MNG": _NEAR_EAST,
    "SDN": "Sub-Saharan Africa",
}


def mcf(system: str, edition: str = "2006", *, industrial: bool = False) -> Default:
    """The methane correction factor of one of :data:`SYSTEMS`."""
    quantity, edition = "industrial_mcf" if industrial else "domestic_mcf", str(edition)
    check_name("system", system, INDUSTRIAL_SYSTEMS if industrial else SYSTEMS)
    if not (name := SYSTEMS[system].mcf):
        row = lookup(quantity, "discharge", edition="2019")
        return derived(row, 0, "discharge to soil is reported in agriculture")
    if other := _INSTEAD.get((edition, name)):
        return lent(lookup(quantity, other, edition=edition), other)
    return lookup(quantity, name, edition="2006" if name == "latrine_emptied" else edition)


def removed(system: str, what: str) -> Default:
    """The share of the ``"organics"`` or the ``"nitrogen"`` that a system removes, in 2019."""
    check_name("system", system, SYSTEMS)
    check_name("load", what, ("organics", "nitrogen"))
    if not (name := getattr(SYSTEMS[system], what)):
        raise InputError(f"'{system}' has no treated effluent, so IPCC Table 6.6b does not apply.")
    row = lookup(f"{what}_removed", name, edition="2019")
    # The tables have no row for lagoons, reactors, overloaded plants or emptied latrines.
    is_lent = name in ("secondary", "latrine_family") and not system.endswith(name)
    return lent(row, name) if is_lent else row


def bod(name: str) -> Default:
    """Grams of BOD for each person and day in a country or region. Table 6.4."""
    where, rows = activity.place(name), {row.item: row for row in select("bod")}
    if where.country:
        if own := rows.get(_PRINTED_AS.get(where.country.iso3, where.country.name)):
            return own
    elif where.region.startswith("North") and where.region.endswith("America"):
        raise InputError(
            "IPCC Table 6.4 has one row for Canada and one for the United States. Name one of "
            "these countries."
        )
    return rows[next(row for part, row in _BOD_OF.items() if part in where.region)]


def protein_region(name: str) -> str:
    """The row of Table 6.10a for a country or region."""
    where = activity.place(name)
    if where.country and where.country.iso3 in _PROTEIN_EXCEPTIONS:
        return _PROTEIN_EXCEPTIONS[where.country.iso3]
    return next(row for part, row in _PROTEIN_REGIONS.items() if part in where.region)


def household_nitrogen(name: str = "") -> Default:
    """The factor for nitrogen from household products, in 2019."""
    if name:
        country = activity.place(name).country
        own = {"USA": "USA", "AUS": "Australia", "IND": "India"}.get(
            country.iso3 if country else ""
        )
        if own or protein_region(name) == "Europe":
            return lookup("household_nitrogen", own or "Europe", edition="2019")
    return lookup("nitrogen_factor", "household", edition="2019")


def non_consumed(food_in_sewer: bool, name: str = "", edition: str = "2006") -> Default:
    """The factor for protein that is not eaten. In 2019 it depends on the country or region."""
    check_name("edition", str(edition), EDITIONS)
    if str(edition) != "2019":
        return lookup("non_consumed", "disposals" if food_in_sewer else "no_disposals")
    if not food_in_sewer:
        return lookup("nitrogen_factor", "no_food_in_sewer", edition="2019")
    if not name:
        raise InputError("give a value, or name a region or country in defaults_from.")
    return lookup("food_in_sewer", protein_region(name), edition="2019")


def outflow(industry: str, edition: str = "2006") -> Default:
    """Cubic metres of wastewater for each tonne of product. Table 6.9, or else Table 6.12."""
    check_name("industry", industry, INDUSTRIES)
    tables = [select("outflow")]
    if str(edition) == "2019":
        tables.append(select("outflow_with_nitrogen", edition="2019"))
    rows = [row for table in tables for row in table if row.item == industry]
    if not rows:
        raise InputError(f"the {edition} edition has no wastewater for {industry}. Give a value.")
    return next((row for row in rows if row.published is not None), rows[0])


@cache
def with_pathways(name: str) -> str:
    """A country's row of Table 6.5, in any spelling."""
    if country := countries.find(name):
        name = _PRINTED_AS.get(country.iso3, country.name)
    for row in WITH_PATHWAYS:
        if countries.spelling(name) in map(countries.spelling, [row, *row.split(" and ")]):
            return row
    raise InputError(
        f"IPCC Table 6.5 has no row for '{name}'. Give your own shares, or name a similar country: "
        f"{', '.join(WITH_PATHWAYS)}."
    )
