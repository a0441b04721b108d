"""One industry's wastewater in an inventory, as checked arrays."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from wasteguide import defaults
from wasteguide.defaults import wastewater as published
from wasteguide.defaults.wastewater import INDUSTRIAL_SYSTEMS, INDUSTRIES
from wasteguide.errors import suggest
from wasteguide.inventory.categories.wastewater.columns import (
    BO,
    ROOT,
    Columns,
    refuse_excess,
    whole,
)
from wasteguide.inventory.categories.wastewater.domestic import treat_nitrogen
from wasteguide.inventory.categories.wastewater.inputs import Industry
from wasteguide.inventory.categories.wastewater.model import Source
from wasteguide.inventory.origins import FRACTION, Ledger, Path, Used
from wasteguide.methods import wastewater
from wasteguide.methods.swds import part_of
from wasteguide.methods.validate import Array

CONCENTRATION = "kg/m3"
_ONLY_2019 = ("organics_removed", "nitrogen", "nitrogen_removed", "n2o_factor")


def resolve(
    name: str, given: Industry, waters: Mapping[str, Used], ledger: Ledger, edition: str
) -> Source | None:
    """Check the inputs, and fill in the defaults. None if there is a problem."""
    before, columns, path = (
        len(ledger.problems),
        Columns(ledger, edition),
        (*ROOT, "industries", name),
    )
    if given.kind and not ledger.choice((*path, "kind"), given.kind, INDUSTRIES):
        return None
    loads = _loads(given.kind or name, given, path, columns)
    bo = columns.take((*path, "bo"), given, BO, partial(defaults.lookup, "bo", "cod"))
    shares, on_site, to_sewer = _shares(given, path, ledger)
    for number, (system, share) in enumerate(shares.items()):
        columns.add("shares", share)
        _methane(given, system, path, waters, columns)
        if "nitrogen" in loads:
            treat_nitrogen(given, system, path, (*path, system), columns)
        units = {"sludge": "Gg COD", "sludge_mass": "Gg", "flared": "Gg CH4", "energy": "Gg CH4"}
        for field, unit in units.items():  # they are pooled, so the first pathway holds them all
            values = columns.optional((*path, field), given, unit) if not number else 0
            columns.add(field, values, () if number else (*path, field))
    if len(ledger.problems) > before:
        return None
    _say_what_is_left_out(given, shares, path, columns)
    columns.set("organics", loads.get("organics", 0) * on_site)
    columns.set("nitrogen", loads.get("nitrogen", 0) * on_site)
    columns.set("bo", bo, (*path, "bo"))
    for field, used in waters.items():
        columns.set(field, used.values, used.path)
    model = columns.model(pooled=True)
    refuse_excess(model, [path] * len(shares), ledger, "COD")
    return Source(
        name=name,
        code="5.D.2",
        path=path,
        pathways={system: system for system in shares},
        model=model,
        behind=columns.behind,
        on_site=on_site,
        to_sewers=loads.get("organics", 0) * to_sewer,
        has_ch4="organics" in loads,
        has_n2o="nitrogen" in loads,
    )


def _loads(kind: str, given: Industry, path: Path, columns: Columns) -> dict[str, Array]:
    """The Gg of ``"organics"`` and of ``"nitrogen"``, if each can be estimated."""
    ledger, is_2019, loads = columns.ledger, columns.edition == "2019", {}
    rows = {"cod": defaults.select("cod")}
    if is_2019:
        rows["nitrogen"] = defaults.select("total_nitrogen", edition="2019")
    printed = {name: row for name, table in rows.items() for row in table if row.item == kind}
    if given.organics is not None:
        loads["organics"] = columns.take((*path, "organics"), given, "Gg COD")
        columns.unused(path, given, ["cod"], "you give the total organics")
        del rows["cod"]
    wanted = [name for name in rows if name in printed or getattr(given, name) is not None]
    if given.organics is not None and given.production is None and given.nitrogen is None:
        wanted = []
    if loads and not wanted:
        columns.unused(path, given, ["production", "outflow"], "you give the total organics")
    if not wanted and not loads:
        place = (*path, "cod" if kind in INDUSTRIES else "kind")
        fix = f" Or choose the kind of industry. {suggest(kind, INDUSTRIES)}" * (
            kind not in INDUSTRIES
        )
        ledger.refuse(place, f"there is no default for '{kind}'. Give its COD.{fix}")
    if wanted:
        outflow = partial(published.outflow, kind, columns.edition) if kind in INDUSTRIES else None
        volume = [
            columns.take((*path, "production"), given, "t"),
            columns.take((*path, "outflow"), given, "m3/t", outflow),
        ]
    for name in wanted:
        default = partial(printed.__getitem__, name) if name in printed else None
        inputs = [*volume, columns.take((*path, name), given, CONCENTRATION, default)]
        load = wastewater.industrial_load(*inputs) if np.isfinite(inputs).all() else inputs[-1]
        loads["organics" if name == "cod" else name] = load
    if loads and "organics" not in loads:
        ledger.note(
            (*path, "cod"),
            "IPCC Table 6.9 gives no COD for this industry, so its CH4 is not estimated.",
        )
    if loads and is_2019 and "nitrogen" not in loads:
        ledger.note(
            (*path, "nitrogen"),
            "the N2O of this industry is not estimated. The estimate requires the production, the "
            "wastewater and its nitrogen.",
        )
    return loads


def _shares(given: Industry, path: Path, ledger: Ledger) -> tuple[dict[str, Array], Array, Array]:
    """Each system's part of the wastewater on site; and the shares on site and in sewers."""
    place = (*path, "shares")
    names = [n for n in given.shares if ledger.choice((*place, n), n, INDUSTRIAL_SYSTEMS)]
    if not given.shares and given.to_sewer is None:
        ledger.refuse(
            place, "give the share of the wastewater in each system. The shares must sum to 1."
        )
    rows = [ledger.take((*place, name), given.shares[name], FRACTION) for name in names]
    sewer = np.zeros(len(ledger.years))
    if given.to_sewer is not None:
        sewer = ledger.take((*path, "to_sewer"), given.to_sewer, FRACTION)
    if not names:  # a model needs one pathway, even if all goes to the sewers
        names, rows = ["discharge"], [0 * sewer]
    rest = (
        "No emissions are estimated for the remaining wastewater. Give its system, or the share "
        "sent to domestic sewers."
    )
    *shares, sewer = whole(np.array([*rows, sewer]), place, ledger, "the shares", rest)
    on_site = np.sum(shares, axis=0)
    return dict(zip(names, part_of(shares, on_site), strict=True)), on_site, sewer


def _methane(
    given: Industry, system: str, path: Path, waters: Mapping[str, Used], columns: Columns
) -> None:
    if given.mcf is not None:
        columns.add("mcf", columns.take((*path, "mcf"), given, FRACTION), (*path, "mcf"))
    elif system == "discharge":
        columns.add("mcf", waters["discharge_mcf"].values, waters["discharge_mcf"].path)
    else:
        row = partial(published.mcf, system, columns.edition, industrial=True)
        place = (*path, system, "mcf")
        columns.add("mcf", columns.take(place, given, FRACTION, row), place)
    has_effluent = columns.edition == "2019" and system != "discharge"
    place = (*path, "organics_removed")
    removed = columns.optional(place, given, FRACTION, 1) if has_effluent else 1
    columns.add("organics_removed", removed, place * has_effluent)


def _say_what_is_left_out(
    given: Industry, shares: Mapping[str, Array], path: Path, columns: Columns
) -> None:
    if columns.edition != "2019":
        columns.unused(path, given, _ONLY_2019, "only the 2019 edition uses it")
    elif given.organics_removed is None and shares.keys() - {"discharge"}:
        columns.ledger.note(
            (*path, "organics_removed"),
            "this input has no default for industry, so the CH4 from treated effluent is not "
            "estimated.",
        )
    if given.sludge_mass is not None and given.sludge is None:
        columns.ledger.note(
            (*path, "sludge_mass"),
            "this mass is used only in the balance of sludge. To subtract the sludge, give its "
            "COD.",
        )
