"""Text for a terminal: readable in any code page, and with the warnings last."""

import codecs
import io
import sys
import unicodedata
from collections.abc import Iterable

from wasteguide.files.tables.sheets import readable

_PLAIN = str.maketrans(
    {"›": ">", "−": "-", "–": "-", "—": "-", "±": "+/-", "×": "x", "°": "deg ", "‰": " per mille"}
    | {"‘": "'", "’": "'", "“": '"', "”": '"', "«": '"', "»": '"'}
    | {
        "ß": "ss",
        "æ": "ae",
        "Æ": "AE",
        "œ": "oe",
        "Œ": "OE",
        "ø": "o",
        "Ø": "O",
        "ł": "l",
        "đ": "d",
        "ı": "i",
    }
)
_NEAREST = "wasteguide-nearest"


def _nearest(error: UnicodeError) -> tuple[bytes, int]:
    """The nearest letters that a code page has: "Sénégal › CH₄" is "Senegal > CH4" in ASCII."""
    assert isinstance(error, UnicodeEncodeError)
    text = readable(error.object[error.start : error.end])
    if error.encoding == "utf-8":  # it lacks no letter, so these were the bytes of a file's name
        return text.encode(), error.end
    letters = unicodedata.normalize("NFKD", text.translate(_PLAIN))
    plain = "".join(char for char in letters if not unicodedata.combining(char))
    return plain.encode("ascii", "replace"), error.end


def make_readable() -> None:
    """From now on, standard output and error replace what their code page lacks."""
    codecs.register_error(_NEAREST, _nearest)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_NEAREST)


def warn(warnings: Iterable[str]) -> None:
    """Print each likely mistake on standard error, after all the other output."""
    sys.stdout.flush()
    for warning in warnings:
        print(f"Warning: {warning}", file=sys.stderr)
