"""Which error goes with which input of a treatment, and its emissions in many draws at once."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import prod

import numpy as np

from wasteguide import defaults
from wasteguide.inventory.categories.biological.treatments import Treated
from wasteguide.inventory.chooser import Chooser
from wasteguide.inventory.origins import Path, Used
from wasteguide.inventory.ranges import Draw, Error, Range, in_year
from wasteguide.methods import biological
from wasteguide.methods.swds import part_of
from wasteguide.methods.validate import Array

GASES = {"ch4": "biological_ch4", "n2o": "biological_n2o"}
_LEAKAGE = defaults.lookup("leakage", "digestion")
_MOST = _LEAKAGE.high or 1


def _product(errors: Sequence[Error], draw: Draw, year: int) -> Array:
    return np.prod([in_year(error, draw, year) for error in errors], axis=0)


@dataclass(frozen=True, eq=False)
class Plant:
    """One biological treatment: its gases and recovery by year, each with its errors."""

    ch4: Array
    n2o: Array
    recovered: Array
    treated_errors: Sequence[Error]
    ch4_error: Range
    n2o_error: Range
    recovery_error: Range
    quantities = tuple(GASES.values())

    def emitted(self, draw: Draw, year: int) -> tuple[Array, Array]:
        """Methane and nitrous oxide in the year at this position."""
        treated = _product(self.treated_errors, draw, year)
        ch4 = self.ch4[year] * treated * in_year(self.ch4_error, draw, year)
        ch4 = np.maximum(ch4 - self.recovered[year] * draw(self.recovery_error), 0)
        return ch4, self.n2o[year] * treated * draw(self.n2o_error)

    def capped(self, draw: Draw) -> np.ndarray | bool:
        """Where recovery exceeds generation, as (years, draws)."""
        if not self.recovered.any():
            return False
        made = self.ch4[:, None] * prod(
            e.drawn(draw) for e in [*self.treated_errors, self.ch4_error]
        )
        return self.recovered[:, None] * draw(self.recovery_error) > made


@dataclass(frozen=True, eq=False)
class Digester:
    """A plant whose methane generated is known. What is uncertain is the share that escapes."""

    generated: Array
    leakage: Array
    n2o: Array
    generated_errors: Sequence[Error]
    leakage_error: Range
    n2o_errors: Sequence[Error]
    quantities = tuple(GASES.values())

    def emitted(self, draw: Draw, year: int) -> tuple[Array, Array]:
        """Methane and nitrous oxide in the year at this position."""
        multiple = in_year(self.leakage_error, draw, year)
        # No multiple of zero reaches the upper end, so there the draws above 1 are stretched.
        share = (
            self.leakage[year] * multiple
            if self.leakage[year]
            else _MOST * np.maximum(multiple - 1, 0)
        )
        return (
            self.generated[year] * _product(self.generated_errors, draw, year) * share,
            self.n2o[year] * _product(self.n2o_errors, draw, year),
        )

    def capped(self, draw: Draw) -> bool:
        """Never: the leakage is a share."""
        return False


def _treated_errors(item: Treated, used: Mapping[Path, Used], pick: Chooser) -> list[Error]:
    name, region = item.path[-1], item.path[:2]
    if given := used.get((*item.path, "treated")) or used.get(item.path):
        return [pick.data(f"treated.{name}", given)]
    # A share of the municipal waste, so it has the error of that waste too.
    municipal = (*region, "municipal")
    share = used.get((*municipal, "default_composting")) if name == "composted" else None
    amount = used.get((*municipal, "generated")) or used.get((*municipal, "per_person"))
    is_default = bool(share and share.default)
    return [pick.activity(f"treated.{name}", is_default=is_default), pick.data("waste", amount)]


def with_ranges(
    item: Treated, used: Mapping[Path, Used], factors: str, pick: Chooser
) -> Plant | Digester:
    """One treatment, with the range of each input."""
    kind, name = item.record.kind, item.path[-1]

    def error(gas: str) -> Range:
        row = defaults.treatment_factor(kind, gas, item.record.basis, factors)
        given = used.get((*item.path, f"{gas}_factor"))
        own = not (given and given.published)
        if own and (kind, gas) == ("digestion", "ch4") and row.high:
            # Ten times the default is what a plant can leak, but ten times a high factor is not.
            high = np.clip(row.high / np.maximum(item.ch4_factor, 1e-9), 2, row.high / row.value)
            origin = f"as for the default in {row.range_source}"
            return pick.choose(f"{gas}_factor.{kind}", 0, high, origin)
        return pick.like(f"{gas}_factor.{kind}", row, own=own)

    treated, recovered = _treated_errors(item, used, pick), item.flared + item.energy
    meter = Range("", 1, 1)
    if recovered.any():
        meter = pick.tabled(f"recovery.{name}", "recovery", "metered")
    # With the user's own range for their factor, Equation 4.1 is drawn as it stands.
    has_range = {"ch4_factor", f"ch4_factor.{kind}"} & set(pick.overrides)
    is_by_factor = item.record.ch4_factor is not None and item.leakage is None
    if item.generated is None or (is_by_factor and has_range):
        made = biological.gas(item.treated, item.ch4_factor)
        return Plant(made, item.n2o, recovered, treated, error("ch4"), error("n2o"), meter)
    leakage = part_of(item.ch4, item.generated)
    leakage[leakage < 1e-9] = 0
    # A plant that leaks more than Section 4.1 expects has that section's width on each side.
    low, high = np.maximum(leakage - _MOST, 0), np.clip(2 * leakage, _MOST, leakage + _MOST)
    low, high = np.array([low, high]) / np.where(leakage > 0, leakage, _MOST / 2)
    origin = f"{_LEAKAGE.source}: 0 to {_MOST:.0%} of the methane generated" + (
        ", widened because this plant has a high leakage" * bool(leakage.max() > _MOST / 2 + 1e-9)
    )
    if not recovered.any() and (given := used.get((*item.path, "generated"))):
        size: list[Error] = [pick.data(f"treated.{name}", given)]
    else:
        size = [meter] if recovered.any() else treated
    escapes = pick.choose(f"leakage.{name}", low, high, origin, leakage)
    return Digester(item.generated, leakage, item.n2o, size, escapes, [*treated, error("n2o")])
