"""A region's classes of site: their shares of the waste, their MCF and OX, and their losses."""

from functools import partial
from typing import NamedTuple

import numpy as np

from wasteguide import defaults
from wasteguide.inventory.categories.disposal.inputs import Region, Site
from wasteguide.inventory.origins import FRACTION, Ledger, Path
from wasteguide.methods.parameters import SHARE_TOLERANCE
from wasteguide.methods.validate import ROUNDED, Array


class Classes(NamedTuple):
    """Checked arrays, with the classes on the first axis and the years on the last."""

    names: tuple[str, ...]
    shares: Array  #: (sites, [municipal, industrial], years), like mcf
    mcf: Array
    ox: Array
    burned: Array
    leached: Array


def resolve(
    region: Region, has_waste: np.ndarray, path: Path, ledger: Ledger, edition: str
) -> Classes:
    """Check the classes, and fill in their defaults. ``has_waste`` is like one class's shares."""
    sites = dict(region.sites)
    if not sites:
        ledger.note(path, "no classes of site are given, so all sites are uncategorised.")
    known = defaults.sites(edition=edition)
    sites = {n: s for n, s in sites.items() if ledger.choice((*path, n), n, known)}
    if len(sites) == 1 and next(iter(sites.values())).share is None:
        ledger.note(
            path, f"only {next(iter(sites))} sites are named, so they receive all the waste."
        )
    apart = any(site.industrial_share is not None for site in sites.values())
    shares, mcf, ox, lost = [], [], [], []
    for name, site in (sites or {"uncategorised": Site()}).items():
        place = (*path, name)
        given = {"share": site.share, "industrial_share": site.industrial_share}
        pair = [
            np.full(len(ledger.years), float(len(sites) <= 1))
            if value is None
            else ledger.take((*place, key), value, FRACTION)
            for key, value in given.items()
        ]
        shares.append(pair if apart else [pair[0]] * 2)
        usual = ledger.take(
            (*place, "mcf"), site.mcf, FRACTION, partial(defaults.mcf, name, edition=edition)
        )
        mcf.append([usual, usual])
        if site.industrial_mcf is not None:
            mcf[-1][1] = ledger.take((*place, "industrial_mcf"), site.industrial_mcf, FRACTION)
        if site.covered and defaults.category(name) != "5.A.1":
            ledger.refuse(
                (*place, "covered"),
                "IPCC Table 3.2 gives the OX of a cover for managed sites only. Give your own OX.",
            )
        cover = partial(defaults.ox, "covered" if site.covered else "uncovered", edition=edition)
        ox.append(ledger.take((*place, "ox"), site.ox, FRACTION, cover))
        lost.append(
            [
                np.zeros(len(ledger.years))
                if value is None
                else ledger.take((*place, key), value, FRACTION)
                for key, value in {"burned": site.burned, "leached": site.leached}.items()
            ]
        )
    whole = np.array(shares)
    if len(shares) == max(len(region.sites), 1):  # else a class is unknown, and has its own message
        whole = _whole(whole, has_waste, region, path, ledger)
    burned, leached = np.array(lost).transpose(1, 0, 2)
    names = tuple(sites) or ("uncategorised",)
    return Classes(names, whole, np.array(mcf), np.array(ox), burned, leached)


def _whole(
    shares: Array, has_waste: np.ndarray, region: Region, path: Path, ledger: Ledger
) -> Array:
    """Shares that sum to 1 where ``has_waste``, which is ([municipal, industrial], years)."""
    totals = shares.sum(axis=0)
    kinds = {"shares": has_waste.any(axis=0)}
    if any(site.industrial_share is not None for site in region.sites.values()):
        kinds = {"shares": has_waste[0], "industrial shares": has_waste[1]}
    for (what, counts), total in zip(kinds.items(), totals, strict=False):
        gap = np.where(counts, np.abs(total - 1), 0)
        if (wrong := gap > ROUNDED + SHARE_TOLERANCE).any() and not region.shares_as_given:
            ledger.refuse(
                path,
                f"the {what} sum to {ledger.when(wrong, total)}. Make them sum to 1: use "
                "'uncategorised' for sites that you cannot classify.",
            )
        elif (inexact := gap > SHARE_TOLERANCE).any():
            done = (
                "They are used as they are given."
                if region.shares_as_given
                else "The difference is treated as rounding, and the shares are scaled to sum to 1."
            )
            ledger.note(path, f"the {what} sum to {ledger.when(inexact, total)}. {done}")
    scaled = (np.abs(totals - 1) > SHARE_TOLERANCE) & (totals > 0) & (not region.shares_as_given)
    return shares / np.where(scaled, totals, 1)
