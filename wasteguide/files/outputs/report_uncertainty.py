"""The report's tables of uncertainty, and the data to collect first."""

import math
from typing import Any

import numpy as np
import pandas as pd

from wasteguide.files.outputs.charts import chart
from wasteguide.files.outputs.report_text import gases, with_subscripts
from wasteguide.inventory import Inventory
from wasteguide.inventory.ranges import Z95
from wasteguide.inventory.starter.priorities import priorities
from wasteguide.uncertainty import Simulation, approach_1
from wasteguide.uncertainty.simulation import INTERVAL

#: Error propagation needs a standard deviation below 0.3 of the mean (Volume 1, Section 3.2.3.1).
APPROACH_1_LIMIT = 0.3 * Z95
_SHARE = "Share of the spread (%)"


def monte_carlo(inventory: Inventory, simulation: Simulation, base: int) -> dict[str, Any]:
    """The intervals, the ranges behind them, and which data would narrow them most."""
    year, total = inventory.year, inventory.results.total["co2e"]
    central = {name: (title, "Gg", values) for name, (title, values) in gases(inventory).items()}
    central["co2e"] = "All gases", "Gg CO2e", total
    has_trend = bool(total[base]) and base < year
    rows = {
        f"{title}{suffix} ({unit})": [
            values[at],
            *np.percentile(simulation.samples(at, name), INTERVAL),
        ]
        for at, suffix in [(year, ""), *[(base, f" in {base}")] * has_trend]
        for name, (title, unit, values) in central.items()
    }
    if has_trend:
        trend = 100 * simulation.trend(base, year, "co2e")
        change = 100 * (total[year] / total[base] - 1)
        rows[f"Change since {base} (%)"] = [change, trend["low"], trend["high"]]
    ranges = simulation.ranges.set_axis(["Low (multiple)", "High (multiple)", "Origin"], axis=1)
    shares = simulation.ranking(year, "co2e")
    ranges.insert(2, _SHARE, (100 * shares).round().astype(int))
    work = priorities(shares)
    work = pd.DataFrame({_SHARE: (100 * work["share"]).round().astype(int), "How": work["how"]})
    return {
        "intervals": pd.DataFrame(rows, ["Estimate", "Low (2.5%)", "High (97.5%)"]).T,
        "ranges": ranges.sort_values(_SHARE, ascending=False),
        "priorities": work[work[_SHARE] > 0],
        "fan": chart(
            "All gases, with their 95% interval",
            "Gg CO₂e per year",
            lines=total.to_frame("Estimate"),
            band=simulation.level("co2e"),
        ),
        "total": total,
    }


def error_propagation(inventory: Inventory, base: int) -> dict[str, Any] | None:
    """Volume 1, Table 3.2, in two parts that fit the page: the level and the trend."""
    year = inventory.year
    if not inventory.results.total["co2e"][year]:
        return None
    found = approach_1(inventory, base)
    columns = {
        "base": (f"Emissions in {base} (Gg CO2e)", 1),
        "latest": (f"Emissions in {year} (Gg CO2e)", 1),
        "activity": ("Uncertainty of the activity data (%)", 100),
        "factor": ("Uncertainty of the emission factor (%)", 100),
        "combined": ("Combined uncertainty (%)", 100),
        "variance": (f"Contribution to the variance in {year} (%²)", 1e4),
        "type_a": ("Type A sensitivity", 1),
        "type_b": ("Type B sensitivity", 1),
        "trend_from_factor": ("In the trend, from the emission factor (points)", 100),
        "trend_from_activity": ("In the trend, from the activity data (points)", 100),
        "trend_variance": ("Contribution to the variance of the trend (points²)", 1e4),
    }
    rows = found.rows.round(9).rename(index=with_subscripts)
    table = pd.DataFrame({title: rows[name] * scale for name, (title, scale) in columns.items()})
    return {
        "of_level": table.iloc[:, :6],
        "of_trend": table.iloc[:, 6:],
        "level": 100 * found.level,
        "trend": None if math.isnan(found.trend) else 100 * found.trend,
        "correlated": found.activity_correlated,
        "is_rough": (rows["combined"] > APPROACH_1_LIMIT).any(),
    }
