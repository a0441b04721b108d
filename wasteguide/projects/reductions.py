"""A project's yearly emission reductions: expected (ex ante) beside measured (ex post)."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from wasteguide.methods import swiss
from wasteguide.methods.validate import Array
from wasteguide.projects.monitoring import Monitored

AERATION_YEARS = int(swiss.published("aeration_years").value)
#: The terms of a reduction, in t CO2e. The last three are taken off.
TERMS = ("treatment", "aeration", "surface_deduction", "electricity", "fuel")
IN_FORCE = "This is a teaching tool. A real application must follow the rules in force."


class Parameter(NamedTuple):
    """A value that the statement rests on."""

    name: str
    value: float
    unit: str
    origin: str


@dataclass(frozen=True, eq=False)
class Energy:
    """What the project itself uses, by year."""

    electricity_kwh: Mapping[int, float]
    fuel_tco2: Mapping[int, float]


@dataclass(frozen=True, eq=False)
class Forecast:
    """The inputs ex ante. ``generated`` is t CH4 in each project year: FOD, or with aeration G."""

    generated: Array
    capture: float
    aerated: float
    energy: Energy


@dataclass(frozen=True, eq=False)
class Project:
    """An eligible project, with its parameters settled."""

    name: str
    rules: str
    aeration: bool
    years: range
    decision: str  #: why it is eligible, and in which scenario
    gwp: float
    flare_efficiency: float
    ox: float
    f: float
    surface_deduction: float  #: t CH4 per year
    electricity_factor: float
    forecast: Forecast | None
    monitored: Monitored | None
    energy: Energy  #: as measured
    parameters: tuple[Parameter, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...] = ()  #: likely mistakes


def statement(project: Project) -> pd.DataFrame:
    """A row a year. A year that the log does not reach is blank ex post."""
    sides = {}
    if plan := project.forecast:
        generated = pd.Series(plan.generated, project.years)
        avoided = plan.aerated * generated
        gas = pd.DataFrame(
            {
                "ch4_generated": generated,
                "ch4_collected": plan.capture * (generated - avoided),
                "ch4_avoided": avoided,
            }
        )
        sides["ex_ante"] = _terms(project, gas, project.flare_efficiency, plan.energy)
    if project.monitored:
        log = project.monitored.yearly
        gas = log.drop(columns="c_co2" if log["c_co2"].isna().all() else []).rename(
            columns={"ch4": "ch4_collected"}
        )
        gas["ch4_avoided"] = (
            swiss.avoided_methane(log["volume"], log["c_ch4"], log["c_co2"], project.f)
            if project.aeration
            else 0.0
        )
        # While the flare is off, EB is 0.
        sides["ex_post"] = _terms(
            project, gas, project.flare_efficiency * log["flared_share"], project.energy
        )
    tables = [table.add_prefix(f"{side}.").reindex(project.years) for side, table in sides.items()]
    return pd.concat(tables, axis=1).rename_axis("year")


def _terms(
    project: Project, gas: pd.DataFrame, flare_efficiency: float | pd.Series, energy: Energy
) -> pd.DataFrame:
    years = gas.index
    credited = np.where(years < project.years[0] + AERATION_YEARS, gas["ch4_avoided"], 0)
    kwh = [energy.electricity_kwh[year] for year in years]
    terms = gas.assign(
        treatment=swiss.treatment_credit(
            gas["ch4_collected"], flare_efficiency, project.ox, project.gwp
        )
        + 0.0,
        aeration=swiss.aeration_credit(credited, project.ox, project.gwp),
        surface_deduction=project.surface_deduction * project.gwp,
        electricity=swiss.electricity_emissions(kwh, project.electricity_factor),
        fuel=[float(energy.fuel_tco2[year]) for year in years],
    )
    return terms.assign(
        reduction=terms[list(TERMS[:2])].sum(axis=1) - terms[list(TERMS[2:])].sum(axis=1)
    )
