"""Kessara's finished workbook against its six documents, as a reader downloads them."""

import csv
import io
import re
from zipfile import ZipFile

import openpyxl
import pytest

from wasteguide.files.inventories import load
from wasteguide.files.model_inputs import INPUTS
from wasteguide.files.model_inputs.entries import read_entries
from wasteguide.files.model_inputs.settings import MEASURES
from wasteguide.files.tables.sheets import read_sheets
from wasteguide.inventory.categories import CATEGORIES
from wasteguide.inventory.review.checks import run_checks
from wasteguide.teaching.practice.kessara import entries
from wasteguide.teaching.site import downloads

LATER = "One year later"


@pytest.fixture(scope="module")
def documents():
    archive = ZipFile(io.BytesIO(downloads.content("kessara/kessara-documents.zip")))
    return {name: archive.read(name) for name in archive.namelist() if name != "kessara/LICENSE"}


@pytest.fixture(scope="module")
def pages(documents):
    """The rows with something in them, by the document's number and the name of the sheet."""
    found = {}
    for name, data in documents.items():
        number = int(name.removeprefix("kessara/")[0])
        if name.endswith(".csv"):
            lines = data.decode("utf-8-sig").splitlines()
            sheets = {"": csv.reader(lines, delimiter=";")}
        else:
            sheets = {sheet.title: sheet.values for sheet in openpyxl.open(io.BytesIO(data))}
        for title, rows in sheets.items():
            filled = ([cell for cell in row if cell not in (None, "")] for row in rows)
            found[number, title] = [row for row in filled if row]
    return found


def table(page):
    """The rows under the headings. A title or a note has only one cell."""
    return [row for row in page if len(row) > 1][1:]


def number_in(page, pattern):
    return int(re.search(pattern, str(page))[1])


def french(text):
    return float(text.replace(" ", "").replace(",", "."))


@pytest.fixture(scope="module")
def finished(tmp_path_factory, model_workbook):
    path = tmp_path_factory.mktemp("kessara") / "finished.xlsx"
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(downloads, "_model", lambda: model_workbook)
        path.write_bytes(downloads.content("kessara/kessara-finished.xlsx"))
    return path


def test_there_are_six_documents_and_each_sheet_says_that_it_is_invented(documents, pages):
    assert len(documents) == 6
    assert all(data == downloads.content(name) for name, data in documents.items())
    assert all("Invented" in str(page[:3]) for page in pages.values())


def test_the_flares_record_has_a_byte_order_mark_and_a_correct_total(documents, pages):
    assert documents["kessara/5-flare.csv"].startswith(b"\xef\xbb\xbfD\xc3\xa9charge")
    *years, total = table(pages[5, ""])
    assert total[0] == "Total" and french(total[1]) == sum(french(row[1]) for row in years)


def of_disposal(pages):
    """Each input in its own unit, such as Gg: one value, or the values by year."""
    census, flare = table(pages[1, "Population"]), table(pages[5, ""])[:-1]
    landfill, quarry, lagoon, dumps = (row[2] for row in table(pages[3, "Sites"]))
    waste, opened = (
        landfill + quarry + lagoon + dumps,
        number_in(pages[3, "Sites"], r"Opened (\d+)"),
    )
    survey = {name: percent / 100 for name, percent in table(pages[4, "Composition"])}
    leaves = number_in(pages[4, "Composition"], r"grass were (\d+)%") / 100
    rotting = survey.pop("Putrescibles")
    kinds = ("paper", "wood", "textiles", "nappies", "plastics", "metal", "glass", "other")
    assert "No site receives sludge" in str(pages[3, "Sites"])
    assert "these amounts include their waste" in str(pages[3, "Sites"])
    return {
        "population": {year: 1000 * thousands for year, thousands, _ in census},
        "urban_share": {year: percent / 100 for year, _, percent in census},
        "deposited": {2022: waste / 1000},
        "sludge_deposited": {2022: 0},
        "industrial_deposited": {2022: 0},
        "share_managed_anaerobic": {opened: landfill / waste},
        "share_unmanaged_deep": {opened - 1: 1 - dumps / waste, opened: (quarry + lagoon) / waste},
        "share_unmanaged_shallow": dumps / waste,
        "share_food": rotting * (1 - leaves),
        "share_garden": rotting * leaves,
        **{f"share_{kind}": share for kind, share in zip(kinds, survey.values(), strict=True)},
        "gas_flared": {int(year): french(gas) for year, gas, _ in flare},
        "concentration": {int(year): french(percent) / 100 for year, _, percent in flare},
    }


def of_households_and_plants(pages):
    """The same for the other inputs."""
    (_, town_kg, town_fires), (_, village_kg, village_fires) = table(pages[2, "Waste"])
    sewer, septic, latrine, none = (percent / 100 for _, percent in table(pages[1, "Toilets"]))
    ((since, treated, sludge),) = table(pages[6, "Sewers"])
    (_, to_farms), (_, to_store) = table(pages[6, "Sludge"])

    def permit(installation, tonnes_in_unit=1000):
        rows = (row for row in table(pages[3, "Permits"]) if row[0] == installation)
        return {year: tonnes / tonnes_in_unit for _, _, year, tonnes in rows}

    return {
        "per_person": town_kg * 0.365,
        "per_person_outside": village_kg * 0.365,
        "burn_inside": town_fires / 100,
        "burn_outside": village_fires / 100,
        "protein": table(pages[2, "Diet"])[0][1] * 0.365,
        "composted": permit("Composting plant"),
        "clinical_incinerated": permit("Hospital incinerator"),
        "industry_1_production": permit("Brewery", 1),
        "use_latrine_wet": latrine,
        "use_septic_tank": septic,
        "use_soil": none,
        "use_sewer_discharge": {since - 1: sewer, since: sewer * (1 - treated / 100)},
        "use_aerobic_secondary": {since: sewer * treated / 100},
        "sludge_aerobic_secondary": {since: sludge / 1000},
        "sludge_to_agriculture": {since: to_farms / 1000},
        "sludge_to_other": {since: to_store / 1000},
    }


def test_every_number_of_the_finished_workbook_follows_from_the_documents(pages, finished):
    # Two come from the Guidelines: Table 3.2 of Volume 5, and Table 11.3 of Volume 4.
    expected = {"ox_anaerobic": 0.1, "u_wastewater_n2o": 100 * (0.025 / 0.005 - 1)}
    expected |= of_disposal(pages) | of_households_and_plants(pages)
    typed = {
        name: entry.by_year or entry.value
        for name, entry in read_entries(read_sheets(finished), None).entries.items()
        if INPUTS[name].options is None and INPUTS[name] not in MEASURES
    }
    assert typed == {name: pytest.approx(value) for name, value in expected.items()}


def test_next_years_numbers_follow_from_the_documents(pages):
    ((year, thousands, urban),) = table(pages[1, LATER])
    composted, gas, methane = (row[2] for row in table(pages[3, LATER]))
    before = of_disposal(pages)
    moved = before["share_other"] * dict(table(pages[4, LATER]))["Food"] / 100
    assert {name: entry.by_year or entry.value for name, entry in entries.NEXT_YEAR.items()} == {
        "reporting_year": year,
        "population": {year - 1: None, year: thousands},
        "urban_share": {year - 1: None, year: pytest.approx(urban / 100)},
        "share_food": pytest.approx(before["share_food"] + moved),
        "share_other": pytest.approx(before["share_other"] - moved),
        "gas_flared": {year: gas},
        "concentration": {year: methane},
        "composted": {year: composted},
    }


def test_the_finished_workbook_raises_no_message_and_shows_the_packages_results(finished):
    book, loaded = openpyxl.open(finished, data_only=True, read_only=True), load(finished)

    def shown(name):
        ((sheet, span),) = book.defined_names[name].destinations
        cells = book[sheet][span.replace("$", "")]
        return [row[0].value for row in cells] if ":" in span else cells.value

    assert [shown(name) for name in ("errors", "warnings", "to_do")] == [0, 0, 0]
    assert not list(loaded.all_warnings(run_checks(loaded.inventory)))
    for category in CATEGORIES:
        ours = getattr(loaded.inventory.results, category.name)["co2e"]
        assert ours[2022] > 0
        assert shown(f"{category.name}_co2e") == pytest.approx(ours.tolist(), rel=1e-9)
    book.close()
