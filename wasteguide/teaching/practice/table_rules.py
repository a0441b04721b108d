"""What ``wasteguide swds`` knows about headers, units and numbers, as data for the calculator."""

from typing import Any

from wasteguide import defaults, errors
from wasteguide.files import deposits, vocabulary
from wasteguide.files.tables import (
    cells,
    headers,
    layout,
    long_format,
    quantities,
    records,
    series,
    shapes,
    units,
)
from wasteguide.inventory.national import LAST_YEAR
from wasteguide.methods.validate import ROUNDED

_KINDS = {
    "mass": units.MASS,
    "fraction": units.FRACTION,
    "people": units.PEOPLE,
    "year": units.NONE,
}


def _units(kind: units.Units) -> dict[str, Any]:
    """The spellings are grouped by their meanings, which keeps the page small."""
    groups: dict[tuple[float, ...], list[str]] = {}
    for spelling in (*kind.factors, *kind.unclear):
        groups.setdefault(kind.meanings(spelling), []).append(spelling)
    return {
        "base": kind.base,
        "advice": kind.advice,
        "groups": [[m, " ".join(s)] for m, s in groups.items()],
    }


def table_rules() -> dict[str, Any]:
    """The calculator's scripts hold no word of any language: they all come from here."""
    sets = {
        "general": deposits.WHOLE.words,
        "deposited": deposits.DEPOSITED,
        "depositedSeries": deposits.DEPOSITED_SERIES,
        "fillers": units.FILLERS,
        "totals": layout.TOTALS,
        "summaries": records.SUMMARIES,
        "remarks": layout.REMARKS,
        "unitHeaders": layout.UNIT_HEADERS,
        "multiplierHeaders": series.MULTIPLIER_HEADERS,
        "valueHeaders": long_format.VALUE_HEADERS,
        "places": layout.PLACES,
        "counters": layout.COUNTERS,
        "organic": vocabulary.keys("waste", "organic"),
        "unknown": cells.UNKNOWN,
        "provisional": cells.PROVISIONAL,
    }
    patterns = {
        "footnote": cells.FOOTNOTE,
        "flag": cells.FLAG,
        "titleBreak": quantities.TITLE_BREAK,
        "notUnits": quantities.NOT_UNITS,
        "ofGas": quantities.OF_GAS,
        "asides": deposits.ASIDES,
        "error": cells.ERROR,
        "particulars": errors.PARTICULARS,
    }
    return {
        "columns": [
            {
                "name": column.name,
                "kind": next(kind for kind, unit in _KINDS.items() if unit is column.unit),
                "spellings": " ".join(
                    dict.fromkeys(map(vocabulary.key, (column.name, *column.aliases)))
                ),
                "keysAreZero": column.keys_are_zero,
            }
            for column in deposits.LAYOUT.columns
        ],
        "units": {name: _units(kind) for name, kind in _KINDS.items()},
        "waste": deposits.WHOLE.parts,
        "sets": {name: sorted(words) for name, words in sets.items()},
        "patterns": {name: pattern.pattern for name, pattern in patterns.items()},
        "objections": [
            [vocabulary.phrases("waste", name), why] for name, why in deposits.OBJECTIONS.items()
        ],
        "advice": {"organic": deposits.ORGANIC, "shares": headers.SHARES_AS_MASSES},
        "multipliers": dict(sorted(series.MULTIPLIERS.items())),
        "headerWithin": shapes.HEADER_WITHIN,
        "headerHeight": shapes.HEADER_HEIGHT,
        "longestUnit": quantities.LONGEST_UNIT,
        "mostAlike": errors.MOST_ALIKE,
        "rounded": ROUNDED,
        "zeroKeys": defaults.ZERO_KEYS,
        "otherKeys": defaults.OTHER_KEYS,
        "marks": cells.MARKS,
        "numbers": {
            mark: number.pattern.replace("(?P<", "(?<").replace("(?P=by)", r"\k<by>")
            for mark, number in cells.NUMBER.items()
        },
        "plain": {chr(code): text for code, text in cells.PLAIN.items()},
        "invisible": list(cells.INVISIBLE),
        "lastYear": LAST_YEAR,
    }
