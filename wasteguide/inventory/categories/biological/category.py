"""Biological treatment as a source category."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import pandas as pd

from wasteguide.inventory.categories.biological import checks, crt, treatments
from wasteguide.inventory.categories.biological.inputs import Treatment
from wasteguide.inventory.categories.biological.ranges import GASES, with_ranges
from wasteguide.inventory.categories.biological.results import SUBCATEGORIES
from wasteguide.inventory.categories.cells import Cells
from wasteguide.inventory.categories.interface import (
    Category,
    InputRow,
    InputSheet,
    Paragraph,
)
from wasteguide.inventory.categories.tables import by_subcategory
from wasteguide.inventory.chooser import Chooser
from wasteguide.inventory.origins import FRACTION, Ledger, Used
from wasteguide.inventory.ranges import YearlySource
from wasteguide.methods import biological

if TYPE_CHECKING:
    from wasteguide.inventory.formulas import Book, Ref
    from wasteguide.inventory.national import Inventory
    from wasteguide.inventory.results import Results

_SHEET = InputSheet(
    "Name each treatment under For. Omit the waste that is already composted or digested in the "
    "sheets Waste and MBT. Methane generated and leakage apply only to digesters.",
    [
        InputRow("Waste treated", "treatments N treated", "Gg"),
        InputRow("Kind", "treatments N kind", options=biological.KINDS),
        InputRow("Weighed", "treatments N basis", options=biological.BASES),
        InputRow("Origin", "treatments N waste", options=treatments.ORIGINS),
        InputRow("CH4 factor", "treatments N ch4_factor", "g/kg"),
        InputRow("N2O factor", "treatments N n2o_factor", "g/kg"),
        InputRow("Methane flared", "treatments N flared", "Gg"),
        InputRow("Methane used for energy", "treatments N energy", "Gg"),
        InputRow("Methane generated", "treatments N generated", "Gg"),
        InputRow("Leakage", "treatments N leakage", FRACTION),
    ],
    records=("Composting", "Digestion"),
)


class BiologicalTreatment(Category):
    """Category 5.B."""

    code, title, name, part = "5.B", "Biological treatment", "biological", "treatments"
    subcategories = SUBCATEGORIES
    table = crt.TABLE
    gases = GASES
    sheets = {"Biological": _SHEET}
    checks = {
        examine.__name__: examine
        for examine in (
            checks.outside_ranges,
            checks.implied_factors,
            checks.counted_twice,
            checks.magnitudes,
        )
    }

    def resolve(
        self, inventory: "Inventory", ledger: Ledger, earlier: Mapping[str, Any]
    ) -> dict[str, Any]:
        plants = []
        for name, model in earlier["landfills"].items():
            for route, kind in treatments.OF_ROUTE.items():
                record = Treatment(kind=kind, treated=0)  # type: ignore[arg-type]
                for place, mass in treatments.from_municipal_waste(model, route).items():
                    path = ("regions", name, *place)
                    plants.append(treatments.resolve(record, path, ledger, inventory.factors, mass))
        for name, record in inventory.treatments.items():
            plants.append(
                treatments.resolve(record, ("treatments", name), ledger, inventory.factors)
            )
        return {"treated": tuple(plants)}

    def sources(self, results: "Results") -> pd.DataFrame:
        return results.by_treatment

    def inputs(self, results: "Results") -> list[Used]:
        plants = {item.path for item in results.treated}  # some stand among a region's inputs
        return [used for path, used in results.used.items() if path[:-1] in plants]

    def by_year(self, results: "Results") -> pd.DataFrame:
        return results.biological.join(by_subcategory(self, results, "treated"))

    def ranges(self, inventory: "Inventory", pick: Chooser) -> list[YearlySource]:
        results = inventory.results
        return [
            with_ranges(item, results.used, inventory.factors, pick) for item in results.treated
        ]

    def formulas(self, inventory: "Inventory", book: "Book") -> dict[str, "Ref"]:
        from wasteguide.inventory.categories.biological.formulas import write

        return write(inventory, book)

    def entries(self, inventory: "Inventory") -> Cells:
        return crt.entries(inventory)

    def method(self, inventory: "Inventory") -> list[Paragraph]:
        text = (
            "Biological treatment follows IPCC Equations 4.1 and 4.2, with the "
            f"{inventory.factors} version of IPCC Table 4.1."
        )
        if any(item.leakage is not None for item in inventory.results.treated):
            text += (
                " If a leakage is given, the digester emits that share of its methane (Section "
                "4.1)."
            )
        return [Paragraph(text)] if inventory.results.treated else []
