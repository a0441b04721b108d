"""Who may use the Swiss method (its Section 3.3), and with which OX and F (Figures 3 and 6)."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from wasteguide import defaults
from wasteguide.errors import check_name
from wasteguide.methods.trees import Answer, Decision, Outcome, Question, Tree
from wasteguide.methods.validate import mass, positive

SOURCE = "FOEN landfill gas method (2015)"


@dataclass(frozen=True)
class Rules:
    """A rule set: whether it credits aeration, and whether it has electricity and MCF.

    ``deducts_co2`` says whether its GWP is net of the CO2 that the methane becomes.
    """

    title: str
    aeration: bool
    electricity: bool
    mcf: bool
    deducts_co2: bool = False


RULES = {
    "2015": Rules(SOURCE, aeration=True, electricity=True, mcf=True, deducts_co2=True),
    "2026": Rules("CO2 Ordinance, annex 3b (2026)", aeration=False, electricity=False, mcf=False),
}


def published(name: str, rules: str = "2015") -> defaults.Default:
    """A value of the method. Only the GWP differs between the rule sets."""
    check_name("rule set", rules := str(rules), RULES)
    return defaults.lookup("swiss", name, edition=f"swiss-{rules if name == 'gwp' else 2015}")


def _refused(rule: str, why: str) -> Answer:
    return Answer(Outcome("Not eligible", f"Section 3.3, {rule}: {why}", False))


_ELIGIBLE = Outcome("Eligible", "The project meets all the requirements of Section 3.3.", True)
_INTERMITTENT = Question(
    "change_justified",
    "Can you prove that the flare cannot operate continuously, or that aeration destroys more "
    "methane?",
    {
        "Yes": Answer(_ELIGIBLE),
        "No": _refused("situation B", "the change from the old flare must be justified."),
    },
    "Gas analyses, the flare's log, the manufacturer's data or an expert's opinion can show this.",
)
_SITUATION = Question(
    "situation",
    "What happens to the gas now?",
    {
        "A": Answer(_ELIGIBLE, "Situation A: the gas is not treated."),
        "B": Answer(
            _INTERMITTENT, "Situation B: a conventional flare operates only intermittently."
        ),
        "C": _refused("situation C", "a conventional flare already operates normally."),
    },
    "A: the gas is not treated. B: a conventional flare operates intermittently. C: that flare "
    "operates normally.",
)
#: The six conditions: the name in a project file, the question, and why "no" ends the project.
CONDITIONS = {
    "in_switzerland": ("Is the landfill in Switzerland?", "the landfill must be in Switzerland."),
    "lawful": (
        "Do the landfill and the measures comply with environmental law?",
        "the landfill and the measures must comply with environmental law.",
    ),
    "emits_methane": (
        "Would the landfill emit methane without the project?",
        "with no methane in the baseline, there is nothing to reduce.",
    ),
    "voluntary": (
        "Are the measures voluntary: required by no law, permit or order?",
        "measures that are already required belong to the baseline.",
    ),
    "state_of_the_art": (
        "Do the measures meet or exceed the state of the art, and are they suited to this gas?",
        "the measures must meet or exceed the state of the art.",
    ),
    "applied_in_time": (
        "Did you apply before the project started, or at most three months after?",
        "the project may start at most three months before the application.",
    ),
}


def _conditions() -> Question:
    then = _SITUATION
    for number, (name, (text, why)) in reversed(list(enumerate(CONDITIONS.items(), start=1))):
        then = Question(
            name, text, {"Yes": Answer(then), "No": _refused(f"condition {number}", why)}
        )
    return then


ELIGIBILITY = Tree("May the project use the method?", _conditions(), f"{SOURCE}, Section 3.3")


def eligibility(**answers: bool | str | None) -> Decision:
    """Answer the six :data:`CONDITIONS`, ``situation`` and, for B, ``change_justified``.

    The decision's ``outcome.value`` is True or False, and its ``reason`` names the rule.
    """
    return ELIGIBILITY.decide(answers)


class Scenario(NamedTuple):
    """``ox`` is None where it must be split, and ``f`` is None where it must be measured."""

    number: int
    ox: float | None
    f: float | None


def _scenarios(title: str, figure: int, *, aeration: bool) -> Tree:
    ox, f = published("ox").value, published("f").value
    surface = f"Without the project, the methane would pass through the cover: OX = {ox:g}."
    split = (
        f"OX = {ox:g} for methane that escaped through the surface before the project, and 0 for "
        "the remaining methane, which the old aeration would still have extracted."
    )
    native = f" The gas is undisturbed: F = {f:g}." * aeration
    measured = " The old aeration has already changed the gas: measure F first." * aeration
    changed = None if aeration else f
    continues = Question(
        "aeration_would_continue",
        "Would that aeration plausibly continue without the project, because it is required or "
        "necessary?",
        {
            "Yes": Answer(Outcome("Scenario 3", split + measured, Scenario(3, None, changed))),
            "No": Answer(Outcome("Scenario 2", surface + measured, Scenario(2, ox, changed))),
        },
    )
    before = Question(
        "aerated_before",
        "Is the landfill already aerated?",
        {
            "Yes": Answer(continues),
            "No": Answer(Outcome("Scenario 1", surface + native, Scenario(1, ox, f))),
        },
        "Any active aeration counts: a fan or pump that moves air or gas through the waste.",
    )
    refusal = Outcome(
        "No project",
        "A project that does not meet the requirements of Section 3.3 cannot use this method.",
    )
    start = Question(
        "eligible",
        "Does the project meet the requirements of Section 3.3?",
        {"Yes": Answer(before), "No": Answer(refusal)},
    )
    return Tree(title, start, f"{SOURCE}, Figure {figure}")


LEAN_GAS_TREE = _scenarios("Treating lean gas: which OX?", 3, aeration=False)
AERATION_TREE = _scenarios("Aerating a landfill: which F and OX?", 6, aeration=True)
MEASURES: Mapping[str, Tree] = {"lean-gas": LEAN_GAS_TREE, "aeration": AERATION_TREE}


def scenario(
    measure: str,
    *,
    eligible: bool = True,
    aerated_before: bool | None = None,
    aeration_would_continue: bool | None = None,
) -> Decision:
    """Figure 3 for ``"lean-gas"``, or 6 for ``"aeration"``. The value is a :class:`Scenario`."""
    check_name("measure", measure, MEASURES)
    answers = {"eligible": eligible, "aerated_before": aerated_before}
    return MEASURES[measure].decide(answers | {"aeration_would_continue": aeration_would_continue})


class Split(NamedTuple):
    """Scenario 3: the OX to use, and the tonnes of methane to deduct each year."""

    ox: float
    deduction: float
    reason: str


def split_by_measurement(surface: float, aeration: float) -> Split:
    """The first two ways, from the t CH4 per year that left by each path before the project.

    The method is silent on exactly 5%. We deduct it, which claims less.
    """
    surface, limit = float(mass("surface", surface)), published("negligible_surface").value
    share = surface / float(positive("aeration", aeration))
    said = f"The surface emitted {share:.1%} as much methane as the aeration"
    if round(share, 12) < limit:
        return Split(0.0, 0.0, f"{said}, which is less than {limit:.0%}: OX = 0.")
    return Split(0.0, surface, f"{said}: OX = 0, and {surface:g} t CH4 is deducted each year.")


def split_by_wells(new: float, old: float) -> Split:
    """The third way, from the methane drawn by new and old wells, or else their numbers."""
    share = float(mass("new", new) / positive("new + old", new + mass("old", old)))
    ox = share * published("ox").value
    return Split(ox, 0.0, f"New wells extract {share:.1%} of the methane: OX = {ox:.4g}.")
