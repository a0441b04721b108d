"""Signs that a printed row of the tables by country is wrong. The limits are ours."""

from collections.abc import Iterator, Mapping
from itertools import pairwise

RATE = (0.1, 1.5)  #: tonnes for each person and year
RATE_FACTOR = 3  #: from one date to the next
SHARE_STEP = 0.6  #: in the share to SWDS, from one date to the next
MOST_UNSPECIFIED = 0.75
LEAST_FOOD = 0.1  #: with garden waste

ONLY_A_TOTAL = (
    "IPCC Table 2.2 gives only a total for {}. This total may include waste from mining, which "
    "contains almost no DOC, but the whole total is counted as waste from manufacturing. Give your "
    "own amounts."
)


def reasons(quantity: str, dates: Mapping[int, float], row: Mapping[str, float]) -> Iterator[str]:
    """What is implausible about one quantity, given its values by year and its whole row."""
    steps = [
        (f"from {a:g} in {x} to {b:g} in {y}", a, b) for (x, a), (y, b) in pairwise(dates.items())
    ]
    if quantity == "generation":
        extreme = {year: rate for year, rate in dates.items() if not RATE[0] <= rate <= RATE[1]}
        for year, rate in extreme.items():
            yield (
                f"the default of {rate:g} t per person in {year} is implausible: most countries "
                f"have {RATE[0]} to {RATE[1]} t."
            )
        for text, before, after in () if extreme else steps:
            if round(max(before / after, after / before), 9) > RATE_FACTOR:
                yield f"the default changes {text}, which is implausible in ten years."
    elif quantity == "to_swds":
        if sudden := [text for text, a, b in steps if round(abs(a - b), 9) > SHARE_STEP]:
            yield f"the default changes {', and '.join(sudden)}, which is implausible in ten years."
        elif (unknown := row.get("other_2010", 0)) > MOST_UNSPECIFIED:
            yield (
                f"the default of {dates[2010]:g} in 2010 may be far too low: the destination of "
                f"{unknown:.0%} of the waste is not specified."
            )
    elif quantity == "composition" and (food := row["food"] + row.get("garden", 0)) < LEAST_FOOD:
        yield f"food and garden waste are {food:.0%} of this default, which is implausibly low."
