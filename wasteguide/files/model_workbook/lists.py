"""A list with no empty lines, from formulas that give a text or "". It needs no dynamic array."""

from collections.abc import Sequence

from wasteguide.files.model_workbook.formulas import Formula
from wasteguide.files.model_workbook.grid import Sheet


def gathered(sheet: Sheet, letter: str, top: int, lines: Sequence[str]) -> list[Formula]:
    """Write the lines in one column, and count them in the next. Gives the formulas of the list."""
    beside, end = chr(ord(letter) + 1), top + len(lines) - 1
    for row, line in enumerate(lines, top):
        sheet.formula(f"{letter}{row}", line, "box")
        before = f"{beside}{row - 1}+" * (row > top)
        sheet.formula(f"{beside}{row}", f'{before}IF({letter}{row}="",0,1)', "box")
    texts, counts = (sheet.ref(f"{column}{top}:{column}{end}") for column in (letter, beside))
    return [
        Formula(f'IFERROR(INDEX({texts},MATCH({n},{counts},0)),"")')
        for n in range(1, len(lines) + 1)
    ]
