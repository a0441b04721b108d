"""Delimited text. The sniffers need only the head of a file."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from wasteguide.files.tables.cells import clean, is_number

HEAD_BYTES = 1 << 16
_HEAD_ROWS = 200
_END = "\uffff"  # not a character, so in no file
_BOMS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
#: Excel's first line that declares the delimiter.
_DECLARED = re.compile(r'"?sep=([^\r\n])"?[\r\n]', re.IGNORECASE)


def _or_windows(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    text = error.object[error.start : error.end].decode("cp1252", "replace")
    return text if error.encoding == "utf-8" else "\ufffd", error.end


#: A way to handle errors in decoding: a long file may show only late that it is not UTF-8.
OR_WINDOWS = "wasteguide-or-windows"
codecs.register_error(OR_WINDOWS, _or_windows)


def sniff_encoding(head: bytes) -> str:
    """The codec for these bytes, which may stop in the middle of a character."""
    for bom, encoding in _BOMS.items():
        if head.startswith(bom):
            return encoding
    even, odd = head[0:1000:2].count(0), head[1:1000:2].count(0)
    if max(even, odd) > len(head[:1000]) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        codecs.getincrementaldecoder("utf-8")().decode(head, final=False)
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"


def split(text: str, delimiter: str, *, whole: bool = False) -> Iterator[list[str]]:
    """The rows of cleaned cells. Empty rows are kept, so that rows keep their numbers."""
    lines = io.StringIO(f"{text}\n{_END}", newline=None)
    for row in csv.reader(lines, delimiter=delimiter, skipinitialspace=True):
        if not (row and row[-1].endswith(_END)):
            yield [clean(cell) for cell in row]
        elif whole and row != [_END]:
            raise csv.Error("a quotation mark is not closed, so the last rows cannot be read")


def sniff_delimiter(head: str) -> str:
    """The delimiter that cuts numbers out of the rows.

    Commas and spaces also occur inside numbers, so they are tried last.
    """
    head = head[:HEAD_BYTES]
    if declared := _DECLARED.match(head):
        return declared[1]
    tabs_only_pad = not re.search(r"[^\s,;] *\t+ *[^\s,;]", head)
    candidates = ";|," if tabs_only_pad else "\t;|,"
    scores = {
        delimiter: sum(
            len(row) > 1 and any(map(is_number, row))
            for row in islice(split(head, delimiter), _HEAD_ROWS)
        )
        for delimiter in candidates
    }
    if best := max(scores.values()):
        return next(delimiter for delimiter, score in scores.items() if score > best / 2)
    commonest = max(candidates, key=head.count)
    return commonest if commonest in head else " "
