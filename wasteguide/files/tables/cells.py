"""What a cell can hold, and how it becomes a number."""

import math
import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, time, timedelta
from decimal import Decimal

from wasteguide.defaults import OTHER_KEYS, ZERO_KEYS
from wasteguide.errors import InputError
from wasteguide.files import vocabulary


class Percent(float):
    """A fraction that is written or shown as a percentage: 80% is ``Percent(0.8)``."""


class Measured(float):
    """A number that a spreadsheet shows with text beside it, which may be its unit."""

    unit: str

    def __new__(cls, value: float, unit: str = "") -> "Measured":
        self = super().__new__(cls, value)
        self.unit = unit
        return self


class Scaled(float):
    """A number that a spreadsheet shows in thousands or millions, though it holds all of it."""


@dataclass(frozen=True)
class Uncalculated:
    """A formula that was saved with no result."""

    def __str__(self) -> str:
        return "=formula"


#: An empty cell is "". A spreadsheet's error is its text, such as "#REF!".
Cell = str | float | date | time | timedelta | Uncalculated

MARKS = {".": "point", ",": "comma"}
MARK_NAMED = {name: mark for mark, name in MARKS.items()}
PLAIN = str.maketrans(
    {"\u2212": "-", "\u2019": "'", "\uff0e": ".", "\uff0c": ",", "\uff05": "%"}
    | dict.fromkeys("\xa0\u202f\u2009\u2007", " ")
)
INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\x1a"))


def _pattern(mark: str, other: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?P<by>[{other} '])(?:(?:\d{{3}}(?P=by))*|(?:\d\d,)+)\d{{3}}"
    return re.compile(
        rf"(?P<sign>[+-]?)(?=[{mark}]?\d)(?P<whole>{grouped}|\d*)(?:[{mark}](?P<part>\d*))?"
        r"(?P<power>[eE][+-]?\d{1,3})? ?(?P<percent>%?)"
    )


NUMBER = {".": _pattern(".", ","), ",": _pattern(",", ".")}


#: The sign of a footnote. The powers in m³ and 10³ are not.
_SIGN = r"[*†‡]+|(?<![mM])(?<!10)³|(?<!10)⁶|[⁽⁻]?[¹²⁴⁵⁷⁸⁹⁰ᵃᵇᶜᵈᵉ]+⁾?|[(\[](?:\d\d?|[a-epr])[)\]]"
FOOTNOTE = re.compile(rf"{_SIGN}|(?<=[ )])\d[)/]$")
#: After a number: such signs, or a statistics office's flag, such as "e" for an estimate.
FLAG = re.compile(rf"(?: ?(?:{_SIGN}|\([bdefprsuEP]{{1,3}}\)))+$| ?[bdefprsuEP]{{1,3}}$")
#: The start of a spreadsheet's error, such as "#REF!". "# " starts a comment.
ERROR = re.compile(r"^(?:#\S|Err:)")
NA_IN_A_GAP = (
    'NA is read as 0, although other years have a value. If it means "not available", give an '
    "estimate. If there was none, write NO."
)
UNKNOWN = frozenset(vocabulary.phrases("table", "unknown"))
PROVISIONAL = vocabulary.keys("table", "provisional")


def clean(text: str) -> str:
    """A cell's text without padding, invisible marks, or the wrappers that keep a number text."""
    text = text.translate(INVISIBLE).strip()
    wrapped = re.fullmatch(r"""="(.*)"|'([^']*)'?""", text)
    return (wrapped[1] or wrapped[2] or "").strip() if wrapped else text


def scale(value: float, factor: float) -> float:
    """The product as on paper, so that 70.5% is the very number 0.705."""
    if factor == 1:
        return float(value)
    return float(Decimal(repr(float(value))) * Decimal(repr(factor)))


def readings(text: str) -> dict[str, float]:
    """The number that ``text`` is under each decimal mark that fits it."""
    found: dict[str, float] = {}
    for mark, pattern in NUMBER.items():
        if match := pattern.fullmatch(text.translate(PLAIN)):
            whole = re.sub(r"\D", "", match["whole"])
            value = float(f"{match['sign']}0{whole}.{match['part'] or 0}{match['power'] or ''}") + 0
            found[mark] = Percent(scale(value, 0.01)) if match["percent"] else value
    return found


def without_footnotes(text: str) -> str:
    """A header or a title without the signs of its footnotes."""
    return FOOTNOTE.sub(" ", text[:500]).strip()


def without_flag(cell: Cell) -> Cell:
    """A number without the flag or footnote after it. Any other cell stays as it is."""
    if isinstance(cell, str) and len(cell) < 60 and not readings(cell):
        bare = FLAG.sub("", cell)
        return bare if readings(bare) else cell
    return cell


def is_number(cell: Cell) -> bool:
    """Whether a cell holds a number, with or without a flag."""
    return (
        bool(readings(str(without_flag(cell))))
        if isinstance(cell, str)
        else isinstance(cell, float)
    )


def is_unknown(cell: Cell) -> bool:
    """Whether a cell holds a sign such as ":" or "..", with or without a flag."""
    return isinstance(cell, str) and re.sub(r"(?<=:) ?[a-z]{1,3}$", "", cell.lower()) in UNKNOWN


def is_text(cell: Cell) -> bool:
    """Whether a cell holds words, and not a value or something that stands for one."""
    return isinstance(cell, str) and not (
        is_number(cell) or is_unknown(cell) or notation_key(cell) or ERROR.match(cell)
    )


def year_in(cell: Cell) -> float | None:
    """The whole number in a cell such as ``2020``, ``2.020``, ``2020*`` or ``2020 (est.)``."""
    if not isinstance(cell, str):
        return float(cell) if isinstance(cell, float) and cell.is_integer() else None
    if found := re.fullmatch(r"(\d)[.,]?(\d{3})(\D.*)?", cell):
        year, rest = found[1] + found[2], found[3] or ""
        if not FLAG.sub("", rest) or vocabulary.key(rest) in (*PROVISIONAL, f"yr{year}"):
            return float(year)
    values = set(readings(cell).values())
    return year_in(values.pop()) if len(values) == 1 and "%" not in cell else None


def is_year(cell: Cell) -> bool:
    """Whether a cell looks like a calendar year."""
    return 1800 <= (year_in(cell) or 0) <= 2500


def sniff_decimal(cells: Iterable[Cell], delimiter: str | None = None) -> str | None:
    """The decimal mark that the cells show, or None if nothing settles it."""
    texts = [(cell, readings(cell)) for cell in cells if isinstance(cell, str)]
    votes = Counter(next(iter(found)) for _, found in texts if len(found) == 1)
    if votes["."] != votes[","]:
        return votes.most_common(1)[0][0]
    if delimiter == "," and not any("," in text for text, found in texts if found):
        return "."
    return "." if votes else None


def notation_key(cell: Cell) -> str | None:
    """The notation key in a cell. Of several, as in "NO, IE", one that is not zero comes first."""
    if not isinstance(cell, str) or len(cell) > 20:
        return None
    keys = re.split(r"[,; ]+", cell.upper().replace(".", ""))
    if all(key in ZERO_KEYS or key in OTHER_KEYS for key in keys):
        return min(keys, key=lambda key: key in ZERO_KEYS)
    return None


def quote(cell: Cell) -> str:
    """A cell for a message: short, on one line, with no control characters."""
    text = f"{cell:.15g}" if isinstance(cell, float) else " ".join(str(cell).split())
    text = "".join(char if char.isprintable() else "?" for char in text)
    return f"'{text}'" if len(text) <= 60 else f"'{text[:57]}...'"


def to_number(cell: Cell, decimal: str | None = None) -> float:
    """The number in a cell. The ``InputError`` gives the fault and the fix, but not the place."""
    if isinstance(cell, Uncalculated):
        raise InputError(
            "the formula has no stored value. Open the file in Excel or LibreOffice, "
            "recalculate, and save it."
        )
    if isinstance(cell, date | time | timedelta):
        raise InputError(f"{quote(cell)} is a date or a time. Write it as a plain number.")
    value = _from_text(cell, decimal) if isinstance(cell, str) else cell
    if not math.isfinite(value):
        raise InputError(f"{quote(cell)} is too large. Check the number.")
    return value


def _from_text(text: str, decimal: str | None) -> float:
    found = readings(text)
    if decimal in found:
        return found[decimal]
    if found and decimal:
        raise InputError(
            f"{quote(text)} does not match the decimal {MARKS[decimal]} with which this table is "
            "read. Use one decimal mark throughout."
        )
    if len(set(found.values())) == 1:
        return next(iter(found.values()))
    if found:
        raise InputError(
            f"{quote(text)} could be {found['.']:g} or {found[',']:g}. State the decimal mark: "
            "--decimal point or --decimal comma."
        )
    if not text:
        raise InputError("the cell is empty. A blank is not zero: give a number.")
    if key := notation_key(text):
        meaning = (ZERO_KEYS | OTHER_KEYS)[key]
        advice = ", or 0 if another column already counts it" if key == "IE" else ""
        raise InputError(f"{key} ({meaning}) does not mean zero here. Give an estimate{advice}.")
    if ERROR.match(text):
        raise InputError(
            f"{quote(text)} is a spreadsheet error. Correct the formula, or type a number."
        )
    if is_unknown(text):
        raise InputError(
            f"{quote(text)} means that the value is unknown, not zero. Give an estimate."
        )
    raise InputError(f"{quote(text)} is not a number. Write only the number.")
