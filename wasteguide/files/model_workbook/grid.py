"""Sheets whose cells are kept in memory, so that they can be calculated before they are saved."""

import io
import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

import xlsxwriter
from xlsxwriter.utility import xl_cell_to_rowcol, xl_rowcol_to_cell

from wasteguide.files.model_workbook.formulas import Formula
from wasteguide.files.model_workbook.styles import STYLES
from wasteguide.files.tables.spreadsheets import TEXT_STAYS_TEXT

#: The stored results, by sheet, row and column.
Values = Mapping[tuple[str, int, int], Any]
#: Gives the format for some names of :data:`STYLES`, such as "number input".
Formats = Callable[[str], Any]
ZOOM = 85  #: per cent, so that a wide sheet fits the screen of a laptop
LINE = 13  #: the height of a line of text, in points
#: Windows, macOS and LibreOffice all have this font, or one of the same widths.
_FONT = {"default_format_properties": {"font_name": "Arial", "font_size": 10}}
_ALLOWED = dict.fromkeys(("objects", "format_columns", "format_rows"), True)
_PARTS = re.compile(r"[A-Z]+|\d+|:")
_WORDS = re.compile(r"""'[^']*'|"[^"]*"|\b[a-z]\w*""")  # a sheet, a text or a defined name
_SHARED = re.compile(rb"<f>@(\d+)(?: (\w+:\w+) ([^<]*))?</f>")
_NO_TEXT = re.compile(rb'(<c r="\w+"(?: s="\d+")?)(><f[^>]*>[^<]*</f><v></v>)')


def height(texts: Iterable[tuple[int, float]], least: int = 1) -> float:
    """The height of a row that holds texts of these lengths, in columns of these widths."""
    return LINE * max([least, *(math.ceil(length / width) for length, width in texts)]) + 3


class Sheet:
    """Cells by their A1 address, and all else that is done to the sheet when it is saved."""

    def __init__(self, name: str) -> None:
        self.name, self.prefix = name, f"'{name}'!"
        self.cells: dict[tuple[int, int], tuple[Any, str]] = {}
        #: For the cells of a formula that is copied down: what is saved in place of each.
        self.shared: dict[tuple[int, int], str] = {}
        self.steps: list[Callable[[Any, Any, Formats], object]] = []

    def ref(self, address: str) -> str:
        """A cell or a range, as any formula refers to it."""
        return self.prefix + "".join(
            f"${part}" * (part != ":") or part for part in _PARTS.findall(address)
        )

    def put(self, address: str, content: Any, style: str = "") -> str:
        """A number, a text or a :class:`Formula`. Gives the reference to its cell."""
        if isinstance(content, Formula):
            content = Formula(content.replace(self.prefix, ""))
        self.cells[place := xl_cell_to_rowcol(address)] = content, style
        assert place not in self.shared
        return self.ref(address)

    def formula(self, address: str, formula: Any, style: str = "") -> str:
        """The same for a formula."""
        return self.put(address, Formula(formula), style)

    def copy_down(self, span: str, formulas: Sequence[str], style: str) -> None:
        """One formula, as it reads in each row. If it names no other sheet, it is saved once.

        Such a shared formula opens faster. Excel does not allow another sheet in one ([MS-XLSB],
        SharedParsedFormula): it would read that sheet's first row in every row, and fail to save.
        A defined name is allowed.

        The formula must never give "". LibreOffice would load that as not calculated, and would
        then not pass a change of the cell on to other cells.
        """
        (top, column), number = xl_cell_to_rowcol(span), len(self.shared) // len(formulas)
        for row, formula in enumerate(formulas, top):
            self.cells[row, column] = Formula(formula), style
            if "!" not in formula:
                self.shared[row, column] = f"@{number}" + f" {span} {formula}" * (row == top)

    def across(self, address: str, contents: Iterable[Any], style: str = "") -> None:
        """Several cells of one row."""
        row, first = xl_cell_to_rowcol(address)
        for column, content in enumerate(contents, first):
            self.put(xl_rowcol_to_cell(row, column), content, style)

    def wide(self, span: str, content: Any, style: str = "") -> str:
        """One content in merged cells."""
        left, _, right = span.partition(":")
        if right not in ("", left):
            self.steps.append(lambda _, sheet, of: sheet.merge_range(span, "", of(style)))
        return self.put(left, content, style)

    def do(self, method: str, *arguments: Any) -> None:
        """Call a method of XlsxWriter's worksheet."""
        self.steps.append(lambda _, sheet, __: getattr(sheet, method)(*arguments))

    def widths(self, widths: Sequence[float]) -> None:
        """Of the first columns."""
        for column, width in enumerate(widths):
            self.do("set_column", column, column, width)

    def link(self, address: str, target: str, label: str, style: str = "link") -> None:
        """A link to a cell of this workbook."""
        self.do("write_url", address.partition(":")[0], f"internal:{target.replace('$', '')}")
        self.put(address.partition(":")[0], label, style)

    def highlight(self, span: str, condition: str, style: str) -> None:
        """A conditional format. The condition is that of the first cell."""
        rule = {"type": "formula", "criteria": f"={condition}"}
        self.steps.append(
            lambda _, sheet, of: sheet.conditional_format(span, rule | {"format": of(style)})
        )

    def page(self, *, pages_wide: int = 1, rows: int = 0, area: str = "") -> None:
        """A4 in landscape, with the first ``rows`` on each page."""
        self.do("hide_gridlines", 2)
        self.do("set_row", 0, 24)
        self.do("set_paper", 9)
        self.do("set_landscape")
        self.do("set_margins", 0.4, 0.4, 0.5, 0.6)
        self.do("set_footer", "&L&F&C&A&RPage &P of &N")
        if pages_wide:
            self.do("fit_to_pages", pages_wide, 0)
        if rows:
            self.do("repeat_rows", 0, rows - 1)
            # With no area, LibreOffice measures every cell's text when it opens such a sheet.
            self.steps.append(lambda _, sheet, __: sheet.print_area(0, 0, *self._corner()))
        if area:
            self.do("print_area", area)

    def _corner(self) -> list[int]:
        return [max(numbers) for numbers in zip(*self.cells, strict=True)]


class Book:
    """The sheets in their order, and the defined names."""

    def __init__(self, order: Iterable[str]) -> None:
        self.sheets: dict[str, Sheet] = {name: Sheet(name) for name in order}
        self.names: dict[str, str] = {}

    def __getitem__(self, name: str) -> Sheet:
        return self.sheets[name]

    def define(self, name: str, reference: str) -> str:
        """Name a cell or a range. Gives the name."""
        assert self.names.setdefault(name, reference) == reference, name
        return name

    def formulas(self) -> dict[tuple[str, int, int], Formula]:
        """By sheet, row and column."""
        cells = (
            (name, *cell) for name, sheet in self.sheets.items() for cell in sheet.cells.items()
        )
        return {(n, *place): held for n, place, (held, _) in cells if isinstance(held, Formula)}

    def _without_names(self, formula: str) -> str:
        """IronCalc searches all the names at each use of one. References are much faster."""
        return _WORDS.sub(lambda word: self.names.get(word[0], word[0]), formula)

    def saved(self, values: Values | None = None) -> bytes:
        """The file. With no ``values`` it holds only the cells, to be calculated."""
        output = io.BytesIO()
        with xlsxwriter.Workbook(output, TEXT_STAYS_TEXT | _FONT) as book:

            @cache
            def of(style: str) -> Any:
                parts = [STYLES[name] for name in style.split()]
                return book.add_format({key: v for part in parts for key, v in part.items()})

            for name, reference in self.names.items():
                book.define_name(name, f"={reference}")
            for name, ours in self.sheets.items():
                sheet = book.add_worksheet(name)
                sheet.protect("", _ALLOWED)
                for step in ours.steps if values else ():
                    step(book, sheet, of)
                for (row, column), (content, style) in ours.cells.items():
                    if isinstance(content, Formula):
                        text = ours.shared.get((row, column), content)
                        formula = text if values else self._without_names(text)
                        value = values[name, row, column] if values else 0
                        sheet.write_formula(row, column, f"={formula}", of(style), value)
                    elif isinstance(content, str) and content:
                        sheet.write_string(row, column, content, of(style))
                    else:
                        sheet.write(row, column, content, of(style))
        return _completed(output.getvalue())


def _as_shared(found: re.Match[bytes]) -> bytes:
    span = b' ref="%s"' % found[2] if found[2] else b""
    return b'<f t="shared"%s si="%s">%s</f>' % (span, found[1], found[3] or b"")


def _completed(data: bytes) -> bytes:
    """Add what Excel writes and XlsxWriter cannot: shared formulas, and a result of "" as text."""
    with ZipFile(io.BytesIO(data)) as source, ZipFile(output := io.BytesIO(), "w") as copy:
        for entry in source.infolist():
            part = _NO_TEXT.sub(rb'\1 t="str"\2', _SHARED.sub(_as_shared, source.read(entry)))
            copy.writestr(entry, part, ZIP_DEFLATED)
    return output.getvalue()
