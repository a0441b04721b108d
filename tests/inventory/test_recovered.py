from math import exp

import pytest
from pytest import approx

from wasteguide import InputError
from wasteguide.inventory import Inventory, Recovery, Region, Series, Site, Stream

# In 2001, from 3,000 Gg of paper at each class in 2000: W DOC DOCf MCF (1 - exp(-k)) F 16/12.
MANAGED = 3000 * 0.4 * 0.5 * (1 - exp(-0.06)) * 0.5 * 16 / 12
DUMP = 0.8 * MANAGED


def sites(amount, **record):
    record = {"use": "flared", "site": "managed_anaerobic"} | record
    region = Region(
        climate="temperate-wet",
        streams={"paper": Stream(deposited=6000)},
        sites={
            "managed_anaerobic": Site(share=0.5, covered=True),
            "unmanaged_deep": Site(share=0.5),
        },
        recovery={"Plant": Recovery(amount=Series({2001: amount}, before="zero"), **record)},
    )
    inventory = Inventory(name="Test", first_year=2000, last_year=2001, regions={"A": region})
    return inventory.results.by_site.query("year == 2001").set_index("site")


@pytest.mark.parametrize(
    ("amount", "record", "expected"),
    [
        (4, {}, 4),
        (1e7, {"basis": "gas", "concentration": 0.5}, 3.601),
        (20000, {"basis": "electricity", "efficiency": 0.36, "use": "energy"}, 4),
        (10, {"basis": "capacity"}, 3.5),
        (0.5, {"basis": "collection"}, 0.1 * MANAGED),
        (0.5, {"basis": "collection", "efficiency": 0.6}, 0.3 * MANAGED),
    ],
)
def test_each_basis_and_oxidation_by_class(amount, record, expected):
    found = sites(amount, **record)
    assert list(found.ch4_emitted) == approx([(MANAGED - expected) * 0.9, DUMP])
    uses = [0, expected] if "use" in record else [expected, 0]
    assert list(found[["ch4_flared", "ch4_energy"]].sum()) == approx(uses)


def shared(shares, **records):
    """The results of 2001, from 3,000 Gg of paper at each class in 2000."""
    region = Region(
        climate="temperate-wet",
        streams={"paper": Stream(deposited=3000 * len(shares))},
        sites={name: Site(share=1 / len(shares)) for name in shares},
        recovery={
            name: Recovery(amount=Series({2001: amount}, before="zero"), use=use, site=site)
            for name, (amount, use, site) in records.items()
        },
    )
    results = Inventory(name="Test", first_year=2000, last_year=2001, regions={"A": region}).results
    return results.by_site.query("year == 2001"), results.warnings


FOUR = ("unmanaged_deep", "managed_anaerobic", "uncategorised", "managed_semi_aerobic")


@pytest.mark.parametrize(
    ("amount", "expected", "warned"),
    [
        (0.3, [0, 0.2, 0, 0.1], False),
        (1.5, [0, 1, 0, 0.5], False),
        (1.9, [0, 1, 0.4, 0.5], True),
        (2.4, [0.3, 1, 0.6, 0.5], True),
    ],
)
def test_a_record_with_no_class_comes_from_managed_sites_first(amount, expected, warned):
    found, warnings = shared(FOUR, Gas=(amount * MANAGED, "flared", ""))
    assert list(found.ch4_recovered / MANAGED) == approx(expected)
    assert ["in 2001, more methane is recovered than managed" in w for w in warnings] == [
        True
    ] * warned


def test_records_with_a_class_are_served_before_those_with_none():
    found, warnings = shared(
        ("managed_anaerobic", "unmanaged_deep"),
        Flares=(0.3 * MANAGED, "flared", ""),
        Engines=(0.8 * MANAGED, "energy", "managed_anaerobic"),
        More=(0.1 * MANAGED, "energy", ""),
    )
    assert list(found.ch4_flared / MANAGED) == approx([0.15, 0.15])
    assert list(found.ch4_energy / MANAGED) == approx([0.85, 0.05])
    assert len(warnings) == 1


def test_recovery_where_no_site_has_a_class_gets_no_warning():
    assert shared(("uncategorised",), Gas=(1, "flared", ""))[1] == ()
    assert len(shared(("unmanaged_deep",), Gas=(1, "flared", ""))[1]) == 1


def test_recovery_with_no_class_cannot_exceed_all_the_methane():
    with pytest.raises(InputError, match="is recovered in 2001, but only"):
        shared(FOUR, Gas=(2.91 * MANAGED, "flared", ""))


@pytest.mark.parametrize(
    ("amount", "record", "message"),
    [
        (30, {}, "at managed_anaerobic sites"),
        (1, {"basis": "gas"}, "concentration: there is no default"),
        (1, {"basis": "gas", "concentration": 50}, "write 80% as 0.8"),
        (1, {"concentration": 0.5}, "does not use this input"),
        (1, {"efficiency": 0.5}, "does not use this input"),
        (1, {"basis": "electricity", "efficiency": 0.3}, "Write 'energy'"),
        (1, {"basis": "electricity", "use": "energy"}, "efficiency: there is no default"),
        (1, {"site": "managed_anerobic"}, "Did you mean"),
    ],
)
def test_bad_records_are_refused(amount, record, message):
    with pytest.raises(InputError, match=message):
        sites(amount, **record)


def test_a_class_whose_own_record_takes_all_its_methane_supplies_no_other():
    found, _ = shared(
        ("managed_anaerobic", "unmanaged_deep"),
        Engines=(MANAGED, "energy", "managed_anaerobic"),
        Flares=(2, "flared", ""),
    )
    assert list(found.ch4_flared) == approx([0, 2], abs=1e-9)
