"""The search, from disk."""

import gzip
import re
import tomllib
from pathlib import Path

import pytest

from tools.browser import SITE, loaded_files

SETS = {
    path.stem: tomllib.loads(path.read_text("utf-8"))["query"]
    for path in sorted(Path(__file__).parent.glob("search_queries*.toml"))
}
# Types each query, and returns the addresses of its first three results.
FIRST_THREE = """(input, queries) => queries.map((query) => {
  input.value = query;
  input.dispatchEvent(new Event("input"));
  return [...document.querySelectorAll("#wg-search li > a")].slice(0, 3)
    .map((a) => a.getAttribute("href"));
})"""


def search(visit, query):
    page = visit("search")
    page.locator("article").get_by_role("searchbox").fill(query)
    return page


@pytest.mark.parametrize("name", SETS)
def test_each_right_section_exists(disk, name):
    for address in {address for query in SETS[name] for address in query["sections"]}:
        file, _, anchor = address.partition("#")
        assert not anchor or f'id="{anchor}"' in (SITE / file).read_text("utf-8"), address


@pytest.mark.parametrize("name", SETS)
def test_nine_queries_in_ten_have_a_right_section_in_the_first_three(visit, name):
    queries = SETS[name]
    field = visit("search").locator("article").get_by_role("searchbox")
    results = field.evaluate(FIRST_THREE, [query["text"] for query in queries])
    missed = {
        query["text"]: found
        for query, found in zip(queries, results, strict=True)
        if not set(found) & set(query["sections"])
    }
    assert len(missed) <= len(queries) / 10 and len(queries) >= 30, missed
    assert not missed.keys() & {"dump", "CH4", "5.A", "half life", "décharge"}, missed


@pytest.mark.parametrize(
    "spellings",
    [("décharge", "DECHARGE"), ("CH4", "CH₄"), ("5.C.2", "5C2"), ("half life", "Half-life?")],
)
def test_spellings_of_one_query_give_the_same_first_result(visit, spellings):
    field = visit("search").locator("article").get_by_role("searchbox")
    first, second = field.evaluate(FIRST_THREE, list(spellings))
    assert first[0] == second[0]


def test_a_search_from_a_chapter_shows_an_excerpt_and_opens_the_section(visit):
    page = visit("book/decay/04-delay")
    page.locator(".bd-sidebar").get_by_role("button", name="Search").click()
    page.locator("dialog input[name=q]").fill("lorry counts")
    page.keyboard.press("Enter")
    result = page.locator("#wg-search li").first
    result.locator("mark").first.wait_for()
    assert re.search("truck", " ".join(result.locator("mark").all_inner_texts()), re.IGNORECASE)
    heading = result.get_by_role("link").inner_text()
    result.get_by_role("link").click()
    assert page.locator(":target > :is(h2, h3)").text_content().startswith(heading)
    page.go_back()
    assert result.get_by_role("link").inner_text() == heading


def test_the_page_is_light_with_any_eight_excerpts(visit, http):
    page = visit("search", http)
    page.locator("article").get_by_role("searchbox").fill("default")
    page.locator("#wg-search li > p").nth(7).wait_for()
    own = sum(size for name, size in loaded_files(page, http).items() if "/text/" not in name)
    texts = (SITE / "_static/wasteguide/text").rglob("*.js")
    largest = sorted(len(gzip.compress(path.read_bytes(), 6)) for path in texts)[-8:]
    assert own + sum(largest) <= 350_000


def test_more_results_appear_on_request(visit):
    page = search(visit, "methane")
    page.get_by_role("button", name="Show more results").click()
    assert page.locator("#wg-search li").count() == 16


@pytest.mark.parametrize("query", ["<img src=zzqx onerror=qqzx>", "constructor", "((", "the"])
def test_any_query_stays_text(visit, query):
    page = search(visit, query)
    assert f"“{query}”" in page.locator("#wg-search").get_by_role("status").inner_text()
    assert page.locator("#wg-search img").count() == 0
