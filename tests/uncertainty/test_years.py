"""How the errors of activity data differ from year to year."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx

from wasteguide.defaults import countries
from wasteguide.inventory import (
    Inventory,
    Municipal,
    Region,
    Series,
    Stream,
    Treatment,
    Uncertainty,
    examples,
)
from wasteguide.uncertainty import propagate, simulate

SIGMA = np.log(2) / 1.959964  # of the logarithm, for a factor of two


def composting(treated, **uncertainty):
    return Inventory(
        name="Test",
        first_year=1970,
        last_year=2020,
        treatments={"Heaps": Treatment(kind="composting", treated=treated)},
        uncertainty=Uncertainty(**uncertainty),
    )


def logarithms(inventory, name, draws=20_000):
    run = simulate(inventory, draws)
    (error,) = (error for error in run.used if error.name == name)
    return dict(zip(run.plan.years.tolist(), np.log(run.multiples(error)), strict=True))


@pytest.mark.parametrize(("given", "ten_years"), [(None, 0.9), (0.5, 0.5), (0, 0)])
def test_the_correlation_is_that_of_years_ten_years_apart(given, ten_years):
    z = logarithms(composting(9, correlation=given, quality={"treated": "poor"}), "treated.Heaps")
    found = [np.corrcoef(z[a], z[b])[0, 1] for a, b in [(2020, 2010), (1985, 1975), (2020, 1990)]]
    assert_allclose(found, [ten_years, ten_years, ten_years**3], atol=0.02)
    assert_allclose([z[1970].std(), z[2020].std()], SIGMA, rtol=0.02)


def test_a_composition_is_drawn_for_periods_of_five_years():
    z = logarithms(examples.senegal(), "composition.food")
    assert np.array_equal(z[2020], z[2016]) and not np.array_equal(z[2016], z[2015])
    assert np.corrcoef(z[2018], z[2008])[0, 1] == approx(0.9, abs=0.01)
    assert_allclose([z[1950].std(), z[2020].std()], SIGMA, rtol=0.02)


def test_a_filled_year_is_a_random_walk_from_the_data():
    treated = Series({1995: 9, 2015: 9}, between="linear", before="constant", after="constant")
    z = logarithms(composting(treated), "filled.treated.Heaps")
    # In steps of a year: d from one date, d1 d2 / (d1 + d2) between two, and at most 20.
    steps = {1970: 20, 1975: 20, 1990: 5, 1995: 0, 2000: 3.75, 2005: 5, 2015: 0, 2020: 5}
    assert_allclose([20 * z[y].var() / SIGMA**2 for y in steps], [*steps.values()], 0.03, 1e-9)
    assert np.corrcoef(z[1990], z[2000])[0, 1] == approx(0, abs=0.02)  # data lie between them
    assert np.corrcoef(z[1990], z[1975])[0, 1] == approx(np.sqrt(5 / 20), abs=0.02)


@pytest.mark.parametrize(("date", "nearest"), [(1960, 1970), (2030, 2020)])
def test_data_outside_the_inventory_are_as_far_away_as_they_are(date, nearest):
    treated = Series({date: 9}, before="constant", after="constant")
    z = logarithms(composting(treated), "filled.treated.Heaps")
    assert z[nearest].var() / SIGMA**2 == approx(10 / 20, rel=0.03)


def test_one_number_is_data_for_the_reporting_year():
    z = logarithms(replace(composting(9), reporting_year=2010), "filled.treated.Heaps", 100)
    assert [year for year in z if not z[year].any()] == [2010]


@pytest.mark.parametrize(
    "treated",
    [dict.fromkeys(range(1970, 2021), 9), Series({2019: 9, 2020: 9}, before="zero")],
)
def test_complete_data_have_no_error_of_filling(treated):
    assert not simulate(composting(treated), 100).ranges.index.str.startswith("filled").any()


def test_a_default_is_data_for_its_own_year_whether_or_not_it_is_typed():
    senegal = examples.senegal()
    region = senegal.regions["Senegal"]
    waste = replace(region.municipal, per_person=0.29, to_swds=0.69)
    typed = replace(senegal, regions={"Senegal": replace(region, municipal=waste)})
    assert np.array_equal(simulate(typed, 100).swds, simulate(senegal, 100).swds)
    z = logarithms(senegal, "filled.waste", 100)
    assert [year for year in z if not z[year].any()] == [2000]


def test_the_trend_of_one_source_has_its_exact_distribution():
    """The logarithm of the ratio has the variance 2 s² (1 - 0.9³), plus s² for the filling."""
    run = simulate(composting(9, quality={"treated": "poor"}), 50_000)
    spread = 2 ** np.sqrt(2 * (1 - 0.9**3) + 1)
    found = 1 + run.trend(1990, quantity="biological_n2o")
    assert_allclose(found, [1 / spread, 1, spread], rtol=0.02)
    ranking = run.ranking(quantity="biological_n2o", base=1990)
    assert ranking["filled.treated.Heaps"] == approx(1 / (2 * (1 - 0.9**3) + 1), abs=0.03)


def test_senegals_trend_is_far_from_certain():
    low, median, high = simulate(examples.senegal(), 2000).trend(1990)
    assert low < 1 and high > 4 and median == approx(2, abs=0.2)
    shared = simulate(examples.senegal(), 2000, correlation=1, ranges={"filled": (1, 1)})
    assert list(shared.trend(1990)) == approx([1.95, 2, 2.05], abs=0.01)


def test_the_ranking_weighs_each_year_of_deposit():
    """With independent years, all of the spread still belongs to the one uncertain input."""
    streams = {"bulk": Stream(deposited=dict.fromkeys(range(1990, 2021), 100))}
    regions = {"A": Region(climate="temperate-wet", streams=streams)}
    inventory = Inventory(name="Test", first_year=1990, last_year=2020, regions=regions)
    fixed = dict.fromkeys(("doc", "docf", "mcf", "f", "k"), (1, 1))
    run = simulate(inventory, 2000, ranges=fixed | {"waste": (0.95, 1.05)}, correlation=0)
    assert run.ranking(2010)["waste"] > 0.99 and run.ranking(base=2000)["waste"] > 0.99


def test_the_normal_draws_of_an_error_are_those_of_its_last_year():
    run = simulate(composting(9), 100)
    (error,) = (error for error in run.used if error.name == "treated.Heaps")
    assert_allclose(run.multiples(error)[-1], error.multiplier(run.normals(error.name)))


def test_more_draws_start_with_the_same_draws():
    few, many = (simulate(examples.senegal(), draws).swds for draws in (2100, 4500))
    assert_allclose(many[:, :2100], few, rtol=1e-12)


def test_a_share_keeps_its_upper_range_in_the_years_in_which_it_has_room():
    share = Series({1990: 1, 1991: 0.5}, after="constant")
    waste = Municipal(generated=100, to_swds=share, composition={"food": 1})
    regions = {"A": Region(climate="tropical-wet", municipal=waste)}
    inventory = Inventory(name="Test", first_year=1990, last_year=2020, regions=regions)
    z = logarithms(inventory, "to_swds")
    assert z[1990].max() == 0
    assert_allclose(np.exp(np.percentile(z[2020], [2.5, 97.5])), [0.7, 1.3], rtol=0.02)
    assert propagate(inventory)["to_swds"] == approx(0.3, rel=1e-3)


def test_a_share_and_its_filling_together_never_exceed_the_whole():
    waste = Municipal(generated=100, to_swds=0.8, composition={"food": 1})
    regions = {"A": Region(climate="tropical-wet", municipal=waste)}
    inventory = Inventory(name="Test", first_year=1990, last_year=2020, regions=regions)
    names = [name for name in simulate(inventory, 100).ranges.index if "to_swds" not in name]
    run = simulate(inventory, 2000, ranges=dict.fromkeys(names, (1, 1)))
    assert run.samples(1991).max() == approx(inventory.results.swds.ch4_emitted[1991] / 0.8)


def test_the_evidence_for_the_error_of_filling():
    changes = [
        abs(np.log(row.values[f"generation_{year + 10}"] / row.values[f"generation_{year}"]))
        for code, row in countries.table("2019", "Table 2A.1").items()
        for year in (1990, 2000)
        if code.isupper() and {f"generation_{year}", f"generation_{year + 10}"} <= row.values.keys()
    ]
    assert np.exp(np.median(changes)) == approx(1.28, abs=0.005)


@pytest.mark.parametrize(("year", "size"), [(2010, 0), (2005, 0.5), (2015, 0.5), (1980, 1)])
def test_propagation_gives_a_filled_year_a_part_of_the_range_of_poor_data(year, size):
    """Five years from the data, the part is the root of 5 / 20."""
    terms = propagate(replace(composting(9), reporting_year=2010), year, "biological_ch4")
    assert terms["filled.treated.Heaps"] == approx(size * (0.5 + 1) / 2, abs=1e-6)


def dumped(streams=None, municipal=None, **settings):
    regions = {"A": Region(climate="temperate-wet", streams=streams or {}, municipal=municipal)}
    return Inventory(name="Test", first_year=2000, last_year=2020, regions=regions, **settings)


def test_propagation_takes_the_range_of_the_year_of_deposit():
    share = Series({2000: 1, 2001: 0.5}, after="constant")
    waste = Municipal(generated=100, to_swds=share, composition={"food": 1})
    terms = propagate(dumped(municipal=waste), 2001)
    assert terms["to_swds"] == approx((0.3 + 0) / 2, rel=1e-4)  # a share of 1 has no upper side


@pytest.mark.parametrize("quality", ["fair", "poor"])
def test_a_poor_share_gets_no_error_of_filling_but_a_poor_amount_does(quality):
    waste = Municipal(generated=100, to_swds=0.5, composition={"food": 0.4})
    names = simulate(dumped(municipal=waste), 100, quality=quality).ranges.index
    shares = {"filled.to_swds", "filled.composition.food"} if quality == "fair" else set()
    assert set(names[names.str.startswith("filled")]) == {"filled.waste"} | shares


def test_the_bulk_option_keeps_the_dates_of_the_streams_that_it_mixes():
    food = Stream(deposited=Series({2005: 9}, before="constant", after="constant"))
    z = logarithms(dumped({"food": food}, option="bulk"), "filled.waste", 100)
    assert [year for year in z if not z[year].any()] == [2005]


def ranking(inventory, name, **options):
    """With independent years, and with no other error."""
    ranges = dict.fromkeys(simulate(inventory, 100).ranges.index, (1, 1)) | {name: (0.95, 1.05)}
    return simulate(inventory, 500, ranges=ranges, correlation=0).ranking(**options)


def test_the_ranking_weighs_all_the_streams_and_the_year_itself():
    early, late = {2018: 0, 2019: 100, 2020: 0}, {2019: 0, 2020: 100}
    streams = {
        "food": Stream(deposited=Series(early, before="zero")),
        "paper": Stream(deposited=Series(late, before="zero"), k=0.185),
    }
    assert ranking(dumped(streams, delay_months=0), "waste")["waste"] > 0.99


def test_the_ranking_adds_up_the_filled_years_of_streams_with_other_dates():
    streams = {
        name: Stream(deposited=Series({date: 100}, before="constant", after="constant"), k=0.1)
        for name, date in (("paper", 2010), ("textiles", 2000))
    }
    assert ranking(dumped(streams), "filled.waste")["filled.waste"] > 0.95


def test_for_composting_the_ranking_weighs_only_that_years_waste():
    diverted = {"composted": {"food": 0.5}}
    waste = Municipal(generated=100, to_swds=1, composition={"food": 1}, diverted=diverted)
    assert ranking(dumped(municipal=waste), "waste", quantity="biological_n2o")["waste"] > 0.99
