"""A Swiss project's emission reductions as text: for a terminal, as CSV, or as JSON."""

import json
import textwrap

import pandas as pd

from wasteguide.files.outputs.text import aligned, as_csv
from wasteguide.methods.swiss_rules import RULES
from wasteguide.projects.reductions import IN_FORCE, TERMS, Project

GAPS_SHOWN = 20
_SIDES = {"ex_ante": "Ex ante", "ex_post": "Ex post"}
# The two lines of a column's title, its unit, and its decimals.
_COLUMNS = {
    "ch4_generated": ("CH4", "generated", "t CH4", 1),
    "gap_hours": ("", "gaps", "h", 0),
    "volume": ("", "gas", "Nm3", 0),
    "flared_share": ("flare", "on", "of CH4", 3),
    "ch4_collected": ("CH4", "collected", "t CH4", 1),
    "ch4_avoided": ("CH4", "avoided", "t CH4", 1),
    **{t: ("+" if t in TERMS[:2] else "-", t.partition("_")[0], "t CO2e", 1) for t in TERMS},
    "reduction": ("=", "reduction", "t CO2e", 1),
}


def _column(head: list[str], values: pd.Series, digits: int) -> list[str]:
    return [*head, *("" if pd.isna(v) else f"{round(v, digits) + 0.0:.{digits}f}" for v in values)]


def as_table(project: Project, table: pd.DataFrame) -> str:
    """The two reductions side by side, then the terms of each, then what they rest on."""
    sides = {side: title for side, title in _SIDES.items() if f"{side}.reduction" in table}
    summary = [["year", "", *map(str, table.index)]]
    summary += [
        _column([title, "t CO2e"], table[f"{side}.reduction"], 1) for side, title in sides.items()
    ]
    parts = [f"{project.name}\n\nEmission reductions\n{aligned(summary)}"]
    for side, title in sides.items():
        rows = table.dropna(subset=f"{side}.reduction")
        columns = [["", "year", "", *map(str, rows.index)]]
        for name, (*head, digits) in _COLUMNS.items():
            if f"{side}.{name}" in rows and (
                project.aeration or name not in ("ch4_avoided", "aeration")
            ):
                columns.append(
                    _column([str(line) for line in head], rows[f"{side}.{name}"], digits)
                )
        parts.append(f"{title}\n{aligned(columns)}")
    return "\n".join([*parts, basis(project, GAPS_SHOWN)])


def basis(project: Project, most_gaps: int | None = None) -> str:
    """The rules, the scenario, each parameter's origin, the gaps and the notes."""
    lines = [
        f"Rules: {RULES[project.rules].title}.",
        *textwrap.wrap(project.decision, 100),
        "",
        "Parameters",
    ]
    width = max(len(p.name) for p in project.parameters)
    for p in project.parameters:
        amount = f"{p.value:g} {p.unit.replace('fraction', '')}"
        lines.append(f"  {p.name:<{width}}  {amount:<19} {p.origin}")
    if project.monitored and len(gaps := project.monitored.gaps):
        lines += [
            "",
            f"Gaps in the log, for which no reduction is credited: {len(gaps):,}, with a total of "
            f"{gaps['hours'].sum():,.1f} h",
        ]
        for start, end, hours in gaps.iloc[:most_gaps].itertuples(index=False):
            lines.append(f"  {start:%Y-%m-%d %H:%M} to {end:%Y-%m-%d %H:%M}  {hours:,.2f} h")
        if most_gaps and len(gaps) > most_gaps:
            lines.append("  To list all the gaps, use --format json or csv.")
    return "\n".join([*lines, "", *(f"Note: {note}" for note in (*project.notes, IN_FORCE))]) + "\n"


def as_json(project: Project, table: pd.DataFrame) -> str:
    """All of it, in full precision. What was not measured is null."""
    gaps = project.monitored.gaps.itertuples(index=False) if project.monitored else ()
    rows = table.reset_index().to_dict("records")
    content = {
        "name": project.name,
        "rules": project.rules,
        "decision": project.decision,
        "years": [{key: None if pd.isna(v) else v for key, v in row.items()} for row in rows],
        "parameters": [parameter._asdict() for parameter in project.parameters],
        "gaps": [{"start": a.isoformat(), "end": b.isoformat(), "hours": h} for a, b, h in gaps],
        "notes": [*project.notes, IN_FORCE],
        "warnings": project.warnings,
    }
    return json.dumps(content, indent=2) + "\n"


FORMATS = {"table": as_table, "csv": lambda project, table: as_csv(table), "json": as_json}
