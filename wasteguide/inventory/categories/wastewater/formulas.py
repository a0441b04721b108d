"""Wastewater as spreadsheet formulas. The statements are in kg, and the sheets in Gg."""

from functools import cache, partial
from typing import TYPE_CHECKING, Any

import numpy as np
import sympy as sp

from wasteguide.equations.symbols import GG_PER_KG
from wasteguide.equations.wastewater_n2o import N2O_PER_N
from wasteguide.inventory.categories.wastewater.model import Source
from wasteguide.inventory.formulas import A, B, Book, C, D, E, Formula, G, Ref, share_of, statement
from wasteguide.inventory.origins import Path

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory
    from wasteguide.inventory.results import Results

_TITLES = {"ch4": ("CH4 emitted", "Gg CH4"), "n2o": ("N2O emitted", "Gg N2O")}
#: The equations of 2006 that hold the steps to which 2019 gives numbers of their own.
_IN_2006 = {"6.3a": "6.3", "6.10": "6.8"}
_methane, _nitrogen = partial(statement, "wastewater_ch4"), partial(statement, "wastewater_n2o")


@cache
def _right_side(number: str) -> Any:
    """Each equation that the sheets use, with the cells A, B, C... for its quantities."""
    match number:
        case "6.3":
            return _methane("6.3-2019")(people=A, bod=B) * GG_PER_KG
        case "6.3a":
            return _methane(number)(tow=A, group_share=1, use=B, industrial_bod=C) + D
        case "6.3b":  # from Gg of sludge to tonnes
            return _methane(number)(sludge_mass=1000 * A, sludge_factor=B) * GG_PER_KG
        case "6.3c":
            return _methane(number)(pathway_tow=A, emptied=B)
        case "6.3d":
            return _methane(number)(tow=A, use=B, organics_removed=C) * D
        case "6.6" | "6.13":
            return _methane("6.6")(production=A, outflow=B, cod=C) * D * GG_PER_KG
        case "6.1" | "6.4":
            factor = _methane("6.2")(bo=C, mcf=D)
            names = {"pathway_tow": A, "sludge": B, "pathway_factor": factor, "kg_recovered": 0}
            return _methane("6.1-2019")(**names)
        case "4.1":
            equation = statement("ipcc2006_biological", number)
            return equation(treated=A * B, ch4_factor=C, recovered=0)
        case "6.10":
            names = {"people": A, "protein": B * C, "protein_nitrogen": D, "non_consumed": E}
            return _nitrogen(number)(industrial_protein=1, household=G, **names) * GG_PER_KG
        case "6.8":  # Box 6.1 also takes off the nitrogen in the plants' N2O
            names = {"people": A, "protein": 1, "protein_nitrogen": 1, "non_consumed": 1}
            return _nitrogen(number)(industrial_protein=B, sludge_n=C, **names) - D / N2O_PER_N
        case "6.9":
            names = {"people": A, "plant_share": B, "industrial_protein": C, "plant_factor": D}
            return _nitrogen(number)(**names) * GG_PER_KG
        case "6.9-2019" | "6.11":
            names = {"domestic_n": A * C, "group_share": 1, "use": B, "treatment_factor": D}
            return _nitrogen("6.9-2019")(**names)
        case "6.8-2019" | "6.14":
            return _nitrogen("6.8-2019")(domestic_n=A * C, use=B, nitrogen_removed=D) * E
    assert number in ("6.7", "6.12")
    return _nitrogen(number)(effluent_n=A, effluent_factor=B)


def write(inventory: "Inventory", book: Book) -> dict[str, Ref]:
    """Write a sheet for domestic wastewater and one for industry. Gives the total of each gas."""
    names = {"5.D.1": "Domestic wastewater", "5.D.2": "Industrial wastewater"}
    sheet = cache(lambda code: book.sheet(names[code], f"Category {code}"))
    sums: dict[str, list[Ref]] = {}
    known: dict[Path, Ref] = {}
    for source in inventory.results.discharged:
        writer = _Writer(source, inventory.results, book, sheet(source.code), known)
        for gas, column in {"ch4": writer.methane, "n2o": writer.nitrous_oxide}.items():
            if getattr(source, f"has_{gas}"):
                sums.setdefault(gas, []).append(column())
    return {
        gas: book.summary.add(book.total(cells, *_TITLES[gas]), "5.D", *_TITLES[gas])
        for gas, cells in sums.items()
    }


class _Writer:
    """The columns of one source. An operand is a cell, or a plain number where nothing applies."""

    def __init__(
        self, source: Source, results: "Results", book: Book, sheet: Any, known: dict[Path, Ref]
    ) -> None:
        self.source, self.model, self.used = source, source.model, results.used
        self.book, self.sheet, self.known = book, sheet, known
        self.is_domestic = source.code == "5.D.1"
        self.is_2006 = self.is_domestic and self.model.pooled
        self.unit = "Gg BOD" if self.is_domestic else "Gg COD"
        self.shares = [
            self.value((*source.path, "pathways", name, "share"), share)
            for name, share in zip(source.pathways, self.model.shares, strict=True)
        ]

    def value(self, path: Path, values: Any, unit: str = "fraction") -> Ref:
        """An input's cell. All that use one input share that cell."""
        if path not in self.known:
            self.known[path] = self.book.given(self.sheet, path, values, unit)
        return self.known[path]

    def given(self, *keys: str, otherwise: Any = 1) -> Ref | float:
        """An input of this source, if it has it."""
        used = self.used.get((*self.source.path, *keys))
        return self.value(used.path, used.values, used.unit) if used else otherwise

    def field(self, name: str, row: int = 0) -> Ref | float:
        """The input behind a field of the model, for one pathway."""
        if used := [*self.source.behind.get(name, [None] * (row + 1))][row]:
            return self.value(used.path, used.values, used.unit)
        values = getattr(self.model, name)
        return float(np.ravel(values[row] if np.ndim(values) == 2 else values)[0])

    def add(self, expression: Any, operands: list[Any], group: str, title: str, unit: str) -> Ref:
        """A column. ``expression`` is in the cells A, B, C..., or is an equation's number."""
        how = ""
        if isinstance(expression, str):
            printed = _IN_2006.get(expression, expression) if self.is_2006 else expression
            expression, how = _right_side(expression), f"Equation {printed}"
        bound = dict(zip((A, B, C, D, E, G), operands, strict=False))
        cells = {symbol: cell for symbol, cell in bound.items() if isinstance(cell, Ref)}
        numbers = {s: sp.Rational(str(n)) for s, n in bound.items() if s not in cells}
        return self.sheet.add(Formula(expression.xreplace(numbers), cells), group, title, unit, how)

    def total(self, cells: list[Ref], title: str, unit: str) -> Ref:
        """The sum of some columns."""
        return self.sheet.add(self.book.total(cells, title, unit), self.source.name, title, unit)

    def _load(self, number: str, concentration: str, title: str, unit: str) -> Ref:
        """An industry's organics or nitrogen, without what goes to domestic sewers."""
        path, on_site = (*self.source.path, "share_treated_on_site"), self.source.on_site
        part = self.value(path, on_site) if np.any(on_site != 1) else 1
        if concentration == "cod" and isinstance(total := self.given("organics"), Ref):
            return self.add(A * B, [total, part], self.source.name, title, unit)
        inputs = [*map(self.given, ("production", "outflow", concentration)), part]
        return self.add(number, inputs, self.source.name, title, unit)

    def _group(self, pathway: str) -> str:
        return pathway if self.is_domestic else f"{self.source.name}: {pathway}"

    def _sludge(self, row: int, name: str, load: Ref) -> Ref | float:
        used, keys = self.source.behind["sludge"][row], ("pathways", name)
        column = (self._group(name), "Removed in sludge", self.unit)
        if used and used.path[-1] == "sludge_mass":
            inputs = [self.given(*keys, "sludge_mass"), self.given(*keys, "sludge_factor")]
            return self.add("6.3b", inputs, *column)
        if isinstance(emptied := self.field("emptied", row), Ref):
            return self.add("6.3c", [load, emptied], *column)
        return self.field("sludge", row)

    def methane(self) -> Ref:
        """From the organics to the methane emitted."""
        source, bo = self.source, self.field("bo")
        if self.is_domestic:
            inputs = [self.given("population"), self.given("bod")]
            organics = self.add("6.3", inputs, source.name, "Organics, without industry", self.unit)
        else:
            organics = self._load("6.6", "cod", "Organics", self.unit)
        rows, loads, sludge = list(enumerate(source.pathways)), [], []
        for row, name in rows:
            septage = self.given("pathways", name, "septage", otherwise=0)
            inputs = [organics, self.shares[row], self.field("industrial", row), septage]
            loads.append(self.add("6.3a", inputs, self._group(name), "Organics", self.unit))
            sludge.append(self._sludge(row, name, loads[-1]))
        taken = list(sludge)
        if self.model.pooled and (cells := [cell for cell in sludge if isinstance(cell, Ref)]):
            pool = [
                self.total(cells, "All sludge", self.unit),
                self.total(loads, "All organics", self.unit),
            ]
            taken = [
                self.add(
                    A * share_of(B, C),
                    [load, *pool],
                    self._group(name),
                    "Its part of the sludge",
                    self.unit,
                )
                for (_, name), load in zip(rows, loads, strict=True)
            ]
        generated, recovered = [], []
        for row, name in rows:
            group, number = self._group(name), "6.1" if self.is_domestic else "6.4"
            inputs = [loads[row], taken[row], bo, self.field("mcf", row)]
            generated.append(self.add(number, inputs, group, "CH4 generated", "Gg CH4"))
            generated += self._digester(name, sludge[row], bo)
            if isinstance(removed := self.field("organics_removed", row), Ref):
                inputs = [
                    organics,
                    self.shares[row],
                    removed,
                    self.given("pathways", name, "to_water"),
                ]
                left = self.add("6.3d", inputs, group, "Organics in effluent", self.unit)
                inputs = [left, 0, bo, self.field("discharge_mcf")]
                generated.append(self.add(number, inputs, group, "CH4 from effluent", "Gg CH4"))
            if not np.broadcast_to(self.model.is_net, (len(rows), 1))[row]:
                uses = (self.field(use, row) for use in ("flared", "energy"))
                recovered += [cell for cell in uses if isinstance(cell, Ref)]
        if not recovered:
            return self.total(generated, *_TITLES["ch4"])
        sums = [self.total(generated, "CH4 before recovery", "Gg CH4")]
        sums.append(self.total(recovered, "CH4 recovered", "Gg CH4"))
        return self.add(A - B, sums, source.name, *_TITLES["ch4"])

    def _digester(self, name: str, sludge: Ref | float, bo: Ref | float) -> list[Ref]:
        if not isinstance(share := self.given("pathways", name, "digested"), Ref):
            return []
        if "digester_mcf" in self.source.behind:
            digested = self.add(A * B, [sludge, share], name, "Sludge digested", self.unit)
            inputs = [digested, 0, bo, self.field("digester_mcf")]
            return [self.add("6.1", inputs, name, "CH4 from the digester", "Gg CH4")]
        if not isinstance(mass := self.given("pathways", name, "sludge_mass"), Ref):
            inputs = [sludge, self.given("pathways", name, "sludge_factor")]
            mass = self.add(A / B, inputs, name, "Dry sludge", "Gg dry")
        inputs = [mass, share, self.field("digester_factor")]
        return [self.add("4.1", inputs, name, "CH4 from the digester, after recovery", "Gg CH4")]

    def nitrous_oxide(self) -> Ref:
        """From the nitrogen to the N2O emitted."""
        source = self.source
        if self.is_domestic:
            protein = self.given(
                "protein" if (*source.path, "protein") in self.used else "protein_supply"
            )
            factors = map(self.given, ("consumed", "protein_nitrogen", "non_consumed", "household"))
            inputs = [self.given("population"), protein, *factors]
            load = self.add("6.10", inputs, source.name, "Nitrogen, without industry", "Gg N")
        else:
            load = self._load("6.13", "nitrogen", "Nitrogen", "Gg N")
        plants, left = (self._by_person if self.model.is_by_person else self._by_pathway)(load)
        inputs = [left, self.field("effluent_factor")]
        number = "6.7" if self.is_domestic else "6.12"
        effluent = self.add(number, inputs, source.name, "N2O from effluent", "Gg N2O")
        return self.total([*plants, effluent], *_TITLES["n2o"])

    def _by_person(self, load: Ref) -> tuple[list[Ref], Ref]:
        """The N2O of plants, and the nitrogen in the effluent, in 2006."""
        name, industrial = self.source.name, self.field("industrial_protein")
        plants = []
        if served := [
            s for s, counts in zip(self.shares, self.model.advanced, strict=True) if counts
        ]:
            share = self.total(served, "Share with advanced plants", "fraction")
            inputs = [self.given("population"), share, industrial, self.field("plant_factor")]
            plants.append(self.add("6.9", inputs, name, "N2O from plants", "Gg N2O"))
        inputs = [load, industrial, self.given("sludge_nitrogen", otherwise=0), *plants, 0][:4]
        return plants, self.add("6.8", inputs, name, "N in effluent", "Gg N")

    def _by_pathway(self, load: Ref) -> tuple[list[Ref], Ref]:
        """The same in 2019."""
        plants, left = [], []
        numbers = ("6.9-2019", "6.8-2019") if self.is_domestic else ("6.11", "6.14")
        for row, name in enumerate(self.source.pathways):
            inputs = [load, self.shares[row], self.field("industrial_protein", row)]
            if isinstance(factor := self.field("n2o_factor", row), Ref):
                column = (self._group(name), "N2O from treatment", "Gg N2O")
                plants.append(self.add(numbers[0], [*inputs, factor], *column))
            to_water = self.given(
                "pathways", name, "to_water", otherwise=self.field("to_water", row)
            )
            inputs += [self.field("nitrogen_removed", row), to_water]
            left.append(self.add(numbers[1], inputs, self._group(name), "N in effluent", "Gg N"))
        return plants, self.total(left, "N in effluent", "Gg N")
