"""Disposal as spreadsheet formulas, from the waste deposited to the methane emitted."""

from collections import defaultdict
from functools import cache
from itertools import product
from typing import TYPE_CHECKING, Any

import numpy as np
import sympy as sp

from wasteguide import defaults
from wasteguide.equations import Equation, losses
from wasteguide.equations import symbols as s
from wasteguide.inventory.categories.disposal.recovery import USES
from wasteguide.inventory.categories.disposal.results import SUBCATEGORIES
from wasteguide.inventory.formulas import (
    A,
    B,
    Book,
    C,
    Columns,
    D,
    E,
    Formula,
    G,
    Ref,
    share_of,
    statement,
)
from wasteguide.inventory.origins import label
from wasteguide.methods import decay, recovery, swds

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory

_TOTALS = {
    "deposited": ("Waste deposited", "Gg"),
    "generated": ("CH4 generated", "Gg CH4"),
    "flared": ("CH4 flared", "Gg CH4"),
    "energy": ("CH4 used for energy", "Gg CH4"),
    "oxidised": ("CH4 oxidised", "Gg CH4"),
    "emitted": ("CH4 emitted", "Gg CH4"),
    "stored": ("Carbon stored", "Gg C"),
}


def _equation(number: str) -> Equation:
    if number.startswith("L"):
        return statement("losses", number)
    return statement("ipcc2006_annex" if number.startswith("3A1") else "ipcc2006_swds", number)


@cache
def _right_side(number: str) -> sp.Expr:
    if number == "L1":  # the waste at a class of site is its share of what scavenging has left
        return _equation(number)(delivered=A * B, scavenged=0)
    if number == "L2":
        return _equation(number)(ddocm=_equation("3.2").rhs)
    return _equation(number)(ch4_generated=G) if number == "3.1" else _equation(number).rhs


def shares_of_a_deposit(method: str) -> tuple[list[sp.Expr], str]:
    """What decomposes in the year of deposit and the next two, and the equation behind it."""
    if method == "exact":
        stock, gone = _equation("3A1.24"), _equation("3A1.25")
        names = ("stock_before", "deposited_before", "deposited")
        first, second = (
            dict(zip(names, v, strict=True)) for v in ((0, 0, 1), (stock.definition(s.c), 1, 0))
        )
        third = dict(zip(names, (stock(**second), 0, 0), strict=True))
        return [gone(q=1, **year) for year in (first, second, third)], "3A1.25"
    if method == "2006":
        ages = [sp.Max(0, year + sp.Rational(1, 2) - s.delay) for year in range(3)]
        left = [1, *(_equation("3A1.2")(ddocm_0=1, t=age) for age in ages)]
        return [left[year] - left[year + 1] for year in range(3)], "3A1.2"
    number = "3A1.21" if method == "1996" else "3A1.22"
    return [
        _equation(number)(ddocm_0=1, t=t) if t or method == "cdm" else sp.S.Zero for t in range(3)
    ], number


def write(inventory: "Inventory", book: Book) -> Ref:
    """Write the sheets of every region, and the totals. Gives the methane emitted."""
    shared = {s.CH4_PER_C: book.single("16/12", swds.CH4_PER_C, "Gg CH4/Gg C", "Molar masses")}
    timing, number = [], ""
    if (inventory.method, inventory.delay_months) != ("2006", decay.DEFAULT_DELAY):
        shared[D] = book.single(
            "Delay", inventory.delay_months, "months", f"Method {inventory.method}"
        )
        shares, number = shares_of_a_deposit(inventory.method)
        timing = [share.subs(s.delay, D / 12) for share in shares]
    sums: dict[str, list[Ref]] = defaultdict(list)
    for position, name in enumerate(inventory.regions, start=1):
        region = _Region(inventory, book, position, name)
        streams = [
            region.stream(i, shared, timing, number) for i in range(len(region.model.streams))
        ]
        generated = [region.site(c, streams) for c in range(len(region.model.sites))]
        for key, column in region.emissions(generated).items():
            sums[key].append(column)
    titles = _TOTALS | dict.fromkeys(SUBCATEGORIES, _TOTALS["emitted"])
    totals = {
        key: book.summary.add(
            book.total(sums[key], *title), "5.A" if key in _TOTALS else key, *title
        )
        for key, title in titles.items()
    }
    return totals["emitted"]


#: A stream's cells by symbol; and, with another method or delay, the three shares that define it.
_Stream = tuple[dict[Any, Ref], list[Ref]]


class _Region:
    """The sheets of one region: its inputs, one for each class of site, and its emissions."""

    def __init__(self, inventory: "Inventory", book: Book, number: int, name: str) -> None:
        self.results, self.book, self.number, self.name = inventory.results, book, number, name
        self.model, self.inputs = self.results.landfills[name], book.sheet(f"{number} inputs", name)
        self.known: dict[tuple[str, ...], Ref] = {}
        self.sums: dict[str, list[Ref]] = defaultdict(list)
        inert = self.inputs.add(
            self.model.remaining_inert.sum(axis=0), "inert", *_TOTALS["deposited"], "input"
        )
        self.sums["deposited"].append(inert)

    def given(self, place: tuple[str, ...], values: Any, unit: str = "fraction") -> Ref:
        if place not in self.known:
            self.known[place] = self.book.given(
                self.inputs, ("regions", self.name, *place), values, unit
            )
        return self.known[place]

    def first_used(self, *places: tuple[str, ...]) -> tuple[str, ...]:
        """The first of these inputs that has a value, or else the last."""
        return next(
            (p for p in places if ("regions", self.name, *p) in self.results.used), places[-1]
        )

    def stream(self, i: int, shared: dict[Any, Ref], timing: list[sp.Expr], number: str) -> _Stream:
        model, place = self.model, ("streams", self.model.streams[i])
        cells = shared | {
            A: self.inputs.add(model.waste[i], model.streams[i], *_TOTALS["deposited"], "input"),
            s.doc: self.given((*place, "doc"), model.doc[i]),
            s.docf: self.given((*place, "docf"), model.docf[i]),
            s.k: self.given((*place, "k"), model.k[i], "1/yr"),
            s.f: self.given(
                self.first_used((*place, "f"), ("f",)),
                np.broadcast_to(model.f, model.waste.shape)[i],
            ),
        }
        title = f"{label(('regions', self.name, *place))} › decomposed in year"
        return cells, [
            self.book.single(
                f"{title} {n}", Formula(share, cells), "fraction", f"Equation {number}"
            )
            for n, share in enumerate(timing)
        ]

    def site(self, c: int, streams: list[_Stream]) -> Ref:
        """The sheet of one class of site. Gives the methane generated there."""
        model, site = self.model, self.model.sites[c]
        sheet = self.book.sheet(f"{self.number} {site}"[:31], f"{self.name}: {site}")
        made = []
        for i, (name, (cells, timing)) in enumerate(zip(model.streams, streams, strict=True)):
            kind = "industrial_" if model.industrial[i] else ""
            mcf = self.first_used(
                ("streams", name, "mcf"), ("sites", site, f"{kind}mcf"), ("sites", site, "mcf")
            )
            cells = cells | {
                B: self.given(("sites", site, f"{kind}share"), model.shares[c, i]),
                s.mcf: self.given(mcf, model.mcf[c, i]),
            }
            for symbol in (losses.burned, losses.leached):
                place = ("sites", site, symbol.name)
                if used := self.results.used.get(("regions", self.name, *place)):
                    cells[symbol] = self.given(place, used.values)
            made.append(self.decay(sheet, name, cells, timing))
        return self.total(sheet, made, "All streams", "generated")

    def decay(self, sheet: Columns, name: str, cells: dict[Any, Ref], timing: list[Ref]) -> Ref:
        """The columns from waste to methane generated."""

        def add(number: str, title: str, unit: str) -> Ref:
            return sheet.add(
                Formula(_right_side(number), cells), name, title, unit, f"Equation {number}"
            )

        if losses.burned in cells:
            cells[s.waste] = add("L1", "Waste left after fires", "Gg")
        else:
            cells[s.waste] = sheet.add(
                Formula(A * B, cells), name, "Waste at these sites", "Gg", "waste × share"
            )
        self.sums["deposited"].append(cells[s.waste])
        if losses.leached in cells:
            cells[s.deposited] = new = add("L2", "DDOCm left after leaching", "Gg C")
        else:
            cells[s.deposited] = new = add("3.2", "DDOCm deposited", "Gg C")
        held = sheet.coming(decay.running_stock(new.value, np.array(cells[s.k].value)))
        cells[s.stock_before] = held.earlier()
        add("3.4", "DDOCm, if decay began on 1 January" if timing else "DDOCm accumulated", "Gg C")
        if timing:
            terms = zip(
                (A, B, C, D, E, G), (*timing, new, new.earlier(), held.earlier(2)), strict=True
            )
            formula = Formula(A * D + B * E + C * G, dict(terms))
            cells[s.decomposed] = sheet.add(
                formula, name, "DDOCm decomposed", "Gg C", "see Parameters"
            )
        else:
            cells[s.decomposed] = add("3.5", "DDOCm decomposed", "Gg C")
        made = add("3.6", *_TOTALS["generated"])
        self.sums["stored"].append(add("3A1.19", *_TOTALS["stored"]))
        return made

    def total(self, sheet: Columns, cells: list[Ref], group: str, key: str) -> Ref:
        title = _TOTALS.get(key, _TOTALS["emitted"])
        return sheet.add(self.book.total(cells, *title), group, *title, "sum")

    def recovery(
        self, sheet: Columns, made: list[Ref], everywhere: Ref
    ) -> dict[tuple[str, str], list[Ref]]:
        """Each record's part at each class of site, by class and use."""
        sites, taken = self.model.sites, defaultdict[tuple[str, str], list[Ref]](list)
        unclassed: list[tuple[str, str, Ref]] = []
        for key, item in self.results.recovered[self.name].items():
            record, amount = item.record, item.ch4.sum(axis=0)
            site = record.site or sites[0] * (len(sites) == 1)
            there, unit, methane = made[sites.index(site)] if site else everywhere, "Gg CH4", A
            if record.basis == "collection":
                amount, unit, methane = share_of._imp_(amount, there.value), "share of CH4", A * B
            given = self.inputs.add(amount, key, _TOTALS[record.use][0], unit, "input")
            formula, title = Formula(methane, {A: given, B: there}), f"{key}: {record.use}"
            cell = sheet.add(formula, site or "No class", title, "Gg CH4", "the record")
            if site:
                taken[site, record.use].append(cell)
            else:
                unclassed.append((title, record.use, cell))
        if unclassed:
            pool = self.sum(sheet, [cell for *_, cell in unclassed], "No class", "CH4 recovered")
            supplied = self.managed_first(sheet, pool, made, taken)
            for (title, use, cell), (site, here) in product(unclassed, supplied.items()):
                formula = Formula(B * share_of(A, C), {A: cell, B: here, C: pool})
                taken[site, use].append(sheet.add(formula, site, title, "Gg CH4", "its part"))
        return taken

    def sum(self, sheet: Columns, cells: list[Ref], group: str, title: str) -> Ref:
        return sheet.add(self.book.total(cells, title, "Gg CH4"), group, title, "Gg CH4", "sum")

    def managed_first(
        self, sheet: Columns, pool: Ref, made: list[Ref], taken: dict[tuple[str, str], list[Ref]]
    ) -> dict[str, Ref]:
        """What each class supplies of the recovery with no class: ``recovery.managed_first``."""
        sites, supplied = self.model.sites, {}

        def add(expression: Any, cells: dict[Any, Ref], group: str, title: str) -> Ref:
            return sheet.add(Formula(expression, cells), group, title, "Gg CH4", "managed first")

        for number, group in enumerate(groups := recovery.order_of_supply(sites), start=1):
            left = {sites[c]: made[c] for c in group}
            for site in left:
                if own := [cell for use in USES for cell in taken[site, use]]:
                    cells = {G: left[site], A: self.sum(sheet, own, site, "Its own records")}
                    left[site] = add(sp.Max(G - A, 0), cells, site, "CH4 available")
            code = defaults.category(sites[group[0]])
            cells = {A: pool, C: self.sum(sheet, [*left.values()], code, "CH4 available")}
            for site, here in left.items():
                part = sp.Min(A, C) * share_of(B, C)
                supplied[site] = add(
                    part, cells | {B: here}, site, "Supplies to records with no class"
                )
            if number < len(groups):
                pool = add(sp.Max(A - C, 0), cells, code, "Recovery beyond these sites")
        return supplied

    def emissions(self, generated: list[Ref]) -> dict[str, Ref]:
        """The sheet of recovery and oxidation. Gives the region's totals."""
        sheet, sites = self.book.sheet(f"{self.number} emissions", self.name), self.model.sites
        made = [
            self.total(sheet, [g], site, "generated")
            for site, g in zip(sites, generated, strict=True)
        ]
        everywhere = self.total(sheet, made, "All sites", "generated")
        taken = self.recovery(sheet, made, everywhere)
        for c, site in enumerate(sites):
            parts = [cell for use in USES for cell in taken[site, use]]
            cells = {
                G: made[c],
                s.recovered: self.sum(sheet, parts, site, "CH4 recovered"),
                s.ox: self.given(("sites", site, "ox"), self.model.ox[c]),
            }
            cells[E] = sheet.add(
                Formula(_right_side("3.1"), cells), site, *_TOTALS["emitted"], "Equation 3.1"
            )
            rest = Formula(G - s.recovered - E, cells)
            self.sums["oxidised"].append(sheet.add(rest, site, *_TOTALS["oxidised"], "the rest"))
            for key in ("emitted", defaults.category(site)):
                self.sums[key].append(cells[E])
            for use in USES:
                self.sums[use] += taken[site, use]
        return {"generated": everywhere} | {
            key: cells[0]
            if len(cells) == 1
            else self.total(sheet, cells, "All sites" if key in _TOTALS else key, key)
            for key, cells in self.sums.items()
            if cells
        }
