"""Regional defaults: waste generated and treated (Table 2.1), and its composition (Table 2.3)."""

from dataclasses import replace

from wasteguide.defaults.published import Default, lookup, select

# In 2006, Table 2.1 has fewer and larger regions than Table 2.3.
_WITHIN = {
    **{
        f"{part} Africa": "Africa"
        for part in ("Eastern", "Middle", "Northern", "Southern", "Western")
    },
    "South-Eastern Asia": "South-East Asia",
    "Australia and New Zealand": "Oceania",
    "Rest of Oceania": "Oceania",
}


def names(quantity: str = "composition", *, edition: str = "2006") -> tuple[str, ...]:
    """The regions that have a ``"composition"``, or a ``"generation"`` rate."""
    return tuple(dict.fromkeys(row.item for row in select(quantity, edition=edition)))


def _named(region: str, quantity: str, edition: str) -> str:
    """The table's own name for a region, in any letter case, or for the one that it lies in."""
    known = {name.casefold(): name for name in names(quantity, edition=edition)}
    larger = {part.casefold(): whole for part, whole in _WITHIN.items() if whole in known.values()}
    return (larger | known).get(region.strip().casefold(), region)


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
    """Each component's share of municipal waste. The shares do not sum to 1, and some are blank."""
    region = lookup(
        "composition", _named(region, "composition", edition), "food", edition=edition
    ).item
    return {row.case: row for row in select("composition", edition=edition) if row.item == region}
