"""From people to the municipal waste that reaches the sites."""

from functools import partial

import numpy as np

from wasteguide.defaults import activity
from wasteguide.inventory.categories.disposal.inputs import (
    ALL,
    MATERIALS,
    NON_DEGRADABLE,
    ROUTES,
    Municipal,
)
from wasteguide.inventory.origins import FRACTION, PER_PERSON, Ledger, Path
from wasteguide.methods.swds import part_of
from wasteguide.methods.validate import ROUNDED, ROUNDING, Array

#: Gg per year, by destination and then by material. The destinations sum to ``"generated"``.
Flow = dict[str, dict[str, Array]]
DESTINATIONS = (*ROUTES, "deposited", "elsewhere")
GG_PER_T = 1e-3

_NO_REGION = "give a value, or name a region or country in defaults_from."


def municipal_flow(waste: Municipal, path: Path, ledger: Ledger, edition: str) -> Flow:
    """Where each material of the municipal waste goes."""
    region = waste.defaults_from
    total = _generated(waste, path, ledger, edition)
    # Table 2.1's share is of all the waste generated, so it does not fit what diversion leaves.
    default = partial(activity.municipal, region, "to_swds", edition)
    to_swds = ledger.take(
        (*path, "to_swds"),
        waste.to_swds,
        FRACTION,
        default if region and not waste.diverted else None,
        "give the share of the remaining waste, after diversion, that goes to SWDS."
        if waste.diverted
        else _NO_REGION,
    )
    generated = {
        m: total * share for m, share in _composition(waste, path, ledger, edition).items()
    }
    flow: Flow = {"generated": generated}
    left = {material: np.ones_like(total) for material in generated}
    for route, shares in waste.diverted.items():
        for material, given in shares.items():
            place = (*path, "diverted", route, material)
            known = (*generated, ALL)
            if ledger.choice(place, route, ROUTES) and ledger.choice(place, material, known):
                share = ledger.take(place, given, FRACTION)
                for m in (
                    [m for m in generated if m not in shares] if material == ALL else [material]
                ):
                    flow.setdefault(route, {})[m] = generated[m] * share
                    left[m] -= share
    for material, share in left.items():
        _at_most_all(1 - share, (*path, "diverted"), ledger, f"the shares of {material} diverted")
    rest = {m: generated[m] * np.maximum(share, 0) for m, share in left.items()}
    flow["deposited"] = {material: mass * to_swds for material, mass in rest.items()}
    flow["elsewhere"] = {material: mass * (1 - to_swds) for material, mass in rest.items()}
    if waste.default_composting:
        _compost_by_default(waste, flow, path, ledger, edition)
    return flow


def _generated(waste: Municipal, path: Path, ledger: Ledger, edition: str) -> Array:
    """All the municipal waste, Gg per year."""
    region = waste.defaults_from
    if waste.generated is not None:
        if waste.per_person is not None:
            ledger.refuse(path, "give either the mass generated or the waste per person, not both.")
        if waste.population is not None:
            ledger.take((*path, "population"), waste.population, "people")
        if waste.urban_share is not None:
            ledger.note(
                (*path, "urban_share"), "this input had no effect: the mass generated is given."
            )
        return ledger.take((*path, "generated"), waste.generated, "Gg")
    needed = "give the population, or the mass generated."
    if region:
        needed += " If you give only the waste deposited, remove the region of the defaults."
    people = ledger.take((*path, "population"), waste.population, "people", missing=needed)
    rate = partial(activity.municipal, region, "generation", edition) if region else None
    each = ledger.take((*path, "per_person"), waste.per_person, PER_PERSON, rate, _NO_REGION)
    return people * _counted(waste, path, ledger) * each * GG_PER_T


def _counted(waste: Municipal, path: Path, ledger: Ledger) -> Array | float:
    """The share of the population that the rate for each person applies to."""
    rate = ledger.used.get((*path, "per_person"))
    row = rate.default if rate else None
    urban_only = row.urban_only if isinstance(row, activity.Dated) else None
    if waste.urban_share is not None and urban_only is False:
        ledger.note(
            (*path, "urban_share"),
            "this input had no effect: this country's default rate is for its whole population.",
        )
    elif waste.urban_share is not None:
        return ledger.take((*path, "urban_share"), waste.urban_share, FRACTION)
    elif urban_only:
        # For a region, the input has always been the people whose waste is collected.
        say = ledger.warn if activity.place(waste.defaults_from).country else ledger.note
        say(
            (*path, "population"),
            "the default waste per person is for the urban population only, and all these people "
            "are counted as urban. If these people are the whole population, give the urban share. "
            "If they are all urban, give an urban share of 1.",
        )
    return 1.0


def _compost_by_default(
    waste: Municipal, flow: Flow, path: Path, ledger: Ledger, edition: str
) -> None:
    """Move the default share composted out of the waste that goes elsewhere than to SWDS."""
    place = (*path, "default_composting")
    if "composted" in waste.diverted:
        ledger.refuse(
            place, "you also give your own share composted. Keep only one of these two inputs."
        )
        return
    default = partial(activity.municipal, waste.defaults_from, "composted", edition)
    missing = "name a country or region in defaults_from, or give your own share composted."
    share = ledger.take(place, None, FRACTION, default if waste.defaults_from else None, missing)
    total, left = (np.sum([*flow[key].values()], axis=0) for key in ("generated", "elsewhere"))
    rounding = np.where(left > 0, ROUNDED + ROUNDING, 0)
    if (over := share * total > left + rounding * total).any():
        ledger.warn(
            place,
            f"the default share composted is {ledger.when(over, share)}, but this exceeds the "
            "share that does not go to SWDS. Only the waste that does not go to SWDS is counted as "
            "composted. Check the share to SWDS.",
        )
    # The tables do not say which materials are composted, so each gives the same part.
    part = np.minimum(part_of(share * total, left), 1)
    if share.any() and not part.any():  # composting is then not estimated, which is not zero
        return
    flow["composted"] = {m: mass * part for m, mass in flow["elsewhere"].items()}
    flow["elsewhere"] = {m: mass * (1 - part) for m, mass in flow["elsewhere"].items()}


def _composition(waste: Municipal, path: Path, ledger: Ledger, edition: str) -> dict[str, Array]:
    """The share of each material. What they leave over is inert."""
    path, shares = (*path, "composition"), {}
    for material, given in waste.composition.items():
        if ledger.choice((*path, material), material, (*MATERIALS, *NON_DEGRADABLE, "inert")):
            shares[material] = ledger.take((*path, material), given, FRACTION)
    if not waste.composition and not waste.defaults_from:
        ledger.refuse(
            path, f"{_NO_REGION} For waste of unknown composition, use the stream 'bulk'."
        )
    elif not waste.composition:
        with ledger.at(path):
            table = activity.composition(waste.defaults_from, edition)
            published = [m for m in MATERIALS if m in table and table[m].published is not None]
            for m in published:
                shares[m] = ledger.take((*path, m), None, FRACTION, partial(table.__getitem__, m))
            if absent := ", ".join(m for m in MATERIALS if m not in table):
                ledger.note(
                    path,
                    f"{table['food'].source} has no column for: {absent}. At Tier 1 these "
                    "materials are counted as part of the other types (Section 2.3.1).",
                )
            if blank := ", ".join(m for m in MATERIALS if m in table and m not in published):
                ledger.note(
                    path,
                    f"{table['food'].source} gives no share for: {blank}. These shares are "
                    "unknown, not zero. The methane from these materials is not estimated until "
                    "you give a composition.",
                )
    nothing = np.zeros(len(ledger.years))
    total = sum(shares.values(), nothing)
    if not (total > 1 + ROUNDED + ROUNDING).any() and (over := total > 1 + ROUNDING).any():
        ledger.note(
            path,
            f"the shares sum to {ledger.when(over, total)}. The difference is treated as rounding, "
            "and the shares are scaled to sum to 1.",
        )
        shares = {m: share / np.maximum(total, 1) for m, share in shares.items()}
    else:
        _at_most_all(total, path, ledger, "the shares")
    if shares.keys() - set(MATERIALS) and (short := total < 1 - ROUNDING).any():
        when = ledger.when(short, total)
        ledger.note(path, f"the shares sum to {when}. The remainder is also counted as inert.")
    named = sum((share for m, share in shares.items() if m != "inert"), nothing)
    return shares | {"inert": np.maximum(1 - named, 0)}


def _at_most_all(total: Array, path: Path, ledger: Ledger, what: str) -> None:
    if (wrong := total > 1 + ROUNDING).any():
        ledger.refuse(
            path, f"{what} sum to {ledger.when(wrong, total)}. Make them sum to 1 or less."
        )
