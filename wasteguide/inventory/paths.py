"""An inventory as a flat list of inputs, and back: for files, and for comparing two of them."""

from collections.abc import Iterator, Mapping
from dataclasses import MISSING, fields, is_dataclass
from typing import Any, get_args, get_origin

from wasteguide.errors import InputError
from wasteguide.inventory.categories.disposal.inputs import Site
from wasteguide.inventory.national import Inventory
from wasteguide.inventory.origins import Path, Problem
from wasteguide.inventory.series import Series

MISSING_VALUE = "this input is missing. Give a value."


def flatten(inventory: Inventory) -> dict[Path, Any]:
    """Every setting, and every input that is given. Values by year become a ``Series``."""
    return dict(_leaves(inventory, ()))


def _leaves(value: Any, path: Path) -> Iterator[tuple[Path, Any]]:
    if is_dataclass(value) and not isinstance(value, Series):
        for field in fields(value):
            item = getattr(value, field.name)
            if field.init and (
                (not path and item is not None)
                or item is not field.default
                and not (isinstance(item, str) and item == field.default)
            ):
                yield from _leaves(item, (*path, field.name))
        if isinstance(value, Site) and value == Site():
            yield (*path, "covered"), False  # or the class would leave no trace
    elif isinstance(value, Mapping) and all(isinstance(key, str) for key in value):
        for key, item in value.items():
            yield from _leaves(item, (*path, key))
    else:
        yield path, Series(value) if hasattr(value, "items") else value


def build(inputs: Mapping[Path, Any]) -> Inventory:
    """The reverse of :func:`flatten`."""
    tree: dict[str, Any] = {}
    for (*branch, leaf), value in inputs.items():
        node = tree
        for key in branch:
            node = node.setdefault(key, {})
        node[leaf] = value
    problems: list[str] = []
    arguments = _arguments(Inventory, tree, (), problems)
    if problems:
        raise InputError(*problems)
    return Inventory(**arguments)


def _arguments(kind: Any, node: dict[str, Any], path: Path, problems: list[str]) -> dict[str, Any]:
    def made(part: Any, inner: dict[str, Any], *keys: str) -> Any:
        return part(**_arguments(part, inner, (*path, *keys), problems))

    arguments = dict(node)
    for field in fields(kind):
        name = field.name
        if name not in node:
            if field.init and field.default is MISSING and field.default_factory is MISSING:
                problems.append(Problem((*path, name), MISSING_VALUE))
                arguments[name] = None
        elif (part := _part(field.type)) and isinstance(node[name], dict):
            if get_origin(field.type) is Mapping:
                arguments[name] = {k: made(part, v, name, k) for k, v in node[name].items()}
            else:
                arguments[name] = made(part, node[name], name)
    return arguments


def _part(annotation: Any) -> Any:
    """The class of inputs in a field's type, such as ``Region`` in ``Mapping[str, Region]``."""
    kinds = (annotation, *get_args(annotation))
    return next((kind for kind in kinds if is_dataclass(kind) and kind is not Series), None)
