"""The report's charts: still SVG, so that the page needs no script and prints as it looks."""

import math
from collections.abc import Iterable

import numpy as np
import pandas as pd
from markupsafe import Markup, escape

COLOURS = ("#2b7bba", "#d96a0b", "#1b9e77", "#b85fa8", "#ad8b00", "#7f8790", "#d6455d", "#7570d8")
_LEFT, _RIGHT, _TOP, _BOTTOM = 62, 680, 26, 226


def _ticks(low: float, high: float, least: float = 0) -> np.ndarray:
    rough = max((high - low) / 6, least) or 1
    power = 10 ** math.floor(math.log10(rough))
    step = power * next(n for n in (1, 2, 5, 10) if n * power >= rough)
    return step * np.arange(math.ceil(low / step), math.ceil(high / step) + 1)


def chart(
    title: str,
    unit: str,
    *,
    lines: pd.DataFrame,
    stack: pd.DataFrame | None = None,
    band: pd.DataFrame | None = None,
) -> Markup:
    """Columns against years: ``lines``, over a ``stack`` of areas or a ``band`` (low, high)."""
    years = lines.index.to_numpy()
    areas = []
    if stack is not None:
        tops = stack.cumsum(axis=1)
        areas = [(name, tops[name] - stack[name], tops[name], 0.8) for name in stack]
    if band is not None:
        areas = [("95% interval", band["low"], band["high"], 0.3)]
    levels = _ticks(0, max([lines.to_numpy().max(), *(top.max() for _, _, top, _ in areas)]) or 1)

    def x(year: float) -> float:
        return _LEFT + (_RIGHT - _LEFT) * (year - years[0]) / max(years[-1] - years[0], 1)

    def y(value: float) -> float:
        return _BOTTOM - (_BOTTOM - _TOP) * value / levels[-1]

    def points(values: Iterable[float]) -> list[str]:
        return [f"{x(year):.1f},{y(value):.1f}" for year, value in zip(years, values, strict=True)]

    parts, legend = [f'<text x="0" y="12">{escape(unit)}</text>'], []
    for level in levels:
        parts.append(f'<path d="M{_LEFT},{y(level):.1f}H{_RIGHT}" stroke="#ddd"/>')
        parts.append(
            f'<text x="{_LEFT - 6}" y="{y(level) + 4:.1f}" text-anchor="end">{level:,.10g}</text>'
        )
    for year in (year for year in _ticks(years[0], years[-1], 1) if year <= years[-1]):
        parts.append(
            f'<text x="{x(year):.1f}" y="{_BOTTOM + 17}" text-anchor="middle">{year:.0f}</text>'
        )
    for i, (name, base, top, opacity) in enumerate(areas):
        colour, outline = COLOURS[i % len(COLOURS)], " ".join(points(top) + points(base)[::-1])
        parts.append(f'<polygon points="{outline}" fill="{colour}" opacity="{opacity}"/>')
        legend.append((name, f"background:{colour};opacity:{opacity}"))
    for i, name in enumerate(lines):
        dashes = ' stroke-dasharray="6 4"' * bool(i)
        parts.append(
            f'<polyline points="{" ".join(points(lines[name]))}" fill="none" '
            f'stroke="#111" stroke-width="2"{dashes}/>'
        )
        legend.append((name, f"height:0;border-top:2px {'dashed' if i else 'solid'} #111"))
    keys = " ".join(f'<span><i style="{style}"></i>{escape(name)}</span>' for name, style in legend)
    svg = (
        f'<svg viewBox="0 0 700 248" role="img" aria-label="{escape(title)}">{"".join(parts)}</svg>'
    )
    return Markup(f"<figure><figcaption>{escape(title)}</figcaption>{svg}<p>{keys}</p></figure>")
