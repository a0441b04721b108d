"""The practical part of the final assessment."""

import html
import json
import re
from math import exp

import pytest
import sympy as sp

from tools.browser import ROOT
from wasteguide import inventory as inv
from wasteguide.inventory.review.crt import common_tables
from wasteguide.teaching.practice.assessment import dossier

SPEC, DOSSIERS = dossier.spec(), dossier.dossiers()
CELLS = {(s["name"], cell["address"]): cell for s in SPEC["sheets"] for cell in s["cells"]}
EACH = pytest.mark.parametrize("at", range(len(SPEC["ids"])))
SUM = re.compile(r"(?<= )((?:exp|[\d(−])(?:exp|[\d.,×/+−() ])*) = (−?\d[\d,]*(?:\.\d+)?)")


def plain(markup):
    return " " + " ".join(html.unescape(re.sub(r"<.*?>", " ", markup)).split())


def answers(at):
    variants = {place: cell["variants"][at] for place, cell in CELLS.items()}
    return {place: variant.get("key") or variant["answer"] for place, variant in variants.items()}


def about(cells, rel=1e-9):
    return {k: v if isinstance(v, str) else pytest.approx(v, rel=rel) for k, v in cells.items()}


def as_a_reader_calculates(at):
    """From the text of the documents alone, with defaults copied from the 2006 Guidelines."""
    text = " ".join(plain(document["variants"][at]) for document in SPEC["documents"])

    def read(words):
        [found] = re.finditer(words.replace("#", r"([\d,]+(?:\.\d+)?)"), text)
        numbers = [float(number.replace(",", "")) for number in found.groups()]
        return numbers if len(numbers) > 1 else numbers[0]

    urban, rural = (1000 * thousands for thousands in read(r"\d 2024 # # Belmora"))
    loads = [
        volume * full / 100 * density / 1e6
        for volume, full, density in (read("Compactor # # #"), read("Open truck # # #"))
    ]
    trips = read(r"\(trips\) 2021 # # 2022 # # 2023 # # 2024 # #")
    gate = [trips[i] * loads[0] + trips[i + 1] * loads[1] for i in (0, 2, 4, 6)]
    composted = sum(read("June # July to December #")) / 1000
    sorted_kg = read("Food # Paper # Plastics # Glass #")
    food, paper, plastics, glass = (kg / sum(sorted_kg) for kg in sorted_kg)

    k_food, k_paper = (0.4, 0.07) if read("precipitation is # mm") >= 1000 else (0.085, 0.045)
    generated = sum(
        gate[i] * share * doc * 0.5 * (exp(-k * (2 - i)) - exp(-k * (3 - i))) * 0.5 * 16 / 12
        for share, doc, k in ((food, 0.15, k_food), (paper, 0.4, k_paper))
        for i in range(3)
    )
    first, last = read("1 January 2024 # 31 December 2024 #")
    flared = (last - first) * read("contains #% methane") / 100 * read("weighs # kg") / 1e6
    landfill = (generated - flared) * (0.9 if "with soil" in text else 1)

    burned = rural * read("and #% of their") * read("generates # kg") * read("#% burns") * 365e-10
    fossil = burned * (plastics * 0.75 + paper * 0.9 * 0.46 * 0.01) * 0.58 * 44 / 12
    fire_n2o = burned * (food * 0.4 + paper * 0.9 + plastics + glass) * 150e-6
    key = "IE" if "sold the electricity" in text else "NO" if "no incinerator" in text else "NE"

    systems = {
        "Sewer": 1.25 * (0.8 if read("lagoons that are # m") > 2 else 0.2),
        "Septic tank": 0.5,
        "Latrine": 0.7 if "groundwater is above" in text else 0.1,
    }
    per_person = (37 if "Africa" in text else 40) * 365e-9 * 0.6
    domestic = sum(
        people * percent / 100 * per_person * factor
        for name, factor in systems.items()
        for people, percent in zip((urban, rural), read(f"{name} # #"), strict=True)
    )
    nitrogen = (urban + rural) * read("supply is # g") * 365e-9 * 0.16 * 1.1 * 1.25
    effluent = nitrogen * 0.005 * 44 / 28
    kg_cod = {"meat": 13 * 4.1, "starch": 9 * 10, "alcohol": 24 * 11}
    cod = read("produced # t") * kg_cod[re.search(r"t of (\w+) in 2024\. The public", text)[1]]
    mcf = 0.8 if read("which is # m deep") > 2 else 0.2
    factory = cod / 1e6 * (1 - read("receive #%") / 100) * 0.25 * mcf

    ch4 = landfill + composted * 0.004 + burned * 0.0065 + domestic + factory
    return {
        ("Table5.A", "C11"): gate[3] - composted,
        ("Table5.A", "G11"): -flared,
        ("Table5.A", "F11"): landfill,
        ("Table5.B", "C11"): composted * 0.4,
        ("Table5.B", "F11"): composted * 0.004,
        ("Table5.B", "G11"): composted * 0.00024,
        ("Table5.C", "G15"): key,
        ("Table5.C", "G17"): fossil,
        ("Table5.C", "H17"): burned * 0.0065,
        ("Table5.C", "I17"): fire_n2o,
        ("Table5.D", "H10"): domestic,
        ("Table5.D", "J10"): effluent,
        ("Table5.D", "H11"): factory,
        ("Table5", "J10"): fossil + 28 * ch4 + 265 * (composted * 0.00024 + fire_n2o + effluent),
    }


def inventory_of(f):
    def by_year(*values):
        return inv.Series(dict(zip(range(2021, 2025), values, strict=True)))

    def lagoon(depth):
        return "deep_lagoon" if depth > 2 else "shallow_lagoon"

    composted = sum(f.composted_t) / 1000
    waste = [
        sum(t.trips[i] * t.volume_m3 * t.full_percent * t.kg_per_m3 for t in f.trucks) / 1e8
        for i in range(4)
    ]
    waste[-1] -= composted
    gas = inv.Recovery(
        amount=by_year(0, 0, 0, f.meter_nm3[1] - f.meter_nm3[0]),
        use="flared",
        basis="gas",
        concentration=f.methane_percent / 100,
    )
    region = inv.Region(
        climate="tropical-wet" if f.rain_mm > 1000 else "tropical-dry",
        municipal=inv.Municipal(generated=by_year(*waste), composition=f.composition, to_swds=1),
        sites={"managed_anaerobic": inv.Site(share=1, covered=f.covered)},
        recovery={"Flare": gas},
    )
    outside = {"origin": "outside_the_regions", "composition": f.composition}
    burning = {
        "Villages": inv.Burning(
            practice="open",
            population=1000 * f.rural_thousands,
            share=f.burning_percent / 100,
            per_person=f.rural_kg_a_day * 0.365,
            burned_fraction=f.burned_percent / 100,
            **outside,
        )
    }
    if f.incinerator == "IE":
        burning["Plant"] = inv.Burning(
            practice="continuous_stoker", burned=f.incinerated_t / 1000, energy_share=1, **outside
        )
    latrine = "latrine_wet" if f.high_groundwater else "latrine_family"
    systems = (lagoon(f.town_lagoon_m), "septic_tank", latrine)
    pathways = {
        name: inv.Pathway(share=10 * (f.urban_thousands * a + f.rural_thousands * b) / f.people)
        for name, a, b in zip(systems, f.urban_toilets, f.rural_toilets, strict=True)
    }
    domestic = inv.Domestic(
        population=f.people,
        defaults_from=f.region,
        protein_supply=f.protein_g_a_day * 0.365,
        pathways=pathways,
    )
    sewered = f.to_sewer_percent / 100
    factory = inv.Industry(
        production=f.product_t, to_sewer=sewered, shares={lagoon(f.factory_lagoon_m): 1 - sewered}
    )
    return inv.Inventory(
        name="Belmora",
        first_year=2021,
        last_year=2024,
        regions={"Towns": region},
        treatments={"Plant": inv.Treatment(kind="composting", treated=by_year(0, 0, 0, composted))},
        burning=burning,
        wastewater=inv.Wastewater(domestic=domestic, industries={f.industry: factory}),
        reporting=inv.Reporting(notation={"5.C.1": "NO"} if f.incinerator == "NO" else {}),
    )


@EACH
def test_the_documents_alone_give_every_answer(at):
    assert answers(at) == about(as_a_reader_calculates(at))


@EACH
def test_an_inventory_of_the_same_data_has_the_same_cells(at):
    tables = common_tables(inventory_of(DOSSIERS[SPEC["ids"][at]].facts))
    cells = {(sheet, address): tables.by_address(sheet, 2024)[address] for sheet, address in CELLS}
    assert answers(at) == about(cells)


@EACH
def test_the_printed_working_gives_each_answer(at):
    keys = str.maketrans({"×": "*", "−": "-", ",": ""})
    for variant in (cell["variants"][at] for cell in CELLS.values()):
        if "key" in variant:
            continue
        sums = SUM.findall(plain(variant["solution"]))
        steps = [[float(sp.sympify(side.translate(keys))) for side in sides] for sides in sums]
        assert len(steps) == variant["solution"].count("=")
        for worked, printed in steps:
            assert worked == pytest.approx(printed, rel=0.002), variant["solution"]
        assert steps[-1][0] == pytest.approx(variant["answer"], rel=0.002)
        assert len(variant["mistakes"]) >= 3


def test_the_variants_differ_in_their_numbers_and_in_the_choice_of_defaults():
    drawn = range(1, len(SPEC["ids"]))  # the first is only for paper
    assert len(drawn) == 8
    for place in CELLS:
        assert len({answers(at)[place] for at in drawn}) >= (3 if "G15" in place else 7)
    facts = [DOSSIERS[SPEC["ids"][at]].facts for at in drawn]
    for name in ("region", "covered", "high_groundwater", "town_lagoon_m", "factory_lagoon_m"):
        assert len({getattr(f, name) for f in facts}) > 1


def test_the_total_follows_every_emission_and_each_category_has_one():
    assert [any(c["emission"] for c in s["cells"]) for s in SPEC["sheets"]] == [True] * 4 + [False]
    total = CELLS["Table5", "J10"]["variants"][0]
    terms = (
        total["follows"].get(cell["id"], 0) * cell["variants"][0].get("answer", 0)
        for cell in CELLS.values()
    )
    assert sum(terms) == pytest.approx(total["answer"])


def test_a_saved_dossier_keeps_its_id_and_its_answers():
    """Browsers hold these ids. A change of the draws would discard submitted attempts."""
    saved = json.loads((ROOT / "tests/data/assessment/dossiers.json").read_bytes())
    assert list(saved) == SPEC["ids"]
    for at, expected in enumerate(saved.values()):
        found = {CELLS[place]["id"]: answer for place, answer in answers(at).items()}
        assert found == about(expected, rel=1e-5)
