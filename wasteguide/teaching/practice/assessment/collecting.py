"""The final assessment's questions on Chapter 23."""

from wasteguide.equations import equation
from wasteguide.methods import surveys
from wasteguide.teaching.practice.assessment.items import Item, Pick, Variant, calculation, n


def _trucks(pick: Pick) -> Variant:
    weekly, body, full = pick(120, 250, 340, 480), pick(6, 8, 12), pick(60, 75, 85)
    in_truck, in_site = pick(0.25, 0.3, 0.35), pick(0.7, 0.8, 0.9)
    answer = surveys.from_trucks(52 * weekly, body, full / 100, in_truck)
    return calculation(
        f"""Trucks make {weekly} trips to a site in each of 52 weeks. Each truck has a volume of
        {body} m³, and is {full}% full. The waste has a density of {in_truck} t/m³ in the
        trucks, and {in_site} t/m³ in the site. How much waste arrives in the year?""",
        answer=answer,
        unit="Gg",
        mistakes={
            "The volume is measured in the trucks. Use the density in the trucks.": (
                surveys.from_trucks(52 * weekly, body, full / 100, in_site)
            ),
            "You assumed that the trucks are full.": (
                surveys.from_trucks(52 * weekly, body, 1, in_truck)
            ),
            "Your answer is in tonnes. Divide it by 1,000.": answer * surveys.T_PER_GG,
        },
        working=f"Equation DC1: 52 × {weekly} × {body} × {n(full / 100)} × {in_truck} / 1,000",
    )


def _weighing(pick: Pick) -> Variant:
    trucks, mean, deviation = pick(5, 6, 8, 10), pick(2.4, 3.2, 4.5), pick(0.5, 0.7, 0.9)
    student = round(float(surveys.student(trucks - 1)), 2)

    def per_cent(coverage: float = student, samples: int = trucks) -> float:
        return 100 * equation("DC4").value(
            coverage=coverage, sample_deviation=deviation, sample_mean=mean, samples=samples
        )

    return calculation(
        f"""You weigh {trucks} trucks, chosen at random. Their mean load is {mean} t, with a
        standard deviation of {deviation} t. Student's t is {student}. What is the uncertainty of
        the mean load?""",
        answer=per_cent(),
        unit="%",
        mistakes={
            (
                "Your answer describes one truck. Divide by the square root of the number of "
                "trucks."
            ): per_cent(samples=1),
            "Your answer is the standard error. Multiply it by Student's t.": per_cent(coverage=1),
            "The factor 1.96 is valid only for many samples. Use Student's t.": (
                per_cent(coverage=1.96)
            ),
        },
        working=f"Equation DC4: 100 × {student} × {deviation} / ({mean} × √({trucks}))",
    )


def _seasons(pick: Pick) -> Variant:
    wet_mass, dry, wet = pick(60, 70, 75), pick(32, 36, 40), pick(54, 58, 62)
    in_dry, in_wet = pick(24, 30), pick(8, 10)
    weights = [1 - wet_mass / 100, wet_mass / 100]
    return calculation(
        f"""You sort {in_dry} samples in the dry season, and find {dry}% food waste. You sort
        {in_wet} samples in the wet season, and find {wet}% food waste. Of the annual waste,
        {wet_mass}% is generated in the wet season. What percentage of the annual waste is food
        waste?""",
        answer=weights[0] * dry + weights[1] * wet,
        unit="%",
        mistakes={
            "The two seasons have different masses of waste. Weight the seasons by mass.": (
                (dry + wet) / 2
            ),
            "You weighted by the number of samples. Use the mass of waste.": (
                (in_dry * dry + in_wet * wet) / (in_dry + in_wet)
            ),
        },
        working=f"""The weight of each stratum is its share of the waste: {n(weights[0])} ×
        {dry} + {n(weights[1])} × {wet}""",
    )


ITEMS: list[Item] = [
    Item(23, "From trucks to tonnes", _trucks),
    Item(23, "A weighing campaign", _weighing),
    Item(23, "A survey in two seasons", _seasons),
]
