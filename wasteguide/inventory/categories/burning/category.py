"""Incineration and open burning as a source category."""

from collections.abc import Mapping
from functools import partial
from typing import TYPE_CHECKING, Any

import pandas as pd

from wasteguide import defaults
from wasteguide.defaults.burning import COMPONENTS, PRACTICES, WASTES
from wasteguide.inventory.categories.burning import balance, checks, crt, sources
from wasteguide.inventory.categories.burning.inputs import ORIGINS
from wasteguide.inventory.categories.burning.ranges import GASES, BurningDraws, with_ranges
from wasteguide.inventory.categories.burning.results import by_kind, for_the_energy_sector
from wasteguide.inventory.categories.burning.tiers import tiers
from wasteguide.inventory.categories.cells import Cells
from wasteguide.inventory.categories.interface import (
    YES_NO,
    Category,
    Information,
    InputRow,
    InputSheet,
    Paragraph,
)
from wasteguide.inventory.categories.tables import by_subcategory, in_tiers, key_category
from wasteguide.inventory.chooser import Chooser
from wasteguide.inventory.origins import FRACTION, PER_PERSON, Ledger, Path
from wasteguide.methods import biological

if TYPE_CHECKING:
    from wasteguide.inventory.formulas import Book, Ref
    from wasteguide.inventory.national import Inventory
    from wasteguide.inventory.results import Results

_share = partial(InputRow, unit=FRACTION)
_SHEET = InputSheet(
    "Name each record under For. Give the waste burned, or a population, or the origin of the "
    "waste in another sheet. Fires at disposal sites need no record. Leave a row blank if it does "
    "not apply.",
    [
        InputRow("Kind of waste", "burning N waste", options=WASTES),
        InputRow("Practice", "burning N practice", options=PRACTICES),
        InputRow("Origin of the waste", "burning N origin", options=ORIGINS),
        InputRow("Waste burned", "burning N burned", "Gg"),
        InputRow("Weighed", "burning N basis", options=biological.BASES),
        InputRow("Population", "burning N population", "people"),
        _share("Share of the population or origin", "burning N share"),
        InputRow("Waste per person", "burning N per_person", PER_PERSON),
        _share("Share of their waste that burns", "burning N burned_fraction"),
        _share("Share burned with energy recovery", "burning N energy_share"),
        InputRow("Defaults from", "burning N defaults_from", options=defaults.activity.names()),
        *(_share(f"Composition: {name}", f"burning N composition {name}") for name in COMPONENTS),
        InputRow("Industry", "burning N industry", options=tuple(defaults.INDUSTRIES)),
        _share("Dry matter", "burning N dry_matter"),
        _share("Carbon in the dry matter", "burning N carbon"),
        _share("Fossil share of the carbon", "burning N fossil_fraction"),
        _share("Oxidation factor", "burning N oxidation"),
        InputRow("CH4 factor for wet waste", "burning N ch4_factor", sources.PER_TONNE),
        InputRow("N2O factor for wet waste", "burning N n2o_factor", sources.PER_TONNE),
        InputRow("N2O factor for dry waste", "burning N n2o_factor_dry", sources.PER_TONNE),
        InputRow("N2O in the flue gas", "burning N n2o_concentration", "mg/m3"),
        InputRow("Volume of flue gas", "burning N flue_gas", "m3/t"),
        InputRow("Measured at this plant?", "burning N plant_specific", options=YES_NO),
    ],
    records=("Open burning", "Incineration", "Other burning"),
)


class WasteBurning(Category):
    """Category 5.C."""

    code, title, name, part = "5.C", "Incineration and open burning", "burning", "burning"
    subcategories = sources.SUBCATEGORIES
    table = crt.TABLE
    gases = GASES
    sheets = {"Burning": _SHEET}
    checks = {
        examine.__name__: examine
        for examine in (
            checks.outside_ranges,
            checks.waste_per_person,
            checks.magnitudes,
            balance.counted_twice,
        )
    }
    series = {"burned": "Waste burned (Gg)"}

    def resolve(
        self, inventory: "Inventory", ledger: Ledger, earlier: Mapping[str, Any]
    ) -> dict[str, Any]:
        return {"burned": sources.resolve(inventory, earlier["landfills"], ledger)}

    def sources(self, results: "Results") -> pd.DataFrame:
        return results.by_burning

    def by_year(self, results: "Results") -> pd.DataFrame:
        table = results.burning.join(by_subcategory(self, results, "burned"))
        return table if results.burned else table.map(lambda _: "NE")

    def ranges(self, inventory: "Inventory", pick: Chooser) -> list[BurningDraws]:
        return [with_ranges(item, inventory.results, pick) for item in inventory.results.burned]

    def formulas(self, inventory: "Inventory", book: "Book") -> dict[str, "Ref"]:
        if not inventory.results.burned:
            return {}
        from wasteguide.inventory.categories.burning.formulas import write

        return write(inventory, book)

    def entries(self, inventory: "Inventory") -> Cells:
        return crt.entries(inventory)

    def changed_together(self, path: Path) -> Path | None:
        return path[:3] if path[2:3] == ("composition",) else None

    def method(self, inventory: "Inventory") -> list[Paragraph]:
        found = inventory.results
        if not found.burned:
            return []
        by_record = {item: tiers(item, found) for item in found.burned}
        text = " ".join(in_tiers(b.path[1], b.code, by_gas) for b, by_gas in by_record.items())
        at = inventory.year - inventory.first_year
        largest = max(found.burned, key=lambda item: item.emissions.co2e(found.gwp)[at])
        return [
            Paragraph(
                "Burning follows IPCC Equations 5.1 to 5.7. The total includes only waste that is "
                f"burned without energy recovery, and excludes biogenic CO2. {text}"
            ),
            *key_category(inventory, self.code, set(by_record[largest].values()) == {"1"}),
        ]

    def information(self, inventory: "Inventory", year: int) -> list[Information]:
        return [
            *by_kind(inventory.results, year),
            *balance.information(inventory, year),
            *for_the_energy_sector(inventory.results, year),
        ]
