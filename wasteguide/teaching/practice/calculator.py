"""The calculator: ``wasteguide swds`` in a browser, for a table that is pasted in.

Its scripts hold no equation, default or vocabulary. They all come from the declaration made here.
"""

from typing import Any

from wasteguide import defaults
from wasteguide.defaults import CLIMATES, EDITIONS, STREAMS, Default
from wasteguide.files.tables import units
from wasteguide.inventory import estimate, thresholds
from wasteguide.inventory.categories.disposal.activity_checks import TOO_LITTLE_RECOVERED
from wasteguide.inventory.categories.disposal.industry import IN_A_TABLE, doc_warning
from wasteguide.inventory.categories.disposal.inputs import MUNICIPAL
from wasteguide.inventory.national import Inventory
from wasteguide.inventory.series import MARKS
from wasteguide.methods import gaps, recovery
from wasteguide.methods.parameters import SHARE_TOLERANCE
from wasteguide.methods.validate import ROUNDING
from wasteguide.teaching.practice.calculator_models import models
from wasteguide.teaching.practice.models import MONTHS
from wasteguide.teaching.practice.table_rules import table_rules
from wasteguide.teaching.widgets.display import StandaloneView

_UNITS = {
    "t": "tonnes (t)",
    "Gg": "thousands of tonnes (Gg or kt)",
    "Mt": "millions of tonnes (Mt)",
    "kg": "kilograms (kg)",
    "short tons": "US short tons",
    "thousand short tons": "thousands of US short tons",
}


def _cited(default: Default) -> dict[str, Any]:
    return {"value": default.value, "source": default.source}


def _sites(edition: str) -> dict[str, Any]:
    """Each class's MCF, and its turn to supply the methane that is recovered."""
    rows = defaults.select("mcf", edition=edition)
    groups = recovery.order_of_supply([row.item for row in rows])
    turns = {i: turn for turn, group in enumerate(groups) for i in group}
    return {
        row.item: _cited(row)
        | {"turn": turns[i], "isManaged": defaults.category(row.item) == "5.A.1"}
        for i, row in enumerate(rows)
    }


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
        "sites": _sites(edition),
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
            "models": models(),
            "streams": STREAMS,
            "climates": CLIMATES,
            "editions": {edition: _defaults(edition) for edition in EDITIONS},
            "results": estimate.RESULTS,
            "gwps": {name: _cited(defaults.gwp("CH4", name)) for name in defaults.GWP_SETS},
            "usualGwp": Inventory.gwp,
            "marks": {rule: mark.format("population") for rule, mark in MARKS.items()},
            "trendYears": gaps.TREND_YEARS,
            "shareTolerance": SHARE_TOLERANCE,
            "rounding": ROUNDING,
            "longestDelay": MONTHS,
            "limits": {name: value for name, value in vars(thresholds).items() if name.isupper()},
            "municipal": MUNICIPAL,
            "tooLittleRecovered": TOO_LITTLE_RECOVERED,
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
