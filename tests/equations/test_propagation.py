import numpy as np
import pytest

from wasteguide.equations import equation
from wasteguide.inventory import Inventory, Recovery, Region, Series, Site, Stream
from wasteguide.uncertainty import propagate

# Table 3.5: the amount of waste, bulk DOC, DOCf, an MCF of 0.8, and F.
TABLE_3_5 = [0.3, 0.2, 0.2, 0.2, 0.05]
FIXED_K = {"k": (1, 1), "filled": (1, 1)}


def dump(deposited=1000, k=None, **more):
    region = Region(
        climate="temperate-wet",
        streams={"bulk": Stream(deposited=deposited, k=k)},
        sites={"unmanaged_deep": Site()},
        **more,
    )
    return Inventory(name="Invented", last_year=2050, regions={"Country": region})


def test_a_product_follows_equation_3_1():
    expected = equation("V1-3.1").value(uncertainty=TABLE_3_5)
    assert expected == pytest.approx(0.2125**0.5)
    assert np.linalg.norm(propagate(dump(), ranges=FIXED_K)) == pytest.approx(expected, rel=1e-5)


def test_recovery_is_subtracted_as_in_equation_3_2():
    wells = Recovery(amount=Series({2040: 20}, before="zero", after="constant"), use="flared")
    inventory = dump(recovery={"Wells": wells})
    generated = inventory.results.landfills["Country"].emissions().ch4_generated[0, -1]
    expected = equation("V1-3.2").value(
        uncertainty=[equation("V1-3.1").value(uncertainty=TABLE_3_5), 0.1],
        uncertain_term=[generated, -20],
    )
    assert np.linalg.norm(propagate(inventory, ranges=FIXED_K)) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("growth", [-0.03, 0, 0.02, 0.06])
@pytest.mark.parametrize("k", [0.2, 0.4])
def test_the_sensitivity_to_k_follows_its_closed_form(k, growth):
    deposited = Series({1950 + age: 1000 * (1 + growth) ** age for age in range(101)})
    terms = propagate(dump(deposited, k), ranges={"k": (0.9, 1.1)})
    expected = equation("U1").value(k=k, yearly_growth=growth)
    assert terms["k.bulk"] / 0.1 == pytest.approx(expected, abs=1e-5)
