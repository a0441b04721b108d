"""From a model workbook's entries to an inventory: the country's start, with each entry applied."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from wasteguide.defaults.burning import OPEN
from wasteguide.errors import InputError
from wasteguide.files.model_inputs import INPUTS, Entry
from wasteguide.files.model_inputs import records as r
from wasteguide.files.model_inputs.input import RULES, as_name
from wasteguide.files.model_inputs.ranges import RANGES_AT
from wasteguide.files.model_inputs.settings import YEARS
from wasteguide.files.workbook.layout import NOTATION, REASONS, STARTING_POINT
from wasteguide.inventory import Inventory, Series
from wasteguide.inventory.categories.burning.inputs import OUTSIDE
from wasteguide.inventory.categories.disposal.activity import GG_PER_T
from wasteguide.inventory.categories.wastewater.domestic import PATH as DOMESTIC
from wasteguide.inventory.origins import ASSUMPTION, Path, Problem
from wasteguide.inventory.paths import build, flatten
from wasteguide.inventory.starter import choices as why
from wasteguide.inventory.starter import starting_inventory
from wasteguide.methods.swds import part_of
from wasteguide.methods.validate import Array
from wasteguide.uncertainty.plan import chooser_for, plan

_PEOPLE, _SERVED, _URBAN = (INPUTS[n].paths[0] for n in ("population", "served", "urban_share"))
_RATE, _GENERATED, _TO_SWDS = (INPUTS[n].paths[0] for n in ("per_person", "generated", "to_swds"))
_POPULATION = "population"
_NOT_BOTH = "give either this input or the input in the row above, not both."


def _by_year(values: Array, source: str) -> Series:
    return Series(dict(zip(YEARS, values.tolist(), strict=True)), source)


class Conversion:
    """The inventory for some entries, whose values are in their inputs' own units."""

    def __init__(self, entries: Mapping[str, Entry]) -> None:
        self.entries = entries
        country, climate, edition = (
            str(entries[n].value) for n in ("country", "climate", "edition")
        )
        self.chosen = why.choices(country, edition)
        self.start = starting_inventory(country, climate, edition, YEARS[-1])
        self.inputs = flatten(self.start)
        self._refuse_conflicts()
        self._replace_shares()
        sources = {INPUTS[n].whole: e.source for n, e in reversed([*entries.items()]) if e.source}
        for name, entry in entries.items():
            shared = sources.get(whole, "") if (whole := INPUTS[name].whole) else ""
            self._put(name, replace(entry, source=entry.source or shared))
        self._people()
        served = self._values(_PEOPLE) * self._values(_SERVED)
        generated = self._waste(served)
        self._open_burning(served, generated)
        self._default_composting(generated)
        self._records()
        self._unused_pathways()
        #: The inputs that were given, but are in no record that has an amount.
        self.idle = [
            name
            for name in entries
            if INPUTS[name].paths and self.inputs.keys().isdisjoint(INPUTS[name].paths)
        ]
        if (*DOMESTIC, "pathways_like") not in self.inputs:  # it has only served the waste
            self._drop(_URBAN)
        self.inventory = self._with_known_ranges(build(self.inputs))

    def _refuse_conflicts(self) -> None:
        given, problems = self.entries.keys(), []
        for name, other, path in (
            ("generated", "per_person", _GENERATED),
            ("deposited", "to_swds", _TO_SWDS),
        ):
            if {name, other} <= given:
                problems.append(Problem(path, _NOT_BOTH))
        if (
            "served" in given
            and self.chosen.rate.urban_only is False
            and not given & {"per_person", "generated"}
        ):
            text = (
                "the default waste per person applies to the whole population. Also give your own "
                "rate."
            )
            problems.append(Problem(_SERVED, text))
        for name in r.INDUSTRIES:
            parts = {part for part in ("kind", "system", "production") if f"{name}_{part}" in given}
            if len(parts) < 3 and (parts or any(f"{name}_{use}" in given for use in r.USES)):
                text = (
                    "give the product of this industry, its production, and its treatment or "
                    "discharge."
                )
                problems.append(Problem((*r.industry(name), "kind"), text))
        if problems:
            raise InputError(*problems)

    def _replace_shares(self) -> None:
        wholes = {INPUTS[name].whole for name in self.entries}
        if "sites" in wholes:
            self._drop(r.SITES)
        if "pathways" in wholes:
            for name in ("pathways_like", "facilities"):
                self._drop((*DOMESTIC, name))
        if "composted" in self.entries:
            self._drop((*r.MUNICIPAL, "default_composting"))

    def _drop(self, record: Path) -> None:
        for path in [path for path in self.inputs if path[: len(record)] == record]:
            del self.inputs[path]

    def _series(self, name: str, entry: Entry) -> Series:
        if not entry.by_year:
            return Series(entry.value, entry.source)
        item = INPUTS[name]
        before, after = RULES[entry.before or item.before], RULES[entry.after or item.after]
        driver = ""
        if "driver" in (before, after):
            driver = _POPULATION if item.driver == _POPULATION else f"default {item.label.lower()}"
        rules: dict[str, Any] = {"before": before, "after": after, "driver": driver}
        return Series(entry.by_year, entry.source, between="linear", **rules)

    def _put(self, name: str, entry: Entry) -> None:
        item, value = INPUTS[name], entry.value
        for path in item.paths:
            if path[:2] == RANGES_AT:  # an error of 100% or more is a factor, as in Table 3.5
                high = 1 + entry.value / 100
                value = (2 - high if high < 2 else 1 / high, high)
            elif path == STARTING_POINT:
                value = entry.value == "yes"
            elif item.options is None:
                value = self._series(name, entry)
            elif isinstance(entry.value, str):
                value = as_name(entry.value)
            self.inputs[path] = value
            if path[:2] == NOTATION and entry.source:
                self.inputs[*REASONS, path[2]] = entry.source

    def _follow(self, path: Path, default: Series) -> None:
        """Give an input the driver that it names. If its default is 0, it is held constant."""
        if (series := self.inputs.get(path)) and series.driver:
            driver = default if default.fill(YEARS).values.any() else Series(1)
            self.inputs["drivers", series.driver] = replace(driver, source="The default")

    def _values(self, path: Path) -> Array:
        """An input in every year: the user's, or else that of the starting inventory, or 1."""
        if path not in self.inputs:
            used = self.start.results.used.get(path)
            return used.values if used else np.ones(len(YEARS))
        drivers = {p[1]: series for p, series in self.inputs.items() if p[0] == "drivers"}
        try:
            return self.inputs[path].fill(YEARS, drivers).values
        except InputError as error:
            raise InputError(*(Problem(path, text) for text in error.problems)) from None

    def _people(self) -> None:
        start, given = flatten(self.start), self.entries.keys()
        self._follow(_PEOPLE, start[_PEOPLE])
        self._follow(_URBAN, start.get(_URBAN, Series(0)))
        self.inputs["drivers", _POPULATION] = self.inputs[_PEOPLE]
        if "urban_share" in given and "served" not in given and self.chosen.is_urban_only:
            self.inputs[_SERVED] = self.inputs[_URBAN]
        if name := self.entries.get("other_name"):
            self.inputs["name",], self.inputs["reporting", "country"] = name.value, ""

    def _waste(self, served: Array) -> Array:
        """Gives the waste that these people generate. A mass deposited becomes a share of it."""
        generated = served * self._values(_RATE) * GG_PER_T
        if _GENERATED in self.inputs:
            self._follow(_GENERATED, _by_year(generated, ""))
            generated = self._values(_GENERATED)
        if entry := self.entries.get("deposited"):
            made = dict(zip(YEARS, generated, strict=True))
            shares = {y: float(part_of(mass, made[y])) for y, mass in entry.by_year.items()}
            source = f"{entry.source or 'The waste deposited'}, divided by the waste generated"
            as_shares = replace(entry, by_year=shares, source=source)
            self.inputs[_TO_SWDS] = self._series("to_swds", as_shares)
        return generated

    def _open_burning(self, served: Array, generated: Array) -> None:
        """The workbook gives shares of the people with collection, and of those without."""
        inputs, given = self.inputs, self.entries.keys()
        if given & {"urban_share", "served", "burn_outside"}:
            others = self._values(_PEOPLE) - served
            inputs[*r.OUTSIDE, "population"] = _by_year(others, "The people with no collection")
            if not others.any():  # that says nothing of burning, so it must not give the key NO
                self._drop(r.OUTSIDE)
            elif self.chosen.burns and "burn_outside" not in given:
                inputs[*r.OUTSIDE, "share"] = Series(1, ASSUMPTION + why.RURAL_BURNING)
        else:  # the starting inventory has their share of all the people
            inputs[*r.OUTSIDE, "population"] = inputs[_PEOPLE]
        inputs[*r.INSIDE, "population"] = _by_year(served, "The people with collection")
        if _GENERATED in inputs:
            each = part_of(generated / GG_PER_T, served)
            inputs[*r.INSIDE, "per_person"] = _by_year(each, "The waste generated, for each person")
        elif _RATE in inputs:
            inputs[*r.INSIDE, "per_person"] = inputs[_RATE]

    def _records(self) -> None:
        """Complete each record that has its amount, and remove the others."""
        country = {"defaults_from": self.chosen.country.name}
        open_fire = {"waste": "municipal", "practice": OPEN} | country
        records: list[tuple[Path, str, dict[str, Any]]] = [
            *(((*r.SITES, site), "share", {}) for site in r.CLASSES),
            *((r.stream(name), "deposited", {}) for name in r.OTHER_STREAMS),
            *(
                (r.recovery(n), "amount", {"basis": b, "use": u})
                for n, (_, b, u) in r.RECOVERY.items()
            ),
            *(
                (r.treatment(n), "treated", {"kind": k, "waste": w})
                for n, (_, k, w) in r.TREATMENTS.items()
            ),
            (r.OUTSIDE, "share", open_fire | {"origin": OUTSIDE}),
            (r.INSIDE, "share", open_fire),
        ]
        for waste in r.INCINERATED:
            municipal = (country | {"energy_share": 0}) if waste == "municipal" else {}
            records.append((r.incinerated(waste), "burned", {"waste": waste} | municipal))
        for name in r.INDUSTRIES:
            records.append((r.industry(name), "production", {}))
            if system := self.entries.get(f"{name}_system"):
                self.inputs[*r.industry(name), "shares", as_name(system.value)] = 1
        for record, amount, settings in records:
            if (*record, amount) in self.inputs:
                self.inputs |= {(*record, key): value for key, value in settings.items()}
            else:
                self._drop(record)

    def _unused_pathways(self) -> None:
        """Remove the values of a pathway with no share, except an amount of 0, which means NO."""
        is_by_table = (*DOMESTIC, "pathways_like") in self.inputs
        in_table = self.start.results.discharged[0].pathways if is_by_table else ()
        for record in (r.pathway(name) for name in r.PATHWAYS if name not in in_table):
            if (*record, "share") in self.inputs:
                continue
            amounts = self.inputs.keys() & {(*record, name) for name in ("sludge_mass", *r.USES)}
            for path in (path for path in sorted(amounts) if self._values(path).any()):
                raise InputError(
                    Problem(path, "this pathway has no share of the population. Give its share.")
                )
            if amounts and not is_by_table:
                self.inputs[*record, "share"] = 0
            else:
                self._drop(record)

    def _default_composting(self, generated: Array) -> None:
        """The default share takes only default factors. For own factors, it becomes a mass."""
        flag, share = (*r.MUNICIPAL, "default_composting"), self.chosen.composted
        has_own = self.entries.keys() & {"ch4_composting", "n2o_composting"}
        if share and has_own and self.inputs.pop(flag, False):
            mass = generated * np.clip(1 - self._values(_TO_SWDS), 0, share.value)
            source = f"{ASSUMPTION}the default share composted is used ({share.source})."
            self.inputs[*r.treatment("composted"), "treated"] = _by_year(mass, source)

    def _with_known_ranges(self, inventory: Inventory) -> Inventory:
        """A range is refused if the inventory has no such input, so those are left out."""
        if not (ranges := inventory.uncertainty.ranges):
            return inventory
        plain = replace(inventory, uncertainty=replace(inventory.uncertainty, ranges={}))
        plan(plain, pick := chooser_for(plain))
        known = {name: ends for name, ends in ranges.items() if name in pick.known}
        return replace(plain, uncertainty=replace(plain.uncertainty, ranges=known))
