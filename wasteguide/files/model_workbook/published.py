"""The sheets of published values: Defaults, Countries, Population and Lists."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import product
from typing import Any

import numpy as np
from xlsxwriter.utility import xl_col_to_name

from wasteguide.defaults import EDITIONS, Default, countries, population
from wasteguide.errors import InputError
from wasteguide.files.model_inputs import INPUTS, Input
from wasteguide.files.model_inputs.input import as_name
from wasteguide.files.model_inputs.ranges import QUALITY
from wasteguide.files.model_inputs.settings import YEARS
from wasteguide.files.model_workbook.formulas import CONSTANTS
from wasteguide.files.model_workbook.grid import Book, Sheet

NONE = "none"
COUNTRIES = [countries.named(name) for name in INPUTS["country"].options or ()]
#: The rows of the sheet Countries.
CASES = [(edition, country.iso3) for edition in EDITIONS for country in COUNTRIES]
#: The years that the IPCC's tables of countries describe.
DATES = (1990, 2000, 2010)
#: The columns of names.csv by which a country is found too, with their headings.
OTHER_NAMES = {"iso3": "ISO3", "english": "English", "french": "French", "spanish": "Spanish"}
_HEAD, _CHOSEN, _FIRST = 3, 4, 5


def _looked_up(item: Input, *cases: str) -> Default | None:
    with suppress(InputError):
        return item.default(*cases) if item.default else None
    return None


def printed(item: Input, *cases: str) -> Default | None:
    """An input's default, or None if the tables have a gap."""
    row = _looked_up(item, *cases)
    return row if row and row.published is not None else None


def _begin(sheet: Sheet, title: str, note: str, pages_wide: int = 1) -> None:
    sheet.put("A1", title, "title")
    sheet.put("A2", note, "note")
    sheet.page(pages_wide=pages_wide, rows=_HEAD)


class Defaults:
    """One row for each default, edition and case. A formula finds it by its key."""

    def __init__(self, book: Book) -> None:
        self.book, self.sheet = book, book["Defaults"]
        self.rows: dict[str, tuple[Any, ...]] = {}

    def add(self, item: Input) -> tuple[str, list[Default | None]]:
        """Gives the start of its keys, and its default in each case."""
        name, found = re.sub(r"_\d_", "_", item.name), []  # the industries share their rows
        label = re.sub(r" \d:", ":", item.label)
        for edition, *cases in product(EDITIONS, *map(self._options, item.by)):
            row = _looked_up(item, edition, *map(as_name, cases))
            found.append(row if row and row.published is not None else None)
            if row is None or (row.published is None and row.high is None):
                continue
            value, source = row.published, row.source
            if value is None:
                source += f" gives no default, only the range {row.low:g} to {row.high:g}"
            cells = NONE if value is None else value, row.low, row.high, item.unit, source
            self.rows["|".join([name, edition, *cases])] = label, edition, ", ".join(cases), *cells
        return name, found

    @staticmethod
    def _options(by: str) -> Sequence[str]:
        return ("fair", "poor") if by == QUALITY else INPUTS[by].options or ()

    def finish(self) -> None:
        """Write the rows, and after them the constants of the equations."""
        sheet, last = self.sheet, _HEAD + len(self.rows)
        _begin(
            sheet, "The IPCC's defaults", "To replace a value, use the sheet Parameters or Ranges."
        )
        heads = ("Quantity", "Edition", "Case", "Value", "Low", "High", "Unit", "Source", "Key")
        sheet.across(f"A{_HEAD}", heads, "box head")
        for row, (key, cells) in enumerate(self.rows.items(), _HEAD + 1):
            sheet.across(f"A{row}", [*cells, key], "box")
        for name, letter in zip(
            ("values", "lows", "highs", "sources", "keys"), "DEFHI", strict=True
        ):
            self.book.define(f"default_{name}", sheet.ref(f"{letter}{_HEAD + 1}:{letter}{last}"))
        sheet.wide(f"A{last + 1}:I{last + 1}", "Constants of the equations", "section")
        for row, (name, constant) in enumerate(sorted(CONSTANTS.items()), last + 2):
            cells = (constant.meaning, None, None, None, None, None, constant.unit, None, name)
            sheet.across(f"A{row}", cells, "box")
            self.book.define(name, sheet.put(f"D{row}", float(constant.value), "box"))
        sheet.widths((54, 8, 26, 10, 8, 8, 14, 76, 52))
        sheet.do("freeze_panes", _HEAD, 0)


class Countries:
    """A row for each edition and country. The first row repeats the one that is chosen."""

    def __init__(self, book: Book) -> None:
        self.sheet = book["Countries"]
        self.columns: dict[tuple[Any, ...], str] = {}
        note = "The first row repeats the country and the edition that are chosen."
        _begin(self.sheet, "The defaults of each country", note, 4)
        self.sheet.do("freeze_panes", _CHOSEN, 2)
        self.sheet.do("set_row", _HEAD - 1, 56)
        self.add("Country", [country.name for _ in EDITIONS for country in COUNTRIES])
        self.add("Edition", [edition for edition, _ in CASES])

    def add(self, title: str, values: Sequence[Any]) -> str:
        """A column, unless another has the same values. Gives the cell of the chosen country."""
        cells = tuple(NONE if value is None else value for value in values)
        if cells not in self.columns:
            sheet, letter = self.sheet, xl_col_to_name(len(self.columns))
            sheet.put(f"{letter}{_HEAD}", title, "box head wrap")
            for row, cell in enumerate(cells, _FIRST):
                sheet.put(f"{letter}{row}", cell, "box")
            whole = sheet.ref(f"{letter}{_FIRST}:{letter}{row}")
            chosen = f"INDEX({whole},country_number+is_2019*{len(COUNTRIES)})"
            self.columns[cells] = sheet.formula(f"{letter}{_CHOSEN}", chosen, "box subhead")
            is_text = max(len(str(cell)) for cell in cells) > 24
            sheet.do("set_column", f"{letter}:{letter}", 42 if is_text else 11)
        return self.columns[cells]

    def by_date(self, title: str, rows: Sequence[Default | None]) -> list[str]:
        """A default's cell for each of :data:`DATES`, or one cell if it never changes."""
        years = np.array(DATES)
        values = [row.in_years(years).tolist() if row else [None] * len(DATES) for row in rows]
        if all(len(set(dated)) == 1 for dated in values):
            return [self.add(title, [dated[0] for dated in values])]
        by_date = zip(DATES, zip(*values, strict=True), strict=True)
        return [self.add(f"{title}, {year}", column) for year, column in by_date]


def write_population(book: Book) -> int:
    """The UN's statistics, and the names by which a country is found. Gives the years of a step."""
    sheet, last = book["Population"], _FIRST + len(COUNTRIES) - 1
    note = f"People: {population.PEOPLE_SOURCE}. Urban share: {population.URBAN_SOURCE}."
    _begin(sheet, "Population and urban share", note, 6)
    usual = {row["iso3"]: row for row in countries.read("names.csv", "statistics")}
    dates = list(population.urban_share(COUNTRIES[0].iso3))
    heads = ["Country", *OTHER_NAMES.values(), *(f"People, {year}" for year in YEARS)]
    heads += [f"Urban, {year}" for year in dates]
    sheet.across(f"A{_HEAD}", heads, "box head")
    for row, country in enumerate(COUNTRIES, _FIRST):
        names = (usual[country.iso3][key].replace("’", "'") for key in OTHER_NAMES)
        urban = population.urban_share(country.iso3)
        cells = [*population.people(country.iso3).values(), *(urban.get(y, NONE) for y in dates)]
        sheet.across(f"A{row}", [country.name, *names, *cells], "box")
    letters = [xl_col_to_name(column) for column in range(len(heads))]
    for letter in letters:
        whole = sheet.ref(f"{letter}{_FIRST}:{letter}{last}")
        sheet.formula(f"{letter}{_CHOSEN}", f"INDEX({whole},country_number)", "box subhead")
    for name, letter in zip(("names", *OTHER_NAMES), letters, strict=False):
        book.define(f"country_{name}", sheet.ref(f"{letter}{_FIRST}:{letter}{last}"))
    people, shares = letters[1 + len(OTHER_NAMES) : -len(dates)], letters[-len(dates) :]
    for name, part in {"un_people": people, "un_urban": shares}.items():
        book.define(name, sheet.ref(f"{part[0]}{_CHOSEN}:{part[-1]}{_CHOSEN}"))
    sheet.widths((40, 6, 24, 24, 24, *[12] * (len(people) + len(shares))))
    sheet.do("freeze_panes", _CHOSEN, 1)
    return dates[1] - dates[0]


class Lists:
    """The options of the choices, each list in one column."""

    def __init__(self, book: Book) -> None:
        self.sheet = book["Lists"]
        self.known: dict[tuple[Any, ...], str] = {}
        _begin(self.sheet, "Lists", "The options of the choices, and the sizes of the units.")
        self.sheet.do("set_column", 0, 40, 18)

    def add(self, title: str, options: Iterable[Any]) -> str:
        """Gives the range that holds the options."""
        if (cells := tuple(options)) not in self.known:
            letter = xl_col_to_name(len(self.known))
            self.sheet.put(f"{letter}{_HEAD}", title, "box head wrap")
            for row, option in enumerate(cells, _HEAD + 1):
                self.sheet.put(f"{letter}{row}", option, "box wrap")
            self.known[cells] = self.sheet.ref(f"{letter}{_HEAD + 1}:{letter}{row}")
        return self.known[cells]
