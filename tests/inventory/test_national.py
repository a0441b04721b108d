from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from wasteguide import InputError
from wasteguide.inventory import (
    Industrial,
    Inventory,
    Municipal,
    Recovery,
    Region,
    Series,
    Site,
    Stream,
    examples,
)

HALVING = np.log(2)
ONCE = Series({2000: 600}, after="zero")


def country(settings=None, **changes):
    """600 Gg of paper in 2000, of which half decays a year: 40 Gg of CH4 in 2001 at MCF 1."""
    parts = {"climate": "temperate-wet", "streams": {"paper": Stream(deposited=ONCE, k=HALVING)}}
    regions = {"North": Region(**parts | changes)}
    years = {"first_year": 2000, "last_year": 2002}
    return Inventory(**{"name": "Test", "regions": regions} | years | (settings or {}))


def test_the_waste_model_from_population():
    emitted = examples.waste_model().results.swds["ch4_emitted"]
    assert_allclose(emitted[[1951, 2000, 2030]], [10.157397, 117.504473, 124.393145], atol=5e-7)


def test_every_year_of_the_waste_model(cases):
    expected = pd.read_csv(cases / "waste-model.expected.csv", index_col="year")
    found = examples.waste_model().results.swds[expected.columns]
    assert_allclose(found, expected, rtol=0, atol=1e-9)


def test_each_class_of_site_has_its_own_mcf_ox_and_recovery():
    results = country(
        {"gwp": "AR4"},
        sites={
            "managed_anaerobic": Site(share=0.5, covered=True),
            "unmanaged_shallow": Site(share=0.5),
        },
        recovery={
            "Flare": Recovery(
                amount=Series({2001: 5}, before="zero", after="zero"),
                use="flared",
                site="managed_anaerobic",
            )
        },
    ).results
    table = results.categories(2001)
    assert_allclose(table["ch4_emitted"][:2], [(20 - 5) * 0.9, 20 * 0.4])
    assert_allclose(table["co2e"][:2], [13.5 * 25, 8 * 25])
    assert table.loc["5.A.3"].isna().all() and table.attrs["gwp"] == "AR4"
    assert results.swds.loc[2001, "ch4_flared"] == pytest.approx(5)


def test_regions_keep_their_climates_and_add_up():
    food = {"food": Stream(deposited=ONCE)}
    regions = {c: Region(climate=c, streams=food) for c in ("temperate-dry", "tropical-wet")}
    results = country({"regions": regions}).results
    potential = 600 * 0.15 * 0.5 * 0.6 * 0.5 * 16 / 12
    expected = potential * (1 - np.exp([-0.06, -0.4]))
    assert_allclose(results.by("region").loc[2001], expected)
    assert results.by("stream", "ch4_generated").loc[2001, "food"] == pytest.approx(sum(expected))


def test_the_bulk_option_mixes_doc_and_has_one_k():
    streams = {name: Stream(deposited=ONCE) for name in ("food", "paper", "inert")}
    results = country({"option": "bulk"}, streams=streams).results
    expected = 600 * (0.15 + 0.4) * 0.5 * 0.6 * (1 - np.exp(-0.09)) * 0.5 * 16 / 12
    assert results.swds.loc[2001, "ch4_generated.bulk"] == pytest.approx(expected)
    assert results.swds.loc[2000, "deposited"] == pytest.approx(1800)


def test_the_2019_edition_changes_docf_by_stream():
    streams = {name: Stream(deposited=ONCE) for name in ("food", "paper", "wood")}
    old = country(streams=streams)
    new = replace(old, edition="2019")
    ratio = new.results.by("stream", "ch4_generated") / old.results.by("stream", "ch4_generated")
    assert_allclose(ratio.loc[2001], [0.7 / 0.5, 1, 0.1 / 0.5])


def test_results_say_where_each_value_came_from():
    results = examples.senegal().results
    people, rate = (
        results.origins.loc[f"Senegal › municipal › {n}"] for n in ("population", "per_person")
    )
    assert people["origin"] == "yours" and people["filled"].startswith("interpolated: 1951-1959")
    assert (rate["origin"], rate["source"], rate["value"]) == (
        "default",
        "IPCC 2006, Table 2.1",
        0.29,
    )
    assert "has no column for: garden, nappies" in results.notes[0]


def municipal(**changes):
    return {
        "municipal": Municipal(**{"defaults_from": "Western Africa", "population": 1e6} | changes)
    }


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (municipal(to_swds=80), "North › municipal › to_swds: the value is 80. .* 80% as 0.8"),
        (municipal(per_person=560), "write 560 kg as 0.56"),
        (municipal(composition={"food": 0.7, "paper": 0.4}), "the shares sum to 1.1"),
        (municipal(population={2000: 1e6}), "no value for 2001-2002, and no rule"),
        (municipal(defaults_from="West Africa"), "Did you mean 'Western Africa'"),
        ({"sites": {"unmanaged_deep": Site(share=0.9)}}, "the shares sum to 0.9"),
        ({"sites": {"unmanaged_dep": Site()}}, "Did you mean 'unmanaged_deep'"),
        ({"sites": {"unmanaged_deep": Site(covered=True)}}, "managed sites only"),
        ({"streams": {"fod": Stream(deposited=1)}}, "requires its doc.*Did you mean 'food'"),
        (
            {
                "streams": {
                    "food": Stream(deposited=1, k=Series({2000: 1, 2002: 2}, between="step"))
                }
            },
            "same for all years",
        ),
        ({"recovery": {"Flare": Recovery(amount=30, use="flared")}}, "only 0 Gg is generated"),
        ({"climate": "wet"}, "North › climate"),
    ],
)
def test_bad_input_is_refused_by_name(changes, message):
    with pytest.raises(InputError, match=message):
        country(**changes)


def test_all_problems_come_at_once():
    with pytest.raises(InputError) as caught:
        country(f=50, sites={"uncategorised": Site(mcf=60)}, **municipal(to_swds=-1))
    assert len(caught.value.problems) == 3


def test_the_flow_and_the_origins_are_those_of_their_year():
    generated = {2000: 100, 2001: 200, 2002: 400}
    waste = municipal(generated=generated, to_swds=1, diverted={"recycled": {"food": 0.5}})
    results = country(**waste).results
    flow = results.flow("North", 2001).sum()
    assert [flow.generated, flow.recycled] == pytest.approx([200, 200 * 0.404 * 0.5])
    assert results.origins.value["North › municipal › generated"] == 400
    with pytest.raises(InputError, match="no flow of municipal waste for 'North' in 1999"):
        results.flow("North", 1999)


def test_a_regions_own_population_and_activity_are_drivers():
    def following(driver):
        return Series({2000: 10}, after="driver", driver=driver)

    results = country(
        streams={"sludge": Stream(deposited=following("population"))},
        industrial=Industrial(
            activity={2000: 1, 2001: 2, 2002: 5}, generated=following("activity"), to_swds=1
        ),
        **municipal(population={2000: 1e6, 2001: 2e6, 2002: 3e6}),
    ).results
    assert_allclose(results.by("stream", "deposited").loc[2002, ["sludge", "industrial"]], [30, 50])


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"first_year": 95}, "first_year: 95 is not a year"),
        ({"first_year": 2003}, "before the first year"),
        ({"reporting_year": 2003}, "covers 2000-2002, and not 2003"),
        ({"method": "1996", "delay_months": 3}, "delay_months: Method '1996' has a fixed start"),
        ({"method": "2007"}, "^method: "),
    ],
)
def test_bad_settings_are_refused(settings, message):
    with pytest.raises(InputError, match=message):
        country(settings)


def test_the_examples_convert_their_published_amounts():
    """The EPA counts 146,120 thousand short tons for 2018, and a short ton is 907.18474 kg."""
    found = examples.united_states().results.swds.loc[2018]
    assert found.deposited == pytest.approx(146_120 * 0.90718474)
    assert found.ch4_oxidised == pytest.approx(0.1 * found.ch4_generated)
    people = 1000 * examples.SENEGAL_URBAN[2020]
    assert examples.senegal().results.swds.deposited[2020] == pytest.approx(people * 0.29 * 0.69e-3)
