"""The tables in ``data/countries``, which have a row for each country, as they are printed."""

import csv
import re
import unicodedata
from functools import cache
from importlib.resources import files
from typing import NamedTuple

#: The edition and the number of each table.
TABLES = (
    ("2006", "Table 2.2"),
    ("2006", "Table 2A.1"),
    ("2019", "Table 2A.1"),
    ("2019", "Table 2A.2"),
)


class Country(NamedTuple):
    """A country or area, with the UN's name and subregion."""

    iso3: str
    name: str
    subregion: str


class Row(NamedTuple):
    """One printed row. A blank cell is not among its ``values``."""

    edition: str
    table: str
    name: str
    values: dict[str, float]


def _read(file: str) -> list[dict[str, str]]:
    text = (files(__package__) / "data" / "countries" / file).read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines()))


def spelling(name: str) -> str:
    """A name without its letter case, accents, spaces and punctuation."""
    return re.sub("[^a-z0-9]", "", unicodedata.normalize("NFKD", name.casefold()))


@cache
def everywhere() -> tuple[Country, ...]:
    """All countries and areas, by name."""
    found = (Country(**cells) for cells in _read("areas.csv"))
    return tuple(sorted(found, key=lambda country: spelling(country.name)))


def _file(edition: str, number: str) -> str:
    return f"{edition}-{number.lower().replace(' ', '-')}.csv"


@cache
def columns(edition: str, number: str) -> tuple[str, ...]:
    """The columns of numbers in one of :data:`TABLES`."""
    return tuple(_read(_file(edition, number))[0])[2:]


@cache
def table(edition: str, number: str) -> dict[str, Row]:
    """The rows of one of :data:`TABLES`, by a country's ISO3 code or by a region's name."""
    rows = {}
    for cells in _read(_file(edition, number)):
        code, name = cells.pop("iso3"), cells.pop("name")
        values = {column: float(text) for column, text in cells.items() if text}
        rows[code or name] = Row(edition, number, name, values)
    return rows


@cache
def _by_spelling() -> dict[str, Country]:
    codes = {country.iso3: country for country in everywhere()}
    names = [(row.name, code) for key in TABLES for code, row in table(*key).items()]
    names += [(name, c.iso3) for c in everywhere() for name in (c.name, c.iso3)]
    return {spelling(name): codes[code] for name, code in names if code in codes}


def find(name: str) -> Country | None:
    """A country by its ISO3 code, by the UN's name, or by a name that the IPCC prints."""
    return _by_spelling().get(spelling(name))
