"""The uncertainty of 5.C and 5.D, against the printed ranges combined by arithmetic."""

from dataclasses import replace
from math import hypot

import numpy as np
import pytest

from wasteguide.inventory import (
    Burning,
    Domestic,
    Industry,
    Inventory,
    Pathway,
    Series,
    Uncertainty,
    Wastewater,
    examples,
)
from wasteguide.uncertainty import approach_1, simulate


def country(**inputs):
    return Inventory(name="T", first_year=2020, last_year=2020, **inputs)


def domestic(edition="2006", **pathways):
    given = Domestic(population=1e6, bod=40, protein=25, pathways=pathways)
    return country(edition=edition, wastewater=Wastewater(domestic=given))


def only(inventory, name, quantity):
    """The draws with one uncertain input."""
    others = set(simulate(inventory, 100).ranges.index) - {name}
    return simulate(inventory, 40_000, ranges=dict.fromkeys(others, (1, 1))).samples(None, quantity)


def test_approach_1_for_an_incinerator_follows_section_5_7():
    record = Burning(waste="clinical", practice="batch_stoker", burned=10)
    inventory = country(burning={"A": record}, uncertainty=Uncertainty(quality={"burning": "good"}))
    rows = approach_1(inventory, 2020).rows
    assert list(rows.index) == ["5.C CO2", "5.C CH4", "5.C N2O"]
    assert rows["activity"].tolist() == pytest.approx([0.05] * 3, rel=1e-4)
    assert rows["factor"].tolist() == pytest.approx([0.4, 1, 1], rel=1e-4)


def test_good_data_still_have_the_error_of_filled_years():
    old = Series({2000: 10}, after="constant")
    record = Burning(waste="clinical", practice="batch_stoker", burned=old)
    inventory = country(burning={"A": record}, uncertainty=Uncertainty(quality={"burning": "good"}))
    assert approach_1(inventory, 2020).rows["activity"].iloc[0] == pytest.approx(
        hypot(0.05, 1), 1e-4
    )


def test_approach_1_for_domestic_wastewater_follows_tables_6_3_6_7_and_6_11():
    rows = approach_1(domestic(stagnant_sewer=Pathway(share=1)), 2020).rows
    assert rows.loc["5.D CH4", "activity"] == pytest.approx(hypot(0.05, 0.3, 0.2), rel=1e-4)
    assert rows.loc["5.D CH4", "factor"] == pytest.approx(hypot(0.3, 0.6), rel=1e-4)
    nitrogen = hypot(0.05, 0.1, 0.01 / 0.16, 0.4 / 1.1, 0.2)
    assert rows.loc["5.D N2O", "activity"] == pytest.approx(nitrogen, rel=1e-4)
    assert rows.loc["5.D N2O", "factor"] == pytest.approx(49, rel=1e-4)


def test_approach_1_for_an_industry_follows_table_6_10():
    industries = {"starch": Industry(production=1e5, shares={"deep_lagoon": 1})}
    row = approach_1(country(wastewater=Wastewater(industries=industries)), 2020).rows.iloc[0]
    assert row[["activity", "factor"]].tolist() == pytest.approx(
        [hypot(0.25, 1), hypot(0.3, 0.25)], rel=1e-4
    )


def test_a_default_of_zero_reaches_the_high_end_of_its_range():
    inventory = domestic(aerobic_secondary=Pathway(share=1))
    draws = only(inventory, "wastewater_mcf.aerobic", "wastewater_ch4")
    assert np.percentile(draws, [40, 97.5]) == pytest.approx([0, 18.25 * 0.6 * 0.1], rel=0.04)


def test_a_default_outside_its_range_stays_the_median():
    inventory = domestic("2019", septic_field=Pathway(share=1, nitrogen_removed=1))
    draws = only(inventory, "wastewater_n2o.septic_field", "wastewater_n2o")
    assert np.percentile(draws, 75) == pytest.approx(4.4 * 0.0045 * 44 / 28)


def test_every_person_has_one_pathway_in_every_draw():
    alike = domestic(septic_tank=Pathway(share=0.3), latrine_communal=Pathway(share=0.7))
    assert only(alike, "pathways.septic_tank", "wastewater_ch4") == pytest.approx(14.6 * 0.3)
    unlike = domestic(septic_tank=Pathway(share=0.5), soil=Pathway(share=0.5))
    ends = np.percentile(only(unlike, "pathways.septic_tank", "wastewater_ch4"), [2.5, 97.5])
    assert ends == pytest.approx(14.6 * 0.3 * np.array([0.25 / 0.75, 0.75 / 1.25]), rel=0.02)


def test_recovery_is_cut_to_generation_in_a_draw():
    found = simulate(domestic(deep_lagoon=Pathway(share=1, flared=8)), 3000)
    is_zero = found.samples(None, "wastewater_ch4") == 0
    assert 0.1 < is_zero.mean() == found.capped[2020]


@pytest.mark.parametrize("edition", ["2006", "2019"])
def test_with_no_error_every_draw_is_the_estimate(edition):
    inventory = replace(examples.senegal(), edition=edition)
    fixed = dict.fromkeys(simulate(inventory, 100).ranges.index, (1, 1))
    for year in (1990, 2020):
        draws = simulate(inventory, 100, ranges=fixed).samples(year, "co2e")
        assert draws == pytest.approx(inventory.results.total["co2e"][year])
