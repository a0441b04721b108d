"""How an output reaches a notebook and the static site."""

import json
from dataclasses import dataclass
from html import escape
from importlib.resources import files
from typing import Any

import anywidget
import traitlets
from markdown_it import MarkdownIt

_markdown = MarkdownIt("commonmark").enable("table")


def bundle(host: str, suffix: str) -> str:
    """The scripts or styles of the views, and then those of one host: ``site`` or ``jupyter``.

    They are joined into one text, because a page opened from disk cannot import modules.
    """
    static = files(__package__) / "static"
    return "\n".join(
        file.read_text(encoding="utf-8")
        for folder in (static / "base", static / "views", static / host)
        for file in sorted(folder.iterdir(), key=lambda file: file.name)
        if file.name.endswith(suffix)
    )


def to_html(markdown: str) -> str:
    """HTML from Markdown that may be indented, as in a Python string."""
    return _markdown.render("\n".join(line.strip() for line in markdown.splitlines()))


def pretty_unit(unit: str) -> str:
    """A unit with the subscripts of its chemical formulas."""
    for plain, pretty in {
        "CH4": "CH₄",
        "CO2": "CO₂",
        "N2O": "N₂O",
        " O2": " O₂",
        "m3": "m³",
    }.items():
        unit = unit.replace(plain, pretty)
    return unit


def rounded(value: float) -> float:
    """Twelve significant digits, so that a stored output holds no rounding noise."""
    return float(f"{float(value):.12g}") + 0.0


@dataclass(frozen=True, repr=False)
class Output:
    """A cell's output: plain text, which nbval compares, and a richer form for readers."""

    text: str
    mimetype: str
    content: str

    def __repr__(self) -> str:
        return self.text

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        return {"text/plain": self.text, self.mimetype: self.content}


def declaration(spec: Any) -> str:
    """JSON that is safe inside a script element."""
    text = json.dumps(spec, ensure_ascii=False, separators=(",", ":"), allow_nan=False)
    return text.replace("<", "\\u003c")


def mount_point(spec: dict[str, Any], text: str) -> dict[str, str]:
    """The forms of a widget that need no kernel: its text, and HTML in which the site draws it."""
    html = (
        f'<div class="wg-mount tex2jax_ignore mathjax_ignore">'
        f'<script type="application/json">{declaration(spec)}</script>'
        f'<p style="white-space:pre-line">{escape(text)}</p></div>'
    )
    return {"text/plain": text, "text/html": html}


class View(anywidget.AnyWidget):
    """Draws a declaration in Jupyter, with the same script as the site."""

    _esm = bundle("jupyter", ".js")
    _css = bundle("jupyter", ".css")
    spec: Any = traitlets.Dict().tag(sync=True)


class StandaloneView(View):
    """A view that is a cell's whole output. ``text`` stands in where it cannot be drawn."""

    def __init__(self, spec: dict[str, Any], text: str) -> None:
        super().__init__(spec=spec)
        self._text = text

    def __repr__(self) -> str:
        return getattr(self, "_text", "")

    def _repr_mimebundle_(self, **kwargs: Any) -> tuple[dict, dict]:
        data, metadata = super()._repr_mimebundle_(**kwargs) or ({}, {})
        return data | mount_point(self.spec, self._text), metadata
