"""Turn the inputs of an IPCC Waste Model workbook into an inventory."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from wasteguide import defaults
from wasteguide.errors import InputError, once_for_each_cause
from wasteguide.files.waste_model import activity
from wasteguide.files.waste_model.cell_warnings import last_year_with_data
from wasteguide.files.waste_model.inputs import Inputs
from wasteguide.files.waste_model.origins import Cells, same
from wasteguide.inventory.categories.disposal.inputs import (
    Recovery,
    Region,
    Site,
    Stream,
)  # fmt: skip
from wasteguide.inventory.national import Inventory
from wasteguide.inventory.series import Series, spans
from wasteguide.inventory.settings import Reporting
from wasteguide.methods import swds
from wasteguide.methods.parameters import SHARE_TOLERANCE

REGION = "Country"
_RECORD = "Methane recovered"
_NO_DECAY = 1e-15  # per year: the workbook accepts a k of 0, but an inventory does not


def build(inputs: Inputs) -> tuple[Inventory, list[str]]:
    """The inventory, and sentences on how the workbook was read."""
    cells = Cells(inputs)
    return convert(cells), cells.warnings + cells.notes


def convert(cells: Cells) -> Inventory:
    """The inventory. Notes and warnings are left in ``cells``."""
    inputs, region = cells.inputs, _region(cells)
    delay, year = inputs.parameters["delay"], last_year_with_data(inputs)
    try:
        inventory = Inventory(
            name=inputs.name,
            first_year=inputs.years[0],
            last_year=inputs.years[-1],
            reporting_year=year if year < inputs.years[-1] else None,
            regions={REGION: region},
            edition=inputs.edition,
            option="bulk" if inputs.bulk else "composition",
            delay_months=float(delay.values[0]),
            reporting=Reporting(delay_source=delay.remark),
        )
        if inputs.recovered.values.any():
            region = replace(region, recovery=_recovery(cells, inventory))
            inventory = replace(inventory, regions={REGION: region})
    except InputError as error:
        raise InputError(*once_for_each_cause(map(cells.locate, error.problems))) from None
    if cells.zeros:
        blank = "; ".join(dict.fromkeys(cells.zeros))
        cells.notes.append(f"Empty cells count as zero, as they do in the workbook: {blank}.")
    if inventory.reporting_year:
        cells.notes.append(
            f"Your data on waste end in {year}, so that is the reporting year. The results "
            f"continue to {inputs.years[-1]}. To report another year, use --year."
        )
    return inventory


def _region(cells: Cells) -> Region:
    """The whole country, without its recovery."""
    inputs = cells.inputs
    climate = inputs.climate or defaults.CLIMATES[0]
    if not inputs.climate:
        cells.notes.append(
            f"The workbook names no climate. The inventory uses {climate}, which does not affect "
            "any result, because every k is taken from the workbook."
        )
    municipal, industrial = activity.municipal(cells), activity.industrial(cells)
    streams = {}
    for name, entries in inputs.streams.items():
        derived = {"sludge": None, "industrial": industrial}.get(name, municipal)
        if not inputs.deposits[name].values.any():
            continue
        rate = partial(defaults.k, climate=climate) if inputs.climate else None
        # With no DOC of its own, bulk waste would take that of Equation 3.7.
        doc = None if name == "bulk" and municipal else defaults.doc
        usual: dict[str, Any] = {"doc": doc, "docf": defaults.docf, "k": rate}
        given = dict(entries) | ({} if derived else {"deposited": inputs.deposits[name]})
        if not given["k"].values.any():
            given["k"] = replace(given["k"], values=np.array([_NO_DECAY]))
        streams[name] = Stream(
            **{
                field: cells.take(
                    ("streams", name, field),
                    entry,
                    usual.get(field) and partial(usual[field], name),
                )
                for field, entry in given.items()
            }
        )
    inert = inputs.deposits.get("inert")
    if not municipal and inert and inert.values.any():
        inert = replace(
            inert, values=np.maximum(inert.values, 0)
        )  # it is what the others leave over
        streams["inert"] = Stream(deposited=cells.take(("streams", "inert", "deposited"), inert))
    return Region(
        climate=climate,
        municipal=municipal,
        industrial=industrial,
        streams=streams,
        sites=_sites(cells),
        f=cells.take(("f",), inputs.parameters["f"], defaults.f),
        shares_as_given=_shares_miss_one(inputs),
    )


def _shares_miss_one(inputs: Inputs) -> bool:
    for field in ("share", "industrial_share"):
        total = np.sum(
            [site[field].values for site in inputs.sites.values() if field in site], axis=0
        )
        names = [n for n in inputs.deposits if (n == "industrial") == (field == "industrial_share")]
        has_waste = np.any([inputs.deposits[name].values for name in names], axis=0)
        if (has_waste & (np.abs(total - 1) > SHARE_TOLERANCE)).any():
            return True
    return False


def _sites(cells: Cells) -> dict[str, Site]:
    """The classes of site that take any waste."""
    inputs, sites = cells.inputs, {}
    apart = inputs.deposits["industrial"].values.any()
    municipal = any(e.values.any() for n, e in inputs.deposits.items() if n != "industrial")
    for name, entries in inputs.sites.items():
        given = {f: e for f, e in entries.items() if apart or not f.startswith("industrial")}
        if apart and not municipal:
            given = {f.removeprefix("industrial_"): e for f, e in given.items() if "_" in f}
        if "mcf" not in given and "industrial_mcf" not in given:
            continue
        mcf = given["mcf"] = given.get("mcf") or given["industrial_mcf"]
        if "industrial_mcf" in given and same(given["industrial_mcf"].values, mcf.values).all():
            del given["industrial_mcf"]
        usual: dict[str, Any] = {"mcf": partial(defaults.mcf, name), "ox": defaults.ox}
        given["ox"] = inputs.ox
        sites[name] = Site(
            **{f: cells.take(("sites", name, f), e, usual.get(f)) for f, e in given.items()}
        )
    if not sites:
        raise InputError(
            f"{inputs.sheets['mcf'].place()}: no class of site has a share of the waste. "
            "Give shares that sum to 100% in each year."
        )
    return sites


def _recovery(cells: Cells, inventory: Inventory) -> dict[str, Recovery]:
    """The workbook gives one total, with no class of site."""
    entry, model = cells.inputs.recovered, inventory.results.landfills[REGION]
    years, generated = inventory.results.years, model.emissions().ch4_generated.sum(axis=0)
    amount = cells.take(("recovery", _RECORD, "amount"), entry)
    cells.notes.append(
        "The workbook does not state whether the methane recovered is flared or used for energy. "
        "The methane is shown as flared, and is subtracted from managed sites first. The total "
        "emissions are the same in both cases."
    )
    if (over := swds.exceeds(entry.values, generated)).any():
        cells.warnings.append(
            f"{entry.cells}: more methane is recovered than is generated in {spans(years[over])}. "
            "Recovery is limited to generation. Give recovery in Gg of methane, not of landfill "
            "gas."
        )
        limited = np.minimum(entry.values, generated).tolist()
        amount = Series(dict(zip(years.tolist(), limited, strict=True)), amount.source)
    return {_RECORD: Recovery(amount=amount, use="flared")}
