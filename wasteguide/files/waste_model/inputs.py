"""The inputs of an IPCC Waste Model workbook, as numbers that know their cells."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from wasteguide import defaults
from wasteguide.errors import InputError, once_for_each_cause
from wasteguide.files.tables.sheets import Sheet
from wasteguide.files.waste_model.labels import RESTORE, Entry, Reader, Table, find, key, labelled
from wasteguide.files.waste_model.parameters import Parameters
from wasteguide.inventory.categories.disposal.inputs import MATERIALS

SHEETS = ("Parameters", "MCF", "Activity", "Amnt_Deposited", "Recovery_OX")
#: How each stream's label begins in the yearly tables.
HEADERS = {name: name.capitalize() for name in defaults.STREAMS} | {"textiles": "Textile"}
_SITES = {
    "unmanagedshallow": "unmanaged_shallow",
    "unmanageddeep": "unmanaged_deep",
    "managed": "managed_anaerobic",
    "managedsemiaerobic": "managed_semi_aerobic",
    "managedwellsemiaerobic": "managed_semi_aerobic",
    "managedpoorlysemiaerobic": "managed_poorly_semi_aerobic",
    "managedwellactiveaeration": "managed_active_aeration",
    "managedpoorlyactiveaeration": "managed_poorly_active_aeration",
    "uncategorised": "uncategorised",
}
#: Each input of the sheet 'Activity': its header, and which of the columns with that header.
_ACTIVITY = {
    "population": ("Population", 0),
    "per_person": ("Waste per capita", 0),
    "to_swds": ("% to SWDS", 0),
    **{name: (HEADERS[name], 0) for name in MATERIALS},
    "activity": ("GDP", 0),
    "rate": ("Waste generation rate", 0),
    "industrial_to_swds": ("% to SWDS", 1),
}


@dataclass(frozen=True, eq=False)
class Inputs:
    """All that the workbook's calculation starts from, in the workbook's own units."""

    sheets: Mapping[str, Sheet]  #: by the ``key`` of their names
    years: range
    unfilled: range  #: the last years of the workbook, which have no waste
    name: str
    edition: str
    bulk: bool
    climate: str | None
    region: str  #: as the workbook spells it
    parameters: Mapping[str, Entry]  #: delay, f, conversion and, in 2019, the highest docf
    streams: Mapping[str, Mapping[str, Entry]]  #: doc, docf and k
    activity: Mapping[str, Entry]
    totals: Mapping[str, Entry]  #: municipal and industrial; NaN where no value is stored
    deposits: Mapping[str, Entry]
    sites: Mapping[str, Mapping[str, Entry]]  #: by the names of the fields of ``Site``
    recovered: Entry
    ox: Entry
    blanks: Mapping[Entry, list[int]]
    blank_parameters: Sequence[Entry] = ()
    tables: Sequence[Table] = ()  #: those with yearly inputs


def read_inputs(found: list[Sheet]) -> Inputs:
    """Read every input, or raise the problems of all the cells together."""
    sheets = {key(sheet.name): sheet for sheet in found}
    if absent := [name for name in SHEETS if key(name) not in sheets]:
        raise InputError(
            f"{found[0].file}: this file appears to be an IPCC Waste Model, but "
            + " and ".join(f"the sheet '{name}' is missing" for name in absent)
            + ". Restore the English names, or copy your inputs into a blank Waste Model."
        )
    page = sheets["parameters"]
    activity = Table(sheets["activity"], "Population")
    amounts = Table(sheets["amntdeposited"], "Deposited MSW")
    classes = Table(sheets["mcf"], "Un-managed, shallow")
    gas = Table(sheets["recoveryox"], "Amount of Methane Recovered")
    years = range(min(activity.rows), max(activity.rows) + 1)
    reader, labels = Reader(years), Parameters(page)
    edition, bulk = "2019" if labels.refined else "2006", labels.bulk
    given = {name: reader.yearly(activity, activity.column(*at)) for name, at in _ACTIVITY.items()}
    totals = {}
    for name, label in (("municipal", "Total MSW"), ("industrial", "Total industrial")):
        column = activity.column(label)
        rows = tuple(activity.rows[year] for year in years)
        totals[name] = Entry(activity.sheet, rows, column, activity.stored(column, years))
    sites = _sites(classes, reader, edition)
    recovered, ox = (
        reader.yearly(gas, gas.column(label), gas.remarks(gas.column("References", i), years))
        for i, label in enumerate(("Amount of Methane Recovered", "Methane oxidised"))
    )
    headers = HEADERS | {"bulk": "Deposited MSW", "inert": "Inert"}
    deposits = {"sludge": reader.yearly(amounts, amounts.column("Sludge"))}
    # The other deposits are formulas, which only repeat the errors of the sheet 'Activity'.
    if not any("sheet 'Activity'" in problem for problem in reader.problems):
        names = [name for name in labels.streams if name != "sludge"]
        deposits |= {name: reader.yearly(amounts, amounts.column(headers[name])) for name in names}
        if not bulk:  # no result of the workbook depends on this column, so it may hold an error
            inert = replace(reader, problems=[]).yearly(amounts, amounts.column(headers["inert"]))
            deposits["inert"] = inert
            np.nan_to_num(inert.values, copy=False)
    with_waste = [
        name for name in labels.streams if name not in deposits or deposits[name].values.any()
    ]
    streams, parameters = labels.of_streams(reader, with_waste), labels.general(reader)
    if reader.problems:
        raise InputError(*once_for_each_cause(reader.problems))
    waste = np.sum([entry.values for entry in deposits.values()], axis=0)
    unfilled = years[len(np.trim_zeros(waste, "b")) or len(years) :]
    country = next((page.cell(r, c + 1) for r, c in labelled(page, "Country")), "")
    climate, region = _choices(sheets.get("defaults"))
    return Inputs(
        sheets=sheets, years=years, unfilled=unfilled, edition=edition, bulk=bulk,
        name=country if isinstance(country, str) and country else "Unnamed country",
        climate=climate, region=region, parameters=parameters, streams=streams, activity=given,
        totals=totals, deposits=deposits, sites=sites, recovered=recovered, ox=ox,
        blanks=reader.blanks, blank_parameters=reader.blank_parameters,
        tables=(activity, amounts, classes, gas),
    )  # fmt: skip


def _sites(table: Table, reader: Reader, edition: str) -> dict[str, dict[str, Entry]]:
    """The municipal block of classes, and then the industrial one."""
    sheet, known = table.sheet, defaults.sites(edition=edition)
    own = find(sheet, "Country-specific value")[0]
    remark = table.remarks(table.column("References"), reader.years)
    sites: dict[str, dict[str, Entry]] = {}
    for block, prefix in enumerate(("", "industrial_")):
        first = table.column("Un-managed, shallow", block)
        for column in range(first, table.column("Distribution Check", block)):
            label = sheet.cell(table.header, column)
            name = _SITES.get(key(label), "")
            if name == "managed_active_aeration" and f"{prefix}share" in sites.get(name, {}):
                name = "managed_poorly_active_aeration"  # the 2019 file repeats the label before
            if name not in known or f"{prefix}share" in sites.get(name, {}):
                reader.problems.append(
                    f"{sheet.place(table.header, column)}: this label is repeated, or is not a "
                    f"class of site of {edition}. {RESTORE}"
                )
                continue
            share = reader.yearly(table, column, remark)
            reader.blanks.pop(
                share, None
            )  # the sum of the shares is checked, so a blank needs no note
            site = sites.setdefault(name, {})
            site[f"{prefix}share"] = share
            if share.values.any():
                site[f"{prefix}mcf"] = reader.one(sheet, own, column)
    return sites


def _choices(sheet: Sheet | None) -> tuple[str | None, str]:
    """The climate and region of the drop-down lists, which store a position in each list."""
    climate, region = None, ""
    if sheet is None:
        return climate, region
    for row, column in labelled(sheet, "Selected"):
        position = sheet.cell(row + 1, column)
        climate = next((c for i, c in enumerate(defaults.CLIMATES, 1) if i == position), None)
    for row, column in labelled(sheet, "Select3"):
        position = sheet.cell(row, column + 1)
        for top, _ in labelled(sheet, "Slowly degrading"):  # both tables start on this row
            if isinstance(position, float):
                region = str(sheet.cell(top + int(position) - 1, column))
    return climate, region
