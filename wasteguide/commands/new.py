"""Write an inventory workbook to fill in."""

from argparse import ArgumentParser, Namespace
from datetime import date
from pathlib import Path

from wasteguide.commands import add_climate, add_edition
from wasteguide.commands.terminal import warn
from wasteguide.errors import InputError

#: An inventory usually ends two years before it is made.
LAG = 2


def add_arguments(parser: ArgumentParser) -> None:
    """Declare the options."""
    parser.epilog = (
        "examples:\n"
        '  wasteguide new country.xlsx --region "Western Africa" --climate tropical-dry\n'
        "  wasteguide new senegal.xlsx --example senegal"
    )
    add = parser.add_argument
    add("file", metavar="FILE.xlsx", type=Path)
    add("--region", metavar="R", help="a region of Table 2.3, or a country, for its defaults")
    add_climate(parser, required=False)
    add_edition(parser)
    add(
        "--example",
        choices=("senegal", "united-states"),
        type=str.lower,
        help="a running example of the book",
    )
    add("--from", dest="source", metavar="OLD", type=Path, help="a filled Waste Model to copy")
    add("--force", action="store_true", help="replace the file if it exists")


def run(arguments: Namespace) -> None:
    """Write the workbook, and say what to do next."""
    from dataclasses import replace

    from wasteguide.files.inventories import load
    from wasteguide.files.outputs.saving import save_all
    from wasteguide.files.workbook import writer
    from wasteguide.inventory.examples import EXAMPLES
    from wasteguide.inventory.review.checks import run_checks

    file, last_year = arguments.file, date.today().year - LAG
    if file.suffix.lower() != ".xlsx":
        raise InputError(f"{file}: the name must end in .xlsx.")
    if file.exists() and not arguments.force:
        raise InputError(
            f"{file}: the file exists. Choose another name, or add --force to replace it."
        )
    starts = [start for start in (arguments.region, arguments.example, arguments.source) if start]
    if bool(arguments.region) != bool(arguments.climate) or len(starts) > 1:
        raise InputError("Give --region with --climate, or --example, or --from, or none of them.")
    warnings = []
    if arguments.source:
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
    else:
        content = writer.blank(last_year, arguments.edition)
    save_all(file.parent, {file.name: content})
    todo = "Now" if arguments.example or arguments.source else "Fill in the sheet Waste, and then"
    print(f"Wrote {file}. {todo} run: wasteguide run {file} --out results")
    warn(warnings)
