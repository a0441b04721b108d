"""A table's result does not depend on its layout, its language or its unit."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.random_tables import LAYOUTS, tables
from wasteguide.files.deposits import estimate_file

DOC, K = (
    (0.15, 0.4, 0.43),
    (0.4, 0.07, 0.035),
)  # Tables 2.4 and 3.3: food, paper, wood; tropical wet


def emitted(tonnes, year):
    """Each deposit followed on its own, in Gg."""
    return sum(
        mass
        / 1000
        * doc
        * 0.5
        * 0.6
        * 2
        / 3
        * math.exp(-k * (year - when - 1))
        * (1 - math.exp(-k))
        for when, masses in tonnes.items()
        for mass, doc, k in zip(masses, DOC, K, strict=False)
        if when < year
    )


@pytest.mark.parametrize("layout", LAYOUTS)
@settings(max_examples=30)
@given(data=st.data())
def test_the_result_is_that_of_the_deposits(tmp_path_factory, layout, data):
    text, tonnes = data.draw(tables(layout))
    path = tmp_path_factory.getbasetemp() / "table.csv"
    path.write_bytes(text.encode(data.draw(st.sampled_from(["utf-8", "utf-16", "cp1252"]))))
    found = estimate_file(path, "tropical-wet")
    assert found.table.ch4_emitted.to_dict() == pytest.approx(
        {y: emitted(tonnes, y) for y in tonnes}
    )
    assert list(1000 * found.inert) == pytest.approx([masses[3] for masses in tonnes.values()])
    assert [warning for warning in found.warnings if "history" not in warning] == []
