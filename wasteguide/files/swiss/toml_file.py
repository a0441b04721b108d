"""A TOML file read key by key. Problems are collected, and a key that nobody reads is one."""

import math
import os
import re
import tomllib
from collections.abc import Callable, Collection, Iterable
from typing import Any

from wasteguide.errors import InputError, suggest
from wasteguide.files.tables import delimited, sheets
from wasteguide.inventory.series import spans
from wasteguide.methods import validate

REQUIRED: Any = object()
Rule = Callable[[str, Any], Any]
# In TOML, "data\new.csv" holds a line break. In a file's name, a Windows user means a folder.
_FILE_NAME = re.compile(r'"[^"\n]*\.(?:csv|tsv|txt|dat|log|xlsx?|ods)"', re.IGNORECASE)
_BACKSLASH = re.compile(r"(\\\\|\\u[0-9a-fA-F]{4})|\\")


class Section:
    """One table of the file. A value with a problem comes back as a harmless stand-in."""

    def __init__(
        self, values: dict[str, Any], file: str, name: str = "", problems: list[str] | None = None
    ) -> None:
        self.values, self.file, self.name = values, file, name
        self.problems = [] if problems is None else problems
        self._known: list[str] = []
        self._children: list[Section] = []

    def __contains__(self, key: str) -> bool:
        self._known.append(key)
        return key in self.values

    def path(self, key: str) -> str:
        """The key with its tables, such as ``ex_ante.capture``."""
        return ".".join(filter(None, [self.name, key]))

    def refuse(self, key: str, problem: str) -> None:
        """Record a problem with a key."""
        self.problems.append(f"{self.file}, {self.path(key)}: {problem}")

    def get(self, key: str, kinds: Any, wanted: str, default: Any = REQUIRED) -> Any:
        """The value, if it is of one of these types. Otherwise None."""
        if key not in self:
            if default is REQUIRED:
                self.refuse(key, f"this input is missing. Give {wanted}.")
            return None if default is REQUIRED else default
        value = self.values[key]
        if isinstance(value, kinds) and (kinds is bool or not isinstance(value, bool)):
            return value
        self.refuse(key, f"{value!r} is not valid. Give {wanted}.")
        return None

    def section(self, key: str) -> "Section":
        """A table inside this one. It is empty if the file has none."""
        values = self.get(key, dict, f"a table, [{self.path(key)}]", {}) or {}
        self._children.append(Section(values, self.file, self.path(key), self.problems))
        return self._children[-1]

    def flag(self, key: str, default: Any = None) -> bool | None:
        """True or false."""
        return self.get(key, bool, "true or false, with no quotes", default)

    def choice(self, key: str, options: Collection[str], default: Any = REQUIRED) -> str:
        """One of ``options``, in any letter case."""
        value = self.get(key, str | int, " or ".join(f'"{option}"' for option in options), default)
        found = {option.casefold(): option for option in options}.get(str(value).casefold())
        if found is None and value is not None:
            self.refuse(key, f"'{value}' is not known. {suggest(str(value), options)}")
        return found or ""

    def number(self, key: str, rule: Rule = validate.mass, default: Any = REQUIRED) -> float:
        """A number that passes one of the rules in :mod:`~wasteguide.methods.validate`."""
        value = self.get(key, int | float, "a number, with a decimal point and no quotes", default)
        try:
            return math.nan if value is None else float(rule("the value", value))
        except InputError as error:
            self.refuse(key, str(error))
            return math.nan

    def by_year(
        self, key: str, needed: Iterable[int] = (), default: Any = REQUIRED
    ) -> dict[int, float]:
        """One number for all the ``needed`` years, or a table such as ``{1990-1999 = 5}``."""
        needed = list(needed)
        if needed and not isinstance(self.values.get(key), dict):
            return dict.fromkeys(needed, self.number(key, default=default))
        before, table, found = len(self.problems), self.section(key), dict[int, float]()
        for name in table.values:
            amount, span = table.number(name), re.fullmatch(r"(\d{4})(?:\s*[-–]\s*(\d{4}))?", name)
            years = range(int(span[1]), int(span[2] or span[1]) + 1) if span else range(0)
            if not years or found.keys() & years:
                table.refuse(name, "write a year or a span, such as 1990-1999, and each year once.")
            found |= dict.fromkeys(years, amount)
        if len(self.problems) == before:
            if not found:
                self.refuse(
                    key, "this input is missing. Give values by year, such as {1990-1999 = 5000}."
                )
            elif missing := set(needed or range(min(found), max(found))) - found.keys():
                self.refuse(key, f"there is no value for {spans(missing)}. Give a value, or 0.")
        return found

    def unknown(self, top_keys: Collection[str] = ()) -> list[str]:
        """A problem for each key that was never asked for. ``top_keys`` belong in no table."""
        move = "Move this key to the top of the file, before the first [table]."
        own = [
            f"{self.file}, {self.path(key)}: unknown key. "
            + (move if key in top_keys else suggest(key, self._known))
            for key in self.values
            if key not in self._known
        ]
        if not self.name:
            top_keys = set(self._known) - {child.name for child in self._children}
        return own + [problem for child in self._children for problem in child.unknown(top_keys)]


def read_settings(path: str | os.PathLike[str]) -> Section:
    """The top of a TOML file, in any encoding that an editor saves."""
    data = sheets.read_bytes(path, sheets.MAX_BYTES)
    content = data.decode(delimited.sniff_encoding(data), errors="replace")
    content = _FILE_NAME.sub(lambda name: _BACKSLASH.sub(lambda m: m[1] or "/", name[0]), content)
    try:
        return Section(
            tomllib.loads(re.sub(r"\r\n?", "\n", content).replace("\xa0", " ")), os.fspath(path)
        )
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(
            f"{path}: this is not valid TOML: {error}. Write key = value, with text in straight "
            "quotes, a decimal point in numbers, and / between folders."
        ) from None
