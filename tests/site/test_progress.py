"""The reader's progress, kept in the browser."""

import json
import re

import pytest
from playwright.sync_api import expect

from tools.browser import ROOT, pages

FRONT, CHAPTER = "book/index", "book/decay/01-first-estimate"
ASSESSMENT = "book/practice/assessment"
KEY = "wasteguide.progress"
# Readers' browsers hold this format. Never change the sample: add one for each new format.
FORMAT_1 = (
    '{"solved":{"book/decay/01-first-estimate":["decomposable-carbon","carbon-to-methane"],'
    '"book/withdrawn":["an-exercise"]},'
    '"assessment":{"last":{"right":17,"total":28},"best":{"right":24,"total":28}},"format":1}'
)
REFUSE = "() => { throw new DOMException('Refused', 'SecurityError'); }"
BLOCKED = {
    "forbidden": f"""for (const store of ["localStorage", "sessionStorage"]) {{
      Object.defineProperty(window, store, {{ get: {REFUSE} }});
    }}""",
    "full": f"""{{
      const write = Storage.prototype.setItem;
      Storage.prototype.setItem = function (key, text) {{
        return key.startsWith("wasteguide") ? ({REFUSE})() : write.call(this, key, text);
      }};
    }}""",
}


def go(page, base, name):
    page.goto(f"{base}/{name}.html")
    return page


def store(page, text):
    page.evaluate("item => localStorage.setItem(...item)", [KEY, text])
    page.reload()


def stored(page):
    return page.evaluate("key => localStorage.getItem(key)", KEY)


def solve(page, title="Generated to emitted", typed="27"):
    exercise = page.get_by_role("group", name=title)
    exercise.get_by_label("Your answer").fill(typed)
    exercise.get_by_label("Your answer").press("Enter")
    return exercise


def press(page, *names):
    for name in names:
        page.get_by_role("button", name=name, exact=True).press("Enter")


def row(page, title="1. Your first estimate"):
    return page.locator(".wg-progress li", has=page.get_by_role("link", name=title, exact=True))


def scores(page):
    """The three lines of the assessment in the overview."""
    first = row(page, "Final assessment")
    lines = [first, *first.locator("xpath=following-sibling::li").all()[:2]]
    return [line.locator("> span").inner_text() for line in lines]


def test_the_overview_lists_every_exercise_of_the_notebooks(visit):
    page = visit(FRONT, viewport={"width": 375, "height": 700})
    parts = page.evaluate("WASTEGUIDE_PARTS")
    listed = {p["name"]: len(p["exercises"]) for part in parts for p in part["pages"]}
    counts = {
        name: path.read_text("utf-8").count(r"\"view\":\"exercise\"")
        for name in pages()[1:]
        if (path := ROOT / f"{name}.ipynb").exists()
    }
    expected = [(name, count) for name, count in counts.items() if count or name == ASSESSMENT]
    assert list(listed.items()) == expected
    assert f"0 of {sum(counts.values())} exercises" in page.locator(".wg-next").inner_text()
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


@pytest.mark.parametrize("origin", ["disk", "http"])
def test_a_right_answer_is_remembered_and_a_wrong_one_is_not(visit, request, origin):
    base = request.getfixturevalue(origin)
    page = visit(CHAPTER, base)
    solve(page, "Decomposable carbon", "32")
    solve(page, "Decomposable carbon", "1")  # a later error removes nothing
    solve(page, "Carbon to methane", "1")
    expect(row(go(page, base, FRONT))).to_contain_text("1 of 5")
    page.locator(".wg-next a").click()
    expect(page.get_by_role("group", name="Carbon to methane")).to_be_in_viewport()
    solved = page.locator(".wg-exercise:has(.wg-solved)")
    assert solved.get_attribute("aria-label") == "Decomposable carbon"


def test_work_continues_from_the_furthest_chapter_begun(visit, disk):
    page = visit("book/decay/02-first-order-decay")
    solve(page, "From half-life to k", "0.173")
    assert "Continue with 2." in go(page, disk, FRONT).locator(".wg-next").inner_text()


def test_format_1_opens_and_keeps_what_this_edition_does_not_know(visit, disk):
    page = visit(FRONT)
    store(page, FORMAT_1)
    assert "2 of 5" in row(page).inner_text()
    assert "solved 2 of" in page.locator(".wg-next").inner_text()
    assert scores(page)[1] == "Last 17 of 28, best 24 of 28"
    solve(go(page, disk, CHAPTER))
    expected = json.loads(FORMAT_1)
    expected["solved"][CHAPTER].append("generated-to-emitted")
    assert json.loads(stored(page)) == expected


@pytest.mark.parametrize(
    ("best", "text"), [(24, "Last 1 of 41, best 24 of 28"), (0, "Last 1 of 41, best 1 of 41")]
)
def test_the_last_and_the_best_score_are_kept(visit, disk, best, text):
    page = visit(ASSESSMENT)
    store(page, FORMAT_1.replace("24", str(best)))
    question = page.locator("[data-question=generated-and-emitted]")
    generated, recovered = map(int, re.findall(r"(\d+) Gg", question.locator("p").inner_text()))
    question.get_by_label("Your answer").fill(str((generated - recovered) * 0.9))
    press(page, "Submit", "Submit without these answers")
    assert scores(go(page, disk, FRONT)) == ["Not ready yet", text, "Last 0 of 14, best 0 of 14"]


@pytest.mark.parametrize(("questions", "score"), [(28, "20 of 22"), (50, "39 of 41")])
def test_a_pass_with_no_practical_part_keeps_its_score_and_is_not_ready(visit, questions, score):
    page = visit(FRONT)
    recorded = ROOT / f"tests/data/assessment/{questions}-questions-passed.json"
    store(page, json.loads(recorded.read_bytes())["storage"][KEY])
    best = f"Last {score}, best {score}"
    assert scores(page) == ["Not ready yet", best, "Not in your earlier attempts"]


def test_a_later_attempt_does_not_remove_readiness(visit, disk):
    page, progress = visit(ASSESSMENT), json.loads(FORMAT_1)
    practical = dict.fromkeys(("last", "best"), {"right": 12, "total": 14})
    progress["assessment"] |= {"practical": practical, "ready": True}
    store(page, json.dumps(progress))
    press(page, "Submit", "Submit without these answers")
    assert scores(go(page, disk, FRONT))[::2] == ["✓ Ready", "Last 0 of 14, best 12 of 14"]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ('{"format":2,"solved":{}}', "later edition"),
        ('{"format":1,"solved":{"a":3}}', "cannot be read"),
        ('{"format":1,"solved":{},"assessment":null}', "cannot be read"),
        ('{"format":1,"sol', "cannot be read"),
        ("null", "cannot be read"),
    ],
)
def test_data_that_cannot_be_read_are_left_alone(visit, disk, text, reason):
    page = visit(FRONT)
    store(page, text)
    assert reason in page.locator(".wg-kept").inner_text()
    assert reason in solve(go(page, disk, CHAPTER)).get_by_role("status").inner_text()
    assert stored(page) == text


def test_two_tabs_keep_each_others_answers(visit, http):
    first = visit(CHAPTER, http)
    second, front = (go(first.context.new_page(), http, name) for name in (CHAPTER, FRONT))
    solve(first)
    expect(second.locator(".wg-solved")).to_have_count(1)
    solve(second, "Carbon to methane", "30")
    expect(row(front)).to_contain_text("2 of 5")


def test_clear_asks_first_and_removes_only_our_data(visit, disk):
    page = go(visit(ASSESSMENT), disk, FRONT)
    page.evaluate("localStorage.setItem('another site', 'its data')")
    store(page, FORMAT_1)
    press(page, "Clear progress", "Keep my progress")
    assert stored(page) == FORMAT_1
    press(page, "Clear progress", "Delete my progress")
    assert "cleared" in page.locator(":focus").inner_text()
    assert "0 of 5" in row(page).inner_text()
    keys = page.evaluate("Object.keys(localStorage)")
    assert "another site" in keys
    assert [key for key in keys if key.startswith("wasteguide")] == []


@pytest.mark.parametrize("how", BLOCKED)
def test_pages_work_and_say_so_where_storage_is_blocked(visit, disk, how):
    page = visit(FRONT, script=BLOCKED[how])
    page.locator(".theme-switch-button:visible").first.click()
    expect(page.locator("html")).not_to_have_attribute("data-mode", "auto")
    assert "not saved" in page.locator(".wg-kept").inner_text()
    feedback = solve(go(page, disk, CHAPTER)).get_by_role("status").inner_text()
    assert "✓" in feedback
    assert "not saved" in feedback
    assert "not saved" in go(page, disk, ASSESSMENT).locator(".wg-kept").inner_text()
    press(page, "Submit", "Submit without these answers")
    assert "0 of 41" in page.locator(".wg-result").inner_text()
