"""The report's comparison with what the country and its region reported to the UNFCCC."""

import math
from typing import Any

import pandas as pd

from wasteguide.defaults import population, reported
from wasteguide.defaults.countries import Country
from wasteguide.defaults.reported import Key
from wasteguide.files.outputs.charts import WIDTH, chart, spread_chart
from wasteguide.files.outputs.report_text import with_subscripts
from wasteguide.inventory import Inventory
from wasteguide.inventory.results import warming_potential
from wasteguide.inventory.starter import comparison as against

_OURS, _THEIRS = "This inventory", "The country's last report"
_FIRST_REPORTED = 1990


def comparison(inventory: Inventory, country: Country) -> dict[str, Any]:
    """Charts and tables, by category and gas."""
    ours, domestic = inventory.results.by_gas, against.is_domestic_only(inventory)
    charts, rows = [], {}
    for key in against.KEYS:
        code, theirs = against.as_reported(country.iso3, key, domestic=domestic)
        if not theirs:
            continue
        last, series = max(theirs), ours.get(key, pd.Series(dtype=float))
        value = series.get(last, math.nan) if key in ours else "NE"
        ratio = math.nan if isinstance(value, str) else value / theirs[last]
        rows[_name((code, key[1]))] = last, theirs[last], value, ratio
        if key in ours:
            years = pd.RangeIndex(_FIRST_REPORTED, max(inventory.year, last) + 1)
            line = series.reindex(years).dropna().to_frame(_OURS)
            dots = pd.Series(theirs, name=f"Reported, {code}").filter(line.index)
            if len(dots):
                charts.append(
                    chart(_name(key), "Gg per year", lines=line, dots=dots, width=WIDTH // 2)
                )
    heads = ["Last year reported", "Reported (Gg)", f"{_OURS} (Gg)", "Ratio (estimated ÷ reported)"]
    return {
        "source": reported.SOURCE,
        "region": country.subregion,
        "charts": charts,
        "table": pd.DataFrame.from_dict(rows, orient="index", columns=heads),
        **_per_person(inventory, country, ours),
    }


def _name(key: Key) -> str:
    return "Total" if key == against.TOTAL else with_subscripts(f"{key[0]} {key[1].upper()}")


def _per_person(
    inventory: Inventory, country: Country, ours: dict[Key, pd.Series]
) -> dict[str, Any]:
    year, gwp, domestic = inventory.year, inventory.gwp, against.is_domestic_only(inventory)
    co2e = {key: gg[year] * warming_potential(key[1], gwp) for key, gg in ours.items()}
    co2e[against.TOTAL] = sum(co2e.values())
    rows = {}
    for key, gg in co2e.items() if year in population.people(country.iso3) else ():
        if spread := against.in_region(country.subregion, key, gwp, domestic=domestic):
            theirs = against.latest(country.iso3, key, gwp, domestic=domestic)
            rows[_name(key)] = {
                _OURS: against.per_person(country.iso3, year, gg),
                _THEIRS: theirs[1] if theirs else math.nan,
                **spread._asdict(),
            }
    table = pd.DataFrame.from_dict(rows, orient="index")
    if table.empty:
        return {"per_person": table}
    picture = spread_chart(
        f"Emissions per person: {country.name} and {country.subregion}",
        "kg CO₂e per person per year, on a logarithmic scale",
        table[["low", "median", "high"]],
        table[[_OURS, _THEIRS]].dropna(axis=1, how="all"),
    )
    heads = {
        _OURS: f"{_OURS}, {year}",
        _THEIRS: _THEIRS,
        "median": "Median of the region",
        "low": "Lowest",
        "high": "Highest",
    }
    shown = table[list(heads)].rename(columns=heads).add_suffix(" (kg CO2e)")
    return {"per_person": shown.assign(Parties=table["parties"]), "spread": picture}
