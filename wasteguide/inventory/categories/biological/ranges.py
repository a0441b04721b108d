"""Which error goes with which input of a treatment, and its emissions in many draws at once."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import prod

import numpy as np

from wasteguide import defaults
from wasteguide.inventory.categories.biological.treatments import Treated
from wasteguide.inventory.origins import Used
from wasteguide.inventory.ranges import Chooser, Draw, Range
from wasteguide.methods import biological
from wasteguide.methods.validate import Array

GASES = {"ch4": "biological_ch4", "n2o": "biological_n2o"}


@dataclass(frozen=True, eq=False)
class Plant:
    """One biological treatment: its gases and recovery by year, each with its errors."""

    ch4: Array
    n2o: Array
    recovered: Array
    treated_errors: list[Range]
    ch4_error: Range
    n2o_error: Range
    recovery_error: Range
    quantities = tuple(GASES.values())

    def emitted(self, draw: Draw, year: int) -> tuple[Array, Array]:
        """Methane and nitrous oxide in the year at this position."""
        treated = prod(map(draw, self.treated_errors))
        ch4 = self.ch4[year] * treated * draw(self.ch4_error)
        ch4 = np.maximum(ch4 - self.recovered[year] * draw(self.recovery_error), 0)
        return ch4, self.n2o[year] * treated * draw(self.n2o_error)

    def capped(self, draw: Draw) -> np.ndarray | bool:
        """Where recovery exceeds generation, as (years, draws)."""
        if not self.recovered.any():
            return False
        made = self.ch4[:, None] * prod(map(draw, [*self.treated_errors, self.ch4_error]))
        return self.recovered[:, None] * draw(self.recovery_error) > made


def with_ranges(
    item: Treated, used: Mapping[tuple[str, ...], Used], factors: str, pick: Chooser
) -> Plant:
    """One treatment, with the range of each input."""
    kind, name = item.record.kind, item.path[-1]

    def error(gas: str) -> Range:
        row = defaults.treatment_factor(kind, gas, item.record.basis, factors)
        return pick.like(
            f"{gas}_factor.{kind}", row, own=not used[*item.path, f"{gas}_factor"].default
        )

    treated = [pick.activity(f"treated.{name}")]
    if item.path[0] == "regions":  # a share of the municipal waste, so it has that error too
        rate = used.get((*item.path[:2], "municipal", "per_person"))
        treated.append(pick.activity("waste", is_default=bool(rate and rate.default)))
    recovered = item.flared + item.energy
    return Plant(
        ch4=biological.gas(item.treated, item.ch4_factor),
        n2o=item.n2o,
        recovered=recovered,
        treated_errors=treated,
        ch4_error=error("ch4"),
        n2o_error=error("n2o"),
        recovery_error=pick.tabled(f"recovery.{name}", "recovery", "metered")
        if recovered.any()
        else Range("", 1, 1),
    )
