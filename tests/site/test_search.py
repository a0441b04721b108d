"""The search, from disk."""

import re
import tomllib
from pathlib import Path

import pytest

from tools.browser import SITE, loaded_files

QUERIES = tomllib.loads(Path(__file__).with_name("search_queries.toml").read_text("utf-8"))["query"]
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


def test_each_right_section_exists(disk):
    for address in {address for query in QUERIES for address in query["sections"]}:
        file, _, anchor = address.partition("#")
        assert not anchor or f'id="{anchor}"' in (SITE / file).read_text("utf-8"), address


def test_nine_queries_in_ten_have_a_right_section_in_the_first_three(visit):
    field = visit("search").locator("article").get_by_role("searchbox")
    results = field.evaluate(FIRST_THREE, [query["text"] for query in QUERIES])
    missed = {
        query["text"]: found
        for query, found in zip(QUERIES, results, strict=True)
        if not set(found) & set(query["sections"])
    }
    assert len(missed) <= len(QUERIES) / 10 and len(QUERIES) >= 30, missed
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


def test_the_page_is_light_with_its_excerpts(visit, http):
    page = visit("search", http)
    page.locator("article").get_by_role("searchbox").fill("default")
    page.locator("#wg-search li > p").nth(9).wait_for()
    assert sum(loaded_files(page, http).values()) <= 350_000


def test_more_results_appear_on_request(visit):
    page = search(visit, "methane")
    page.get_by_role("button", name="Show more results").click()
    assert page.locator("#wg-search li").count() == 20


@pytest.mark.parametrize("query", ["<img src=zzqx onerror=qqzx>", "constructor", "((", "the"])
def test_any_query_stays_text(visit, query):
    page = search(visit, query)
    assert f"“{query}”" in page.locator("#wg-search").get_by_role("status").inner_text()
    assert page.locator("#wg-search img").count() == 0
