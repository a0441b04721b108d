"""Open an inventory: an inventory workbook, the model workbook, or a filled IPCC Waste Model."""

import hashlib
import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from wasteguide.errors import InputError
from wasteguide.files.tables.sheets import read_bytes, read_sheets, readable
from wasteguide.files.waste_model import WasteModel, is_waste_model, read_waste_model
from wasteguide.files.workbook.layout import MODEL_LABEL
from wasteguide.files.workbook.reader import read_workbook, version
from wasteguide.inventory import Inventory
from wasteguide.inventory.review.checks import Check


@dataclass(frozen=True, eq=False)
class Loaded:
    """An inventory, and the file that it came from."""

    inventory: Inventory
    file: str  #: its name, without the folder
    checksum: str  #: SHA-256
    notes: tuple[str, ...] = ()
    waste_model: WasteModel | None = None
    warnings: tuple[str, ...] = ()  #: likely mistakes that only the file's cells show
    locate: Callable[[str], str] = str  #: puts the cell before a message about the inventory
    data_sheet: str = ""  #: if one sheet holds all the data, as in the model workbook

    def all_warnings(self, checks: Iterable[Check]) -> list[str]:
        """The file's warnings, and then those of the checks, each with its cell."""
        found = [self.locate(warning) for check in checks for warning in check.warnings]
        return list(dict.fromkeys([*self.warnings, *found]))


def load(path: str | os.PathLike[str], *, decimal: str | None = None) -> Loaded:
    """Read any kind of workbook, as .xlsx, .xls or .ods."""
    name = readable(Path(path).name)
    sheets = [replace(sheet, file=name) for sheet in read_sheets(path)]
    checksum = hashlib.sha256(read_bytes(path, -1)).hexdigest()
    if version(sheets, MODEL_LABEL):
        from wasteguide.files.model_inputs.reader import read_model

        ours = read_model(sheets, decimal)
        return Loaded(
            ours.inventory, name, checksum, ours.notes, None, ours.warnings, ours.locate, "Data"
        )
    if version(sheets):
        book = read_workbook(sheets, decimal)
        return Loaded(
            book.inventory, name, checksum, book.notes, None, book.warnings, book.places.locate
        )
    if is_waste_model(sheets):
        model = read_waste_model(sheets)
        return Loaded(model.inventory, name, checksum, (), model, model.warnings, model.locate)
    raise InputError(
        f"{path}: this is neither a workbook from 'wasteguide new', with its sheet About, nor the "
        "model workbook, nor the IPCC's Waste Model. "
        "For a plain table of deposits, use 'wasteguide swds'."
    )
