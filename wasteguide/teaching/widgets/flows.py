"""A flow diagram for an explorer: bands as wide as the amounts that they carry."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import sympy as sp

from wasteguide.teaching.widgets.display import pretty_unit
from wasteguide.teaching.widgets.model import Formula, Sheet
from wasteguide.teaching.widgets.plots import Register


@dataclass
class Flows:
    """One diagram for each of ``sources``, all on one scale.

    A source maps names to its branches. A branch is an amount of zero or more, or a mapping that
    divides it further. A flow that divides is the sum of its branches, so the diagram balances.
    ``colours`` gives a name its place in the palette, from 0 to 7; its branches inherit that.
    """

    sources: Mapping[str, Mapping[str, Any]]
    unit: str
    digits: int = 1
    colours: Mapping[str, int] = field(default_factory=dict)

    def spec(self, add: Register, sheet: Sheet | None) -> dict[str, Any]:
        """The declaration as JSON."""
        ends: dict[str, int] = {}

        def node(label: str, flow: Any, colour: int | None) -> dict[str, Any]:
            colour = self.colours.get(label, colour)
            found = {"label": label, "y": add(Formula(_amount(flow)))}
            if not isinstance(flow, Mapping):
                own = ends.setdefault(label, len(ends))
                return found | {"colour": own if colour is None else colour}
            if not flow:
                raise ValueError(f"The flow '{label}' needs at least one branch.")
            return found | {"branches": [node(*branch, colour) for branch in flow.items()]}

        return {
            "kind": "flows",
            "sources": [node(*source, None) for source in self.sources.items()],
            "unit": pretty_unit(self.unit),
            "digits": self.digits,
        }


def _amount(flow: Any) -> Any:
    return sp.Add(*map(_amount, flow.values())) if isinstance(flow, Mapping) else flow


def positions(nodes: Any, above: str = "") -> dict[str, int]:
    """Each flow's place among the model's outputs, by its path: ``"source: branch: end"``."""
    found = {}
    for node in nodes:
        found[above + node["label"]] = node["y"]
        found |= positions(node.get("branches", ()), f"{above}{node['label']}: ")
    return found
