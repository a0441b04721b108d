"""Each threshold of the checks, by an input just inside it and one just outside."""

import tempfile
from math import log
from pathlib import Path

import pytest

from wasteguide.files.deposits import estimate_file
from wasteguide.inventory import (
    Burning,
    Domestic,
    Industry,
    Inventory,
    Municipal,
    Pathway,
    Recovery,
    Region,
    Series,
    Site,
    Sludge,
    Stream,
    Treatment,
    Wastewater,
    thresholds,
)
from wasteguide.inventory.origins import LikelyMistake
from wasteguide.inventory.review import checks


def country(first_year=2019, settings=None, **parts):
    regions = {"R": Region(climate="tropical-dry", **parts)}
    return Inventory(
        name="T", first_year=first_year, last_year=2020, regions=regions, **settings or {}
    )


def food(deposited=100, **inputs):
    return {"food": Stream(deposited=deposited, **inputs)}


def african(population=1e6, **inputs):
    """Table 2.1 gives 0.29 t a person, and Table 2.3 leaves 44.4% inert."""
    return Municipal(defaults_from="Western Africa", population=population, **inputs)


def held(values):
    return Series(values, between="step", after="constant")


def warns_of_jump(inventory):
    return any(isinstance(found, LikelyMistake) for found in checks.jumps(inventory))


# Each of these says whether the check objects.


def history(years, k=0.01):
    return any(checks.short_history(country(2020 - years, streams=food(k=k))))


def half_lives(number):
    return history(10, k=number * log(2) / 10)


def jump_from_100(to):
    return any(checks.jumps(country(2000, streams=food(held({2000: 100, 2010: to})))))


def with_ox(values):
    return country(2000, streams=food(), sites={"managed_anaerobic": Site(ox=held(values))})


def step_in_a_fraction(step):
    return any(checks.jumps(with_ox({2000: 0.03, 2010: 0.03 + step})))


def peak_in_a_fraction(peak):
    return warns_of_jump(with_ox({2000: 0.001, 2010: peak, 2020: 0.001}))


def deposits(values):
    return warns_of_jump(country(min(values), streams=food(held(values))))


def peak(factor):
    return deposits({2000: 1, 2010: factor, 2020: 1})


def spike(factor):
    return deposits({2016: 1, 2017: 1, 2018: factor, 2019: 1, 2020: 1})


def last_year(factor):
    return deposits({2018: 1, 2019: 1, 2020: factor})


def step(factor):
    return deposits({2015: 1, 2020: factor})


def step_after_the_opening_year(factor):
    return deposits({2017: 0, 2018: 1, 2019: factor, 2020: factor})


def hundredfold_in(years):
    return deposits({2020 - years: 1, 2020: 100})


def growth_in_a_year(factor, years=1):
    people = held({2020 - years: 1e6, 2020: factor * 1e6})
    return warns_of_jump(country(2020 - years, municipal=african(people)))


def growth_in_30_years(factor):
    return growth_in_a_year(factor, 30)


def rate(tonnes):
    return any(checks.waste_per_person(country(municipal=african(per_person=tonnes))))


def earlier_rate(tonnes):
    return rate({2019: tonnes, 2020: 0.29})


def deposited_by_each(tonnes):
    settings = {"drivers": {"population": 1e6}}
    return any(checks.waste_per_person(country(settings=settings, streams=food(1000 * tonnes))))


def implied(kg_per_tonne):
    """With a half-life of a year, a tonne gives DOC × 0.5 × 0.5 × 0.5 × 16/12 t in the second."""
    streams = food(doc=6 * kg_per_tonne / 1000, k=log(2), mcf=1)
    return any(checks.implied_factors(country(streams=streams)))


def recovered(share):
    gas = {"Gas": Recovery(amount=1, use="flared", basis="collection", efficiency=share)}
    return any(checks.high_recovery(country(streams=food(), recovery=gas)))


def flared(gg):
    gas = {"Gas": Recovery(amount={2019: 0, 2020: gg}, use="flared", basis="metered")}
    return any(checks.magnitudes(country(streams=food(), recovery=gas)))


def inert(share):
    return any(checks.inert_share(country(municipal=african(composition={"food": 1 - share}))))


def waste(gg):
    return any(checks.magnitudes(country(streams=food(gg))))


def without_unit(gg):
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder) / "t.csv").write_text(f"year,food\n2020,{gg}\n", encoding="utf-8")
        return "states no unit" in " ".join(estimate_file(path, "tropical-dry").warnings)


def people(number):
    return any(checks.magnitudes(country(municipal=african(number, per_person=0.1))))


def region(factor):
    sizes = {"A": 10, "B": 10, "C": 10 * factor}
    parts = {name: Region(climate="tropical-dry", streams=food(n)) for name, n in sizes.items()}
    return any(
        checks.magnitudes(Inventory(name="T", first_year=2019, last_year=2020, regions=parts))
    )


def treated(factor):
    plants = {"Plant": Treatment(kind="composting", treated=100 * factor)}
    return any(checks.magnitudes(country(settings={"treatments": plants}, streams=food(100))))


def burned(waste):
    def objects(ratio):
        inputs = {"dry_matter": 0.5} if waste in ("industrial", "hazardous") else {}
        inputs |= {"defaults_from": "Western Africa"} if waste == "municipal" else {}
        record = Burning(waste=waste, practice="batch_stoker", burned=100 * ratio, **inputs)
        return any(checks.magnitudes(country(settings={"burning": {"A": record}}, streams=food())))

    return objects


def burned_by_each(place_in_record):
    def objects(tonnes):
        region = "Western Africa"
        inputs = {"defaults_from": region} if place_in_record else {}
        record = Burning(population=1e6, share=0.3, per_person=tonnes, **inputs)
        waste = Municipal(
            defaults_from="North America" if place_in_record else region, generated=100
        )
        inventory = country(settings={"burning": {"A": record}}, municipal=waste)
        return any(checks.waste_per_person(inventory))

    return objects


def sewered(pathway=None, parts=None, **inputs):
    """These people have 18.25 Gg of BOD."""
    pathways = {"aerobic_secondary": Pathway(share=1, **pathway or {})}
    domestic = Domestic(pathways=pathways, **{"population": 1e6, "bod": 40} | inputs)
    wastewater = Wastewater(domestic=domestic, **parts or {})
    return Inventory(name="T", first_year=2020, last_year=2020, wastewater=wastewater)


def bod(value):
    return any(checks.magnitudes(sewered(bod=value)))


def protein(value):
    return any(checks.magnitudes(sewered(protein=value)))


def effluent_factor(times):
    return any(checks.magnitudes(sewered(parts={"effluent_factor": 0.005 * times})))


def industry(**inputs):
    industries = {"starch": Industry(shares={"discharge": 1}, **inputs)}
    return any(checks.magnitudes(sewered(parts={"industries": industries})))


def sludge_on_land(mass):
    inventory = sewered({"sludge_mass": 10}, {"sludge": Sludge(agriculture=mass)})
    return any(checks.sludge_balance(inventory))


BURNED = {"municipal": 10, "industrial": 2, "clinical": 0.1, "hazardous": 0.5}
BURNED |= {"fossil_liquid": 0.5, "sewage_sludge": 1, "other_sludge": 1}
# The threshold, what tries it, a value that passes, and one that does not.
LIMITS = [
    ("HISTORY_YEARS", history, 50, 49),
    ("HALF_LIVES", half_lives, 5.01, 4.99),
    ("JUMP", jump_from_100, 80.1, 79.9),
    ("JUMP", jump_from_100, 124.9, 125.1),
    ("SMALLEST_STEP", step_in_a_fraction, 0.0199, 0.0201),
    ("SMALLEST_STEP", peak_in_a_fraction, 0.0199, 0.0201),
    ("PEAK_FACTOR", peak, 3, 3.01),
    ("PEAK_FACTOR", peak, 1 / 3, 1 / 3.01),
    ("SPIKE_FACTOR", spike, 8, 8.01),
    ("SPIKE_FACTOR", spike, 1 / 8, 1 / 8.01),
    ("SPIKE_FACTOR", last_year, 7.99, 8),
    ("STEP_FACTOR", step, 49.9, 50),
    ("STEP_FACTOR", step, 1 / 49.9, 1 / 50.1),
    ("STEP_FACTOR", step_after_the_opening_year, 399, 400),  # 50 × 8
    ("STEP_YEARS", hundredfold_in, 11, 10),
    ("STEADY", growth_in_a_year, 2.159, 2.161),  # 2 × 1.08
    ("STEADY", growth_in_30_years, 20.12, 20.13),  # 2 × 1.08³⁰
    ("RATE_FACTOR", rate, 0.29 * 1.99, 0.29 * 2.01),
    ("RATE_FACTOR", rate, 0.29 / 1.99, 0.29 / 2.01),
    ("RATE_FACTOR", deposited_by_each, 0.69 * 1.99, 0.69 * 2.01),  # Oceania's is the highest
    ("RATE_FACTOR", burned_by_each(True), 0.29 * 1.99, 0.29 * 2.01),
    ("RATE_FACTOR", burned_by_each(False), 0.29 * 1.99, 0.29 * 2.01),
    ("ANY_YEAR_RATE_FACTOR", earlier_rate, 0.29 * 9.99, 0.29 * 10.01),
    ("ANY_YEAR_RATE_FACTOR", earlier_rate, 0.29 / 9.99, 0.29 / 10.01),
    ("LEAST_DEPOSITED", deposited_by_each, 0.00201, 0.00199),
    ("IMPLIED", implied, 5.01, 4.99),
    ("IMPLIED", implied, 99.9, 100.1),
    ("MOST_RECOVERED", recovered, 0.7, 0.701),
    ("LEAST_RECOVERED", flared, 0.0101, 0.0099),
    ("LEAST_RECOVERED", flared, 0, 1e-6),
    ("INERT_GAP", inert, 0.444 + 0.199, 0.444 + 0.201),
    ("INERT_GAP", inert, 0.444 - 0.199, 0.444 - 0.201),
    ("MOST_WASTE", waste, 300_000, 300_001),
    ("MOST_WITHOUT_UNIT", without_unit, 40_000, 40_001),
    ("PEOPLE", people, 50_000, 49_999),
    ("PEOPLE", people, 2_000_000_000, 2_000_000_001),
    ("REGION_FACTOR", region, 299.9, 300.1),
    ("REGION_FACTOR", region, 1 / 299.9, 1 / 300.1),
    ("TREATED_FACTOR", treated, 10, 10.01),
    *(("BURNED_RATIOS", burned(waste), most, most * 1.001) for waste, most in BURNED.items()),
    ("FAR_FACTOR", effluent_factor, 49.9, 50.1),
    ("FAR_FACTOR", effluent_factor, 1 / 49.9, 1 / 50.1),
    ("BOD", bod, 10, 9.9),
    ("BOD", bod, 200, 201),
    ("PROTEIN", protein, 8, 7.9),
    ("PROTEIN", protein, 50, 50.1),
    ("LEAST_PRODUCTION", lambda tonnes: industry(production=tonnes), 1000, 999),
    ("INDUSTRY_FACTOR", lambda times: industry(organics=18.25 * times), 29.9, 30.1),
    ("SLUDGE_GAP", sludge_on_land, 9.01, 8.99),
    ("SLUDGE_GAP", sludge_on_land, 11.1, 11.12),
]
# The least and the most of a stream, as multiples of the other waste.
STREAMS = {
    "food": (1 / 100, 30),
    "paper": (1 / 300, 30),
    "garden": (1 / 2000, 10),
    "wood": (1 / 2000, 10),
    "textiles": (1 / 2000, 10),
    "nappies": (1 / 2000, 10),
    "inert": (1 / 300, 30),
    "sludge": (None, 10),
    "bulk": (None, 1000),
    "industrial": (None, 30),
}


@pytest.mark.parametrize(("name", "objects", "inside", "outside"), LIMITS)
def test_a_check_objects_only_beyond_its_threshold(name, objects, inside, outside):
    assert (objects(inside), objects(outside)) == (False, True), name


@pytest.mark.parametrize("name", STREAMS)
def test_a_stream_is_questioned_only_out_of_proportion(name):
    others = [other for other in ("food", "paper", "inert") if other != name][:2]

    def objects(ratio):
        masses = dict.fromkeys(others, 50) | {name: 100 * ratio}
        inventory = country(streams={n: Stream(deposited=mass) for n, mass in masses.items()})
        return any(f"› {name} ›" in found for found in checks.magnitudes(inventory))

    least, most = STREAMS[name]
    assert (objects(most), objects(most * 1.0001)) == (False, True)
    if least:
        assert (objects(least * 1.0001), objects(least * 0.9999)) == (False, True)
    else:
        assert not objects(1e-9)


@pytest.mark.parametrize(("inside", "outside"), [(0.98, 0.979), (1.02, 1.021)])
def test_shares_may_miss_their_total_by_two_percent(inside, outside):
    def objects(total):
        sites = {"unmanaged_deep": Site(share=0.5), "unmanaged_shallow": Site(share=total - 0.5)}
        inventory = country(streams=food(), sites=sites, shares_as_given=True)
        return any(checks.incomplete_shares(inventory))

    assert (objects(inside), objects(outside)) == (False, True)


def test_every_threshold_is_tried():
    tried = {name for name, *_ in LIMITS} | {"STREAM_RATIOS"}
    assert {name for name in vars(thresholds) if name.isupper()} == tried
    assert thresholds.STREAM_RATIOS.keys() == STREAMS.keys()


@pytest.mark.parametrize(("steps", "is_jump"), [(3, True), (4, False)])
def test_the_trend_is_the_median_of_a_step_and_three_on_each_side(steps, is_jump):
    rising = {2000: 10} | {2010 + n: 10 + 20 * n for n in range(steps + 1)}
    assert any(checks.jumps(country(2000, streams=food(held(rising))))) == is_jump
