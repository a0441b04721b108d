"""What an explorer draws. Every expression here is sympy, or a plain number."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

import sympy as sp

from wasteguide.teaching.widgets.display import pretty_unit
from wasteguide.teaching.widgets.model import Formula, Sheet

#: Adds a formula to the model, and returns its position among the outputs.
Register = Callable[[Formula], int]


@dataclass
class Series:
    """Something drawn along x. ``over`` gives it other rows than the explorer's sheet.

    ``colour`` is a place in the palette, from 0 to 7; by default each series takes the next.
    """

    y: Any
    label: str
    _: KW_ONLY
    over: Sheet | None = None
    colour: int | None = None

    def spec(self, add: Register, sheet: Sheet) -> dict[str, Any]:
        """The declaration as JSON."""
        return {
            "kind": type(self).__name__.lower(),
            "label": self.label,
            "colour": self.colour,
            "x": add(Formula(sheet.x, sheet)),
            "y": add(Formula(self.y, sheet)),
            **{
                key: getattr(self, key) for key in ("dashed", "stack", "span") if hasattr(self, key)
            },
        }


@dataclass
class Line(Series):
    """A line."""

    dashed: bool = False


@dataclass
class Points(Series):
    """A dot for each row."""


@dataclass
class Area(Series):
    """A shaded area. With ``stack``, it rests on the stacked areas before it."""

    stack: bool = False


@dataclass
class Bars(Series):
    """Bars, side by side or stacked. ``span=(-1, 0)`` draws each from x - 1 to x."""

    stack: bool = False
    span: tuple[float, float] | None = None


@dataclass
class Band(Series):
    """The area from ``low`` up to ``y``: ``Band(high, "95% interval", low=low)``."""

    low: Any = 0

    def spec(self, add: Register, sheet: Sheet) -> dict[str, Any]:
        """The declaration as JSON."""
        return super().spec(add, sheet) | {"low": add(Formula(self.low, sheet))}


@dataclass
class Mark:
    """A vertical line with a short label."""

    x: Any
    label: str


@dataclass
class Plot:
    """Series on a pair of axes. Put the unit in each label.

    The y axis starts from what the first setting needs and only grows, so that a change in size
    is seen as one. ``y_range`` fixes it. ``x_ticks`` names places on the x axis.
    """

    series: Sequence[Series]
    x_label: str
    y_label: str
    marks: Sequence[Mark] = ()
    y_range: tuple[float, float] | None = None
    x_ticks: Mapping[float, str] = field(default_factory=dict)

    def spec(self, add: Register, sheet: Sheet | None) -> dict[str, Any]:
        """The declaration as JSON."""
        series = []
        for item in self.series:
            rows = item.over or sheet
            if rows is None:
                raise ValueError(f"'{item.label}' needs a Sheet to be drawn over.")
            series.append(item.spec(add, rows))
        return {
            "kind": "plot",
            "series": series,
            "marks": [{"x": add(Formula(mark.x)), "label": mark.label} for mark in self.marks],
            "xLabel": self.x_label,
            "yLabel": pretty_unit(self.y_label),
            "yRange": self.y_range,
            "xTicks": list(self.x_ticks.items()),
        }


@dataclass
class BarRows:
    """Horizontal bars on one scale. A row is one expression, or named parts that are stacked."""

    rows: Mapping[str, Any]
    unit: str
    digits: int = 1

    def spec(self, add: Register, sheet: Sheet | None) -> dict[str, Any]:
        """The declaration as JSON."""
        rows = []
        for label, row in self.rows.items():
            parts = row if isinstance(row, Mapping) else {"": row}
            positions = [{"label": name, "y": add(Formula(y))} for name, y in parts.items()]
            rows.append({"label": label, "parts": positions})
        return {"kind": "rows", "rows": rows, "unit": pretty_unit(self.unit), "digits": self.digits}


@dataclass
class Readout:
    """One number under the chart."""

    label: str
    y: Any
    unit: str = ""
    digits: int = 1

    def spec(self, add: Register) -> dict[str, Any]:
        """The declaration as JSON."""
        unit = pretty_unit(self.unit)
        return {"label": self.label, "y": add(Formula(self.y)), "unit": unit, "digits": self.digits}


@dataclass
class Verdict:
    """A sentence under the chart: the first of ``cases`` that holds, or ``otherwise``."""

    label: str
    cases: Mapping[str, Any]
    otherwise: str

    def spec(self, add: Register) -> dict[str, Any]:
        """The declaration as JSON."""
        which = sp.Piecewise(*enumerate([*self.cases.values(), True]))
        return {
            "label": self.label,
            "y": add(Formula(which)),
            "texts": [*self.cases, self.otherwise],
        }
