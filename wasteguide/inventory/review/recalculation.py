"""How an inventory differs from an earlier one, and which changed inputs caused it."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import combinations
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from wasteguide.errors import InputError
from wasteguide.inventory.categories import CATEGORIES
from wasteguide.inventory.national import Inventory
from wasteguide.inventory.origins import Path, label
from wasteguide.inventory.paths import build, flatten
from wasteguide.inventory.series import Series, spans

Inputs = dict[Path, Any]
Steps = Iterator[tuple[str, list[Path], Inventory]]

_NO_EFFECT = ("name", "reporting_year", "uncertainty", "reporting")
_PARTS = {category.part: category for category in CATEGORIES}
_MOST_PAIRED = 12  # with more groups than this, trying every pair takes too long
_MOST_SHOWN = 3


@dataclass(frozen=True, eq=False)
class Recalculation:
    """Two inventories compared, for all categories together."""

    #: By year: ``old``, ``new`` and ``difference`` in Gg CO2e, each inventory under its own GWP,
    #: and ``old_ch4`` and ``new_ch4`` in Gg.
    table: pd.DataFrame
    #: A row for each change, in the order made: ``input``, ``old``, ``new``, and ``effect`` in
    #: Gg CO2e in :attr:`year`. The effects sum to the difference.
    causes: pd.DataFrame
    effects: pd.DataFrame  #: Gg CO2e by year, with a column for each ``input`` of ``causes``
    year: int  #: the earlier of the two reporting years, or else the last that both cover
    notes: tuple[str, ...]


def compare(
    old: Inventory, new: Inventory, progress: Callable[[int], object] | None = None
) -> Recalculation:
    """Turn ``old`` into ``new`` one change at a time, and measure what each change does.

    The GWP changes first, so that all other effects are in the new one. Inputs that make no
    valid inventory when changed alone are changed together.

    :param progress: called with 1 after each change.
    """
    common = np.intersect1d(old.results.years, new.results.years)
    if not len(common):
        raise InputError(
            f"The earlier inventory covers {spans(old.results.years)} and the new inventory covers "
            f"{spans(new.results.years)}. To compare them, give them a year in common."
        )
    reported = min(old.year, new.year)  # in a later year, one of them is only a projection
    years, year = pd.Index(common, name="year"), int(reported if reported in common else common[-1])
    first, last = _totals(old, years), _totals(new, years)
    table = pd.DataFrame(
        {
            "old": first.co2e,
            "new": last.co2e,
            "difference": last.co2e - first.co2e,
            "old_ch4": first.ch4_emitted,
            "new_ch4": last.ch4_emitted,
        }
    )
    steps = _steps(_inputs(old), _inputs(new), new, progress)
    causes, effects = _split(old, new, steps, years, year)
    return Recalculation(table, causes, effects, year, _notes(old, new, common, causes))


def _split(
    old: Inventory, new: Inventory, steps: Steps, years: pd.Index, year: int
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The effect of each change: the total after it, less the total reached before it."""
    before, after = _inputs(old), _inputs(new)
    rows, effects, reached = [], {}, _totals(old, years).co2e
    for name, paths, inventory in steps:
        total = _totals(inventory, years).co2e
        while name in effects:
            name += " (again)"
        effects[name], reached = total - reached, total
        rows.append((name, *_describe(paths, old, new, before, after), effects[name][year]))
    causes = pd.DataFrame(rows, columns=["input", "old", "new", "effect"]).astype({"effect": float})
    return causes, pd.DataFrame(effects, index=years)


def _totals(inventory: Inventory, years: pd.Index) -> pd.DataFrame:
    return inventory.results.total.reindex(years)


def _inputs(inventory: Inventory) -> Inputs:
    """The inputs that can move emissions, in a form in which equal values compare equal."""
    inputs = {("gwp",): inventory.gwp} | flatten(inventory)
    for name, region in inventory.regions.items():
        for site in region.sites:  # keeps a class in being when its last value is taken away
            inputs.setdefault(("regions", name, "sites", site, "covered"), False)
    return {path: _bare(value) for path, value in inputs.items() if path[0] not in _NO_EFFECT}


def _bare(value: Any) -> Any:
    if not isinstance(value, Series):
        return value
    return replace(value, source="") if isinstance(value.values, Mapping) else value.values


def _groups(before: Inputs, after: Inputs) -> dict[Path, list[Path]]:
    """The changed inputs, with those that have no meaning apart kept together."""
    changed = [path for path in after | before if before.get(path) != after.get(path)]
    was, now = ({p[:n] for p in side for n in range(1, len(p) + 1)} for side in (before, after))
    came, went = ({p[:-1] for p in parts} for parts in (now - was, was - now))

    def group(path: Path) -> Path:
        if not (category := _PARTS.get(path[0])):
            return path
        part = category.record_of(path)
        for whole in (path[:2], part):
            if (whole in was) != (whole in now):  # if one came and another went, it may be renamed
                return whole[:-1] if whole[:-1] in came & went else whole
        if (*part, "basis") in changed or (*part, "kind") in changed:
            return part
        if path[2:3] == ("sites",) and path[:3] in came | went:
            return path[:3]
        return category.changed_together(path) or path

    groups: dict[Path, list[Path]] = {}
    for path in changed:
        groups.setdefault(group(path), []).append(path)
    return groups


def _moves(waiting: list[Path]) -> Iterator[tuple[Path, ...]]:
    """The groups to try changing next, from one alone to all at once."""
    yield from ((key,) for key in waiting)
    near = [
        [tuple(k for k in waiting if k[:depth] == stem) for stem in stems]
        for depth in (4, 3, 2)
        for stems in [dict.fromkeys(key[:depth] for key in waiting)]
    ]
    yield from (move for move in near[0] if len(move) > 1)
    if len(waiting) <= _MOST_PAIRED:
        yield from combinations(waiting, 2)
    yield from (move for move in near[1] + near[2] if len(move) > 1)
    yield tuple(waiting)


def _steps(
    before: Inputs, after: Inputs, new: Inventory, progress: Callable[[int], object] | None
) -> Steps:
    """Each change: its name, its inputs, and the inventory once it is made."""
    state, waiting = before, _groups(before, after)
    while waiting:
        for move in _moves(list(waiting)):
            paths = [path for key in move for path in waiting[key]]
            trial = {p: v for p, v in state.items() if p not in paths}
            trial |= {p: after[p] for p in paths if p in after}
            try:
                last = len(move) == len(waiting)
                inventory = new if last else build({("name",): new.name} | trial)
            except InputError:
                continue
            yield _listed([label(key) for key in move], " + "), paths, inventory
            state, waiting = trial, {k: v for k, v in waiting.items() if k not in move}
            break
        if progress:
            progress(1)


def _listed(items: list[str], between: str) -> str:
    more = len(items) - _MOST_SHOWN
    return between.join(items[:_MOST_SHOWN]) + (f" and {more} more" if more > 0 else "")


def _describe(
    paths: list[Path], old: Inventory, new: Inventory, before: Inputs, after: Inputs
) -> list[str]:
    """A few words for the old values, and for the new."""
    shared = min(
        next((i for i, (a, b) in enumerate(zip(paths[0], p, strict=False)) if a != b), len(p))
        for p in paths
    )
    texts = []
    for own, other, given in ((old, new, before), (new, old, after)):
        if shared == 1 and paths[0][0] in _PARTS:  # several whole parts
            names = dict.fromkeys(path[1] for path in paths if path in given)
            texts.append(_listed(list(names), "; ") or "not given")
            continue
        values = {
            " ".join(path[shared:]): _value(path, given.get(path), own, other)
            for path in paths
            if len(paths) == 1 or given.get(path) is not False
        }
        parts = [f"{name} {text}".strip() for name, text in values.items() if text]
        texts.append(_listed(parts, "; ") or "not given")
    return texts


def _value(path: Path, value: Any, own: Inventory, other: Inventory) -> str:
    used = own.results.used.get(path)
    if value is None:
        return f"{_number(used.values[-1])} (default)" if used and used.default else ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if not isinstance(value, Series):
        is_amount = isinstance(value, Real) and len(path) > 1
        return _number(value) if is_amount else str(value)
    assert isinstance(value.values, Mapping)
    if used:  # show the latest year in which the two differ
        years, mine, theirs = np.intersect1d(
            own.results.years, other.results.years, return_indices=True
        )
        rival = other.results.used.get(path)
        differs = used.values[mine] != (rival.values[theirs] if rival else np.nan)
        if differs.any():
            return f"{_number(used.values[mine][differs][-1])} in {years[differs][-1]}"
    return f"data for {min(value.values)} to {max(value.values)}"


def _number(value: Any) -> str:
    return f"{value:,.0f}" if abs(value) >= 1e5 else f"{value:,.6g}"


def _notes(
    old: Inventory, new: Inventory, common: np.ndarray, causes: pd.DataFrame
) -> tuple[str, ...]:
    notes = []
    if causes.empty:
        notes.append("No input that affects emissions has changed.")
    if old.gwp != new.gwp:
        notes.append(
            f"The old total uses the GWPs of {old.gwp}, and the new total uses those of {new.gwp}. "
            "This changes the CO2 equivalent, but not the mass of any gas."
        )
    if np.count_nonzero(causes.effect) > 1:
        notes.append(
            "The changes were made one after another, in the order shown. Another order would "
            "allocate the difference differently, but would give the same total."
        )
    for which, inventory in (("earlier", old), ("new", new)):
        if alone := spans(np.setdiff1d(inventory.results.years, common)):
            notes.append(
                f"These years are not compared, because only the {which} inventory has them: "
                f"{alone}."
            )
    if sources := [
        label(path)
        for path, used in new.results.used.items()
        if (earlier := old.results.used.get(path))
        and earlier.source != used.source
        and not (earlier.default or used.default)
    ]:
        notes.append(f"The stated source has changed for: {_listed(sources, '; ')}.")
    return tuple(notes)
