"""Decision trees as plain data: questions with named answers, and outcomes with reasons.

Build a tree from its outcomes upwards. Several answers may lead to the same question.

>>> wait, go = Outcome("Wait", "The flare is off."), Outcome("Measure", "Gas is burning.")
>>> lit = Question("lit", "Is the flare lit?", {"Yes": Answer(go), "No": Answer(wait)})
>>> Tree("Site visit", lit).decide({"lit": False}).outcome.name
'Wait'
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from wasteguide.errors import InputError, check_name, suggest


@dataclass(frozen=True)
class Outcome:
    """Where a branch ends. ``value`` is the outcome for code to use, such as a tier's number."""

    name: str
    reason: str
    value: Any = None


@dataclass(frozen=True)
class Answer:
    """Where an answer leads. ``note`` says what it means, or what must be done on the way."""

    then: "Question | Outcome"
    note: str = ""


@dataclass(frozen=True)
class Question:
    """A fork. ``name`` is its key in :meth:`Tree.decide`, and ``hint`` explains its terms."""

    name: str
    text: str
    answers: Mapping[str, Answer]
    hint: str = ""

    def __post_init__(self) -> None:
        if len(self.answers) < 2:
            raise ValueError(f"The question '{self.name}' needs at least two answers.")

    def label(self, given: object) -> str:
        """The answer that ``given`` names, in any letter case. True is Yes, and False is No."""
        if isinstance(given, bool | np.bool_):
            given = "Yes" if given else "No"
        for label in self.answers:
            if isinstance(given, str) and given.casefold() == label.casefold():
                return label
        raise InputError(f"{self.name} cannot be {given!r}. {suggest(str(given), self.answers)}")


@dataclass(frozen=True)
class Step:
    """A question, and the answer that it was given."""

    question: Question
    answer: str

    @property
    def note(self) -> str:
        """The note of that answer."""
        return self.question.answers[self.answer].note


@dataclass(frozen=True)
class Decision:
    """An outcome, and the path that leads to it."""

    outcome: Outcome
    path: tuple[Step, ...]

    @property
    def answers(self) -> dict[str, str]:
        """The answers on the path, by the name of their question."""
        return {step.question.name: step.answer for step in self.path}

    @property
    def reason(self) -> str:
        """The notes along the path, and then the outcome's own reason."""
        return " ".join(filter(None, [*(step.note for step in self.path), self.outcome.reason]))


@dataclass(frozen=True)
class Tree:
    """A decision tree, and the publication that it comes from."""

    title: str
    start: Question
    source: str = ""

    def __post_init__(self) -> None:
        questions = self.questions
        for branch in self.branches():
            for step in branch.path:
                if step.question != questions[step.question.name]:
                    raise ValueError(f"Two questions are both named '{step.question.name}'.")

    @property
    def questions(self) -> dict[str, Question]:
        """Every question, by name."""
        return {step.question.name: step.question for b in self.branches() for step in b.path}

    def branches(self) -> list[Decision]:
        """Every way from the start to an outcome."""
        return list(_branches(self.start, ()))

    def decide(self, answers: Mapping[str, str | bool | None]) -> Decision:
        """Follow ``answers``, which are by question name. None means not known.

        Only the questions on the path need an answer, but every answer given is checked.
        """
        questions = self.questions
        for name in answers:
            check_name("question", name, questions)
        labels = {name: questions[name].label(a) for name, a in answers.items() if a is not None}
        node: Question | Outcome = self.start
        path = []
        while isinstance(node, Question):
            if node.name not in labels:
                options = " or ".join(node.answers)
                raise InputError(f"{node.name} needs an answer ({options}): {node.text}")
            path.append(Step(node, labels[node.name]))
            node = node.answers[labels[node.name]].then
        return Decision(node, tuple(path))


def _branches(node: Question | Outcome, path: tuple[Step, ...]) -> Iterator[Decision]:
    if isinstance(node, Outcome):
        yield Decision(node, path)
        return
    for label, answer in node.answers.items():
        yield from _branches(answer.then, (*path, Step(node, label)))
