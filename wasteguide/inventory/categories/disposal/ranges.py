"""Which error goes with which input of disposal, so that each is counted once."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from wasteguide import defaults
from wasteguide.defaults import Default
from wasteguide.inventory.categories.disposal.draws import Lost, SiteDraws, Taken
from wasteguide.inventory.categories.disposal.inputs import MATERIALS
from wasteguide.inventory.categories.disposal.recovery import Recovered
from wasteguide.inventory.categories.disposal.sites import KNOWN, Landfills
from wasteguide.inventory.categories.disposal.used import Inputs, amount_behind, by_region
from wasteguide.inventory.chooser import Chooser
from wasteguide.inventory.origins import Used
from wasteguide.inventory.ranges import Activity, Error, Range
from wasteguide.methods import recovery, swds

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory

#: The default behind a parameter of a stream or site, or None if the value is the user's.
DefaultOf = Callable[[str, str], Default | None]
_METERED = ("metered", "gas", "electricity")


def with_ranges(inventory: "Inventory", pick: Chooser) -> list[SiteDraws]:
    """Each region that has waste which decays, with the range of each input."""
    results = inventory.results
    used, regions = by_region(results), []
    for name, model in results.landfills.items():
        taken = [_taken(key, item, model, pick) for key, item in results.recovered[name].items()]
        if model.streams:
            climate = inventory.regions[name].climate
            regions.append(_disposal(model, climate, inventory.edition, used[name], taken, pick))
    return regions


def _default_of(used: Inputs, parameter: str, key: str) -> Default | None:
    return used["sites" if parameter == "mcf" else "streams", key, parameter].published


def _taken(name: str, item: Recovered, model: Landfills, pick: Chooser) -> Taken:
    record = item.record
    sites = [i for i, site in enumerate(model.sites) if record.site in ("", site)]
    error = pick.tabled(
        f"recovery.{name}", "recovery", "metered" if record.basis in _METERED else "not_metered"
    )
    amount = item.ch4.sum(axis=0)
    if record.basis != "collection":
        return Taken(error, amount, sites, False)
    generated = model.emissions().ch4_generated[sites].sum(axis=0)
    return Taken(error, amount / np.where(generated > 0, generated, 1), sites, True)


def _amounts(model: Landfills, used: Inputs, pick: Chooser) -> list[list[Error]]:
    """For each stream, the errors of its mass. Streams with one source share the same objects."""
    found: dict[Used | None, list[Error]] = {}
    by_stream: list[list[Error]] = []
    for stream in model.streams:
        amount = amount_behind(used, stream)
        if stream not in (*MATERIALS, "bulk"):
            by_stream.append([pick.data(f"waste.{stream}", amount)])
            continue
        if amount is None:  # the bulk option has mixed the streams that were given
            amount = next(filter(None, (amount_behind(used, m) for m in MATERIALS)), None)
        if amount not in found:
            found[amount] = [pick.data("waste", amount)]
            if share := used.get(("municipal", "to_swds")):
                found[amount].append(pick.data("to_swds", share, bounded=True))
        by_stream.append(found[amount])
    return by_stream


def _disposal(
    model: Landfills, climate: str, edition: str, used: Inputs, taken: list[Taken], pick: Chooser
) -> SiteDraws:
    default_of = partial(_default_of, used)
    f = pick.like("f", defaults.f(), fraction=model.f)
    by_stream = [
        [f, *amounts, *_carbon(model, i, edition, used, pick)]
        for i, amounts in enumerate(_amounts(model, used, pick))
    ]
    k_errors = []
    for stream in model.streams:
        row = default_of("k", stream)
        pick.is_measured(f"k.{stream}", own=not used["streams", stream, "k"].default)
        usual = row or defaults.k(stream if stream in KNOWN else "bulk", climate)
        # Streams that share a row of Table 3.3 share its error.
        k_errors.append(
            pick.like(f"k.{row.item if row else stream}", usual, own=not row, alias=f"k.{stream}")
        )

    def of_class(c: int) -> list[list[Error]]:
        site, lost = model.sites[c], _losses(model.sites[c], used, pick)
        usual = default_of("mcf", site)
        distinct = {values.tobytes(): values for values in model.mcf[c]}  # usually only one
        mcf = {key: _mcf(site, values, usual, edition, pick) for key, values in distinct.items()}
        return [
            [*errors, mcf[values.tobytes()], *lost]
            for errors, values in zip(by_stream, model.mcf[c], strict=True)
        ]

    composition, shares = _composition(model, used, pick)
    if model.scavenged or ("mbt", "reduction") in used:
        pick.notes[
            "Scavenging and mechanical-biological treatment have no range of their own. Include "
            "their uncertainty in the quality of the waste data."
        ] = None
    return SiteDraws(
        potential=swds.ch4_potential(model.ddocm, model.f),
        errors=[of_class(c) for c in range(len(model.sites))],
        k=model.k,
        k_errors=k_errors,
        composition=composition,
        shares=shares,
        taken=taken,
        ox=model.ox,
        ox_errors=[_ox(site, ox, pick) for site, ox in zip(model.sites, model.ox, strict=True)],
        method=model.method,
        delay_months=model.delay_months,
        site_errors=_classes(model, used, pick),
        site_shares=model.shares,
        order=recovery.order_of_supply(model.sites),
    )


def _composition(
    model: Landfills, used: Inputs, pick: Chooser
) -> tuple[dict[int, Error], np.ndarray | None]:
    """Bulk waste has no composition here: its range of DOC already covers that."""
    errors: dict[int, Error] = {
        i: pick.data(f"composition.{stream}", used.get(("municipal", "composition", stream)))
        for i, stream in enumerate(model.streams)
        if stream in MATERIALS
    }
    if not errors or not (model.flow or model.inert.any()):
        return errors, None
    parts = model.waste[list(errors)]
    whole = parts.sum(axis=0) + model.inert.sum(axis=0)
    return errors, (parts / np.where(whole > 0, whole, 1)).T


def _classes(model: Landfills, used: Inputs, pick: Chooser) -> list[Activity]:
    """The errors of the classes' shares. One class alone has all the waste in every draw."""
    if model.shares.any(axis=(1, 2)).sum() < 2:
        return []
    return [
        pick.data(
            f"sites.{site}",
            used.get(("sites", site, "share")) or used.get(("sites", site, "industrial_share")),
        )
        for site in model.sites
    ]


def _ox(site: str, ox: np.ndarray, pick: Chooser) -> Range:
    error = pick.choose(f"ox.{site}", 1, 1, "no range is published", ox)
    if ox.any() and error.origin != "yours":
        pick.notes[
            "OX is treated as exact: IPCC Table 3.5 requires a range for OX, but gives none. Give "
            "your own range."
        ] = None
    return error


def _losses(site: str, used: Inputs, pick: Chooser) -> list[Lost]:
    found = []
    for kind in ("burned", "leached"):
        if share := used.get(("sites", site, kind)):
            error = pick.choose(f"{kind}.{site}", 1, 1, "no range is published", share.values)
            if error.origin == "yours":
                found.append(Lost((error,), share.values))
            elif share.values.any():
                text = f"The share {kind} is treated as exact, because no range is published."
                pick.notes[f"{text} Give your own range for '{kind}'."] = None
    return found


def _carbon(model: Landfills, i: int, edition: str, used: Inputs, pick: Chooser) -> list[Range]:
    """The errors of one stream's DOC and DOCf.

    A value of the user's has the range of the default, unless they say that it was measured.
    """
    stream = model.streams[i]

    def is_measured(parameter: str, name: str = stream) -> bool:
        own = not used["streams", name, parameter].default
        return pick.is_measured(f"{parameter}.{name}", own=own)

    def is_lent(parameter: str) -> bool:
        return not _default_of(used, parameter, stream)

    name, values = f"doc.{stream}", model.doc[i]
    usual = defaults.doc(stream) if stream in KNOWN and stream != "bulk" else None
    # Under the bulk option, the DOC may be that of a mixture, by Equation 3.7.
    parts = (
        [stream]
        if ("streams", stream, "doc") in used
        else [m for m in MATERIALS if m in model.carbon]
    )
    answers = {part: is_measured("doc", part) for part in parts}
    if {answers[part] for part in parts if part == stream or model.carbon[part].any()} == {True}:
        doc = pick.tabled(name, "doc", "measured", values)
    elif usual and usual.low is not None:
        doc = pick.like(name, usual, own=is_lent("doc"), fraction=values)
    else:
        doc = pick.tabled(name, "doc", "default", values)

    alias, values = f"docf.{stream}", model.docf[i]
    if is_measured("docf"):
        # Streams with one value have it from one measurement.
        twins = [
            other
            for j, other in enumerate(model.streams)
            if (model.docf[j] == values).all() and is_measured("docf", other)
        ]
        name = "docf" if len(twins) == len(model.streams) else f"docf.{twins[0]}"
        return [doc, pick.tabled(name, "docf", "measured", values, alias)]
    row = defaults.docf(stream, edition=edition)
    name = "docf" if row.item == "bulk" else f"docf.{row.item}"
    if alias in pick.overrides and is_lent("docf"):  # the user's own value, with its own range
        name = alias
    return [doc, pick.like(name, row, own=is_lent("docf"), fraction=values, alias=alias)]


def _mcf(site: str, values: np.ndarray, row: Default | None, edition: str, pick: Chooser) -> Range:
    """Table 3.5 gives a range for each value of MCF. The user's takes that of the nearest one."""
    name = f"mcf.{site}"
    if row and (values == row.value).all():
        return pick.like(name, row, fraction=values)
    rows = defaults.select("mcf", edition=edition)

    def nearest(value: float) -> Default:
        # The range of 1.0 has no upper side, so it fits no other value.
        fitting = [r for r in rows if r.value < 1 or value == 1]
        return min(
            fitting,
            key=lambda r: (round(abs(r.value - value), 9), r.item != site, "aeration" in r.item),
        )

    by_value = {value: nearest(value) for value in set(values.tolist())}
    like = [by_value[value] for value in values.tolist()]
    low, high = np.array([[r.low, r.high] for r in like], dtype=float).T / [r.value for r in like]
    listed = " and ".join(f"{value:g}" for value in sorted({r.value for r in like}))
    origin = f"as for the default of {listed} in {like[0].range_source}"
    return pick.choose(name, low, high, origin, values)
