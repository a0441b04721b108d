"""The command run reads a filled model workbook."""

import copy
import zlib
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from xlsxwriter.utility import xl_cell_to_rowcol

from tests.files.model.files import with_cells
from tests.files.model.ghana import ENTRIES, by_hand
from wasteguide import cli
from wasteguide.errors import InputError
from wasteguide.files.inventories import load
from wasteguide.files.model_inputs import Entry
from wasteguide.files.model_inputs.reader import read_model
from wasteguide.files.model_inputs.seal import fingerprint
from wasteguide.files.tables.sheets import read_sheets
from wasteguide.inventory.review.checks import run_checks

STORED = Path(__file__).with_name("data") / "model-format-1.xlsx"


def assert_is_ghana(inventory):
    assert (inventory.year, inventory.gwp, inventory.edition) == (2020, "AR6", "2019")
    np.testing.assert_allclose(inventory.results.total, by_hand().results.total, rtol=1e-9)


@pytest.mark.slow
def test_after_libreoffice_has_saved_it(book, libreoffice, tmp_path, capsys):
    book.enter(ENTRIES | {"served": Entry(0.5, source="=1+1 <b>census</b>"), "u_doc": 10})
    changes = {
        ("5.A", "D60"): "<v>1</v>",
        ("5.A", "D61"): "",
        ("Table5", "J10"): "<f>C10+21*D10</f>",
    }
    (path := tmp_path / "model.xlsx").write_bytes(with_cells(book.saved(), changes))
    (saved,), (ods,) = libreoffice([path]), libreoffice([path], "ods")
    assert cli.main(["run", str(saved), "--out", str(tmp_path / "out"), "--draws", "200"]) == 0
    printed = "".join(capsys.readouterr())
    for name in ("swds", "biological", "burning", "wastewater"):
        table = pd.read_csv(tmp_path / f"out/{name}.csv", index_col="year")
        np.testing.assert_allclose(table["co2e"], getattr(by_hand().results, name)["co2e"], 1e-9)
    assert "=1+1 &lt;b&gt;census" in (tmp_path / "out/report.html").read_text("utf-8")
    other = load(ods)
    assert_is_ghana(other.inventory)
    assert other.inventory.uncertainty.ranges == {"doc": pytest.approx((0.9, 1.1))}
    for lines in (printed.splitlines(), other.warnings):
        named = [line.split(", ", 1)[1].split(": ")[0] for line in lines if "overwritten" in line]
        assert sorted(named) == ["sheet '5.A', cells D60:D61", "sheet 'Table5', cell J10"]


def test_a_fingerprint_ignores_how_a_program_spells_a_formula():
    ours = fingerprint("IF('Data'!$B$4>0.020000000001,'5.A'!C12*D11,\"\")", 11)
    assert fingerprint("=IF(Data!$B$4>2.0000000001E-2,'5.A'!C13*D12,\"\")", 12) == ours
    assert fingerprint("of:=IF([$Data.$B$4]>0.020000000001;[$'5.A'.C12]*[.D11];\"\")", 11) == ours
    # Stored workbooks hold such fingerprints. This is the CRC-32 of "C<1>*2.0".
    assert fingerprint("=C12*2", 11) == f"#{zlib.crc32(b'C<1>*2.0'):08x}"
    for old, new in (("D11", "D12"), ("0.02", "0.2"), ("*", "/"), ("$B$4", "$B$5")):
        changed = "IF('Data'!$B$4>0.020000000001,'5.A'!C12*D11,\"\")".replace(old, new)
        assert fingerprint(changed, 11) != ours


def test_format_1_opens_and_becomes_an_inventory_workbook(tmp_path):
    """The stored file has only the cells of the input sheets, which are all that is read."""
    assert_is_ghana(load(STORED).inventory)
    assert cli.main(["new", str(tmp_path / "new.xlsx"), "--from", str(STORED)]) == 0
    assert_is_ghana(load(tmp_path / "new.xlsx").inventory)


@pytest.fixture(scope="module")
def sheets(blank, tmp_path_factory):
    (path := tmp_path_factory.mktemp("model") / "m.xlsx").write_bytes(blank)
    return read_sheets(path)


@pytest.fixture
def typed(sheets, workbook):
    """The blank file's sheets with some cells changed, and no stored totals."""

    def change(entries=(), cells=()):
        found = {sheet.name: copy.copy(sheet) for sheet in sheets}
        places = {k: v for n, e in dict(entries).items() for k, v in workbook.places(n, e).items()}
        for (name, address), content in (places | dict(cells)).items():
            row, column = xl_cell_to_rowcol(address)
            found[name].rows = found[name].rows | {row: found[name].rows[row] | {column: content}}
        return list(found.values())

    return change


def test_the_blank_file_raises_nothing(typed):
    model = read_model(typed())
    assert not model.warnings and len(model.notes) == 1 and "a projection" in model.notes[0]
    assert model.inventory.reporting.starting_point


def test_a_mistake_in_the_scenario_does_not_stop_a_run(typed):
    assert not read_model(typed({"to_compost": 30, "first_year": "soon"})).warnings


def test_stored_totals_that_the_inputs_do_not_give(typed):
    (warning,) = read_model(typed({"country": "kenya"})).warnings
    assert "sheet 'Results', cell B85: the workbook shows 1,789.5 Gg CO2e for 2023" in warning


def test_every_bad_cell_is_named(typed):
    entries = {
        "country": "Atlantis",
        "climate": "",
        "to_swds": 40,
        "k_food": "#DIV/0!",
        "population": Entry(None, {2000: "many"}),
        "protein": Entry(20, {2000: 21}),
        "composted": Entry(None, {2000: 5}, unit="tons"),
    }
    with pytest.raises(InputError) as error:
        read_model(typed(entries, {("Start", "B6"): ""}))
    places = [problem.split(", ", 1)[1].split(":")[0] for problem in error.value.problems]
    assert len(places) == len(entries)
    assert places[:3] == [
        "sheet 'Start', cell B5",
        "sheet 'Start', cell B6",
        "sheet 'By year', cell C62",
    ]
    assert "up to 1" in str(error.value) and "spreadsheet error" in str(error.value)


def test_the_packages_messages_name_the_cell(typed, workbook):
    recovered = Entry(None, {2010: 0, 2020: 500})
    ((_, address),) = workbook.places("methane_flared", Entry(None, {2010: 0}))
    with pytest.raises(InputError, match=f"sheet 'By year', cell {address}: .* is recovered in"):
        read_model(typed({"methane_flared": recovered}))
    model = read_model(typed({"protein": 60}))
    (warning,) = (model.locate(w) for check in run_checks(model.inventory) for w in check.warnings)
    ((_, address),) = workbook.places("protein", 60)
    assert f"sheet 'Data', cell {address}: " in warning


def test_gwh_typed_as_mwh_is_a_warning_here_too(typed):
    made = Entry(None, {2020: 40, 2023: 45})
    model = read_model(typed({"electricity": made, "efficiency": 0.35}))
    (warning,) = (model.locate(w) for check in run_checks(model.inventory) for w in check.warnings)
    assert "electricity" in warning.lower()
    assert "less than 10 tonnes of methane" in warning


def test_what_is_read_although_the_workbook_does_not_use_it(typed):
    model = read_model(typed({"to_swds": "0,55", "mcf_unmanaged_deep": 0.7}))
    assert model.inventory.regions["Country"].municipal.to_swds.values == 0.55
    assert "stored as text" in model.notes[0] and "this input had no effect" in model.notes[2]


def test_a_copied_sheet_is_not_read_and_a_lost_one_is_refused(typed):
    backup = copy.copy(next(sheet for sheet in typed({"bod": 99}) if sheet.name == "Data"))
    backup.name = "Data (2)"
    model = read_model([backup, *typed({"bod": 50})])
    assert model.inventory.wastewater.domestic.bod.values == 50
    assert "'Data (2)' is a copy" in model.notes[0]
    with pytest.raises(InputError, match="are missing, such as 'Population"):
        read_model([sheet for sheet in typed() if sheet.name != "By year"])


def test_a_later_format_is_refused(typed, sheets):
    row = max(sheets[0].rows) + 1
    with pytest.raises(InputError, match="the format is '2'.*Update wasteguide"):
        read_model(typed(cells={("Start", f"B{row}"): 2}))
