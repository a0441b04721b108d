"""Every released import path that has moved, and the import hook that keeps it working.

To move or split a module, add its old path to ``MODULES``. To rename a function or a class, or to
move it out of a module that stays, add it to ``NAMES``. A module that stays calls
:func:`keep_old_names`. All paths are inside ``wasteguide``.
"""

import sys
from functools import partial
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

#: An old module, and the modules that now hold its names.
MODULES = {
    "defaults.tables": ["defaults.published"],
    "files.cells": ["files.tables.cells"],
    "files.charts": ["files.outputs.charts"],
    "files.doubts": ["files.deposit_warnings"],
    "files.form": ["files.workbook.layout", "inventory.categories.disposal.workbook_rows"],
    "files.form_reader": ["files.workbook.reader"],
    "files.form_writer": ["files.workbook.writer"],
    "files.formulas": ["inventory.formulas", "files.outputs.formula_workbook"],
    "files.grid": ["files.tables.sheets"],
    "files.headers": [
        "files.tables.headers",
        "files.tables.layout",
        "files.tables.headings",
        "files.tables.views",
        "files.tables.shapes",
    ],
    "files.log_rows": ["files.swiss.log_rows"],
    "files.logs": ["files.swiss.log"],
    "files.project": ["files.swiss.project", "files.swiss.basis", "files.swiss.ex_ante"],
    "files.report": ["files.outputs.report"],
    "files.results": ["files.outputs.text"],
    "files.results_workbook": [
        "files.outputs.formula_workbook",
        "inventory.categories.disposal.formulas",
    ],
    "files.saving": ["files.outputs.saving"],
    "files.settings": ["files.swiss.toml_file"],
    "files.statements": ["files.outputs.swiss_text"],
    "files.table": ["files.tables.table"],
    "files.text": ["files.tables.delimited"],
    "files.times": ["files.swiss.times"],
    "files.units": ["files.tables.units"],
    "files.waste_model_cells": ["files.waste_model.labels"],
    "files.waste_model_faults": ["files.waste_model.comparison"],
    "files.waste_model_inputs": ["files.waste_model.inputs"],
    "files.waste_model_inventory": ["files.waste_model.conversion"],
    "files.workbooks": ["files.tables.spreadsheets"],
    "inventory.activity": [
        "inventory.categories.disposal.activity",
        "inventory.categories.disposal.industry",
    ],
    "inventory.carbon": ["inventory.categories.disposal.stored_carbon"],
    "inventory.checks": ["inventory.review.checks"],
    "inventory.deposits": ["inventory.estimate", "inventory.national"],
    "inventory.landfills": ["inventory.categories.disposal.sites"],
    "inventory.parts": [
        "inventory.categories.disposal.inputs",
        "inventory.categories.biological.inputs",
        "inventory.settings",
    ],
    "inventory.recalculation": ["inventory.review.recalculation"],
    "inventory.recovered": ["inventory.categories.disposal.recovery"],
    "inventory.reporting": [
        "inventory.review.reporting_tables",
        "inventory.categories.disposal.tiers",
    ],
    "inventory.tiers": ["inventory.categories.disposal.tiers"],
    "inventory.treated": ["inventory.categories.biological.treatments"],
    "methods.categories": ["methods.waste_types"],
    "projects.statement": ["projects.reductions"],
    "teaching.assessment": ["teaching.practice.assessment"],
    "teaching.assessment.decay": ["teaching.practice.assessment.decay"],
    "teaching.assessment.inventory": ["teaching.practice.assessment.inventory"],
    "teaching.assessment.items": ["teaching.practice.assessment.items"],
    "teaching.assessment.reporting": ["teaching.practice.assessment.reporting"],
    "teaching.calculator": ["teaching.practice.calculator"],
    "teaching.clinic": ["teaching.practice.clinic"],
    "teaching.controls": ["teaching.widgets.controls"],
    "teaching.derivation": ["teaching.widgets.derivation"],
    "teaching.display": ["teaching.widgets.display"],
    "teaching.exercises": ["teaching.widgets.exercises"],
    "teaching.explorer": ["teaching.widgets.explorer"],
    "teaching.figures": ["teaching.widgets.figures"],
    "teaching.flows": ["teaching.widgets.flows"],
    "teaching.formula_sheet": ["teaching.site.formula_sheet"],
    "teaching.glossary": ["teaching.site.glossary"],
    "teaching.model": ["teaching.widgets.model"],
    "teaching.plots": ["teaching.widgets.plots"],
    "teaching.progress": ["teaching.site.progress"],
    "teaching.reference": ["teaching.site.reference"],
    "teaching.sphinx": ["teaching.site.extension"],
    "teaching.tree": ["teaching.widgets.tree"],
    "uncertainty.model": [
        "inventory.categories.disposal.draws",
        "inventory.categories.biological.ranges",
        "inventory.ranges",
    ],
    "uncertainty.ranges": ["inventory.ranges", "inventory.chooser"],
    "inventory.findings": [
        "inventory.review.checks",
        "inventory.thresholds",
        "inventory.categories.disposal.checks",
    ],
}
#: A module and a name in it, and the module and the name that it has now.
NAMES = {
    ("files.form_writer", "OPTIONS"): ("files.tables.spreadsheets", "TEXT_STAYS_TEXT"),
    ("uncertainty.model", "Disposal"): ("inventory.categories.disposal.draws", "SiteDraws"),
    ("uncertainty.simulation", "propagate"): ("uncertainty.propagation", "propagate"),
    ("uncertainty.plan", "DefaultOf"): ("inventory.categories.disposal.ranges", "DefaultOf"),
}
_ROOT = "wasteguide."


def _moved(module: str, name: str) -> Any:
    if (module, name) in NAMES:
        new, name = NAMES[module, name]
        return getattr(import_module(_ROOT + new), name)
    if f"{module}.{name}" in MODULES:
        return import_module(f"{_ROOT}{module}.{name}")
    raise AttributeError(f"module '{_ROOT}{module}' has no attribute '{name}'")


class _OldModule(ModuleType):
    """Gives each name from the module that now holds it."""

    def _holders(self) -> list[ModuleType]:
        return [import_module(_ROOT + new) for new in MODULES[self.__name__.removeprefix(_ROOT)]]

    def __dir__(self) -> list[str]:
        return sorted({name for holder in self._holders() for name in dir(holder)})

    def __getattr__(self, name: str) -> Any:
        if name == "__all__":
            return [name for name in dir(self) if not name.startswith("_")]
        for holder in () if name.startswith("__") else self._holders():
            if hasattr(holder, name):
                return getattr(holder, name)
        return _moved(self.__name__.removeprefix(_ROOT), name)


class _Hook(MetaPathFinder, Loader):
    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        old = name.removeprefix(_ROOT)
        if old == name or old not in MODULES:
            return None
        return ModuleSpec(name, self, is_package=any(key.startswith(f"{old}.") for key in MODULES))

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return _OldModule(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        """A module that was only renamed is the very same module under both names."""
        old = module.__name__.removeprefix(_ROOT)
        if len(MODULES[old]) == 1 and all(old != holder for holder, _ in NAMES):
            sys.modules[module.__name__] = import_module(_ROOT + MODULES[old][0])


def install() -> None:
    """Let Python import the old modules."""
    sys.meta_path.insert(0, _Hook())


def keep_old_names(module: str) -> None:
    """Let a module that stays give the names and the submodules that it has lost."""
    vars(sys.modules[module])["__getattr__"] = partial(_moved, module.removeprefix(_ROOT))
