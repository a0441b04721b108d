"""The sheets of 5.D. Most statements are in kg, and the sheets in Gg.

Both editions use the equations of 2019. For 2006, ``is_2019`` switches off the terms that it lacks.
"""

from wasteguide.defaults.wastewater import ADVANCED, SYSTEMS
from wasteguide.files.model_inputs import records as r
from wasteguide.files.model_workbook.formulas import added, eq, plain, ratio
from wasteguide.files.model_workbook.inputs import Inputs
from wasteguide.files.model_workbook.treatment import Source
from wasteguide.files.model_workbook.years import Column, YearSheet
from wasteguide.methods.validate import ROUNDED, ROUNDING

BOD, CH4, N2O, NITROGEN = "Gg BOD", "Gg CH4", "Gg N2O", "Gg N"


def _methane(organics: object, bo: str, mcf: str, sludge: object = 0) -> str:
    factor = eq("6.2", bo=bo, mcf=mcf)
    return eq(
        "6.1-2019", pathway_tow=organics, sludge=sludge, pathway_factor=factor, kg_recovered=0
    )


def domestic(inputs: Inputs) -> tuple[Source, dict[str, Source]]:
    """The sheet 5.D.1. Gives its totals, and each pathway."""
    page, everyone = YearSheet(inputs.book["5.D.1"], "5.D.1 Domestic wastewater"), "All people"
    found: Source = {}
    tow = eq("6.3-2019", people=inputs["population"], bod="bod") + "*gg_per_kg"
    organics = page.add(everyone, "Organics, without industry", BOD, "6.3", tow)
    typed = {name: inputs[f"use_{name}"] for name in r.PATHWAYS}
    found["shares"] = whole = page.add(
        everyone, "Sum of the shares", "fraction", "Sum", added(typed.values())
    )
    is_rounding = f"AND(pathways_given>0,ABS({whole}-1)<={plain(ROUNDED + ROUNDING)})"
    scale = page.add(
        everyone, "Divisor", "fraction", "For rounded shares", f"IF({is_rounding},{whole},1)"
    )
    pathways = {
        name: _organics(inputs, page, name, f"{share}/{scale}", organics)
        for name, share in typed.items()
    }
    for name, title in {"organics": "Organics", "sludge": "Removed in sludge"}.items():
        parts = added(pathway[name] for pathway in pathways.values() if name in pathway)
        found[name] = page.add("All pathways", title, BOD, "Sum", parts)
    for name, pathway in pathways.items():
        pooled = f"{pathway['organics']}*{ratio(found['sludge'], found['organics'])}"
        sludge = f"IF(is_2019=1,{pathway.get('sludge', 0)},{pooled})"
        formula = _methane(pathway["organics"], "bo_domestic", f"mcf_{name}", sludge)
        group = "CH4 generated. In 2006, each pathway loses the same part of its organics as sludge"
        pathway["generated"] = page.add(group, r.PATHWAYS[name], CH4, "6.1", formula)
    treated = [name for name in r.PATHWAYS if SYSTEMS[name].organics]
    left = added(
        eq("6.3d", tow=1, use=pathways[name]["share"], organics_removed=f"organics_removed_{name}")
        for name in treated
    )
    group = "Methane"
    effluent = page.add(
        group, "Organics in treated effluent", BOD, "6.3d (2019)", f"is_2019*{organics}*({left})"
    )
    made = [
        page.add(
            group, "From the pathways", CH4, "Sum", added(p["generated"] for p in pathways.values())
        ),
        page.add(
            group,
            "From treated effluent",
            CH4,
            "6.1 (2019)",
            _methane(effluent, "bo_domestic", "mcf_effluent"),
        ),
    ]
    for use, words in r.USES.items():
        found[use] = page.add(group, f"CH4 {words}", CH4, "Input", inputs[f"reactor_{use}"])
    emitted = f"MAX(0,{added(made)}-{found['flared']}-{found['energy']})"
    found["ch4"] = page.add(group, "CH4 emitted", CH4, "6.1", emitted)
    found |= _nitrogen(inputs, page, {name: pathway["share"] for name, pathway in pathways.items()})
    page.finish()
    return found, pathways


def _organics(inputs: Inputs, page: YearSheet, name: str, share: str, organics: Column) -> Source:
    label = r.PATHWAYS[name]
    found = {"share": page.add(label, "Share of the people", "fraction", "Input", share)}
    industry = "industrial_bod" if SYSTEMS[name].collected else 1
    load = eq("6.3a", tow=organics, group_share=1, use=found["share"], industrial_bod=industry)
    found["organics"] = page.add(label, "Organics", BOD, "6.3a", load)
    if name in r.WITH_SLUDGE:
        tonnes = f"{inputs[f'sludge_{name}']}*t_per_gg"
        removed = eq("6.3b", sludge_mass=tonnes, sludge_factor=f"krem_{name}") + "*gg_per_kg"
        found["sludge"] = page.add(label, "Removed in sludge", BOD, "6.3b", removed)
    elif name == "septic_tank":
        removed = "is_2019*" + eq("6.3c", pathway_tow=found["organics"], emptied="emptied")
        found["sludge"] = page.add(label, "Removed in sludge", BOD, "6.3c (2019)", removed)
    return found


def _nitrogen(inputs: Inputs, page: YearSheet, shares: dict[str, Column]) -> Source:
    group, people, supply = "Nitrogen", inputs["population"], inputs["protein"]
    eaten = f"IF(is_2019=1,{eq('6.10a', protein_supply=supply, consumed='consumed')},{supply})"
    protein = page.add(group, "Protein", "kg/person/yr", "6.10a (2019)", eaten)
    factors = {name: name for name in ("protein_nitrogen", "non_consumed")}
    factors |= {"household": "IF(is_2019=1,household,1)"}
    kg = eq("6.10", people=people, protein=protein, industrial_protein=1, **factors)
    load = page.add(
        group, "Without industry", NITROGEN, "6.8 (2006), 6.10 (2019)", f"{kg}*gg_per_kg"
    )

    group, given = "By the method of 2006", {"industrial_protein": "industrial_protein"}
    kg = eq(
        "6.9", people=people, plant_share=shares[ADVANCED], plant_factor="plant_factor", **given
    )
    formula = f"IF({inputs.has('protein')},{kg}*gg_per_kg,0)"
    plants = page.add(group, "N2O from tertiary plants", N2O, "6.9", formula)
    ones = dict.fromkeys(("protein", "protein_nitrogen", "non_consumed"), 1)
    left = eq("6.8", people=load, sludge_n=f"{plants}/n2o_per_n", **ones, **given)
    in_2006 = plants, page.add(group, "N in effluent", NITROGEN, "6.8, Box 6.1", left)

    def of(name: str) -> str:
        return f"{load}" + "*industrial_protein" * SYSTEMS[name].collected

    made, kept = [], []
    for name in (name for name in r.PATHWAYS if SYSTEMS[name].n2o):
        formula = eq(
            "6.9-2019",
            domestic_n=of(name),
            group_share=1,
            use=shares[name],
            treatment_factor=f"n2o_{name}",
        )
        made.append(
            page.add("2019: N2O from treatment", r.PATHWAYS[name], N2O, "6.9 (2019)", formula)
        )
    for name in (name for name in r.PATHWAYS if name != "soil"):
        removed = f"nitrogen_removed_{name}" if SYSTEMS[name].n2o else 0
        formula = eq("6.8-2019", domestic_n=of(name), use=shares[name], nitrogen_removed=removed)
        kept.append(
            page.add("2019: N in effluent", r.PATHWAYS[name], NITROGEN, "6.8 (2019)", formula)
        )

    group = "Nitrous oxide"
    plants, nitrogen = (
        page.add(group, title, unit, "Of the edition", f"IF(is_2019=1,{added(new)},{old})")
        for title, unit, new, old in zip(
            ("From plants", "N in effluent"), (N2O, NITROGEN), (made, kept), in_2006, strict=True
        )
    )
    return {"protein": protein} | _effluent(page, group, "6.7", plants, nitrogen)


def _effluent(page: YearSheet, group: str, number: str, plants: Column, nitrogen: Column) -> Source:
    formula = eq(number, effluent_n=nitrogen, effluent_factor="effluent_factor")
    effluent = page.add(group, "N2O from effluent", N2O, number, formula)
    total = page.add(group, "N2O emitted", N2O, "Sum", added([plants, effluent]))
    return {"plants": plants, "nitrogen": nitrogen, "effluent": effluent, "n2o": total}


def industrial(inputs: Inputs) -> dict[str, Source]:
    """The sheet 5.D.2. Gives each of ``records.INDUSTRIES``."""
    page = YearSheet(inputs.book["5.D.2"], "5.D.2 Industrial wastewater")
    found = {name: _industry(inputs, page, name, label) for name, label in r.INDUSTRIES.items()}
    page.finish()
    return found


def _industry(inputs: Inputs, page: YearSheet, name: str, group: str) -> Source:
    def own(part: str) -> str:
        return inputs[f"{name}_{part}"]

    def if_treated(part: str) -> str:
        return f'IF(chosen_{name}_system="discharge",0,{own(part)})'

    volume = {
        "production": page.add(group, "Production", "t", "Input", own("production")),
        "outflow": own("outflow"),
    }
    organics = page.add(
        group, "Organics", "Gg COD", "6.6", eq("6.6", cod=own("cod"), **volume) + "*gg_per_kg"
    )
    made = page.add(
        group, "CH4 generated", CH4, "6.4, 6.5", _methane(organics, own("bo"), own("mcf"))
    )
    found = {"organics": organics, "generated": made}
    for use, words in r.USES.items():
        found[use] = page.add(group, f"CH4 {words}", CH4, "Input", own(use))
    emitted = f"MAX(0,{made}-{found['flared']}-{found['energy']})"
    found["ch4"] = page.add(group, "CH4 emitted", CH4, "6.4", emitted)
    kg = eq("6.13", total_nitrogen=own("nitrogen"), **volume)
    load = page.add(group, "Nitrogen", NITROGEN, "6.13 (2019)", f"is_2019*{kg}*gg_per_kg")
    formula = eq("6.11", industrial_n=load, use=1, treatment_factor=if_treated("n2o_factor"))
    plants = page.add(group, "N2O from treatment", N2O, "6.11", formula)
    formula = eq("6.14", industrial_n=load, use=1, nitrogen_removed=if_treated("nitrogen_removed"))
    return found | _effluent(
        page, group, "6.12", plants, page.add(group, "N in effluent", NITROGEN, "6.14", formula)
    )
