"""Compares results with the Parties' reports, and with a separate calculation of the equations."""

import re

import numpy as np
import pandas as pd
import pytest

#: The files have twelve digits. Their inputs and their results are both rounded.
TWELVE_DIGITS = 1e-11
#: The reference cases of burning start with these. All others are of wastewater.
BURNING = ("a-", "b-")


def reported(cases, category):
    """The cases of a category, such as ``5c``, in the folder or in its index."""
    files = [*pd.read_csv(cases / "reported-cases.csv").file, *(p.name for p in cases.iterdir())]
    return {file.removesuffix(".csv") for file in files if file.startswith(f"{category}-")}


def excess(cases, name, calculate):
    """The part by which each result of ``calculate`` is above the reported one, by year."""
    case = pd.read_csv(cases / f"{name}.csv", index_col="year")
    found = pd.DataFrame(calculate(case), index=case.index)
    return found / case.filter(like="reported_").rename(columns=lambda c: c[len("reported_") :]) - 1


def assert_agrees(cases, name, calculate):
    """Each column differs from the report as much as the index says, to its two digits."""
    index = pd.read_csv(cases / "reported-cases.csv", index_col="file")
    stated = re.findall(r"(\w+): n=(\d+), largest (\S+)%", index.agreement[f"{name}.csv"])
    found = excess(cases, name, calculate)
    assert set(found) == {column for column, _, _ in stated}
    for column, years, percent in stated:
        assert len(found) == int(years)
        largest = np.abs(found[column].to_numpy()).max()
        expected = pytest.approx(abs(float(percent)) / 100, rel=0.05, abs=TWELVE_DIGITS)
        assert largest == expected, column


def assert_every_reference_row(cases, found, *, burning):
    """``found`` has the Gg of each quantity, by case and edition. No row may lack its result."""
    path = cases.parent / "figures" / "burning-wastewater-reference-values.csv"
    if not path.exists():
        pytest.skip("There are no reference values beside the folder of WASTEGUIDE_CASES")
    rows = pd.read_csv(path, dtype={"edition": str})
    rows = rows[rows.case.str.startswith(BURNING) == burning]
    expected = {
        (row.case, row.edition, row.quantity): row.value / {"Gg": 1, "kg": 1e6}[row.unit[:2]]
        for row in rows.itertuples()
    }
    assert len(expected) == len(rows) > 0
    results = {(*case, name): value for case in found for name, value in found[case].items()}
    assert not expected.keys() - results.keys(), "these rows are not covered"
    compared = {key: float(results[key]) for key in expected}
    assert compared == pytest.approx(expected, rel=TWELVE_DIGITS, abs=0)
