"""The default activity data of a country or region: which printed row applies, and in which years.

The order is the country's own row, then its region's, and then the same in the other edition.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache

import numpy as np
from numpy.typing import NDArray

from wasteguide.defaults import countries, implausible, regions
from wasteguide.defaults.countries import Country, Row
from wasteguide.defaults.published import Default, lookup, select
from wasteguide.errors import InputError, check_name, suggest

#: The year that each edition's tables describe.
TABLE_YEAR = {"2006": 2000, "2019": 2010}
_OTHER_EDITION = {"2006": "2019", "2019": "2006"}
_WORDS = {
    "generation": "waste per person",
    "to_swds": "share to SWDS",
    "composted": "share composted",
    "composition": "composition",
}


@dataclass(frozen=True)
class Dated(Default):
    """A default with the years that it describes. ``published`` is the value of the last one."""

    by_year: tuple[tuple[int, float], ...] = ()
    row: str = ""  #: the row of the table, if the name that the user gave does not settle it
    #: For a rate per person: whether it is for the urban population. None if that is not printed.
    urban_only: bool | None = None
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()  #: why the printed row is implausible

    @property
    def source(self) -> str:
        """The table, the row, and the values that are interpolated."""
        text = super().source + f", {self.row}" * bool(self.row)
        if len(self.by_year) > 1:
            dates = ", ".join(f"{value:g} in {year}" for year, value in self.by_year)
            text += f" ({dates}; interpolated, and constant outside these years)"
        return text + ", for the urban population only" * bool(self.urban_only)

    def in_years(self, years: np.ndarray) -> NDArray[np.float64]:
        """Straight lines between the dates. Outside them, the nearest value."""
        dates, values = zip(*self.by_year, strict=True)
        return np.interp(years, dates, values)


@dataclass(frozen=True)
class Place:
    """A region, or a country with the region that it lies in."""

    region: str
    country: Country | None = None

    @property
    def name(self) -> str:
        """The country's name, or else the region's."""
        return self.country.name if self.country else self.region


def names() -> list[str]:
    """All that a user may name: the regions of both editions, and then the countries."""
    return [*regions.all_names(), *(country.name for country in countries.everywhere())]


@cache
def place(name: str) -> Place:
    """The place of this name, in any letter case and with or without accents."""
    for region in regions.all_names():
        if countries.spelling(region) == countries.spelling(name):
            return Place(region)
    if country := countries.find(name):
        return Place(country.subregion, country)
    fix = suggest(name, names())
    if not fix.startswith("Did"):  # the countries are too many to list
        fix = f"Give a country's ISO3 code, or a region. {suggest(name, regions.all_names())}"
    raise InputError(f"There is no country or region '{name}'. {fix}")


def _dates(row: Row, quantity: str) -> dict[int, float]:
    """One quantity of a row of Table 2A.1, by year. In 2010, SWDS are dumps and landfills."""
    cells = dict(row.values)
    if "landfilled_2010" in cells:
        cells["to_swds_2010"] = round(cells["open_dumped_2010"] + cells["landfilled_2010"], 10)
    return {
        year: cells[f"{quantity}_{year}"]
        for year in (1990, *TABLE_YEAR.values())
        if f"{quantity}_{year}" in cells
    }


def _dated(row: Row, quantity: str, kind: str, dates: Mapping[int, float]) -> Dated:
    unit = "t/person/yr" if quantity == "generation" else "fraction"
    by_year = tuple(sorted(dates.items()))
    return Dated(
        *(row.edition, row.table, quantity, row.name, "", by_year[-1][1], None, None, unit, ""),
        by_year=by_year,
        row=f"{kind} {row.name}",
        warnings=_warnings(row, quantity, dict(by_year)),
    )


def _warnings(row: Row, quantity: str, dates: Mapping[int, float]) -> tuple[str, ...]:
    return tuple(
        f"{reason} This value is printed for {row.name} in IPCC {row.edition}, {row.table}, and is "
        "used here. Give a national value, or type the default of your region."
        for reason in implausible.reasons(quantity, dates, row.values)
    )


def _of_country(country: Country, quantity: str, edition: str) -> Dated | None:
    row = countries.table(edition, "Table 2A.1").get(country.iso3)
    if not row or not (dates := _dates(row, quantity)):
        return None
    # The 2019 table repeats the earlier columns of 2006, but leaves out a few of their cells.
    older = countries.table("2006", "Table 2A.1").get(country.iso3, row)
    lacking = {
        year: value
        for year, value in _dates(older, quantity).items()
        if f"{quantity}_{year}" in countries.columns(edition, row.table) and year not in dates
    }
    mark = row.values.get("urban_only") if quantity == "generation" else None
    return replace(
        _dated(row, quantity, "country", dates | lacking),
        urban_only=None if mark is None else bool(mark),
        notes=tuple(
            f"the 2019 edition has no value for {year}, so the value of the 2006 edition is used."
            for year in lacking
        ),
    )


def _of_region(where: Place, quantity: str, edition: str) -> Dated | None:
    region = regions.within(where.region, "generation", edition)
    if region is None:
        return None
    if edition == "2019":
        row = countries.table(edition, "Table 2A.1")[region]
        if not (dates := _dates(row, quantity)):
            return None
        # The rates of developing regions are for the urban population (note 2 of Table 2.1).
        is_urban = quantity == "generation" and not countries.is_developed_region(region)
        return replace(_dated(row, quantity, "region", dates), urban_only=is_urban or None)
    cell = (
        lookup(quantity, region)
        if quantity == "generation"
        else lookup("treatment", region, quantity)
    )
    if cell.published is None:
        return None
    return _in_table_year(cell, f"region {region}" * bool(where.country))


def _in_table_year(cell: Default, row: str) -> Dated:
    dates = () if cell.published is None else ((TABLE_YEAR[cell.edition], cell.published),)
    return Dated(**vars(cell), by_year=dates, row=row)


def _editions(where: Place, quantity: str, edition: str) -> list[tuple[str, tuple[str, ...]]]:
    """The editions to try, each with the note that it needs."""
    check_name("edition", edition, _OTHER_EDITION)
    other = _OTHER_EDITION[edition]
    note = (
        f"the {edition} edition has no {_WORDS[quantity]} for {where.name}, so the value of the "
        f"{other} edition is used."
    )
    return [(edition, ()), (other, (note,))]


def _in_neither(where: Place, quantity: str) -> InputError:
    return InputError(
        f"neither edition gives a {_WORDS[quantity]} for {where.name}. A blank is not zero: give a "
        "value of your own."
    )


@cache
def municipal(name: str, quantity: str, edition: str = "2006") -> Dated:
    """``"generation"`` for each person, or the share ``"to_swds"`` or ``"composted"``."""
    where = place(name)
    for candidate, notes in _editions(where, quantity, str(edition)):
        own = where.country and _of_country(where.country, quantity, candidate)
        if found := own or _of_region(where, quantity, candidate):
            return replace(found, notes=found.notes + notes)
    raise _in_neither(where, quantity)


def _own_composition(where: Place, edition: str) -> dict[str, Dated]:
    rows = countries.table(edition, "Table 2A.2") if edition == "2019" else {}
    if not where.country or not (own := rows.get(where.country.iso3)):
        return {}
    shares, usual = {}, _regional_composition(where, edition)
    for material in dict.fromkeys(cell.case for cell in select("composition", edition=edition)):
        value = own.values.get("plastics" if material == "plastic" else material)
        cell = Default(
            edition, own.table, "composition", own.name, material, value, None, None, "fraction", ""
        )
        shares[material] = _in_table_year(cell, f"country {own.name}")
        if value is None and material in ("garden", "nappies") and material in usual:
            shares[material] = usual[material]  # as Section 2.3.1 of the Refinement asks
    return shares | {"food": replace(shares["food"], warnings=_warnings(own, "composition", {}))}


def _regional_composition(where: Place, edition: str) -> dict[str, Dated]:
    if (region := regions.within(where.region, "composition", edition)) is None:
        return {}
    row = f"region {region}" * bool(where.country)
    cells = regions.composition(region, edition=edition)
    return {material: _in_table_year(cell, row) for material, cell in cells.items()}


@cache
def composition(name: str, edition: str = "2006") -> Mapping[str, Dated]:
    """Each component's share. Some are blank. Notes on the whole row are those of ``"food"``."""
    where = place(name)
    for candidate, notes in _editions(where, "composition", str(edition)):
        if found := _own_composition(where, candidate) or _regional_composition(where, candidate):
            return found | {"food": replace(found["food"], notes=notes)}
    raise _in_neither(where, "composition")


def industrial(name: str) -> dict[str, Dated]:
    """A country's Gg of industrial waste in 2000 (Table 2.2), by its row of Table 2.5."""
    country, rows = place(name).country, countries.table("2006", "Table 2.2")
    if not country or country.iso3 not in rows:
        known = ", ".join(sorted(row.name for row in rows.values()))
        raise InputError(
            f"IPCC Table 2.2 has no row for {name}. Give your own amounts. The table has rows for: "
            f"{known}."
        )
    row = rows[country.iso3]
    columns = {"other": "manufacturing", "construction_demolition": "construction"}
    warnings: tuple[str, ...] = ()
    if "manufacturing" not in row.values:
        columns, warnings = {"other": "total"}, (implausible.ONLY_A_TOTAL.format(row.name),)
    return {
        industry: replace(
            _in_table_year(
                Default(
                    "2006", row.table, "industrial", row.name, column, mass, None, None, "Gg", ""
                ),
                f"country {row.name}, {column}",
            ),
            warnings=warnings,
        )
        for industry, column in columns.items()
        if (mass := row.values.get(column)) is not None
    }
