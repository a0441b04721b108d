"""The subcommands, one module each, listed in :data:`wasteguide.cli.COMMANDS`.

A module has a docstring (its help), ``add_arguments(parser)`` and ``run(arguments)``.
It imports pandas and the like inside ``run``, so that the others do not wait for them.
"""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from wasteguide.defaults import CLIMATES, EDITIONS
from wasteguide.files.tables.cells import MARK_NAMED as MARKS

if TYPE_CHECKING:
    from wasteguide.uncertainty import Simulation

PATIENCE = 1.0  # seconds


def add_format(parser: ArgumentParser) -> None:
    """The option ``--format``."""
    parser.add_argument(
        "--format",
        choices=("table", "csv", "json"),
        type=str.lower,
        default="table",
        help="csv and json keep full precision (default: table)",
    )


def add_draws(parser: ArgumentParser, purpose: str, default: int | None = None) -> None:
    """The options ``--draws`` and ``--seed``."""
    parser.add_argument("--draws", type=int, metavar="N", default=default, help=purpose)
    parser.add_argument(
        "--seed", type=int, metavar="S", help="the seed of the random draws (default: 0)"
    )


@contextmanager
def progress(title: str, unit: str, total: int | None = None) -> Iterator[Callable[[int], object]]:
    """A function that counts work. On a terminal, it shows a bar after a second."""
    if not sys.stderr.isatty():
        yield lambda done: None
        return
    from tqdm import tqdm

    shown = {"file": sys.stderr, "delay": PATIENCE, "leave": False, "unit_scale": True}
    with tqdm(desc=title, total=total, unit=f" {unit}", **shown) as bar:
        yield bar.update


def run_draws(subject: Any, arguments: Namespace, **options: Any) -> "Simulation":
    """Monte Carlo, with a progress bar."""
    from wasteguide.uncertainty import simulate

    with progress("Monte Carlo", "draws", arguments.draws) as advance:
        return simulate(
            subject, arguments.draws, seed=arguments.seed or 0, progress=advance, **options
        )


def add_climate(parser: ArgumentParser, *, required: bool) -> None:
    """The option ``--climate``."""
    parser.add_argument(
        "--climate",
        required=required,
        choices=CLIMATES,
        type=str.lower,
        metavar="ZONE",
        help=f"sets the default k: {', '.join(CLIMATES)}",
    )


def add_edition(parser: ArgumentParser) -> None:
    """The option ``--edition``."""
    parser.add_argument(
        "--edition",
        choices=EDITIONS,
        default=EDITIONS[0],
        help="the defaults of the 2006 Guidelines (default) or of their 2019 Refinement",
    )


def add_decimal(parser: ArgumentParser) -> None:
    """The option ``--decimal``."""
    parser.add_argument(
        "--decimal", choices=MARKS, help="the decimal mark, if the file is ambiguous"
    )
