"""Reads ``printed/``, which has a copy of each file of defaults in the source's layout and units.

A copy has its citation after ``#``, the printed headings, a row of keys, and the printed rows.
``|`` divides the cells. Where the package has another name for a row, it follows ``=>``.

A key is ``edition/quantity/item/case``, with ``*`` for the row's name. In ``countries/`` it is the
name of a column. Words after a key say how its cells are printed:

- ``%``: in percent;
- ``range``: as a range, so that one number is both ends;
- ``spread``: as percentages below and above the value of the column before.
"""

import re
from decimal import Decimal
from pathlib import Path

PRINTED = Path(__file__).parent / "printed"
BLANKS = {
    "", "-", "NA", "NA –", "NR", "Assumed negligible", "Supposé insignifiant", "Country-specific",
    "No range provided",
}  # fmt: skip


def numbers(text, *, percent=False):
    """The numbers in a cell, without signs. Percentages become fractions."""
    if text in BLANKS:
        return []
    joined = re.sub(r"(?<=\d) (?=\d{3})", "", text)
    found = [Decimal(n.replace(",", ".")) for n in re.findall(r"\d+(?:[.,]\d+)?", joined)]
    assert found, f"'{text}' is neither a number nor a blank"
    return [n / 100 for n in found] if percent or "%" in text or "percent" in text else found


def cells(name):
    """Each cell of a copy as its row's name, its key, the words after the key, and its text."""
    lines = (PRINTED / name).with_suffix(".txt").read_text("utf-8").splitlines()
    _, keys, *rows = (line.split("|") for line in lines if not line.startswith("#"))
    for label, *texts in rows:
        for column, text in zip(keys[1:], texts, strict=True):
            key, *how = column.split()
            yield label.split(" => ")[-1], key, how, text


def _spread(text, value):
    """With no value, these are multiples of it. A value that is a fraction stops at 1."""
    if text == "more than a factor of two":
        return Decimal("0.5"), Decimal(2)
    found = numbers(text.replace("zero", "0"), percent=True)
    low, high = 1 - found[0], 1 + found[-1]
    if value is None:
        return low, high
    return value * low, value * high if value > 1 else min(value * high, 1)


def long_table(name):
    """The value, low and high of each default, by its edition, quantity, item and case."""
    table = {}
    for row, key, how, text in cells(name):
        place = tuple(key.replace("*", row).split("/"))
        value, low, high = table.get(place, (None, None, None))
        if text and "spread" in how:
            low, high = _spread(text, value)
        elif found := numbers(text, percent="%" in how):
            if "±" in text:
                value, low, high = found[0], found[0] - found[1], found[0] + found[1]
            elif "range" in how or len(found) == 2:
                low, high = found[0], found[-1]
            else:
                value, low, high = found if len(found) == 3 else (*found, None, None)
        table[place] = (value, low, high)
    return table


def wide_table(name):
    """The number in each column, by the row's name. A name in italics keeps its asterisks."""
    table = {}
    for row, key, how, text in cells(name):
        [table.setdefault(row, {})[key]] = numbers(text, percent="%" in how) or [None]
    return table
