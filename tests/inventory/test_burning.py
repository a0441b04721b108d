"""Category 5.C in an inventory. Expected values are from the printed tables, by arithmetic."""

from dataclasses import replace

import pytest

from wasteguide import InputError, defaults
from wasteguide.inventory import (
    Burning,
    Industrial,
    Inventory,
    Municipal,
    Region,
    Reporting,
    Site,
    Stream,
    Treatment,
)
from wasteguide.inventory.categories.burning.balance import destinations
from wasteguide.inventory.categories.burning.results import by_kind
from wasteguide.inventory.categories.burning.tiers import tiers
from wasteguide.inventory.review.checks import run_checks
from wasteguide.inventory.review.crt import common_tables
from wasteguide.inventory.review.recalculation import compare

MIX = {"food": 0.5, "paper": 0.2, "plastics": 0.1, "glass": 0.2}
#: Gg of fossil CO2 in 1 Gg of it, if all its carbon burns: paper and plastics, by Table 2.4.
MIX_CO2 = (0.2 * 0.9 * 0.46 * 0.01 + 0.1 * 0.75) * 44 / 12
BOX_5_1 = Burning(
    population=1.5e6, share=0.35, per_person=0.57 * 0.365, defaults_from="Western Africa"
)


def table_5c(inventory):
    return common_tables(inventory).by_address("Table5.C", 2020)


def country(region=None, /, settings=None, **records):
    regions = {"R": region} if region else {}
    return Inventory(
        name="T",
        first_year=2018,
        last_year=2020,
        regions=regions,
        burning=records,
        **settings or {},
    )


def town(to_swds=1, diverted=None, composition=MIX, **parts):
    waste = Municipal(
        defaults_from="Western Africa",
        generated=1000,
        composition=composition,
        diverted=diverted or {},
        to_swds=to_swds,
    )
    return Region(climate="tropical-wet", municipal=waste, **parts)


def last(inventory):
    return inventory.results.burning.loc[2020]


def warnings(inventory):
    return "\n".join(w for check in run_checks(inventory) for w in check.warnings)


@pytest.mark.parametrize(("edition", "co2"), [("2006", 4.82420744038), ("2019", 5.90549531494)])
def test_box_5_1_with_the_rest_of_the_composition_as_other_waste(edition, co2):
    printed = {"food": 0.404, "paper": 0.098, "wood": 0.044, "textiles": 0.01, "plastics": 0.03}
    record = replace(BOX_5_1, composition=printed | {"metal": 0.01})
    found = last(country(settings={"edition": edition}, A=record if edition == "2019" else BOX_5_1))
    assert found[["burned", "co2_emitted", "ch4_emitted", "n2o_emitted"]].tolist() == pytest.approx(
        [65.53575, co2, 0.425982375, 0.006869457315], rel=1e-10
    )


def test_the_total_has_fossil_co2_and_not_biogenic():
    record = Burning(practice="batch_stoker", burned=100, composition=MIX, energy_share=0)
    inventory = country(A=record)
    biogenic = 100 * (0.5 * 0.4 * 0.38 + 0.2 * 0.9 * 0.46 * 0.99) * 44 / 12
    assert last(inventory)["co2_biogenic"] == pytest.approx(biogenic)
    assert inventory.results.total["co2e"][2020] == pytest.approx(
        100 * MIX_CO2 + 28 * 0.006 + 265 * 0.006
    )


@pytest.mark.parametrize(
    ("inputs", "wet", "co2", "ch4", "n2o"),
    [
        ({"waste": "clinical"}, 10, 10 * 0.65 * 0.6 * 0.4 * 44 / 12, 60, 100),
        ({"waste": "hazardous", "dry_matter": 0.5}, 10, 5 * 0.5 * 0.9 * 44 / 12, 60, 100),
        ({"waste": "industrial", "industry": "textile"}, 10, 1.6 * 44 / 12, 60, 100),
        ({"waste": "fossil_liquid"}, 10, 8 * 44 / 12, 0.56, 0),
        ({"waste": "fossil_liquid", "practice": "open"}, 10, 8 * 44 / 12, 0.56, 0),
        ({"waste": "sewage_sludge"}, 10, 0, 9.7, 900),
        ({"waste": "sewage_sludge", "basis": "dry", "dry_matter": 0.25}, 40, 0, 9.7, 990 / 4),
        ({"waste": "other_sludge"}, 10, 0, 9.7, 450),
        ({"waste": "clinical", "n2o_concentration": 8, "flue_gas": 5000}, 10, 5.72, 60, 40),
        ({"waste": "clinical", "n2o_factor_dry": 200}, 10, 5.72, 60, 130),
    ],
)
def test_each_kind_of_waste(inputs, wet, co2, ch4, n2o):
    """The factors are in g for each wet tonne."""
    found = last(country(A=Burning(**{"practice": "batch_stoker", "burned": 10} | inputs)))
    assert found.iloc[:4].tolist() == pytest.approx([wet, co2, wet * ch4 / 1e6, wet * n2o / 1e6])


def test_energy_recovery_is_not_in_the_total():
    def plant(share):
        record = Burning(practice="batch_stoker", burned=100, composition=MIX, energy_share=share)
        return country(A=record)

    assert last(plant(0.75))["co2_emitted"] == pytest.approx(25 * MIX_CO2)
    assert table_5c(plant(1))["G15"] == "IE"
    assert "belongs to the Energy sector" in warnings(plant(None))
    assert not warnings(plant(0))


def test_waste_burned_leaves_the_flow_and_arrives_with_its_own_composition():
    region = town(diverted={"open_burned": {"paper": 0.5, "plastics": 1}})
    inventory = country(region, A=Burning(origin="share_open_burned"))
    assert inventory.results.swds["deposited"][2020] == pytest.approx(800)
    assert last(inventory)["burned"] == pytest.approx(200)
    carbon = 100 * 0.9 * 0.46 * 0.01 + 100 * 0.75
    assert last(inventory)["co2_emitted"] == pytest.approx(carbon * 0.58 * 44 / 12)
    assert [mass[-1] for mass in destinations(inventory).values()] == pytest.approx(
        [1000, 0, 0, 200, 800, 0]
    )


def test_the_default_composition_gives_the_plastics_in_the_inert_waste():
    region = town(composition={}, diverted={"incinerated": {"inert": 0.5}})
    record = Burning(origin="share_incinerated", practice="batch_stoker", energy_share=0)
    # Of 444 Gg of inert waste, 30 are plastics, 10 metal, and 404 other.
    carbon = 0.5 * (30 * 0.75 + 404 * 0.9 * 0.03)
    assert last(country(region, A=record))["co2_emitted"] == pytest.approx(carbon * 44 / 12)


def test_a_route_with_no_record_is_not_estimated_and_gets_a_warning():
    inventory = country(town(diverted={"incinerated": {"paper": 0.5}}))
    assert set(table_5c(inventory).values()) == {"NE"}
    assert "give a record with the origin 'share_incinerated'" in warnings(inventory)
    assert not warnings(replace(inventory, reporting=Reporting(notation={"5.C.1": "IE"})))
    assert warnings(replace(inventory, reporting=Reporting(notation={"5.C.1": "NO"})))


def test_a_share_of_all_applies_to_each_material_with_no_share_of_its_own():
    region = town(diverted={"open_burned": {"all": 0.2, "glass": 0}})
    found = last(country(region, A=Burning(origin="share_open_burned")))
    assert found[["burned", "co2_emitted"]].tolist() == pytest.approx([160, 200 * MIX_CO2 * 0.58])


def test_each_region_needs_its_own_plastics():
    regions = {"Big": town(0.5, composition={"food": 0.6, "inert": 0.4}), "Small": town(0.5)}
    inventory = replace(country(town(0.5), A=Burning(practice="open", burned=9)), regions=regions)
    assert "Big › municipal › composition: this waste is burned in 'A'" in warnings(inventory)
    assert "Small" not in warnings(inventory)


def test_a_year_with_no_regional_waste_takes_the_composition_of_the_nearest_year():
    region = town()
    late = replace(region.municipal, generated={2018: 0, 2019: 0, 2020: 1000})
    record = Burning(practice="open", burned=10, origin="outside_the_regions")
    found = country(replace(region, municipal=late), A=record).results.burning
    assert found["co2_emitted"].tolist() == pytest.approx([10 * MIX_CO2 * 0.58] * 3)


def test_records_share_a_route_once():
    def shared(first, second):
        record = Burning(origin="share_incinerated", practice="batch_stoker", energy_share=0)
        region = town(diverted={"incinerated": {"plastics": 1}})
        return country(region, A=replace(record, share=first), B=replace(record, share=second))

    assert last(shared(0.7, 0.3))["burned"] == pytest.approx(100)
    assert "The remainder of that waste is not counted in any category" in warnings(
        shared(0.7, 0.2)
    )
    with pytest.raises(InputError, match="B › share: .* sum to 2"):
        shared(None, None)


@pytest.mark.parametrize("option", ["composition", "bulk"])
def test_what_burns_on_a_dump_leaves_disposal_and_arrives_in_open_burning(option):
    sites = {"unmanaged_shallow": Site(share=0.5, burned=0.6), "unmanaged_deep": Site(share=0.5)}
    inventory = country(town(sites=sites), settings={"option": option})
    assert inventory.results.swds["deposited"][2020] == pytest.approx(700)
    assert last(inventory)["burned"] == pytest.approx(300)
    assert last(inventory)["co2_emitted"] == pytest.approx(300 * MIX_CO2 * 0.58)
    own = replace(inventory, burning={"Fires": Burning(origin="site_fires", oxidation=0.29)})
    assert last(own)["co2_emitted"] == pytest.approx(300 * MIX_CO2 * 0.29)


def test_fires_burn_what_scavenging_leaves_and_industrial_waste_too():
    region = town(
        sites={"unmanaged_shallow": Site(burned=0.1)},
        streams={"paper": Stream(scavenged=1), "plastics": Stream(deposited=50)},
        industrial=Industrial(by_industry={"construction_demolition": 20}, to_swds=1),
    )
    found = last(country(region))
    assert found["burned"] == pytest.approx(87)
    assert found["co2_emitted"] == pytest.approx((15 * 0.75 + 2 * 0.2) * 0.58 * 44 / 12)


def test_fires_in_waste_of_unknown_composition_get_a_warning():
    sites = {"unmanaged_shallow": Site(burned=0.1)}
    region = Region(climate="tropical-wet", streams={"bulk": Stream(deposited=100)}, sites=sites)
    assert "the fossil carbon in bulk waste is not known" in warnings(country(region))


def test_an_own_amount_must_fit_in_the_waste_that_is_not_deposited_or_treated():
    def burning(mass, **inputs):
        treatments = {"T": Treatment(kind="composting", treated=100)}
        record = Burning(practice="open", burned=mass, **inputs)
        return country(town(0.7), settings={"treatments": treatments}, A=record)

    assert not warnings(burning(200))
    assert last(burning(200))["co2_emitted"] == pytest.approx(200 * MIX_CO2 * 0.58)
    assert "exceeds the waste generated, by 1 Gg in 2018-2020" in warnings(burning(201))
    assert not warnings(burning(201, origin="outside_the_regions"))


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"defaults_from": "Western Europe"}, "no share of plastics"),
        ({"composition": {"food": 0.5, "plastics": 0.1}}, "sum to 0.6"),
        ({"composition": MIX, "n2o_factor": 150}, "150 is the default for dry waste"),
        ({"composition": MIX, "ch4_factor": 6.5}, "far from the default, 6500 g/t"),
        ({"composition": MIX, "burned": 65_540}, "1 Gg is 1,000 tonnes"),
    ],
)
def test_a_likely_mistake_gets_a_warning(inputs, words):
    assert words in warnings(country(A=Burning(**{"practice": "open", "burned": 10} | inputs)))


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"practice": ""}, "practice: this input is missing"),
        ({"practice": "batch_stocker"}, "Did you mean 'batch_stoker'"),
        ({"practice": "melting_shaft"}, "Only the 2019 Refinement"),
        ({"waste": ""}, "waste: this input is missing"),
        ({"waste": "hospital"}, "waste: 'hospital' is not known"),
        ({"waste": "hazardous"}, "dry_matter: IPCC Table 5.2 has no dry matter"),
        ({"waste": "fossil_liquid", "dry_matter": 0.5}, "share of its wet weight"),
        ({"burned": None}, "burned: give the mass burned"),
        ({"population": 1e6, "practice": "open"}, "population: the mass burned is given"),
        ({"practice": "open", "energy_share": 0.5}, "input applies only to incinerators"),
        ({"industry": "wood"}, "input applies only to industrial waste"),
        ({"composition": MIX}, "input applies only to municipal waste"),
        ({"waste": "municipal"}, "defaults_from: name a region"),
        ({"waste": "municipal", "composition": {"food": 0.9, "plastics": 0.2}}, "sum to 1.1"),
        ({"waste": "municipal", "composition": {"plastic": 1}}, "Did you mean 'plastics'"),
        ({"waste": "municipal", "burned": None, "origin": "share_incinerated"}, "no region gives"),
        ({"n2o_factor": 1, "n2o_factor_dry": 1}, "give only one of these"),
        ({"flue_gas": 5000}, "n2o_concentration: IPCC Equation 5.6 requires both"),
        ({"basis": "dry", "dry_matter": 0}, "must be above 0"),
        ({"carbon": 60}, "write 80% as 0.8"),
    ],
)
def test_bad_input_names_its_place_and_the_fix(inputs, words):
    with pytest.raises(InputError, match=f"burning › A › .*{words}|{words}"):
        country(
            A=Burning(**{"waste": "clinical", "practice": "batch_stoker", "burned": 1} | inputs)
        )


@pytest.mark.parametrize("edition", defaults.EDITIONS)
def test_every_country_has_the_defaults_of_open_burning(edition):
    records = {
        area.iso3: Burning(population=1e6, share=0.5, defaults_from=area.name)
        for area in defaults.countries.everywhere()
    }
    rows = country(settings={"edition": edition}, **records).results.by_burning
    carbon = (rows["co2_emitted"] + rows["co2_biogenic"]) * 12 / 44 / rows["burned"]
    assert carbon.between(0.01, 0.5).all()


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        ({"defaults_from": "Western Africa"}, "1 1 1"),
        ({"composition": MIX, "ch4_factor": 60, "n2o_factor": 60}, "2a 1 1"),  # typed defaults
        ({"dry_matter": 0.6, "carbon": 0.4, "fossil_fraction": 0.3, "ch4_factor": 9}, "2b 2 1"),
        ({"composition": MIX, "n2o_concentration": 8, "flue_gas": 5000}, "2a 1 3"),
        ({"composition": MIX, "n2o_factor": 9, "plant_specific": True}, "2a 1 3"),
        ({"waste": "clinical", "dry_matter": 0.7, "carbon": 0.5}, "2b 1 1"),
        ({"waste": "clinical", "dry_matter": 0.7, "fossil_fraction": 0.5}, "1 1 1"),
        ({"defaults_from": "Western Africa", "dry_matter": 0.7, "carbon": 0.5}, "1 1 1"),
        (
            {"defaults_from": "Western Africa", "composition": {"food": 0.404, "other": 0.596}},
            "1 1 1",
        ),
        ({"waste": "fossil_liquid", "carbon": 0.85}, "2 1 1"),
    ],
)
def test_the_tier_follows_table_5_1(inputs, expected):
    results = country(
        A=Burning(**{"waste": "municipal"} | inputs, practice="batch_stoker", burned=5)
    ).results
    assert " ".join(tiers(results.burned[0], results).values()) == expected


def test_the_report_shows_each_kind_of_waste():
    def clinic(mass):
        return Burning(waste="clinical", practice="batch_stoker", burned=mass)

    (found,) = by_kind(country(A=clinic(1), B=clinic(2)).results, 2020)
    assert found.table.iloc[:, 0].to_dict() == {"5.C.1 of which clinical": 3}
    assert not by_kind(country(A=clinic(0)).results, 2020)


def test_no_needs_the_users_word():
    inventory = country(A=Burning(waste="clinical", practice="batch_stoker", burned=0))
    assert set(table_5c(inventory).values()) == {"NE"}
    said = replace(inventory, reporting=Reporting(notation={"5.C.2": "NO"}))
    assert (table_5c(said)["C10"], table_5c(said)["C17"]) == ("NE", "NO")


def test_a_recalculation_keeps_a_composition_together():
    old = Burning(practice="open", burned=100, composition={"glass": 0.9, "plastics": 0.1})
    new = replace(old, composition={"glass": 0.8, "plastics": 0.2})
    oil = Burning(waste="fossil_liquid", practice="batch_stoker", burned=3, ch4_factor=0)
    causes = compare(country(A=old), country(A=new, B=oil)).causes
    assert dict(zip(causes["input"], causes["effect"], strict=True)) == pytest.approx(
        {"burning › A › composition": 10 * 0.75 * 0.58 * 44 / 12, "burning › B": 8.8}
    )
