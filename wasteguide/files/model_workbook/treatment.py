"""The sheets of 5.B and 5.C: waste that is composted, digested or burned."""

from wasteguide.files.model_inputs import records as r
from wasteguide.files.model_workbook.formulas import added, eq, ratio
from wasteguide.files.model_workbook.inputs import Inputs
from wasteguide.files.model_workbook.years import Column, YearSheet, weighted

#: One source's columns, by what they hold.
Source = dict[str, Column]
OPEN = "open"


def gases_of_treatment(treated: object, ch4: str, n2o: str) -> dict[str, tuple[str, str]]:
    """Each gas's equation and formula, from its factor."""
    return {
        "ch4": ("4.1", eq("4.1", treated=treated, ch4_factor=ch4, recovered=0)),
        "n2o": ("4.2", eq("4.2", treated=treated, n2o_factor=n2o)),
    }


def biological_treatment(inputs: Inputs) -> dict[str, Source]:
    """The sheet 5.B. Gives each of ``records.TREATMENTS``."""
    page, found = YearSheet(inputs.book["5.B"], "5.B Biological treatment"), dict[str, Source]()
    for name, (label, kind, _) in r.TREATMENTS.items():
        wet = page.add(label, "Wet weight", "Gg", "Input", inputs[name])
        dry = eq("CRT6", treated=wet, dry_matter="1-moisture")
        found[name] = {"wet": wet, "waste": page.add(label, "Dry matter", "Gg", "CRT6", dry)}
        for gas, (how, mass) in gases_of_treatment(wet, f"ch4_{kind}", f"n2o_{kind}").items():
            found[name][gas] = page.add(
                label, f"{gas.upper()} emitted", f"Gg {gas.upper()}", how, mass
            )
    page.finish()
    return found


def burning(inputs: Inputs) -> dict[str, Source]:
    """The sheet 5.C. Gives ``"open"``, and each of ``records.INCINERATED``."""
    factors = ("Dry matter", "Carbon", "Fossil carbon")
    page = YearSheet(inputs.book["5.C"], "5.C Incineration and open burning", factors)
    mixture = _mixture(inputs, page)
    parts = _people_who_burn(inputs, page)
    group = "5.C.2 Open burning"
    mass = page.add(
        group, "Waste burned, wet", "Gg", "Sum", added([parts["outside"], parts["inside"]])
    )
    n2o = f"{mass}*{mixture['dry_matter']}", "open_n2o_factor_dry"
    found = {OPEN: parts | _gases(inputs, page, group, OPEN, mass, mixture, n2o)}
    for waste, label in r.INCINERATED.items():
        group = f"5.C.1 {label}"
        mass = page.add(group, "Waste burned, wet", "Gg", "Input", inputs[f"{waste}_incinerated"])
        own = mixture if waste == "municipal" else {n: inputs[f"{waste}_{n}"] for n in mixture}
        n2o = str(mass), inputs[f"{waste}_n2o_factor"]
        found[waste] = _gases(inputs, page, group, waste, mass, own, n2o)
    page.finish()
    return found


def _mixture(inputs: Inputs, page: YearSheet) -> dict[str, str]:
    """The properties of municipal waste. What its composition leaves out is other inert waste."""
    shares = {name: inputs[f"share_{name}"] for name in r.COMPONENTS}
    whole = page.add("Composition", "Sum of the shares", "fraction", "Sum", added(shares.values()))
    columns = []
    for name, label in r.COMPONENTS.items():
        share = f"{shares[name]}/MAX(1,{whole})" + f"+MAX(0,1-{whole})" * (name == "other")
        dry = eq("5.8", component_share=1, dry_matter=f"dry_matter_{name}")
        carbon = f"{dry}*carbon_{name}"
        fossil = f"{carbon}*fossil_fraction_{name}"
        columns.append(
            page.add("Composition", label, "fraction", "Scaled to 1", share, dry, carbon, fossil)
        )
    group, unit = "Municipal waste", "of wet weight"
    dry_, carbon_, fossil_ = (
        page.add(group, title, unit, how, weighted(columns, n))
        for n, (title, how) in enumerate(
            (("Dry matter", "5.8"), ("Carbon", "5.2"), ("Fossil carbon", "5.2"))
        )
    )
    return {
        "dry_matter": str(dry_),
        "carbon": str(page.add(group, "CF", "of dry matter", "C1", ratio(carbon_, dry_))),
        "fossil_fraction": str(page.add(group, "FCF", "of carbon", "C2", ratio(fossil_, carbon_))),
    }


def _people_who_burn(inputs: Inputs, page: YearSheet) -> Source:
    found, everyone, served = Source(), inputs["population"], inputs["served"]
    for place, label, part in (("outside", "no", f"(1-{served})"), ("inside", "", served)):
        group = f"People with {label} collection".replace("  ", " ")
        people = page.add(group, "People", "people", "Population × share", f"{everyone}*{part}")
        rate = inputs["per_person_outside"]
        if place == "inside":
            own = ratio(f"{inputs['generated']}*t_per_gg", people)
            rate = f"IF({inputs.given('generated')},{own},{inputs['per_person']})"
        each = page.add(group, "Waste for each person", "kg/day", "Input", f"{rate}*kg_per_t/days")
        given = {
            "share_burning": inputs[f"burn_{place}"],
            "burned_fraction": "open_burned_fraction",
        }
        mass = eq("5.7", people=people, kg_per_day=each, **given)
        found |= {f"people_{place}": people, f"each_{place}": each}
        found[place] = page.add(group, "Waste burned, wet", "Gg", "5.7", mass)
    return found


def _gases(
    inputs: Inputs,
    page: YearSheet,
    group: str,
    name: str,
    mass: Column,
    waste: dict[str, str],
    n2o: tuple[str, str],
) -> Source:
    """``n2o`` is the wet or the dry mass, and its factor."""
    fossil = waste["fossil_fraction"]

    def co2(part: str) -> str:
        given = waste | {"fossil_fraction": part, "oxidation": f"{name}_oxidation"}
        return eq("5.1", mass_burned=mass, **given)

    ch4 = eq("5.4", mass_burned=mass, burning_ch4_factor=inputs[f"{name}_ch4_factor"])
    columns = {
        "co2": ("Fossil CO2", "Gg CO2", "5.1", co2(fossil)),
        "biogenic": ("Biogenic CO2, in no total", "Gg CO2", "5.1", co2(f"1-{fossil}")),
        "ch4": ("CH4 emitted", "Gg CH4", "5.4", ch4),
        "n2o": (
            "N2O emitted",
            "Gg N2O",
            "5.5",
            eq("5.5", mass_burned=n2o[0], burning_n2o_factor=n2o[1]),
        ),
        "fossil": (
            "Non-biogenic part",
            "fraction",
            "CRT7",
            eq("CRT7", mass_burned=1, fossil_fraction=fossil),
        ),
    }
    return {"waste": mass} | {key: page.add(group, *column) for key, column in columns.items()}
