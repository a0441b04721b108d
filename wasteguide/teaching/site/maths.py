"""The Sphinx extension that typesets mathematics as MathML, when the book is built.

Browsers draw MathML with no script, and screen readers speak it.
"""

import re
from functools import cache, partial
from html import unescape
from xml.etree import ElementTree

from docutils import nodes
from math_core import LatexError, LatexToMathML
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.writers.html5 import HTML5Translator

_TALL, _BRACKETS = {"mfrac", "msqrt", "mtable", "munder", "munderover"}, set("()[]|")
_HTML_ENTITY = re.compile(r"&(?!amp;|lt;|gt;|quot;)\w+;")  # one that XML does not define
_logger = logging.getLogger(__name__)


@cache
def _converter() -> LatexToMathML:
    return LatexToMathML(fancy_error=False)


def mathml(latex: str, *, block: bool = False) -> str:
    """A formula as MathML. An unknown command raises ``LatexError``."""
    latex = re.sub(r"(?<=\\\\)\[[\d.]+(pt|em|ex)\]", "", latex)  # or it prints the space of a row
    markup = _converter().convert_with_local_state(latex, displaystyle=block)
    root = ElementTree.fromstring(_HTML_ENTITY.sub(lambda found: unescape(found[0]), markup))
    # Chromium gives a bracket that can stretch the width of its largest form.
    for row in root.iter("mrow"):
        if not any(node.tag in _TALL for node in row.iter()):
            for sign in (node for node in row if node.tag == "mo" and node.text in _BRACKETS):
                sign.set("stretchy", "false")
    return ElementTree.tostring(root, "unicode", method="html")


def _visit(writer: HTML5Translator, node: nodes.Element, *, block: bool) -> None:
    tag = "div" if block else "span"
    try:
        formula = mathml(node.astext(), block=block)
    except LatexError as error:
        _logger.warning(f"Cannot typeset '{node.astext()}': {error}", location=node)
        formula = writer.encode(node.astext())
    writer.body += [writer.starttag(node, tag, "", CLASS="math notranslate"), formula, f"</{tag}>"]
    raise nodes.SkipNode


def setup(app: Sphinx) -> dict[str, bool]:
    """Register the renderer, which ``html_math_renderer`` names."""
    inline, block = (partial(_visit, block=block) for block in (False, True))
    app.add_html_math_renderer("mathml", (inline, None), (block, None))
    return {"parallel_read_safe": True, "parallel_write_safe": True}
