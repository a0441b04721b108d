"""The generated parts of the reference pages, as Markdown."""

import csv
import re
from collections.abc import Callable
from functools import partial
from importlib.resources import files
from operator import attrgetter

from wasteguide import defaults, equations
from wasteguide.defaults import countries
from wasteguide.files.workbook import layout as form
from wasteguide.teaching.practice import country
from wasteguide.teaching.site import default_labels as labels
from wasteguide.teaching.site.downloads import WHEEL
from wasteguide.teaching.site.formula_sheet import formula_sheet
from wasteguide.teaching.site.glossary import glossary
from wasteguide.teaching.site.starting_ratios import starting_ratios
from wasteguide.teaching.widgets.citation import Citation, cite
from wasteguide.teaching.widgets.derivation import symbol_table
from wasteguide.teaching.widgets.display import pretty_unit

_OF_COUNTRIES = {
    "Table 2.2": ("Industrial waste", "Gg of wet waste per year, around 2000."),
    "Table 2A.1": (
        "Waste generation per person, and its treatment",
        "Generation is in tonnes per person per year. The other columns are fractions of it.",
    ),
    "Table 2A.2": ("Composition of municipal waste", "Fractions of the wet weight, around 2010."),
}


def _natural(text: str) -> list[str]:
    """A sort key that puts 3A1.9 before 3A1.10."""
    return [part.zfill(6) if part.isdigit() else part for part in re.split(r"(\d+)", text)]


def by_source() -> dict[str, list[equations.Equation]]:
    """The equations of each source, in the order of their numbers."""
    grouped: dict[str, list[equations.Equation]] = {}
    for item in sorted(equations.index().values(), key=lambda item: _natural(item.number)):
        grouped.setdefault(item.source, []).append(item)
    return grouped


def _anchor(*words: str) -> str:
    return "-".join(re.findall("[a-z0-9]+", " ".join(words).lower()))


def equation_anchor(number: str) -> str:
    """An equation's place on the page of equations."""
    return _anchor("equation", number)


def equation_index() -> str:
    """Every equation with its source, symbols and units."""
    parts = []
    for source, items in by_source().items():
        parts.append(f"## {source}")
        for item in items:
            heading = f"### {cite(item.number).name}: {item.title}"
            parts += [f"({equation_anchor(item.number)})=\n{heading}", item.note]
            parts += [f"$$\n{item.latex()}\n$$", symbol_table(item.symbols)]
    return "\n\n".join(parts)


def _printed(row: defaults.Default) -> str:
    value = "" if row.published is None else f"{row.published:g}"
    if row.low is None or row.high is None:
        return value or "–"
    return f"{value} ({row.low:g}–{row.high:g})".strip()


def _grid(rows: list[defaults.Default], column: Callable[[defaults.Default], str]) -> str:
    """A row for each item. ``column`` gives the heading under which a value stands."""
    cells = {(row.item, column(row)): _printed(row) for row in rows}
    columns = list(dict.fromkeys(map(column, rows)))
    noted = any(row.note for row in rows)
    head = ["Applies to", *columns, *["Note"] * noted]
    lines = [head, ["---"] * len(head)]
    for item in dict.fromkeys(row.item for row in rows):
        own = [row for row in rows if row.item == item]
        notes: dict[str, list[str]] = {}
        for row in filter(attrgetter("note"), own):
            notes.setdefault(row.note, []).append(labels.name(row.case) or labels.quantity(row))
        note = ". ".join(
            text if len(places) == len(own) else f"{', '.join(places)}: {text}"
            for text, places in notes.items()
        )
        label = labels.name(item) or "all"
        lines.append([label, *(cells.get((item, c), "") for c in columns), *[note] * noted])
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def _grids(rows: list[defaults.Default]) -> list[str]:
    """One published table. Quantities with no cases stand side by side, if their items agree."""
    quantities: dict[str, list[defaults.Default]] = {}
    for row in rows:
        quantities.setdefault(labels.quantity(row), []).append(row)
    plain: dict[frozenset[str], list[defaults.Default]] = {}
    parts = []
    for heading, own in quantities.items():
        if any(row.case for row in own):
            parts += [heading, _grid(own, lambda row: labels.name(row.case) or "Value")]
        else:
            plain.setdefault(frozenset(row.item for row in own), []).extend(own)
    return [*(_grid(own, labels.quantity) for own in plain.values()), *parts]


def default_values() -> str:
    """Every published table that the package ships."""
    tables: dict[tuple[str, str], list[defaults.Default]] = {}
    for row in defaults.everything():
        group, title = "Other sources", row.source
        if row.edition.isdigit():
            group = f"IPCC {row.edition}"
            title = f"IPCC {row.table} ({row.edition}): {labels.subject(row)}"
        tables.setdefault((group, title), []).append(row)
    parts: list[str] = []
    for group, title in sorted(
        tables, key=lambda key: ("2006" not in key[0], "IPCC" not in key[0], _natural(str(key)))
    ):
        if f"## {group}" not in parts:
            parts.append(f"## {group}")
        rows = tables[group, title]
        parts += [f"({_anchor(rows[0].table, rows[0].edition)})=\n### {title}", *_grids(rows)]
    return "\n\n".join(parts)


def _cited_tables() -> dict[Citation, str]:
    """The IPCC's tables that the book mentions and the package does not contain."""
    text = (files(__package__) / "cited_tables.csv").read_text(encoding="utf-8")
    return {
        Citation("IPCC Table", row["number"], row["volume"], row["edition"]): row["contents"]
        for row in csv.DictReader(text.splitlines())
    }


def cited_tables() -> str:
    """What each of those tables contains."""
    rows = [
        f'| <dfn>{table.name}</dfn><span id="{_anchor(*table)}"></span> | {contents} |'
        for table, contents in _cited_tables().items()
    ]
    return "\n".join(["| Table | Contents |", "|---|---|", *rows])


def table_addresses() -> dict[Citation, str]:
    """The page and the anchor of each of the IPCC's tables, relative to the reference pages."""
    shipped = {(row.edition, row.table): "defaults" for row in defaults.everything()}
    shipped |= dict.fromkeys(countries.TABLES, "countries")
    found = {table: f"defaults.html#{_anchor(*table)}" for table in _cited_tables()}
    for (edition, table), page in sorted(shipped.items()):  # "corrected" precedes "original"
        if table.startswith("Table "):
            citation = Citation("IPCC Table", table.split()[1], "", edition * edition.isdigit())
            found.setdefault(citation, f"{page}.html#{_anchor(table, edition)}")
    return found


def _country_grid(rows: dict[str, countries.Row], columns: list[str]) -> str:
    """The rows that have a value in these columns. A region's row is in bold."""
    lines = [["Row", *(c.replace("_", " ").replace("swds", "SWDS") for c in columns)]]
    lines.append(["---", *["--:"] * len(columns)])
    for key, row in rows.items():
        mark = "**" if key == row.name else "*" * bool(row.values.get("urban_only"))
        if row.values.keys() & columns:
            cells = (f"{row.values[c]:,.10g}" if c in row.values else "–" for c in columns)
            lines.append([f"{mark}{row.name}{mark}", *cells])
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def country_tables() -> str:
    """The tables with a row for each country. A wide one is shown in two halves."""
    parts = []
    for edition, number in countries.TABLES:
        columns = [c for c in countries.columns(edition, number) if c != "urban_only"]
        title, units = _OF_COUNTRIES[number]
        parts += [f"({_anchor(number, edition)})=\n## IPCC {number} ({edition}): {title}", units]
        rows, half = countries.table(edition, number), max(-(-len(columns) // 2), 4)
        parts.append(_country_grid(rows, columns[:half]))
        if columns[half:]:
            parts += ["The other columns of this table:", _country_grid(rows, columns[half:])]
    return "\n\n".join(parts)


def statistics_credits() -> str:
    """The credits and licences that are shipped with the statistics of countries."""
    text = (files("wasteguide.defaults") / "data/statistics/README.md").read_text(encoding="utf-8")
    return text.partition("\n\n")[2]


def workbook_inputs() -> str:
    """The inputs of each sheet of an inventory workbook."""
    parts = []
    for sheet, (advice, rows) in form.SHEETS.items():
        lines = ["| Input | Choices |", "|---|---|"]
        for row in rows:
            choices = [", ".join(row.options or ())]
            choices += [f"For: {', '.join(row.names)}"] * bool(row.names)
            lines.append(f"| {pretty_unit(row.title)} | {'. '.join(filter(None, choices))} |")
        parts += [f"### The sheet {sheet}", advice, "\n".join(lines)]
    return "\n\n".join(parts)


def defaults_since_1996() -> str:
    """The defaults of the 1996 mass balance that the 2006 Guidelines change."""
    rows: dict[str, Callable[..., defaults.Default]] = {
        "DOC<sub>f</sub>": defaults.docf,
        "DOC of garden waste": partial(defaults.doc, "garden"),
        "DOC of wood": partial(defaults.doc, "wood"),
    }
    lines = ["| Default (fraction) | 1996 | 2006 |", "|---|--:|--:|"]
    for name, find in rows.items():
        lines.append(f"| {name} | {find(edition='1996').value:g} | {find().value:g} |")
    # In 1996, textiles are in one group with paper.
    old, new = defaults.doc("paper", edition="1996"), defaults.doc("textiles")
    return "\n".join([*lines, f"| DOC of textiles | {old.value:g} | {new.value:g} |"])


PARTS: dict[str, Callable[[], str]] = {
    "equations": equation_index,
    "defaults": default_values,
    "cited-tables": cited_tables,
    "countries": country_tables,
    "glossary": glossary,
    "workbook": workbook_inputs,
    "formula-sheet": formula_sheet,
    "your-country": country.view,
    "statistics": statistics_credits,
    "starting-ratios": starting_ratios,
    "defaults-since-1996": defaults_since_1996,
    "wheel": lambda: WHEEL,
}


def expand(page: str) -> str:
    """Replace each ``<!-- generated: name -->`` in a page with that part."""
    return re.sub(r"<!-- generated: ([\w-]+) -->", lambda match: PARTS[match[1]](), page)
