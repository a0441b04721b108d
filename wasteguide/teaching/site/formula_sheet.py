"""The one-page formula sheet, as Markdown, from the equations and the default tables."""

import re
from collections.abc import Iterable, Sequence

from wasteguide import defaults
from wasteguide.equations import Constant, equation
from wasteguide.teaching.widgets.display import pretty_unit

#: The equations of each column, in the order in which a compiler uses them.
EQUATIONS = {
    "From waste to methane": ("AD1", "3A1.16", "3.4", "3.5", "3.6", "3.1", "3A1.19", "3A1.6"),
    "Inputs, treatment and totals": ("3.7", "P2", "R1", "4.1", "4.2", "B2", "V1-3.1"),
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
    return _box("wg-formula", f"**{number}** {item.title}", f"$$\n{item.latex()}\n$$")


def _key() -> str:
    """The symbols in alphabetical order, less the constants and the counters of the sums."""
    used = {s for numbers in EQUATIONS.values() for n in numbers for s in equation(n).symbols}
    listed = [s for s in used if s.unit and not isinstance(s, Constant)]
    lines = []
    for symbol in sorted(listed, key=lambda s: re.sub(r"\\mathrm|[\W_]", "", s.tex).lower()):
        unit = "" if symbol.unit == "fraction" else f"[{pretty_unit(symbol.unit)}]"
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
        "Tables 2.4 and 3.3, and Section 2.3.2 for sludge. The DOC of industrial and bulk waste, "
        "and the $k$ of nappies and industrial waste, follow the IPCC's Waste Model. "
        "Temp. is temperate or boreal.",
    ]


def _sites() -> list[str]:
    rows = [[_label(site), _value(defaults.mcf(site))] for site in defaults.sites()]
    density = defaults.lookup("density", "CH4", edition="physical")
    by_type = ", ".join(
        f"{stream} {_value(defaults.docf(stream, edition='2019'))}"
        for stream in ("food", "paper", "wood")
    )
    return [
        _table(["Site (Table 3.1)", "MCF"], rows),
        f"**OX** is {_value(defaults.ox('covered'))} at a managed site under soil or compost, "
        f"and otherwise {_value(defaults.ox())}. **F** is {_value(defaults.f())}. "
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
        "Table 4.1, corrected. The factor for digestion already allows for recovery.",
        _table(["GWP, 100 yr", *map(pretty_unit, gases)], potentials),
    ]


def formula_sheet() -> str:
    """The whole sheet, in a wrapper that carries its layout."""
    columns = [
        _box("wg-sheet-column", _heading(title), *map(_formula, numbers))
        for title, numbers in EQUATIONS.items()
    ]
    tables = [_box("wg-sheet-column", *part()) for part in (_waste_types, _sites, _treatment)]
    return _box(
        "wg-sheet",
        "Numbers such as 3.4 and 3A1.6 are those of the 2006 IPCC Guidelines, Volume 5. "
        "V1 is Volume 1. AD, P, R and B mark this book's own equations. One Gg is 1,000 tonnes.",
        _box("wg-sheet-equations", *columns),
        "Decay starts on 1 January after the deposit. Keep one stock for each type of waste. "
        f"DOC, {_DOCF} and MCF belong to the year of **deposit**; R and OX to the year of "
        "**emission**.",
        _heading("Symbols and units (a share is a fraction from 0 to 1)"),
        _key(),
        "DDOCm is the mass of decomposable DOC. SWDS are solid waste disposal sites. The sums run "
        "over types of waste ($x$), classes of site or treatments ($i$), or inputs ($j$).",
        _heading("Default values (2006 Guidelines, unless another source is named)"),
        _box("wg-sheet-defaults", *tables),
    )
