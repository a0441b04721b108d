"""The rows of the sheet Parameters: the factors, which are the same in all years."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from wasteguide import defaults
from wasteguide.defaults import Default, burning, wastewater
from wasteguide.defaults.wastewater import SYSTEMS
from wasteguide.files.model_inputs import records as r
from wasteguide.files.model_inputs.input import Input, Sections
from wasteguide.inventory.categories.burning.sources import PER_TONNE
from wasteguide.inventory.categories.disposal.notation import classes_of
from wasteguide.inventory.categories.wastewater.columns import BO, N2O_FACTOR
from wasteguide.inventory.categories.wastewater.domestic import PATH
from wasteguide.inventory.origins import FACTOR, FRACTION, Path
from wasteguide.methods import biological

Rule = Callable[..., Default | None]
_STREAMS = r.COMPONENTS | r.OTHER_STREAMS
_PROPERTIES = {
    "dry_matter": "dry matter, of the wet weight",
    "carbon": "carbon, of the dry matter",
    "fossil_fraction": "fossil part of the carbon",
}


def _row(name: str, label: str, unit: str, paths: Iterable[Path], rule: Rule, **more: Any) -> Input:
    """With no place in an inventory, it is a default that the user cannot replace."""
    places = tuple(paths)
    return Input(name, label, unit, places, default=rule, cells="one" if places else "none", **more)


def _of_edition(look_up: Callable[..., Default], *keys: str) -> Rule:
    return lambda edition, *cases: look_up(*keys, *cases, edition=edition)


def _always(look_up: Rule, *keys: str, **more: str) -> Rule:
    return lambda edition, *cases: look_up(*keys, *cases, **more)


def _decay(name: str, title: str, unit: str, look_up: Any, **more: Any) -> list[Input]:
    return [
        _row(
            f"{name}_{stream}",
            f"{title}: {_STREAMS[stream].lower()}",
            unit,
            [(*r.stream(stream), name)],
            _of_edition(look_up, stream),
            **more,
        )
        for stream in r.STREAMS
    ]


_SITES = [
    *(
        _row(
            f"mcf_{site}",
            f"MCF: {label.lower()}",
            FRACTION,
            [(*r.SITES, site, "mcf")],
            _of_edition(defaults.mcf, site),
            edition="" if site in defaults.sites() else "2019",
        )
        for site, label in r.CLASSES.items()
    ),
    *(
        _row(
            f"ox_{name}",
            f"OX: {label.lower()}",
            FRACTION,
            [(*r.SITES, site, "ox") for site in classes_of(code)],
            _of_edition(defaults.ox, "uncovered"),
            advice=f"With a cover of soil or compost, give {defaults.ox('covered').value:g}."
            * code.startswith("5.A.1"),
        )
        for code, (name, label) in r.SITE_GROUPS.items()
    ),
    _row(
        "methane_fraction",
        "F: methane in the gas that is generated",
        FRACTION,
        [(*r.SITES[:2], "f")],
        _of_edition(defaults.f),
        is_positive=True,
    ),
]
_TREATMENT = [
    _row(
        f"{gas}_{kind}",
        f"{gas.upper()} of {kind}, for wet waste",
        "g/kg",
        [(*r.treatment(name), f"{gas}_factor") for name, t in r.TREATMENTS.items() if kind in t],
        _always(biological.default_factor, kind, gas, "wet", "corrected"),
        advice="The factor is net of recovery." * ((gas, kind) == ("ch4", "digestion")),
    )
    for kind in ("composting", "digestion")
    for gas in ("ch4", "n2o")
]


def _of_burning(look_up: Callable[..., Default], waste: str, practice: str = "") -> Rule:
    return lambda edition, *chosen: look_up(waste, practice or chosen[0], edition)


def _open(name: str, label: str, unit: str, rule: Rule) -> Input:
    return _row(f"open_{name}", label, unit, [(*r.OUTSIDE, name), (*r.INSIDE, name)], rule)


_OPEN = [
    _open(
        "burned_fraction",
        "Share of those people's waste that does burn",
        FRACTION,
        _always(defaults.lookup, "burned_fraction", "open_dump"),
    ),
    *(
        _open(name, label, unit, _of_burning(look_up, "municipal", burning.OPEN))
        for name, label, unit, look_up in (
            ("oxidation", "Oxidation factor", FRACTION, burning.oxidation),
            ("ch4_factor", "CH4, for wet waste", PER_TONNE, burning.ch4_factor),
            ("n2o_factor_dry", "N2O, for dry matter", PER_TONNE, burning.n2o_factor),
        )
    ),
]


def _incinerator(waste: str, label: str) -> list[Input]:
    def row(name: str, title: str, unit: str, rule: Rule, **more: Any) -> Input:
        is_fixed = (waste, name) == ("fossil_liquid", "dry_matter")
        paths = [(*r.incinerated(waste), name)] * (not is_fixed)
        return _row(f"{waste}_{name}", f"{label}: {title}", unit, paths, rule, **more)

    chosen = (f"{waste}_incinerator",)
    return [
        *(
            row(name, title, FRACTION, _of_edition(burning.of_waste, waste, name))
            for name, title in _PROPERTIES.items()
            if waste != "municipal"  # its composition gives them
        ),
        row(
            "oxidation",
            "oxidation factor",
            FRACTION,
            _of_burning(burning.oxidation, waste, burning.INCINERATORS[0]),
        ),
        row("ch4_factor", "CH4", PER_TONNE, _of_burning(burning.ch4_factor, waste), by=chosen),
        row("n2o_factor", "N2O", PER_TONNE, _of_burning(burning.n2o_factor, waste), by=chosen),
    ]


def _domestic(name: str, label: str, unit: str, rule: Rule, **more: Any) -> Input:
    return _row(name, label, unit, [(*PATH, name)], rule, **more)


_of_2019 = partial(defaults.lookup, edition="2019")
_METHANE = [
    _row("bo_domestic", "Bo", BO, [(*PATH, "bo")], _always(defaults.lookup, "bo", "bod")),
    _row(
        "industrial_bod",
        "Factor I, for industry in the sewers",
        FACTOR,
        [(*r.pathway(name), "industrial") for name in r.PATHWAYS if SYSTEMS[name].collected],
        _always(defaults.lookup, "industrial_bod", "collected"),
    ),
    *(
        _row(
            f"mcf_{name}",
            f"MCF: {label.lower()}",
            FRACTION,
            [(*r.pathway(name), "mcf")],
            _of_edition(wastewater.mcf, name),
        )
        for name, label in r.PATHWAYS.items()
    ),
    *(
        _row(
            f"krem_{name}",
            f"BOD in dry sludge: {r.PATHWAYS[name].lower()}",
            BO,
            [(*r.pathway(name), "sludge_factor")],
            _always(_of_2019, "sludge_factor", SYSTEMS[name].sludge),
            is_positive=True,
        )
        for name in r.WITH_SLUDGE
    ),
    _row(
        "emptied",
        "Share of septic tanks that are emptied",
        FRACTION,
        [(*r.pathway("septic_tank"), "emptied")],
        _always(_of_2019, "septic_sludge", "emptied"),
        edition="2019",
    ),
    _row(
        "deposited_dry_matter",
        "Dry matter in the sludge that is deposited",
        FRACTION,
        [("wastewater", "sludge", "dry_matter", "deposited")],
        _always(defaults.lookup, "dry_matter", "sludge"),
    ),
]
_NITROGEN = [
    _domestic(
        "consumed",
        "Share of the protein supply that is eaten",
        FRACTION,
        lambda edition, country: _of_2019("protein_consumed", wastewater.protein_region(country)),
        by=("country",),
        edition="2019",
        advice="If your protein data are the consumption, give 1.",
    ),
    _domestic(
        "household",
        "Factor for household products",
        FACTOR,
        _always(wastewater.household_nitrogen),
        by=("country",),
        edition="2019",
    ),
    _domestic(
        "non_consumed",
        "Factor for protein that is not eaten",
        FACTOR,
        partial(wastewater.non_consumed, False, ""),
        advice="This default is for households that put no food waste in the wastewater.",
    ),
    _domestic(
        "industrial_protein",
        "Factor for industry and commerce",
        FACTOR,
        _of_edition(defaults.lookup, "industrial_protein"),
    ),
    _domestic(
        "plant_factor",
        "N2O of tertiary plants",
        "g/person/yr",
        _always(defaults.lookup, "plant_n2o", "advanced"),
        edition="2006",
    ),
    _row(
        "effluent_factor",
        "N2O factor of the receiving waters",
        N2O_FACTOR,
        [("wastewater", "effluent_factor")],
        _of_edition(defaults.lookup, "wastewater_n2o", "discharge"),
    ),
]


def _plant_n2o(system: str) -> Default | None:
    return _of_2019("wastewater_n2o", row) if (row := SYSTEMS[system].n2o) else None


def _industry(name: str, label: str) -> list[Input]:
    def row(key: str, title: str, unit: str, rule: Rule, by: str = "", **more: Any) -> Input:
        paths, cases = [(*r.industry(name), key)], (f"{name}_{by}",) * bool(by)
        return _row(f"{name}_{key}", f"{label}: {title}", unit, paths, rule, by=cases, **more)

    def mcf(edition: str, system: str) -> Default:
        return wastewater.mcf(system, edition, industrial=True)

    def removed(edition: str, system: str) -> Default | None:
        return wastewater.removed(system, "nitrogen") if SYSTEMS[system].n2o else None

    measured = partial(row, by="kind", advice="Ask the plants, or see their discharge permits.")
    nitrogen = partial(row, edition="2019")
    return [
        measured("outflow", "wastewater for each tonne", "m3/t", _of_edition(wastewater.outflow)),
        measured("cod", "organics in it (COD)", "kg/m3", _always(defaults.lookup, "cod")),
        row("bo", "Bo", BO, _always(defaults.lookup, "bo", "cod")),
        row("mcf", "MCF", FRACTION, mcf, "system"),
        nitrogen("nitrogen", "nitrogen", "kg/m3", _always(_of_2019, "total_nitrogen"), "kind"),
        nitrogen("n2o_factor", "N2O of treatment", N2O_FACTOR, _always(_plant_n2o), "system"),
        nitrogen("nitrogen_removed", "nitrogen removed", FRACTION, removed, "system"),
    ]


def _fixed() -> Iterable[Input]:
    def row(name: str, label: str, unit: str, rule: Rule, **more: Any) -> Input:
        return _row(name, label, unit, (), rule, **more)

    physical = partial(_always, defaults.lookup, edition="physical")
    for gas in ("ch4", "n2o"):
        yield row(
            f"gwp_{gas}", f"GWP of {gas.upper()}", "", _always(defaults.gwp, gas), by=("gwp",)
        )
    yield row("ch4_density", "Density of methane", "kg/Nm3", physical("density", "CH4"))
    yield row(
        "heating_value", "Heating value of methane", "TJ/Gg", physical("heating_value", "CH4")
    )
    rule = _always(defaults.lookup, "moisture", "treated")
    yield row("moisture", "Water in the waste that is treated, for Table5.B", FRACTION, rule)
    for component, label in r.COMPONENTS.items():
        for name, title in _PROPERTIES.items():
            rule = _always(burning.component, component, name)
            yield row(f"{name}_{component}", f"{label}: {title}", FRACTION, rule)
    rule = _of_edition(defaults.lookup, "protein_nitrogen")
    yield row("protein_nitrogen", "Nitrogen in protein", FRACTION, rule)
    rule = _always(_of_2019, "domestic_mcf", "discharge")
    yield row("mcf_effluent", "MCF of treated effluent", FRACTION, rule, edition="2019")
    for name, label in r.PATHWAYS.items():
        for what in ("organics", "nitrogen") * bool(SYSTEMS[name].n2o):
            title, rule = f"{label}: {what} removed", _always(wastewater.removed, name, what)
            yield row(f"{what}_removed_{name}", title, FRACTION, rule, edition="2019")
        if SYSTEMS[name].n2o:
            title, rule = f"{label}: N2O factor", _always(_plant_n2o, name)
            yield row(f"n2o_{name}", title, N2O_FACTOR, rule, edition="2019")


PARAMETERS: Sections = {
    "5.A Degradable organic carbon": _decay("doc", "DOC", FRACTION, defaults.doc),
    "5.A Share of that carbon that decomposes": _decay("docf", "DOCf", FRACTION, defaults.docf),
    "5.A Decay rate": _decay("k", "k", "1/yr", defaults.k, by=("climate",), is_positive=True),
    "5.A Sites": _SITES,
    "5.B Emission factors": _TREATMENT,
    "5.C.1 Incineration": [row for item in r.INCINERATED.items() for row in _incinerator(*item)],
    "5.C.2 Open burning": _OPEN,
    "5.D.1 Methane": _METHANE,
    "5.D.1 Nitrous oxide": _NITROGEN,
    "5.D.2 Industrial wastewater": [
        row for item in r.INDUSTRIES.items() for row in _industry(*item)
    ],
    "Published values that this workbook does not let you replace": list(_fixed()),
}
