"""report.html: the waste chapter of an inventory document, with all that the results rest on."""

from itertools import count
from typing import Any

import jinja2
import pandas as pd

import wasteguide
from wasteguide.defaults import countries
from wasteguide.files.inventories import Loaded
from wasteguide.files.outputs.charts import chart
from wasteguide.files.outputs.report_categories import CHAPTER, sections
from wasteguide.files.outputs.report_comparison import comparison
from wasteguide.files.outputs.report_text import gases, number, with_subscripts
from wasteguide.files.outputs.report_uncertainty import error_propagation, monte_carlo
from wasteguide.files.workbook.layout import in_words, where
from wasteguide.inventory import Inventory
from wasteguide.inventory.categories import CATEGORIES
from wasteguide.inventory.results import NOTATION_KEYS
from wasteguide.inventory.review.checks import Check
from wasteguide.inventory.review.crt import common_tables
from wasteguide.inventory.review.recalculation import Recalculation
from wasteguide.inventory.review.reporting_tables import not_estimated
from wasteguide.inventory.starter.assumptions import assumptions
from wasteguide.inventory.starter.missing import missing
from wasteguide.uncertainty import Simulation

__all__ = ["BASE_YEAR", "number", "report"]

BASE_YEAR = 1990


def _trend(inventory: Inventory, base: int) -> dict[str, Any]:
    """The total and its parts: a table of every fifth year, and a chart if it has several parts."""
    parts = pd.DataFrame({c: inventory.results.emissions(c)["co2e"] for c in CATEGORIES})
    parts, total = parts.loc[:, parts.any()], parts.sum(axis=1).to_frame("Total")
    years = sorted({base, *range(base + -base % 5, inventory.year, 5), inventory.year})
    table = parts.rename(columns=lambda c: c.code).join(total).add_suffix(" (Gg CO2e)")
    stack = parts.rename(columns=lambda c: f"{c.code} {c.title}")
    picture = chart("Emissions by category", "Gg CO₂e per year", lines=total, stack=stack)
    return {"trend": table.loc[years], "by_category": picture if stack.shape[1] > 1 else None}


def _completeness(inventory: Inventory, sheet: str) -> dict[str, pd.DataFrame]:
    rows = {i.item: (i.number, i.holder, sheet or i.sheet) for i in missing(inventory)}
    heads = ["The number that is needed", "Where to find it", "Sheet"]
    assumed = {
        f"Sheet {sheet or where(path)[0]}, {where(path)[1]}": text[0].upper() + text[1:]
        for path, text in assumptions(inventory).items()
    }
    return {
        "missing": pd.DataFrame.from_dict(rows, orient="index", columns=heads),
        "assumed": pd.Series(assumed, dtype=str).to_frame("What is assumed"),
    }


def _time_series(inventory: Inventory) -> pd.DataFrame:
    columns: dict[str, pd.Series] = {}
    for category in (c for c in CATEGORIES if c.series and len(c.sources(inventory.results))):
        table = category.by_year(inventory.results)
        columns |= {title: table[name] for name, title in category.series.items()}
    columns |= {f"{title} emitted (Gg)": values for title, values in gases(inventory).values()}
    return pd.DataFrame(columns)


def _number_columns(frame: pd.DataFrame) -> list[bool]:
    """Which columns hold numbers. One with a unit in its title may hold notation keys too."""
    return [column.dtype.kind in "fi" or "(" in str(name) for name, column in frame.items()]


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
    country = countries.find(inventory.reporting.country)
    uncertainty = monte_carlo(inventory, simulation, base)
    context = {
        "inventory": inventory,
        "country": country.name if country else "",
        "results": results,
        "loaded": loaded,
        "year": year,
        "base": base,
        "version": wasteguide.__version__,
        "chapter": CHAPTER,
        "next_table": count(1).__next__,
        "simulation": simulation,
        "checks": checks,
        "warnings": loaded.all_warnings(checks),
        "categories": CATEGORIES,
        "gases": list(gases(inventory).values()),
        "tables": common_tables(inventory).frames(year),
        "not_estimated": not_estimated(inventory),
        "keys": NOTATION_KEYS,
        "series": _time_series(inventory),
        "comparison": comparison(inventory, country) if country else None,
        "sections": sections(inventory, base, uncertainty["intervals"], earlier),
        "approach_1": error_propagation(inventory, base),
        **_trend(inventory, base),
        **_completeness(inventory, loaded.data_sheet),
        **uncertainty,
    }
    if earlier:
        both = (
            earlier[1]
            .table[["new", "old"]]
            .set_axis(["This inventory", "The earlier inventory"], axis=1)
        )
        context |= {
            "old": earlier[0],
            "change": earlier[1],
            "both": chart("Earlier and new estimates", "Gg CO₂e per year", lines=both),
        }
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
    )
    environment.filters.update(
        number=number, in_words=in_words, formulas=with_subscripts, number_columns=_number_columns
    )
    return environment.get_template("report.html").render(context)
