"""The tables [eligibility] and [site] of a Swiss project file."""

from wasteguide.errors import InputError
from wasteguide.files.swiss.basis import Basis
from wasteguide.files.swiss.toml_file import REQUIRED, Section
from wasteguide.methods import swiss
from wasteguide.methods.swiss_rules import CONDITIONS, MEASURES, Scenario, Split
from wasteguide.methods.validate import fraction


def eligibility(basis: Basis) -> str:
    """Why the project is eligible."""
    table, before = basis.top.section("eligibility"), len(basis.top.problems)
    answers: dict[str, bool | str | None] = {
        name: table.flag(name, REQUIRED) for name in CONDITIONS
    }
    answers["situation"] = situation = table.choice("situation", ("A", "B", "C"))
    answers["change_justified"] = table.flag(
        "change_justified", REQUIRED if situation == "B" else None
    )
    if len(basis.top.problems) > before:
        return ""
    decision = swiss.eligibility(**answers)
    if not decision.outcome.value:
        table.refuse(
            decision.path[-1].question.name,
            f"the project is not eligible. {decision.outcome.reason}",
        )
    return decision.reason


def site(basis: Basis) -> tuple[str, float, float, float]:
    """The scenario with its reason, then OX, F and the deduction."""
    table = basis.top.section("site")
    before = table.flag("aerated_before", REQUIRED)
    continues = table.flag("aeration_would_continue", REQUIRED if before else None)
    decision = swiss.scenario(
        basis.measure or "lean-gas",
        aerated_before=bool(before),
        aeration_would_continue=bool(continues),
    )
    scenario: Scenario = decision.outcome.value
    figure = MEASURES[basis.measure or "lean-gas"].source
    origin = f"{figure}, scenario {scenario.number}"
    if scenario.f is None and "f" not in table:
        table.refuse(
            "f",
            f"this input is missing. In scenario {scenario.number}, F must be measured before the "
            f"project ({figure}).",
        )
    elif scenario.f is not None and "f" in table and basis.aeration:
        table.refuse("f", f"scenario 1 fixes F at {scenario.f:g} ({figure}). Remove this key.")
    measured = "f" in table or scenario.f is None
    f = basis.keep(
        "F",
        table.number("f", fraction, scenario.f or 0),
        "fraction",
        "yours: site.f" if measured else origin,
    )
    split = _split(basis, table, scenario, figure)
    basis.keep("OX", split.ox, "fraction", origin)
    if split.deduction:
        basis.keep(
            "Surface deduction", split.deduction, "t CH4/yr", "yours: site.split.surface_tch4"
        )
    return (
        f"{decision.outcome.name}. {decision.reason} {split.reason}".strip(),
        split.ox,
        f,
        split.deduction,
    )


def _split(basis: Basis, site: Section, scenario: Scenario, figure: str) -> Split:
    table, before = site.section("split"), len(site.problems)
    ways = {
        ("surface_tch4", "aeration_tch4"): swiss.split_by_measurement,
        ("new_wells_tch4", "old_wells_tch4"): swiss.split_by_wells,
        ("new_wells", "old_wells"): swiss.split_by_wells,
    }
    given = [keys for keys in ways if [key for key in keys if key in table]]
    if scenario.ox is not None:
        if given:
            site.refuse("split", f"only scenario 3 splits OX ({figure}). Remove this table.")
        return Split(scenario.ox, 0, "")
    if len(given) != 1:
        pairs = "; or ".join(" and ".join(keys) for keys in ways)
        site.refuse("split", f"scenario 3 must split OX in one way ({figure}). Give {pairs}.")
        return Split(0, 0, "")
    amounts = [table.number(key) for key in given[0]]
    try:
        return ways[given[0]](*amounts) if len(site.problems) == before else Split(0, 0, "")
    except InputError as error:
        site.refuse("split", str(error))
        return Split(0, 0, "")
