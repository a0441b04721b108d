"""Solid waste disposal as a source category."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from wasteguide import defaults
from wasteguide.errors import InputError
from wasteguide.inventory.categories.cells import Cells
from wasteguide.inventory.categories.disposal import (
    activity_checks,
    checks,
    crt,
    recovery,
    share_checks,
    sites,
    stored_carbon,
    tiers,
    workbook_rows,
)
from wasteguide.inventory.categories.disposal.draws import SiteDraws
from wasteguide.inventory.categories.disposal.inputs import Region
from wasteguide.inventory.categories.disposal.ranges import with_ranges
from wasteguide.inventory.categories.disposal.results import SUBCATEGORIES
from wasteguide.inventory.categories.interface import (
    Breakdown,
    Category,
    Information,
    Paragraph,
)
from wasteguide.inventory.categories.tables import RECOVERY
from wasteguide.inventory.chooser import Chooser
from wasteguide.inventory.origins import Ledger, Path
from wasteguide.inventory.series import Input
from wasteguide.methods import decay

if TYPE_CHECKING:
    from wasteguide.inventory.formulas import Book, Ref
    from wasteguide.inventory.national import Inventory
    from wasteguide.inventory.results import Results


class Disposal(Category):
    """Category 5.A."""

    code, title, name, part = "5.A", "Solid waste disposal", "swds", "regions"
    subcategories = SUBCATEGORIES
    table = crt.TABLE
    gases = {"ch4": "swds"}
    activity_data = ("recovery", "burned")
    sheets = workbook_rows.SHEETS
    checks = {
        examine.__name__: examine
        for examine in (
            checks.short_history,
            checks.outside_ranges,
            checks.implied_factors,
            checks.high_recovery,
            checks.missing_evidence,
            activity_checks.waste_per_person,
            activity_checks.inert_share,
            activity_checks.counted_twice,
            activity_checks.magnitudes,
            share_checks.incomplete_shares,
        )
    }
    series = {
        "deposited": "Waste deposited (Gg)",
        "ch4_generated": "CH4 generated (Gg)",
        **RECOVERY,
        "ch4_oxidised": "CH4 oxidised (Gg)",
        "carbon_stored": "Carbon stored (Gg C)",
    }

    def resolve(
        self, inventory: "Inventory", ledger: Ledger, earlier: Mapping[str, Any]
    ) -> dict[str, Any]:
        models, records = {}, dict[str, dict[str, recovery.Recovered]]()
        for name, region in inventory.regions.items():
            path, before = ("regions", name), len(ledger.problems)
            if not ledger.choice((*path, "climate"), region.climate, defaults.CLIMATES):
                continue
            ledger.drivers = _own_drivers(region) | dict(inventory.drivers)
            models[name] = model = sites.resolve(
                region,
                path,
                ledger,
                edition=inventory.edition,
                option=inventory.option,
                method=inventory.method,
                delay_months=inventory.delay_months,
            )
            records[name] = {}
            if (
                region.recovery and len(ledger.problems) == before
            ):  # it is judged against generation
                generated = model.emissions().ch4_generated
                records[name] = recovery.resolve(
                    region.recovery, model.sites, generated, (*path, "recovery"), ledger
                )
        return {"landfills": models, "recovered": records}

    def sources(self, results: "Results") -> pd.DataFrame:
        return results.by_site

    def without_source(self, results: "Results") -> list[str]:
        return [] if results.landfills else list(self.subcategories)  # the classes share the waste

    def by_year(self, results: "Results") -> pd.DataFrame:
        parts = results.by("category").filter(like=self.code).add_prefix("ch4_emitted.")
        return results.swds.join(parts)

    def ranges(self, inventory: "Inventory", pick: Chooser) -> list[SiteDraws]:
        return with_ranges(inventory, pick)

    def formulas(self, inventory: "Inventory", book: "Book") -> dict[str, "Ref"]:
        from wasteguide.inventory.categories.disposal.formulas import write

        return {"ch4": write(inventory, book)}

    def entries(self, inventory: "Inventory") -> Cells:
        return crt.entries(inventory)

    def changed_together(self, path: Path) -> Path | None:
        if path[2] == "sites" and path[-1] in ("share", "industrial_share"):
            return (*path[:3], f"{path[-1]}s")
        return path[:4] if path[2:4] == ("municipal", "composition") else None

    def record_of(self, path: Path) -> Path:
        return path[:4] if path[2] == "recovery" else path[:2]

    def method(self, inventory: "Inventory") -> list[Paragraph]:
        if not inventory.regions:
            return []
        delay = ""
        if inventory.method in decay.METHODS_WITH_DELAY:
            source = inventory.reporting.delay_source
            delay = f", with a delay of {inventory.delay_months:g} months" + f" ({source})" * bool(
                source
            )
        climates = " ".join(
            f"The climate{f' of {name}' * (len(inventory.regions) > 1)} is {region.climate}."
            for name, region in inventory.regions.items()
        )
        used, needed = tiers.tier_used(inventory), tiers.tier_needed(inventory)
        tier = f"Tier {used.tier}"
        return [
            Paragraph(
                f"Disposal follows first order decay by method {inventory.method}{delay}, "
                "under the "
                f"{inventory.option} option. {climates}"
            ),
            Paragraph(f"The inputs for 5.A correspond to {tier}. {used.reason}", strong=tier),
            *(Paragraph(text, needs_review=True) for text in tiers.copied_amounts(inventory)),
            Paragraph(
                f"IPCC Figure 3.1 indicates Tier {needed.tier}. {needed.reason}",
                needs_review=needed.tier > used.tier,
            )
            if needed
            else Paragraph(
                "To see which tier IPCC Figure 3.1 indicates, answer its questions in the sheet "
                "Settings of an inventory workbook."
            ),
        ]

    def information(self, inventory: "Inventory", year: int) -> list[Information]:
        results, wood = inventory.results, "Harvested wood products (Gg C)"
        table = pd.DataFrame(
            {"All waste (Gg C)": stored_carbon.stored(results).loc[year].to_numpy()},
            [f"Added in {year}", f"Since {inventory.first_year}"],
        )
        try:
            products = stored_carbon.harvested_wood(results)
            table[wood] = products.loc[year, ["added", "cumulative"]].to_numpy()
        except InputError:  # bulk waste of unknown composition
            table[wood] = "NE"
        text = (
            "The carbon stored is an information item. It is not subtracted from the emissions. "
            "Table5 gives it as CO2, and excludes garden waste from the harvested wood products."
        )
        return [Information("Stored carbon", text, table), *_losses(results, year)]

    def breakdown(self, results: "Results") -> Breakdown | None:
        if not results.landfills:
            return None
        return Breakdown(
            "Methane generated in SWDS by stream, and emitted",
            "Gg CH₄ per year",
            results.emissions(self)[["ch4_emitted"]].set_axis(["Emitted"], axis=1),
            results.by("stream", "ch4_generated"),
        )


def _losses(results: "Results", year: int) -> list[Information]:
    """What leaves the sites other than by decay, if anything does."""
    at, models = year - results.years[0], results.landfills.values()
    burned = [m.burned_by_stream.sum(axis=0) + m.burned_inert for m in models]
    masses = {
        "Waste scavenged (Gg)": [mass for m in models for mass in m.scavenged.values()],
        "Waste burned (Gg)": burned,
        "Carbon leached (Gg C)": [m.carbon_leached.sum(axis=(0, 1)) for m in models],
    }
    columns = {
        title: [total[at], total[: at + 1].sum()]
        for title, parts in masses.items()
        if (total := np.sum(parts, axis=0)).any()
    }
    text = (
        "These amounts generate no methane in the sites. The waste deposited is the waste that "
        "remains after scavenging and fires. The gases from the fires are counted in open burning "
        "(5.C.2). The gases from the leachate belong to wastewater (5.D), and are not estimated."
    )
    table = pd.DataFrame(columns, [f"From the waste of {year}", f"Since {results.years[0]}"])
    return [Information("Losses from the sites", text, table)] * bool(columns)


def _own_drivers(region: Region) -> dict[str, Input]:
    own = {
        "population": region.municipal.population if region.municipal else None,
        "activity": region.industrial.activity if region.industrial else None,
    }
    return {name: series for name, series in own.items() if series is not None}
