"""Generate an explorer's model, in JavaScript and in Python, from sympy expressions.

A model works like a spreadsheet. Controls are single cells. A :class:`Sheet` has a row for each
value of x, and its columns are formulas that may look one row up with :class:`previous`.
"""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import sympy as sp
from sympy.printing.jscode import JavascriptCodePrinter
from sympy.printing.pycode import PythonCodePrinter

from wasteguide.equations import Constant
from wasteguide.teaching.widgets.display import rounded


class previous(sp.Function):
    """``previous(column)``: its value one row up, and 0 in the first row."""


class total(sp.Function):
    """``total(expression)``: its sum over the rows of the explorer's sheet."""


class largest(sp.Function):
    """``largest(expression)``: its greatest value in the rows of the explorer's sheet."""


class at(sp.Function):
    """``at(expression, x)``: its value in the row of the explorer's sheet nearest to ``x``."""


@dataclass(eq=False)
class Sheet:
    """Rows where ``x`` takes ``values``; fixed ``data``; and ``columns``, worked out in order.

    With no values, the sheet is as long as the columns that the model is given when it runs.
    """

    x: sp.Symbol
    values: Iterable[float]
    columns: Mapping[sp.Symbol, Any] = field(default_factory=dict)
    data: Mapping[sp.Symbol, Iterable[float]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        given = {self.x: self.values, **self.data}
        self.fixed = {symbol: [rounded(v) for v in column] for symbol, column in given.items()}
        if len({len(column) for column in self.fixed.values()}) > 1:
            raise ValueError(f"Each column of data needs one value for each value of {self.x}.")


@dataclass(frozen=True)
class Formula:
    """One output of a model: a single number, or with a ``sheet`` one number for each row."""

    expression: Any
    sheet: Sheet | None = None


class _Names:
    """Makes a sympy code printer ask a :class:`_Writer` what each symbol is called."""

    writer: "_Writer"
    sheet: Sheet | None

    def _print_Symbol(self, symbol: sp.Symbol) -> str:
        return self.writer.name(symbol, self.sheet)

    def _print_previous(self, call: previous) -> str:
        return f"before({self.writer.column_of(call.args[0], self.sheet)}, i)"

    def _print_total(self, call: sp.Function) -> str:
        return self.writer.aggregate(call)

    _print_largest = _print_at = _print_total
    _print_Dummy = _print_Quantity = _print_Symbol


class _JavaScript(_Names, JavascriptCodePrinter):
    assign = "const {} = {};"
    length = "{}.length"
    loop = "for (let i = 0; i < {rows}; i++) {{ {body} }}"


class _Python(_Names, PythonCodePrinter):
    assign = "{} = {}"
    length = "len({})"
    loop = "for i in range({rows}): {body}"


class _Writer:
    """Writes the body of a function of ``v`` (the controls) and ``d`` (the fixed columns)."""

    def __init__(self, language: Any, inputs: Sequence[sp.Symbol], main: Sheet | None) -> None:
        self.language, self.main = language, main
        self.scalars = {symbol: f"v[{i}]" for i, symbol in enumerate(inputs)}
        self.sheets: dict[Sheet, dict[sp.Symbol, str]] = {}
        self.data: list[list[float]] = []
        self.lines: list[str] = []

    def code(self, expression: Any, sheet: Sheet | None) -> str:
        printer = self.language()
        printer.writer, printer.sheet = self, sheet
        return " ".join(printer.doprint(sp.sympify(expression)).split())

    def name(self, symbol: sp.Symbol, sheet: Sheet | None) -> str:
        if sheet and symbol in self.sheets[sheet]:
            return f"{self.sheets[sheet][symbol]}[i]"
        if isinstance(symbol, Constant):
            return f"({symbol.value})"
        if symbol not in self.scalars:
            raise ValueError(
                f"Nothing gives {symbol} a value. Make it a control or put in a number. "
                "Outside the sheet, a column needs total(), largest() or at()."
            )
        return self.scalars[symbol]

    def column_of(self, symbol: sp.Symbol, sheet: Sheet | None) -> str:
        if sheet is None or symbol not in self.sheets[sheet]:
            raise ValueError(f"previous() takes a column of the sheet, and {symbol} is not one.")
        return self.sheets[sheet][symbol]

    def store(self, code: str) -> str:
        name = f"s{len(self.lines)}"
        self.lines.append(self.language.assign.format(name, code))
        return name

    def fill(self, sheet: Sheet, formulas: Mapping[str, Any]) -> None:
        body = "; ".join(f"{name}[i] = {self.code(e, sheet)}" for name, e in formulas.items())
        if body:
            self.lines.append(self.language.loop.format(rows=self.rows(sheet), body=body))

    def rows(self, sheet: Sheet) -> int | str:
        return len(sheet.fixed[sheet.x]) or self.language.length.format(self.sheets[sheet][sheet.x])

    def blank(self, sheet: Sheet) -> str:
        return self.store(f"blank({self.rows(sheet)})")

    def open(self, sheet: Sheet) -> dict[sp.Symbol, str]:
        if sheet not in self.sheets:
            names = self.sheets[sheet] = {}
            for symbol, column in sheet.fixed.items():
                names[symbol] = f"d[{len(self.data)}]"
                self.data.append(column)
            names.update({symbol: self.blank(sheet) for symbol in sheet.columns})
            self.fill(sheet, {names[symbol]: e for symbol, e in sheet.columns.items()})
        return self.sheets[sheet]

    def output(self, formula: Formula) -> str:
        if formula.sheet is None:
            return self.store(self.code(formula.expression, None))
        if name := self.open(formula.sheet).get(formula.expression):
            return name
        name = self.blank(formula.sheet)
        self.fill(formula.sheet, {name: formula.expression})
        return name

    def aggregate(self, call: sp.Function) -> str:
        if self.main is None:
            raise ValueError(f"{call} needs the explorer to have a sheet.")
        arguments = [self.output(Formula(call.args[0], self.main))]
        if isinstance(call, at):
            arguments += [self.open(self.main)[self.main.x], self.code(call.args[1], None)]
        return self.store(f"{call.func}({', '.join(arguments)})")


def generate(
    inputs: Sequence[sp.Symbol],
    let: Mapping[sp.Symbol, Any],
    sheet: Sheet | None,
    outputs: Sequence[Formula],
) -> dict[str, Any]:
    """The model as JSON: a function body in each language, and the fixed columns they read."""
    model: dict[str, Any] = {}
    for key, language in {"js": _JavaScript, "python": _Python}.items():
        writer = _Writer(language, inputs, sheet)
        for symbol, expression in let.items():
            writer.scalars[symbol] = writer.output(Formula(expression))
        names = [writer.output(formula) for formula in outputs]
        model[key] = "\n".join([*writer.lines, f"return [{', '.join(names)}]"])
        model["data"] = writer.data
    return model


# static/views/explorer.js has the same five helpers.
_HELPERS = {
    "blank": lambda rows: [math.nan] * rows,
    "before": lambda column, i: column[i - 1] if i else 0.0,
    "total": sum,
    "largest": max,
    "at": lambda column, xs, x: column[min(range(len(xs)), key=lambda i: abs(xs[i] - x))],
}


def load(model: Mapping[str, Any]) -> Callable[[Sequence[float]], list[Any]]:
    """The Python side of a generated model, as a function of its inputs."""
    scope: dict[str, Any] = {"math": math, "d": model["data"], **_HELPERS}
    exec("def run(v):\n " + model["python"].replace("\n", "\n "), scope)
    return scope["run"]
