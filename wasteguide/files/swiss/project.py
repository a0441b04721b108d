"""The file of a Swiss project."""

import os
from collections.abc import Callable
from pathlib import Path

from wasteguide import defaults
from wasteguide.errors import InputError, once_for_each_cause
from wasteguide.files.swiss import ex_ante, ex_post, site
from wasteguide.files.swiss.basis import Basis
from wasteguide.files.swiss.toml_file import read_settings
from wasteguide.files.tables.sheets import readable
from wasteguide.methods import swiss, validate
from wasteguide.projects import magnitudes
from wasteguide.projects.reductions import AERATION_YEARS, Energy, Project


def read_project(
    path: str | os.PathLike[str],
    *,
    rules: str | None = None,
    progress: Callable[[int], object] | None = None,
) -> Project:
    """Read a project and its log; raise all problems together. ``rules`` beats the file's."""
    top = read_settings(path)
    basis = Basis(top, rules)
    name = top.get("name", str, "a name in quotes", readable(Path(path).stem))
    eligible = site.eligibility(basis)
    gwp = basis.gwp()
    efficiency = basis.take(top, "flare_efficiency", "EB", swiss.published("flare_efficiency"))
    scenario, ox, f, deduction = site.site(basis)
    factor = 0.0
    if "electricity_factor" in top or basis.rules.electricity:
        mix = swiss.published("electricity_factor")
        factor = basis.take(top, "electricity_factor", "Electricity", mix, mix.unit, validate.mass)
    if not basis.rules.electricity:
        factor = 0.0
        basis.notes.append(
            f"The {basis.rules.title} does not count electricity. Eligibility and OX are "
            "determined by the method of 2015."
        )
    forecast, table = ex_ante.forecast(basis, f), top.section("ex_post")
    monitored = ex_post.monitored(basis, table, Path(path).parent, progress)
    energy = Energy({}, {})
    if monitored:
        energy = ex_ante.energy_used(
            basis, table, range(monitored.yearly.index[0], monitored.yearly.index[-1] + 1)
        )
        density = defaults.lookup("density", "CH4", edition="physical")
        basis.keep("Density of CH4", swiss.CH4_DENSITY, "t/Nm3", density.source)
        if basis.aeration:
            basis.keep(
                "Density of CO2", swiss.CO2_DENSITY, "t/Nm3", swiss.published("co2_density").source
            )
    else:
        _ = "electricity_kwh" in table, "fuel_tco2" in table  # known, though not judged yet
    if "ex_ante" not in top and "ex_post" not in top:
        top.refuse("ex_ante", "there is nothing to calculate. Add [ex_ante], [ex_post] or both.")
    if problems := top.unknown() + top.problems:
        raise InputError(*once_for_each_cause(problems))
    if basis.aeration and len(basis.years) > AERATION_YEARS:
        basis.notes.append(
            f"No reduction from aeration is credited after {basis.years[AERATION_YEARS - 1]}: "
            f"Section 5.2.2 allows only the first {AERATION_YEARS} years."
        )
    if monitored:
        basis.warnings += magnitudes.of_log(
            f"{top.file}, ex_post.log", monitored, forecast, basis.years
        )
    return Project(
        name=name,
        rules=basis.version,
        aeration=basis.aeration,
        years=basis.years,
        decision=f"{eligible} {scenario}",
        gwp=gwp,
        flare_efficiency=efficiency,
        ox=ox,
        f=f,
        surface_deduction=deduction,
        electricity_factor=factor,
        forecast=forecast,
        monitored=monitored,
        energy=energy,
        parameters=tuple(basis.parameters),
        notes=tuple(basis.notes),
        warnings=tuple(basis.warnings),
    )
