"""The run command, from a workbook to its files."""

import hashlib
import io
import os
from dataclasses import replace
from pathlib import Path

import pandas as pd
import pytest

from wasteguide import __version__
from wasteguide.cli import main
from wasteguide.files.inventories import load
from wasteguide.files.outputs.saving import save_all
from wasteguide.files.workbook import writer
from wasteguide.inventory import Inventory, Region, Stream, examples
from wasteguide.inventory.review.crt import common_tables
from wasteguide.inventory.review.reporting_tables import table_5a, table_5b


def run(tmp_path, inventory, *options):
    (path := tmp_path / "in.xlsx").write_bytes(writer.of_inventory(inventory))
    return main(["run", str(path), "--out", str(tmp_path / "out"), "--draws", "200", *options])


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("name", examples.EXAMPLES)
def test_an_example_goes_from_new_to_run(name, tmp_path):
    path, out = tmp_path / "new.xlsx", tmp_path / "a" / "b"
    assert main(["new", str(path), "--example", name]) == 0
    assert main(["run", str(path), "--out", str(out)]) == 0
    assert set(contents(out)) == {
        *(f"{name}.csv" for name in ("swds", "biological", "burning", "wastewater")),
        *("results.xlsx", "report.html", "crt.xlsx", "crt.csv"),
    }
    expected = examples.EXAMPLES[name]().results.swds
    found = pd.read_csv(out / "swds.csv", index_col="year")
    pd.testing.assert_frame_equal(found[expected.columns], expected)
    page = (out / "report.html").read_text(encoding="utf-8")
    for words in (
        hashlib.sha256(path.read_bytes()).hexdigest(),
        __version__,
        "interpolated: ",
        "IPCC 2006, Table 3.3",
    ):
        assert words in page


def test_a_released_workbook_has_the_new_categories_as_not_estimated(tmp_path, capsys):
    stored = Path(__file__).parent / "data" / "senegal-format-1.xlsx"
    assert main(["run", str(stored), "--out", str(tmp_path), "--draws", "100"]) == 0
    said = capsys.readouterr()
    assert "668.4 Gg CO2e" in said.out and "5.C incineration" in said.out and not said.err
    for name in ("burning", "wastewater"):
        table = pd.read_csv(tmp_path / f"{name}.csv", index_col="year")
        assert set(table.to_numpy().ravel()) == {"NE"}
    inventory = load(stored).inventory
    for table in list(common_tables(inventory).frames(2020).values())[3:]:
        assert set(table.to_numpy().ravel()) == {"NE"}
    pd.testing.assert_frame_equal(inventory.results.swds, examples.senegal().results.swds)


def test_the_report_has_all_four_categories_and_both_balances(every_input, tmp_path):
    assert run(tmp_path, every_input) == 0
    page = (tmp_path / "out" / "report.html").read_text(encoding="utf-8")
    for words in (
        "Emissions by category",
        "Kinds of waste burned</p>",
        "+Brewery",
        "Balance of municipal waste</p>",
        "Balance of sludge</p>",
        "Waste burned for energy",
        "Discharge to water: Tier 2 for CH4, Tier 3 for N2O",
        "5.C CO₂",
    ):
        assert words in page
    assert "Not estimated (NE), and therefore not in the total" not in page


def test_the_waste_model_case_through_a_workbook(tmp_path, cases):
    assert run(tmp_path, examples.waste_model()) == 0
    expected = pd.read_csv(cases / "waste-model.expected.csv")
    found = pd.read_csv(tmp_path / "out" / "swds.csv")[expected.columns]
    pd.testing.assert_frame_equal(found, expected, check_dtype=False, rtol=0, atol=1e-9)


def test_a_users_text_stays_text(everything, tmp_path):
    assert run(tmp_path, everything) == 0
    page = (tmp_path / "out" / "report.html").read_text(encoding="utf-8")
    assert "&lt;script&gt;" in page and "<script" not in page and "<b>" not in page
    columns = pd.read_csv(tmp_path / "out" / "swds.csv").columns
    assert "ch4_generated.=fish é" in columns and all(name[0].isalpha() for name in columns)


def test_reporting_tables_keep_flaring_apart(everything):
    table = table_5a(examples.waste_model(), 2000)
    total = table.loc["5.A Solid waste disposal"]
    assert total["CH4 emitted (Gg)"] == pytest.approx(117.504473)
    assert (total["CH4 flared (Gg)"], total["CH4 for energy (Gg)"]) == (pytest.approx(10), "NE")
    plant = table_5b(everything, 2000).loc["5.B.2.b Other"]
    assert plant["CH4 emitted (Gg)"] == pytest.approx(30 * 0.2 - 1 - 4.5)


def test_the_report_claims_only_what_senegals_inputs_support(tmp_path):
    assert run(tmp_path, examples.senegal()) == 0
    page = (tmp_path / "out" / "report.html").read_text(encoding="utf-8")
    assert ">IE<" in page and ">NO<" not in page and "included in 5.A.3" in page
    assert "<strong>Tier 1</strong>" in page and "their correlation is 0.9" in page
    assert "Type B sensitivity" in page and "too large for this approach" in page


def test_the_report_shows_the_losses_from_the_sites(every_input, tmp_path):
    assert run(tmp_path, every_input) == 0
    page = (tmp_path / "out" / "report.html").read_text(encoding="utf-8")
    assert all(title in page for title in ("Waste scavenged", "Waste burned", "Carbon leached"))


def test_compare_names_the_cause(tmp_path, capsys):
    (old := tmp_path / "old.xlsx").write_bytes(writer.of_inventory(examples.senegal()))
    assert run(tmp_path, replace(examples.senegal(), gwp="AR4"), "--compare", str(old)) == 0
    assert "gwp" in capsys.readouterr().out.lower()
    assert "<h2>Recalculation" in (tmp_path / "out" / "report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("failure", [KeyboardInterrupt, PermissionError])
def test_a_failed_run_leaves_earlier_results_whole(failure, tmp_path, monkeypatch):
    assert run(tmp_path, examples.senegal()) == 0
    before, move = contents(tmp_path / "out"), os.replace

    def fail_on_the_third(source, target):
        if source.parent.name == "new" and source.name == "results.xlsx":
            raise failure
        move(source, target)

    monkeypatch.setattr(os, "replace", fail_on_the_third)
    assert run(tmp_path, examples.united_states()) != 0
    assert contents(tmp_path / "out") == before


def test_the_input_is_never_replaced(tmp_path, capsys):
    main(["new", str(path := tmp_path / "results.xlsx"), "--example", "senegal"])
    before = contents(tmp_path)
    assert main(["run", str(path), "--out", str(tmp_path)]) == 1
    assert contents(tmp_path) == before and "would replace this file" in capsys.readouterr().err


@pytest.mark.parametrize("name", examples.EXAMPLES)
def test_an_example_gets_no_warning(name, tmp_path, capsys):
    assert run(tmp_path, examples.EXAMPLES[name]()) == 0
    assert capsys.readouterr().err == ""


def test_results_are_staged_in_a_folder_with_ordinary_permissions(tmp_path, monkeypatch):
    """On Windows, a folder of mode 0o700 is for its owner only, and so are its files."""
    modes, make = [], os.mkdir
    monkeypatch.setattr(
        os, "mkdir", lambda path, mode=0o777: (modes.append(mode), make(path, mode))
    )
    save_all(tmp_path / "out", {"a.csv": b"1"})
    assert set(modes) == {0o777} and contents(tmp_path / "out") == {"a.csv": b"1"}


def test_a_waste_that_is_all_inert_emits_nothing(tmp_path, capsys):
    region = Region(climate="tropical-dry", streams={"glass": Stream(deposited=5)})
    assert run(tmp_path, Inventory(name="Glass", last_year=2000, regions={"R": region})) == 0
    assert "2000: 0 Gg CO2e" in capsys.readouterr().out


def test_long_work_shows_progress_on_a_terminal(tmp_path, monkeypatch):
    screen = type("Terminal", (io.StringIO,), {"isatty": lambda self: True})()
    monkeypatch.setattr("sys.stderr", screen)
    monkeypatch.setattr("wasteguide.commands.PATIENCE", 0)
    assert run(tmp_path, examples.senegal()) == 0
    assert "Monte Carlo:" in screen.getvalue() and "results.xlsx:" in screen.getvalue()
