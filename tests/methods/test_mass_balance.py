import numpy as np
import pytest
from pytest import approx

from wasteguide import InputError, decay, mass_balance
from wasteguide.equations import equation


def test_the_defaults_are_those_of_1996():
    # 1000 x 0.6 x 0.15 x 0.77 x 0.5 x 16/12
    assert mass_balance.emissions(1000, 0.15) == approx(46.2)
    assert mass_balance.emissions([1000, 0], 0.15) == approx([46.2, 0])


@pytest.mark.parametrize("seed", range(3))
def test_each_function_follows_its_statement(seed):
    rng = np.random.default_rng(seed)
    names = ("doc", "mcf", "docf", "f", "ox", "recovered")
    given = dict(zip(names, rng.uniform(0.2, 0.9, 6), strict=True))
    stated = equation("1996-1").value(msw_t=5000, msw_f=0.7, **given)
    assert mass_balance.emissions(3500, **given) == approx(stated)
    shares = dict(zip(("paper", "garden", "food", "wood"), rng.uniform(0, 0.25, 4), strict=True))
    stated = equation("1996-2").value(**{f"share_{n}": v for n, v in shares.items()})
    assert mass_balance.bulk_doc(**shares) == approx(stated)
    growth, k = rng.uniform(-0.02, 0.08), rng.uniform(0.05, 0.4)
    assert mass_balance.bias(growth, k) == approx(equation("MB1").value(yearly_growth=growth, k=k))


@pytest.mark.parametrize("growth", [0.04, 0, -0.03, -0.2])
def test_the_bias_is_that_of_a_long_history(growth):
    deposits = (1 + growth) ** np.arange(500)
    found = deposits[-1] / decay.decomposed(deposits, 0.1)[-1] - 1
    assert mass_balance.bias(growth, 0.1) == approx(found, abs=1e-9)


def test_the_supplementary_worksheets():
    a = mass_balance.worksheet_6_1a(2e6, 1.5, 0.8)
    assert [a[letter] for letter in "ABCDE"] == approx([2e6, 1.5, 1095, 0.8, 876])
    assert a.result == approx(876)
    assert mass_balance.worksheet_6_1b(2e6, 1.2).result == approx(876)
    shares = {"managed": 0.2, "unmanaged_deep": 0.3, "unmanaged_shallow": 0.5}
    c = mass_balance.worksheet_6_1c(shares)
    assert c["Y"] == approx([0.2, 0.24, 0.2])
    assert c.result == approx(0.64)
    assert mass_balance.worksheet_6_1c(shares, {"managed": 0.9}).result == approx(0.62)
    assert mass_balance.worksheet_6_1c().result == 0.6


def test_the_main_worksheet():
    sheet = mass_balance.worksheet_6_1(1000, 0.15, mcf=0.8, recovered=11.6, ox=0.1)
    assert "".join(sheet.columns) == "ABCDEFGHJKLMN"
    assert [sheet[letter] for letter in sheet.columns] == approx(
        [1000, 0.8, 0.15, 0.77, 0.5, 16 / 12, 0.077, 0.0616, 61.6, 11.6, 50, 0.9, 45]
    )


def inputs(**changes):
    given = {"waste": [1000, 1000], "doc": 0.15, "docf": 0.77, "mcf": 0.6}
    return mass_balance.Inputs(**given | changes)


@pytest.mark.parametrize(
    ("method_first", "method", "changed"),
    [(False, [-30, -15], [-16.2, -16.2]), (True, [-46.2, -23.1], [0, -8.1])],
)
def test_a_recalculation_with_a_half_life_of_one_year(method_first, method, changed):
    split = mass_balance.recalculate(
        inputs(), inputs(docf=0.5), np.log(2), method_first=method_first
    )
    assert split.previous == approx([46.2, 46.2])
    assert split.latest == approx([0, 15])
    assert split.method == approx(method)
    assert split.defaults == approx(changed)
    assert split.effects["docf"] == approx(changed)


@pytest.mark.parametrize("method_first", [False, True])
def test_the_effects_add_up_when_everything_changes(method_first):
    old = inputs(waste=[[900, 800, 700], [0, 0, 0]], recovered=[0, 0, 30])
    new = inputs(
        waste=[[950, 900, 800], [50, 60, 70]],
        doc=[[0.15], [0.4]],
        docf=0.5,
        mcf=[0.6, 0.7, 0.8],
        f=0.55,
        recovered=[0, 1, 2],
        ox=0.1,
    )
    split = mass_balance.recalculate(old, new, [0.2, 0.05], method_first=method_first)
    assert split.previous + split.method + split.defaults == approx(split.latest)
    assert all(effect.any() for effect in split.effects.values())


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: mass_balance.emissions(-1, 0.15), "deposited is -1"),
        (lambda: mass_balance.emissions(100, 15), "doc is 15"),
        (lambda: mass_balance.emissions(100, 0.15, recovered=5), "only 4.62 Gg"),
        (lambda: mass_balance.bulk_doc(food=40), "food is 40"),
        (lambda: mass_balance.bulk_doc(food=0.7, paper=0.4), "sum to 1.1"),
        (lambda: mass_balance.bias(3, 0.1), "0.03"),
        (lambda: mass_balance.worksheet_6_1b(1e6, 290), "divide an annual rate"),
        (lambda: mass_balance.worksheet_6_1c({"managed": 0.9}), "sum to 0.9"),
        (lambda: mass_balance.worksheet_6_1c({"manged": 1}), "Did you mean 'managed'"),
        (lambda: mass_balance.worksheet_6_1c({"managed": 1}, {"deep": 0.7}), "no share"),
        (lambda: mass_balance.worksheet_6_1(1, 0.1)["I"], "no column I"),
        (lambda: mass_balance.recalculate(inputs(), inputs(waste=[1]), 0.1), "same streams"),
    ],
)
def test_bad_input_is_refused(call, message):
    with pytest.raises(InputError, match=message):
        call()
