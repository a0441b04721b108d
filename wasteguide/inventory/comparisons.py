"""What a check gives, and the comparisons that the checks of all categories share."""

from collections.abc import Callable, Iterable, Iterator, Mapping

import numpy as np

from wasteguide.defaults import Default
from wasteguide.inventory import thresholds as limit
from wasteguide.inventory.origins import LikelyMistake, Path, Used, label
from wasteguide.inventory.series import spans
from wasteguide.methods.validate import ROUNDING, Array

#: One text for each thing examined: a finding, or "" if all is well. A finding that is a
#: :class:`~wasteguide.inventory.origins.LikelyMistake` is also a warning.
Verdicts = Iterator[str]

PER_THOUSAND = 1000  #: Gg/Gg as kg/t, or g/kg


def number(value: float) -> str:
    """A value in a finding."""
    return f"{value:,.0f}" if abs(value) >= 999.5 else f"{value:.3g}"


def when(years: np.ndarray, wrong: np.ndarray, values: Array, unit: str = "") -> str:
    """The wrong values and their years: ``0.3 to 0.4 in 1990-1995``."""
    ends = dict.fromkeys(number(end(values[wrong])) for end in (np.min, np.max))
    return f"{' to '.join(ends)}{unit} in {spans(years[wrong])}"


def mistake(
    years: np.ndarray, path: Path, wrong: np.ndarray, values: Array, unit: str, text: str
) -> str:
    """The wrong values and their years, followed by ``text``. It is "" if no year is wrong."""
    if not wrong.any():
        return ""
    return LikelyMistake(path, f"{when(years, wrong, values, unit)} {text}", int(years[wrong][0]))


def ratio(top: Array, bottom: Array) -> Array:
    """A ratio by year, which is NaN where there is nothing to divide by."""
    return np.divide(top, bottom, out=np.full(np.shape(top), np.nan), where=bottom > 0)


def against_range(years: np.ndarray, what: str, values: Array, row: Default) -> Verdicts:
    """Values against the range of a default, if it has one."""
    if row.low is not None and row.high is not None:
        wrong = (values < row.low - ROUNDING) | (values > row.high + ROUNDING)
        yield (
            f"{what} is {when(years, wrong, values)}. The default range is {row.low:g} to "
            f"{row.high:g} ({row.source})."
            if wrong.any()
            else ""
        )


def against_usual(years: np.ndarray, inputs: Iterable[Used]) -> Verdicts:
    """The user's values against the ranges of the defaults that they replace."""
    for used in inputs:
        if used.usual and not used.published:
            what = f"{label(used.path)}: the value"
            yield from against_range(years, what, used.values, used.usual)


def far_from_usual(years: np.ndarray, used: Used) -> Verdicts:
    """A value so far from the default that it is probably in another unit. Zero is no such sign."""
    if used.usual and used.usual.published and not used.published:
        times, usual = used.values / used.usual.value, f"{used.usual.value:g} {used.unit}"
        wrong = (times > 0) & ((times > limit.FAR_FACTOR) | (times < 1 / limit.FAR_FACTOR))
        text = f"is far from the default, {usual}. Check its unit."
        yield mistake(years, used.path, wrong, used.values, "", text)


def few_or_many_people(years: np.ndarray, path: Path, people: Array, whose: str) -> Verdicts:
    """A population whose size suggests another unit."""
    if people.any() and not limit.PEOPLE[0] <= people.max() <= limit.PEOPLE[1]:
        fix = (
            "If the numbers are thousands or millions, state this in the unit, or convert the "
            "numbers."
            if people.max() < limit.PEOPLE[0]
            else "Check the unit."
        )
        text = f"{whose} has at most {number(people.max())} people. {fix}"
        yield LikelyMistake(path, text, int(years[people.argmax()]))


def jump_in_size(given: Mapping[int, float], *, is_steady: bool = False) -> tuple[int, str] | None:
    """The first year whose value suggests a wrong digit or another unit, and why.

    Only the years that were given count. An activity may start or stop during a year, so the
    value beside a zero may be small.

    :param is_steady: whether it is a quantity that changes only slowly, such as a population.
    """
    years = sorted(given)

    def factor(a: int, b: int) -> float:
        return max(given[a], given[b]) / min(given[a], given[b])

    def message(year: int, others: list[int]) -> tuple[int, str]:
        beside = " and ".join(f"{number(given[other])} in {other}" for other in others)
        return year, (
            f"{number(given[year])} in {year} is far from {'both ' * (len(others) > 1)}{beside}. "
            "Check its digits and its unit."
        )

    for i, year in enumerate(years[1:-1], 1):
        sides = [years[i - 1], years[i + 1]]
        low, high = sorted(given[side] for side in sides)
        least: float = limit.SPIKE_FACTOR if sides[1] - sides[0] == 2 else limit.PEAK_FACTOR
        if min(low, given[year]) > 0 and not low / least <= given[year] <= high * least:
            return message(year, sides)
    for i, (before, year) in enumerate(zip(years, years[1:], strict=False)):
        if min(given[before], given[year]) <= 0 or (
            year - before > limit.STEP_YEARS and not is_steady
        ):
            continue
        outer = [given[years[j]] for j in (i - 1, i + 2) if 0 <= j < len(years)]
        is_end = len(outer) == 1 and year - before == 1
        least = limit.SPIKE_FACTOR if is_end else limit.STEP_FACTOR
        if is_steady:
            least = limit.STEADY[0] * limit.STEADY[1] ** min(year - before, 200)
        if factor(before, year) >= (
            least if all(outer) else limit.STEP_FACTOR * limit.SPIKE_FACTOR
        ):
            return message(before, [year]) if i == 0 and outer else message(year, [before])
    return None


def out_of_proportion(masses: Mapping[str, float], counts: Callable[[str], bool]) -> dict[str, str]:
    """The streams that are far too large beside the others; or else those that are far too small.

    :param masses: the largest yearly mass of each stream.
    :param counts: whether a stream is municipal waste, and so a measure for the others.
    """
    large, small = {}, {}
    for name, mass in masses.items():
        others = sum(m for other, m in masses.items() if other != name and counts(other))
        if name == "bulk":
            others = sum(m for other, m in masses.items() if other != name)
        least, most = limit.STREAM_RATIOS.get(name, limit.STREAM_RATIOS["industrial"])
        if mass and others and mass > most * others:
            large[name] = f"this amount is {number(mass / others)} times as much as"
        elif mass and mass < least * others:
            small[name] = f"this amount is only 1 part in {number(others / mass)} of"
    return {
        name: f"{size} the other waste. Check that all the streams have the correct unit."
        for name, size in (large or small).items()
    }
