"""What a question of the final assessment is made of.

A question is a function. It draws its numbers or its case with ``pick``, and returns one variant.
"""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from wasteguide.teaching.practice.assessment.draws import Pick, draws
from wasteguide.teaching.widgets.display import pretty_unit, to_html
from wasteguide.teaching.widgets.exercises import number_marking, option_marking, slug

VARIANTS = 8

Variant = dict[str, Any]


def n(value: Any) -> str:
    """A number as a worked solution writes it: four significant digits, or all the whole ones."""
    number = float(value)
    return (f"{number:,.0f}" if abs(number) >= 1000 else f"{number:.4g}").replace("-", "−")


def paragraphs(markdown: str) -> str:
    """HTML with no line break inside a sentence, or inside the name of an IPCC table."""
    return to_html(re.sub(r"(?<=\S)\n *(?=[^\s|-])", " ", markdown))


def calculation(
    prompt: str, *, answer: Any, unit: str, mistakes: Mapping[str, Any], working: str
) -> Variant:
    """A variant with a number to type. ``working`` ends in the sum that gives the answer."""
    result = f"{n(answer)}{'' if unit in ('', '%') else ' '}{pretty_unit(unit)}"
    return _variant(prompt, f"{working} = **{result}**.") | number_marking(answer, unit, mistakes)


def judgement(prompt: str, *, answer: str, options: Mapping[str, str], solution: str) -> Variant:
    """A variant with options. Each maps to what to tell a trainee who picks it wrongly."""
    return _variant(prompt, solution) | option_marking(answer, options)


def _variant(prompt: str, solution: str) -> Variant:
    return {"prompt": to_html(" ".join(prompt.split())), "solution": paragraphs(solution)}


@dataclass(frozen=True)
class Item:
    """A question, and the chapter that teaches it."""

    chapter: int
    title: str  #: seeds the draws and names the question in saved attempts, so it never changes
    make: Callable[[Pick], Variant]
    shown_as: str = ""  #: the title that the reader sees, if it is reworded or translated

    def spec(self) -> dict[str, Any]:
        """The question with up to ``VARIANTS`` variants, the same on every machine."""
        found: dict[str, Variant] = {}
        for name, variant in draws(self.title, self.make):
            # No number is right twice, and no option is right much more often than the others.
            most = math.ceil(VARIANTS / len(variant["options"])) if "options" in variant else 1
            if sum(other["answer"] == variant["answer"] for other in found.values()) < most:
                found[name] = {"id": name} | variant
            if len(found) == VARIANTS:
                break
        if len(found) < 2:
            raise ValueError(
                f"'{self.title}' needs at least two variants whose answers and mistakes can be "
                "told apart. Give it more numbers or cases to pick from."
            )
        return {
            "id": slug(self.title),
            "title": self.shown_as or self.title,
            "chapter": self.chapter,
            "variants": list(found.values()),
        }
