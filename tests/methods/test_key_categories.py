import numpy as np
import pytest

from wasteguide import InputError
from wasteguide.equations import equation
from wasteguide.methods.key_categories import is_key, level, trend

# Finland, in Volume 1, Tables 4.5 and 4.6: forest, solid fuels, grassland and waste disposal.
# The last entry is the rest of the printed total.
BASE = [-23798, 9279, -1071, 3678]
BASE += [47604 - sum(BASE)]
LATEST = [-21354, 17311, 2974, 2497]
LATEST += [67729 - sum(LATEST)]


def test_finland_as_published():
    assert level(LATEST)[:4] == pytest.approx([0.193, 0.157, 0.027, 0.023], abs=5e-4)
    assert trend(BASE, LATEST)[:4] == pytest.approx([0.078, 0.042, 0.037, 0.028], abs=5e-4)


@pytest.mark.parametrize("base", [[5, -2, 0, 9], [5, -30, 0, 9]])
def test_the_functions_equal_their_statements(base):
    latest = [7, -1, 3, -4]
    gross = {"gross_base": np.abs(base).sum().item()}
    totals = gross | {"net_base": sum(base), "net_latest": sum(latest)}
    for i, (then, now) in enumerate(zip(base, latest, strict=True)):
        stated = equation("V1-4.1").value(category_latest=now, gross_latest=15)
        assert level(latest)[i] == pytest.approx(stated)
        if then:
            stated = equation("V1-4.2").value(category_base=then, category_latest=now, **totals)
        else:
            stated = equation("V1-4.3").value(category_latest=now, **gross)
        assert trend(base, latest)[i] == pytest.approx(stated)


def test_the_category_that_crosses_the_threshold_is_key():
    assert is_key([2, 60, 4, 34]).tolist() == [False, True, True, True]
    assert is_key(level([60, 35, 5])).tolist() == [True, True, False]
    assert not is_key([0, 0]).any()


@pytest.mark.parametrize(
    ("base", "message"),
    [([1, -1], "sums to zero"), ([1], "same categories"), ([1, np.nan], "missing"),
     ([0, 0], "not all zero")],
)  # fmt: skip
def test_bad_estimates_are_refused(base, message):
    with pytest.raises(InputError, match=message):
        trend(base, [1, 2])


# Finland, in the 2019 Refinement, Volume 1, Table 4.6: 1990, 2016 and the printed assessment.
FINLAND_2019 = {
    "forest": (-22636.0, -35773.5, 0.516),
    "other sectors, liquid fuels": (6987.6, 3293.5, 0.145),
    "road transport, diesel": (4923.5, 7796.6, 0.113),
    "waste disposal": (4327.7, 1639.6, 0.106),
    "refrigeration": (0.0, 1340.1, 0.053),
    "land converted to forest": (-1.3, -332.3, 0.013),
}


def test_finland_as_published_in_2019():
    base, latest, printed = zip(*FINLAND_2019.values(), strict=True)
    base, latest = [*base, 57289.9 - sum(base)], [*latest, 31733.1 - sum(latest)]
    found = trend(base, latest, edition="2019")[:-1]
    assert found == pytest.approx(printed, abs=0.002)
    # The printed totals fall by 25,556.8 Gg, but the printed assessments imply about 25,450.
    # One factor, which changes no rank, gives every row to its three decimals.
    assert found * printed[0] / found[0] == pytest.approx(printed, abs=5e-4)


@pytest.mark.parametrize("base", [[5, -2, 0, 9], [5, -30, 0, 9], [5, -14, 0, 9]])
def test_the_2019_trend_equals_its_statement(base):
    latest = [7, -1, 3, -4]
    totals = {"net_base": sum(base), "net_latest": sum(latest)}
    stated = [
        equation("V1-4.2-2019").value(category_base=then, category_latest=now, **totals)
        for then, now in zip(base, latest, strict=True)
    ]
    assert trend(base, latest, edition="2019") == pytest.approx(stated)


def test_the_editions_choose_different_categories():
    # The total doubles. The first category doubles too, and the second does not change.
    base, latest = [60, 30, 10], [120, 30, 50]
    assert trend(base, latest) == pytest.approx([0, 0.3, 0.3])
    assert trend(base, latest, edition="2006") == pytest.approx([0, 0.3, 0.3])
    assert trend(base, latest, edition=2019) == pytest.approx([0.6, 0, 0.4])
    assert is_key(trend(base, latest, edition="2019")).tolist() == [True, False, True]


def test_the_2019_trend_needs_a_total_that_changes():
    with pytest.raises(InputError, match=r"does not change.*abs\(latest - base\)"):
        trend([0.1, 0.2], [0.3, 0], edition="2019")


@pytest.mark.parametrize("edition", ["1996", 2018, None])
def test_an_unknown_edition_is_refused(edition):
    with pytest.raises(InputError, match=f"edition is '{edition}'"):
        trend([1, 2], [3, 4], edition=edition)


def test_a_net_change_that_is_only_rounding_is_no_change():
    with pytest.raises(InputError, match="does not change"):
        trend([1e6 + 0.1, 0.2], [1e6, 0.3 + 1e-9], edition="2019")
