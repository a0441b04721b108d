"""Which part of the population uses each pathway: from a survey, by income group, or Table 6.5."""

from collections.abc import Iterable
from functools import partial

import numpy as np

from wasteguide import defaults
from wasteguide.defaults import wastewater as published
from wasteguide.defaults.wastewater import FACILITIES, GROUPS, SYSTEMS
from wasteguide.inventory.categories.wastewater.columns import whole
from wasteguide.inventory.categories.wastewater.inputs import Domestic
from wasteguide.inventory.origins import FRACTION, Ledger, Path, Used
from wasteguide.methods.validate import Array

_USUAL = {"septic": "septic_tank", "other": "discharge", "none": "discharge"}
_REST = "The remaining population has no pathway, so the emissions are too low. Add their pathway."


def of_population(given: Domestic, path: Path, ledger: Ledger) -> dict[str, Array]:
    """The share of the whole population in each pathway that has one."""
    place, pathways = (*path, "pathways"), given.pathways
    national = [name for name, p in pathways.items() if p.share is not None]
    grouped = [n for n, p in pathways.items() if any(getattr(p, g) is not None for g in GROUPS)]
    if national and grouped:
        ledger.refuse(
            (*place, national[0], "share"),
            "other shares are given by income group. Give all the shares for the whole population, "
            "or all by income group.",
        )
        return {}
    unused = {
        "pathways_like": national or grouped,
        "facilities": national or grouped,
        "groups": national,
        "urban_share": national or grouped or given.groups,
    }
    for name, is_replaced in unused.items():
        if is_replaced and getattr(given, name) not in (None, "", {}):
            ledger.note((*path, name), "this input had no effect: you give shares of your own.")
    if national:
        rows = [ledger.take((*place, n, "share"), pathways[n].share, FRACTION) for n in national]
        shares = whole(np.array(rows), place, ledger, "the shares of the population", _REST)
        return dict(zip(national, shares, strict=True))
    if grouped:
        return _by_group(given, grouped, path, ledger)
    if not given.pathways_like:
        ledger.refuse(
            place,
            "no pathway has a share. Give the shares from a census or survey, or name a similar "
            "country of IPCC Table 6.5.",
        )
        return {}
    with ledger.at((*path, "pathways_like")):
        return _of_table(given, published.with_pathways(given.pathways_like), path, ledger)
    return {}


def are_from_table(inputs: Iterable[Used]) -> bool:
    """Whether no pathway has a share among these inputs of wastewater. Table 6.5 then applies."""
    return not any(
        used.path[2:3] == ("pathways",) and used.path[-1] in ("share", *GROUPS) for used in inputs
    )


def _own_groups(given: Domestic, path: Path, ledger: Ledger) -> dict[str, Array]:
    place = (*path, "groups")
    names = [name for name in given.groups if ledger.choice((*place, name), name, GROUPS)]
    if not names:
        ledger.refuse(place, "give the share of the population in each income group.")
        return {}
    rows = np.array([ledger.take((*place, n), given.groups[n], FRACTION) for n in names])
    shares = whole(rows, place, ledger, "the shares of the income groups", _REST)
    return dict(zip(names, shares, strict=True))


def _by_group(given: Domestic, names: list[str], path: Path, ledger: Ledger) -> dict[str, Array]:
    """The sum of U times T in Equation 6.1."""
    groups, place = _own_groups(given, path, ledger), (*path, "pathways")
    found = dict.fromkeys(names, np.zeros(len(ledger.years)))
    for group in GROUPS if groups else ():
        use = {
            name: ledger.take((*place, name, group), value, FRACTION)
            for name in names
            if (value := getattr(given.pathways[name], group)) is not None
        }
        if use and group not in groups:
            text = "pathways have a share in this group. Give its share of the population."
            ledger.refuse((*path, "groups", group), text)
        elif not use and np.any(groups.get(group, 0)):
            text = "no pathway has a share in this group. Give the shares in the sheet Pathways."
            ledger.refuse((*path, "groups", group), text)
        elif use:
            first, what = (*place, next(iter(use)), group), f"the shares in the group {group}"
            shares = whole(np.array([*use.values()]), first, ledger, what, _REST)
            for name, share in zip(use, shares, strict=True):
                found[name] = found[name] + groups[group] * share
    return found


def _of_table(given: Domestic, country: str, path: Path, ledger: Ledger) -> dict[str, Array]:
    groups = _own_groups(given, path, ledger) if given.groups else {}
    for name in () if given.groups else GROUPS:
        row = partial(defaults.lookup, "income_group", country, name)
        groups[name] = ledger.take((*path, "groups", name), None, FRACTION, row)
    if given.urban_share is not None and not given.groups:
        urban = ledger.take((*path, "urban_share"), given.urban_share, FRACTION)
        printed = groups["urban_high"] + groups["urban_low"]
        groups = {n: u * urban / printed for n, u in groups.items()} | {"rural": 1 - urban}
    for name in given.facilities:
        ledger.choice((*path, "facilities", name), name, FACILITIES)
    found: dict[str, Array] = {}
    for facility in FACILITIES:
        share = np.zeros(len(ledger.years))
        for group, weight in groups.items():
            if weight.any():  # otherwise the table may have a blank
                share = share + weight * defaults.lookup(f"use_{group}", country, facility).value
        place = (*path, "facilities", facility)
        if not share.any():
            continue
        if not (name := given.facilities.get(facility) or _USUAL.get(facility, "")):
            fitting = [s for s in SYSTEMS if s.startswith("latrine")]
            if facility == "sewer":
                fitting = [s for s, system in SYSTEMS.items() if system.collected]
            ledger.refuse(
                place,
                f"IPCC Table 6.5 does not specify the system of its '{facility}', and the MCFs of "
                f"the possible systems differ greatly. Choose from: {', '.join(fitting)}.",
            )
        elif ledger.choice(place, name, [*SYSTEMS, *given.pathways]):
            found[name] = found.get(name, 0) + share
            if facility in ("other", "none") and facility not in given.facilities:
                ledger.note(
                    place,
                    "these people are assumed to discharge untreated wastewater to water. If their "
                    "wastewater remains on land, name the pathway 'soil'.",
                )
    ledger.note(
        (*path, "pathways_like"),
        f"the shares are those of {country} in IPCC Table 6.5, which experts estimated in 1999. "
        "Replace them with those of a census or survey.",
    )
    return found
