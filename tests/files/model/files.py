"""The model workbook as a file: edited without a spreadsheet program, and read by its names."""

import io
import re
from zipfile import ZipFile

import openpyxl
from openpyxl.utils import range_boundaries


def edited(data, change):
    """The file after ``change(name, content)`` has given each of its parts."""
    with ZipFile(io.BytesIO(data)) as source, ZipFile(output := io.BytesIO(), "w") as copy:
        for name in source.namelist():
            copy.writestr(name, change(name, source.read(name)))
    return output.getvalue()


def without_results(data):
    """A program that opens this must calculate every formula itself."""
    return edited(data, lambda _, part: re.sub(rb"</f><v>[^<]*</v>", b"</f>", part))


def with_cells(data, cells):
    """Replace whole cells, by sheet and address, as when someone unprotects a sheet and types."""
    names = openpyxl.load_workbook(io.BytesIO(data), read_only=True).sheetnames

    def change(name, part):
        for (sheet, address), content in cells.items():
            if name == f"xl/worksheets/sheet{names.index(sheet) + 1}.xml":
                new = f'<c r="{address}">{content}</c>'.encode()
                old = rb'<c r="%s"[^>]*?(/>|>.*?</c>)' % address.encode()
                part, count = re.subn(old, new, part, count=1)
                assert count, address
        return part

    return edited(data, change)


class Stored:
    """The values that a file stores."""

    def __init__(self, data):
        self.book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        self.sheets = {}

    def rows(self, sheet):
        if sheet not in self.sheets:
            self.sheets[sheet] = list(self.book[sheet].iter_rows(values_only=True))
        return self.sheets[sheet]

    def cell(self, sheet, address):
        column, row, *_ = range_boundaries(address)
        return self.rows(sheet)[row - 1][column - 1]

    def named(self, name):
        ((sheet, span),) = self.book.defined_names[name].destinations
        column, top, _, end = range_boundaries(span)
        values = [row[column - 1] for row in self.rows(sheet)[top - 1 : end]]
        return values if top < end else values[0]
