"""The table [ex_ante] of a Swiss project file: the expected gas, and the energy used."""

import math
from functools import partial

import numpy as np

from wasteguide import defaults
from wasteguide.files.swiss.basis import Basis
from wasteguide.files.swiss.toml_file import REQUIRED, Rule, Section
from wasteguide.methods import swiss, validate
from wasteguide.methods.validate import Array
from wasteguide.projects import magnitudes
from wasteguide.projects.reductions import Energy, Forecast

CLIMATE = "temperate-wet"


def _between(low: float, high: float, rule: str) -> Rule:
    return partial(validate.within, low=low, high=high, rule=rule)


def _only_for_aeration(basis: Basis, table: Section, *keys: str) -> None:
    for key in keys:
        if key in table and basis.measure == "lean-gas":
            table.refuse(
                key,
                'this key applies only to measure = "aeration". Remove it, or change the measure.',
            )


def energy_used(basis: Basis, table: Section, years: range) -> Energy:
    """The electricity and fuel of [ex_ante] or [ex_post]."""
    kwh = table.by_year("electricity_kwh", years, REQUIRED if basis.rules.electricity else 0)
    if "fuel_tco2" not in table:
        basis.notes.append(f"{table.path('fuel_tco2')} is not given: no support fuel is counted.")
    fuel = table.by_year("fuel_tco2", years, 0)
    for key, values in {"electricity_kwh": kwh, "fuel_tco2": fuel}.items():
        basis.warnings += magnitudes.of_series(f"{table.file}, {table.path(key)}", values)
    return Energy(kwh, fuel)


def forecast(basis: Basis, f: float) -> Forecast | None:
    """None if the file has no such table."""
    if "ex_ante" not in basis.top:
        return None
    table = basis.top.section("ex_ante")
    _only_for_aeration(basis, table, "aerated", "compression")
    energy = energy_used(basis, table, basis.years)
    if "collected_tch4" in table:  # Section 4.2.1 allows earlier measurements for the model
        if basis.aeration or [key for key in ("waste", "capture", "docf", "mcf") if key in table]:
            table.refuse(
                "collected_tch4",
                "this key replaces the decay model, and applies only to lean gas. Give either this "
                "key or the inputs of the decay model.",
            )
        collected = table.by_year("collected_tch4", basis.years)
        basis.warnings += magnitudes.of_series(
            f"{table.file}, {table.path('collected_tch4')}", collected
        )
        return Forecast(
            np.array([collected.get(year, math.nan) for year in basis.years]), 1, 0, energy
        )
    capture = basis.take(table, "capture", "EA")
    aerated, factor = 0.0, 1.0
    if basis.aeration:
        aerated = basis.take(table, "aerated", "FA")
        factor = basis.take(
            table,
            "compression",
            "FC",
            unit="",
            rule=_between(1, 100, "It must be from 1 to 100."),
        )
    return Forecast(_generated(basis, table, f, factor), capture, aerated, energy)


def _generated(basis: Basis, table: Section, f: float, factor: float) -> Array:
    docf = basis.take(table, "docf", "DOCf", defaults.docf())
    if "mcf" in table and not basis.rules.mcf:
        table.refuse("mcf", f"the {basis.rules.title} has no MCF. Remove this key.")
    mcf = basis.take(table, "mcf", "MCF", swiss.published("mcf")) if basis.rules.mcf else 1
    kinds, tonnes, doc, k = table.section("waste"), [], [], []
    if not kinds.values:
        table.refuse(
            "waste",
            "this input is missing. Add a table for each type, such as [ex_ante.waste.food].",
        )
    for name in kinds.values:
        kind, known = kinds.section(name), name in defaults.STREAMS
        tonnes.append(kind.by_year("tonnes"))
        doc.append(basis.take(kind, "doc", f"DOC, {name}", defaults.doc(name) if known else None))
        usual = defaults.k(name, CLIMATE) if known else None
        k.append(basis.take(kind, "k", f"k, {name}", usual, "1/yr", validate.positive))
    if basis.top.problems:
        return np.array([])
    deposits = dict(zip(kinds.values, tonnes, strict=True))
    basis.warnings += magnitudes.of_deposits(f"{table.file}, {kinds.name}", deposits)
    start = min(basis.years[0], *map(min, tonnes))
    span = range(start, basis.years[0] + math.ceil(len(basis.years) * factor))
    waste = [[amounts.get(year, 0) for year in span] for amounts in tonnes]
    yearly = swiss.fod(waste, np.c_[doc], k, docf=docf, mcf=mcf, f=f)
    return swiss.compressed(yearly[basis.years[0] - start :], factor)[: len(basis.years)]
