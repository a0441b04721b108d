"""Links hold, wherever the site is put."""

import re
from html.parser import HTMLParser
from urllib.parse import unquote, urljoin, urlsplit

import pytest

from tools.browser import ROOT, SITE, pages
from wasteguide.teaching.site import downloads

BASE = "https://example.org/some/path/"


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.ids, self.links = set(), set()
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.ids |= {value for name, value in attributes if name == "id"}
        self.links |= {value for name, value in attributes if name in ("href", "src")}


def test_no_link_or_anchor_is_broken_under_a_sub_path(disk):
    found = {
        path.relative_to(SITE).as_posix(): Page(path)
        for path in SITE.rglob("*.html")
        if "_static" not in path.parts
    }
    ids = {name: page.ids for name, page in found.items()}
    assert {f"{name}.html" for name in pages()} <= set(found)
    broken = set()
    for name, page in found.items():
        for link in page.links:
            if urlsplit(link).scheme:
                continue
            url = urlsplit(urljoin(BASE + name, link).removeprefix(BASE))
            file, anchor = unquote(url.path), unquote(url.fragment)
            if url.scheme or not (SITE / file).is_file() or anchor and anchor not in ids[file]:
                broken.add((name, link))
    assert broken == set()


def test_each_download_has_a_link_and_each_link_a_download(disk):
    linked = {
        unquote(urljoin(BASE + name, link))
        for name in pages()
        for link in Page(SITE / f"{name}.html").links
        if "downloads/" in link and not urlsplit(link).scheme
    }
    assert linked == {f"{BASE}downloads/{name}" for name in downloads.FILES}


@pytest.mark.parametrize("place", ["disk", "http"])
def test_a_click_saves_a_download_under_its_name(visit, place, request):
    page = visit("book/reference/installing", request.getfixturevalue(place))
    saved = {}
    for link in page.locator("article a[download]").all():
        with page.expect_download() as started:
            link.click()
        saved[started.value.suggested_filename] = started.value.path().read_bytes()
    assert {downloads.WHEEL, downloads.NOTEBOOKS} <= saved.keys()
    assert saved == {name: (SITE / "downloads" / name).read_bytes() for name in saved}


def test_the_links_of_the_repositorys_own_pages_lead_to_files():
    text = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("*.md"))
    links = re.findall(r"\]\(([^):#]+)[)#]", text)
    assert links and [link for link in links if not (ROOT / link).exists()] == []


def test_the_front_page_leads_to_the_first_estimate(visit, http):
    page = visit("book/index", http)
    assert page.locator(".wg-explorer input").count() == 1
    page.get_by_role("link", name="Make your first estimate").click()
    assert "Your first estimate" in page.locator("article h1").inner_text()
