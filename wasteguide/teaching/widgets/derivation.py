"""Show the steps of a derivation, and hold them and the prose to what is computed."""

import ast
import inspect
import textwrap
from collections.abc import Callable
from decimal import Decimal
from typing import Any

import sympy as sp

from wasteguide.equations import Quantity, equation, latex, numeric
from wasteguide.teaching.widgets.citation import cite
from wasteguide.teaching.widgets.display import Output, pretty_unit


def show(*steps: Any) -> Output:
    """Typeset ``a = b = c``, one step a line. A string is LaTeX, for a name on the left."""
    left, *rest = (step if isinstance(step, str) else latex(step) for step in steps)
    if len(rest) > 1:
        body = rf"\begin{{aligned}}{left} &= " + r" \\ &= ".join(rest) + r"\end{aligned}"
    else:
        body = " = ".join([left, *rest])
    return Output(" = ".join(map(str, steps)), "text/markdown", f"$$\n{body}\n$$")


def same(first: Any, second: Any) -> bool:
    """Whether sympy can prove that two expressions are equal."""
    difference = numeric(sp.sympify(first) - sp.sympify(second))
    return sp.expand(difference) == 0 or sp.simplify(difference) == 0


def confirm(derived: Any, number: str, **values: Any) -> Output:
    """Assert that ``derived`` is the right side of a published equation, and display that.

    ``values`` are put into the published equation first, where the derivation used other names.
    """
    published = equation(number)
    expected = published(**values)
    if not same(derived, expected):
        raise AssertionError(f"Derived {derived}, but Equation {number} is {expected}.")
    published.check_units()
    title = f"**{cite(number).name}.** {published.title}"
    markdown = f"> {title} ✓\n>\n> $$\n> {published.latex()}\n> $$"
    return Output(f"{published!r} (confirmed)", "text/markdown", markdown)


def quoted(value: Any, text: str) -> None:
    """Assert that ``value`` rounds to a number as the prose prints it, such as ``"1,234.5"``.

    Text that ends in % is compared with 100 times the value.
    """
    printed = Decimal(text.replace(",", "").replace("−", "-").rstrip("% "))
    actual = float(value) * (100 if text.endswith("%") else 1)
    half_a_digit = 0.5 * 10.0 ** int(printed.as_tuple().exponent)
    if not abs(actual - float(printed)) <= half_a_digit * (1 + 1e-9):
        raise AssertionError(f"The text says {text}, but the computation gives {actual}.")


def for_python(text: str) -> str:
    """A remark in brackets, which the site shows only while its Python switch is on."""
    return f'<span class="wg-python"> ({text})</span>'


def symbol_table(symbols: list[Quantity]) -> str:
    """A Markdown table of symbols."""
    rows = [
        f"| ${s.tex}$ | {s.meaning}{for_python(f'`{s.name}`')} | {pretty_unit(s.unit)} |"
        for s in symbols
    ]
    head = f"| Symbol | Meaning{for_python('name in Python')} | Unit |"
    return "\n".join([head, "|---|---|---|", *rows])


def legend(*symbols: Quantity) -> Output:
    """A table of these symbols, with their meaning and unit."""
    names = ", ".join(symbol.name for symbol in symbols)
    return Output(f"Symbols: {names}", "text/markdown", symbol_table(list(symbols)))


def _without_types(function: Callable[..., Any]) -> str:
    code = textwrap.dedent(inspect.getsource(function))
    node = ast.parse(code).body[0]
    if not isinstance(node, ast.FunctionDef):
        return code
    for argument in ast.walk(node.args):
        if isinstance(argument, ast.arg):
            argument.annotation = None
    head = textwrap.fill(
        f"def {node.name}({ast.unparse(node.args)}):", 80, subsequent_indent=" " * 8
    )
    return head + "\n" + "".join(code.splitlines(keepends=True)[node.body[0].lineno - 1 :])


def source(*functions: Callable[..., Any]) -> Output:
    """The package's own code for these functions, less the types in their first line."""
    code = "\n\n".join(map(_without_types, functions))
    names = ", ".join(f"{f.__module__}.{f.__qualname__}" for f in functions)
    return Output(f"Source of {names}", "text/markdown", f"```python\n{code}```")
