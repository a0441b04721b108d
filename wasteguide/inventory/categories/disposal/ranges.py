"""Which error goes with which input of disposal, so that each is counted once."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from wasteguide import defaults
from wasteguide.defaults import Default
from wasteguide.inventory.categories.disposal.draws import SiteDraws, Taken
from wasteguide.inventory.categories.disposal.inputs import MATERIALS
from wasteguide.inventory.categories.disposal.recovery import Recovered
from wasteguide.inventory.categories.disposal.sites import Landfills
from wasteguide.inventory.origins import Path, Used
from wasteguide.inventory.ranges import Chooser, Range
from wasteguide.methods import swds

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory

#: The default behind a parameter of a stream or site, or None if the value is the user's.
DefaultOf = Callable[[str, str], Default | None]
_METERED = ("metered", "gas", "electricity")


def with_ranges(inventory: "Inventory", pick: Chooser) -> list[SiteDraws]:
    """Each region that has waste which decays, with the range of each input."""
    results = inventory.results
    used: dict[str, dict[Path, Used]] = {name: {} for name in results.landfills}
    for path, item in results.used.items():
        if path[0] == "regions":
            used[path[1]][path[2:]] = item
    regions = []
    for name, model in results.landfills.items():
        taken = [_taken(key, item, model, pick) for key, item in results.recovered[name].items()]
        if model.streams:
            climate = inventory.regions[name].climate
            regions.append(_disposal(model, climate, used[name], taken, pick))
    return regions


def _default_of(used: Mapping[Path, Used], parameter: str, key: str) -> Default | None:
    item = used.get(("sites" if parameter == "mcf" else "streams", key, parameter))
    return item.default if item else defaults.doc("bulk")  # a mixture, by Equation 3.7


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


def _disposal(
    model: Landfills,
    climate: str,
    used: Mapping[Path, Used],
    taken: list[Taken],
    pick: Chooser,
) -> SiteDraws:
    default_of = partial(_default_of, used)
    municipal = {
        p[-1]: item for p, item in used.items() if p[0] == "municipal" and "diverted" not in p
    }

    def mcf(c: int, i: int) -> Range:
        site, is_classed = model.sites[c], ("streams", model.streams[i], "mcf") not in used
        row = default_of("mcf", site) if is_classed else None
        return _mcf(f"mcf.{site}", site if is_classed else "", model.mcf[c, i], row, pick)

    def is_default(name: str) -> bool:
        return name in municipal and municipal[name].default is not None

    f = pick.like("f", defaults.f(), fraction=model.f)
    by_stream, k_errors = [], []
    for i, stream in enumerate(model.streams):
        if stream in (*MATERIALS, "bulk"):
            amount = [pick.activity("waste", is_default=is_default("per_person"))]
            if share := municipal.get("to_swds"):
                amount.append(
                    pick.activity(
                        "to_swds", is_default=is_default("to_swds"), fraction=share.values
                    )
                )
        else:
            amount = [pick.activity(f"waste.{stream}")]
        by_stream.append([f, *amount, *_carbon(model, i, default_of, pick)])
        row = default_of("k", stream)
        usual = row or defaults.k(stream if stream in defaults.STREAMS else "bulk", climate)
        # Streams that share a row of Table 3.3 share its error.
        k_errors.append(
            pick.like(f"k.{row.item if row else stream}", usual, own=not row, alias=f"k.{stream}")
        )

    # Bulk waste has no composition here: its range of DOC already covers that.
    parts = [i for i, stream in enumerate(model.streams) if stream in MATERIALS]
    composition = {
        i: pick.activity(f"composition.{model.streams[i]}", is_default=is_default(model.streams[i]))
        for i in parts
    }
    whole = model.waste[parts].sum(axis=0) + model.inert.sum(axis=0)
    known = model.flow or model.inert.any()
    shares = (
        np.unique((model.waste[parts] / np.where(whole > 0, whole, 1)).T, axis=0)
        if known and parts
        else None
    )

    ox_errors = []
    for site, ox in zip(model.sites, model.ox, strict=True):
        ox_errors.append(pick.choose(f"ox.{site}", 1, 1, "none is published", ox))
        if ox.any() and ox_errors[-1].origin != "yours":
            pick.notes[
                "OX is held fixed: Table 3.5 asks for its range but gives none. Give your own."
            ] = None
    carbon = swds.ddocm(model.waste * model.shares, model.doc, model.docf, model.mcf)
    return SiteDraws(
        potential=swds.ch4_potential(carbon, model.f),
        errors=[
            [[*errors, mcf(c, i)] for i, errors in enumerate(by_stream)]
            for c in range(len(model.sites))
        ],
        k=model.k,
        k_errors=k_errors,
        composition=composition,
        shares=shares,
        taken=taken,
        ox=model.ox,
        ox_errors=ox_errors,
        method=model.method,
        delay_months=model.delay_months,
    )


def _carbon(model: Landfills, i: int, default_of: DefaultOf, pick: Chooser) -> list[Range]:
    """The errors of one stream's DOC and DOCf."""
    stream, row = model.streams[i], default_of("doc", model.streams[i])
    if row and stream not in ("bulk", "industrial"):
        doc = pick.like(f"doc.{stream}", row, fraction=model.doc[i])
    else:
        doc = pick.tabled(f"doc.{stream}", "doc", "default" if row else "measured", model.doc[i])
    row, alias = default_of("docf", stream), f"docf.{stream}"
    if row:
        name = "docf" if row.item == "bulk" else f"docf.{row.item}"
        return [doc, pick.like(name, row, fraction=model.docf[i], alias=alias)]
    twins = [
        j
        for j, s in enumerate(model.streams)
        if not default_of("docf", s) and (model.docf[j] == model.docf[i]).all()
    ]
    name = "docf" if len(twins) == len(model.streams) else f"docf.{model.streams[twins[0]]}"
    return [doc, pick.tabled(name, "docf", "measured", model.docf[i], alias)]


def _mcf(name: str, site: str, values: np.ndarray, row: Default | None, pick: Chooser) -> Range:
    """A value of the user's takes the range of its class, or else of the default nearest to it."""
    own = row is None or (values != row.value).any()
    if row is None or own:
        classes = [r for r in defaults.select("mcf") if r.item != "uncategorised" or site == r.item]
        row = min(classes, key=lambda r: (r.item != site, abs(r.value - values[-1])))
    return pick.like(name, row, own=bool(own), fraction=values)
