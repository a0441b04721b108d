"""The calculator's GWP sets, classes of site, missing years and headline, against an inventory."""

import math
import random
import re

import numpy as np
import pytest

from tests.site.calculator_page import CLIMATE, PAGE, fill, results
from wasteguide import defaults
from wasteguide.errors import InputError
from wasteguide.inventory.categories.disposal.inputs import Recovery, Region, Site, Stream
from wasteguide.inventory.estimate import RESULTS
from wasteguide.inventory.national import Inventory
from wasteguide.inventory.series import GIVEN, Series

STEADY = "year,food,recovered\n" + "\n".join(
    f"{year},100,{2 if year > 2015 else 0}" for year in range(1970, 2021)
)
GAP = "year,food\n2000,100\n2004,140\n2005,160"
SEVERAL = {"site": "several"}


def as_table(columns, rng):
    """Columns of values by year as text. A missing value is written in any accepted way."""
    years = sorted({year for column in columns.values() for year in column})
    rng.shuffle(years)
    rows = [
        [year, *(column.get(year, rng.choice(["", "NE", ":"])) for column in columns.values())]
        for year in years
    ]
    return "\n".join("\t".join(map(str, row)) for row in [["year", *columns], *rows])


def random_sites(rng, edition):
    """The choices of several classes of site, and the same as the package's inputs."""
    names = rng.sample(defaults.sites(edition=edition), rng.randint(1, 5))
    changes = rng.random() < 0.5
    choices = SEVERAL | {"change": "linear" * changes, "earlierYear": 1985, "laterYear": 2012}
    shares = {name: {} for name in names}
    for key, year in [("share", 2012), ("earlier", 1985)][: 1 + changes]:
        cuts = [0, *sorted(rng.sample(range(1, 1000), len(names) - 1)), 1000]
        for name, tenths in zip(names, np.diff(cuts).tolist(), strict=True):
            choices[f"{key}.{name}"], shares[name][year] = tenths / 10, tenths / 1000
    ox = {name: rng.choice([0.05, 0.1, 0.3]) for name in names if rng.random() < 0.6}
    held = {"between": "linear", "before": "constant", "after": "constant"}
    sites = {name: Site(share=Series(shares[name], **held), ox=ox.get(name)) for name in names}
    return choices | {f"ox.{name}": value for name, value in ox.items()}, sites


def random_case(seed):
    """A table, the choices, and the arguments of the same inventory."""
    rng = random.Random(seed)
    rules = {
        "before": rng.choice(["constant", "trend", "driver", "zero"]),
        "between": rng.choice(["linear", "step", "driver"]),
        "after": rng.choice(["constant", "trend", "driver", "zero"]),
    }
    first, last = rng.randint(1960, 1990), rng.randint(2020, 2050)

    def some(low, high, count):
        years = sorted(rng.sample(range(1990, 2021), count))
        return {year: round(rng.uniform(low, high), 3) for year in years}

    waste = {
        name: {year: mass + year - 1900 for year, mass in some(0, 9, rng.randint(2, 9)).items()}
        for name in rng.sample(["food", "paper", "wood", "bulk", "sludge"], rng.randint(1, 3))
    }
    others = {
        "population": {year: rng.randint(900_000, 1_500_000) for year in (first, 2003, last)},
        "recovered": {first: 0, 2010: 0, 2015: rng.choice([0, 0.1, 0.6]), last: 0},
        "doc": some(0.1, 0.3, 3),
    }
    between = {"between": "step" if rules["between"] == "step" else "linear"}
    doc = Series(others["doc"], **between, before="constant", after="constant")
    shared = {"edition": rng.choice(defaults.EDITIONS), "gwp": rng.choice(defaults.GWP_SETS)}
    climate, delay = rng.choice(defaults.CLIMATES), rng.choice([0, 6, 9])
    classes, sites = random_sites(rng, shared["edition"])
    region = Region(
        climate=climate,
        streams={
            name: Stream(deposited=Series(known, **rules, driver="population"), doc=doc)
            for name, known in waste.items()
        },
        sites=sites,
        recovery={"gas": Recovery(amount=Series(others["recovered"], **between), use="flared")},
    )
    arguments = shared | {
        "first_year": first,
        "last_year": last,
        "regions": {"All": region},
        "drivers": {"population": Series(others["population"], **between)},
        "delay_months": delay,
    }
    choices = shared | rules | classes | {"climate": climate, "delay": delay}
    return as_table(waste | others, rng), choices, arguments


def assert_close(ours, theirs, case):
    # Where all the methane is recovered, the rest is zero but for rounding.
    np.testing.assert_allclose(ours, theirs, rtol=1e-9, atol=1e-13, err_msg=str(case))


@pytest.mark.slow
def test_seeded_combinations_equal_the_package(visit):
    page, compared, beyond_managed = visit(PAGE), 0, 0
    for seed in range(80):
        text, choices, arguments = random_case(seed)
        found = fill(page, text, choices)
        try:
            inventory = Inventory(name="Seeded", **arguments)
        except InputError:  # a trend below zero, or more recovery than generation
            assert re.search("below zero|is recovered in", found["problems"][0]), seed
            continue
        ours, theirs, region = results(found), inventory.results, inventory.regions["All"]
        assert list(ours.index) == list(theirs.years)
        for name in (*RESULTS, *(f"ch4_generated.{stream}" for stream in region.streams)):
            assert_close(ours[name], theirs.swds[name], (seed, name))
        totals = theirs.by_site.groupby("year").sum(numeric_only=True)
        assert_close(ours[f"co2e_{inventory.gwp}"], totals.co2e, seed)
        assert_close(ours.deposited, totals.deposited, seed)
        for site, rows in theirs.by_site.groupby("site"):
            assert_close(ours[f"ch4_emitted.{site}"], rows.ch4_emitted, (seed, site))
        for name, stream in region.streams.items():
            marks = [re.search(rf"\b{name}\b[^:]*: ([^;]*)", text) for text in ours.filled]
            how = stream.deposited.fill(theirs.years, inventory.drivers).how
            assert tuple(mark[1] if mark else GIVEN for mark in marks) == how, seed
        warned = [
            any("than managed sites" in text for text in texts)
            for texts in (found["warnings"], theirs.warnings)
        ]
        assert warned[0] == warned[1], seed
        compared, beyond_managed = compared + 1, beyond_managed + warned[0]
    assert compared >= 60 and 0 < beyond_managed < compared


def test_each_gwp_set_is_named_with_its_results(visit):
    page = visit(PAGE)
    assert page.get_by_label("GWP set").input_value() == "AR5"
    for name, gwp in {"SAR": 21, "AR4": 25, "AR5": 28, "AR6": 27}.items():
        found = fill(page, STEADY, {"gwp": name, "ox": "0.1"})
        ours = results(found)
        assert_close(ours[f"co2e_{name}"], gwp * ours.ch4_emitted, name)
        assert found["headline"][2].endswith(f"Gg CO₂e, {name}")
        assert f"Emitted (Gg CO₂e, {name})" in page.locator(".wg-yearly thead").inner_text()
        assert "filled" not in ours


@pytest.mark.parametrize(
    ("choices", "year"),
    [({}, 2000), ({"until": "2050"}, 2050), ({"until": "2050", "headline": "2030"}, 2030)],
)
def test_the_headline_is_for_the_chosen_year(visit, choices, year):
    # One deposit: 1,000,000 Gg × DOC 0.15 × DOCf 0.5 × MCF 0.6 × F 0.5 × 16/12 = 30,000 Gg CH4.
    # It decays from the next year, with k = 0.085 (Table 3.3).
    methane = 30_000 * math.exp(-0.085 * (year - 2001)) * (1 - math.exp(-0.085)) * (year > 2000)
    found = fill(visit(PAGE), "year,food\n2000,1000000", choices | {"ox": "0.1"})
    shown = [re.match(r"\w+ in (\d{4})\*?([\d,.]+)", text).groups() for text in found["headline"]]
    assert [int(when) for when, _ in shown] == [year] * 3
    values = [float(value.replace(",", "")) for _, value in shown]
    assert values == pytest.approx([methane, 0.9 * methane, 28 * 0.9 * methane], rel=5e-4)


def test_filled_years_have_their_values_and_their_marks(visit):
    page = visit(PAGE)
    choices = {"from": 1999, "before": "constant", "between": "linear", "after": "trend"}
    found = fill(page, GAP, choices | {"until": 2006})
    # Least squares about the mean year 2003: (−3 × 100 + 140 + 2 × 160) / 14 = 160/14 a year.
    assert_close(results(found).deposited, [100, 100, 110, 120, 130, 140, 160, 160 + 160 / 14], GAP)
    assert found["fillings"] == [
        "1999 (food: held constant)",
        "2001-2003 (food: interpolated)",
        "2006 (food: extrapolated)",
    ]
    years = page.locator(".wg-yearly td:first-child").all_inner_texts()
    assert years == ["1999*", "2000", "2001*", "2002*", "2003*", "2004", "2005", "2006*"]

    shares = "year,total,food (%),paper (%)\n2000,100,50,10\n2001,,,\n2002,200,40,10"
    assert_close(results(fill(page, shares, choices)).deposited, [100, 100, 150, 200], shares)


def test_a_rule_that_fills_nothing_gets_a_warning(visit):
    page = visit(PAGE)
    for when, years in {"before": {"from": 1960}, "after": {"until": 2030}}.items():
        (warning,) = fill(page, STEADY, {when: "constant"})["warnings"]
        assert f"rule {when} the data has no effect" in warning
        assert warning not in fill(page, STEADY, {when: "constant"} | years)["warnings"]


def test_recovery_is_never_extended(visit):
    choices = {"from": 1960, "before": "constant", "until": 2022, "after": "constant"}
    found = fill(visit(PAGE), STEADY, choices)
    assert list(results(found).ch4_recovered.loc[2020:]) == [2, 0, 0]
    assert found["fillings"] == [
        "1960-1969, 2021-2022 (food: held constant; recovered: taken as zero)"
    ]
    assert any("After 2020, no methane is recovered" in text for text in found["warnings"])


def test_columns_of_parameters_with_several_classes(visit):
    page = visit(PAGE)
    text = "year,food,paper,mcf,mcf.paper,ox\n2000,90,20,0.1,0.9,0.05\n2001,95,25,0.1,0.9,0.05"
    shares = {"share.managed_anaerobic": "60%", "share.unmanaged_shallow": "40,0"}
    found = fill(page, text, SEVERAL | shares | {"ox.managed_anaerobic": "0.1"})
    streams = {
        "food": Stream(deposited={2000: 90, 2001: 95}),
        "paper": Stream(deposited={2000: 20, 2001: 25}, mcf=0.9),
    }
    sites = {
        "managed_anaerobic": Site(share=0.6, covered=True),
        "unmanaged_shallow": Site(share=0.4, ox=0.05),
    }
    regions = {"All": Region(climate=CLIMATE, streams=streams, sites=sites)}
    theirs = Inventory(name="Two", first_year=2000, last_year=2001, regions=regions).results
    assert_close(results(found).ch4_emitted, theirs.swds.ch4_emitted, text)
    warnings = " ".join(found["warnings"])
    assert "replaces the column 'mcf'" in warnings
    assert "OX is above 0 at unmanaged shallow sites" in warnings


def classes(deep, shallow, **more):
    return SEVERAL | {"share.unmanaged_deep": deep, "share.unmanaged_shallow": shallow} | more


LINE, SHARES = {"between": "linear"}, {"earlier.unmanaged_deep": 100, "change": "linear"}
REFUSED = [
    (GAP, {}, "Or choose a rule under 'Missing years'"),
    ("year,food\n2000,1\n2001,NE\n2002,1", {}, "Or choose a rule under 'Missing years'"),
    (GAP, {"after": "constant"}, "2001-2003, and no rule to fill it"),
    (GAP, LINE | {"from": 1990}, "no data for 1990-1999. Choose a rule"),
    (GAP, LINE | {"from": 2001}, "2001 is after the table starts"),
    (GAP, LINE | {"from": 195, "before": "zero"}, "195 is too early"),
    (GAP, LINE | {"from": 1980, "before": "trend"}, "below zero in 1980-1991"),
    (GAP, LINE | {"headline": 2050}, "outside the results, which extend from 2000 to 2005"),
    (GAP, {"between": "driver"}, "population above 0 in 2000-2004"),
    ("year,food,population\n2000,1,9", {"until": 2002, "after": "driver"}, "0 in 2001-2002"),
    ("year,food\n2000,1", {"until": 2002, "after": "trend"}, "requires two years"),
    ("year,food,wood\n2000,1,1\n2001,1,", LINE, "rule for the years after the data"),
    ("year,food,wood\n2000,1,NE", LINE, "no year has a value"),
    ("year,food\n2000,1\n2001,IE\n2002,1", LINE, "does not mean zero"),
    ("year,food,recovered\n2000,9,\n2001,9,0", {"before": "zero"}, "write NO"),
    ("year,total,food (%)\n2000,9,50\n2001,9,\n2002,9,50", LINE, "Row 3: the total or a share"),
    (STEADY, SEVERAL, "sum to 0%"),
    (STEADY, classes(60, 39.9), "sum to 99.9%. Make them sum to 100%"),
    (STEADY, classes(60, 41), "sum to 101%"),
    (STEADY, classes(0.6, 0.4), "write 60, not 0.6"),
    (STEADY, classes(100, "-1"), "unmanaged shallow sites: '-1' cannot be used"),
    (STEADY, classes(100, "<b>x</b>"), "'<b>x</b>' cannot be used"),
    (STEADY, classes(60, 40, **{"ox.unmanaged_deep": 10}), "OX of unmanaged deep sites: '10'"),
    (STEADY, classes(60, 40, **{"share.managed_active_aeration": 5}), "IPCC 2006 has no class"),
    (STEADY, classes(60, 40, **SHARES, laterYear=2000), "Earlier year of the shares: no year"),
    (STEADY, classes(60, 40, **SHARES, earlierYear=2000, laterYear=2000), "is not after 2000"),
    (STEADY.replace("100,2", "100,20"), classes(60, 40), "20 Gg of CH₄ is recovered in 2016"),
]


def test_a_gap_or_a_wrong_share_is_refused_with_its_fix(visit):
    page = visit(PAGE)
    for text, choices, words in REFUSED:
        found = fill(page, text, choices)
        assert [words in problem for problem in found["problems"]] == [True], (words, found)
        assert (found["csv"], found["shown"]) == (None, 0)
