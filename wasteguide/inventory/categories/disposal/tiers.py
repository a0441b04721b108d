"""The choice of a tier for solid waste disposal: IPCC 2006, Volume 5, Figure 3.1."""

from typing import TYPE_CHECKING, NamedTuple

from wasteguide.errors import InputError
from wasteguide.methods.trees import Answer, Outcome, Question, Tree

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory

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
        "No": Answer(_TIER_2, "There is no national model, and no full set of key parameters."),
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
            "The category is key, so first collect data on current disposal, "
            "and estimate the history (Section 3.2.2).",
        ),
        "No": Answer(_TIER_1, "The category is not key."),
    },
    "A key category matters to the level or the trend of the whole national inventory.",
)
_DATA = Question(
    "good_data",
    "Do you have good national data on current and past waste disposal?",
    {
        "Yes": Answer(_PARAMETERS, "Good national disposal data exist."),
        "No": Answer(_KEY, "Good national disposal data are missing."),
    },
    "They must give the amounts that went to disposal sites, for 10 years or more. "
    "Population times a default rate does not count.",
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


def tier_used(inventory: "Inventory") -> TierChoice:
    """The tier that the inputs amount to (Section 3.2.1). Only you can judge their quality."""
    used = [item for item in inventory.results.used.values() if item.path[0] == "regions"]
    if any(item.default and item.path[-1] in ("per_person", "to_swds") for item in used):
        return TierChoice(
            1, "The waste deposited is estimated with the regional defaults of Table 2.1."
        )
    if inventory.reporting.good_data is False:
        return TierChoice(1, "The amounts are your own, but you say that good data are missing.")
    if any(item.default and item.path[-1] in ("k", "doc", "docf") for item in used):
        return TierChoice(
            2, "The amounts of waste are your own, and some of k, DOC and DOCf are defaults."
        )
    return TierChoice(3, "The amounts of waste, k, DOC and DOCf are all your own.")


def tier_needed(inventory: "Inventory") -> TierChoice | None:
    """The tier that Figure 3.1 asks for, or None if one of its questions is unanswered."""
    names = ("good_data", "key_category", "own_parameters")
    try:
        return choose_tier(**{name: getattr(inventory.reporting, name) for name in names})
    except InputError:
        return None
