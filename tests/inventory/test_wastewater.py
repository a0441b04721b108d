"""Category 5.D in an inventory. The long numbers are from an independent calculation."""

from dataclasses import replace

import pytest

from wasteguide import InputError, defaults
from wasteguide.inventory import (
    Burning,
    Domestic,
    Industry,
    Inventory,
    Pathway,
    Region,
    Reporting,
    Sludge,
    Stream,
    Treatment,
    Wastewater,
    examples,
)
from wasteguide.inventory.categories import CATEGORIES
from wasteguide.inventory.categories.wastewater.tiers import of_discharge, tiers
from wasteguide.inventory.review.checks import run_checks
from wasteguide.inventory.review.crt import common_tables
from wasteguide.inventory.review.recalculation import compare
from wasteguide.inventory.review.reporting_tables import not_estimated

#: The Gg of BOD from a million people at 40 g a day, and the Gg of N in their 25 kg of protein.
TOW, N = 14.6, 4
MEAT = Industry(
    kind="meat_poultry",
    production=100_000,
    shares={"deep_lagoon": 0.6, "aerobic_secondary": 0.4},
    sludge=0.5,
    flared=0.1,
)


def table_5d(inventory):
    return common_tables(inventory).by_address("Table5.D", 2020)


def country(domestic=None, edition="2006", others=None, **parts):
    return Inventory(
        name="T",
        first_year=2018,
        last_year=2020,
        edition=edition,
        wastewater=Wastewater(domestic=domestic, **parts),
        **others or {},
    )


def people(inputs=None, /, **pathways):
    usual = {"population": 1e6, "bod": 40, "protein": 25, "pathways": pathways}
    return Domestic(**usual | (inputs or {}))


def kenya(sewer, **inputs):
    facilities = {"latrine": "latrine_family", "sewer": sewer}
    return Domestic(
        population=10e6,
        defaults_from="Kenya",
        pathways_like="Kenya",
        facilities=facilities,
        protein_supply=22,
        **inputs,
    )


def last(inventory):
    return inventory.results.wastewater.loc[2020]


def warnings(inventory):
    return "\n".join(w for check in run_checks(inventory) for w in check.warnings)


def test_kenya_in_2006():
    found = last(country(kenya("aerobic_overloaded")))
    assert found["ch4_emitted"] == pytest.approx(15.3017052, rel=1e-11)
    assert found["n2o_emitted"] == pytest.approx(0.380285714286, rel=1e-11)
    found = last(country(kenya("aerobic_tertiary")))  # Box 6.1
    assert found["n2o_plants"] == pytest.approx(0.007744, rel=1e-11)
    assert found["n2o_effluent"] == pytest.approx(0.380246994286, rel=1e-11)


@pytest.mark.parametrize(("to_water", "ch4"), [(1, 12.0494146575), (0, 9.582792582)])
def test_kenya_in_2019_with_and_without_the_effluent_of_tanks_and_latrines(to_water, ch4):
    pathways = dict.fromkeys(("septic_tank", "latrine_family"), Pathway(to_water=to_water))
    pathways["aerobic_secondary"] = Pathway(sludge_mass=10)
    found = last(country(kenya("aerobic_secondary", pathways=pathways, food_in_sewer=True), "2019"))
    assert found["ch4_emitted"] == pytest.approx(ch4, rel=1e-11)
    assert found["n2o_plants"] == pytest.approx(0.233191540736, rel=1e-11)
    effluent = 0.272760025803 - (1 - to_water) * (0.022780139536 + 0.0716534006989)
    assert found["n2o_effluent"] == pytest.approx(effluent, rel=1e-10)


@pytest.mark.parametrize(("edition", "n2o"), [("2006", 0), ("2019", 0.00364854285714)])
def test_an_industry(edition, n2o):
    inventory = country(None, edition, industries={"Meat": MEAT})
    assert last(inventory)["ch4_emitted"] == pytest.approx(0.4796, rel=1e-11)
    assert last(inventory)["n2o_emitted"] == pytest.approx(n2o, rel=1e-11)
    assert (table_5d(inventory)["I11"] == "NE") == (not n2o)


def test_what_an_industry_sends_to_sewers_is_not_counted_and_its_effluent_is_on_request():
    record = Industry(organics=10, shares={"deep_lagoon": 0.5}, to_sewer=0.5)
    assert last(country(industries={"A": record}))["ch4_emitted"] == pytest.approx(5 * 0.25 * 0.8)
    inventory = country(None, "2019", industries={"A": replace(record, organics_removed=0.8)})
    assert last(inventory)["ch4_emitted"] == pytest.approx(1 + 1 * 0.25 * 0.11)


def test_the_report_shows_each_industry():
    found = CATEGORIES[3].information(country(industries={"Meat": MEAT}), 2020)[0].table
    assert found.loc["5.D.2 of which Meat"].tolist()[1:] == [pytest.approx(0.4796), "NE"]


def test_an_industry_with_only_nitrogen():
    industries = {"iron_steel": Industry(production=1e6, shares={"discharge": 1})}
    inventory = country(None, "2019", industries=industries)
    assert last(inventory)["n2o_emitted"] == pytest.approx(1.25 * 0.005 * 44 / 28)
    assert table_5d(inventory)["H11"] == "NE"
    with pytest.raises(InputError, match="cod: there is no default for 'iron_steel'"):
        country(industries=industries)


def test_table_6_6_by_income_group_equals_its_national_shares():
    groups = {"urban_high": 0.4, "urban_low": 0.25, "rural": 0.35}
    domestic = people(
        {"groups": groups},
        sewer_discharge=Pathway(urban_high=10 / 40, urban_low=10 / 25),
        aerobic_secondary=Pathway(urban_high=20 / 40),
        septic_tank=Pathway(urban_high=10 / 40, rural=5 / 35),
        latrine_family=Pathway(urban_low=15 / 25, rural=15 / 35),
        discharge=Pathway(rural=15 / 35),
    )
    mcf = 0.2 * 1.25 * 0.1 + 0.15 * 0.5 + 0.3 * 0.1 + 0.15 * 0.1
    assert last(country(domestic))["ch4_emitted"] == pytest.approx(TOW * 0.6 * mcf)


def test_an_urban_share_replaces_that_of_table_6_5():
    rows = country(kenya("stagnant_sewer", urban_share=0.76)).results.by_pathway
    sewer = rows.query("pathway == 'stagnant_sewer'")["share"].iloc[0]
    assert sewer == pytest.approx(0.24 * 0.1 + 0.16 * 0.37 + 0.6 * 0.34)


@pytest.mark.parametrize("like", defaults.wastewater.WITH_PATHWAYS)
def test_every_row_of_table_6_5_covers_the_population(like):
    rows = country(replace(kenya("stagnant_sewer"), pathways_like=like), "2019").results.by_pathway
    assert rows.query("year == 2020")["share"].sum() == pytest.approx(1)


def test_sludge_comes_off_the_total_in_2006_and_off_its_pathway_in_2019():
    domestic = people(
        deep_lagoon=Pathway(share=0.4, sludge=2, industrial=1, to_water=0),
        latrine_family=Pathway(share=0.6, to_water=0),
    )
    old, new = (last(country(domestic, edition))["ch4_emitted"] for edition in ("2006", "2019"))
    assert old == pytest.approx((TOW - 2) * 0.6 * (0.4 * 0.8 + 0.6 * 0.1))
    assert new == pytest.approx((0.4 * TOW - 2) * 0.6 * 0.8 + 0.6 * TOW * 0.06)


def test_digester_gas_is_subtracted_in_2006_and_only_reported_in_2019():
    plant = Pathway(share=1, sludge_mass=6, digested=0.5, energy=1, to_water=0)
    old, new = (last(country(people(aerobic_secondary=plant), e)) for e in ("2006", "2019"))
    assert old["ch4_emitted"] == pytest.approx(3 * 0.6 * 0.8 - 1)  # Krem is 1 with digestion
    assert new["ch4_emitted"] == pytest.approx((1.25 * TOW - 6) * 0.018 + 3 * 0.002)
    assert old["ch4_energy"] == new["ch4_energy"] == 1


def test_in_2019_a_digester_that_recovers_nothing_gets_a_warning():
    def digester(energy):
        plant = Pathway(share=1, sludge_mass=6, digested=0.5, energy=energy)
        return country(people(aerobic_secondary=plant), "2019", sludge=Sludge(agriculture=6))

    assert "no methane is recovered in 2018-2020" in warnings(digester(0))
    assert not warnings(digester(1))
    assert any("reported, but not subtracted" in note for note in digester(1).results.notes)


def test_what_industry_sends_to_sewers_must_fit_in_the_factor_i():
    def sending(cod, pathway):
        industries = {"A": Industry(organics=cod, to_sewer=1)}
        return warnings(country(people(**{pathway: Pathway(share=1)}), industries=industries))

    assert not sending(0.25 * TOW * 2.4, "stagnant_sewer")
    assert "adds there, by 1 Gg" in sending(0.25 * TOW * 2.4 + 1, "stagnant_sewer")
    assert "adds there, by 1 Gg" in sending(1, "latrine_wet")


@pytest.mark.parametrize(("factor", "tier"), [(None, 3), (0.005, 1), (0.01, 3)])
def test_a_typed_default_is_tier_1_for_discharge(factor, tier):
    inputs = {"to_impacted_waters": 0.9, "effluent_factor": factor}
    inventory = country(people(discharge=Pathway(share=1)), "2019", **inputs)
    assert f"Tier 1 for CH4, Tier {tier} for N2O" in of_discharge(inventory)
    assert any("had no effect" in note for note in inventory.results.notes) == bool(factor)


def test_a_missing_subcategory_is_named():
    assert not_estimated(country(industries={"Meat": MEAT}))[-1] == "5.D.1 domestic wastewater"


def test_sludge_of_unknown_mass_explains_only_a_small_surplus():
    def spread(mass):
        domestic = people(septic_tank=Pathway(share=1))
        return warnings(country(domestic, "2019", sludge=Sludge(agriculture=mass)))

    most = TOW / 4 / 0.4  # the lowest Krem of Table 6.6a
    assert not spread(most * 0.99) and "the dry sludge at all destinations exceeds" in spread(
        most * 1.01
    )


def test_a_recalculation_from_an_inventory_with_only_disposal():
    causes = compare(examples.senegal_disposal(), examples.senegal()).causes
    assert "wastewater › domestic" in set(causes["input"])
    total = examples.senegal().results.total["co2e"][2020]
    assert causes["effect"].sum() == pytest.approx(total - 668.4, abs=0.05)


def test_the_receiving_waters_in_2019():
    domestic = people(discharge=Pathway(share=0.5), soil=Pathway(share=0.5))
    found = last(country(domestic, "2019", to_lakes=0.2, to_impacted_waters=0.5))
    assert found["ch4_emitted"] == pytest.approx(TOW / 2 * 0.6 * (0.2 * 0.19 + 0.8 * 0.035))
    assert found["n2o_emitted"] == pytest.approx(N / 2 * 1.1 * 0.012 * 44 / 28)


def test_with_no_protein_n2o_is_not_estimated():
    inventory = country(people({"protein": None}, septic_tank=Pathway(share=1)))
    assert "N2O of domestic wastewater is not estimated" in warnings(inventory)
    assert table_5d(inventory)["J10"] == "NE"
    assert set(CATEGORIES[3].by_year(inventory.results)["n2o_emitted"]) == {"NE"}


def test_shares_that_miss_the_population_by_rounding_are_scaled():
    inventory = country(people(septic_tank=Pathway(share=0.51), soil=Pathway(share=0.51)))
    assert last(inventory)["ch4_emitted"] == pytest.approx(TOW / 2 * 0.3)
    assert any("treated as rounding" in note for note in inventory.results.notes)


@pytest.mark.parametrize(
    ("inputs", "pathway", "words"),
    [
        ({}, {"share": 0.9}, "sum to only 0.9"),
        ({"protein": 68}, {}, "write (g/person/day) as its unit"),
        ({"bo": 0.25}, {}, "is the value for COD"),
        ({"population": 1000}, {}, "at most 1,000 people"),
        ({"bod": 0.04}, {}, "outside the usual 10 to 200"),
        ({}, {"n2o_factor": 0.9}, "far from the default, 0.016"),
        ({}, {"sludge_mass": None}, "requires the sludge of every aerobic plant"),
    ],
)
def test_a_likely_mistake_gets_a_warning(inputs, pathway, words):
    def found(inputs, pathway):
        plant = Pathway(**{"share": 1, "sludge_mass": 0} | pathway)
        return warnings(country(people(inputs, aerobic_secondary=plant), "2019"))

    assert words in found(inputs, pathway) and not found({}, {})


@pytest.mark.parametrize("edition", defaults.EDITIONS)
@pytest.mark.parametrize(
    ("inputs", "pathways", "words"),
    [
        ({}, {"soil": {"share": 0.1}}, "pathways: the shares of the population sum to 1.1"),
        ({}, {"deep_lagoon": {"share": 1, "flared": 9}}, "flared: .*9, but only 8.76 .*exceed"),
        ({}, {"deep_lagoon": {"share": 1, "sludge": 19}}, "sludge: .*19, but only 18.25"),
        ({}, {"deep_lagoon": {"share": 1, "sludge_mass": 1}}, "sludge_factor: there is no default"),
        ({}, {"deep_lagoon": {"share": 1, "digested": 1}}, "digested: .*give the dry mass"),
        ({}, {"deep_lagoon": {"share": 1, "septage": 1}}, "septage: .*only 0 Gg is removed"),
        ({}, {"deep_lagoon": {"share": 1, "industrial": 0.25}}, "write an increase of 25% as 1.25"),
        ({"industrial_protein": 0}, {}, "no increase as 1"),
        ({}, {"septic": {"share": 0}}, "Did you mean 'septic_tank'"),
        ({}, {"aerobic_secondary": {"share": 0, "energy": 1}}, "energy: .*digested at the plant"),
        ({}, {"soil": {"mcf": 0.1}}, "has values, but no share"),
        ({}, {"soil": {"rural": 1}}, "all by income group"),
        ({}, {"deep_lagoon": {"rural": 1}}, "groups: give the share of the population"),
        ({"groups": {"rural": 0.5, "urban_low": 0.5}}, {"deep_lagoon": {"rural": 1}}, "urban_low"),
        ({"groups": {"rural": 1}}, {"deep_lagoon": {"rural": 1}, "soil": {"rural": 0.5}}, "1.5"),
        ({}, {"deep_lagoon": {}}, "no pathway has a share"),
        ({"pathways_like": "Kenya"}, {"deep_lagoon": {}}, "specify the system of its 'latrine'"),
        ({"pathways_like": "Senegal"}, {"deep_lagoon": {}}, "name a similar country: Nigeria"),
        ({"bod": None}, {}, "bod: .*name a country"),
        ({"defaults_from": "Kenyya"}, {}, "Did you mean 'Kenya'"),
        ({"protein_supply": 30}, {}, "not both"),
    ],
)
def test_bad_domestic_input_names_its_place_and_the_fix(inputs, pathways, words, edition):
    given = {name: Pathway(**p) for name, p in ({"deep_lagoon": {"share": 1}} | pathways).items()}
    with pytest.raises(InputError, match=words):
        country(people(inputs, **given), edition)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"flared": 0.6}, "flared: .*0.6, but only 0.5796"),
        ({"sludge": 6}, "sludge: .*6, but only 5.33"),
        ({"shares": {}}, "shares: give the share"),
        ({"to_sewer": 0.1}, "sum to 1.1"),
        ({"shares": {"septic_tank": 1}}, "'septic_tank' is not known here"),
        ({"kind": "coffee"}, "outflow: .*A blank is not zero"),
        ({"kind": ""}, "kind: there is no default for 'Meat'"),
        ({"cod": 4100}, "write 4,100 mg/L as 4.1"),
        ({"production": None}, "production: there is no default"),
    ],
)
def test_bad_industrial_input_names_its_place_and_the_fix(inputs, words):
    with pytest.raises(InputError, match=words):
        country(industries={"Meat": replace(MEAT, **inputs)})


def test_more_nitrogen_in_sludge_than_in_the_wastewater_is_refused():
    with pytest.raises(InputError, match="sludge_nitrogen: .* by 0.5"):
        country(people({"sludge_nitrogen": N * 1.1 * 1.25 + 0.5}, soil=Pathway(share=1)))


def with_sludge(removed, agriculture=1.5):
    """3 Gg of dry sludge arrive in 5.A, 2 in 5.B, and 1.5 in 5.C."""
    others = {
        "regions": {"R": Region(climate="tropical-dry", streams={"sludge": Stream(deposited=30)})},
        "treatments": {
            "Wet": Treatment(kind="composting", treated=5, waste="sludge"),
            "Dry": Treatment(kind="digestion", treated=1, waste="sludge", basis="dry"),
            "Food": Treatment(kind="composting", treated=9, waste="other"),
        },
        "burning": {
            "A": Burning(waste="sewage_sludge", practice="batch_stoker", burned=5, dry_matter=0.3)
        },
    }
    domestic = people(aerobic_secondary=Pathway(share=1, sludge_mass=removed))
    sludge = Sludge(agriculture=agriculture, dry_matter={"treated": 0.2})
    return country(domestic, "2006", others, sludge=sludge)


def test_the_balance_of_sludge():
    arrived = with_sludge(8).results.sludge.arrived
    assert [mass[-1] for mass in arrived.values()] == pytest.approx([3, 2, 1.5, 1.5, 0])
    assert not warnings(with_sludge(8))
    assert "emissions are missing: 2 Gg per year in 2018-2020" in warnings(with_sludge(10))
    assert (
        "at all destinations exceeds the sludge removed from wastewater, by 8 Gg per year in "
        "2018-2020" in warnings(with_sludge(None))
    )


def test_septic_sludge_goes_to_the_plants_or_needs_a_mass():
    def balance(septage=None, **tank):
        domestic = people(
            septic_tank=Pathway(share=0.8, **tank),
            deep_lagoon=Pathway(share=0.2, septage=septage, to_water=0),
        )
        return country(domestic, "2019").results

    removed = 0.8 * TOW / 4
    assert balance().sludge.unweighed[-1] == pytest.approx(removed)
    assert balance(1).sludge.unweighed[-1] == pytest.approx(removed - 1)
    assert balance(1, sludge_factor=0.5).sludge.removed[-1] == pytest.approx(2 * (removed - 1))
    more = balance(1).wastewater["ch4_emitted"] - balance().wastewater["ch4_emitted"]
    assert more[2020] == pytest.approx(0.48)


@pytest.mark.parametrize(
    ("tank", "latrine", "tier"), [(None, None, 1), (0.5, None, 1), (None, 0.2, 1), (0.4, None, 2)]
)
def test_tier_2_needs_a_national_factor_for_the_key_pathway(tank, latrine, tier):
    domestic = people(
        septic_tank=Pathway(share=0.5, mcf=tank), latrine_family=Pathway(share=0.5, mcf=latrine)
    )
    inventory = country(domestic, others={"reporting": Reporting(key_categories={"5.D": True})})
    assert tiers(inventory.results.discharged[0], inventory) == {"CH4": tier}
    text = " ".join(p.text for p in CATEGORIES[3].method(inventory) if p.needs_review)
    assert ("It is good practice to use a higher tier" in text) == (tier == 1)
    assert "probably a misprint" in text


def test_a_recalculation_keeps_the_shares_together_and_an_industry_whole():
    def shares(septic):
        return people(septic_tank=Pathway(share=septic), soil=Pathway(share=1 - septic))

    old = country(shares(0.5), industries={"Meat": MEAT})
    new = country(shares(0.6), industries={"Meat": MEAT, "More": MEAT})
    causes = compare(old, new).causes
    assert dict(zip(causes["input"], causes["effect"], strict=True)) == pytest.approx(
        {
            "wastewater › domestic › pathways › shares": 0.1 * TOW * 0.3 * 28,
            "wastewater › industries › More": 0.4796 * 28,
        }
    )
