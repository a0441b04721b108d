"""The inventory workbook's rows: which label, on which sheet, is which input of an inventory.

Each source category declares its own rows. A stored workbook must open in every later release.
So add labels and sheets, but never change one. Add a row below the released rows of its sheet:
readers and their scripts fill in a new workbook by the addresses of its cells.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import get_args

from wasteguide import defaults
from wasteguide.files import vocabulary
from wasteguide.files.tables import units
from wasteguide.files.tables.layout import Column
from wasteguide.inventory.categories import CATEGORIES, subcategories
from wasteguide.inventory.categories.interface import YES_NO, InputRow, InputSheet
from wasteguide.inventory.chooser import MEASURED
from wasteguide.inventory.origins import FRACTION, Path
from wasteguide.inventory.ranges import ACTIVITY, CORRELATION, QUALITIES
from wasteguide.inventory.results import NOTATION_KEYS
from wasteguide.inventory.series import Between, Beyond
from wasteguide.inventory.settings import WITH_TREES
from wasteguide.methods import decay

FORMAT = 1
ABOUT, FORMAT_LABEL = "About", "wasteguide workbook format"
#: The same for the model workbook, whose own modules are loaded only for such a file.
MODEL_LABEL = "wasteguide model format"
TO_DO = "To do"
HEADS = ("Region", "Input", "For", "Value", "Default", "Source")
RULES = {"Before": get_args(Beyond), "Between": get_args(Between), "After": get_args(Beyond)}
#: Every workbook has these sheets. One that is added later may be missing from a stored workbook.
REQUIRED = (
    "Settings",
    "Waste",
    "Sites",
    "Parameters",
    "Recovery",
    "Biological",
    "Drivers",
    "Uncertainty",
)

GG, SHARE = units.MASS, units.FRACTION


def _of(substance: str) -> dict[str, float]:
    """The units of mass, with or without the name of the substance after them."""
    return GG.factors | {unit + substance.lower(): size for unit, size in GG.factors.items()}


_UNITS = {kind.base: kind for kind in (GG, SHARE, units.PEOPLE, units.PER_PERSON, units.NONE)} | {
    "Gg CH4": GG,
    "Gg CH4/yr": GG,
    "Nm3": units.listed("Nm3", {"thousand Nm3": 1e3, "1000 Nm3": 1e3, "million Nm3": 1e6}),
    "MWh": units.listed("MWh", {"kWh": 1e-3, "GWh": 1e3}),
    "g/kg": units.listed("g/kg", {"kg/t": 1, "g/t": 1e-3}),
    "g/t": units.listed("g/t", {"kg/Gg": 1, "kg/kt": 1, "g/kg": 1e3, "kg/t": 1e3}),
    "t": units.TONNES,
    **{
        f"Gg {what}": replace(GG, base=f"Gg {what}", factors=_of(what))
        for what in ("BOD", "COD", "N")
    },
    "g/person/day": units.rate("g/person/day", 365e-6),
    "kg/person/yr": units.rate("kg/person/yr", 1e-3),
    "kg/m3": units.listed("kg/m3", {"g/L": 1, "mg/L": 1e-3, "g/m3": 1e-3}),
}


@cache
def units_of(base: str) -> units.Units:
    """The units that a user may give in place of an input's own."""
    return _UNITS.get(base) or units.listed(base)


@dataclass(frozen=True)
class Row:
    """One kind of row. In its ``path``, R stands for the region and N for the column "For"."""

    label: str
    path: str
    unit: units.Units = units.NONE
    options: Sequence[str] | None = None  #: for text: the choices, or () for any
    names: Sequence[str] = ()  #: what the column "For" offers
    french: str = ""
    yearly: bool = True
    usual: Sequence[str] | None = None  #: the names that get a blank row, if not all of them
    unit_by: tuple[str, Mapping[str, str]] | None = None  #: the choice that sets its unit

    @property
    def title(self) -> str:
        """The label with its unit."""
        return f"{self.label} ({self.unit.base})" if self.unit.base else self.label

    @property
    def column(self) -> Column:
        """The row's label, as a header for the table reader."""
        aliases = (*vocabulary.phrases("inputs", self.label), *filter(None, [self.french]))
        return Column(self.label, aliases, self.unit)

    def place(self, region: str, name: str) -> Path:
        """The path of one such row."""
        filled = {"R": ("regions", region), "N": (name,)}
        return tuple(key for part in self.path.split() for key in filled.get(part, (part,)))

    def keys(self, path: Path) -> tuple[str, str] | None:
        """The region and name, if ``path`` is a row of this kind."""
        pattern = self.place("\0R", "\0N")
        found = dict(zip(pattern, path, strict=False))
        keys = found.get("\0R", ""), found.get("\0N", "")
        return keys if self.place(*keys) == path else None


def _with_units(row: InputRow) -> Row:
    return replace(Row(**vars(row)), unit=units_of(row.unit))


def _setting(
    label: str, path: str, options: Sequence[str] | None = None, names: Sequence[str] = ()
) -> InputRow:
    return InputRow(label, path, options=options, names=names, yearly=False)


_SETTINGS = InputSheet(
    "These settings apply to the whole inventory. The three questions are those of IPCC Figure "
    "3.1, and determine the tier.",
    [
        _setting("Name", "name", ()),
        _setting("First year", "first_year"),
        _setting("Last year", "last_year"),
        _setting("Edition of the defaults", "edition", defaults.EDITIONS),
        _setting("Option", "option", ("composition", "bulk")),
        _setting("Decay method", "method", decay.METHODS),
        InputRow("Delay", "delay_months", "months", yearly=False),
        _setting("Version of Table 4.1", "factors", ("corrected", "original")),
        _setting("GWP set", "gwp", defaults.GWP_SETS),
        _setting("Good national disposal data for 10 years?", "reporting good_data", YES_NO),
        _setting("Key category?", "reporting key_category", YES_NO),
        _setting("National key parameters?", "reporting own_parameters", YES_NO),
        _setting(
            "Notation key if there is no estimate",
            "reporting notation N",
            tuple(NOTATION_KEYS),
            tuple(subcategories()),
        ),
        _setting("Reporting year, if not the last", "reporting_year"),
        _setting("Is this a key category too?", "reporting key_categories N", YES_NO, WITH_TREES),
        _setting("Country, to compare with its reports", "reporting country", ()),
        _setting("Is this only a starting point?", "reporting starting_point", YES_NO),
    ],
)
_DRIVERS = InputSheet(
    "A driver is a series that is used to fill the gaps in other series. 'population' and "
    "'activity' are already drivers.",
    [InputRow("Driver", "drivers N", "any unit")],
)
_UNCERTAINTY = InputSheet(
    "Good is ±10%, fair ±30% and poor a factor of two. For a range of your own, copy its name from "
    f"the report. The default correlation is {CORRELATION}. For the quality of burning or "
    "pathways, copy a row.",
    [
        # More blank rows would move the rows below.
        replace(
            _setting("Data quality", "uncertainty quality N", QUALITIES, ACTIVITY),
            usual=ACTIVITY[:5],
        ),
        InputRow("Low end", "uncertainty ranges N low", "multiple of the value", yearly=False),
        InputRow("High end", "uncertainty ranges N high", "multiple of the value", yearly=False),
        _setting("Measured in your country?", "uncertainty measured N", YES_NO, MEASURED),
        InputRow("Correlation over ten years", "uncertainty correlation", FRACTION, yearly=False),
    ],
)
_DECLARED = {
    "Settings": _SETTINGS,
    **{name: sheet for category in CATEGORIES for name, sheet in category.sheets.items()},
    "Drivers": _DRIVERS,
    "Uncertainty": _UNCERTAINTY,
}
#: For each sheet: a sentence of help, and its rows.
SHEETS: dict[str, tuple[str, list[Row]]] = {
    name: (sheet.advice, [_with_units(row) for row in sheet.rows])
    for name, sheet in _DECLARED.items()
}
#: For a sheet of records, in which each name has all the rows: the names in a blank workbook.
RECORDS = {name: sheet.records for name, sheet in _DECLARED.items() if sheet.records}
DELAY_SOURCE = ("reporting", "delay_source")
STARTING_POINT = ("reporting", "starting_point")
#: The source of a notation key is its reason.
NOTATION, REASONS = ("reporting", "notation"), ("reporting", "reasons")


def where(path: Path) -> tuple[str, str]:
    """The sheet that holds an input, and its row: the label, the region and the name."""
    for sheet, (_, kinds) in SHEETS.items():
        for kind in kinds:
            if keys := kind.keys(path):
                names = ", ".join(filter(None, keys))
                return sheet, f"{kind.label} ({names})" if names else kind.label
    raise LookupError(path)


_WORDS = {
    "to_swds": "share to SWDS",
    "per_person": "waste per person",
    "pathways_like": "pathways like those of",
    "protein_supply": "protein supply",
    "protein_nitrogen": "nitrogen in protein",
    "non_consumed": "protein not eaten",
    "industrial_protein": "industrial protein",
    "burned_fraction": "share that burns",
    "effluent_factor": "N2O factor of the receiving waters",
    "concentration": "methane in the gas",
    "defaults_from": "regional defaults",
    "delay_months": "delay",
    "first_year": "first year",
    "last_year": "last year",
    "reporting_year": "reporting year",
    "industrial_share": "share of industrial waste",
    "industrial_mcf": "MCF for industrial waste",
    "ch4_factor": "CH4 factor",
    "n2o_factor": "N2O factor",
    "docf": "DOCf",
    "urban_share": "urban share",
    "default_composting": "default share composted",
    "by_industry": "by industry",
    "bo": "Bo",
    "n2o_factor_dry": "N2O factor for dry waste",
    "sludge_mass": "dry sludge",
    "energy_share": "share with energy recovery",
    "discharge_mcf": "MCF of the receiving waters",
    **{name: name.upper() for name in ("doc", "mcf", "ox", "f", "gwp", "mbt", "bod", "cod")},
}


def in_words(label: str) -> str:
    """An input's label with the workbook's words for Python's: "North › share to SWDS"."""
    return "".join(_WORDS.get(part, part) for part in re.split("( [›+] )", label))
