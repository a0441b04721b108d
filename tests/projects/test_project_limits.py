"""Each limit on a project's numbers, by a value just inside it and one just outside."""

import numpy as np
import pandas as pd
import pytest

from wasteguide import InputError
from wasteguide.projects import magnitudes
from wasteguide.projects.monitoring import Monitored, summarise
from wasteguide.projects.reductions import Energy, Forecast, Project, statement

READING = {"flow": 100, "ch4": 0, "co2": 0, "flare": 1, "temperature": 0, "pressure": 101.325}


def log(minutes=(0,), **readings):
    times = pd.Timestamp(2020, 6, 1) + pd.to_timedelta(minutes, unit="min")
    return pd.DataFrame({"time": times} | READING | readings)


# Each of these says whether there is a warning.


def site(tonnes):
    return any(magnitudes.of_deposits("", {"food": {2020: tonnes}}))


def measured_over_expected(factor):
    """The log covers a quarter of the year. Half of the 800 t is avoided, and a quarter caught."""
    yearly = pd.DataFrame({"hours": 2196, "gap_hours": 6588, "ch4": 25 * factor}, index=[2020])
    forecast = Forecast(np.array([1, 800]), 0.25, 0.5, Energy({}, {}))
    return any(magnitudes.of_log("", Monitored(yearly, None, ()), forecast, range(2019, 2021)))


def readings(**columns):
    frame = pd.DataFrame({"flow": 1, "ch4": 0.01, "flare": 1} | columns)
    return " ".join(magnitudes.of_readings(frame, lambda row, name: name))


def flow_changes(factor):
    return bool(readings(flow=[1, 1, 1, factor, factor, factor]))


def methane_changes(factor):
    return bool(readings(ch4=0.02 * np.repeat([1, factor], 3)))


def one_high_flow(factor):
    return bool(readings(flow=[1] * 29 + [factor]))


def high_flows_in_101(count):
    flow = np.ones(101)
    flow[: 5 * count : 5] = 100
    return bool(readings(flow=flow))


def change_in_a_log_of(count):
    return bool(readings(flow=[1] * (count - 3) + [100] * 3))


def low_flows_at_the_end_of_100_000(count):
    """A hundredth of the log is one part, and half of a part sets its median."""
    return bool(readings(flow=[100] * (100_000 - count) + [1] * count))


@pytest.mark.parametrize(
    ("warns", "inside", "outside"),
    [
        (site, 200, 199.9),
        (site, 3_000_000, 3_000_001),
        (measured_over_expected, 19.99, 20.01),
        (measured_over_expected, 1 / 19.99, 1 / 20.01),
        (flow_changes, 14.99, 15.01),
        (flow_changes, 1 / 14.99, 1 / 15.01),
        (methane_changes, 14.99, 15.01),
        (one_high_flow, 15, 15.01),
        (high_flows_in_101, 11, 10),
        (change_in_a_log_of, 5, 6),
        (low_flows_at_the_end_of_100_000, 499, 500),
    ],
)
def test_a_warning_comes_only_beyond_its_limit(warns, inside, outside):
    assert (warns(inside), warns(outside)) == (False, True)


@pytest.mark.parametrize(
    ("name", "least", "most"),
    [
        ("flow", 0, 1_000_000),
        ("ch4", 0, 1),
        ("co2", 0, 1),
        ("flare", 0, 1),
        ("temperature", -60, 150),
        ("pressure", 30, 3000),
    ],
)
def test_a_reading_is_impossible_only_beyond_its_limits(name, least, most):
    assert summarise(log([0, 60], **{name: [least, most]})).yearly.hours[2020] == 2
    for value in (least - 0.001, most + 0.001):
        with pytest.raises(InputError, match=f"{name}: .* is impossible"):
            summarise(log([0, 60], **{name: value}))


@pytest.mark.parametrize(("late", "hours"), [(90, 2.5), (90.1, 2)])
def test_a_reading_holds_for_up_to_one_and_a_half_intervals(late, hours):
    year = summarise(log([0, late]), interval_minutes=60).yearly.loc[2020]
    assert (year.hours, year.gap_hours, year.volume) == pytest.approx(
        (hours, 366 * 24 - hours, 100 * hours), rel=1e-12
    )


def test_aeration_is_credited_for_seven_years():
    years = range(2020, 2029)
    none = Energy(dict.fromkeys(years, 0), dict.fromkeys(years, 0))
    project = Project(
        name="T", rules="2015", aeration=True, years=years, decision="", gwp=20,
        flare_efficiency=0.9, ox=0.5, f=0.5, surface_deduction=0, electricity_factor=0,
        forecast=Forecast(np.ones(9), 0.5, 1, none), monitored=None, energy=none,
        parameters=(), notes=(),
    )  # fmt: skip
    assert statement(project)["ex_ante.aeration"].tolist() == [10] * 7 + [0] * 2
