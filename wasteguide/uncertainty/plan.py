"""Every source of an inventory, with the range of each of its inputs."""

from dataclasses import dataclass

import numpy as np

from wasteguide.inventory import Inventory
from wasteguide.inventory.categories import CATEGORIES
from wasteguide.inventory.categories.disposal.draws import SiteDraws
from wasteguide.inventory.chooser import Chooser
from wasteguide.inventory.estimate import RANGE_NAMES, Estimate
from wasteguide.inventory.ranges import YearlySource
from wasteguide.moved import keep_old_names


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


keep_old_names(__name__)
