"""The choice of a tier for solid waste disposal: IPCC 2006, Volume 5, Figure 3.1."""

from itertools import product
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from wasteguide import defaults
from wasteguide.errors import InputError
from wasteguide.inventory.categories.disposal.sites import KNOWN
from wasteguide.inventory.categories.disposal.used import amount_behind, by_region
from wasteguide.inventory.origins import Used
from wasteguide.inventory.series import spans
from wasteguide.inventory.settings import is_measured
from wasteguide.methods.trees import Answer, Outcome, Question, Tree

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory

TIER_2_YEARS = 10  #: Section 3.2.1
_KEY_PARAMETERS = {"k": "k", "doc": "DOC", "docf": "DOCf"}
_ROUNDED = 0.003  #: a k from a half-life is typed with three digits

_TIER_1 = Outcome(
    "Tier 1", "Use first order decay, and fill the gaps in national data with defaults.", 1
)
_TIER_2 = Outcome(
    "Tier 2", "Use first order decay with national disposal data and default parameters.", 2
)
_TIER_3 = Outcome(
    "Tier 3",
    "Use national disposal data, with national key parameters in first order decay "
    "or with a national method that is at least as good.",
    3,
)
_PARAMETERS = Question(
    "own_parameters",
    "Does your country have its own model, or its own key parameters?",
    {
        "Yes": Answer(_TIER_3, "A national model or national key parameters exist."),
        "No": Answer(_TIER_2, "There is no national model, and no complete set of key parameters."),
    },
    "The key parameters are the half-life, and either the methane generation potential "
    "or both DOC and DOCf.",
)
_KEY = Question(
    "key_category",
    "Is solid waste disposal a key category?",
    {
        "Yes": Answer(
            _PARAMETERS,
            "This is a key category, so first collect data on current disposal, and estimate the "
            "history (Section 3.2.2).",
        ),
        "No": Answer(_TIER_1, "This is not a key category."),
    },
    "A key category has a significant influence on the level or the trend of the whole national "
    "inventory.",
)
_DATA = Question(
    "good_data",
    "Do you have good national data on current and past waste disposal?",
    {
        "Yes": Answer(_PARAMETERS, "Good national disposal data exist."),
        "No": Answer(_KEY, "Good national disposal data are missing."),
    },
    f"The data must give the amounts that went to disposal sites, for {TIER_2_YEARS} years or "
    "more. The population multiplied by a default rate is not sufficient.",
)
#: The figure as data, in this project's words.
FIGURE_3_1 = Tree("Which tier for solid waste disposal?", _DATA, "IPCC 2006, Volume 5, Figure 3.1")


class TierChoice(NamedTuple):
    """A tier, and why the decision tree leads to it."""

    tier: int
    reason: str


def choose_tier(
    *,
    good_data: bool,
    key_category: bool | None = None,
    own_parameters: bool | None = None,
) -> TierChoice:
    """The tier that Figure 3.1 asks for, and the reason.

    Leave out an answer that you do not know. If it is needed,
    the error asks for it.
    """
    decision = FIGURE_3_1.decide(
        {
            "good_data": good_data,
            "key_category": key_category,
            "own_parameters": own_parameters,
        }
    )
    return TierChoice(decision.outcome.value, decision.reason)


def years_with_data(inventory: "Inventory") -> list[int]:
    """The years in which most of the waste deposited comes from amounts given for that year.

    Filled years do not count, nor do defaults, or years after the reporting year. One number for
    all years counts as the reporting year alone.
    """
    results = inventory.results
    national, total = np.zeros((2, len(results.years)))
    for name, used in by_region(results).items():
        for stream, mass in results.landfills[name].deposited.items():
            direct = used.get(("streams", stream, "deposited"))
            amount = amount_behind(used, stream)
            parts = [(direct.values, [direct])] if direct else []
            if amount and amount is not direct:
                share = used[amount.path[2], "to_swds"]
                parts.append((mass - (direct.values if direct else 0), [amount, share]))
            for part, inputs in parts:
                total += part
                if _is_national(inputs[0]) and all(map(_is_own_share, inputs[1:])):
                    national += part * np.isin(results.years, inputs[0].dates or inventory.year)
    counts = (national > total / 2) & (results.years <= inventory.year)
    return results.years[counts].tolist()


def _is_national(used: Used) -> bool:
    return used.origin == "yours" and not used.copy_of


def _is_own_share(used: Used) -> bool:
    """A real share can equal the default, above all if it is 1. Its source then shows that."""
    return _is_national(used) or (used.origin == "yours" and bool(used.source.strip()))


def copied_amounts(inventory: "Inventory") -> list[str]:
    """A sentence, if Tier 2 rests on years that only repeat the amounts of the year before."""
    if len(given := years_with_data(inventory)) < TIER_2_YEARS:
        return []
    amounts = [
        item.values
        for name, used in by_region(inventory.results).items()
        for stream in inventory.results.landfills[name].deposited
        if (item := amount_behind(used, stream))
    ]
    same = inventory.results.years[1:][~np.diff(amounts).any(axis=0)]
    copies = [year for year in given if year in same and year - 1 in given]
    return [
        f"The amounts of {spans(copies)} are identical to those of the previous year. If you "
        f"copied them, you have data for fewer than {TIER_2_YEARS} years, and the method is Tier "
        "1."
    ] * (len(given) - len(copies) < TIER_2_YEARS)


def _borrowed(inventory: "Inventory") -> tuple[set[str], set[str]]:
    """The key parameters for which a default is used: left blank, and typed."""
    blank, typed = set[str](), set[str]()
    for name, used in by_region(inventory.results).items():
        deposited = inventory.results.landfills[name].deposited
        climate = inventory.regions[name].climate
        present = [stream for stream, mass in deposited.items() if mass.any()]
        for stream, parameter in product({*present, "bulk"}, _KEY_PARAMETERS):
            if not (item := used.get(("streams", stream, parameter))):
                continue
            if item.default:
                blank.add(_KEY_PARAMETERS[parameter])
            elif not is_measured(inventory.uncertainty.measured, f"{parameter}.{stream}"):
                usual = _defaults(parameter, stream, climate)
                if np.isclose(item.values[:, None], usual, rtol=_ROUNDED, atol=0).any(axis=1).all():
                    typed.add(_KEY_PARAMETERS[parameter])
    return blank, typed


def _defaults(parameter: str, stream: str, climate: str) -> list[float]:
    """What a user may have copied: from either edition, and for their own stream from any other."""
    streams = [stream] if stream in KNOWN else defaults.STREAMS
    if parameter == "k":
        rows = [defaults.k(name, climate) for name in streams]
        half_lives = [defaults.lookup("half_life", row.item, climate).value for row in rows]
        elsewhere = [defaults.k(stream, c) for c in defaults.CLIMATES] if stream in KNOWN else []
        return [*(row.value for row in rows + elsewhere), *(np.log(2) / half_lives)]
    find = defaults.doc if parameter == "doc" else defaults.docf
    return [find(name, edition=edition).value for name in streams for edition in defaults.EDITIONS]


def tier_used(inventory: "Inventory") -> TierChoice:
    """The tier that the inputs amount to (Section 3.2.1). Only you can judge their quality."""
    years = years_with_data(inventory)
    if len(years) < TIER_2_YEARS:
        used = inventory.results.used.values()
        amounts = (item for item in used if "per_person" in item.path or "to_swds" in item.path)
        if not years and any(item.published for item in amounts):
            return TierChoice(1, "The estimate of the waste deposited uses the IPCC's defaults.")
        return TierChoice(
            1,
            f"National data give the waste deposited for {len(years)} "
            f"year{'s' * (len(years) != 1)}{f' ({spans(years)})' * bool(years)}. Tier 2 requires "
            f"{TIER_2_YEARS} years or more. Years with filled values are not counted, and one "
            "number for all years counts as one year.",
        )
    if inventory.reporting.good_data is False:
        return TierChoice(1, "The amounts are your own, but you state that good data are missing.")
    data = f"The amounts of waste are your own for {len(years)} years."
    blank, typed = _borrowed(inventory)
    reasons = [f"Defaults are used for {', '.join(sorted(blank))}."] * bool(blank)
    if typed:
        reasons.append(
            f"Some of your values for {', '.join(sorted(typed))} equal the IPCC's defaults, so "
            "they are not national parameters."
        )
    if not reasons and inventory.reporting.own_parameters is False:
        reasons.append("You state that there are no national key parameters.")
    if reasons:
        return TierChoice(2, " ".join([data, *reasons]))
    return TierChoice(3, f"{data} All the values of k, DOC and DOCf are also your own.")


def tier_needed(inventory: "Inventory") -> TierChoice | None:
    """The tier that Figure 3.1 asks for, or None if one of its questions is unanswered."""
    names = ("good_data", "key_category", "own_parameters")
    try:
        return choose_tier(**{name: getattr(inventory.reporting, name) for name in names})
    except InputError:
        return None
