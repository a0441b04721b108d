"""What a saved attempt names must remain the same question, whatever its words."""

import html
import json
import re
from collections import Counter
from dataclasses import replace

import pytest

from tools.browser import ROOT
from wasteguide.teaching.practice.assessment import TOPICS, Assessment
from wasteguide.teaching.practice.assessment.items import Item, calculation

SPEC = Assessment().spec
QUESTIONS = {q["id"]: q for topic in SPEC["topics"] for q in topic["questions"]}
# Recorded from the code that saved format 1. Never change the file.
RECORDED = (ROOT / "tests/data/assessment/format-1-variants.jsonl").read_text("utf-8")
FORMER = [json.loads(line) for line in RECORDED.splitlines()]


@pytest.mark.parametrize("name", dict.fromkeys(former["question"] for former in FORMER))
def test_each_former_id_names_a_variant_with_the_same_numbers(name):
    variants, names = {v["id"]: v for v in QUESTIONS[name]["variants"]}, SPEC["format1"][name]
    assert len({variant["prompt"] for variant in variants.values()}) == len(variants)
    for former in (former for former in FORMER if former["question"] == name):
        variant = variants[names["variants"][former["id"]]]
        text = html.unescape(re.sub(r"<.*?>", "", variant["prompt"]))
        assert Counter(re.findall(r"\d+(?:[.,]\d+)*", text)) == Counter(former["numbers"])
        assert variant["answer"] == pytest.approx(former["answer"])
        mistakes = [mistake["value"] for mistake in variant.get("mistakes", ())]
        assert mistakes == pytest.approx(former["mistakes"])
        positions = set(range(len(variant.get("options", ()))))
        assert set(names.get("options", {}).values()) == positions


def ids(words, things, *numbers):
    def make(pick):
        x, thing = pick(*numbers), pick(*things)
        return calculation(f"{words} {x} {thing}", answer=2 * x, unit="", mistakes={}, working="")

    return [variant["id"] for variant in Item(1, "Double", make).spec()["variants"]]


def test_an_id_depends_on_the_numbers_and_not_on_the_words():
    english = ids("Double", ("trucks", "sites"), 2, 3.5)
    assert ids("Doublez", ("camions", "décharges"), 2, 3.5) == english
    assert not set(ids("Double", ("trucks", "sites"), 4, 5)) & set(english)


def test_a_translated_title_changes_nothing_else():
    item = TOPICS["Burning"][0]
    assert replace(item, shown_as="Brûlage").spec() == item.spec() | {"title": "Brûlage"}
