"""Calculate the unit of an expression.

Every word of a unit is a dimension of its own, so Gg C, Gg CH4 and Gg waste never mix, and an
equation that leaves out 16/12 does not balance. General unit libraries see only mass here.
"""

import sympy as sp

from wasteguide.equations.quantity import Quantity


class UnitError(ValueError):
    """An expression adds or compares unlike units."""


def parse(unit: str) -> sp.Expr:
    """``"Gg C/Gg waste"`` as a product of symbols. Each slash divides by all up to the next."""
    top, *bottoms = (
        sp.Mul(*(sp.Symbol(w, positive=True) for w in part.split() if w not in ("1", "fraction")))
        for part in unit.split("/")
    )
    return top / sp.Mul(*bottoms)


def unit_of(expr: sp.Basic) -> sp.Expr:
    """The unit of ``expr``. Raises :class:`UnitError` where its parts disagree."""
    if isinstance(expr, Quantity):
        return parse(expr.unit)
    if hasattr(expr, "quantity"):
        return unit_of(expr.quantity)
    if isinstance(expr, sp.Indexed):
        return unit_of(expr.base.label)
    if expr.is_number:
        return sp.S.One
    if isinstance(expr, sp.Mul):
        return sp.Mul(*map(unit_of, expr.args))
    if isinstance(expr, sp.Pow) and expr.exp.is_number:
        return unit_of(expr.base) ** expr.exp
    if isinstance(expr, (sp.Pow, sp.exp, sp.log)):
        return _common(expr, [sp.S.One, *expr.args])
    if isinstance(expr, (sp.Add, sp.Max, sp.Min, sp.Abs, sp.Eq)):
        return _common(expr, list(expr.args))
    if isinstance(expr, sp.Piecewise):
        return _common(expr, [value for value, _ in expr.args])
    if isinstance(expr, sp.Sum):
        return unit_of(expr.function)
    if isinstance(expr, sp.Derivative):
        return unit_of(expr.expr) / sp.Mul(*map(unit_of, expr.variables))
    raise UnitError(f"{expr} has no unit. Define it as a Quantity.")


def _common(whole: sp.Basic, parts: list[sp.Basic]) -> sp.Expr:
    units = {unit_of(part) for part in parts if part != 0}
    if len(units) > 1:
        raise UnitError(f"{whole} mixes the units {sorted(map(str, units))}.")
    return units.pop()
