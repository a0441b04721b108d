"""Measures at the disposal sites: another class of site, and the recovery of gas."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, Self

import numpy as np

from wasteguide import defaults
from wasteguide.errors import InputError, check_name
from wasteguide.inventory.categories.disposal.inputs import Site
from wasteguide.inventory.categories.disposal.recovery import USES
from wasteguide.inventory.national import Inventory
from wasteguide.inventory.origins import Path
from wasteguide.inventory.scenarios.draft import Draft
from wasteguide.inventory.scenarios.measure import (
    METHANE,
    WASTE,
    OfSolidWaste,
    because,
    names,
    quoted,
    together,
)
from wasteguide.methods.swds import part_of
from wasteguide.methods.validate import ROUNDING

MANAGED = "managed_anaerobic"


@dataclass(frozen=True, kw_only=True)
class CloseDumps(OfSolidWaste):
    """A ``share`` of the new waste of some ``sites`` goes ``to`` another class of site.

    The old waste stays, and continues to emit. Fires at the dumps fall with their new waste.
    """

    share: float = 1
    to: str = MANAGED
    #: By default, the unmanaged and the uncategorised classes.
    sites: Sequence[str] = ()
    #: Whether a class that is new to a region has a cover that oxidises methane (Table 3.2).
    covered: bool = False

    if_idle = "Name the classes of site that receive waste now, in 'sites'."

    def closes(self, site: str) -> bool:
        """Whether waste leaves this class."""
        is_named = site in names(self.sites) if self.sites else defaults.category(site) != "5.A.1"
        return is_named and site != self.to

    def check(self, baseline: Inventory) -> None:
        super().check(baseline)
        for site in (self.to, *names(self.sites)):
            check_name("class of site", site, defaults.sites(edition=baseline.edition))

    @classmethod
    def apply(cls, draft: Draft, measures: Mapping[str, Self]) -> None:
        for name, region in draft.inventory.regions.items():
            if not (here := {n: m for n, m in measures.items() if m.acts_in(name)}):
                continue
            model, path = draft.inventory.results.landfills[name], ("regions", name, "sites")
            is_apart = any(site.industrial_share is not None for site in region.sites.values())
            keys, alone = ("share", "industrial_share")[: 1 + is_apart], len(model.sites) == 1
            before = {
                site: np.array([draft.values((*path, site, key), alone) for key in keys])
                for site in model.sites
            }
            after = dict(before)
            received = (model.waste * model.shares).sum(axis=1) + model.inert
            for site, mass in zip(model.sites, received, strict=True):
                shares = {n: m.shares(draft.years) for n, m in here.items() if m.closes(site)}
                total = together(shares, f"the waste of {site} sites in {name}", draft.years)
                after[site] = after[site] - before[site] * total
                for measure, share in shares.items():
                    to = here[measure].to
                    after[to] = after.get(to, 0) + before[site] * share
                    draft.record(measure, WASTE, mass * share)
            for site, rows in after.items():
                for key, row in zip(keys, rows, strict=True):
                    draft.put((*path, site, key), np.clip(row, 0, 1), because(here))
                openers = {n: m for n, m in here.items() if m.to == site}
                _cover(draft, (*path, site), region.sites.get(site), openers)
            for stream in (s for s, given in region.streams.items() if given.mcf is not None):
                draft.warnings.append(
                    f"{name}: the stream '{stream}' has its own MCF, so it keeps that value in "
                    "the new class of site. Remove that MCF, or give it a Change."
                )


def _cover(draft: Draft, path: Path, site: Site | None, openers: Mapping[str, CloseDumps]) -> None:
    """A new class takes its cover from the measures. An old class keeps its own."""
    covers = {measure.covered for measure in openers.values()}
    if site is None and len(covers) > 1:
        raise InputError(
            f"{quoted(openers)} open {path[-1]} sites with and without a cover. A class has one "
            "OX, so give these measures the same value of 'covered'."
        )
    if site is None and True in covers:
        draft.inputs[*path, "covered"] = True
    elif site and True in covers and not site.covered and site.ox is None:
        draft.warnings.append(
            f"{path[1]}: the {path[-1]} sites exist already and have no cover, so 'covered' has "
            "no effect. To cover them all, give their ox a Change."
        )


@dataclass(frozen=True, kw_only=True)
class GasCapture(OfSolidWaste):
    """A ``share`` of the methane that some ``sites`` generate, and do not yet recover, is burned.

    The wells take gas from old and new waste alike.
    """

    #: By default, the managed classes.
    sites: Sequence[str] = ()
    use: Literal["flared", "energy"] = "flared"

    if_idle = (
        "No methane is generated at this measure's classes of site, which are the managed classes "
        "unless you name others in 'sites'. Name the classes, or add CloseDumps."
    )

    def reaches(self, site: str) -> bool:
        """Whether this class gets wells."""
        return site in names(self.sites) if self.sites else defaults.category(site) == "5.A.1"

    def check(self, baseline: Inventory) -> None:
        super().check(baseline)
        check_name("use", self.use, USES)
        for site in names(self.sites):
            check_name("class of site", site, defaults.sites(edition=baseline.edition))

    @classmethod
    def apply(cls, draft: Draft, measures: Mapping[str, Self]) -> None:
        results = draft.inventory.results
        for region, model in results.landfills.items():
            here = {name: m for name, m in measures.items() if m.acts_in(region)}
            generated = model.emissions().ch4_generated
            free = np.maximum(generated - sum(results.recovery(region, use) for use in USES), 0)
            for site, made, left in zip(model.sites, generated, free, strict=True):
                shares = {n: m.shares(draft.years) for n, m in here.items() if m.reaches(site)}
                together(shares, f"the methane of {site} sites in {region}", draft.years)
                for name, share in shares.items():
                    place = draft.new_record(("regions", region, "recovery"), f"{name}: {site}")
                    use = here[name].use
                    settings = {"amount": 1, "basis": "collection", "site": site, "use": use}
                    draft.inputs.update({(*place, key): v for key, v in settings.items()})
                    efficiency = share * part_of(left, made)
                    draft.put((*place, "efficiency"), efficiency, because({name: here[name]}))
                    draft.record(name, METHANE, share * left)
                    if use == "energy":
                        draft.notes.append(
                            f"{name}: the gases of the engines, and the fuel that they replace, "
                            "belong to the Energy sector."
                        )


def set_recovery_aside(draft: Draft) -> None:
    """Recovery is checked against generation, so it waits until the generation is known."""
    paths = [path for path in draft.inputs if path[0] == "regions" and path[2] == "recovery"]
    draft.waiting = {path: draft.inputs.pop(path) for path in paths}


def restore_recovery(draft: Draft, baseline: Inventory, changed: Collection[Path]) -> None:
    """Existing wells recover less in proportion if their sites generate less, but never more.

    :param changed: inputs whose values the user chose. Their records stay as they are.
    """
    draft.inputs.update(draft.waiting)
    old, new = baseline.results, draft.inventory.results
    for region, records in old.recovered.items():
        if not records:
            continue
        was, now = old.landfills[region], new.landfills[region]
        before = was.emissions().ch4_generated
        after = now.emissions().ch4_generated[[now.sites.index(site) for site in was.sites]]
        lost = part_of(np.maximum(before - after, 0), before)
        for name, item in records.items():
            path = ("regions", region, "recovery", name)
            fall = part_of((item.ch4 * lost).sum(axis=0), item.ch4.sum(axis=0))
            is_chosen = any(other[:4] == path for other in changed)
            if item.record.basis == "collection" or is_chosen or not (fall > ROUNDING).any():
                continue
            amount = old.used[*path, "amount"]
            draft.put(
                amount.path, amount.values * (1 - fall), "Scenario: less methane is generated"
            )
            draft.notes.append(
                f"{region}: the recovery in '{name}' decreases in proportion to the methane that "
                "its sites generate."
            )
