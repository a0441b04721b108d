"""Still figures and tables. Charts share the explorers' view, so they suit phones too."""

from collections.abc import Mapping, Sequence
from functools import partial
from html import escape
from importlib.resources import files
from numbers import Integral, Real
from typing import Any

import pandas as pd
import sympy as sp

from wasteguide.teaching.widgets.display import Output, pretty_unit, rounded
from wasteguide.teaching.widgets.explorer import Explorer
from wasteguide.teaching.widgets.model import Sheet
from wasteguide.teaching.widgets.plots import Area, Bars, Line, Mark, Plot, Points

_KINDS: dict[str, Any] = {
    "line": Line,
    "dashed": partial(Line, dashed=True),
    "points": Points,
    "bars": Bars,
    "area": Area,
    "stacked bars": partial(Bars, stack=True),
    "stacked area": partial(Area, stack=True),
}


def chart(
    title: str,
    frame: pd.DataFrame,
    x_label: str,
    y_label: str,
    kind: str | Mapping[str, str] = "line",
    marks: Sequence[Mark] = (),
) -> Explorer:
    """A chart of each column against the index. Blank cells are left out.

    ``kind``, for all columns or by column, is line, dashed, points, bars, area, stacked bars
    or stacked area.
    """
    x, y = sp.symbols("x y")
    series = []
    for label in frame:
        column = frame[label].dropna()
        draw = _KINDS[kind if isinstance(kind, str) else kind.get(str(label), "line")]
        series.append(draw(y, str(label), over=Sheet(x, column.index, data={y: column})))
    return Explorer(title, chart=Plot(series, x_label, y_label, marks))


def table(frame: pd.DataFrame, digits: int | Mapping[str, int] = 2) -> Output:
    """A table rounded to ``digits`` decimals, for all columns or by column.

    The index is shown if it has a name. Put each column's unit in its name.
    """
    frame = frame.reset_index(drop=not any(frame.index.names))

    def cell(value: Any, column: Any) -> str:
        if pd.isna(value):
            return "–"
        if isinstance(value, Integral) or not isinstance(value, Real):
            return str(value)
        places = digits if isinstance(digits, int) else digits.get(column, 2)
        return f"{round(rounded(float(value)), places) + 0.0:,.{places}f}".replace("-", "−")

    text = pd.DataFrame({pretty_unit(str(c)): [cell(v, c) for v in frame[c]] for c in frame})
    sides = ["right" if pd.api.types.is_numeric_dtype(frame[c]) else "left" for c in frame]

    def row(tag: str, cells: Any) -> str:
        pairs = zip(cells, sides, strict=True)
        inner = "".join(
            f'<{tag} style="text-align:{side}">{escape(c)}</{tag}>' for c, side in pairs
        )
        return f"<tr>{inner}</tr>"

    body = "".join(row("td", cells) for cells in text.itertuples(index=False))
    html = f"<table><thead>{row('th', text)}</thead><tbody>{body}</tbody></table>"
    html = f'<div class="wg-table">{html}</div>'
    return Output(text.to_csv(index=False, sep="|", lineterminator="\n").strip(), "text/html", html)


def pathway(*steps: tuple[str, str] | tuple[str, str, str]) -> Output:
    """Boxes joined by arrows, top to bottom: (name, detail) or (name, detail, what leaves there).

    The styles are inline because a notebook does not load the site's style sheet.
    """
    box = "border-radius:6px;padding:.45em .7em;overflow-wrap:anywhere"
    rows = []
    for name, detail, *leaves in steps:
        main = (
            f'<div style="{box};grid-column:1;border:2px solid #2b7bba;background:#2b7bba1a">'
            f"<strong>{escape(name)}</strong><br>{escape(detail)}</div>"
        )
        side = "".join(
            '<div aria-hidden="true">→</div>'
            f'<div style="{box};border:1px dashed #888;font-size:.9em">{escape(text)}</div>'
            for text in leaves
        )
        rows.append(main + side)
    arrow = '<div aria-hidden="true" style="grid-column:1;text-align:center">↓</div>'
    columns = "3fr auto 2fr" if any(len(step) == 3 for step in steps) else "1fr"
    style = (
        f"display:grid;grid-template-columns:{columns};gap:.1em .4em;align-items:center;"
        "max-width:38em;margin:auto;line-height:1.35"
    )
    html = f'<div class="wg-pathway" style="{style}">{arrow.join(rows)}</div>'
    return Output(" → ".join(step[0] for step in steps), "text/html", html)


def picture(name: str) -> Output:
    """A drawing from ``pictures/``. It is in the package, so a notebook needs no other file."""
    svg = (files(__package__) / "pictures" / f"{name}.svg").read_text(encoding="utf-8")
    return Output(
        f"Picture: {name}", "text/html", f'<div style="max-width:32em;margin:auto">{svg}</div>'
    )
