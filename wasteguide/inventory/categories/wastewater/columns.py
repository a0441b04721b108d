"""What domestic and industrial wastewater share while their inputs are checked."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np

from wasteguide import defaults
from wasteguide.defaults import Default
from wasteguide.defaults import wastewater as published
from wasteguide.defaults.published import Adapted
from wasteguide.inventory.categories.wastewater.inputs import Wastewater
from wasteguide.inventory.categories.wastewater.model import Model
from wasteguide.inventory.origins import FRACTION, DefaultOf, Ledger, Path, Used
from wasteguide.methods import swds
from wasteguide.methods.validate import ROUNDED, ROUNDING, Array

ROOT = ("wastewater",)
BO, N2O_FACTOR = "kg/kg", "kg N2O-N/kg N"


@dataclass(frozen=True)
class Blend(Adapted):
    """The mean of two defaults, with weights that may change from year to year."""

    yearly: tuple[float, ...] = ()

    def in_years(self, years: np.ndarray) -> Array:
        """The value in each of the inventory's years."""
        return np.array(self.yearly)


def _blend(share: Array, first: Default, rest: Default) -> Blend:
    """Its range is that of the last year."""
    ends = np.array([[row.value, row.low, row.high] for row in (first, rest)], dtype=float)
    value, low, high = share * ends[0, :, None] + (1 - share) * ends[1, :, None]
    how = f"the mean of '{first.item}' and '{rest.item}', weighted by your share".replace("_", " ")
    last = replace(rest, item="discharge", published=value[-1], low=low[-1], high=high[-1])
    return Blend(**vars(last), yearly=tuple(value.tolist()), how=how)


@dataclass
class Columns:
    """Collects the fields of a :class:`Model`, and the input behind each."""

    ledger: Ledger
    edition: str
    values: dict[str, Any] = field(default_factory=dict)
    behind: dict[str, list[Used | None]] = field(default_factory=dict)

    def take(self, path: Path, record: object, unit: str, default: DefaultOf = None) -> Array:
        """The input of a record that ``path`` ends in."""
        fix = ", or name a country under 'Defaults from'" * (path[-1] in ("bod", "consumed"))
        missing = f"there is no default. Give a value{fix}."
        return self.ledger.take(path, getattr(record, path[-1]), unit, default, missing)

    def optional(self, path: Path, record: object, unit: str, otherwise: float = 0) -> Array:
        """The same, for an input that has no default."""
        if getattr(record, path[-1]) is None:
            return np.full(len(self.ledger.years), float(otherwise))
        return self.take(path, record, unit)

    def add(self, name: str, values: Any, path: Path = ()) -> None:
        """The next pathway's values of a field."""
        self.values.setdefault(name, []).append(values + np.zeros(len(self.ledger.years)))
        self.behind.setdefault(name, []).append(self.ledger.used.get(path))

    def set(self, name: str, values: Any, path: Path = ()) -> None:
        """A field that is the same for all pathways."""
        self.values[name], self.behind[name] = values, [self.ledger.used.get(path)]

    def unused(self, path: Path, record: object, names: Iterable[str], why: str) -> None:
        """Say which of these inputs were given, although they have no effect."""
        for name in names:
            if getattr(record, name) is not None:
                self.ledger.note((*path, name), f"this input had no effect: {why}.")

    def model(self, **settings: Any) -> Model:
        """The model of all that was collected."""
        arrays: dict[str, Any] = {
            n: np.array(v) if isinstance(v, list) else v for n, v in self.values.items()
        }
        return Model(**settings | arrays)


def receiving_waters(given: Wastewater, ledger: Ledger, edition: str) -> dict[str, Used]:
    """The MCF and the N2O factor of the waters, by their fields in a model. Empty on a problem."""
    before = len(ledger.problems)
    columns, row = Columns(ledger, edition), partial(defaults.lookup, edition=edition)
    mcf: DefaultOf = partial(row, "domestic_mcf", "discharge")
    factor: DefaultOf = partial(row, "wastewater_n2o", "discharge")
    if edition != "2019":
        columns.unused(
            ROOT, given, ("to_lakes", "to_impacted_waters"), "only the 2019 edition uses it"
        )
    elif given.discharge_mcf is not None:
        columns.unused(ROOT, given, ["to_lakes"], "you give the MCF of the receiving waters")
    if edition == "2019" and given.effluent_factor is not None:
        columns.unused(ROOT, given, ["to_impacted_waters"], "you give their N2O factor")
    if edition == "2019" and given.to_lakes is not None:
        rows = (row("domestic_mcf", f"discharge_to_{water}") for water in ("lakes", "rivers"))
        mcf = partial(_blend, columns.take((*ROOT, "to_lakes"), given, FRACTION), *rows)
    if edition == "2019" and given.to_impacted_waters is not None:
        rows = (row("wastewater_n2o", f"discharge{to}") for to in ("_to_impacted_waters", ""))
        factor = partial(
            _blend, columns.take((*ROOT, "to_impacted_waters"), given, FRACTION), *rows
        )
    columns.take((*ROOT, "discharge_mcf"), given, FRACTION, mcf)
    columns.take((*ROOT, "effluent_factor"), given, N2O_FACTOR, factor)
    names = ("discharge_mcf", "effluent_factor") * (len(ledger.problems) == before)
    return {name: ledger.used[*ROOT, name] for name in names}


def is_discharge(system: str, edition: str) -> bool:
    """Whether a system has the MCF of the receiving waters."""
    return (
        bool(published.SYSTEMS[system].mcf) and published.mcf(system, edition).item == "discharge"
    )


def whole(shares: Array, path: Path, ledger: Ledger, what: str, rest: str) -> Array:
    """Shares that sum to 1 or less. ``rest`` says what a lower sum means."""
    total = shares.sum(axis=0)
    if (wrong := total > 1 + ROUNDED + ROUNDING).any():
        ledger.refuse(
            path,
            f"{what} sum to {ledger.when(wrong, total)}, which exceeds 100%. Make them sum to 1.",
            int(ledger.years[wrong][0]),
        )
    is_rounding = np.abs(total - 1) <= ROUNDED + ROUNDING
    if (short := (total < 1) & ~is_rounding).any():
        ledger.warn(path, f"{what} sum to only {ledger.when(short, total)}. {rest}")
    if (inexact := is_rounding & (np.abs(total - 1) > ROUNDING)).any():
        ledger.note(
            path,
            f"{what} sum to {ledger.when(inexact, total)}. The difference is treated as rounding, "
            "and the shares are scaled to sum to 1.",
        )
    return shares / np.where(inexact, total, 1)


def refuse_excess(model: Model, paths: list[Path], ledger: Ledger, organics: str) -> None:
    """More sludge than organics, or more recovery than generation. ``paths`` is by pathway."""

    def each(name: str, taken: Array, there: Array, what: str, fix: str) -> bool:
        taken = taken + np.zeros_like(model.shares)
        own = taken
        if organics == "COD":  # an industry gives them for all its pathways together
            taken = np.where(own > 0, own.sum(axis=0), 0)
            there = np.broadcast_to(there.sum(axis=0), own.shape)
        for path, amount, most in zip(paths, taken, there, strict=True):
            if (wrong := swds.exceeds(amount, most)).any():
                inputs = (p for n in name.split() if (p := (*path, n)) in ledger.used)
                ledger.refuse(
                    next(inputs, path),
                    f"the {what}, in Gg, is {ledger.when(wrong, amount)}, but only "
                    f"{most[wrong][0]:.6g} {fix}",
                    int(ledger.years[wrong][0]),
                )
                return True
        return False

    fix = f"is in the wastewater. Check the unit, and do not give the mass of sludge as {organics}."
    if each("sludge sludge_mass", model.removed, model.load, f"{organics} removed in sludge", fix):
        return
    # Digester gas comes from the organics in the sludge, so they are its limit.
    generated = model.in_treatment + model.in_digesters
    most = np.where(model.is_net, model.removed * model.digested * model.bo, generated)
    fix = (
        "can be generated. Recovery cannot exceed generation. Give Gg of methane, and not of "
        "biogas."
        + " For gas from sludge, give the share digested at the plant."
        * (organics == "BOD")
    )
    each("flared energy", model.flared + model.energy, most, "CH4 recovered", fix)
