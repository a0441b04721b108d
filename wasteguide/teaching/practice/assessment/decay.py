"""The final assessment's questions on Chapters 1 to 7."""

from wasteguide import decay, defaults, mass_balance, swds
from wasteguide.equations import equation
from wasteguide.teaching.practice.assessment.items import (
    Item,
    Pick,
    Variant,
    calculation,
    judgement,
    n,
)

SITES = {
    "deep dump": defaults.mcf("unmanaged_deep").value,
    "shallow dump": defaults.mcf("unmanaged_shallow").value,
    "site of unknown class": defaults.mcf("uncategorised").value,
}


def _potential(pick: Pick) -> Variant:
    stream, site = pick("food", "garden", "paper", "wood"), pick(*SITES)
    waste, doc, mcf = pick(*range(120, 900, 30)), defaults.doc(stream).value, SITES[site]
    carbon = swds.ddocm(waste, doc, mcf=mcf)
    answer = swds.ch4_potential(carbon)
    return calculation(
        f"""A {site} (MCF {mcf}) receives {waste} Gg of {stream} waste (DOC {doc}). DOCf and F
        have their 2006 default values. How much methane will this waste generate during its
        complete decay?""",
        answer=answer,
        unit="Gg CH4",
        mistakes={
            "Your answer is the DDOCm. Continue with IPCC Equation 3.3.": carbon,
            "You omitted the factor 16/12.": answer / swds.CH4_PER_C,
            "You omitted the MCF.": swds.ch4_potential(swds.ddocm(waste, doc, mcf=1)),
            "You omitted DOCf or F, which are two separate factors.": (
                swds.ch4_potential(carbon, f=1)
            ),
        },
        working=f"""IPCC Equation 3.2: {waste} × {doc} × {swds.DOCF} × {mcf} = {n(carbon)} Gg of
        DDOCm.

        IPCC Equation 3.3: {n(carbon)} × {swds.F} × 16/12""",
    )


def _emitted(pick: Pick) -> Variant:
    generated, recovered = pick(*range(62, 140, 3)), pick(*range(18, 50, 2))
    ox = defaults.ox("covered").value
    return calculation(
        f"""Covered landfills generate {generated} Gg of methane. Their gas wells recover
        {recovered} Gg of this methane, and OX is {ox}. How much methane is emitted?""",
        answer=swds.ch4_emitted(generated, recovered, ox),
        unit="Gg CH4",
        mistakes={
            "You applied oxidation before recovery. Recovered gas never reaches the cover.": (
                swds.ch4_emitted(generated, ox=ox) - recovered
            ),
            "You omitted the oxidation.": swds.ch4_emitted(generated, recovered),
            "Your answer is the methane oxidised.": swds.ch4_oxidised(generated, recovered, ox),
        },
        working=f"IPCC Equation 3.1: ({generated} − {recovered}) × (1 − {ox})",
    )


def _one_deposit(pick: Pick) -> Variant:
    carbon, half_life = pick(*range(150, 800, 50)), pick(3, 4, 5, 7, 8, 10)
    year, age = pick(*range(2008, 2017)), pick(3, 4, 5, 6)
    k = decay.rate_constant(half_life)
    series = decay.decomposed([carbon] + [0] * (age + 1), k)
    return calculation(
        f"""A site receives {carbon} Gg of DDOCm in {year}. The half-life is {half_life} years,
        and the delay has its default value. How much of this DDOCm decomposes during
        {year + age}?""",
        answer=series[age],
        unit="Gg C",
        mistakes={
            "You started the decay one year too early.": series[age + 1],
            "You started the decay one year too late.": series[age - 1],
            "Your answer is the DDOCm that remains at the end of the year.": (
                carbon - series[: age + 1].sum()
            ),
            "Your answer is the sum of all the years. The question concerns only one year.": (
                series[: age + 1].sum()
            ),
        },
        working=f"""IPCC Equation 3A1.6 gives k: ln(2) / {half_life} = {n(k)} per year. Decay
        starts in {year + 1}, so {year + age} is year {age} of the decay.

        IPCC Equation 3A1.5: {carbon} × (exp(−{n(k)} × {age - 1}) − exp(−{n(k)} × {age}))""",
    )


def _running_stock(pick: Pick) -> Variant:
    stock, added, this_year = pick(*range(400, 950, 50)), pick(*range(110, 200, 10)), pick(210, 260)
    k = pick(0.09, 0.12, 0.17, 0.2)
    deposits = [stock, added, this_year, 0]
    lost, held = decay.decomposed(deposits, k), decay.accumulated(deposits, k)
    methane = swds.ch4_generated(lost)
    return calculation(
        f"""At the end of 2021, a site contains {stock} Gg of DDOCm. The site receives {added} Gg
        of DDOCm in 2022 and {this_year} Gg in 2023. The reaction constant k is {k} per year,
        and F and the delay have their default values. How much **methane** does the site
        generate in 2023?""",
        answer=methane[2],
        unit="Gg CH4",
        mistakes={
            "You used the stock at the end of 2023. Use the stock at the end of 2022.": methane[3],
            "Your answer is the methane generated in 2022.": methane[1],
            "Your answer is the DDOCm decomposed. Continue with IPCC Equation 3.6.": lost[2],
            "You used k as the fraction that decomposes. That fraction is 1 − exp(−k).": (
                swds.ch4_generated(held[1] * k)
            ),
        },
        working=f"""IPCC Equation 3.4 gives the stock at the end of 2022: {added} + {stock} ×
        exp(−{k}) = {n(held[1])} Gg. The deposit of 2023 does not decay during 2023.

        IPCC Equations 3.5 and 3.6: {n(held[1])} × (1 − exp(−{k})) × {swds.F} × 16/12""",
    )


def _delay(pick: Pick) -> Variant:
    carbon, k, delay = pick(*range(120, 500, 20)), pick(0.17, 0.2, 0.3, 0.4), pick(1, 2, 4)
    month = delay + 7

    def starting_in(start: int) -> float:
        return equation("3A1.13").value(deposited=carbon, k=k, start_month=start)

    return calculation(
        f"""A new site receives {carbon} Gg of DDOCm in its first year, and k is {k} per year.
        Measurements show a delay of {delay} month{"s" * (delay > 1)}. According to the 2006
        equations, how much DDOCm decomposes in that first year?""",
        answer=decay.decomposed([carbon], k, delay_months=delay)[0],
        unit="Gg C",
        mistakes={
            "You used the delay as M. The start month is the delay plus 7.": starting_in(delay),
            "You added 6 to the delay. July is month 7, so add 7.": starting_in(month - 1),
            "You calculated the decay during the delay. Decay starts after the delay.": (
                starting_in(13 - delay)
            ),
            "The result is zero only if the delay is six months or more.": 0,
        },
        working=f"""On average, the waste arrives on 1 July. The start month M is {delay} + 7 =
        {month}.

        IPCC Equation 3A1.13: {carbon} × (1 − exp(−{k} × (13 − {month}) / 12))""",
    )


def _which_equation(pick: Pick) -> Variant:
    names = {
        "2006": "The 2006 equations",
        "1996": "The 1996 decay equation",
        "2000": "The GPG2000 equation",
        "cdm": "The CDM formula",
    }
    method, carbon, k = pick(*names), pick(100, 200, 500), pick(0.15, 0.25, 0.3, 0.4)
    results = {name: decay.decomposed([carbon, 0], k, method=name) for name in names}
    told = {name: f"{n(a)} Gg in 2020 and {n(b)} Gg in 2021" for name, (a, b) in results.items()}
    reason = {
        "2006": (
            f"Decay starts in 2021 and continues for the whole year: {carbon} × (1 − exp(−{k}))"
        ),
        "1996": (
            f"This equation applies the rate at the end of 2021 to the whole year: {k} × "
            f"{carbon} × exp(−{k})"
        ),
        "2000": (
            f"This equation omits the first year of decay: {carbon} × (exp(−{k}) − exp(−{k} × 2))"
        ),
        "cdm": (
            f"Only the CDM formula starts the decay in 2020. Its result for 2021 is {carbon} × "
            f"(exp(−{k}) − exp(−{k} × 2))"
        ),
    }
    return judgement(
        f"""You test a spreadsheet with one deposit: {carbon} Gg of DDOCm in 2020, with a k of
        {k} per year. The spreadsheet gives a DDOCm decomposed of {told[method]}. Which method
        does the spreadsheet use?""",
        answer=names[method],
        options={label: f"That method would give {told[name]}." for name, label in names.items()},
        solution=f"{reason[method]} = {n(results[method][1])} Gg.",
    )


def _exact(pick: Pick) -> Variant:
    carbon, k = pick(*range(150, 700, 50)), pick(0.3, 0.35, 0.4, 0.5)
    answer = decay.decomposed([carbon], k, method="exact", delay_months=0)[0]
    return calculation(
        f"""A new site receives {carbon} Gg of DDOCm, at a constant rate during its first year.
        The reaction constant k is {k} per year, and there is no delay. According to the
        **exact** model, how much DDOCm decomposes in that year?""",
        answer=answer,
        unit="Gg C",
        mistakes={
            "Your answer is the DDOCm that remains.": carbon - answer,
            "You assumed that all the waste decays for a whole year.": (
                carbon * decay.share_decayed(k)
            ),
            "You used the simple model, in which all the waste arrives on 1 July.": (
                decay.decomposed([carbon], k, delay_months=0)[0]
            ),
        },
        working=f"""With no delay, the fraction c that remains is (1 − exp(−{k})) / {k} =
        {n(decay.exact_constants(k, 0)[2])}. The site contains no older waste.

        IPCC Equation 3A1.25: {carbon} × (1 − {n(decay.exact_constants(k, 0)[2])})""",
    )


def _mass_balance(pick: Pick) -> Variant:
    waste, doc = pick(*range(600, 2500, 100)), pick(0.12, 0.14, 0.15, 0.18)
    mcf = pick(*SITES.values())
    answer = mass_balance.emissions(waste, doc, mcf=mcf)
    return calculation(
        f"""An old report used the 1996 mass balance method, with the **1996** default values of
        DOCf and F. The waste deposited was {n(waste)} Gg, the DOC was {doc} and the MCF was
        {mcf}. No methane was recovered or oxidised. What emission did the report give?""",
        answer=answer,
        unit="Gg CH4",
        mistakes={
            f"You used the DOCf of 2006. The default of 1996 was {mass_balance.DOCF}.": (
                mass_balance.emissions(waste, doc, mcf=mcf, docf=swds.DOCF)
            ),
            "You omitted the MCF.": mass_balance.emissions(waste, doc, mcf=1),
            "You omitted the factor 16/12.": answer / swds.CH4_PER_C,
        },
        working=f"""IPCC Equation 1 (1996) assigns all the methane to the year of deposit:
        {n(waste)} × {mcf} × {doc} × {mass_balance.DOCF} × {mass_balance.F} × 16/12""",
    )


TOPICS = {
    "From waste to methane": (
        [
            Item(1, "The methane in a deposit", _potential),
            Item(1, "Generated and emitted", _emitted),
            Item(2, "One deposit, years later", _one_deposit),
            Item(3, "A running stock", _running_stock),
        ]
    ),
    "Delay and other methods": (
        [
            Item(4, "A shorter delay", _delay),
            Item(5, "An unknown spreadsheet", _which_equation),
            Item(6, "Waste that arrives every day", _exact),
            Item(7, "An old report", _mass_balance),
        ]
    ),
}
