import io
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import wasteguide
from wasteguide.cli import main

ROOT = Path(__file__).parents[1]
EXAMPLE = ROOT / "examples" / "united-states.csv"
COMMAND = [sys.executable, "-m", "wasteguide", "swds", "--climate", "temperate-wet"]


@pytest.fixture
def swds(capsys):
    def swds(path, *options, climate="temperate-wet"):
        return main(["swds", str(path), "--climate", climate, *options]), *capsys.readouterr()

    return swds


@pytest.mark.parametrize(
    ("case", "climate"), [("waste-model", "temperate-wet"), ("south-africa", "temperate-dry")]
)
def test_outside_cases(swds, cases, case, climate):
    status, out, _ = swds(cases / f"{case}.csv", "--format", "csv", climate=climate)
    expected = pd.read_csv(cases / f"{case}.expected.csv")
    assert status == 0
    result = pd.read_csv(io.StringIO(out))[expected.columns]
    np.testing.assert_allclose(result, expected, rtol=0, atol=1e-9)


def test_the_formats_agree_and_defaults_go_to_standard_error(swds):
    _, text, err = swds(EXAMPLE, "--format", "csv")
    frame = pd.read_csv(io.StringIO(text))
    assert json.loads(swds(EXAMPLE, "--format", "json")[1]) == frame.to_dict("records")
    shown = np.loadtxt(io.StringIO(swds(EXAMPLE)[1]), skiprows=3)
    np.testing.assert_allclose(shown, frame, atol=0.05)
    assert all(f"Table {number}" in err for number in ("2.4", "3.1", "3.2", "3.3"))


def test_options_reach_the_model(swds):
    options = ["--set", "MCF=80%", "--set", "k.food=0,2", "--delay-months", "0", "--until", "2030"]
    rows = json.loads(swds(EXAMPLE, *options, "--format", "json")[1])
    ddocm = 12_200 * 0.90718474 * 0.15 * 0.5 * 0.8
    assert rows[0]["ch4_generated.food"] == pytest.approx(ddocm * (1 - np.exp(-0.1)) * 2 / 3)
    assert rows[-1]["year"] == 2030


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([ROOT / "absent.csv"], "no such file"),
        ([ROOT], "is a folder"),
        ([EXAMPLE, "--method", "cdm", "--delay-months", "6"], "fixed start"),
        ([EXAMPLE, "--set", "mcf"], "NAME=VALUE"),
        ([EXAMPLE, "--set", "mcf=high"], "not a number"),
        ([EXAMPLE, "--set", "mcf=1", "--set", "mcf=0.5"], "twice"),
        ([EXAMPLE, "--until", "20500"], "whole year"),
        ([EXAMPLE, "--unit", "tons"], "--unit tons: the unit is unknown"),
    ],
)
def test_refusals(swds, arguments, words):
    status, out, err = swds(*arguments)
    assert (status, out) == (1, "")
    assert words in err


def test_version(capsys):
    with pytest.raises(SystemExit):
        main(["--version"])
    assert capsys.readouterr().out == f"wasteguide {wasteguide.__version__}\n"


def test_ctrl_c(swds, monkeypatch):
    def interrupt(arguments):
        raise KeyboardInterrupt

    monkeypatch.setattr("wasteguide.commands.swds.run", interrupt)
    assert swds(EXAMPLE) == (130, "", "Interrupted.\n")


def test_a_console_that_cannot_encode(monkeypatch):
    console = io.TextIOWrapper(io.BytesIO(), encoding="ascii", write_through=True)
    monkeypatch.setattr(sys, "stderr", console)
    assert main(["swds", "déchets.csv", "--climate", "tropical-dry"]) == 1
    assert b"chets.csv: there is no such file" in console.buffer.getvalue()


def test_a_closed_pipe_is_quiet():
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*COMMAND, EXAMPLE], cwd=ROOT, stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


def test_the_command_loads_nothing_heavy():
    command = [sys.executable, "-X", "importtime", *COMMAND[1:], EXAMPLE]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True)
    loaded = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert "pandas" in loaded
    assert not loaded & {"sympy", "ipywidgets", "scipy", "matplotlib", "openpyxl"}


@pytest.mark.parametrize(
    ("encoding", "shown"), [("ascii", "Senegal"), ("cp1252", "Sénégal"), ("cp932", "Senegal")]
)
def test_output_is_readable_in_any_code_page(tmp_path, encoding, shown):
    assert main(["new", str(tmp_path / "Sénégal.xlsx"), "--example", "senegal"]) == 0
    plain = (
        {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
        if encoding == "ascii"
        else {}
    )
    done = subprocess.run(
        [*COMMAND[:3], "run", "Sénégal.xlsx", "--out", "Sénégal", "--draws", "100"],
        cwd=tmp_path,
        env=os.environ | plain | {"PYTHONIOENCODING": encoding},
        capture_output=True,
        check=True,
    )
    out = done.stdout.decode(encoding)
    assert f"in {shown}. Start" in out and re.search("Senegal [>›] sites", out) and "\\" not in out
    assert "Sénégal.xlsx" in (tmp_path / "Sénégal" / "report.html").read_text(encoding="utf-8")
