"""Quality control: one set of checks, whichever file the numbers came from.

A finding is a question that a reviewer would ask. A finding that is probably an error is also a
warning. Neither stops a calculation.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from wasteguide.inventory import thresholds as limit
from wasteguide.inventory.categories import CATEGORIES
from wasteguide.inventory.categories.cells import own_key
from wasteguide.inventory.comparisons import PER_THOUSAND, Verdicts
from wasteguide.inventory.national import Inventory
from wasteguide.inventory.origins import LikelyMistake, label
from wasteguide.inventory.review.jumps import jumps
from wasteguide.inventory.starter.assumptions import unless_supplied
from wasteguide.inventory.starter.consistency import likely_mistakes
from wasteguide.inventory.starter.missing import missing

Status = Literal["passed", "review", "not applicable"]


@dataclass(frozen=True)
class Check:
    """One check, and what it found."""

    name: str
    reason: str  #: why it matters, and its threshold
    section: str  #: of the 2006 Guidelines
    findings: tuple[str, ...]
    status: Status

    @property
    def warnings(self) -> tuple[LikelyMistake, ...]:
        """The findings that are probably errors."""
        return tuple(found for found in self.findings if isinstance(found, LikelyMistake))


def _of_all_categories(key: str) -> Callable[[Inventory], Verdicts]:
    def examine(inventory: Inventory) -> Verdicts:
        for category in CATEGORIES:
            if key in category.checks:
                yield from category.checks[key](inventory)

    return examine


short_history = _of_all_categories("short_history")
outside_ranges = _of_all_categories("outside_ranges")
waste_per_person = _of_all_categories("waste_per_person")
implied_factors = _of_all_categories("implied_factors")
high_recovery = _of_all_categories("high_recovery")
missing_evidence = _of_all_categories("missing_evidence")
inert_share = _of_all_categories("inert_share")
counted_twice = _of_all_categories("counted_twice")
magnitudes = _of_all_categories("magnitudes")
sludge_balance = _of_all_categories("sludge_balance")
incomplete_shares = _of_all_categories("incomplete_shares")


def assumptions(inventory: Inventory) -> Verdicts:
    """What was assumed in the place of an input, and notation keys that the results contradict."""
    # What a starting point lists as missing is no mistake, so it is a finding and not a warning.
    listed = (
        [item.path for item in missing(inventory)] if inventory.reporting.starting_point else []
    )
    for warning in inventory.results.warnings:
        yield f"{label(warning.path)}: {warning.text}" if warning.path in listed else warning
    yield from likely_mistakes(inventory)
    if any(used.default for used in inventory.results.used.values() if used.path[0] == "regions"):
        yield ""
    keys = inventory.reporting.notation
    with_keys = (c for c in CATEGORIES if not keys.keys().isdisjoint(c.subcategories))
    cells = (cell for category in with_keys for cell in category.entries(inventory).values())
    shown = {
        why for cell in cells for why in cell.reasons_at(inventory.year - inventory.first_year)
    }
    for code, key in keys.items():
        if own_key(inventory, code) not in shown:
            yield LikelyMistake(
                ("reporting", "notation", code),
                f"the key {key} is not used, because {code} has an estimate for {inventory.year}. "
                "Remove the key, or correct the inputs.",
            )
        elif key == "IE" and not inventory.reporting.reasons.get(code):
            yield f"The key IE for {code} has no reason. Under Source, say where it is included."


_CHECKS: tuple[tuple[Callable[[Inventory], Verdicts], str, str, str], ...] = (
    (
        short_history,
        "Length of the history",
        "Old waste still generates methane, so a short history gives too low an estimate. The "
        f"Guidelines recommend {limit.HISTORY_YEARS} years, or 3 to 5 half-lives. This check "
        f"accepts fewer years only if they span {limit.HALF_LIVES} half-lives of the waste that "
        "decays most slowly.",
        "Volume 5, Sections 3.2.1 and 3.2.2",
    ),
    (
        jumps,
        "Jumps in a series",
        "A sudden change often comes from a new unit, a new survey or a typing error. The "
        f"threshold is a change of {limit.JUMP:.0%} of the larger value in one year, in addition "
        f"to the trend. A fraction must also change by at least {limit.SMALLEST_STEP}. If you give "
        f"only some years, a warning identifies a value that is a factor of {limit.PEAK_FACTOR} "
        f"above, or below, both adjacent values. A factor of {limit.SPIKE_FACTOR} in a single "
        f"year, or a step by a factor of {limit.STEP_FACTOR}, also causes a warning.",
        "Volume 5, Sections 3.6 and 3.8",
    ),
    (
        outside_ranges,
        "Values outside the default ranges",
        "A value of your own may lie outside the IPCC's range, but you must be able to justify it.",
        "Volume 5, Sections 3.8 and 4.6; Volume 1, Section 6.7.1.2",
    ),
    (
        waste_per_person,
        "Waste per person",
        "A rate far from the regional default suggests a wrong unit or the wrong population. The "
        f"threshold is a factor of {limit.RATE_FACTOR} from IPCC Table 2.1 in the reporting year, "
        f"and of {limit.ANY_YEAR_RATE_FACTOR} in any other year.",
        "Volume 5, Section 3.8",
    ),
    (
        implied_factors,
        "Implied emission factors",
        "Emissions per tonne of waste can be compared between countries. For disposal, the check "
        "tests the factor of Table5.A in each region: the CH4 emitted plus recovered, per tonne "
        f"deposited in the reporting year. The accepted range is {limit.IMPLIED[0] / PER_THOUSAND} "
        f"to {limit.IMPLIED[1] / PER_THOUSAND} t/t. For treatment, the range is that of IPCC Table "
        "4.1, so the check tests the CH4 emitted. The factor of Table5.B also includes the "
        "recovery, and is always for dry matter.",
        "Volume 5, Sections 3.8 and 4.5",
    ),
    (
        high_recovery,
        "Share of methane recovered",
        "A high share suggests that gas was entered as methane, or that generation is too low. The "
        f"threshold is {limit.MOST_RECOVERED:.0%} for a whole class of site.",
        "Volume 5, Sections 3.2.3 and 3.8",
    ),
    (
        missing_evidence,
        "Evidence for oxidation and delay",
        "The Guidelines require documented data, relevant to national circumstances, for an OX "
        "above 0.1. They also require evidence for a delay above six months.",
        "Volume 5, Section 3.2.3",
    ),
    (
        inert_share,
        "Inert share",
        "Waste that a composition omits is counted as inert, and generates no methane. The "
        f"threshold is a difference of {100 * limit.INERT_GAP:.0f} percentage points from IPCC "
        "Table 2.3, in the reporting year.",
        "Volume 5, Section 3.8",
    ),
    (
        counted_twice,
        "Waste counted twice",
        "Each tonne must be counted only once, even if it appears in several statistics.",
        "Volume 5, Sections 2.2.2, 3.5 and 4.6",
    ),
    (
        magnitudes,
        "Orders of magnitude",
        "A wrong unit can change a number by a factor of 1,000 while every ratio remains normal. "
        f"The check identifies a population below {limit.PEOPLE[0]:,}, and more than "
        f"{limit.MOST_WASTE:,} Gg of waste in a year. It identifies a stream, a treatment, a "
        "region, an amount burned or an industry that is far out of proportion to the others. It "
        "also identifies an unusual BOD or protein, and a record of recovery below "
        f"{limit.LEAST_RECOVERED} Gg of CH4 per year. Finally, it identifies a factor of 5.C or "
        f"5.D that is {limit.FAR_FACTOR} times above or below its default.",
        "Volume 5, Section 3.8",
    ),
    (
        incomplete_shares,
        "Incomplete shares",
        "If you give the share of one type of waste, the shares that you do not give are zero. The "
        "check reports this unless your shares sum to 100%.",
        "Volume 5, Sections 2.3.1 and 3.8",
    ),
    (
        assumptions,
        "Defaults and assumptions that may not fit",
        "A default can be misprinted, or can apply to other waste or another population. The check "
        "identifies an implausible default for a country, a rate for the urban population, and the "
        "DOC of industrial waste. It identifies recovery that exceeds generation at managed sites, "
        "and people or burned waste that no estimate includes. It also identifies missing plastics "
        "or protein, and a notation key for a category that has emissions. Finally, it identifies "
        "a starting value that you changed in one place only, or without changing its source.",
        "Volume 5, Sections 2.2, 2.3.3 and 3.2.3",
    ),
    (
        sludge_balance,
        "Balance of sludge",
        "The sludge that is removed from wastewater must be counted in 5.A, 5.B, 5.C or "
        f"agriculture. The threshold is a difference of {limit.SLUDGE_GAP:.0%} of the dry mass, in "
        "any year.",
        "Volume 5, Sections 6.2.2.1 and 6.2.2.6",
    ),
)


def run_checks(inventory: Inventory) -> list[Check]:
    """Every check, in a fixed order. One with nothing to examine is "not applicable"."""
    checks = []
    for examine, name, reason, section in _CHECKS:
        verdicts = list(examine(inventory))
        if examine in (jumps, magnitudes):
            verdicts = list(unless_supplied(inventory, verdicts))
        found = tuple(filter(None, verdicts))
        status: Status = "review" if found else "passed" if verdicts else "not applicable"
        checks.append(Check(name, reason, section, found, status))
    return checks
