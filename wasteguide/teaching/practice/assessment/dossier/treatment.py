"""The dossier's cells of Table5.B."""

from wasteguide import biological, defaults
from wasteguide.methods import reporting
from wasteguide.methods.surveys import T_PER_GG
from wasteguide.teaching.practice.assessment.dossier.cells import Answers, Cell
from wasteguide.teaching.practice.assessment.dossier.facts import Facts
from wasteguide.teaching.practice.assessment.items import Variant, n

WASTE = Cell("5.B", "5.B.1.a", "waste", (13, 24))
CH4 = Cell("5.B", "5.B.1.a", "ch4", (13,))
N2O = Cell("5.B", "5.B.1.a", "n2o", (13,))
_SOLD = "You used the compost sold. The activity is the waste that the plant receives."


def _dry_matter(f: Facts, wet: float, sold: float) -> Variant:
    return WASTE.number(
        reporting.dry_treated(wet),
        {
            "You entered the wet mass. Table5.B requires dry matter.": wet,
            "You entered the mass of the water.": wet * biological.MOISTURE,
            _SOLD: reporting.dry_treated(sold),
        },
        f"""The plant receives ({n(f.composted_t[0])} + {n(f.composted_t[1])}) / 1,000 = {n(wet)} kt
        of wet waste. With no measurement, use the moisture of {biological.MOISTURE:.0%} that
        IPCC Table 4.1 assumes.

        Equation CRT6: {n(wet)} × (1 − {biological.MOISTURE})""",
    )


def _gas(cell: Cell, equation: str, wet: float, sold: float) -> Variant:
    def factor(basis: str = "wet", factors: str = "corrected") -> float:
        return defaults.treatment_factor("composting", cell.column, basis, factors).value

    return cell.number(
        biological.gas(wet, factor()),
        {
            "You applied the factor for dry waste to the wet mass.": (
                biological.gas(wet, factor("dry"))
            ),
            "You applied the factor for wet waste to the dry mass.": (
                biological.gas(reporting.dry_treated(wet), factor())
            ),
            "You used the factor that the IPCC later corrected.": (
                biological.gas(wet, factor(factors="original"))
            ),
            _SOLD: biological.gas(sold, factor()),
        },
        f"""IPCC Table 4.1 gives {n(factor())} g per kg of wet waste. The dry mass and the factor
        for dry waste give the same result.

        IPCC Equation {equation}: {n(wet)} × {n(factor())} / 1,000""",
    )


def answers(facts: Facts) -> Answers:
    """The dry matter composted, and its two gases."""
    wet, sold = sum(facts.composted_t) / T_PER_GG, facts.compost_sold_t / T_PER_GG
    return {
        WASTE: _dry_matter(facts, wet, sold),
        CH4: _gas(CH4, "4.1", wet, sold),
        N2O: _gas(N2O, "4.2", wet, sold),
    }
