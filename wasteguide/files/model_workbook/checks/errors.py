"""What the package refuses. The workbook then shows no result."""

from functools import partial

from wasteguide.files.model_inputs import records as r
from wasteguide.files.model_workbook.checks.rules import ERROR, GAP, MORE, Rules
from wasteguide.files.model_workbook.formulas import call


def add(rules: Rules) -> None:
    """The errors of single inputs, and those that only the calculation shows."""
    sector, refuse = rules.sector, partial(rules.by_year, kind=ERROR)
    sites, domestic = sector.sites.totals, sector.domestic
    rules.by_input("Inputs that cannot be used", "has_error", "See PLACE. ERROR", ERROR)
    for what, first, total, is_wrong in (
        ("composition", "share_food", sites["composition"], f"{{}}>1+{GAP}"),
        (
            "sites",
            "share_managed_anaerobic",
            sites["sites"],
            f"AND({sites['deposited']}>0,ABS({{}}-1)>{GAP})",
        ),
        (
            "pathways",
            "use_latrine_family",
            domestic["shares"],
            f"AND(pathways_given>0,{{}}>1+{GAP})",
        ),
    ):
        refuse(
            f"Shares of the {what}",
            is_wrong.format(total),
            f"The shares of the {what} sum to VALUE in YEAR. Make them sum to 1. The shares start "
            f"in {rules.row(first)}."
            + " Waste at sites of unknown class is uncategorised."
            * (what == "sites"),
            total,
        )
    refuse(
        "Recovery at the sites",
        f"{sites['recovered']}>{sites['generated']}*{MORE}",
        "Recovery exceeds generation in YEAR, when the sites generate VALUE Gg of methane. Check "
        "the unit of the recovery, and its rules in the sheet By year.",
        sites["generated"],
    )
    plants = [sector.pathways[name] for name in r.WITH_SLUDGE]
    refuse(
        "Sludge removed",
        call("OR", (f"{plant['sludge']}>{plant['organics']}*{MORE}" for plant in plants)),
        "In YEAR, the sludge of a plant contains more organics than its wastewater. Check the unit "
        "of the sludge, and the share of the people whose pathway is that plant.",
    )
    sources = [domestic | sector.pathways[r.REACTOR], *sector.industries.values()]
    refuse(
        "Recovery from wastewater",
        call("OR", (f"{s['flared']}+{s['energy']}>{s['generated']}*{MORE}" for s in sources)),
        "In YEAR, an anaerobic reactor or an industry recovers more methane than it generates. "
        "Give methane, and not biogas, and check its unit.",
    )
