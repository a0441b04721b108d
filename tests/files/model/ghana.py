"""Invented data, as entries of the model workbook and as an inventory.

data/model-format-1.xlsx holds these entries: do not change them.
"""

from tests.files.model.cases import YEARS
from wasteguide.files.model_inputs import Entry
from wasteguide.inventory import (
    Burning,
    Domestic,
    Industry,
    Inventory,
    Municipal,
    Pathway,
    Recovery,
    Region,
    Series,
    Site,
    Stream,
    Treatment,
    Wastewater,
)

ENTRIES = {
    "country": "Ghana",
    "climate": "tropical-wet",
    "edition": 2019,
    "gwp": "AR6",
    "reporting_year": 2020,
    "population": Entry(None, {1950: 2, 2050: 12}, unit="millions"),
    "served": 0.5,
    "per_person": Entry(0.6, unit="kg/person/day"),
    "deposited": Entry(None, {2020: 591_300}, unit="t"),  # 60% of 4.5 million × 219 kg
    "industrial_deposited": Entry(None, {2000: 70}),
    "doc_industrial": 0.05,
    **{f"share_{n}": s for n, s in {"food": 0.5, "paper": 0.1, "plastics": 0.15}.items()},
    "share_managed_anaerobic": Entry(None, {2009: 0, 2010: 0.4}),
    "share_unmanaged_deep": Entry(None, {2009: 0.7, 2010: 0.3}),
    "share_unmanaged_shallow": 0.3,
    "ox_anaerobic": 0.1,
    "gas_flared": Entry(None, {2015: 2, 2020: 3}, unit="million Nm3"),
    "concentration": Entry(48, unit="%"),
    "composted": Entry(None, {2010: 10, 2020: 20}, after="zero"),
    "clinical_incinerated": Entry(None, {2005: 600}, unit="t"),
    "clinical_incinerator": "batch stoker",
    "burn_outside": 0.4,
    "per_person_outside": 0.1,
    "protein": Entry(60, unit="g/person/day"),
    "use_latrine_wet": 0.7,
    "use_aerobic_secondary": 0.3,
    "sludge_aerobic_secondary": Entry(None, {2000: 3}),
    "industry_1_kind": "beer malt",
    "industry_1_system": "deep lagoon",
    "industry_1_production": Entry(None, {1990: 50}, unit="kt"),
}


def by_hand():
    """The same, as someone would write it with the package."""
    people = Series({1950: 2e6, 2050: 12e6}, between="linear")
    composition = {"food": 0.5, "paper": 0.1, "plastics": 0.15}

    def since(values, before="zero", after="constant"):
        return Series(values, between="linear", before=before, after=after)

    region = Region(
        climate="tropical-wet",
        municipal=Municipal(
            population=people,
            urban_share=0.5,
            per_person=0.219,
            to_swds=0.6,
            composition=composition,
        ),
        streams={
            "industrial": Stream(deposited={y: 2 * (10 + (y - 1950) / 2) for y in YEARS}, doc=0.05)
        },
        sites={
            "managed_anaerobic": Site(share=since({2009: 0, 2010: 0.4}), covered=True),
            "unmanaged_deep": Site(share=since({2009: 0.7, 2010: 0.3}, "constant")),
            "unmanaged_shallow": Site(share=0.3),
        },
        recovery={
            "Flare": Recovery(
                amount=since({2015: 2e6, 2020: 3e6}), use="flared", basis="gas", concentration=0.48
            )
        },
    )
    pathways = {
        "latrine_wet": Pathway(share=0.7),
        "aerobic_secondary": Pathway(share=0.3, sludge_mass=since({2000: 3})),
    }
    compost = since({2010: 10, 2020: 20}, after="zero")
    return Inventory(
        name="Ghana",
        last_year=2050,
        reporting_year=2020,
        edition="2019",
        gwp="AR6",
        regions={"All": region},
        treatments={"Plant": Treatment(kind="composting", treated=compost)},
        burning={
            "Hospital": Burning(
                waste="clinical", practice="batch_stoker", burned=since({2005: 0.6})
            ),
            "Villages": Burning(
                population=people, share=0.2, per_person=0.1, composition=composition
            ),
        },
        wastewater=Wastewater(
            domestic=Domestic(
                population=people, defaults_from="Ghana", protein_supply=21.9, pathways=pathways
            ),
            industries={
                "beer_malt": Industry(production=since({1990: 5e4}), shares={"deep_lagoon": 1})
            },
        ),
    )
