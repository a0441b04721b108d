"""Checks of wastewater."""

from typing import TYPE_CHECKING

import numpy as np

from wasteguide import defaults
from wasteguide.inventory import thresholds as limit
from wasteguide.inventory.categories.wastewater.columns import ROOT
from wasteguide.inventory.categories.wastewater.domestic import PATH
from wasteguide.inventory.comparisons import (
    Verdicts,
    against_usual,
    far_from_usual,
    few_or_many_people,
    mistake,
    number,
    when,
)
from wasteguide.inventory.origins import FRACTION, LikelyMistake
from wasteguide.methods import wastewater
from wasteguide.methods.validate import ROUNDED, Array

if TYPE_CHECKING:
    from wasteguide.inventory.national import Inventory


def outside_ranges(inventory: "Inventory") -> Verdicts:
    """The user's values against the ranges of their defaults."""
    return against_usual(inventory.results.years, inventory.results.inputs_of(*ROOT))


def magnitudes(inventory: "Inventory") -> Verdicts:
    """Inputs whose size suggests another unit, or the wrong people."""
    results = inventory.results
    years = results.years
    per_day = "If the value is in grams per day, as in FAOSTAT, write (g/person/day) as its unit."
    usual = {
        "bod": (limit.BOD, "Check its unit."),
        "protein": (limit.PROTEIN, per_day),
        "protein_supply": (limit.PROTEIN, per_day),
    }
    for used in results.inputs_of(*ROOT):
        if used.path[:-1] == PATH and used.path[-1] in usual:
            (low, high), fix = usual[used.path[-1]]
            wrong = (used.values < low) | (used.values > high)
            text = f"is outside the usual {low} to {high}. {fix}"
            yield mistake(years, used.path, wrong, used.values, f" {used.unit}", text)
        elif used.unit != FRACTION:
            yield from far_from_usual(years, used)
        if used.path[-1] == "bo":
            right, other = ("BOD", "COD") if used.path[:-1] == PATH else ("COD", "BOD")
            wrong = used.values == defaults.lookup("bo", other.lower()).value
            text = (
                f"is the value for {other}, but these organics are {right}. Leave this input blank."
            )
            yield mistake(years, used.path, wrong, used.values, "", text)
        if used.path[-1] == "production" and 0 < used.values.max() < limit.LEAST_PRODUCTION:
            yield LikelyMistake(
                used.path,
                f"the production is at most {number(used.values.max())} tonnes. If the numbers are "
                "thousands of tonnes, write (kt) as their unit.",
            )
    if people := results.used.get((*PATH, "population")):
        yield from few_or_many_people(years, people.path, people.values, "domestic wastewater")
        paths = (("regions", name, "municipal", "population") for name in inventory.regions)
        served = sum(used.values for used in map(results.used.get, paths) if used)
        text = (
            "is less than the population of the regions. Give the whole population, urban and "
            "rural."
        )
        wrong = people.values < served * (1 - ROUNDED)
        yield mistake(years, people.path, wrong, people.values, "", text)
    domestic = sum(s.model.load.sum(axis=0).max() for s in results.discharged if s.path == PATH)
    most = domestic * limit.INDUSTRY_FACTOR or limit.MOST_WITHOUT_UNIT
    for source in (source for source in results.discharged if source.path != PATH):
        load, text = source.model.load.sum(axis=0), "of COD is too much for one industry."
        path = (
            *source.path,
            "organics" if (*source.path, "organics") in results.used else "production",
        )
        yield mistake(years, path, load > most, load, " Gg", f"{text} Check the units.")


def counted_twice(inventory: "Inventory") -> Verdicts:
    """What industries send to the sewers must fit in what the factor I adds there."""
    results = inventory.results
    if not (senders := [source for source in results.discharged if np.any(source.to_sewers)]):
        return
    sent = np.zeros(len(results.years))
    for source in senders:
        sent += source.to_sewers
    models = [source.model for source in results.discharged if source.path == PATH]
    bod = sum((m.organics * m.shares * (m.industrial - 1)).sum(axis=0) for m in models)
    lost: Array = sent - bod * wastewater.BO / wastewater.BO_COD
    wrong = lost > ROUNDED * sent
    yield (
        LikelyMistake(
            (*max(senders, key=lambda source: np.max(source.to_sewers)).path, "to_sewer"),
            "the industries send more COD to domestic sewers than the factor I adds there, by "
            f"{when(results.years, wrong, lost, ' Gg')}. This COD is not included in any estimate. "
            "In the sheet Pathways, give the sewers a share and a higher factor I.",
            int(results.years[wrong][0]),
        )
        if wrong.any()
        else ""
    )
