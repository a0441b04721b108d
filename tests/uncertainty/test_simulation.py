import io
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from wasteguide import InputError, commands, decay
from wasteguide.cli import main
from wasteguide.inventory import Inventory, Recovery, Treatment, Uncertainty, examples
from wasteguide.inventory.estimate import estimate
from wasteguide.uncertainty import Range, propagate, simulate

ROOT = Path(__file__).parents[2]
KINDS = ("waste", "composition", "doc", "docf", "mcf", "f", "k")
NORMALS = np.random.default_rng(1).standard_normal(200_000)


def table(**options):
    columns = {"food": np.linspace(50, 300, 40), "paper": 80.0, "textiles": 9.0}
    columns |= options.pop("columns", {})
    return estimate(pd.DataFrame(columns, range(1980, 2020)), "temperate-wet", **options)


def only(**ranges):
    return dict.fromkeys(KINDS, (1, 1)) | ranges


def composting(inventory):
    return replace(inventory, treatments={"Heaps": Treatment(kind="composting", treated=500)})


@pytest.mark.parametrize(
    ("inventory", "name", "value", "published"),
    [
        (examples.senegal(), "mcf.uncategorised", 0.6, (0.3, 0.96)),
        (examples.senegal(), "k.food", 0.085, (0.07, 0.1)),
        (examples.senegal(), "doc.food", 0.15, (0.08, 0.2)),
        (examples.senegal(), "docf", 0.5, (0.4, 0.6)),
        (examples.senegal(), "waste", 1, (0.5, 2)),
        (examples.senegal(), "to_swds", 0.69, (0.345, 1)),
        (examples.united_states(), "mcf.managed_anaerobic", 1, (0.9, 1)),
        (examples.united_states(), "waste", 1, (0.7, 1.3)),
        (composting(examples.senegal()), "ch4_factor.composting", 4, (0.03, 8)),
    ],
)
def test_sampled_ranges_match_the_published_ones(inventory, name, value, published):
    error = next(e for e in simulate(inventory, 100).used if e.name == name)
    drawn = value * error.multiplier(NORMALS)
    assert_allclose(
        np.percentile(drawn, [2.5, 50, 97.5]), [published[0], value, published[1]], 0.04
    )
    assert drawn.min() >= 0 and (
        name in ("waste", "ch4_factor.composting") or drawn.max() <= 1 + 1e-12
    )


def test_a_range_cites_the_table_that_prints_it():
    origins = simulate(table(), 100).ranges.origin
    assert set(origins[["docf", "f", "mcf"]]) == {"IPCC 2006, Table 3.5"}
    assert origins["k.food"] == "IPCC 2006, Table 3.3"


def test_a_range_may_end_on_zero():
    drawn = Range("digestion", 0, 10).multiplier(NORMALS)
    assert drawn.min() == 0 and np.mean(drawn == 0) == pytest.approx(0.025, abs=0.002)


def test_a_product_of_lognormal_errors_has_its_exact_distribution():
    inventory = composting(examples.senegal())
    ranges = {"treated": (0.5, 2), "n2o_factor": (1 / 3, 3)}
    found = simulate(inventory, 100_000, ranges=ranges).samples(2020, "biological_n2o")
    spread = np.exp(np.hypot(np.log(2), np.log(3)))
    assert_allclose(np.percentile(found, [2.5, 50, 97.5]), 0.12 * spread ** np.arange(-1, 2), 0.02)


def test_with_a_correlation_of_1_an_error_is_shared_by_all_years_and_streams():
    subject = table()
    run = simulate(subject, 50_000, ranges=only(waste=(0.5, 2)), correlation=1)
    assert_allclose(
        run.level()[1:].div(subject.table["ch4_emitted"][1:], axis=0), [[0.5, 1, 2]] * 39, 0.02
    )
    trend = subject.table["ch4_emitted"][2019] / subject.table["ch4_emitted"][1990] - 1
    assert_allclose(run.trend(1990), trend)
    assert run.ranking().to_dict() == {"waste": pytest.approx(1)}


@pytest.mark.parametrize("method", decay.METHODS)
def test_each_draw_is_the_ordinary_model_with_those_inputs(method):
    subject = table(method=method, columns={"recovered": [0] * 30 + [1] * 10, "ox": 0.1})
    run = simulate(subject, 3000, ranges={"ox": (0.5, 2)})
    m = {e.name: run.multiples(e)[..., -1] for e in run.used}
    given = subject.inputs

    def each(kind, names=given.streams):
        return np.array([m[f"{kind}.{name}"] for name in names])

    expected = given.emissions(
        waste=given.waste * m["waste"] * each("composition"),
        doc=given.doc * each("doc")[:, None],
        k=given.k * each("k", ("food", "paper", "paper")),
        recovered=given.recovered * m["recovery"],
        **{name: getattr(given, name) * m[name] for name in ("docf", "mcf", "f", "ox")},
    )
    assert_allclose(run.swds[:, -1], expected.ch4_emitted, rtol=1e-11)


@pytest.mark.parametrize("option", ["composition", "bulk"])
def test_with_no_errors_a_whole_inventory_gives_its_own_results(option):
    inventory = composting(replace(examples.waste_model(), option=option))
    region = inventory.regions["Country"]
    wells = Recovery(amount=0.3, use="energy", basis="collection", site="managed_anaerobic")
    inventory = replace(
        inventory, regions={"A": region, "B": replace(region, recovery={"W": wells})}
    )
    names = simulate(inventory, 100).ranges.index
    assert ("composition.food" in names) == (option == "composition")  # not as well as bulk DOC
    run = simulate(inventory, 100, ranges=dict.fromkeys(names, (1, 1)))
    total = inventory.results.swds["co2e"] + inventory.results.biological["co2e"]
    assert_allclose(run.level("co2e")["low"], total, rtol=1e-11)


def test_monte_carlo_agrees_with_error_propagation_for_small_errors():
    inventory = composting(examples.waste_model())
    small = dict.fromkeys(simulate(inventory, 100).ranges.index, (0.99, 1.01))
    small |= {name: (1, 1) for name in small if name.startswith(("filled", "mcf.managed_an"))}
    terms = propagate(inventory, 2000, "co2e", ranges=small)
    run = simulate(inventory, 10_000, ranges=small, correlation=1)
    low, median, high = np.percentile(run.samples(2000, "co2e"), [2.5, 50, 97.5])
    assert (high - low) / 2 / median == pytest.approx(np.linalg.norm(terms), rel=0.03)


def test_error_propagation_by_hand():
    terms = propagate(table(), ranges=only(waste=(0.7, 1.3), docf=(0.8, 1.2)))
    assert terms.to_dict() == pytest.approx({"waste": 0.3, "docf": 0.2}, rel=1e-6)
    assert list(terms.index) == ["waste", "docf"]
    with pytest.raises(InputError, match="Nothing is emitted in 1980"):
        propagate(table(), 1980)


def test_a_composition_never_passes_the_whole():
    subject = table(columns={"food": 90.0, "paper": 0.0, "textiles": 0.0, "inert": 10.0})
    run = simulate(subject, 5000, ranges=only(composition=(0.5, 2)))
    assert run.swds[-1].max() == pytest.approx(subject.table["ch4_emitted"][2019] / 0.9)
    assert "composition exceeded 100%" in run.notes[0]


def test_recovery_above_generation_is_capped_and_reported():
    generated = table().table["ch4_generated"]
    subject = table(columns={"recovered": [0] * 39 + [generated[2019] / 2]})
    run = simulate(subject, 50_000, ranges=only(waste=(0.5, 2), recovery=(1, 1)), correlation=1)
    assert run.swds.min() == 0 and run.capped[2018] == 0
    assert run.capped[2019] == pytest.approx(0.025, abs=0.003)
    assert "recovery exceeded generation in some of 2019" in run.notes[0]


def test_the_summaries_are_percentiles_of_the_draws():
    run = simulate(table(), 201)
    ranked = np.sort(run.swds[-1])
    assert_allclose(run.level(percentiles=[10, 75]).loc[2019, [10, 75]], ranked[[20, 150]])
    assert_allclose(run.trend(1990), np.sort(run.swds[-1] / run.swds[10])[[5, 100, 195]] - 1)
    steps = run.convergence()
    assert (steps.index[0], steps.index[-1]) == (100, 201)
    assert_allclose(steps.loc[201], ranked[[5, 195]])


def test_the_ranking_starts_with_the_largest_and_is_zero_for_what_has_no_effect():
    run = simulate(composting(examples.senegal()), 500)
    assert run.ranking().is_monotonic_decreasing
    assert not run.ranking(1950).any()  # nothing has decayed yet
    assert run.ranking(2020, "biological_ch4")["filled.treated.Heaps"] == 0  # a year with data


def test_a_draw_with_nothing_in_the_base_year_grows_without_end_or_not_at_all():
    flared = {2019: 0.35, 2020: 0.2}
    plant = Treatment(kind="composting", treated=100, ch4_factor=4, flared=flared)
    inventory = Inventory(name="Test", first_year=2019, last_year=2020, treatments={"A": plant})
    run = simulate(inventory, 200)
    before, after = (run.samples(year, "biological_ch4") for year in flared)
    change = run.samples(2020, "biological_ch4", base=2019)
    assert set(change[(before == 0) & (after > 0)]) == {np.inf}
    assert set(change[(before == 0) & (after == 0)]) == {0}


def test_a_seed_repeats_a_run_and_an_inventory_carries_its_ranges():
    inventory = replace(examples.senegal(), uncertainty=Uncertainty(quality={"waste": "good"}))
    first, again, other = (simulate(inventory, 500, seed=seed) for seed in (7, 7, 8))
    assert np.array_equal(first.swds, again.swds) and not np.array_equal(first.swds, other.swds)
    assert list(first.ranges.loc["waste"][:2]) == [0.9, 1.1]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"ranges": {"k.fod": (0.5, 2)}}, "Did you mean 'k.food'"),
        ({"ranges": {"k": (0.1, 0.2)}}, "multiples of the value"),
        ({"quality": "high"}, "good, fair, poor"),
        ({"correlation": 1.1}, "from 0 .* to 1"),
        ({"correlation": "high"}, "from 0 .* to 1"),
        ({"measured": ["mcf"]}, "cannot be marked as measured"),
        ({"measured": ["doc.fod"]}, "Did you mean 'doc.food'"),
        ({"draws": 5}, "from 100 to"),
        ({"seed": -1}, "zero or more"),
    ],
)
def test_bad_input_is_refused(options, message):
    with pytest.raises(InputError, match=message):
        simulate(table(), **options)


@pytest.mark.parametrize("terminal", [True, False])
def test_the_command_adds_an_interval_and_shows_progress_on_a_terminal(
    terminal, capsys, monkeypatch
):
    errors = type("Stream", (io.StringIO,), {"isatty": lambda self: terminal})()
    monkeypatch.setattr(sys, "stderr", errors)
    monkeypatch.setattr(commands, "PATIENCE", 0)
    options = "--climate temperate-wet --draws 500 --seed 3 --range k.food=0,5:2 --format csv"
    assert main(["swds", str(ROOT / "examples/united-states.csv"), *options.split()]) == 0
    last = pd.read_csv(io.StringIO(capsys.readouterr().out)).iloc[-1]
    assert last["ch4_emitted_low"] < last["ch4_emitted"] < last["ch4_emitted_high"]
    assert "0.50 to 2.00 (yours)" in errors.getvalue()
    assert ("draws/s" in errors.getvalue()) == terminal
