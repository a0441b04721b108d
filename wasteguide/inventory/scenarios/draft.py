"""An inventory while its later years are changed."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, is_dataclass, replace
from functools import cached_property
from typing import Any, get_args, get_origin

import numpy as np

from wasteguide.errors import InputError, suggest
from wasteguide.inventory.categories.burning.passed_on import as_shares, of_route
from wasteguide.inventory.national import Inventory
from wasteguide.inventory.origins import Path, Problem, label
from wasteguide.inventory.paths import build, flatten
from wasteguide.inventory.series import Series
from wasteguide.methods.validate import Array

#: An input's path, or its name as ``results.origins`` shows it. ``>`` may stand for ``›``.
Name = str | Path
#: If one input of such a group is given, the others lose their defaults.
_ALL_OR_NONE = ("composition", "groups", "by_industry")


@dataclass
class Draft:
    """The inputs as they are now, and ``inventory``, which is what they gave at the last build."""

    inventory: Inventory
    #: The inputs of recovery at sites. They wait here until the waste has been moved.
    waiting: dict[Path, Any] = field(default_factory=dict)
    #: What each measure moves in each year, by its name and the unit.
    moved: dict[tuple[str, str], Array] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @cached_property
    def inputs(self) -> dict[Path, Any]:
        """Every input that is given, by its path."""
        return flatten(self.inventory)

    @property
    def years(self) -> np.ndarray:
        """The inventory's years."""
        return self.inventory.results.years

    def rebuild(self) -> None:
        """Check the inputs, and calculate their results."""
        self.inventory = build(self.inputs)

    def values(self, path: Path, otherwise: float = 0) -> Array:
        """The values that an input took, whether they were given or a default."""
        used = self.inventory.results.used.get(path)
        return used.values if used else np.full(len(self.years), float(otherwise))

    def put(self, path: Path, values: Array, why: str) -> None:
        """Give an input a value for every year. Its source says where both parts came from."""
        by_year = dict(zip(self.years.tolist(), values.tolist(), strict=True))
        used = self.inventory.results.used.get(path)
        source = "; ".join(dict.fromkeys(filter(None, [used.source if used else "", why])))
        self.inputs[path] = Series(by_year, source)

    def record(self, name: str, unit: str, amount: Array) -> None:
        """Add to what a measure moves."""
        self.moved[name, unit] = self.moved.get((name, unit), 0) + amount

    def new_record(self, parent: Path, name: str) -> Path:
        """The path of a record that does not exist yet."""
        taken = {path[: len(parent) + 1] for path in self.inputs}
        while (*parent, name) in taken:
            name += " (scenario)"
        return (*parent, name)


def find(name: Name, inventory: Inventory, *, may_be_new: bool = False) -> Path:
    """The path of an input that can vary by year. With ``may_be_new``, it need not be in use."""
    typed = tuple(re.split(r"\s*[›>]\s*", name.strip())) if isinstance(name, str) else tuple(name)
    given = flatten(inventory)
    known = [path for path in dict.fromkeys([*inventory.results.used, *given]) if _is_yearly(path)]
    for path in (typed, ("regions", *typed)):
        has_record = any(other[:2] == path[:2] for other in given)
        if path in known or (may_be_new and has_record and _is_yearly(path)):
            return path
    shown = " › ".join(typed)
    raise InputError(
        f"There is no input '{shown}' with a number for each year. "
        + suggest(shown, map(label, known))
    )


def _is_yearly(path: Path) -> bool:
    """Whether the classes of inputs have a place for a series at this path."""
    kind: Any = Inventory
    for key in path:
        if get_origin(kind) is Mapping:
            kind = get_args(kind)[1]
            continue
        parts = [k for k in (kind, *get_args(kind)) if is_dataclass(k) and k is not Series]
        kind = next((f.type for part in parts for f in fields(part) if f.name == key), None)
    return get_origin(kind) is not Mapping and Series in get_args(kind)


def given_in_place_of(path: Path, inventory: Inventory) -> dict[Path, Any]:
    """The inputs to give, so that ``path`` can replace its default and nothing else changes.

    ``None`` marks an input to remove.
    """
    results, parent = inventory.results, path[:-1]
    if path not in results.used or not results.used[path].default:
        return {}
    if path[-1] == "per_person" and (*parent, "urban_share") not in results.used:
        return {(*parent, "urban_share"): None}  # only the default rate ignores it
    if parent[-1] not in _ALL_OR_NONE:
        return {}
    if parent[-1] == "groups" and (*parent[:-1], "urban_share") in results.used:
        text = (
            "the urban share determines the size of the income groups. Change the urban share "
            "instead."
        )
        raise InputError(Problem(path, text))
    group = {p[-1]: used.values for p, used in results.used.items() if p[:-1] == parent}
    if parent[-2] == "municipal":  # burning also needs the default share of plastics
        region, model = inventory.regions[path[1]], results.landfills[path[1]]
        shares = as_shares(of_route(region, model, "generated", inventory.edition))
        group = {name: share for name, share in shares.items() if name != "other"}
    years, source = results.years.tolist(), results.used[path].source
    return {
        (*parent, name): Series(
            dict(zip(years, values.tolist(), strict=True)), source, after="constant"
        )
        for name, values in group.items()
    }


def updated(inputs: dict[Path, Any], changes: Mapping[Path, Any]) -> None:
    """Apply what :func:`given_in_place_of` gives."""
    for path, value in changes.items():
        if value is None:
            inputs.pop(path, None)
        else:
            inputs[path] = value


def keep_data_outside(old: Any, new: Series, years: np.ndarray) -> Series:
    """A driver may have to cover the data of its followers before the inventory's first year."""
    if not isinstance(old, Series) or not isinstance(old.values, Mapping):
        return new
    assert isinstance(new.values, Mapping)
    earlier = {year: value for year, value in old.values.items() if year < years[0]}
    return replace(new, values=earlier | dict(new.values), between="linear")


def check_past(old: Inventory, new: Inventory, start: int, fix: str) -> None:
    """Refuse a change that reaches an emission before ``start``."""
    count = start - int(old.results.years[0])

    def differs(first: Any, second: Any) -> bool:
        return not np.allclose(first[:count], second[:count], rtol=1e-9, atol=0)

    if not differs(old.results.total.to_numpy(), new.results.total.to_numpy()):
        return
    paths = [
        path
        for path, used in new.results.used.items()
        if path in old.results.used and differs(used.values, old.results.used[path].values)
    ]
    text = f"the emissions before {start} would change, but a measure cannot change the past. {fix}"
    raise InputError(*(Problem(path, text) for path in paths or [()]))
