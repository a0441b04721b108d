"""The final assessment's questions on Chapters 14 to 19."""

import math

from wasteguide import decay, defaults, mass_balance, swds, swiss
from wasteguide.equations import equation
from wasteguide.inventory import fitting
from wasteguide.teaching.practice.assessment.items import (
    Item,
    Pick,
    Variant,
    calculation,
    judgement,
    n,
)


def _product(pick: Pick) -> Variant:
    errors = [pick(10, 15, 30), pick(10, 20, 25), pick(10, 20), pick(10, 20, 30), 5]
    squares = " + ".join(f"{error}²" for error in errors)
    return calculation(
        """The annual disposal has been constant for many years. The uncertainty is ±{}% for the
        waste, ±{}% for DOC, ±{}% for DOCf, ±{}% for MCF and ±{}% for F. The errors are
        independent. According to error propagation, what is the uncertainty of the methane
        generated, in per cent?""".format(*errors),
        answer=equation("V1-3.1").value(uncertainty=errors),
        unit="%",
        mistakes={
            (
                "You added the uncertainties. Add their squares, and then calculate the square "
                "root."
            ): sum(errors),
            "You calculated the mean. However, each error increases the uncertainty.": (
                sum(errors) / len(errors)
            ),
        },
        working=f"IPCC Equation 3.1 of Volume 1: √({squares})",
    )


def _difference(pick: Pick) -> Variant:
    generated, recovered = pick(*range(140, 300, 20)), pick(40, 50, 60, 80)
    errors = [pick(20, 25, 30), pick(10, 40, 50)]

    def combined(*terms: int) -> float:
        return equation("V1-3.2").value(uncertainty=errors, uncertain_term=terms)

    first, second = generated * errors[0] / 100, recovered * errors[1] / 100
    return calculation(
        f"""Disposal sites generate {generated} Gg of methane, ±{errors[0]}%. The sites recover
        {recovered} Gg of methane, ±{errors[1]}%. The two errors are independent, and OX is 0.
        What is the uncertainty of the emission, in per cent?""",
        answer=combined(generated, -recovered),
        unit="%",
        mistakes={
            "You used the rule for a product. The emission is a difference.": (
                equation("V1-3.1").value(uncertainty=errors)
            ),
            "You divided by the sum. Divide by the emission.": combined(generated, recovered),
        },
        working=f"""The two uncertainties are {n(first)} Gg and {n(second)} Gg of methane.

        IPCC Equation 3.2 of Volume 1: 100 × √({n(first)}² + {n(second)}²) / ({generated} −
        {recovered})""",
    )


def _closed_site(pick: Pick) -> Variant:
    years, first = pick(6, 8, 10, 12), pick(3.2, 4.5, 5.6, 7.4)
    gas = fitting.collected([1] + [0] * (years + 1), pick(0.05, 0.07, 0.09, 0.12, 0.15), 1, 1)
    last = round(first * gas[-1] / gas[1], 2)
    k = math.log(first / last) / years  # from the rounded readings, which are all the trainee has
    return calculation(
        f"""A site closed in 2008. Its wells collected {first} Gg of methane in 2010, and
        {n(last)} Gg in {2010 + years}. The wells and the cover did not change. What is the
        reaction constant k?""",
        answer=k,
        unit="per year",
        mistakes={
            "Your answer is the half-life, in years.": decay.half_life(k),
            "Divide by the number of years between the two measurements.": k * years,
            "The decrease is not linear. Use the logarithm.": (
                decay.share_decayed(k, years) / years
            ),
            "You used the logarithm to base 10. Use ln.": k / math.log(10),
        },
        working=f"""After closure, the gas of each year is exp(−k) times the gas of the previous
        year. The efficiency of the wells is the same in both years, so k is ln({first} /
        {n(last)}) / {years}""",
    )


def _notation_key(pick: Pick) -> Variant:
    case, key, why = pick(
        ("You have confirmed that the country has no biogas plant. The cell is for methane from "
         "digestion.", "NO", "The activity does not exist in the country."),
        ("Many households make compost, but you have no data and no estimate. The cell is for "
         "methane from composting.", "NE", "The emission occurs, and is missing from the total."),
        ("Your statistics count digested waste together with composted waste, and you report it "
         "all under composting. The cell is for methane from digestion.", "IE",
         "The emission is in the total, in another cell. State which cell."),
        ("One company operates the only biogas plant, and the law forbids the publication of "
         "its data. The cell is for the waste digested.", "C",
         "Include the number in a larger total."),
    )  # fmt: skip
    meanings = defaults.ZERO_KEYS | defaults.OTHER_KEYS
    return judgement(
        f"{case} Which notation key do you enter?",
        answer=key,
        options={name: f"{name} means *{meaning}*." for name, meaning in meanings.items()},
        solution=f"{key} means *{meanings[key]}*. {why}",
    )


def _recalculation(pick: Pick) -> Variant:
    old, more = pick(*range(80, 320, 20)), pick(10, 15, 20, 30)
    before, after = pick((1, 0.8), (0.8, 0.6), (1, 0.7), (0.9, 0.6))

    def estimate(waste: float, mcf: float) -> float:
        return float(old * swds.ddocm(waste, 1, mcf=mcf) / swds.ddocm(100, 1, mcf=before))

    between, new = estimate(100 + more, before), estimate(100 + more, after)
    return calculation(
        f"""Last year you reported {old} Gg of methane for 2020, with no recovery. You now make
        two changes, for all years. First, you increase the waste by {more}%. Then you decrease
        the MCF from {before} to {after}. In this order, by how much does the **second** change
        decrease the estimate? Give a positive number.""",
        answer=between - new,
        unit="Gg CH4",
        mistakes={
            (
                "You applied the second change to the old estimate. Apply the first change "
                "before it."
            ): old - estimate(100, after),
            "Your answer is the new estimate. Give the effect of the second change.": new,
            "Your answer is the combined effect of the two changes.": abs(old - new),
        },
        working=f"""The first change gives {old} × {n(1 + more / 100)} = {n(between)} Gg. The
        second change gives {n(between)} × {after} / {before} = {n(new)} Gg.

        The effect of the second change is the difference: {n(between)} − {n(new)}""",
    )


def _pocket_check(pick: Pick) -> Variant:
    towns, country, rate, share = pick(2, 3, 4), pick(17, 19), pick(0.5, 0.6, 0.8), pick(0.6, 0.7)

    def deposited(millions: int = towns, kg: float = rate, sent: float = share) -> float:
        return float(mass_balance.worksheet_6_1a(millions * 1e6, kg, sent).result)

    cases = {
        "There is no error: the report agrees with the documents.": deposited(),
        "The kilograms per day were entered as tonnes per year.": deposited(kg=rate * 1000 / 365),
        "Waste collection was assumed for the whole population.": deposited(millions=country),
        "All the waste was sent to SWDS.": deposited(sent=1),
    }
    error = pick(*cases)
    return judgement(
        f"""According to your documents, waste is collected from {towns} million of the country's
        {country} million people. Each person generates {rate} kg of waste per day, and
        {share:.0%} of the collected waste goes to SWDS. The report from your workbook shows
        {n(cases[error])} Gg deposited in the year. What is the error in the workbook?""",
        answer=error,
        options={
            text: f"In that case, the report would show {n(gg)} Gg." for text, gg in cases.items()
        },
        solution=f"""The documents give {towns} × {rate} × 365 × {share} = {n(deposited())} Gg,
        because one million kilograms is one Gg. Divide the amount in the report by this result:
        {n(cases[error])} / {n(deposited())} = {n(cases[error] / deposited())}. {error}""",
    )


def _lean_gas(pick: Pick) -> Variant:
    generated, capture, own = pick(*range(80, 260, 20)), pick(0.4, 0.5, 0.6, 0.7), pick(20, 25, 30)
    plan = {"capture": capture, "flare_efficiency": swiss.FLARE_EFFICIENCY, "ox": swiss.OX}

    def reduction(**changes: float) -> float:
        factors = plan | {"project_emissions": own} | changes
        return float(swiss.reduction_ex_ante(generated, **factors))

    return calculation(
        f"""A Swiss project will burn the lean gas of a site that generates {generated} t of
        methane per year. The capture efficiency EA is {capture}. The flare efficiency EB is
        {swiss.FLARE_EFFICIENCY}, OX is {swiss.OX} and the effective GWP is {swiss.GWP}. The
        project itself emits {own} t CO₂e per year. What annual emission reduction do you
        expect?""",
        answer=reduction(),
        unit="t CO2e",
        mistakes={
            "You omitted OX. The cover would have oxidised part of the methane.": reduction(ox=0),
            "You omitted EA. The wells capture only part of the gas.": reduction(capture=1),
            "You omitted the project emissions.": reduction(project_emissions=0),
            "You multiplied EB by 1 − OX. Subtract OX from EB.": (
                reduction(flare_efficiency=swiss.FLARE_EFFICIENCY * (1 - swiss.OX), ox=0)
            ),
        },
        working=f"""Swiss formula (1): {swiss.GWP} × ({swiss.FLARE_EFFICIENCY} − {swiss.OX}) ×
        {capture} × {generated} − {own}""",
    )


def _never_made(pick: Pick) -> Variant:
    volume, f = pick(*range(800_000, 3_000_000, 200_000)), pick(0.4, 0.45, 0.55)
    ch4, co2 = pick(0.03, 0.04, 0.05), pick(0.14, 0.16, 0.18)
    answer = swiss.avoided_methane(volume, ch4, co2, f)
    in_ch4 = swiss.methane(volume, ch4) / swds.CH4_PER_C
    in_co2 = volume * co2 * swiss.CO2_DENSITY / swiss.CO2_PER_C
    ch4_density, co2_density = n(swiss.CH4_DENSITY), n(swiss.CO2_DENSITY)
    return calculation(
        f"""Before a site was aerated, its measured F was {f}. This year, the meter records
        {n(volume)} Nm³ of gas, with {ch4:.0%} CH₄ and {co2:.0%} CO₂. The density is
        {ch4_density} t/Nm³ for CH₄ and {co2_density} t/Nm³ for CO₂. How much methane did the
        aeration prevent?""",
        answer=answer,
        unit="t CH4",
        mistakes={
            "You used the default F. Use the F that was measured at this site.": (
                swiss.avoided_methane(volume, ch4, co2, swiss.F)
            ),
            "You exchanged F and 1 − F.": swiss.avoided_methane(volume, ch4, co2, 1 - f),
            "Your answer is the mass of carbon. Multiply it by 16/12.": answer / swds.CH4_PER_C,
        },
        working=f"""The CO₂ contains {n(volume)} × {co2} × {co2_density} × 12/44 = {n(in_co2)} t
        of carbon. The methane contains {n(volume)} × {ch4} × {ch4_density} × 12/16 =
        {n(in_ch4)} t of carbon.

        Without aeration, the fraction F of all this carbon would be in methane. Swiss formula
        (7) subtracts the carbon that is still in methane: ({f} × ({n(in_co2)} + {n(in_ch4)}) −
        {n(in_ch4)}) × 16/12""",
    )


def _scenario(pick: Pick) -> Variant:
    case, before, continues = pick(
        ("The site has never had a fan or a pump.", False, None),
        ("The site has an old fan, which would be stopped without the project.", True, False),
        ("The site has a fan that its permit requires, with or without the project.", True, True),
    )
    decision = swiss.scenario("aeration", aerated_before=before, aeration_would_continue=continues)
    options = {
        f"The default F, and an OX of {swiss.OX}.": (
            "Those values apply to a site that has never been aerated."
        ),
        f"A measured F, and an OX of {swiss.OX}.": (
            "Those values apply if existing aeration would stop."
        ),
        "A measured F, and separate values of OX for the old and the new aeration.": (
            "Those values apply if existing aeration would continue."
        ),
    }
    return judgement(
        f"A Swiss landfill is eligible for an aeration project. {case} Which F and OX apply?",
        answer=list(options)[decision.outcome.value.number - 1],
        options=options,
        solution=f"{decision.outcome.name} applies. {decision.reason}",
    )


TOPICS = {
    "Uncertainty and measurements": (
        [
            Item(14, "Five uncertain factors", _product),
            Item(14, "Uncertain recovery", _difference),
            Item(15, "Readings at a closed site", _closed_site),
        ]
    ),
    "Checking and reporting": (
        [
            Item(16, "A cell with no number", _notation_key),
            Item(16, "Two changes", _recalculation),
            Item(17, "Check the report", _pocket_check),
        ]
    ),
    "Landfill gas projects": (
        [
            Item(18, "A lean gas project", _lean_gas),
            Item(19, "Methane that was never made", _never_made),
            Item(19, "Before the project", _scenario),
        ]
    ),
}
