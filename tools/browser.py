"""Open the built site in Chromium: shared by the tests, the benchmarks and the PDF."""

import gzip
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread
from typing import Any
from urllib.parse import urlsplit

import yaml
from playwright.sync_api import Browser, Page, sync_playwright

ROOT = Path(__file__).resolve().parents[1]
SITE = ROOT / "_build" / "html"
NO_BROWSER = "Chromium was not found. Install it, or name it in WASTEGUIDE_BROWSER."
_TOC = yaml.safe_load((ROOT / "_toc.yml").read_text(encoding="utf-8"))
# The headless shell is the same engine with no windows, and opens a page much faster.
_BROWSERS = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "chrome"]
_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-gpu"]


def parts() -> dict[str, list[str]]:
    """The pages of each part of the book, by its caption."""
    return {part["caption"]: [page["file"] for page in part["chapters"]] for part in _TOC["parts"]}


def pages() -> list[str]:
    """The book's pages in reading order, such as ``book/index``."""
    return [_TOC["root"], *(name for names in parts().values() for name in names)]


def executable() -> str | None:
    """The browser named in WASTEGUIDE_BROWSER, or else one on the PATH."""
    named = os.environ.get("WASTEGUIDE_BROWSER")
    return next(filter(None, map(shutil.which, [named] if named else _BROWSERS)), None)


@contextmanager
def chromium() -> Iterator[Browser]:
    """A headless browser."""
    if not executable():
        raise SystemExit(NO_BROWSER)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable(), args=_QUIET)


def visit(page: Page, url: str) -> None:
    """Open a page, and wait for its fonts."""
    page.goto(url)
    page.evaluate("document.fonts.ready.then(() => 0)")


def loaded_files(page: Page, address: str) -> dict[str, int]:
    """The gzipped size in bytes of a served page, and of each file that it has loaded."""
    urls = page.evaluate("performance.getEntries().map((entry) => entry.name)")
    names = {urlsplit(url.removeprefix(f"{address}/")).path for url in urls if address in url}
    return {name: len(_gzipped(SITE / name)) for name in names}


@cache
def _gzipped(path: Path) -> bytes:
    return gzip.compress(path.read_bytes(), 6)


class _Handler(SimpleHTTPRequestHandler):
    def log_message(self, *_: Any) -> None:
        pass


class _GzipHandler(_Handler):
    def do_GET(self) -> None:
        path = Path(self.translate_path(self.path))
        if not path.is_file():
            return super().do_GET()
        self.send_response(200)
        self.send_header("Content-Type", self.guess_type(path))
        self.send_header("Content-Encoding", "gzip")
        self.end_headers()
        self.wfile.write(_gzipped(path))


@contextmanager
def served(compressed: bool = False) -> Iterator[str]:
    """The address of the site on this machine. It is under a sub-path, as on GitHub Pages."""
    handler = partial(_GzipHandler if compressed else _Handler, directory=str(SITE.parent))
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/{SITE.name}"
        finally:
            server.shutdown()
