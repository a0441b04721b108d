"""The data of the search page: the words of each section, and the words that mean the same.

The browser builds the index with MiniSearch. For the excerpts, it loads the text of only the pages
in the results. The data are scripts, because a page opened from disk may not fetch a file.
"""

import json
import re
import tomllib
import unicodedata
from collections.abc import Iterator
from importlib.resources import files
from itertools import pairwise
from pathlib import Path
from typing import Any

from bs4 import NavigableString, Tag
from sphinx.application import Sphinx
from sphinx.search.en import SearchEnglish

from wasteguide.teaching.site import glossary
from wasteguide.teaching.site.assets import FOLDER
from wasteguide.teaching.site.python_switch import HIDDEN

PAGE, _DATA_FILE = "search", "search-data.js"
_UNSEARCHED = re.findall(
    r"\w+",
    """a an and are as at be by can do does for from has have how i if in into is it my no of on or
    our s should that the their there this to was we what when where which why will with you your
    about after am also any before between did get many me much must need still than they who
    au aux d de des du en et l la le les par pour sur un une""",
)
_NUMBER_CELLS = re.compile(r"(?<=;)( [-–−+\d.,%() ]*;)+")
_PUNCTUATION = ".,:;?!()“”✓"
#: The anchor, the heading and the text of a section.
Section = tuple[str, str, str]
_SILENT = {"script", "style", "svg", "section", "h1", "h2", "h3", "h4", "details", "dd"}
_INLINE = {"a", "span", "strong", "em", "i", "b", "sub", "sup", "code"}


def _formula(math: Tag) -> str:
    """A formula in one line. An exponent follows a caret, and a denominator follows a slash."""
    parts = [_formula(part) if isinstance(part, Tag) else str(part) for part in math.children]
    if sign := {"msup": "^", "mfrac": "/"}.get(math.name):
        return sign.join(part if part.isalnum() else f"({part})" for part in parts)
    return "".join(parts)


def _repeats_symbols(table: Tag) -> bool:
    """Whether this is a chapter's table of symbols. The page of equations has them all."""
    is_symbols = table.name == "table" and table.get_text().lstrip().startswith("Symbol")
    return is_symbols and table.find_parent(class_="cell") is not None


def _words(node: Tag) -> Iterator[str]:
    """A section's own text, as a reader sees it with Python off. Solutions are omitted."""
    for child in node.children:
        if type(child) is NavigableString:
            yield child
        if not isinstance(child, Tag) or child.name in _SILENT:
            continue
        classes = child.get_attribute_list("class")
        if child.name == "math":
            yield "" if child.get("display") else _formula(child)
        elif "wg-mount" in classes:
            spec = json.loads(child.find_all("script")[0].get_text())
            yield f" {spec['title']}. " if spec.get("title") else ""
        elif "sig" in classes:  # of the API, whose names alone are searched
            yield f" {str(child.get('id', '')).rpartition('.')[2]} "
        elif HIDDEN not in classes and not _repeats_symbols(child):
            gap = "" if child.name in _INLINE else " · " if child.name in ("td", "th") else " "
            yield from [*_words(child), gap]


def _text(node: Tag) -> str:
    text = unicodedata.normalize("NFC", " ".join("".join(_words(node)).split()))
    return text.replace(" ·", ";").strip("; ")


def sections(page: Tag) -> list[Section]:
    """The sections of a page. The first is the page's own, and has no anchor."""
    found: list[Section] = []
    for section in page.find_all("section"):
        heading = section.find(re.compile("^h[1-4]$"))
        hidden = HIDDEN in section.get_attribute_list("class")
        if heading and not hidden and not section.find_parent(class_=HIDDEN):
            title = heading.get_text().removesuffix("#").strip()
            found.append((str(section["id"]) if found else "", title, _text(section)))
    return found


def _store(app: Sphinx, page: str) -> Path:
    """Pages are written by several processes, so each page's sections wait in a file."""
    return Path(app.doctreedir) / "search" / f"{page}.json"


def remember(app: Sphinx, name: str, page: Tag) -> None:
    """Keep a page's sections until the build ends. In the glossary, each term is a section."""
    found = sections(page)
    if name == glossary.PAGE:
        found[1:] = [
            (t.anchor, t.heading, f"{t.meaning} French: {t.french}.") for t in glossary.terms()
        ]
    path = _store(app, name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(found), "utf-8")


def _group(term: glossary.Term) -> dict[str, Any]:
    # Several abbreviations, such as AR4 and AR5, are examples of a term. They are not synonyms.
    examples = glossary.parts(term.abbreviation) if "," in term.abbreviation else []
    return {
        "book": [form for form in term.forms if form not in examples],
        "typed": [term.french, *glossary.parts(term.french_abbreviation), *examples],
        "entry": term.anchor,
    }


def synonyms() -> list[dict[str, Any]]:
    """Groups of phrases. A query with a phrase of a group also finds the group's ``book`` words."""
    groups = [_group(term) for term in glossary.terms()]
    text = (files(__package__) / "synonyms.toml").read_text(encoding="utf-8")
    for book, typed in tomllib.loads(text).items():
        groups.append({"book": glossary.parts(book), "typed": typed})
    return groups


def add_page(app: Sphinx) -> Iterator[tuple[str, dict[str, Any], str]]:
    """The search page. Its script fills the element."""
    yield PAGE, {"title": "Search", "body": '<div id="wg-search"></div>'}, "search.html"


def _occurrences(texts: list[str]) -> dict[str, list[int]]:
    """For each word, the texts that contain it, as steps from the previous one. 0 is a repeat."""
    places: dict[str, list[int]] = {}
    for number, text in enumerate(texts):
        for word in (word.strip(_PUNCTUATION) for word in _NUMBER_CELLS.sub("", text).split()):
            word = word if word.isupper() else word.lower()
            if word and word not in _UNSEARCHED:
                places.setdefault(word, []).append(number)
    return {word: [b - a for a, b in pairwise([0, *places[word]])] for word in sorted(places)}


def _script(path: Path, target: str, value: Any, more: str = "") -> None:
    text = json.dumps(value, ensure_ascii=False, separators=(",", ":"))
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"{target} = {text};\n{more}", "utf-8")


def load_data(app: Sphinx, page: str, *_: Any) -> None:
    """Load the words on the search page, before its script."""
    if page == PAGE:
        app.add_js_file(f"{FOLDER}/{_DATA_FILE}", priority=400, loading_method="defer")


def write_data(app: Sphinx, error: Exception | None) -> None:
    """Write the words of all pages with Sphinx's English stemmer, and each page's text apart."""
    if error is not None:
        return
    folder = Path(app.outdir) / "_static" / FOLDER
    pages, texts = [], []
    for name in sorted(app.env.found_docs):
        if _store(app, name).exists():
            found, url = (
                json.loads(_store(app, name).read_bytes()),
                app.builder.get_target_uri(name),
            )
            pages.append({"url": url, "sections": [section[:2] for section in found]})
            texts += (own := [section[2] for section in found])
            _script(folder / "text" / f"{url}.js", f"SEARCH_TEXTS[{json.dumps(url)}]", own)
    data = {
        "pages": pages,
        "words": _occurrences(texts),
        "unsearched": _UNSEARCHED,
        "synonyms": synonyms(),
    }
    _script(folder / _DATA_FILE, "const SEARCH_DATA", data, SearchEnglish.js_stemmer_code)
