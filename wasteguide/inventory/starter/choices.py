"""What a starting inventory assumes where nothing is published for the country, and why."""

from contextlib import suppress
from dataclasses import dataclass

from wasteguide.defaults import activity, countries, population
from wasteguide.defaults import wastewater as published
from wasteguide.defaults.countries import Country
from wasteguide.errors import InputError

#: For a country that Table 6.5 lacks: a nearby row, by UN subregion. The choice is ours.
_NEARBY = {
    "Nigeria": ("Western Africa", "Middle Africa"),
    "Kenya": ("Eastern Africa",),
    "South Africa": ("Southern Africa",),
    "Egypt": ("Northern Africa", "Western Asia"),
    "China": ("Eastern Asia", "Central Asia"),
    "India": ("Southern Asia",),
    "Indonesia": ("South-Eastern Asia", "Melanesia", "Micronesia", "Polynesia"),
    "Russia": ("Eastern Europe",),
    "United Kingdom": ("Northern Europe",),
    "France": ("Western Europe",),
    "Italy": ("Southern Europe",),
    "Canada": ("Northern America",),
    "Mexico": ("Central America", "Caribbean"),
    "Brazil": ("South America",),
}

#: Above this urban share, Section 5.3.2 expects no open burning. We test the share of one year.
MOSTLY_URBAN, _RECENT = 0.8, 2020

ONLY_URBAN = (
    "only the waste of urban people is collected, as Volume 5, Section 3.2.2 recommends when the "
    "coverage is not known."
)
NO_URBAN_SHARE = (
    "the UN gives no urban share, so the whole population is counted, as Volume 5, Section 3.2.2 "
    "allows."
)
UNCATEGORISED = "the class of the sites is not known, so all are uncategorised (IPCC Table 3.1)."
RURAL_BURNING = (
    "rural waste is not collected, so rural people burn theirs. Volume 5, Section 5.3.2 allows "
    "this as a rough estimate. It usually gives far more than countries report, so check it early."
)
NEARBY_ROW = "IPCC Table 6.5 has no row for {country}, so the row of {row} is used."
OWN_ROW = "the shares in IPCC Table 6.5, which experts estimated in 1999, apply to all years."
#: Why a starting inventory chooses each system for the latrines or the sewers of Table 6.5.
SYSTEM_REASONS = {
    "latrine_family": "in a dry climate, latrines are dry and serve one family (IPCC Table 6.3).",
    "latrine_wet": "in a wet climate, latrines are wet (IPCC Table 6.3).",
    "aerobic_secondary": "sewers lead to aerobic plants, as is most common in developed countries "
    "(Volume 5, Section 6.1).",
    "sewer_discharge": "sewers discharge to rivers, lakes or the sea with no treatment, which is "
    "one of the practices in Volume 5, Section 6.1.",
}


@dataclass(frozen=True)
class Choices:
    """The choices for one country in one edition."""

    country: Country
    edition: str = "2006"

    @property
    def rate(self) -> activity.Dated:
        """The default waste for each person."""
        return activity.municipal(self.country.iso3, "generation", self.edition)

    @property
    def is_urban_only(self) -> bool:
        """Whether only urban people count: as the rate is printed, or else by Section 3.2.2."""
        printed = self.rate.urban_only
        return not self.country.is_developed if printed is None else printed

    @property
    def burns(self) -> bool:
        """Whether there is rural waste that no other category counts, and that is burned."""
        urban = population.urban_share(self.country.iso3).get(_RECENT, 1)
        return self.is_urban_only and not self.country.is_developed and urban <= MOSTLY_URBAN

    @property
    def composted(self) -> activity.Dated | None:
        """The default share composted. A printed 0 may be rounded, so it does not count."""
        with suppress(InputError):  # the tables have gaps
            row = activity.municipal(self.country.iso3, "composted", self.edition)
            if any(share for _, share in row.by_year):
                return row
        return None

    @property
    def has_own_pathways(self) -> bool:
        """Whether Table 6.5 has a row for the country."""
        with suppress(InputError):
            return bool(published.with_pathways(self.country.iso3))
        return False

    @property
    def pathways_like(self) -> str:
        """Its row of Table 6.5, or a nearby one."""
        if self.has_own_pathways:
            return published.with_pathways(self.country.iso3)
        return next(row for row, regions in _NEARBY.items() if self.country.subregion in regions)

    @property
    def pathways_reason(self) -> str:
        """The assumption behind :attr:`pathways_like`."""
        if self.has_own_pathways:
            return OWN_ROW
        return NEARBY_ROW.format(country=self.country.name, row=self.pathways_like)

    @property
    def sewer(self) -> str:
        """The system that its sewers lead to."""
        return "aerobic_secondary" if self.country.is_developed else "sewer_discharge"


def choices(country: str, edition: str = "2006") -> Choices:
    """The choices for a country that is given by a name or by its ISO3 code."""
    return Choices(countries.named(country), str(edition))


def latrine(climate: str) -> str:
    """The kind of latrine in a climate zone."""
    return "latrine_wet" if climate.endswith("wet") else "latrine_family"
