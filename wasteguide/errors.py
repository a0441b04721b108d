"""The error that every kind of bad input raises, and help with its messages."""

import re
from collections.abc import Collection, Iterable
from difflib import get_close_matches

#: More messages than this with one cause become one message.
MOST_ALIKE = 3
#: What differs between two messages with one cause: addresses, quoted text and numbers.
PARTICULARS = re.compile(
    r"(?:column|cell) [A-Z]{1,3}(?![a-z])|'[^']*'|-?\d[\d.,e+-]*|\b(?:is|are)\b"
)


class InputError(ValueError):
    """Input that cannot be used. Each of ``problems`` names a place and the fix."""

    def __init__(self, *problems: str) -> None:
        super().__init__("\n".join(problems))
        self.problems = problems


def suggest(name: str, known: Iterable[str]) -> str:
    """A sentence that offers the known names nearest to ``name``, or else all of them."""
    by_lower = {item.lower(): item for item in known}
    near = get_close_matches(str(name).lower(), by_lower, n=3, cutoff=0.6)
    if near:
        return "Did you mean " + " or ".join(f"'{by_lower[item]}'" for item in near) + "?"
    return "Choose from: " + ", ".join(by_lower.values()) + "."


def check_name(what: str, name: str, known: Collection[str]) -> None:
    """Refuse a name that is not known, with the nearest names."""
    if name not in known:
        raise InputError(f"There is no {what} '{name}'. {suggest(name, known)}")


def listed(words: Iterable[str]) -> str:
    """Words as a sentence lists them: ``a, b and c``."""
    every = list(words)
    return " and ".join(filter(None, [", ".join(every[:-1]), *every[-1:]]))


def once_for_each_cause(problems: Iterable[str]) -> list[str]:
    """The messages, in order. Of many with one cause, only the first stays, with their number."""
    causes = {problem: PARTICULARS.sub("", problem) for problem in problems}
    groups: dict[str, list[str]] = {}
    for problem, cause in causes.items():
        groups.setdefault(cause, []).append(problem)
    kept = []
    for problem, cause in causes.items():
        group = groups[cause]
        if len(group) <= MOST_ALIKE:
            kept.append(problem)
        elif problem == group[0]:
            last = group[-1].partition(": ")[0]
            kept.append(f"{problem} {len(group) - 1:,} more places have this error, up to {last}.")
    return kept
