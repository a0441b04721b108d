"""A sheet with a row for each year. A year has the same row in all such sheets."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from xlsxwriter.utility import xl_cell_to_rowcol, xl_col_to_name

from wasteguide.files.model_inputs.settings import YEARS
from wasteguide.files.model_workbook.formulas import Formula, text
from wasteguide.files.model_workbook.grid import Sheet, height

GROUP, TITLE, UNIT, HOW = 3, 4, 5, 6
#: Rows for single values that belong to a column, such as its factor.
EXTRA = (7, 8, 9)
#: The value of the reporting year. An empty row follows, for formulas that look back one year.
NOW = 10
FIRST = NOW + 2
LAST = FIRST + len(YEARS) - 1
#: In a column's formula, these stand for the numbers of its own row, and those above and below.
ROW, ABOVE, BELOW = "§r", "§a", "§b"
YEAR = f"$A{ROW}"
BANNER = text("An input has an error, so these numbers are not results. See the sheet Checks.")
_WIDTH, _ON_A_PAGE = 13, 11
#: Not all, because LibreOffice takes longer to open the file for each of them.
_WITH_YEARS_ON_EACH_PAGE = ("By year", "Results", "5.A", "5.B", "5.C", "5.D.1", "5.D.2")


def row_of(year: int) -> int:
    """The number of a year's row."""
    return FIRST + YEARS.index(year)


@dataclass(frozen=True)
class Column:
    """In a formula, it stands for its cell of the same year."""

    sheet: Sheet
    letter: str

    def __str__(self) -> str:
        return f"{self.sheet.prefix}{self.letter}{ROW}"

    @property
    def before(self) -> str:
        """Its cell of the year before."""
        return str(self).replace(ROW, ABOVE)

    @property
    def after(self) -> str:
        """Its cell of the year after."""
        return str(self).replace(ROW, BELOW)

    @property
    def title(self) -> str:
        """Its heading."""
        return str(self.sheet.cells[xl_cell_to_rowcol(f"{self.letter}{TITLE}")][0])

    @property
    def beside(self) -> "Column":
        """The column to its right."""
        return Column(self.sheet, xl_col_to_name(xl_cell_to_rowcol(f"{self.letter}1")[1] + 1))

    @property
    def span(self) -> str:
        """The addresses of all its years."""
        return f"{self.letter}{FIRST}:{self.letter}{LAST}"

    @property
    def all(self) -> str:
        """All its years."""
        return self.sheet.ref(self.span)

    @property
    def now(self) -> str:
        """Its value in the reporting year."""
        return self.sheet.ref(f"{self.letter}{NOW}")

    @property
    def so_far(self) -> str:
        """Its sum up to the reporting year."""
        return f'SUMIF(years,"<="&chosen_reporting_year,{self.all})'

    def at(self, year: str) -> str:
        """Its value in the year that a formula gives."""
        return f"INDEX({self.all},{year}-{YEARS[0] - 1})"

    def fill(self, formula: Any, style: str = "box mass") -> None:
        """Write one formula in every year."""
        pattern = str(formula).replace(self.sheet.prefix, "")
        formulas = [
            pattern.replace(ROW, str(row)).replace(ABOVE, str(row - 1)).replace(BELOW, str(row + 1))
            for row in range(FIRST, LAST + 1)
        ]
        self.sheet.copy_down(self.span, formulas, style)
        self.sheet.formula(f"{self.letter}{NOW}", f"INDEX({self.all},year_number)", f"{style} head")


def across(columns: Sequence[Column], row: Any = ROW) -> str:
    """The cells of neighbouring columns in one row: by default, that of the same year."""
    left, right, mark = columns[0], columns[-1], "$" * isinstance(row, int)
    return f"{left.sheet.prefix}{left.letter}{mark}{row}:{right.letter}{mark}{row}"


def weighted(columns: Sequence[Column], factors: int = 0, row: str = ROW) -> str:
    """The sum of some columns, each times the factor in its heading."""
    return f"SUMPRODUCT({across(columns, row)},{across(columns, EXTRA[factors])})"


class YearSheet:
    """Filled column by column. Call :meth:`finish` after the last."""

    def __init__(self, sheet: Sheet, title: str, extra: Sequence[str] = ()) -> None:
        self.sheet, self.extra = sheet, extra
        self.heads: list[tuple[Any, ...]] = []
        sheet.put("B1", title, "title")  # column A is repeated on every page, and would cut it
        labels = ["", "", "Unit", "Equation", *extra]
        for row, label in enumerate(labels, GROUP):
            sheet.put(f"A{row}", label, "box subhead wrap")
        sheet.put(f"A{TITLE}", "Year", "box head")
        sheet.formula(f"A{NOW}", '"In "&chosen_reporting_year', "box head right")
        for row, year in enumerate(YEARS, FIRST):
            sheet.put(f"A{row}", year, "box bold")

    @property
    def next(self) -> Column:
        """The column that is added next, for a formula that refers to its own earlier row."""
        return Column(self.sheet, xl_col_to_name(len(self.heads) + 1))

    def column(self, group: str, title: str, unit: Any, how: Any = "") -> Column:
        """A new column with its headings, and nothing in its years."""
        column = self.next
        self.heads.append((group, title, unit, how))
        for row, head in enumerate((title, unit, how, *[None] * len(self.extra)), TITLE):
            style = "head" if row == TITLE else "subhead"
            self.sheet.put(f"{column.letter}{row}", head, f"box {style} wrap centre")
        return column

    def add(
        self, group: str, title: str, unit: str, how: str, formula: Any, *factors: str
    ) -> Column:
        """A column of one formula. ``how`` names its equation, or says what it does."""
        column = self.column(group, title, unit, how)
        column.fill(formula)
        for row, factor in zip(EXTRA, factors, strict=False):
            self.sheet.formula(f"{column.letter}{row}", factor, "box subhead number")
        return column

    def finish(self, *, is_calculation: bool = True, first_width: int = 13) -> None:
        """Join the headings of each group, and set up the window and the pages."""
        sheet, start, spans, breaks = self.sheet, 1, [], [1]
        for group, heads in groupby(self.heads, key=lambda head: head[0]):
            end = start + (count := len(list(heads)))
            span = f"{xl_col_to_name(start)}{GROUP}:{xl_col_to_name(end - 1)}{GROUP}"
            sheet.wide(span, group, "box section wrap")
            spans.append((len(group), count * _WIDTH - 1))
            if end - breaks[-1] > _ON_A_PAGE:  # a group starts a new page, unless it fits on this
                breaks += [at for at in range(start, end, _ON_A_PAGE) if at > 1]
            start = end
        sheet.do("set_row", GROUP - 1, height(spans))
        for row in (TITLE, UNIT, HOW):
            texts = (head[row - GROUP] for head in self.heads)
            lengths = ((len(t), _WIDTH - 2) for t in texts if not isinstance(t, Formula))
            sheet.do("set_row", row - 1, height((n, w) for n, w in lengths if n > _WIDTH + 1))
        for row in EXTRA[len(self.extra) :]:
            sheet.do("set_row", row - 1, None, None, {"hidden": True})
        sheet.do("set_row", NOW, 3)
        sheet.do("set_column", 0, 0, first_width)
        sheet.do("set_column", 1, start, _WIDTH)
        sheet.do("freeze_panes", FIRST - 1, 1)
        sheet.page(pages_wide=0, rows=FIRST - 1)
        sheet.do("set_portrait")
        sheet.do("set_print_scale", 55)
        sheet.do("set_v_pagebreaks", breaks[1:])
        if sheet.name in _WITH_YEARS_ON_EACH_PAGE:
            sheet.do("repeat_columns", 0)
        if is_calculation:
            sheet.formula("B2", f'IF(errors>0,{BANNER},"")', "alarm")
            sheet.highlight(f"B{NOW}:{xl_col_to_name(start)}{LAST}", "errors>0", "struck")
