"""Measures that take municipal waste from the sites to another destination."""

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from wasteguide.defaults import burning as published
from wasteguide.errors import InputError, check_name, listed
from wasteguide.inventory.categories.biological.treatments import CATEGORIES as TREATMENTS
from wasteguide.inventory.categories.burning.passed_on import Masses, added, as_shares
from wasteguide.inventory.categories.disposal.inputs import ALL, MATERIALS, NON_DEGRADABLE, Stream
from wasteguide.inventory.national import Inventory
from wasteguide.inventory.scenarios.deposits import (
    COMPONENTS,
    change_deposits,
    deposited,
    fix_default_composting,
)
from wasteguide.inventory.scenarios.draft import Draft
from wasteguide.inventory.scenarios.measure import WASTE, OfSolidWaste, because, names, together
from wasteguide.methods import validate

RECYCLING = "recycling"
INCINERATORS = tuple(name for name in published.PRACTICES if name != published.OPEN)
DESTINATIONS = (*TREATMENTS, RECYCLING, *INCINERATORS)


@dataclass(frozen=True, kw_only=True)
class _Diversion(OfSolidWaste):
    if_idle = "Name materials that reach the sites. Waste of unknown composition is 'bulk'."

    @abstractmethod
    def destinations(self) -> dict[str, str]:
        """By component."""

    def check(self, baseline: Inventory) -> None:
        super().check(baseline)
        destinations = self.destinations()
        for component, to in destinations.items():
            check_name("material", component, COMPONENTS)
            check_name("destination", to, DESTINATIONS)
            if to in INCINERATORS:
                published.check_practice(to, baseline.edition)
        for name in filter(self.acts_in, baseline.regions):
            present = [c for c, mass in deposited(Draft(baseline), name).items() if mass.any()]
            self._check_region(baseline, name, {c: destinations.get(c, "") for c in present})

    def _check_region(self, baseline: Inventory, name: str, destinations: dict[str, str]) -> None:
        if unfit := [c for c in NON_DEGRADABLE if destinations.get(c) in TREATMENTS]:
            raise InputError(
                f"composting and digestion cannot treat {listed(unfit)}. Name only materials that "
                "decay, or give these materials another destination."
            )
        if destinations.get("bulk") in INCINERATORS:
            raise InputError(
                f"the fossil carbon in the bulk waste of {name} is not known, so it cannot be "
                "burned. Give the deposits by material."
            )
        has_one_doc = baseline.regions[name].streams.get("bulk", Stream()).doc is not None
        is_partial = any(destinations.values()) and not all(destinations.values())
        if baseline.option == "bulk" and has_one_doc and is_partial:
            raise InputError(
                f"all the waste of {name} has one DOC, which would not change when a material is "
                "diverted. Remove the DOC of 'bulk', or use the option 'composition'."
            )

    @classmethod
    def apply(cls, draft: Draft, measures: Mapping[str, Self]) -> None:
        fix_default_composting(draft)
        arriving: dict[tuple[str, str], list[tuple[str, np.ndarray]]] = {}
        for region in draft.inventory.regions:
            here = {name: m for name, m in measures.items() if m.acts_in(region)}
            change: Masses = {}
            for component, mass in deposited(draft, region).items():
                takers = {n: m for n, m in here.items() if component in m.destinations()}
                shares = {name: measure.shares(draft.years) for name, measure in takers.items()}
                what = f"the {component} waste of {region}"
                change[component] = -mass * together(shares, what, draft.years)
                for name, share in shares.items():
                    key = (name, takers[name].destinations()[component])
                    arriving.setdefault(key, []).append((component, mass * share))
                if component == "bulk" and mass[-1] and here and not takers:
                    draft.warnings.append(
                        f"{region}: no measure diverts waste from the stream 'bulk', because its "
                        "composition is not known. Give the deposits by material, or name 'bulk'."
                    )
            change_deposits(draft, region, change, because(here))
        for (name, to), parts in arriving.items():
            masses = {c: mass for c, mass in added(parts).items() if mass.any()}
            if masses:
                draft.record(name, WASTE, np.sum([*masses.values()], axis=0))
                measures[name]._deliver(draft, name, to, masses)

    def _deliver(self, draft: Draft, name: str, to: str, masses: Masses) -> None:
        """Count the waste where it arrives."""
        if to == RECYCLING:
            draft.notes.append(
                f"{name}: recycling emits nothing in the waste sector. Its use of energy, and the "
                "materials that it replaces, belong to other sectors."
            )
            return
        place = draft.new_record(("treatments",), f"{name}: {to}")
        draft.inputs[*place, "kind"] = to
        draft.put((*place, "treated"), np.sum([*masses.values()], axis=0), because({name: self}))
        draft.notes.append(
            f"{name}: {to} has the default factors of IPCC Table 4.1. No residue returns to the "
            "sites."
        )


@dataclass(frozen=True, kw_only=True)
class Composting(_Diversion):
    """A ``share`` of the ``materials`` that would reach the sites is composted (5.B.1)."""

    materials: Sequence[str] = ("food", "garden")

    def destinations(self) -> dict[str, str]:
        return dict.fromkeys(names(self.materials), "composting")


@dataclass(frozen=True, kw_only=True)
class LandfillBan(_Diversion):
    """Materials may no longer reach the sites. ``share`` is the part for which the ban is obeyed.

    It acts on what composting leaves, and only on municipal waste.
    """

    #: By material, or for ``"all"`` the others: ``"composting"``, ``"digestion"``,
    #: ``"recycling"``, or a kind of incinerator such as ``"continuous_stoker"``.
    to: Mapping[str, str]
    share: float = 1
    #: For an incinerator: the share that is burned with energy recovery.
    energy_share: float | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if not isinstance(self.to, Mapping) or not self.to:
            raise InputError(
                "The banned waste requires a destination. Give each material its destination: "
                f"to={{'food': 'composting', 'paper': 'recycling'}}. The materials that decay are "
                f"{listed(MATERIALS)}."
            )
        burns = any(to in INCINERATORS for to in self.to.values())
        if burns and self.energy_share is None:
            raise InputError(
                "Give energy_share, the share that is burned with energy recovery, or give 0. "
                "The gases of that share belong to the Energy sector."
            )
        if self.energy_share is not None:
            validate.fraction("energy_share", self.energy_share)

    def destinations(self) -> dict[str, str]:
        rest = dict.fromkeys(COMPONENTS, self.to[ALL]) if ALL in self.to else {}
        return rest | {material: to for material, to in self.to.items() if material != ALL}

    def _deliver(self, draft: Draft, name: str, to: str, masses: Masses) -> None:
        if to not in INCINERATORS:
            return super()._deliver(draft, name, to, masses)
        total, why = np.sum([*masses.values()], axis=0), because({name: self})
        place = draft.new_record(("burning",), f"{name}: {to}")
        settings = {"waste": "municipal", "practice": to, "energy_share": self.energy_share}
        draft.inputs.update({(*place, key): value for key, value in settings.items()})
        draft.put((*place, "burned"), total, why)
        years, burns = draft.years, total > 0
        for component, share in as_shares({"plastics": 0 * total} | masses).items():
            whole = np.interp(years, years[burns], share[burns])  # they sum to 1 in every year
            draft.put((*place, "composition", component), whole, why)
        if "other" in masses and "plastics" not in masses and "plastics" in self.destinations():
            draft.warnings.append(
                f"{name}: the waste has no share of plastics, which produce most of the fossil "
                "CO2. The CO2 from its incineration is therefore probably much too low. Give the "
                "share of plastics."
            )
        if self.energy_share:
            draft.warnings.append(
                f"{name}: the gases of waste that is burned with energy recovery belong to the "
                "Energy sector, and are not in these totals. Add these gases before you report the "
                "difference as a reduction."
            )
        return None
