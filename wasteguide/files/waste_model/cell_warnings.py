"""What an IPCC Waste Model computes with, though its user probably did not mean it to."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from wasteguide.files.tables import units
from wasteguide.files.tables.cells import NA_IN_A_GAP, Scaled, is_number, notation_key, quote
from wasteguide.files.tables.quantities import fractions_under_percent, scaled_warning, stated
from wasteguide.files.tables.sheets import letters
from wasteguide.files.tables.titles import Title
from wasteguide.files.waste_model.inputs import HEADERS, Inputs
from wasteguide.files.waste_model.labels import Entry, key
from wasteguide.inventory.series import spans

#: The values that the blank workbooks of 2006 and 2019 come with. Recovery starts in 2000.
_PEOPLE, _GDP, _RATE, _RECOVERED, _RECOVERED_FROM = 10, 100, 5, 10, 2000
_SHARES = {
    "unmanaged_shallow": 0.25, "unmanaged_deep": 0.3, "managed_anaerobic": 0.25,
    "managed_semi_aerobic": 0.05, "uncategorised": 0.15,
}  # fmt: skip
_LEAST_RUN = 3  # years: in fewer, a country's own value may equal the sample by chance
#: How the headers of the workbook's own computed columns begin.
_COMPUTED = (
    "year",
    "total",
    "plastics",
    "distribution",
    "weighted",
    "fractionrecovered",
    "references",
)
_NOT_CONVERTED = (
    "but the workbook's formulas do not convert units. Convert the numbers to its own unit."
)
_DEPOSITS = ("depositedmsw", "inert", *map(key, HEADERS.values()))


def _at_the_ends(equal: np.ndarray) -> np.ndarray:
    """The first and the last years for which something holds, if there are enough of them."""
    first, last = np.logical_and.accumulate(equal), np.logical_and.accumulate(equal[::-1])[::-1]
    return first & (first.sum() >= _LEAST_RUN) | last & (last.sum() >= _LEAST_RUN)


def samples(inputs: Inputs) -> dict[str, tuple[list[Entry], np.ndarray]]:
    """For each input that still holds a sample value: its cells, and in which years."""
    given, years = inputs.activity, np.array(inputs.years)
    industrial = inputs.deposits["industrial"].values
    product = given["activity"].values * given["rate"].values * given["industrial_to_swds"].values
    municipal = inputs.totals["municipal"].values
    shares = [inputs.sites.get(name, {}).get("share") for name in _SHARES]
    found = {
        "the population": (
            [given["population"]],
            (given["population"].values == _PEOPLE)
            & np.isclose(municipal, _PEOPLE * given["per_person"].values)
            & _follows_activity(inputs),
        ),
        "GDP and the industrial waste rate": (
            [given["activity"], given["rate"]],
            (given["activity"].values == _GDP)
            & (given["rate"].values == _RATE)
            & np.isclose(industrial, product)
            & (industrial > 0),
        ),
        "the methane recovered": (
            [inputs.recovered],
            (inputs.recovered.values == _RECOVERED) & (years >= _RECOVERED_FROM),
        ),
    }
    if all(shares):
        entries = [entry for entry in shares if entry]
        equal = [
            np.isclose(entry.values, share)
            for entry, share in zip(entries, _SHARES.values(), strict=True)
        ]
        found["the shares of the classes of site"] = entries, np.all(equal, axis=0)
    left = {what: (entries, _at_the_ends(equal)) for what, (entries, equal) in found.items()}
    return {what: pair for what, pair in left.items() if pair[1].any() and not pair[0][0].remark}


def _follows_activity(inputs: Inputs) -> np.ndarray:
    """The years in which municipal deposits come from the sheet 'Activity'."""
    deposited = inputs.totals["municipal"].values * inputs.activity["to_swds"].values
    name = "bulk" if inputs.bulk else "food"
    share = 1 if inputs.bulk else inputs.activity["food"].values
    return np.isclose(inputs.deposits[name].values, deposited * share) & (deposited > 0)


def last_year_with_data(inputs: Inputs) -> int:
    """The last year with municipal waste of the user's; or with none, the last with any waste."""
    sample = samples(inputs).get("the population", ([], np.False_))[1]
    municipal = np.sum(
        [e.values for n, e in inputs.deposits.items() if n not in ("industrial", "sludge")], axis=0
    )
    industry = samples(inputs).get("GDP and the industrial waste rate", ([], np.False_))[1]
    own = ((municipal > 0) & ~sample) | ((inputs.deposits["industrial"].values > 0) & ~industry)
    own |= inputs.deposits["sludge"].values > 0
    return inputs.years[int(np.flatnonzero(own)[-1]) if own.any() else -1 - len(inputs.unfilled)]


def warnings(inputs: Inputs) -> Iterator[str]:
    """Sample values, blank parameters, and units that the workbook's formulas do not know of."""
    years = np.array(inputs.years)
    for what, (entries, left) in samples(inputs).items():
        yield (
            f"{entries[0].cells}: for {what}, {spans(years[left])} still have the sample values of "
            "the blank workbook. These values are used. Replace them with your own data, or with "
            "0."
        )
    for cells in dict.fromkeys(entry.cells for entry in inputs.blank_parameters):
        yield (
            f"{cells}: this parameter is empty, so it counts as 0, as in the workbook. Give "
            "a value."
        )
    for name, what in (("to_swds", "the share to SWDS"), ("food", "the share of food")):
        most = inputs.activity[name].values.max()
        if fractions_under_percent([most], 0.01) and _follows_activity(inputs).any():
            yield (
                f"{inputs.activity[name].cells}: {what} is at most {100 * most:g}%. If you mean "
                f"{1e4 * most:g}%, type that."
            )
    for entry in _entries(inputs):
        yield from _unclear_cells(entry, starts_late=entry in (inputs.recovered, inputs.ox))
    yield from _units_in_headers(inputs)
    yield from _units_in_titles(inputs)


def _entries(inputs: Inputs) -> list[Entry]:
    """The inputs on the sheets that have yearly tables."""
    sites = (entry for site in inputs.sites.values() for entry in site.values())
    yearly = (*inputs.activity.values(), *inputs.deposits.values())
    return [*yearly, *sites, inputs.recovered, inputs.ox]


def _unclear_cells(entry: Entry, *, starts_late: bool) -> Iterator[str]:
    """The first number that is shown in thousands, and the first NA that may be a gap.

    :param starts_late: whether the input does not apply until its first value, as with recovery.
    """
    cells = {row: entry.sheet.cell(row, entry.column) for row in entry.rows}
    for row in [row for row, cell in cells.items() if isinstance(cell, Scaled)][:1]:
        yield scaled_warning(replace(entry, rows=(row,)).cells, cells[row])
    if entry.values.any():
        rows = entry.rows[np.flatnonzero(entry.values)[0] :] if starts_late else entry.rows
        for row in [row for row in rows if notation_key(cells[row]) == "NA"][:1]:
            yield f"{replace(entry, rows=(row,)).cells}: {NA_IN_A_GAP}"


def _units_in_headers(inputs: Inputs) -> Iterator[str]:
    masses = [*inputs.deposits.values(), *inputs.totals.values(), inputs.recovered]
    expected = [(entry, units.MASS, 1.0) for entry in masses]
    expected += [
        (inputs.activity["population"], units.PEOPLE, 1e6),
        (inputs.activity["per_person"], units.PER_PERSON, 1e-3),
    ]
    for entry, kind, factor in expected:
        above = [
            (row, str(entry.sheet.cell(row, entry.column)))
            for row in range(entry.rows[0] - 2, entry.rows[0])
        ]
        for row, text in above if entry.values.any() else ():
            for unit in stated(text.rpartition("(")[2], ""):
                if unit.meanings(kind) and factor not in unit.meanings(kind):
                    yield f"{entry.cells}: row {row + 1} says {quote(text)}, {_NOT_CONVERTED}"


def _units_in_titles(inputs: Inputs) -> Iterator[str]:
    """Text above or under the tables of deposits and of recovery, whose masses are all in Gg."""
    of_masses = (inputs.deposits["sludge"].sheet, inputs.recovered.sheet)
    for table in (table for table in inputs.tables if any(table.sheet is s for s in of_masses)):
        sheet, last = table.sheet, max(table.rows.values())
        for r in (r for r in sheet.rows if not table.header <= r <= last):
            for unit in Title.of_row(sheet.rows[r], "").units(units.MASS)[0]:
                if 1 not in unit.meanings(units.MASS):
                    yield (
                        f"On the sheet '{sheet.name}', row {r + 1} says {quote(unit.text)}, "
                        f"{_NOT_CONVERTED}"
                    )


def left_out(inputs: Inputs) -> Iterator[str]:
    """Numbers that a user has added beside or under the yearly tables."""
    read = {(entry.sheet.name, entry.column) for entry in _entries(inputs)}
    for table in inputs.tables:
        sheet = table.sheet
        numbers = {
            c for r in table.rows.values() for c, cell in sheet.rows[r].items() if is_number(cell)
        }
        years = {
            c for c in numbers if sheet.cell(table.rows[inputs.years[0]], c) == inputs.years[0]
        }
        for c in sorted(numbers - years):
            header = sheet.cell(table.header, c)
            is_own = key(header).startswith(_COMPUTED) or (
                table is inputs.tables[1] and key(header).startswith(_DEPOSITS)
            )
            if (sheet.name, c) not in read and not is_own:
                yield (
                    f"On the sheet '{sheet.name}', column {letters(c)} ({quote(header)}) is not "
                    "an input, and is not used."
                )
        if table.below:
            yield (
                f"On the sheet '{sheet.name}', row {spans(r + 1 for r in table.below)} is under "
                "the table, and is not used."
            )
