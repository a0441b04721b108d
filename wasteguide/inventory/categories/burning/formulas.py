"""Burning as spreadsheet formulas."""

from functools import cache, partial
from typing import TYPE_CHECKING, Any

from wasteguide.defaults import burning as published
from wasteguide.equations import burning as q
from wasteguide.inventory.categories.burning.sources import KG_PER_T, PER_TONNE, Burned
from wasteguide.inventory.formulas import (
    A,
    B,
    Book,
    C,
    Columns,
    D,
    E,
    Formula,
    Ref,
    Terms,
    share_of,
    statement,
)
from wasteguide.inventory.origins import FRACTION, PER_PERSON

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory
    from wasteguide.inventory.results import Results

_TITLES = {
    "co2": ("Fossil CO2 emitted", "Gg CO2"),
    "ch4": ("CH4 emitted", "Gg CH4"),
    "n2o": ("N2O emitted", "Gg N2O"),
}
_equation = partial(statement, "burning")


@cache
def _co2(fossil: Any) -> Any:
    names = {"mass_burned": A, "dry_matter": B, "carbon": C, "oxidation": E}
    return _equation("5.1")(fossil_fraction=fossil, **names)


def write(inventory: "Inventory", book: Book) -> dict[str, Ref]:
    """Write the sheet Burning. Gives the total of each gas."""
    results = inventory.results
    sheet = book.sheet("Burning", "Category 5.C")

    @cache
    def of_component(name: str, quantity: str) -> Ref:
        row = published.component(name, quantity)
        title = f"burning › {name} › {quantity.replace('_', ' ')}"
        return book.single(title, row.value, row.unit, f"Default: {row.source}")

    gases = [_record(item, results, sheet, book, of_component) for item in results.burned]
    return {
        gas: book.summary.add(book.total([found[gas] for found in gases], *title), "5.C", *title)
        for gas, title in _TITLES.items()
    }


def _record(
    item: Burned, results: "Results", sheet: Columns, book: Book, of_component: Any
) -> dict[str, Ref]:
    name, record = item.path[1], item.record

    def given(key: str, unit: str = FRACTION) -> Ref:
        return book.given(sheet, (*item.path, key), results.used[*item.path, key].values, unit)

    def add(expression: Any, cells: dict[Any, Ref], title: str, unit: str, how: str = "") -> Ref:
        return sheet.add(Formula(expression, cells), name, title, unit, how and f"Equation {how}")

    waste = _mixture(item, sheet, book, of_component) if item.composition else {}
    waste |= {key: given(key) for key in published.PROPERTIES if (*item.path, key) in results.used}
    dry_matter = waste["dry_matter"]
    if record.population is not None:
        cells = {A: given("population", "people"), B: given("share")}
        cells |= {C: given("per_person", PER_PERSON), D: given("burned_fraction")}
        each = C * KG_PER_T / q.DAYS
        burned = _equation("5.7")(people=A, share_burning=B, kg_per_day=each, burned_fraction=D)
        mass = add(burned, cells, "Waste burned", "Gg wet", "5.7")
    elif record.basis == "dry":
        cells = {A: given("burned", "Gg dry"), B: dry_matter}
        mass = add(share_of(A, B), cells, "Waste burned", "Gg wet")
    else:
        mass = sheet.add(item.mass, name, "Waste burned", "Gg wet", "input")
    if record.energy_share is not None:
        cells = {A: mass, B: given("energy_share")}
        mass = add(A * (1 - B), cells, "Without energy recovery", "Gg wet")
    cells = {A: mass, B: dry_matter, C: waste["carbon"], D: waste["fossil_fraction"]}
    cells[E] = given("oxidation")
    found = {"co2": add(_co2(D), cells, *_TITLES["co2"], "5.1")}
    add(_co2(1 - D), cells, "Biogenic CO2, in no total", "Gg CO2", "5.1")
    cells = {A: mass, B: given("ch4_factor", PER_TONNE)}
    found["ch4"] = add(
        _equation("5.4")(mass_burned=A, burning_ch4_factor=B), cells, *_TITLES["ch4"], "5.4"
    )
    if record.flue_gas is not None:
        number, names = "5.6", {"mass_burned": A, "flue_n2o": B, "flue_gas": C}
        cells = {A: mass, B: given("n2o_concentration", "mg/m3"), C: given("flue_gas", "m3/t")}
    else:
        is_dry = item.n2o_basis == "dry"
        number, names = "5.5", {"mass_burned": A * C if is_dry else A, "burning_n2o_factor": B}
        cells = {A: mass, B: given("n2o_factor" + "_dry" * is_dry, PER_TONNE), C: dry_matter}
    return found | {"n2o": add(_equation(number)(**names), cells, *_TITLES["n2o"], number)}


def _mixture(item: Burned, sheet: Columns, book: Book, of_component: Any) -> dict[str, Ref]:
    """The properties of municipal waste from its components, by Equations 5.8, C1 and C2."""
    name = item.path[1]
    rows = [
        [
            book.given(sheet, (*item.path, "composition", part), share),
            *(of_component(part, quantity) for quantity in published.PROPERTIES),
        ]
        for part, share in item.composition.items()
    ]
    # Each sum has one more property in its terms than the sum before it.
    symbols, term = [A, B], _equation("5.8")(component_share=A, dry_matter=B)
    sums = []
    for title, further in (("Dry matter", None), ("Carbon", C), ("Fossil carbon", D)):
        if further:
            symbols, term = [*symbols, further], term * further
        formula = Terms(term, [dict(zip(symbols, row, strict=False)) for row in rows])
        sums.append(sheet.add(formula, name, title, "of wet weight", "Equation 5.2"))
    found = {"dry_matter": sums[0]}
    for n, (key, title, unit) in enumerate(
        (
            ("carbon", "CF", "of dry weight"),
            ("fossil_fraction", "FCF", "of all carbon"),
        )
    ):
        ratio = Formula(share_of(A, B), {A: sums[n + 1], B: sums[n]})
        found[key] = sheet.add(ratio, name, title, unit, f"Equation C{n + 1}")
    return found
