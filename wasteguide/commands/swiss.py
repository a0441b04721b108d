"""Calculate the emission reductions of a Swiss landfill gas project, expected and measured."""

import sys
from argparse import ArgumentParser, Namespace

from wasteguide.commands import add_format, progress
from wasteguide.commands.terminal import warn
from wasteguide.methods.swiss_rules import RULES


def add_arguments(parser: ArgumentParser) -> None:
    """Declare the options."""
    parser.epilog = "Start from examples/swiss/lean-gas.toml or aeration.toml in the project."
    parser.add_argument("project", metavar="PROJECT.toml", help="the project file")
    parser.add_argument(
        "--rules",
        choices=RULES,
        help="the method of 2015, or the CO2 Ordinance of 2026 (default: as in the file)",
    )
    add_format(parser)


def run(arguments: Namespace) -> None:
    """Write the statement. CSV has no room for its basis, which then goes to standard error."""
    from wasteguide.files.outputs import swiss_text
    from wasteguide.files.swiss.project import read_project
    from wasteguide.projects.reductions import statement

    with progress("Log", "readings") as advance:
        project = read_project(arguments.project, rules=arguments.rules, progress=advance)
    sys.stdout.write(swiss_text.FORMATS[arguments.format](project, statement(project)))
    if arguments.format == "csv":
        sys.stdout.flush()
        sys.stderr.write(swiss_text.basis(project))
    warn(project.warnings)
