"""The values that a starting inventory has supplied, as far as they are still in an inventory."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

import numpy as np

from wasteguide.defaults import CLIMATES, countries
from wasteguide.inventory.categories.wastewater.domestic import PATH as DOMESTIC
from wasteguide.inventory.categories.wastewater.shares import are_from_table
from wasteguide.inventory.national import Inventory
from wasteguide.inventory.origins import ASSUMPTION, LikelyMistake, Path, Used, label
from wasteguide.inventory.paths import flatten
from wasteguide.inventory.series import Series, spans
from wasteguide.inventory.starter.choices import SYSTEM_REASONS, choices, latrine
from wasteguide.inventory.starter.inputs import starting_inventory


def assumptions(inventory: Inventory) -> dict[Path, str]:
    """Each assumption that is still to be replaced, by its input."""
    used = inventory.results.used
    found = {
        path: item.source.removeprefix(ASSUMPTION)
        for path, item in used.items()
        if item.origin == "assumption"
    }
    domestic = inventory.wastewater.domestic if inventory.wastewater else None
    is_by_table = are_from_table(inventory.results.inputs_of(DOMESTIC[0]))
    if not domestic or not is_by_table or not inventory.reporting.country:
        return found
    chosen = choices(inventory.reporting.country)
    if domestic.pathways_like == chosen.pathways_like:
        found[*DOMESTIC, "pathways_like"] = chosen.pathways_reason
    systems = {s for source in inventory.results.discharged for s in source.pathways.values()}
    ours = {chosen.sewer, *(latrine(region.climate) for region in inventory.regions.values())}
    for facility, system in domestic.facilities.items():
        if system in systems and system in ours:
            found[*DOMESTIC, "facilities", facility] = SYSTEM_REASONS[system]
    return found


def unless_supplied(inventory: Inventory, verdicts: Iterable[str]) -> Iterator[str]:
    """A check for typing errors, without its findings on figures that nobody has typed."""
    # With no country, the figures cannot be confirmed.
    paths = {used.path for used in _supplied(inventory) if inventory.reporting.country}
    paths -= {found.path for found in changed_values(inventory)}
    starts = tuple(f"{label(path)}{end}" for path in paths for end in (":", " ("))
    return ("" if verdict.startswith(starts) else verdict for verdict in verdicts)


def _supplied(inventory: Inventory) -> list[Used]:
    inputs = inventory.results.used.values()
    return [used for used in inputs if used.origin in ("statistic", "assumption")]


@lru_cache(maxsize=2)
def _starting_series(country: str, edition: str) -> dict[str, Series]:
    """By their sources. Several checks need them, and they are the same in every climate."""
    start = flatten(starting_inventory(country, CLIMATES[0], edition))
    return {value.source: value for value in start.values() if isinstance(value, Series)}


def changed_values(inventory: Inventory) -> Iterator[LikelyMistake]:
    """Values that the user has typed over, while their source is still the one that we wrote."""
    supplied, years = _supplied(inventory), inventory.results.years
    if not supplied or not (country := countries.find(inventory.reporting.country)):
        return
    ours = _starting_series(country.iso3, inventory.edition)
    for used in (used for used in supplied if used.source in ours):
        given = ours[used.source]
        known = np.isin(years, list(given.values)) if isinstance(given.values, dict) else years > 0
        expected = given.fill(years[known]).values
        if (wrong := ~np.isclose(used.values[known], expected, rtol=1e-9, atol=0)).any():
            yield LikelyMistake(
                used.path,
                f"the values of {spans(years[known][wrong])} differ from those of the stated "
                f"source for {country.name}. If they are your own, write their origin under "
                "Source.",
                int(years[known][wrong][0]),
            )
