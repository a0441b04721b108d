"""The final assessment on the static site."""

import io
import json

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tools.browser import ROOT

PAGE = "book/practice/assessment"
KEY = "wasteguide.attempt"
OPTIONAL = (6, 16, 21, 25, 26, 27, 47, 48, 49)  # the questions on chapters that can wait
# Each question on the page, with the variant whose prompt it shows.
SHOWN = """(root) => root.spec.topics.flatMap((topic) => topic.questions.map((question) => {
  const prompt = root.querySelector(`[data-question="${question.id}"] > div:nth-child(2)`);
  const variant = question.variants.find((each) => each.prompt === prompt.innerHTML);
  return { ...variant, name: question.id, topic: topic.title, chapter: question.chapter };
}))"""

# Enters all answers at once, which is much faster than the keyboard.
ENTER = """(entries) => Object.entries(entries).forEach(([name, text]) => {
  const inputs = [...document.querySelectorAll(`[data-question="${name}"] input`)];
  const option = inputs.find((input) => input.labels[0].textContent === text);
  if (option) return option.click();
  inputs[0].value = text;
  inputs[0].dispatchEvent(new Event("input", { bubbles: true }));
})"""


def shown(page):
    return page.locator(".wg-mount").evaluate(SHOWN)


def card(page, question):
    return page.locator(f'[data-question="{question["name"]}"]')


def press(page, name):
    page.get_by_role("button", name=name, exact=True).press("Enter")


def entry(question, right=True):
    """The right answer, with a decimal comma, or a mistake. Also the reply to that mistake."""
    if "options" in question:
        option = question["options"][question["answer"] - (not right)]
        return option["label"], option["html"]
    mistake = question["mistakes"][0]
    value = question["answer"] if right else mistake["value"]
    return f"{value:.5g}".replace(".", ","), mistake["html"]


def answer(page, question, right=True):
    """Enters that with the keyboard, and returns the reply."""
    text, reply = entry(question, right)
    if "options" in question:
        card(page, question).get_by_label(text, exact=True).press("Space")
    else:
        card(page, question).get_by_label("Your answer").fill(text)
    return reply


def stored(page):
    return page.evaluate("key => localStorage.getItem(key)", KEY)


def dossier(page):
    """The marking of each cell of the attempt's dossier, by a name such as "5.A F11"."""
    practical = page.locator(".wg-mount").evaluate("root => root.spec.practical")
    at = practical["ids"].index(json.loads(stored(page))["practical"]["variant"])
    return {
        f"{sheet['name'].removeprefix('Table')} {cell['address']}": cell["variants"][at]
        for sheet in practical["sheets"]
        for cell in sheet["cells"]
    }


def cell(page, name):
    return page.locator(".wg-cell:visible", has_text="Table{}, cell {}:".format(*name.split()))


def complete(page, changes=None):
    """Completes every cell correctly, except for the changes."""
    for name, marking in dossier(page).items():
        value = (changes or {}).get(name, marking.get("key", "").lower() or marking["answer"])
        text = value if isinstance(value, str) else f"{value:.5g}".replace(".", ",")
        cell(page, name).get_by_role("textbox").fill(text)


def verdict(page, name):
    return cell(page, name).locator(".wg-feedback").get_attribute("data-verdict")


def sit(page, wrong=(), changes=None):
    complete(page, changes)
    questions = shown(page)
    texts, replies = zip(*(entry(q, i not in wrong) for i, q in enumerate(questions)), strict=True)
    page.evaluate(ENTER, {q["name"]: text for q, text in zip(questions, texts, strict=True)})
    assert page.locator(".wg-feedback, .wg-solution, .wg-result").count() == 0
    press(page, "Submit")
    return questions, list(replies)


@pytest.mark.parametrize(
    ("wrong", "score", "advice"),
    [
        ((), "41 of 41 (100%)", "You are ready"),
        ((0, 1, 4, 8, 28, 32, 40, 43, *OPTIONAL), "33 of 41 (80%)", "You are ready"),
        ((0, 1, 4, 8, 12, 28, 32, 40, 43), "32 of 41 (78%)", "not ready yet"),
        ((22, 23), "39 of 41 (95%)", "Too few of your answers are correct in “Checking and"),
    ],
)
def test_the_score_and_the_advice(visit, wrong, score, advice):
    page = visit(PAGE)
    questions, _ = sit(page, wrong)
    result = page.locator(".wg-result:focus")
    for words in (score, advice, "own threshold"):
        assert words in result.inner_text()
    for topic in {question["topic"] for question in questions}:
        asked = [i for i, question in enumerate(questions) if question["topic"] == topic]
        missed = [i for i in asked if i in wrong]
        row = result.get_by_role("row", name=topic)
        groups = {"": set(asked) - set(OPTIONAL), " optional": set(asked) & set(OPTIONAL)}
        assert row.locator("td").first.inner_text().splitlines() == [
            f"{len(group - set(missed))} of {len(group)}{kind}"
            for kind, group in groups.items()
            if group
        ]
        linked = [int(text.split(".")[0]) for text in row.get_by_role("link").all_inner_texts()]
        assert linked == sorted({questions[i]["chapter"] for i in missed})


def test_a_trainee_who_skips_the_optional_questions_can_be_ready(visit):
    page = visit(PAGE)
    for i, question in enumerate(shown(page)):
        title = card(page, question).locator(".wg-title").inner_text()
        assert title.endswith("(optional)") == (i in OPTIONAL)
        if i not in OPTIONAL:
            answer(page, question)
    complete(page)
    assert "41 of 41 questions, and 0 of 9 optional" in page.locator(".wg-count").inner_text()
    press(page, "Submit")
    result = page.locator(".wg-result")
    assert "You are ready" in result.inner_text()
    assert "Not answered" in result.get_by_role("row", name="Landfill gas").inner_text()
    assert result.get_by_role("link").count() == page.locator(".wg-solution[open]").count() == 0


@pytest.mark.parametrize("origin", ["disk", "http"])
def test_each_mistake_is_named_and_leads_to_its_chapter(visit, request, origin):
    page = visit(PAGE, request.getfixturevalue(origin), viewport={"width": 375, "height": 700})
    for question, reply in zip(*sit(page, range(50)), strict=True):
        assert card(page, question).locator("[data-verdict=wrong] > div").inner_html() == reply
        assert question["solution"] in card(page, question).locator("details[open]").inner_html()
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    page.locator(".wg-result").get_by_role("link", name="4. Delay").click()
    expect(page.locator("article h1")).to_contain_text("4. Delay")


def test_missing_answers_are_pointed_out_first_and_typed_text_stays_text(visit):
    page = visit(PAGE)
    questions = shown(page)
    for question in questions[2:]:
        answer(page, question)
    card(page, questions[0]).get_by_label("Your answer").fill("<b>12</b>")
    press(page, "Submit")
    assert "in questions 1, 2." in page.get_by_role("alertdialog").inner_text()
    page.keyboard.press("Enter")  # the safe answer has the focus
    assert page.locator(".wg-result, .wg-ask").count() == 0
    press(page, "Submit")
    press(page, "Submit without these answers")
    assert "39 of 41" in page.locator(".wg-result").inner_text()
    assert "Not a number. You answered: <b>12</b>" in card(page, questions[0]).inner_text()


def test_an_attempt_survives_a_reload_before_and_after_submission(visit):
    page = visit(PAGE)
    for question in shown(page):
        answer(page, question)
    complete(page)
    before = page.locator(".wg-assessment").inner_text()
    page.reload()
    assert page.locator(".wg-assessment").inner_text() == before
    press(page, "Submit")
    page.reload()
    assert "You are ready" in page.locator(".wg-result").inner_text()


def test_a_new_attempt_changes_every_question_and_shuffles_the_options(visit):
    page = visit(PAGE)
    answer(page, shown(page)[0])
    before, orders, documents = shown(page), set(), None
    press(page, "New attempt")
    assert shown(page) == before
    press(page, "Delete my answers")
    for _ in range(6):
        now = shown(page)
        assert all(old["prompt"] != new["prompt"] for old, new in zip(before, now, strict=True))
        orders.add(page.locator("[data-question=a-cell-with-no-number] form").inner_text())
        assert documents != (documents := page.locator(".wg-document").all_inner_texts())
        before = now
        press(page, "New attempt")
    assert len(orders) > 1
    assert "answered 0 of" in page.locator(".wg-count").inner_text()


def test_two_tabs_share_one_attempt(visit, http):
    first = visit(PAGE, http)
    second = first.context.new_page()
    second.goto(first.url)
    questions = shown(first)
    answer(first, questions[0])
    expect(second.locator(".wg-count")).to_contain_text("answered 1 of")
    answer(second, questions[1])
    expect(first.locator(".wg-count")).to_contain_text("answered 2 of")


def test_a_part_that_this_edition_lacks_is_drawn_again(visit):
    page = visit(PAGE)
    questions = shown(page)
    entries = {
        questions[0]["name"]: {"variant": questions[0]["id"], "order": [], "given": "12,5"},
        questions[1]["name"]: {"variant": "withdrawn", "order": [], "given": "7"},
    }
    practical = {"variant": "withdrawn", "given": {"5:co2e": "7"}}
    attempt = {"format": 2, "handedIn": False, "questions": entries, "practical": practical}
    page.evaluate("item => localStorage.setItem(...item)", [KEY, json.dumps(attempt)])
    page.reload()
    typed = [card(page, q).get_by_label("Your answer").input_value() for q in questions[:2]]
    assert typed == ["12,5", ""]
    assert shown(page)[0] == questions[0]
    assert "completed 0 of 14" in page.locator(".wg-count").inner_text()


def open_recorded(page, name):
    """The files hold what the scripts of format 1 stored and displayed. Never change them."""
    recorded = json.loads((ROOT / f"tests/data/assessment/{name}.json").read_bytes())
    page.evaluate("items => Object.assign(localStorage, items)", recorded["storage"])
    page.reload()
    return recorded["storage"], recorded["shown"]


@pytest.mark.parametrize("state", ["passed", "failed"])
@pytest.mark.parametrize("questions", [28, 50])
def test_a_submitted_attempt_of_format_1_keeps_its_marks(visit, questions, state):
    page = visit(PAGE)
    storage, then = open_recorded(page, f"{questions}-questions-{state}")
    result = page.locator(".wg-result").inner_text()
    assert f"Questions: {then['score']}" in result
    assert ("You passed the questions" in result) == then["ready"]
    assert "did not include the practical part" in result and "You are ready" not in result
    assert ("22 questions were added" in result) == (questions == 28)
    verdicts = page.locator(".wg-feedback").evaluate_all("all => all.map((n) => n.dataset.verdict)")
    assert verdicts == then["verdicts"].split()
    # This option had a different label in each of the two recorded editions.
    picked = page.locator("[data-question=check-the-report] .wg-feedback").inner_text()
    assert "You answered: Waste collection was assumed" in picked
    assert stored(page) == storage[KEY]
    press(page, "New attempt")
    assert (len(shown(page)), len(dossier(page))) == (50, 14)


@pytest.mark.parametrize("questions", [28, 50])
def test_an_unfinished_attempt_of_format_1_keeps_its_answers(visit, questions):
    page = visit(PAGE)
    storage, _ = open_recorded(page, f"{questions}-questions-unfinished")
    names = page.locator(".wg-mount").evaluate("root => root.spec.format1")
    page.reload()  # the attempt is now stored in format 2
    entries = json.loads(storage[KEY])["questions"]
    for question in shown(page)[:questions]:
        entry, former = entries[question["name"]], names[question["name"]]
        assert question["id"] == former["variants"][entry["variant"]]
        fields = card(page, question).locator("input")
        if "options" in question:
            assert fields.evaluate_all("all => all.map((n) => [+n.value, n.checked])") == [
                [former["options"][label], label == entry["given"]] for label in entry["order"]
            ]
        else:
            assert fields.input_value() == entry["given"]
    assert "completed 0 of 14" in page.locator(".wg-count").inner_text()


@pytest.mark.parametrize(
    ("wrong", "score", "advice"),
    [
        (["5.A C11", "5.B C11", "5.C G15"], "11 of 14 (79%), passed", "You are ready"),
        (["5.A C11", "5.B C11", "5.C G15", "5 J10"], "10 of 14", "Too few of your cells"),
        (["5.A F11"], "13 of 14 (93%), not passed", "no correct emission in Table5.A."),
        (["5.B F11", "5.B G11"], "12 of 14", "no correct emission in Table5.B."),
    ],
)
def test_readiness_requires_the_practical_part(visit, disk, wrong, score, advice):
    page = visit(PAGE)
    sit(page, changes=dict.fromkeys(wrong, "NA"))
    result = page.locator(".wg-result").inner_text()
    assert "41 of 41 (100%), passed" in result and score in result and advice in result
    page.goto(f"{disk}/book/index.html")
    overview = page.locator(".wg-progress li", has_text="Final assessment").inner_text()
    assert ("Not ready yet" not in overview) == (advice == "You are ready")


def test_an_error_is_not_counted_again_in_a_later_cell(visit):
    page = visit(PAGE)
    right = {name: marking.get("answer") for name, marking in dossier(page).items()}
    escapes = 0.9 if "with soil" in page.locator(".wg-document").nth(1).inner_text() else 1
    less = -0.5 * right["5.A G11"] * escapes
    changes = {"5.A G11": -1.5 * right["5.A G11"], "5.A F11": right["5.A F11"] - less}
    changes |= {"5.C G15": 40, "5.D H10": 2 * right["5.D H10"], "5.D J10": "NE"}
    changes["5 J10"] = right["5 J10"] + 40 + 28 * (right["5.D H10"] - less) - 265 * right["5.D J10"]
    complete(page, changes)
    press(page, "Submit")
    press(page, "Submit without these answers")
    assert [name for name in changes if verdict(page, name) == "right"] == ["5.A F11", "5 J10"]
    assert "not counted again" in cell(page, "5 J10").inner_text()


def test_an_empty_dossier_has_no_correct_total_and_typed_text_stays_text(visit):
    page = visit(PAGE)
    press(page, "Go to the practical part")
    expect(page.locator(".wg-practical:focus")).to_be_in_viewport()
    page.get_by_role("textbox", name="Table5, cell J10").fill("0")
    page.get_by_role("textbox", name="Table5.C, cell G15").fill('"><img src=x>')
    page.reload()
    press(page, "Submit")
    assert "Table5.C G15, Table5.C G17" in page.get_by_role("alertdialog").inner_text()
    press(page, "Submit without these answers")
    assert "0 of 14" in page.locator(".wg-result").inner_text()
    assert 'You answered: "><img src=x>' in cell(page, "5.C G15").inner_text()


def test_each_mistake_in_a_cell_is_named(visit):
    page = visit(PAGE, viewport={"width": 320, "height": 700})
    mistakes = {name: m["mistakes"][0] for name, m in dossier(page).items() if "mistakes" in m}
    del mistakes["5 J10"]  # which could follow from the other mistakes
    complete(page, {name: mistake["value"] for name, mistake in mistakes.items()})
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    press(page, "Submit")
    press(page, "Submit without these answers")
    for name, mistake in mistakes.items():
        assert (
            cell(page, name).locator("[data-verdict=wrong] > div").inner_html() == mistake["html"]
        )
        assert cell(page, name).locator("details[open] a").count() > 0
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_the_readers_own_dossier_is_printed_without_solutions(visit):
    page = visit(PAGE, script="window.print = () => dispatchEvent(new Event('beforeprint'))")
    documents = page.locator(".wg-document:visible")
    own = documents.all_text_contents()
    press(page, "Print this dossier")
    assert documents.all_text_contents() == own
    assert (page.locator(".wg-blank").count(), page.locator(".wg-solution").count()) == (14, 0)
    page.evaluate("dispatchEvent(new Event('afterprint')), window.print()")
    assert documents.all_text_contents() != own


@pytest.mark.parametrize(
    "text",
    [
        '{"format": 3}',
        '{"format": 1, "questions": [null]}',
        '{"format": 2, "handedIn": false, "questions": {}, "practical": {"variant": "a"}}',
        "{",
    ],
)
def test_an_attempt_that_cannot_be_read_is_left_alone(visit, text):
    page = visit(PAGE, script=f"localStorage.setItem('{KEY}', '{text}')")
    answer(page, shown(page)[0])
    assert "not saved" in page.locator(".wg-kept").inner_text()
    assert stored(page) == text


def test_paper_shows_one_fixed_set_with_its_solutions(visit):
    # The root element does not exist yet when this script runs.
    script = """new MutationObserver((_, observer) => {
      document.documentElement.dataset.print = "1";
      observer.disconnect();
    }).observe(document, { childList: true })"""
    pdf, page = visit(PAGE, script=script), visit(PAGE)
    assert pdf.locator(".wg-assessment details[open]:visible").count() == len(shown(pdf)) + 14
    assert pdf.locator(".wg-assessment :is(input, button)").count() == 0
    answer(page, shown(page)[0])
    page.emulate_media(media="print")
    expect(page.locator(".wg-on-paper")).to_be_visible()
    on_paper = [each.locator(".wg-assessment:visible").text_content() for each in (page, pdf)]
    assert on_paper[0] == on_paper[1]
    page.emulate_media(media="screen")
    expect(page.locator(".wg-solution")).to_have_count(0)
    assert "answered 1 of" in page.locator(".wg-count:visible").inner_text()


def test_the_browser_prints_as_far_as_the_last_solution(visit):
    last_pages = PdfReader(io.BytesIO(visit(PAGE).pdf())).pages[-2:]
    assert "CRT9,withtheGWPs" in "".join("".join(p.extract_text() for p in last_pages).split())
