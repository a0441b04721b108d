"""The file of one site's measurements: year, waste deposited and methane collected."""

import os
from pathlib import Path

from wasteguide.files import vocabulary
from wasteguide.files.deposits import ALIASES, unit_notes
from wasteguide.files.tables import units
from wasteguide.files.tables.layout import Column, Layout
from wasteguide.files.tables.table import read_table
from wasteguide.inventory.measured import MeasuredSite

_WASTE = (*vocabulary.phrases("site", "waste"), *ALIASES["bulk"])
_COLLECTED = (*vocabulary.phrases("site", "collected"), *ALIASES["recovered"])
_EFFICIENCY = vocabulary.phrases("site", "efficiency")

LAYOUT = Layout(
    (
        Column("year", ALIASES["year"], kind="year"),
        Column("waste", _WASTE, units.MASS, keys_are_zero=True),
        Column("collected", _COLLECTED, units.MASS, may_be_blank=True),
        Column("efficiency", _EFFICIENCY, units.FRACTION, may_be_blank=True),
    )
)


def read_site(
    path: str | os.PathLike[str],
    efficiency: float | None = None,
    *,
    name: str | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
) -> MeasuredSite:
    """Read a site for :func:`~.inventory.fitting.fit`. An empty cell or NE means not measured.

    :param efficiency: the collection efficiency, unless the table has a column for it.
    :param name: by default, the name of the sheet if one is chosen, or else of the file.
    """
    table = read_table(path, LAYOUT, sheet=sheet, decimal=decimal)
    notes = [*table.warnings, *table.notes, *unit_notes(table)]
    name = name or sheet or Path(path).stem
    return MeasuredSite(name, table.frame, efficiency, locate=table.place, notes=notes)
