import pytest

from wasteguide import InputError, defaults


def test_every_value_has_its_source_and_lies_in_its_range():
    rows = defaults.everything()
    assert len({(r.edition, r.quantity, r.item, r.case) for r in rows}) == len(rows)
    outside = {}
    for row in rows:
        assert row.edition and row.table and row.unit
        known = [v for v in (row.low, row.published, row.high) if v is not None]
        if known != sorted(known):
            outside[row.source, row.item] = row.note
    misprints = [
        ("IPCC 2019, Table 6.6b", "septic_tank"),
        ("IPCC 2019, Table 6.8a", "septic_field"),
    ]
    assert outside == dict.fromkeys(misprints, "the printed default is outside its range")


@pytest.mark.parametrize(
    ("found", "printed", "table"),
    [
        (defaults.k("food", "temperate-wet"), (0.185, 0.1, 0.2), "Table 3.3"),
        (defaults.k("wood", "tropical-dry"), (0.025, 0.02, 0.04), "Table 3.3"),
        (defaults.k("bulk", "tropical-wet"), (0.17, 0.15, 0.2), "Table 3.3"),
        (defaults.doc("nappies"), (0.24, 0.18, 0.32), "Table 2.4"),
        (defaults.mcf("unmanaged_shallow"), (0.4, 0.28, 0.52), "Table 3.1"),
        (defaults.ox("covered"), (0.1, None, None), "Table 3.2"),
    ],
)
def test_values_as_printed(found, printed, table):
    assert (found.value, found.low, found.high) == printed
    assert found.source == f"IPCC 2006, {table}"


def test_a_blank_is_not_zero():
    with pytest.raises(InputError, match="A blank is not zero"):
        _ = defaults.doc("plastic").value


def test_a_misspelt_name_gets_the_nearest():
    with pytest.raises(InputError, match="Did you mean 'tropical-wet'"):
        defaults.k("food", "tropicl-wet")
