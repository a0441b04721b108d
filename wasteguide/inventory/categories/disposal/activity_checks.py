"""Checks of the amounts of waste: their size, their composition, and double counting."""

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from wasteguide import defaults
from wasteguide.defaults import activity
from wasteguide.errors import InputError
from wasteguide.inventory import thresholds as limit
from wasteguide.inventory.categories.disposal.activity import GG_PER_T
from wasteguide.inventory.categories.disposal.inputs import INDUSTRIAL, MATERIALS, MUNICIPAL
from wasteguide.inventory.comparisons import (
    Verdicts,
    few_or_many_people,
    number,
    out_of_proportion,
    ratio,
    when,
)
from wasteguide.inventory.origins import LikelyMistake, Path
from wasteguide.inventory.series import as_series
from wasteguide.methods.validate import Array

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory

TOO_LITTLE_RECOVERED = (
    f"gives less than {limit.LEAST_RECOVERED / GG_PER_T:g} tonnes of methane per year, which is "
    "too little for a flare or an engine. Check its unit."
)


def place_of(inventory: "Inventory", name: str) -> str:
    """The country or IPCC region whose defaults one of the inventory's regions uses, or ""."""
    waste = inventory.regions[name].municipal
    return waste.defaults_from if waste else ""


def _regional(
    place: str, edition: str, table: str, value: Callable[[str], float]
) -> tuple[float, float, str]:
    """The default of a region as (low, high, whose). With none named, the span of them all.

    A country is compared with its region, because some rows of the countries are implausible.
    """
    try:
        own = value(region := activity.place(place).region)
    except InputError:
        rows = [row for row in defaults.select(table, edition=edition) if row.published is not None]
        every = [value(item) for item in {row.item for row in rows}]
        return min(every), max(every), "the world's regions"
    return own, own, region


def usual_rate(place: str, edition: str) -> tuple[float, float, str]:
    """The least and most tonnes for each person in Table 2.1, and a sentence that says so."""

    def default(region: str) -> float:
        return activity.municipal(region, "generation", edition).value

    low, high, whose = _regional(place, edition, "generation", default)
    usual = " to ".join(dict.fromkeys(map(number, (low, high))))
    return (
        low,
        high,
        f"IPCC Table 2.1 gives {usual} t for {whose}. Check the units of the waste and of the "
        "population.",
    )


def waste_per_person(inventory: "Inventory") -> Verdicts:
    """The user's rate, or mass over population, against Table 2.1."""
    results = inventory.results
    years, used = results.years, results.used
    factor = np.where(years == inventory.year, limit.RATE_FACTOR, limit.ANY_YEAR_RATE_FACTOR)
    for name, model in results.landfills.items():
        path = ("regions", name, "municipal")
        people, given = used.get((*path, "population")), used.get((*path, "per_person"))
        if not people or not people.values.any() or (given and given.default):
            continue
        total = np.sum([*model.flow["generated"].values()], axis=0)
        urban = used.get((*path, "urban_share"))
        rate = ratio(total / GG_PER_T, people.values * (urban.values if urban else 1))
        low, high, usual = usual_rate(place_of(inventory, name), inventory.edition)
        wrong = (rate > 0) & ((rate < low / factor) | (rate > high * factor))
        if not urban:  # beside a mass generated, an urban share says whose waste that may be
            wrong &= ~_fits_urban_people(inventory, name, rate, low / factor, high * factor)
        if not wrong.any():
            yield ""
            continue
        year = inventory.year if inventory.year in years[wrong] else int(years[wrong][-1])
        text = f"each person generates {number(rate[year - years[0]])} t in {year}. {usual}"
        yield LikelyMistake((*path, "per_person" if given else "generated"), text, year)
    yield from _deposited_per_person(inventory)


def _fits_urban_people(
    inventory: "Inventory", name: str, rate: Array, low: Array, high: Array
) -> np.ndarray:
    waste, unknown = inventory.regions[name].municipal, np.zeros(len(rate), dtype=bool)
    if not waste or waste.generated is None or waste.urban_share is None:
        return unknown
    try:
        urban = ratio(rate, as_series(waste.urban_share).fill(inventory.results.years).values)
    except InputError:  # an input with no effect need not cover every year
        return unknown
    return (low <= urban) & (urban <= high)


def _deposited_per_person(inventory: "Inventory") -> Verdicts:
    """Where only deposits are given, against the driver called "population"."""
    models = inventory.results.landfills
    if "population" not in inventory.drivers or not models or any(m.flow for m in models.values()):
        return
    try:
        people = as_series(inventory.drivers["population"]).fill([inventory.year]).values[0]
    except InputError:  # a driver need not cover every year
        return
    at = inventory.year - inventory.results.years[0]
    waste = sum(
        m[at] for model in models.values() for s, m in model.deposited.items() if s in MUNICIPAL
    )
    if people > 0 and waste:
        rate = waste / GG_PER_T / people
        _, high, usual = usual_rate(place_of(inventory, next(iter(models))), inventory.edition)
        text = f"each person deposits {number(rate)} t in {inventory.year}. {usual}"
        is_usual = limit.LEAST_DEPOSITED <= rate <= high * limit.RATE_FACTOR
        yield "" if is_usual else LikelyMistake(("drivers", "population"), text, inventory.year)


def _input_behind(inventory: "Inventory", name: str, stream: str) -> Path:
    """The input that gives a stream its mass."""
    region, path = inventory.regions[name], ("regions", name)
    if (*path, "streams", stream, "deposited") in inventory.results.used:
        return (*path, "streams", stream, "deposited")
    if stream in INDUSTRIAL:
        return (*path, "industrial")
    return (*path, "municipal" if region.municipal else "streams")


def magnitudes(inventory: "Inventory") -> Verdicts:
    """The size of the whole, and of each region and each stream beside the others."""
    results = inventory.results
    totals = {n: np.sum([*m.deposited.values()], axis=0) for n, m in results.landfills.items()}
    if not totals or not (whole := np.sum([*totals.values()], axis=0)).any():
        return
    yield from _population(inventory)
    yield from _little_recovery(inventory)
    if whole.max() > limit.MOST_WASTE:
        at = int(whole.argmax())
        name = max(totals, key=lambda name: totals[name][at])
        deposited = results.landfills[name].deposited
        yield LikelyMistake(
            _input_behind(inventory, name, max(deposited, key=lambda s: deposited[s][at])),
            f"all the waste of {results.years[at]} is read as {whole[at]:,.0f} Gg. This is more "
            "than twice the annual amount that the United States deposits in landfills. Check the "
            "unit: 1 Gg is 1,000 tonnes.",
            int(results.years[at]),
        )
    sizes = sorted(float(total.max()) for total in totals.values() if total.any())
    for name, model in results.landfills.items():
        size, usual = totals[name].max(), sizes[len(sizes) // 2]
        if size and not usual / limit.REGION_FACTOR <= size <= usual * limit.REGION_FACTOR:
            yield LikelyMistake(
                ("regions", name),
                f"this region deposits up to {number(size)} Gg per year, but the median region "
                f"deposits {number(usual)} Gg. Check that all the regions have the correct units.",
            )
        masses = {stream: float(mass.max()) for stream, mass in model.deposited.items()}
        for stream, text in out_of_proportion(masses, MUNICIPAL.__contains__).items():
            path = _input_behind(inventory, name, stream)
            if path[2] != "municipal":  # the composition has its own checks
                yield LikelyMistake(path, text)
    yield ""


def _population(inventory: "Inventory") -> Verdicts:
    paths = [("regions", name, "municipal", "population") for name in inventory.regions]
    given = [used for path in paths if (used := inventory.results.used.get(path))]
    people = np.sum([used.values for used in given], axis=0) if given else np.zeros(1)
    if given:
        path = max(given, key=lambda used: used.values.max()).path
        yield from few_or_many_people(inventory.results.years, path, people, "the inventory")


def _little_recovery(inventory: "Inventory") -> Verdicts:
    for name, records in inventory.results.recovered.items():
        for key, record in records.items():
            if 0 < record.ch4.sum(axis=0).max() < limit.LEAST_RECOVERED:
                path = ("regions", name, "recovery", key, "amount")
                yield LikelyMistake(path, f"this record {TOO_LITTLE_RECOVERED}")


def _direct(inventory: "Inventory", region: str) -> dict[str, Array]:
    """The masses that a region's streams give as deposited."""
    streams = inventory.regions[region].streams
    return {
        name: inventory.results.used["regions", region, "streams", name, "deposited"].values
        for name, stream in streams.items()
        if stream.deposited is not None
    }


def inert_share(inventory: "Inventory") -> Verdicts:
    """The user's composition, or masses by material with the inert mass, against Table 2.3."""

    def default(region: str) -> float:
        table = activity.composition(region, inventory.edition)
        return 1 - sum(table[m].published or 0 for m in MATERIALS if m in table)

    at = inventory.year - inventory.results.years[0]
    for name, region in inventory.regions.items():
        model = inventory.results.landfills[name]
        if region.municipal and region.municipal.composition:
            place, masses = "municipal › composition", model.flow["generated"]
        else:
            place, masses = "streams", {m: v for m, v in model.deposited.items() if m in MUNICIPAL}
            if region.municipal or "inert" not in masses or "bulk" in masses:
                continue
        if total := sum(mass[at] for mass in masses.values()):
            share = sum(mass[at] for m, mass in masses.items() if m not in MATERIALS) / total
            country = place_of(inventory, name)
            low, high, whose = _regional(country, inventory.edition, "composition", default)
            usual = " to ".join(dict.fromkeys(f"{end:.0%}" for end in (low, high)))
            yield (
                f"{name} › {place}: {share:.0%} of the waste is inert in {inventory.year}. IPCC "
                f"Table 2.3 implies {usual} for {whose}."
            ) * (not low - limit.INERT_GAP <= share <= high + limit.INERT_GAP)


def counted_twice(inventory: "Inventory") -> Verdicts:
    """Waste that is given as deposited, though the municipal or industrial waste gives it too."""
    results = inventory.results
    nothing = np.zeros(len(results.years))
    for name, model in results.landfills.items():
        direct, derived = _direct(inventory, name), dict(model.flow.get("deposited", {}))
        derived["bulk"] = sum(derived.values(), nothing)
        if inventory.regions[name].industrial:
            made = {s: m - direct.get(s, 0) for s, m in model.deposited.items() if s in INDUSTRIAL}
            derived |= made | {"industrial": sum(made.values(), nothing)}
        for stream, mass in direct.items():
            twice = (mass > 0) & (derived.get(stream, nothing) > 0)
            kind = "industrial" if stream in INDUSTRIAL else "municipal"
            yield (
                f"{name} › streams › {stream} › deposited: "
                f"{when(results.years, twice, mass, ' Gg')} is added to the amount that is already "
                f"calculated from the {kind} waste. Check that the same waste is not counted "
                "twice."
                if twice.any()
                else ""
            )


def most_waste(inventory: "Inventory") -> float:
    """The most Gg that the regions generate or deposit in a year: a measure for other masses."""
    return sum(
        max(
            np.sum([*masses.values()], axis=0).max()
            for masses in (model.deposited, model.flow.get("generated", {}))
        )
        for model in inventory.results.landfills.values()
    )


def municipal_balance(inventory: "Inventory") -> tuple[Array, Array] | None:
    """Gg of municipal waste generated, and Gg deposited or diverted, if both are known."""
    models = inventory.results.landfills
    if not models or not all(model.flow for model in models.values()):
        return None
    generated = handled = nothing = np.zeros(len(inventory.results.years))
    for name, model in models.items():
        made, left = (sum(model.flow[key].values(), nothing) for key in ("generated", "elsewhere"))
        streams = inventory.regions[name].streams
        direct = (
            m
            for s, m in _direct(inventory, name).items()
            if s in MUNICIPAL and not streams[s].industrial
        )
        generated, handled = generated + made, handled + made - left + sum(direct, nothing)
    return generated, handled
