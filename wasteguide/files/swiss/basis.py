"""What every table of a Swiss project file rests on: the rules, the years and the parameters."""

from wasteguide import defaults
from wasteguide.errors import InputError
from wasteguide.files.swiss.toml_file import Rule, Section
from wasteguide.methods import swiss, validate
from wasteguide.methods.swiss_rules import MEASURES
from wasteguide.methods.validate import Array, fraction
from wasteguide.projects import magnitudes
from wasteguide.projects.reductions import Parameter

FORMAT = 1


def _year(name: str, value: float) -> Array:
    return validate.within(
        name, value if value % 1 == 0 else 0, 1900, 2200, "Give a year such as 2016."
    )


def _gwp(name: str, value: float) -> Array:
    return validate.within(
        name, value, 1, 1000, f"Give t CO2e per tonne of methane, such as {swiss.GWP:g}."
    )


class Basis:
    """The top of the file. It keeps the origin of each parameter, and the messages."""

    def __init__(self, top: Section, rules: str | None) -> None:
        self.top, self.parameters, self.notes = top, list[Parameter](), list[str]()
        self.warnings: list[str] = []
        if top.get("format", int, "a whole number", FORMAT) not in (FORMAT, None):
            raise InputError(
                f"{top.file}, format: this release reads format {FORMAT}. Update wasteguide."
            )
        in_file = top.choice("rules", swiss.RULES, "2015")
        self.version = rules or in_file or "2015"
        self.rules = swiss.RULES[self.version]
        self.measure = top.choice("measure", MEASURES)
        self.aeration = self.measure == "aeration"
        if self.aeration and not self.rules.aeration:
            top.refuse(
                "measure",
                f"the {self.rules.title} has no formulas for aeration. Only the rules of 2015 have "
                "such formulas.",
            )
        first, last = (top.number(key, _year) for key in ("first_year", "last_year"))
        if last < first:
            top.refuse("last_year", "this year is before first_year. Correct one of the two years.")
        self.years = range(int(first), int(last) + 1) if first <= last else range(2000, 2001)

    def keep(self, name: str, value: float, unit: str, origin: str) -> float:
        """Record a parameter, and give its value."""
        self.parameters.append(Parameter(name, value, unit, origin))
        return value

    def take(
        self,
        table: Section,
        key: str,
        name: str,
        default: defaults.Default | None = None,
        unit: str = "fraction",
        rule: Rule = fraction,
    ) -> float:
        """The user's value, or else the published one."""
        if key in table or default is None:
            return self.keep(name, table.number(key, rule), unit, f"yours: {table.path(key)}")
        return self.keep(name, default.value, unit, default.source)

    def gwp(self) -> float:
        """The GWP that the formulas use: the file's, with no deduction, or else the rule set's."""
        published = swiss.published("gwp", self.version)
        value = self.take(self.top, "gwp", "GWP", published, published.unit, _gwp)
        if value != published.value:
            self.notes.append(
                f"Your GWP of {value:g} is used in every year, instead of the {published.value:g} "
                f"of the {self.rules.title}."
            )
            self.warnings += magnitudes.of_gwp(f"{self.top.file}, gwp", value, self.rules)
        return value
