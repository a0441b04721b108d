"""Estimate methane from solid waste disposal sites, from a table of annual deposits."""

import sys
from argparse import ArgumentParser, Namespace
from dataclasses import replace

from wasteguide.commands import (
    MARKS,
    add_climate,
    add_decimal,
    add_draws,
    add_edition,
    add_format,
    run_draws,
)
from wasteguide.commands.terminal import warn
from wasteguide.defaults import STREAMS
from wasteguide.errors import InputError
from wasteguide.files.tables import cells, units
from wasteguide.methods import decay

_EPILOG = f"""\
TABLE has one row per year and these columns, in Gg unless a header gives another
unit, as in "food (t)":
  year
  waste deposited, under any of
      {" ".join(STREAMS)} inert
  recovered            CH4 recovered (optional)
  mcf, doc, docf, ox   fractions that vary by year (optional)
  population           to check the waste per person (optional)
A total with percentages, years across the top and long format are read too.

A suffix restricts a parameter to one stream: mcf.industrial, k.food. A parameter
that you omit has its IPCC default. The values used are written to standard error.

examples:
  wasteguide swds deposits.csv --climate tropical-dry
  wasteguide swds deposits.xlsx --climate temperate-wet --set mcf=1 --set ox=0.1
  wasteguide swds deposits.csv --climate tropical-wet --until 2050 --format csv
"""


def add_arguments(parser: ArgumentParser) -> None:
    """Declare the options."""
    parser.epilog = _EPILOG
    add = parser.add_argument
    add("table", metavar="TABLE", help="a CSV, TSV, .xlsx, .xls or .ods file")
    add_climate(parser, required=True)
    add(
        "--method",
        choices=decay.METHODS,
        type=str.lower,
        default="2006",
        help="the decay equations (default: 2006)",
    )
    add(
        "--delay-months",
        metavar="N",
        help=f"months before decay starts, 0 to 12 (default: {decay.DEFAULT_DELAY:g}); "
        f"for methods {' and '.join(decay.METHODS_WITH_DELAY)}",
    )
    add_edition(parser)
    add(
        "--set",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="one value of mcf, doc, docf, ox, k or f for all years; may be repeated",
    )
    add("--until", type=int, metavar="YEAR", help="continue to this year, with no further deposits")
    add_draws(parser, "add the 95%% interval of the emission, from N Monte Carlo draws")
    add(
        "--quality",
        choices=("good", "fair", "poor"),
        type=str.lower,
        help=(
            "for --draws: the quality of your waste data, which means ±10%%, ±30%% (default) or a "
            "factor of two (IPCC Table 3.5)"
        ),
    )
    add(
        "--range",
        action="append",
        default=[],
        metavar="NAME=LOW:HIGH",
        help="your own 95%% range for --draws, as multiples of the value: k.food=0.5:2",
    )
    add(
        "--correlation",
        metavar="R",
        help="for --draws: the correlation between the errors of two deposits that are ten years "
        "apart, from 0 to 1 (default: 0.9)",
    )
    add(
        "--measured",
        action="append",
        default=[],
        type=str.lower,
        metavar="NAME",
        help="for --draws: your doc or docf (or doc.food, ...) was measured, so its range is ±10%%",
    )
    add_format(parser)
    add("--sheet", metavar="NAME", help="the sheet to read, if several sheets contain a table")
    add_decimal(parser)
    add(
        "--unit",
        metavar="U",
        help="the unit of the masses for which the file states none, such as t (default: Gg)",
    )


def run(arguments: Namespace) -> None:
    """Write the results to standard output, and what they rest on to standard error."""
    from wasteguide.files.deposits import estimate_file
    from wasteguide.files.outputs import text
    from wasteguide.inventory.national import no_delay

    problems: list[str] = []
    settings = _settings(arguments.set, problems)
    ranges = _ranges(arguments.range, problems)
    correlation = arguments.correlation and _number(
        "--correlation", arguments.correlation, problems
    )
    if arguments.draws is None and (ranges or arguments.quality or arguments.seed is not None):
        problems.append("--seed, --quality and --range require --draws. Add --draws 10000.")
    elif arguments.draws is None and (arguments.correlation or arguments.measured):
        problems.append("--correlation and --measured require --draws. Add --draws 10000.")
    if (
        arguments.unit is not None
        and units.spelling(units.words(arguments.unit)) not in units.MASS.factors
    ):
        raise InputError(
            f"--unit {arguments.unit}: the unit is unknown or unclear. {units.MASS.advice}"
        )
    delay = None
    if arguments.delay_months is not None:
        if arguments.method in decay.METHODS_WITH_DELAY:
            delay = _number("--delay-months", arguments.delay_months, problems)
        else:
            problems.append(no_delay(arguments.method))
    try:
        estimate = estimate_file(
            arguments.table,
            arguments.climate,
            sheet=arguments.sheet,
            decimal=MARKS.get(arguments.decimal),
            unit=arguments.unit,
            settings=settings,
            method=arguments.method,
            delay_months=decay.DEFAULT_DELAY if delay is None else delay,
            until=arguments.until,
            edition=arguments.edition,
        )
    except InputError as error:
        problems += error.problems
    if problems:
        raise InputError(*problems)
    table, basis = estimate.table, text.assumptions(replace(estimate, warnings=()))
    if arguments.draws is not None:
        simulation = run_draws(
            estimate,
            arguments,
            quality=arguments.quality,
            ranges=ranges,
            correlation=correlation,
            measured=arguments.measured,
        )
        table = text.with_interval(table, "ch4_emitted", simulation.level())
        basis += text.ranges(simulation)
    sys.stdout.write(text.FORMATS[arguments.format](table))
    sys.stdout.flush()
    sys.stderr.write(basis)
    warn(estimate.warnings)


def _ranges(pairs: list[str], problems: list[str]) -> dict[str, tuple[float, float]]:
    ranges = {}
    for pair in pairs:
        name, _, ends = pair.partition("=")
        if ends.count(":") != 1:
            problems.append(f"--range {pair}: write NAME=LOW:HIGH, such as --range k.food=0.5:2.")
            continue
        low, high = (_number(f"--range {name}", end, problems) for end in ends.split(":"))
        if low is not None and high is not None:
            ranges[name.strip().lower()] = (low, high)
    return ranges


def _number(option: str, text: str, problems: list[str]) -> float | None:
    # No option is ever in the thousands, so a comma is a decimal comma.
    if found := cells.readings(text.strip()):
        return min(found.values(), key=abs)
    problems.append(f"{option}: {cells.quote(text)} is not a number. Give a number such as 0.5.")
    return None


def _settings(pairs: list[str], problems: list[str]) -> dict[str, float]:
    settings = {}
    for pair in pairs:
        name, equals, text = pair.partition("=")
        name = name.strip().lower()
        if not equals:
            problems.append(f"--set {pair}: write NAME=VALUE, such as --set mcf=0.8.")
        elif name in settings:
            problems.append(f"--set {name} is given twice. Keep one.")
        elif (value := _number(f"--set {name}", text, problems)) is not None:
            settings[name] = value
    return settings
