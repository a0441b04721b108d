"""What a check is, and the ways to state one."""

from collections.abc import Mapping
from typing import NamedTuple

from wasteguide.files.model_workbook.formulas import call, first, plain
from wasteguide.files.model_workbook.sector import Sector
from wasteguide.files.model_workbook.years import EXTRA, YearSheet
from wasteguide.methods.validate import ROUNDED, ROUNDING

ERROR, WARNING, TO_DO = "Error", "Warning", "To do"
#: How far rounded shares may sum from 1, and the factor by which one mass may exceed another.
GAP, MORE = plain(ROUNDED + ROUNDING), plain(1 + ROUNDING)


class Check(NamedTuple):
    """In the message, each ``{...}`` is a formula."""

    kind: str
    title: str
    condition: str
    message: str


class Rules:
    """Collects the checks. A check of every year gets columns in the sheet Year tests."""

    def __init__(self, sector: Sector) -> None:
        self.sector, self.inputs, self.checks = sector, sector.inputs, list[Check]()
        sheet = self.inputs.book["Year tests"]
        self.page = YearSheet(sheet, "1 marks a year that fails a check", ["First year"])

    def add(self, title: str, condition: str, message: str, kind: str = WARNING) -> None:
        """A check that is raised if its condition holds."""
        self.checks.append(Check(kind, title, condition, message))

    def by_year(
        self, title: str, condition: str, message: str, value: object = "", kind: str = WARNING
    ) -> None:
        """In the message, YEAR is the first year that fails, and VALUE is ``value`` then."""
        shown = self.page.add(title, "Value", "", "", value) if value else None
        fails = self.page.column(title, "Fails", "")
        fails.fill(f"IF({condition},1,0)", "box")
        earliest = f"IFERROR(INDEX(years,MATCH(1,{fails.all},0)),0)"
        year = fails.sheet.formula(f"{fails.letter}{EXTRA[0]}", earliest, "box subhead")
        if shown:
            message = message.replace("VALUE", f"{{ROUND({shown.at(year)},3)}}")
        self.add(title, f"{year}>0", message.replace("YEAR", f"{{{year}}}"), kind)

    def by_input(self, title: str, test: str, message: str, kind: str = WARNING) -> None:
        """A test that each input has. PLACE, ERROR, LOW and HIGH are those of the first to fail."""
        flags = self.inputs.all_tests(test)
        for word in ("place", "error", "low", "high"):
            found = f"INDEX({self.inputs.all_tests(word)},MATCH(1,{flags},0))"
            message = message.replace(word.upper(), f"{{{found}}}")
        others = f'IF(SUM({flags})>1," Other inputs with this problem: "&(SUM({flags})-1)&".","")'
        self.add(title, f"SUM({flags})>0", f"{message}{{{others}}}", kind)

    def of_some(
        self, title: str, conditions: Mapping[str, str], message: str, kind: str = WARNING
    ) -> None:
        """A condition for each of some inputs. PLACE is that of the first whose condition holds."""
        *cases, (_, last) = (
            (when, self.inputs.test(name, "place")) for name, when in conditions.items()
        )
        place = f"{{{first(cases, last)}}}"
        self.add(title, call("OR", conditions.values()), message.replace("PLACE", place), kind)

    def row(self, name: str) -> str:
        """Where an input is, for a message."""
        sheet, row = self.inputs.rows[name]
        return f"sheet {sheet.name}, row {row}"
