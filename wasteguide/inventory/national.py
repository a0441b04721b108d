"""A country's whole inventory, checked as it is made."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from wasteguide import defaults
from wasteguide.errors import InputError
from wasteguide.inventory.categories import CATEGORIES, subcategories
from wasteguide.inventory.categories.biological.inputs import Treatment
from wasteguide.inventory.categories.burning.inputs import Burning
from wasteguide.inventory.categories.disposal.inputs import Region
from wasteguide.inventory.categories.wastewater.inputs import Wastewater
from wasteguide.inventory.origins import Ledger
from wasteguide.inventory.results import NOTATION_KEYS, Results
from wasteguide.inventory.series import Input
from wasteguide.inventory.settings import WITH_TREES, Reporting, Uncertainty
from wasteguide.methods import decay

LAST_YEAR = 9999
_CHOICES = {
    "edition": defaults.EDITIONS,
    "gwp": defaults.GWP_SETS,
    "option": ("composition", "bulk"),
    "factors": ("corrected", "original"),
}


@dataclass(frozen=True, kw_only=True, repr=False)
class Inventory:
    """All the inputs for every source category.

    Making one checks it, and raises all its problems in one ``InputError``. It cannot be changed
    afterwards: use ``dataclasses.replace`` for a variant.
    """

    name: str
    first_year: int = 1950
    last_year: int
    reporting_year: int | None = None  #: if the results go on after the year that is reported
    regions: Mapping[str, Region] = field(default_factory=dict)
    treatments: Mapping[str, Treatment] = field(default_factory=dict)
    burning: Mapping[str, Burning] = field(default_factory=dict)
    wastewater: Wastewater | None = None
    #: Series that others may follow to fill their gaps. A region's ``"population"`` and its
    #: industrial ``"activity"`` are drivers too.
    drivers: Mapping[str, Input] = field(default_factory=dict)
    edition: str = "2006"
    #: ``"bulk"`` decays municipal waste as one stream, with the DOC of Equation 3.7.
    option: Literal["composition", "bulk"] = "composition"
    method: str = "2006"
    delay_months: float = decay.DEFAULT_DELAY
    factors: Literal["corrected", "original"] = "corrected"  #: the version of Table 4.1
    gwp: str = "AR5"
    uncertainty: Uncertainty = field(default_factory=Uncertainty)
    reporting: Reporting = field(default_factory=Reporting)
    results: Results = field(init=False, compare=False)

    def __post_init__(self) -> None:
        for name in ("edition", "method"):
            object.__setattr__(self, name, str(getattr(self, name)))
        ledger = self._check_settings()
        resolved: dict[str, Any] = {}
        for category in CATEGORIES:
            ledger.drivers = self.drivers
            resolved |= category.resolve(self, ledger, resolved)
        if ledger.problems:
            raise InputError(*ledger.problems)
        results = Results(
            years=ledger.years,
            gwp=self.gwp,
            used=ledger.used,
            notes=tuple(ledger.notes),
            warnings=tuple(ledger.warnings),
            **resolved,
        )
        object.__setattr__(self, "results", results)

    @property
    def year(self) -> int:
        """The year that is reported."""
        return int(self.last_year if self.reporting_year is None else self.reporting_year)

    def _check_settings(self) -> Ledger:
        ledger = Ledger(np.array([]), self.drivers)
        for name, known in _CHOICES.items():
            ledger.choice((name,), getattr(self, name), known)
        for problem in check_method(self.method, self.delay_months):
            ledger.refuse(
                ("method" if self.method not in decay.METHODS else "delay_months",), problem
            )
        for category, key in self.reporting.notation.items():
            ledger.choice(("reporting", "notation", category), category, subcategories())
            ledger.choice(("reporting", "notation", category), key, NOTATION_KEYS)
        for category in self.reporting.key_categories:
            ledger.choice(("reporting", "key_categories", category), category, WITH_TREES)
        if self.reporting.country:
            with ledger.at(("reporting", "country")):
                defaults.countries.named(self.reporting.country)
        # A worked example may count its years from 0, but 95 to 2020 is a mistake.
        years = range(0 if self.last_year in range(1000) else 1000, LAST_YEAR + 1)
        for name in ("first_year", "last_year"):
            if getattr(self, name) not in years:
                ledger.refuse(
                    (name,), f"{getattr(self, name)!r} is not a year. Write a year such as 1990."
                )
        if not ledger.problems and self.first_year > self.last_year:
            ledger.refuse(
                ("last_year",), f"the last year is before the first year, {self.first_year}."
            )
        if not ledger.problems and self.reporting_year is not None:
            first, last = int(self.first_year), int(self.last_year)
            if self.reporting_year not in range(first, last + 1):
                ledger.refuse(
                    ("reporting_year",),
                    f"the inventory covers {first}-{last}, and not {self.reporting_year}. "
                    "Choose one of those years.",
                )
        if not any(getattr(self, category.part) for category in CATEGORIES):
            ledger.refuse(
                (),
                "The inventory is empty. Give a region, a treatment, waste burned or wastewater.",
            )
        if ledger.problems:
            raise InputError(*ledger.problems)
        ledger.years = np.arange(int(self.first_year), int(self.last_year) + 1)
        return ledger

    def __repr__(self) -> str:
        return f"<Inventory of {self.name}, {self.first_year}-{self.last_year}>"


def check_method(method: str, delay_months: float) -> list[str]:
    """What is wrong with a method and its delay."""
    if method in decay.METHODS and method not in decay.METHODS_WITH_DELAY:
        return [] if delay_months == decay.DEFAULT_DELAY else [no_delay(method)]
    try:
        decay.shares(1, method=method, delay_months=delay_months)
    except InputError as error:
        return list(error.problems)
    return []


def no_delay(method: str) -> str:
    """The refusal of a delay for a method that has none."""
    return (
        f"Method '{method}' has a fixed start of decay. Omit the delay (--delay-months), or use "
        f"method {' or '.join(map(repr, decay.METHODS_WITH_DELAY))}."
    )
