"""results.xlsx against the package: as stored, and as LibreOffice recalculates it."""

import io
from dataclasses import replace

import numpy as np
import openpyxl
import pytest
from numpy.testing import assert_allclose

from wasteguide.files.outputs.formula_workbook import results_workbook
from wasteguide.inventory import examples
from wasteguide.inventory.categories import CATEGORIES
from wasteguide.inventory.paths import build, flatten

COLUMNS = [
    "deposited",
    "ch4_generated",
    "ch4_flared",
    "ch4_energy",
    "ch4_oxidised",
    "ch4_emitted",
    "carbon_stored",
]
CHANGES = {("streams", "food", "k"): 0.31, ("streams", "paper", "doc"): 0.33}


def assert_holds(file, inventory):
    sheet = openpyxl.load_workbook(file, data_only=True)["Results"]
    found = np.array(list(sheet.iter_rows(min_row=7, values_only=True)), dtype=float)
    results = inventory.results
    assert_allclose(found[:, 1:8], results.swds[COLUMNS], rtol=1e-9, atol=1e-9)
    codes, titles = list(sheet.iter_rows(max_row=2, values_only=True))
    columns = dict(zip(zip(codes, titles, strict=True), found.T, strict=True))
    for category in CATEGORIES[1:]:
        for gas in category.gases:
            title = f"{'Fossil ' * (gas == 'co2')}{gas.upper()} emitted"
            expected = results.emissions(category)[f"{gas}_emitted"]
            assert_allclose(columns.get((category.code, title), 0), expected, rtol=1e-9)
    assert_allclose(found[:, -1], results.total["co2e"], rtol=1e-9, atol=1e-9)


@pytest.mark.slow
def test_stored_and_recalculated_values_equal_the_package(
    everything, every_input, other_inputs, tmp_path, libreoffice
):
    timings = [
        ("2006", 6),
        ("2006", 4),
        ("2006", 10),
        ("exact", 5),
        ("1996", 6),
        ("2000", 6),
        ("cdm", 6),
    ]
    inventories = [replace(everything, method=m, delay_months=d) for m, d in timings]
    inventories += [every_input, replace(every_input, option="bulk"), other_inputs]
    inventories += [examples.waste_model(), replace(examples.united_states(), option="bulk")]
    expected = {}
    for n, inventory in enumerate(inventories):
        content = results_workbook(inventory)
        assert_holds(io.BytesIO(content), inventory)
        book = openpyxl.load_workbook(io.BytesIO(content))  # saving drops every stored value
        book.save(path := tmp_path / f"same-{n}.xlsx")
        expected[path] = inventory
        if (
            inventory.method in ("2006", "exact")
            and inventory.option != "bulk"
            and inventory.regions
        ):
            region = next(iter(inventory.regions))
            cells = {row[0].value: row[1] for row in book["Parameters"].iter_rows()}
            for place, value in CHANGES.items():
                cells[" › ".join((region, *place))].value = value
            book.save(path := tmp_path / f"changed-{n}.xlsx")
            expected[path] = build(
                flatten(inventory) | {("regions", region, *p): v for p, v in CHANGES.items()}
            )
    for saved, inventory in zip(libreoffice(list(expected)), expected.values(), strict=True):
        assert_holds(saved, inventory)


@pytest.mark.parametrize("edition", ["2006", "2019"])
def test_burning_and_wastewater_follow_a_changed_cell(edition, tmp_path, libreoffice):
    inventory = replace(examples.senegal(), edition=edition)
    changes = {
        ("burning", "Rural households", "oxidation"): 0.5,
        ("burning", "Rural households", "burned_fraction"): 0.9,
        ("burning", "Hospitals", "dry_matter"): 0.8,
        ("wastewater", "domestic", "bod"): 44,
        ("wastewater", "domestic", "protein_supply"): 30,
        ("wastewater", "domestic", "pathways", "latrine_family", "mcf"): 0.14,
        ("wastewater", "discharge_mcf"): 0.2,
        ("wastewater", "effluent_factor"): 0.01,
        ("wastewater", "industries", "Slaughterhouses", "outflow"): 9,
    }
    book = openpyxl.load_workbook(io.BytesIO(results_workbook(inventory)))
    cells = {row[0].value: row[1] for row in book["Parameters"].iter_rows()}
    for place, value in changes.items():
        cells[" › ".join(place)].value = value
    book.save(path := tmp_path / "changed.xlsx")
    assert_holds(libreoffice([path])[0], build(flatten(inventory) | changes))


def test_a_users_text_stays_text(everything):
    book = openpyxl.load_workbook(io.BytesIO(results_workbook(everything)))
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    own = [
        c for c in cells if any(word in str(c.value) for word in ("HYPERLINK", "fish", "survey"))
    ]
    assert own and all(cell.data_type == "s" for cell in own)


def test_subtotals_and_values_of_one_stream_recalculate(
    everything, monkeypatch, tmp_path, libreoffice
):
    monkeypatch.setattr("wasteguide.files.outputs.formula_workbook.MOST_TERMS", 2)
    own = {("regions", "@South", "streams", "food", name): 0.45 for name in ("mcf", "f")}
    inventory = build(flatten(everything) | own)
    book = openpyxl.load_workbook(io.BytesIO(results_workbook(inventory)))
    assert "Subtotals" in book
    book.save(path := tmp_path / "parts.xlsx")
    assert_holds(libreoffice([path])[0], inventory)
