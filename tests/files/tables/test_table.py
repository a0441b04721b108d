from pathlib import Path

import openpyxl
import pytest

from tests import published_tables
from wasteguide import InputError
from wasteguide.files.deposits import LAYOUT, estimate_file
from wasteguide.files.tables import sheets
from wasteguide.files.tables.headers import read_header
from wasteguide.files.tables.layout import Column, Layout
from wasteguide.files.tables.shapes import find_header
from wasteguide.files.tables.table import read_table

DATA = Path(__file__).parents[1] / "data"
CLEAN = {"year": [2000, 2001], "food": [1234.5, 0], "mcf": [0.705, 0.8]}
FRENCH = "Année;Déchets alimentaires (en tonnes);FCM\r\n2000;1 234 500;0,705\r\n2001;NO;0,8\r\n"


@pytest.fixture
def save(tmp_path):
    def save(content, encoding="utf-8"):
        if isinstance(content, str):
            (path := tmp_path / "t.csv").write_bytes(content.encode(encoding))
            return path
        book = openpyxl.Workbook()
        for name, rows in content.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        book.save(path := tmp_path / "t.xlsx")
        return path

    return save


def read(path, **options):
    return read_table(path, LAYOUT, **options).frame.sort_values("year").to_dict("list")


def refusal(path, **options):
    with pytest.raises(InputError) as caught:
        estimate_file(path, "tropical-wet", **options)
    return str(caught.value)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_encodings(save, encoding):
    assert read(save(FRENCH, encoding)) == CLEAN


@pytest.mark.parametrize(
    "text",
    [
        'YEAR, Food ,MCF\r2001,0,80%\r2000,"1,234.5",70.5%',
        "year\tfood_kt\tmcf (%)\n2000\t1.234,5\t70,5\n2001\tNA\t80\n",
        "sep=;\nyear;food;mcf\n2000;1234.5;0.705\n2001;0;0.8\n",
        "Food, by year\n\n;year;food;mcf\n;2000;1234,5;0,705\n;;;\n;2001;0;0,8\nTotal;;1234,5;\n",
        "year,food,mcf,Total,Source\n2000,1234.5,.705,9,a\n2001,0,.8,9,\nSource: survey 2003\n",
        "year,food,mcf\n,t/yr,%\n2000,1234500,70.5\n2001,0,80\n",
        ",year,food,mcf\n0,2000,1234.5,0.705\n1,2001,0,0.8\n",
        "Deposits\n,2001,2000,Total\nfood,0,1234.5,1234.5\nmcf,0.8,0.705,\nSource: survey\n",
        "year,2000,2001\nfood,1234.5,0\nmcf,0.705,0.8\n",
        "Stream,Unit,2000,2001\nfood,t,1234500,0\nmcf,,0.705,0.8\n",
    ],
)
def test_untidy_text_reads_as_the_clean_table(save, text):
    assert read(save(text)) == CLEAN


@pytest.mark.parametrize(
    "text",
    [
        "Year,Waste (tonnes)\n2000,1500\n2001,0",
        "Year,Total waste (t),Source\n2000,1500,a\n2001,0,b",
        "Year,Tonnes\n2000,1500\n2001,0",
        "Year,MSW to landfill\n,t/yr\n2000,1500\n2001,0",
        "Année;Déchets enfouis (tonnes)\n2000;1 500\n2001;NO\nTotal;1 500",
        "Year,2000,2001\nWaste deposited (kt),1.5,0",
        "Year,2000,2001\nTotal,1.5,0",
    ],
)
def test_a_lone_column_of_waste_is_bulk_and_a_note_says_so(save, text):
    assert read(save(text)) == {"year": [2000, 2001], "bulk": [1.5, 0]}
    assert "is read as 'bulk'" in estimate_file(save(text), "tropical-wet").notes[0]


def test_plastic_glass_and_metal_are_added_to_inert_waste(save):
    text = "year,food,Plastiques,Glass (t),Métaux,Other inert\n2000,9,1,2000,4,8\n2001,0,0,0,0,1"
    found = estimate_file(save(text), "tropical-wet")
    assert (found.inputs.streams, list(found.inert)) == (("food",), [15, 1])


@pytest.mark.parametrize(
    ("unit", "gg"),
    [("short tons", 0.90718474), ("1,000 t", 1000), ("Mt", 1e6), ("Mg", 1), ("kg", 0.001)],
)
def test_units(save, unit, gg):
    assert read(save(f"year;food ({unit})\n2000;1000\n"))["food"] == pytest.approx([gg])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('year,food\n2000,"1,234"', "row 2, column B ('food'): '1,234' could be 1234 or 1.234"),
        ("year,food\n2000,NE", "NE (not estimated) does not mean zero"),
        ("year,food,mcf\n2000,1,NA", "NA (not applicable) does not mean zero"),
        ("year,food\n2000,", "A blank is not zero"),
        ("year,food\n2000,80%", "not a share"),
        ("year,food\n2000,1,5", "row 2, column C: '5' has no header"),
        ("year,food\n2000,1\n2001/02,2", "'2001/02' is not a year"),
        ("year,food (tons)\n2000,1", "unit is unknown or unclear"),
        ("year,food (MT)\n2000,1", "unit is unknown or unclear"),
        ("year,food,Aliments\n2000,1,1", "appears twice"),
        ("year,food,mcf.fod\n2000,1,1", "Did you mean 'mcf.food'"),
        ("year,food,mcf (%)\n2000,1,0.8", "no value is above 1"),
        ("The tonnes of our site\nyear,food\n2000,1", "Put the unit in each header"),
        ("year,food,wood\n2000,1,2\nyear,wood,food\n2001,2,1", "second header"),
        ('year,food,note\n2000,1,"a\n2001,2,b\n', "unclosed quotation mark"),
        ("year,total generated\n2000,1", "call it 'bulk'"),
        ("year,Waste generated (t)\n2000,1", "unknown column"),
        ("year,CH4 (t)\n2000,1", "unknown column"),
        ("year,Waste (tons)\n2000,1", "unit is unknown or unclear"),
        ("year,Waste (t),food (t)\n2000,2,1", "mixed waste, or the total of other columns"),
        ("year,Waste (t),MSW (t)\n2000,2,1", "mixed waste, or the total of other columns"),
        ("year,food,glass\n2000,1,-1", "row 2, column C ('glass'): the value is -1"),
        (",2000,2001\nfood,1,-1", "row 2, column C ('food'): the value is -1"),
        ("year,food\n", "no rows"),
        ("", "empty"),
    ],
)
def test_refusals(save, text, words):
    assert words in refusal(save(text))


def test_problems_of_reading_and_meaning_come_together_and_once(save):
    lines = refusal(save("year,food,papr,mcf\n2000,#REF!,1,80\n")).splitlines()
    for line, words in zip(lines, ["'paper'", "spreadsheet error", "is 80"], strict=True):
        assert words in line


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_workbooks_saved_by_libreoffice(suffix):
    path = DATA / f"deposits.{suffix}"
    assert read(path, sheet="good") == CLEAN
    assert "sheet 'Broken', cell B2 ('food'): '#DIV/0!'" in refusal(path, sheet="Broken")
    assert "--sheet" in refusal(path)


def test_a_formula_with_no_stored_value(save):
    path = save({"Cover": [["Year of report"]], "Data": [["year", "food"], [2000, "=1+1"]]})
    assert "sheet 'Data', cell B2 ('food'): the formula has no stored value" in refusal(path)


def test_a_damaged_workbook(save):
    path = save({"Data": [["year", "food"], [2000, 1]]})
    path.write_bytes(path.read_bytes()[:500])
    assert "damaged" in refusal(path)


@pytest.mark.parametrize("limit", ["MAX_BYTES", "MAX_CELLS", "MAX_UNPACKED_BYTES"])
def test_size_limits(save, monkeypatch, limit):
    monkeypatch.setattr(sheets, limit, 3)
    assert "exceeds the limit" in refusal(save({"Data": [["year", "food"], [2000, 1]]}))


def test_the_head_of_a_long_log_is_enough(save):
    path = save("Flare 1\nDébit;Time\n" + "12,5;2024-01-01 00:00\n" * 10_000, "utf-16")
    layout = Layout((Column("time", kind="raw"), Column("flow", ("débit",))))
    head = sheets.read_head(path)
    header = read_header(find_header(head, layout), layout)
    assert (head.encoding, head.delimiter, header.last_row) == ("utf-16", ";", 1)
    assert {name: f.position for name, f in header.fields.items()} == {"flow": 0, "time": 1}
    assert len(head.rows) < 10_000


@pytest.mark.parametrize(("text", "masses"), published_tables.READ)
def test_data_as_they_are_published(save, text, masses):
    found = read(save(text))
    assert found.pop("year") == [2000, 2001]
    assert found == {name: pytest.approx(values) for name, values in masses.items()}


@pytest.mark.parametrize(("text", "words"), published_tables.REFUSED, ids=lambda text: text[:40])
def test_one_cause_is_one_message(save, text, words):
    (line,) = refusal(save(text)).splitlines()
    assert words in line


def test_the_chosen_unit_is_for_masses_that_have_none(save):
    assert read(save("year,food,recovered (kg)\n2000,1500,1"), unit="t") == {
        "year": [2000],
        "food": [1.5],
        "recovered": [1e-6],
    }
    assert "does not agree" in refusal(save("year,food (t)\n2000,1"), unit="kt")
    assert "does not agree" in refusal(save("In tonnes\nyear,food\n2000,1"), unit="kt")


def test_a_unit_in_the_name_of_a_sheet_or_in_a_number_format(save):
    assert read(save({"Waste (t)": [["year", "food"], [2000, 1500]]}))["food"] == [1.5]
    book = openpyxl.load_workbook(path := save({"Data": [["year", "food"], [2000, 1500]]}))
    book["Data"]["B2"].number_format = '#,##0 "t"'
    book.save(path)
    assert read(path)["food"] == [1.5]


def test_no_number_is_left_out_in_silence(save):
    path = save(
        {
            "Data": [
                ["Tonnage", 77],
                [],
                ["year", "food", "Note"],
                [2000, 1, 5],
                ["Total", 1],
                ["Source", 2021],
            ],
            "More": [["Old estimate", 3]],
        }
    )
    notes = " ".join(estimate_file(path, "tropical-wet").notes)
    assert all(
        place in notes for place in ("row 1 ", "cell C3", "row 5 ", "row 6 ", "sheet 'More'")
    )


def test_a_short_name_of_a_sheet_is_a_code_and_not_a_unit(save):
    rows = [["year", "food"], [2000, 1500]]
    assert read(save({"KG": rows}))["food"] == [1500]
    assert read(save({"tonnes": rows}))["food"] == [1.5]


def test_a_unit_on_another_sheet_is_not_dropped(save):
    path = save({"Data": [["year", "food"], [2000, 1500]], "About": [["Unit", "tonnes"]]})
    assert "sheet 'About', row 1 ('Unit: tonnes'): this text names a unit" in refusal(path)
    assert "sheet 'About'" in refusal(path, sheet="Data")
    assert read(path, unit="t")["food"] == [1.5]


def test_a_number_that_is_shown_in_thousands_gets_a_warning(save):
    book = openpyxl.load_workbook(path := save({"Data": [["year", "food (kt)"], [2000, 1500]]}))
    book["Data"]["B2"].number_format = "#,##0.0,"
    book.save(path)
    assert "cell B2 ('food'): the cell contains '1500'" in read_table(path, LAYOUT).warnings[0]


def test_labels_that_are_left_out_get_a_note(save):
    table = read_table(save("year,site,type,value\n2000,North,food,1"), LAYOUT)
    assert "the label 'North' is not used" in " ".join(table.notes)


@pytest.mark.parametrize(
    "row", [["Multiplier", "Thousands"], ["Scale: millions"], ["UNIT_MULT", 3]]
)
def test_a_multiplier_on_another_sheet_is_not_dropped(save, row):
    path = save({"Data": [["year", "food"], [2000, 1500]], "About": [row]})
    assert "sheet 'About', row 1" in refusal(path)
    path = save({"Data": [["year", "food (t)"], [2000, 1500]], "About": [row]})
    (warning,) = read_table(path, LAYOUT).warnings
    assert "sheet 'About', row 1" in warning


@pytest.mark.parametrize("row", [["Scale", "national"], ["Multiplier", "Units"]])
def test_a_scale_that_multiplies_nothing_is_no_unit(save, row):
    assert read(save({"Data": [["year", "food"], [2000, 1500]], "About": [row]}))["food"] == [1500]
