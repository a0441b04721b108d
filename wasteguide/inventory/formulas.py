"""Spreadsheet cells whose formulas and stored values both come from a sympy expression."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cache
from importlib import import_module
from typing import Any, Protocol

import numpy as np
import sympy as sp
from sympy.printing.str import StrPrinter
from xlsxwriter.utility import xl_col_to_name

from wasteguide.equations import Equation, numeric
from wasteguide.inventory.origins import Path
from wasteguide.methods.swds import part_of

HEAD_ROWS = 4  # group, title, unit, equation
#: Empty rows above the first year, so that every formula can look back two years.
LEAD = 2
FIRST = HEAD_ROWS + LEAD
#: Symbols for cells that no equation names.
A, B, C, D, E, G = sp.symbols("A B C D E G", nonnegative=True)


@dataclass(frozen=True, eq=False)
class Ref:
    """A single cell, or with no ``row`` a column with a cell for each year."""

    sheet: str
    column: int
    value: Any
    row: int | None = None
    lag: int = 0

    def earlier(self, years: int = 1) -> "Ref":
        """The same column, this many rows up."""
        return replace(
            self, value=np.append(np.zeros(years), self.value)[: len(self.value)], lag=years
        )

    def address(self, sheet: str, year: int) -> str:
        """As a formula on ``sheet`` writes it, in the row of the year at this position."""
        return self.pattern(sheet).format(*_rows(year))

    def pattern(self, sheet: str) -> str:
        """The address, with ``{n}`` for the number of the row that is n years earlier."""
        column = xl_col_to_name(self.column)
        cell = f"{column}{{{self.lag}}}" if self.row is None else f"${column}${self.row + 1}"
        return cell if sheet == self.sheet else f"'{self.sheet}'!{cell}"


def _rows(year: int) -> range:
    return range(FIRST + year + 1, 0, -1)


class share_of(sp.Function):
    """``share_of(part, whole)``: their ratio, or 0 if the whole is 0."""

    @staticmethod
    def _imp_(part: Any, whole: Any) -> Any:
        return part_of(part, whole)


class _Printer(StrPrinter):
    """Leaves a ``{n}`` for each symbol."""

    def __init__(self, symbols: list[sp.Symbol]) -> None:
        super().__init__({"order": "none"})
        self.symbols = symbols

    def _print_Symbol(self, symbol: sp.Symbol) -> str:
        return f"{{{self.symbols.index(symbol)}}}"

    _print_Quantity = _print_Dummy = _print_Symbol

    def _print_Pow(self, power: sp.Pow, rational: bool = False) -> str:
        return super()._print_Pow(power, rational).replace("sqrt(", "SQRT(")

    def _print_Function(self, call: sp.Function) -> str:
        return f"{type(call).__name__.upper()}({self.stringify(call.args, ',')})"

    def _print_share_of(self, call: sp.Function) -> str:
        part, whole = (self._print(argument) for argument in call.args)
        return f"IF({whole}>0,({part})/({whole}),0)"

    def _print_LatticeOp(self, call: sp.Function) -> str:
        return self._print_Function(call)

    _print_Max = _print_Min = _print_LatticeOp


def printed(expression: Any, symbols: list[sp.Symbol]) -> str:
    """An expression as a spreadsheet writes it, with ``{n}`` for the nth symbol."""
    return _Printer(symbols).doprint(expression).replace(" ", "").replace("**", "^")


@cache
def _compiled(expression: Any, symbols: tuple[sp.Symbol, ...]) -> tuple[str, Callable[..., Any]]:
    """A spreadsheet's text and a function. sympy is slow, so each expression is done only once."""
    stand_ins = [sp.Symbol(f"x{n}", nonnegative=True) for n in range(len(symbols))]
    expression = numeric(expression.xreplace(dict(zip(symbols, stand_ins, strict=True))))
    text = printed(expression, stand_ins)
    # Naming "numpy" would import all its submodules.
    names = {"exp": np.exp, "Max": np.maximum, "Min": np.minimum, "log": np.log}
    return text, sp.lambdify(stand_ins, expression, [names], printer=StrPrinter, docstring_limit=0)


class Formula:
    """An expression with a cell bound to each of its symbols."""

    def __init__(self, expression: Any, cells: Mapping[sp.Symbol, Ref]) -> None:
        self._template, function = _compiled(sp.sympify(expression), tuple(cells))
        self._cells = list(cells.values())
        self.value = function(*(cell.value for cell in self._cells))

    def text(self, sheet: str, year: int = 0) -> str:
        """The formula in one year's row."""
        return self.texts(sheet, year + 1)[year]

    def texts(self, sheet: str, years: int) -> list[str]:
        """The formula in the row of each year."""
        pattern = "=" + self._template.format(*(cell.pattern(sheet) for cell in self._cells))
        lags = max((cell.lag for cell in self._cells), default=0) + 1
        return [pattern.format(*_rows(year)[:lags]) for year in range(years)]


class _Sum(Formula):
    def __init__(self, cells: list[Ref]) -> None:
        self._template = "+".join(f"{{{n}}}" for n in range(len(cells))) or "0"
        self._cells, self.value = cells, sum(cell.value for cell in cells)


class Terms(Formula):
    """A sum whose terms are one expression, each with cells of its own."""

    def __init__(self, term: Any, cells: list[Mapping[sp.Symbol, Ref]]) -> None:
        parts, size = [Formula(term, bound) for bound in cells], len(cells[0])
        self._cells = [cell for part in parts for cell in part._cells]
        self._template = "+".join(
            part._template.format(*(f"{{{n * size + i}}}" for i in range(size)))
            for n, part in enumerate(parts)
        )
        self.value = sum(part.value for part in parts)


def total(cells: list[Ref]) -> Formula:
    """The sum of a few cells. For any number of them, use :meth:`Book.total`."""
    return _Sum(cells)


@cache
def statement(module: str, number: str) -> Equation:
    """An equation from one module of :mod:`wasteguide.equations`, without loading the others."""
    found = import_module(f"wasteguide.equations.{module}").EQUATIONS
    return next(equation for equation in found if equation.number == number)


class Columns(Protocol):
    """A sheet with a row a year."""

    def add(self, content: Any, group: str, title: str, unit: str, how: str = "") -> Ref:
        """A column of numbers, or of one :class:`Formula`."""

    def coming(self, values: Any) -> Ref:
        """The column that is added next, for a formula that refers to its own earlier row."""


class Book(Protocol):
    """The workbook that a source category writes its formulas in."""

    @property
    def summary(self) -> Columns:
        """The sheet Results."""

    def sheet(self, name: str, title: str) -> Columns:
        """A new sheet."""

    def single(self, name: str, content: Any, unit: str, origin: str) -> Ref:
        """A number or a :class:`Formula` in the sheet Parameters."""

    def given(self, yearly: Columns, path: Path, values: Any, unit: str = "fraction") -> Ref:
        """An input: one cell if it never changes, and a column if it does."""

    def total(self, cells: list[Ref], title: str, unit: str) -> Formula:
        """The sum of any number of cells, within Excel's limit on the length of a formula."""
