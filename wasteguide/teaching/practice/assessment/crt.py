"""The final assessment's questions on Chapter 24."""

from wasteguide import biological
from wasteguide.methods import reporting
from wasteguide.teaching.practice.assessment.items import (
    Item,
    Pick,
    Variant,
    calculation,
    judgement,
    n,
)


def _implied_factor(pick: Pick) -> Variant:
    waste, emitted = pick(400, 750, 1200, 2000), pick(18, 24, 33, 45)
    flared, energy = pick(3, 5, 7), pick(2, 4, 6)
    return calculation(
        f"""A row of Table5.A shows {n(waste)} kt of waste and {emitted} kt of CH₄ emissions. The
        row also shows −{flared} kt of CH₄ flared, and −{energy} kt of CH₄ for energy recovery.
        What is the implied emission factor?""",
        answer=reporting.implied_ch4(waste, emitted, -flared, -energy),
        unit="t/t",
        mistakes={
            "The implied factor must include the methane recovered.": (
                reporting.implied_ch4(waste, emitted)
            ),
            "Add the recovery as a positive number.": (
                reporting.implied_ch4(waste, emitted - flared - energy)
            ),
            "The implied factor must also include the methane used for energy.": (
                reporting.implied_ch4(waste, emitted, -flared)
            ),
        },
        working=f"Equation CRT1: ({emitted} + {flared} + {energy}) / {n(waste)}",
    )


def _dry_factor(pick: Pick) -> Variant:
    wet, moisture = pick(40, 75, 120, 200), pick(55, 65, 70, 75)
    emitted, share = pick(0.12, 0.2, 0.3, 0.45), 1 - moisture / 100
    answer = reporting.implied_ch4_of_treatment(reporting.dry_treated(wet, share), emitted)
    return calculation(
        f"""A country composts {wet} kt of wet waste, with a measured moisture of {moisture}%.
        The composting emits {emitted} kt of methane. What implied emission factor does Table5.B
        show?""",
        answer=answer,
        unit="g/kg",
        mistakes={
            "You divided by the wet mass. Table5.B uses dry matter.": answer * share,
            "You divided by the mass of the water.": answer * share / (1 - share),
            "Your answer is in kg/kg. Multiply it by 1,000.": answer / 1000,
        },
        working=f"Equations CRT6 and CRT2: 1,000 × {emitted} / ({wet} × {n(share)})",
    )


def _summary(pick: Pick) -> Variant:
    fossil, biogenic = pick(12, 20, 35, 50), pick(60, 90, 140)
    ch4, n2o = pick(0.8, 1.5, 2.4), pick(0.02, 0.03, 0.05)
    answer = reporting.total_co2e(fossil, ch4, n2o)
    of_ch4, of_n2o = biological.co2e(1, 0, reporting.GWP), biological.co2e(0, 1, reporting.GWP)
    return calculation(
        f"""In Table5.C, open burning has {biogenic} kt of CO₂ in its biogenic row, and {fossil}
        kt of CO₂ in its non-biogenic row. The sum of the two rows is {ch4} kt of CH₄ and {n2o}
        kt of N₂O. The GWP is {n(of_ch4)} for CH₄ and {n(of_n2o)} for N₂O. What total does
        Table5 show for open burning?""",
        answer=answer,
        unit="kt CO2 eq",
        mistakes={
            "The total must exclude the biogenic CO₂.": answer + biogenic,
            "The total must include the CO₂ of the non-biogenic row.": answer - fossil,
        },
        working=f"Equation CRT9: {fossil} + {n(of_ch4)} × {ch4} + {n(of_n2o)} × {n2o}",
    )


def _key(pick: Pick) -> Variant:
    case, answer, reason = pick(
        (
            "the register of permits shows that the country has no biogas plant",
            "NO",
            "You have evidence that the activity does not exist.",
        ),
        (
            "every landfill operator confirms that no gas is flared",
            "NO",
            "NO also applies to recovery that does not occur.",
        ),
        (
            "home composting occurs, but an approximate estimate is below the limit of "
            "insignificance",
            "NE",
            "The key for an insignificant source is NE. Give the approximate estimate as "
            "your reason.",
        ),
        (
            "nobody has asked whether the country's hospitals burn their waste",
            "NE",
            "The activity may occur. A lack of data is not evidence for NO.",
        ),
        (
            "the country's only incinerator sells electricity, and the Energy sector reports it",
            "IE",
            "The emission is estimated in another category. State which category.",
        ),
        (
            "deep dumps exist, but their waste is counted with the uncategorised sites",
            "IE",
            "The emission is estimated in another row. State which row.",
        ),
        (
            "biogas plants exist, and the Guidelines assume that their N₂O is negligible",
            "NA",
            "The activity occurs, but it does not emit this gas.",
        ),
    )
    return judgement(
        f"A cell has no number, because {case}. Which notation key do you write?",
        answer=answer,
        options={
            "NO": "NO means that the activity does not occur in the country.",
            "NE": "NE means that the activity may occur, and that no cell contains an estimate.",
            "IE": "IE means that the emission is estimated in another cell.",
            "NA": "NA means that the activity occurs, but does not emit this gas.",
        },
        solution=reason,
    )


ITEMS: list[Item] = [
    Item(24, "The implied factor with recovery", _implied_factor),
    Item(24, "A factor for dry matter", _dry_factor),
    Item(24, "The total in Table5", _summary),
    Item(24, "A key for an empty cell", _key),
]
