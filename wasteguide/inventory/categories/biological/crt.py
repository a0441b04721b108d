"""Table5.B of the common reporting tables."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from wasteguide import defaults
from wasteguide.inventory.categories import layout
from wasteguide.inventory.categories.biological.results import is_given
from wasteguide.inventory.categories.biological.treatments import CATEGORIES, ORIGINS, Treated
from wasteguide.inventory.categories.cells import Cell, Cells, Reason, not_given, own_key
from wasteguide.inventory.categories.layout import Column, Implied, Row, Table
from wasteguide.methods import biological, reporting
from wasteguide.methods.validate import Array

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory
    from wasteguide.inventory.results import Results

_CH4 = Implied("CRT2", reporting.implied_ch4_of_treatment, "waste", ["ch4"], layout.RECOVERY)
_N2O = Implied("CRT3", reporting.implied_gas, "waste", ["n2o"])
TABLE = Table(
    code="5.B",
    title="Biological treatment of solid waste",
    columns=[
        Column("waste", "Annual waste amount treated", "kt dry matter"),
        Column("ch4_factor", "CH4 implied emission factor", "g/kg waste", implied=_CH4),
        Column("n2o_factor", "N2O implied emission factor", "g/kg waste", implied=_N2O),
        layout.emissions("ch4"),
        layout.emissions("n2o"),
        layout.FLARED,
        layout.ENERGY,
    ],
    rows=[
        Row("5.B.1", "Composting", shaded=layout.RECOVERY),
        Row("5.B.1.a", "Municipal solid waste", shaded=layout.RECOVERY),
        Row("5.B.1.b", "Other (please specify)", shaded=layout.RECOVERY),
        Row("5.B.2", "Anaerobic digestion at biogas facilities"),
        Row("5.B.2.a", "Municipal solid waste"),
        Row("5.B.2.b", "Other (please specify)"),
    ],
    notes=["The amounts and the implied factors are for dry matter.", layout.RECOVERY_NOTE],
)
_ORIGINS = {"a": ORIGINS[:1], "b": ORIGINS[1:]}
UNKNOWN = Reason(
    "NE",
    "no amount was given for this treatment.",
    "If a treatment does not occur, give it the key NO in the sheet Settings.",
)
ZERO = Reason("NO", "the amount treated is 0.")
NEGLIGIBLE = Reason("NA", "IPCC Table 4.1 assumes that the N2O from digestion is negligible.")
NOT_GIVEN = Reason(
    "NE",
    "no amount of recovery was given. The default factor of digestion is already net of recovery.",
)
_NO_EFFECT = "The emissions do not depend on this assumption."
ASSUMED_MOISTURE = (
    f"Wet waste is converted with an assumed moisture of {biological.MOISTURE:.0%}, as in IPCC "
    f"Table 4.1. {_NO_EFFECT}"
)


def entries(inventory: "Inventory") -> Cells:
    """The municipal waste and the other waste of each treatment."""
    results, cells = inventory.results, Cells()
    for kind, code in CATEGORIES.items():
        for letter, origins in _ORIGINS.items():
            plants = [
                p for p in results.treated if p.record.kind == kind and p.record.waste in origins
            ]
            said = {plant.record.waste for plant in plants if is_given(plant, results)}
            key = own_key(inventory, code) or (ZERO if origins[0] in said else UNKNOWN)
            row = _row(plants, kind, results)
            unused = (row["waste"].values == 0) & (row["ch4"].values == 0)
            cells |= {(f"{code}.{letter}", n): cell.unless(unused, key) for n, cell in row.items()}
    return cells


def _row(plants: Sequence[Treated], kind: str, results: "Results") -> dict[str, Cell]:
    count = len(results.years)

    def added(name: str) -> Array:
        return sum((getattr(plant, name) for plant in plants), np.zeros(count))

    def all_give(name: str) -> np.ndarray:
        """By year: whether each plant that works then has this input."""
        return ~_any_works([p for p in plants if getattr(p.record, name) is None], count)

    row = {"waste": _dry(plants, results), "ch4": Cell(added("ch4")), "n2o": Cell(added("n2o"))}
    if kind == "composting":
        if (added("flared") + added("energy")).any():
            text = "The CH4 of composting is net of its recovery, for which the table has no cell."
            row["ch4"] = row["ch4"].remark(text, added("flared") + added("energy") > 0)
        return row
    measured = _any_works([plant for plant in plants if plant.record.n2o_factor is not None], count)
    row["n2o"] = row["n2o"].unless(~measured & (added("n2o") == 0), NEGLIGIBLE)
    by_default = _any_works([plant for plant in plants if plant.generated is None], count)
    for use in layout.RECOVERY:
        key = not_given("recovery", is_zero := all_give(use), count)
        row[use] = Cell(-added(use)).or_key(key.unless(by_default & ~is_zero, NOT_GIVEN))
    return row


def _any_works(plants: Sequence[Treated], count: int) -> np.ndarray:
    return sum((plant.treated + plant.ch4 for plant in plants), np.zeros(count)) > 0


def _dry(plants: Sequence[Treated], results: "Results") -> Cell:
    """The dry matter, with a remark on each assumption behind it."""
    dry, remarks = np.zeros(len(results.years)), []
    for plant in plants:
        name = " › ".join(plant.path[1:])
        if plant.record.waste != "municipal":
            remarks.append((f"Other waste includes '{name}'.", plant.treated > 0))
        if plant.record.basis == "dry":
            dry = dry + plant.treated
            continue
        share, text = _dry_matter(plant, results)
        dry = dry + reporting.dry_treated(plant.treated, share)
        remarks.append((text, plant.treated > 0))
    cell = Cell(dry)
    for text, years in remarks:
        cell = cell.remark(text, years)
    return cell


def _dry_matter(plant: Treated, results: "Results") -> tuple[Array | float, str]:
    """The share of dry matter in a wet mass, and its origin. Sludge has that of its balance."""
    if plant.record.waste != "sludge":
        return 1 - biological.MOISTURE, ASSUMED_MOISTURE
    used = results.used.get(("wastewater", "sludge", "dry_matter", "treated"))
    if used and not used.default:
        return used.values, "Wet sludge is converted with a national value of its dry matter."
    row = defaults.lookup("dry_matter", "sludge")
    return row.value, (
        f"Wet sludge is converted with an assumed dry matter of {row.value:.0%} ({row.source}). "
        f"{_NO_EFFECT}"
    )
