"""An inventory's Approach 1 table (Volume 1, Table 3.2), with a row for each category and gas."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from wasteguide.errors import InputError
from wasteguide.inventory import Inventory
from wasteguide.inventory.categories import CATEGORIES
from wasteguide.inventory.ranges import ACTIVITY
from wasteguide.inventory.results import warming_potential
from wasteguide.inventory.series import spans
from wasteguide.methods import approach_1 as method
from wasteguide.uncertainty.plan import chooser_for, plan
from wasteguide.uncertainty.propagation import error_terms

#: The errors that count as those of the activity data. All others are those of the emission factor.
_ACTIVITY_DATA = (*ACTIVITY, "filled", *(name for c in CATEGORIES for name in c.activity_data))


@dataclass(frozen=True, eq=False)
class Approach1:
    """Uncertainties are fractions. A trend of 0.05 is 5 percentage points."""

    #: ``base`` and ``latest`` in Gg CO2e; the uncertainties ``activity`` and ``factor``; and the
    #: columns of :class:`wasteguide.methods.approach_1.Table`. With no trend, its columns are NaN.
    rows: pd.DataFrame
    level: float
    trend: float
    activity_correlated: bool


def approach_1(inventory: Inventory, base: int, year: int | None = None) -> Approach1:
    """The table for the trend from ``base`` to ``year``, which by default is the reporting year.

    Error propagation gives each row's two uncertainties. As in the Guidelines, an asymmetric range
    counts with its larger side, and the factors have the same error in both years. The activity
    data have it only if their correlation is set to 1.
    """
    results, year = inventory.results, inventory.year if year is None else year
    for wanted in {base, year} - set(results.years.tolist()):
        raise InputError(f"The results cover {spans(results.years)}, and not {wanted}.")
    emissions, asked = {}, []
    for category in CATEGORIES:
        table = results.emissions(category)
        for gas, quantity in category.gases.items():
            co2e = table[f"{gas}_emitted"] * warming_potential(gas, inventory.gwp)
            if co2e[base] or co2e[year]:
                emissions[f"{category.code} {gas.upper()}"] = co2e[base], co2e[year]
                asked.append(((year if co2e[year] else base) - results.years[0], quantity))
    rows = pd.DataFrame(emissions, ["base", "latest"], dtype=float).T.rename_axis("category")
    if not rows["latest"].any():
        raise InputError(f"Nothing is emitted in {year}, so the emission has no relative error.")
    pick = chooser_for(inventory)
    squares = []
    for terms in error_terms(plan(inventory, pick), pick.chosen, asked, np.max):
        assert terms is not None
        of_activity = np.array([n.partition(".")[0] in _ACTIVITY_DATA for n in terms.index], bool)
        squares.append([(terms[of_activity] ** 2).sum(), (terms[~of_activity] ** 2).sum()])
    rows[["activity", "factor"]] = np.sqrt(squares)
    has_trend, correlated = base < year and rows["base"].any(), pick.correlation == 1
    found = method.table(
        rows["base" if has_trend else "latest"],
        rows["latest"],
        rows["activity"],
        rows["factor"],
        activity_correlated=correlated,
    )
    rows = rows.assign(**vars(found), trend_variance=found.trend_variance)
    if not has_trend:
        rows.loc[:, "type_a":] = np.nan
    return Approach1(rows, found.level, found.trend if has_trend else np.nan, correlated)
