"""The starting inventory of a country: its results, its assumptions and what it lacks."""

from dataclasses import replace
from math import exp

import numpy as np
import pytest

from wasteguide.defaults import CLIMATES, EDITIONS, countries, population
from wasteguide.errors import InputError
from wasteguide.inventory import Burning, Pathway, Recovery, Series, Site, examples
from wasteguide.inventory.origins import LikelyMistake
from wasteguide.inventory.paths import build, flatten
from wasteguide.inventory.review.checks import run_checks
from wasteguide.inventory.review.crt import common_tables
from wasteguide.inventory.starter import comparison, starting_inventory
from wasteguide.inventory.starter.assumptions import assumptions
from wasteguide.inventory.starter.missing import missing
from wasteguide.inventory.starter.priorities import WORK, priorities
from wasteguide.uncertainty import simulate

MUNICIPAL = ("regions", "Country", "municipal")
DOMESTIC = ("wastewater", "domestic")


def changed(inventory, changes):
    return build(flatten(inventory) | changes)


def warnings(inventory):
    return [warning for check in run_checks(inventory) for warning in check.warnings]


def items(inventory):
    return [item.item for item in missing(inventory)]


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.slow
def test_all_237_areas_run_with_no_value_that_is_called_the_user_s(edition):
    assert len(countries.everywhere()) == 237
    for number, country in enumerate(countries.everywhere()):
        inventory = starting_inventory(country.iso3, CLIMATES[number % 4], edition)
        results = inventory.results
        assert (results.total["co2e"] > 0).all(), country
        assert {used.origin for used in results.used.values()} <= {
            *("default", "statistic", "assumption")
        }
        tables = common_tables(inventory)
        total = tables.by_address("Table5", 2023)["J10"]
        assert total == pytest.approx(results.total["co2e"][2023])
        cells = (cell for sheet in tables.cells.values() for cell in sheet.values())
        keys = {reason.key for cell in cells for reason in cell.reasons}
        assert "NO" not in keys, country  # only the user can know that
        # What is left to warn of is in the IPCC's tables, and not in the UN's figures.
        questioned = {warning.path[-1] for warning in warnings(inventory)}
        assert not questioned & {"population", "urban_share", "share", "protein_supply"}, country
        assert np.isfinite(simulate(inventory, 100).samples(quantity="co2e")).all()


def test_senegal_agrees_with_a_calculation_from_the_printed_tables():
    results = starting_inventory("Senegal", "tropical-dry", last_year=2020).results
    people, urban = population.people("SEN"), population.urban_share("SEN")
    share = {year: np.interp(year, list(urban), list(urban.values())) for year in people}
    # Tables 2.1 (Africa), 2.3 (Western Africa), 2.4, 3.1 and 3.3: the share, DOC and k.
    materials = [
        (0.404, 0.15, 0.085),
        (0.098, 0.4, 0.045),
        (0.044, 0.43, 0.025),
        (0.01, 0.24, 0.045),
    ]
    decomposed = sum(
        people[year] * share[year] * 0.29e-3 * 0.69 * part * doc * 0.5 * 0.6
        * exp(-k * (2019 - year)) * (1 - exp(-k))
        for year in range(1950, 2020)
        for part, doc, k in materials
    )  # fmt: skip
    assert results.swds["ch4_emitted"][2020] == pytest.approx(decomposed * 0.5 * 16 / 12)

    burned = people[2020] * (1 - share[2020]) * 0.29e-3 * 0.6  # Box 5.1
    assert results.burning["ch4_emitted"][2020] == pytest.approx(burned * 6500e-6)

    # Nigeria's row of Table 6.5, with the MCFs of Table 6.3, and 1.25 for the sewers.
    def mcf(septic, latrine, other, sewer, none):
        return 0.5 * septic + 0.1 * (latrine + other + none) + 1.25 * 0.1 * sewer

    town = (0.1 * mcf(0.32, 0.31, 0, 0.37, 0) + 0.38 * mcf(0.17, 0.24, 0.05, 0.34, 0.2)) / 0.48
    mean = share[2020] * town + (1 - share[2020]) * mcf(0.02, 0.28, 0.04, 0.1, 0.56)
    expected = people[2020] * 37 * 365e-9 * 0.6 * mean
    assert results.wastewater["ch4_emitted"][2020] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("country", "edition", "rate", "row", "is_urban_only", "burns"),
    [
        ("Senegal", "2006", 0.29, "region Africa", True, True),
        ("India", "2006", 0.17, "country India", True, True),
        ("Japan", "2006", 0.47, "country Japan", False, False),
        ("Albania", "2006", 0.52, "region Southern Europe", False, False),
        ("India", "2019", 0.12, "country India", True, True),
        ("Argentina", "2006", 0.28, "country Argentina", True, False),  # over 80% are urban
    ],
)
def test_the_country_s_row_comes_before_its_region_s(
    country, edition, rate, row, is_urban_only, burns
):
    inventory = starting_inventory(country, "tropical-wet", edition)
    used = inventory.results.used
    assert used[*MUNICIPAL, "per_person"].values[-1] == rate
    assert row in used[*MUNICIPAL, "per_person"].source
    assert ((*MUNICIPAL, "urban_share") in used) == is_urban_only
    assert bool(inventory.burning) == burns
    assert ("5.C.2 Open burning" in items(inventory)) != burns


def test_no_person_s_waste_is_both_collected_and_burned():
    used = starting_inventory("Kenya", "tropical-dry").results.used
    shares = used[*MUNICIPAL, "urban_share"].values + used["burning", "Rural waste", "share"].values
    assert shares == pytest.approx(1)
    # Brazil's rate of 2019 is for all its people, so no rural waste is left to burn.
    assert not starting_inventory("Brazil", "tropical-wet", "2019").burning


@pytest.mark.parametrize(
    ("country", "climate", "row", "systems"),
    [
        ("Kenya", "tropical-dry", "Kenya", {"latrine_family", "sewer_discharge"}),
        ("Uganda", "tropical-wet", "Kenya", {"latrine_wet", "sewer_discharge"}),
        ("New Zealand", "temperate-wet", "Australia and New Zealand", {"aerobic_secondary"}),
        ("Japan", "temperate-wet", "Japan", {"aerobic_secondary"}),
    ],
)
def test_the_pathways_are_those_of_its_row_or_a_nearby_one(country, climate, row, systems):
    inventory = starting_inventory(country, climate)
    assert inventory.wastewater.domestic.pathways_like == row
    assert systems <= set(inventory.results.discharged[0].pathways.values())
    reason = assumptions(inventory)[*DOMESTIC, "pathways_like"]
    assert ("has no row for" in reason) == (country not in row)


def test_an_area_with_no_urban_share_counts_all_its_people_and_says_so():
    inventory = starting_inventory("Saint-Barthélemy", "tropical-wet")
    assert inventory.results.used[*MUNICIPAL, "urban_share"].values.min() == 1
    assert "no urban share" in assumptions(inventory)[*MUNICIPAL, "urban_share"]


def test_an_assumption_leaves_the_list_when_it_is_replaced():
    start = starting_inventory("Senegal", "tropical-dry")
    assert len(assumptions(start)) == 6
    region = replace(start.regions["Country"], sites={"unmanaged_deep": Site(share=1)})
    domestic = replace(start.wastewater.domestic, pathways={"latrine_family": Pathway(share=1)})
    own = replace(
        start,
        regions={"Country": region},
        wastewater=replace(start.wastewater, domestic=domestic),
    )
    assert list(assumptions(own)) == [
        (*MUNICIPAL, "urban_share"),
        ("burning", "Rural waste", "share"),
    ]


def test_an_item_leaves_the_list_when_it_has_a_number_or_a_key():
    start = starting_inventory("Italy", "temperate-wet", "2019")
    flare = Recovery(amount=0, use="flared")
    filled = replace(
        changed(
            start,
            {
                (*DOMESTIC, "protein_supply"): 38,
                (*DOMESTIC, "pathways", "aerobic_secondary", "sludge_mass"): 100,
                ("reporting", "notation", "5.C.2"): "NO",
            },
        ),
        regions={"Country": replace(start.regions["Country"], recovery={"Flares": flare})},
        burning={"Hospitals": Burning(waste="clinical", practice="batch_stoker", burned=1)},
    )
    assert set(items(start)) - set(items(filled)) == {
        "5.A Methane recovered",
        "5.C.1 Incineration",
        "5.C.2 Open burning",
        "5.D.1 N2O from domestic wastewater",
        "5.D.1 Sludge removed at aerobic plants",
    }


def test_what_the_ipcc_prints_but_cannot_be_used_alone_is_offered():
    found = {item.item: item for item in missing(starting_inventory("Japan", "temperate-wet"))}
    assert "Table 2.2" in found["5.A Industrial waste at disposal sites"].holder
    assert "incinerated in 2010" in found["5.C.1 Incineration"].number


def test_missing_protein_is_a_warning_only_once_the_inventory_is_the_user_s():
    start = starting_inventory("Senegal", "tropical-dry")
    assert warnings(start) == []
    assert any("protein" in found for check in run_checks(start) for found in check.findings)
    (warning,) = warnings(changed(start, {("reporting", "starting_point"): False}))
    assert isinstance(warning, LikelyMistake) and warning.path[-1] == "protein_supply"


def test_a_value_typed_over_the_un_s_is_questioned_until_it_has_its_own_source():
    start, path = starting_inventory("Tuvalu", "tropical-wet"), (*DOMESTIC, "population")
    series = flatten(start)[path]
    assert not [warning for warning in warnings(start) if warning.path == path]
    typed = replace(series, values={**series.values, 2020: 10_500})
    found = [w.text for w in warnings(changed(start, {path: typed})) if w.path == path]
    assert any("2020 differ from those of the stated source for Tuvalu" in text for text in found)
    assert any("thousands" in text for text in found)  # the usual checks apply again
    own = changed(start, {path: Series(typed.values, "The census")})
    assert not any("stated source" in warning for warning in warnings(own))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("Western Africa", "tropical-dry"), "no country or area"),
        (("Senegal", "tropical"), "no climate 'tropical'"),
        (("Senegal", "tropical-dry", "1996"), "no edition '1996'"),
        (("Senegal", "tropical-dry", "2006", 2051), "covers 1950-2050"),
    ],
)
def test_bad_arguments_are_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        starting_inventory(*arguments)


def test_shares_of_the_spread_are_added_by_the_work_that_narrows_them():
    shares = {"doc.food": 0.2, "waste": 0.25, "k.paper": 0.15, "filled.waste": 0.05, "new": 0.1}
    assert priorities(shares)["share"].round(9).to_dict() == {
        "Parameters of decay: DOC, DOCf, F and k": 0.35,
        "Tonnes of municipal waste": 0.3,
        "Other inputs": 0.1,
    }
    assert list(priorities(shares)["share"]) == sorted(priorities(shares)["share"], reverse=True)


@pytest.mark.parametrize("edition", EDITIONS)
def test_every_range_of_the_example_has_its_work(edition):
    shares = simulate(replace(examples.senegal(), edition=edition), 100).ranking(quantity="co2e")
    assert set(priorities(shares).index) <= set(WORK)


def test_better_data_of_the_first_rank_narrow_the_interval_most():
    inventory = starting_inventory("Senegal", "tropical-dry")
    simulation = simulate(inventory, 4000)
    ranked = priorities(simulation.ranking(quantity="co2e")).index
    present = {name.partition(".")[0] for name in simulation.ranges.index}

    def width_if_known(work):
        known = dict.fromkeys(present.intersection(WORK[work][1]), (1, 1))
        draws = simulate(inventory, 4000, ranges=known).samples(quantity="co2e")
        return np.ptp(np.log(np.percentile(draws, [2.5, 97.5])))

    assert width_if_known(ranked[0]) < width_if_known(ranked[1]) < width_if_known(ranked[-1])


def test_a_report_for_each_person_and_a_region_s_spread():
    def each(code, year, gg):
        return gg * 28e6 / population.people(code)[year]

    # Senegal reported 36.16 Gg of methane from disposal in 2005, 0.06 from wastewater, and N2O.
    assert comparison.latest("SEN", ("5.A", "ch4"), "AR5", domestic=True) == pytest.approx(
        (2005, each("SEN", 2005, 36.16))
    )
    total = each("SEN", 2005, 36.16 + 0.06 + 0.68 * 265 / 28)
    assert comparison.latest("SEN", comparison.TOTAL, "AR5", domestic=True)[1] == pytest.approx(
        total
    )
    pair = sorted(
        comparison.latest(c, ("5.A", "ch4"), "AR5", domestic=True)[1] for c in ("AUS", "NZL")
    )
    found = comparison.in_region("Australia and New Zealand", ("5.A", "ch4"), "AR5", domestic=True)
    assert found == pytest.approx((2, pair[0], np.mean(pair), pair[1]))


def test_domestic_wastewater_is_compared_with_domestic_wastewater_where_that_was_reported():
    italy, senegal = (starting_inventory(name, "temperate-dry") for name in ("ITA", "SEN"))
    found = comparison.ratios([italy, senegal])
    assert found["5.D", "ch4"].to_dict() == pytest.approx(
        {
            "Italy": italy.results.wastewater["ch4_emitted"][2019] / 40.7868,
            "Senegal": senegal.results.wastewater["ch4_emitted"][2005] / 0.06,
        }
    )
    assert found["5.D", "n2o"].isna().all()
    assert comparison.as_reported("ITA", ("5.D", "ch4"), domestic=False)[1][2019] == 97.8956
