"""Every unit that a file may state has the factor of its definition.

A unit or a word that is added to the package fails here until it is defined here too.
"""

import importlib
import pkgutil
from itertools import product

import pytest

from wasteguide import files
from wasteguide.files import vocabulary
from wasteguide.files.deposits import LAYOUT
from wasteguide.files.swiss import log
from wasteguide.files.tables import quantities, series, units
from wasteguide.files.tables.table import read_table
from wasteguide.files.workbook import layout


def meaning(size, names):
    return dict.fromkeys(names.split(", "), size)


# In kg. The pound is 0.45359237 kg, and the short ton 2,000 pounds.
KILOGRAM = meaning(1, "kg, kilograms, kilogrammes, kilogramos, quilogramas")
TONNE = meaning(
    1000,
    "t, tonne, tonnes, metric ton, metric tons, metric tonnes, Mg, TPA, TPY, tonnes métriques, "
    "tonelada, toneladas, toneladas métricas, Tm, Tonnen, tonnellate",
)
SHORT_TON = meaning(
    2000 * 0.45359237,
    "short ton, short tons, US tons, tonnes courtes, toneladas cortas, toneladas curtas",
)
LARGE = meaning(
    10**6,
    "Gg, gigagrams, gigagrammes, gigagramos, gigagramas, "
    "kt, kilotonne, kilotonnes, kilotoneladas, quilotoneladas",
) | meaning(10**9, "Tg, Mt, megatonnes, megatoneladas")
MULTIPLES = (
    meaning(
        1000,
        "thousand, thousands, ths, 1000, 000, 000s, x1000, 10^3, millier, milliers, mil, miles, "
        "millares, milhares, Tausend, migliaia",
    )
    | meaning(10_000, "ten thousand, 10 thousand")
    | meaning(100_000, "hundred thousand, 100 thousand, lakh, lakhs")
    | meaning(1_000_000, "million, millions, mio, 10^6, millón, millones, milhão, milhões")
)
FIGURES = {"10": 10, "100": 100, "10,000": 1e4, "10^4": 1e4, "100,000": 1e5, "10^5": 1e5}
FIGURES |= {"1,000": 1e3, "10^3": 1e3, "1,000,000": 1e6, "10^6": 1e6}
PEOPLE = meaning(
    1,
    "people, persons, inhabitants, habitants, personnes, d'habitants, habitantes, personas, "
    "pessoas",
)
PERSON = meaning(
    1, "person, capita, cap, head, inhabitant, habitant, hab, personne, habitante, persona, pessoa"
)
DAY, HOUR = "d, day, j, jour, día, Tag, giorno", "h, hr, hour, heure, Std, Stunde, ora"
SECONDS = meaning(86_400, DAY) | meaning(3600, HOUR) | {"min": 60, "s": 1}
FRACTION = meaning(1, "fraction, 0-1, fracción, fração") | meaning(
    1 / 100,
    "%, percent, per cent, percentage, pct, pc, % of total, % by mass, % by weight, wt %, "
    "pourcentage, pour cent, % du total, % en masse, porcentaje, por ciento, % del total, "
    "percentagem, porcentagem, percentual, por cento, % do total, Prozent, percento, percentuale",
)


def times(first, second):
    return {f"{a} {b}": first[a] * second[b] for a, b in product(first, second)}


def over(sizes, base):
    return {name: size / base for name, size in sizes.items()}


def multiplied(sizes):
    return times(MULTIPLES | FIGURES, sizes) | times(sizes, MULTIPLES)


def key(text):
    return units.spelling(vocabulary.words(text))


def of_log(name):
    return next(column.unit for column in log.LAYOUT.columns if column.name == name)


SMALL = KILOGRAM | TONNE | SHORT_TON
EACH = times(over(KILOGRAM | TONNE, 1000), PERSON)
PASCALS = {"Pa": 1, "hPa": 100, "kPa": 1000, "mbar": 100, "bar": 100_000}
A_YEAR = times(KILOGRAM | TONNE | {"g": 0.001}, PERSON)
A_YEAR |= times(A_YEAR, meaning(365, DAY))
MASSES = SMALL | LARGE | times(MULTIPLES, {"t": 1000}) | times(FIGURES, SMALL)


def masses(base, substance=""):
    """The spellings that a mass must have and may have, also with a substance after them."""
    names = {"": 1, substance: 1}
    return over(times(MASSES, names), base), over(times(multiplied(SMALL), names), base)


# The package's units, those that it must know, and those that it may know.
KINDS = [
    (units.MASS, *masses(10**6)),
    (units.TONNES, *masses(1000)),
    *((layout.units_of(f"Gg {what}"), *masses(10**6, what)) for what in ("BOD", "COD", "N")),
    (layout.units_of("kg/person/yr"), A_YEAR, {}),
    (layout.units_of("g/person/day"), over(A_YEAR, 0.365), {}),
    (layout.units_of("g/t"), meaning(1, "g/t, kg/Gg, kg/kt") | meaning(1000, "g/kg, kg/t"), {}),
    (layout.units_of("kg/m3"), meaning(1, "kg/m3, g/L") | meaning(0.001, "mg/L, g/m3"), {}),
    (units.FRACTION, FRACTION, {}),
    (units.PEOPLE, PEOPLE | MULTIPLES, multiplied(PEOPLE)),
    (units.PER_PERSON, EACH | times(EACH, meaning(365, DAY)), {}),
    (units.NONE, {}, {}),
    (
        layout.units_of("Nm3"),
        {"Nm3": 1, "thousand Nm3": 1000, "1000 Nm3": 1000, "million Nm3": 10**6},
        {},
    ),
    (layout.units_of("MWh"), over({"kWh": 10**3, "MWh": 10**6, "GWh": 10**9}, 10**6), {}),
    (layout.units_of("g/kg"), over({"g/kg": 1e-3, "kg/t": 1e-3, "g/t": 1e-6}, 1e-3), {}),
    (of_log("flow"), times({"Nm3": 1, "m3": 1}, {t: 3600 / s for t, s in SECONDS.items()}), {}),
    (of_log("ch4"), FRACTION | meaning(1 / 100, "vol%, %vol, % v/v") | {"ppm": 1e-6}, {}),
    (of_log("temperature"), meaning(1, "°C, deg C, Celsius, Grad C"), {}),
    (of_log("pressure"), over(PASCALS, 1000), {}),
    (of_log("time"), {"UTC": 0, "local": 1}, {}),  # marks, not factors
]


@pytest.mark.parametrize(("kind", "must", "may"), KINDS, ids=[kind.base for kind, _, _ in KINDS])
def test_each_spelling_has_the_factor_of_its_definition(kind, must, may):
    defined = {key(name): size for name, size in may.items() if key(name) in kind.factors}
    defined |= {key(name): size for name, size in must.items()}
    assert kind.factors == pytest.approx(defined, rel=1e-11, abs=0)


def test_every_kind_of_unit_is_defined_here():
    found = []
    for module in pkgutil.walk_packages(files.__path__, "wasteguide.files."):
        for value in vars(importlib.import_module(module.name)).values():
            found += value.values() if isinstance(value, dict) else [value]
    kinds = [value for value in found if isinstance(value, units.Units)]
    assert {kind.base for kind in kinds if kind not in [k for k, _, _ in KINDS]} == set()


def test_a_ton_may_be_metric_or_short_and_mt_a_tonne_or_a_megatonne():
    tons = meaning(1, "ton, tons, tn")
    sizes = {key(name): size for name, size in (tons | multiplied(tons) | MULTIPLES).items()}
    unclear = {name: found for name, found in units.MASS.unclear.items() if found}
    assert unclear.pop(key("MT")) == (0.001, 1000)
    assert {"ton", "tons", "tn", "thousandtons", "tonsmillion", "millions"} <= unclear.keys()
    for name, found in unclear.items():
        assert found == pytest.approx((sizes[name] / 1000, sizes[name] * 907.18474e-6), rel=1e-12)


@pytest.mark.parametrize("text", ["m3", "lb", "long tons", "mil tonnes", "1000"])
def test_what_is_no_mass_has_no_factor(text):
    assert units.MASS.meanings(key(text)) == ()


def test_methane_in_a_workbook_is_a_mass_and_another_unit_has_only_itself():
    assert layout.units_of("Gg CH4") == layout.units_of("Gg CH4/yr") == units.MASS
    assert layout.units_of("months").factors == {"months": 1}


def test_a_column_of_multipliers_holds_words_or_powers_of_ten():
    defined = {key(name): size for name, size in MULTIPLES.items() if size in (10**3, 10**6)}
    defined |= {"0": 1, "3": 10**3, "6": 10**6, "": 1} | meaning(1, "unit, units, unites, unidades")
    found = {
        name: quantities.factor(units.PEOPLE, quantities.stated(f"{word} people", ""))
        for name, word in series.MULTIPLIERS.items()
    }
    assert found == defined


@pytest.mark.parametrize(
    ("unit", "gg"),
    [
        ("kg", 0.000007),
        ("thousand t", 7),
        ("lakh tonnes", 700),
        ("millions of tonnes", 7000),
        ("millones de toneladas", 7000),
        ("million short tons", 6350.29318),
    ],
)
def test_the_factor_reaches_the_numbers_of_a_table(tmp_path, unit, gg):
    (path := tmp_path / "t.csv").write_text(f"year,food ({unit})\n2000,7\n", encoding="utf-8")
    assert read_table(path, LAYOUT).frame["food"].tolist() == [gg]
