"""Plant one mistake at a time with mutmut, and show those that no test notices.

    python tools/mutants.py wasteguide/methods --tests tests/methods

It works on a copy in ``_build/mutants``. mutmut changes only the bodies of functions that have no
decorator, and runs only the tests that call them. So it does not try constants or properties,
and it reports code that runs only on import as "no tests" or as a survivor.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).parents[1]
COPY = ROOT / "_build" / "mutants"
SETTINGS = {
    "source_paths": ["wasteguide"],
    # Most of these change only a message. The second kind drops an argument, or makes it None.
    "disable_mutation_types": ["string", "argument.removal"],
    "also_copy": ["tools", "examples"],
    "pytest_add_cli_args": [
        "--tb=no",
        "--hypothesis-profile=mutants",
        # pytest escapes some ids again on each run in one process, and then cannot find the tests.
        "--override-ini=disable_test_id_escaping_and_forfeit_all_rights_to_community_support=true",
    ],
}


def prepare(paths: list[Path], tests: list[str]) -> None:
    """Copy the package and its tests, and tell mutmut what to change."""
    shutil.rmtree(COPY, ignore_errors=True)
    for folder in ("wasteguide", "tests", "tools", "examples"):
        shutil.copytree(ROOT / folder, COPY / folder, ignore=shutil.ignore_patterns("__pycache__"))
    settings = SETTINGS | {
        "only_mutate": [str(path / "*" if path.is_dir() else path) for path in paths],
        "pytest_add_cli_args_test_selection": tests,
    }
    lines = [(ROOT / "pyproject.toml").read_text("utf-8"), "[tool.mutmut]"]
    lines += [f"{name} = {json.dumps(value)}" for name, value in settings.items()]
    (COPY / "pyproject.toml").write_text("\n".join(lines) + "\n", "utf-8")


def report() -> None:
    """Print each survivor's changed lines, and the count of each outcome."""
    os.chdir(COPY)  # mutmut reads its settings on import
    from mutmut.mutation.diff_apply import get_diff_for_mutant

    command = [sys.executable, "-m", "mutmut", "results", "--all", "true"]
    listed = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    outcomes = dict(line.strip().split(": ") for line in listed.splitlines() if ": " in line)
    for name, outcome in outcomes.items():
        if outcome == "survived":
            changes = get_diff_for_mutant(name).splitlines()[2:]
            print(name, *(line for line in changes if line.startswith(("-", "+"))), sep="\n")
    print(f"{len(outcomes)} mutants:", dict(Counter(outcomes.values())))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("paths", nargs="+", type=Path, help="files or folders of the package")
    parser.add_argument("--tests", nargs="+", required=True, help="the tests that should notice")
    parser.add_argument("--jobs", default="1", help="how many mutants to try at once")
    arguments = parser.parse_args()
    prepare(arguments.paths, arguments.tests)
    run = [sys.executable, "-m", "mutmut", "run", "--max-children", arguments.jobs]
    subprocess.run(run, check=True, cwd=COPY, stdout=sys.stderr)
    report()
