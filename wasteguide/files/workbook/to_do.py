"""The sheet that tells the compiler of a starting inventory what to replace and what to add."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from wasteguide.files.workbook import layout
from wasteguide.inventory import Inventory
from wasteguide.inventory.starter.assumptions import assumptions
from wasteguide.inventory.starter.inputs import URBAN_DRIVER
from wasteguide.inventory.starter.missing import missing

_WIDTHS = (42, 14, 62, 52)
_LINE = 15  # points
#: How to replace the assumptions of each sheet.
_FIXES = {
    "Waste": "Give the share of the people whose waste is collected.",
    "Sites": "Give the share of each class of site. Clear this share if all sites are classified.",
    "Burning": "Give the share of all people who burn their waste, from the census.",
    "Wastewater": "Give the shares of your census or household survey in the sheet Pathways.",
}
_ADVICE = (
    "This workbook contains the UN's population, the IPCC's defaults and the assumptions below, "
    "and no national data. This list shows the file as it was first written. The report contains "
    "the current list.",
    "When you replace a value, write its origin under Source. The sheets Waste, Burning and "
    "Wastewater each have their own population, shares, rate and composition: change them in each "
    "sheet.",
    "If you have the tonnes of one year, give them as 'Municipal waste generated' in the sheet "
    "Waste. Choose 'driver' under Before and After, and write '{driver}' under Driver.",
    "When you have entered your own data, answer 'no' to 'Is this only a starting point?' in "
    "Settings.",
)


def write_to_do(sheet: Any, inventory: Inventory, styles: Mapping[str, Any]) -> None:
    """Fill the sheet. It is advice, and the reader ignores it."""
    for column, width in enumerate(_WIDTHS):
        sheet.set_column(column, column, width)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    title = f"This is a starting point, and not the inventory of {inventory.name}"
    sheet.write(0, 0, title, styles["title"])
    sheet.set_row(0, 2 * _LINE)
    driver = URBAN_DRIVER if URBAN_DRIVER in inventory.drivers else "population"
    for row, text in enumerate((text.format(driver=driver) for text in _ADVICE), start=1):
        sheet.merge_range(row, 0, row, len(_WIDTHS) - 1, text, styles["wrapped"])
        sheet.set_row(row, _height([text], [sum(_WIDTHS)]))
    assumed = [
        (row, name, text[0].upper() + text[1:], _FIXES.get(name, ""))
        for path, text in assumptions(inventory).items()
        for name, row in [layout.where(path)]
    ]
    lacking = [(item.item, item.sheet, item.number, item.holder) for item in missing(inventory)]
    tables: dict[tuple[str, ...], Sequence[Sequence[str]]] = {
        ("Assumption to replace", "Sheet", "What is assumed", "How to replace it"): assumed,
        ("Not estimated (NE)", "Sheet", "The number that is needed", "Where to find it"): lacking,
    }
    row = len(_ADVICE)
    for heads, lines in tables.items():
        sheet.write_row(row := row + 2, 0, heads, styles["head"])
        for line in lines:
            sheet.write_row(row := row + 1, 0, line, styles["wrapped"])
            sheet.set_row(row, _height(line, _WIDTHS))


def _height(texts: Sequence[str], widths: Sequence[int]) -> int:
    """Not every viewer fits a row to its text."""
    lines = (math.ceil(len(text) / width) for text, width in zip(texts, widths, strict=True))
    return _LINE * max(lines) + 6
