from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from pytest import approx

from wasteguide import InputError
from wasteguide.equations import equation
from wasteguide.inventory import Inventory, Series, Treatment, Uncertainty, examples
from wasteguide.methods import approach_1 as method
from wasteguide.uncertainty import approach_1


def test_finlands_table_in_the_ipccs_spreadsheet(cases):
    rows = pd.read_csv(cases / "finland-approach-1.csv").query("row_type == 'input'")
    found = method.table(
        rows.base_year_gg_co2e,
        rows.year_t_gg_co2e,
        rows.ad_uncertainty_pct / 100,
        rows.ef_uncertainty_pct / 100,
        activity_correlated=rows.ad_correlated == "Y",
        factor_correlated=rows.ef_correlated == "Y",
    )
    for ours, theirs in [
        (100 * found.combined, rows.combined_pct),
        (1e4 * found.variance, rows.variance_contribution),
        (found.type_a, rows.type_a),
        (found.type_b, rows.type_b),
        (100 * found.trend_from_factor, rows.trend_from_ef_points),
        (100 * found.trend_from_activity, rows.trend_from_ad_points),
        (1e4 * found.trend_variance, rows.trend_variance),
    ]:
        assert_allclose(ours, theirs, rtol=1e-9, atol=1e-9)
    assert len(rows) == 153
    assert [100 * found.level, 100 * found.trend] == approx([43.969669, 34.428319], abs=5e-7)


BASE, LATEST, ACTIVITY, FACTOR = [80, 40, -20], [60, 120, -30], [0.1, 0.3, 0.2], [0.2, 0.4, 0.5]


def test_three_rows_by_hand():
    found = method.table(BASE, LATEST, ACTIVITY, FACTOR)
    a = 100 * np.abs(np.array([150.6 / 100.8, 151.2 / 100.4, 149.7 / 99.8]) - 1.5)
    assert_allclose(found.type_a, a, atol=1e-12)
    assert_allclose(found.type_b, [0.6, 1.2, 0.3])
    assert found.level == approx(np.sqrt(60**2 * 0.05 + 120**2 * 0.25 + 30**2 * 0.29) / 150)
    of_activity = 2 * (0.06**2 + 0.36**2 + 0.06**2)
    assert found.trend == approx(np.sqrt(((a * FACTOR) ** 2).sum() + of_activity))
    flipped = method.table(
        BASE, LATEST, FACTOR, ACTIVITY, activity_correlated=True, factor_correlated=False
    )
    assert flipped.trend == approx(found.trend)


def test_the_table_follows_its_equations():
    found, totals = method.table(BASE, LATEST, ACTIVITY, FACTOR), {"net_base": 100}
    a = equation("V1-3.2D").value(category_base=80, category_latest=60, net_latest=150, **totals)
    b = equation("V1-3.2E").value(category_latest=-30, **totals)
    trend = equation("V1-3.2C").value(
        type_a=list(found.type_a),
        type_b=list(found.type_b),
        factor_uncertainty=FACTOR,
        activity_uncertainty=ACTIVITY,
    )
    assert [found.type_a[0], found.type_b[2], found.trend] == approx([a, b, trend])


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"base": [1, 2]}, "the same categories"),
        ({"base": [1, 1, -2]}, "base sums to zero"),
        ({"latest": [1, 1, -2]}, "latest sums to zero"),
        ({"factor": [0.1, 0.2]}, "one for each of 3 rows"),
        ({"activity": -0.1}, "zero or more"),
        ({"activity_correlated": ["N", "Y", "N"]}, "True or False"),
    ],
)
def test_bad_input_is_refused(changes, message):
    given = {"base": BASE, "latest": LATEST, "activity": ACTIVITY, "factor": FACTOR}
    with pytest.raises(InputError, match=message):
        method.table(**given | changes)


def heaps(treated, **uncertainty):
    return Inventory(
        name="Test",
        first_year=1990,
        last_year=2020,
        treatments={"Heaps": Treatment(kind="composting", treated=treated)},
        uncertainty=Uncertainty(**uncertainty),
    )


def test_an_inventorys_table_by_hand():
    doubled = Series({1990: 500, 2020: 1000}, between="linear")
    found = approach_1(heaps(doubled), 1990)
    # Table 4.1: 4 (0.03 to 8) g of CH4, and 0.24 (0.06 to 0.6) g of N2O. AR5: 28 and 265.
    expected = [[56, 112, 0.3, 4 / 4], [31.8, 63.6, 0.3, 0.36 / 0.24]]
    assert_allclose(found.rows[["base", "latest", "activity", "factor"]], expected, rtol=1e-5)
    assert list(found.rows.index) == ["5.B CH4", "5.B N2O"]
    assert found.trend == approx(np.sqrt(2) * 0.3 * np.hypot(112, 63.6) / 87.8, rel=1e-5)
    assert approach_1(heaps(doubled, correlation=1), 1990).trend == approx(0, abs=1e-9)


def test_for_disposal_the_amounts_and_shares_are_the_activity_data():
    senegal = examples.senegal_disposal()
    fixed = dict.fromkeys(("filled", "composition", "doc", "k"), (1, 1))
    (row,) = approach_1(
        replace(senegal, uncertainty=Uncertainty(ranges=fixed)), 1990
    ).rows.itertuples()
    assert row.activity == approx(np.hypot(1, 0.5), rel=1e-5)
    assert row.factor == approx(np.linalg.norm([0.6, 0.2, 0.05]), rel=1e-5)


def test_with_nothing_in_the_base_year_there_is_only_a_level():
    found = approach_1(heaps(Series({2020: 1000}, before="zero")), 1990)
    assert np.isnan(found.trend) and found.rows.type_b.isna().all() and found.level > 0.3
    with pytest.raises(InputError, match="Nothing is emitted in 2000"):
        approach_1(heaps(Series({2020: 1000}, before="zero")), 1990, 2000)
    with pytest.raises(InputError, match="and not 1980"):
        approach_1(heaps(9), 1980)


def test_a_source_that_has_stopped_has_the_uncertainty_of_the_base_year():
    plants = {
        "Heaps": Treatment(kind="composting", treated=Series({1990: 500}, after="zero")),
        "Tanks": Treatment(kind="digestion", treated=100),
    }
    row = approach_1(replace(heaps(1), treatments=plants), 1990).rows.loc["5.B N2O"]
    assert [row.latest, row.activity, row.factor] == approx([0, 0.3, 0.36 / 0.24], rel=1e-5)


def test_there_is_no_trend_from_a_year_to_itself():
    assert np.isnan(approach_1(heaps(9), 2020).trend)
