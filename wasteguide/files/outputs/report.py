"""report.html: one page that holds the results and all that they rest on."""

import math
from importlib.resources import files
from numbers import Integral
from typing import Any

import jinja2
import numpy as np
import pandas as pd

import wasteguide
from wasteguide.files.inventories import Loaded
from wasteguide.files.outputs.charts import chart
from wasteguide.files.workbook.layout import in_words
from wasteguide.inventory import Inventory, Results
from wasteguide.inventory.categories import CATEGORIES
from wasteguide.inventory.categories.interface import Breakdown
from wasteguide.inventory.ranges import Z95
from wasteguide.inventory.results import NOTATION_KEYS
from wasteguide.inventory.review.checks import Check
from wasteguide.inventory.review.recalculation import Recalculation
from wasteguide.inventory.review.reporting_tables import not_estimated, reporting_tables
from wasteguide.uncertainty import Simulation, approach_1
from wasteguide.uncertainty.simulation import INTERVAL

BASE_YEAR = 1990
#: Error propagation needs a standard deviation below 0.3 of the mean (Volume 1, Section 3.2.3.1).
APPROACH_1_LIMIT = 0.3 * Z95


def number(value: Any) -> str:
    """A cell of a table: four significant digits, and no exponent."""
    if isinstance(value, str | Integral):
        return str(value)
    if not math.isfinite(value):
        return "–"
    decimals = min(max(3 - math.floor(math.log10(abs(value))), 0), 9) if value else 0
    return f"{round(value, decimals) + 0.0:,.{decimals}f}".replace("-", "−")


def _with_subscripts(text: str) -> str:
    return text.replace("CH4", "CH₄").replace("CO2", "CO₂").replace("N2O", "N₂O")


def gases(inventory: Inventory) -> dict[str, tuple[str, pd.Series]]:
    """Each gas that a category emits, by its name in a simulation: a title, and Gg by year."""
    found = {}
    for category in CATEGORIES:
        table = inventory.results.emissions(category)
        for gas, quantity in category.gases.items():
            if table[f"{gas}_emitted"].any():
                found[quantity] = f"{category.code} {gas.upper()}", table[f"{gas}_emitted"]
    return found


def _by_category(results: Results) -> Breakdown | None:
    """The total and its parts, if it has more than one."""
    parts = pd.DataFrame({f"{c.code} {c.title}": results.emissions(c)["co2e"] for c in CATEGORIES})
    if (parts := parts.loc[:, parts.any()]).shape[1] < 2:
        return None
    total = parts.sum(axis=1).to_frame("Total")
    return Breakdown("Emissions by category", "Gg CO₂e a year", total, parts)


def _time_series(inventory: Inventory) -> pd.DataFrame:
    columns: dict[str, pd.Series] = {}
    for category in (c for c in CATEGORIES if c.series and len(c.sources(inventory.results))):
        table = category.by_year(inventory.results)
        columns |= {title: table[name] for name, title in category.series.items()}
    columns |= {f"{title} emitted (Gg)": values for title, values in gases(inventory).values()}
    return pd.DataFrame(columns)


def _uncertainty(inventory: Inventory, simulation: Simulation, base: int) -> dict[str, Any]:
    year, total = inventory.year, inventory.results.total["co2e"]
    central = {
        name: (f"{title} (Gg)", values) for name, (title, values) in gases(inventory).items()
    }
    rows = {
        title: [values[year], *np.percentile(simulation.samples(year, name), INTERVAL)]
        for name, (title, values) in (central | {"co2e": ("All gases (Gg CO2e)", total)}).items()
    }
    if total[base] and base < year:
        trend = 100 * simulation.trend(base, year, "co2e")
        change = 100 * (total[year] / total[base] - 1)
        rows[f"Change since {base} (%)"] = [change, trend["low"], trend["high"]]
    ranges = simulation.ranges.set_axis(["Low (multiple)", "High (multiple)", "Origin"], axis=1)
    ranges.insert(
        2,
        "Share of the spread (%)",
        (100 * simulation.ranking(year, "co2e")).round().astype(int),
    )
    return {
        "intervals": pd.DataFrame(rows, ["Estimate", "Low (2.5%)", "High (97.5%)"]).T,
        "ranges": ranges.sort_values("Share of the spread (%)", ascending=False),
        "fan": chart(
            "All gases, with their 95% interval",
            "Gg CO₂e a year",
            lines=total.to_frame("Estimate"),
            band=simulation.level("co2e"),
        ),
        "total": total,
    }


def _approach_1(inventory: Inventory, base: int) -> dict[str, Any] | None:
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
    rows = found.rows.round(9).rename(index=_with_subscripts)
    table = pd.DataFrame({title: rows[name] * scale for name, (title, scale) in columns.items()})
    return {
        "of_level": table.iloc[:, :6],
        "of_trend": table.iloc[:, 6:],
        "level": 100 * found.level,
        "trend": None if math.isnan(found.trend) else 100 * found.trend,
        "correlated": found.activity_correlated,
        "is_rough": (rows["combined"] > APPROACH_1_LIMIT).any(),
    }


def report(
    loaded: Loaded,
    simulation: Simulation,
    checks: list[Check],
    earlier: tuple[Loaded, Recalculation] | None = None,
) -> str:
    """The page. It loads nothing, and every text in it is escaped."""
    inventory = loaded.inventory
    results, year = inventory.results, inventory.year
    base = (
        BASE_YEAR
        if inventory.first_year < BASE_YEAR < year
        else min(inventory.first_year + 1, year)
    )
    breakdowns = filter(None, [_by_category(results), *(c.breakdown(results) for c in CATEGORIES)])
    context = {
        "inventory": inventory,
        "results": results,
        "loaded": loaded,
        "year": year,
        "base": base,
        "version": wasteguide.__version__,
        "simulation": simulation,
        "checks": checks,
        "warnings": loaded.all_warnings(checks),
        "categories": CATEGORIES,
        "gases": list(gases(inventory).values()),
        "tables": reporting_tables(inventory, year),
        "not_estimated": not_estimated(inventory),
        "keys": NOTATION_KEYS,
        "series": _time_series(inventory),
        "charts": [chart(b.title, b.unit, lines=b.lines, stack=b.stack) for b in breakdowns],
        "approach_1": _approach_1(inventory, base),
        **_uncertainty(inventory, simulation, base),
    }
    if earlier:
        both = (
            earlier[1].table[["new", "old"]].set_axis(["This inventory", "The earlier one"], axis=1)
        )
        context |= {
            "old": earlier[0],
            "change": earlier[1],
            "both": chart("Before and after", "Gg CO₂e a year", lines=both),
        }
    environment = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True
    )
    environment.filters.update(number=number, in_words=in_words, formulas=_with_subscripts)
    return environment.from_string(
        (files(__package__) / "report.html").read_text(encoding="utf-8")
    ).render(context)
