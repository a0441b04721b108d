"""The explorer: one declaration that is live in Jupyter and on the static site."""

from collections.abc import Mapping, Sequence
from typing import Any

import ipywidgets
import numpy as np
import sympy as sp
import traitlets

from wasteguide.errors import InputError, suggest
from wasteguide.teaching.widgets import model
from wasteguide.teaching.widgets.controls import Choice, Slider, model_inputs
from wasteguide.teaching.widgets.display import View, mount_point
from wasteguide.teaching.widgets.flows import Flows, positions
from wasteguide.teaching.widgets.model import Formula, Sheet
from wasteguide.teaching.widgets.plots import BarRows, Plot, Readout, Verdict


class Explorer(ipywidgets.VBox):
    """Controls, a chart and readouts, all driven by sympy expressions.

    ``let`` names single values, in order, for the other expressions to use. From Python, read
    :attr:`values` and :meth:`results`, and move the controls with :meth:`set` and :meth:`reset`.
    """

    def __init__(
        self,
        title: str,
        *,
        controls: Sequence[Slider | Choice] = (),
        let: Mapping[sp.Symbol, Any] | None = None,
        sheet: Sheet | None = None,
        chart: Plot | BarRows | Flows | None = None,
        readouts: Sequence[Readout | Verdict] = (),
    ) -> None:
        outputs: dict[Formula, int] = {}

        def add(formula: Formula) -> int:
            return outputs.setdefault(formula, len(outputs))

        spec: dict[str, Any] = {
            "view": "explorer",
            "title": title,
            "controls": [control.spec() for control in controls],
            "chart": chart.spec(add, sheet) if chart else None,
            "readouts": [readout.spec(add) for readout in readouts],
        }
        inputs = [symbol for control in controls for symbol in control.symbols]
        spec["model"] = model.generate(inputs, let or {}, sheet, list(outputs))
        self.spec = spec
        self._run = model.load(spec["model"])
        self._controls = {control.name: control for control in controls}
        #: The native ipywidgets controls, by name.
        self.widgets = {control.name: control.widget() for control in controls}
        super().__init__(self._assemble())

    def _assemble(self) -> list[ipywidgets.Widget]:
        view = View(spec=self.spec)
        for control in self.spec["controls"]:
            name, trait = control["name"], f"control_{control['name']}"
            view.add_traits(**{trait: traitlets.Any(control["value"]).tag(sync=True)})
            # Linked in the browser, so the chart follows a slider without waiting for the kernel.
            ipywidgets.jsdlink((self.widgets[name], self._controls[name].trait), (view, trait))
            ipywidgets.dlink((self.widgets[name], self._controls[name].trait), (view, trait))
        if not self.widgets:
            return [view]
        reset = ipywidgets.Button(description="Reset")
        reset.on_click(lambda _: self.reset())
        return [view, *self.widgets.values(), reset]

    def _states(self) -> list[Any]:
        return [getattr(self.widgets[name], c.trait) for name, c in self._controls.items()]

    @property
    def values(self) -> dict[str, Any]:
        """Each slider's number and each choice's text, by name."""
        pairs = zip(self._controls.values(), self._states(), strict=True)
        return {control.name: control.read(state) for control, state in pairs}

    def set(self, **values: Any) -> None:
        """Move controls by name. If one value is refused, none moves."""
        for name in values.keys() - self._controls.keys():
            raise InputError(f"There is no control '{name}'. {suggest(name, self._controls)}")
        states = {name: self._controls[name].checked(value) for name, value in values.items()}
        for name, state in states.items():
            setattr(self.widgets[name], self._controls[name].trait, state)

    def reset(self) -> None:
        """Put every control back where it started."""
        self.set(**{name: control.value for name, control in self._controls.items()})

    def results(self, **values: Any) -> dict[str, Any]:
        """What is drawn, by label: an array for a series, a number for a bar or a readout.

        ``values`` are tried without moving the controls. A part of a bar is ``"row: part"``,
        and a flow is ``"source: branch: end"``.
        """
        before = self.values
        self.set(**values)
        out = self._run(model_inputs(self.spec["controls"], self._states()))
        self.set(**before)
        chart = self.spec["chart"] or {}
        found: dict[str, Any] = {s["label"]: np.array(out[s["y"]]) for s in chart.get("series", ())}
        for row in chart.get("rows", ()):
            for part in row["parts"]:
                found[": ".join(filter(None, [row["label"], part["label"]]))] = out[part["y"]]
        found |= {path: out[y] for path, y in positions(chart.get("sources", ())).items()}
        for readout in self.spec["readouts"]:
            value = out[readout["y"]]
            found[readout["label"]] = readout["texts"][value] if "texts" in readout else value
        return found

    def __repr__(self) -> str:
        units = {readout["label"]: readout.get("unit", "") for readout in self.spec["readouts"]}
        lines = [self.spec["title"]]
        for label, value in self.results().items():
            if isinstance(value, np.ndarray):
                value = (
                    f"from {_short(value[0])} to {_short(value[-1])}, at most {_short(value.max())}"
                )
            elif not isinstance(value, str):
                value = f"{_short(value)} {units.get(label, '')}"
            lines.append(f"{label}: {value}".rstrip())
        return "\n".join(lines)

    def _repr_mimebundle_(self, **kwargs: Any) -> dict[str, Any]:
        return super()._repr_mimebundle_(**kwargs) | mount_point(self.spec, repr(self))


def _short(value: float) -> str:
    return f"{round(value, 9) + 0.0:.5g}"
