"""The model workbook as a file: edited without a spreadsheet program, and read by its names."""

import io
import re
import shutil
import subprocess
from xml.sax.saxutils import escape
from zipfile import ZipFile

import openpyxl
import pytest
from openpyxl.utils import range_boundaries


def edited(data, change):
    """The file after ``change(name, content)`` has given each of its parts."""
    with ZipFile(io.BytesIO(data)) as source, ZipFile(output := io.BytesIO(), "w") as copy:
        for name in source.namelist():
            copy.writestr(name, change(name, source.read(name)))
    return output.getvalue()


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


_MACRO = """Sub Main
Dim hidden(0) As New com.sun.star.beans.PropertyValue
Dim kind(0) As New com.sun.star.beans.PropertyValue
hidden(0).Name = "Hidden" : hidden(0).Value = True
kind(0).Name = "FilterName" : kind(0).Value = "Calc MS Excel 2007 XML"
book = StarDesktop.loadComponentFromURL("{source}", "_blank", 0, hidden())
{typing}
book.storeToURL("{target}", kind())
book.close(True)
End Sub"""


def typed_in_libreoffice(path, cells):
    """Open a file, type in its cells and save it. Only what changes is calculated again."""
    if not (program := shutil.which("soffice")):
        pytest.skip("LibreOffice was not found")
    profile, target = path.with_name("macro"), path.with_name(f"typed-{path.name}")
    command = [program, f"-env:UserInstallation={profile.as_uri()}", "--headless"]
    if not profile.exists():
        subprocess.run([*command, "--terminate_after_init"], check=True, timeout=300)
    typing = "\n".join(
        f'book.Sheets.getByName("{sheet}").getCellRangeByName("{address}").'
        + (f'String = "{value}"' if isinstance(value, str) else f'Value = Val("{float(value)!r}")')
        for (sheet, address), value in cells.items()
    )
    code = escape(_MACRO.format(source=path.as_uri(), target=target.as_uri(), typing=typing))
    (profile / "user/basic/Standard/Module1.xba").write_text(
        '<script:module xmlns:script="http://openoffice.org/2000/script" script:name="Module1" '
        f'script:language="StarBasic">{code}</script:module>',
        "utf-8",
    )
    subprocess.run([*command, "macro:///Standard.Module1.Main"], check=True, timeout=300)
    return target.read_bytes()
