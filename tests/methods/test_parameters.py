import numpy as np
import pandas as pd
import pytest

from wasteguide import InputError, defaults, swds
from wasteguide.equations import equation
from wasteguide.inventory import Inventory, Region, Site, Stream
from wasteguide.methods import parameters as p

CONTROLLED = ["controlled_placement"]
SEMI = [*CONTROLLED, "permeable_cover", "leachate_drains", "regulating_pond", "gas_vents"]
AERATED = [*CONTROLLED, "cover", "leachate_drains", "active_aeration"]


@pytest.mark.parametrize(
    "name", ["food", "garden", "paper", "wood", "textiles", "nappies", "rubber_leather"]
)
def test_the_dry_columns_of_table_2_4_give_its_wet_column(name):
    dry, matter = (defaults.lookup(q, name).value for q in ("doc_dry", "dry_matter"))
    assert p.wet_doc(dry, matter) == pytest.approx(defaults.doc(name).value, abs=0.00501)


def test_the_functions_agree_with_their_statements():
    rng = np.random.default_rng(10)
    for dry, matter in rng.uniform(0.01, 1, (5, 2)):
        wet = equation("P1").value(doc_dry=dry, dry_matter=matter)
        assert p.wet_doc(dry, matter) == pytest.approx(wet)
        assert p.dry_doc(wet, matter) == pytest.approx(dry)
    sites = defaults.sites(edition="2019")
    mcf = [defaults.mcf(site, edition="2019").value for site in sites]
    years = rng.dirichlet(np.ones(len(sites)), 4)
    found = p.weighted_mcf(dict(zip(sites, years.T, strict=True)), edition="2019")
    assert found == pytest.approx([equation("P2").value(mcf=mcf, class_share=y) for y in years])


@pytest.mark.parametrize(
    ("weather", "zone", "reason"),
    [
        ((20, 1500, 1600), "temperate-dry", "not above 20 °C"),
        ((20.01, 1500, 1600), "tropical-wet", "20.01 °C, above 20 °C"),
        ((25, 1000), "tropical-wet", "at least 1,000 mm"),
        ((25, 999.9, 500), "tropical-dry", "999.9 mm, below"),
        ((-3, 400, 399), "temperate-wet", "above the PET"),
        ((10, 700, 700), "temperate-wet", "does not define this case, so the climate"),
        ((10, 0, 700), "temperate-dry", "below the PET"),
    ],
)
def test_climate_zones_at_the_boundaries_of_table_3_3(weather, zone, reason):
    found = p.climate_zone(*weather)
    assert found.name == zone
    assert reason in found.reason


@pytest.mark.parametrize(
    ("features", "depth", "in_2006", "in_2019"),
    [
        (None, 12, 0.6, 0.6),
        ([], None, 0.6, 0.6),
        ([], 4.99, 0.4, 0.4),
        ([], 5, 0.8, 0.8),
        ("high_water_table", 1, 0.8, 0.8),
        (["high_water_table"], None, 0.8, 0.8),
        (["cover", "compacting"], 2, 0.4, 0.4),
        (CONTROLLED, 9, 0.8, 0.8),
        ([*CONTROLLED, "cover"], 2, 1, 1),
        ([*CONTROLLED, "compacting"], None, 1, 1),
        ([*CONTROLLED, "levelling", "high_water_table"], 2, 1, 1),
        *(([f for f in [*SEMI, "cover"] if f != lacking], 9, 1, 1) for lacking in SEMI[1:]),
        (SEMI, 9, 0.5, 0.7),
        ([*SEMI, "monitored"], 9, 0.5, 0.5),
        ([*SEMI, "monitored", "capped_vents"], 9, 0.5, 0.7),
        ([*SEMI, "monitored", "flooded_drains"], 9, 0.5, 0.7),
        ([*SEMI, "monitored", "closed_drains"], 9, 0.5, 0.7),
        (AERATED, 9, 1, 0.7),
        ([*AERATED, "monitored"], 9, 1, 0.4),
        ([*AERATED, "monitored", "dried_waste"], 9, 1, 0.7),
        ([*AERATED, "monitored", "flooded_drains"], 9, 1, 0.7),
        ([*CONTROLLED, "cover", "active_aeration", "monitored"], 9, 1, 1),
    ],
)
def test_descriptions_get_the_mcf_of_table_3_1(features, depth, in_2006, in_2019):
    for edition, expected in {"2006": in_2006, "2019": in_2019}.items():
        name = p.site_class(features, depth, edition=edition).name
        assert defaults.mcf(name, edition=edition).value == expected


def test_a_reason_names_what_decided_the_class():
    assert "5 m deep: a site of 5 m or more is deep" in p.site_class([], 5).reason
    assert "lacks a regulating pond and gas vents" in p.site_class(SEMI[:3]).reason
    assert "no class for active aeration" in p.site_class(AERATED).reason
    assert p.site_class([*SEMI, "capped_vents"], edition="2019") == (
        "managed_poorly_semi_aerobic",
        "Placement is controlled, with all four semi-aerobic structures. "
        "However, the site has capped vents.",
    )


def test_the_waste_model_weighted_mcf_for_municipal_and_industrial_waste():
    shares = {
        "unmanaged_shallow": [0.25, 0.2],
        "unmanaged_deep": 0.3,
        "managed_anaerobic": 0.25,
        "managed_semi_aerobic": 0.05,
        "uncategorised": [0.15, 0.2],
    }
    assert p.weighted_mcf(shares) == pytest.approx([0.705, 0.715])


def test_one_weighted_mcf_generates_as_much_as_the_classes_apart():
    managed = pd.Series(np.linspace(0, 1, 21), range(2000, 2021))
    shares = {"managed_anaerobic": managed, "unmanaged_shallow": 1 - managed}
    region = Region(
        climate="tropical-wet",
        streams={"food": Stream(deposited=100)},
        sites={name: Site(share=share) for name, share in shares.items()},
    )
    apart = Inventory(name="A", first_year=2000, last_year=2020, regions={"A": region})
    together = swds.emissions([100] * 21, 0.15, 0.4, mcf=p.weighted_mcf(shares))
    assert together.ch4_generated == pytest.approx(apart.results.swds["ch4_generated"].to_numpy())


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (p.wet_doc, (38, 0.4), "write 80% as 0.8"),
        (p.dry_doc, (0.5, 0.1), "already on a dry basis"),
        (p.dry_doc, (0.1, 0), "dry_matter is 0"),
        (p.climate_zone, (77, 500), "not in °F"),
        (p.climate_zone, (12, 500), "also requires the evapotranspiration,"),
        (p.climate_zone, (12, 500, 3.5), "not mm per day"),
        (p.climate_zone, (25, np.nan), "precipitation is missing"),
        (p.climate_zone, ([25, 26], 500), "one number"),
        (p.site_class, (["compacted"],), "Did you mean 'compacting'"),
        (p.site_class, ({"cover": False},), "must be a list"),
        (p.site_class, ([], -1), "depth is -1"),
        (lambda: p.site_class([], 3, edition="1996"), (), "edition is '1996'"),
        (p.weighted_mcf, ({},), "No shares"),
        (p.weighted_mcf, ({"unmanaged_deep": [1, 0.9]},), r"shares\[1\] is 0.9"),
        (p.weighted_mcf, ({"unmanaged_deep": 0.6, "uncategorised": 0.6},), "is 1.2"),
        (p.weighted_mcf, ({"unmanaged_deep": 80},), "write 80% as 0.8"),
        (p.weighted_mcf, ({"managed_active_aeration": 1},), "no default mcf"),
        (p.weighted_mcf, ({"unmanaged_deep": [1, 1], "uncategorised": [0]},), "deep has 2"),
        (
            p.weighted_mcf,
            ({"unmanaged_deep": pd.Series({1990: 1}), "uncategorised": pd.Series({1991: 0})},),
            "different years",
        ),
    ],
)
def test_bad_input_is_refused_with_the_fix(function, arguments, message):
    with pytest.raises(InputError, match=message):
        function(*arguments)
