"""Which printed row applies. The expected values are read from Tables 2.1, 2A.1 and 2A.2."""

import numpy as np
import pytest
from pytest import approx

from wasteguide import InputError
from wasteguide.defaults import activity, countries, implausible, regions

YEARS = np.array([1950, 1990, 1995, 2000, 2005, 2010, 2020])


@pytest.mark.parametrize(
    ("name", "quantity", "edition", "expected", "source"),
    [
        ("Western Europe", "generation", "2019", (0.45, 0.56, 0.59), "2019, Table 2A.1, region W"),
        ("Western Europe", "to_swds", "2019", (0.57, 0.47, 0.08), "2019, Table 2A.1, region W"),
        ("Western Europe", "to_swds", "2006", (0.47, 0.47, 0.47), "2006, Table 2.1"),
        ("Germany", "generation", "2019", (0.36, 0.61, 0.6), "2019, Table 2A.1, country Germany"),
        ("Germany", "to_swds", "2006", (0.66, 0.3, 0.3), "2006, Table 2A.1, country Germany"),
        ("Morocco", "to_swds", "2019", (0.96, 0.96, 0.96), "2019, Table 2A.1, country Morocco"),
        ("Senegal", "generation", "2019", (0.19, 0.19, 0.19), "country Senegal"),
        ("Senegal", "to_swds", "2019", (0.69, 0.69, 0.64), "region Western Africa"),
        ("Senegal", "generation", "2006", (0.29, 0.29, 0.29), "2006, Table 2.1, region Africa"),
        ("Central Asia", "to_swds", "2019", (0.6, 0.74, 0.74), "2019, Table 2A.1"),
        ("Central Asia", "generation", "2006", (0.21, 0.21, 0.21), "2006, Table 2.1"),
        ("North America", "generation", "2019", (0.7, 0.65, 0.96), "region Northern America"),
        ("Austria", "composted", "2019", (0.32, 0.32, 0.32), "2019, Table 2A.1, country Austria"),
        ("Monaco", "composted", "2006", (0.15, 0.15, 0.15), "region Western Europe"),
    ],
)
def test_the_row_and_its_dates(name, quantity, edition, expected, source):
    found, (a, b, c) = activity.municipal(name, quantity, edition), expected
    assert list(found.in_years(YEARS)) == approx([a, a, (a + b) / 2, b, (b + c) / 2, c, c])
    assert source in found.source and found.notes == ()


@pytest.mark.parametrize(
    ("name", "quantity", "edition", "in_2000", "source"),
    [
        ("Melanesia", "to_swds", "2019", 0.85, "IPCC 2006, Table 2.1"),
        ("Nauru", "generation", "2019", 0.69, "IPCC 2006, Table 2.1, region Oceania"),
        ("Western Asia & Middle East", "generation", "2006", 0.69, "IPCC 2019, Table 2A.1"),
        ("Jordan", "to_swds", "2006", 0.85, "IPCC 2019, Table 2A.1, country Jordan"),
        ("Mexico", "to_swds", "2019", 0.49, "IPCC 2019, Table 2A.1, country Mexico"),
    ],
)
def test_what_one_edition_lacks_comes_from_the_other(name, quantity, edition, in_2000, source):
    found = activity.municipal(name, quantity, edition)
    assert found.in_years(np.array([2000]))[0] == in_2000 and found.source.startswith(source)
    assert f"the {edition} edition has no" in found.notes[0]


def test_compositions():
    def food(name, edition):
        cell = activity.composition(name, edition)["food"]
        return cell.value, cell.source, len(cell.notes)

    assert food("Kenya", "2019") == (0.644, "IPCC 2019, Table 2A.2, country Kenya", 0)
    assert food("Uganda", "2019") == (0.444, "IPCC 2019, Table 2.3, region Eastern Africa", 0)
    assert food("Kenya", "2006") == (0.539, "IPCC 2006, Table 2.3, region Eastern Africa", 0)
    assert food("Caribbean", "2019") == (0.469, "IPCC 2006, Table 2.3", 1)
    assert regions.composition("Caribbean", edition="2019")["food"].value == 0.469
    cambodia = activity.composition("Cambodia", "2019")
    assert (cambodia["garden"].value, cambodia["wood"].published) == (0.01, None)
    assert cambodia["plastic"].value == 0.13


@pytest.mark.parametrize("edition", ["2006", "2019"])
def test_every_country_has_all_that_tier_1_needs(edition):
    assert len(countries.everywhere()) == 237
    for country in countries.everywhere():
        assert countries.find(country.name) == countries.find(country.iso3.lower()) == country
        assert activity.place(country.name).country == country
        assert activity.municipal(country.iso3, "generation", edition).value > 0
        assert 0 <= activity.municipal(country.iso3, "to_swds", edition).value <= 1
        assert activity.composition(country.iso3, edition)["paper"].value > 0


@pytest.mark.parametrize(
    ("name", "edition", "expected"),
    [
        ("Senegal", "2019", True),
        ("Niger", "2019", False),
        ("Germany", "2019", False),
        ("Liberia", "2019", True),  # it has no row, and its region is a developing one
        ("Monaco", "2019", None),
        ("Greenland", "2019", None),
        ("India", "2006", None),
    ],
)
def test_the_mark_for_the_urban_population(name, edition, expected):
    found = activity.municipal(name, "generation", edition)
    assert found.urban_only is expected
    assert ("urban population only" in found.source) == bool(expected)
    assert activity.municipal(name, "to_swds", edition).urban_only is None


@pytest.mark.parametrize(
    ("name", "quantity", "edition", "words"),
    [
        ("Canada", "to_swds", "2019", "from 0.71 in 2000 to 0 in 2010"),
        ("Switzerland", "to_swds", "2019", "from 0.23 in 1990 to 1 in 2000, and from 1"),
        ("Switzerland", "to_swds", "2006", "from 0.23 in 1990 to 1 in 2000"),
        ("Ghana", "generation", "2019", "0.03 t per person in 2010"),
        ("Sri Lanka", "generation", "2019", "1.86 t per person in 2010"),
        ("Trinidad and Tobago", "to_swds", "2019", "94% of the waste is not specified"),
    ],
)
def test_an_implausible_row_is_used_with_a_warning(name, quantity, edition, words):
    (warning,) = activity.municipal(name, quantity, edition).warnings
    assert words in warning and f"IPCC {edition}, Table 2A.1" in warning


@pytest.mark.parametrize(
    ("quantity", "plausible", "not_plausible"),
    [
        ("generation", ({2010: 0.1}, {}), ({2010: 0.09}, {})),
        ("generation", ({2010: 1.5}, {}), ({2010: 1.51}, {})),
        ("generation", ({2000: 0.2, 2010: 0.6}, {}), ({2000: 0.2, 2010: 0.61}, {})),
        ("generation", ({2000: 0.6, 2010: 0.2}, {}), ({2000: 0.61, 2010: 0.2}, {})),
        ("to_swds", ({2000: 0.4, 2010: 1}, {}), ({2000: 0.39, 2010: 1}, {})),
        ("to_swds", ({2010: 0.2}, {"other_2010": 0.75}), ({2010: 0.2}, {"other_2010": 0.76})),
        ("composition", ({}, {"food": 0.05, "garden": 0.05}), ({}, {"food": 0.09})),
    ],
)
def test_the_limits_of_what_is_plausible(quantity, plausible, not_plausible):
    assert [len([*implausible.reasons(quantity, *row)]) for row in (plausible, not_plausible)] == [
        0,
        1,
    ]


def test_names():
    assert {activity.place(n).name for n in ("cote d’ivoire", "CIV", " Côte d'Ivoire")} == {
        "Cote d'Ivoire"
    }
    assert activity.place("UK").country.iso3 == activity.place("gbr").country.iso3
    with pytest.raises(InputError, match="Did you mean 'Western Africa'"):
        activity.place("West Africa")
    with pytest.raises(InputError, match="ISO3 code, or a region. Choose from: Africa"):
        activity.place("Xqzw")
    with pytest.raises(InputError, match="neither edition gives a share composted for Fiji"):
        activity.municipal("Fiji", "composted")
