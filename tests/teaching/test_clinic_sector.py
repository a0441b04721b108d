"""The submissions on burning and wastewater by hand. Published values are typed in."""

from math import exp

import pytest

from wasteguide.inventory.review.checks import run_checks
from wasteguide.teaching.practice import clinic, clinic_sector

CASES = clinic_sector.submissions()


def test_the_letters_follow_those_of_the_landfills():
    assert "".join([*clinic.submissions(), *CASES]) == "ABCDEFGHIJKLMNO"


def test_biogenic_co2_in_the_total():
    burned = 10 * 0.4 * 0.5 * 365
    food, paper, plastics = 0.6 * 0.4 * 0.38, 0.15 * 0.9 * 0.46, 0.1 * 1 * 0.75  # Table 2.4
    dry = burned * (0.6 * 0.4 + 0.15 * 0.9 + 0.1 + 0.15)
    other_gases = (burned * 6500 * 28 + dry * 150 * 265) / 1e6
    per_carbon = burned * 0.58 * 44 / 12
    assert CASES["L"].right() == pytest.approx((0.01 * paper + plastics) * per_carbon + other_gases)
    assert CASES["L"].reported.co2e[2022] == pytest.approx(
        (food + paper + plastics) * per_carbon + other_gases
    )


def test_the_bo_of_cod():
    mean_mcf = 0.3 * 0.5 + 0.5 * 0.7 + 0.2 * 1.25 * 0.2  # Table 6.3, with I in the sewers
    assert CASES["M"].right() == pytest.approx(8 * 40 * 0.365 * mean_mcf * 0.6)


def test_protein_in_grams_a_day():
    nitrogen = 14 * 65 * 0.365 * 0.16 * 1.1 * 1.25  # Table 6.11
    assert CASES["N"].right() == pytest.approx(1000 * nitrogen * 0.005 * 44 / 28)


@pytest.mark.parametrize("year", [1990, 2022])
@pytest.mark.parametrize(("letter", "factor"), [("M", 0.25 / 0.6), ("N", 1000 / 365)])
def test_a_wrong_factor_scales_every_year(letter, factor, year):
    assert 1 + CASES[letter].error(year) == pytest.approx(factor)


def test_sludge_that_arrives_nowhere():
    def landfill(waste, doc, k):
        shares = sum(1.01**-age * (1 - exp(-k)) * exp(-k * (age - 1)) for age in range(1, 73))
        return waste * doc * 0.5 * 0.5 * 16 / 12 * shares

    plants = (5 * 60 * 0.365 * 1.25 - 90 * 0.8) * 0.6 * 0.3
    municipal = landfill(1500, 0.4 * 0.15 + 0.1 * 0.2 + 0.2 * 0.4, 0.09)
    sludge = landfill(90 * 0.75 / 0.1, 0.05, 0.185)
    assert CASES["O"].reported.emitted[2022] == pytest.approx(plants + municipal)
    assert CASES["O"].right() == pytest.approx(plants + municipal + sludge)


@pytest.mark.parametrize(
    ("letter", "words"),
    [("M", "the value for COD"), ("N", "grams per day"), ("O", "in any category")],
)
def test_the_only_warning_is_about_the_mistake(letter, words):
    case = CASES[letter]
    (finding,) = (found for check in run_checks(case.entered) for found in check.warnings)
    assert words in finding
    assert len(case.caught_by()) == 1 + (letter == "M")  # its Bo is also outside the range
    assert case.repeats()


def test_only_a_fresh_run_finds_a_wrong_formula():
    assert CASES["L"].caught_by() == []
    assert not CASES["L"].repeats()


@pytest.mark.parametrize("letter", CASES)
def test_there_is_no_second_mistake(letter):
    case = CASES[letter]
    assert clinic.questioned(case.correct) == []
    assert list(sum(case.bars.values())) == pytest.approx(list(case.reported[case.measure]))
    assert set(case.reported) <= set(clinic_sector.ROWS)
