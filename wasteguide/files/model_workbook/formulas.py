"""The text of formulas: the sympy statements with cells for their symbols, and a few idioms."""

import re
from collections.abc import Iterable
from functools import cache
from typing import Any

import sympy as sp

from wasteguide.equations import Constant, equation
from wasteguide.inventory.formulas import printed

#: Each constant that a formula has used, by its name in the workbook.
CONSTANTS: dict[str, Constant] = {}
_LONGEST_TEXT = 250  # Excel allows 255 characters between two quotation marks


class Formula(str):
    """A cell's formula, without its "=". Any other string is text."""


@cache
def _template(number: str, shape: tuple[tuple[str, Any], ...]) -> tuple[str, list[str]]:
    """In ``shape``, None stands for a cell. Gives the text, and the names of the constants."""
    cells: list[sp.Symbol] = []

    def bound(value: Any) -> Any:
        if isinstance(value, tuple):
            return [bound(item) for item in value]
        if value is None:
            cells.append(sp.Symbol(f"x{len(cells):02}", nonnegative=True))
        return cells[-1] if value is None else value

    expression = equation(number)(**{name: bound(value) for name, value in shape})
    constants = sorted(expression.atoms(Constant), key=str)
    CONSTANTS.update({constant.name: constant for constant in constants})
    names = [sp.Symbol(f"y{n}", positive=True) for n in range(len(constants))]
    expression = expression.xreplace(dict(zip(constants, names, strict=True)))
    return printed(expression, [*cells, *names]), [constant.name for constant in constants]


def eq(number: str, **given: Any) -> str:
    """An equation's right side. Each quantity is a number or a formula, or a list for a sum."""
    cells: list[str] = []

    def shape(value: Any) -> Any:
        if isinstance(value, list):
            return tuple(map(shape, value))
        if isinstance(value, int):
            return value
        cells.append(_bracketed(str(value)))
        return None

    template, constants = _template(number, tuple((n, shape(v)) for n, v in given.items()))
    return template.format(*cells, *constants)


def _bracketed(formula: str) -> str:
    outer = formula
    while (shorter := re.sub(r"\([^()]*\)", "", outer)) != outer:
        outer = shorter
    return f"({formula})" if re.search("[-+*/]", outer) else formula


def text(words: str) -> str:
    """Words as a formula writes them."""
    parts = (words[at : at + _LONGEST_TEXT] for at in range(0, len(words) or 1, _LONGEST_TEXT))
    return "&".join('"{}"'.format(part.replace('"', '""')) for part in parts)


def sentence(words: str) -> str:
    """Words in which each ``{...}`` is a formula."""
    parts = re.split(r"\{(.*?)\}", words)
    return "&".join(part if n % 2 else text(part) for n, part in enumerate(parts) if part)


def first(cases: Iterable[tuple[Any, Any]], otherwise: Any) -> str:
    """The value of the first case whose condition holds."""
    pairs = list(cases)
    return "".join(f"IF({when},{then}," for when, then in pairs) + f"{otherwise}" + ")" * len(pairs)


def ratio(part: Any, whole: Any) -> str:
    """``part`` divided by ``whole``, or 0 if the whole is 0."""
    return f"IF({whole}>0,{_bracketed(str(part))}/{_bracketed(str(whole))},0)"


def added(terms: Iterable[Any]) -> str:
    """A sum of numbers."""
    return "+".join(map(str, terms)) or "0"


def call(function: str, arguments: Iterable[Any]) -> str:
    """A function of any number of arguments."""
    return f"{function}({','.join(map(str, arguments))})"


def plain(number: float) -> str:
    """A number that every spreadsheet program writes back in the same way."""
    return f"{number:.15f}".rstrip("0").rstrip(".") if number % 1 else str(int(number))
