"""The review clinic's invented submissions on burning and wastewater. This file has the answers.

They follow those of :mod:`.clinic`. Each has a sheet of its own, with columns from :data:`ROWS`.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from wasteguide import defaults
from wasteguide.inventory import (
    Burning,
    Domestic,
    Inventory,
    Municipal,
    Pathway,
    Region,
    Site,
    Sludge,
    Stream,
    Wastewater,
)
from wasteguide.methods import burning
from wasteguide.teaching.practice.clinic import BASE_YEAR, DIGITS, LATEST, YEARS, Submission
from wasteguide.teaching.widgets import figures
from wasteguide.teaching.widgets.display import Output
from wasteguide.teaching.widgets.explorer import Explorer

#: The waste of the country that burns it in the open.
BURNED = {"food": 0.6, "paper": 0.15, "plastics": 0.1, "glass": 0.15}
#: The share of the people on each pathway, in the countries with few sewers.
PATHWAYS = {"septic_tank": 0.3, "latrine_wet": 0.5, "shallow_lagoon": 0.2}
#: What a submission's table can show.
ROWS = {
    "people": "Population (million)",
    "burned": "Waste burned, wet (Gg)",
    "dry": "Waste burned, dry (Gg)",
    "co2": "CO₂ emitted (Gg)",
    "ch4_tonnes": "CH₄ emitted (t)",
    "n2o": "N₂O emitted (t)",
    "co2e": "All gases (Gg CO₂e)",
    "organics_septic_tank": "TOW in septic tanks (Gg BOD)",
    "organics_latrine_wet": "TOW in latrines (Gg BOD)",
    "organics_shallow_lagoon": "TOW in lagoons (Gg BOD)",
    "septic_tank": "CH₄ from septic tanks (Gg)",
    "latrine_wet": "CH₄ from latrines (Gg)",
    "shallow_lagoon": "CH₄ from lagoons (Gg)",
    "protein": "Protein (g/person/day)",
    "nitrogen": "Nitrogen in effluent (Gg N)",
    "organics": "TOW (Gg BOD)",
    "sludge_mass": "Sludge removed, dry (Gg)",
    "sludge": "Organics removed in sludge, S (Gg BOD)",
    "on_land": "Sludge applied to farmland, dry (Gg)",
    "waste": "All waste deposited, wet (Gg)",
    "municipal": "of which municipal waste (Gg)",
    "wastewater": "CH₄ from wastewater (Gg)",
    "landfills": "CH₄ from landfills (Gg)",
    "emitted": "All CH₄ emitted (Gg)",
}


@dataclass(frozen=True, eq=False, repr=False)
class SectorSubmission(Submission):
    """A submission with burning or wastewater. Its sheet's last column measures the error."""

    sheet: Callable[[Inventory], pd.DataFrame]  #: makes the sheet of an inventory
    bars: Mapping[str, pd.Series]  #: the parts of that last column, for the chart
    unit: str  #: of that column

    @property
    def measure(self) -> str:
        """The column by which the error is measured."""
        return str(self.reported.columns[-1])

    def right(self, year: int = LATEST) -> float:
        """The emission that should have been reported."""
        return float(self.sheet(self.correct)[self.measure][year])

    def repeats(self) -> bool:
        """Whether the package gets the reported emissions from the same inputs."""
        return np.allclose(self.sheet(self.entered)[self.measure], self.reported[self.measure])

    def table(self) -> Output:
        """The reported sheet in the base year and the last two."""
        rows = self.reported.loc[[BASE_YEAR, LATEST - 1, LATEST]].rename(columns=ROWS)
        return figures.table(rows.T.rename(columns=str).rename_axis("Year"), DIGITS)

    def chart(self, title: str) -> Explorer:
        """The reported emissions, and their parts."""
        frame = pd.DataFrame(self.bars).loc[BASE_YEAR:]
        return figures.chart(title, frame, "Year", self.unit, "stacked bars")


def _people(millions: float, growth: float) -> pd.Series:
    """Millions of people in each year."""
    return pd.Series({year: millions * (1 + growth) ** (year - LATEST) for year in YEARS})


def _by_year(values: pd.Series) -> dict[int, float]:
    return dict(zip(values.index, values, strict=True))


def _inventory(first_year: int = BASE_YEAR, **parts: Any) -> Inventory:
    return Inventory(name="Invented", first_year=first_year, last_year=LATEST, **parts)


def _few_sewers(people: pd.Series, **values: Any) -> Inventory:
    pathways = {name: Pathway(share=share) for name, share in PATHWAYS.items()}
    domestic = Domestic(population=_by_year(1e6 * people), bod=40, pathways=pathways, **values)
    return _inventory(wastewater=Wastewater(domestic=domestic))


def _biogenic_co2_in_the_total() -> SectorSubmission:
    people = _people(10, 0.02)
    yards = Burning(
        practice="open",
        population=_by_year(1e6 * people),
        share=0.4,
        per_person=0.5 * burning.DAYS / 1000,
        burned_fraction=1,
        composition=BURNED,
    )
    country = _inventory(burning={"Households": yards})

    def sheet(inventory: Inventory) -> pd.DataFrame:
        rows = inventory.results.by_burning.set_index("year")
        steps = {
            "people": people,
            "burned": rows.burned,
            "dry": rows.burned * burning.mixture(BURNED).dry_matter,
            "co2": rows.co2_emitted,
            "ch4_tonnes": 1000 * rows.ch4_emitted,
            "n2o": 1000 * rows.n2o_emitted,
            "co2e": rows.co2e,
        }
        return pd.DataFrame(steps, rows.index)

    rows, biogenic = sheet(country), country.results.by_burning.set_index("year").co2_biogenic
    rows = rows.assign(co2=rows.co2 + biogenic, co2e=rows.co2e + biogenic)
    bars = {
        "CO₂": rows.co2,
        "CH₄": rows.ch4_tonnes / 1000 * defaults.gwp("CH4").value,
        "N₂O": rows.n2o / 1000 * defaults.gwp("N2O").value,
    }
    return SectorSubmission(country, rows, country, sheet, bars, "Gg CO₂e")


def _bo_of_cod() -> SectorSubmission:
    people = _people(8, 0.025)

    def sheet(inventory: Inventory) -> pd.DataFrame:
        rows = inventory.results.by_pathway.pivot(index="year", columns="pathway")
        organics, methane = rows["organics"][[*PATHWAYS]], rows["ch4_generated"][[*PATHWAYS]]
        steps = [people[rows.index].rename("people"), organics.add_prefix("organics_"), methane]
        emitted = inventory.results.by_wastewater.set_index("year").ch4_emitted
        return pd.concat(steps, axis=1).assign(emitted=emitted)

    entered = _few_sewers(people, protein=20, bo=defaults.lookup("bo", "cod").value)
    rows = sheet(entered)
    bars = {
        "Septic tanks": rows.septic_tank,
        "Latrines": rows.latrine_wet,
        "Lagoons": rows.shallow_lagoon,
    }
    return SectorSubmission(entered, rows, _few_sewers(people, protein=20), sheet, bars, "Gg CH₄")


def _protein_in_grams_a_day() -> SectorSubmission:
    people = _people(14, 0.02)
    grams = pd.Series(np.interp(YEARS, [BASE_YEAR, LATEST], [55, 65]), YEARS)

    def sheet(inventory: Inventory) -> pd.DataFrame:
        rows = inventory.results.by_wastewater.set_index("year")
        steps = {
            "people": people,
            "protein": grams,
            "nitrogen": rows.effluent_nitrogen,
            "n2o": 1000 * rows.n2o_emitted,
        }
        return pd.DataFrame(steps, rows.index)

    entered = _few_sewers(people, protein_supply=_by_year(grams))
    correct = _few_sewers(people, protein_supply=_by_year(grams * burning.DAYS / 1000))
    rows = sheet(entered)
    return SectorSubmission(entered, rows, correct, sheet, {"Effluent": rows.n2o}, "t N₂O")


def _sludge_that_arrives_nowhere() -> SectorSubmission:
    people = _people(5, 0.01)
    population, removed = _by_year(1e6 * people), 18 * people  # kg a person is Gg a million
    on_land = removed / 4
    plants = Pathway(share=1, sludge_mass=_by_year(removed), sludge_factor=0.8)
    domestic = Domestic(
        population=population, bod=60, protein=30, pathways={"aerobic_overloaded": plants}
    )
    municipal = Municipal(
        population=population,
        per_person=0.3,
        to_swds=1,
        composition={"food": 0.4, "garden": 0.1, "paper": 0.2, "wood": 0, "textiles": 0},
    )
    region = Region(
        climate="temperate-wet", municipal=municipal, sites={"managed_anaerobic": Site()}
    )
    entered = _inventory(
        YEARS[0],
        regions={"Country": region},
        option="bulk",
        wastewater=Wastewater(domestic=domestic, sludge=Sludge(agriculture=_by_year(on_land))),
    )
    wet = (removed - on_land) / defaults.lookup("dry_matter", "sludge").value
    with_sludge = replace(region, streams={"sludge": Stream(deposited=_by_year(wet))})

    def sheet(inventory: Inventory) -> pd.DataFrame:
        results = inventory.results
        rows, sites = results.by_wastewater.set_index("year"), results.landfills["Country"]
        steps = {
            "people": people,
            "organics": rows.organics,
            "sludge_mass": removed,
            "sludge": rows.sludge,
            "on_land": on_land,
            "waste": sites.waste.sum(axis=0),
            "municipal": sites.waste[list(sites.streams).index("bulk")],
            "wastewater": rows.ch4_emitted,
            "landfills": results.swds.ch4_emitted,
            "emitted": rows.ch4_emitted + results.swds.ch4_emitted,
        }
        return pd.DataFrame(steps, rows.index)

    rows, correct = sheet(entered), replace(entered, regions={"Country": with_sludge})
    bars = {"Landfills": rows.landfills, "Wastewater": rows.wastewater}
    return SectorSubmission(entered, rows, correct, sheet, bars, "Gg CH₄")


def submissions() -> dict[str, SectorSubmission]:
    """All the submissions, by letter."""
    return {
        "L": _biogenic_co2_in_the_total(),
        "M": _bo_of_cod(),
        "N": _protein_in_grams_a_day(),
        "O": _sludge_that_arrives_nowhere(),
    }
