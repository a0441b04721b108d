"""The inputs of the model workbook: what they are, and how a filled file becomes an inventory."""

from wasteguide.files.model_inputs.data import DATA
from wasteguide.files.model_inputs.input import Entry, Input, Sections
from wasteguide.files.model_inputs.parameters import PARAMETERS
from wasteguide.files.model_inputs.ranges import RANGES
from wasteguide.files.model_inputs.settings import KEYS, MEASURES, SETTINGS

__all__ = ["INPUTS", "SHEETS", "Entry", "Input"]

#: The sheets that list inputs beside their defaults.
SHEETS: dict[str, Sections] = {"Data": DATA | KEYS, "Parameters": PARAMETERS, "Ranges": RANGES}
_LISTED = (row for sections in SHEETS.values() for rows in sections.values() for row in rows)
INPUTS = {row.name: row for row in (*SETTINGS, *_LISTED, *MEASURES)}
