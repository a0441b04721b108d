"""Each planted error against a closed form. Published values are typed in, not looked up."""

import json
import re
from collections import Counter
from math import exp

import pytest

from tools.browser import ROOT
from wasteguide.teaching.practice import clinic, clinic_sector

CASES = clinic.submissions()


def series(k, growth, youngest, oldest):
    """Methane from the deposits of these ages, over the potential of this year's deposit.

    A deposit of age n is (1 + growth)^-n of this year's, and gives (1 - e^-k) e^-k(n-1) of its
    potential. That is a geometric series.
    """
    ratio = exp(-k) / (1 + growth)
    return (exp(k) - 1) * (ratio**youngest - ratio ** (oldest + 1)) / (1 - ratio)


def potential(waste, mcf=1):
    return waste * (0.4 * 0.15 + 0.1 * 0.2 + 0.2 * 0.4) * 0.5 * mcf * 0.5 * 16 / 12


@pytest.mark.parametrize("year", [1990, 2022])
@pytest.mark.parametrize(
    ("letter", "factor"), [("B", 0.6), ("D", 1 / (1 - 0.6)), ("E", 0.77 / 0.5), ("F", 1)]
)
def test_a_wrong_factor_scales_every_year(letter, factor, year):
    assert 1 + CASES[letter].error(year) == pytest.approx(factor)


def test_gas_counted_as_methane():
    generated, gas = potential(5000 * 0.45 * 0.8) * series(0.09, 0.01, 1, 72), 90 * 0.7202
    assert CASES["A"].right() == pytest.approx((generated - 0.48 * gas) * 0.9)
    assert CASES["A"].error() == pytest.approx(-0.52 * gas / (generated - 0.48 * gas))
    assert CASES["A"].error(1990) == 0


def test_a_short_history_loses_the_tail_of_the_series():
    lost = series(0.05, 0.005, 33, 72) / series(0.05, 0.005, 1, 72)
    assert CASES["C"].error() == pytest.approx(-lost)
    assert CASES["C"].error(1990) == -1


def test_the_sound_submission_is_two_geometric_series():
    shares = 0.1 * series(0.09, 0.005, 1, 6) + 0.9 * series(0.09, 0.005, 7, 72)
    assert CASES["F"].reported.emitted[2022] == pytest.approx(potential(6000 * 0.5) * shares)


def test_oxidation_by_deposit_year_spares_the_older_waste():
    older = series(0.05, 0.01, 8, 72) / series(0.05, 0.01, 1, 72)
    assert CASES["G"].error() == pytest.approx(0.1 * older / 0.9)
    assert CASES["G"].error(2015) == pytest.approx(0.1 / 0.9)


def test_tonnes_read_as_gg():
    municipal, cannery = 900 * 0.35 * 0.8 * series(0.17, 0.015, 1, 72), 1 - exp(-0.17 * 17)
    expected = (municipal + 416 * cannery) / (municipal + 0.416 * cannery)
    assert 1 + CASES["H"].error() == pytest.approx(expected)


def test_cdm_timing_reports_next_years_methane():
    def generated(youngest):
        return 0.6 * series(0.17, 0.03, youngest, 1) + 0.5 * series(0.17, 0.03, 2, 72)

    assert 1 + CASES["I"].error() == pytest.approx(exp(-0.17) * generated(0) / generated(1))
    assert CASES["I"].reported.emitted[2021] == pytest.approx(CASES["I"].right(2022))


def test_the_wrong_climate():
    expected = series(0.17, 0.035, 1, 72) / series(0.065, 0.035, 1, 72)
    assert 1 + CASES["J"].error() == pytest.approx(expected)


def test_a_new_composition_for_the_past():
    weights = {year: (1.01 * exp(0.05)) ** (year - 2022) for year in range(1950, 2022)}
    doc = {year: 0.13 + 0.07 * min(max((year - 1990) / 30, 0), 1) for year in weights}
    mean = sum(weights[year] * doc[year] for year in weights) / sum(weights.values())
    assert 1 + CASES["K"].error() == pytest.approx(0.2 / mean)
    assert 1 + CASES["K"].error(1990) == pytest.approx(0.2 / 0.13)


@pytest.mark.parametrize("letter", sorted(set(CASES) - {"D"}))
def test_a_reported_sheet_balances(letter):
    """Otherwise a reader would find a second mistake."""
    rows = CASES[letter].reported
    change = rows.stock.diff().fillna(rows.stock)
    assert list(change) == pytest.approx(list(rows.ddocm - rows.decomposed))
    assert list(rows.emitted + rows.oxidised + rows.recovered) == pytest.approx(
        list(rows.generated)
    )


def test_a_check_that_also_questions_the_corrected_inventory_catches_nothing():
    assert clinic.questioned(CASES["G"].entered) == ["Jumps in a series"]  # OX goes from 0 to 0.1
    assert CASES["G"].caught_by() == []
    assert CASES["E"].caught_by() == ["Values outside the default ranges"]  # 0.77 is above 0.6


def test_a_ratio_uses_the_printed_numbers_and_last_years_stock():
    rows = CASES["J"].reported
    ratio = CASES["J"].ratio("decomposed", "stock")
    assert ratio.working == f"{rows.decomposed[2022]:.2f} ÷ {rows.stock[2021]:.2f}"
    assert ratio.value == pytest.approx(1 - exp(-0.17), abs=1e-4)


def test_neither_place_nor_length_gives_the_answers_away():
    cells = json.loads((ROOT / "book/practice/review-clinic.ipynb").read_bytes())["cells"]
    html = "".join(
        "".join(output["data"].get("text/html", ""))
        for cell in cells
        for output in cell.get("outputs", ())
    )
    specs = map(json.loads, re.findall(r'application/json">(.*?)</script>', html))
    exercises = [spec for spec in specs if spec["view"] == "exercise"]
    assert len(exercises) == len(CASES) + len(clinic_sector.submissions())
    assert max(Counter(spec["answer"] for spec in exercises).values()) <= 4  # 14 in 4 places
    for spec in exercises:
        lengths = [len(option["label"]) for option in spec["options"]]
        assert max(lengths) < 1.2 * min(lengths)
