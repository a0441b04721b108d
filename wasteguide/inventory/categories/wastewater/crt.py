"""Table5.D of the common reporting tables, and its additional information."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from wasteguide.inventory.categories import layout
from wasteguide.inventory.categories.cells import Cell, Cells, Reason, no_estimate, not_given
from wasteguide.inventory.categories.layout import Column, Implied, Row, Table
from wasteguide.inventory.categories.wastewater import shares
from wasteguide.inventory.categories.wastewater.domestic import PATH
from wasteguide.inventory.categories.wastewater.model import Source
from wasteguide.inventory.categories.wastewater.results import SUBCATEGORIES
from wasteguide.methods import reporting

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory

_CH4 = Implied("CRT4", reporting.implied_ch4, "organics", ["ch4"], layout.RECOVERY)
_N2O = Implied("CRT5", reporting.implied_n2o_n, "nitrogen", ["plants", "effluent"])
TABLE = Table(
    code="5.D",
    title="Wastewater treatment and discharge",
    columns=[
        Column("organics", "Total organic product", "kt DC/yr"),
        Column("sludge", "Sludge removed", "kt DC/yr"),
        Column("nitrogen", "N in effluent", "kt N/yr"),
        Column("ch4_factor", "CH4 implied emission factor", "kg/kg DC", implied=_CH4),
        Column("n2o_factor", "N2O implied emission factor", "kg N2O-N/kg N", implied=_N2O),
        layout.emissions("ch4"),
        Column("plants", "N2O emissions: plants", "kt", "n2o"),
        Column("effluent", "N2O emissions: effluent", "kt", "n2o"),
        layout.FLARED,
        layout.ENERGY,
    ],
    rows=[
        *(Row(code, title) for code, title in SUBCATEGORIES.items()),
        Row("5.D.3", "Other (please specify)", in_summary="Other"),
    ],
    additional=[
        Column("population", "Population", "1000s"),
        Column("protein", "Protein consumption", "kg/person/yr"),
        Column("protein_nitrogen", "Fraction of nitrogen in protein", "fraction"),
        Column("non_consumed", "FNON-CON", "factor"),
        Column("industrial_protein", "FIND-COM", "factor"),
        Column("advanced", "TPLANT", "%"),
    ],
    notes=[
        "DC, the degradable component, is BOD in 5.D.1 and COD in 5.D.2. The sludge is given as "
        "its DC, and is not subtracted from the total organic product.",
        layout.RECOVERY_NOTE,
    ],
)
_COLUMNS = {
    "ch4": ("organics", "sludge", *layout.RECOVERY, "ch4"),
    "n2o": ("nitrogen", "plants", "effluent"),
}
OTHER = Reason(
    "NE",
    "the inventory estimates no other wastewater.",
    "If 5.D.3 has no source, replace NE with NO.",
)
NO_PLANTS = Reason(
    "NA",
    "in the 2006 Guidelines, only advanced plants emit N2O (IPCC Box 6.1), and no such plant is in "
    "use.",
)
UNKNOWN_PLANTS = Reason(
    "NE",
    "the shares are those of IPCC Table 6.5, which does not state whether plants are advanced.",
    "Give your own shares in the sheet Pathways, to determine TPLANT and the N2O of plants.",
)
NO_METHOD = Reason("NE", "the 2006 Guidelines have no method for the N2O of industry.")
NO_PROTEIN = Reason("NE", "no protein was given, so the N2O of 5.D.1 is not estimated.")


def entries(inventory: "Inventory") -> Cells:
    """Domestic wastewater, all the industries together, and the additional information."""
    count = len(inventory.results.years)
    cells = {("5.D.3", n): Cell.key(OTHER, count) for names in _COLUMNS.values() for n in names}
    for code in SUBCATEGORIES:
        sources = [source for source in inventory.results.discharged if source.code == code]
        cells |= {(code, name): cell for name, cell in _row(inventory, code, sources).items()}
    return cells | {(TABLE.code, name): cell for name, cell in _additional(inventory).items()}


def _amounts(source: Source) -> list[np.ndarray]:
    m = source.model
    methane = (part.sum(axis=0) for part in (m.load, m.removed, -m.flared, -m.energy))
    return [*methane, m.ch4, m.effluent_nitrogen, m.n2o_in_plants, m.n2o_in_effluent]


def _row(inventory: "Inventory", code: str, sources: Sequence[Source]) -> dict[str, Cell]:
    names, count = [*_COLUMNS["ch4"], *_COLUMNS["n2o"]], len(inventory.results.years)
    sums = sum((np.array(_amounts(s)) for s in sources), np.zeros((len(names), count)))
    row = {name: Cell(values) for name, values in zip(names, sums, strict=True)}
    for name in ("sludge", *layout.RECOVERY):
        is_zero = all(any(source.behind[name]) for source in sources)
        what = "sludge" if name == "sludge" else "recovery"
        row[name] = row[name].or_key(not_given(what, is_zero, count))
    if any(source.model.is_by_person for source in sources):
        row["plants"] = row["plants"].or_key(UNKNOWN_PLANTS if _by_table(inventory) else NO_PLANTS)
    for gas, columns in _COLUMNS.items():
        lacking = [source for source in sources if not getattr(source, f"has_{gas}")]
        if lacking:
            reason = _not_estimated(lacking, gas, inventory.edition)
            is_whole = len(lacking) == len(sources)
            row |= {n: row[n].unless(is_whole, reason).remark(str(reason)) for n in columns}
    # A production of 0 in one industry does not say that no other industry exists.
    unused, key = ~sums.any(axis=0), no_estimate(inventory, code)
    return {name: cell.unless(unused, key) for name, cell in row.items()}


def _by_table(inventory: "Inventory") -> bool:
    return shares.are_from_table(inventory.results.inputs_of(PATH[0]))


def _not_estimated(sources: Sequence[Source], gas: str, edition: str) -> Reason:
    if sources[0].code == "5.D.1":
        return NO_PROTEIN
    if gas == "n2o" and edition != "2019":
        return NO_METHOD
    what, names = "COD" if gas == "ch4" else "nitrogen", ", ".join(s.name for s in sources)
    return Reason("NE", f"the {gas.upper()} is not estimated where the {what} is unknown: {names}.")


def _additional(inventory: "Inventory") -> dict[str, Cell]:
    results = inventory.results
    count, names = len(results.years), [column.name for column in TABLE.additional]
    model = next((source.model for source in results.discharged if source.code == "5.D.1"), None)
    if model is None:
        return dict.fromkeys(names, Cell.key(no_estimate(inventory, "5.D.1"), count))
    given = {
        used.path[-1]: used.values for used in results.inputs_of(PATH[0]) if used.path[:-1] == PATH
    }
    if "protein_supply" in given:
        given["protein"] = given["protein_supply"] * given.get("consumed", 1)
    cells = {n: Cell(given[n]) if n in given else Cell.key(NO_PROTEIN, count) for n in names}
    is_supply = "protein_supply" in given and "consumed" not in given
    served = np.minimum((model.shares * model.advanced).sum(axis=0), 1)
    return cells | {
        "population": Cell(model.population / 1000).remark(
            "The population is that of domestic wastewater, which includes urban and rural people."
        ),
        "protein": cells["protein"].remark(
            "The protein is the supply, which the 2006 method uses as the consumption.", is_supply
        ),
        "advanced": Cell(100 * served)
        .unless(_by_table(inventory) & (served == 0), UNKNOWN_PLANTS)
        .remark("TPLANT is the share of the people whose pathway is an advanced (tertiary) plant."),
    }
