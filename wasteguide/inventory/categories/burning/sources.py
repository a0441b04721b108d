"""The waste that an inventory burns, as checked arrays."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING

import numpy as np

from wasteguide import defaults
from wasteguide.defaults import activity
from wasteguide.defaults import burning as published
from wasteguide.defaults.burning import OPEN, PROPERTIES, WASTES
from wasteguide.inventory.categories.burning.composition import composition
from wasteguide.inventory.categories.burning.inputs import (
    FIRES,
    ORIGINS,
    OWN,
    ROUTE_OF,
    Burning,
)
from wasteguide.inventory.categories.burning.passed_on import (
    NOT_MUNICIPAL,
    Masses,
    Passed,
    by_origin,
)
from wasteguide.inventory.categories.disposal.sites import Landfills
from wasteguide.inventory.origins import FRACTION, PER_PERSON, DefaultOf, Ledger, Path
from wasteguide.methods import biological, burning
from wasteguide.methods.swds import part_of
from wasteguide.methods.validate import ROUNDED, ROUNDING, Array

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory

SUBCATEGORIES = {"5.C.1": "Waste incineration", "5.C.2": "Open burning of waste"}
#: The name of the record for fires at the sites, if the user gives none.
SITE_FIRES = "Fires at disposal sites"
PER_TONNE = "g/t"
KG_PER_T = 1000
_OF_EQUATION_5_7 = ("population", "per_person", "burned_fraction")


@dataclass(frozen=True, eq=False)
class Burned:
    """One record, by year. Masses are in Gg, and factors in g/t."""

    record: Burning
    path: Path
    practice: str
    mass: Array  #: wet, with and without energy recovery
    energy_share: Array
    composition: Masses  #: shares; empty if the properties do not come from one
    properties: burning.Mixture
    oxidation: Array
    ch4_factor: Array
    n2o_factor: Array
    n2o_basis: str

    @property
    def code(self) -> str:
        """Its subcategory."""
        return "5.C.2" if self.practice == OPEN else "5.C.1"

    @property
    def counted(self) -> Array:
        """The wet mass that is burned without energy recovery."""
        return self.mass * (1 - self.energy_share)

    @cached_property
    def emissions(self) -> burning.Emissions:
        """The gases of the waste sector."""
        return self.gases(self.counted)

    def gases(self, mass: Array) -> burning.Emissions:
        """The gases from a wet mass of this waste."""
        factors = self.oxidation, self.ch4_factor, self.n2o_factor, self.n2o_basis
        return burning.emissions(mass, self.properties, *factors)


def resolve(
    inventory: "Inventory", landfills: Mapping[str, Landfills], ledger: Ledger
) -> tuple[Burned, ...]:
    """Check each record, and fill in its defaults."""
    is_sound = not ledger.problems  # otherwise disposal has nothing reliable to pass on
    passed = by_origin(inventory, landfills, ledger) if is_sound else {}
    records = dict(inventory.burning)
    has_fires = np.any(passed.get(FIRES, Passed()).total)
    if has_fires and FIRES not in {record.origin for record in records.values()}:
        records[SITE_FIRES + " (automatic)" * (SITE_FIRES in records)] = Burning(origin=FIRES)
    found = []
    for name, record in records.items():
        path = ("burning", name)
        own = {} if record.population is None else {"population": record.population}
        ledger.drivers = own | dict(inventory.drivers)
        record = _with_its_waste(record)
        practice = _checked_practice(record, path, ledger, inventory.edition)
        needs_regions = record.is_passed_on or _has_no_composition(record)
        if practice and (is_sound or not needs_regions):
            of_origin = passed.get(record.origin, Passed())
            found.append(_burned(record, path, practice, of_origin, ledger, inventory.edition))
    for stream in (stream for stream in passed if stream in NOT_MUNICIPAL):
        path, record = ("burning", f"{SITE_FIRES}: {stream}"), NOT_MUNICIPAL[stream]
        found.append(_burned(record, path, OPEN, passed[stream], ledger, inventory.edition))
    for origin in (*ROUTE_OF, FIRES) if not ledger.problems else ():
        _all_is_claimed(origin, passed[origin].total, found, inventory, ledger)
    return tuple(found)


def _with_its_waste(record: Burning) -> Burning:
    """A blank kind is municipal waste, unless nothing in the record points to that."""
    signs = (record.composition, record.defaults_from, record.population is not None)
    is_implied = any(signs) or record.practice == OPEN or record.origin != OWN
    return replace(record, waste="municipal") if is_implied and not record.waste else record


def _has_no_composition(record: Burning) -> bool:
    return record.waste == "municipal" and not (record.composition or record.defaults_from)


def _checked_practice(record: Burning, path: Path, ledger: Ledger, edition: str) -> str:
    """The practice, or "" if the record's choices are unknown or contradict each other."""
    before = len(ledger.problems)
    if record.waste:
        ledger.choice((*path, "waste"), record.waste, WASTES)
    else:
        ledger.refuse((*path, "waste"), f"this input is missing. Choose from: {', '.join(WASTES)}.")
    ledger.choice((*path, "origin"), record.origin, ORIGINS)
    ledger.choice((*path, "basis"), record.basis, biological.BASES)
    if record.industry:
        ledger.choice((*path, "industry"), record.industry, defaults.INDUSTRIES)
    is_open = record.origin in (FIRES, "share_open_burned") or record.population is not None
    practice, place = record.practice or OPEN * is_open, (*path, "practice")
    if not practice:
        ledger.refuse(
            place, f"this input is missing. Choose from: {', '.join(published.PRACTICES)}."
        )
    elif is_open and practice != OPEN:
        ledger.refuse(
            place, "this waste is burned in the open. Choose 'open', or give a mass burned."
        )
    elif record.origin == "share_incinerated" and practice == OPEN:
        ledger.refuse(place, "the origin is the share incinerated. Choose a kind of incinerator.")
    else:
        with ledger.at(place):
            published.check_practice(practice, edition)
    if len(ledger.problems) == before:
        _refuse_misplaced(record, path, practice, ledger)
    return practice if len(ledger.problems) == before else ""


def _refuse_misplaced(record: Burning, path: Path, practice: str, ledger: Ledger) -> None:
    """An input that would have no effect is refused: the user expects it to have one."""
    is_municipal = record.waste == "municipal"
    rules = {
        "the origin gives the amount": record.is_passed_on and ("burned", *_OF_EQUATION_5_7),
        "the mass burned is given": record.burned is not None and (*_OF_EQUATION_5_7, "share"),
        "this input applies only to municipal waste": not is_municipal
        and ("population", "composition", "defaults_from"),
        "this input applies only to industrial waste": record.waste != "industrial"
        and ("industry",),
        "the carbon of a liquid is a share of its wet weight": record.waste == "fossil_liquid"
        and ("dry_matter",),
        "this input applies only to incinerators": practice == OPEN
        and ("energy_share", "n2o_concentration", "flue_gas"),
    }
    for reason, names in rules.items():
        for name in names or ():
            if (value := getattr(record, name)) is not None and value not in ("", {}):
                ledger.refuse((*path, name), f"{reason}. Remove this value.")
    if record.is_passed_on and not is_municipal:
        ledger.refuse((*path, "waste"), "this origin gives municipal waste. Choose 'municipal'.")
    if record.basis == "dry" and record.burned is None:
        ledger.refuse(
            (*path, "basis"), "the basis can be dry only if you give the mass burned. Choose 'wet'."
        )


def _burned(
    record: Burning, path: Path, practice: str, of_origin: Passed, ledger: Ledger, edition: str
) -> Burned:
    waste = record.waste

    def take(name: str, unit: str, default: DefaultOf = None) -> Array:
        return ledger.take((*path, name), getattr(record, name), unit, default)

    mass = _amount(record, path, of_origin, ledger, edition)
    shares, properties = _properties(record, path, of_origin, ledger, edition)
    if record.basis == "dry":
        if (wrong := (mass > 0) & (properties.dry_matter == 0)).any():
            ledger.refuse(
                (*path, "dry_matter"), "dry waste is burned, so the dry matter must be above 0."
            )
        mass = mass / np.where(wrong | (mass == 0), 1, properties.dry_matter)
    energy = np.zeros_like(mass)
    if record.energy_share is not None:
        energy = take("energy_share", FRACTION)
    elif practice != OPEN and waste == "municipal":
        ledger.warn(
            (*path, "energy_share"),
            "this share is not given, so all of this waste is counted in 5.C.1. Waste that is "
            "burned with energy recovery belongs to the Energy sector. Give that share, or give 0.",
        )
    oxidation = take("oxidation", FRACTION, partial(published.oxidation, waste, practice, edition))
    ch4 = take("ch4_factor", PER_TONNE, partial(published.ch4_factor, waste, practice, edition))
    is_by_volume_2 = practice.startswith("continuous") and waste in ("municipal", "industrial")
    if is_by_volume_2 and record.ch4_factor is None:
        ledger.note(
            (*path, "ch4_factor"),
            "IPCC Table 5.3 is used. For continuous incinerators, Section 5.4.2 prefers the "
            "factors of Volume 2, which require the heating value of the waste.",
        )
    n2o = _n2o_factor(record, path, practice, ledger, edition)
    return Burned(record, path, practice, mass, energy, shares, properties, oxidation, ch4, *n2o)


def _amount(record: Burning, path: Path, of_origin: Passed, ledger: Ledger, edition: str) -> Array:
    """The Gg burned, on the record's basis."""
    if record.is_passed_on:
        if not of_origin.masses:
            where = "Sites" if record.origin == FIRES else "Waste"
            ledger.refuse(
                (*path, "origin"),
                f"no region gives this share. Give it in the sheet {where}, or change the origin.",
            )
        mass = of_origin.total + np.zeros(len(ledger.years))
        if record.share is None:
            return mass
        return mass * ledger.take((*path, "share"), record.share, FRACTION)
    if record.population is None:
        missing = (
            "give the mass burned. For municipal waste, you may give the population or an origin "
            "instead."
        )
        return ledger.take((*path, "burned"), record.burned, "Gg", missing=missing)
    rate = partial(activity.municipal, record.defaults_from, "generation", edition)
    people, share, each, part = inputs = (
        ledger.take((*path, "population"), record.population, "people"),
        ledger.take((*path, "share"), record.share, FRACTION),
        ledger.take(
            (*path, "per_person"),
            record.per_person,
            PER_PERSON,
            rate if record.defaults_from else None,
            "give a value, or name a region or country in defaults_from.",
        ),
        ledger.take(
            (*path, "burned_fraction"),
            record.burned_fraction,
            FRACTION,
            partial(defaults.lookup, "burned_fraction", "open_dump"),
        ),
    )
    if np.isnan(inputs).any():
        return people * np.nan
    if getattr(ledger.used[*path, "per_person"].default, "urban_only", None):
        ledger.note(
            (*path, "per_person"),
            "the default is for the urban population. For rural people it is probably too high.",
        )
    return burning.open_burned(people, share, each * KG_PER_T / burning.DAYS, part)


def _properties(
    record: Burning, path: Path, of_origin: Passed, ledger: Ledger, edition: str
) -> tuple[Masses, burning.Mixture]:
    """The composition, if one is used; and the dry matter, carbon and fossil fraction."""
    given = {name: getattr(record, name) for name in PROPERTIES}
    shares: Masses = {}
    found = {}
    if record.waste == "municipal" and any(value is None for value in given.values()):
        before = len(ledger.problems)
        shares = composition(record, path, ledger, edition, of_origin)
        found = dict.fromkeys(PROPERTIES, ledger.years * np.nan)
        if len(ledger.problems) == before:
            found = burning.mixture(shares)._asdict()
    elif record.composition:
        ledger.note(
            (*path, "composition"),
            "this input had no effect: you give all the values that it would supply.",
        )
    for name, value in given.items():
        if value is not None or not shares:
            default = partial(published.of_waste, record.waste, name, record.industry, edition)
            usual = None if record.waste == "municipal" else default
            found[name] = ledger.take((*path, name), value, FRACTION, usual)
    return shares, burning.Mixture(**found)


def _n2o_factor(
    record: Burning, path: Path, practice: str, ledger: Ledger, edition: str
) -> tuple[Array, str]:
    """The factor, and whether it is for wet or dry waste."""
    measured = {"n2o_concentration": "mg/m3", "flue_gas": "m3/t"}
    is_measured = any(getattr(record, name) is not None for name in measured)
    own = {"wet": record.n2o_factor, "dry": record.n2o_factor_dry}
    bases = [basis for basis, value in own.items() if value is not None]
    if len(bases) + is_measured > 1:
        ledger.refuse(
            (*path, "n2o_factor_dry" if "dry" in bases else "n2o_factor"),
            "give only one of these: a factor for wet waste, one for dry waste, or the flue gas.",
        )
    if is_measured:
        needed = (
            "IPCC Equation 5.6 requires both the volume of the flue gas and its N2O concentration."
        )
        values = [
            ledger.take((*path, name), getattr(record, name), unit, missing=needed)
            for name, unit in measured.items()
        ]
        is_known = not np.isnan(values).any()
        return burning.flue_gas_factor(*values) if is_known else values[0] * np.nan, "wet"
    row = published.n2o_factor(record.waste, practice, edition, (*bases, record.basis)[0])
    basis = (*bases, row.case)[0]
    place = (*path, "n2o_factor" if basis == "wet" else "n2o_factor_dry")
    if basis != row.case:
        values_given = ledger.take(place, own[basis], PER_TONNE)
        if row.value and (values_given == row.value).all():
            ledger.warn(
                place,
                f"{row.value:g} is the default for {row.case} waste, but you give it for {basis} "
                "waste. Move it to the other row, or leave it blank.",
            )
        return values_given, basis
    return ledger.take(place, own[basis], PER_TONNE, lambda: row), basis


def _all_is_claimed(
    origin: str, total: Array, found: list[Burned], inventory: "Inventory", ledger: Ledger
) -> None:
    """What leaves disposal to be burned must arrive here, and only once."""
    if not np.any(total):
        return
    claims = [b for b in found if (b.record.origin, b.record.waste) == (origin, "municipal")]
    part = part_of(sum(item.mass for item in claims), total)
    if (wrong := part > 1 + ROUNDING).any():
        ledger.refuse(
            (*claims[-1].path, "share"),
            f"the records with the origin '{origin}' have shares that sum to "
            f"{ledger.when(wrong, part)}. Give each record its share, so that the shares sum to 1.",
        )
    elif claims and (short := (total > 0) & (part < 1 - ROUNDED - ROUNDING)).any():
        ledger.warn(
            (*claims[-1].path, "share"),
            f"the records with the origin '{origin}' have shares that sum to "
            f"{ledger.when(short, part)}. The remainder of that waste is not counted in any "
            "category.",
        )
    elif not claims:
        route = ROUTE_OF[origin]
        code = "5.C.1" if route == "incinerated" else "5.C.2"
        name = next(
            name
            for name, region in inventory.regions.items()
            if region.municipal and route in region.municipal.diverted
        )
        is_explained = inventory.reporting.notation.get(code) in defaults.OTHER_KEYS
        say = ledger.note if is_explained else ledger.warn
        say(
            ("regions", name, "municipal", "diverted", route),
            "this waste is removed from the waste flow, but its gases are not estimated in "
            f"{code}. In the sheet Burning, give a record with the origin '{origin}'.",
        )
