"""The Sphinx extension that makes the site work from disk, with no network and no kernel."""

import os
import subprocess
import sys
from pathlib import Path
from typing import Any

from bs4 import BeautifulSoup
from sphinx.application import Sphinx
from sphinx.errors import ExtensionError
from sphinx.util import logging
from sphinx.util.osutil import relative_uri

from wasteguide.teaching.practice import country
from wasteguide.teaching.site import downloads, glossary, links, reference, search
from wasteguide.teaching.site.assets import drop_unused, load_needed, write_assets
from wasteguide.teaching.site.citations import UnknownCitation
from wasteguide.teaching.site.kernels import encrypt_kernels
from wasteguide.teaching.site.python_switch import fold_code, mark_contents
from wasteguide.teaching.site.trimming import empty_icon_script, trim

# The theme's scripts stop if the browser refuses storage, and the menu stops with them. So they get
# a store that keeps nothing. Our own keys still meet the refusal, which the page then reports.
_STAND_IN = """<script>for (const store of ["localStorage", "sessionStorage"]) {
  try { window[store]; } catch (refusal) {
    const use = (key) => { if (key.startsWith("wasteguide")) throw refusal; return null; };
    Object.defineProperty(window, store, {value: {getItem: use, setItem: use, removeItem: use}});
  }
}</script>"""
_logger = logging.getLogger(__name__)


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


def choose_outputs(app: Sphinx, config: Any) -> None:
    """``make test`` displays the stored outputs, because nbval then runs and compares them all."""
    if os.environ.get("WASTEGUIDE_STORED_OUTPUTS"):
        config.nb_execution_mode = "off"


def replace_search(app: Sphinx) -> None:
    """Omit Sphinx's own index and search page."""
    app.builder.search = False  # type: ignore[attr-defined]


def generate_reference(app: Sphinx, docname: str, source: list[str]) -> None:
    """Put the generated parts into a page."""
    source[0] = reference.expand(source[0])


def skip_bare_fields(app: Sphinx, kind: str, name: str, member: Any, *_: Any) -> bool | None:
    """Omit a named tuple's field if it has only the description that Python invents."""
    return str(member.__doc__).startswith("Alias for field number") or None


def link_and_index(
    app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any
) -> None:
    """Give a page's text to the search, and add its links."""
    if tree is None:
        return
    body = BeautifulSoup(context["body"], "html.parser")
    search.remember(app, page, body)
    folder = relative_uri(page, glossary.PAGE).removesuffix(Path(glossary.PAGE).name)
    try:
        links.link_citations(body, folder)
    except UnknownCitation as error:
        _logger.warning(str(error), location=page)
    if str(app.env.doc2path(page)).endswith(".ipynb"):
        number = Path(page).name.partition("-")[0]
        links.link_terms(body, folder, int(number) if number.isdigit() else None)
    context["body"] = str(body)


def survive_blocked_storage(
    app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any
) -> None:
    """Put ``_STAND_IN`` among the meta tags, which alone come before the theme's first script."""
    context["metatags"] = context.get("metatags", "") + _STAND_IN


def write_downloads(app: Sphinx) -> None:
    """Make the files that the pages offer, in another process, while the pages are built."""
    process = subprocess.Popen([sys.executable, "-m", downloads.__name__, app.outdir])

    def wait(*_: Any) -> None:
        if process.wait():
            raise ExtensionError("The downloads could not be made. The cause is printed above.")

    app.connect("build-finished", wait, priority=900)


def setup(app: Sphinx) -> dict[str, bool]:
    """Register the extension."""
    app.setup_extension("wasteguide.teaching.site.maths")
    app.setup_extension("wasteguide.teaching.site.progress")
    templates = str(Path(__file__).parent / "templates")
    app.connect("config-inited", lambda _, config: config.templates_path.insert(0, templates))
    app.connect("config-inited", choose_outputs)
    for step in (write_assets, run_in_parallel, encrypt_kernels, replace_search, write_downloads):
        app.connect("builder-inited", step)
    app.connect("source-read", generate_reference)
    app.connect("autodoc-skip-member", skip_bare_fields)
    app.connect("doctree-read", mark_contents, priority=900)
    app.connect("doctree-resolved", fold_code)
    app.connect("html-collect-pages", search.add_page)
    app.connect("html-page-context", search.load_data)
    for each in (link_and_index, add_country_data, load_needed, survive_blocked_storage):
        app.connect("html-page-context", each)
    app.connect("html-page-context", drop_unused, priority=900)
    for last in (search.write_data, empty_icon_script, trim):
        app.connect("build-finished", last)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
