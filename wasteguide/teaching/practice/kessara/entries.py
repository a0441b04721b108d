"""What the compiler decides, and types in the model workbook, in the order of Chapter 17."""

from collections.abc import Mapping

import pandas as pd

from wasteguide import defaults
from wasteguide.files.model_inputs import Entry
from wasteguide.teaching.practice.kessara import facts as f

#: Entries, by the names of their inputs.
Entries = dict[str, Entry]

_CENSUS, _STUDY, _SITES, _PERMITS = "Census", "Household study", "List of sites", "Permits"
_SURVEY, _FLARE, _UTILITY = "Composition survey", "Flare record", "Water utility"

#: The class of each site, in the order of the agency's list.
CLASSES = ("managed_anaerobic", "unmanaged_deep", "unmanaged_deep", "unmanaged_shallow")
#: The IPCC's types in each category of the survey.
KEY: dict[str, Mapping[str, float]] = {
    f.PUTRESCIBLES: {"food": 1 - f.LEAVES_PERCENT / 100, "garden": f.LEAVES_PERCENT / 100},
    "Paper and card": {"paper": 1},
    "Timber": {"wood": 1},
    "Rags": {"textiles": 1},
    "Hygiene products": {"nappies": 1},
    "Plastics": {"plastics": 1},
    "Metal": {"metal": 1},
    "Glass": {"glass": 1},
    f.FINES: {"other": 1},
}
DEPOSITED_TONNES = sum(site.tonnes for site in f.SITES)


def _fraction(percent: float) -> float:
    """As a person would type it, with no rounding noise."""
    return round(float(percent) / 100, 6)


def _share(*classes: str) -> float:
    sites = zip(f.SITES, CLASSES, strict=True)
    return sum(site.tonnes for site, kind in sites if kind in classes) / DEPOSITED_TONNES


def _composition(key: Mapping[str, Mapping[str, float]], source: str) -> Entries:
    shares = pd.DataFrame(dict(key)).fillna(0) @ pd.Series(f.SURVEY_PERCENT)
    return {f"share_{kind}": Entry(_fraction(part), source=source) for kind, part in shares.items()}


def _tonnes(by_year: Mapping[int, float], source: str) -> Entry:
    return Entry(by_year=by_year, unit="t", source=source)


START: Entries = {
    "country": Entry("Guinea"),
    "climate": Entry("tropical-wet"),
    "reporting_year": Entry(f.YEAR),
    "other_name": Entry("Kessara"),
}
PEOPLE: Entries = {
    "population": Entry(
        by_year={year: count.thousands for year, count in f.CENSUSES.items()},
        unit="thousands",
        source=_CENSUS,
    ),
    "urban_share": Entry(
        by_year={year: _fraction(count.urban_percent) for year, count in f.CENSUSES.items()},
        source=_CENSUS,
    ),
    "per_person": Entry(f.KG_A_DAY["Towns"], unit="kg/person/day", source=_STUDY),
}
_MANAGED, _DEEP, _SHALLOW = dict.fromkeys(CLASSES)
SITES: Entries = {
    "deposited": _tonnes({f.YEAR: DEPOSITED_TONNES}, _SITES),
    f"share_{_MANAGED}": Entry(
        by_year={f.LANDFILL_OPENED: _share(_MANAGED)}, before="zero", source=_SITES
    ),
    f"share_{_DEEP}": Entry(
        by_year={f.LANDFILL_OPENED - 1: _share(_MANAGED, _DEEP), f.LANDFILL_OPENED: _share(_DEEP)},
        source=_SITES,
    ),
    f"share_{_SHALLOW}": Entry(_share(_SHALLOW), source=_SITES),
    "ox_anaerobic": Entry(defaults.ox("covered").value, source="Soil cover"),
}
COMPOSITION = _composition(KEY, _SURVEY)
FLARE: Entries = {
    "gas_flared": Entry(by_year={y: read.gas_nm3 for y, read in f.FLARE.items()}, source=_FLARE),
    "concentration": Entry(
        by_year={y: read.methane_percent for y, read in f.FLARE.items()}, unit="%", source=_FLARE
    ),
}
COMPOSTING: Entries = {"composted": _tonnes(f.COMPOSTED_TONNES, _PERMITS)}
BURNING: Entries = {
    "clinical_incinerated": _tonnes(f.CLINICAL_TONNES, _PERMITS),
    "clinical_incinerator": Entry("batch stoker", source=_PERMITS),
    "burn_outside": Entry(_fraction(f.BURN_PERCENT["Villages"]), source=_STUDY),
    "per_person_outside": Entry(f.KG_A_DAY["Villages"], unit="kg/person/day", source=_STUDY),
    "burn_inside": Entry(_fraction(f.BURN_PERCENT["Towns"]), source=_STUDY),
}
_SEWER, _SEPTIC, _LATRINE, _NO_TOILET = map(_fraction, f.TOILETS_PERCENT.values())
_TREATED = _SEWER * _fraction(f.TREATED_PERCENT)
WASTEWATER: Entries = {
    "protein": Entry(f.PROTEIN_G_A_DAY, unit="g/person/day", source=_STUDY),
    "use_latrine_wet": Entry(_LATRINE, source=_CENSUS),
    "use_septic_tank": Entry(_SEPTIC, source=_CENSUS),
    "use_soil": Entry(_NO_TOILET, source=_CENSUS),
    "use_sewer_discharge": Entry(
        by_year={f.PLANT_OPENED - 1: _SEWER, f.PLANT_OPENED: _SEWER - _TREATED}, source=_UTILITY
    ),
    "use_aerobic_secondary": Entry(
        by_year={f.PLANT_OPENED: _TREATED}, before="zero", source=_UTILITY
    ),
    "sludge_aerobic_secondary": _tonnes({f.PLANT_OPENED: f.SLUDGE_TONNES}, _UTILITY),
}
BREWERY: Entries = {
    "industry_1_kind": Entry("beer malt", source=_PERMITS),
    "industry_1_production": Entry(by_year=f.BEER_TONNES, source=_PERMITS),
    "industry_1_system": Entry("deep lagoon", source=_PERMITS),
}
SLUDGE: Entries = {
    "sludge_to_agriculture": _tonnes({f.PLANT_OPENED: f.TO_FARMS_TONNES}, _UTILITY),
    "sludge_to_other": _tonnes({f.PLANT_OPENED: f.TO_STORE_TONNES}, _UTILITY),
}
COMPLETION: Entries = {
    "starting_point": Entry("no"),
    "sludge_deposited": Entry(by_year={f.YEAR: 0}, source=_SITES),
    "industrial_deposited": Entry(by_year={f.YEAR: 0}, source="Included in the municipal waste"),
    "key_5b2": Entry("NO", source="Kessara has no biogas plant."),
}
#: Table 11.3 of Volume 4 ends at a tenth of the printed range: see D4 in the errata.
_EFFLUENT = defaults.lookup("wastewater_n2o", "discharge")
assert _EFFLUENT.high
RANGE: Entries = {
    "u_wastewater_n2o": Entry(
        round(100 * (_EFFLUENT.high / 10 / _EFFLUENT.value - 1)),
        source="IPCC Table 11.3 of Volume 4",
    )
}
FINISHED: Entries = {
    **START, **PEOPLE, **SITES, **COMPOSITION, **FLARE, **COMPOSTING,
    **BURNING, **WASTEWATER, **BREWERY, **SLUDGE, **COMPLETION, **RANGE,
}  # fmt: skip

_FOOD = _fraction(f.FOOD_IN_FINES_PERCENT)
_ANALYSED = _composition(
    KEY | {f.FINES: {"food": _FOOD, "other": 1 - _FOOD}}, "Survey and laboratory"
)
#: What changes in a copy of the finished workbook. None clears a cell.
NEXT_YEAR: Entries = {
    "reporting_year": Entry(f.NEXT_YEAR),
    "population": Entry(by_year={f.YEAR: None, f.NEXT_YEAR: f.NEXT_CENSUS.thousands}),
    "urban_share": Entry(
        by_year={f.YEAR: None, f.NEXT_YEAR: _fraction(f.NEXT_CENSUS.urban_percent)}
    ),
    **{name: new for name, new in _ANALYSED.items() if new.value != COMPOSITION[name].value},
    "gas_flared": Entry(by_year={f.NEXT_YEAR: f.NEXT_FLARE.gas_nm3}),
    "concentration": Entry(by_year={f.NEXT_YEAR: f.NEXT_FLARE.methane_percent}),
    "composted": Entry(by_year={f.NEXT_YEAR: f.NEXT_COMPOSTED_TONNES}),
}
