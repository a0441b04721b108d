"""One input of the model workbook, and what a user has entered for it."""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, Literal

from wasteguide.defaults import Default
from wasteguide.files.tables.units import spelling
from wasteguide.files.vocabulary import words
from wasteguide.files.workbook.layout import MODEL_LABEL, units_of
from wasteguide.inventory.origins import Path, limits

FORMAT, FORMAT_LABEL = 1, MODEL_LABEL
#: The headings by which the reader finds the cells, wherever they are.
NAME, VALUE, CHOICE, UNIT, SOURCE = (
    "Name in formulas", "National value", "Your choice", "Unit", "Your source",
)  # fmt: skip
BY_YEAR, BEFORE, AFTER = "By year", "Before the first value", "After the last value"
#: The sheet and the heading of the total, which the reader compares with its own.
TOTAL = ("Results", "Total")
#: The rules for the years outside the data, and the name of each in a ``Series``.
RULES = {"constant": "constant", "zero": "zero", "in proportion": "driver"}
#: No input is larger, and no product of such inputs is too large for a spreadsheet.
LARGEST = 10**12


@dataclass(frozen=True)
class Input:
    """A row of an input sheet. Its ``name`` is stored in users' files, so it may not change."""

    name: str
    label: str
    unit: str = ""
    paths: tuple[Path, ...] = ()  #: its places in an inventory
    _: KW_ONLY
    #: Where a national value goes: in one cell, by year, in either, or nowhere.
    cells: Literal["one", "years", "either", "none"] = "one"
    other_units: tuple[str, ...] = ()
    options: tuple[Any, ...] | None = None  #: of a choice. If empty, it takes any text
    preset: Any = None  #: in the blank workbook
    is_required: bool = False
    is_positive: bool = False
    own_limits: tuple[float, float] | None = None
    #: From the edition, and the choices that ``by`` names. ``"country"`` gives an ISO3 code.
    default: Callable[..., Default | None] | None = None
    by: tuple[str, ...] = ()
    edition: str = ""  #: the only one in which it has an effect
    whole: str = ""  #: shares with the same word here are replaced together
    before: str = "constant"
    after: str = "constant"
    #: What the rule "in proportion" follows: the input's own default, or the population.
    driver: Literal["", "default", "population"] = ""
    advice: str = ""

    @property
    def title(self) -> str:
        """Its label, for a place where the heading of its section does not stand above it."""
        starts = {"composition": "Composition: ", "sites": "Sites: ", "pathways": "Pathway: "}
        end = " incinerated" * self.name.endswith("_incinerated")
        label = self.label.removeprefix("Or: ").replace(", wet", f"{end}, wet")
        return starts.get(self.whole, "") + label[0].upper() + label[1:]

    @property
    def is_yearly(self) -> bool:
        """Whether it has columns in the sheet By year."""
        return self.cells in ("years", "either")

    @property
    def has_one_cell(self) -> bool:
        """Whether it takes one value for all years."""
        return self.cells in ("one", "either")

    @property
    def factors(self) -> dict[str, float]:
        """Each unit that a user may choose, with its size in the input's own unit."""
        known = units_of(self.unit).factors
        return {self.unit: 1} | {unit: known[spelling(words(unit))] for unit in self.other_units}

    @property
    def limits(self) -> tuple[float, float]:
        """The least and the most that it can be, in its own unit."""
        (least, _), (most, _) = limits(self.unit)
        return self.own_limits or (least, min(most, LARGEST))

    @property
    def allowed(self) -> str:
        """Its limits, in words."""
        (least, most), unit = (
            self.limits,
            f" {self.unit}" * (self.unit not in ("fraction", "factor")),
        )
        if "%" in self.other_units:
            return f"from {least:.0%} to {most:.0%}"
        start = "above 0" if self.is_positive else f"{least:g} or more"
        return start if most == LARGEST else f"{start}, up to {most:,.7g}{unit}"

    @property
    def rules(self) -> list[str]:
        """The rules that it offers for the years outside its data."""
        return [rule for rule, meaning in RULES.items() if self.driver or meaning != "driver"]


@dataclass(frozen=True)
class Entry:
    """What a user types for one input. What is left out stays as in the blank workbook."""

    value: Any = None
    by_year: Mapping[int, Any] = field(default_factory=dict)
    _: KW_ONLY
    unit: str = ""
    source: str = ""
    before: str = ""
    after: str = ""


#: The rows of a sheet, under their headings.
Sections = dict[str, list[Input]]


def in_words(name: str) -> str:
    """A name of the package, as a list in the workbook shows it."""
    return name.replace("_", " ")


def as_name(option: str) -> str:
    """The reverse of :func:`in_words`."""
    return option.replace(" ", "_")
