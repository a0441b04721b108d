import pytest

from wasteguide import InputError
from wasteguide.files.tables.cells import sniff_decimal, to_number


@pytest.mark.parametrize(
    ("text", "decimal", "expected"),
    [
        ("1,234.5", None, 1234.5),
        ("1.234,5", None, 1234.5),
        ("1\u202f234,567", None, 1234.567),
        ("1'234", None, 1234),
        ("12,34,567", None, 1234567),
        ("0,705", None, 0.705),
        ("70,5 %", None, 0.705),
        ("1,5E+03", None, 1500),
        ("\u22122", None, -2),
        ("1,234", ".", 1234),
        ("1,234", ",", 1.234),
    ],
)
def test_numbers(text, decimal, expected):
    assert to_number(text, decimal) == expected


@pytest.mark.parametrize(
    "text", ["1,234", "1.2.3", "12\u00b2", "1 2", "nan", "1e999", "1_0", "-", ""]
)
def test_not_numbers(text):
    with pytest.raises(InputError):
        to_number(text)


@pytest.mark.parametrize(
    ("cells", "delimiter", "expected"),
    [
        (["1,234", "0,5"], ";", ","),
        (["1,234", "0.5"], ";", "."),
        (["1.234", "12"], ";", None),
        (["1.234", "12"], ",", "."),
        (["1,234", "12"], ",", None),
    ],
)
def test_decimal_mark(cells, delimiter, expected):
    assert sniff_decimal(cells, delimiter) == expected
