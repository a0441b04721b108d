"""What the municipal waste that is burned consists of, and how much disposal passes on to burning.

Disposal needs only the components that decay. Burning needs the others too, above all plastics.
"""

from collections.abc import Iterable, Mapping
from functools import partial

import numpy as np

from wasteguide import defaults
from wasteguide.defaults import activity
from wasteguide.defaults.burning import COMPONENTS, PRINTED_AS
from wasteguide.inventory.categories.burning.inputs import Burning
from wasteguide.inventory.categories.disposal.inputs import MATERIALS, NON_DEGRADABLE, Region
from wasteguide.inventory.categories.disposal.sites import Landfills, is_inert
from wasteguide.inventory.origins import FRACTION, Ledger, Path
from wasteguide.methods.validate import ROUNDED, ROUNDING, Array

#: Gg a year, by component. A component that is absent is not known, which is not the same as zero.
Masses = dict[str, Array]
_OF_INDUSTRY = {"industrial_petroleum_solvents_plastics": "plastics", "industrial_rubber": "rubber"}


def added(parts: Iterable[tuple[str, Array]]) -> Masses:
    """The sum for each name."""
    found: Masses = {}
    for name, mass in parts:
        found[name] = found.get(name, 0) + mass
    return found


def as_shares(masses: Mapping[str, Array]) -> Masses:
    """Each mass as a part of them all. In a year with no waste, all are zero."""
    total = np.sum([*masses.values()], axis=0)
    return {name: mass / np.where(total > 0, total, np.inf) for name, mass in masses.items()}


def _printed(place: str, edition: str) -> dict[str, activity.Dated]:
    table = activity.composition(place, edition)
    rows = {name: table.get(PRINTED_AS.get(name, name)) for name in COMPONENTS}
    return {name: row for name, row in rows.items() if row and row.published is not None}


def of_route(region: Region, model: Landfills, route: str, edition: str) -> Masses:
    """One destination of a region's municipal waste. A default divides its inert waste."""
    masses, waste = dict(model.flow.get(route, {})), region.municipal
    if (inert := masses.pop("inert", None)) is None:
        return masses
    parts: Masses = {}
    if waste and not waste.composition:
        rows = _printed(waste.defaults_from, edition)
        printed = {name: rows[name].value for name in NON_DEGRADABLE if name in rows}
        whole = np.maximum(as_shares(model.flow["generated"])["inert"], sum(printed.values()))
        parts = {name: inert * v / np.maximum(whole, ROUNDING) for name, v in printed.items()}
    rest = np.maximum(inert - sum(parts.values()), 0)
    return added([*masses.items(), *parts.items(), ("other", rest)])


def of_fires(name: str, region: Region, model: Landfills, ledger: Ledger, edition: str) -> Masses:
    """What burns at a region's sites. A stream that is no component keeps its own name."""
    by_stream = dict(zip(model.streams, model.burned_by_stream, strict=True))
    apart = {s: by_stream.pop(s) for s in np.array(model.streams)[model.industrial].tolist()}
    mixed = sum(by_stream.values(), model.burned_inert)
    left = {
        stream: np.maximum(mass - model.scavenged.get(stream, 0), 0)
        for stream, mass in model.deposited.items()
        if stream not in apart
    }
    masses = apart | {stream: mixed * share for stream, share in as_shares(left).items()}
    inert = [
        part
        for part in of_route(region, model, "deposited", edition).items()
        if part[0] not in MATERIALS
    ]
    for stream, given in region.streams.items():
        used = ledger.used.get(("regions", name, "streams", stream, "deposited"))
        if used and is_inert(stream, given):
            inert.append((stream.lower().replace("inert", "other"), used.values))
    burned = masses.pop("inert", 0)
    return added(
        [
            *((_OF_INDUSTRY.get(s) or defaults.material(s), m) for s, m in masses.items()),
            *((part, burned * share) for part, share in as_shares(added(inert)).items()),
        ]
    )


def composition(
    record: Burning, path: Path, ledger: Ledger, edition: str, of_origin: Masses
) -> Masses:
    """The shares of municipal waste: the record's own, its default's, or else its origin's."""
    place = (*path, "composition")
    shares: Masses = {}
    if record.composition:
        for name, given in record.composition.items():
            if ledger.choice((*place, name), name, COMPONENTS):
                shares[name] = ledger.take((*place, name), given, FRACTION)
    elif record.defaults_from:
        with ledger.at((*path, "defaults_from")):
            rows = _printed(record.defaults_from, edition)
            for name in rows:
                shares[name] = ledger.take(
                    (*place, name), None, FRACTION, partial(rows.__getitem__, name)
                )
    elif of_origin:
        shares = _of_origin(of_origin, place, ledger)
    else:
        ledger.refuse(place, "give the composition, or name a region or country in defaults_from.")
    if not shares:
        return {"other": np.full(len(ledger.years), np.nan)}
    if "plastics" not in shares and record.fossil_fraction is None:
        ledger.warn(
            place,
            "there is no share of plastics, which give most of the fossil CO2. So the CO2 is "
            "probably much too low. Give the composition of the waste burned, with its plastics. "
            "If there are none, give 0.",
        )
    if record.composition or record.defaults_from:
        return _whole(shares, place, ledger, is_own=bool(record.composition))
    return shares


def _of_origin(masses: Masses, place: Path, ledger: Ledger) -> Masses:
    if unknown := [name for name, mass in masses.items() if name not in COMPONENTS and mass.any()]:
        ledger.warn(
            place,
            f"the fossil carbon in {' and '.join(unknown)} waste is not known, so it counts as "
            "'other' waste, which has almost none. Give the composition of the waste burned.",
        )
    return as_shares(added((n if n in COMPONENTS else "other", m) for n, m in masses.items()))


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
            f"the shares sum to {ledger.when(short, total)}. The rest counts as 'other' waste, "
            "which has almost no carbon. If it holds plastics, the CO2 is too low.",
        )
    scaled = ((name, share / np.maximum(total, 1)) for name, share in shares.items())
    return added([*scaled, ("other", np.maximum(1 - total, 0))])
