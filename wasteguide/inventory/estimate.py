"""A table of deposits as an inventory of one region, and the estimate that it gives."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from wasteguide.defaults import CLIMATES, STREAMS, Default
from wasteguide.errors import InputError, once_for_each_cause, suggest
from wasteguide.inventory.categories.disposal.industry import IN_A_TABLE, doc_warning
from wasteguide.inventory.categories.disposal.inputs import Recovery, Region, Site, Stream
from wasteguide.inventory.national import LAST_YEAR, Inventory, check_method
from wasteguide.inventory.origins import Path, Problem
from wasteguide.inventory.review.checks import run_checks
from wasteguide.inventory.series import Series
from wasteguide.methods import decay, swds, validate
from wasteguide.methods.validate import Array

#: These do not decay in a site (Table 2.4), and are added together.
INERT = ("inert", "plastic", "glass", "metal", "rubber", "other")
WASTE = (*STREAMS, *INERT)
MASSES = (*WASTE, "recovered")
RESULTS = ("ch4_generated", "ch4_recovered", "ch4_oxidised", "ch4_emitted", "carbon_stored")
#: The names that a table's one region and one record of recovery have in its inventory.
REGION, RECORD = "Table", "recovered"
#: A table has one class of site and one record of recovery, so their ranges need no suffix.
RANGE_NAMES = {
    "mcf.uncategorised": "mcf",
    "ox.uncategorised": "ox",
    f"recovery.{RECORD}": "recovery",
}


def _with_streams(*names: str) -> tuple[str, ...]:
    return (*names, *(f"{name}.{stream}" for name in names for stream in STREAMS))


#: The parameters that may vary by year, in a column.
YEARLY = ("ox", *_with_streams("mcf", "doc", "docf"))
SETTINGS = (*YEARLY, *_with_streams("k", "f"))
COLUMNS = ("year", *MASSES, *YEARLY, "population")

#: Words for a place in the table, from a row's position and a column's name. Either may be None.
Locate = Callable[[int | None, str | None], str]


@dataclass(frozen=True, eq=False)
class Parameter:
    """The value that one parameter took for one stream, and where it came from."""

    name: str
    stream: str | None  #: None for ``ox``, which belongs to the whole site
    value: float | Array  #: an array has one value for each year of the results
    given_as: str | None  #: the user's column or setting, such as ``mcf.food``
    default: Default | None  #: the published value, if the user gave none

    @property
    def source(self) -> str:
        """The published table, or the user's column or setting."""
        if self.default:
            return self.default.source
        return f"your {'column' if np.ndim(self.value) else 'setting'} '{self.given_as}'"


@dataclass(frozen=True, eq=False)
class Inputs:
    """Checked arrays, ready to run. A copy with a leading axis of draws on any of them runs too."""

    years: np.ndarray
    streams: tuple[str, ...]
    waste: Array  #: (streams, years), like doc, docf and mcf
    doc: Array
    docf: Array
    mcf: Array
    k: Array  #: (streams,)
    f: Array  #: (streams, 1)
    recovered: Array  #: (years,), like ox
    ox: Array
    method: str
    delay_months: float

    def emissions(self, **changes: Any) -> swds.Emissions:
        """Run the model, with ``changes`` in the place of the arrays of the same name."""
        arguments = {k: v for k, v in vars(self).items() if k not in ("years", "streams")}
        return swds.emissions(**arguments | changes)


@dataclass(frozen=True, eq=False, repr=False)
class Estimate:
    """Yearly results in Gg, and all that they rest on."""

    table: pd.DataFrame
    parameters: dict[tuple[str, str | None], Parameter]  #: by (name, stream)
    notes: tuple[str, ...]
    inputs: Inputs
    climate: str
    inert: Array  #: Gg per year
    warnings: tuple[str, ...] = ()  #: likely mistakes
    inventory: Inventory | None = None  #: the table as an inventory
    findings: tuple[str, ...] = ()  #: what the checks question, other than the warnings

    def __repr__(self) -> str:
        years = self.inputs.years
        return f"<Estimate for {years[0]}-{years[-1]}: {', '.join(self.inputs.streams)}>"


def estimate(
    table: pd.DataFrame,
    climate: str,
    *,
    settings: Mapping[str, float] | None = None,
    method: str = "2006",
    delay_months: float = decay.DEFAULT_DELAY,
    until: int | None = None,
    edition: str = "2006",
    locate: Locate | None = None,
) -> Estimate:
    """Methane from a table with a row a year. All problems are raised in one ``InputError``.

    :param table: ``year`` (a column or the index) and any of :data:`COLUMNS`. Masses are in Gg.
    :param settings: one value for all years, such as ``{"mcf": 0.8, "k.food": 0.2}``. A name
        with a stream beats the general name. For the same name, a setting beats a column.
    :param until: the last year of the results. Nothing is deposited after the table's last year.
    :param locate: how messages name a place, if the table came from a file.
    """
    settings, method = dict(settings or {}), str(method)
    if "year" not in table.columns and (
        table.index.name == "year"
        or (table.index.name is None and len(table) and _is_year(table.index[0], earliest=1000))
    ):
        table = table.rename_axis("year").reset_index()
    locate = locate or _locate_in(table)
    problems = _check_table(table, locate)
    if climate not in CLIMATES:
        problems.append(f"There is no climate '{climate}'. {suggest(climate, CLIMATES)}")
    problems += check_method(method, delay_months)
    problems += filter(None, (_check_setting(name, value) for name, value in settings.items()))
    if until is not None and not _is_year(until):
        problems.append(f"until is {until}. Give a whole year, such as 2050.")
    if problems:
        raise InputError(*once_for_each_cause(problems))

    rows = np.argsort(table["year"].to_numpy(dtype=float))
    columns = {str(name): table[name].to_numpy(dtype=float)[rows] for name in table.columns}
    first, last = int(columns["year"][0]), int(columns["year"][-1])
    notes: list[str] = []
    columns = _run_until(columns, until, notes)
    streams = tuple(name for name in STREAMS if name in columns)
    given = _given(columns, settings, streams, notes)

    def located(message: str) -> str:
        """The inventory's message about an input, at that input's place in the table."""
        if not isinstance(message, Problem):
            return message.removeprefix(f"{REGION} › ").removeprefix(f"{REGION}: ")
        row = (
            int(rows[year - first]) if (year := message.year) is not None and year <= last else None
        )
        column = _column_of(message.path, given, list(table.columns))
        text = message.text.replace(doc_warning(), doc_warning(IN_A_TABLE))
        return f"{locate(row if column else None, column)}: {text}"

    try:
        inventory = Inventory(
            name="Table of deposits",
            first_year=first,
            last_year=int(columns["year"][-1]),
            reporting_year=min(last, int(columns["year"][-1])),
            regions={REGION: _region(climate, columns, given)},
            drivers={n: _series(columns, columns[n]) for n in ("population",) if n in columns},
            edition=edition,
            method=method,
            delay_months=float(delay_months),
        )
    except InputError as error:
        raise InputError(*map(located, error.problems)) from None
    history, *checks = run_checks(inventory)
    # A workbook states its first year. A table may start where its author's data start.
    warnings = [located(warning) for check in checks for warning in check.warnings]
    warnings += [f"The history is short: {text.partition(': ')[2]}" for text in history.findings]
    findings = [located(text) for c in checks for text in c.findings if text not in c.warnings]
    return _estimate(inventory, given, notes, list(dict.fromkeys(warnings)), findings)


#: By parameter and stream: the user's column or setting, and its value.
Given = Mapping[tuple[str, str | None], tuple[str, float | Array]]


def _series(columns: Mapping[str, Array], values: float | Array) -> Series:
    if isinstance(values, float):
        return Series(values)
    return Series(dict(zip(columns["year"].tolist(), values.tolist(), strict=True)))


def _region(climate: str, columns: Mapping[str, Array], given: Given) -> Region:
    parameters: dict[str | None, dict[str, Any]] = {}
    for (name, stream), (_, value) in given.items():
        parameters.setdefault(stream, {})[name] = _series(columns, value)
    masses = {name: columns[name] for name in STREAMS if name in columns}
    if inert := [columns[name] for name in INERT if name in columns]:
        masses["inert"] = np.sum(inert, axis=0)
    recovery = {}
    if np.any(columns.get("recovered", 0)):  # its use makes no difference to the emissions
        recovery[RECORD] = Recovery(amount=_series(columns, columns["recovered"]), use="flared")
    return Region(
        climate=climate,
        streams={
            name: Stream(deposited=_series(columns, mass), **parameters.get(name, {}))
            for name, mass in masses.items()
        },
        sites={"uncategorised": Site(share=1, **parameters.get(None, {}))},
        recovery=recovery,
    )


def _column_of(path: Path, given: Given, columns: list[str]) -> str | None:
    """The column that an input of the inventory came from."""
    candidates: Sequence[str]
    match path:
        case (_, _, "recovery", *_):
            candidates = ["recovered"]
        case (_, _, "streams", stream, "deposited"):
            candidates = INERT if stream == "inert" else [stream]
        case (_, _, part, key, name) if (
            slot := (name, key if part == "streams" else None)
        ) in given:
            candidates = [given[slot][0]]
        case (_, _, "streams", stream, _):
            candidates = [stream]
        case _:
            candidates = path[-1:]
    return next((name for name in candidates if name in columns), None)


def _estimate(
    inventory: Inventory, given: Given, notes: list[str], warnings: list[str], findings: list[str]
) -> Estimate:
    results, path = inventory.results, ("regions", REGION)
    model, table = results.landfills[REGION], results.swds
    parameters = {}
    for name, stream in _slots(model.streams):
        if (name, stream) in given:
            own, value = given[name, stream]
            parameters[name, stream] = Parameter(name, stream, value, own, None)
            continue
        place = {"f": (), "mcf": ("sites", "uncategorised"), "ox": ("sites", "uncategorised")}
        used = results.used[*path, *place.get(name, ("streams", str(stream))), name]
        parameters[name, stream] = Parameter(
            name, stream, float(used.values[0]), None, used.default
        )
    inputs = Inputs(
        years=results.years,
        streams=model.streams,
        waste=model.waste,
        doc=model.doc,
        docf=model.docf,
        mcf=model.mcf[0],
        k=model.k,
        f=model.f + np.zeros((len(model.streams), 1)),
        recovered=table["ch4_recovered"].to_numpy(),
        ox=model.ox[0],
        method=model.method,
        delay_months=model.delay_months,
    )
    return Estimate(
        table=table[[*RESULTS, *(f"ch4_generated.{stream}" for stream in model.streams)]],
        parameters=parameters,
        notes=tuple(notes),
        inputs=inputs,
        climate=inventory.regions[REGION].climate,
        inert=model.inert[0],
        warnings=tuple(warnings),
        inventory=inventory,
        findings=tuple(findings),
    )


def unknown_column(name: str) -> str:
    """Why ``name`` cannot head a column, and what to do."""
    if name.lower() in SETTINGS and name.lower() not in YEARLY:
        return (
            "this parameter cannot vary by year. Remove the column and use --set "
            f"{name.lower()}=VALUE."
        )
    return _unknown("column", name, COLUMNS)


def _unknown(kind: str, name: str, known: tuple[str, ...]) -> str:
    if name.lower().startswith("ox."):
        return "OX applies to the whole site, not to one stream. Use 'ox'."
    if name.lower().startswith("total"):
        return (
            "call the column 'bulk' if it contains mixed waste, or remove it if it is the total of "
            "other columns."
        )
    offered = [item for item in known if ("." in item) == ("." in name)]
    return f"unknown {kind}. {suggest(name, offered)}"


def _is_number(value: Any) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


def _is_year(value: Any, earliest: int = 0) -> bool:
    return _is_number(value) and earliest <= value <= LAST_YEAR and value == int(value)


def _locate_in(table: pd.DataFrame) -> Locate:
    def locate(row: int | None, column: str | None) -> str:
        parts = [] if column is None else [f"column '{column}'"]
        if row is not None:
            year = table["year"].iloc[row] if list(table.columns).count("year") == 1 else None
            known = year is not None and _is_year(year) and column != "year"
            parts.insert(0, f"year {year:.0f}" if known else f"row {row + 1}")
        return ", ".join(parts) or "table"

    return locate


def check_value(name: str, value: Any) -> str | None:
    """What is wrong with one value of the column or setting ``name``, if anything."""
    if value is None or value is pd.NA or (_is_number(value) and math.isnan(value)):
        zero = " A blank is not zero: write 0 if there was none." if name in MASSES else ""
        return f"the value is missing. Give a number.{zero}"
    if not _is_number(value):
        return f"{value!r} is not a number. Give a number."
    if name == "year":
        return None if _is_year(value) else f"{value:g} is not a year. Write a year such as 1990."
    rule = validate.mass if name in (*MASSES, "population") else validate.fraction
    try:
        (validate.positive if name.partition(".")[0] == "k" else rule)("the value", value)
    except InputError as error:
        return str(error).replace(f"{value:g}", f"{value:.15g}", 1)
    return None


def _check_table(table: pd.DataFrame, locate: Locate) -> list[str]:
    names = [str(name) for name in table.columns]
    whole, problems = locate(None, None), []
    for name in dict.fromkeys(names):
        if name not in COLUMNS:
            problems.append(f"{locate(None, name)}: {unknown_column(name)}")
        elif names.count(name) > 1:
            problems.append(f"{locate(None, name)}: the column appears twice. Keep one.")
        else:
            for row, value in enumerate(table[name]):
                if problem := check_value(name, value):
                    problems.append(f"{locate(row, name)}: {problem}")
    if not set(names) & set(WASTE):
        problems.append(f"{whole}: no column contains waste. Add any of: {', '.join(WASTE)}.")
    if "year" not in names:
        problems.append(f"{whole}: there is no column 'year'. Add one, with a row for each year.")
    elif not len(table):
        problems.append(f"{whole}: there are no rows. Add a row for each year.")
    elif names.count("year") == 1:
        problems += check_years(list(table["year"]), locate)
    return problems


def check_years(years: list[Any], locate: Locate) -> list[str]:
    """The years that are not years, are repeated or are missing."""
    problems, seen = [], dict[int, int]()
    for row, year in enumerate(years):
        if _is_year(year) and seen.setdefault(int(year), row) != row:
            problems.append(
                f"{locate(row, 'year')}: {year:.0f} is repeated. Keep one row for each year: "
                "correct the year, or add the rows together."
            )
    if all(map(_is_year, years)):  # an unreadable year is not also reported as a gap
        ordered = sorted(seen)
        for before, year in zip(ordered, ordered[1:], strict=False):
            if year > before + 1:
                gap = f"{year - 1} is" if year == before + 2 else f"{before + 1}-{year - 1} are"
                problems.append(
                    f"{locate(seen[year], 'year')}: {gap} missing before {year}. Add a row for "
                    "each year, with an estimate, or with 0 if nothing was deposited."
                )
    return problems


def _check_setting(name: str, value: Any) -> str | None:
    if name in MASSES:
        return (
            f"setting '{name}': a mass belongs in a column of the table, with one value per year."
        )
    known = name in SETTINGS
    problem = check_value(name, value) if known else _unknown("setting", str(name), SETTINGS)
    return problem and f"setting '{name}': {problem}"


def _run_until(columns: dict[str, Array], until: int | None, notes: list[str]) -> dict[str, Array]:
    first, last = int(columns["year"][0]), int(columns["year"][-1])
    if until is None or until == last:
        return columns
    until = int(until)
    if until < first:
        raise InputError(f"until is {until}, but the table starts in {first}. Give a later year.")
    if until < last:
        notes.append(f"The results stop in {until}, although the table continues to {last}.")
        return {name: values[: until - first + 1] for name, values in columns.items()}
    notes.append(
        f"After {last}, no waste is deposited, no methane is recovered, and OX keeps its value "
        f"of {last}. To assume otherwise, add rows to the table."
    )
    longer = {
        name: np.append(values, np.full(until - last, 0 if name in MASSES else values[-1]))
        for name, values in columns.items()
    }
    return longer | {"year": np.arange(first, until + 1.0)}


def _slots(streams: Sequence[str]) -> list[tuple[str, str | None]]:
    """Each parameter of each stream. OX belongs to the whole site."""
    return [*((n, s) for n in ("doc", "docf", "mcf", "k", "f") for s in streams), ("ox", None)]


def _given(
    columns: Mapping[str, Array],
    settings: Mapping[str, float],
    streams: tuple[str, ...],
    notes: list[str],
) -> Given:
    values: dict[str, float | Array] = {n: v for n, v in columns.items() if n in YEARLY}
    notes += [f"The setting '{n}' replaces the column '{n}'." for n in settings if n in values]
    values |= {name: float(value) for name, value in settings.items()}
    given = {
        (name, stream): (own, values[own])
        for name, stream in _slots(streams)
        if (own := next((n for n in (f"{name}.{stream}", name) if n in values), None))
    }
    for name in values:
        if name not in {own for own, _ in given.values()}:
            suffix = name.partition(".")[2]
            why = f"the table has no {suffix} waste" if suffix else "every stream has its own value"
            notes.append(f"'{name}' has no effect: {why}.")
    return given
