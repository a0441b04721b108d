"""The measure that moves people from one pathway of domestic wastewater to another."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from wasteguide.defaults.wastewater import GROUPS, SEPTIC, SYSTEMS
from wasteguide.errors import InputError, check_name
from wasteguide.inventory.categories.wastewater.domestic import PATH
from wasteguide.inventory.categories.wastewater.model import Source
from wasteguide.inventory.national import Inventory
from wasteguide.inventory.scenarios.draft import Draft
from wasteguide.inventory.scenarios.measure import PEOPLE, Moving, because, names, together
from wasteguide.methods import validate
from wasteguide.methods.swds import part_of
from wasteguide.methods.validate import Array

#: The inputs that give the shares in another way than for the whole population.
_OTHER_SHARES = ("groups", "pathways_like", "facilities", "urban_share")
#: A pathway's masses, which fall when its people leave.
_MASSES = ("sludge", "sludge_mass", "flared", "energy", "septage")


@dataclass(frozen=True, kw_only=True)
class Sewers(Moving):
    """A ``share`` of the people of some ``pathways`` get a sewer that leads ``to`` a system.

    The factor I then applies to them. The inventory's sludge and recovery do not grow with them.
    """

    #: A pathway of the inventory, or a system with a sewer, such as ``"aerobic_secondary"``.
    to: str
    #: By default, all the pathways that have no sewer.
    pathways: Sequence[str] = ()
    #: The share of the new users' methane that the system recovers and flares.
    recovered: float = 0

    if_idle = "Name pathways that have people, in 'pathways'."

    def __post_init__(self) -> None:
        super().__post_init__()
        validate.fraction("recovered", self.recovered)

    def takes(self, name: str, system: str) -> bool:
        """Whether people leave this pathway."""
        is_named = name in names(self.pathways) if self.pathways else not SYSTEMS[system].collected
        return is_named and name != self.to

    def check(self, baseline: Inventory) -> None:
        present = _domestic(baseline).pathways
        for name in names(self.pathways):
            check_name("pathway", name, present)
        systems = {name: name for name in SYSTEMS} | dict(present)
        sewered = [name for name, system in systems.items() if SYSTEMS[system].collected]
        check_name("pathway with a sewer", self.to, sewered)

    @classmethod
    def apply(cls, draft: Draft, measures: Mapping[str, Self]) -> None:
        source, why = _domestic(draft.inventory), because(measures)
        before = dict(zip(source.pathways, source.model.shares, strict=True))
        after, kept, arrived = dict(before), {}, dict[str, Array]()
        for pathway, system in source.pathways.items():
            takers = {n: m for n, m in measures.items() if m.takes(pathway, system)}
            shares = {name: measure.shares(draft.years) for name, measure in takers.items()}
            kept[pathway] = 1 - together(shares, f"the people of {pathway}", draft.years)
            after[pathway] = after[pathway] - before[pathway] * (1 - kept[pathway])
            for name, share in shares.items():
                moved, to = before[pathway] * share, takers[name].to
                after[to], arrived[name] = after.get(to, 0) + moved, arrived.get(name, 0) + moved
                draft.record(name, PEOPLE, moved * source.model.population)
        for path in [path for path in draft.inputs if path[:2] == PATH]:
            if path[2] in _OTHER_SHARES or (path[2] == "pathways" and path[-1] in GROUPS):
                del draft.inputs[path]
        for pathway, share in after.items():
            draft.put((*PATH, "pathways", pathway, "share"), np.clip(share, 0, 1), why)
        _reduce_masses(draft, source, kept, why)
        if flaring := {name: share for name, share in arrived.items() if measures[name].recovered}:
            _flare(draft, measures, flaring)


def _domestic(inventory: Inventory) -> Source:
    for source in inventory.results.discharged:
        if source.path == PATH:
            return source
    raise InputError("the inventory has no domestic wastewater. Give its population and pathways.")


def _reduce_masses(draft: Draft, source: Source, kept: Mapping[str, Array], why: str) -> None:
    """A pathway that loses people has less sludge and less gas. So has what empties the tanks."""
    is_septic = [system in SEPTIC for system in source.pathways.values()]
    removed = source.model.removed[is_septic]
    gone = (removed * (1 - np.array([*kept.values()])[is_septic])).sum(axis=0)
    septage = 1 - part_of(gone, removed.sum(axis=0))
    for pathway, part in kept.items():
        receives = draft.values((*PATH, "pathways", pathway, "septage")).any()
        for name in _MASSES:
            path = (*PATH, "pathways", pathway, name)
            factor = part * septage if name == "septage" else part
            if receives and name != "septage":  # its load also falls with the septage
                load = source.model.load[list(kept).index(pathway)]
                lost = draft.values((*path[:-1], "septage")) * (1 - septage)
                factor = part * (1 - part_of(lost, load))
            if path in draft.inputs and (factor < 1).any():
                draft.put(path, draft.values(path) * factor, why)
                if name.startswith("sludge"):
                    draft.warnings.append(
                        f"{pathway}: less sludge is removed, but the sludge in 5.A, 5.B and 5.C "
                        "remains the same. To reduce the sludge in those categories, add a Change."
                    )


def _flare(draft: Draft, measures: Mapping[str, Sewers], arrived: Mapping[str, Array]) -> None:
    """The new users have their part of the methane that the pathway generates."""
    draft.rebuild()
    source = _domestic(draft.inventory)
    for row, pathway in enumerate(source.pathways):
        shares = [
            s * measures[n].recovered for n, s in arrived.items() if measures[n].to == pathway
        ]
        if shares:
            path, model = (*PATH, "pathways", pathway, "flared"), source.model
            more = model.in_treatment[row] * part_of(np.sum(shares, axis=0), model.shares[row])
            draft.put(path, draft.values(path) + more, because(arrived))
