"""Likely mistakes in the size of a project's numbers. Masses are in tonnes."""

from collections.abc import Callable, Iterator, Mapping

import numpy as np
import pandas as pd

from wasteguide import defaults
from wasteguide.inventory.comparisons import jump_in_size, number, out_of_proportion
from wasteguide.methods import swiss
from wasteguide.methods.swiss_rules import Rules
from wasteguide.methods.validate import Array
from wasteguide.projects.monitoring import Monitored
from wasteguide.projects.reductions import Forecast

#: Tonnes a year at one site. Less suggests Gg, and more suggests kg.
SITE_DEPOSITS = (200, 3e6)
#: Between the methane measured and expected. A flow per day that is read as per hour gives 24.
LOG_FACTOR = 20
#: Between the medians of neighbouring parts of a log, and between one flow and the usual high flow.
READING_FACTOR = 15
#: The part by which a GWP may lie outside the range of the published values.
GWP_MARGIN = 0.1
_PARTS, _LEAST_IN_A_PART = 100, 3


def of_gwp(place: str, gwp: float, rules: Rules) -> Iterator[str]:
    """The GWP of another gas or time horizon, and a deduction that does not suit the rules."""
    ch4, n2o = (
        np.array([defaults.gwp(gas, report).value for report in defaults.GWP_SETS])
        for gas in ("CH4", "N2O")
    )
    effective, deduction = swiss.effective_gwp(ch4), swiss.CO2_PER_CH4

    def near(values: Array) -> bool:
        return bool((1 - GWP_MARGIN) * values.min() <= gwp <= (1 + GWP_MARGIN) * values.max())

    usual = f"The IPCC's values for methane over 100 years are from {ch4.min():g} to {ch4.max():g}."
    if near(n2o):
        yield f"{place}: {gwp:g} appears to be the GWP of N2O. {usual}"
    elif not near(np.r_[ch4, effective]):
        yield f"{place}: {gwp:g} is far from the usual values. {usual} Check the CO2 Ordinance."
    elif rules.deducts_co2 and np.isclose(gwp, ch4).any():
        yield (
            f"{place}: {gwp:g} is used with no deduction, but the {rules.title} deducts "
            f"{deduction:g} for the CO2 that the methane produces. To follow it, write gwp = "
            f"{swiss.effective_gwp(gwp):g}."
        )
    elif not rules.deducts_co2 and np.isclose(gwp, effective).any():
        yield (
            f"{place}: {gwp:g} appears to be {gwp + deduction:g} minus {deduction:g}, but the "
            f"{rules.title} deducts nothing. Check the value and the rule set."
        )


def of_series(place: str, values: Mapping[int, float]) -> Iterator[str]:
    """A jump between years."""
    if found := jump_in_size(values):
        yield f"{place}: {found[1]}"


def of_deposits(place: str, tonnes: Mapping[str, Mapping[int, float]]) -> Iterator[str]:
    """The size of the site, one type of waste against the others, and jumps."""
    largest = {name: max(values.values()) for name, values in tonnes.items()}
    if (most := sum(largest.values())) and not SITE_DEPOSITS[0] <= most <= SITE_DEPOSITS[1]:
        yield (
            f"{place}: the site receives up to {number(most)} t per year. Check that the amounts "
            "are in tonnes."
        )
    for name, text in out_of_proportion(largest, lambda name: name != "sludge").items():
        yield f"{place}.{name}.tonnes: {text}"
    for name, values in tonnes.items():
        yield from of_series(f"{place}.{name}.tonnes", values)


def of_readings(frame: pd.DataFrame, place: Callable[[int, str], str]) -> Iterator[str]:
    """A unit that changes within a log, and a logger's code such as 99999, which is no flow."""
    for name, scale, unit in (("flow", 1, ""), ("ch4", 100, "%")):
        rows = np.flatnonzero((frame[name] > 0) & (frame["flare"] > 0))
        if len(rows) < 2 * _LEAST_IN_A_PART:
            continue
        values = frame[name].to_numpy()[rows]
        parts = np.array_split(values, min(_PARTS, len(rows) // _LEAST_IN_A_PART))
        usual = np.array([np.quantile(part, 0.5, method="lower") for part in parts])
        steps = np.flatnonzero(np.abs(np.diff(np.log(usual))) >= np.log(READING_FACTOR))
        if steps.size:
            row = rows[sum(map(len, parts[: steps[0] + 1]))]
            before, after = (f"{number(scale * v)}{unit}" for v in usual[steps[0] : steps[0] + 2])
            yield (
                f"{place(int(row), name)}: near this row, the usual reading changes from {before} "
                f"to {after}. Check that the unit is the same in the whole log."
            )
        elif name == "flow":
            high = np.quantile(values, 0.9, method="lower")
            if (spikes := np.flatnonzero(values > READING_FACTOR * high)).size:
                yield (
                    f"{place(int(rows[spikes[0]]), name)}: the flow is "
                    f"{number(values[spikes[0]])}, but 90% of the readings are {number(high)} or "
                    "less. If this is a code for a fault, leave the cell empty. Number of such "
                    f"readings: {spikes.size:,}."
                )


def of_log(place: str, log: Monitored, forecast: Forecast | None, years: range) -> Iterator[str]:
    """The methane measured, scaled to whole years, against the forecast and against other years."""
    rows = log.yearly[log.yearly["hours"] > 0]
    yearly = dict(
        zip(rows.index, rows["ch4"] * (1 + rows["gap_hours"] / rows["hours"]), strict=True)
    )
    yield from of_series(f"{place}, in t CH4 for a whole year", yearly)
    for year, measured in yearly.items() if forecast else ():
        assert forecast
        expected = forecast.capture * (1 - forecast.aerated) * forecast.generated[years.index(year)]
        if measured and expected and not 1 / LOG_FACTOR <= measured / expected <= LOG_FACTOR:
            yield (
                f"{place}: the readings of {year} correspond to {number(measured)} t CH4 for a "
                f"whole year, but [ex_ante] expects {number(expected)} t. Check the units of the "
                "flow, of the methane and of the waste."
            )
            return
