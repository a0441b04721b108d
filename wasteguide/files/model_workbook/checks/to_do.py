"""What an inventory still lacks: national data in place of assumptions, estimates, and sources."""

from wasteguide.defaults.wastewater import SYSTEMS
from wasteguide.files.model_inputs import records as r
from wasteguide.files.model_inputs.settings import YEARS, key_of
from wasteguide.files.model_workbook.checks.rules import TO_DO, Rules
from wasteguide.files.model_workbook.formulas import added, call
from wasteguide.inventory.starter import missing

#: The first input of each subcategory.
_STARTS = {
    "5.B.1": "composted",
    "5.B.2": "digested",
    "5.C.1": "municipal_incinerated",
    "5.C.2": "burn_outside",
    "5.D.2": "industry_1_kind",
}


def add(rules: Rules) -> None:
    """Each names the row to fill."""
    inputs, given = rules.inputs, rules.inputs.given
    rules.by_input(
        "Sources", "no_source", "The value in PLACE has no source. Write its source.", TO_DO
    )
    is_burned = rules.sector.has_burning_outside
    assumed = (
        ("the amount of waste", "per_person", given("per_person", "generated", "deposited")),
        ("the composition", "share_food", given("composition")),
        ("the classes of site", "share_managed_anaerobic", given("sites")),
        ("open burning", "burn_outside", f"OR({given('burn_outside')},NOT({is_burned}))"),
        ("the pathways of wastewater", "use_latrine_family", given("pathways")),
    )
    rules.add(
        "Starting point",
        f'AND(chosen_starting_point="no",NOT({call("AND", (test for *_, test in assumed))}))',
        "The sheet Start says that this is no longer a starting point, but a main assumption is "
        "still in use. See 'National data' below. Replace that assumption, or explain it in your "
        "report.",
    )
    for what, first, is_replaced in assumed:
        message = f"Replace the default or the assumption for {what}, from {rules.row(first)}."
        rules.add(f"National data for {what}", f"NOT({is_replaced})", message, TO_DO)

    rules.add(
        "Range of the N2O factor",
        f"AND(is_2019=0,{given('protein')},u_wastewater_n2o_given=0)",
        "The printed range of the N2O factor of wastewater is probably a misprint, and it makes "
        "the uncertainty very large. Decide which range to use, in "
        f"{rules.row('u_wastewater_n2o')}.",
        TO_DO,
    )
    built = (f"use_{n}" for n in r.PATHWAYS if SYSTEMS[n].collected and SYSTEMS[n].organics)
    rules.of_some(
        "First year of the treatment plants",
        {name: inputs.is_carried_back(name) for name in built},
        f"The share in PLACE is used for every year back to {YEARS[0]}, which changes the trend. "
        "In the sheet By year, give the shares before and after the first such plant opened.",
        TO_DO,
    )
    plants = [f"sludge_{name}" for name in r.WITH_SLUDGE]
    aerobic = added(rules.sector.pathways[name]["share"].now for name in r.WITH_SLUDGE)
    zero = " If there is none, give 0."
    lacking = {
        missing.INDUSTRIAL_WASTE: ("industrial_deposited", given("industrial_deposited"), zero),
        missing.SLUDGE_DEPOSITED: ("sludge_deposited", given("sludge_deposited"), zero),
        missing.RECOVERY: ("gas_flared", given(*r.RECOVERY), zero),
        missing.PROTEIN: ("protein", given("protein"), ""),
        missing.SLUDGE: (plants[0], f"OR({aerobic}=0,{given(*plants)})", zero),
    }
    emissions = rules.sector.emissions()
    for code, item in missing.SUBCATEGORIES.items():
        is_there = f'OR({emissions[code, "ch4"].is_estimated},chosen_{key_of(code)}<>"")'
        key = f" If there is none, choose the key NO in row {inputs.rows[key_of(code)][1]}."
        lacking[item] = _STARTS[code], is_there, key
    for item, (first, is_there, otherwise) in sorted(lacking.items()):
        message = (
            f"This item is not estimated. Give its data, starting in {rules.row(first)}.{otherwise}"
        )
        rules.add(item.item, f"NOT({is_there})", f"{message} Data source: {item.holder}", TO_DO)
