"""The models of disposal that the calculator and "Your country" run in the browser."""

from collections.abc import Mapping, Sequence
from typing import Any

import sympy as sp

from wasteguide.defaults import STREAMS
from wasteguide.equations import equation
from wasteguide.equations import symbols as s
from wasteguide.methods.validate import ROUNDING
from wasteguide.teaching.widgets.model import Formula, Sheet, generate, previous

YEAR, _DELAY = sp.symbols("year delay")
MONTHS = 12


def sheet_model(
    inputs: Sequence[sp.Symbol],
    data: Sequence[sp.Symbol],
    columns: Mapping[sp.Symbol, Any],
    outputs: Mapping[str, Any],
) -> dict[str, Any]:
    """A model for any number of years, with the names of what goes in and comes out."""
    sheet = Sheet(YEAR, [], columns, dict.fromkeys(data, ()))
    formulas = [Formula(expression, sheet) for expression in outputs.values()]
    return {
        "js": generate(inputs, {}, sheet, formulas)["js"],
        "inputs": [symbol.name for symbol in inputs],
        "columns": [symbol.name for symbol in sheet.fixed],
        "outputs": list(outputs),
    }


def stream_model() -> dict[str, Any]:
    """From one stream's deposits to the methane that it generates and the carbon that it stores."""
    # Equations 3A1.12-13 hold up to month 13. A later start is an early month of the next year.
    month = _DELAY + 7
    late = month > MONTHS + 1
    starting = sp.Symbol("starting")
    first_year = {"deposited": starting, "start_month": s.start_month}
    columns = {
        s.deposited: equation("3A1.16")(),
        starting: sp.Piecewise((previous(s.deposited), late), (s.deposited, True)),
        s.start_month: sp.Piecewise((month - MONTHS, late), (month, True)),
        s.new_remaining: equation("3A1.12")(**first_year),
        s.new_decomposed: equation("3A1.13")(**first_year),
        s.stock: equation("3A1.14")(stock_before=previous(s.stock)),
        s.decomposed: equation("3A1.15")(stock_before=previous(s.stock)),
    }
    outputs = {
        "generated": equation("3A1.17")(),
        "stored": equation("3A1.19")(),
        "half_life": sp.solve(equation("3A1.6")() - s.k, s.half_life)[0],
    }
    return sheet_model([s.k, s.f, _DELAY], [s.waste, s.doc, s.docf, s.mcf], columns, outputs)


def site_model() -> dict[str, Any]:
    """From all the streams to the results. A stream that is not in use is a column of zeros."""
    generated = [sp.Symbol(f"generated.{stream}") for stream in STREAMS]
    stored = [sp.Symbol(f"stored.{stream}") for stream in STREAMS]
    balance, left = equation("3.1"), sp.Symbol("not_recovered")
    columns = {
        s.ch4_generated: balance(ch4_generated=generated, recovered=0, ox=0),
        left: sp.Max(balance(ch4_generated=s.ch4_generated, ox=0), 0),
    }
    emitted = balance(ch4_generated=left, recovered=0)
    outputs = {
        "ch4_generated": s.ch4_generated,
        "ch4_recovered": s.recovered,
        "ch4_oxidised": sp.expand(left - emitted),
        "ch4_emitted": emitted,
        "carbon_stored": sp.Add(*stored),
        "excess": s.recovered - s.ch4_generated * (1 + ROUNDING),
    }
    return sheet_model([], [*generated, *stored, s.recovered, s.ox], columns, outputs)
