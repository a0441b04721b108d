"""The models that only the calculator runs: classes of site, missing years and CO2 equivalent."""

from typing import Any

import sympy as sp

from wasteguide.equations import equation
from wasteguide.equations import symbols as s
from wasteguide.teaching.practice.models import YEAR, sheet_model, site_model, stream_model
from wasteguide.teaching.widgets.model import total


def _portion() -> dict[str, Any]:
    """The waste that one class of site receives."""
    share = sp.Symbol("share")
    return sheet_model([], [s.waste, share], {}, {"waste": s.waste * share})


def _supply() -> dict[str, Any]:
    """One class's part of the methane recovered, as in ``methods.recovery.managed_first``."""
    generated = here, in_group, earlier = sp.symbols("here in_group earlier_groups")
    from_group = sp.Min(sp.Max(s.recovered - earlier, 0), in_group)
    part = sp.Piecewise((here * from_group / in_group, in_group > 0), (0, True))
    return sheet_model([], [s.recovered, *generated], {}, {"recovered": part})


def _co2e() -> dict[str, Any]:
    gwp = sp.Symbol("gwp")
    co2e = equation("B2")(ch4_gwp=gwp, n2o_emitted=0)
    return sheet_model([gwp], [s.ch4_emitted], {}, {"co2e": co2e})


def _gap() -> dict[str, Any]:
    """A year from the known years a and b on each side. Beyond the data, both are the nearest."""
    data = year_a, year_b, a, b, driver_a, driver_b, driver = sp.symbols(
        "year_a year_b a b driver_a driver_b driver"
    )
    weight = sp.Symbol("weight")
    columns = {
        weight: sp.Piecewise(((YEAR - year_a) / (year_b - year_a), year_b > year_a), (0, True))
    }

    def line(start: Any, end: Any) -> Any:
        return start + weight * (end - start)

    def scaled(known: sp.Symbol, its_driver: sp.Symbol) -> Any:
        return equation("V1-5.2")(known=known, driver_known=its_driver, driver_then=driver)

    outputs = {
        "linear": line(a, b),
        "step": a,
        "constant": a,
        "driver": line(scaled(a, driver_a), scaled(b, driver_b)),
    }
    return sheet_model([], data, columns, outputs)


def _trend() -> dict[str, Any]:
    """From one end of the data to a ``wanted`` year, along the least-squares slope of the rows."""
    inputs = end_year, end_value, wanted = sp.symbols("end_year end_value wanted")
    value, x = sp.Symbol("value"), YEAR - end_year
    slope = (total(1) * total(x * value) - total(x) * total(value)) / (
        total(1) * total(x**2) - total(x) ** 2
    )
    return sheet_model(inputs, [value], {}, {"trend": end_value + slope * (wanted - end_year)})


def models() -> dict[str, Any]:
    """Each is named as in the scripts."""
    return {
        "stream": stream_model(),
        "site": site_model(),
        "portion": _portion(),
        "supply": _supply(),
        "co2e": _co2e(),
        "gap": _gap(),
        "trend": _trend(),
    }
