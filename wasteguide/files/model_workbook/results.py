"""The sheet Results, by year and gas. While an input has an error, it shows no number."""

from dataclasses import dataclass

from wasteguide.files.model_inputs.input import TOTAL
from wasteguide.files.model_inputs.settings import key_of
from wasteguide.files.model_workbook.formulas import added, call, eq, first, sentence, text
from wasteguide.files.model_workbook.sector import Sector
from wasteguide.files.model_workbook.treatment import gases_of_treatment
from wasteguide.files.model_workbook.years import Column, YearSheet
from wasteguide.inventory.categories import CATEGORIES

WITHHELD = text("see Checks")
CO2E = "Gg CO2e"
GASES = ("co2", "ch4", "n2o")
#: The name of what is estimated, for titles.
PLACE = 'IF(chosen_other_name="",chosen_country,chosen_other_name)'
HEADLINE = sentence(
    f"{{{PLACE}}}. " + "Climate: {chosen_climate}. Edition: {chosen_edition}. GWP: {chosen_gwp}."
)


@dataclass(frozen=True)
class Results:
    """The columns. Each holds a number, a notation key, or the text that withholds it."""

    total: Column
    categories: dict[str, Column]  #: in CO2e, by code
    gases: dict[str, Column]  #: in CO2e
    parts: dict[tuple[str, str], Column]  #: in Gg of the gas, as ``Sector.emissions``
    methane: dict[str, Column]  #: of disposal
    streams: dict[str, Column]  #: the methane that each generates
    scenario: Column


def unless_error(formula: object) -> str:
    """A result, which is withheld while an input has an error."""
    return f"IF(errors>0,{WITHHELD},{formula})"


def unless_scenario_error(formula: object) -> str:
    """A result of the scenario, which a mistake in its measures withholds too."""
    return f"IF(errors+scenario_errors>0,{WITHHELD},{formula})"


def in_co2e(gas: str, mass: object) -> str:
    """One gas as CO2 equivalent, in the set that is chosen."""
    masses = {"co2_emitted": 0, "ch4_emitted": 0, "n2o_emitted": 0, f"{gas}_emitted": mass}
    return eq("CRT9", ch4_gwp="gwp_ch4", n2o_gwp="gwp_n2o", **masses)


def write(sector: Sector) -> Results:
    """The totals come first, so their columns are made before those that they add up."""
    book, emissions = sector.inputs.book, sector.emissions()
    page = YearSheet(sheet := book[TOTAL[0]], "Results")
    sheet.formula(
        "B2", f"{HEADLINE}&{text(' NE: not estimated. Later years are a projection.')}", "note"
    )
    book.define("years", Column(sheet, "A").all)
    total = page.column("All gases", TOTAL[1], CO2E, "Sum")
    categories = {
        c.code: page.column("All gases", f"{c.code} {c.title}", CO2E, "CRT9") for c in CATEGORIES
    }
    gases = {gas: page.column("All categories", gas.upper(), CO2E, "CRT9") for gas in GASES}
    parts = {}
    for (code, gas), (columns, is_estimated) in emissions.items():
        parts[code, gas] = page.column(
            "Emissions by gas", f"{code} {gas.upper()}", f"Gg {gas.upper()}", "Sum"
        )
        mass = added(columns)
        if is_estimated:
            own = f"chosen_{key_of(code)}"
            has_key = code != "5.D.1"  # it always has an estimate of its methane
            mass = first([(is_estimated, mass), *[(f'{own}<>""', own)] * has_key], '"NE"')
        parts[code, gas].fill(unless_error(mass))

    for category in CATEGORIES:
        own_parts = {key: column for key, column in parts.items() if key[0][:3] == category.code}
        _add_up(categories[category.code], own_parts)
        book.define(f"{category.name}_co2e", categories[category.code].all)
    for gas, column in gases.items():
        _add_up(column, {key: part for key, part in parts.items() if key[1] == gas})
    total.fill(unless_error(call("SUM", categories.values())), "box total bold")
    book.define("total_co2e", total.all)
    book.define("swds_ch4_emitted", parts["5.A", "ch4"].all)
    for (code, gas), column in parts.items():
        book.define(f"{gas}_emitted_{code.replace('.', '').lower()}", column.all)

    def of_sites(group: str, title: str, column: Column, unit: str = "Gg CH4") -> Column:
        return page.add(f"5.A {group}", title, unit, "Sheet 5.A", unless_error(column))

    sites, kinds = sector.sites, ("generated", "recovered", "oxidised")
    of_sites("Disposal sites", "Waste deposited", sites.totals["deposited"], "Gg")
    methane = {n: of_sites("Disposal sites", f"CH4 {n}", sites.totals[n]) for n in kinds}
    streams = {n: of_sites("CH4 generated", c.title, c) for n, c in sites.by_stream.items()}
    scenario = _scenario(sector, page, total)
    page.finish(is_calculation=False)
    return Results(total, categories, gases, parts, methane, streams, scenario)


def _add_up(column: Column, parts: dict[tuple[str, str], Column]) -> None:
    """The CO2 equivalent of some parts. With no number, it is the text that they share, or NE."""
    by_gas = {gas: [part for (_, of), part in parts.items() if of == gas] for gas in GASES}
    co2e = added(in_co2e(gas, call("SUM", cells)) for gas, cells in by_gas.items() if cells)
    one, *others = parts.values()
    is_same = call("AND", (f"{one}={other}" for other in others))
    shared = f'IF({is_same},{one},"NE")' if others else one
    column.fill(f"IF({call('COUNT', parts.values())}>0,{co2e},{shared})", "box total")


def _scenario(sector: Sector, page: YearSheet, total: Column) -> Column:
    inputs, totals = sector.inputs, sector.scenario.totals
    factors = (inputs.test(f"{gas}_composting", "default") for gas in GASES[1:])
    composting = gases_of_treatment(totals["composted"], *factors)
    changes = {
        "Change in 5.A": in_co2e("ch4", f"{totals['emitted']}-{sector.sites.totals['emitted']}"),
        "Change in 5.B": added(in_co2e(gas, mass) for gas, (_, mass) in composting.items()),
    }
    columns = [page.column("Scenario", title, CO2E, "CRT9") for title in changes]
    for column, change in zip(columns, changes.values(), strict=True):
        column.fill(unless_scenario_error(change), "box total")
    scenario = page.column("Scenario", "Total with the measures", CO2E, "Sum")
    scenario.fill(unless_scenario_error(added([total, *columns])), "box total bold")
    inputs.book.define("scenario_co2e", scenario.all)
    return scenario
