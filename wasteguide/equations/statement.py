"""A numbered equation with its source."""

from dataclasses import dataclass, field, replace
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef

from wasteguide.equations.lines import aligned
from wasteguide.equations.quantity import Constant, Quantity, latex, numeric
from wasteguide.equations.units import unit_of
from wasteguide.errors import InputError, suggest


@dataclass(frozen=True, eq=False, repr=False)
class Equation:
    """``lhs = stated``. Call it with values by name to get its right side with them substituted.

    The sources write exp(-k) for one year's decay. ``stated`` has that year written in, so that
    its units can be checked; ``rhs`` is as printed. ``where`` defines further symbols.
    """

    number: str
    title: str
    source: str
    lhs: sp.Expr
    stated: sp.Expr
    where: dict[Quantity, sp.Expr] = field(default_factory=dict)
    note: str = ""

    @property
    def rhs(self) -> sp.Expr:
        """The right side as printed."""
        return numeric(self.stated, only_hidden=True)

    @property
    def symbols(self) -> list[Quantity]:
        """Every quantity that is printed, the left side first."""
        found: list[Quantity] = []
        for part in (self.lhs, self.stated, *self.where.values()):
            functions = [f.quantity for f in part.atoms(AppliedUndef)]
            found += sorted({*functions, *part.atoms(Quantity)}, key=lambda q: q.rank)
        return [q for q in dict.fromkeys(found) if not (isinstance(q, Constant) and q.hidden)]

    def definition(self, symbol: Quantity) -> sp.Expr:
        """What a symbol in ``where`` stands for, with its own helpers written out."""
        return self._written_out(symbol)

    def _written_out(self, expression: sp.Expr) -> sp.Expr:
        for _ in self.where:
            expression = expression.xreplace(self.where)
        return numeric(expression, only_hidden=True)

    def __call__(self, **values: Any) -> sp.Expr:
        """The right side with ``values`` substituted. A summed symbol takes a list or a value."""
        by_name = {symbol.name: symbol for symbol in self.symbols}
        for name in values.keys() - by_name.keys():
            raise InputError(f"Equation {self.number} has no '{name}'. {suggest(name, by_name)}")
        given = {by_name[name]: sp.sympify(value, strict=False) for name, value in values.items()}
        expression = self._written_out(
            self.stated.xreplace({s: given[s] for s in self.where if s in given})
        )
        sums = {total: _term_by_term(total, given) for total in expression.atoms(sp.Sum)}
        plain = {s: value for s, value in given.items() if isinstance(value, sp.Expr)}
        return expression.xreplace(plain | {s: v for s, v in sums.items() if v is not None})

    def value(self, **values: Any) -> float:
        """The right side as a number, calculated to 40 digits before it is rounded."""

        def exact(value: Any) -> Any:
            return [exact(v) for v in value] if hasattr(value, "__len__") else sp.Float(value, 40)

        result = numeric(self(**{name: exact(value) for name, value in values.items()})).doit()
        if result.free_symbols:
            missing = ", ".join(sorted(map(str, result.free_symbols)))
            raise InputError(f"Equation {self.number} also needs: {missing}.")
        return float(result.evalf(40))

    def check_units(self) -> sp.Expr:
        """The unit that both sides share. Raises ``UnitError`` if they do not."""
        for symbol, meaning in self.where.items():
            unit_of(sp.Eq(symbol, meaning, evaluate=False))
        return unit_of(sp.Eq(self.lhs, self.stated, evaluate=False))

    def repeated_as(self, number: str) -> "Equation":
        """The same statement, where the source prints it again under another number."""
        return replace(self, number=number, note=f"The same as IPCC Equation {self.number}.")

    def latex(self) -> str:
        """The equation, and below it the definitions in ``where``."""
        pairs = [(self.lhs, self.stated), *self.where.items()]
        return aligned([(latex(a), latex(numeric(b, only_hidden=True))) for a, b in pairs])

    def __repr__(self) -> str:
        return f"Equation {self.number}: {self.lhs} = {self.rhs}"

    def _repr_markdown_(self) -> str:
        return f"**Equation {self.number}.** {self.title}\n\n$$\n{self.latex()}\n$$"


def _term_by_term(total: sp.Sum, given: dict[Quantity, Any]) -> sp.Expr | None:
    """A sum written out, if every indexed quantity in it has its values."""
    indexed = total.function.atoms(sp.Indexed)
    if not indexed or any(item.base.label not in given for item in indexed):
        return None
    columns = [given[item.base.label] for item in indexed]
    lists = [[column] if isinstance(column, sp.Expr) else list(column) for column in columns]
    return sp.Add(
        *(
            total.function.xreplace(given | dict(zip(indexed, row, strict=True)))
            for row in zip(*lists, strict=True)
        )
    )
