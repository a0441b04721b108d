from dataclasses import replace

import pytest
import sympy as sp

from wasteguide import InputError
from wasteguide.equations import equation, index, latex
from wasteguide.equations import symbols as s
from wasteguide.equations.units import UnitError


def test_every_equation_of_chapter_3_is_stated():
    numbers = [f"3.{n}" for n in range(1, 8)] + [f"3A1.{n}" for n in range(1, 26)]
    assert set(numbers) <= set(index())


@pytest.mark.parametrize("number", index())
def test_units_balance_and_symbols_are_explained(number):
    statement = equation(number)
    statement.check_units()
    assert statement.source and statement.title
    assert all(symbol.meaning and symbol.name.isidentifier() for symbol in statement.symbols)


@pytest.mark.parametrize(
    ("number", "wrong"),
    [
        ("3.6", s.decomposed * s.f),  # no 16/12
        ("3.2", s.waste * s.docf * s.mcf),  # no DOC
        ("3A1.2", s.ddocm_0 * sp.exp(-s.t / s.k)),
        ("3.1", s.ch4_generated - s.ddocm),
    ],
)
def test_a_wrong_equation_does_not_balance(number, wrong):
    with pytest.raises(UnitError):
        replace(equation(number), stated=wrong).check_units()


def test_a_name_in_the_code_has_one_meaning():
    meanings = {}
    for statement in index().values():
        for symbol in statement.symbols:
            assert meanings.setdefault(symbol.name, symbol.meaning) == symbol.meaning


def test_products_are_printed_as_in_the_guidelines():
    assert latex(equation("3.2").rhs) == (
        r"W \cdot \mathrm{DOC} \cdot \mathrm{DOC}_{f} \cdot \mathrm{MCF}"
    )
    assert latex(equation("3.1").rhs).endswith(r"\cdot \left(1 - \mathrm{OX}_{T}\right)")
    assert latex(equation("5.7").rhs).endswith(r"B_{\mathrm{frac}} \cdot 365 \cdot 10^{-6}")


def test_a_misspelt_or_missing_name_is_refused():
    with pytest.raises(InputError, match="Did you mean 'waste'"):
        equation("3.2").value(wast=1)
    with pytest.raises(InputError, match="also needs: docf, mcf"):
        equation("3.2").value(waste=1, doc=0.1)
    with pytest.raises(InputError, match="no Equation 3.99"):
        equation("3.99")
