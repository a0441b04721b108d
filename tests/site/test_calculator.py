"""The calculator in a browser, against the command ``wasteguide swds``."""

import io
import re
import shlex

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests import published_tables
from tests.random_tables import LAYOUTS, tables
from tests.site.calculator_page import CLIMATE, PAGE, fill
from wasteguide import cli, defaults

OPTIONS = {"climate": "--climate", "edition": "--edition", "delay": "--delay-months"}
OPTIONS |= {"until": "--until", "decimal": "--decimal"}


def history(columns, years=range(1990, 2021)):
    rows = [
        [year, *(50 + (year * (7 + c)) % 31 for c in range(columns.count(",") + 1))]
        for year in years
    ]
    return f"year,{columns}\n" + "\n".join(",".join(map(str, row)) for row in rows)


EVERY_STREAM = history(",".join([*defaults.STREAMS, "inert"]))
BY_YEAR = (
    "year,food,paper,mcf,mcf.paper,doc,docf.food,ox,recovered (t)\n"
    "2000,90,20,0.4,1,0.2,0.7,NO,NO\n2001,95,25,0.6,0.9,0.18,0.6,0.05,10\n"
    "2002,99,0,0.8,0.5,0.1,0.5,0.1,40"
)
SMALL = "year,food\n2000,100\n2001,120"

ACCEPTED = [
    *(
        (EVERY_STREAM, {"climate": climate, "edition": edition})
        for climate in defaults.CLIMATES
        for edition in defaults.EDITIONS
    ),
    *((EVERY_STREAM, {"delay": delay}) for delay in ("0", "2,5", "6", "6.5", "9", "12")),
    (EVERY_STREAM, {"mcf": "80%", "ox": "0,1", "docf": "0.77", "f": "0.55", "until": "2100"}),
    (EVERY_STREAM, {"k.food": "0,185", "doc.wood": "0.3", "k.bulk": "0.0001", "until": "1995"}),
    (BY_YEAR, {"until": "2010"}),
    (BY_YEAR, {"mcf": "1", "ox": "0", "docf": "0.4", "doc.food": "0.3"}),
    ("year,inert\n2000,5", {}),
    ("year,food,recovered\n2000,9,0\n2001,9,50", {"until": "2000"}),
    ("year\tfood\n2000\t1,234\n2001\t5", {"decimal": "point"}),
    ("year\tfood\n2000\t1,234\n2001\t5", {"decimal": "comma"}),
    *(
        (text, {"until": "2005"})
        for text in [
            "Année;Déchets alimentaires (en tonnes);FCM\r\n2000;1\u202f234 500;0,705\r\n2001;NO;1",
            'YEAR, Food ,MCF\n2001,N.A.,80%\n2000,"1,234.5",70.5%',
            "year\tfood_kt\tmcf (%)\n2000\t1.234,5\t70,5\n2001\tNA\t100\n",
            "year\tbulk (t)\n2000\t1,234\n2001\t1,234,567",
            "year\tbulk (t)\n2000\t1,234\n2001\t0,5",
            "year|wood (Mt)|paper (kg)\n2000|1'234.5|1e9",
            "sep=;\nyear;food (thousand short tons)\n2000;1234.5",
            "Food, by year\n\n;year;food\n;2000;1234,5\n;;\n;2001;0\nTotal;;1234,5\n",
            'year,food,Total,Source\n2000,.5,9,"a ""b""\nc"\n2001,0,9,\nSource: survey 2003',
            "year,food,mcf\n,t/yr,%\n2000,1234500,70.5\n2001,0,80",
            ",year,food\n0,2000,5\n1,2001,6",
            "Deposits\n,2001,2000,Total\nfood,0,12.5,12.5\nmcf,0.8,0.7,\nSource: survey",
            "Stream\tUnit\t2000\t2001\npapier\tt\t1234500\t0\nox\t\t0.1\t0",
            "Year\tWaste (tonnes)\n2000\t1500\n2001\t0",
            "Année;Déchets enfouis;Source\n;t/an;\n2000;1 500;a\n2001;NO;b\nTotal;1 500;",
            "Year,2000,2001\nTotal waste (t),1500,0",
            "year,food,Plastiques,Glass (t),Métaux\n2000,9,1,2000,4",
            "year  food\n2000   5\n2001   6",
        ]
    ),
]

REFUSED = [
    *(
        (f"year;food;mcf\n2000;{cell};1\n2001;5.5;1", {})
        for cell in ("", "NE", "IE", "C", "NO, IE", "-", "-4", "80%", "#REF!", "5 t", "1e999")
    ),
    *(
        (text, {})
        for text in [
            "year\tfood\n2000\t1,234\n2001\t2,345",
            "year;food\n2000;1.5\n2001;2,5\n2002;3.5",
            "year,food\n2000,1,5",
            "year,food\n2000,1\n2003,1\n2005,1\n2003,2",
            "year,food\n2000,1\n2001/2,2\n,3\n2003.5,4",
            "year,food (tons),paper (MT),wood (m3)\n2000,1,1,1",
            "year,food (t)\n,kg\n2000,1",
            "year,food,Aliments,k,ox.food,constructor\n2000,1,1,1,1,1",
            "year,food,mcf,ox\n2000,1,NA,1.1\n2001,1,80,-0.1",
            "year,food,mcf (%)\n2000,1,0.8",
            "Waste in tons\nyear,food\n2000,1",
            "year,food,wood\n2000,1,2\nyear,wood,food\n2001,2,1",
            "year,total generated\n2000,1",
            "year,Waste generated (t),CH4 (t)\n2000,1,1",
            "year,Waste (tons)\n2000,1",
            "year,Waste (t),food\n2000,2,1",
            "year,Waste (t),MSW (t)\n2000,2,1",
            "food,paper\n1,2",
            "year,food",
            "Jahr;Abfall\n2000;1",
            ",2000,2001,2003\nfood,1,-1,\npaper,NE,1,1",
            "year,food,recovered\n2002,9,8\n2001,9,0\n2000,9,0.001",
            "year,food,papr,mcf\n2000,#REF!,1,80\n2000,-1,1,1\n2002,,1,1",
        ]
    ),
    *(
        (SMALL, choices)
        for choices in [
            {"mcf": "80", "ox": "-0.1", "docf": "half", "f": "1.01", "k.food": "0"},
            {"delay": "12.1"},
            {"delay": "-1"},
            {"until": "1999"},
            {"until": "10000"},
        ]
    ),
    ("year;food\n2000;1.5", {"decimal": "comma"}),
]


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """Runs the command on a table, and returns its status, output and errors."""
    monkeypatch.chdir(tmp_path)

    def run(text, choices):
        (tmp_path / "t.csv").write_bytes(text.encode())
        options = [
            f"{OPTIONS[name]}={value}" if name in OPTIONS else f"--set={name}={value}"
            for name, value in ({"climate": CLIMATE} | choices).items()
        ]
        return cli.main(["swds", "t.csv", "--format=csv", *options]), *capsys.readouterr()

    return run


def assert_same(ours, theirs, case=""):
    """The calculator's file starts with the columns of the command."""
    ours, theirs = (pd.read_csv(io.StringIO(text)) for text in (ours, theirs))
    methane = ours.iloc[:, : ours.columns.get_loc("co2e_AR5")]
    pd.testing.assert_frame_equal(
        methane.astype(float), theirs.astype(float), rtol=1e-9, atol=0, obj=case
    )


def places(problems):
    found = (
        re.match(r"(row \d+)?(, )?(column [a-z]+\b(?! contains))?", p.lower()) for p in problems
    )
    return sorted(match[0] for match in found)


def test_the_same_table_gives_the_same_results(visit, command):
    page = visit(PAGE)
    for text, choices in ACCEPTED:
        status, csv, errors = command(text, choices)
        ours = fill(page, text, choices)
        assert (status, ours["problems"]) == (0, []), (text, errors)
        assert_same(ours["csv"], csv, f"{text[:60]!r} {choices}".replace("{", "").replace("}", ""))


def test_what_the_command_refuses_is_refused_at_the_same_places(visit, command):
    page = visit(PAGE)
    for text, choices in REFUSED:
        status, _, errors = command(text, choices)
        ours = fill(page, text, choices)
        theirs = [re.sub(r"^error: (t\.csv[,:] )?", "", line) for line in errors.splitlines()]
        assert (status, ours["csv"], ours["shown"]) == (1, None, 0), text
        assert places(ours["problems"]) == places(theirs), (text, ours["problems"], theirs)
        assert all(re.search(r"\. [A-Z].*\.$", problem) for problem in ours["problems"])


def test_a_table_with_no_header_is_bulk_waste_in_the_chosen_unit(visit, command):
    page = visit(PAGE)
    _, csv, _ = command("year,bulk (t)\n2000,2000\n2001,54500.5\n2002,0", {})
    for text in [
        "2000\t2,000\n2001\t54,500.5\n2002\tNO\n",
        "Déchets en tonnes\n\n2002;0\n2001;54 500,5\n2000;2 000\nTotal;56 500,5",
        "2000,2000\n2001,54500.5\n2002,0",
        "2000\t2001\t2002\n2000\t54500.5\t0",
    ]:
        assert_same(fill(page, text, unit="tonnes (t)")["csv"], csv, text)
    for text, unit, words in [
        ("2000\t5", None, "Choose the unit"),
        ("year,food (t),recovered\n2000,5,0", None, "gives no unit for recovered"),
        ("In thousand tonnes\n2000\t5", "tonnes (t)", "does not agree with the unit"),
        ("2000\t5\t6\n2001\t5\t6", "tonnes (t)", "Row 1, column C: '6' has no header"),
        ("2000\n2001\t5", "tonnes (t)", "Row 1, column B ('bulk' in 2000): the cell is empty"),
        ("52\t2000\n53\t2001", "tonnes (t)", "No header"),
        ('year,food\n2000,"1\n2001,2', "tonnes (t)", "Row 2: a quotation mark"),
        ("year,food (t),<b>x</b>\n2000,1,1", None, "'<b>x</b>'"),
    ]:
        (problem,) = fill(page, text, unit=unit)["problems"]
        assert words in problem


def test_the_same_table_gives_the_same_warnings(visit, command):
    page = visit(PAGE)
    for header, row, count in [
        ("food,inert", "200000,150000", 1),
        ("food (t),paper", "500,0.2", 1),
        ("food,paper,bulk", "60,39,100", 1),
        ("food,paper,bulk,Total", "60,30,90,90", 2),
        ("food,paper,bulk", "0.6,0.4,52", 1),
        ("food (t),Total", "60,100", 1),
        ("food,glass,Total", "60,39,100", 0),
        ("food (t),paper (kt),Total", "500,2,2500", 0),
        ("food,bulk,Total", "0,0,NE", 0),
        ("food,Total (%)", "60,100", 0),
    ]:
        text = "\n".join([f"year,{header}", *(f"{year},{row}" for year in range(2020, 1969, -1))])
        theirs = re.findall(
            r"^Warning: (?:t\.csv, )?(.*)", command(text, {})[2].lower(), re.I | re.M
        )
        assert [warning.lower() for warning in fill(page, text)["warnings"]] == theirs
        assert len(theirs) == count, header


@pytest.mark.parametrize(("tonnes", "count"), [(9.9, 1), (10.1, 0)])
def test_very_little_recovery(visit, command, tonnes, count):
    rows = (f"{year},100,{tonnes * (year > 2010)}" for year in range(1970, 2021))
    text = "\n".join(["year,food (Gg),recovered (t)", *rows])
    theirs = re.findall(r"^warning: t\.csv, (.*)", command(text, {})[2].lower(), re.M)
    assert [warning.lower() for warning in fill(visit(PAGE), text)["warnings"]] == theirs
    assert ["less than 10 tonnes of methane" in warning for warning in theirs] == [True] * count


def test_warnings(visit):
    page = visit(PAGE)
    assert fill(page, history("wood", range(1970, 2021)))["warnings"] == []
    assert fill(page, history("food"), {"climate": "tropical-wet"})["warnings"] == []
    # Table 3.3 gives wood k = 0.025 here, and 30 × 0.025 / ln 2 = 1.08.
    short, _ = fill(page, history("food,wood"), {"until": "2100"})["warnings"]
    assert "1.1 half-lives of wood" in short
    assert "replaces the column 'mcf'" in fill(page, BY_YEAR, {"mcf": "1"})["warnings"][1]


def test_from_the_example_to_a_download_that_the_shown_command_repeats(
    visit, tmp_path, monkeypatch, capsys
):
    page = visit(PAGE, viewport={"width": 375, "height": 700})
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    box = page.locator(".wg-calculator")
    assert box.get_by_text("are invented").is_visible()
    assert box.locator(".wg-series").first.get_attribute("d")

    table = box.get_by_label("Waste deposited each year")
    table.fill("Année\tPapier\tBois\n2002\t1 500,5\t80\n2001\t1 400\t70\n2000\t1 300\tNO")
    assert not box.get_by_text("are invented").is_visible()
    asked = [text.split(":")[0] for text in box.locator(".wg-problems li").all_inner_texts()]
    assert asked == ["Unit", "Climate zone"]

    box.get_by_label("Unit of the masses").select_option(label="tonnes (t)")
    box.get_by_label("Climate zone").select_option("temperate-wet")
    box.get_by_label("Edition").select_option("2019")
    box.get_by_label("Class of site").select_option("unmanaged_deep")
    box.locator("summary").press("Enter")
    assert not box.get_by_label("k of food").is_visible()
    assert "Default: 0.03 (IPCC 2006, Table 3.3)" in box.inner_text()
    box.get_by_label("k of paper").press_sequentially("0,07")
    box.get_by_label("Delay").fill("3")
    box.get_by_label("Last year").fill("2030")
    box.get_by_label("First year").fill("1990")
    box.get_by_label("Rule before").select_option("constant")
    assert "1 500,5 for paper in 2002 is 1.5005 Gg" in box.inner_text()
    used = box.locator(".wg-used").inner_text()
    assert "MCF\tpaper, wood\t0.8\tIPCC 2019, Table 3.1" in used
    assert "DOCf\twood\t0.1\tDefault: IPCC 2019, Table 3.0" in used
    assert "k\tpaper\t0.07 per year\tYour value" in used
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")

    for button in box.get_by_role("button", name="Download").all():
        with page.expect_download() as saved:
            button.press("Enter")
        saved.value.save_as(tmp_path / saved.value.suggested_filename)
    monkeypatch.chdir(tmp_path)
    assert cli.main(shlex.split(box.locator(".wg-command").inner_text())[1:]) == 0
    assert_same((tmp_path / "results.csv").read_text(encoding="utf-8"), capsys.readouterr().out)
    assert requests == []

    table.press("Control+End")
    table.press("x")
    assert box.locator(".wg-estimate").inner_text().startswith("Row 4, column C ('wood' in 2000)")
    assert box.locator(".wg-estimate :is(svg, table, button)").count() == 0
    box.get_by_role("button", name="Clear").click()
    assert table.input_value() == box.get_by_label("Delay").input_value() == ""
    assert box.locator(".wg-estimate").inner_text() == ""


def test_data_as_they_are_published(visit, command):
    page = visit(PAGE)
    for text, _ in published_tables.READ:
        ours = fill(page, text, unit=None)
        assert ours["problems"] == [], text
        assert_same(ours["csv"], command(text, {})[1], text[:30].replace("{", ""))
    for text, words in published_tables.REFUSED:
        (problem,) = fill(page, text, unit=None)["problems"]
        assert words.lower() in problem.lower()
    for header, row, changes, _ in published_tables.WARNED:
        text = "\n".join(
            [f"year,{header}", *(f"{y},{changes.get(y, row)}" for y in range(1970, 2021))]
        )
        (theirs,) = re.findall(r"^Warning: t\.csv, (.*)", command(text, {})[2], re.M)
        assert [warning.lower() for warning in fill(page, text)["warnings"]] == [theirs.lower()]
    rows = "\n".join(f"{year},500" for year in range(1970, 2021))
    for title, words in published_tables.TITLES:
        found = fill(page, f"{title}\nyear,food (t)\n{rows}", unit=None)["warnings"]
        assert [words in warning for warning in found] == [True] * bool(words), (title, found)


def test_any_layout_language_and_unit(visit, command):
    page = visit(PAGE)

    @settings(max_examples=72)
    @given(st.sampled_from(LAYOUTS).flatmap(tables))
    def compare(table):
        ours = fill(page, table[0], unit=None)
        assert ours["problems"] == []
        assert_same(ours["csv"], command(table[0], {})[1])

    compare()
