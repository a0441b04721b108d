"""The final assessment's questions on Chapter 25."""

from wasteguide import defaults
from wasteguide.equations import equation
from wasteguide.teaching.practice.assessment.items import Item, Pick, Variant, calculation, n


def _delayed(pick: Pick) -> Variant:
    potential, k = pick(0.8, 1.5, 2.4, 3.2), pick(0.06, 0.085, 0.185)
    start, elapsed = pick(2028, 2030, 2032), pick(3, 4, 6)

    def avoided(years: int) -> float:
        return equation("PR1").value(ch4_potential=potential, k=k, elapsed=years)

    return calculation(
        f"""From {start}, a city diverts the same mass of food waste from its landfill every
        year. The mass of one year would have generated {potential} Gg of methane during its
        complete decay, with a k of {k} per year. Decay starts on 1 January after a deposit. How
        much less methane does the landfill generate in {start + elapsed}?""",
        answer=avoided(elapsed),
        unit="Gg CH4",
        mistakes={
            "Your answer is the final effect, which occurs only after many years.": potential,
            (
                "You included the waste of the last year, which would not yet have started to "
                "decay."
            ): avoided(elapsed + 1),
            "Your answer is the effect of one year's waste. Add the effects of all the years.": (
                avoided(elapsed) - avoided(elapsed - 1)
            ),
        },
        working=f"Equation PR1: {potential} × (1 − exp(−{k} × {elapsed}))",
    )


def _break_even(pick: Pick) -> Variant:
    old, new = pick(0.4, 0.48, 0.5, 0.56, 0.6, 0.64, 0.7), pick(0.9, 1)
    ox = defaults.ox("covered").value

    def percent(ox_old: float, ox_new: float) -> float:
        return 100 * equation("PR3").value(mcf_old=old, mcf_new=new, ox_old=ox_old, ox_new=ox_new)

    return calculation(
        f"""A country's dumps have a mean MCF of {old}, with no oxidation and no recovery. New
        waste will go to covered sites with a mean MCF of {new} and an OX of {ox}. What
        percentage of their methane must the new sites recover, so that the waste emits the same
        methane as in the dumps?""",
        answer=percent(0, ox),
        unit="%",
        mistakes={
            "You omitted the oxidation in the cover of the new sites.": percent(0, 0),
            "The cover is on the new sites, and not on the dumps.": percent(ox, 0),
            "Your answer is the percentage that does not need to be recovered.": (
                100 - percent(0, ox)
            ),
        },
        working=f"Equation PR3: 100 × (1 − {old} / ({new} × (1 − {ox})))",
    )


def _together(pick: Pick) -> Variant:
    baseline, a, b = pick(400, 650, 900, 1200), pick(0.2, 0.3, 0.45), pick(0.4, 0.6, 0.7)
    left = baseline * (1 - a) * (1 - b)
    return calculation(
        f"""In the baseline, landfills emit {n(baseline)} Gg CO₂e in 2050. Recycling alone would
        reduce this emission by {a:.0%}. Gas recovery alone would reduce this emission by
        {b:.0%}. What is the combined reduction of the two measures?""",
        answer=baseline - left,
        unit="Gg CO2e",
        mistakes={
            (
                "You added the two effects. Recovery applies only to the methane that remains "
                "after recycling."
            ): baseline * (a + b),
            "Your answer is the emission that remains.": left,
            "Your answer is only the interaction of the two measures.": baseline * a * b,
        },
        working=f"""Each measure reduces the emission that remains after the other measure:
        {n(baseline)} × (1 − (1 − {a}) × (1 − {b}))""",
    )


ITEMS: list[Item] = [
    Item(25, "The delayed effect of diversion", _delayed),
    Item(25, "The recovery that breaks even", _break_even),
    Item(25, "Two measures together", _together),
]
