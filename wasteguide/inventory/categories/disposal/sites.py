"""One region's sites: its inputs as checked arrays, and the methane that they give."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, partial

import numpy as np

from wasteguide import defaults
from wasteguide.defaults import INDUSTRY_STREAMS, STREAMS, Default
from wasteguide.errors import suggest
from wasteguide.inventory.categories.disposal import industry, pretreatment, site_classes
from wasteguide.inventory.categories.disposal.activity import Flow, municipal_flow
from wasteguide.inventory.categories.disposal.inputs import (
    INDUSTRIAL,
    MATERIALS,
    MUNICIPAL,
    NON_DEGRADABLE,
    Region,
    Stream,
)
from wasteguide.inventory.origins import FRACTION, Ledger, Path
from wasteguide.methods import losses, swds
from wasteguide.methods.validate import Array

_OF_A_STREAM = ("docf", "k", "mcf", "f")
#: The streams that have defaults.
KNOWN = (*STREAMS, *INDUSTRY_STREAMS)


@cache
def _nearest(stream: str) -> str:
    """Cached, because every input prepares its message, and comparing names is slow."""
    return suggest(stream, STREAMS)


@dataclass(frozen=True, eq=False)
class Landfills:
    """A region's deposits and parameters. Years run along the last axis of each array."""

    streams: tuple[str, ...]
    sites: tuple[str, ...]
    waste: Array  #: (streams, years), like doc and docf: after scavenging, and before fires
    doc: Array
    docf: Array
    k: Array  #: (streams,)
    f: float | Array  #: (streams, 1), if a stream has its own
    industrial: np.ndarray  #: (streams,): which of them follow the industrial shares
    shares: Array  #: (sites, streams, years), like mcf
    mcf: Array
    ox: Array  #: (sites, years)
    inert: Array  #: (sites, years): waste that is in no stream
    flow: Flow  #: of municipal waste, if it was calculated here
    #: Gg of DOC deposited in each material, even where the bulk option mixes them.
    carbon: dict[str, Array]
    method: str
    delay_months: float
    #: Gg of each material that goes to SWDS, inert waste too, even where the bulk option mixes
    #: them. That is before any mechanical-biological treatment, scavenging or fires.
    deposited: dict[str, Array] = field(default_factory=dict)
    #: Gg ``"composted"`` and ``"digested"`` in mechanical-biological treatment.
    pretreated: dict[str, Array] = field(default_factory=dict)
    scavenged: dict[str, Array] = field(default_factory=dict)  #: Gg, by material
    #: Shares, as (sites, 1, years): of the waste that burns, and of the DDOCm that is leached.
    burned: Array | float = 0
    leached: Array | float = 0

    @property
    def remaining(self) -> Array:
        """The waste that stays to decay, as (sites, streams, years)."""
        return losses.remaining(self.waste * self.shares, burned=self.burned)

    @property
    def remaining_inert(self) -> Array:
        """The same for the inert waste, as (sites, years)."""
        return losses.remaining(self.inert[:, None], burned=self.burned)[:, 0]

    @property
    def burned_by_stream(self) -> Array:
        """The waste that fires destroy at all the sites, as (streams, years)."""
        return (self.waste * self.shares - self.remaining).sum(axis=0)

    @property
    def burned_inert(self) -> Array:
        """The same for the inert waste, by year."""
        return (self.inert - self.remaining_inert).sum(axis=0)

    @property
    def ddocm(self) -> Array:
        """The carbon that will decompose without air, as (sites, streams, years)."""
        carbon = swds.ddocm(self.remaining, self.doc, self.docf, self.mcf)
        return losses.after_leaching(carbon, self.leached)

    @property
    def carbon_leached(self) -> Array:
        """The carbon that leaves in leachate, in the same shape."""
        return swds.ddocm(self.remaining, self.doc, self.docf, self.mcf) * self.leached

    def emissions(self, recovered: Array | float = 0) -> swds.Emissions:
        """The results, with the classes of site on the first axis."""
        return swds.emissions(
            self.remaining,
            self.doc,
            self.k,
            docf=self.docf,
            mcf=self.mcf,
            f=self.f,
            recovered=recovered,
            ox=self.ox,
            method=self.method,
            delay_months=self.delay_months,
            leached=self.leached,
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
        own = stream not in KNOWN and name != "docf"
        missing = f"a stream of your own requires its {name}. Or rename it: {_nearest(stream)}"
        if name == "k":
            return np.array(
                ledger.constant(place, given, "1/yr", None if own else default, missing)
            )
        return ledger.take(place, given, FRACTION, None if own else default, missing)

    deposited = dict(waste)
    doc = {s: parameter("doc", s, defaults.doc) for s in waste if s != "inert"}
    _warn_of_industrial_doc(waste, path, ledger)
    is_bulk = option == "bulk" and not waste.keys().isdisjoint((*MATERIALS, "bulk"))
    has_bulk_doc = is_bulk and region.streams.get("bulk", Stream()).doc is not None
    if has_bulk_doc and "bulk" not in doc:
        doc["bulk"] = parameter("doc", "bulk", defaults.doc)
    plant = pretreatment.Pretreated()
    if region.mbt:
        richest = np.max([np.zeros(count), *(doc[s] for s in MUNICIPAL if s in doc)], axis=0)
        plant = pretreatment.resolve(region.mbt, waste, richest, (*path, "mbt"), ledger)
        waste |= {s: waste[s] * plant.mass for s in MUNICIPAL if s in waste}
        doc |= {s: doc[s] * plant.doc for s in MUNICIPAL if s in doc}
    scavenged = _scavenged(region, waste, path, ledger)
    waste = {name: mass - scavenged.get(name, 0) for name, mass in waste.items()}
    inert = waste.pop("inert", np.zeros(count))
    mixed = [m for m in (*MATERIALS, "bulk") if m in waste] if is_bulk else []
    carbon = {stream: waste[stream] * doc[stream] for stream in waste}
    if mixed:
        total = sum((waste.pop(material) for material in mixed), inert)
        waste, inert = {"bulk": total} | waste, np.zeros(count)
        if not has_bulk_doc:  # Equation 3.7, year by year
            mixture = sum(carbon[material] for material in mixed)
            doc["bulk"] = np.divide(mixture, total, out=np.zeros(count), where=total > 0)
    for name, stream in region.streams.items():
        if unused := [
            p for p in _OF_A_STREAM if getattr(stream, p) is not None and name not in waste
        ]:
            why = "the option is 'bulk'" if name in mixed else "there is no such waste"
            ledger.note((*path, "streams", name), f"{' and '.join(unused)} had no effect: {why}.")

    streams = tuple(waste)
    if not deposited and not ledger.problems:
        ledger.refuse(path, "no degradable waste is deposited. Give municipal waste or a stream.")
    industrial = np.array([is_industrial(region, s) for s in streams], dtype=bool)
    masses = np.reshape([waste[s] for s in streams], (len(streams), count))
    received = [masses[~industrial].sum(axis=0) + inert, masses[industrial].sum(axis=0)]
    classes = site_classes.resolve(
        region, np.array(received) != 0, (*path, "sites"), ledger, edition
    )
    mcf = classes.mcf[:, industrial.astype(int)]
    for i, name in enumerate(streams):
        if (own := region.streams.get(name, Stream()).mcf) is not None:
            mcf[:, i] = ledger.take((*path, "streams", name, "mcf"), own, FRACTION)
    rate = partial(defaults.k, climate=region.climate)
    return Landfills(
        streams=streams,
        sites=classes.names,
        waste=masses,
        doc=np.reshape([doc[s] for s in streams], masses.shape),
        docf=np.reshape([parameter("docf", s, defaults.docf) for s in streams], masses.shape),
        k=np.array([parameter("k", s, rate) for s in streams]),
        f=_methane_fraction(region, streams, path, ledger, edition),
        industrial=industrial,
        shares=classes.shares[:, industrial.astype(int)],
        mcf=mcf,
        ox=classes.ox,
        inert=classes.shares[:, 0] * inert,
        flow=flow,
        carbon=carbon,
        method=method,
        delay_months=delay_months,
        deposited=deposited,
        pretreated=dict(plant.treated),
        scavenged=scavenged,
        burned=classes.burned[:, None],
        leached=classes.leached[:, None],
    )


def is_industrial(region: Region, stream: str) -> bool:
    """Whether a stream goes to the sites that take industrial waste."""
    return stream in INDUSTRIAL or region.streams.get(stream, Stream()).industrial


def _warn_of_industrial_doc(waste: dict[str, Array], path: Path, ledger: Ledger) -> None:
    used = ledger.used.get((*path, "streams", "industrial", "doc"))
    if used and used.default and waste["industrial"].any():
        ledger.warn(used.path, industry.doc_warning())


def _scavenged(
    region: Region, waste: dict[str, Array], path: Path, ledger: Ledger
) -> dict[str, Array]:
    """Gg of each material that people take away from the sites."""
    taken: dict[str, Array] = {}
    for name, stream in region.streams.items():
        if stream.scavenged is None:
            continue
        place = (*path, "streams", name, "scavenged")
        share = ledger.take(place, stream.scavenged, FRACTION)
        if name in waste:
            taken[name] = waste[name] * share
        else:
            fix = "Materials that do not decay are all in 'inert'. " * (name in NON_DEGRADABLE)
            ledger.refuse(place, f"no such waste is deposited. {fix}{suggest(name, waste)}")
    return taken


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
        waste |= industry.deposits_by_stream(
            region.industrial, (*path, "industrial"), ledger, edition
        )
    for name, stream in region.streams.items():
        place = (*path, "streams", name)
        is_own = name not in (*KNOWN, "inert") and stream.scavenged is None
        if stream.deposited is not None or is_own:
            missing = f"give the mass deposited. Or rename the stream: {_nearest(name)}"
            mass = ledger.take((*place, "deposited"), stream.deposited, "Gg", missing=missing)
            add("inert" if is_inert(name, stream) else name, mass)
        if name == "inert" and any(v is not None for v in (stream.doc, stream.docf, stream.k)):
            ledger.refuse(place, "inert waste does not decay. Give this stream another name.")
    return flow, {name: waste[name] for name in dict.fromkeys([*STREAMS, *waste]) if name in waste}
