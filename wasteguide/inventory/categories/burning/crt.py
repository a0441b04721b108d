"""Table5.C of the common reporting tables."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np

from wasteguide.inventory.categories import layout
from wasteguide.inventory.categories.burning.inputs import FIRES
from wasteguide.inventory.categories.burning.sources import SUBCATEGORIES, Burned
from wasteguide.inventory.categories.cells import Cell, Cells, Reason, no_estimate, own_key
from wasteguide.inventory.categories.layout import Column, Implied, Row, Table
from wasteguide.methods import reporting

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory

_GASES = ("co2", "ch4", "n2o")


def _parts(code: str, other: str) -> Iterator[Row]:
    for origin in (Row(f"{code}.a", "Biogenic", outside=["co2"]), Row(f"{code}.b", "Non-biogenic")):
        yield origin
        yield Row(f"{origin.code}.i", "Municipal solid waste")
        yield Row(f"{origin.code}.ii", other)


def _factor(gas: str) -> Column:
    title = f"{gas.upper()} implied emission factor"
    implied = Implied("CRT3", reporting.implied_gas, "waste", [gas])
    return Column(f"{gas}_factor", title, "kg/t waste", implied=implied)


TABLE = Table(
    code="5.C",
    title="Incineration and open burning of waste",
    columns=[
        Column("waste", "Amount of waste incinerated or open burned", "kt wet weight"),
        *map(_factor, _GASES),
        *map(layout.emissions, _GASES),
    ],
    rows=[
        Row("5.C.1", "Waste Incineration", in_summary=SUBCATEGORIES["5.C.1"]),
        *_parts("5.C.1", "Other"),
        Row("5.C.2", SUBCATEGORIES["5.C.2"]),
        *_parts("5.C.2", "Other (please specify)"),
    ],
    notes=[
        "The wet weight, the CH4 and the N2O are divided between the biogenic and the non-biogenic "
        "rows in proportion to the biogenic and the fossil carbon. This rule is specific to "
        "wasteguide. It does not change any total.",
        "The CO2 of the biogenic rows is for information, and is not added to 5.C.1, 5.C.2 or "
        "Table5. Waste that is burned with energy recovery is omitted, because it is reported in "
        "1.A.",
    ],
    precursors=tuple(layout.PRECURSORS),
)
_ENERGY = Reason("IE", "all of this waste is burned with energy recovery, and is reported in 1.A.")
ZERO = Reason("NO", "the amount of this waste is 0.")
UNKNOWN = Reason(
    "NE",
    "no amount was given for these kinds of waste.",
    "If a kind of waste is not burned, replace its NE with NO.",
)


def entries(inventory: "Inventory") -> Cells:
    """Municipal and other waste under each practice, in a biogenic and a non-biogenic row."""
    count, cells = len(inventory.results.years), Cells()
    for code in SUBCATEGORIES:
        items = [item for item in inventory.results.burned if item.code == code]
        for numeral, is_municipal in (("i", True), ("ii", False)):
            part = [item for item in items if (item.record.waste == "municipal") == is_municipal]
            amounts = sum(map(_by_origin, part), np.zeros((2, 1 + len(_GASES), count)))
            unused, key = ~amounts[:, 0].any(axis=0), _absent(inventory, code, items, part)
            for letter, row in zip("ab", amounts, strict=True):
                for name, values in zip(("waste", *_GASES), row, strict=True):
                    cell = Cell(values).unless(unused, key)
                    for item in part if name == "waste" and not is_municipal else ():
                        kind = item.record.waste.replace("_", " ")
                        cell = cell.remark(f"Other waste includes: {kind}.", item.counted > 0)
                    cells[f"{code}.{letter}.{numeral}", name] = cell
    return cells


def _by_origin(item: Burned) -> np.ndarray:
    """The waste and each gas, as ([biogenic, non-biogenic], columns, years)."""
    out = item.emissions
    whole = np.array([item.counted, out.ch4, out.n2o])
    fossil = reporting.non_biogenic(whole, item.properties.fossil_fraction)
    rows = (whole - fossil, out.co2_biogenic), (fossil, out.co2_fossil)
    return np.array([np.insert(row, 1, co2, axis=0) for row, co2 in rows])


def _absent(
    inventory: "Inventory", code: str, items: Sequence[Burned], part: Sequence[Burned]
) -> Cell:
    """The key of ``part``, for the years in which none of it is counted."""
    nothing = np.zeros(len(inventory.results.years))
    is_empty = sum((item.counted for item in items), nothing) == 0
    cell = Cell.key(UNKNOWN, len(nothing)).unless(is_empty, no_estimate(inventory, code))
    # An amount of 0 for clinical waste, or for fires at the sites, says nothing of other burning.
    is_said = any(b.record.waste == "municipal" and b.record.origin != FIRES for b in part)
    cell = cell.unless(is_said, ZERO).unless(sum((b.mass for b in part), nothing) > 0, _ENERGY)
    return cell.unless(is_empty, own) if (own := own_key(inventory, code)) else cell
