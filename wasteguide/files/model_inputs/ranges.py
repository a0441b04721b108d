"""The rows of the sheet Ranges: the uncertainty of each input, for Approach 1."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from wasteguide import defaults
from wasteguide.defaults import Default
from wasteguide.defaults.published import derived
from wasteguide.files.model_inputs import records as r
from wasteguide.files.model_inputs.input import Input, Sections

RANGES_AT = ("uncertainty", "ranges")
#: The least refuses 0.3 or "30%", which a spreadsheet holds as 0.3, in the place of 30.
_PER_CENT = (1, 10_000)
#: The choice behind the default of activity data: "fair" for national data, or else "poor".
QUALITY = "quality"
#: For each range of that kind: the inputs of which one must be national, for it to be fair.
NATIONAL = {
    "u_waste": ("per_person", "generated"),
    "u_to_swds": ("to_swds", "deposited"),
    "u_composition": tuple(f"share_{name}" for name in r.COMPONENTS),
    "u_composted": ("composted",),
    "u_open": ("open_burned_fraction",),
}


def larger_side(row: Default) -> Default:
    """Half of a 95% range, in per cent. With no value, the range is one of multiples."""
    assert row.low is not None and row.high is not None
    centre = row.published or 1
    side = round(100 * max(centre - row.low, row.high - centre) / centre, 9)
    how = f"the wider side of {row.low:g} to {row.high:g}" + " times" * (not row.published)
    table = row.range_source.partition(", ")[2]
    return derived(replace(row, table=table), side, how)


def _range(name: str, label: str, names: list[str], *row: str, advice: str = "") -> Input:
    def look_up(edition: str, *case: str) -> Default:
        is_of_2019 = row[0].startswith("industrial_n2o")
        return defaults.lookup(*row, *case, edition="2019" if is_of_2019 else edition)

    return _like(name, label, names, look_up, advice)


def _like(
    name: str, label: str, names: list[str], look_up: Callable[..., Default], advice: str = ""
) -> Input:
    return Input(
        name,
        label,
        "%",
        tuple((*RANGES_AT, known) for known in names),
        own_limits=_PER_CENT,
        default=lambda *cases: larger_side(look_up(*cases)),
        by=(QUALITY,) * (name in NATIONAL),
        advice=advice,
    )


def _factor(name: str, label: str, gas: str, kind: str, known: str) -> Input:
    return _like(name, label, [known], lambda _: defaults.treatment_factor(kind, gas))


def _mcf(site: str, edition: str) -> Default:
    return defaults.mcf(site, edition=edition)


_GOOD = larger_side(defaults.lookup("uncertainty", "total_msw", "good")).value
_WEIGHED = f"If all the waste is weighed, give {_GOOD:g}."
_MASS, _FAIR = ("uncertainty", "total_msw"), ("uncertainty", "total_msw", "fair")
_BURNING, _DOMESTIC = "burning_uncertainty", "domestic_uncertainty"
_LAGOONS = larger_side(defaults.lookup(_DOMESTIC, "mcf", "lagoon")).value
_TREATED = [f"treated.{label}" for label, *_ in r.TREATMENTS.values()]

RANGES: Sections = {
    "5.A Solid waste disposal": [
        _range("u_waste", "Waste generated", ["waste"], *_MASS, advice=_WEIGHED),
        _range("u_to_swds", "Share that goes to disposal sites", ["to_swds"], _MASS[0], "to_swds"),
        _range("u_composition", "Composition", ["composition"], _MASS[0], "composition"),
        _range("u_recovery", "Methane recovered", ["recovery"], _MASS[0], "recovery", "metered"),
        _range("u_doc", "DOC", ["doc"], _MASS[0], "doc", "default"),
        _like("u_docf", "DOCf", ["docf"], lambda edition: defaults.docf(edition=edition)),
        Input("u_mcf", "MCF", "%", ((*RANGES_AT, "mcf"),), own_limits=_PER_CENT),
        _like("u_f", "F", ["f"], lambda edition: defaults.f(edition=edition)),
    ],
    "5.A The ranges behind the default for MCF": [
        replace(_like(f"u_mcf_{site}", label, [], partial(_mcf, site)), cells="none")
        for site, label in r.CLASSES.items()
    ],
    "5.B Biological treatment": [
        _range("u_composted", "Waste composted", ["treated.composted", *_TREATED[:2]], *_MASS),
        _range("u_digested", "Waste digested", _TREATED[2:], *_FAIR, advice=_WEIGHED),
        _factor("u_composting", "CH4 of composting", "ch4", "composting", "ch4_factor.composting"),
        _factor("u_digestion", "CH4 of digestion", "ch4", "digestion", "ch4_factor.digestion"),
        _factor("u_treatment_n2o", "N2O factor", "n2o", "composting", "n2o_factor"),
    ],
    "5.C Burning": [
        _range(
            "u_incinerated",
            "Waste incinerated",
            [".".join(r.incinerated(waste)) for waste in r.INCINERATED],
            *_FAIR,
            advice=_WEIGHED,
        ),
        _range(
            "u_open",
            "Share of the waste that burns in the open",
            [".".join(record) for record in (r.OUTSIDE, r.INSIDE)],
            *_MASS,
        ),
        _range("u_burning_co2", "CO2 factor", ["burning_co2"], _BURNING, "co2_factor", "default"),
        _range(
            "u_burning_other",
            "CH4 and N2O factors",
            ["burning_ch4", "burning_n2o"],
            *(_BURNING, "other_factors", "default"),
        ),
    ],
    "5.D Wastewater": [
        _range("u_population", "Population", ["population"], _DOMESTIC, "population"),
        _range("u_bod", "BOD for each person", ["bod"], _DOMESTIC, "bod"),
        _range(
            "u_pathways", "Shares of the pathways", ["pathways"], _DOMESTIC, "pathway", "judgement"
        ),
        _range("u_bo", "Bo", ["bo"], "bo", "bod"),
        _range(
            "u_wastewater_mcf",
            "MCF",
            ["wastewater_mcf"],
            _DOMESTIC,
            "mcf",
            "untreated",
            advice="The default applies to latrines and untreated wastewater. If most of the "
            f"methane comes from lagoons, give {_LAGOONS:g}.",
        ),
        _range("u_protein", "Protein", ["protein"], "nitrogen_uncertainty", "protein"),
        _range(
            "u_wastewater_n2o",
            "N2O factor",
            ["wastewater_n2o"],
            *("wastewater_n2o", "discharge"),
            advice="The upper limit of 2006 is probably a misprint. IPCC Table 11.3 of Volume 4 "
            "gives one tenth of it, which corresponds to 400 here. If you entered 400, remove it "
            "for the 2019 edition.",
        ),
        _range(
            "u_production",
            "Industrial production",
            ["production"],
            *("industrial_uncertainty", "production"),
        ),
        _range(
            "u_organics",
            "COD for each tonne of product",
            ["industrial_organics"],
            *("industrial_uncertainty", "organics_per_tonne"),
        ),
        _range(
            "u_nitrogen",
            "Nitrogen for each tonne of product",
            ["industrial_nitrogen"],
            *("industrial_n2o_uncertainty", "nitrogen_per_tonne"),
        ),
    ],
}
