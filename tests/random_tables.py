"""One set of deposits, written in any layout, language and unit.

The words here are our own choice, and do not come from the package's vocabulary.
"""

from decimal import Decimal

from hypothesis import strategies as st

WORDS = {  # year, food, paper, wood, plastics, total, unit, type, value, waste, source
    "en": "Year|Food|Paper|Wood|Plastics|Total|Unit|Type|Value|Waste deposited|Source",
    "fr": "Année|Aliments|Papier|Bois|Plastiques|Total|Unité|Type|Valeur|Déchets enfouis|Source",
    "es": "Año|Alimentos|Papel y cartón|Madera|Plásticos|Total|Unidad|Tipo|Valor|"
    "Residuos depositados|Fuente",
    "pt": "Ano|Restos alimentares|Papel|Madeira|Plástico|Total|Unidade|Tipo|Valor|"
    "Resíduos aterrados|Fonte",
}
TONNES_IN = {"t": 1, "kg": Decimal("0.001"), "Gg": 1000, "kt": 1000, "1000 t": 1000, "Mt": 10**6}
OWN_UNITS = {
    "en": {"tonnes": 1, "thousand tonnes": 1000, "million tonnes": 10**6, "t/yr": 1},
    "fr": {"tonnes": 1, "milliers de tonnes": 1000, "millions de tonnes": 10**6, "t/an": 1},
    "es": {"toneladas": 1, "miles de toneladas": 1000, "millones de toneladas": 10**6, "t/año": 1},
    "pt": {"toneladas": 1, "mil toneladas": 1000, "milhões de toneladas": 10**6, "t/ano": 1},
}
LAYOUTS = (
    "header", "unit row", "title", "footnote", "group", "unit column",
    "across", "across with units", "long", "long with units", "percent", "percent in cells",
)  # fmt: skip


@st.composite
def tables(draw, layout):
    """The text of a table, and the tonnes of food, paper, wood and plastics in it, by year."""
    first, count = draw(st.integers(1950, 2020)), draw(st.integers(2, 5))
    totals = {first + i: 100 * draw(st.integers(1000, 3000)) for i in range(count)}
    percents = {
        year: [draw(st.integers(30, 50)), draw(st.integers(10, 20)), draw(st.integers(5, 10))]
        for year in totals
    }
    percents = {year: [*shares, 100 - sum(shares)] for year, shares in percents.items()}
    tonnes = {year: [totals[year] * share // 100 for share in percents[year]] for year in totals}

    language = draw(st.sampled_from(list(WORDS)))
    case = draw(st.sampled_from([str, str.lower, str.upper]))
    year_, *kinds, total_, unit_, type_, value_, waste_, source_ = map(
        case, WORDS[language].split("|")
    )
    unit, size = draw(st.sampled_from([*(TONNES_IN | OWN_UNITS[language]).items()]))
    mark, delimiter = draw(st.sampled_from([(".", ","), (".", "\t"), (",", ";"), (",", "\t")]))
    flag, sign = (
        draw(st.sampled_from(["", "", " e", "*", " (p)"])),
        draw(st.sampled_from(["", "*", "¹", " (1)"])),
    )
    years = draw(st.permutations(list(totals)))

    def number(mass):  # four decimals or more, so that the mark is clear
        return f"{Decimal(mass) / size:.7f}".replace(".", mark)

    def row(year):
        first, *others = map(number, tonnes[year])
        return [first + flag * (year == years[0]), *others]

    named = [f"{kind} ({unit}){sign}" for kind in kinds]
    down = [[f"{year}{sign * (year == years[-1])}", *row(year)] for year in years]
    across = list(zip(*map(row, years), strict=True))
    long = [
        [kind, year, value] for year in years for kind, value in zip(kinds, row(year), strict=True)
    ]
    rows = {
        "header": [[year_, *named], *down],
        "unit row": [[year_, *kinds], ["", *[unit] * 4], *down],
        "title": [[f"{waste_} ({unit})"], [], [year_, *kinds], *down],
        "footnote": [[year_, *kinds], *down, [f"{unit_}: {unit}"]],
        "group": [[year_, f"{waste_} ({unit})"], ["", *kinds], *down],
        "unit column": [[year_, *kinds, unit_], *([*line, unit] for line in down)],
        "across": [
            ["", *years],
            *([name, *line] for name, line in zip(named, across, strict=True)),
        ],
        "across with units": [
            [unit_, type_, *years],
            *([unit, k, *line] for k, line in zip(kinds, across, strict=True)),
        ],
        "long": [[type_, year_, f"{value_} ({unit})"], *long],
        "long with units": [
            ["ISO", type_, year_, value_, unit_],
            *(["XX", *line, unit] for line in long),
        ],
        "percent": [
            [year_, f"{total_} ({unit})", *(f"{k} (%)" for k in kinds)],
            *([y, number(totals[y]), *percents[y]] for y in years),
        ],
        "percent in cells": [
            [year_, *kinds, f"{waste_} ({unit})"],
            *([y, *(f"{p}%" for p in percents[y]), number(totals[y])] for y in years),
        ],
    }[layout]
    if draw(st.booleans()):
        rows += [[], [f"{source_}: ANSD", "2021"]]
    return "\n".join(delimiter.join(map(str, line)) for line in rows), tonnes
