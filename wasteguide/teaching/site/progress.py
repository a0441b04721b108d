"""The Sphinx extension that tells the browser which pages have which exercises.

The list is a script, because a page opened from disk may not fetch a file.
"""

import json
import re
from collections import Counter
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util import logging

_SCRIPT = "wasteguide/pages-data.js"
_DECLARATION = re.compile(r'class="wg-mount[^>]*><script type="application/json">(.*?)</script>')
_logger = logging.getLogger(__name__)


def describe(app: Sphinx, name: str) -> dict[str, Any]:
    """A page's address, its exercises in order, and whether it holds the assessment."""
    specs = [
        json.loads(declaration)
        for raw in app.env.get_doctree(name).findall(nodes.raw)
        for declaration in _DECLARATION.findall(raw.astext())
    ]
    exercises = [spec["id"] for spec in specs if spec["view"] == "exercise"]
    for repeated in (key for key, count in Counter(exercises).items() if count > 1):
        _logger.warning(
            f"Two exercises are both '{repeated}', so solving one would mark both. Retitle one.",
            location=name,
        )
    return {
        "name": name,
        "title": app.env.titles[name].astext(),
        "url": app.builder.get_target_uri(name),
        "exercises": exercises,
        "assessment": any(spec["view"] == "assessment" for spec in specs),
    }


def write_list(app: Sphinx, env: BuildEnvironment) -> None:
    """List the parts of the book, each with those of its pages that have something to answer."""
    if app.builder.format != "html":
        return
    parts = []
    for tree in env.get_doctree(app.config.root_doc).findall(addnodes.toctree):
        pages = [describe(app, name) for name in tree["includefiles"]]
        if pages := [page for page in pages if page["exercises"] or page["assessment"]]:
            parts.append({"title": tree.get("caption") or "", "pages": pages})
    path = Path(app.outdir) / "_static" / _SCRIPT
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"window.WASTEGUIDE_PARTS = {json.dumps(parts)};\n", "utf-8")


def load_list(app: Sphinx, page: str, *_: Any) -> None:
    """Load the list in the page that displays the reader's progress."""
    if page == app.config.root_doc:
        app.add_js_file(_SCRIPT, loading_method="defer")


def setup(app: Sphinx) -> dict[str, bool]:
    """Register the extension."""
    app.connect("env-updated", write_list)
    app.connect("html-page-context", load_list)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
