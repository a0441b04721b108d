"""The calculation for one source of wastewater: domestic, or one industry.

It runs on the years of an inventory, and on the draws of Monte Carlo in one year. So the last axis
of every array is either of those. An input that differs between pathways has them on its first.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from wasteguide.inventory.origins import Path, Used
from wasteguide.methods import biological, wastewater
from wasteguide.methods.swds import part_of
from wasteguide.methods.validate import Array


@dataclass(frozen=True, eq=False, kw_only=True)
class Model:
    """Checked inputs. Masses are in Gg, and what does not apply has no effect by its default."""

    #: Whether sludge and recovery come off the total of all pathways, and not off their own.
    pooled: bool
    #: By pathway, as (pathways, 1): whether its recovery is of digester gas, which the factor of
    #: Table 4.1 has subtracted already.
    is_net: Any = False
    shares: Any  #: by pathway

    organics: Any  #: before the factor I
    industrial: Any = 1.0  #: by pathway
    septage: Any = 0.0  #: by pathway
    bo: Any
    mcf: Any  #: by pathway
    sludge: Any = 0.0  #: by pathway: the organics in it
    emptied: Any = 0.0  #: by pathway
    sludge_mass: Any = 0.0  #: by pathway: dry
    digested: Any = 0.0  #: by pathway
    digester_mcf: Any = 0.0  #: in 2006
    digester_factor: Any = 0.0  #: in 2019: g/kg of dry sludge
    flared: Any = 0.0  #: by pathway
    energy: Any = 0.0  #: by pathway
    organics_removed: Any = 1.0  #: by pathway
    to_water: Any = 1.0  #: by pathway
    discharge_mcf: Any = 0.0

    nitrogen: Any = 0.0  #: before the factor for industry
    industrial_protein: Any = 1.0  #: by pathway, in 2019; and in 2006 for all people
    n2o_factor: Any = 0.0  #: by pathway
    nitrogen_removed: Any = 0.0  #: by pathway
    effluent_factor: Any = 0.0
    #: Only for 2006, in which the nitrogen of all people reaches water, whatever their pathway.
    is_by_person: bool = False
    sludge_nitrogen: Any = 0.0
    population: Any = 0.0
    advanced: Any = False  #: by pathway, as (pathways, 1): whether Box 6.1 applies
    plant_factor: Any = 0.0

    @cached_property
    def load(self) -> Array:
        """The organics of each pathway. Equation 6.3a."""
        return self.organics * self.shares * self.industrial + self.septage

    @cached_property
    def removed(self) -> Array:
        """The organics removed in each pathway's sludge. Equations 6.3b and 6.3c."""
        return self.sludge + wastewater.septic_sludge(self.load, self.emptied)

    @cached_property
    def in_treatment(self) -> Array:
        """The methane that each pathway generates. Equations 6.1 and 6.4, before recovery."""
        removed = self.removed
        if self.pooled:  # each pathway loses the same part
            removed = part_of(self.load * removed.sum(axis=0), self.load.sum(axis=0))
        sludge = np.minimum(removed, self.load)  # a draw may exceed it
        return wastewater.ch4(self.load, self.mcf, bo=self.bo, sludge=sludge)

    @cached_property
    def in_digesters(self) -> Array:
        """The methane from each pathway's sludge. In 2019 it is what is left after recovery."""
        by_mcf = wastewater.ch4(self.removed * self.digested, self.digester_mcf, bo=self.bo)
        return by_mcf + biological.gas(self.sludge_mass * self.digested, self.digester_factor)

    @cached_property
    def in_effluent(self) -> Array:
        """The methane from each pathway's treated effluent. Equation 6.3d has no factor I."""
        left = wastewater.effluent(self.organics * self.shares, self.organics_removed)
        return wastewater.ch4(left * self.to_water, self.discharge_mcf, bo=self.bo)

    @cached_property
    def generated_and_recovered(self) -> tuple[Array, Array]:
        """The methane that can be recovered, and what is: by pathway, or one row if pooled."""
        generated = self.in_treatment + self.in_digesters
        recovered = np.where(self.is_net, 0, self.flared + self.energy) + np.zeros_like(self.shares)
        if self.pooled:
            return generated.sum(axis=0, keepdims=True), recovered.sum(axis=0, keepdims=True)
        return generated, recovered

    @property
    def ch4(self) -> Array:
        """All the methane emitted."""
        generated, recovered = self.generated_and_recovered
        return np.maximum(generated - recovered, 0).sum(axis=0) + self.in_effluent.sum(axis=0)

    @cached_property
    def n2o_in_plants(self) -> Array:
        """Nitrous oxide from treatment. Equations 6.9 and 6.11."""
        if self.is_by_person:
            served = np.minimum((self.shares * self.advanced).sum(axis=0), 1)
            factors = self.industrial_protein, self.plant_factor
            return wastewater.advanced_plants(self.population, served, *factors)
        treated = self.nitrogen * self.shares * self.industrial_protein
        return wastewater.n2o(treated, self.n2o_factor).sum(axis=0)

    @cached_property
    def effluent_nitrogen(self) -> Array:
        """The nitrogen that reaches water. Equations 6.8 and 6.14. In 2006 it may be negative."""
        if self.is_by_person:
            in_plants = self.n2o_in_plants / wastewater.N2O_PER_N
            return self.nitrogen * self.industrial_protein - self.sludge_nitrogen - in_plants
        load = self.nitrogen * self.shares * self.industrial_protein
        return (wastewater.effluent(load, self.nitrogen_removed) * self.to_water).sum(axis=0)

    @cached_property
    def n2o_in_effluent(self) -> Array:
        """Nitrous oxide from that nitrogen. Equations 6.7 and 6.12."""
        return wastewater.n2o(np.maximum(self.effluent_nitrogen, 0), self.effluent_factor)

    @property
    def n2o(self) -> Array:
        """All the nitrous oxide emitted."""
        return self.n2o_in_plants + self.n2o_in_effluent


@dataclass(frozen=True, eq=False, kw_only=True)
class Source:
    """Domestic wastewater, or one industry's: its model, and the inputs behind that."""

    name: str
    code: str
    path: Path
    pathways: Mapping[str, str]  #: the system of each
    model: Model
    #: The input behind a field of the model, by that field's name: one for each pathway, or None.
    behind: Mapping[str, list[Used | None]]
    on_site: Array | float = 1  #: the share of an industry's wastewater that is in its pathways
    to_sewers: Array | float = 0  #: Gg of an industry's COD that goes to domestic sewers
    has_ch4: bool = True
    has_n2o: bool = True
