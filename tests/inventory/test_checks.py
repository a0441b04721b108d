from dataclasses import replace
from math import exp

import pytest

from wasteguide.inventory import (
    Industrial,
    Inventory,
    Municipal,
    Recovery,
    Region,
    Reporting,
    Series,
    Site,
    Stream,
    Treatment,
    examples,
)
from wasteguide.inventory.review.checks import run_checks

WASTE = Municipal(defaults_from="Western Africa", population=1e6)  # 290 Gg, 69% to SWDS


def country(settings=None, **parts):
    region = Region(**{"climate": "tropical-dry", "municipal": WASTE} | parts)
    return Inventory(name="Test", last_year=2020, regions={"R": region}, **settings or {})


def municipal(**inputs):
    return country(municipal=replace(WASTE, **inputs))


def stream(name, **inputs):
    return country(streams={name: Stream(**inputs)})


def site(**inputs):
    return country(sites={"managed_anaerobic": Site(**inputs)})


def plant(waste_in=WASTE, **inputs):
    record = Treatment(**{"kind": "composting", "treated": 10} | inputs)
    return country({"treatments": {"Plant": record}}, municipal=waste_in)


def collecting(share):
    record = Recovery(amount=1, use="flared", basis="collection", efficiency=share)
    return country(recovery={"Gas": record})


def deposits(**masses):
    return country(municipal=None, streams={n: Stream(deposited=m) for n, m in masses.items()})


def regions(*people):
    parts = {
        str(n): Region(climate="tropical-dry", municipal=replace(WASTE, population=n))
        for n in people
    }
    return Inventory(name="Test", last_year=2020, regions=parts)


def held(values):
    return Series(values, between="step", before="constant", after="constant")


def census(middle):
    people = {1950: 1e6, 2000: 2e6, 2010: middle, 2020: 3e6}
    return municipal(population=Series(people, between="linear"))


COMPOSTED = replace(WASTE, diverted={"composted": {"food": 0.1}}, to_swds=0.5)
INDUSTRY, LATE = Industrial(generated=5, to_swds=1), {"before": "zero", "after": "constant"}
SMALL = Stream(deposited=0.5)

# The check, an inventory that it must pass, one that it must not, and words of the finding.
CASES = [
    ("history", country({"first_year": 1970}), country({"first_year": 1971}), "only 49 years"),
    ("history", deposits(food=1), deposits(food=Series({2000: 1}, **LATE)), "start in 2000"),
    (
        "history",  # 10 years are 5.8 half-lives at k = 0.4, and 1.2 at k = 0.085
        country({"first_year": 2010}, municipal=None, streams={"food": Stream(deposited=1, k=0.4)}),
        country({"first_year": 2010}, municipal=None, streams={"food": Stream(deposited=1)}),
        "1.2 half-lives of food",
    ),
    (
        "Jumps",
        municipal(per_person=held({2009: 0.3, 2010: 0.33})),
        municipal(per_person=held({2009: 0.3, 2010: 3, 2011: 0.3})),
        "from 0.3 in 2009 to 3 in 2010, and from 3 in 2010 to 0.3 in 2011",
    ),
    (
        "Jumps",
        municipal(to_swds=replace(held({2000: 0, 2010: 0.8}), between="linear")),
        municipal(to_swds=held({2000: 0, 2010: 0.8})),
        "to_swds: the value changes from 0 in 2009 to 0.8 in 2010",
    ),
    (
        "Jumps",
        plant(treated=Series({2000: 9}, **LATE)),
        plant(treated=held({2000: 9, 2020: 0})),
        "to 0 in 2020",
    ),
    ("Jumps", census(2.5e6), census(25e6), "25,000,000 in 2010 is far from both 2,000,000 in 2000"),
    ("Jumps", census(1.8e6), census(0.6e6), "600,000 in 2010 is far from both"),
    (
        "Jumps",
        deposits(food=held({2000: 9, 2010: 10})),
        deposits(food=held({2000: 9, 2010: 999.7})),
        "to 1,000 in",
    ),
    ("ranges", stream("food", k=0.1), stream("food", k=0.4), "0.07 to 0.1 (IPCC 2006, Table 3.3)"),
    ("ranges", stream("food", doc=0.2), stream("food", doc=0.38), "0.38 in 1950-2020"),
    ("ranges", site(mcf=0.9), site(mcf=0.5), "mcf: the value is 0.5"),
    ("ranges", country(f=0.52), country(f=0.6), "R › f"),
    ("ranges", plant(n2o_factor=0.6), plant(n2o_factor=2), "0.06 to 0.6"),
    ("per person", municipal(per_person=0.5), municipal(per_person=0.8), "0.29 t for Western"),
    ("per person", municipal(generated=200), municipal(generated=100), "generates 0.1 t"),
    (
        "per person",
        municipal(defaults_from="", per_person=1, to_swds=1, composition={"food": 0.5}),
        municipal(defaults_from="", per_person=2, to_swds=1, composition={"food": 0.5}),
        "0.21 to 0.69 t",
    ),
    ("Implied", country(), municipal(composition={"food": 0.1}), "2.99 kg"),  # 3 (1 - e^-5.95)
    ("Implied", deposits(food=9), deposits(food=held({2000: 9, 2020: 0.9})), "Decreasing deposits"),
    (
        "Implied",
        plant(kind="digestion", ch4_factor=50, energy=0.48),
        plant(kind="digestion", ch4_factor=50, energy=0.2),
        "is 30 in",
    ),
    ("recovered", collecting(0.7), collecting(0.8), "is 80% in 1951-2020"),
    ("Evidence", site(ox=0.1), site(ox=0.2), "OX is 0.2"),
    ("Evidence", site(ox=Series(0.2, "Flux survey")), site(ox=Series(0.2, " ")), "no source"),
    (
        "Evidence",
        country({"delay_months": 9, "reporting": Reporting(delay_source="Test cells")}),
        country({"delay_months": 9}),
        "9 months",
    ),
    (
        "Inert",
        municipal(composition={"food": 0.6}),
        municipal(composition={"food": 0.2}),
        "municipal › composition: 80% of the waste is inert in 2020. IPCC Table 2.3 implies 44%",
    ),
    ("Inert", deposits(food=6, inert=4), deposits(food=1, inert=99), "streams: 99%"),
    ("twice", stream("sludge", deposited=5), stream("food", deposited=5), "food › deposited: 5"),
    ("twice", stream("garden", deposited=5), stream("bulk", deposited=5), "bulk › deposited"),
    (
        "twice",
        country(industrial=INDUSTRY),
        country(industrial=INDUSTRY, streams={"industrial": Stream(deposited=5)}),
        "calculated from the industrial waste",
    ),
    ("twice", plant(COMPOSTED, waste="other"), plant(COMPOSTED), "diverted › composted"),
    ("twice", plant(treated=89), plant(treated=100), "by 10.1 Gg in"),  # 200.1 + 100 - 290
    ("twice", plant(treated=40), plant(treated=40, basis="dry"), "by 10.1 Gg in"),
    ("magnitude", municipal(population=5e4), municipal(population=49_999), "at most 49,999 people"),
    ("magnitude", country(), municipal(population=1e10), "10,000,000,000 people"),
    ("magnitude", deposits(bulk=3e5), deposits(bulk=3.1e5), "310,000 Gg"),
    ("magnitude", deposits(food=60, paper=20), deposits(food=60, paper=2e4), "333 times"),
    ("magnitude", plant(treated=15), plant(treated=15e3), "15,000 Gg in"),
    ("magnitude", regions(1e6, 2e6, 1e5), regions(1e6, 2e6, 1e3), "up to 0.2 Gg per year"),
    (
        "Incomplete",
        municipal(composition={"food": 0.4, "plastics": 0.59}),
        municipal(composition={"food": 0.4, "plastics": 0.1}),
        "no share is given for paper, wood, textiles",
    ),
    (
        "Incomplete",
        country(sites={"uncategorised": Site(share=0.99)}, shares_as_given=True),
        country(sites={"uncategorised": Site(share=0.9)}, shares_as_given=True),
        "receive 90% in",
    ),
    (
        "ranges",  # with recovery, the factor is not that of Table 4.1
        plant(ch4_factor=20, n2o_factor=0.3, flared=0.07, energy=0.07),
        plant(ch4_factor=20),
        "0.03 to 8",
    ),
    (
        "per person",  # 400,000 people in towns
        municipal(per_person=0.5, urban_share=0.4),
        municipal(per_person=0.8, urban_share=0.4),
        "generates 0.8 t in 2020",
    ),
    (
        "per person",
        municipal(per_person=held({1999: 2, 2000: 0.3})),
        municipal(per_person=held({1998: 5, 1999: 4, 2000: 0.3})),
        "generates 4 t in 1999",
    ),
    (
        "magnitude",
        plant(treated=400, waste="other"),
        plant(treated=400),  # only 290 Gg of municipal waste is generated
        "400 Gg in",
    ),
    (
        "twice",
        plant(replace(COMPOSTED, population=1e4), treated=0),
        plant(replace(COMPOSTED, population=1e4), treated=0.5),
        "0.5 Gg in 1950-2020 is added",
    ),
    (
        "twice",
        country(industrial=replace(INDUSTRY, generated=0), streams={"industrial": SMALL}),
        country(industrial=replace(INDUSTRY, generated=0.5), streams={"industrial": SMALL}),
        "0.5 Gg in 1950-2020 is added",
    ),
    (
        "Jumps",
        municipal(to_swds=held({2000: 0.5, 2010: 0.6})),
        municipal(to_swds=held({2000: 0.5, 2010: 0.7})),
        "from 0.5 in 2009 to 0.7 in 2010",
    ),
    (
        "Jumps",  # the data may end with the reporting year, but not before it
        replace(deposits(food=held({2000: 0.01, 2011: 0})), reporting_year=2010),
        replace(deposits(food=held({2000: 0.01, 2011: 0})), reporting_year=2015),
        "from 0.01 in 2010 to 0 in 2011",
    ),
    (
        "Jumps",
        replace(deposits(food=held({2000: 2, 2011: 2.1})), reporting_year=2010),
        replace(deposits(food=held({2000: 2, 2011: 1})), reporting_year=2010),
        "from 2 in 2010 to 1 in 2011",
    ),
]


def check(inventory, word):
    (found,) = (item for item in run_checks(inventory) if word in item.name)
    return found


@pytest.mark.parametrize(("word", "good", "bad", "text"), CASES)
def test_a_check_is_silent_on_good_input_and_names_the_bad(word, good, bad, text):
    assert (check(good, word).status, check(good, word).findings) == ("passed", ())
    assert check(bad, word).status == "review"
    assert text in " ".join(check(bad, word).findings)


@pytest.mark.parametrize("make", [examples.senegal, examples.united_states])
def test_the_examples_raise_no_alarm(make):
    assert [item.findings for item in run_checks(make())] == [()] * 13


def test_the_waste_models_example_is_questioned_only_for_its_industrial_doc():
    (finding,) = (f for item in run_checks(examples.waste_model()) for f in item.findings)
    assert "industrial › doc" in finding


@pytest.mark.parametrize("word", ["ranges", "per person", "recovered", "Inert"])
def test_a_default_is_not_checked_against_itself(word):
    assert check(country(), word).status == "not applicable"


def test_one_year_of_treatment_with_no_disposal():
    plants = {"Plant": Treatment(kind="composting", treated=1)}
    checks = run_checks(Inventory(name="T", first_year=2020, last_year=2020, treatments=plants))
    assert [c.name for c in checks if c.status != "not applicable"] == ["Implied emission factors"]


def test_a_region_with_no_waste_raises_no_alarm():
    assert not any(c.findings for c in run_checks(municipal(population=0, per_person=0.3)))


def test_waste_given_as_deposited_counts_against_the_municipal_waste_generated():
    def excess(**streams):
        findings = check(country(streams=streams), "twice").findings
        return [finding for finding in findings if "exceeds the waste generated" in finding]

    assert "by 10.1 Gg" in excess(garden=Stream(deposited=100))[0]  # 200.1 + 100 - 290
    assert not excess(sludge=Stream(deposited=100), garden=Stream(deposited=100, industrial=True))


def test_the_implied_factor_counts_the_methane_recovered():
    def finding(**parts):
        waste = replace(WASTE, composition={"food": 0.1})
        return check(country(municipal=waste, **parts), "Implied").findings[0]

    record = Recovery(amount=1, use="flared", basis="collection", efficiency=0.5)
    assert "2.99 kg" in finding(recovery={"Gas": record})


@pytest.mark.parametrize(("food", "part"), [(0.4, 1), (0.924, 0.5)])
def test_the_types_left_out_are_tried_at_their_default_shares_as_far_as_there_is_room(food, part):
    """Table 2.3 gives Western Africa 15.2% of paper, wood and textiles."""

    def co2e(share, doc, k):  # after 70 years of 2,001 Gg a year, with an MCF of 0.6
        return 2001 * share * doc * 0.5 * 0.6 * (1 - exp(-70 * k)) * 2 / 3 * 28

    now = co2e(food, 0.15, 0.085)
    more = co2e(0.098, 0.4, 0.045) + co2e(0.044, 0.43, 0.025) + co2e(0.01, 0.24, 0.045)
    (found,) = check(municipal(population=1e7, composition={"food": food}), "Incomplete").findings
    assert f"emit {now:,.1f} Gg" in found and f"would emit {now + part * more:,.1f} Gg" in found


@pytest.mark.parametrize("word", ["per person", "recovered", "Inert"])
def test_a_region_with_nothing_to_check_does_not_hide_the_next(word):
    odd = replace(
        collecting(0.8).regions["R"],
        municipal=replace(WASTE, per_person=0.8, composition={"food": 0.2}),
    )
    both = {"Plain": country().regions["R"], "Odd": odd}
    (finding,) = check(Inventory(name="Test", last_year=2020, regions=both), word).findings
    assert finding.startswith("Odd")
