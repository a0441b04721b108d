"""Choose DOC, the climate zone and MCF (2006 Guidelines, Volume 5, Section 3.2.3)."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from wasteguide import defaults
from wasteguide.errors import InputError, listed, suggest
from wasteguide.methods.validate import Array, fraction, mass, positive, within

TROPICAL_ABOVE = 20  # °C, Table 3.3
TROPICAL_WET_FROM = 1000  # mm a year, Table 3.3
DEEP_FROM = 5  # m, note 3 of Table 3.1
#: Shares of site classes may miss 1 by this much, as they do when typed with many decimals.
SHARE_TOLERANCE = 1e-9

#: What may be said of a site, and what it means. The last six matter only in the 2019 edition.
FEATURES = {
    "controlled_placement": "waste is directed to specific areas, with some control of scavenging "
    "and fires",
    "cover": "cover material",
    "compacting": "mechanical compacting",
    "levelling": "levelling",
    "permeable_cover": "a permeable cover",
    "leachate_drains": "leachate drains",
    "regulating_pond": "a regulating pond",
    "gas_vents": "gas vents",
    "high_water_table": "a water table near the ground",
    "active_aeration": "air blown or drawn through the waste",
    "monitored": "regular monitoring, or other evidence of how the aeration is operated",
    "flooded_drains": "flooded drains",
    "closed_drains": "closed drains",
    "capped_vents": "capped vents",
    "dried_waste": "waste dried out by the aeration",
}
_WORKED = ("cover", "permeable_cover", "compacting", "levelling")
_SEMI_AEROBIC = ("permeable_cover", "leachate_drains", "regulating_pond", "gas_vents")
_FAULTS = {
    "semi_aerobic": ("flooded_drains", "closed_drains", "capped_vents"),
    "active_aeration": ("flooded_drains", "closed_drains", "dried_waste"),
}


class Classified(NamedTuple):
    """A name that the default tables know, and the reason for it, for the inventory report."""

    name: str
    reason: str


def wet_doc(doc_dry: ArrayLike, dry_matter: ArrayLike) -> Array:
    """DOC of wet waste, from the DOC of its dry matter. Equation P1."""
    return fraction("doc_dry", doc_dry) * fraction("dry_matter", dry_matter)


def dry_doc(doc: ArrayLike, dry_matter: ArrayLike) -> Array:
    """DOC of the dry matter, from the DOC of wet waste. Equation P1, reversed."""
    ratio = fraction("doc", doc) / positive("dry_matter", fraction("dry_matter", dry_matter))
    rule = "The carbon cannot weigh more than the dry matter. Is this DOC already on a dry basis?"
    return within("doc / dry_matter", ratio, 0, 1, rule)


def climate_zone(
    temperature: float, precipitation: float, evapotranspiration: float | None = None
) -> Classified:
    """The climate zone of Table 3.3, from means over the whole time series.

    Exactly 20 °C is temperate and exactly 1,000 mm is wet. The table leaves MAP/PET = 1 open:
    we take it as wet, like the tropical boundary.

    :param temperature: mean annual temperature (MAT), °C.
    :param precipitation: mean annual precipitation (MAP), mm.
    :param evapotranspiration: potential evapotranspiration (PET), mm a year. The tropical zones
        do not use it.
    """
    rule = "Give the annual mean in °C, from -60 to 40: not in °F or kelvin."
    heat = _one("temperature", within("temperature", temperature, -60, 40, rule))
    rain = _one("precipitation", mass("precipitation", precipitation))
    demand = None
    if evapotranspiration is not None:
        rule = "Give the annual total in mm, from 20 to 5,000: not mm per day, or metres."
        checked = within("evapotranspiration", evapotranspiration, 20, 5000, rule)
        demand = _one("evapotranspiration", checked)
    if heat > TROPICAL_ABOVE:
        wet = rain >= TROPICAL_WET_FROM
        return Classified(
            "tropical-wet" if wet else "tropical-dry",
            f"MAT is {heat:.10g} °C, above {TROPICAL_ABOVE} °C. MAP is {rain:,.10g} mm, "
            f"{'at least' if wet else 'below'} {TROPICAL_WET_FROM:,} mm.",
        )
    reason = f"MAT is {heat:.10g} °C, not above {TROPICAL_ABOVE} °C."
    if demand is None:
        raise InputError(
            f"{reason} A temperate zone also requires the evapotranspiration, in mm per year."
        )
    side = "below" if rain < demand else "above" if rain > demand else "equal to"
    reason += f" MAP is {rain:,.10g} mm, {side} the PET of {demand:,.10g} mm."
    if rain == demand:
        reason += " IPCC Table 3.3 does not define this case, so the climate is assumed to be wet."
    return Classified("temperate-dry" if rain < demand else "temperate-wet", reason)


def site_class(
    features: Iterable[str] | None, depth: float | None = None, *, edition: str = "2006"
) -> Classified:
    """The class of Table 3.1 for one site. A depth of exactly 5 m is deep.

    In both editions we ask a semi-aerobic site for all four structures of the 2006 table.

    :param features: all those of :data:`FEATURES` that the site has. An empty list means that
        it has none, and ``None`` that nobody knows.
    :param depth: of the waste, in metres, if it is known.
    """
    defaults.check_edition(edition)
    if depth is not None:
        depth = _one("depth", mass("depth", depth))
    if features is None:
        return Classified("uncategorised", "It is not known how the site is managed.")
    has = {features} if isinstance(features, str) else set(features)
    if isinstance(features, Mapping):
        raise InputError("features must be a list. Name only those that the site has.")
    if unknown := sorted(has - FEATURES.keys(), key=str):
        raise InputError(*(f"There is no feature '{n}'. {suggest(n, FEATURES)}" for n in unknown))
    if "controlled_placement" not in has:
        return _unmanaged("Placement is not controlled.", has, depth)
    if has.isdisjoint(_WORKED):
        why = "Placement is controlled, but there is no cover, compacting or levelling."
        return _unmanaged(why, has, depth)
    return _managed(has, refined=str(edition) == "2019")


def _managed(has: set[str], *, refined: bool) -> Classified:
    aerated = "active_aeration" in has
    equipped = "leachate_drains" in has and not has.isdisjoint(("cover", "permeable_cover"))
    if refined and aerated and equipped:
        why = "Placement is controlled, with a cover, drains and active aeration."
        return _well_or_poorly("active_aeration", why, has)
    remark = ""
    if aerated and refined:
        remark = " Active aeration counts only with a cover and leachate drains."
    elif aerated:
        remark = " IPCC Table 3.1 (2006) has no class for active aeration."
    if has.issuperset(_SEMI_AEROBIC):
        why = f"Placement is controlled, with all four semi-aerobic structures.{remark}"
        if refined:
            return _well_or_poorly("semi_aerobic", why, has)
        return Classified("managed_semi_aerobic", why)
    if not has.isdisjoint(_SEMI_AEROBIC):
        remark += (
            " The site is not semi-aerobic, because it lacks "
            f"{_listed(_SEMI_AEROBIC, FEATURES.keys() - has)}."
        )
    return Classified(
        "managed_anaerobic", f"Placement is controlled, with {_listed(_WORKED, has)}.{remark}"
    )


def _well_or_poorly(kind: str, why: str, has: set[str]) -> Classified:
    if faults := _listed(_FAULTS[kind], has):
        return Classified(f"managed_poorly_{kind}", f"{why} However, the site has {faults}.")
    if "monitored" not in has:  # as Section 3.2.3 of the Refinement asks
        return Classified(
            f"managed_poorly_{kind}",
            f"{why} However, there is no evidence that the site is well managed.",
        )
    return Classified(f"managed_{kind}", f"{why} The site is monitored, and has no fault.")


def _unmanaged(why: str, has: set[str], depth: float | None) -> Classified:
    if "high_water_table" in has:
        return Classified("unmanaged_deep", f"{why} The water table is near the ground.")
    if depth is None:
        return Classified("uncategorised", f"{why} The depth is not known: measure it.")
    why += f" The waste is {depth:.10g} m deep"
    if depth >= DEEP_FROM:
        return Classified("unmanaged_deep", f"{why}: a site of {DEEP_FROM} m or more is deep.")
    return Classified("unmanaged_shallow", f"{why}: a site of less than {DEEP_FROM} m is shallow.")


def weighted_mcf(shares: Mapping[str, ArrayLike], *, edition: str = "2006") -> Array:
    """MCF of a mix of sites, from each class's share of the waste. Equation P2.

    A share is one number, or one for each year of deposit.
    """
    mcf = [defaults.mcf(site, edition=edition).value for site in shares]
    return _whole(shares) @ np.array(mcf)


def _whole(shares: Mapping[str, ArrayLike]) -> Array:
    """Shares that sum to 1, with the classes on the last axis."""
    columns = {site: fraction(site, share) for site, share in shares.items()}
    if not columns:
        raise InputError(
            "No shares are given. If no site can be classified, give 'uncategorised' a share of 1."
        )
    indexes = [s.keys() for s in shares.values() if hasattr(s, "keys")]
    if any(list(index) != list(indexes[0]) for index in indexes):
        raise InputError("The shares are for different years. Give every class the same years.")
    if len({column.shape for column in columns.values() if column.ndim}) > 1:
        sizes = ", ".join(f"{site} has {column.size}" for site, column in columns.items())
        raise InputError(f"Give each class one share, or one for each year: {sizes}.")
    table = np.stack(np.broadcast_arrays(*columns.values()), axis=-1)
    rule = "It must be 1: use 'uncategorised' for sites that you cannot classify."
    total = table.sum(axis=-1)
    within("The sum of the shares", total, 1 - SHARE_TOLERANCE, 1 + SHARE_TOLERANCE, rule)
    return table


def _listed(names: Iterable[str], among: set[str]) -> str:
    return listed(FEATURES[name] for name in names if name in among)


def _one(name: str, values: Array) -> float:
    if values.ndim:
        raise InputError(
            f"{name} must be one number. Give the mean, or calculate one place at a time."
        )
    return float(values)
