"""The 95% range of each input, and how to draw from it."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from statistics import NormalDist
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike

from wasteguide import defaults
from wasteguide.errors import InputError, suggest
from wasteguide.methods.validate import Array

Z95 = NormalDist().inv_cdf(0.975)
ACTIVITY = ("waste", "to_swds", "composition", "treated")
QUALITIES = ("good", "fair", "poor")


@dataclass(frozen=True)
class Range:
    """An input's 2.5% and 97.5% points, as multiples of its value.

    Ranges with one ``name`` share one error, in all years, streams and regions.
    ``ceiling`` is the multiple at which a fraction would reach 1.
    """

    name: str
    low: float
    high: float
    origin: str = ""
    ceiling: float = math.inf

    def multiplier(self, z: Array) -> Array:
        """Turn standard normal draws into multiples, with median 1 and the stated range.

        Each side is lognormal on its own, so a range may be lopsided. A fraction
        nears 1 as any value nears 0, and never passes it.
        """
        steps = z / Z95
        down = 1 - _towards(1, 1 - self.low, np.maximum(-steps, 0))
        if self.ceiling == math.inf:
            return down * self.high ** np.maximum(steps, 0)
        return down + _towards(self.ceiling - 1, self.high - 1, np.maximum(steps, 0))


#: The multiples that an input takes in each draw.
Draw = Callable[[Range], Array]


class YearlySource(Protocol):
    """A source whose emissions in a year depend on that year's inputs alone."""

    @property
    def quantities(self) -> tuple[str, ...]:
        """The names of what it emits, from its category's ``gases``."""

    def emitted(self, draw: Draw, year: int) -> tuple[Array, ...]:
        """Gg of each of those in every draw, in the year at this position."""

    def capped(self, draw: Draw) -> np.ndarray | bool:
        """Where recovery exceeds generation, as (years, draws)."""


def _towards(room: float, reach: float, steps: Array) -> Array:
    """How far a draw moves towards a bound ``room`` away, if one step takes it ``reach``."""
    if reach >= room:  # the range ends on the bound itself
        return room * np.minimum(steps, 1)
    return -room * np.expm1(math.log1p(-reach / room) * steps)


@dataclass
class Chooser:
    """Gives each input the user's range, or else a published one."""

    quality: str | Mapping[str, str] | None
    overrides: Mapping[str, tuple[float, float]]
    chosen: dict[Range, None] = field(default_factory=dict)
    notes: dict[str, None] = field(default_factory=dict)
    known: set[str] = field(default_factory=set)
    shorter: Mapping[str, str] = field(default_factory=dict)  #: other names for some inputs

    def __post_init__(self) -> None:
        given = self.quality or {}
        self.qualities = dict.fromkeys(ACTIVITY, given) if isinstance(given, str) else dict(given)
        problems = []
        for name, level in self.qualities.items():
            if name not in ACTIVITY:
                problems.append(f"There is no quality of '{name}'. {suggest(name, ACTIVITY)}")
            elif level not in QUALITIES:
                problems.append(f"There is no quality '{level}'. {suggest(level, QUALITIES)}")
        for name, pair in self.overrides.items():
            if np.shape(pair) != (2,) or not 0 <= pair[0] <= 1 <= pair[1] <= 1000:
                problems.append(
                    f"The range of {name} is {pair}. Give two multiples of the value, one on "
                    "each side of 1: 0.7 and 1.3 for ±30%, or 0.5 and 2 for a factor of two."
                )
        if problems:
            raise InputError(*dict.fromkeys(problems))

    def choose(
        self,
        name: str,
        low: float,
        high: float,
        origin: str,
        fraction: ArrayLike | None = None,
        alias: str = "",
    ) -> Range:
        """Record a range. ``fraction`` gives the values, if they may not pass 1."""
        name = self.shorter.get(name, name)
        for key in (alias, name, name.partition(".")[0]):
            if key in self.overrides:
                (low, high), origin = self.overrides[key], "yours"
                break
        largest = 0.0 if fraction is None else float(np.max(fraction))
        ceiling = 1 / largest if largest else math.inf
        if high > ceiling * (1 + 1e-9):
            self.notes[f"The range of {name} stops where the fraction reaches 1."] = None
        found = Range(name, round(low, 12), round(min(high, ceiling), 12), origin, ceiling)
        self.chosen[found] = None
        self.known.update([name, alias, name.partition(".")[0]])
        return found

    def tabled(
        self, name: str, item: str, case: str, fraction: ArrayLike | None = None, alias: str = ""
    ) -> Range:
        """A row of Table 3.5."""
        row = defaults.lookup("uncertainty", item, case)
        return self.choose(
            name,
            row.low or 0,
            row.high or 1,
            f"{row.source}: {case.replace('_', ' ')}",
            fraction,
            alias,
        )

    def activity(
        self, name: str, *, is_default: bool = False, fraction: ArrayLike | None = None
    ) -> Range:
        """Table 3.5 by quality. Unless told, a regional default is poor, and your data are fair."""
        kind = name.partition(".")[0]
        level = self.qualities.get(kind, "poor" if is_default else "fair")
        return self.tabled(
            name, kind if kind in ("to_swds", "composition") else "total_msw", level, fraction
        )

    def like(
        self,
        name: str,
        row: defaults.Default,
        *,
        own: bool = False,
        fraction: ArrayLike | None = None,
        alias: str = "",
    ) -> Range:
        """The range of a default. With ``own``, it is lent to a value of the user's."""
        if not row.published or row.low is None or row.high is None:
            return self.choose(name, 1, 1, "none is published", fraction, alias)
        origin = f"as for the default in {row.range_source}" if own else row.range_source
        return self.choose(name, row.low / row.value, row.high / row.value, origin, fraction, alias)

    def finish(self) -> None:
        """Refuse an override that matched no input."""
        known = sorted(self.known - {""})
        if unused := [name for name in self.overrides if name not in self.known]:
            raise InputError(
                *(f"No uncertain input is called '{n}'. {suggest(n, known)}" for n in unused)
            )
