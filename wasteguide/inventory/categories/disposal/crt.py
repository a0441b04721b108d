"""Table5.A of the common reporting tables, and the memo items on stored carbon."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from wasteguide import defaults
from wasteguide.inventory.categories import layout
from wasteguide.inventory.categories.cells import Cell, Cells, Reason, not_given, own_key
from wasteguide.inventory.categories.disposal import notation, stored_carbon
from wasteguide.inventory.categories.layout import Column, Implied, Row, Table
from wasteguide.methods import reporting
from wasteguide.methods.swds import part_of

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory
    from wasteguide.inventory.results import Results

_IMPLIED = Implied("CRT1", reporting.implied_ch4, "waste", ["ch4"], layout.RECOVERY)
TABLE = Table(
    code="5.A",
    title="Solid waste disposal",
    columns=[
        Column("waste", "Annual waste at the SWDS", "kt"),
        Column("mcf", "MCF", "fraction"),
        Column("ch4_factor", "CH4 implied emission factor", "t/t waste", implied=_IMPLIED),
        layout.emissions("ch4"),
        layout.FLARED,
        layout.ENERGY,
    ],
    rows=[
        Row("5.A.1", "Managed waste disposal sites", shaded=["mcf"]),
        Row("5.A.1.a", "Anaerobic"),
        Row("5.A.1.b", "Semi-aerobic"),
        Row("5.A.1.c", "Active-aeration"),
        Row("5.A.2", "Unmanaged waste disposal sites"),
        Row("5.A.3", "Uncategorized waste disposal sites"),
    ],
    notes=[
        "The waste is the wet mass deposited in the year, including its inert part, after any "
        "scavenging and fires. The MCF is the mean for that waste. The methane comes from the "
        "waste of earlier years.",
        layout.RECOVERY_NOTE,
    ],
    memo=[
        Row("5.F.1", "Long-term storage of C in waste disposal sites"),
        Row("5.F.2", "Annual change in total long-term C storage"),
        Row("5.F.3", "Annual change in total long-term C storage in HWP waste"),
    ],
)
ABSENT = {
    "uncategorised": Reason(
        "IE", "the class of some sites is not known. Their waste is included in 5.A.3."
    ),
    "assumed": Reason(
        "IE",
        "all the waste is counted in one class of site, because the shares of the classes are not "
        "known.",
    ),
    "unknown": Reason("NE", "the inventory has no estimate for these sites."),
    "none": Reason(
        "NO", "these sites have no share of the waste, in this year or in any earlier year."
    ),
}
NO_CLASS = Reason(
    "IE",
    "the 2006 Guidelines have no class for these sites. Any such sites are included in another "
    "row.",
)
NO_DISPOSAL = Reason("NE", "the inventory has no waste in disposal sites up to this year.")
_BULK = Reason("NE", "the share of wood and paper in bulk waste is not known.")
STOCK = (
    "5.F.1 is the carbon stored since {}, and 5.F.2 is the carbon added in this year. Both values "
    "are positive, are expressed as CO2, and are excluded from all totals."
)
CONFIRM_STOCK = (
    "Confirm the meaning of 5.F.1. wasteguide interprets it as a stock, following Volume 1, Annex "
    "8A.2, Table 4.3. However, at least one Party appears to enter the annual addition."
)
WOOD = (
    "5.F.3 counts wood and paper, as the table defines it, but not the wood and paper in mixed "
    "industrial waste. Volume 5, Section 3.4 also counts garden waste."
)
AGREE = "Agree on 5.F.3 with the compiler of harvested wood products."


def entries(inventory: "Inventory") -> Cells:
    """Each row that is not a sum, and the memo items."""
    results, cells = inventory.results, Cells()
    sites, count = results.by_site, len(results.years)
    for code in (row.code for row in TABLE.rows if not TABLE.parts(row.code)):
        classes = notation.classes_of(code)
        rows = sites.loc[sites["site"].isin(classes)]
        waste, ch4, *recovered = (
            rows[name].to_numpy(float).reshape(-1, count).sum(axis=0)
            for name in ("deposited", "ch4_emitted", "ch4_flared", "ch4_energy")
        )
        row = {"waste": Cell(waste), "mcf": _mcf(results, classes, waste), "ch4": Cell(ch4)}
        for use, mass in zip(layout.RECOVERY, recovered, strict=True):
            is_zero = notation.recovers_nothing(inventory, classes, use)
            row[use] = Cell(-mass).or_key(not_given("recovery", is_zero, count))
        unused, key = ~notation.has_had_waste(results, classes), _absent(inventory, code)
        cells |= {(code, name): cell.unless(unused, key) for name, cell in row.items()}
    return cells | _memo_items(results)


def _mcf(results: "Results", classes: Sequence[str], waste: np.ndarray) -> Cell:
    """The mean for the year's waste. Sites that have closed keep that of their last year."""
    weighted = np.zeros_like(waste)
    for name, model in results.landfills.items():
        if chosen := [(i, site) for i, site in enumerate(model.sites) if site in classes]:
            decaying, inert = (model.remaining * model.mcf).sum(axis=1), model.remaining_inert
            for i, site in chosen:
                usual = results.used["regions", name, "sites", site, "mcf"].values
                weighted += decaying[i] + inert[i] * usual
    last = np.maximum.accumulate(np.where(waste > 0, np.arange(len(waste)), 0))
    return (
        Cell(part_of(weighted, waste)[last].round(12))
        .unless(waste[last] == 0, Reason("NA", "no waste has remained in these sites."))
        .remark("The MCF is that of the last year in which these sites received waste.", waste == 0)
    )


def _absent(inventory: "Inventory", code: str) -> Cell:
    """The key of a row, for the years before it has any waste."""
    results, classes = inventory.results, notation.classes_of(code)
    count = len(results.years)
    if own := own_key(inventory, code[:5]):
        return Cell.key(own, count)
    if not set(classes) & set(defaults.sites(edition=inventory.edition)):
        managed = notation.has_had_waste(results, notation.classes_of(code[:5]))
        return _absent(inventory, code[:5]).unless(managed, NO_CLASS)
    cell, cases = Cell(np.zeros(count)), notation.why_absent(inventory, classes)
    for case, reason in ABSENT.items():
        cell = cell.unless(cases == case, reason)
    return cell


def _memo_items(results: "Results") -> Cells:
    by_site = results.by_site["carbon_stored"].to_numpy(float).reshape(-1, len(results.years))
    added, stock = reporting.stored_as_co2(by_site.sum(axis=0)), STOCK.format(results.years[0])
    wood = stored_carbon.stored_in(results, ("wood", "paper"))
    products = Cell(reporting.stored_as_co2(np.nan_to_num(wood))).unless(np.isnan(wood), _BULK)
    items = [Cell(mass).remark(stock, advice=CONFIRM_STOCK) for mass in (added.cumsum(), added)]
    items.append(products.remark(WOOD, advice=AGREE))
    unused = ~notation.has_had_waste(results)
    return {
        (row.code, "co2"): cell.unless(unused, NO_DISPOSAL)
        for row, cell in zip(TABLE.memo, items, strict=True)
    }
