"""Add links to a page's HTML: to the glossary, and to the tables and equations that it mentions."""

import json
import re
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from bs4 import BeautifulSoup, NavigableString, Tag

from wasteguide.teaching.site import citations, glossary
from wasteguide.teaching.site.python_switch import HIDDEN
from wasteguide.teaching.widgets.display import declaration

_UNLINKED = {"a", "h1", "h2", "h3", "h4", "dfn", "code", "pre", "math", "script", "svg", "summary"}
#: The start, the end and the attributes of a link.
_Link = tuple[int, int, dict[str, str]]


def _is_unlinked(node: Tag) -> bool:
    """A widget's text is replaced when its script runs, so links there would be lost."""
    return node.name in _UNLINKED or "wg-mount" in node.get_attribute_list("class")


def _texts(node: Tag, skip: Callable[[Tag], bool]) -> Iterator[NavigableString]:
    for child in list(node.children):
        if type(child) is NavigableString:
            yield child
        elif isinstance(child, Tag) and not (_is_unlinked(child) or skip(child)):
            yield from _texts(child, skip)


def _link(text: NavigableString, links: Iterable[_Link]) -> None:
    parts: list[str | Tag] = []
    done = 0
    for start, end, attributes in links:
        anchor = Tag(name="a", attrs=dict(attributes))
        anchor.string = text[start:end]
        parts += [text[done:start], anchor]
        done = end
    if parts:
        text.replace_with(*parts, text[done:])


def _link_mentions(root: Tag, folder: str) -> None:
    for text in _texts(root, lambda _: False):
        found = citations.mentions(text)
        _link(text, [(a, b, {"class": "wg-cite", "href": folder + to}) for a, b, to in found])


def _link_declared(value: Any, folder: str) -> Any:
    """A widget's declaration, with links in those of its strings that are HTML."""
    if isinstance(value, dict):
        return {key: _link_declared(item, folder) for key, item in value.items()}
    if isinstance(value, list):
        return [_link_declared(item, folder) for item in value]
    is_html = isinstance(value, str) and re.match("<(p|ul|ol|table|div)[ >]", value)
    if is_html and any(citations.mentions(value)):
        _link_mentions(fragment := BeautifulSoup(value, "html.parser"), folder)
        return str(fragment)
    return value


def link_citations(page: Tag, folder: str) -> None:
    """Link the mentions in a page and in its exercises. ``folder`` leads to the reference pages."""
    _link_mentions(page, folder)
    for script in page.find_all("script", type="application/json"):
        script.string = declaration(_link_declared(json.loads(script.string or ""), folder))


def _is_hidden(node: Tag) -> bool:
    return node.name in ("details", "th") or HIDDEN in node.get_attribute_list("class")


def link_terms(page: Tag, folder: str, chapter: int | None) -> None:
    """Link the first use of each term in the text that every reader sees."""
    seen: set[glossary.Term] = set()
    for text in _texts(page, _is_hidden):
        after = text.next_sibling
        subscript = after.get_text() if isinstance(after, Tag) and after.name == "sub" else ""
        links = []
        # DOC with the subscript f is the term DOCf.
        for start, end, term in glossary.uses(text + subscript, chapter):
            if term not in seen and start < len(text):
                seen.add(term)
                attributes = {
                    "class": "wg-term",
                    "href": f"{folder}glossary.html#{term.anchor}",
                    "data-term": term.heading,
                    "data-french": term.french,
                    "data-meaning": term.meaning,
                }
                links.append((start, end, attributes))
        _link(text, links)
        if links and links[-1][1] > len(text) and isinstance(after, Tag):
            after.find_previous_sibling("a").append(after)  # type: ignore[union-attr]
