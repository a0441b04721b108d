"""Checks of the history, the parameters and the results of disposal."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from wasteguide import defaults
from wasteguide.defaults import Default
from wasteguide.errors import InputError
from wasteguide.inventory import thresholds as limit
from wasteguide.inventory.comparisons import (
    PER_THOUSAND,
    Verdicts,
    against_range,
    number,
    ratio,
    when,
)
from wasteguide.inventory.origins import Path, Problem, label
from wasteguide.methods import reporting, swds
from wasteguide.methods.validate import Array

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory


def too_short(years: np.ndarray, streams: tuple[str, ...], waste: Array, k: Array) -> str:
    """Why the deposits, by stream and year, go back too few years. "" if they do not."""
    if not (active := waste > 0).any():
        return ""
    start = years[active.any(axis=0)][0]
    slowest = np.argmin(np.where(active.any(axis=1), k, np.inf))
    length = years[-1] - start
    half_lives = length * k[slowest] / np.log(2)
    return (
        f"deposits start in {start}, only {length} years before {years[-1]}. This period is "
        f"{half_lives:.1f} half-lives of {streams[slowest]} waste. Estimate the earlier years, or "
        "record that there was no disposal."
    ) * bool(length < limit.HISTORY_YEARS and half_lives < limit.HALF_LIVES)


def short_history(inventory: "Inventory") -> Verdicts:
    """The years from each region's first deposit to the reporting year."""
    years = inventory.results.years
    reported = years <= inventory.year
    for name, model in inventory.results.landfills.items():
        if (waste := model.waste[:, reported]).any():
            finding = too_short(years[reported], model.streams, waste, model.k)
            yield finding and Problem(("regions", name), finding)


def _published(inventory: "Inventory") -> Iterator[tuple[Path, Callable[[], Default]]]:
    """Each parameter that may have a published range, and how to look that up."""
    edition = inventory.edition
    for name, region in inventory.regions.items():
        path, rate = ("regions", name), partial(defaults.k, climate=region.climate)
        yield (*path, "f"), partial(defaults.f, edition=edition)
        tables: dict[str, Callable[..., Default]] = {
            "doc": defaults.doc, "docf": defaults.docf, "k": rate,
        }  # fmt: skip
        for stream in region.streams:
            yield (*path, "streams", stream, "f"), partial(defaults.f, edition=edition)
            for key, table in tables.items():
                yield (*path, "streams", stream, key), partial(table, stream, edition=edition)
        for site in region.sites:
            for key in ("mcf", "industrial_mcf"):
                yield (*path, "sites", site, key), partial(defaults.mcf, site, edition=edition)
        for key, record in region.recovery.items():
            look_up = partial(defaults.lookup, "recovery", record.basis)
            yield (*path, "recovery", key, "efficiency"), look_up


def outside_ranges(inventory: "Inventory") -> Verdicts:
    """The user's parameters against the published ranges."""
    results = inventory.results
    for path, look_up in _published(inventory):
        if (used := results.used.get(path)) and not used.default:
            try:
                row = look_up()
            except InputError:  # a stream of the user's own, or an engine, has no range
                continue
            yield from against_range(results.years, f"{label(path)}: the value", used.values, row)


def implied_factors(inventory: "Inventory") -> Verdicts:
    """The implied factor of Table5.A, for each region in the reporting year."""
    sites, year = inventory.results.by_site, inventory.year
    sums = sites[sites.year == year].groupby("region", sort=False).sum(numeric_only=True)
    sums = sums[sums.deposited > 0]
    factors = reporting.implied_ch4(
        sums.deposited, sums.ch4_emitted, -sums.ch4_flared, -sums.ch4_energy
    )
    for name, factor in zip(sums.index, factors * PER_THOUSAND, strict=True):
        why = (
            "Check DOC and MCF. Decreasing deposits also give a high factor."
            if factor > limit.IMPLIED[1]
            else "Check DOC, MCF, k and the length of the history. Rapidly increasing deposits "
            "also give a low factor."
        )
        yield (
            f"{name}: {number(factor)} kg of CH4 is emitted or recovered per tonne deposited in "
            f"{year}, or {number(factor / PER_THOUSAND)} t/t in the unit of Table5.A. {why}"
        ) * (not limit.IMPLIED[0] <= factor <= limit.IMPLIED[1])


def high_recovery(inventory: "Inventory") -> Verdicts:
    """Methane recovered over methane generated. Classes with the same share are named together."""
    results = inventory.results
    for name, model in results.landfills.items():
        if not results.recovered[name]:
            continue
        recovered = np.sum([item.ch4 for item in results.recovered[name].values()], axis=0)
        classes: dict[str, list[str]] = {}
        for site, taken, made in zip(
            model.sites, recovered, model.emissions().ch4_generated, strict=True
        ):
            if taken.any():
                share = ratio(taken, made)
                wrong = share > limit.MOST_RECOVERED + swds.ROUNDING
                size = when(results.years, wrong, 100 * share, "%") if wrong.any() else ""
                classes.setdefault(size, []).append(site)
        for size, sites in classes.items():
            yield (
                f"{name} › recovery: at {', '.join(sites)} sites, the share of the methane "
                f"that is recovered is {size}."
            ) * bool(size)


def missing_evidence(inventory: "Inventory") -> Verdicts:
    """A high OX or a long delay, with no source."""
    most = defaults.ox("covered").value
    for name, model in inventory.results.landfills.items():
        for site in model.sites:
            used = inventory.results.used["regions", name, "sites", site, "ox"]
            wrong = used.values > most + swds.ROUNDING
            yield (
                f"{label(used.path)}: OX is {when(inventory.results.years, wrong, used.values)}, "
                f"with no source. Name the documented data, relevant to your country, that support "
                f"a value above {most}."
                if wrong.any() and not used.source.strip()
                else ""
            )
    if inventory.regions and inventory.delay_months > defaults.delay_months().value:
        yield (
            f"delay_months: the delay is {inventory.delay_months:g} months, with no source. Name "
            "the evidence for this delay."
        ) * (not inventory.reporting.delay_source.strip())
