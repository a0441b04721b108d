"""Explorers and exercises on the static site."""

import random
import re

import numpy as np
import pytest

from tools.browser import ROOT, pages
from wasteguide.teaching.practice import country
from wasteguide.teaching.widgets import model
from wasteguide.teaching.widgets.controls import model_inputs

# Puts the controls in each setting in turn, and returns the model's outputs and what is shown.
DRIVE = """(root, settings) => settings.map((states) => {
  root.querySelectorAll(".wg-control :is(input, select)").forEach((input, i) => {
    input.value = states[i];
    input.dispatchEvent(new Event("input", { bubbles: true }));
  });
  const shown = [...root.querySelectorAll(".wg-plot, .wg-rows, .wg-flows, .wg-readouts")];
  return [root.outputs, shown.map((node) => node.innerHTML).join()];
})"""
# Gives each answer in turn, and returns the verdicts with their words.
ANSWER = """(root, answers) => answers.map((answer) => {
  const inputs = root.querySelectorAll("input");
  if (root.spec.options) inputs[answer].checked = true;
  else inputs[0].value = answer;
  root.querySelector("form").requestSubmit();
  const feedback = root.querySelector(".wg-feedback");
  return [feedback.dataset.verdict, feedback.lastChild.textContent];
})"""

# Follows each branch of a decision tree, and returns what is displayed.
WALK = """(root) => root.spec.branches.map(({ steps }) => {
  const texts = (selector) => [...root.querySelectorAll(selector)].map((node) => node.textContent);
  const click = (name) => [...root.querySelectorAll("button")]
    .find((button) => button.textContent === name).click();
  const questions = steps.flatMap(([, answer]) => {
    const asked = texts(".wg-question");
    click(answer);
    return asked;
  });
  const end = texts(".wg-now :is(.wg-outcome, .wg-reason)");
  const seen = { questions, end, path: texts(".wg-path li") };
  click("Reset");
  return seen;
})"""


def positions(control):
    if "options" in control:
        return list(range(len(control["options"])))
    if "typed" in control:
        return [control["low"], control["value"] / 8, control["value"], control["high"]]
    count = round((control["high"] - control["low"]) / control["step"])
    return [round(control["low"] + i * control["step"], 10) for i in range(count + 1)]


def check_explorer(mount, spec):
    controls, run, pick = spec["controls"], model.load(spec["model"]), random.Random(1).choice
    start = [control["value"] for control in controls]
    settings = [start, *([positions(c)[end] for c in controls] for end in (0, -1))]
    settings += [[pick(positions(c)) for c in controls] for _ in range(4)]
    drawn = mount.evaluate(DRIVE, settings)
    for states, (outputs, _) in zip(settings, drawn, strict=True):
        expected = np.hstack(run(model_inputs(controls, states)))
        assert np.isfinite(expected).all(), (spec["title"], states)
        np.testing.assert_allclose(np.hstack(outputs), expected, rtol=1e-9, atol=1e-9)

    for i, control in enumerate(controls):
        others = positions(control)[:: 1 if "options" in control else len(positions(control)) - 1]
        moved = mount.evaluate(DRIVE, [[*start[:i], v, *start[i + 1 :]] for v in others])
        assert len({shown for _, shown in moved}) > 1, (spec["title"], control["label"])
        assert mount.get_by_label(control["label"], exact=True).count() == 1
    if controls:
        mount.get_by_role("button", name="Reset").dispatch_event("click")
        assert mount.evaluate("root => root.outputs") == drawn[0][0]


def check_exercise(mount, spec):
    if "options" in spec:
        count = len(spec["options"])
        verdicts = [verdict for verdict, _ in mount.evaluate(ANSWER, list(range(count)))]
        assert verdicts == ["right" if i == spec["answer"] else "wrong" for i in range(count)]
        named = mount.locator(".wg-solution > p").text_content()
        assert named == f"Answer: {spec['options'][spec['answer']]['label']}"
        return
    right = f"{spec['answer']:.7g}"
    wrong = [f"{mistake['value']:.7g}" for mistake in spec["mistakes"]]
    replies = mount.evaluate(ANSWER, [right, right.replace(".", ","), *wrong])
    assert [verdict for verdict, _ in replies] == ["right"] * 2 + ["wrong"] * len(wrong)
    assert len({words for _, words in replies[2:]}) == len(wrong), spec["title"]


def check_tree(mount, spec):
    def press(name, key="Enter"):
        mount.get_by_role("button", name=name, exact=True).press(key)

    for branch, seen in zip(spec["branches"], mount.evaluate(WALK), strict=True):
        assert seen == {
            "questions": [text for text, _ in branch["steps"]],
            "end": [branch["outcome"], branch["reason"]],
            "path": [" ".join(step) for step in branch["steps"]],
        }
    # The same with the keyboard, for one branch.
    branch = spec["branches"][-1]
    for _, answer in branch["steps"]:
        press(answer)
    assert mount.locator(".wg-now:focus .wg-outcome").text_content() == branch["outcome"]
    press("Back", "Space")
    assert mount.locator(".wg-question").text_content() == branch["steps"][-1][0]
    press(branch["steps"][-1][1], "Space")
    press("Reset")
    assert mount.locator(".wg-path li").count() == 0


CHECKS = {"explorer": check_explorer, "exercise": check_exercise, "tree": check_tree}


@pytest.mark.parametrize("name", pages())
def test_every_widget_answers_as_python_does(visit, name):
    page = visit(name)
    assert page.locator("article h1").count() == 1
    if re.search(r"/\d\d-", name):
        assert page.locator(".wg-explorer .wg-control").count() >= 1
        assert 3 <= page.locator(".wg-exercise").count() <= 5
    mounts = page.locator(".wg-mount").all()
    assert bool(mounts) == ((ROOT / f"{name}.ipynb").exists() or name == country.PAGE)
    for mount in mounts:
        spec = mount.evaluate("root => root.spec")
        if spec["view"] not in ("assessment", "calculator", "country"):  # each has its own tests
            CHECKS[spec["view"]](mount, spec)


def test_a_slider_follows_the_keyboard(visit):
    explorer = visit("book/decay/01-first-estimate").get_by_role("group", name="One tonne of waste")
    emitted = explorer.locator(".wg-readouts dd").last
    assert emitted.inner_text().startswith("36.0")  # 50 kg generated, 20% recovered, OX 0.1
    explorer.get_by_label("Oxidation factor").press("Home")
    assert emitted.inner_text().startswith("40.0")


@pytest.mark.parametrize(
    ("typed", "reply"),
    [("27,0", "Correct"), ("22", "oxidation before recovery"), ("27000", "factor of 1,000"),
     ("<b>", "Type a number"), ("5", "Try again")],
)  # fmt: skip
def test_an_exercise_names_the_mistake(visit, typed, reply):
    exercise = visit("book/decay/01-first-estimate").get_by_role("group", name="Generated to emit")
    exercise.get_by_label("Your answer").fill(typed)
    exercise.get_by_label("Your answer").press("Enter")
    assert reply in exercise.get_by_role("status").inner_text()
