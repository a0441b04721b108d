"""The table of the validation page that compares starting inventories with national reports."""

import pandas as pd

from wasteguide.defaults import EDITIONS, countries, reported
from wasteguide.inventory.starter import starting_inventory
from wasteguide.inventory.starter.comparison import KEYS, ratios
from wasteguide.teaching.widgets.display import pretty_unit

#: We do not know each country's climate. These two give the slowest and the fastest decay.
CLIMATES = ("temperate-dry", "tropical-wet")
_HEADS = ("Category and gas", "Parties", "Median", "Middle half", "Full range", "From 0.5 to 2")


def _two_digits(value: float) -> str:
    return f"{float(f'{value:.2g}'):,.10f}".rstrip("0").rstrip(".")


def _row(name: str, values: pd.Series) -> str:
    low, lower, median, upper, high = map(_two_digits, values.quantile([0, 0.25, 0.5, 0.75, 1]))
    cells = [pretty_unit(name), str(len(values)), median, f"{lower} to {upper}", f"{low} to {high}"]
    return f"| {' | '.join(cells)} | {values.between(0.5, 2).mean():.0%} |"


def starting_ratios() -> str:
    """For each edition, the distribution of estimate over report, by category and gas."""
    parties = [c.iso3 for c in countries.everywhere() if reported.emissions(c.iso3)]
    parts = []
    for edition in EDITIONS:
        tables = {
            climate: ratios(starting_inventory(code, climate, edition) for code in parties)
            for climate in CLIMATES
        }
        lines = [f"| {' | '.join(_HEADS)} |", "|---|" + "--:|" * (len(_HEADS) - 1)]
        for key in KEYS:
            columns = {climate: table[key].dropna() for climate, table in tables.items()}
            is_same = columns[CLIMATES[0]].equals(columns[CLIMATES[1]])
            for climate, values in list(columns.items())[: 1 if is_same else None]:
                name = " ".join(key).upper() + ("" if is_same else f", {climate.replace('-', ' ')}")
                lines += [_row(name, values)] if len(values) else []
        parts += [f"With the defaults of {edition}:", "\n".join(lines)]
    return "\n\n".join(parts)
