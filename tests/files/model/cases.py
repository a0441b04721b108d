"""Seeded entries for the model workbook, and its comparison with the package."""

import random

import numpy as np
import pytest

from wasteguide import defaults
from wasteguide.files.model_inputs import INPUTS, PARAMETERS, Entry
from wasteguide.files.model_inputs import records as r
from wasteguide.files.model_inputs.settings import KEYS, SETTINGS
from wasteguide.inventory.review.crt import common_tables
from wasteguide.inventory.starter import starting_inventory

YEARS = range(1950, 2051)


class Seeded:
    """Plausible entries: a country with some national data of every kind, in any unit."""

    def __init__(self, seed):
        self.random, self.entries = random.Random(seed), {}
        choose = self.random.choice
        for name in ("country", "climate", "edition", "gwp"):
            self.entries[name] = Entry(choose(INPUTS[name].options))
        self.entries["reporting_year"] = Entry(self.random.randint(1995, 2023))
        country, climate, self.edition = (str(e.value) for e in list(self.entries.values())[:3])
        start = starting_inventory(country, climate, self.edition).results
        self.people = start.used["wastewater", "domestic", "population"].values
        self.waste = self.people[50] * 2e-4  # Gg
        for part in (self.solid_waste, self.treatment, self.wastewater, self.parameters):
            part()
        for item in next(iter(KEYS.values())):
            if self.maybe(0.3):
                self.entries[item.name] = Entry(choose(item.options), source="A letter")

    def maybe(self, chance=0.5):
        return self.random.random() < chance

    def years(self, first=1985):
        return self.random.sample(range(first, 2024), self.random.randint(1, 4))

    def give(self, name, size, spread=0.2, first=1985, **rules):
        item, uniform = INPUTS[name], self.random.uniform
        unit, factor = self.random.choice(list(item.factors.items()))
        values = {y: size * uniform(1 - spread, 1 + spread) / factor for y in self.years(first)}
        unit = unit if item.other_units else ""
        if item.has_one_cell and (not item.is_yearly or self.maybe()):
            self.entries[name] = Entry(next(iter(values.values())), unit=unit, source="A survey")
        else:
            self.entries[name] = Entry(None, values, unit=unit, source="A survey", **rules)

    def rules(self, name):
        return {end: self.random.choice(INPUTS[name].rules) for end in ("before", "after")}

    def shares(self, names, total=1.0):
        by_year = {}
        for year in self.years():
            weights = [self.random.uniform(0.2, 1) for _ in names]
            by_year[year] = [min(1, total * weight / sum(weights)) for weight in weights]
        for n, name in enumerate(names):
            self.entries[name] = Entry(None, {year: row[n] for year, row in by_year.items()})

    def some(self, names, least=1):
        return self.random.sample(list(names), self.random.randint(least, len(names)))

    def solid_waste(self):
        if self.maybe():
            values = {
                y: self.people[y - 1950] * self.random.uniform(0.9, 1.1) for y in self.years()
            }
            self.entries["population"] = Entry(
                None, values, after=self.random.choice(["", "constant"])
            )
        if self.maybe():
            self.give("urban_share", 0.3, 0.1, first=2015)
        amount = self.random.choice(["", "per_person", "generated"])
        if amount:
            self.give(amount, 0.3 if amount == "per_person" else self.waste)
            if self.maybe():
                self.give("served", 0.6)
        share = self.random.choice(["", "to_swds", "deposited"])
        if share:
            self.give(share, 0.6 if share == "to_swds" else self.waste / 50)
        for stream in r.OTHER_STREAMS:
            if self.maybe():
                self.give(name := f"{stream}_deposited", self.waste / 10, **self.rules(name))
        if self.maybe():
            total = self.random.choice([0.7, 1, 1.015])
            self.shares(
                [f"share_{name}" for name in ("food", *self.some([*r.COMPONENTS][1:]))], total
            )
        if self.maybe(0.7):
            sites = self.some(defaults.sites(edition=self.edition))
            self.shares([f"share_{site}" for site in sites], self.random.choice([0.99, 1]))
        methane = self.waste * 2e-5 * self.random.choice([1, 3])
        sizes = {"gas": methane * 2.8e6, "metered": methane, "electricity": methane * 5e3}
        for name, (_, basis, _) in r.RECOVERY.items():
            if self.maybe(0.3):
                self.give(name, sizes[basis] * self.maybe(0.8), first=2000)
                self.give("concentration", 0.5)
                self.give("efficiency", 0.35)

    def treatment(self):
        for name in r.TREATMENTS:
            if self.maybe():
                self.give(name, self.waste / 20 * self.maybe(0.8), **self.rules(name))
        for waste in r.INCINERATED:
            if self.maybe(0.4):
                self.give(
                    name := f"{waste}_incinerated",
                    self.waste / 50 * self.maybe(0.8),
                    **self.rules(name),
                )
                self.choose(f"{waste}_incinerator")
        self.give("industrial_dry_matter", 0.7)
        for name, size in {
            "burn_outside": 0.5,
            "burn_inside": 0.1,
            "per_person_outside": 0.1,
        }.items():
            if self.maybe(0.4):
                self.give(name, size)

    def choose(self, name):
        self.entries[name] = Entry(self.random.choice(INPUTS[name].options))

    def wastewater(self):
        for name, size in {"bod": 45, "protein": 25}.items():
            if self.maybe(0.7):
                self.give(name, size)
        organics = self.people.min() * 1e-6 / 20  # under the Gg of BOD in any pathway
        if self.maybe(0.6):
            used = self.some(r.PATHWAYS)
            self.shares([f"use_{name}" for name in used], self.random.choice([0.9, 1, 1.01]))
            for name in set(used) & set(r.WITH_SLUDGE):
                self.give(f"sludge_{name}", organics)
            for use in r.USES if r.REACTOR in used else ():
                self.give(f"reactor_{use}", organics / 20 * self.maybe())
        for name in r.INDUSTRIES:
            if self.maybe(0.4):
                self.choose(f"{name}_kind")
                self.choose(f"{name}_system")
                self.give(f"{name}_production", 1e5, before="constant")
                kind = self.entries[f"{name}_kind"].value.replace(" ", "_")
                if kind not in ("beer_malt", "starch", "dairy", "alcohol", "meat_poultry"):
                    self.give(f"{name}_outflow", 10)
                    self.give(f"{name}_cod", 3)
                if "deep" in self.entries[f"{name}_system"].value:
                    self.give(f"{name}_flared", 0.01)

    def parameters(self):
        sizes = {"fraction": 0.5, "1/yr": 0.1, "factor": 1.3, "kg/kg": 0.6, "kg N2O-N/kg N": 0.01}
        for item in (item for items in PARAMETERS.values() for item in items):
            if item.cells == "one" and self.maybe(0.15) and item.name not in self.entries:
                self.give(item.name, sizes.get(item.unit, 5))


def in_own_units(entries):
    """The entries as the reader gives them: with the presets, and with no other unit."""
    found = {item.name: Entry(item.preset) for item in SETTINGS if item.preset}
    for name, entry in entries.items():
        if entry.unit:
            factor = INPUTS[name].factors[entry.unit]
            entry = Entry(
                entry.value and entry.value * factor,
                {year: value * factor for year, value in entry.by_year.items()},
                source=entry.source, before=entry.before, after=entry.after,
            )  # fmt: skip
        found[name] = entry
    return found


def numbers(values):
    """A notation key counts as zero. Any other text is a failure."""
    return np.array(
        [0 if value in ("NE", "NO", "NA", "IE", "C") else value for value in values], float
    )


def close(value, near_zero=1e-13):
    return value if isinstance(value, str) else pytest.approx(value, rel=1e-9, abs=near_zero)


def assert_equal(named, cell, inventory):
    """Every category, gas and year, and every cell of the reporting tables."""
    results = inventory.results
    assert named("errors") == 0
    assert named("years") == list(YEARS)
    expected = {
        "swds_ch4_emitted": results.swds["ch4_emitted"],
        "total_co2e": results.total["co2e"],
    }
    for name in ("swds", "biological", "burning", "wastewater"):
        expected[f"{name}_co2e"] = getattr(results, name)["co2e"]
    for table in (results.by_treatment, results.by_burning, results.by_wastewater):
        for code, rows in table.groupby("category"):
            for gas in {"co2", "ch4", "n2o"} & {
                column[:3] for column in rows.filter(like="_emitted")
            }:
                name = f"{gas}_emitted_{code.replace('.', '').lower()}"
                expected[name] = rows.groupby("year")[f"{gas}_emitted"].sum()
    for name, values in reversed(expected.items()):
        np.testing.assert_allclose(
            numbers(named(name)), values, rtol=1e-9, atol=1e-13, err_msg=name
        )
    tables = common_tables(inventory)
    for sheet in tables.layouts:
        ours = tables.by_address(sheet, inventory.year)
        shown = {address: cell(sheet, address) for address in ours}
        wrong = {a: (shown[a], value) for a, value in ours.items() if shown[a] != close(value)}
        assert not wrong, (sheet, wrong)
