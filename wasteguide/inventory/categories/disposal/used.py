"""Find one region's inputs among all that an inventory used."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from wasteguide import defaults
from wasteguide.inventory.categories.disposal.inputs import MUNICIPAL
from wasteguide.inventory.origins import Path, Used

if TYPE_CHECKING:
    from wasteguide.inventory.results import Results

#: One region's inputs, by their place within it.
Inputs = Mapping[Path, Used]


def by_region(results: "Results") -> dict[str, Inputs]:
    """The inputs of every region."""
    found: dict[str, dict[Path, Used]] = {name: {} for name in results.landfills}
    for path, item in results.used.items():
        if path[0] == "regions":
            found[path[1]][path[2:]] = item
    return dict(found)


def amount_behind(used: Inputs, stream: str) -> Used | None:
    """The input that says how much there is of a stream, or of the waste that it is part of."""
    places: list[Path] = []
    if stream in MUNICIPAL:
        places = [("municipal", "generated"), ("municipal", "per_person")]
    elif stream == "industrial":
        places = [("industrial", "generated"), ("industrial", "rate")]
    elif industry := defaults.INDUSTRY_STREAMS.get(stream):
        places = [("industrial", "by_industry", industry)]
    return next(filter(None, map(used.get, [*places, ("streams", stream, "deposited")])), None)
