"""The rows of the sheet Data: how much waste and wastewater there is, and where it goes."""

from functools import partial
from typing import Any

from wasteguide import defaults
from wasteguide.defaults import Default, activity, wastewater
from wasteguide.defaults.burning import INCINERATORS
from wasteguide.files.model_inputs import records as r
from wasteguide.files.model_inputs.input import Input, Sections, in_words
from wasteguide.inventory.categories.burning.passed_on import printed_shares
from wasteguide.inventory.categories.disposal.recovery import BASES
from wasteguide.inventory.categories.wastewater.domestic import BOD, PATH, PROTEIN
from wasteguide.inventory.origins import FRACTION, PER_PERSON, Path
from wasteguide.inventory.starter import missing

_RATES = ("kg/person/day", "kg/person/yr")
_OTHER_UNITS = {
    "Gg": ("t", "million t"),
    "Gg CH4": ("t",),
    "Nm3": ("thousand Nm3", "million Nm3"),
    "MWh": ("kWh", "GWh"),
    "t": ("kt",),
}
_BURN = (r.OUTSIDE, r.INSIDE, r.incinerated("municipal"))
#: For the shares that a compiler finds hard to choose between.
_ADVICE = {
    "food": "If a survey says 'organic', divide that share between food and garden waste.",
    "managed_anaerobic": "The placement of waste is controlled, and the waste is covered, "
    "compacted or levelled.",
    "unmanaged_deep": "A dump with 5 m of waste or more, or whose waste lies in water.",
    "unmanaged_shallow": "A dump with less than 5 m of waste.",
    "uncategorised": "Also use this class for dumps whose depth is not known.",
    "deep_lagoon": "The depth changes the MCF greatly, so ask the operator. If the depth is not "
    "known, calculate with each kind of lagoon, and report the difference.",
}


def _share(name: str, label: str, *paths: Path, **more: Any) -> Input:
    return Input(name, label, FRACTION, paths, cells="either", **more)


def _amount(name: str, label: str, *paths: Path, unit: str = "Gg", **more: Any) -> Input:
    """A plant has a first year, so by default its amount is zero before the first value."""
    more = {"before": "zero", "driver": "population", "other_units": _OTHER_UNITS[unit]} | more
    return Input(name, label, unit, paths, cells="years", **more)


def _municipal(quantity: str, edition: str, country: str) -> Default:
    return activity.municipal(country, quantity, edition)


def _component(name: str, edition: str, country: str) -> Default | None:
    return printed_shares(country, edition).get(name)


def _needs(item: missing.Missing) -> str:
    return f"Data source: {item.holder}"


_FOLLOWS: dict[str, Any] = {"before": "in proportion", "after": "in proportion"}
_PEOPLE = [
    Input(
        "population",
        "Population, urban and rural",
        "people",
        ((*r.MUNICIPAL, "population"), (*PATH, "population")),
        cells="years",
        other_units=("thousands", "millions"),
        is_positive=True,
        driver="default",
        before="in proportion",
        after="in proportion",
    ),
    Input(
        "urban_share",
        "Urban share of the population",
        FRACTION,
        ((*PATH, "urban_share"),),
        cells="years",
        driver="default",
        before="in proportion",
    ),
    _share(
        "served", "Share of the population with waste collection", (*r.MUNICIPAL, "urban_share")
    ),
]
_WASTE = [
    Input(
        "per_person",
        "Waste for each person with collection",
        PER_PERSON,
        ((*r.MUNICIPAL, "per_person"),),
        cells="either",
        other_units=_RATES,
        is_positive=True,
        default=partial(_municipal, "generation"),
        by=("country",),
    ),
    _amount(
        "generated",
        "Or: municipal waste that these people generate",
        (*r.MUNICIPAL, "generated"),
        is_positive=True,
        **_FOLLOWS | {"driver": "default"},
    ),
    _share(
        "to_swds",
        "Share of that waste that goes to disposal sites",
        (*r.MUNICIPAL, "to_swds"),
        default=partial(_municipal, "to_swds"),
        by=("country",),
    ),
    Input(
        "deposited",
        "Or: municipal waste deposited, at all sites",
        "Gg",
        cells="years",
        other_units=_OTHER_UNITS["Gg"],
        advice="Include the dumps. Each value is converted to a share of the waste generated, and "
        "the rules apply to that share: 'constant' keeps the share, and not the mass.",
    ),
    *(
        _amount(
            f"{name}_deposited",
            f"{label} deposited, wet",
            (*r.stream(name), "deposited"),
            advice=f"Give 0 if the municipal waste includes this waste. {_needs(item)}",
            **_FOLLOWS,
        )
        for (name, label), item in zip(
            r.OTHER_STREAMS.items(),
            (missing.SLUDGE_DEPOSITED, missing.INDUSTRIAL_WASTE),
            strict=True,
        )
    ),
]
_COMPOSITION = [
    _share(
        f"share_{name}",
        label,
        *((*record, "composition", name) for record in (r.MUNICIPAL, *_BURN)),
        default=partial(_component, name),
        by=("country",),
        whole="composition",
        advice=_ADVICE.get(name, ""),
    )
    for name, label in r.COMPONENTS.items()
]
_SITES = [
    _share(
        f"share_{name}",
        label,
        (*r.SITES, name, "share"),
        whole="sites",
        edition="" if name in defaults.sites() else "2019",
        advice=_ADVICE.get(name, ""),
    )
    for name, label in r.CLASSES.items()
]
_RECOVERY = [
    *(
        _amount(
            name,
            label if name.startswith("gas") else f"Or: {label.lower()}",
            (*r.recovery(name), "amount"),
            unit=BASES[basis],
            driver="",
            advice=_needs(missing.RECOVERY),
        )
        for name, (label, basis, _) in r.RECOVERY.items()
    ),
    _share(
        "concentration",
        "Methane in the landfill gas, by volume",
        *((*r.recovery(f"gas_{use}"), "concentration") for use in r.USES),
        other_units=("%",),
        own_limits=(0.01, 1),  # "50%" under the unit % is 0.005
        advice="This input is required if you give a volume of gas. For values such as 48, choose "
        "the unit %.",
    ),
    Input(
        "efficiency",
        "Efficiency of the engines",
        FRACTION,
        ((*r.recovery("electricity"), "efficiency"),),
        is_positive=True,
        advice="This input is required if you give electricity. The IPCC gives no default. Ask the "
        "operator. Until then, use 0.35 as Chapter 11 does, and record it as an assumption.",
    ),
]
_TREATED = [
    _amount(
        name,
        f"{label}, wet",
        (*r.treatment(name), "treated"),
        advice="Give 0 if there is none." * (name != "composted"),
    )
    for name, (label, *_) in r.TREATMENTS.items()
]
_OPEN = [
    _share(
        "burn_outside", "Share of the people with no collection who burn", (*r.OUTSIDE, "share")
    ),
    Input(
        "per_person_outside",
        "Waste for each person with no collection",
        PER_PERSON,
        ((*r.OUTSIDE, "per_person"),),
        cells="either",
        other_units=_RATES,
        is_positive=True,
        default=partial(_municipal, "generation"),
        by=("country",),
    ),
    _share(
        "burn_inside",
        "Share of the people with collection who burn",
        (*r.INSIDE, "share"),
        advice="Data source: the census or a household survey.",
    ),
]
_INCINERATION = [
    row
    for waste, label in r.INCINERATED.items()
    for row in (
        _amount(
            f"{waste}_incinerated",
            f"{label}, wet",
            (*r.incinerated(waste), "burned"),
            advice="Omit waste that is burned with energy recovery: it belongs to the Energy "
            "sector.",
        ),
        Input(
            f"{waste}_incinerator",
            f"{label}: kind of incinerator",
            paths=((*r.incinerated(waste), "practice"),),
            options=tuple(map(in_words, INCINERATORS)),
            advice="A stoker has a grate. A batch incinerator is loaded and started for each run. "
            "The choice affects only CH4 and N2O.",
        ),
    )
]
_DOMESTIC = [
    Input(
        "bod",
        "Organics for each person (BOD)",
        BOD,
        ((*PATH, "bod"),),
        is_positive=True,
        default=lambda edition, country: wastewater.bod(country),
        by=("country",),
    ),
    Input(
        "protein",
        "Protein supply for each person",
        PROTEIN,
        ((*PATH, "protein_supply"),),
        cells="either",
        other_units=("g/person/day",),
        is_positive=True,
        advice=f"This input is required for the N2O from wastewater. See: {missing.PROTEIN.holder}",
    ),
]
_PATHWAYS = [
    _share(
        f"use_{name}",
        label,
        (*r.pathway(name), "share"),
        whole="pathways",
        advice=_ADVICE.get(name, ""),
    )
    for name, label in r.PATHWAYS.items()
]
_PLANTS = [
    *(
        _amount(
            f"sludge_{name}",
            f"Dry sludge removed: {r.PATHWAYS[name].lower()}",
            (*r.pathway(name), "sludge_mass"),
            advice=_needs(missing.SLUDGE),
        )
        for name in r.WITH_SLUDGE
    ),
    *(
        _amount(
            f"sludge_to_{name}",
            f"Dry sludge {label}",
            ("wastewater", "sludge", name),
            advice="This input is used only to check that all sludge has a destination.",
        )
        for name, label in {"agriculture": "spread on land", "other": "stored or exported"}.items()
    ),
    *(
        _amount(
            f"reactor_{use}",
            f"Methane {label} at anaerobic reactors",
            (*r.pathway(r.REACTOR), use),
            unit="Gg CH4",
            driver="",
        )
        for use, label in r.USES.items()
    ),
]


def _industry(name: str, label: str) -> list[Input]:
    path, kinds = r.industry(name), (wastewater.INDUSTRIES, wastewater.INDUSTRIAL_SYSTEMS)
    products, systems = (tuple(map(in_words, names)) for names in kinds)
    return [
        Input(
            f"{name}_kind",
            f"{label}: product",
            paths=((*path, "kind"),),
            options=products,
            advice="Some products lack a default. The sheet Checks then lists the values to give "
            "in the sheet Parameters.",
        ),
        _amount(f"{name}_production", f"{label}: production", (*path, "production"), unit="t"),
        Input(
            f"{name}_system",
            f"{label}: treatment or discharge",
            options=systems,
            advice="Omit wastewater that goes to domestic sewers. For two systems, divide the "
            "production between two industries.",
        ),
        *(
            _amount(
                f"{name}_{use}", f"{label}: methane {words}", (*path, use), unit="Gg CH4", driver=""
            )
            for use, words in r.USES.items()
        ),
    ]


DATA: Sections = {
    "People": _PEOPLE,
    "Solid waste": _WASTE,
    "Composition of municipal waste, by wet weight. If you give one share, give them all": (
        _COMPOSITION
    ),
    "5.A Share of the waste in each class of site. The shares sum to 1": _SITES,
    "5.A Recovery. Give each flow of gas once, in the form that was measured": _RECOVERY,
    "5.B Composting and anaerobic digestion": _TREATED,
    "5.C.1 Incineration without energy recovery": _INCINERATION,
    "5.C.2 Open burning": _OPEN,
    "5.D.1 Domestic wastewater": _DOMESTIC,
    "5.D.1 Share of the population in each pathway. The shares sum to 1": _PATHWAYS,
    "5.D.1 Sludge and recovery": _PLANTS,
    "5.D.2 Industrial wastewater": [
        row for name, label in r.INDUSTRIES.items() for row in _industry(name, label)
    ],
}
