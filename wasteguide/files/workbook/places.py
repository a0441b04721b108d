"""The cell that an inventory's message is about."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from wasteguide.files.workbook.layout import in_words
from wasteguide.files.workbook.lines import Line
from wasteguide.inventory.origins import Path, Problem, label


@dataclass(frozen=True)
class Places:
    """The row of each input of one file, whether it is filled in or not."""

    file: str
    lines: Mapping[Path, Line]

    @cached_property
    def _under(self) -> dict[Path, Line]:
        """For each part of an inventory, its first row that is filled in, or else its first row."""
        found: dict[Path, Line] = {}
        for path, line in sorted(self.lines.items(), key=lambda item: not item[1].heads):
            for length in range(1, len(path) + 1):
                found.setdefault(path[:length], line)
        return found

    def locate(self, message: str) -> str:
        """The message in the workbook's words, after the address of its cell."""
        if not isinstance(message, Problem) or not message.path:
            return f"{self.file}: {message}"
        path, text = message.path, f"{in_words(label(message.path))}: {message.text}"
        if not (
            line := self._under.get(path)
        ):  # its row is missing, so point to the part that lacks it
            near = self._under.get(path[:2]) if path[1:] else None
            return f"{near.place('Input') if near else self.file}: {text}"
        year = re.search(r"(?: in|value for) ([12]\d{3})", text)
        head: str | int = "Value"
        if "is not known here" in text and f"'{line['For']}'" in text:
            head = "For"
        elif rule := re.search("a rule for '(before|between|after)'", text):
            head = rule[1].capitalize()
        elif line.years:
            head = message.year or (int(year[1]) if year else line.years[0])
        return f"{line.place(head)}: {text}"
