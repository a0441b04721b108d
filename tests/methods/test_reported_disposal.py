"""Methane from disposal sites that Parties reported to the UNFCCC.

Some settings were inferred from the reported numbers, so these check arithmetic and units only.
"""

import pandas as pd
import pytest
from numpy.testing import assert_allclose

from wasteguide import defaults
from wasteguide.methods import mass_balance, swds


def test_canadas_wood_waste_landfills(cases):
    """The tables lack the deposits before 1990. Their stock was worked back from 1990's methane."""
    case = pd.read_csv(cases / "5a-canada-wood-waste.csv")
    assert case.year.tolist() == list(range(1990, 2019))
    waste_of_1989 = 8678.792687 / (0.43 * 0.5 * 0.8)  # what holds that stock of DDOCm
    out = swds.emissions(
        [waste_of_1989, *case.waste_kt],
        defaults.doc("wood").value,
        defaults.k("wood", "temperate-wet").value,
        mcf=defaults.mcf("unmanaged_deep").value,
        recovered=[0, *case.recovered_ch4_kt],
        ox=0.1,
    )
    assert_allclose(out.ch4_emitted[1:], case.reported_ch4_kt, rtol=1e-10)


def test_ecuadors_mass_balance_agrees_within_the_rounding_of_its_doc(cases):
    """DOCf is inferred: it is the middle of the range 0.5 to 0.6."""
    (case,) = pd.read_csv(cases / "5a-ecuador-mass-balance.csv").itertuples()
    waste = [case.managed_kt, case.unmanaged_kt]
    emitted = mass_balance.emissions(waste, case.doc, mcf=[1, 0.4], docf=0.55).sum()
    excess = emitted / case.reported_ch4_kt - 1
    assert excess == pytest.approx(0.00056, abs=0.000005)  # as a separate calculation found
    assert abs(excess) < 0.0005 / case.doc
