"""Biological treatment as spreadsheet formulas."""

from typing import TYPE_CHECKING, Any

from wasteguide.equations import Equation
from wasteguide.inventory.categories.biological.treatments import Treated
from wasteguide.inventory.formulas import A, B, Book, C, Columns, D, E, Formula, G, Ref, statement
from wasteguide.inventory.origins import label

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory

_TITLES = {"ch4": ("CH4 emitted", "Gg CH4"), "n2o": ("N2O emitted", "Gg N2O")}


def write(inventory: "Inventory", book: Book) -> dict[str, Ref]:
    """Write the sheet Biological. Gives the total of each gas."""
    sums = _treatments(inventory, book) if inventory.results.treated else {}
    return {
        gas: book.summary.add(book.total(sums.get(gas, []), *title), "5.B", *title)
        for gas, title in _TITLES.items()
    }


def _treatments(inventory: "Inventory", book: Book) -> dict[str, list[Ref]]:
    sheet = book.sheet("Biological", "Category 5.B")
    sums: dict[str, list[Ref]] = {gas: [] for gas in _TITLES}
    for item in inventory.results.treated:
        name = label(item.path[1:])
        cells = {
            A: sheet.add(item.treated, name, "Waste treated", f"Gg {item.record.basis}", "input"),
            C: book.given(sheet, (*item.path, "n2o_factor"), item.n2o_factor, "g/kg"),
            D: sheet.add(item.flared, name, "CH4 flared", "Gg CH4", "input"),
            E: sheet.add(item.energy, name, "CH4 used for energy", "Gg CH4", "input"),
        }
        gases = {
            "ch4": _methane(item, name, cells, sheet, book),
            "n2o": (_equation("4.2")(treated=A, n2o_factor=C), "4.2"),
        }
        for gas, (expression, number) in gases.items():
            formula = Formula(expression, cells)
            sums[gas].append(sheet.add(formula, name, *_TITLES[gas], f"Equation {number}"))
    return sums


def _equation(number: str) -> Equation:
    return statement("ipcc2006_biological", number)


def _methane(
    item: Treated, name: str, cells: dict[Any, Ref], sheet: Columns, book: Book
) -> tuple[Any, str]:
    """The expression for the methane emitted, and its equation. Adds the cells that it needs."""
    record = item.record
    if item.leakage is not None:
        cells[G] = book.given(sheet, (*item.path, "leakage"), item.leakage)
    if record.generated is not None:
        cells[B], generated = sheet.add(item.generated, name, "CH4 generated", "Gg CH4", "input"), B
    elif item.leakage is not None and record.ch4_factor is None:
        generated = (D + E) / (1 - G)
    else:
        cells[B] = book.given(sheet, (*item.path, "ch4_factor"), item.ch4_factor, "g/kg")
        generated = _equation("4.1")(treated=A, ch4_factor=B, recovered=0)
    if item.leakage is None:
        return generated - D - E, "4.1"
    return _equation("B1")(ch4_generated=generated, leakage=G), "B1"
