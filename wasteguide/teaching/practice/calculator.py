"""The calculator: ``wasteguide swds`` in a browser, for a table that is pasted in.

Its scripts hold no equation, default or vocabulary. They all come from the declaration made here.
"""

from collections.abc import Mapping, Sequence
from typing import Any

import sympy as sp

from wasteguide import defaults
from wasteguide.defaults import CLIMATES, EDITIONS, STREAMS, Default
from wasteguide.equations import equation
from wasteguide.equations import symbols as s
from wasteguide.files.tables import units
from wasteguide.inventory import estimate, thresholds
from wasteguide.inventory.categories.disposal.industry import IN_A_TABLE, doc_warning
from wasteguide.inventory.categories.disposal.inputs import MUNICIPAL
from wasteguide.methods.validate import ROUNDING
from wasteguide.teaching.practice.table_rules import table_rules
from wasteguide.teaching.widgets.display import StandaloneView
from wasteguide.teaching.widgets.model import Formula, Sheet, generate, previous

_YEAR, _DELAY = sp.symbols("year delay")
_MONTHS = 12
_UNITS = {
    "t": "tonnes (t)",
    "Gg": "thousands of tonnes (Gg or kt)",
    "Mt": "millions of tonnes (Mt)",
    "kg": "kilograms (kg)",
    "short tons": "US short tons",
    "thousand short tons": "thousands of US short tons",
}


def _model(
    inputs: Sequence[sp.Symbol],
    data: Sequence[sp.Symbol],
    columns: Mapping[sp.Symbol, Any],
    outputs: Mapping[str, Any],
) -> dict[str, Any]:
    """A model for any number of years, with the names of what goes in and comes out."""
    sheet = Sheet(_YEAR, [], columns, dict.fromkeys(data, ()))
    formulas = [Formula(expression, sheet) for expression in outputs.values()]
    return {
        "js": generate(inputs, {}, sheet, formulas)["js"],
        "inputs": [symbol.name for symbol in inputs],
        "columns": [symbol.name for symbol in sheet.fixed],
        "outputs": list(outputs),
    }


def _stream_model() -> dict[str, Any]:
    """From one stream's deposits to the methane that it generates and the carbon that it stores."""
    # Equations 3A1.12-13 hold up to month 13. A later start is an early month of the next year.
    month = _DELAY + 7
    late = month > _MONTHS + 1
    starting = sp.Symbol("starting")
    first_year = {"deposited": starting, "start_month": s.start_month}
    columns = {
        s.deposited: equation("3A1.16")(),
        starting: sp.Piecewise((previous(s.deposited), late), (s.deposited, True)),
        s.start_month: sp.Piecewise((month - _MONTHS, late), (month, True)),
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
    return _model([s.k, s.f, _DELAY], [s.waste, s.doc, s.docf, s.mcf], columns, outputs)


def _site_model() -> dict[str, Any]:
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
    return _model([], [*generated, *stored, s.recovered, s.ox], columns, outputs)


def _cited(default: Default) -> dict[str, Any]:
    return {"value": default.value, "source": default.source}


def _defaults(edition: str) -> dict[str, Any]:
    """By the name of a parameter, then its stream and climate where it depends on them."""
    found = {
        "mcf": defaults.mcf(edition=edition),
        "ox": defaults.ox(edition=edition),
        "f": defaults.f(edition=edition),
        "delay": defaults.delay_months(edition=edition),
    }
    rates = [row.value for row in defaults.select("generation", edition=edition) if row.published]
    for stream in STREAMS:
        found[f"doc.{stream}"] = defaults.doc(stream, edition=edition)
        found[f"docf.{stream}"] = defaults.docf(stream, edition=edition)
        found |= {f"k.{stream}.{c}": defaults.k(stream, c, edition=edition) for c in CLIMATES}
    return {
        "values": {name: _cited(default) for name, default in found.items()},
        "sites": {row.item: _cited(row) for row in defaults.select("mcf", edition=edition)},
        "covered": defaults.ox("covered", edition=edition).value,
        "perPerson": [min(rates), max(rates)],
        "usualDelay": found["delay"].high,
    }


class Calculator(StandaloneView):
    """Opens with ``example``, a table of invented numbers as text, in the given ``climate``."""

    def __init__(self, example: str, climate: str) -> None:
        spec = {
            "view": "calculator",
            "example": {"table": example.strip("\n"), "climate": climate},
            "models": {"stream": _stream_model(), "site": _site_model()},
            "streams": STREAMS,
            "climates": CLIMATES,
            "editions": {edition: _defaults(edition) for edition in EDITIONS},
            "results": estimate.RESULTS,
            "longestDelay": _MONTHS,
            "limits": {name: value for name, value in vars(thresholds).items() if name.isupper()},
            "municipal": MUNICIPAL,
            "industrialDoc": doc_warning(IN_A_TABLE),
            "units": [
                {
                    "label": label,
                    "text": unit,
                    "factor": units.MASS.factors[units.spelling(units.words(unit))],
                }
                for unit, label in _UNITS.items()
            ],
            "vocabulary": table_rules(),
        }
        super().__init__(spec, "Calculator: open this page in a browser to paste your own table.")
