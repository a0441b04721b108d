"""The page "Your country", against the package."""

import random
from dataclasses import replace

import numpy as np
import pytest
from axe_playwright_python.sync_playwright import Axe

from tests.site.test_access import OVERFLOWING, UNFOLD, serious
from tools.browser import SITE, pages
from wasteguide.defaults import CLIMATES, EDITIONS, countries, population, sites
from wasteguide.inventory import Burning, Pathway, Site, Wastewater
from wasteguide.inventory.starter import starting_inventory
from wasteguide.teaching.practice.country import DATA_FILE, PAGE
from wasteguide.teaching.practice.country.values import SYSTEMS

# Fills in each set of fields in turn, and returns the Gg of each category and gas by year.
DRIVE = """(root, settings) => settings.map((fields) => {
  for (const [name, value] of Object.entries(fields)) {
    const input = root.querySelector(`[name="${name}"]`);
    input.value = value;
    if (["edition", "country"].includes(name) || name === Object.keys(fields).at(-1)) {
      input.dispatchEvent(new Event("input", { bubbles: true }));
    }
  }
  return root.estimate?.gg;
})"""


def assert_same(found, inventory):
    expected = {" ".join(key): values for key, values in inventory.results.by_gas.items()}
    assert {key for key, values in found.items() if any(values)} == set(expected), inventory
    for key, values in expected.items():
        np.testing.assert_allclose(found[key], values, rtol=1e-9, err_msg=f"{inventory} {key}")


def choose(page, country="SEN", climate="tropical-dry", edition="2006"):
    page.get_by_label("Country or area").select_option(country)
    page.get_by_label("Climate zone", exact=True).select_option(climate)
    page.get_by_label("Edition of the defaults").select_option(edition)
    page.get_by_label("Year", exact=True).select_option("2020")
    page.evaluate("document.querySelectorAll('.wg-country details').forEach((d) => d.open = true)")
    return page


@pytest.mark.parametrize("edition", EDITIONS)
@pytest.mark.slow
def test_every_area_equals_the_package(visit, edition):
    settings = [
        {"edition": edition, "climate": CLIMATES[number % 4], "country": country.iso3}
        for number, country in enumerate(countries.everywhere())
    ]
    settings[1:] = [{key: s[key] for key in ("climate", "country")} for s in settings[1:]]
    results = visit(PAGE).locator(".wg-mount").evaluate(DRIVE, settings)
    for setting, found in zip(settings, results, strict=True):
        assert_same(
            found, starting_inventory(setting["country"], setting["climate"], edition, 2030)
        )


@pytest.mark.parametrize("seed", range(12))
def test_the_reader_s_values_give_what_they_give_in_the_package(visit, seed):
    draw, edition = random.Random(seed), EDITIONS[seed % 2]
    code, climate = draw.choice(countries.everywhere()).iso3, draw.choice(CLIMATES)
    shares = {
        name: draw.randint(2, high)
        for name, high in {
            "collected": 60,
            "to_swds": 70,
            "burning": 40,
            "septic": 30,
            "latrine": 30,
            "sewer": 30,
        }.items()
    }
    parts = ("food", "garden", "paper", "wood", "textiles", "nappies", "rubber", "plastics")
    mix = {name: draw.randint(2, 11) for name in parts} | {"metal": 3, "glass": 4}
    rate, bod, protein, composted = draw.randint(15, 60) / 100, draw.randint(30, 70), 25, 20
    site = draw.choice(sites(edition=edition))
    latrine, sewer = (draw.choice(list(kinds)) for kinds in SYSTEMS.values())
    people = population.people(code)
    fields = {
        **{"edition": edition, "climate": climate, "year": 2020, "country": code},
        **shares,
        **{f"composition.{name}": share for name, share in mix.items()},
        **{"per_person": str(rate).replace(".", ","), "bod": bod, "protein": protein},
        **{"site": site, "latrine.kind": latrine, "sewer.kind": sewer, "composted": composted},
        "population": f"{1.5 * people[2020]:,.1f}",
    }
    (found,) = visit(PAGE).locator(".wg-mount").evaluate(DRIVE, [fields])

    start = starting_inventory(code, climate, edition, 2030)
    share = {name: value / 100 for name, value in shares.items()}
    common = {
        "population": {year: 1.5 * count for year, count in people.items()},
        "per_person": rate,
        "composition": {name: value / 100 for name, value in mix.items()},
    }
    municipal = replace(
        start.regions["Country"].municipal,
        **common,
        urban_share=share["collected"],
        diverted={"composted": {"all": composted / 100}},
        to_swds=share["to_swds"] / (1 - composted / 100),  # of what is not composted
        default_composting=False,
    )
    region = replace(start.regions["Country"], municipal=municipal, sites={site: Site(share=1)})
    pathways = {"septic_tank": share["septic"], latrine: share["latrine"], sewer: share["sewer"]}
    pathways["discharge"] = 1 - sum(pathways.values())
    domestic = replace(
        start.wastewater.domestic,
        population=common["population"],
        bod=bod,
        protein_supply=protein,
        pathways={name: Pathway(share=value) for name, value in pathways.items()},
    )
    burning = Burning(origin="outside_the_regions", share=share["burning"], **common)
    assert_same(
        found,
        replace(
            start,
            regions={"Country": region},
            burning={"Open": burning},
            wastewater=Wastewater(domestic=domestic),
        ),
    )


def test_it_shows_the_estimate_the_origins_the_reports_and_what_is_missing(visit):
    page = choose(visit(PAGE))
    total = starting_inventory("SEN", "tropical-dry").results.total["co2e"][2020]
    assert page.locator(".wg-readouts dd").first.inner_text() == f"{total:,.0f} Gg CO₂e"
    assert "not the country's inventory" in page.locator(".wg-status").inner_text()

    def text(name):
        return page.get_by_role("group", name=name, exact=True).inner_text()

    assert "0.29 t/person/yr\tDefault: IPCC 2006, Table 2.1, region Africa" in text(
        "Inputs and their origin"
    )
    assert "5.A CH₄\t2005\t36.2" in text("Reported and estimated")
    assert "FAOSTAT" in text("Not estimated")
    page.get_by_label("Protein supply").fill("22")
    assert "FAOSTAT" not in text("Not estimated")
    assert "22 kg/person/yr\tYour value" in text("Inputs and their origin")
    page.get_by_label("Country or area").select_option("ABW")
    assert page.get_by_label("Protein supply").input_value() == ""
    assert "The data contain no report from Aruba." in page.locator(".wg-estimate").inner_text()


@pytest.mark.parametrize(
    ("label", "typed", "kind", "message"),
    [
        ("Waste generated", "290", "problems", "from 0 to 20, in t/person/yr"),
        ("Waste generated", "<b>", "problems", "'<b>' cannot be used"),
        ("Share to disposal sites", "-5", "problems", "from 0 to 100"),
        ("Food", "95", "problems", "Composition: the shares sum to 114.2%"),
        ("People with a sewer", "90", "problems", "Sanitation"),
        ("Share that is composted", "40", "problems", "sum to 109.0%"),
        ("Share to disposal sites", "0,7", "warnings", "If you mean 70%, type that"),
        ("Protein supply", "62", "warnings", "Check that the value is in kg/person/yr"),
        ("Population", "16 789", "warnings", "unusual"),
        ("People with waste collection", "100", "warnings", "may be counted twice"),
    ],
)
def test_a_bad_value_stops_the_estimate_and_a_likely_mistake_is_warned(
    visit, label, typed, kind, message
):
    page = choose(visit(PAGE))
    assert page.locator(".wg-warnings, .wg-problems").count() == 0
    page.get_by_role("textbox", name=label).fill(typed)
    assert message in page.locator(f".wg-{kind}").inner_text()
    assert page.locator(".wg-readouts").count() == (kind == "warnings")


def test_an_implausible_printed_row_is_warned_until_it_is_replaced(visit):
    page = choose(visit(PAGE), "CAN", edition="2019")
    assert "from 0.71 in 2000 to 0 in 2010" in page.locator(".wg-warnings").inner_text()
    page.get_by_label("Share to disposal sites").fill("70")
    assert page.locator(".wg-warnings").count() == 0


def test_the_results_are_accessible_and_fit_a_phone(visit):
    page = choose(visit(PAGE, viewport={"width": 375, "height": 700}), "IND")
    page.evaluate(UNFOLD)
    assert page.evaluate(OVERFLOWING) == []
    page.evaluate(Axe().axe_script)
    assert serious(page, ".wg-country") == {}


def test_only_this_page_loads_the_data_and_the_front_page_leads_to_it(visit):
    loading = [n for n in pages() if DATA_FILE in (SITE / f"{n}.html").read_text(encoding="utf-8")]
    assert loading == [PAGE]
    page = visit("book/index")
    page.locator(".wg-start").get_by_role("link", name="your country").click()
    page.wait_for_url(f"**/{PAGE}.html")
