"""A sheet seen with a record in each row, whatever its shape in the file."""

from dataclasses import dataclass, field

from wasteguide.files.tables.cells import Cell
from wasteguide.files.tables.quantities import Stated
from wasteguide.files.tables.sheets import Sheet

Rows = dict[int, dict[int, Cell]]


@dataclass(frozen=True)
class View:
    """The rows of a table. They are turned if the years run across the top."""

    sheet: Sheet
    rows: Rows
    header: int
    turned: bool = False
    top: int = 0  #: the sheet's own row where the table starts
    #: For a table with one value in each row: the address in the sheet of each cell of ``rows``.
    origins: dict[tuple[int, int], tuple[int, int]] | None = None
    #: The units that a column of units gives to cells of ``rows``.
    units: dict[tuple[int, int], list[Stated]] = field(default_factory=dict)
    #: The sheet's rows of text that are below ``top`` and are not in ``rows``.
    footnotes: Rows = field(default_factory=dict)
    #: Rows on other sheets that give a unit, by their address.
    elsewhere: dict[str, dict[int, Cell]] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    problems: tuple[str, ...] = ()  #: if there are any, the rows cannot be read

    def place(self, row: int | None = None, column: int | None = None) -> str:
        """The address in the file."""
        if self.origins is None or column is None:
            return self.sheet.place(column, row) if self.turned else self.sheet.place(row, column)
        found = self.origins.get((self.header if row is None else row, column))
        return self.sheet.place(*found) if found else self.sheet.place(row)
