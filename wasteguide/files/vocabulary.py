"""The words of all languages, from ``vocabulary.toml``, and how words are compared."""

import re
import tomllib
import unicodedata
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any


@cache
def _everything() -> dict[str, Any]:
    return tomllib.loads((files(__package__) / "vocabulary.toml").read_text(encoding="utf-8"))


def by_language(group: str, name: str) -> dict[str, list[str]]:
    """The ways to write one thing, by language. It is empty if there is no such entry."""
    return _everything()[group].get(name, {})


def phrases(group: str, name: str) -> tuple[str, ...]:
    """The ways to write one thing, in all languages."""
    return tuple(dict.fromkeys(p for found in by_language(group, name).values() for p in found))


def keys(group: str, name: str) -> frozenset[str]:
    """The same, each as its :func:`key`."""
    return frozenset(map(key, phrases(group, name)))


@lru_cache(maxsize=4096)
def _words(text: str) -> tuple[str, ...]:
    text = re.sub(r"(?<![A-Za-z])Mt(?![A-Za-z])", "megatonnes", text)  # MT may be a metric ton
    text = re.sub(r"°F\b", " Fahrenheit", text)
    letters = unicodedata.normalize("NFKD", text.casefold())
    plain = "".join(char for char in letters if not unicodedata.combining(char))
    return tuple(re.findall(r"[^\W_]+|[%\u2030]", plain))


def words(text: str) -> list[str]:
    """The words of a text, in lower case and without accents."""
    return list(_words(text))


def key(text: str) -> str:
    """A text's words as one string, by which two spellings are compared."""
    return "".join(_words(text))


def any_of(*entries: tuple[str, str]) -> str:
    """A pattern for the entries' phrases, as written or with a capital. JavaScript can read it."""
    found = [phrase for entry in entries for phrase in phrases(*entry)]
    spellings = dict.fromkeys(found + [phrase[0].upper() + phrase[1:] for phrase in found])
    return f"(?<![A-Za-z])(?:{'|'.join(spellings)})(?![A-Za-z])"


def mentions(text: str, group: str, name: str) -> bool:
    """Whether a text holds any of an entry's phrases, as whole words."""
    spaced = f" {' '.join(_words(text))} "
    return any(f" {' '.join(_words(phrase))} " in spaced for phrase in phrases(group, name))
