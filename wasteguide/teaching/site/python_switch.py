"""Mark what a reader sees only while the site's Python switch is on."""

from docutils import nodes
from sphinx.application import Sphinx

#: The class of everything that the switch hides. An author can also give it to a div or a span.
HIDDEN = "wg-python"
#: A section whose heading starts with these words is hidden as a whole.
HEADING = "In Python"


def _is_python(node: nodes.Element) -> bool:
    if isinstance(node, nodes.section):
        return node[0].astext().startswith(HEADING)
    if isinstance(node, nodes.literal_block):
        return node.get("language") == "python"
    # A cell that displays nothing is hidden with its margins.
    return "cell_input" in node["classes"] or ("cell" in node["classes"] and len(node) == 1)


def fold_code(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """In a notebook, mark each cell's input, each block of Python and each section about Python."""
    if str(app.env.doc2path(docname)).endswith(".ipynb"):
        for node in filter(_is_python, doctree.findall(nodes.Element)):
            node["classes"].append(HIDDEN)


def mark_contents(app: Sphinx, doctree: nodes.document) -> None:
    """Mark the entries of hidden sections in a page's list of contents."""
    for entry in app.env.tocs[app.env.docname].findall(nodes.reference):
        if entry.astext().startswith(HEADING):
            entry["classes"].append(HIDDEN)
