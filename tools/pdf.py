"""Print the built site as one PDF, with a table of contents and links that stay inside it."""

import io
from collections.abc import Sequence
from html import escape
from pathlib import Path

from bs4 import BeautifulSoup, Tag
from playwright.sync_api import Page
from pypdf import PdfReader

from tools.browser import SITE, chromium, parts, served, visit
from wasteguide import __version__
from wasteguide.teaching.site import assets

MARGIN_MM = 16
_WIDTH = round((210 - 2 * MARGIN_MM) / 25.4 * 96)  # of the text on A4, in CSS pixels
_PLACE = "book/decay/01-first-estimate"  # whose head and address the joined page takes
_FOOTER = '<p class="pageNumber" style="width:100%;text-align:center;font-size:9px"></p>'
_COVER = f"""<section class="wg-cover"><p class="wg-cover-title">wasteguide</p>
<p>A handbook of the IPCC's methods for greenhouse gases from waste.
Version {__version__}.</p>
<p>In this printed form, each explorer is drawn at its first settings and each solution is open.
The website has the live explorers, the Python and the files to download.
This is not a publication of the IPCC or of the Swiss Federal Office for the
Environment.</p></section>"""
_OPEN = """() => {
  document.querySelectorAll("details:not(.wg-numbers)").forEach((fold) => (fold.open = true));
  dispatchEvent(new Event("resize"));
}"""
# Some links are made by scripts, so this runs in the page. It names anchors as _anchor does.
# A link to a download becomes plain text: the PDF does not know where the site is.
_LINK_INSIDE = """() => document.querySelectorAll("a[href]:not([href^='#'])").forEach((link) => {
  if (link.origin !== location.origin) return;
  if (!link.pathname.endsWith(".html")) return link.replaceWith(...link.childNodes);
  link.href = `#${link.pathname.split("/").pop().replace(".html", "")}--${link.hash.slice(1)}`;
})"""


def _anchor(page: str, fragment: str = "") -> str:
    return f"{page.rsplit('/', 1)[-1]}--{fragment}"


def _read(name: str) -> BeautifulSoup:
    return BeautifulSoup((SITE / f"{name}.html").read_text(encoding="utf-8"), "html.parser")


def _article(name: str) -> Tag:
    """One page's text, with its ids made unique."""
    (article,) = _read(name).select("article.bd-article")
    for unwanted in article.select(".headerlink, .wg-python, section:has(> .wg-progress)"):
        unwanted.decompose()
    for node in article.select("[id]:not(svg *)"):
        node["id"] = _anchor(name, str(node["id"]))
    article["id"] = _anchor(name)
    for link in article.select("a[href^='#']"):
        link["href"] = "#" + _anchor(name, str(link["href"])[1:])
    return article


def _head(body: str) -> Tag:
    """A chapter's head, with the scripts and styles that this body needs."""
    (head,) = _read(_PLACE).select("head")
    head.select("title")[0].string = "wasteguide"
    folder = f"../../_static/{assets.FOLDER}/"
    for own in head.select(f"[src^='{folder}'], [href^='{folder}']"):
        own.decompose()
    for name, suffix in assets.bundles(body):
        url = folder + name + suffix
        if suffix == ".css":
            head.append(Tag(name="link", attrs={"rel": "stylesheet", "href": url}))
        else:
            head.append(Tag(name="script", attrs={"defer": "", "src": url}))
    return head


def document(chosen: Sequence[str]) -> str:
    """These pages as one page, to be served in place of a chapter."""
    articles = {name: _article(name) for name in chosen}
    contents = ['<nav class="wg-contents">']
    for caption, names in parts().items():
        contents.append(f"<strong>{escape(caption)}</strong>")
        for name in filter(articles.__contains__, names):
            title = escape(articles[name].select("h1")[0].get_text())
            contents.append(f'<a href="#{_anchor(name)}">{title}<span></span></a>')
    body = "".join([_COVER, *contents, "</nav>", *map(str, articles.values())])
    head = _head(body)
    return (
        f'<!doctype html><html lang="en" data-theme="light" data-print="1">{head}'
        f'<body class="wg-book"><main class="bd-content">{body}</main></body></html>'
    )


def _print(page: Page) -> bytes:
    return page.pdf(
        format="A4",
        margin=dict.fromkeys(("top", "right", "bottom", "left"), f"{MARGIN_MM}mm"),
        print_background=True,
        display_header_footer=True,
        header_template="<p></p>",
        footer_template=_FOOTER,
        outline=True,
        tagged=True,
    )


def write(path: Path, chosen: Sequence[str]) -> None:
    """Print twice: the first time gives the page numbers for the table of contents."""
    html = document(chosen)
    with chromium() as browser, served() as site:
        page = browser.new_page(viewport={"width": _WIDTH, "height": 1000}, color_scheme="light")
        page.emulate_media(media="print")
        page.set_default_timeout(300_000)
        url = f"{site}/{_PLACE}.html"
        page.route(url, lambda route: route.fulfill(body=html, content_type="text/html"))
        visit(page, url)
        page.evaluate(_OPEN)
        page.evaluate(_LINK_INSIDE)
        page.wait_for_timeout(1000)  # the charts redraw at their printed width
        draft = PdfReader(io.BytesIO(_print(page)))
        for name, place in draft.named_destinations.items():
            if name.endswith("--"):
                page.eval_on_selector_all(
                    f'.wg-contents a[href="#{name.lstrip("/")}"] span',
                    "(found, number) => found.forEach((span) => (span.textContent = number))",
                    draft.get_destination_page_number(place) + 1,
                )
        path.write_bytes(_print(page))
