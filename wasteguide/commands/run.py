"""Run a wasteguide workbook or an IPCC Waste Model, and write tables, workbooks and a report."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from wasteguide.commands import MARKS, add_decimal, add_draws, progress, run_draws
from wasteguide.commands.terminal import warn
from wasteguide.errors import InputError, listed

if TYPE_CHECKING:
    from wasteguide.files.inventories import Loaded
    from wasteguide.inventory import Inventory
    from wasteguide.inventory.review.recalculation import Recalculation

#: The files that every release writes. A later source category adds its own CSV file.
OUTPUTS = ("swds.csv", "biological.csv", "results.xlsx", "report.html")


def add_arguments(parser: ArgumentParser) -> None:
    """Declare the options."""
    add = parser.add_argument
    add(
        "file",
        metavar="FILE",
        type=Path,
        help="a workbook from 'wasteguide new', or a completed model workbook or IPCC Waste Model",
    )
    add(
        "--out",
        metavar="DIR",
        type=Path,
        required=True,
        help="the folder for report.html, results.xlsx, crt.xlsx and the CSV files",
    )
    add(
        "--year",
        type=int,
        metavar="Y",
        help="the year to report (default: the last year with data)",
    )
    add("--compare", metavar="OLD", type=Path, help="an earlier inventory, to explain the changes")
    add_draws(parser, "Monte Carlo draws for the uncertainty (default: %(default)s)", 10_000)
    add_decimal(parser)


def run(arguments: Namespace) -> None:
    """Work everything out first, and only then replace earlier results."""
    from wasteguide.files.inventories import load
    from wasteguide.files.outputs.crt_files import crt_files
    from wasteguide.files.outputs.csv_files import csv_files
    from wasteguide.files.outputs.formula_workbook import results_workbook
    from wasteguide.files.outputs.report import report
    from wasteguide.files.outputs.saving import save_all
    from wasteguide.inventory.review.checks import run_checks
    from wasteguide.inventory.review.recalculation import compare

    paths = [path for path in (arguments.file, arguments.compare) if path]
    loaded, *old = (load(path, decimal=MARKS.get(arguments.decimal)) for path in paths)
    if arguments.year is not None:
        loaded = replace(loaded, inventory=_reporting(loaded.inventory, arguments.year))
    inventory, earlier = loaded.inventory, None
    if old:
        before = old[0].inventory
        if arguments.year in before.results.years:
            before = _reporting(before, arguments.year)
        with progress("Recalculation", "changes") as advance:
            earlier = old[0], compare(before, inventory, advance)
    simulation, checks = run_draws(inventory, arguments), run_checks(inventory)
    files = csv_files(inventory.results, simulation)
    with progress("results.xlsx", "steps") as advance:
        files["results.xlsx"] = results_workbook(inventory, advance)
    files |= crt_files(inventory)
    files["report.html"] = report(loaded, simulation, checks, earlier).encode()
    for path in paths:
        if any(out.exists() and out.samefile(path) for out in map(arguments.out.joinpath, files)):
            raise InputError(
                f"{path}: the results would replace this file. Rename the file, or change --out."
            )
    save_all(arguments.out, files)

    _summarise(loaded, earlier)
    if flagged := [check.name for check in checks if check.findings]:
        print(f"Checks to review: {'; '.join(flagged)}.")
    print(f"Wrote {', '.join(files)} in {arguments.out}. Start with report.html.")
    warn(loaded.all_warnings(checks))
    for other in old:
        warn(other.all_warnings(run_checks(other.inventory)))


def _reporting(inventory: "Inventory", year: int) -> "Inventory":
    try:
        return replace(inventory, reporting_year=year)
    except InputError as error:
        raise InputError(f"--year: {str(error).partition(': ')[2]}") from None


def _summarise(loaded: "Loaded", earlier: "tuple[Loaded, Recalculation] | None") -> None:
    from wasteguide.files.outputs.report import number
    from wasteguide.files.workbook.layout import in_words
    from wasteguide.inventory.categories import CATEGORIES
    from wasteguide.inventory.review.reporting_tables import not_estimated

    inventory = loaded.inventory
    results, year = inventory.results, inventory.year
    print(
        f"{inventory.name}, {year}: {number(results.total['co2e'][year])} Gg CO2e "
        f"({inventory.gwp})."
    )
    if inventory.reporting.starting_point:
        print("This is a starting point, and not the country's inventory.")
    for category in CATEGORIES:
        if (table := results.emissions(category)).to_numpy().any():
            masses = (
                f"{number(table[f'{gas}_emitted'][year])} Gg {gas.upper()}"
                for gas in category.gases
                if table[f"{gas}_emitted"].any()
            )
            verb = "emit" if " and " in category.title else "emits"
            print(f"{category.title} {verb} {listed(masses)}.")
    if missing := not_estimated(inventory):
        print(f"Not estimated (NE), and therefore not in the total: {'; '.join(missing)}.")
    for line in loaded.waste_model.explanations if loaded.waste_model else ():
        print(line)
    if earlier:
        change = earlier[1]
        print(
            f"Change in {change.year} compared with {earlier[0].file}: "
            f"{number(change.table['difference'][change.year])} Gg CO2e"
        )
        causes = change.causes[change.causes["effect"] != 0]
        for cause, effect in zip(causes["input"], causes["effect"], strict=True):
            print(f"  {number(effect):>10}  {in_words(cause)}")
        if rest := len(change.causes) - len(causes):
            print(f"Other changes, with no effect in {change.year}: {rest}. The report lists them.")
    for note in (*loaded.notes, *results.notes):
        print(f"Note: {note}")
