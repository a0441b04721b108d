"""The invented submissions of the review clinic. This file gives away every answer.

A submission's results are a *sheet*: a table with a row a year, and columns from :data:`ROWS`.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from html import escape
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from wasteguide import defaults
from wasteguide.inventory import (
    Inventory,
    Municipal,
    Recovery,
    Region,
    Series,
    Site,
    Stream,
    Treatment,
)
from wasteguide.inventory.review.checks import run_checks
from wasteguide.inventory.series import Input
from wasteguide.methods import biological, decay, recovery, swds
from wasteguide.teaching.widgets import figures
from wasteguide.teaching.widgets.display import Output
from wasteguide.teaching.widgets.explorer import Explorer

BASE_YEAR, LATEST = 1990, 2022
YEARS = range(1950, LATEST + 1)
COMPOSITION = {"food": 0.4, "garden": 0.1, "paper": 0.2}
#: The two surveys of the country whose waste changed.
SURVEYS = {
    1990: {"food": 0.6, "garden": 0.1, "paper": 0.05},
    2020: {"food": 0.4, "garden": 0.1, "paper": 0.3},
}
#: What a submission's table can show, in order.
ROWS = {
    "people": "Population (million)",
    "burnt": "Waste incinerated (Gg)",
    "waste": "Waste deposited (Gg)",
    "industrial": "of which industrial waste (Gg)",
    "doc": "DOC",
    "mcf": "MCF",
    "ddocm": "DDOCm deposited (Gg C)",
    "decomposed": "DDOCm decomposed (Gg C)",
    "stock": "Stock on 31 December (Gg C)",
    "generated": "CH₄ generated (Gg)",
    "gas": "Gas metered (million Nm³)",
    "concentration": "CH₄ in the gas (fraction by volume)",
    "recovered": "CH₄ recovered (Gg)",
    "ox": "OX",
    "oxidised": "CH₄ oxidised (Gg)",
    "composted": "Waste composted (Gg)",
    "emitted": "CH₄ emitted (Gg)",
    "n2o": "N₂O emitted (Gg)",
    "co2e": "CH₄ and N₂O together (Gg CO₂e)",
}
DIGITS = 2  #: in a submission's table


class Ratio(NamedTuple):
    """A division that a reader can repeat from a submission's table."""

    value: float
    working: str


@dataclass(frozen=True, eq=False, repr=False)
class Submission:
    """What a country entered and reported, and the inventory that it should have made."""

    entered: Inventory
    reported: pd.DataFrame  #: a sheet, which a faulty formula makes differ from ``entered``'s
    correct: Inventory

    @property
    def measure(self) -> str:
        """The column by which the error is measured."""
        return "co2e" if "co2e" in self.reported else "emitted"

    def right(self, year: int = LATEST) -> float:
        """The emission that should have been reported."""
        return float(sheet(self.correct)[self.measure][year])

    def error(self, year: int = LATEST) -> float:
        """The reported emission over the right one, less 1."""
        return float(self.reported[self.measure][year]) / self.right(year) - 1

    def caught_by(self) -> list[str]:
        """The checks that question what was entered, and fall silent once it is corrected."""
        anyway = questioned(self.correct)
        return [name for name in questioned(self.entered) if name not in anyway]

    def repeats(self) -> bool:
        """Whether the package gets the reported emissions from the same inputs."""
        return np.allclose(sheet(self.entered)[self.measure], self.reported[self.measure])

    def ratio(self, top: str, *bottom: str) -> Ratio:
        """One printed number over others, in the latest year. ``stock`` is the year before's."""
        above, *below = (
            round(float(self.reported[name][LATEST - (name == "stock")]), DIGITS)
            for name in (top, *bottom)
        )
        product = " × ".join(f"{value:,.{DIGITS}f}" for value in below)
        product = f"({product})" if len(below) > 1 else product
        return Ratio(above / float(np.prod(below)), f"{above:,.{DIGITS}f} ÷ {product}")

    def table(self) -> Output:
        """The reported sheet in the base year and the last two. Rows of nothing are left out."""
        rows = self.reported.loc[[BASE_YEAR, LATEST - 1, LATEST]]
        shown = rows[[name for name in ROWS if name in rows and rows[name].any()]]
        return figures.table(
            shown.rename(columns=ROWS).T.rename(columns=str).rename_axis("Year"), DIGITS
        )

    def chart(self, title: str) -> Explorer:
        """Where the reported methane goes, and the potential of each year's deposit."""
        rows = self.reported.loc[BASE_YEAR:]
        parts = [name for name in ("emitted", "oxidised", "recovered") if rows[name].any()]
        frame = rows[parts].rename(columns=str.capitalize)
        kinds = dict.fromkeys(map(str, frame), "stacked bars")
        frame[line := "Methane potential of the year's deposit"] = swds.ch4_potential(rows.ddocm)
        return figures.chart(title, frame, "Year", "Gg CH4", kinds | {line: "dashed"})


def folded(title: str, table: Output) -> Output:
    """A table that stays shut until the reader opens it."""
    summary = f'<summary style="font-weight:600;cursor:pointer">{escape(title)}</summary>'
    return replace(table, content=f"<details>{summary}{table.content}</details>")


def questioned(inventory: Inventory) -> list[str]:
    """The names of the automatic checks that have a finding."""
    return [check.name for check in run_checks(inventory) if check.status == "review"]


def sheet(inventory: Inventory) -> pd.DataFrame:
    """Every step of an inventory with one class of site, or with composting alone."""
    results = inventory.results
    if not results.landfills:
        names = {"treated": "composted", "ch4_emitted": "emitted", "n2o_emitted": "n2o"}
        return results.by_treatment.set_index("year").rename(columns=names)[
            [*names.values(), "co2e"]
        ]
    model = results.landfills["Country"]
    carbon = swds.ddocm(model.waste, model.doc, model.docf, model.mcf[0])
    waste = model.waste.sum(axis=0)
    steps = {
        "people": results.used["regions", "Country", "municipal", "population"].values / 1e6,
        "waste": waste,
        "industrial": model.waste[model.industrial].sum(axis=0),
        "doc": (model.waste * model.doc).sum(axis=0) / waste,
        "mcf": model.mcf[0, 0],
        "ddocm": carbon.sum(axis=0),
        "decomposed": decay.decomposed(carbon, model.k, method=model.method).sum(axis=0),
        "stock": decay.accumulated(carbon, model.k, method=model.method).sum(axis=0),
        "ox": model.ox[0],
    }
    methane = results.swds[["ch4_generated", "ch4_recovered", "ch4_oxidised", "ch4_emitted"]]
    return methane.rename(columns=lambda name: name.removeprefix("ch4_")).assign(**steps)


def _growing(latest: float, growth: float) -> dict[int, float]:
    return {year: latest * (1 + growth) ** (year - LATEST) for year in YEARS}


def _step(year: int, before: float, after: float) -> dict[int, float]:
    return {each: before if each < year else after for each in YEARS}


def _country(
    climate: str,
    millions: float,
    growth: float,
    per_person: float,
    site: str = "managed_anaerobic",
    *,
    ox: Input | None = None,
    to_swds: Input = 0.8,
    composition: Mapping[str, Input] = COMPOSITION,
) -> Inventory:
    municipal = Municipal(
        population=_growing(millions * 1e6, growth),
        per_person=per_person,
        to_swds=to_swds,
        composition={"wood": 0, "textiles": 0, **composition},
    )
    region = Region(climate=climate, municipal=municipal, sites={site: Site(ox=ox)})
    return Inventory(name="Invented", last_year=LATEST, regions={"Country": region}, option="bulk")


def _with(inventory: Inventory, **changes: Any) -> Inventory:
    region = replace(inventory.regions["Country"], **changes)
    return replace(inventory, regions={"Country": region})


def _wrong_input(entered: Inventory, correct: Inventory, **evidence: Any) -> Submission:
    return Submission(entered, sheet(entered).assign(**evidence), correct)


def _gas_as_methane() -> Submission:
    country = _country("temperate-wet", 5, 0.01, 0.45, ox=defaults.ox("covered").value)
    gas, concentration = np.interp(YEARS, [2007, LATEST], [0, 90e6]), 0.48

    def counting(share: float) -> Inventory:
        methane = dict(zip(YEARS, recovery.from_gas(gas, share), strict=True))
        return _with(country, recovery={"Flares": Recovery(amount=methane, use="flared")})

    measured = np.where(gas > 0, concentration, np.nan)
    return _wrong_input(counting(1), counting(concentration), gas=gas / 1e6, concentration=measured)


def _mcf_twice() -> Submission:
    country = _country("tropical-wet", 12, 0.02, 0.25, "uncategorised")
    rows = sheet(country)
    generated = swds.ch4_generated(rows.decomposed) * rows.mcf
    return Submission(country, rows.assign(generated=generated, emitted=generated), country)


def _short_history() -> Submission:
    country = _country("temperate-dry", 8, 0.005, 0.4)
    return _wrong_input(replace(country, first_year=BASE_YEAR), country)


def _dry_factors_on_wet_waste() -> Submission:
    def composting(**factors: Any) -> Inventory:
        plants = Treatment(kind="composting", treated=_growing(1500, 0.04), **factors)
        return Inventory(name="Invented", last_year=LATEST, treatments={"Plants": plants})

    ch4, n2o = (biological.default_factor("composting", gas, "dry").value for gas in ("ch4", "n2o"))
    return _wrong_input(composting(ch4_factor=ch4, n2o_factor=n2o), composting())


def _docf_of_1996() -> Submission:
    country = _country("tropical-dry", 15, 0.025, 0.3, "unmanaged_deep")
    old = Stream(docf=defaults.lookup("docf", "bulk", edition="1996").value)
    return _wrong_input(_with(country, streams={"bulk": old}), country)


def _sound() -> Submission:
    to_swds = _step(2016, 0.9, 0.1)
    country = _country("temperate-wet", 6, 0.005, 0.5, to_swds=to_swds)
    generated = sheet(country).waste / pd.Series(to_swds)
    return _wrong_input(country, country, burnt=generated * (0.9 - pd.Series(to_swds)))


def _oxidation_by_deposit_year() -> Submission:
    cover = _step(2015, 0, defaults.ox("covered").value)
    country = _country("temperate-dry", 10, 0.01, 0.5, ox=cover)
    rows, k = sheet(country), country.results.landfills["Country"].k[0]
    oxidised = swds.ch4_generated(decay.decomposed(rows.ddocm * rows.ox, k))
    faulty = rows.assign(oxidised=oxidised, emitted=rows.generated - oxidised)
    return Submission(country, faulty, country)


def _tonnes_as_gg() -> Submission:
    country = _country("tropical-wet", 0.9, 0.015, 0.35, "unmanaged_deep")
    tonnes = 52 * 8  # one truck a week

    def cannery(gg: float) -> Inventory:
        waste = Stream(deposited=_step(2005, 0, gg), doc=sheet(country).doc[LATEST])
        return _with(country, streams={"industrial": waste})

    return _wrong_input(cannery(tonnes), cannery(tonnes / 1000))


def _cdm_timing() -> Submission:
    country = _country("tropical-wet", 20, 0.03, 0.25, to_swds=_step(2021, 0.5, 0.6))
    return Submission(country, sheet(replace(country, method="cdm")), country)


def _wrong_climate() -> Submission:
    country = _country("tropical-dry", 9, 0.035, 0.25, "unmanaged_shallow")
    return _wrong_input(_with(country, climate="tropical-wet"), country)


def _new_composition_for_the_past() -> Submission:
    def country(*surveys: int) -> Inventory:
        rules: dict[str, Any] = {"between": "linear", "before": "constant", "after": "constant"}
        shares = {m: Series({y: SURVEYS[y][m] for y in surveys}, **rules) for m in COMPOSITION}
        return _country("temperate-dry", 7, 0.01, 0.4, composition=shares)

    old, new = SURVEYS
    return _wrong_input(country(new), country(old, new), previous=sheet(country(old)).emitted)


def submissions() -> dict[str, Submission]:
    """All the submissions, by letter."""
    cases = (
        _gas_as_methane, _mcf_twice, _short_history, _dry_factors_on_wet_waste, _docf_of_1996,
        _sound, _oxidation_by_deposit_year, _tonnes_as_gg, _cdm_timing, _wrong_climate,
        _new_composition_for_the_past,
    )  # fmt: skip
    return {chr(ord("A") + place): make() for place, make in enumerate(cases)}
