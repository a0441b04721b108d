"""What an inventory does not estimate: which number each item needs, and where to find it."""

from collections.abc import Iterator
from typing import NamedTuple

from wasteguide.defaults import activity, countries
from wasteguide.defaults.countries import Country
from wasteguide.defaults.wastewater import SYSTEMS
from wasteguide.inventory.categories import CATEGORIES
from wasteguide.inventory.categories.disposal.inputs import is_sludge
from wasteguide.inventory.categories.wastewater.domestic import PATH as DOMESTIC
from wasteguide.inventory.national import Inventory
from wasteguide.inventory.origins import Path


class Missing(NamedTuple):
    """An item that is not estimated (NE)."""

    item: str
    number: str  #: that is needed
    holder: str  #: who has that number
    sheet: str  #: of the inventory workbook
    path: Path = ()  #: the input whose absence gives a warning in other inventories


INDUSTRIAL_WASTE = Missing(
    "5.A Industrial waste at disposal sites",
    "The tonnes deposited in one year, and a series of GDP for the other years.",
    "Site operators, the permits of large industries, and the statistical office.",
    "Waste",
)
SLUDGE_DEPOSITED = Missing(
    "5.A Sludge at disposal sites",
    "The tonnes deposited in each year.",
    "The operators of the sites and of the wastewater plants.",
    "Waste",
)
RECOVERY = Missing(
    "5.A Methane recovered",
    "The methane recovered in each year, and its use. Until you give this amount, nothing is "
    "subtracted.",
    "The meters of site operators, and the monitoring reports of gas projects.",
    "Recovery",
)
PROTEIN = Missing(
    "5.D.1 N2O from domestic wastewater",
    "The protein supply, in kg per person per year. To convert g per day, multiply by 0.365.",
    "FAOSTAT, Food Balances, 'Protein supply quantity'.",
    "Wastewater",
    (*DOMESTIC, "protein_supply"),
)
SLUDGE = Missing(
    "5.D.1 Sludge removed at aerobic plants",
    "The dry mass removed in each year. Until you give this mass, nothing is subtracted.",
    "The operators of the plants, or their regulator.",
    "Pathways",
)
#: For a whole subcategory, by its code.
SUBCATEGORIES = {
    "5.B.1": Missing(
        "5.B.1 Composting",
        "The tonnes composted in each year, with the kind 'composting'.",
        "The operators of the plants, municipalities, and the ministry of agriculture.",
        "Biological",
    ),
    "5.B.2": Missing(
        "5.B.2 Anaerobic digestion",
        "The tonnes of waste digested in each year, with the kind 'digestion'.",
        "The operators of the plants, and the energy agency.",
        "Biological",
    ),
    "5.C.1": Missing(
        "5.C.1 Incineration",
        "The tonnes incinerated without energy recovery, by kind of waste and of incinerator.",
        "The operators, the permits of incinerators, and the ministry of health.",
        "Burning",
    ),
    "5.C.2": Missing(
        "5.C.2 Open burning",
        "The share of people who burn their waste, and the share of waste that burns at dumps.",
        "The census or a household survey, and visits to the sites.",
        "Burning",
    ),
    "5.D.2": Missing(
        "5.D.2 Industrial wastewater",
        "The production of the main industries, and how each industry treats its wastewater.",
        "Industrial statistics, discharge permits, and trade associations.",
        "Industries",
    ),
}


def missing(inventory: Inventory) -> list[Missing]:
    """The items with no estimate, unless the user has given them another notation key."""
    return sorted(_missing(inventory))


def _missing(inventory: Inventory) -> Iterator[Missing]:
    results, regions = inventory.results, inventory.regions.values()
    country = countries.find(inventory.reporting.country)
    models = results.landfills.values()
    if regions and not any(any(model.industrial) for model in models):
        yield _with_table_2_2(INDUSTRIAL_WASTE, country)
    if regions and not any(is_sludge(stream) for model in models for stream in model.streams):
        yield SLUDGE_DEPOSITED
    if regions and not any(region.recovery for region in regions):
        yield RECOVERY
    absent = {code for category in CATEGORIES for code in category.not_estimated(inventory)}
    for code, item in SUBCATEGORIES.items():
        if code in absent:
            yield _with_share_incinerated(item, country) if code == "5.C.1" else item
    for source in (source for source in results.discharged if source.path == DOMESTIC):
        if not source.has_n2o:
            yield PROTEIN
        for name, system in source.pathways.items() if inventory.edition == "2019" else ():
            paths = [(*DOMESTIC, "pathways", name, key) for key in ("sludge_mass", "sludge")]
            if SYSTEMS[system].sludge and not results.used.keys() & set(paths):
                number = f"{SLUDGE.number} The pathway is '{name}'."
                yield SLUDGE._replace(number=number, path=paths[0])


def _with_table_2_2(item: Missing, country: Country | None) -> Missing:
    if not country or country.iso3 not in countries.table("2006", "Table 2.2"):
        return item
    text = (
        f" IPCC Table 2.2 gives the industrial waste of 2000. To use it, give {country.name} under "
        "'Industrial defaults from', and its GDP under 'Industrial activity'."
    )
    return item._replace(holder=item.holder + text)


def _with_share_incinerated(item: Missing, country: Country | None) -> Missing:
    if not country:
        return item
    for edition, year in reversed(activity.TABLE_YEAR.items()):
        row = countries.table(edition, "Table 2A.1").get(country.iso3)
        if row and (share := row.values.get(f"incinerated_{year}")):
            text = (
                f" IPCC Table 2A.1 states that {share:.0%} of the municipal waste was incinerated "
                f"in {year}, but not how much was incinerated without energy recovery."
            )
            return item._replace(number=item.number + text)
    return item
