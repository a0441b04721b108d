"""Write an inventory workbook: a starting point for a country, or a blank workbook."""

from argparse import ArgumentParser, Namespace
from datetime import date
from pathlib import Path

from wasteguide.commands import add_climate, add_edition
from wasteguide.commands.terminal import warn
from wasteguide.defaults import CLIMATES
from wasteguide.errors import InputError

#: An inventory usually ends two years before it is made.
LAG = 2
_FILL = "Complete the sheet Waste, and then"


def add_arguments(parser: ArgumentParser) -> None:
    """Declare the options."""
    parser.epilog = (
        "examples:\n"
        "  wasteguide new kenya.xlsx --country Kenya --climate tropical-dry\n"
        '  wasteguide new country.xlsx --region "Western Africa" --climate tropical-dry\n'
        "  wasteguide new senegal.xlsx --example senegal"
    )
    add = parser.add_argument
    add("file", metavar="FILE.xlsx", type=Path)
    add(
        "--country",
        metavar="NAME",
        help="an ISO3 code, or a name in English, French or Spanish: the workbook then runs with "
        "no further input",
    )
    add("--region", metavar="R", help="a region of IPCC Table 2.3, or a country, for its defaults")
    add_climate(parser, required=False)
    add_edition(parser)
    add(
        "--example",
        choices=("senegal", "united-states"),
        type=str.lower,
        help="an example country of the book",
    )
    add(
        "--from",
        dest="source",
        metavar="OLD",
        type=Path,
        help="a completed model workbook or IPCC Waste Model to copy",
    )
    add("--force", action="store_true", help="replace the file if it exists")


def run(arguments: Namespace) -> None:
    """Write the workbook, and say what to do next."""
    from dataclasses import replace

    from wasteguide.files.inventories import load
    from wasteguide.files.outputs.saving import save_all
    from wasteguide.files.workbook import layout, writer
    from wasteguide.inventory.examples import EXAMPLES
    from wasteguide.inventory.review.checks import run_checks
    from wasteguide.inventory.starter import starting_inventory

    file, last_year = arguments.file, date.today().year - LAG
    if file.suffix.lower() != ".xlsx":
        raise InputError(f"{file}: the name must end in .xlsx.")
    if file.exists() and not arguments.force:
        raise InputError(
            f"{file}: the file exists. Choose another name, or add --force to replace it."
        )
    _check_start(arguments)
    warnings, todo = [], "Now"
    if arguments.country is not None:
        inventory = starting_inventory(
            arguments.country, arguments.climate, arguments.edition, last_year
        )
        content = writer.of_inventory(inventory)
        print(
            f"{inventory.name}, {inventory.first_year}-{last_year}: a starting point from the UN's "
            "population and the IPCC's defaults. It is not the country's inventory.\n"
            f"The sheet '{layout.TO_DO}' lists what is assumed and what is not estimated."
        )
    elif arguments.source:
        if file.exists() and arguments.source.exists() and file.samefile(arguments.source):
            raise InputError(f"{file}: this is the file to copy from. Choose another name.")
        loaded = load(arguments.source)
        content = writer.of_inventory(loaded.inventory)
        for line in loaded.waste_model.explanations if loaded.waste_model else loaded.notes:
            print(line)
        warnings = loaded.all_warnings(run_checks(loaded.inventory))
    elif arguments.example:
        content = writer.of_inventory(
            replace(EXAMPLES[arguments.example](), edition=arguments.edition)
        )
    elif arguments.region:
        content = writer.of_region(
            arguments.region, arguments.climate, last_year, arguments.edition
        )
        todo = _FILL
    else:
        content, todo = writer.blank(last_year, arguments.edition), _FILL
    save_all(file.parent, {file.name: content})
    print(f"Wrote {file}. {todo} run: wasteguide run {file} --out results")
    warn(warnings)


def _check_start(arguments: Namespace) -> None:
    places = [arguments.country is not None, bool(arguments.region)]
    if arguments.country is not None and not arguments.climate:
        raise InputError(f"--country needs --climate. Choose from: {', '.join(CLIMATES)}.")
    starts = [*places, bool(arguments.example), bool(arguments.source)]
    if any(places) != bool(arguments.climate) or sum(starts) > 1:
        raise InputError(
            "Give --country or --region with --climate, or --example, or --from, or none of them."
        )
