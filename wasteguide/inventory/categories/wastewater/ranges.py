"""Which error goes with which input of wastewater, and its gases in many draws at once."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, replace
from math import prod
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from wasteguide import defaults
from wasteguide.inventory.categories.wastewater.model import Model, Source
from wasteguide.inventory.chooser import Chooser
from wasteguide.inventory.origins import Used
from wasteguide.inventory.ranges import Draw, Range, in_year
from wasteguide.methods.swds import exceeds, part_of
from wasteguide.methods.validate import Array
from wasteguide.methods.wastewater import MOST_ADDED, MOST_BO

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory
    from wasteguide.inventory.results import Results

GASES = {"ch4": "wastewater_ch4", "n2o": "wastewater_n2o"}
#: The errors that Tables 6.7, 6.10, 6.11 and 6.13 list under activity data.
ACTIVITY_DATA = (
    "population", "bod", "pathways", "industrial_bod", "sludge_removed", "sludge_factor", "emptied",
    "wastewater_recovery", "protein", "protein_nitrogen", "non_consumed", "industrial_protein",
    "nitrogen_removed", "production", "industrial_organics", "industrial_nitrogen",
)  # fmt: skip
#: For each field of a model that has the range of its default: the name of its error.
_LIKE_DEFAULT = {
    "bo": "bo",
    "mcf": "wastewater_mcf",
    "discharge_mcf": "wastewater_mcf",
    "digester_mcf": "wastewater_mcf",
    "digester_factor": "sludge_digestion",
    "industrial": "industrial_bod",
    "emptied": "emptied",
    "organics_removed": "organics_removed",
    "industrial_protein": "industrial_protein",
    "n2o_factor": "wastewater_n2o",
    "effluent_factor": "wastewater_n2o",
    "plant_factor": "wastewater_n2o",
    "nitrogen_removed": "nitrogen_removed",
}
_FRACTIONS = (
    "mcf",
    "discharge_mcf",
    "digester_mcf",
    "emptied",
    "organics_removed",
    "nitrogen_removed",
)
#: What a draw may not go beyond.
_LIMITS = {
    **dict.fromkeys((*_FRACTIONS, "n2o_factor", "effluent_factor"), (0, 1)),
    **dict.fromkeys(("industrial", "industrial_protein"), (1, MOST_ADDED)),
    "bo": (0, MOST_BO),
}


class Varied(NamedTuple):
    """The errors of one input."""

    errors: Sequence[Range] = ()
    #: For a default of zero: the high end of its range, which no multiple of zero would reach.
    from_zero: float = 0

    def drawn(self, value: Array, draw: Draw, year: int) -> Array:
        """The value of the year at this position, in every draw."""
        multiple = prod(in_year(error, draw, year) for error in self.errors)
        return self.from_zero * np.maximum(multiple - 1, 0) if self.from_zero else value * multiple


@dataclass(frozen=True, eq=False)
class WastewaterDraws:
    """One source: its model, and for each uncertain field the errors of each pathway."""

    model: Model
    varied: Mapping[str, Sequence[Varied]]
    quantities = tuple(GASES.values())

    def _in_year(self, draw: Draw, year: int) -> Model:
        values: dict[str, Any] = {
            field.name: value[..., [year]]
            for field in fields(Model)
            if isinstance(value := getattr(self.model, field.name), np.ndarray)
            and value.dtype != bool
        }
        whole = values["shares"].sum(axis=0)
        for name, errors in self.varied.items():
            pairs = zip(errors, np.atleast_2d(values[name]), strict=True)
            rows = np.array(
                np.broadcast_arrays(*(e.drawn(value, draw, year) for e, value in pairs))
            )
            rows = np.clip(rows, *_LIMITS[name]) if name in _LIMITS else rows
            values[name] = rows if values[name].ndim == 2 else rows[0]
        total = values["shares"].sum(axis=0)  # each person still has one pathway
        values["shares"] = part_of(values["shares"] * whole, total)
        return replace(self.model, **values)

    def emitted(self, draw: Draw, year: int) -> tuple[Array, Array]:
        """Methane and nitrous oxide in the year at this position."""
        model = self._in_year(draw, year)
        return model.ch4, model.n2o

    def capped(self, draw: Draw) -> np.ndarray | bool:
        """Where recovery exceeds generation, as (years, draws)."""
        recovered = self.model.generated_and_recovered[1].sum(axis=0)
        if not recovered.any():
            return False
        rows = {}
        for year in np.flatnonzero(recovered).tolist():
            generated, taken = self._in_year(draw, year).generated_and_recovered
            rows[year] = exceeds(taken, generated).any(axis=0)
        return np.array(np.broadcast_arrays(*(rows.get(y, False) for y in range(len(recovered)))))


def with_ranges(source: Source, results: "Results", pick: Chooser) -> WastewaterDraws:
    """One source, with the range of each input. Sources that use one default share its error."""
    behind = dict(source.behind)
    if not source.has_n2o:
        del behind["effluent_factor"]
    if np.all(source.model.organics_removed == 1):
        del behind["discharge_mcf"]
    varied = {
        field: [_like_default(name, used, field in _FRACTIONS, pick) for used in behind[field]]
        for field, name in _LIKE_DEFAULT.items()
        if any(behind.get(field, ()))
    }
    loads = _domestic_loads if source.code == "5.D.1" else _industrial_loads
    varied |= {field: [Varied(errors)] for field, errors in loads(source, results, pick).items()}
    if len(source.pathways) > 1:
        quality = "good_records" if pick.qualities.get("pathways") == "good" else "judgement"
        row = defaults.lookup("domestic_uncertainty", "pathway", quality)
        prefix = "pathways." + f"{source.name}." * (source.code != "5.D.1")
        varied["shares"] = [
            Varied([pick.multiples(prefix + name, row, is_activity=True)])
            for name in source.pathways
        ]
    if any(behind["sludge"]):
        rows = defaults.select("sludge_uncertainty", edition="2019")
        mass, factor = map(pick.multiples, ("sludge_removed", "sludge_factor"), rows)
        varied["sludge_mass"] = [Varied([mass])] * len(source.pathways)
        varied["sludge"] = [
            Varied([mass, factor] if used and used.path[-1] == "sludge_mass" else [mass])
            for used in behind["sludge"]
        ]
    if np.any(source.model.flared + source.model.energy):
        meter = pick.tabled(f"wastewater_recovery.{source.name}", "recovery", "metered")
        varied["flared"] = varied["energy"] = [Varied([meter])] * len(source.pathways)
    return WastewaterDraws(source.model, varied)


def misprinted_range(inventory: "Inventory") -> list[str]:
    """What a reader of the report must know, if the 2006 range of the effluent factor is in use."""
    name, row = f"{GASES['n2o']}.discharge", defaults.lookup("wastewater_n2o", "discharge")
    is_replaced = {name, GASES["n2o"]} & inventory.uncertainty.ranges.keys()
    if is_replaced or not any(source.model.is_by_person for source in inventory.results.discharged):
        return []
    return [
        f"IPCC Table 6.11 gives an upper limit of {row.high:g} for the N2O factor of effluent, and "
        "the intervals use this limit. The limit is probably a misprint: IPCC Table 11.3 of Volume "
        "4 gives one tenth of it. It makes the interval of the total much wider. To replace it, "
        f"give a range for {name}."
    ]


def _like_default(name: str, used: Used | None, is_fraction: bool, pick: Chooser) -> Varied:
    """The range of an input's default. A value of the user's borrows it."""
    if used is None:
        return Varied()
    row, fraction = used.usual, used.values if is_fraction else None
    if name in ("bo", "wastewater_mcf", "wastewater_n2o") or name.endswith("_removed"):
        name += "." + (row.item if row else used.path[2])
    if row and row.low is not None and row.high is not None and row.low < row.high:
        if row.value:
            # Two defaults of 2019 lie outside their own range, which is widened to hold them.
            wide = replace(row, low=min(row.low, row.value), high=max(row.high, row.value))
            return Varied([pick.like(name, wide, own=not used.published, fraction=fraction)])
        if used.published:
            origin = f"{row.source}: the default is 0, and the upper limit is {row.high:g}"
            error = pick.choose(name, 1, 2, origin)
            return Varied([error], row.high)
    if not used.values.any() or not name.startswith("wastewater_"):
        return Varied()
    judged = defaults.lookup("industrial_n2o_uncertainty", "n2o_factor", edition="2019")
    if is_fraction:
        judged = defaults.lookup("domestic_uncertainty", "mcf", "untreated")
    return Varied([pick.multiples(name, judged, fraction=fraction)])


def _domestic_loads(source: Source, results: "Results", pick: Chooser) -> dict[str, list[Range]]:
    def activity(name: str, table: str = "domestic_uncertainty") -> Range:
        return pick.multiples(name, defaults.lookup(table, name), is_activity=True)

    people = activity("population")
    found = {"population": [people]}
    found["organics"] = [
        people,
        pick.multiples("bod", defaults.lookup("domestic_uncertainty", "bod")),
    ]
    if source.has_n2o:
        found["nitrogen"] = [people, activity("protein", "nitrogen_uncertainty")]
        for name in ("protein_nitrogen", "non_consumed"):
            found["nitrogen"] += _like_default(name, results.used[*source.path, name], False, pick)[
                0
            ]
    return found


def _industrial_loads(source: Source, results: "Results", pick: Chooser) -> dict[str, list[Range]]:
    def error(name: str, row: defaults.Default) -> Range:
        return pick.multiples(f"{name}.{source.name}", row, is_activity=name == "production")

    production = error("production", defaults.lookup("industrial_uncertainty", "production"))
    found = {"organics": [production]}
    if (*source.path, "cod") in results.used:
        row = defaults.lookup("industrial_uncertainty", "organics_per_tonne")
        found["organics"].append(error("industrial_organics", row))
    if source.has_n2o:
        row = defaults.lookup("industrial_n2o_uncertainty", "nitrogen_per_tonne", edition="2019")
        found["nitrogen"] = [production, error("industrial_nitrogen", row)]
    return found
