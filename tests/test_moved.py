"""Every released name can still be imported, and called as before."""

import pickle
import re
import subprocess
import sys
from functools import reduce
from importlib import import_module
from pathlib import Path

import pytest

from tools.public_names import parameters
from wasteguide import moved

ROOT = Path(__file__).parents[1]
RELEASED: dict[str, list[list[str]]] = {}
for line in (ROOT / "tests/data/released-names.txt").read_text(encoding="utf-8").splitlines():
    module, *rest = line.split()
    RELEASED.setdefault(module, []).extend([rest] * bool(rest))


@pytest.mark.parametrize("module", RELEASED)
def test_each_name_takes_its_released_arguments(module):
    holder = import_module(module)
    for name, *before in RELEASED[module]:
        now = parameters(reduce(getattr, name.split("."), holder)) if before else []
        assert hasattr(holder, name.split(".")[0]), name
        in_order = [p.rstrip("=") for p in before if p[0] not in ":*"]
        assert [p.rstrip("=") for p in now[: len(in_order)]] == in_order, name
        assert {p.strip(":=") for p in before} <= {p.strip(":=") for p in now}, name
        required = [{p.strip(":") for p in found if not p.endswith("=")} for found in (now, before)]
        assert required[0] <= required[1], name


def test_every_way_to_import_works_in_a_new_process():
    program = """
import wasteguide.inventory
assert wasteguide.inventory.parts.Region is wasteguide.inventory.Region
from wasteguide.files import form_writer
from wasteguide.inventory.parts import *
import wasteguide.teaching.assessment.items
assert form_writer.OPTIONS and Treatment and wasteguide.teaching.assessment.items.Item
"""
    subprocess.run([sys.executable, "-W", "error", "-c", program], cwd=ROOT, check=True)


def test_a_stored_object_finds_its_class():
    assert (
        pickle.loads(b"cwasteguide.inventory.parts\nSite\n.")
        is import_module("wasteguide.inventory").Site
    )


def test_an_unknown_name_is_still_an_error():
    with pytest.raises(ImportError):
        exec("from wasteguide.inventory.parts import Nothing")
    with pytest.raises(ImportError):
        exec("from wasteguide.files import nothing")


def test_the_package_and_the_book_use_no_old_path():
    old = "|".join(
        rf"wasteguide\.{name}\b|wasteguide\.{name.replace('.', ' import ', 1)}\b"
        for name in moved.MODULES
    )
    files = [
        *ROOT.glob("wasteguide/**/*.py"),
        *ROOT.glob("book/**/*.ipynb"),
        *ROOT.glob("book/**/*.md"),
    ]
    assert [path.name for path in files if re.search(old, path.read_text(encoding="utf-8"))] == []


def test_computing_an_inventory_loads_neither_sympy_nor_widgets():
    program = """
import sys
from wasteguide.inventory import examples
from wasteguide.inventory.review.checks import run_checks
from wasteguide.uncertainty import simulate
inventory = examples.senegal()
run_checks(inventory), simulate(inventory, 100), inventory.results.total
assert not {"sympy", "ipywidgets"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", program], cwd=ROOT, check=True)
