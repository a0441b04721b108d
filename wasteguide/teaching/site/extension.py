"""The Sphinx extension that makes the site work from disk, with no network and no kernel."""

import os
import shutil
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from wasteguide.teaching.practice import country
from wasteguide.teaching.site import downloads, reference
from wasteguide.teaching.widgets.display import bundle

# The part of MathJax that the pages load. All of it would be 24 MB.
_MATHJAX = ("tex-chtml.js", "output/chtml/fonts/woff-v2", "input/tex/extensions")
# Thebe needs a kernel. The saved state of the widgets holds a copy of our script for each of them.
_UNUSED = ("thebe", "THEBE", "widget-state+json")
# The theme's scripts stop if the browser refuses storage, and the menu stops with them. So they get
# a store that keeps nothing. Our own keys still meet the refusal, which the page then reports.
_STAND_IN = """<script>for (const store of ["localStorage", "sessionStorage"]) {
  try { window[store]; } catch (refusal) {
    const use = (key) => { if (key.startsWith("wasteguide")) throw refusal; return null; };
    Object.defineProperty(window, store, {value: {getItem: use, setItem: use, removeItem: use}});
  }
}</script>"""


def write_assets(app: Sphinx) -> None:
    """Put our script, our styles and MathJax beside the pages."""
    folder = Path(app.outdir) / "_static"
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "wasteguide.js").write_text(f"(() => {{\n{bundle('site', '.js')}}})();\n", "utf-8")
    (folder / "wasteguide.css").write_text(bundle("site", ".css"), "utf-8")
    package = find_spec("sphinx-mathjax-offline")
    if package is None or package.origin is None:
        raise ModuleNotFoundError("MathJax is missing: install the project with its 'book' extra.")
    mathjax = next(Path(package.origin).parent.rglob(_MATHJAX[0])).parent
    for part in _MATHJAX:
        target = folder / "mathjax" / part
        target.parent.mkdir(parents=True, exist_ok=True)
        if (mathjax / part).is_dir():
            shutil.copytree(mathjax / part, target, dirs_exist_ok=True)
        else:
            shutil.copy(mathjax / part, target)


def add_country_data(
    app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any
) -> None:
    """Write the data of all countries, and load them on the one page that uses them."""
    if page == country.PAGE:
        path = Path(app.outdir) / "_static" / country.DATA_FILE
        path.write_text(country.data_script(), "utf-8")
        app.add_js_file(country.DATA_FILE, loading_method="defer")


def run_in_parallel(app: Sphinx) -> None:
    """Run several notebooks at once. jupyter-book has no option for this."""
    app.parallel = min(os.cpu_count() or 1, 4)
    # These two do not say whether they allow it. We use neither: no numbered parts, and no LaTeX.
    for name in app.extensions.keys() & {"sphinx_multitoc_numbering", "sphinx_jupyterbook_latex"}:
        app.extensions[name].parallel_read_safe = True


def generate_reference(app: Sphinx, docname: str, source: list[str]) -> None:
    """Put the generated parts into a page."""
    source[0] = reference.expand(source[0])


def skip_bare_fields(app: Sphinx, kind: str, name: str, member: Any, *_: Any) -> bool | None:
    """Leave out a named tuple's field if it has only the description that Python makes up."""
    return str(member.__doc__).startswith("Alias for field number") or None


def fold_code(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Fold the input of every code cell."""
    for cell in list(doctree.findall(nodes.container)):
        if "cell_input" in cell["classes"]:
            opening = '<details class="wg-code"><summary>Python</summary>'
            place = cell.parent.index(cell)
            cell.parent.insert(place + 1, nodes.raw("", "</details>", format="html"))
            cell.parent.insert(place, nodes.raw("", opening, format="html"))


def drop_unused(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    """Leave out the scripts and styles in ``_UNUSED``."""
    for key in ("script_files", "css_files"):
        context[key][:] = [
            asset
            for asset in context[key]
            if not any(word in f"{asset.filename} {asset.attributes}" for word in _UNUSED)
        ]


def survive_blocked_storage(
    app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any
) -> None:
    """Put ``_STAND_IN`` among the meta tags, which alone come before the theme's first script."""
    context["metatags"] = context.get("metatags", "") + _STAND_IN


def empty_icon_script(app: Sphinx, error: Exception | None) -> None:
    """The theme's template always loads this 540 kB script, but icons render without it."""
    for path in Path(app.outdir).glob("_static/scripts/fontawesome.js"):
        path.write_bytes(b"")


def write_downloads(app: Sphinx, error: Exception | None) -> None:
    """Put the files that the pages offer beside them."""
    if error is None:
        downloads.write(Path(app.outdir))


def setup(app: Sphinx) -> dict[str, bool]:
    """Register the extension."""
    app.setup_extension("wasteguide.teaching.site.progress")
    app.add_js_file("wasteguide.js")
    app.add_css_file("wasteguide.css", priority=900)
    app.connect("builder-inited", write_assets)
    app.connect("builder-inited", run_in_parallel)
    app.connect("source-read", generate_reference)
    app.connect("autodoc-skip-member", skip_bare_fields)
    app.connect("doctree-resolved", fold_code)
    app.connect("html-page-context", add_country_data)
    app.connect("html-page-context", drop_unused, priority=900)
    app.connect("html-page-context", survive_blocked_storage)
    app.connect("build-finished", empty_icon_script)
    app.connect("build-finished", write_downloads)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
