"""List what a program may use: ``python tools/public_names.py > tests/data/released-names.txt``.

Run it on a release. Each line is a module, a name, and the parameters of what can be called.
"""

import ast
import inspect
import pkgutil
from collections.abc import Iterator
from importlib import import_module
from typing import Any


def parameters(item: Any) -> list[str]:
    """Each parameter, with ``=`` if it is optional and ``:`` before it if it needs its name."""
    try:
        found = inspect.signature(item).parameters.values()
    except (TypeError, ValueError):
        return []
    marks = {"KEYWORD_ONLY": ":", "VAR_POSITIONAL": "*", "VAR_KEYWORD": "**"}
    return [
        f"{marks.get(p.kind.name, '')}{p.name}{'=' * (p.default is not p.empty)}" for p in found
    ]


def _defined(body: list[ast.stmt]) -> Iterator[tuple[str, ast.stmt]]:
    for node in body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name, node
        elif isinstance(node, ast.Assign | ast.AnnAssign) and node.value:
            for target in getattr(node, "targets", None) or [node.target]:
                yield from ((n.id, node) for n in ast.walk(target) if isinstance(n, ast.Name))


def lines(name: str) -> Iterator[list[str]]:
    """The public names that one module defines or exports."""
    module = import_module(name)
    nodes = dict.fromkeys(getattr(module, "__all__", ()))
    nodes |= dict(_defined(ast.parse(inspect.getsource(module)).body))
    yield [name]
    for key, node in nodes.items():
        if key.startswith("_"):
            continue
        item = getattr(module, key)
        is_code = isinstance(node, ast.FunctionDef | ast.ClassDef)
        yield [name, key, *(parameters(item) if is_code else ())]
        for member, inner in _defined(node.body) if isinstance(node, ast.ClassDef) else ():
            if isinstance(inner, ast.FunctionDef) and not member.startswith("_"):
                yield [name, f"{key}.{member}", *parameters(getattr(item, member))]


if __name__ == "__main__":
    found = pkgutil.walk_packages(import_module("wasteguide").__path__, "wasteguide.")
    for name in ["wasteguide", *(m.name for m in found if not m.name.endswith("__main__"))]:
        for line in lines(name):
            print(*line)
