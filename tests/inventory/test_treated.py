import pandas as pd
import pytest
from numpy.testing import assert_allclose

from wasteguide import InputError
from wasteguide.inventory import Inventory, Municipal, Region, Series, Treatment


def results(**fields):
    plant = Treatment(**{"kind": "digestion", "treated": 50} | fields)
    return Inventory(name="X", first_year=2020, last_year=2021, treatments={"A": plant}).results


def test_south_africa(cases):
    case = pd.read_csv(cases / "south-africa-biological.csv", index_col="year")
    treatments = {
        kind: Treatment(kind=kind, treated=(case.msw_treated_Gg * case[f"frac_{kind}"]).to_dict())
        for kind in ("composting", "digestion")
    }
    out = Inventory(name="ZA", first_year=2000, last_year=2017, treatments=treatments).results
    assert_allclose(out.by("category")["5.B.1"], case.exp_ch4_composting_Gg, rtol=1e-13)
    assert_allclose(out.by("category")["5.B.2"], case.exp_ch4_digestion_Gg, rtol=1e-13)
    assert_allclose(out.biological.n2o_emitted, case.exp_n2o_composting_Gg, rtol=1e-13)


def test_united_states(cases):
    case = pd.read_csv(cases / "us-composting.csv", index_col="year")
    treated = Series((case.composted_short_tons * 907.18474e-6).to_dict(), between="linear")
    out = Inventory(
        name="US",
        first_year=1990,
        last_year=2018,
        factors="original",
        treatments={"All": Treatment(kind="composting", treated=treated)},
    ).results.biological.loc[case.index]
    assert_allclose(out.ch4_emitted, case.reported_kt_CH4, rtol=2e-5)
    assert_allclose(out.n2o_emitted, case.reported_kt_N2O, rtol=2e-5)


def test_flaring_and_energy_are_both_subtracted_and_kept_apart():
    row = results(ch4_factor=60, flared=0.35, energy=2.5).categories(2020).loc["5.B.2"]
    assert_allclose(row, [0.15, 0, 0.35, 2.5, 0.15 * 28])


def test_dry_mass_takes_the_dry_default():
    out = results(basis="dry")
    assert_allclose(out.biological.ch4_emitted, 0.1)
    assert "Table 4.1" in out.used["treatments", "A", "ch4_factor"].source


def test_waste_diverted_to_composting_is_counted():
    municipal = Municipal(
        generated=1000, composition={"food": 0.5}, diverted={"composted": {"food": 0.2}}, to_swds=1
    )
    regions = {"All": Region(climate="tropical-dry", municipal=municipal)}
    out = Inventory(name="X", first_year=2020, last_year=2020, regions=regions).results
    assert_allclose(out.biological[["ch4_emitted", "n2o_emitted"]], [[0.4, 0.024]])


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"energy": 2}, "A: The default .* counted twice"),
        (
            {"ch4_factor": 60, "flared": {2020: 1, 2021: 4}},
            "4 in 2021, which exceeds",
        ),
        ({"ch4_factor": -1, "flared": 1}, "ch4_factor: the value is -1"),
        ({"ch4_factor": 60, "flared": 1, "treated": -5}, "treated: the value is -5"),
        ({"kind": "digest", "flared": 1}, "Did you mean 'digestion'"),
        ({"basis": "moist"}, "basis: 'moist'"),
    ],
)
def test_one_mistake_gives_one_message(fields, message):
    with pytest.raises(InputError, match=message) as error:
        results(**fields)
    assert len(error.value.problems) == 1


def test_a_covered_compost_plant_subtracts_both_uses_of_its_gas():
    out = results(kind="composting", ch4_factor=10, flared=0.1, energy=0.15)
    assert_allclose(out.biological.ch4_emitted, 0.5 - 0.25)


def test_the_factor_of_a_digester_for_less_than_1_gg():
    (plant,) = results(treated=0.5, generated=0.03).treated
    assert_allclose(plant.ch4_factor, 60)
