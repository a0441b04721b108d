"""What the workbook says of bad inputs and of likely mistakes."""

import pytest

from tests.files.model.cases import assert_equal, in_own_units
from wasteguide.errors import InputError
from wasteguide.files.model_inputs import Entry
from wasteguide.files.model_inputs.conversion import Conversion
from wasteguide.files.model_workbook.formulas import Formula


def years(values, **more):
    return Entry(None, values, **more)


def assert_withheld(book):
    """No result is a number, and no cell shows an error value."""
    assert set(book["swds_ch4_emitted"]) == set(book["scenario_co2e"]) == {"see Checks"}
    assert book.cell("Table5", "J10") == book["level_uncertainty"] == "see Checks"
    assert "No result is shown" in book.cell("Start", "A3")
    errors = [place for place, value in book.values().items() if str(value).startswith("#")]
    assert all(sheet == "By year" or column == 3 for sheet, _, column in errors) and len(errors) < 3


def test_each_bad_input_is_named_beside_its_cell(book):
    bad = {
        "country": ("Atlantis", "not in the list"),
        "climate": ("hot", "not in the list"),
        "reporting_year": (2200, "not in the list"),
        "served": ("0,4", "The cell contains text"),
        "to_swds": (40, "up to 1"),
        "k_food": (0, "above 0"),
        "doc_food": (-0.1, "0 or more"),
        "bod": (Formula("1/0"), "The cell contains text"),
        "u_doc": (0.3, "1 or more"),
        "population": (years({2000: "12 000"}), "contains text"),
        "urban_share": (years({2000: 45}), "up to 1"),
        "composted": (years({2000: Formula("NA()")}), "contains text"),
        "digested": (years({2000: -1e300}), "0 or more"),
        "sludge_deposited": (years({2000: 1e300}), "0 or more"),
        "composted_other": (years({2000: 5}, unit="tons"), "unit from the list"),
        "digested_other": (years({2000: 5}, before="trend"), "rules from the list"),
        "protein": (Entry(20, {2000: 21}), "not both"),
        "concentration": (Entry(0.5, unit="%"), "from 1% to 100%"),
        "share_managed_active_aeration": (1, "no such class"),
        "industry_1_kind": ("beer", "not in the list"),
    }
    book.enter({name: entry for name, (entry, _) in bad.items()})
    book.type(dict.fromkeys(book.places("edition", 0)))
    for name, (_, words) in (bad | {"edition": (None, "The cell is empty")}).items():
        ((sheet, address),) = book.places(name, 0)
        shown = book.cell(sheet, ("C" if sheet == "Start" else "H") + address[1:])
        assert shown.startswith("Error: ") and words in shown, name
    assert book.messages("Error")[0].startswith("Error: See sheet Start, row 5 (Country or area).")
    assert_withheld(book)


GAS = {"gas_flared": years({2020: 1e6})}
BEER = {"industry_1_kind": "beer malt", "industry_1_production": years({2000: 1e5})}
LAGOON = BEER | {"industry_1_system": "deep lagoon"}
REFUSED = {
    "Methane in the landfill gas": GAS,
    "Efficiency of the engines": {"electricity": years({2020: 100})},
    "kind of incinerator": {"clinical_incinerated": years({2020: 1})},
    "dry matter": {
        "industrial_incinerated": years({2020: 1}),
        "industrial_incinerator": "batch stoker",
    },
    "treatment or discharge": BEER,
    "Industry 1: wastewater for each tonne": LAGOON | {"industry_1_kind": "coffee"},
    "not both": {"per_person": 0.3, "generated": years({2020: 2000})},
    "exceeds the waste generated": {"deposited": years({2020: 1e6})},
    "rate is for all people": {"country": "Italy", "edition": 2019, "served": 0.9},
    "rule gives an impossible value": {"urban_share": years({2000: 0.9}, after="in proportion")},
    "composition sum to 1.1 in 1950": {"share_food": 0.6, "share_paper": 0.5},
    "sites sum to 0.4 in 1950": {"share_managed_anaerobic": 0.4},
    "pathways sum to 1.2 in 2001": {
        "use_soil": 0.6,
        "use_septic_tank": years({2000: 0.4, 2001: 0.6}),
    },
    "Recovery exceeds generation in 2020": {"methane_flared": years({2020: 500})},
    "the sludge of a plant": {"sludge_aerobic_primary": years({2020: 1})},
    "recovers more methane": LAGOON | {"industry_1_flared": years({2020: 5})},
}


@pytest.mark.parametrize("words", REFUSED)
def test_the_workbook_and_the_package_refuse_the_same(book, words):
    entries = {n: e if isinstance(e, Entry) else Entry(e) for n, e in REFUSED[words].items()}
    book.enter(entries)
    (message,) = book.messages("Error")
    assert words in message
    assert_withheld(book)
    with pytest.raises(InputError):
        Conversion(in_own_units(entries))


MANAGED = {"share_managed_anaerobic": 0.1, "share_unmanaged_deep": 0.9}
PLANT = {"use_aerobic_secondary": 1, "sludge_aerobic_secondary": years({2000: 5})}
#: Entries that raise these warnings and no other. Several share a case, because each takes time.
WARNED = [
    (
        {"deposited": years({2021: 9_500, 2022: 102_000}, unit="t"), "u_wastewater_n2o": 4},
        ["Share that goes to disposal sites", "Jumps in a series", "Values far from the default"]
        + ["Implied factor of disposal"],
    ),
    (
        {"served": 1, "burn_outside": 0.5, "starting_point": "no", "composted": years({2022: 3})}
        | {"population": years({2018: 1.1e7})},
        ["People with no collection", "Starting point", "Zero by a rule", "Population"],
    ),
    (
        {"other_name": "Kessara", "reporting_year": 2050, "key_5c2": "NO", "doc_food": 0.4},
        ["Another name", "Reporting year", "Notation keys", "Values outside the default ranges"],
    ),
    (
        {"population": years({2020: 16_700}), "consumed": 1, "bod": 400},
        ["Population", "Inputs of the other edition", "BOD"],
    ),
    (
        {"per_person": 0.65, "per_person_outside": 0.6, "protein": 60},
        [
            "Waste for each person with collection",
            "Waste for each person with no collection",
            "Protein",
        ],
    ),
    (  # three censuses in neighbouring rows; GWh as MWh; kg a day as tonnes a year
        {"population": years({2002: 10.2e6, 2003: 11.6e6, 2004: 12e6})}
        | {"electricity": years({2020: 40, 2023: 45}), "efficiency": 0.35}
        | {"per_person": Entry(0.6, unit="kg/person/day"), "per_person_outside": 0.3},
        ["Growth of the population", "Very little recovery", "More waste with no collection"],
    ),
    (  # The UN's own figures fall by over 8% in a year. 55 MWh need 11 t of methane.
        {"country": "Rwanda", "population": years({2022: 13.2e6})}
        | {"electricity": years({2020: 40, 2023: 55}), "efficiency": 0.35}
        | {"share_managed_anaerobic": years({1950: 0.1}), "share_uncategorised": 0.9},
        [],
    ),
    (
        {"composted": years({2019: 10, 2020: 100}), "digested": years({2024: 5})},
        ["Jumps in a series", "Zero by a rule"],
    ),
    (
        {"composted": years({2020: 50_000}), "use_soil": 0.5},
        ["Waste counted twice", "Waste composted or digested", "Incomplete pathways"],
    ),
    (
        {
            "generated": years({2020: 2000}),
            "share_food": 0.5,
            "industrial_deposited": years({2020: 1e5}),
        },
        ["Assumed rural waste", "Incomplete composition", "Plastics", "DOC of industrial waste"]
        + ["Sludge or industrial waste deposited"],
    ),
    (
        MANAGED
        | {"methane_flared": years({2020: 8}), "concentration": 0.5, "ox_anaerobic": 0.3}
        | GAS,
        ["Share of methane recovered", "Recovery beyond managed sites", "Recovery with no record"]
        + ["Recovery counted twice", "Evidence for oxidation", "Managed sites since 1950"],
    ),
    (
        PLANT | LAGOON | {"industry_1_production": years({2000: 150}), "to_swds": 0},
        ["Sludge with no destination", "Industrial production", "Implied factor of disposal"]
        + ["Share that goes to disposal sites"],
    ),
    (
        {"clinical_incinerated": years({2020: 600}), "clinical_incinerator": "batch stoker"}
        | {"sludge_to_agriculture": years({2020: 2})},
        ["Waste incinerated", "Sludge counted twice"],
    ),
    (
        PLANT
        | LAGOON
        | {"sludge_to_other": years({2000: 5}), "protein": Entry(60, unit="g/person/day")}
        | {"per_person": Entry(0.65, unit="kg/person/day"), "composted": years({2023: 0, 2024: 5})},
        [],
    ),
]


@pytest.mark.parametrize(("entries", "titles"), WARNED)
def test_warnings(book, entries, titles):
    book.enter(entries)
    assert not book.messages("Error")
    raised = [title for kind, title, _ in book["check_results"] if kind == "Warning"]
    assert sorted(raised) == sorted(titles)
    assert f"Warnings: {len(titles)}." in book.cell("Start", "A3")


def test_a_message_names_the_row_that_is_wrong(book):
    clinical = {"clinical_incinerated": years({2020: 600}), "clinical_incinerator": "batch stoker"}
    shares = {"share_managed_semi_aerobic": years({2022: 0.4}), "share_uncategorised": 0.6}
    book.enter(clinical | shares | {"use_deep_lagoon": 1})
    for kind, name in (
        ("Warning", "clinical_incinerated"),
        ("Warning", "share_managed_semi_aerobic"),
        ("To do", "use_deep_lagoon"),
    ):
        ((_, address),) = book.places(name, 0)
        named = [text for text in book.messages(kind) if f"sheet Data, row {address[1:]} " in text]
        assert len([text for text in named if "no source" not in text]) == 1, name


@pytest.mark.parametrize("entries", [{"to_compost": 30}, {"first_year": 2045}, {"full_year": "x"}])
def test_a_mistake_in_the_scenario_stops_only_the_scenario(book, entries):
    before = book["total_co2e"]
    book.enter(entries)
    (message,) = book.messages("Error", "Warning")
    assert message.startswith("Warning: The scenario has no result. See sheet Scenario, row ")
    assert book["total_co2e"] == before and set(book["scenario_co2e"]) == {"see Checks"}
    assert not [value for value in book.values().values() if str(value).startswith("#")]


def test_a_range_is_shown_where_the_ipcc_prints_no_default(book):
    book.enter(LAGOON | {"industry_1_kind": "sugar"})
    ((sheet, address),) = book.places("industry_1_outflow", 0)
    default, status, source = (book.cell(sheet, letter + address[1:]) for letter in "CHI")
    assert default == "none" and status.startswith("Error: ")
    assert source.startswith("IPCC 2006, Table 6.9 gives no default, only the range 4 to 18.")
    book.enter({"industry_1_outflow": 11})
    assert not book.messages("Error", "Warning")


def test_an_implausible_default_is_a_warning_until_it_is_replaced(book):
    from wasteguide.defaults import activity, countries

    rows = {
        c.name: activity.municipal(c.name, "generation", "2019") for c in countries.everywhere()
    }
    country = next(name for name, row in rows.items() if row.warnings)
    book.enter({"country": country, "edition": 2019})
    assert any(rows[country].warnings[0] in message for message in book.messages("Warning"))
    book.enter({"per_person": rows[country].value})
    assert not any(rows[country].warnings[0] in message for message in book.messages("Warning"))


def test_collection_for_all_does_not_say_that_nobody_burns(book):
    book.enter(entries := {"served": Entry(1)})
    assert set(book["co2_emitted_5c2"]) == {"NE"} and book.cell("Table5.C", "C19") == "NE"
    assert_equal(book.__getitem__, book.cell, Conversion(in_own_units(entries)).inventory)


@pytest.mark.parametrize(("shares", "key"), [({}, "NE"), ({"use_soil": Entry(1)}, "NO")])
def test_an_amount_of_0_for_a_pathway_that_nobody_uses(book, shares, key):
    zeros = dict.fromkeys(("reactor_flared", "sludge_aerobic_primary"), years({2020: 0}))
    book.enter(entries := shares | zeros)
    assert book.cell("Table5.D", "D10") == book.cell("Table5.D", "K10") == key
    assert_equal(book.__getitem__, book.cell, Conversion(in_own_units(entries)).inventory)


def test_what_is_not_given_is_not_estimated_and_never_zero(book):
    assert set(book["n2o_emitted_5d1"]) == set(book["co2_emitted_5c1"]) == {"NE"}
    before = book["to_do"]
    book.enter({"protein": Entry(20, source="FAOSTAT"), "key_5c1": Entry("NO", source="A letter")})
    assert book["to_do"] == before - 1  # the range of the N2O factor now matters
    assert min(book["n2o_emitted_5d1"]) > 0 and set(book["co2_emitted_5c1"]) == {"NO"}
    box = [str(book.cell("Table5.C", f"B{row}")) for row in range(24, 40)]
    assert "NO in 5.C.1.a.i, 5.C.1.a.ii, 5.C.1.b.i, 5.C.1.b.ii: A letter" in box
