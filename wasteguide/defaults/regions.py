"""Regional defaults: waste generation, treatment and composition (IPCC Tables 2.1 and 2.3).

These are the cells of the two tables. An inventory chooses its rows with :mod:`.activity`.
"""

from dataclasses import replace
from functools import cache

from wasteguide.defaults.published import Default, lookup, select

# Each region under its other names, and then the larger regions that it lies in. The tables and
# the editions divide the world in different ways.
_WITHIN = {
    **{
        f"{part} Africa": ("Africa",)
        for part in ("Eastern", "Middle", "Northern", "Southern", "Western")
    },
    **dict.fromkeys(("Central Asia", "Southern Asia"), ("South-Central Asia",)),
    **dict.fromkeys(("Melanesia", "Micronesia", "Polynesia"), ("Rest of Oceania", "Oceania")),
    **dict.fromkeys(("Australia and New Zealand", "Rest of Oceania"), ("Oceania",)),
    "South-Eastern Asia": ("South-East Asia",),
    "South-East Asia": ("South-Eastern Asia",),
    "Western Asia": ("Western Asia & Middle East",),
    "Western Asia & Middle East": ("Western Asia",),
    "Northern America": ("North America",),
    "North America": ("Northern America",),
}


def names(quantity: str = "composition", *, edition: str = "2006") -> tuple[str, ...]:
    """The regions that have a ``"composition"``, or a ``"generation"`` rate."""
    return tuple(dict.fromkeys(row.item for row in select(quantity, edition=edition)))


@cache
def all_names() -> tuple[str, ...]:
    """The regions of both tables in both editions, in alphabetical order."""
    tables = [names(q, edition=e) for q in ("composition", "generation") for e in ("2006", "2019")]
    return tuple(sorted({*_WITHIN, *(name for table in tables for name in table)}))


def within(region: str, quantity: str, edition: str) -> str | None:
    """The table's own name for a region, in any letter case, or for the one that it lies in."""
    region = {name.casefold(): name for name in all_names()}.get(region.strip().casefold(), region)
    known = names(quantity, edition=edition)
    return next((name for name in (region, *_WITHIN.get(region, ())) if name in known), None)


def _named(region: str, quantity: str, edition: str) -> str:
    return within(region, quantity, edition) or region


def generation(region: str, *, edition: str = "2006") -> Default:
    """Municipal waste generated, in tonnes for each person whose waste is collected."""
    return lookup("generation", _named(region, "generation", edition), edition=edition)


def to_swds(region: str, *, edition: str = "2006") -> Default:
    """The share of municipal waste that goes to SWDS. For 2019, open dumps plus landfills."""
    region = _named(region, "generation", edition)
    if str(edition) != "2019":
        return lookup("treatment", region, "to_swds", edition=edition)
    dumped, landfilled = (
        lookup("treatment", region, route, edition=edition)
        for route in ("open_dumped", "landfilled")
    )
    total = round(dumped.value + landfilled.value, 10)
    return replace(landfilled, case="to_swds", published=total, note="open dumped plus landfilled")


def composition(region: str, *, edition: str = "2006") -> dict[str, Default]:
    """Each component's share of municipal waste. The shares do not sum to 1, and some are blank.

    A region that the 2019 Refinement does not update keeps its composition of 2006.
    """
    if not within(region, "composition", edition) and within(region, "composition", "2006"):
        edition = "2006" if str(edition) == "2019" else edition
    region = lookup(
        "composition", _named(region, "composition", edition), "food", edition=edition
    ).item
    return {row.case: row for row in select("composition", edition=edition) if row.item == region}
