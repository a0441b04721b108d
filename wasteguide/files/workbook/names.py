"""The names that a user gives to regions, streams and records, however they are spelt."""

import re
import unicodedata
from functools import cache

from wasteguide.files import vocabulary
from wasteguide.files.tables.series import as_label
from wasteguide.files.workbook.lines import Line


def _caseless(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold().rstrip(".")


def _unaccented(text: str) -> str:
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", _caseless(text)))


@cache
def _known(names: tuple[str, ...]) -> dict[str, str]:
    """The package's own names, by each way to write them in any language."""
    return {
        vocabulary.key(alias): name
        for name in names
        for alias in (
            name,
            *vocabulary.phrases("columns", name),
            *vocabulary.phrases("columns", name.removesuffix("s")),
        )
    }


class Names:
    """Gives each name its first spelling: "NORTH" is "North", and "Sénégal" is "Senegal"."""

    def __init__(self, lines: list[Line]) -> None:
        self._spellings: dict[tuple[str, str], str] = {}
        # Two regions may differ only by an accent, if each has its own climate.
        for line in lines:
            if line.kind.path == "R climate" and line.heads:
                name = as_label(line["Region"])
                self._spellings.setdefault(("regions", _caseless(name)), name)
        self.regions = list(self._spellings.values())
        for name in self.regions:
            self._spellings.setdefault(("regions", _unaccented(name)), name)

    def _first(self, group: str, text: str) -> str:
        exact = self._spellings.get((group, _caseless(text)))
        return exact or self._spellings.setdefault((group, _unaccented(text)), text)

    def of(self, line: Line) -> tuple[str, str]:
        """A row's region, and its name under "For"."""
        text, group = as_label(line["For"]), line.kind.path.partition(" N")[0]
        name = _known(tuple(line.kind.names)).get(vocabulary.key(text)) or self._first(group, text)
        return self._first("regions", as_label(line["Region"])), name
