"""Exercises that answer back. All text is Markdown, without LaTeX."""

import re
from collections.abc import Mapping
from html import escape
from itertools import combinations
from typing import Any

from wasteguide.teaching.widgets.display import (
    Output,
    StandaloneView,
    pretty_unit,
    rounded,
    to_html,
)

TOLERANCE = 0.01


class TooCloseError(ValueError):
    """One typed number could match two of a question's answers."""


def slug(title: str) -> str:
    """The name under which a browser remembers a question. A new title is a new question."""
    return re.sub(r"\W+", "-", title.lower()).strip("-")


def number_marking(
    answer: Any, unit: str, mistakes: Mapping[str, Any], tolerance: float = TOLERANCE
) -> dict[str, Any]:
    """What the browser needs to mark a typed number."""
    wrong = {text: rounded(value) for text, value in mistakes.items()}
    for first, second in combinations([rounded(answer), *wrong.values()], 2):
        if abs(first - second) <= tolerance * (abs(first) + abs(second)):
            raise TooCloseError(
                f"{first:g} and {second:g} cannot be told apart. "
                "Change the numbers or narrow the tolerance."
            )
    return {
        "answer": rounded(answer),
        "unit": pretty_unit(unit),
        "tolerance": tolerance,
        "mistakes": [{"value": value, "html": to_html(text)} for text, value in wrong.items()],
    }


def option_marking(answer: str, options: Mapping[str, str]) -> dict[str, Any]:
    """What the browser needs to mark a choice."""
    if answer not in options:
        raise ValueError(f"the answer '{answer}' is not one of the options.")
    return {
        "answer": list(options).index(answer),
        "options": [{"label": text, "html": to_html(reply)} for text, reply in options.items()],
    }


def _common(title: str, prompt: str, solution: str) -> dict[str, Any]:
    return {
        "view": "exercise",
        "id": slug(title),
        "title": title,
        "prompt": to_html(prompt),
        "solution": to_html(solution),
    }


def _text(title: str, prompt: str) -> str:
    return f"Exercise: {title}\n{' '.join(prompt.split())}"


class Question(StandaloneView):
    """The trainee types a number.

    ``mistakes`` maps what to tell the trainee to the number that the mistake gives. An answer
    counts if it is within ``tolerance`` (relative) of a number, so no two may be that close.
    """

    def __init__(
        self,
        title: str,
        prompt: str,
        *,
        answer: Any,
        unit: str,
        solution: str,
        mistakes: Mapping[str, Any] | None = None,
        tolerance: float = TOLERANCE,
    ) -> None:
        try:
            marking = number_marking(answer, unit, mistakes or {}, tolerance)
        except ValueError as error:
            raise ValueError(f"In '{title}', {error}") from None
        super().__init__(_common(title, prompt, solution) | marking, _text(title, prompt))


class MultipleChoice(StandaloneView):
    """The trainee picks one of ``options``, which maps each to what to say about it."""

    def __init__(
        self, title: str, prompt: str, *, options: Mapping[str, str], answer: str, solution: str
    ) -> None:
        try:
            marking = option_marking(answer, options)
        except ValueError as error:
            raise ValueError(f"In '{title}', {error}") from None
        super().__init__(_common(title, prompt, solution) | marking, _text(title, prompt))


def solved(exercise: Question | MultipleChoice) -> Output:
    """The same as a solved problem: it is not marked, and it is no part of the saved progress."""
    spec = exercise.spec
    options = [escape(option["label"]) for option in spec.get("options", ())]
    choices = "".join(f"<li>{label}</li>" for label in options)
    answer = f"<p><strong>{options[spec['answer']]}</strong></p>" if options else ""
    html = (
        f"<p><strong>Solved problem: {escape(spec['title'])}</strong></p>{spec['prompt']}"
        + f"<ul>{choices}</ul>" * bool(choices)
        + f"<details><summary>Solution</summary>{answer}{spec['solution']}</details>"
    )
    return Output(repr(exercise).replace("Exercise", "Solved problem", 1), "text/html", html)
