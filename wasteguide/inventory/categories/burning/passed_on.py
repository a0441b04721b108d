"""The waste that disposal passes on to burning, by component.

Disposal needs only the components that decay. Burning needs the others too, above all plastics.
"""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from wasteguide.defaults import INDUSTRY_STREAMS, activity
from wasteguide.defaults.burning import COMPONENTS, PRINTED_AS
from wasteguide.inventory.categories.burning.inputs import FIRES, OUTSIDE, OWN, ROUTE_OF, Burning
from wasteguide.inventory.categories.disposal.inputs import MATERIALS, NON_DEGRADABLE, Region
from wasteguide.inventory.categories.disposal.sites import Landfills, is_inert
from wasteguide.inventory.origins import Ledger, Path
from wasteguide.methods.swds import part_of
from wasteguide.methods.validate import ROUNDING, Array

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory

#: Gg per year, by component. A component that is absent is unknown, which is not the same as zero.
Masses = dict[str, Array]
#: The streams at a site that are not municipal waste, and how each is estimated if it burns.
NOT_MUNICIPAL = {
    "sludge": Burning(waste="sewage_sludge", origin=FIRES),
    **{
        stream: Burning(waste="industrial", origin=FIRES, industry=industry)
        for stream, industry in (INDUSTRY_STREAMS | {"industrial": "other"}).items()
    },
}


class Passed(NamedTuple):
    """The waste of one origin, in all regions together."""

    masses: Masses = {}
    #: For each region whose plastics are not known: the input that would give them.
    without_plastics: tuple[Path, ...] = ()
    defaults_from: str = ""  #: the first region's

    @property
    def total(self) -> Array:
        """Gg per year."""
        return np.sum([*self.masses.values()], axis=0)


def by_origin(
    inventory: "Inventory", landfills: Mapping[str, Landfills], ledger: Ledger
) -> dict[str, Passed]:
    """The waste of each origin, and that of each stream of :data:`NOT_MUNICIPAL` that burns."""
    edition, regions = inventory.edition, inventory.regions
    places = (region.municipal.defaults_from for region in regions.values() if region.municipal)
    place = next(filter(None, places), "")

    def pooled(by_region: Mapping[str, Masses], route: str = "") -> Passed:
        lacking = []
        for name, masses in by_region.items():
            if "plastics" not in masses and np.any([*masses.values()]):
                keys = ("municipal", "diverted", route) if route else ("municipal", "composition")
                lacking.append(
                    ("regions", name, *(keys if regions[name].municipal else ["streams"]))
                )
        parts = (item for masses in by_region.values() for item in masses.items())
        return Passed(added(parts), tuple(lacking), place)

    def routed(route: str) -> dict[str, Masses]:
        return {name: of_route(regions[name], m, route, edition) for name, m in landfills.items()}

    fires = {
        name: of_fires(name, regions[name], model, ledger, edition)
        for name, model in landfills.items()
        if np.any(model.burned)
    }
    apart = added(
        (stream, masses.pop(stream))
        for masses in fires.values()
        for stream in [*masses]
        if stream in NOT_MUNICIPAL
    )
    generated = pooled(routed("generated")) if inventory.burning else Passed()
    return (
        {OWN: generated, OUTSIDE: generated, FIRES: pooled(fires)}
        | {origin: pooled(routed(route), route) for origin, route in ROUTE_OF.items()}
        | {stream: Passed({stream: mass}) for stream, mass in apart.items() if mass.any()}
    )


def added(parts: Iterable[tuple[str, Array]]) -> Masses:
    """The sum for each name."""
    found: Masses = {}
    for name, mass in parts:
        found[name] = found.get(name, 0) + mass
    return found


def as_shares(masses: Mapping[str, Array]) -> Masses:
    """Each mass as a part of them all. In a year with no waste, all are zero."""
    total = np.sum([*masses.values()], axis=0)
    return {name: part_of(mass, total) for name, mass in masses.items()}


def printed_shares(place: str, edition: str) -> dict[str, activity.Dated]:
    """The default composition of a country or region, without its blanks."""
    table = activity.composition(place, edition)
    rows = {name: table.get(PRINTED_AS.get(name, name)) for name in COMPONENTS}
    return {name: row for name, row in rows.items() if row and row.published is not None}


def of_route(region: Region, model: Landfills, route: str, edition: str) -> Masses:
    """One destination of a region's municipal waste. A default divides its inert waste."""
    masses, waste = dict(model.flow.get(route, {})), region.municipal
    if (inert := masses.pop("inert", None)) is None:
        return masses
    parts: Masses = {}
    if waste and not waste.composition:
        rows = printed_shares(waste.defaults_from, edition)
        printed = {name: rows[name].value for name in NON_DEGRADABLE if name in rows}
        whole = np.maximum(as_shares(model.flow["generated"])["inert"], sum(printed.values()))
        parts = {name: inert * v / np.maximum(whole, ROUNDING) for name, v in printed.items()}
    rest = np.maximum(inert - sum(parts.values()), 0)
    return added([*masses.items(), *parts.items(), ("other", rest)])


def of_fires(name: str, region: Region, model: Landfills, ledger: Ledger, edition: str) -> Masses:
    """What burns at a region's sites. A stream that is no component keeps its own name."""
    by_stream = dict(zip(model.streams, model.burned_by_stream, strict=True))
    apart = {s: by_stream.pop(s) for s in np.array(model.streams)[model.industrial].tolist()}
    mixed = sum(by_stream.values(), model.burned_inert)
    left = {
        stream: np.maximum(mass - model.scavenged.get(stream, 0), 0)
        for stream, mass in model.deposited.items()
        if stream not in apart
    }
    masses = apart | {stream: mixed * share for stream, share in as_shares(left).items()}
    inert = [
        part
        for part in of_route(region, model, "deposited", edition).items()
        if part[0] not in MATERIALS
    ]
    for stream, given in region.streams.items():
        used = ledger.used.get(("regions", name, "streams", stream, "deposited"))
        if used and is_inert(stream, given):
            inert.append((stream.lower().replace("inert", "other"), used.values))
    burned = masses.pop("inert", 0)
    return added(
        [
            *masses.items(),
            *((part, burned * share) for part, share in as_shares(added(inert)).items()),
        ]
    )
