"""The final assessment's questions."""

import html
import json
import re
from collections import Counter

import pytest
import sympy as sp

from tools.browser import ROOT, pages
from wasteguide.teaching import MultipleChoice, Question
from wasteguide.teaching.practice.assessment import CHAPTERS, TOPICS, Assessment
from wasteguide.teaching.practice.assessment.items import Item, calculation

SPEC = Assessment().spec
QUESTIONS = {q["title"]: q for topic in SPEC["topics"] for q in topic["questions"]}
CALCULATIONS = [title for title, q in QUESTIONS.items() if "unit" in q["variants"][0]]
JUDGEMENTS = [title for title in QUESTIONS if title not in CALCULATIONS]
SUM = re.compile(r"(?<= )((?:exp|ln|[\d√(])(?:exp|ln|[\d.,×/+−()√² ])*) = (\d[\d,]*(?:\.\d+)?)")


def plain(markup):
    return " " + " ".join(html.unescape(re.sub(r"<.*?>", "", markup)).split())


def sums(variant):
    """Each sum that a solution prints: what a pocket calculator gives, and what is printed."""
    keys = str.maketrans({"×": "*", "−": "-", "√": "sqrt", "²": "**2", ",": ""})
    return [
        (float(sp.sympify(left.translate(keys))), float(right.translate(keys)))
        for left, right in SUM.findall(plain(variant["solution"]))
    ]


def variant_with(title, words):
    return next(v for v in QUESTIONS[title]["variants"] if words in plain(v["prompt"]))


def test_every_chapter_is_asked_about_and_linked_by_its_own_title():
    chapters = [name for name in pages() if re.search(r"/\d\d-", name)]
    assert {q["chapter"] for q in QUESTIONS.values()} == set(range(1, len(chapters) + 1))
    for name, (number, (title, path)) in zip(chapters, CHAPTERS.items(), strict=True):
        assert path == name.replace("book", "..", 1)
        notebook = json.loads((ROOT / f"{name}.ipynb").read_bytes())
        assert notebook["cells"][0]["source"][0].strip() == f"# {number}. {title}"


def test_questions_have_their_own_names_and_most_are_calculations():
    assert len({q["id"] for q in QUESTIONS.values()}) == sum(map(len, TOPICS.values())) >= 20
    assert len(CALCULATIONS) > len(JUDGEMENTS) > 0


def test_the_variants_are_the_same_on_every_run():
    assert Assessment().spec == SPEC


@pytest.mark.parametrize("title", CALCULATIONS)
def test_the_printed_working_gives_the_packages_answer(title):
    variants = QUESTIONS[title]["variants"]
    assert len({v["answer"] for v in variants}) == len(variants) >= 6
    for variant in variants:
        steps = sums(variant)
        assert len(steps) == variant["solution"].count("=")
        for worked, printed in steps:
            assert worked == pytest.approx(printed, rel=0.003), variant["solution"]
        assert steps[-1][0] == pytest.approx(variant["answer"], rel=0.003)
        assert len(variant["mistakes"]) >= 2


@pytest.mark.parametrize("title", JUDGEMENTS)
def test_no_one_option_passes_a_judgement(title):
    variants = QUESTIONS[title]["variants"]
    answers = Counter(v["options"][v["answer"]]["label"] for v in variants)
    assert len(answers) >= 3
    assert max(answers.values()) <= len(variants) / 2
    for variant in variants:
        assert len({option["html"] for option in variant["options"]}) == len(variant["options"])
        for worked, printed in sums(variant):
            assert worked == pytest.approx(printed, rel=0.003)


@pytest.mark.parametrize(
    ("title", "words", "answer"),
    [
        ("The climate zone", "17 °C", "Temperate and dry"),  # Table 3.3: MAP/PET is below 1
        ("The climate zone", "26 °C", "Tropical and wet"),  # and here only MAP counts
        ("Before the project", "never had a fan", "The default F"),  # Figure 6 of the Swiss method
        ("Before the project", "permit requires", "A measured F, and separate values"),
    ],
)
def test_judgements_agree_with_the_sources(title, words, answer):
    variant = variant_with(title, words)
    assert variant["options"][variant["answer"]]["label"].startswith(answer)


def test_numbers_that_hide_a_mistake_are_not_used():
    def square(pick):
        x = pick(2, 3, 5)  # doubling 2 also squares it
        mistakes = {"You doubled it.": 2 * x}
        return calculation(f"Square {x}.", answer=x * x, unit="", mistakes=mistakes, working="x²")

    assert {v["answer"] for v in Item(1, "Square", square).spec()["variants"]} == {9, 25}


def test_a_question_that_cannot_vary_is_refused():
    fixed = calculation("One?", answer=1, unit="", mistakes={}, working="1")
    with pytest.raises(ValueError, match="'One' needs at least two variants"):
        Item(1, "One", lambda pick: fixed).spec()


def test_a_faulty_exercise_is_named():
    with pytest.raises(ValueError, match="In 'Sum', 1 and 1.01 cannot be told apart"):
        Question("Sum", "?", answer=1, unit="", solution="", mistakes={"Near": 1.01})
    with pytest.raises(ValueError, match="In 'Pick', the answer 'B' is not one"):
        MultipleChoice("Pick", "?", options={"A": ""}, answer="B", solution="")
