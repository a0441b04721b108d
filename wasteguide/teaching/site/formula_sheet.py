"""The two-page formula sheet, as Markdown, from the equations and the default tables."""

import re
from collections.abc import Iterable, Mapping, Sequence

from wasteguide import defaults
from wasteguide.defaults import burning, wastewater
from wasteguide.equations import Constant, equation
from wasteguide.teaching.widgets.citation import cite
from wasteguide.teaching.widgets.display import pretty_unit

#: The equations of each column, in the order in which a compiler uses them.
EQUATIONS = {
    "From waste to methane": ("AD1", "3A1.16", "3.4", "3.5", "3.6", "3.1", "3A1.19", "3A1.6"),
    "Inputs, treatment and totals": ("3.7", "P2", "R1", "4.1", "4.2", "B2", "V1-3.1"),
}
#: The same for the second page.
SECTOR_EQUATIONS = {
    "Burning (5.C)": ("5.7", "5.1", "5.2", "5.4", "5.5"),
    "Wastewater (5.D)": ("6.3", "6.2", "6.1", "6.6", "6.4", "6.8", "6.7"),
}
_SYSTEMS = {
    "discharge": "Sea, river or lake",
    "flowing_sewer": "Flowing sewer",
    "stagnant_sewer": "Stagnant sewer",
    "aerobic_secondary": "Aerobic plant, well managed",
    "aerobic_overloaded": "Aerobic plant, overloaded",
    "anaerobic_reactor": "Anaerobic reactor",
    "shallow_lagoon": "Shallow lagoon",
    "deep_lagoon": "Deep lagoon",
    "septic_tank": "Septic system",
    "latrine_family": "Latrine, dry, family",
    "latrine_communal": "Latrine, dry, communal",
    "latrine_wet": "Latrine, wet",
    "latrine_emptied": "Latrine, emptied regularly",
}
_DOCF = "DOC<sub>f</sub>"


def _box(name: str, *parts: str) -> str:
    return "\n\n".join([f'<div class="{name}">', *parts, "</div>"])


def _heading(text: str) -> str:
    # A Markdown heading would open a section, which cannot lie inside a box.
    return f"<h2>{text}</h2>"


def _table(head: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [head, ["---", *["--:"] * (len(head) - 1)], *rows]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def _value(row: defaults.Default) -> str:
    return "–" if row.published is None else f"{row.published:g}"


def _label(name: str) -> str:
    return name.replace("semi_", "semi-").replace("_", ", ").capitalize()


def _formula(number: str) -> str:
    item = equation(number)
    title = f"**{item.title}.** {cite(number).name}"
    return _box("wg-formula", title, f"$$\n{item.latex()}\n$$")


def _equations(columns: Mapping[str, Sequence[str]]) -> str:
    boxes = (
        _box("wg-sheet-column", _heading(title), *map(_formula, numbers))
        for title, numbers in columns.items()
    )
    return _box("wg-sheet-equations", *boxes)


def _key(columns: Mapping[str, Sequence[str]]) -> str:
    """The symbols in alphabetical order, less the constants and the counters of the sums."""
    used = {s for numbers in columns.values() for n in numbers for s in equation(n).symbols}
    listed = [s for s in used if (s.unit or not s.is_integer) and not isinstance(s, Constant)]
    lines = []
    listed.sort(key=lambda s: (re.sub(r"\\mathrm|[\W_]", "", s.tex).lower(), s.meaning))
    for symbol in listed:
        unit = "" if symbol.unit in ("", "fraction") else f"[{pretty_unit(symbol.unit)}]"
        lines.append(f"- ${symbol.tex}$ {symbol.meaning} " + unit.replace(" ", "&nbsp;"))
    return _box("wg-sheet-key", "\n".join(lines))


def _waste_types() -> list[str]:
    zones = (zone.replace("-", " ").replace("temperate", "temp.") for zone in defaults.CLIMATES)
    head = ["Type", "DOC", *(f"$k$, {zone}" for zone in zones)]
    rows = [
        [
            _label(stream),
            _value(defaults.doc(stream)),
            *(_value(defaults.k(stream, zone)) for zone in defaults.CLIMATES),
        ]
        for stream in defaults.STREAMS
    ]
    return [
        _table(head, rows),
        "IPCC Tables 2.4 and 3.3, and Section 2.3.2 for sludge. The DOC of industrial and "
        "bulk waste, and the $k$ of nappies and industrial waste, follow the IPCC's "
        "Waste Model. Temp. means temperate or boreal.",
    ]


def _sites() -> list[str]:
    rows = [[_label(site), _value(defaults.mcf(site))] for site in defaults.sites()]
    density = defaults.lookup("density", "CH4", edition="physical")
    by_type = ", ".join(
        f"{stream} {_value(defaults.docf(stream, edition='2019'))}"
        for stream in ("food", "paper", "wood")
    )
    return [
        _table(["Site (IPCC Table 3.1)", "MCF"], rows),
        f"**OX** is {_value(defaults.ox('covered'))} at a managed site covered with soil or "
        f"compost, and otherwise {_value(defaults.ox())}. **F** is {_value(defaults.f())}. "
        f"**{_DOCF}** is {_value(defaults.docf())} (2019 Refinement: {by_type}).",
        f"The **density** of methane is {_value(density)} kg/Nm³ (Swiss CO₂ Ordinance).",
    ]


def _treatment() -> list[str]:
    bases = ("wet", "dry")
    factors = [
        [
            f"{_label(kind)}, {pretty_unit(gas)}",
            *(_value(defaults.treatment_factor(kind, gas, basis)) for basis in bases),
        ]
        for kind, gas in (("composting", "CH4"), ("composting", "N2O"), ("digestion", "CH4"))
    ]
    gases = ("CH4", "N2O")
    potentials = [
        [report, *(_value(defaults.gwp(gas, report)) for gas in gases)]
        for report in defaults.GWP_SETS
    ]
    return [
        _table(["EF (g/kg)", *map(_label, bases)], factors),
        "IPCC Table 4.1, corrected. The factor for digestion already accounts for recovery.",
        _table(["GWP, 100 yr", *map(pretty_unit, gases)], potentials),
    ]


def _components() -> list[str]:
    rows = [
        [_label(name), *(_value(burning.component(name, each)) for each in burning.PROPERTIES)]
        for name in burning.COMPONENTS
    ]
    incinerated, in_the_open = (
        _value(burning.oxidation("municipal", practice))
        for practice in (burning.INCINERATORS[0], burning.OPEN)
    )
    return [
        _table(["IPCC Table 2.4", "dm", "CF", "FCF"], rows),
        f"**OF** is {incinerated} in an incinerator, and {in_the_open} in open burning "
        "(IPCC Table 5.2). "
        f"**B<sub>frac</sub>** is {_value(defaults.lookup('burned_fraction', 'open_dump'))} "
        "for burning dumps (IPCC Box 5.1).",
    ]


def _burning_and_nitrogen() -> list[str]:
    rows = []
    for practice in (burning.OPEN, *burning.INCINERATORS):
        n2o = burning.n2o_factor("municipal", practice)
        name = re.sub("_(stoker|fluidised)(_bed)?", r", \1", practice)
        rows.append(
            [
                _label(name),
                _value(burning.ch4_factor("municipal", practice)),
                _value(n2o) + "&nbsp;(dry)" * (n2o.case == "dry"),
            ]
        )
    usual, with_grinders = (_value(wastewater.non_consumed(case)) for case in (False, True))
    return [
        _table(["Municipal, EF (kg/Gg)", "CH₄", "N₂O"], rows),
        "Section 5.4.2, and IPCC Tables 5.3 and 5.6, for wet waste. Multiply a dry factor by dm. "
        "See Chapter 20 for other waste, and for the CH₄ of continuous incinerators.",
        f"**F<sub>NPR</sub>** is {_value(defaults.lookup('protein_nitrogen'))}. "
        f"**F<sub>NON-CON</sub>** is {usual}, or {with_grinders} with garbage disposals. "
        f"**F<sub>IND-COM</sub>** is {_value(defaults.lookup('industrial_protein'))}. "
        f"**EF<sub>EFFLUENT</sub>** is {_value(defaults.lookup('wastewater_n2o', 'discharge'))} "
        "(IPCC Table 6.11).",
    ]


def _pathways() -> list[str]:
    rows = [[title, _value(wastewater.mcf(system))] for system, title in _SYSTEMS.items()]
    return [_table(["Domestic (IPCC Table 6.3)", "MCF"], rows)]


def _organics() -> str:
    bod, cod = (_value(defaults.lookup("bo", basis)) for basis in ("bod", "cod"))
    sewer, other = (
        _value(defaults.lookup("industrial_bod", case)) for case in ("collected", "uncollected")
    )
    regions = "; ".join(
        f"{_value(row)} in {row.item}"
        for row in defaults.select("bod")
        if row.item == "Africa" or "," in row.item
    )
    return (
        f"**B<sub>o</sub>** is {bod} for BOD, and {cod} for COD (IPCC Table 6.2). "
        f"**I** is {sewer} in sewers, and otherwise {other} (Section 6.2.2.3). "
        f"**BOD** is {regions}. IPCC Table 6.4 has other values for some countries."
    )


def _burning_and_wastewater() -> str:
    parts = (_components, _burning_and_nitrogen, _pathways)
    return _box(
        "wg-sheet wg-sheet-second",
        _heading("Second page: burning and wastewater"),
        "These are the methods of 2006. For the 2019 Refinement, and for N₂O from treatment "
        "plants, see Chapters 20 to 22.",
        _equations(SECTOR_EQUATIONS),
        "The results are in **Gg** for burning, but in **kg** for wastewater. "
        "Totals exclude biogenic CO₂. "
        "Burning with energy recovery belongs to the Energy sector. "
        "Subtract burned waste from 5.A. Report removed sludge in 5.A, 5.B, 5.C or agriculture.",
        _heading("Symbols and units (a share is a fraction from 0 to 1)"),
        _key(SECTOR_EQUATIONS),
        "BOD and COD are the biochemical and the chemical oxygen demand. The sums are over types "
        "of waste or industries ($i$), components ($j$), or pairs of an income group and a "
        "pathway ($ij$). In IPCC Equation 6.6, $P$ is the production.",
        _heading("Default values (2006 Guidelines)"),
        _box("wg-sheet-defaults", *(_box("wg-sheet-column", *part()) for part in parts)),
        _organics(),
    )


def _disposal_and_treatment() -> str:
    tables = [_box("wg-sheet-column", *part()) for part in (_waste_types, _sites, _treatment)]
    return _box(
        "wg-sheet",
        "The IPCC's equations are from the 2006 Guidelines, Volume 5, unless another volume is "
        "named. The other equations are this book's own. One Gg is 1,000 tonnes.",
        _equations(EQUATIONS),
        "Decay starts on 1 January after the deposit. Keep one stock for each type of waste. "
        f"DOC, {_DOCF} and MCF apply to the year of **deposit**. R and OX apply to the year of "
        "**emission**.",
        _heading("Symbols and units (a share is a fraction from 0 to 1)"),
        _key(EQUATIONS),
        "DDOCm is the mass of decomposable DOC. SWDS are solid waste disposal sites. The sums are "
        "over types of waste ($x$), classes of site or treatments ($i$), or inputs ($j$).",
        _heading("Default values (2006 Guidelines, unless another source is named)"),
        _box("wg-sheet-defaults", *tables),
    )


def formula_sheet() -> str:
    """The whole sheet. Each page is in a wrapper that carries its layout."""
    return f"{_disposal_and_treatment()}\n\n{_burning_and_wastewater()}"
