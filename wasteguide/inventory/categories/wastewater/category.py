"""Wastewater treatment and discharge as a source category."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import pandas as pd

from wasteguide.defaults.wastewater import GROUPS
from wasteguide.inventory.categories.cells import Cells
from wasteguide.inventory.categories.interface import Category, Information, Paragraph
from wasteguide.inventory.categories.tables import by_subcategory, in_tiers, key_category
from wasteguide.inventory.categories.wastewater import (
    checks,
    crt,
    domestic,
    industry,
    sludge,
    tiers,
    workbook_rows,
)
from wasteguide.inventory.categories.wastewater.columns import ROOT, receiving_waters
from wasteguide.inventory.categories.wastewater.inputs import Sludge
from wasteguide.inventory.categories.wastewater.ranges import (
    ACTIVITY_DATA,
    GASES,
    WastewaterDraws,
    misprinted_range,
    with_ranges,
)
from wasteguide.inventory.categories.wastewater.results import ORGANICS, SUBCATEGORIES, by_industry
from wasteguide.inventory.chooser import Chooser
from wasteguide.inventory.origins import Ledger, Path

if TYPE_CHECKING:
    from wasteguide.inventory.formulas import Book, Ref
    from wasteguide.inventory.national import Inventory
    from wasteguide.inventory.results import Results


class WastewaterTreatment(Category):
    """Category 5.D."""

    code, title = "5.D", "Wastewater treatment and discharge"
    name = part = "wastewater"
    subcategories = SUBCATEGORIES
    table = crt.TABLE
    gases = GASES
    activity_data = ACTIVITY_DATA
    sheets = workbook_rows.SHEETS
    checks = {
        examine.__name__: examine
        for examine in (
            checks.outside_ranges,
            checks.magnitudes,
            checks.counted_twice,
            sludge.sludge_balance,
        )
    }

    def resolve(
        self, inventory: "Inventory", ledger: Ledger, earlier: Mapping[str, Any]
    ) -> dict[str, Any]:
        if not (given := inventory.wastewater):
            return {}
        if not given.domestic and not given.industries:
            ledger.refuse(ROOT, "give the population of domestic wastewater, or an industry.")
            return {}
        if given.domestic:
            ledger.drivers = {"population": given.domestic.population, **inventory.drivers}
        edition = inventory.edition
        if not (waters := receiving_waters(given, ledger, edition)):
            return {}
        found = [
            industry.resolve(name, record, waters, ledger, edition)
            for name, record in given.industries.items()
        ]
        if given.domestic:
            found.insert(
                0, domestic.resolve(given.domestic, waters, ledger, edition, inventory.factors)
            )
        if ledger.problems:
            return {}
        sources = tuple(filter(None, found))
        balance = sludge.resolve(given.sludge or Sludge(), sources, earlier, ledger)
        return {"discharged": sources, "sludge": balance}

    def sources(self, results: "Results") -> pd.DataFrame:
        return results.by_wastewater

    def by_year(self, results: "Results") -> pd.DataFrame:
        table = results.wastewater.join(by_subcategory(self, results, *ORGANICS))
        for name in map(str, table):
            quantity, _, code = name.partition(".")
            sources = [source for source in results.discharged if code in ("", source.code)]
            is_nitrogen = quantity.startswith("n2o") or quantity == "effluent_nitrogen"
            if not any(s.has_n2o if is_nitrogen else s.has_ch4 or name == "co2e" for s in sources):
                table[name] = "NE"
        return table

    def ranges(self, inventory: "Inventory", pick: Chooser) -> list[WastewaterDraws]:
        results = inventory.results
        return [with_ranges(source, results, pick) for source in results.discharged]

    def formulas(self, inventory: "Inventory", book: "Book") -> dict[str, "Ref"]:
        if not inventory.results.discharged:
            return {}
        from wasteguide.inventory.categories.wastewater.formulas import write

        return write(inventory, book)

    def entries(self, inventory: "Inventory") -> Cells:
        return crt.entries(inventory)

    def changed_together(self, path: Path) -> Path | None:
        if path[1:3] == ("domestic", "pathways") and path[-1] in ("share", *GROUPS):
            return (*path[:3], "shares")
        if path[1] == "industries" and path[3] in ("shares", "to_sewer"):
            return (*path[:3], "shares")
        return path[:3] if path[1:3] == ("domestic", "groups") else None

    def record_of(self, path: Path) -> Path:
        return path[:3] if path[1] == "industries" else path[:2]

    def method(self, inventory: "Inventory") -> list[Paragraph]:
        if not (sources := inventory.results.discharged):
            return []
        by_source = {source: tiers.tiers(source, inventory) for source in sources}
        sentences = [f"Wastewater follows Chapter 6 of the {inventory.edition} edition."] + [
            in_tiers(source.name, source.code, by_gas) for source, by_gas in by_source.items()
        ]
        sentences.append(
            tiers.of_discharge(inventory)
            if inventory.edition == "2019"
            else "This edition has one method for N2O, with no tiers."
        )
        at = inventory.year - inventory.first_year
        largest = max(sources, key=lambda source: source.model.ch4[at])
        return [
            Paragraph(" ".join(sentences)),
            *key_category(inventory, self.code, set(by_source[largest].values()) == {1}),
            *(Paragraph(text, needs_review=True) for text in misprinted_range(inventory)),
        ]

    def information(self, inventory: "Inventory", year: int) -> list[Information]:
        rows = inventory.results.by_pathway
        rows = rows[(rows["year"] == year) & (rows["category"] == "5.D.1")]
        titles = {
            "share": "Share of the population (fraction)",
            "organics": "Organics (Gg BOD)",
            "sludge": "Removed in sludge (Gg BOD)",
            "ch4_generated": "CH4 before recovery (Gg)",
        } | (
            {"ch4_effluent": "CH4 from treated effluent (Gg)"}
            if inventory.edition == "2019"
            else {}
        )
        table = rows.set_index("pathway")[list(titles)].rename(columns=titles)
        table = table.rename(index=lambda name: name.replace("_", " "))
        text = f"These are the pathways of {year}. Their emissions are in 5.D.1 above."
        pathways = [Information("Pathways of domestic wastewater", text, table)] * bool(len(table))
        return [
            *pathways,
            *by_industry(inventory.results, year),
            *sludge.information(inventory, year),
        ]
