"""Biological treatment as spreadsheet formulas."""

from typing import TYPE_CHECKING

from wasteguide.inventory.formulas import A, B, Book, C, D, E, Formula, Ref, statement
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
    equations = {
        "ch4": ("4.1", {"treated": A, "ch4_factor": B, "recovered": D + E}),
        "n2o": ("4.2", {"treated": A, "n2o_factor": C}),
    }
    gases = {
        gas: statement("ipcc2006_biological", n)(**given) for gas, (n, given) in equations.items()
    }
    sums: dict[str, list[Ref]] = {gas: [] for gas in gases}
    for item in inventory.results.treated:
        name = label(item.path[1:])
        cells = {
            A: sheet.add(item.treated, name, "Waste treated", f"Gg {item.record.basis}", "input"),
            B: book.given(sheet, (*item.path, "ch4_factor"), item.ch4_factor, "g/kg"),
            C: book.given(sheet, (*item.path, "n2o_factor"), item.n2o_factor, "g/kg"),
            D: sheet.add(item.flared, name, "CH4 flared", "Gg CH4", "input"),
            E: sheet.add(item.energy, name, "CH4 used for energy", "Gg CH4", "input"),
        }
        for gas, expression in gases.items():
            how = f"Equation {equations[gas][0]}"
            sums[gas].append(sheet.add(Formula(expression, cells), name, *_TITLES[gas], how))
    return sums
