"""The cells of an IPCC Waste Model workbook as inputs of an inventory, and the way back."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from wasteguide.defaults import Default
from wasteguide.errors import InputError
from wasteguide.files.tables.cells import scale
from wasteguide.files.waste_model.cell_warnings import samples
from wasteguide.files.waste_model.inputs import Inputs
from wasteguide.files.waste_model.labels import Entry
from wasteguide.inventory.origins import SAMPLE, LikelyMistake, Path, Problem, label
from wasteguide.inventory.series import Series, spans
from wasteguide.methods.validate import Array


def same(a: Array | float, b: Array | float) -> np.ndarray:
    """Where two values agree, but for the rounding of a spreadsheet."""
    return np.isclose(a, b, rtol=1e-12, atol=1e-12)


class Cells:
    """Makes series of entries, and records the cells of each input."""

    def __init__(self, inputs: Inputs) -> None:
        self.inputs = inputs
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self.cells: dict[Path, Entry] = {}
        self.zeros: list[str] = []
        years = np.array(inputs.years)
        self._samples = {
            entry: spans(years[left])
            for entries, left in samples(inputs).values()
            for entry in entries
        }
        self._only_samples = {
            entry
            for entries, left in samples(inputs).values()
            for entry in entries
            if not entry.values[~left].any()
        }

    def source(self, entry: Entry) -> str:
        """Where an entry's values come from."""
        if entry in self._only_samples:
            return f"{SAMPLE}, {entry.cells}"
        return entry.source + (
            f"; sample values in {self._samples[entry]}" if entry in self._samples else ""
        )

    def take(
        self,
        path: Path,
        entry: Entry,
        default: Callable[..., Default] | None = None,
        factor: float = 1,
    ) -> Any:
        """The entry as a series, or None if it is the default and has no remark."""
        self.cells[path] = entry
        if empty := self.inputs.blanks.get(entry):
            self.zeros.append(f"{entry.cells} ({spans(empty)})")
        values = [scale(value, factor) for value in entry.values]
        if default and not entry.remark:
            with suppress(InputError):  # the tables have gaps
                if same(np.array(values), default(edition=self.inputs.edition).value).all():
                    return None
        if len(set(values)) == 1:
            return Series(values[0], self.source(entry))
        return Series(dict(zip(self.inputs.years, values, strict=True)), self.source(entry))

    def locate(self, problem: str) -> str:
        """A message of the inventory, at the cells that it comes from."""
        file = self.inputs.ox.sheet.file
        if not isinstance(problem, Problem):
            return f"{file}: {problem}"
        path = problem.path[2:]
        if problem.path == ("delay_months",):
            return f"{file}, {self.inputs.parameters['delay'].cells}: {problem.text}"
        under = [entry for at, entry in self.cells.items() if path and at[: len(path)] == path]
        name = f"{label(path)}: " if isinstance(problem, LikelyMistake) and path else ""
        if not under:
            return f"{file}: {problem}"
        if len({entry.cells for entry in under}) == 1:
            return f"{file}, {under[0].cells}: {name}{problem.text}"
        return f"{file}, sheet '{under[0].sheet.name}': {name}{problem.text}"
