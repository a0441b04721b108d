"""How the book names a table or an equation, so that a reader knows whose it is."""

import re
from typing import NamedTuple

from wasteguide.equations import equation


class Citation(NamedTuple):
    """``volume`` is empty for the IPCC's Volume 5, and ``edition`` for what is not the IPCC's."""

    kind: str
    number: str
    volume: str = ""
    edition: str = ""

    @property
    def name(self) -> str:
        """Such as "IPCC Equation 4.2 of Volume 1 (2019)". The edition of 2006 is implied."""
        volume = f" of Volume {self.volume}" if self.volume else ""
        edition = "" if self.edition in ("", "2006") else f" ({self.edition})"
        return f"{self.kind} {self.number}{volume}{edition}"


def cite(number: str) -> Citation:
    """The citation of the equation that has this number in the package."""
    if number.startswith("Swiss-"):
        return Citation("Swiss formula", f"({number.removeprefix('Swiss-')})")
    if published := re.match(r"IPCC (\d{4})", equation(number).source):
        printed = re.sub(r"^V1-|^1996-|-2019$", "", number)
        return Citation("IPCC Equation", printed, "1" * number.startswith("V1-"), published[1])
    return Citation("Equation", number)
