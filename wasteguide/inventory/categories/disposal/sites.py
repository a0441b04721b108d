"""One region's sites: its inputs as checked arrays, and the methane that they give."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from wasteguide import defaults
from wasteguide.defaults import STREAMS, Default
from wasteguide.errors import suggest
from wasteguide.inventory.categories.disposal.activity import (
    Flow,
    industrial_deposits,
    municipal_flow,
)
from wasteguide.inventory.categories.disposal.inputs import (
    MATERIALS,
    NON_DEGRADABLE,
    Region,
    Site,
    Stream,
)
from wasteguide.inventory.origins import FRACTION, Ledger, Path
from wasteguide.methods import swds
from wasteguide.methods.parameters import SHARE_TOLERANCE
from wasteguide.methods.validate import ROUNDED, Array

_OF_A_STREAM = ("docf", "k", "mcf", "f")


@dataclass(frozen=True, eq=False)
class Landfills:
    """A region's deposits and parameters. Years run along the last axis of each array."""

    streams: tuple[str, ...]
    sites: tuple[str, ...]
    waste: Array  #: (streams, years), like doc and docf
    doc: Array
    docf: Array
    k: Array  #: (streams,)
    f: float | Array  #: (streams, 1), if a stream has its own
    industrial: np.ndarray  #: (streams,): which of them follow the industrial shares
    shares: Array  #: (sites, streams, years), like mcf
    mcf: Array
    ox: Array  #: (sites, years)
    inert: Array  #: (sites, years): waste that is in no stream
    flow: Flow  #: of municipal waste, if it was worked out here
    #: Gg of DOC deposited in each material, even where the bulk option mixes them.
    carbon: dict[str, Array]
    method: str
    delay_months: float
    #: Gg deposited of each material, inert waste too, even where the bulk option mixes them.
    deposited: dict[str, Array] = field(default_factory=dict)

    def emissions(self, recovered: Array | float = 0) -> swds.Emissions:
        """The results, with the classes of site on the first axis."""
        return swds.emissions(
            self.waste * self.shares,
            self.doc,
            self.k,
            docf=self.docf,
            mcf=self.mcf,
            f=self.f,
            recovered=recovered,
            ox=self.ox,
            method=self.method,
            delay_months=self.delay_months,
        )


def resolve(
    region: Region,
    path: Path,
    ledger: Ledger,
    *,
    edition: str,
    option: str,
    method: str,
    delay_months: float,
) -> Landfills:
    """Check a region, and fill in its defaults."""
    count = len(ledger.years)
    flow, waste = _deposits(region, path, ledger, edition)

    def parameter(name: str, stream: str, look_up: Callable[..., Default]) -> Array:
        place, given = (
            (*path, "streams", stream, name),
            getattr(region.streams.get(stream), name, None),
        )
        default = partial(look_up, stream, edition=edition)
        own = stream not in STREAMS and name != "docf"
        missing = f"a stream of your own needs its {name}. Or rename it: {suggest(stream, STREAMS)}"
        if name == "k":
            return np.array(
                ledger.constant(place, given, "1/yr", None if own else default, missing)
            )
        return ledger.take(place, given, FRACTION, None if own else default, missing)

    deposited = dict(waste)
    inert = waste.pop("inert", np.zeros(count))
    mixed = [m for m in (*MATERIALS, "bulk") if m in waste] if option == "bulk" else []
    doc = {stream: parameter("doc", stream, defaults.doc) for stream in waste}
    carbon = {stream: waste[stream] * doc[stream] for stream in waste}
    if mixed:
        total = sum((waste.pop(material) for material in mixed), inert)
        waste, inert = {"bulk": total} | waste, np.zeros(count)
        if region.streams.get("bulk", Stream()).doc is None:  # Equation 3.7, year by year
            mixture = sum(carbon[material] for material in mixed)
            doc["bulk"] = np.divide(mixture, total, out=np.zeros(count), where=total > 0)
        elif "bulk" not in mixed:
            doc["bulk"] = parameter("doc", "bulk", defaults.doc)
    for name, stream in region.streams.items():
        if unused := [
            p for p in _OF_A_STREAM if getattr(stream, p) is not None and name not in waste
        ]:
            why = "the option is 'bulk'" if name in mixed else "there is no such waste"
            ledger.note((*path, "streams", name), f"{' and '.join(unused)} had no effect: {why}.")

    streams = tuple(waste)
    if not deposited and not ledger.problems:
        ledger.refuse(path, "no waste that decays is deposited. Give municipal waste or a stream.")
    industrial = np.array(
        [s == "industrial" or region.streams.get(s, Stream()).industrial for s in streams],
        dtype=bool,
    )
    masses = np.reshape([waste[s] for s in streams], (len(streams), count))
    sites, shares, mcf, ox = _sites(region, (*path, "sites"), ledger, edition)
    received = [masses[~industrial].sum(axis=0) + inert, masses[industrial].sum(axis=0)]
    if len(sites) == max(len(region.sites), 1):  # else a class is unknown, and has its own message
        shares = _whole(shares, np.array(received) != 0, region, (*path, "sites"), ledger)
    mcf = mcf[:, industrial.astype(int)]
    for i, name in enumerate(streams):
        if (own := region.streams.get(name, Stream()).mcf) is not None:
            mcf[:, i] = ledger.take((*path, "streams", name, "mcf"), own, FRACTION)
    rate = partial(defaults.k, climate=region.climate)
    return Landfills(
        streams=streams,
        sites=sites,
        waste=masses,
        doc=np.reshape([doc[s] for s in streams], masses.shape),
        docf=np.reshape([parameter("docf", s, defaults.docf) for s in streams], masses.shape),
        k=np.array([parameter("k", s, rate) for s in streams]),
        f=_methane_fraction(region, streams, path, ledger, edition),
        industrial=industrial,
        shares=shares[:, industrial.astype(int)],
        mcf=mcf,
        ox=ox,
        inert=shares[:, 0] * inert,
        flow=flow,
        carbon=carbon,
        method=method,
        delay_months=delay_months,
        deposited=deposited,
    )


def _methane_fraction(
    region: Region, streams: tuple[str, ...], path: Path, ledger: Ledger, edition: str
) -> float | Array:
    usual = ledger.constant((*path, "f"), region.f, FRACTION, partial(defaults.f, edition=edition))
    own = {}
    for name in streams:
        if (given := region.streams.get(name, Stream()).f) is not None:
            values = ledger.take(place := (*path, "streams", name, "f"), given, FRACTION)
            own[name] = values[0]
            if np.ptp(values) > 0:
                ledger.refuse(place, "give one value, the same for all years.")
    return np.array([[own.get(name, usual)] for name in streams]) if own else usual


def is_inert(name: str, stream: Stream) -> bool:
    """Plastics and the like do not decay, unless the user gives them a DOC or a k."""
    has_parameters = stream.doc is not None or stream.k is not None
    return name == "inert" or (name.lower() in NON_DEGRADABLE and not has_parameters)


def _deposits(
    region: Region, path: Path, ledger: Ledger, edition: str
) -> tuple[Flow, dict[str, Array]]:
    """The municipal flow, and all the waste deposited by stream."""
    flow: Flow = {}
    if region.municipal:
        flow = municipal_flow(region.municipal, (*path, "municipal"), ledger, edition)
    waste: dict[str, Array] = {}

    def add(name: str, mass: Array) -> None:
        waste[name] = waste.get(name, 0) + mass

    for name, mass in flow.get("deposited", {}).items():
        add(name if name in MATERIALS else "inert", mass)
    if region.industrial:
        waste["industrial"] = industrial_deposits(region.industrial, (*path, "industrial"), ledger)
    for name, stream in region.streams.items():
        place = (*path, "streams", name)
        if stream.deposited is not None or name not in (*STREAMS, "inert"):
            missing = f"give the mass deposited. Or rename the stream: {suggest(name, STREAMS)}"
            mass = ledger.take((*place, "deposited"), stream.deposited, "Gg", missing=missing)
            add("inert" if is_inert(name, stream) else name, mass)
        if name == "inert" and any(v is not None for v in (stream.doc, stream.docf, stream.k)):
            ledger.refuse(place, "inert waste does not decay. Give this stream another name.")
    return flow, {name: waste[name] for name in dict.fromkeys([*STREAMS, *waste]) if name in waste}


def _sites(
    region: Region, path: Path, ledger: Ledger, edition: str
) -> tuple[tuple[str, ...], Array, Array, Array]:
    """The classes; their shares and MCF as (sites, [municipal, industrial], years); and OX."""
    sites = dict(region.sites)
    if not sites:
        ledger.note(path, "no classes of site are given, so all sites are uncategorised.")
    known = defaults.sites(edition=edition)
    sites = {n: s for n, s in sites.items() if ledger.choice((*path, n), n, known)}
    if len(sites) == 1 and next(iter(sites.values())).share is None:
        ledger.note(path, f"only {next(iter(sites))} sites are named, so they take all the waste.")
    apart = any(site.industrial_share is not None for site in sites.values())
    shares, mcf, ox = [], [], []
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
                "Table 3.2 gives a cover's OX to managed sites only. Give your own ox.",
            )
        cover = partial(defaults.ox, "covered" if site.covered else "uncovered", edition=edition)
        ox.append(ledger.take((*place, "ox"), site.ox, FRACTION, cover))
    return tuple(sites) or ("uncategorised",), np.array(shares), np.array(mcf), np.array(ox)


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
                f"the {what} sum to {ledger.when(wrong, total)}. Make them sum to 1: "
                "waste at sites that you cannot class is 'uncategorised'.",
            )
        elif (inexact := gap > SHARE_TOLERANCE).any():
            done = (
                "They are used as they are given."
                if region.shares_as_given
                else "This is taken as rounding, and they are scaled to sum to 1."
            )
            ledger.note(path, f"the {what} sum to {ledger.when(inexact, total)}. {done}")
    scaled = (np.abs(totals - 1) > SHARE_TOLERANCE) & (totals > 0) & (not region.shares_as_given)
    return shares / np.where(scaled, totals, 1)
