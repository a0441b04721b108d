"""Where each input's cells are, and how a formula gets its value."""

from dataclasses import dataclass

from xlsxwriter.utility import xl_col_to_name

from wasteguide.files.model_inputs import INPUTS, SHEETS, Entry, Input
from wasteguide.files.model_inputs.input import BY_YEAR
from wasteguide.files.model_inputs.settings import MEASURES, SETTINGS, YEARS
from wasteguide.files.model_workbook import usual
from wasteguide.files.model_workbook.grid import Book, Sheet
from wasteguide.files.model_workbook.published import Countries, Defaults, Lists, write_population
from wasteguide.files.model_workbook.years import EXTRA, FIRST, LAST, Column, row_of

#: The first row under the headings of a list of inputs, and of the choices of Start and Scenario.
TOP, FIRST_CHOICE = 4, 5
#: The columns of a list of inputs.
LABEL, UNIT, DEFAULT, VALUE, LINK, USED, SOURCE, STATUS, ORIGIN, NAME = "ABCDEFGHIJ"
#: The rows of the sheet By year that hold the rules, and the input's name.
BEFORE, AFTER, NAMED = EXTRA
#: The columns of the sheet Input tests, which has a row for each input.
TESTS = {
    "place": "Input",
    "typed": "What the one cell holds",
    "factor": "Size of the unit",
    "valid": "Its value, if valid",
    "years": "Years with a value",
    "given": "National values",
    "row": "Row in Defaults",
    "default": "Default",
    "low": "Low end",
    "high": "High end",
    "single": "Value for all years",
    "first_year": "First year",
    "first": "First value",
    "last_year": "Last year",
    "last": "Last value",
    "first_driver": "Driver in the first year",
    "last_driver": "Driver in the last year",
    "error": "Error",
    "has_error": "Has an error",
    "stops_scenario": "Stops only the scenario",
    "outside": "Outside the range",
    "jump": "Has a jump",
    "far": "Is far from the default",
    "zeroed": "Is 0 by a rule",
    "no_source": "Has no source",
    "no_effect": "Has no effect",
}
#: The endings of the defined names of some of those cells, where they differ.
_ENDINGS = {
    "factor": "unit_size",
    "years": "years_given",
    "single": "for_all_years",
    "first": "first_value",
    "last": "last_value",
}
_LETTERS = {what: xl_col_to_name(n) for n, what in enumerate(TESTS)}


@dataclass(frozen=True)
class Yearly:
    """An input's columns in the sheet By year."""

    default: Column | None
    national: Column
    used: Column


class Inputs:
    """The places are settled first, so that every other sheet can refer to them."""

    def __init__(self, book: Book) -> None:
        self.book, self.lists, self.countries = book, Lists(book), Countries(book)
        self.defaults, self.tests = Defaults(book), book["Input tests"]
        self.rows: dict[str, tuple[Sheet, int]] = {}
        for name, choices in {"Start": SETTINGS, "Scenario": MEASURES}.items():
            self.rows |= {c.name: (book[name], n) for n, c in enumerate(choices, FIRST_CHOICE)}
        for name, sections in SHEETS.items():
            row = TOP
            for items in sections.values():
                self.rows |= {item.name: (book[name], n) for n, item in enumerate(items, row + 1)}
                row += len(items) + 1
        self._test_rows = {name: row for row, name in enumerate(INPUTS, TOP)}
        columns = (Column(book[BY_YEAR], xl_col_to_name(n)) for n in range(1, 10_000))
        self.yearly = {
            name: Yearly(
                next(columns) if name in usual.VARYING else None, next(columns), next(columns)
            )
            for name, item in INPUTS.items()
            if item.is_yearly
        }
        self.usual = usual.of_starting_inventory(self.countries, self.used, write_population(book))
        self.usual |= {n: self._usual(item) for n, item in INPUTS.items() if n not in self.usual}

    def _usual(self, item: Input) -> usual.Usual:
        if item.by == ("country",):
            return usual.of_country(item, self.countries)
        return usual.of_table(item, self.defaults) if item.default else usual.Usual()

    def __getitem__(self, name: str) -> str:
        """The value in use, in the input's own unit. It is 0 if there is none: see :meth:`has`."""
        cell = str(self.used(name)) if name in self.yearly else name
        return f"N({cell})" if self.usual[name].may_lack else cell

    def used(self, name: str) -> Column:
        """The column of the values in use. They are the text "none" if there are none."""
        return self.yearly[name].used

    def default(self, name: str) -> Column:
        """The column of a default that changes from year to year."""
        column = self.yearly[name].default
        assert column, name
        return column

    def has(self, name: str) -> str:
        """Whether an input has a national value or a default."""
        return f"ISNUMBER({self.used(name).now if name in self.yearly else name})"

    def test_cell(self, name: str, what: str) -> str:
        """The address of one of :data:`TESTS`."""
        return f"{_LETTERS[what]}{self._test_rows[name]}"

    def test(self, name: str, what: str) -> str:
        """The reference to that cell."""
        return self.tests.ref(self.test_cell(name, what))

    def named(self, name: str, what: str) -> str:
        """A defined name for that cell, such as ``population_first_year``."""
        return self.book.define(f"{name}_{_ENDINGS.get(what, what)}", self.test(name, what))

    def driver(self, name: str) -> Column | None:
        """What the rule "in proportion" follows, if the input offers that rule."""
        if INPUTS[name].driver == "default":
            return self.default(name)
        return self.used("population") if INPUTS[name].driver else None

    def all_tests(self, what: str) -> str:
        """The same for all the inputs."""
        return self.tests.ref(f"{_LETTERS[what]}{TOP}:{_LETTERS[what]}{TOP + len(INPUTS) - 1}")

    def given(self, *names: str) -> str:
        """Whether any of these inputs has a national value."""
        return "+".join(f"{name}_given" for name in names) + ">0"

    def is_carried_back(self, name: str) -> str:
        """Whether the first year has a national value above 0 that was not given for that year."""
        start, first_given = self.used(name).at(str(YEARS[0])), self.test(name, "first_year")
        return f"AND({self.given(name)},N({start})>0,{first_given}<>{YEARS[0]})"

    def cell(self, name: str, letter: str = VALUE) -> str:
        """The address of one cell of an input's row."""
        sheet, row = self.rows[name]
        return f"{'B' if sheet.name not in SHEETS and letter == VALUE else letter}{row}"

    def typed(self, name: str, letter: str = VALUE) -> str:
        """A yellow cell. A plain reference would follow the cell if a user cuts and pastes it."""
        sheet, row = self.rows[name]
        rows = [other for page, other in self.rows.values() if page is sheet]
        column, top, end = self.cell(name, letter)[0], min(rows) - 1, max(rows) + 1
        cells, above = sheet.ref(f"{column}{top}:{column}{end}"), sheet.ref(f"A{top}:A{row}")
        return f"INDEX({cells},ROWS({above}))"

    def typed_years(self, name: str) -> str:
        """The name of its yellow column. A locked row at each end keeps it if a cell is cut."""
        national = self.yearly[name].national
        cells = national.sheet.ref(f"{national.letter}{FIRST - 1}:{national.letter}{LAST + 1}")
        return self.book.define(f"{name}_typed", cells)

    def rule(self, name: str, row: int) -> str:
        """The position of a chosen rule in its list, or 0 if it is not in the list."""
        national, options = self.yearly[name].national, self.lists.add("Rules", INPUTS[name].rules)
        return f"IFERROR(MATCH({national.sheet.ref(f'{national.letter}{row}')},{options},0),0)"

    def places(self, name: str, entry: Entry) -> dict[tuple[str, str], object]:
        """What to type for an entry, by sheet and address. None clears a cell."""
        sheet, found = self.rows[name][0].name, dict[tuple[str, str], object]()
        for letter, content in {UNIT: entry.unit, VALUE: entry.value, SOURCE: entry.source}.items():
            if content not in ("", None):
                found[sheet, self.cell(name, letter)] = content
        rows = {row_of(year): value for year, value in entry.by_year.items()}
        rules = {
            row: rule for row, rule in {BEFORE: entry.before, AFTER: entry.after}.items() if rule
        }
        for row, content in (rules | rows).items():
            found[BY_YEAR, f"{self.yearly[name].national.letter}{row}"] = content
        return found
