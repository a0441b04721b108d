"""The headings of the tables of defaults, in words. The Python switch adds the names in code."""

import tomllib
from importlib.resources import files

from wasteguide.defaults import Default
from wasteguide.teaching.widgets.derivation import for_python
from wasteguide.teaching.widgets.display import pretty_unit

_WORDS: dict[str, dict[str, str]] = tomllib.loads(
    (files(__package__) / "default_labels.toml").read_text(encoding="utf-8")
)


def subject(row: Default) -> str:
    """What the IPCC's table is about."""
    return _WORDS["tables"][row.table]


def quantity(row: Default) -> str:
    """The quantity with its unit."""
    words = _WORDS["quantities"][row.quantity]
    return f"{words} ({pretty_unit(row.unit)}){for_python(f'`{row.quantity}`')}"


def name(key: str) -> str:
    """A row or a column."""
    if key in _WORDS["names"]:
        return _WORDS["names"][key] + for_python(f"`{key}`")
    return key.replace("_", " ")
