"""The dossier's total, in Table5."""

from wasteguide import biological
from wasteguide.methods import reporting
from wasteguide.teaching.practice.assessment.dossier import burning
from wasteguide.teaching.practice.assessment.dossier.cells import Answers, Cell
from wasteguide.teaching.practice.assessment.dossier.facts import Facts
from wasteguide.teaching.practice.assessment.items import n

TOTAL = Cell("5", "5", "co2e", (24,))
_GASES = ("co2", "ch4", "n2o")


def answers(facts: Facts, background: Answers) -> Answers:
    """The total of the emissions in the cells of the four background tables."""
    gas_of = {cell: gas for cell in background if (gas := cell.place.column.gas)}
    masses = {cell: background[cell]["answer"] for cell in gas_of if "answer" in background[cell]}
    terms = [[mass for cell, mass in masses.items() if gas_of[cell] == gas] for gas in _GASES]
    co2, ch4, n2o = map(sum, terms)
    gwp = {gas: float(reporting.total_co2e(**{gas: 1})) for gas in _GASES}
    answer = reporting.total_co2e(co2, ch4, n2o)
    marking = TOTAL.number(
        answer,
        {
            "You included the biogenic CO₂, which no total contains.": (
                answer + burning.gases(facts).co2_biogenic
            ),
            "You omitted the fossil CO₂ of open burning.": reporting.total_co2e(0, ch4, n2o),
            "You used the GWPs of AR4. The tables require the GWPs of AR5.": (
                co2 + biological.co2e(ch4, n2o, "AR4")
            ),
            "You added the masses of the gases. Multiply each mass by its GWP.": co2 + ch4 + n2o,
        },
        f"""Add the emissions of the four tables. A notation key counts as zero, and the methane of
        the landfill is already net of recovery.

        - The fossil CO₂ is {n(co2)} kt.
        - The CH₄ is {" + ".join(map(n, terms[1]))} = {n(ch4)} kt.
        - The N₂O is {" + ".join(map(n, terms[2]))} = {n(n2o)} kt.

        Equation CRT9, with the GWPs of {reporting.GWP}:
        {n(co2)} + {n(gwp["ch4"])} × {n(ch4)} + {n(gwp["n2o"])} × {n(n2o)}""",
        follows={cell: gwp[gas] for cell, gas in gas_of.items()},
    )
    return {TOTAL: marking}
