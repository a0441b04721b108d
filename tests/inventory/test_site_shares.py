"""Which waste follows which shares of the classes of site."""

import pytest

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
