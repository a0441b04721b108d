"""The ``wasteguide`` command: choose a subcommand, and turn failures into messages."""

import argparse
import errno
import gc
import os
import sys
from collections.abc import Sequence
from importlib import import_module

import wasteguide
from wasteguide.commands.terminal import make_readable
from wasteguide.errors import InputError

#: Modules of :mod:`wasteguide.commands`.
COMMANDS = [
    "swds",
    "new",
    "run",
    "swiss",
]
MAX_PROBLEMS = 50


def build_parser() -> argparse.ArgumentParser:
    """The parser of the command and all its subcommands."""
    parser = argparse.ArgumentParser(
        prog="wasteguide",
        description=wasteguide.__doc__,
        epilog="For the options of a command: wasteguide COMMAND --help",
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {wasteguide.__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name in COMMANDS:
        module = import_module(f"wasteguide.commands.{name}")
        command = commands.add_parser(
            name,
            help=module.__doc__,
            description=module.__doc__,
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    make_readable()
    try:
        arguments = build_parser().parse_args(argv)
        arguments.run(arguments)
        sys.stdout.flush()
    except InputError as error:
        for problem in error.problems[:MAX_PROBLEMS]:
            print(f"error: {problem}", file=sys.stderr)
        if (more := len(error.problems) - MAX_PROBLEMS) > 0:
            print(
                f"There are {more} more errors. Correct the errors above first, and run the "
                "command again.",
                file=sys.stderr,
            )
        return 1
    except KeyboardInterrupt:
        print("Interrupted.", file=sys.stderr)
        return 130
    except OSError as error:
        if error.filename is None:  # or Python would fail again, flushing the output as it exits
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            if error.errno in (errno.EPIPE, errno.EINVAL):  # a closed pipe; Windows says EINVAL
                return 141
        print(f"error: {error.filename or 'output'}: {error.strerror}.", file=sys.stderr)
        return 1
    return 0


def program() -> int:
    """:func:`main` in a process of its own, where Python need seldom search for unused objects.

    Most objects are those of pandas and sympy, and they live until the process ends.
    """
    gc.set_threshold(50_000)
    status = main()
    gc.freeze()
    return status
