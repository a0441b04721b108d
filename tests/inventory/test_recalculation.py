from dataclasses import replace
from itertools import permutations

import pytest

from wasteguide.errors import InputError
from wasteguide.inventory import (
    Inventory,
    Municipal,
    Recovery,
    Region,
    Series,
    Site,
    Stream,
    Treatment,
    examples,
)
from wasteguide.inventory.review.recalculation import compare

WASTE = Municipal(defaults_from="Western Africa", population=1e6)
REGION = Region(climate="tropical-dry", municipal=WASTE)
BASE = Inventory(name="Test", last_year=2020, regions={"R": REGION})
PLANT = {"Plant": Treatment(kind="composting", treated=100)}


def variant(settings=None, **parts):
    return replace(BASE, regions={"R": replace(REGION, **parts)}, **settings or {})


def test_each_effect_is_the_ratio_of_its_factor():
    new = variant(municipal=replace(WASTE, per_person=0.58), sites={"unmanaged_deep": Site()})
    found = compare(replace(BASE, gwp="AR4"), new)
    ch4 = BASE.results.swds.ch4_emitted[2020]
    assert list(found.causes.input) == ["gwp", "R › municipal › per_person", "R › sites"]
    assert list(found.causes.effect) == pytest.approx([3 * ch4, 28 * ch4, 56 * ch4 / 3])
    assert list(found.causes.loc[1, ["old", "new"]]) == ["0.29 (default)", "0.58"]
    assert list(found.table.loc[2020, ["old", "new_ch4"]]) == pytest.approx([25 * ch4, ch4 * 8 / 3])
    assert "AR4" in found.notes[0]


def test_treatment_counts_both_gases():
    (cause,) = compare(BASE, replace(BASE, treatments=PLANT)).causes.itertuples()
    assert (cause.input, cause.old) == ("treatments › Plant", "not given")
    assert cause.effect == pytest.approx(0.4 * 28 + 0.024 * 265)


def test_a_new_name_or_source_is_no_cause():
    sourced = replace(WASTE, population=Series(1e6, "Census"))
    found = compare(BASE, variant({"name": "Other"}, municipal=sourced))
    assert found.causes.empty
    assert not found.table.difference.any()
    assert "R › municipal › population" in found.notes[-1]


def test_a_corrected_year_is_shown_and_acts_only_afterwards():
    old, new = (
        variant(municipal=replace(WASTE, per_person=dict.fromkeys(range(1950, 2021), 0.3) | fix))
        for fix in ({2005: 3}, {})
    )
    found = compare(old, new)
    assert list(found.causes.loc[0, ["old", "new"]]) == ["3 in 2005", "0.3 in 2005"]
    assert not found.effects.loc[:2005].to_numpy().any()
    assert (found.effects.loc[2006:].to_numpy() < 0).all()


def test_shares_move_together_and_apart_from_other_changes():
    def split(share, **more):
        managed = Site(share=share, **more)
        return variant(sites={"managed_anaerobic": managed, "uncategorised": Site(share=1 - share)})

    causes = compare(split(0.2), split(0.5, ox=0.1)).causes
    assert list(causes.input) == ["R › sites › shares", "R › sites › managed_anaerobic › ox"]


def test_a_renamed_region_has_no_effect():
    causes = compare(BASE, replace(BASE, regions={"S": REGION})).causes
    assert causes.to_numpy().tolist() == [["regions", "R", "S", 0]]


def test_no_common_year():
    with pytest.raises(InputError, match="1950-2020 and the new inventory covers 2021-2030"):
        compare(BASE, replace(BASE, first_year=2021, last_year=2030))


def test_effects_sum_to_the_difference_between_any_two_inventories():
    recent = Series({2000: 9e6, 2010: 9e6}, between="linear")
    inventories = [
        variant({"option": "bulk", "gwp": "SAR"}, sites={"managed_anaerobic": Site(ox=0.1)}),
        variant({"edition": "2019"}, sites={"managed_active_aeration": Site()}),
        variant(
            {"first_year": 2000, "last_year": 2010},
            municipal=replace(WASTE, population=recent, composition={"garden": 0.9}),
        ),
        variant(
            municipal=None,
            streams={"own": Stream(deposited=9e3, doc=0.3, k=0.1)},
            recovery={"Gas": Recovery(amount=Series({2020: 99}, before="zero"), use="flared")},
        ),
        Inventory(name="Plants", last_year=2015, treatments=PLANT),
        examples.waste_model(),
    ]
    for old, new in permutations(inventories, 2):
        found = compare(old, new)
        assert found.year == min(old.last_year, new.last_year)
        assert list(found.effects.sum(axis=1)) == pytest.approx(list(found.table.difference))
        assert list(found.effects.loc[found.year]) == list(found.causes.effect)
        total = new.results.categories(found.year).co2e.sum()
        assert found.table.new[found.year] == pytest.approx(total)


@pytest.mark.parametrize(("old_end", "year"), [(2020, 2015), (2010, 2010)])
def test_the_year_is_the_new_reporting_year_or_else_the_last_in_common(old_end, year):
    new = replace(BASE, reporting_year=2015)
    assert compare(replace(BASE, last_year=old_end), new).year == year


def test_a_year_that_the_old_inventory_only_projects_is_not_the_one_explained():
    assert compare(replace(BASE, reporting_year=2015), BASE).year == 2015


def test_a_composition_is_one_cause():
    old, new = (
        variant(municipal=replace(WASTE, composition={"food": food, "paper": paper}))
        for food, paper in ((0.4, 0.1), (0.2, 0.05))
    )
    (cause,) = compare(old, new).causes.itertuples()
    assert cause.input == "R › municipal › composition"
    assert cause.effect == pytest.approx(-old.results.swds.co2e[2020] / 2)


def test_a_record_that_changes_its_basis_or_its_kind_is_one_cause():
    def both(record, plant):
        return variant({"treatments": {"Plant": plant}}, recovery={"Gas": record})

    last = Series({2020: 1}, before="zero")
    old = both(Recovery(amount=last, use="flared"), PLANT["Plant"])
    new = both(
        Recovery(amount=Series({2020: 2}, before="zero"), use="flared", basis="capacity"),
        Treatment(kind="digestion", treated=50),
    )
    causes = compare(old, new).causes
    assert dict(zip(causes.input, causes.effect, strict=True)) == pytest.approx(
        {
            "R › recovery › Gas": (1 - 2 * 0.35) * 28,
            "treatments › Plant": (0.04 - 0.4) * 28 - 0.024 * 265,
        }
    )


def test_a_cover_and_a_default_that_varies_are_described_as_they_were():
    old, new = (
        variant({"edition": "2019"}, sites={"managed_anaerobic": Site(covered=covered)}, **more)
        for covered, more in ((False, {}), (True, {"municipal": replace(WASTE, to_swds=0.5)}))
    )
    assert compare(old, new).causes[["old", "new"]].to_numpy().tolist() == [
        ["0.64 (default)", "0.5"],
        ["no", "yes"],
    ]
