"""Each measure against a closed form, with the published factors typed in."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

from tests.inventory.scenarios.countries import (
    POTENTIAL,
    YEARS,
    K,
    built_up,
    country,
    since,
    town,
    varied,
    with_plant,
)
from wasteguide import InputError
from wasteguide.equations import equation
from wasteguide.inventory import (
    Burning,
    Domestic,
    Municipal,
    Pathway,
    Recovery,
    Region,
    Site,
    Stream,
    Wastewater,
)
from wasteguide.inventory.scenarios import (
    Change,
    CloseDumps,
    Collection,
    Composting,
    GasCapture,
    LandfillBan,
    Scenario,
    Sewers,
)

ON = YEARS >= 2030
FOOD = "Town > streams > food > deposited"


def change(inventory, *measures, quantity="ch4_emitted"):
    named = {f"Measure {i}": measure for i, measure in enumerate(measures)}
    return Scenario(inventory, named).by("category", quantity)


def close(actual, expected):
    assert_allclose(actual, expected, rtol=1e-10, atol=1e-12)


def test_composting_emits_at_once_and_avoids_methane_slowly():
    measure = Composting(start=2030, share=0.3)
    ch4, n2o = (change(town(), measure, quantity=q) for q in ("ch4_emitted", "n2o_emitted"))
    close(ch4["5.A.2"], -30 * POTENTIAL * 0.4 * built_up(2030))
    close(ch4["5.B.1"], 30 * 4e-3 * ON)
    close(n2o["5.B.1"], 30 * 0.24e-3 * ON)
    stated = equation("PR1").value(ch4_potential=30 * POTENTIAL * 0.4, k=K, elapsed=7)
    close(ch4["5.A.2"][2037], -stated)


def test_composting_lowers_the_total_from_the_year_of_equation_pr2():
    total = change(town(), Composting(start=2030, share=0.3), quantity="co2e").sum(axis=1)
    years = equation("PR2").value(
        treatment_co2e=4e-3 * 28 + 0.24e-3 * 265, ch4_potential=POTENTIAL * 0.4, ch4_gwp=28, k=K
    )
    assert total.index[total < 0][0] == 2030 + np.ceil(years)


def test_a_phase_in_is_a_sum_of_equal_steps():
    ch4 = change(town(), Composting(start=2030, full=2033, share=0.4))
    close(ch4["5.A.2"], -10 * POTENTIAL * 0.4 * sum(map(built_up, range(2030, 2034))))
    close(ch4["5.B.1"].loc[2029:2034], np.array([0, 10, 20, 30, 40, 40]) * 4e-3)


def test_diversion_takes_nothing_from_waste_that_does_not_reach_the_sites():
    waste = Municipal(generated=200, composition={"food": 0.5, "paper": 0.2}, to_swds=0.6)
    region = Region(climate="tropical-wet", municipal=waste, streams={"food": Stream(k=K)})
    ch4 = change(country(regions={"Town": region}), Composting(start=2030, share=0.5))
    close(ch4["5.A.3"], -30 * POTENTIAL * 0.6 * built_up(2030))
    close(ch4["5.B.1"], 30 * 4e-3 * ON)


def test_a_ban_sends_each_material_to_its_destination():
    ban = LandfillBan(start=2030, to={"food": "digestion", "all": "batch_stoker"}, energy_share=0.2)
    ch4, co2 = (change(town(), ban, quantity=q) for q in ("ch4_emitted", "co2_emitted"))
    close(ch4["5.A.2"], -100 * POTENTIAL * 0.4 * built_up(2030))
    close(ch4["5.B.2"], 100 * 0.8e-3 * ON)
    close(co2["5.C.1"], 50 * 0.8 * 0.75 * 44 / 12 * ON)  # Table 2.4: plastics are 75% carbon
    assert "belong to the Energy sector" in Scenario(town(), {"Ban": ban}).warnings[0]


def test_a_ban_acts_on_what_composting_leaves():
    ban = LandfillBan(start=2030, share=0.5, to={"food": "recycling"})
    plan = Scenario(town(), {"Ban": ban, "Compost": Composting(start=2030, share=0.4)})
    assert plan.moved.loc[2040].to_dict() == {"Ban (Gg waste)": 30, "Compost (Gg waste)": 40}


def test_old_waste_emits_after_the_dumps_close():
    plan = Scenario(town(), {"Close": CloseDumps(start=2030, covered=True)})
    emitted = plan.inventory.results.by("category")
    close(emitted["5.A.2"], 100 * POTENTIAL * 0.4 * (built_up(2000) - built_up(2030)))
    close(emitted["5.A.1"], 100 * POTENTIAL * 0.9 * built_up(2030))


@pytest.mark.parametrize(("site", "mcf"), [("unmanaged_shallow", 0.4), ("unmanaged_deep", 0.8)])
def test_the_recovery_of_equation_pr3_cancels_the_rise_in_every_year(site, mcf):
    even = equation("PR3").value(mcf_old=mcf, ox_old=0, mcf_new=1, ox_new=0.1)
    measures = CloseDumps(start=2030, covered=True), GasCapture(start=2030, share=even)
    close(change(town(site), *measures).sum(axis=1), 0)


def test_wells_take_the_gas_of_old_waste_at_once_and_add_to_existing_wells():
    old = town("managed_anaerobic", {"Flare": Recovery(amount=since(2015, 1), use="flared")})
    ch4 = change(old, GasCapture(start=2030, share=0.5))
    close(ch4["5.A.1"], -0.5 * (100 * POTENTIAL * built_up(2000) - 1) * ON)


def test_metered_recovery_falls_with_generation_and_does_not_rise():
    old = town("managed_anaerobic", {"Flare": Recovery(amount=since(2015, 3), use="flared")})
    plan = Scenario(old, {"Ban": LandfillBan(start=2030, to={"food": "recycling"})})
    left = 1 - built_up(2030)[15:] / built_up(2000)[15:]
    close(plan.inventory.results.swds["ch4_recovered"].loc[2015:], 3 * left)
    assert any("decreases in proportion" in note for note in plan.notes)
    more = Scenario(old, {"More": Change(start=2030, factors={FOOD: 2})})
    close(more.inventory.results.swds["ch4_recovered"].loc[2015:], 3)


def test_collection_brings_all_the_waste_of_people_who_burn_a_part_of_it():
    fires = Burning(
        origin="outside_the_regions", population=1e6, share=0.5, per_person=0.2,
        composition={"food": 0.9, "plastics": 0.1},
    )  # fmt: skip
    old, measure = town(burning={"Villages": fires}), Collection(start=2030, share=0.25)
    ch4, co2 = (change(old, measure, quantity=q) for q in ("ch4_emitted", "co2_emitted"))
    close(ch4["5.A.2"], 25 * 0.9 * POTENTIAL * 0.4 * built_up(2030))
    close(ch4["5.C.2"], -25 * 0.6 * 6500e-6 * ON)
    close(co2["5.C.2"], -25 * 0.6 * 0.1 * 0.75 * 0.58 * 44 / 12 * ON)


@pytest.mark.parametrize(
    ("sources", "collected"), [((), 25), ("elsewhere", 5), ("Yards", 10), ("open_burned", 10)]
)
def test_waste_that_is_burned_and_has_no_other_destination_is_collected_once(sources, collected):
    """Of 100 Gg, a route burns 20 and the sites take 50. A record burns 20 of the other 30."""
    waste = Municipal(
        generated=100,
        composition={"food": 1},
        diverted={"open_burned": {"all": 0.2}},
        to_swds=0.625,
    )
    old = country(
        regions={"Town": Region(climate="tropical-wet", municipal=waste)},
        burning={
            "Yards": Burning(practice="open", burned=20),
            "Streets": Burning(origin="share_open_burned"),
        },
    )
    new = Scenario(old, {"Trucks": Collection(start=2030, share=0.5, sources=sources)}).inventory
    close(new.results.swds["deposited"], 50 + collected * ON)
    less = {(): 20, "elsewhere": 0}.get(sources, 10)
    close(sum(item.mass for item in new.results.burned), 40 - less * ON)


def people(edition):
    pathways = {"latrine_wet": Pathway(share=0.8), "sewer_discharge": Pathway(share=0.2)}
    domestic = Domestic(population=1e6, bod=40, protein=20, pathways=pathways)
    return country(wastewater=Wastewater(domestic=domestic), edition=edition)


@pytest.mark.parametrize("recovered", [0, 0.6])
@pytest.mark.parametrize(("edition", "effluent"), [("2006", 0), ("2019", (0.15 - 0.3) * 0.11)])
def test_sewers_move_organics_and_add_those_of_industry(edition, effluent, recovered):
    measure = Sewers(start=2030, share=0.5, to="deep_lagoon", recovered=recovered)
    organics = 0.4 * 1e6 * 40 * 365 / 1e9
    factor = 1.25 * 0.8 * (1 - recovered) - 0.7 + effluent
    close(change(people(edition), measure)["5.D.1"], organics * 0.6 * factor * ON)


def test_a_plant_adds_nitrous_oxide_in_2019():
    measure = Sewers(start=2030, share=1, pathways="sewer_discharge", to="aerobic_secondary")
    nitrogen = 0.2 * 20 * 0.16 * 1.1 * 1.25  # with household products and industry
    used = people("2019").results.used["wastewater", "domestic", "non_consumed"].values
    expected = nitrogen * used * (0.016 - 0.4 * 0.005) * 44 / 28 * ON
    close(change(people("2019"), measure, quantity="n2o_emitted")["5.D.1"], expected)


def test_tanks_that_close_take_their_sludge_and_septage_with_them():
    plan = Scenario(varied(), {"Sewers": Sewers(start=2030, share=1, to="Works")})
    (source,) = plan.inventory.results.discharged
    close(source.model.sludge.sum(axis=0), 4 * ~ON)
    close(source.model.septage.sum(axis=0), 3 * ~ON)
    assert any("less sludge is removed" in warning for warning in plan.warnings)


def test_a_change_gives_a_default_or_an_absent_input_a_value():
    mcf = Change(start=2030, values={"Town > sites > unmanaged_shallow > mcf": 0.7})
    close(change(town(), mcf)["5.A.2"], 100 * POTENTIAL * 0.3 * built_up(2030))
    taken = Change(start=2030, values={"Town > streams > food > scavenged": 0.1})
    close(change(town(), taken)["5.A.2"], -10 * POTENTIAL * 0.4 * built_up(2030))


def test_the_later_value_holds_and_factors_multiply_it():
    measures = {
        "a": Change(start=2040, values={FOOD: {2040: 50, 2050: 70}}),
        "b": Change(start=2030, full=2031, values={FOOD: 200}),
        "c": Change(start=2035, factors={FOOD: 0.5}),
    }
    deposited = Scenario(town(), measures).inventory.results.swds["deposited"] - 50
    close(deposited[[2029, 2030, 2031, 2035, 2045]], [100, 150, 200, 100, 30])


def bulk(**parts):
    region = Region(climate="tropical-wet", streams={"bulk": Stream(deposited=100)})
    return country(regions={"Town": region, "Other": town().regions["Town"]}, **parts)


def one_doc():
    region = town().regions["Town"]
    region = replace(region, streams={**region.streams, "bulk": Stream(doc=0.2)})
    return country(regions={"Town": region}, option="bulk")


HALF = {"start": 2030, "share": 0.5}
BURN = {"to": {"all": "batch_stoker"}, "energy_share": 0}


@pytest.mark.parametrize(
    ("inventory", "measures", "message"),
    [
        (town, [Composting(start=2020, share=0.1)], "a year from 2021 to 2050"),
        (town, [Composting(start=2051, share=0.1)], "a year from 2021 to 2050"),
        (town, [Composting(**HALF, regions="Twn")], "Did you mean 'Town'"),
        (town, [Composting(**HALF, materials="plastics")], "cannot treat plastics"),
        (town, [Composting(**HALF, materials="fod")], "Did you mean 'food'"),
        (town, [Composting(**HALF, materials="wood")], "has no effect from 2030"),
        (town, [Composting(**HALF), Composting(start=2040, share=0.6)], "110% of the food.*2040"),
        (town, [GasCapture(**HALF)], "or add CloseDumps"),
        (town, [Collection(**HALF)], "Give that waste in the inventory"),
        (town, [Sewers(**HALF, to="deep_lagoon")], "no domestic wastewater"),
        (town, [LandfillBan(**HALF, to={"food": "open"})], "no destination 'open'"),
        (town, [CloseDumps(**HALF, to="managed_active_aeration")], "no class of site"),
        (town, [CloseDumps(**HALF), CloseDumps(**HALF, covered=True)], "same value of 'covered'"),
        (town, [Change(start=2030)], "Give values or factors"),
        (
            town,
            [Change(start=2030, factors={"Town > streams > food > k": 2})],
            "same for all years",
        ),
        (
            town,
            [Change(start=2030, values={"Town > streams > food > mcf": 1})],
            "before 2030 would",
        ),
        (town, [Change(start=2030, values={"Twn > f": 1})], "no input 'Twn › f'"),
        (town, [Change(start=2030, values={FOOD: {2035: 1}})], "no value for 2030-2034"),
        (town, [Change(start=2030, values={FOOD: v}) for v in (1, 2)], "from the same year"),
        (bulk, [LandfillBan(**HALF, **BURN)], "Give the deposits by material"),
        (one_doc, [Composting(**HALF)], "Remove the DOC of 'bulk'"),
        (with_plant, [Composting(**HALF)], "With 'Measure 0'.*the plant receives 80"),
        (varied, [Collection(**HALF, regions="South")], "give sources, from 'elsewhere'"),
        (varied, [Sewers(**HALF, to="septic_tank")], "no pathway with a sewer 'septic_tank'"),
        (lambda: people("2006"), [Composting(**HALF)], "no disposal sites"),
        (lambda: replace(town(), reporting_year=None), [], r"baseline\(\) first"),
        (town, ["composting"], "Give each measure a name"),
    ],
)
def test_a_measure_that_does_not_fit_is_refused(inventory, measures, message):
    with pytest.raises(InputError, match=message):
        change(inventory(), *measures)


@pytest.mark.parametrize(
    ("kind", "arguments", "message"),
    [
        (Composting, {"share": 30}, "write 80% as 0.8"),
        (Composting, {"share": {2030: 0.1}}, "Give one number"),
        (Composting, {"start": "2030"}, "Give a year"),
        (Composting, {"full": 2029}, "from the start, 2030"),
        (LandfillBan, {"to": "composting"}, "requires a destination"),
        (LandfillBan, {"to": {"all": "batch_stoker"}}, "Give energy_share"),
        (Sewers, {"to": "deep_lagoon", "recovered": 50}, "write 80% as 0.8"),
    ],
)
def test_a_wrong_argument_is_refused(kind, arguments, message):
    with pytest.raises(InputError, match=message):
        kind(**HALF | arguments)


def test_a_measure_that_an_input_defeats_gets_a_warning():
    def warnings(inventory, measure):
        return " ".join(Scenario(inventory, {"It": measure}).warnings)

    assert "no measure diverts waste from the stream 'bulk'" in warnings(bulk(), Composting(**HALF))
    sites = {"managed_anaerobic": Site(share=0.5), "unmanaged_deep": Site(share=0.5)}
    streams = {"food": Stream(deposited=9, mcf=0.5), "inert": Stream(deposited=5)}
    old = country(regions={"Town": Region(climate="tropical-wet", streams=streams, sites=sites)})
    said = warnings(old, CloseDumps(**HALF, covered=True))
    assert "'covered' has no effect" in said and "'food' has its own MCF" in said
    assert "no share of plastics" in warnings(old, LandfillBan(**HALF, **BURN))
