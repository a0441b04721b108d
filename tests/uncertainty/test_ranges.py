"""Which range each input gets. The expected ranges are those of Table 3.5 and Section 4.1."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx

from wasteguide.inventory import (
    Inventory,
    Recovery,
    Region,
    Series,
    Site,
    Stream,
    Treatment,
    Uncertainty,
)
from wasteguide.uncertainty import propagate, simulate

YEARS = range(2000, 2021)
WASTE = dict.fromkeys(YEARS, 100)


def country(edition="2006", measured=None, streams=None, **region):
    streams = streams or {"food": {}}
    streams = {name: Stream(deposited=WASTE, **given) for name, given in streams.items()}
    return Inventory(
        name="Test",
        first_year=2000,
        last_year=2020,
        edition=edition,
        regions={"A": Region(climate="temperate-wet", streams=streams, **region)},
        uncertainty=Uncertainty(measured=measured or {}),
    )


def ends(inventory, name, **options):
    ranges = simulate(inventory, 100, **options).ranges.loc[[name], ["low", "high"]]
    (pair,) = ranges.drop_duplicates().to_numpy().tolist()
    return pair


def with_only(inventory, kind, draws=20_000, **ranges):
    names = [n for n in simulate(inventory, 100).ranges.index if not n.startswith(kind)]
    return simulate(inventory, draws, ranges=dict.fromkeys(names, (1, 1)) | ranges, correlation=1)


@pytest.mark.parametrize(("edition", "docf"), [("2006", 0.5), ("2019", 0.7)])
def test_typing_the_defaults_changes_no_draw(edition, docf):
    typed = country(
        edition,
        streams={"food": {"doc": 0.15, "docf": docf, "k": 0.185}},
        sites={"uncategorised": Site(mcf=0.6)},
    )
    assert np.array_equal(simulate(typed, 100).swds, simulate(country(edition), 100).swds)


def test_only_the_users_word_makes_a_value_measured():
    own = {"food": {"doc": 0.12, "docf": 0.6}, "paper": {"doc": 0.3}}
    assert ends(country(streams=own), "doc.food") == approx([0.08 / 0.15, 0.2 / 0.15])
    assert ends(country(streams=own), "docf") == approx([0.8, 1.2])
    said = country(streams=own, measured={"doc": True, "doc.paper": False, "docf": True})
    assert ends(said, "doc.food") == ends(said, "docf.food") == approx([0.9, 1.1])
    assert ends(said, "doc.paper") == approx([0.36 / 0.4, 0.45 / 0.4])
    assert ends(said, "docf") == approx([0.8, 1.2])  # paper's is still the default
    assert ends(country(streams=own), "doc.food", measured=["doc.food"]) == approx([0.9, 1.1])


def test_the_bulk_options_doc_is_measured_if_that_of_every_material_is():
    def bulk(**marks):
        own = {"food": {"doc": 0.12}, "paper": {"doc": 0.3}}
        return ends(replace(country(streams=own, measured=marks), option="bulk"), "doc.bulk")

    assert (bulk(doc=True), bulk(**{"doc.food": True})) == ([0.9, 1.1], [0.8, 1.2])


def test_own_values_of_docf_with_ranges_of_their_own_are_independent():
    inventory = country(streams={"food": {"docf": 0.6}, "paper": {"docf": 0.4}})
    ranges = {"docf.food": (0.7, 1.3), "docf.paper": (0.6, 1.4)}
    assert set(propagate(inventory, ranges=ranges).filter(like="docf").index) == set(ranges)


def test_a_default_cannot_be_measured():
    run = simulate(country(measured={"docf": True}), 100)
    assert list(run.ranges.loc["docf"][:2]) == [0.8, 1.2]
    assert "docf is marked as measured, but only defaults" in run.notes[0]


def test_the_updated_table_3_5_has_a_range_for_each_docf():
    inventory = country("2019", streams={"wood": {}, "paper": {}, "food": {}})
    found = [ends(inventory, f"docf.{n}_decomposable") for n in ("less", "moderately", "highly")]
    assert_allclose(found, [[0.1, 1.9], [0.3, 1.7], [0.7, 1.3]])


def test_the_doc_of_industrial_waste_has_the_wide_range_of_the_waste_model():
    assert ends(country(streams={"industrial": {}}), "doc.industrial") == approx([0, 0.54 / 0.15])
    assert ends(country(streams={"industrial_wood": {}}), "doc.industrial_wood") == [0.8, 1.2]


@pytest.mark.parametrize(
    ("edition", "site", "mcf", "expected"),
    [
        ("2006", "managed_anaerobic", 0.6, [0.5, 1.6]),
        ("2006", "managed_anaerobic", 0.95, [0.8, 1 / 0.95]),
        ("2006", "uncategorised", 1, [0.9, 1]),
        ("2006", "unmanaged_deep", 0.35, [0.7, 1.3]),
        ("2019", "unmanaged_deep", 0.4, [0.7, 1.3]),
        ("2019", "managed_active_aeration", 0.35, [0.4, 1.6]),
        ("2019", "managed_anaerobic", 0.72, [0.7, 1.3]),
    ],
)
def test_a_users_mcf_has_the_range_of_the_nearest_value(edition, site, mcf, expected):
    assert ends(country(edition, sites={site: Site(mcf=mcf)}), f"mcf.{site}") == approx(expected)


def test_an_mcf_that_changes_has_each_years_own_range():
    mcf = Series({2000: 0.4, 2020: 1}, between="step")
    run = simulate(country(sites={"uncategorised": Site(mcf=mcf)}), 20_000)
    (error,) = (error for error in run.used if error.name.startswith("mcf"))
    found = np.percentile(run.multiples(error)[[0, -1]], [2.5, 97.5], axis=1).T
    assert_allclose(found, [[0.7, 1.3], [0.9, 1]], rtol=0.02)


def halves(*names, **records):
    shares = dict.fromkeys(YEARS, 1 / len(names))
    return country(sites={name: Site(share=shares) for name in names}, recovery=records)


def test_the_shares_of_the_sites_are_uncertain():
    inventory = halves("managed_anaerobic", "unmanaged_shallow")
    # The mean MCF is (m + 0.4 s) / (m + s), which moves by ±0.15 / 0.7 of each share's 30%.
    terms = propagate(inventory).filter(like="sites.")
    assert sorted(terms) == approx([-0.3 * 0.15 / 0.7, 0.3 * 0.15 / 0.7], rel=1e-4)
    run, central = with_only(inventory, "sites"), inventory.results.swds.ch4_emitted[2020]
    m, s = (run.multiples(e)[..., -3] for e in run.used if e.name.startswith("sites"))
    assert run.samples()[-3] == approx(central / 0.7 * (m + 0.4 * s) / (m + s))


def test_the_shares_of_the_sites_keep_their_sum():
    sites = {"managed_anaerobic": Site(share=0.3, mcf=0.8), "unmanaged_deep": Site(share=0.7)}
    same_mcf = country(sites=sites)
    central = same_mcf.results.swds.ch4_emitted[2020]
    assert_allclose(with_only(same_mcf, ("sites", "filled.sites"), 500).samples(), central)
    assert not simulate(country(), 100).ranges.index.str.startswith("sites").any()


def test_each_draw_takes_recovery_from_managed_sites_first():
    amount = Series({2020: 1.2}, before="zero")
    inventory = country(
        sites={"managed_anaerobic": Site(share=0.3, ox=0.5), "unmanaged_deep": Site(share=0.7)},
        recovery={"Gas": Recovery(amount=amount, use="flared")},
    )
    managed, dumps = inventory.results.by_site.query("year == 2020").ch4_generated
    run = with_only(inventory, "recovery", 2000, recovery=(0.5, 2))
    (taken,) = (1.2 * run.multiples(e) for e in run.used if e.name == "recovery.Gas")
    expected = 0.5 * np.maximum(managed - taken, 0) + dumps - np.clip(taken - managed, 0, dumps)
    assert taken.min() < managed < taken.max()
    assert_allclose(run.samples(), expected, atol=1e-12)


@pytest.mark.parametrize("kind", ["burned", "leached"])
def test_a_loss_is_fixed_until_it_has_a_range(kind):
    inventory = country(sites={"uncategorised": Site(**{kind: 0.2})})
    assert f"The share {kind} is treated as exact" in simulate(inventory, 100).notes[0]
    found = with_only(inventory, kind, **{kind: (0.5, 2)}).level().loc[2020]
    central = inventory.results.swds.ch4_emitted[2020]
    assert_allclose(found / central, [0.6 / 0.8, 1, 0.9 / 0.8], rtol=0.01)


def digester(ranges=None, **given):
    plant = Treatment(kind="digestion", treated=100, **given)
    inventory = Inventory(name="Test", first_year=2020, last_year=2020, treatments={"D": plant})
    return simulate(inventory, 50_000, ranges=ranges).level("biological_ch4").loc[2020]


@pytest.mark.parametrize(
    ("given", "median", "high"),
    [
        ({"ch4_factor": 100, "energy": 9.9}, 0.1, 1),
        ({"generated": 10, "flared": 10}, 0, 1),
        ({"leakage": 0.05, "energy": 9.5}, 0.5, 1),
    ],
)
def test_a_digester_can_leak_up_to_a_tenth_of_its_methane(given, median, high):
    assert list(digester(**given)) == approx([0, median, high], rel=0.04, abs=0.01)


def test_a_digester_that_emits_half_of_its_methane_cannot_emit_none():
    found = digester({"recovery": (1, 1)}, generated=10, energy=5)
    assert list(found) == approx([4, 5, 6], rel=0.02)


def test_a_net_factor_keeps_the_range_of_table_4_1():
    fixed = {"treated": (1, 1)}
    assert digester(fixed).high == approx(0.8, rel=0.05)
    assert digester(fixed, ch4_factor=2).high == approx(0.8, rel=0.05)
    assert digester(fixed, ch4_factor=7).high == approx(1.4, rel=0.05)


def test_a_users_range_for_the_gross_factor_is_used_as_it_stands():
    ranges = {"ch4_factor.digestion": (0.9, 1.1), "treated": (1, 1), "recovery": (1, 1)}
    assert list(digester(ranges, ch4_factor=100, energy=8)) == approx([1, 2, 3], rel=0.02)


def test_a_low_factor_of_the_users_has_the_range_of_the_default():
    found = digester({"treated": (1, 1)}, ch4_factor=0.1)  # Table 4.1: 0.8, from 0 to 8
    assert list(found) == approx([0, 0.01, 0.1], rel=0.05, abs=1e-3)


@pytest.mark.parametrize(
    ("stream", "expected"), [("food", [0.1 / 0.185, 0.2 / 0.185]), ("leather", [8 / 9, 10 / 9])]
)
def test_a_users_k_has_the_range_of_its_row_of_table_3_3_or_else_of_bulk_waste(stream, expected):
    inventory = country(streams={stream: {"doc": 0.3, "k": 0.12}})
    assert ends(inventory, f"k.{stream}") == approx(expected)
    run = simulate(inventory, 100, measured=f"k.{stream}")
    assert run.ranges.origin[f"k.{stream}"] == "as for the default in IPCC 2006, Table 3.3"
    assert not any("only defaults" in note for note in run.notes)


@pytest.mark.parametrize(
    ("paper", "names"), [(0.6, ["docf"]), (0.4, ["docf.food", "docf.paper"])], ids=["same", "not"]
)
def test_streams_with_the_same_measured_docf_share_its_error(paper, names):
    streams = {"food": {"docf": 0.6}, "paper": {"docf": paper}}
    found = simulate(country(streams=streams, measured={"docf": True}), 100).ranges
    assert list(found.filter(like="docf", axis=0).index) == names


def test_each_stream_that_is_not_municipal_has_an_error_of_its_own():
    inventory = country(streams={"food": {}, "sludge": {}, "industrial": {}})
    assert set(simulate(inventory, 100).ranges.filter(like="waste", axis=0).index) == {
        "waste",
        "waste.sludge",
        "waste.industrial",
    }


def test_one_quality_may_stand_for_all_activity_data():
    inventory = halves("managed_anaerobic", "unmanaged_deep")
    for name in ("waste", "composition.food", "sites.unmanaged_deep"):
        assert ends(inventory, name, quality="good") == [0.9, 1.1]


def test_a_range_that_passes_the_whole_is_cut_and_gets_a_note():
    inventory = country(sites={"uncategorised": Site(mcf=0.8)})
    for high, is_cut in ((1.25, False), (1.3, True)):
        run = simulate(inventory, 100, ranges={"mcf": (0.9, high), "f": (0.9, 3 if is_cut else 2)})
        assert list(run.ranges.high[["mcf.uncategorised", "f"]]) == [1.25, 2]
        assert (
            sum("is limited so that the fraction does not exceed 1" in note for note in run.notes)
            == 2 * is_cut
        )


def test_what_has_no_published_range_is_held_fixed_and_says_so():
    sites = {"managed_anaerobic": Site(covered=True, burned=0.1)}
    inventory = country(streams={"food": {"scavenged": 0.1}}, sites=sites)
    run = simulate(inventory, 100)
    assert not run.ranges.index.str.startswith(("ox", "burned")).any()
    assert all(words in " ".join(run.notes) for words in ("OX is treated as exact", "Scavenging"))
    own = simulate(inventory, 100, ranges={"ox": (0.5, 2), "f": (1, 1)})
    assert "OX" not in " ".join(own.notes) and own.ranges.origin["f"] == "yours"


def test_a_users_range_may_start_at_zero():
    assert ends(country(), "waste", ranges={"waste": (0, 2)}) == [0, 2]
