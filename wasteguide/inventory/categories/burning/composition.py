"""The composition of the municipal waste in one record of burning."""

from contextlib import suppress
from functools import partial

import numpy as np

from wasteguide.defaults.burning import COMPONENTS
from wasteguide.errors import InputError
from wasteguide.inventory.categories.burning.inputs import Burning
from wasteguide.inventory.categories.burning.passed_on import (
    Masses,
    Passed,
    added,
    as_shares,
    printed_shares,
)
from wasteguide.inventory.origins import FRACTION, Ledger, Path
from wasteguide.methods.validate import ROUNDED, ROUNDING

_NO_PLASTICS = (
    "plastics, which produce most of the fossil CO2. The CO2 is therefore probably much too low."
)


def composition(
    record: Burning, path: Path, ledger: Ledger, edition: str, passed: Passed
) -> Masses:
    """The shares of municipal waste: the record's own, its default's, or else its origin's."""
    place = (*path, "composition")
    shares: Masses = {}
    if record.composition:
        rows = {}
        with suppress(InputError):  # the default only tells a copy of it from a survey
            rows = printed_shares(record.defaults_from or passed.defaults_from, edition)
        for name, given in record.composition.items():
            if ledger.choice((*place, name), name, COMPONENTS):
                usual = partial(rows.__getitem__, name) if name in rows else None
                shares[name] = ledger.take((*place, name), given, FRACTION, usual)
    elif record.defaults_from:
        with ledger.at((*path, "defaults_from")):
            rows = printed_shares(record.defaults_from, edition)
            for name in rows:
                usual = partial(rows.__getitem__, name)
                shares[name] = ledger.take((*place, name), None, FRACTION, usual)
    elif np.any(passed.total) or record.is_passed_on:
        return _of_origin(record, passed, path, ledger)
    else:
        ledger.refuse(
            (*path, "defaults_from"), "name a region or country, or give the composition."
        )
    if not shares:
        return {"other": np.full(len(ledger.years), np.nan)}
    if "plastics" not in shares and record.fossil_fraction is None:
        fix = (
            "Give the composition of the waste burned. If the waste contains no plastics, give a "
            "share of 0."
        )
        ledger.warn(place, f"there is no share of {_NO_PLASTICS} {fix}")
    return _whole(shares, place, ledger, is_own=bool(record.composition))


def _of_origin(record: Burning, passed: Passed, path: Path, ledger: Ledger) -> Masses:
    masses, years = passed.masses or {"other": 0.0 * ledger.years}, ledger.years
    own = (
        "in the sheet Burning, give the composition for a record with the origin "
        f"'{record.origin}'."
    )
    for place in passed.without_plastics if record.fossil_fraction is None else ():
        ledger.warn(
            place,
            f"this waste is burned in '{path[1]}', but it has no {_NO_PLASTICS} Copy a row here, "
            f"and choose plastics under For. Alternatively, {own}",
        )
    if unknown := [name for name, mass in masses.items() if name not in COMPONENTS and mass.any()]:
        ledger.warn(
            (*path, "composition"),
            f"the fossil carbon in {' and '.join(unknown)} waste is not known, so this waste is "
            "counted as 'other' waste, which contains almost no fossil carbon. To correct this, "
            f"{own}",
        )
    shares = as_shares(added((n if n in COMPONENTS else "other", m) for n, m in masses.items()))
    # A year in which the regions have no waste takes the shares of the nearest years that have.
    known = np.any([*shares.values()], axis=0)
    return {
        name: np.interp(years, years[known], share[known]) if known.any() else share
        for name, share in shares.items()
    }


def _whole(shares: Masses, place: Path, ledger: Ledger, *, is_own: bool) -> Masses:
    """Shares that sum to 1, as Equation 5.2 needs."""
    total = np.sum([*shares.values()], axis=0)
    if is_own and (wrong := total > 1 + ROUNDED + ROUNDING).any():
        ledger.refuse(place, f"the shares sum to {ledger.when(wrong, total)}. Make them sum to 1.")
    elif (over := total > 1 + ROUNDING).any():
        when = ledger.when(over, total)
        ledger.note(place, f"the shares sum to {when}. They are scaled to sum to 1.")
    if (short := total < 1 - ROUNDED - ROUNDING).any():
        say = ledger.warn if is_own else ledger.note
        say(
            place,
            f"the shares sum to {ledger.when(short, total)}. The remainder is counted as 'other' "
            "waste, which contains almost no carbon. If the remainder contains plastics, the CO2 "
            "is too low.",
        )
    scaled = ((name, share / np.maximum(total, 1)) for name, share in shares.items())
    return added([*scaled, ("other", np.maximum(1 - total, 0))])
