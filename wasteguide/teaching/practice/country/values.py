"""The inputs of every country's starting inventory, with their origins, as the script takes them.

An input is ``[values, origin]``. Its values are one number, or numbers by year with straight lines
between them. Its origin is a position in the list ``texts``, because most origins are repeated.
"""

from dataclasses import replace
from typing import Any

import numpy as np

from wasteguide import defaults
from wasteguide.commands.new import LAG
from wasteguide.defaults import CLIMATES, EDITIONS, countries, implausible, population, reported
from wasteguide.defaults import wastewater as published
from wasteguide.defaults.activity import Dated
from wasteguide.defaults.burning import OPEN
from wasteguide.defaults.countries import Country
from wasteguide.inventory import Inventory, Pathway, Wastewater
from wasteguide.inventory import thresholds as limit
from wasteguide.inventory.categories import CATEGORIES
from wasteguide.inventory.categories.burning.passed_on import printed_shares
from wasteguide.inventory.categories.disposal.inputs import MATERIALS
from wasteguide.inventory.categories.wastewater.domestic import PATH as DOMESTIC
from wasteguide.inventory.origins import ASSUMPTION, STATISTIC, Path
from wasteguide.inventory.starter import choices as why
from wasteguide.inventory.starter import comparison, starting_inventory
from wasteguide.inventory.starter.facilities import facility_shares
from wasteguide.inventory.starter.inputs import REGION, RURAL
from wasteguide.inventory.starter.missing import Missing, missing
from wasteguide.methods.validate import ROUNDED
from wasteguide.teaching.widgets.display import rounded

#: The years that a reader may choose.
YEARS = range(1990, 2031)
GWP = "AR5"
#: What a reader may choose for the latrines and the sewers, in words.
SYSTEMS = {
    "latrine": {
        "latrine_family": "Dry, for one family",
        "latrine_communal": "Dry, for many users",
        "latrine_wet": "Wet, or flushed with water",
    },
    "sewer": {
        "sewer_discharge": "A river, lake or sea, with no treatment",
        "stagnant_sewer": "Stagnant open channels",
        "aerobic_secondary": "Aerobic plants, well managed",
        "shallow_lagoon": "Shallow lagoons",
        "deep_lagoon": "Deep lagoons",
    },
}
_BY_PATHWAY = (
    *("mcf", "industrial", "emptied", "organics_removed"),
    *("industrial_protein", "n2o_factor", "nitrogen_removed"),
)
_MUNICIPAL = ("regions", REGION, "municipal")


class _Texts(dict[str, int]):
    """Gives each text its position."""

    def __missing__(self, text: str) -> int:
        return self.setdefault(text, len(self))

    def cited(self, row: defaults.Default) -> list[Any]:
        """A default as an input."""
        by_year = dict(row.by_year) if isinstance(row, Dated) else {}
        return [by_year if len(by_year) > 1 else row.value, self[f"Default: {row.source}"]]


def _with_protein(inventory: Inventory, **changes: Any) -> Inventory:
    """The inventory has the defaults of N2O only if it has a protein supply."""
    assert inventory.wastewater and inventory.wastewater.domestic
    domestic = replace(inventory.wastewater.domestic, protein_supply=1, **changes)
    return replace(inventory, wastewater=Wastewater(domestic=domestic))


def _defaults_in(inventory: Inventory, paths: dict[str, Path], texts: _Texts) -> dict[str, Any]:
    used = inventory.results.used
    rows = {name: used[path].default for name, path in paths.items() if path in used}
    return {name: texts.cited(row) for name, row in rows.items() if row}


def _of_edition(edition: str, texts: _Texts) -> dict[str, Any]:
    """What is the same in all countries."""
    systems = ["septic_tank", "discharge", *(s for kinds in SYSTEMS.values() for s in kinds)]
    pathways = {name: Pathway(share=1 / len(systems)) for name in systems}
    inventory = _with_protein(starting_inventory("KEN", CLIMATES[0], edition), pathways=pathways)
    source = inventory.results.discharged[0]
    shape = source.model.shares.shape
    table = {name: np.broadcast_to(getattr(source.model, name), shape) for name in _BY_PATHWAY}
    paths: dict[str, Path] = {
        "f": ("regions", REGION, "f"),
        "ox": ("regions", REGION, "sites", "uncategorised", "ox"),
        "burned_fraction": ("burning", RURAL, "burned_fraction"),
        **{name: (*DOMESTIC, name) for name in ("bo", "protein_nitrogen", "non_consumed")},
        **{name: ("wastewater", name) for name in ("discharge_mcf", "effluent_factor")},
    }
    rows = {
        "delay": defaults.delay_months(edition=edition),
        "oxidation": defaults.burning.oxidation("municipal", OPEN, edition),
        "burning.ch4": defaults.burning.ch4_factor("municipal", OPEN, edition),
        "burning.n2o": defaults.burning.n2o_factor("municipal", OPEN, edition),
    }
    for gas in ("ch4", "n2o"):
        rows[f"composting.{gas}"] = defaults.treatment_factor("composting", gas, "wet")
        rows[f"gwp.{gas}"] = defaults.gwp(gas, GWP)
    for material in MATERIALS:
        rows[f"doc.{material}"] = defaults.doc(material, edition=edition)
        rows[f"docf.{material}"] = defaults.docf(material, edition=edition)
        rows |= {f"k.{material}.{c}": defaults.k(material, c, edition=edition) for c in CLIMATES}
    rows |= {f"mcf.{row.item}": row for row in defaults.select("mcf", edition=edition)}
    rows |= {f"mcf.{system}": published.mcf(system, edition) for system in systems}
    return {
        "inputs": _defaults_in(inventory, paths, texts)
        | {name: texts.cited(row) for name, row in rows.items()},
        "sites": defaults.sites(edition=edition),
        "systems": {
            system: {name: float(column[i, 0]) for name, column in table.items()}
            for i, system in enumerate(source.pathways)
        },
    }


def _facilities(row: str) -> dict[str, Any]:
    """The script gives the people with no facility the rest."""
    return {
        case: {name: rounded(share) for name, share in shares.items() if name != "none"}
        for case, shares in facility_shares(row).items()
    }


def _missing(item: Missing, texts: _Texts) -> list[int]:
    return [texts[item.item], texts[item.number], texts[item.holder]]


def _in_edition(country: Country, edition: str, texts: _Texts) -> dict[str, Any]:
    start = starting_inventory(country.iso3, CLIMATES[0], edition)
    inventory, lacking = _with_protein(start), missing(start)
    paths: dict[str, Path] = {
        **{name: (*_MUNICIPAL, name) for name in ("per_person", "to_swds")},
        "composted": (*_MUNICIPAL, "default_composting"),
        **{name: (*DOMESTIC, name) for name in ("bod", "consumed", "household")},
    }
    inputs = _defaults_in(inventory, paths, texts)
    for name, row in printed_shares(country.iso3, edition).items():
        inputs[f"composition.{name}"] = texts.cited(row)
    used = inventory.results.used
    whole = "Default: the rate is for the whole population (IPCC Table 2.1, note 2)"
    inputs["collected"] = [1, texts[whole]]
    if share := used.get((*_MUNICIPAL, "urban_share")):
        inputs["collected"] = ["urban" if share.dates else 1, texts[share.source]]
    if share := used.get(("burning", RURAL, "share")):
        inputs["burning"] = ["rural", texts[share.source]]
    # Of the warnings, those on the printed rows stay true when the reader changes other inputs.
    warnings = {
        warning.path[-1]: texts[warning.text]
        for warning in start.results.warnings
        if warning.path[0] == "regions" and warning.path[-1] != "default_composting"
    }
    return {
        "inputs": inputs,
        "warnings": warnings,
        "missing": [_missing(item, texts) for item in lacking],
    }


def _label(country: Country, usual: str) -> str:
    """The UN's name, after the usual one if a reader would look for it under other letters."""
    is_alike = countries.spelling(usual)[:2] == countries.spelling(country.name)[:2]
    return country.name if is_alike else f"{usual}: {country.name}"


def _country(country: Country, usual_name: str, texts: _Texts) -> dict[str, Any]:
    chosen, people = why.Choices(country), population.people(country.iso3)
    reports = {
        " ".join(key): comparison.as_reported(country.iso3, key, domestic=True)
        for key in comparison.KEYS
    }
    return {
        "iso3": country.iso3,
        "name": country.name,
        "label": _label(country, usual_name),
        "region": country.subregion,
        "people": [int(people[year]) for year in range(population.FIRST_YEAR, YEARS.stop)],
        "urban": {y: u for y, u in population.urban_share(country.iso3).items() if y < YEARS.stop},
        "pathways": [chosen.pathways_like, texts[ASSUMPTION + chosen.pathways_reason]],
        "sewer": chosen.sewer,
        "reported": {key: found for key, found in reports.items() if found[1]},
        "editions": {edition: _in_edition(country, edition, texts) for edition in EDITIONS},
    }


def _region(name: str) -> dict[str, list[float]]:
    found = {key: comparison.in_region(name, key, GWP, domestic=True) for key in comparison.KEYS}
    return {" ".join(key): list(map(rounded, spread)) for key, spread in found.items() if spread}


def values() -> dict[str, Any]:
    """All that the page knows."""
    texts, everywhere = _Texts(), countries.everywhere()
    usual = {row["iso3"]: row["english"] for row in countries.read("names.csv", "statistics")}
    found = [_country(country, usual[country.iso3], texts) for country in everywhere]
    return {
        "countries": sorted(found, key=lambda country: countries.spelling(country["label"])),
        "editions": {edition: _of_edition(edition, texts) for edition in EDITIONS},
        "facilities": {row: _facilities(row) for row in published.WITH_PATHWAYS},
        "regions": {name: _region(name) for name in sorted({c.subregion for c in everywhere})},
        "years": {"first": population.FIRST_YEAR, "from": YEARS[0], "to": YEARS[-1], "lag": LAG},
        "categories": {category.code: category.title for category in CATEGORIES},
        "materials": MATERIALS,
        "components": defaults.burning.COMPONENTS,
        "systems": SYSTEMS,
        "latrines": {climate: why.latrine(climate) for climate in CLIMATES},
        "reasons": {system: ASSUMPTION + text for system, text in why.SYSTEM_REASONS.items()}
        | {"uncategorised": ASSUMPTION + why.UNCATEGORISED},
        "sources": {"people": STATISTIC + population.PEOPLE_SOURCE, "reported": reported.SOURCE},
        "usual": {"per_person": implausible.RATE, "bod": limit.BOD, "protein": limit.PROTEIN},
        "keys": [" ".join(key) for key in comparison.KEYS],
        "kgPerGg": comparison.KG_PER_GG,
        "rounded": ROUNDED,
        "gwp": GWP,
        "texts": list(texts),
    }
