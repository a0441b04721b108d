"""An estimate as text: for a terminal, as CSV, or as JSON."""

import json
import math
import textwrap
from typing import TYPE_CHECKING

import pandas as pd

from wasteguide.inventory.estimate import Estimate, Parameter
from wasteguide.methods import decay

if TYPE_CHECKING:
    from wasteguide.uncertainty import Simulation


def as_csv(table: pd.DataFrame) -> str:
    """A row a year, in full precision."""
    return table.to_csv(lineterminator="\n")


def csv_file(table: pd.DataFrame) -> bytes:
    """The same as a file."""
    return encoded(as_csv(table))


def encoded(text: str) -> bytes:
    """The bytes of a CSV file. Excel needs a byte order mark to read letters such as é."""
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def as_json(table: pd.DataFrame) -> str:
    """A list with an object a year, in full precision."""
    rows = table.reset_index().to_dict("records")
    return "[\n" + ",\n".join(f"  {json.dumps(row)}" for row in rows) + "\n]\n"


def as_table(table: pd.DataFrame) -> str:
    """Aligned columns under their units. The largest value keeps four digits or more."""
    largest = float(table.to_numpy().max())
    decimals = min(max(3 - math.floor(math.log10(largest)), 1), 12) if largest else 1
    columns = [["", "year", "", *map(str, table.index)]]
    for name in table.columns:
        quantity, _, stream = name.partition(".")
        gas, _, what = quantity.partition("_")
        title = ["from", stream] if stream else [gas.replace("ch4", "CH4"), what]
        title = what.split("_") if "_" in what else title
        unit = "Gg CH4" if gas == "ch4" else "Gg C"
        columns.append([*title, unit, *(f"{value:.{decimals}f}" for value in table[name])])
    return aligned(columns)


def aligned(columns: list[list[str]]) -> str:
    """Columns of text, side by side."""
    padded = [[text.rjust(max(map(len, column))) for text in column] for column in columns]
    return "".join("  ".join(row).rstrip() + "\n" for row in zip(*padded, strict=True))


FORMATS = {"table": as_table, "csv": as_csv, "json": as_json}


def assumptions(estimate: Estimate) -> str:
    """The method, each parameter with its source, the notes and the warnings."""
    inputs = estimate.inputs
    has_delay = inputs.method in decay.METHODS_WITH_DELAY
    delay = f", with a delay of {inputs.delay_months:g} months" if has_delay else ""
    lines = [f"Method {inputs.method}{delay}."]
    for heading, published in (("Defaults used:", True), ("Your values:", False)):
        groups: dict[tuple[str, str], list[Parameter]] = {}
        for parameter in estimate.parameters.values():
            if (parameter.default is not None) == published:
                groups.setdefault((parameter.name, parameter.source), []).append(parameter)
        lines += [heading] if groups else []
        for (name, source), group in groups.items():
            text = f"  {name:<5}{_values(group, len(inputs.streams))} ({source})"
            lines += textwrap.wrap(text, 100, subsequent_indent=" " * 7, break_on_hyphens=False)
    lines += [f"Note: {note}" for note in estimate.notes]
    lines += [f"To review: {finding}" for finding in estimate.findings]
    lines += [f"Warning: {warning}" for warning in estimate.warnings]
    return "\n".join(lines) + "\n"


def _values(group: list[Parameter], streams: int) -> str:
    values = [f"{p.value:g}" if isinstance(p.value, float) else "by year" for p in group]
    first = group[0]
    if len(set(values)) == 1 and (first.stream is None or len(group) == streams > 1):
        text = values[0]
    else:
        text = ", ".join(f"{p.stream} {value}" for p, value in zip(group, values, strict=True))
    if first.default and first.name == "k":
        return f"{text} per year, {first.default.case}"
    if first.default and first.name in ("mcf", "ox"):
        return f"{text}, for {first.default.item} sites"
    return text


def with_interval(table: pd.DataFrame, column: str, level: pd.DataFrame) -> pd.DataFrame:
    """A copy with the 95% interval of one column beside it."""
    table, place = table.copy(), list(table).index(column) + 1
    for end in ("high", "low"):
        table.insert(place, f"{column}_{end}", level[end])
    return table


def ranges(simulation: "Simulation") -> str:
    """The ranges behind an interval, and what happened in the draws."""
    table = simulation.ranges
    width = max(map(len, table.index), default=0)
    lines = [
        f"95% interval from {simulation.draws:,} draws, seed {simulation.seed}, correlation "
        f"{simulation.correlation:g}. Ranges, as multiples of the value:"
    ]
    lines += [
        f"  {n:<{width}}  {low:.2f} to {high:.2f} ({why})"
        for n, low, high, why in table.itertuples()
    ]
    return "\n".join([*lines, *(f"Note: {note}" for note in simulation.notes)]) + "\n"
