"""Our scripts and styles, in groups. A page loads only the groups that it uses."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from fnmatch import fnmatch
from importlib.resources import files
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

FOLDER = "wasteguide"


@dataclass(frozen=True)
class Group:
    """Files of ``widgets/static``, and a pattern that a page's HTML matches if it needs them."""

    files: str
    needed_by: str


def _view(names: str) -> str:
    return f'"view":"({names})"'


_OVERVIEW = 'class="wg-progress"'
#: In the order of loading. The scripts share one scope, because a page on disk cannot import.
GROUPS = {
    "site": Group("base/dom.js base/views.css site/site.* site/python.* site/print.css", ""),
    "terms": Group("site/terms.*", "wg-term"),
    "storage": Group("base/storage.js", f"{_view('exercise|assessment|calculator')}|{_OVERVIEW}"),
    "charts": Group(
        "base/plot.js views/explorer.js views/flows.js", _view("explorer|calculator|country")
    ),
    "tree": Group("views/tree.js", _view("tree")),
    "exercises": Group(
        "views/exercise.js site/progress.*", f"{_view('exercise|assessment')}|{_OVERVIEW}"
    ),
    "forms": Group("base/form.js views/calculator.css", _view("calculator|country|assessment")),
    "assessment": Group("views/assessment*", _view("assessment")),
    "calculator": Group("views/calculator*.js views/pasted-*.js", _view("calculator")),
    "country": Group("site/country*", _view("country")),
    "formula-sheet": Group("site/formula-sheet.css", 'class="wg-sheet'),
    "field-sheets": Group("site/field-sheets.css", "wg-paper"),
    "search": Group("vendor/minisearch.js search/*", 'id="wg-search"'),
}
# The files of the theme and of other extensions, by a word of their name, and what needs them.
_NEVER = "(?!)"
_OTHERS = {
    "thebe": _NEVER,  # needs a kernel
    "widget-state+json": _NEVER,  # holds a copy of our script for each widget
    "toggle": _NEVER,
    "design": _NEVER,
    "sphinx_highlight": _NEVER,
    "clipboard": 'class="highlight"',
    "copybutton": 'class="highlight"',
    "pygments": 'class="highlight"',
    "mystnb": 'class="cell ',
}
_STATIC = files("wasteguide.teaching.widgets") / "static"


def sources(group: str, suffix: str) -> list[str]:
    """The names of a group's scripts or styles."""
    return [
        f"{folder}/{name}"
        for folder, pattern in (part.split("/") for part in GROUPS[group].files.split())
        for name in sorted(file.name for file in (_STATIC / folder).iterdir())
        if fnmatch(name, pattern) and name.endswith(suffix)
    ]


def bundles(body: str | None = None) -> Iterator[tuple[str, str]]:
    """Each group and suffix that has files: all of them, or those that this HTML needs."""
    for name, group in GROUPS.items():
        if body is None or re.search(group.needed_by, body):
            yield from ((name, suffix) for suffix in (".js", ".css") if sources(name, suffix))


def write_assets(app: Sphinx) -> None:
    """Put our scripts and styles beside the pages."""
    folder = Path(app.outdir) / "_static" / FOLDER
    folder.mkdir(parents=True, exist_ok=True)
    for name, suffix in bundles():
        text = "\n".join((_STATIC / file).read_text("utf-8") for file in sources(name, suffix))
        (folder / f"{name}{suffix}").write_text(text, "utf-8")
    licence = (_STATIC / "vendor/README.md").read_bytes()
    (folder / "search.LICENSE.txt").write_bytes(licence)


def load_needed(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    """Load the groups that a page uses. No script delays the display of the text."""
    for name, suffix in bundles(context.get("body", "")):
        if suffix == ".css":
            app.add_css_file(f"{FOLDER}/{name}.css", priority=900)
        else:  # the tag gives the page's name, whatever the site's address
            attributes: dict[str, Any] = {"data-wg-page": page} if name == "site" else {}
            app.add_js_file(f"{FOLDER}/{name}.js", loading_method="defer", **attributes)


def drop_unused(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    """Omit the scripts and styles of other extensions that a page does not use."""
    body = context.get("body", "")
    unused = [word for word, needed_by in _OTHERS.items() if not re.search(needed_by, body)]

    def used(asset: Any) -> bool:
        description = f"{asset.filename} {asset.attributes}".lower()
        return not any(word in description for word in unused)

    for key in ("script_files", "css_files"):
        context[key][:] = filter(used, context[key])
