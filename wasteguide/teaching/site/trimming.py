"""Reduce the theme's styles and the fonts to what the built pages use."""

import re
import string
import unicodedata
from collections.abc import Iterable
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import tinycss2
from fontTools import subset
from sphinx.application import Sphinx

from wasteguide.teaching.site.assets import FOLDER

_STYLES = "styles/pydata-sphinx-theme.css"
_ICONS = "vendor/fontawesome/webfonts/fa-solid-900.woff2"
_COMPOSED = {"bs-tooltip-auto"}  # classes whose names a script composes


def _installed(package: str) -> Path:
    found = find_spec(package)
    if found is None or found.origin is None:
        raise ModuleNotFoundError(f"{package} is missing: install the project's 'book' extra.")
    return Path(found.origin).parent


def _can_match(selector: list[Any], words: set[str]) -> bool:
    """Whether each class that a selector requires is in ``words``. Brackets are not examined."""
    pairs = zip(selector, selector[1:], strict=False)
    return all(name.value in words for dot, name in pairs if dot == "." and name.type == "ident")


def used_rules(css: Any, words: set[str]) -> str:
    """The styles without the selectors that require a class which is not among ``words``."""
    kept = []
    for rule in tinycss2.parse_stylesheet(css, skip_whitespace=True):
        if rule.type == "qualified-rule":
            selectors: list[list[Any]] = [[]]
            for token in rule.prelude:
                selectors.append([]) if token == "," else selectors[-1].append(token)
            if used := [tinycss2.serialize(s) for s in selectors if _can_match(s, words)]:
                kept.append(f"{','.join(used)}{{{tinycss2.serialize(rule.content)}}}")
        elif rule.type == "at-rule" and rule.lower_at_keyword in ("media", "supports"):
            if inner := used_rules(rule.content, words):
                kept.append(f"@{rule.at_keyword}{tinycss2.serialize(rule.prelude)}{{{inner}}}")
        else:  # also the comments, which contain the licences
            kept.append(rule.serialize())
    return "".join(kept)


def _write_font(source: Path, target: Path, characters: Iterable[str]) -> None:
    # All names remain, because they contain the font's copyright and licence.
    options = subset.Options(
        flavor="woff2", hinting=False, name_IDs=["*"], layout_features=["ssty"]
    )
    font = subset.load_font(source, options)
    subsetter = subset.Subsetter(options)
    subsetter.populate(text="".join(characters))
    subsetter.subset(font)
    subset.save_font(font, target, options)


def maths_characters(html: str) -> set[str]:
    """The characters that a page's MathML needs. A browser draws a single letter in italics."""
    formulas = "".join(re.findall(r"<math\b.*?</math>", html, re.DOTALL))
    found = set(re.sub(r"<[^>]*>", "", formulas)) | set(string.punctuation) | {"√", " "}
    letters = set(re.findall(r"<mi>(.)</mi>", formulas))
    italics = ["ℎ", *map(chr, [*range(0x1D434, 0x1D468), *range(0x1D6E2, 0x1D71C)])]
    plain = {unicodedata.normalize("NFKC", letter) for letter in letters}
    return found | {each for each in italics if unicodedata.normalize("NFKC", each) in plain}


def trim(app: Sphinx, error: Exception | None) -> None:
    """Replace the theme's styles and icons by their used parts, and write the font of the maths."""
    if error is not None:
        return
    site = Path(app.outdir)
    static = site / "_static"
    theme = _installed("pydata_sphinx_theme") / "theme/pydata_sphinx_theme/static"
    html = "".join(path.read_text("utf-8") for path in site.rglob("*.html"))
    scripts = [*static.glob("*.js"), *static.glob("scripts/*.js"), *static.glob(f"{FOLDER}/*.js")]
    code = [path.read_text("utf-8") for path in scripts if not path.name.endswith("-data.js")]
    classes = re.findall(r'class=\\?"([^"]*)', html)
    words = set(re.findall(r"[\w-]+", " ".join([*classes, *code]))) | _COMPOSED
    css = used_rules((theme / _STYLES).read_text("utf-8"), words)
    (static / _STYLES).write_text(css, "utf-8")
    # tinycss2 writes an escape in a string as its character. The icons are in the private area.
    _write_font(theme / _ICONS, static / _ICONS, re.findall("[\ue000-\uf8ff]", css))
    stix = _installed("ziamath") / "fonts/STIXTwoMath-Regular.ttf"
    _write_font(stix, static / FOLDER / "maths.woff2", maths_characters(html))


def empty_icon_script(app: Sphinx, error: Exception | None) -> None:
    """The theme's template always loads this 540 kB script, but icons render without it."""
    for path in Path(app.outdir).glob("_static/scripts/fontawesome.js"):
        path.write_bytes(b"")
