"""Domestic wastewater in an inventory, as checked arrays."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from wasteguide import defaults
from wasteguide.defaults import wastewater as published
from wasteguide.defaults.wastewater import ADVANCED, SEPTIC, SYSTEMS
from wasteguide.inventory.categories.wastewater import shares
from wasteguide.inventory.categories.wastewater.columns import (
    BO,
    N2O_FACTOR,
    ROOT,
    Columns,
    is_discharge,
    refuse_excess,
)
from wasteguide.inventory.categories.wastewater.inputs import Domestic, Pathway
from wasteguide.inventory.categories.wastewater.model import Model, Source
from wasteguide.inventory.origins import FACTOR, FRACTION, DefaultOf, Ledger, Path, Used
from wasteguide.inventory.series import spans
from wasteguide.methods import swds, wastewater
from wasteguide.methods.validate import Array

PATH = (*ROOT, "domestic")
BOD, PROTEIN = "g/person/day", "kg/person/yr"
_ONLY_2019 = ("emptied", "organics_removed", "to_water", "nitrogen_removed", "n2o_factor")
_of_2019 = partial(defaults.lookup, edition="2019")


def resolve(
    given: Domestic, waters: Mapping[str, Used], ledger: Ledger, edition: str, factors: str
) -> Source | None:
    """Check the inputs, and fill in the defaults. None if there is a problem."""
    before, columns = len(ledger.problems), Columns(ledger, edition)
    if given.defaults_from:
        with ledger.at((*PATH, "defaults_from")):
            defaults.activity.place(given.defaults_from)
        if len(ledger.problems) > before:
            return None
    people = columns.take((*PATH, "population"), given, "people")
    bod = partial(published.bod, given.defaults_from) if given.defaults_from else None
    each = columns.take((*PATH, "bod"), given, BOD, bod)
    bo = columns.take((*PATH, "bo"), given, BO, partial(defaults.lookup, "bo", "bod"))
    used = shares.of_population(given, PATH, ledger)
    systems = _systems(given, used, ledger)
    for name, system in systems.items():
        record, path = given.pathways.get(name, Pathway()), (*PATH, "pathways", name)
        columns.add("shares", used[name])
        _methane(record, system, path, waters, columns)
        _sludge(record, system, path, columns, used[name])
    has_n2o = given.protein is not None or given.protein_supply is not None
    nitrogen = _nitrogen(given, systems, columns) if has_n2o else {}
    if not has_n2o:
        ledger.warn(
            (*PATH, "protein_supply"),
            "no protein is given, so the N2O of domestic wastewater is not estimated. Give the "
            "protein supply per person from FAOSTAT's food balances, or a national value.",
        )
    _digester(given, columns, factors)
    if len(ledger.problems) > before:
        return None
    columns.set("organics", wastewater.organics(people, each), (*PATH, "bod"))
    columns.set("population", people, (*PATH, "population"))
    columns.set("bo", bo, (*PATH, "bo"))
    if nitrogen:
        columns.set("nitrogen", wastewater.nitrogen(people, industrial=1, **nitrogen))
    for name, item in waters.items():
        columns.set(name, item.values, item.path)
    is_2019 = edition == "2019"
    digests = [given.pathways.get(name, Pathway()).digested is not None for name in systems]
    is_aerobic = [bool(SYSTEMS[system].sludge) for system in systems.values()]
    model = columns.model(
        pooled=not is_2019,
        is_net=(np.array(digests) & is_aerobic & is_2019)[:, None],
        is_by_person=has_n2o and not is_2019,
        advanced=np.array([[system == ADVANCED] for system in systems.values()]),
    )
    _check(model, systems, ledger)
    return Source(
        name="Domestic",
        code="5.D.1",
        path=PATH,
        pathways=systems,
        model=model,
        behind=columns.behind,
        has_n2o=has_n2o,
    )


def _systems(given: Domestic, used: Mapping[str, Array], ledger: Ledger) -> dict[str, str]:
    """The system of each pathway that has a share."""
    found = {}
    for name in dict.fromkeys([*used, *given.pathways]):
        own, path = given.pathways.get(name, Pathway()).system, (*PATH, "pathways", name)
        is_known = ledger.choice((*path, "system") if own else path, own or name, SYSTEMS)
        if is_known and name in used:
            found[name] = own or name
        elif is_known and used:
            ledger.refuse(
                path, "this pathway has values, but no share. Give its share, or delete its values."
            )
    return found


def _methane(
    record: Pathway, system: str, path: Path, waters: Mapping[str, Used], columns: Columns
) -> None:
    """One pathway's organics, its MCF and its effluent."""
    edition, kind = columns.edition, SYSTEMS[system]

    def add(name: str, unit: str, default: DefaultOf) -> None:
        columns.add(name, columns.take((*path, name), record, unit, default), (*path, name))

    sewer = "collected" if kind.collected else "uncollected"
    add("industrial", FACTOR, partial(defaults.lookup, "industrial_bod", sewer))
    if record.mcf is None and is_discharge(system, edition):
        columns.add("mcf", waters["discharge_mcf"].values, waters["discharge_mcf"].path)
    else:
        add("mcf", FRACTION, partial(published.mcf, system, edition))
    for use in ("flared", "energy"):
        columns.add(use, columns.optional((*path, use), record, "Gg CH4"), (*path, use))
    columns.add("septage", columns.optional((*path, "septage"), record, "Gg BOD"))
    if edition != "2019":
        columns.unused(path, record, _ONLY_2019, "only the 2019 edition uses it")
        return
    if kind.organics:
        add("organics_removed", FRACTION, partial(published.removed, system, "organics"))
    else:
        columns.add("organics_removed", 1)
        columns.unused(path, record, ["organics_removed"], "this system has no treated effluent")
    if kind.n2o:
        columns.add("to_water", columns.optional((*path, "to_water"), record, FRACTION, 1))
    else:
        columns.add("to_water", float(system != "soil"))
        columns.unused(path, record, ["to_water"], "this system has no treated effluent")


def _sludge(record: Pathway, system: str, path: Path, columns: Columns, share: Array) -> None:
    """What one pathway removes in sludge: as organics, and as dry mass if that is known."""
    ledger, row = columns.ledger, SYSTEMS[system].sludge
    if row == "aerobic" and record.digested is not None:
        row = "aerobic_digested"
    organics = columns.optional((*path, "sludge"), record, "Gg BOD")
    mass = columns.optional((*path, "sludge_mass"), record, "Gg")
    has_organics, has_mass = record.sludge is not None, record.sludge_mass is not None
    default = partial(_of_2019, "sludge_factor", row) if row else None
    if has_organics and has_mass:
        columns.unused(path, record, ["sludge_factor"], "you give both the mass and its BOD")
    elif has_mass or record.sludge_factor is not None or (has_organics and default):
        factor = columns.take((*path, "sludge_factor"), record, BO, default)
        if (factor == 0).any():
            ledger.refuse((*path, "sludge_factor"), "this input must be above 0.")
        elif has_mass and np.isfinite([mass, factor]).all():
            organics = wastewater.aerobic_sludge(mass, factor)
        elif has_organics:
            mass = organics / factor
    columns.add("sludge", organics, (*path, "sludge" if has_organics else "sludge_mass"))
    columns.add("sludge_mass", mass)
    is_given, is_2019 = has_organics or has_mass, columns.edition == "2019"
    if is_2019 and system in SEPTIC and not is_given:
        emptied = partial(_of_2019, "septic_sludge", "emptied")
        place = (*path, "emptied")
        columns.add("emptied", columns.take(place, record, FRACTION, emptied), place)
    else:
        columns.add("emptied", 0)
        why = "you give the sludge" if is_given else "it applies only to septic tanks"
        columns.unused(path, record, ["emptied"] * is_2019, why)
    columns.add("digested", columns.optional((*path, "digested"), record, FRACTION))
    if record.digested is not None and not (has_mass or (has_organics and default)):
        ledger.refuse(
            (*path, "digested"),
            "this input is a share of the sludge. Also give the dry mass of the sludge.",
        )
    if is_2019 and row and not is_given and share.any():
        ledger.warn(
            (*path, "sludge_mass"),
            "no sludge is given, so nothing is subtracted. The 2019 Refinement requires the sludge "
            "of every aerobic plant. Give its dry mass.",
        )


def _digester(given: Domestic, columns: Columns, factors: str) -> None:
    """Sludge that is digested at the plant has an MCF in 2006, and Table 4.1's factor in 2019."""
    if all(record.digested is None for record in given.pathways.values()):
        return
    name, unit = "digester_mcf", FRACTION
    row = defaults.lookup("domestic_mcf", "sludge_digester")
    if columns.edition == "2019":
        name, unit = "digester_factor", "g/kg"
        row = defaults.treatment_factor("digestion", "ch4", "dry", factors)
    columns.set(name, columns.ledger.take((*PATH, name), None, unit, lambda: row), (*PATH, name))


def _nitrogen(given: Domestic, systems: Mapping[str, str], columns: Columns) -> dict[str, Array]:
    """Collect what each pathway does to nitrogen. Gives the arguments for the nitrogen itself."""
    edition, ledger, place = columns.edition, columns.ledger, given.defaults_from

    def take(name: str, unit: str, default: DefaultOf = None) -> Array:
        return columns.take((*PATH, name), given, unit, default)

    if given.protein is not None and given.protein_supply is not None:
        ledger.refuse((*PATH, "protein"), "give the protein consumed or its supply, not both.")
    protein = take("protein_supply" if given.protein is None else "protein", PROTEIN)
    row = partial(defaults.lookup, "protein_nitrogen", edition=edition)
    found = {
        "protein_nitrogen": ledger.take((*PATH, "protein_nitrogen"), None, FRACTION, row),
        "non_consumed": take(
            "non_consumed",
            FACTOR,
            partial(published.non_consumed, given.food_in_sewer, place, edition),
        ),
    }
    row = partial(defaults.lookup, "industrial_protein", edition=edition)
    industrial, path = take("industrial_protein", FACTOR, row), (*PATH, "industrial_protein")
    if edition != "2019":
        columns.unused(PATH, given, ("consumed", "household"), "only the 2019 edition uses it")
        columns.set("industrial_protein", industrial, path)
        columns.set("sludge_nitrogen", columns.optional((*PATH, "sludge_nitrogen"), given, "Gg N"))
        if ADVANCED in systems.values():
            row = partial(defaults.lookup, "plant_n2o", "advanced")
            factor = take("plant_factor", "g/person/yr", row)
            columns.set("plant_factor", factor, (*PATH, "plant_factor"))
        else:
            columns.unused(PATH, given, ["plant_factor"], f"no pathway is {ADVANCED}")
        return found | {"protein": protein}
    columns.unused(
        PATH, given, ("sludge_nitrogen", "plant_factor"), "only the 2006 edition uses it"
    )
    if given.protein is None:
        region = place and published.protein_region(place)
        eaten = partial(_of_2019, "protein_consumed", region) if region else None
        protein = protein * take("consumed", FRACTION, eaten)
    else:
        columns.unused(PATH, given, ["consumed"], "you give the protein consumed")
    for name, system in systems.items():
        is_collected = SYSTEMS[system].collected
        columns.add("industrial_protein", *((industrial, path) if is_collected else (1,)))
        record, at = given.pathways.get(name, Pathway()), (*PATH, "pathways", name)
        treat_nitrogen(record, system, at, at, columns)
    household = take("household", FACTOR, partial(published.household_nitrogen, place))
    return found | {"protein": protein, "household": household}


def treat_nitrogen(record: object, system: str, own: Path, usual: Path, columns: Columns) -> None:
    """One pathway's N2O factor and removal. They are under ``own`` if given, or else ``usual``."""
    kind = SYSTEMS[system]
    rows = {
        "n2o_factor": (N2O_FACTOR, partial(_of_2019, "wastewater_n2o", kind.n2o)),
        "nitrogen_removed": (FRACTION, partial(published.removed, system, "nitrogen")),
    }
    for name, (unit, default) in rows.items():
        if kind.n2o:
            path = (*(usual if getattr(record, name) is None else own), name)
            columns.add(name, columns.take(path, record, unit, default), path)
        else:
            columns.add(name, 0)
            columns.unused(own, record, [name] * (own == usual), "this system has no treatment")


def _check(model: Model, systems: Mapping[str, str], ledger: Ledger) -> None:
    paths: list[Path] = [(*PATH, "pathways", name) for name in systems]
    refuse_excess(model, paths, ledger, "BOD")
    septic = model.removed[[system in SEPTIC for system in systems.values()]].sum(axis=0)
    septage = model.septage.sum(axis=0)
    if (wrong := swds.exceeds(septage, septic)).any():
        ledger.refuse(
            (*paths[int(model.septage.sum(axis=1).argmax())], "septage"),
            f"the BOD from septic tanks, in Gg, is {ledger.when(wrong, septage)}, but only "
            f"{septic[wrong][0]:.6g} Gg is removed from the tanks. Also give the sludge of the "
            "septic tanks.",
            int(ledger.years[wrong][0]),
        )
    if (wrong := model.effluent_nitrogen < 0).any():
        ledger.refuse(
            (*PATH, "sludge_nitrogen" if np.any(model.sludge_nitrogen) else "plant_factor"),
            "the nitrogen removed exceeds the nitrogen in the wastewater, by "
            f"{ledger.when(wrong, -model.effluent_nitrogen)}. Give Gg of nitrogen, and not of "
            "sludge.",
            int(ledger.years[wrong][0]),
        )
    for path in (path for path, is_net in zip(paths, model.is_net, strict=True) if is_net):
        _say_what_is_recovered(path, model.in_digesters[paths.index(path)] > 0, ledger)
    if model.pooled and model.removed.any() and len(paths) > 1:
        ledger.note(
            (*PATH, "pathways"),
            "IPCC Equation 6.1 (2006) subtracts sludge from the organics of all pathways together.",
        )


def _say_what_is_recovered(path: Path, digests: np.ndarray, ledger: Ledger) -> None:
    """In 2019, a digester's factor takes it that nearly all its gas is recovered."""
    given = [used for use in ("flared", "energy") if (used := ledger.used.get((*path, use)))]
    if not given:
        return
    reason = "the factor of IPCC Table 4.1 for the digester is already net of recovery"
    recovered = np.sum([used.values for used in given], axis=0)
    if (vented := digests & (recovered == 0)).any():
        ledger.warn(
            given[0].path,
            f"no methane is recovered in {spans(ledger.years[vented])}, but {reason}. The emission "
            "is therefore much too low if the gas escapes. In that case, give your own MCF for the "
            "pathway, instead of the sludge that is digested.",
            int(ledger.years[vented][0]),
        )
    if recovered.any():
        ledger.note(given[0].path, f"this amount is reported, but not subtracted: {reason}.")
