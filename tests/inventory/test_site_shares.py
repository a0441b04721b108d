"""Which waste follows which shares of the classes of site."""

import pytest

from wasteguide import InputError
from wasteguide.inventory import Inventory, Municipal, Region, Site, Stream

SITES = {
    "managed_anaerobic": Site(share=0.75, industrial_share=0.1),
    "unmanaged_shallow": Site(share=0.25, industrial_share=0.9),
}
INDUSTRIAL = {"industrial": Stream(deposited=1000)}


@pytest.mark.parametrize(
    "waste",
    [
        {"streams": {"food": Stream(deposited=40), "inert": Stream(deposited=60)} | INDUSTRIAL},
        {
            "municipal": Municipal(generated=100, to_swds=1, composition={"food": 0.4}),
            "streams": INDUSTRIAL,
        },
    ],
    ids=["given as a stream", "left over by a composition"],
)
def test_inert_waste_follows_the_municipal_shares(waste):
    regions = {"R": Region(climate="tropical-dry", sites=SITES, **waste)}
    rows = Inventory(name="T", first_year=2020, last_year=2020, regions=regions).results.by_site
    assert dict(zip(rows.site, rows.deposited, strict=True)) == pytest.approx(
        {"managed_anaerobic": 75 + 100, "unmanaged_shallow": 25 + 900}
    )


def results(sites, streams, **more):
    regions = {"R": Region(climate="tropical-dry", sites=sites, streams=streams, **more)}
    return Inventory(name="T", first_year=2020, last_year=2020, regions=regions).results


def two_classes(share, industrial_share=None):
    half = None if industrial_share is None else 0.5
    return {
        "managed_anaerobic": Site(share=0.5, industrial_share=half),
        "unmanaged_deep": Site(share=share, industrial_share=industrial_share),
    }


FOOD = {"food": Stream(deposited=1)}


def test_with_no_shares_of_its_own_industrial_waste_follows_the_others():
    sites = {"managed_anaerobic": Site(share=0.75), "unmanaged_deep": Site(share=0.25)}
    assert list(results(sites, INDUSTRIAL).by_site.deposited) == [750, 250]


def test_a_class_with_no_share_gets_no_waste():
    sites = {"managed_anaerobic": Site(share=1), "unmanaged_deep": Site()}
    assert list(results(sites, FOOD).by_site.deposited) == [1, 0]


@pytest.mark.parametrize("share", [0.48, 0.49, 0.52])
def test_shares_within_2_percent_of_the_whole_are_scaled_unless_the_user_says_not_to(share):
    scaled, kept = (results(two_classes(share), FOOD, shares_as_given=x) for x in (False, True))
    whole = 0.5 + share
    assert list(scaled.by_site.deposited) == pytest.approx([0.5 / whole, share / whole])
    assert list(kept.by_site.deposited) == pytest.approx([0.5, share])
    assert "are scaled" in scaled.notes[0] and "as they are given" in kept.notes[0]


@pytest.mark.parametrize(
    ("sites", "streams", "message"),
    [
        (two_classes(0.1, 0.5), FOOD, "the shares sum to 0.6"),
        (two_classes(0.1, 0.5), FOOD | {"inert": Stream(deposited=1)}, "the shares sum to 0.6"),
        (two_classes(0.5, 0.1), INDUSTRIAL, "the industrial shares sum to 0.6"),
    ],
)
def test_shares_must_be_whole_for_the_waste_that_follows_them(sites, streams, message):
    with pytest.raises(InputError, match=message):
        results(sites, streams)


def test_shares_that_no_waste_follows_need_not_be_whole():
    assert list(results(two_classes(0.5, 0.1), FOOD).by_site.deposited) == [0.5, 0.5]
    assert list(results(two_classes(0.1, 0.5), INDUSTRIAL).by_site.deposited) == [500, 500]


def test_an_industrial_mcf_is_for_the_industrial_waste_of_its_class():
    sites = {
        "managed_anaerobic": Site(share=0.5),
        "unmanaged_deep": Site(share=0.3),
        "unmanaged_shallow": Site(share=0.2, industrial_mcf=0.1),
    }
    streams = {"food": Stream(deposited=1000)} | INDUSTRIAL
    stored = results(sites, streams).by_stream.set_index("stream").carbon_stored
    # Each stream stores W DOC (1 - DOCf) MCF, which is 75 Gg times the MCF.
    assert list(stored["food"]) == pytest.approx([37.5, 22.5 * 0.8, 15 * 0.4])
    assert list(stored["industrial"]) == pytest.approx([37.5, 22.5 * 0.8, 15 * 0.1])
