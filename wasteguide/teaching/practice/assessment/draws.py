"""Seeded draws of numbers and cases, and the ids under which a browser saves them."""

import random
import zlib
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from wasteguide.teaching.widgets.exercises import TooCloseError

_DRAWS = 100

#: Returns one of its arguments.
Pick = Callable[..., Any]
T = TypeVar("T")


def _numbers(value: Any) -> list[str]:
    if isinstance(value, tuple):
        return [number for part in value for number in _numbers(part)]
    return [f"{value:.6g}"] if isinstance(value, int | float) else []


def draws(seed: str, make: Callable[[Pick], T]) -> Iterator[tuple[str, T]]:
    """What ``make`` gives for one draw after another, each with its id. Draws may repeat.

    The id is a checksum of the positions and the numbers that were picked. No word enters it, so
    it survives rewording and translation.
    """
    draw = random.Random(seed).random  # only random() is stable across Python versions
    picked: list[str] = []

    def pick(*values: Any) -> Any:
        position = int(draw() * len(values))
        picked.extend([f"#{position}", *_numbers(values[position])])
        return values[position]

    for _ in range(_DRAWS):
        picked.clear()
        try:
            made = make(pick)
        except TooCloseError:
            continue  # with these numbers, a mistake could be taken for another answer
        yield f"{zlib.crc32(' '.join(picked).encode()):08x}", made
