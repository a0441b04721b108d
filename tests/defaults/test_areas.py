"""The UN's list of areas is well formed, and each country of the IPCC's tables has its code."""

import csv
import re
from pathlib import Path

import pytest

from wasteguide import defaults

COUNTRIES = Path(defaults.__file__).parent / "data" / "countries"
TABLES = sorted(path.name for path in COUNTRIES.glob("*.csv") if path.name != "areas.csv")
#: The UN's subregions (M49), with the intermediate regions of Africa and Latin America.
SUBREGIONS = {
    *(f"{part} Africa" for part in ("Northern", "Eastern", "Middle", "Southern", "Western")),
    *(f"{part} Asia" for part in ("Central", "Eastern", "South-Eastern", "Southern", "Western")),
    *(f"{part} Europe" for part in ("Eastern", "Northern", "Southern", "Western")),
    *("Caribbean", "Central America", "South America", "Northern America"),
    *("Australia and New Zealand", "Melanesia", "Micronesia", "Polynesia"),
}
REGIONS_OF_2006 = {
    "Southern and Central Asia", "South-eastern Asia", "Africa", "North America", "Oceania",
}  # fmt: skip
#: The ISO 3166 codes of names that the IPCC prints otherwise than the UN.
OTHER_NAMES = {
    "Bolivia": "BOL",
    "Czech Republic": "CZE",
    "Côte d'Ivoire": "CIV",
    "Hong Kong Special Administrative Region, China": "HKG",
    "Lao PDR": "LAO",
    "Luxemburg": "LUX",
    "Macao Special Administrative Region, China": "MAC",
    "Paraguay (Asuncion)": "PRY",
    "Rep. of Korea": "KOR",
    "Republic of Macedonia": "MKD",
    "Réunion": "REU",
    "St. Lucia": "LCA",
    "Swaziland": "SWZ",
    "Turkey": "TUR",
    "UK": "GBR",
    "United Kingdom and Northern Ireland": "GBR",
    "United Kingdom of Great Britain and Northern Ireland": "GBR",
    "USA": "USA",
    "Venezuela": "VEN",
    "Vietnam": "VNM",
}


def read(name):
    return list(csv.DictReader((COUNTRIES / name).read_text("utf-8").splitlines()))


def test_each_area_has_its_own_code_and_name_and_a_subregion():
    areas = read("areas.csv")
    assert len({row["iso3"] for row in areas}) == len({row["name"] for row in areas}) == len(areas)
    assert all(re.fullmatch("[A-Z]{3}", row["iso3"]) and row["name"] for row in areas)
    assert {row["subregion"] for row in areas} == SUBREGIONS


@pytest.mark.parametrize("table", TABLES)
def test_a_country_has_the_code_of_its_name_and_a_region_has_none(table):
    codes = {row["name"]: row["iso3"] for row in read("areas.csv")}
    assert set(OTHER_NAMES.values()) <= set(codes.values())
    codes |= OTHER_NAMES | dict.fromkeys(SUBREGIONS | REGIONS_OF_2006, "")
    assert [row for row in read(table) if row["iso3"] != codes.get(row["name"])] == []
