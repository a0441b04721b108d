"""Symbols that know their meaning and unit, and how to typeset them."""

from itertools import count
from typing import Any, Self

import sympy as sp
from sympy.core.function import UndefinedFunction
from sympy.printing.latex import LatexPrinter

_ranks = count(1)
_AFTER_THE_OTHERS = 900_000


class Quantity(sp.Symbol):
    """A symbol with a plain ``name`` for code and a ``tex`` name for display.

    It is non-negative unless given other sympy assumptions, such as ``real=True``.
    Products are printed in the order in which their quantities were defined.
    """

    tex: str
    unit: str
    meaning: str
    rank: int

    def __new__(
        cls, name: str, tex: str = "", unit: str = "", meaning: str = "", **assumptions: bool
    ) -> Self:
        self = sp.Symbol.__xnew__(cls, name, **(assumptions or {"nonnegative": True}))
        self.tex, self.unit, self.meaning = tex or name, unit, meaning
        self.rank = next(_ranks)
        return self

    def sort_key(self, order: Any = None) -> tuple:
        return self.class_key(), (1, (f"{self.rank:06d}",)), sp.S.One.sort_key(), sp.S.One

    @classmethod
    def class_key(cls) -> tuple[int, int, str]:
        return 2, 0, "Symbol"

    def _latex(self, printer: LatexPrinter) -> str:
        return self.tex

    def of(self, time: sp.Expr) -> sp.Expr:
        """This quantity as an unknown function of time, for a differential equation."""
        return UndefinedFunction(self.name, __dict__={"quantity": self})(time)

    def each(self, index: sp.Expr) -> sp.Indexed:
        """One of several values of this quantity, for a sum."""
        return sp.IndexedBase(self)[index]


class Constant(Quantity):
    """A fixed number that carries a unit, such as 16/12. With no ``tex``, it is not printed."""

    value: sp.Rational
    hidden: bool

    def __new__(cls, name: str, tex: str, unit: str, meaning: str, value: str) -> Self:
        self = super().__new__(cls, name, tex, unit, meaning, positive=True)
        self.value, self.hidden = sp.Rational(value), not tex
        return self


class Conversion(Constant):
    """A change of units that several equations share. It is printed at the end of a product."""

    def __new__(cls, name: str, tex: str, unit: str, meaning: str, value: str) -> Self:
        self = super().__new__(cls, name, tex, unit, meaning, value)
        self.rank += _AFTER_THE_OTHERS
        return self


def numeric(expression: sp.Basic, *, only_hidden: bool = False) -> sp.Basic:
    """``expression`` with each :class:`Constant` replaced by its number."""
    expression = sp.sympify(expression)
    constants = [c for c in expression.atoms(Constant) if c.hidden or not only_hidden]
    return expression.xreplace({constant: constant.value for constant in constants})


class _Printer(LatexPrinter):
    """Dots between factors, because names have several letters; and ``1 - x``, not ``-x + 1``."""

    def _as_ordered_terms(self, expr: sp.Expr, order: Any = None) -> list[sp.Expr]:
        terms = super()._as_ordered_terms(expr, order)
        return sorted(terms, key=lambda term: term.could_extract_minus_sign())

    def _print_Mul(self, expr: sp.Expr) -> str:
        """A factor such as ``1 - OX`` goes last, where the sources print it."""
        if all(isinstance(factor, sp.Indexed) for factor in expr.args):  # sympy sorts these by name
            ranked = sorted(expr.args, key=lambda factor: factor.base.label.sort_key())
            return r" \cdot ".join(map(self._print, ranked))
        last = [f for f in expr.args if f.is_Add and f.args[0] == 1]
        rest = sp.Mul(*(f for f in expr.args if f not in last))
        if len(last) != 1 or rest.is_number or sp.fraction(expr)[1] != 1:
            return super()._print_Mul(expr)
        first = rf"\left({self._print(rest)}\right)" if rest.is_Add else self._print(rest)
        return rf"{first} \cdot \left({self._print(last[0])}\right)"

    def _print_AppliedUndef(self, expr: sp.Expr, exp: str | None = None) -> str:
        if not hasattr(expr, "quantity"):
            return self._print_Function(expr, exp)
        text = f"{expr.quantity.tex}({self._print(expr.args[0])})"
        return text if exp is None else f"{text}^{{{exp}}}"

    def _print_Indexed(self, expr: sp.Indexed) -> str:
        name, index = self._print(expr.base.label), self._print(expr.indices[0])
        if name.endswith("_{T}"):
            return f"{name.removesuffix('_{T}')}_{{{index},T}}"
        return f"{{{name}}}_{{{index}}}"


def latex(expression: Any) -> str:
    """LaTeX for a sympy expression, in the book's style."""
    dot = r" \cdot "
    return _Printer({"mul_symbol": dot, "ln_notation": True}).doprint(expression)
