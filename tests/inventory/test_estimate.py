import math

import numpy as np
import pandas as pd
import pytest

from wasteguide import InputError
from wasteguide.inventory import Inventory, Region, Stream
from wasteguide.inventory.estimate import estimate
from wasteguide.uncertainty import simulate


def table(**columns):
    return pd.DataFrame({"year": [2000, 2001, 2002], "food": [100, 0, 0]} | columns)


def problems(frame, climate="tropical-wet", **options):
    with pytest.raises(InputError) as caught:
        estimate(frame, climate, **options)
    return caught.value.problems


def test_the_ipcc_waste_model_case():
    years = np.arange(1950, 2031)
    msw = 10 * 560 * 0.47
    frame = pd.DataFrame(
        {"food": msw * 0.242, "paper": msw * 0.275, "wood": msw * 0.11, "industrial": 500},
        index=years,
    ).assign(recovered=np.where(years >= 2000, 10, 0))
    result = estimate(frame, "temperate-wet", settings={"mcf": 0.705, "mcf.industrial": 0.715})
    emitted = result.table.loc[[1951, 2000, 2030], "ch4_emitted"].tolist()
    assert emitted == pytest.approx([10.157397, 117.504473, 124.393145], abs=5e-7)


def test_one_deposit_by_hand():
    result = estimate(table(recovered=[0, 0.5, 0], ox=[0, 0.1, 0]), "tropical-wet")
    generated = 100 * 0.15 * 0.5 * 0.6 * (1 - math.exp(-0.4)) * 0.5 * 16 / 12
    assert result.table.loc[2001].to_dict() == pytest.approx(
        {
            "ch4_generated": generated,
            "ch4_recovered": 0.5,
            "ch4_oxidised": (generated - 0.5) * 0.1,
            "ch4_emitted": (generated - 0.5) * 0.9,
            "carbon_stored": 0,
            "ch4_generated.food": generated,
        }
    )
    assert result.parameters["k", "food"].default.table == "Table 3.3"


def test_a_suffix_beats_the_general_name_and_a_setting_beats_its_column():
    frame = table(wood=1, mcf=0.2, **{"mcf.food": 0.3})
    result = estimate(frame, "tropical-wet", settings={"mcf": 0.9, "k.paper": 0.1})
    assert result.inputs.mcf.tolist() == [[0.3] * 3, [0.9] * 3]
    assert result.parameters["mcf", "food"].source == "your column 'mcf.food'"
    assert result.parameters["mcf", "wood"].source == "your setting 'mcf'"
    assert "replaces the column 'mcf'" in result.notes[0]
    assert "'k.paper' has no effect" in result.notes[1]


def test_until_stops_deposits_and_recovery_and_keeps_ox():
    frame = table(recovered=[0, 0, 0.1], ox=[0, 0, 0.1])
    result = estimate(frame, "tropical-wet", until=2300)
    assert result.table["ch4_generated"].sum() == pytest.approx(100 * 0.15 * 0.5 * 0.6 * 2 / 3)
    later = result.table.loc[2003]
    assert later["ch4_emitted"] == pytest.approx(0.9 * later["ch4_generated"])
    assert "no methane is recovered" in result.notes[0]
    assert estimate(frame, "tropical-wet", until=2001).table.index.tolist() == [2000, 2001]
    assert "starts in 2000" in problems(frame, until=1990)[0]


def test_inert_waste_makes_nothing():
    frame = pd.DataFrame({"year": [2000, 2001], "inert": 50})
    assert not estimate(frame, "tropical-wet", settings={"doc": 0.5}).table.to_numpy().any()


def test_the_inputs_run_with_draws():
    inputs = estimate(table(), "tropical-wet").inputs
    emitted = inputs.emissions(k=np.log([[2], [4]])).ch4_emitted
    assert emitted[:, 1] == pytest.approx([3 / 2, 3 * 3 / 4])


def test_all_problems_come_at_once():
    frame = table(year=[2000, 2000, 2003], food=[-1, None, 1], mcf=[1, 1, 80], papr=1, k=0.1)
    found = problems(frame, "tropical", settings={"ox.food": 0, "k": 0}, delay_months=13)
    expected = [
        "year 2000, column 'food': the value is -1",
        "A blank is not zero",
        "year 2003, column 'mcf': the value is 80",
        "Did you mean 'paper'",
        "--set k=",
        "row 2, column 'year': 2000 is repeated",
        "2001-2002 are missing",
        "no climate 'tropical'",
        "from 0 to 12",
        "whole site",
        "setting 'k': the value is 0",
    ]
    for problem, words in zip(found, expected, strict=True):
        assert words in problem


def test_recovery_above_generation_names_its_year_in_any_row_order():
    (problem,) = problems(table(recovered=[0, 0, 50]).iloc[::-1])
    assert problem.startswith("year 2002, column 'recovered': 50 Gg")


def test_row_numbers_are_not_taken_for_years():
    assert "no column 'year'" in problems(pd.DataFrame({"food": [1, 2]}))[0]


def test_a_table_is_an_inventory_with_the_same_results_and_ranges():
    found = estimate(table(wood=9, **{"mcf.wood": 0.9}), "tropical-wet", settings={"f.food": 0.6})
    streams = {
        "food": Stream(deposited={2000: 100, 2001: 0, 2002: 0}, f=0.6),
        "wood": Stream(deposited=dict.fromkeys((2000, 2001, 2002), 9), mcf=0.9),
    }
    region = Region(climate="tropical-wet", streams=streams)
    typed = Inventory(name="", first_year=2000, last_year=2002, regions={"R": region})
    by_hand = 100 * 0.15 * 0.6 * 0.6 * (1 - math.exp(-0.4)) + 9 * 0.43 * 0.9 * 0.5 * (
        1 - math.exp(-0.035)
    )
    for table_ in (found.table, typed.results.swds):
        assert table_.ch4_emitted[2001] == pytest.approx(by_hand * 0.5 * 16 / 12)
    assert np.array_equal(simulate(found.inventory, 100).swds, simulate(typed, 100).swds)


def test_a_worked_example_may_count_its_years_from_zero():
    assert list(estimate(table(year=[0, 1, 2]), "tropical-wet").table.index) == [0, 1, 2]
