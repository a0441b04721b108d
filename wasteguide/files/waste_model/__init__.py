"""Read a filled IPCC Waste Model workbook, recompute it, and explain any difference."""

from collections.abc import Callable
from dataclasses import dataclass

import pandas as pd

from wasteguide.files.tables.sheets import Sheet
from wasteguide.files.waste_model import cell_warnings
from wasteguide.files.waste_model.comparison import explain, stored
from wasteguide.files.waste_model.conversion import REGION, convert
from wasteguide.files.waste_model.inputs import SHEETS, read_inputs
from wasteguide.files.waste_model.labels import key
from wasteguide.files.waste_model.origins import Cells
from wasteguide.inventory.national import Inventory


@dataclass(frozen=True, eq=False)
class WasteModel:
    """A workbook's inventory, beside the results that the workbook itself holds."""

    inventory: Inventory  #: recomputed from the workbook's inputs
    #: Gg of CH4 emitted, by year: ``stored``, ``recomputed``, and ``difference``, which is stored
    #: minus recomputed. A year with no stored result has no row.
    comparison: pd.DataFrame
    #: Sentences on whether the two agree and why not, and then on how the workbook was read.
    explanations: tuple[str, ...]
    warnings: tuple[str, ...] = ()  #: likely mistakes that only the cells show
    locate: Callable[[str], str] = str  #: puts the cells before a message about the inventory


def is_waste_model(sheets: list[Sheet]) -> bool:
    """Whether these are a Waste Model's sheets, even if some are missing or renamed."""
    names = {key(sheet.name) for sheet in sheets}
    found = {name for name in SHEETS if key(name) in names}
    return len(found) > 2 or not found.isdisjoint(("Amnt_Deposited", "Recovery_OX"))


def read_waste_model(sheets: list[Sheet]) -> WasteModel:
    """The workbook of 2006 or 2019, with either option. Bad cells raise an ``InputError``."""
    inputs = read_inputs(sheets)
    cells = Cells(inputs)
    inventory = convert(cells)
    emitted = inventory.results.swds["ch4_emitted"]
    comparison = pd.DataFrame({"stored": stored(inputs), "recomputed": emitted}).dropna()
    comparison["difference"] = comparison["stored"] - comparison["recomputed"]
    causes = explain(inputs, inventory.results.landfills[REGION], emitted.to_numpy())
    notes = (*causes, *cells.notes, *cell_warnings.left_out(inputs))
    found = (*cell_warnings.warnings(inputs), *cells.warnings)
    warnings = tuple(
        f"{sheets[0].file}{', ' if text.startswith('sheet') else ': '}{text}" for text in found
    )
    return WasteModel(inventory, comparison, notes, warnings, cells.locate)
