"""The municipal waste that reaches a region's sites, by component: read it, and change it."""

import numpy as np

from wasteguide.inventory.categories.burning.passed_on import Masses, added, of_route
from wasteguide.inventory.categories.disposal.inputs import MATERIALS, NON_DEGRADABLE, Region
from wasteguide.inventory.categories.disposal.sites import is_inert
from wasteguide.inventory.scenarios.draft import Draft
from wasteguide.methods.validate import ROUNDING, Array

#: ``"bulk"`` is waste of unknown composition. ``"other"`` includes inert waste of unknown kind.
COMPONENTS = (*MATERIALS, *NON_DEGRADABLE, "bulk")


def routed(draft: Draft, name: str, route: str) -> Masses:
    """One destination of a region's municipal flow."""
    inventory = draft.inventory
    model = inventory.results.landfills[name]
    return of_route(inventory.regions[name], model, route, inventory.edition)


def _streams(region: Region) -> dict[str, str]:
    """The component of each stream of municipal waste whose deposits are given."""
    found = {}
    for name, stream in region.streams.items():
        if stream.deposited is None or stream.industrial:
            continue
        if is_inert(name, stream):
            found[name] = name.lower().replace("inert", "other")
        elif name in (*MATERIALS, "bulk"):
            found[name] = name
    return found


def deposited(draft: Draft, name: str) -> Masses:
    """Gg per year, before mechanical-biological treatment, scavenging and fires."""
    direct = (
        (component, draft.values(("regions", name, "streams", stream, "deposited")))
        for stream, component in _streams(draft.inventory.regions[name]).items()
    )
    return added([*routed(draft, name, "deposited").items(), *direct])


def change_deposits(
    draft: Draft, name: str, change: Masses, why: str, undiverted: Masses | None = None
) -> None:
    """Add ``change`` to the deposits, which it may not make negative.

    A region has one share to SWDS for all its materials. So that share covers as much as fits
    every material, and the rest of each is given as the deposits of a stream.

    :param undiverted: what a route no longer takes out of the flow.
    """
    region, path = draft.inventory.regions[name], ("regions", name)
    changed = np.any([*change.values()], axis=0)
    if not changed.any():
        return
    target = added([*deposited(draft, name).items(), *change.items()])
    noise = ROUNDING * np.sum([*target.values()], axis=0)
    if region.municipal:
        left = [routed(draft, name, route) for route in ("deposited", "elsewhere")]
        rest = added(item for part in (*left, undiverted or {}) for item in part.items())
        to_swds = draft.values(share := (*path, "municipal", "to_swds"))
        for component, mass in rest.items():
            fits = np.divide(target[component], mass, out=np.ones_like(mass), where=mass > 0)
            to_swds = np.where(changed, np.clip(fits, 0, to_swds), to_swds)
        draft.put(share, to_swds, why)
        target = added([*target.items(), *((c, -mass * to_swds) for c, mass in rest.items())])
    streams = _streams(region)
    homes: dict[str, str] = {}
    for component in target:
        own = region.streams.get(component)
        decays = component in NON_DEGRADABLE and own and not is_inert(component, own)
        usual = "inert" if decays else component
        homes[component] = next((s for s, c in streams.items() if c == component), usual)
    wanted = added((homes[component], mass) for component, mass in target.items())
    for stream in dict.fromkeys([*streams, *wanted]):
        before = draft.values(place := (*path, "streams", stream, "deposited"))
        mass = wanted.get(stream, 0 * before)
        after: Array = np.where(changed, np.where(mass > noise, mass, 0), before)
        if (after != before).any():
            draft.put(place, after, why)


def fix_default_composting(draft: Draft) -> None:
    """Give the default share composted as a mass, which no change in the share to SWDS alters."""
    regions = draft.inventory.regions
    chosen = [n for n, r in regions.items() if r.municipal and r.municipal.default_composting]
    for name in chosen:
        share = ("regions", name, "municipal", "default_composting")
        del draft.inputs[share]
        if not (masses := routed(draft, name, "composted")):  # no waste is left to compost
            continue
        place = draft.new_record(("treatments",), f"Default share composted in {name}")
        mass = np.sum([*masses.values()], axis=0)
        draft.inputs[*place, "kind"] = "composting"
        draft.put((*place, "treated"), mass, draft.inventory.results.used[share].source)
    if chosen:
        draft.rebuild()
