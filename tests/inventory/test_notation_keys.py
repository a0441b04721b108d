"""Every key that the reporting tables write (Volume 1, Table 8.1)."""

from dataclasses import replace

import pytest

from wasteguide.inventory import (
    Inventory,
    Municipal,
    Recovery,
    Region,
    Reporting,
    Series,
    Site,
    Stream,
    Treatment,
    examples,
)
from wasteguide.inventory.review.checks import run_checks
from wasteguide.inventory.review.reporting_tables import table_5a, table_5b

FLARED, ENERGY, EMITTED = "CH4 flared (Gg)", "CH4 for energy (Gg)", "CH4 emitted (Gg)"


def region(shares=None, deposited=100, **more):
    sites = {name: Site(share=share) for name, share in (shares or {}).items()}
    streams = {"food": Stream(deposited=deposited)}
    return Region(climate="tropical-wet", streams=streams, sites=sites, **more)


def country(*regions, notation=None, **treatments):
    return Inventory(
        name="Test",
        first_year=2000,
        last_year=2020,
        regions={str(n): part for n, part in enumerate(regions)},
        treatments=treatments,
        reporting=Reporting(notation=notation or {}),
    )


def keys(table, column=EMITTED):
    """Each row's key, with # for a number."""
    return " ".join(cell if isinstance(cell, str) else "#" for cell in table[column])


def test_senegal_does_not_know_its_classes():
    table = table_5a(examples.senegal(), 2020)
    assert keys(table) == "# IE IE IE IE #" and keys(table, FLARED) == "NE IE IE IE IE NE"
    assert "included in 5.A.3" in " ".join(table.attrs["keys"])
    assert "NO" not in {*table.to_numpy().flat, *table_5b(examples.senegal(), 2020).to_numpy().flat}


# The rows are 5.A, 5.A.1, 5.A.1.a, 5.A.1.b, 5.A.2 and 5.A.3.
@pytest.mark.parametrize(
    ("inventory", "expected"),
    [
        (country(region({"managed_anaerobic": 0.4, "uncategorised": 0.6})), "# # # IE IE #"),
        (country(region({"managed_anaerobic": 0.4, "unmanaged_deep": 0.6})), "# # # NO # NO"),
        (country(region({"managed_anaerobic": 1}), region()), "# # # IE IE #"),
        (country(region({"managed_anaerobic": 0.5}, shares_as_given=True)), "# # # NE NE NE"),
        (country(region({"managed_anaerobic": 0, "uncategorised": 1})), "# IE NO IE IE #"),
        (country(region(), notation={"5.A.1": "NO", "5.A.2": "C"}), "# NO NO NO C #"),
        (country(region({"managed_anaerobic": None})), "# # # IE IE IE"),
        (country(region(deposited=0)), "NE NE NE NE NE NE"),
        (
            country(region(deposited=0), notation=dict.fromkeys(("5.A.1", "5.A.2", "5.A.3"), "NO")),
            "NO NO NO NO NO NO",
        ),
        (country(Heaps=Treatment(kind="composting", treated=1)), "NE NE NE NE NE NE"),
    ],
)
def test_a_class_of_site_with_no_waste(inventory, expected):
    assert keys(table_5a(inventory, 2020)) == expected


def test_a_closed_dump_still_occurs_and_a_future_landfill_does_not():
    def share(first):
        return Series({2000: first, 2010: 1 - first}, between="step", after="constant")

    inventory = country(region({"unmanaged_deep": share(1), "managed_anaerobic": share(0)}))
    closed = table_5a(inventory, 2020).iloc[4]
    assert closed.iloc[0] == 0 and closed[EMITTED] > 0 and closed.iloc[-1] == "NA"
    assert keys(table_5a(inventory, 2005)) == "# NO NO NO # NO"


def test_a_dump_whose_waste_all_burns_still_occurs():
    sites = {"managed_anaerobic": Site(share=0.5), "unmanaged_deep": Site(share=0.5, burned=1)}
    assert keys(table_5a(country(replace(region(), sites=sites)), 2020)) == "# # # NO # NO"


def test_a_zero_that_is_calculated_is_not_no():
    assert list(table_5a(country(region()), 2000).iloc[0]) == [100, 0, "NE", "NE", 0, 0, 0, 0]
    assert table_5a(country(region()), 2001).iloc[0]["CH4 oxidised (Gg)"] == "NA"


def test_recovery_is_no_only_where_a_record_says_zero():
    shares = {"managed_anaerobic": 0.5, "unmanaged_deep": 0.5}
    records = {
        "Flares": Recovery(amount=0, use="flared"),
        "Engines": Recovery(amount=0, use="energy", site="managed_anaerobic"),
    }
    table = table_5a(country(region(shares, recovery=records)), 2020).iloc[[0, 1, 4]]
    assert (keys(table, FLARED), keys(table, ENERGY)) == ("NO NO NO", "NE NO NE")
    both = country(region(shares, recovery=records), region(shares))
    assert table_5a(both, 2020).iloc[0][FLARED] == "NE"


def digester(**given):
    return Treatment(**{"kind": "digestion", "treated": 10} | given)


# The rows are 5.B.1, 5.B.1.a, 5.B.1.b, and the same for 5.B.2.
@pytest.mark.parametrize(
    ("inventory", "column", "expected"),
    [
        (country(region()), EMITTED, "NE NE NE NE NE NE"),
        (country(region(), notation={"5.B.2": "NO"}), EMITTED, "NE NE NE NO NO NO"),
        (country(D=digester(), notation={"5.B.2": "NO"}), EMITTED, "NE NE NE # # NO"),
        (country(D=digester(treated=0)), EMITTED, "NE NE NE NE NO NE"),
        (
            country(D=digester(treated=0), E=digester(treated=0, waste="other")),
            EMITTED,
            "NE NE NE NO NO NO",
        ),
        (country(D=digester(kind="composting")), FLARED, "NA NA NE NE NE NE"),
        (country(D=digester()), "N2O emitted (Gg)", "NE NE NE NA NA NE"),
        (country(D=digester(n2o_factor=0)), "N2O emitted (Gg)", "NE NE NE # # NE"),
        (country(D=digester(generated=1, energy=1)), EMITTED, "NE NE NE # # NE"),
        (country(D=digester(generated=1, energy=1)), FLARED, "NE NE NE NE NE NE"),
        (country(D=digester(generated=1, energy=1, flared=0)), FLARED, "NE NE NE NO NO NE"),
        (country(D=digester(), E=digester(basis="dry")), "Waste treated (Gg)", "NE NE NE NE NE NE"),
    ],
)
def test_biological_treatment(inventory, column, expected):
    assert keys(table_5b(inventory, 2020), column) == expected


def test_a_default_of_zero_is_not_the_users_word():
    waste = Municipal(defaults_from="Western Africa", population=1e6, default_composting=True)
    inventory = replace(country(Region(climate="tropical-wet", municipal=waste)), edition="2019")
    assert table_5b(inventory, 2020).iloc[0][EMITTED] == "NE"


def test_a_key_that_the_results_contradict_gets_a_warning():
    inventory = country(region(), notation={"5.A.3": "NO", "5.A.1": "NO"})
    (warning,) = (warning for check in run_checks(inventory) for warning in check.warnings)
    assert "the key NO is not used, because 5.A.3 has an estimate for 2020" in warning
    assert keys(table_5a(inventory, 2020)).endswith("#")


def test_a_class_with_less_than_1_gg_in_its_first_year_has_an_estimate():
    village = country(region({"managed_anaerobic": 0.4, "unmanaged_deep": 0.6}, deposited=0.5))
    assert keys(table_5a(village, 2000)) == "# # # NO # NO"
    village = country(region({"managed_anaerobic": 0.6, "uncategorised": 0.4}, deposited=0.5))
    assert keys(table_5a(village, 2000)) == "# # # IE IE #"


def test_before_the_first_deposit_nothing_is_said_not_to_occur():
    late = Series({2010: 100}, before="zero", after="constant")
    inventory = country(region({"managed_anaerobic": 0, "uncategorised": 1}, late))
    assert keys(table_5a(inventory, 2005)) == "NE NE NE NE NE NE"


def test_uncategorised_sites_with_no_waste_include_nothing():
    empty = region({"uncategorised": 1}, deposited=0)
    assert "IE" not in keys(table_5a(country(region({"managed_anaerobic": 1}), empty), 2020))


def test_a_key_for_recovery_is_that_of_the_year_of_the_table():
    amount = Series({2010: 0.1, 2011: 0}, before="zero", after="zero")
    inventory = country(region(recovery={"Flare": Recovery(amount=amount, use="flared")}))
    found = [table_5a(inventory, year).iloc[0][FLARED] for year in (2009, 2010, 2011)]
    assert found == ["NO", pytest.approx(0.1), "NO"]


def test_only_the_plants_of_that_year_decide_a_key():
    since = Series({2011: 10}, before="zero", after="constant")
    inventory = country(D=digester(flared=0), E=digester(treated=since))
    assert [table_5b(inventory, year).iloc[3][FLARED] for year in (2010, 2011)] == ["NO", "NE"]


def test_a_diverted_share_of_zero_is_the_users_word():
    waste = Municipal(
        generated=10, to_swds=1, composition={"food": 1}, diverted={"composted": {"food": 0}}
    )
    inventory = country(Region(climate="tropical-wet", municipal=waste))
    assert keys(table_5b(inventory, 2020)).startswith("NE NO NE")  # other waste may be composted


def test_each_key_of_a_table_has_its_reason():
    def reasons(table):
        return {reason.partition(":")[0] for reason in table.attrs["keys"]}

    inventory = country(region(), notation={"5.B.1": "NO"}, D=digester(flared=0))
    assert reasons(table_5a(inventory, 2020)) >= {"IE", "NE under recovery", "NA under oxidation"}
    assert reasons(table_5b(inventory, 2020)) >= {
        "NO in 5.B.1",
        "NE for a treatment",
        "NO under recovery",
        "NE under recovery",
        "NA under N2O",
    }
    assert table_5b(inventory, 2020).iloc[3]["Waste treated (Gg)"] == 10


def test_the_implied_factor_of_composting_is_that_of_table_4_1():
    row = table_5b(country(D=digester(kind="composting")), 2020).iloc[0]
    assert row["Implied factor (kg CH4/t)"] == pytest.approx(4)
