"""Fingerprints of the formulas, which the workbook carries so that a changed formula can be named.

A later release may write other formulas, so the reader compares a file only with its own seal.
:func:`fingerprint` is part of the format, so it may not change.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from zlib import crc32

from wasteguide.files.tables.sheets import Sheet, letters
from wasteguide.inventory.series import runs

SHEET = "Seal"
HEADINGS = ("Sheet", "Column", "First row", "Last row", "Fingerprint")
#: Formulas by sheet, row and column, counting from 0.
Formulas = Mapping[tuple[str, int, int], str]
_ROW = re.compile(r"(?<![\w.$])(\$?[A-Z]{1,3})(\d+)(?![\w(.'])")
#: What programs write differently: quotation marks, separators, and OpenDocument's brackets.
_SPELLING = re.compile(r"""^(?:OF:)?=|[\s\[\]$'!;,]|(?<!\d)\.|\.(?!\d)""")
_NUMBER = re.compile(r"(?<![\w.$'<-])\d+(?:\.\d+)?(?:E[+-]\d+)?(?![\w.])")
_OPENDOCUMENT = re.compile(r"(?<=[\[:'A-Z\d])\.(?=\$?[A-Z]{1,3}\$?\d+[\]:])")


def fingerprint(formula: str, row: int) -> str:
    """The same for a formula that is copied down a column, and in whichever program saved it."""
    formula = _OPENDOCUMENT.sub("!", formula.upper())
    relative = _ROW.sub(lambda found: f"{found[1]}<{int(found[2]) - row}>", formula)
    numbers = _NUMBER.sub(lambda found: repr(float(found[0])), relative)
    return f"#{crc32(_SPELLING.sub('', numbers).encode()):08x}"


def _runs(cells: Iterable[tuple[tuple, int]]) -> Iterator[tuple[tuple, int, int]]:
    """The first and the last row of each run of rows that have one key."""
    rows: dict[tuple, list[int]] = {}
    for key, row in cells:
        rows.setdefault(key, []).append(row)
    return ((key, *run) for key, numbers in rows.items() for run in runs(numbers))


def seal(formulas: Formulas) -> list[tuple[object, ...]]:
    """The rows of the sheet. Its rows and columns count from 1."""
    cells = (((s, c + 1, fingerprint(f, r)), r + 1) for (s, r, c), f in formulas.items())
    return [(sheet, c, top, end, mark) for (sheet, c, mark), top, end in _runs(cells)]


def overwritten(sealed: Sheet, formulas: Formulas) -> list[str]:
    """The cells that no longer hold their formula, such as ``sheet '5.A', cells D20:D31``."""
    changed = []
    for cells in sealed.rows.values():
        sheet, *numbers, mark = (cells.get(n, "") for n in range(len(HEADINGS)))
        if all(isinstance(number, int | float) for number in numbers):
            column, top, end = (int(number) - 1 for number in numbers)  # type: ignore[arg-type]
            for row in range(top, min(end, top + 1000) + 1):
                if fingerprint(formulas.get((str(sheet), row, column), ""), row) != mark:
                    changed.append(((sheet, letters(column)), row + 1))
    return [
        f"sheet '{sheet}', " + (f"cell {c}{top}" if top == end else f"cells {c}{top}:{c}{end}")
        for (sheet, c), top, end in _runs(changed)
    ]
