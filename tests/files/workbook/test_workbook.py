"""The inventory workbook: written, edited as a compiler would, and read."""

import re
from dataclasses import fields, replace
from pathlib import Path

import openpyxl
import pytest
from pandas.testing import assert_frame_equal

from wasteguide import InputError
from wasteguide import inventory as parts
from wasteguide.cli import main
from wasteguide.files.inventories import load
from wasteguide.files.workbook import writer
from wasteguide.inventory import examples
from wasteguide.inventory.paths import flatten
from wasteguide.inventory.review.checks import run_checks
from wasteguide.inventory.series import Series, as_series


def inputs(inventory):
    def is_amount(path, value):
        return (
            len(path) > 1
            and isinstance(value, Series | int | float)
            and not isinstance(value, bool)
        )

    return {p: as_series(v) if is_amount(p, v) else v for p, v in flatten(inventory).items()}


def test_the_workbook_holds_all_that_an_inventory_can(
    every_input, other_inputs, tmp_path, libreoffice
):
    used = {key for path in flatten(every_input) | flatten(other_inputs) for key in path}
    kinds = [
        getattr(parts, name) for name in set(parts.__all__) - {"Inventory", "Results", "Series"}
    ]
    assert {field.name for kind in kinds for field in fields(kind)} <= used
    (path := tmp_path / "all.xlsx").write_bytes(writer.of_inventory(every_input))
    for saved in (path, *libreoffice([path], "ods"), *libreoffice([path], "xls")):
        assert inputs(load(saved).inventory) == inputs(every_input)
    path.write_bytes(writer.of_inventory(other_inputs))
    assert inputs(load(path).inventory) == inputs(other_inputs)


def test_a_stored_workbook_of_format_1_opens_whole(everything):
    stored = load(Path(__file__).parents[1] / "data" / "inventory-format-1.xlsx").inventory
    assert inputs(stored) == inputs(everything)
    assert_frame_equal(stored.results.swds, everything.results.swds)


@pytest.fixture
def edited(tmp_path):
    """A new workbook with cells changed: (sheet, input, for, column, value)."""

    def edit(*changes):
        path = tmp_path / "new.xlsx"
        options = ["--region", "western africa", "--climate", "tropical-dry", "--force"]
        assert main(["new", str(path), *options]) == 0
        book = openpyxl.load_workbook(path)
        for sheet, label, name, head, value in changes:
            at = {cell.value: cell.column - 1 for cell in book[sheet][3]}
            rows = book[sheet].iter_rows(min_row=4)
            row = next(
                r
                for r in rows
                if r[at["Input"]].value.startswith(label) and r[at["For"]].value == name
            )
            row[at[head]].value = value
        book.save(path)
        return path

    return edit


PEOPLE = ("Waste", "Population", None)


def test_a_new_workbook_needs_only_the_population(edited):
    with pytest.raises(InputError, match="sheet 'Waste', cell D6: .* give the population"):
        load(edited())
    results = load(edited((*PEOPLE, "Value", 1e6))).inventory.results
    assert results.swds.loc[2000, "deposited"] == pytest.approx(290 * 0.69)
    assert (results.origins["origin"] == "default").sum() == len(results.origins) - 1


def test_cells_as_people_type_them(edited):
    loaded = load(
        edited(
            (*PEOPLE, "Value", "1 000,5"),
            (*PEOPLE, "Input", "POPULATION (thousands)"),
            ("Waste", "Share to SWDS", None, "Value", "80%"),
            ("Waste", "Waste deposited", "sludge", "Value", "NO"),
            ("Waste", "Waste deposited", "wood", "Value", 2000),
            ("Waste", "Waste deposited", "wood", "Input", "Déchets déposés (t)"),
            ("Waste", "Climate", None, "Value", "Tropical dry"),
            ("Waste", "Share to SWDS", None, "Region", "COUNTRY"),
        )
    )
    assert loaded.inventory.results.swds.loc[2000, "deposited"] == pytest.approx(
        1000.5 * 0.29 * 0.8 + 2
    )
    assert "NO (not occurring) is read as 0" in loaded.notes[0]


def test_all_problems_come_at_once_each_with_its_cell(edited):
    path = edited(
        (*PEOPLE, "Value", "1,234"),
        ("Sites", "MCF", "uncategorised", "Value", 80),
        ("Parameters", "DOC", "food", 1990, "#REF!"),
        ("Parameters", "k", "food", "Value", "=1/10"),
        ("Waste", "Waste deposited", "wood", 1990, "NE"),
        ("Waste", "Waste deposited", "paper", 1990, 5),
        ("Waste", "Waste deposited", "food", "Value", 5),
        ("Waste", "Waste deposited", "food", "Input", "Waste depossited (Gg)"),
    )
    with pytest.raises(InputError) as caught:
        load(path)
    assert all(", cell " in problem for problem in caught.value.problems)
    for words in (
        "could be 1234 or 1.234",
        "write 80% as 0.8",
        "spreadsheet error",
        "no stored value",
        "NE (not estimated)",
        "no rule to fill",
        "Did you mean 'Waste deposited (Gg)'",
    ):
        assert words in str(caught.value)


def test_the_cell_to_correct_is_the_one_that_is_named(edited):
    share = ("Waste", "Share to SWDS", None)
    rules = [(*share, rule, "constant") for rule in ("Before", "After")]
    with pytest.raises(InputError) as caught:
        load(edited((*PEOPLE, 1950, 1e6), (*share, 1951, 70), *rules))
    missing, typed = caught.value.problems
    assert "cell I6" in missing  # After
    assert "cell L9: Country › municipal › share to SWDS: the value is 70 in 1951." in typed
    assert "another rule" not in typed


def test_a_misspelt_region_is_found_by_its_row(edited):
    with pytest.raises(InputError, match="sheet 'Waste', cell B6: Contry › climate"):
        load(edited((*PEOPLE, "Value", 1e6), (*PEOPLE, "Region", "Contry")))


def test_new_never_overwrites_unasked(tmp_path, capsys):
    (path := tmp_path / "mine.xlsx").write_bytes(b"mine")
    assert main(["new", str(path), "--example", "senegal"]) == 1
    assert path.read_bytes() == b"mine" and "--force" in capsys.readouterr().err


def test_a_blank_workbook_and_a_later_format_say_what_is_wrong(tmp_path):
    assert main(["new", str(path := tmp_path / "blank.xlsx")]) == 0
    with pytest.raises(InputError, match="The inventory is empty"):
        load(path)
    book = openpyxl.load_workbook(path)
    book["About"].cell(book["About"].max_row, 2).value = 2
    book.save(path)
    with pytest.raises(InputError, match="Update wasteguide"):
        load(path)


def warnings(path):
    loaded = load(path)
    return loaded.all_warnings(run_checks(loaded.inventory))


MILLION = (*PEOPLE, "Value", 1e6)
SHARES = ("Waste", "Composition")


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ([(*SHARES, "food", "Value", 0.404)], "no share is given for paper, wood, textiles"),
        ([("Waste", "Waste per person", None, "Value", 0.8)], "cell D7: .*generates 0.8 t"),
        (
            [("Waste", "Waste deposited", "sludge", "Value", 9000)],
            "sludge › deposited: this amount is 45 times",
        ),
        ([("Waste", "Share to SWDS", None, "Source", 0.5)], "cell F9: .*column Source"),
        ([("Waste", "Share to SWDS", None, "Default", "0,5")], "cell E9: .*column Default"),
        (
            [("Waste", "Share to SWDS", None, "Value", "NO")],
            "No municipal waste is therefore deposited",
        ),
        (
            [("Sites", "MCF (", "unmanaged_deep", "Value", 0.8)],
            "unmanaged_deep sites.*receive all the waste",
        ),
        ([(*PEOPLE, "Source", "Census, in thousands")], "a different unit from 'Population served"),
        (
            [
                ("Waste", "Waste deposited", "industrial", head, value)
                for head, value in [("Value", 9), ("For", "Total industrial")]
            ],
            "write 'industrial'",
        ),
        (
            [
                ("Parameters", "DOC (", "food", head, value)
                for head, value in [("Value", 0.15), ("Input", "DOC (%)")]
            ],
            "DOC of food: '0.15' under %",
        ),
    ],
)
def test_a_likely_mistake_gets_a_warning_with_its_cell(edited, changes, words):
    assert re.search(words, warnings(edited(MILLION, *changes))[0])


@pytest.mark.parametrize(
    "shares",
    [
        {"food": 50, "garden": 0, "paper": 10, "wood": 0, "textiles": 0},
        {"food": 60, "inert": 40},
        {"food": 50, "paper": 10, "nappies": 0.5, "inert": 39.4},
    ],
)
def test_a_composition_that_is_complete_gets_no_warning(edited, shares):
    changes = [
        (*SHARES, name, head, value)
        for name, share in shares.items()
        for head, value in (("Value", share), ("Input", "Composition (%)"))
    ]
    assert warnings(edited(MILLION, *changes)) == []


def test_a_composition_may_list_what_does_not_decay(edited):
    rows = {
        "food": "food",
        "garden": "Plásticos",
        "paper": "rubber",
        "wood": "Métaux",
        "textiles": "Vidro",
    }
    changes = [
        (*SHARES, row, head, value)
        for row, name in rows.items()
        for head, value in (("Value", 0.2), ("For", name))
    ]
    path = edited(MILLION, *changes)
    model = load(path).inventory.results.landfills["Country"]
    assert (model.streams, warnings(path)) == (("food",), [])
    assert model.inert[0, -1] == pytest.approx(290 * 0.69 * 0.8)


@pytest.mark.parametrize(
    ("basis", "label", "amount", "gg"),
    [
        ("metered", "Amount (kg)", 2e5, 0.2),
        ("capacity", "Amount (t)", 200, 0.2 * 0.35),
        ("metered", "Amount", 0.2, 0.2),
    ],
)
def test_the_basis_sets_the_units_of_recovery(edited, basis, label, amount, gg):
    row = ("Recovery", "Amount", "Flares")
    changes = [
        (*row, 2000, amount),
        (*row, "Before", "zero"),
        (*row, "After", "constant"),
        (*row, "Input", label),
    ]
    choices = [
        ("Recovery", name, "Flares", "Value", value)
        for name, value in (("Use", "flared"), ("Basis", basis))
    ]
    results = load(edited(MILLION, *changes, *choices)).inventory.results
    assert results.swds.ch4_recovered[2000] == pytest.approx(gg)


def test_a_unit_in_a_column_or_a_title_is_converted_or_refused(edited):
    path = edited((*PEOPLE, "Value", 1000), (*PEOPLE, "Input", "Population"))
    book = openpyxl.load_workbook(path)
    book["Waste"]["DA3"], book["Waste"]["DA6"] = "Unidad", "miles"
    book.save(path)
    assert load(path).inventory.regions["Country"].municipal.population.values == 1e6
    book["Waste"]["A2"] = "Population in millions"
    book.save(path)
    with pytest.raises(InputError, match="row 2 .* does not agree with the unit in 'miles'"):
        load(path)


def test_only_the_column_default_is_locked(edited):
    sheet = openpyxl.load_workbook(edited())["Waste"]
    assert sheet.protection.sheet and not sheet.protection.password
    columns = {
        n: group
        for group in sheet.column_dimensions.values()
        for n in range(group.min, group.max + 1)
    }
    locked = set()
    for row in sheet.iter_rows(min_row=3):
        for cell in row:  # a cell that is not in the file has the style of its row, or its column
            owners = (cell, sheet.row_dimensions[cell.row], columns[cell.column])
            if next(owner for owner in owners if owner.has_style).protection.locked:
                locked.add(cell.column_letter)
    assert locked == {"E"}


@pytest.mark.parametrize("name", ["senegal", "united-states"])
def test_an_example_that_was_stored_in_format_1_opens_with_no_warning(name):
    path = Path(__file__).parents[1] / "data" / f"{name}-format-1.xlsx"
    assert_frame_equal(load(path).inventory.results.swds, examples.EXAMPLES[name]().results.swds)
    assert warnings(path) == []


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ([(*PEOPLE, "Default", "thousands")], "'thousands'): this text names a different unit"),
        ([("Waste", "Composition", "food", "Value", 0.004)], "the share is only 0.4%"),
        (
            [
                ("Waste", "Municipal waste generated", None, "Value", 300),
                ("Waste", "Municipal waste gen", None, "Input", "Total municipal waste generated"),
            ],
            "If it is an input, write 'Municipal waste generated'",
        ),
    ],
)
def test_an_input_that_may_be_misread_gets_a_warning(edited, changes, words):
    assert words in " ".join(warnings(edited(MILLION, *changes)))


@pytest.mark.parametrize(
    ("people", "words"),
    [
        ({1950: 1e6, 2010: 5e6, 2020: 7e7}, "70,000,000 in 2020 is far from 5,000,000"),
        ({1950: 1e6, 2000: 4e6, 2010: 5e6, 2020: 7e5}, "700,000 in 2020 is far from 5,000,000"),
        (
            {1950: 1e7, 1960: 1.4e6, 1970: 2e6, 2020: 7e6},
            "10,000,000 in 1950 is far from 1,400,000",
        ),
        ({1950: 1e5, 1960: 2.5e5, 2020: 9e6}, ""),  # a town that grows very fast
    ],
)
def test_a_wrong_digit_in_the_first_or_last_population_gets_a_warning(edited, people, words):
    rules = [(*PEOPLE, "Between", "linear"), (*PEOPLE, "After", "constant")]
    found = warnings(edited(*rules, *((*PEOPLE, year, count) for year, count in people.items())))
    assert [words in warning for warning in found] == [True] * bool(words), found


def test_composting_more_than_is_generated_gets_a_warning(tmp_path):
    plant = parts.Treatment(kind="composting", treated=5000)  # Senegal generates less than half
    inventory = replace(examples.senegal(), treatments={"Plant": plant})
    (path := tmp_path / "plant.xlsx").write_bytes(writer.of_inventory(inventory))
    (warning,) = warnings(path)
    assert "5,000 Gg in 1950-2020 is too large" in warning


def test_a_country_is_named_in_any_of_its_spellings(edited):
    for name in ("sénégal", "SEN"):
        path = edited((*PEOPLE, "Value", 1e6), ("Waste", "Regional defaults", None, "Value", name))
        assert load(path).inventory.regions["Country"].municipal.defaults_from == "Senegal"
    with pytest.raises(InputError, match="cell D5: .*Did you mean 'Senegal'"):
        load(
            edited(
                (*PEOPLE, "Value", 1e6), ("Waste", "Regional defaults", None, "Value", "Senagal")
            )
        )


def test_a_workbook_of_edition_2019_shows_its_dated_defaults_and_reads_them_as_defaults(tmp_path):
    inventory = replace(examples.senegal(), edition="2019")
    (path := tmp_path / "dated.xlsx").write_bytes(writer.of_inventory(inventory))
    cells = {cell.value for cell in openpyxl.load_workbook(path)["Waste"]["E"]}
    assert "0.29/0.18 (IPCC 2019, Table 2A.1, Western Africa, urban)" in cells
    assert "0 (IPCC 2019, Table 2A.1, Western Africa)" in cells  # the share composted
    assert load(path).warnings == ()


def test_no_to_the_default_composting_changes_nothing(edited):
    deposits_only = [
        ("Waste", "Regional defaults", None, "Value", None),
        ("Waste", "Waste deposited", "food", "Value", 100),
    ]
    answered = load(edited(*deposits_only, ("Waste", "Use the default share", None, "Value", "no")))
    assert answered.inventory.regions["Country"].municipal is None


def test_a_correlation_out_of_range_is_refused_at_its_cell(edited):
    with pytest.raises(InputError, match="sheet 'Uncertainty', cell C14: .*correlation"):
        load(edited((*PEOPLE, "Value", 1e6), ("Uncertainty", "Correlation", None, "Value", 90)))
