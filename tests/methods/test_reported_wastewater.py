"""Emissions from wastewater that Parties reported to the UNFCCC, and a separate calculation's.

Some settings were inferred from the reported numbers, so these check arithmetic and units only.
"""

import numpy as np
import pytest

from tests.methods.outside_results import (
    assert_agrees,
    assert_every_reference_row,
    excess,
    reported,
)
from wasteguide.defaults import lookup
from wasteguide.defaults import wastewater as rows
from wasteguide.methods import wastewater

SEWERED, UNSEWERED = (lookup("industrial_bod", name).value for name in ("collected", "uncollected"))
# Cyprus and Germany both use it, although Table 6.4 gives Germany 62.
EUROPES_BOD = rows.bod("Southern Europe").value


def cyprus(case):
    """The pathways are inferred: aerobic plants, and septic tanks for everyone else."""
    people, share = 1000 * case.population_thousands, case.t_plant_percent / 100
    plants = wastewater.organics(people * share, EUROPES_BOD, SEWERED)
    tanks = wastewater.organics(people * (1 - share), EUROPES_BOD, UNSEWERED)
    ch4 = wastewater.ch4(plants, rows.mcf("aerobic_secondary").value)
    ch4 += wastewater.ch4(tanks, rows.mcf("septic_tank").value)
    return {"tow_kt": plants + tanks, "ch4_kt": ch4}


def germany(case):
    return {"tow_kt": wastewater.organics(1000 * case.population_thousands, EUROPES_BOD, SEWERED)}


def greece(case):
    nitrogen = wastewater.nitrogen(
        1000 * case.population_thousands,
        case.protein_kg,
        non_consumed=case.f_non_con,
        industrial=case.f_ind_com,
        protein_nitrogen=case.f_npr,
    )
    return {"n_effluent_kt": nitrogen, "n2o_kt": wastewater.n2o(nitrogen)}


def italys_industry(case):
    return {"ch4_kt": wastewater.ch4(case.tow_kt_cod, 1, bo=wastewater.BO_COD)}


def italys_n2o(case):
    people, share = 1000 * case.population_thousands, case.t_plant_percent / 100
    return {
        "plants_n2o_kt": wastewater.advanced_plants(people, share, case.f_ind_com),
        "effluent_n2o_kt": wastewater.n2o(case.n_effluent_kt),
    }


CASES = {
    "5d-cyprus-ch4": cyprus,
    "5d-germany-tow": germany,
    "5d-greece-n2o": greece,
    "5d-italy-industrial-ch4": italys_industry,
    "5d-italy-n2o": italys_n2o,
}


def test_every_reported_case_is_here(cases):
    assert reported(cases, "5d") == set(CASES)


@pytest.mark.parametrize("name", CASES)
def test_a_reported_case(cases, name):
    assert_agrees(cases, name, CASES[name])


def test_cyprus_differs_only_in_2007(cases):
    found = excess(cases, "5d-cyprus-ch4", cyprus).abs().max(axis="columns")
    assert found.index[found > 0.0002].tolist() == [2007]


# The reference cases: ten million people with Kenya's pathways, and a meat industry.
PEOPLE, PROTEIN = 10e6, 22
SYSTEM_OF = {
    "septic": "septic_tank",
    "latrine": "latrine_family",
    "other": "discharge",
    "sewer": "aerobic_secondary",
    "none": "discharge",
}


def in_2019(quantity, item=""):
    return lookup(quantity, item, edition="2019").value


def users(facility):
    return PEOPLE * sum(
        lookup("income_group", "Kenya", group).value
        * lookup(f"use_{group}", "Kenya", facility).value
        for group in rows.GROUPS
    )


def organics(facility, industrial=None):
    if industrial is None:
        industrial = SEWERED if rows.SYSTEMS[SYSTEM_OF[facility]].collected else UNSEWERED
    return wastewater.organics(users(facility), rows.bod("Kenya").value, industrial)


def ch4_of_2006(industrial=None):
    found = {
        f"CH4 {name}": wastewater.ch4(organics(name, industrial), rows.mcf(system).value)
        for name, system in (SYSTEM_OF | {"sewer": "aerobic_overloaded"}).items()
    }
    tow = wastewater.organics(PEOPLE, rows.bod("Kenya").value)
    return found | {"CH4 total": sum(found.values()), "TOW before I": tow}


def ch4_of_2019(dry_sludge=10, discharge=None, industry_in_effluent=False):
    mcf = {system: rows.mcf(system, "2019").value for system in SYSTEM_OF.values()}
    mcf["discharge"] = discharge or mcf["discharge"]
    krem = in_2019("sludge_factor", rows.SYSTEMS[SYSTEM_OF["sewer"]].sludge)
    sludge = {
        "septic": wastewater.septic_sludge(organics("septic")),
        "sewer": wastewater.aerobic_sludge(dry_sludge, krem),
    }
    direct, after = {}, {}
    for name, system in SYSTEM_OF.items():
        direct[name] = wastewater.ch4(organics(name), mcf[system], sludge=sludge.get(name, 0))
        if rows.SYSTEMS[system].organics:
            load = organics(name, None if industry_in_effluent else 1)
            left = wastewater.effluent(load, rows.removed(system, "organics").value)
            after[name] = wastewater.ch4(left, mcf["discharge"])
    total = sum(direct.values())
    return {
        "TOW before I": wastewater.organics(PEOPLE, rows.bod("Kenya").value),
        **{f"S {name}": value for name, value in sludge.items()},
        **{f"CH4 {name}": value for name, value in direct.items()},
        **{f"CH4 effluent of {name}": value for name, value in after.items()},
        "CH4 total without treated effluent": total,
        "CH4 total with plant effluent": total + after["sewer"],
        "CH4 total with plant, septic and latrine effluent": total + sum(after.values()),
    }


def n2o_of_2006(plant_share):
    industrial = lookup("industrial_protein").value
    plants = wastewater.advanced_plants(PEOPLE, plant_share, industrial)
    nitrogen = wastewater.nitrogen(
        PEOPLE, PROTEIN, non_consumed=rows.non_consumed(False).value, industrial=industrial
    )
    left = nitrogen - plants / wastewater.N2O_PER_N
    return {
        "N in effluent": left,
        "N2O plants": plants,
        "N2O effluent": wastewater.n2o(left),
        "N2O total": plants + wastewater.n2o(left),
    }


def n2o_of_2019(nitrogen, system_of):
    """From the nitrogen and the system of each pathway."""
    plants, left = 0, {}
    for name, system in system_of.items():
        if row := rows.SYSTEMS[system].n2o:
            plants += wastewater.n2o(nitrogen[name], in_2019("wastewater_n2o", row))
        left[name] = wastewater.effluent(nitrogen[name], rows.removed(system, "nitrogen").value)
    factor = in_2019("wastewater_n2o", "discharge")
    after = {f"N2O effluent of {name}": wastewater.n2o(n, factor) for name, n in left.items()}
    return after | {
        "N in wastewater": sum(nitrogen.values()),
        "N in effluent": sum(left.values()),
        "N2O plants": plants,
        "N2O effluent": sum(after.values()),
        "N2O total": plants + sum(after.values()),
    }


def domestic_n2o():
    nitrogen = {
        name: wastewater.nitrogen(
            users(name),
            PROTEIN * in_2019("protein_consumed", rows.protein_region("Kenya")),
            non_consumed=rows.non_consumed(True, "Kenya", "2019").value,
            industrial=in_2019("industrial_protein") if rows.SYSTEMS[system].collected else 1,
            household=rows.household_nitrogen("Kenya").value,
        )
        for name, system in SYSTEM_OF.items()
    }
    return n2o_of_2019(nitrogen, SYSTEM_OF)


MEAT = {"deep_lagoon": 0.6, "aerobic_secondary": 0.4}


def meat(quantity, edition):
    concentration = lookup(quantity, "meat_poultry", edition=edition).value
    return wastewater.industrial_load(
        1e5, rows.outflow("meat_poultry", edition).value, concentration
    )


def industrial_ch4(edition):
    tow = meat("cod", edition)
    mcfs = [rows.mcf(system, edition, industrial=True).value for system in MEAT]
    mcf = np.dot(mcfs, list(MEAT.values()))
    ch4 = wastewater.ch4(tow, mcf, bo=wastewater.BO_COD, sludge=0.5, recovered=0.1)
    return {"TOW": tow, "CH4": ch4}


def industrial_n2o():
    nitrogen = {system: share * meat("total_nitrogen", "2019") for system, share in MEAT.items()}
    return n2o_of_2019(nitrogen, {system: system for system in MEAT})


def test_every_reference_value(cases):
    found = {
        ("c-domestic-ch4", "2006"): ch4_of_2006(),
        ("c-domestic-ch4-single-I-1", "2006"): ch4_of_2006(UNSEWERED),
        ("c-domestic-ch4-single-I-1.25", "2006"): ch4_of_2006(SEWERED),
        ("c-domestic-ch4", "2019"): ch4_of_2019(),
        ("c-domestic-ch4-printed-ef", "2019"): ch4_of_2019(discharge=0.068 / 0.6),
        ("c-domestic-ch4-I-in-effluent", "2019"): ch4_of_2019(industry_in_effluent=True),
        ("c-domestic-ch4-no-plant-sludge", "2019"): ch4_of_2019(dry_sludge=0),
        ("d-domestic-n2o", "2006"): n2o_of_2006(0),
        ("d-domestic-n2o-box-6.1", "2006"): n2o_of_2006(users("sewer") / PEOPLE),
        ("d-domestic-n2o", "2019"): domestic_n2o(),
        ("e-industrial-ch4", "2006"): industrial_ch4("2006"),
        ("e-industrial-ch4", "2019"): industrial_ch4("2019"),
        ("e-industrial-n2o", "2019"): industrial_n2o(),
    }
    assert_every_reference_row(cases, found, burning=False)
