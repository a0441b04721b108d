"""Every source of an inventory, with the range of each input: what both approaches start from."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from wasteguide.errors import InputError, check_name
from wasteguide.inventory import Inventory, Uncertainty
from wasteguide.inventory.categories import CATEGORIES
from wasteguide.inventory.categories.disposal.draws import SiteDraws
from wasteguide.inventory.chooser import Chooser
from wasteguide.inventory.estimate import RANGE_NAMES, Estimate
from wasteguide.inventory.ranges import Draw, YearlySource
from wasteguide.inventory.results import warming_potential
from wasteguide.inventory.series import spans
from wasteguide.methods.validate import Array
from wasteguide.moved import keep_old_names

Quality = str | Mapping[str, str] | None
Ranges = Mapping[str, tuple[float, float]] | None


@dataclass(frozen=True, eq=False)
class Plan:
    """All that a simulation needs."""

    years: np.ndarray
    gwp: str
    regions: list[SiteDraws]  #: decay links their years, so all years are computed together
    plants: list[YearlySource]  #: all other sources, which are computed a year at a time


def plan(subject: Inventory | Estimate, pick: Chooser) -> Plan:
    """Give every input its range. An estimate from a table has an inventory like any other."""
    if isinstance(subject, Estimate):
        assert subject.inventory, "An estimate is made by the function estimate."
        subject, pick.shorter = subject.inventory, RANGE_NAMES
    pick.years, pick.year = range(int(subject.first_year), int(subject.last_year) + 1), subject.year
    sources = [source for category in CATEGORIES for source in category.ranges(subject, pick)]
    pick.finish()
    return Plan(
        subject.results.years,
        subject.gwp,
        [source for source in sources if isinstance(source, SiteDraws)],
        [source for source in sources if not isinstance(source, SiteDraws)],
    )


def position(years: np.ndarray, year: int | None) -> int:
    """The place of a year among the years. With none, the last."""
    if year is not None and year not in years:
        raise InputError(f"The results cover {spans(years)}, and not {year}.")
    return -1 if year is None else int(year - years[0])


def quantity_in_draws(model: Plan, swds: Array, draw: Draw, at: int, quantity: str) -> Array:
    """One gas of one category, or ``"co2e"``, in the year at this position."""
    gases = {name: gas for category in CATEGORIES for gas, name in category.gases.items()}
    check_name("quantity", quantity, [*gases, "co2e"])
    if quantity == "swds":
        return swds
    masses = dict.fromkeys(gases, np.zeros_like(swds)) | {"swds": swds}
    for source in model.plants:
        for name, mass in zip(source.quantities, source.emitted(draw, at), strict=True):
            masses[name] = masses[name] + mass
    if quantity != "co2e":
        return masses[quantity]
    return np.sum(
        [masses[n] * warming_potential(gas, model.gwp) for n, gas in gases.items()], axis=0
    )


def chooser_for(
    subject: Inventory | Estimate,
    quality: Quality = None,
    ranges: Ranges = None,
    correlation: float | None = None,
    measured: Iterable[str] = (),
) -> Chooser:
    """An inventory may carry what its compiler knows of its errors. The arguments come first."""
    own = subject.uncertainty if isinstance(subject, Inventory) else Uncertainty()
    names = [measured] if isinstance(measured, str) else measured
    return Chooser(
        quality if isinstance(quality, str) else {**own.quality, **(quality or {})},
        {**own.ranges, **(ranges or {})},
        correlation=own.correlation if correlation is None else correlation,
        measured={**own.measured, **dict.fromkeys(names, True)},
    )


keep_old_names(__name__)
