"""The swiss command, from the files to the statement."""

import json
import re
from datetime import datetime
from math import exp
from pathlib import Path

import openpyxl
import pandas as pd
import pytest

from wasteguide.cli import main

EXAMPLES = Path(__file__).parents[2] / "examples" / "swiss"
HEAD = "time,flow (Nm3/h),CH4 (%),CO2 (%),flare\n"
# A million Nm3 of the reference gas, in two hours.
GAS = HEAD + "2016-05-13 00:00,500000,10,18,on\n2016-05-13 01:00,500000,10,18,on\n"
T_CH4 = 0.0007202


@pytest.fixture
def swiss(tmp_path, capsys):
    """Runs the lean gas example, with no energy use, on a log. Gives its JSON, or its errors."""

    def run(log=GAS, *edits, options=(), extra=""):
        text = (EXAMPLES / "lean-gas.toml").read_text(encoding="utf-8").partition("[ex_post]")[0]
        text += f'[ex_post]\nlog = "log"\nelectricity_kwh = 0\n{extra}'
        for old, new in edits:
            assert old in text
            text = text.replace(old, new, 1)
        (tmp_path / "p.toml").write_text(text, encoding="utf-8-sig")
        if log is not None:
            (tmp_path / "log").write_bytes(log if isinstance(log, bytes) else log.encode())
        status = main(["swiss", str(tmp_path / "p.toml"), "--format", "json", *options])
        out, err = capsys.readouterr()
        return err if status else json.loads(out)

    return run


def post(result, name, year=0):
    assert isinstance(result, dict), result
    return result["years"][year][f"ex_post.{name}"]


AERATION = [
    ('"lean-gas" ', '"aeration" '),
    ("capture =", "aerated = 0.5\ncompression = 2\ncapture ="),
]


def scenario_3(split):
    return (
        "aerated_before = false",
        f"aerated_before = true\naeration_would_continue = true\n[site.split]\n{split}",
    )


def test_the_reference_values(swiss):
    assert post(swiss(), "reduction") == pytest.approx(640.978, abs=5e-4)
    assert post(swiss(GAS, *AERATION), "reduction") == pytest.approx(959.810, abs=5e-4)
    assert post(swiss(options=["--rules", "2026"]), "reduction") == pytest.approx(28 * 0.4 * 72.02)
    assert post(swiss(), "reduction", year=1) is None


def test_ex_ante_by_a_closed_form(swiss):

    waste = 8000 * (exp(-0.09 * 27) - exp(-0.09 * 42)) + 10000 * (exp(-0.09 * 17) - exp(-0.09 * 27))
    fod = 16 / 12 * 0.5 * 0.5 * 0.15 * waste
    expected = 22.25 * 0.4 * 0.5 * fod - 18000 * 24.2e-6
    assert swiss()["years"][0]["ex_ante.reduction"] == pytest.approx(expected)
    years = swiss(GAS, *AERATION, ("2022", "2023"))["years"]
    assert years[0]["ex_ante.ch4_generated"] == pytest.approx(fod * (1 + exp(-0.09)))
    assert [year["ex_ante.aeration"] > 0 for year in years] == [True] * 7 + [False]


@pytest.mark.parametrize(
    ("split", "tonnes"),
    [
        ("surface_tch4 = 1\naeration_tch4 = 50", 0.9 * 72.02),
        ("surface_tch4 = 10\naeration_tch4 = 50", 0.9 * 72.02 - 10),
        ("new_wells = 3\nold_wells = 1", (0.9 - 0.375) * 72.02),
    ],
)
def test_scenario_3(swiss, split, tonnes):
    assert post(swiss(GAS, scenario_3(split)), "reduction") == pytest.approx(22.25 * tonnes)


def test_flow_and_concentration_are_multiplied_interval_by_interval(swiss):
    result = swiss(HEAD + "2016-05-01 00:00,100,20,,on\n2016-05-01 01:00,300,4,,off\n")
    assert post(result, "ch4_collected") == pytest.approx(32 * T_CH4)
    assert post(result, "reduction") == pytest.approx(22.25 * (0.4 * 20 - 0.5 * 12) * T_CH4)


def test_the_maximum_in_formula_7_is_yearly(swiss):
    log = HEAD + "2016-05-01 00:00,1000,10,30,on\n2016-05-01 01:00,1000,40,10,on\n"
    assert post(swiss(log, *AERATION), "ch4_avoided") == 0


def test_gaps_earn_nothing_and_are_listed(swiss):
    rows = [
        f"2016-05-01 0{h}:00,{flow},10,10,on\n" for h, flow in enumerate([9, 9, "", 9, 0, 0, 9])
    ]
    result = swiss(HEAD + "".join(rows[:4] + rows[6:] + rows[6:]))
    assert post(result, "volume") == 36 and post(result, "gap_hours") == 8784 - 4
    assert [gap["hours"] for gap in result["gaps"]][1:3] == [1, 2]


def test_an_interval_across_the_new_year_is_shared(swiss):
    result = swiss(HEAD + "2016-12-31 23:45,60,10,10,on\n2017-01-01 00:45,60,10,10,on\n")
    assert (post(result, "volume"), post(result, "volume", 1)) == (15, 105)


@pytest.mark.parametrize("step", ["1h", "10min"])
@pytest.mark.parametrize("day", ["2016-03-27", "2016-10-30"])
def test_clock_changes(swiss, day, step):
    times = pd.date_range(day, periods=30, freq=step, tz="Europe/Zurich")
    hours = 30 * pd.Timedelta(step).total_seconds() / 3600

    def log(layout, order=1):
        return HEAD + "".join(
            [f"{t:{layout}},60,{i},10,on\n" for i, t in enumerate(times)][::order]
        )

    zone = 'time_zone = "Europe/Zurich"'
    for result in (
        swiss(log("%F %R"), extra=zone),
        swiss(log("%F %R", -1), extra=zone),
        swiss(log("%FT%R%z")),
    ):
        assert post(result, "hours") == pytest.approx(hours) and len(result["gaps"]) == 2
    if "-10-" in day:
        assert "end of summer time" in swiss(log("%F %R"))


def test_a_log_as_a_french_spreadsheet_saves_it(swiss):
    text = (
        "Décharge\n\nDate;Heure;Débit (m³/h);CH4 (vol%);Torche;Température (°C);Pression (mbar)\n"
    )
    text += "".join(f"13.05.2016;0{h}:00;1 000,5;10,0;Marche;20;950\n" for h in (1, 0))
    expected = 2001 * 950 / 1013.25 * 273.15 / 293.15
    assert post(swiss((text + "Total;;2001;;;;\n").encode("cp1252")), "volume") == pytest.approx(
        expected
    )


def test_a_log_in_a_workbook(swiss, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Time", "Flow (Nm3/h)", "CH4 (%)", "Flare"])
    for hour in (0, 1):
        book.active.append([datetime(2016, 5, 1, hour), 5e5, 0.1, True])
        book.active.cell(hour + 2, 3).number_format = "0%"
    book.save(tmp_path / "log")
    assert post(swiss(None), "reduction") == pytest.approx(640.978, abs=5e-4)


def test_a_large_log_is_read_in_parts_and_keeps_its_row_numbers(swiss):
    times = pd.date_range("2016-01-01", periods=300_000, freq="min").strftime("%d/%m/%Y %H:%M")
    rows = [f"{time};60,0;10,5;18;1\n" for time in times]
    head = "Title\n\n" + HEAD.replace(",", ";")
    assert post(swiss(head + "".join(rows) + "\nTotal;1;;;\n"), "volume") == pytest.approx(300_000)
    rows[270_000] = rows[270_000].replace("10,5", "105")
    assert "row 270004, column C ('ch4'): 105% is impossible" in swiss(head + "".join(rows))
    assert post(swiss(None, extra='impossible = "gap"'), "volume") == pytest.approx(299_999)


@pytest.mark.parametrize(
    ("log", "edits", "message"),
    [
        (
            GAS,
            [("voluntary = true", "voluntary = false")],
            "not eligible. Section 3.3, condition 4",
        ),
        (GAS, [('"A"', '"C"')], "Section 3.3, situation C"),
        (
            GAS,
            [*AERATION, scenario_3("new_wells = 1\nold_wells = 1")],
            "site.f: .* scenario 3, F must be measured .*Figure 6",
        ),
        (GAS, [scenario_3("")], "scenario 3 must split OX"),
        (GAS, [*AERATION, ('"2015"', '"2026"')], "no formulas for aeration"),
        (GAS, [("capture =", "captur =")], "ex_ante.captur: unknown key. Did you mean 'capture'"),
        (GAS, [("0.5  ", "50  ")], "ex_ante.capture: the value is 50"),
        (GAS, [("1990-1999", "1991-1999")], "no value for 1990"),
        (GAS, [("k = 0.09", "k = 0,09")], "not valid TOML.*line 2"),
        (GAS.replace("10,18", "60,60"), [], "row 2.*sum to more than 100%"),
        (GAS.replace("01:00,5", "00:00,4"), [], "row 3.*is repeated"),
        (GAS.replace(" (%)", ""), [], r"put \(%\) in its header"),
        (GAS.replace("Nm3", "m3"), [], "give both temperature and pressure"),
        (GAS.replace("2016-05-13", "03/04/2016"), [], "the day or the month first"),
        (GAS.replace("01:00", "25:00"), [], "row 3.*the time cannot be read"),
        (GAS.replace(",on", ",lit"), [], "write on or off"),
        (HEAD, [], "no readings"),
        (GAS.replace(",on", ","), [], "no reading in the log is complete"),
    ],
)
def test_what_is_refused(swiss, log, edits, message):
    assert re.search(message, swiss(log, *edits))


@pytest.mark.parametrize("name", ["lean-gas", "aeration"])
def test_the_examples_run_in_every_format(name, capsys):
    assert main(["swiss", str(EXAMPLES / f"{name}.toml")]) == 0
    out = capsys.readouterr().out
    assert "(invented)" in out and "2016-07-09 00:00 to 2016-07-13 00:00" in out
    assert main(["swiss", str(EXAMPLES / f"{name}.toml"), "--format", "csv"]) == 0
    out, err = capsys.readouterr()
    assert "ex_ante.reduction" in out and "must follow the rules in force" in err
    assert "Warning:" not in err


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Data;Ora;Portata (Nm3/h);Metano (%);Torcia", "13.05.2016;0{}:00;70;12;accesa"),
        (
            "Datum;Uhrzeit;Volumenstrom (Nm³/Tag);Methan (Vol.-%);Fackel",
            "13.05.2016;0{}:00;1680;12;Ein",
        ),
        (
            "time;flow;CH4 alarm (%);CH4;flare\nyyyy-mm-dd;Nm3/min;;ppm;on/off",
            "2016-05-13 0{}:00;1,1666666667;5;120000;on",
        ),
        ("Flow in Nm3/d\ntime;flow;CH4 (%)*;flare", "2016-05-13 0{}:00;1680;12;on"),
    ],
)
def test_a_log_in_any_language_and_unit(swiss, header, row):
    result = swiss("\n".join([header, row.format(0), row.format(1)]))
    assert (post(result, "volume"), post(result, "c_ch4"), result["warnings"]) == (
        pytest.approx(140),
        pytest.approx(0.12),
        [],
    )


SMALL = GAS.replace("500000", "70")


@pytest.mark.parametrize(
    ("log", "edits", "words"),
    [
        (SMALL.replace(",70,", ",4200,"), [], "but [ex_ante] expects"),
        (SMALL, [("= 8000", "= 8"), ("= 10000", "= 10")], "up to 10 t per year"),
        (SMALL, [("= 8000", "= 8")], "10,000 in 1990 is far from 8 in 1989"),
    ],
)
def test_a_wrong_magnitude_gets_a_warning(swiss, log, edits, words):
    assert words in " ".join(swiss(log, *edits)["warnings"])


def test_no_value_in_a_log_is_dropped_in_silence(swiss):
    assert "row 2, column H: this value has no header" in swiss(
        SMALL.replace(",on\n", ",on,,,7\n", 1)
    )
    assert "put each unit in its column's header" in swiss(SMALL.replace("flare", "flare,unit"))


def test_a_large_log_with_an_unclear_decimal_mark_is_refused_as_a_small_one_is(swiss):
    times = pd.date_range("2016-01-01", periods=40_000, freq="min").strftime("%Y-%m-%d %H:%M")
    rows = [f"{time};{950 if i < 9000 else '1.050'};10;18;on\n" for i, time in enumerate(times)]
    (error,) = swiss(HEAD.replace(",", ";") + "".join(rows)).splitlines()
    assert "row 9002, column B ('flow'): '1.050' could be 1.05 or 1050" in error


def hourly(*readings):
    times = pd.date_range("2016-01-13", periods=len(readings), freq="h")
    return HEAD + "".join(f"{t},{r},18,on\n" for t, r in zip(times, readings, strict=True))


@pytest.mark.parametrize(
    ("readings", "words"),
    [
        (["70,12"] * 30 + ["1680,12"] * 6, "row 32, column B ('flow'): near this row"),
        (["70,12"] * 30 + ["70,0.12"] * 30, "changes from 12% to 0.12%"),
        (["70,12"] * 30 + ["99999,12"], "row 32, column B ('flow'): the flow is 99,999"),
    ],
)
def test_a_change_of_size_within_a_log_gets_a_warning(swiss, readings, words):
    assert words in swiss(hourly(*readings))["warnings"][0]


def test_a_stop_and_a_slow_decline_get_no_warning(swiss):
    readings = [f"{70 * (i % 40 > 9)},{30 * 0.99**i:.2f}" for i in range(300)]
    assert swiss(hourly(*readings))["warnings"] == []


def test_a_unit_beside_a_log_is_not_dropped(swiss):
    assert "explosive limit" in swiss(f"CH4 in % UEG\n{SMALL}")
    assert "put each unit" in swiss(SMALL.replace("flare", "flare,flow unit"))
    assert "Use °C" in swiss("Temperature in °F\n" + SMALL.replace("flare", "flare,temperature"))


def test_logs_that_were_joined(swiss):
    first, second = GAS.splitlines(keepends=True)[1:]
    assert post(swiss(HEAD + first + HEAD + second), "volume") == pytest.approx(1e6)
    (error,) = swiss(HEAD + first + HEAD.replace("/h", "/d") + second).splitlines()
    assert "row 3: this is a second header" in error


def test_an_italian_log(swiss):
    log = (
        "Data e ora;Portata biogas;Metano;Torcia\n;media;media;\n;Nm3/h;%;\n"
        "13/05/2016 00.00;500000;10;accesa\n13/05/2016 01.00;500000;10;accesa\n"
    )
    assert post(swiss(log), "reduction") == pytest.approx(640.978, abs=5e-4)


def gwp(value):
    return ("first_year =", f"gwp = {value}\nfirst_year =")


def test_the_gwp_of_the_file_gives_the_reference_values(swiss):
    assert post(swiss(GAS, gwp(25.25)), "reduction") == pytest.approx(25.25 * 0.4 * 72.02)
    assert post(swiss(GAS, gwp(25.25), *AERATION), "reduction") == pytest.approx(
        25.25 * (0.4 * 72.02 + 0.5 * 28.659091)
    )
    later = swiss(GAS, gwp(27), options=["--rules", "2026"])
    assert post(later, "reduction") == pytest.approx(27 * 0.4 * 72.02)


@pytest.mark.parametrize("side", ["ex_ante", "ex_post"])
@pytest.mark.parametrize("measure", [[], [*AERATION, ("[site.split]", "f = 0.45\n[site.split]")]])
def test_the_gwp_multiplies_the_methane_and_not_the_energy(swiss, side, measure):
    edits = [
        scenario_3("surface_tch4 = 10\naeration_tch4 = 50"),
        ("electricity_kwh = 0", "electricity_kwh = 9000\nfuel_tco2 = 2"),
        ("electricity_kwh = 18000", "electricity_kwh = 9000\nfuel_tco2 = 2"),
        *measure,
    ]
    usual, own = (swiss(GAS, *edits, *more)["years"][0] for more in ([], [gwp(25.25)]))
    for term in ["treatment", "surface_deduction", *["aeration"] * bool(measure)]:
        assert own[f"{side}.{term}"] / usual[f"{side}.{term}"] == pytest.approx(25.25 / 22.25)
    energy = 9000 * 24.2e-6 + 2
    assert own[f"{side}.reduction"] + energy == pytest.approx(
        (usual[f"{side}.reduction"] + energy) * 25.25 / 22.25
    )


def test_the_origin_of_the_gwp_is_shown(swiss):
    usual, own = swiss(SMALL), swiss(SMALL, gwp(25.25))
    assert usual["parameters"][0]["origin"].endswith("(2015), Section 4.4.1")
    assert "GWP" not in " ".join(usual["notes"])
    assert list(own["parameters"][0].values()) == ["GWP", 25.25, "t CO2e/t CH4", "yours: gwp"]
    assert "instead of the 22.25" in " ".join(own["notes"])


@pytest.mark.parametrize(
    ("value", "rules", "words"),
    [
        (265, "2015", "GWP of N2O"),
        (298, "2026", "GWP of N2O"),
        (262.25, "2015", "GWP of N2O"),
        (84, "2015", "far from"),
        (2.75, "2015", "far from"),
        (222.5, "2026", "far from"),
        (28, "2015", "write gwp = 25.25."),
        (25, "2015", "write gwp = 22.25."),
        (25.25, "2026", "appears to be 28 minus 2.75"),
    ],
)
def test_an_unlikely_gwp_is_used_with_a_warning(swiss, value, rules, words):
    result = swiss(SMALL, gwp(value), options=["--rules", rules])
    (warning,) = result["warnings"]
    assert "p.toml, gwp: " in warning and words in warning
    assert post(result, "reduction") == pytest.approx(value * 0.4 * 14 * T_CH4)


@pytest.mark.parametrize(
    ("value", "rules"),
    [(22.25, "2015"), (25.25, "2015"), (24.25, "2015"), (28, "2026"), (27.9, "2026"), (25, "2026")],
)
def test_a_likely_gwp_gets_no_warning(swiss, value, rules):
    assert swiss(SMALL, gwp(value), options=["--rules", rules])["warnings"] == []


@pytest.mark.parametrize(
    "value", [0, -28, 0.28, 25250, "nan", "inf", "true", '"AR5"', '"25,25"', "{ 2016 = 28 }"]
)
def test_an_impossible_gwp_is_refused(swiss, value):
    assert re.search(r"p\.toml, gwp: .*Give", swiss(SMALL, gwp(value)))


def test_a_gwp_in_the_wrong_place_is_refused_with_the_correction(swiss):
    assert "ex_post.gwp: unknown key. Move this key to the top" in swiss(SMALL, extra="gwp = 25.25")
    assert "Did you mean 'gwp'" in swiss(SMALL, ("first_year =", "GWP = 25.25\nfirst_year ="))
