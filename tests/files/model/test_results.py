"""The model workbook's formulas give the package's results."""

from dataclasses import replace

import numpy as np
import pytest

from tests.files.model.cases import YEARS, Seeded, assert_equal, close, in_own_units
from tests.files.model.files import Stored, typed_in_libreoffice
from tests.files.model.ghana import ENTRIES, by_hand
from wasteguide.files.model_inputs import Entry
from wasteguide.files.model_inputs.conversion import Conversion
from wasteguide.inventory.scenarios import CloseDumps, Composting, GasCapture, Scenario
from wasteguide.inventory.starter import starting_inventory
from wasteguide.methods import approach_1


def inventory_of(entries):
    return Conversion(in_own_units(entries)).inventory


def check(book, inventory):
    assert_equal(book.__getitem__, book.cell, inventory)


@pytest.mark.parametrize("seed", [0, *(pytest.param(n, marks=pytest.mark.slow) for n in (15, 17))])
def test_libreoffice_follows_seeded_changes_in_the_sites_file(book, blank, seed, tmp_path_factory):
    (path := tmp_path_factory.getbasetemp() / "model.xlsx").write_bytes(blank)
    entries = Seeded(seed).entries
    cells = {k: v for name, entry in entries.items() for k, v in book.places(name, entry).items()}
    theirs = Stored(typed_in_libreoffice(path, cells))
    assert_equal(theirs.named, theirs.cell, inventory_of(entries))
    # Every other formula has followed too, and the stored values are those of LibreOffice.
    book.type(cells)
    wrong = {}
    for (sheet, row, column), ours in book.values().items():
        value = theirs.rows(sheet)[row][column]
        if value != ours and (value or ours) and value != close(ours, 1e-9):
            wrong[sheet, row, column] = ours, value
    assert not wrong


def test_libreoffice_follows_values_by_year_when_nothing_else_changes(book, blank, tmp_path):
    (path := tmp_path / "model.xlsx").write_bytes(blank)
    entries = {"deposited": Entry(None, {2021: 900}), "protein": Entry(None, {2010: 20})}
    cells = {k: v for name, entry in entries.items() for k, v in book.places(name, entry).items()}
    theirs = Stored(typed_in_libreoffice(path, cells))
    assert_equal(theirs.named, theirs.cell, inventory_of(entries))


@pytest.mark.parametrize("seed", [*range(4, 14), 22, 29])
def test_seeded_changes(book, seed):
    book.enter(entries := Seeded(seed).entries)
    check(book, inventory_of(entries))


@pytest.mark.parametrize(
    ("country", "climate", "edition"),
    [
        ("Côte d'Ivoire", "tropical-dry", 2006),
        ("ITA", "temperate-wet", 2019),  # by its code; its rate has three dates
        ("Tokelau", "tropical-wet", "2019"),  # nobody is urban; the edition is text
        ("Jersey", "temperate-dry", 2006),  # it has no urban share
    ],
)
def test_a_country_alone_gives_its_starting_inventory(book, country, climate, edition):
    book.enter({"country": country, "climate": climate, "edition": edition})
    start = starting_inventory(country, climate, str(edition), YEARS[-1])
    check(book, replace(start, reporting_year=2023))


def test_an_inventory_that_is_written_by_hand(book):
    book.enter(ENTRIES)
    check(book, by_hand())


def test_the_rules_fill_the_gaps(book):
    census = Entry(None, {2000: 1e7, 2010: 1.4e7})
    book.enter(
        {"population": census, "composted": Entry(None, {2000: 10, 2010: 0}, before="constant")}
    )
    un = starting_inventory("Senegal", "tropical-dry").results.used[
        "wastewater", "domestic", "population"
    ]
    people, composted = (
        dict(zip(YEARS, book[name], strict=True)) for name in ("population", "composted")
    )
    assert people[2003] == pytest.approx(1.12e7)
    assert people[1960] == pytest.approx(1e7 * un.values[10] / un.values[50])
    assert people[2020] == pytest.approx(1.4e7 * un.values[70] / un.values[60])
    assert [composted[year] for year in (1950, 2004, 2010, 2050)] == pytest.approx([10, 6, 0, 0])


def test_the_scenario_is_that_of_the_package(book):
    measures = {"first_year": 2028, "full_year": 2035, "to_compost": 0.8, "to_managed": 0.1}
    book.enter(ENTRIES | measures | {"to_flares": 0.25})
    when = {"start": 2028, "full": 2035}
    scenario = Scenario(
        by_hand(),
        {
            "Compost": Composting(share=0.8, **when),
            "Landfills": CloseDumps(share=0.1, **when),
            "Flares": GasCapture(share=0.25, **when),
        },
    )
    expected = scenario.inventory.results.total["co2e"]
    np.testing.assert_allclose(book["scenario_co2e"], expected, rtol=1e-9)
    assert book["scenario_co2e"][-1] < 0.9 * book["total_co2e"][-1]
    book.type({("Scenario", f"B{row}"): None for row in (7, 8, 9)})
    np.testing.assert_allclose(book["scenario_co2e"], book["total_co2e"], rtol=1e-12)


def test_approach_1(book):
    book.enter(ENTRIES | {"u_doc": 10, "u_wastewater_n2o": 400})
    rows = {
        book.cell("Uncertainty", f"A{row}"): [book.cell("Uncertainty", f"{c}{row}") for c in "BCDE"]
        for row in range(7, 22)
    }
    swds = by_hand().results.swds.loc[2020]
    generated, left = swds["ch4_generated"], swds["ch4_generated"] - swds["ch4_flared"]
    # Table 3.5: national data are ±30%, and a meter ±10%. MCF is ±10%, ±20% and ±30% by class.
    activity = np.hypot(generated * np.sqrt(3 * 0.3**2), 0.1 * swds["ch4_flared"]) / left
    factor = generated / left * np.linalg.norm([0.1, 0.2, 0.4 * 0.1 + 0.3 * 0.2 + 0.3 * 0.3, 0.05])
    assert rows["5.A CH4"][1:] == pytest.approx([27.0 * swds["ch4_emitted"], activity, factor])
    assert rows["5.C.2 CO2"][2:] == pytest.approx([np.hypot(0.3, 1), 0.4])
    assert rows["5.D.1 N2O"][2:] == pytest.approx([np.hypot(0.05, 0.1), 4])
    assert rows["5.B.2 CH4"][:2] == ["NE", "NE"]
    table = approach_1.table(*np.array([row for row in rows.values() if row[0] != "NE"]).T)
    assert book["level_uncertainty"] == pytest.approx(table.level, rel=1e-9)
    assert book["trend_uncertainty"] == pytest.approx(table.trend, rel=1e-9)
    book.enter({"base_year": 2020})
    assert book["trend_uncertainty"] == "no trend"
