"""The dossier's cells of Table5.A."""

import numpy as np
from numpy.typing import ArrayLike

from wasteguide import decay, defaults, parameters, recovery, swds
from wasteguide.methods import surveys
from wasteguide.methods.surveys import T_PER_GG
from wasteguide.methods.validate import Array
from wasteguide.teaching.practice.assessment.dossier.cells import Answers, Cell
from wasteguide.teaching.practice.assessment.dossier.facts import YEAR, YEARS, Facts
from wasteguide.teaching.practice.assessment.items import Variant, n

WASTE = Cell("5.A", "5.A.1.a", "waste", (23,))
FLARED = Cell("5.A", "5.A.1.a", "flared", (11, 24))
CH4 = Cell("5.A", "5.A.1.a", "ch4", (3, 10, 11))
_DEGRADABLE = ("food", "paper")
_MCF = defaults.mcf("managed_anaerobic").value


def _at_gate(f: Facts, *, full: bool = False, kg_per_m3: int = 0) -> Array:
    loads = [
        surveys.from_trucks(
            t.trips,
            t.volume_m3,
            1 if full else t.full_percent / 100,
            (kg_per_m3 or t.kg_per_m3) / 1000,
        )
        for t in f.trucks
    ]
    return np.sum(loads, axis=0)


def _deposited(f: Facts, at_gate: Array) -> Array:
    return at_gate - np.equal(YEARS, YEAR) * sum(f.composted_t) / T_PER_GG


def _waste(f: Facts) -> Variant:
    loads = [
        T_PER_GG * surveys.from_trucks(1, t.volume_m3, t.full_percent / 100, t.kg_per_m3 / 1000)
        for t in f.trucks
    ]
    per_trip = "\n".join(
        f"- {t.name}: {t.volume_m3} × {n(t.full_percent / 100)} × {n(t.kg_per_m3 / 1000)} = "
        f"{n(load)} t."
        for t, load in zip(f.trucks, loads, strict=True)
    )
    trips = " + ".join(f"{n(t.trips[-1])} × {n(x)}" for t, x in zip(f.trucks, loads, strict=True))
    at_gate = _at_gate(f)
    answer = _deposited(f, at_gate)[-1]
    return WASTE.number(
        answer,
        {
            "You included the composted waste, which Table5.B also counts.": at_gate[-1],
            "You used the density in the landfill. Use the density of the load.": (
                _deposited(f, _at_gate(f, kg_per_m3=f.site_kg_per_m3))[-1]
            ),
            "You assumed that the trucks are full.": _deposited(f, _at_gate(f, full=True))[-1],
            "You omitted the plastics and the glass. This cell includes inert waste.": (
                answer * sum(f.composition[name] for name in _DEGRADABLE)
            ),
        },
        f"""Equation DC1 gives the load of one truck.

        {per_trip}

        In {YEAR}, the waste at the gate is ({trips}) / 1,000 = {n(at_gate[-1])} kt.

        Subtract the waste that continues to the composting plant:
        {n(at_gate[-1])} − ({n(f.composted_t[0])} + {n(f.composted_t[1])}) / 1,000""",
    )


def _flared(f: Facts) -> Variant:
    (start, end), share = f.meter_nm3, f.methane_percent / 100
    flared = recovery.from_gas(end - start, share)
    return FLARED.number(
        -flared,
        {
            "The amount is correct, but the tables show recovery as a negative number.": flared,
            "You used the last reading. Subtract the first reading from it.": (
                -recovery.from_gas(end, share)
            ),
            "You counted all the landfill gas as methane.": -recovery.from_gas(end - start, 1),
            "You used the default F. Use the measured fraction of methane.": (
                -recovery.from_gas(end - start, swds.F)
            ),
        },
        f"""The volume of gas in {YEAR} is {n(end)} − {n(start)} = {n(end - start)} Nm³.

        Equation R1 gives the methane, and the tables show recovery as a negative number:
        −{n(end - start)} × {n(share)} × {recovery.CH4_DENSITY} / 1,000,000""",
    )


def _ddocm(f: Facts, name: str, waste: ArrayLike) -> Array:
    return swds.ddocm(np.multiply(waste, f.composition[name]), defaults.doc(name).value, mcf=_MCF)


def _decomposed(f: Facts, name: str, waste: ArrayLike, climate: str) -> float:
    return decay.decomposed(_ddocm(f, name, waste), defaults.k(name, climate).value)[-1]


def _decay_working(f: Facts, name: str, waste: Array, climate: str) -> str:
    doc, k = defaults.doc(name).value, defaults.k(name, climate).value
    per_kt, stock = _ddocm(f, name, 1), decay.accumulated(_ddocm(f, name, waste), k)[-2]
    remaining = " + ".join(
        n(mass) + (f" × exp(−{k} × {age})" if (age := YEAR - 1 - year) else "")
        for year, mass in zip(YEARS[:-1], waste, strict=False)
    )
    return f"""**{name.capitalize()}** has a DOC of {doc} (IPCC Table 2.4) and a k of {k} per year
    (IPCC Table 3.3).

    - Its fraction of the waste is {n(f.sorted_kg[name])} / {n(sum(f.sorted_kg.values()))} =
      {n(f.composition[name])}.
    - IPCC Equation 3.2 gives the DDOCm per kt of waste:
      {n(f.composition[name])} × {doc} × {swds.DOCF} × {n(_MCF)} = {n(per_kt)} kt.
    - IPCC Equation 3.4 gives the stock at the end of {YEAR - 1}:
      {n(per_kt)} × ({remaining}) = {n(stock)} kt.
    - IPCC Equation 3.5 gives the DDOCm decomposed in {YEAR}:
      {n(stock)} × (1 − exp(−{k})) = {n(_decomposed(f, name, waste, climate))} kt."""


def _emitted(f: Facts) -> Variant:
    waste, climate = _deposited(f, _at_gate(f)), parameters.climate_zone(f.celsius, f.rain_mm).name
    flared = recovery.from_gas(f.meter_nm3[1] - f.meter_nm3[0], f.methane_percent / 100)
    ox, other_ox = (
        defaults.ox("covered" if is_covered else "uncovered").value
        for is_covered in (f.covered, not f.covered)
    )

    def generated(deposits: ArrayLike = waste, zone: str = climate) -> Array:
        return swds.ch4_generated(sum(_decomposed(f, name, deposits, zone) for name in _DEGRADABLE))

    other_zone = "tropical-dry" if climate == "tropical-wet" else "tropical-wet"
    cover = "a soil cover" if f.covered else "no cover"
    deposits = ", ".join(f"{n(waste[i])} kt in {year}" for i, year in enumerate(YEARS[:-1]))
    steps = "\n\n".join(_decay_working(f, name, waste, climate) for name in _DEGRADABLE)
    carbon = " + ".join(n(_decomposed(f, name, waste, climate)) for name in _DEGRADABLE)
    mistakes = {
        "You did not subtract the methane flared.": swds.ch4_emitted(generated(), 0, ox),
        f"Check OX in IPCC Table 3.2: this site has {cover}.": (
            swds.ch4_emitted(generated(), flared, other_ox)
        ),
        "You applied oxidation before recovery. Subtract the recovery first.": (
            swds.ch4_emitted(generated(), 0, ox) - flared
        ),
        f"You started the decay one year too early. The waste of {YEAR} does not yet decay.": (
            swds.ch4_emitted(generated([*waste, 0]), flared, ox)
        ),
    }
    if (in_other_zone := generated(zone=other_zone)) > flared:
        mistakes["You used the k of another climate zone. Check the precipitation."] = (
            swds.ch4_emitted(in_other_zone, flared, ox)
        )
    return CH4.number(
        swds.ch4_emitted(generated(), flared, ox),
        mistakes,
        f"""With {f.celsius} °C and {n(f.rain_mm)} mm of precipitation, the climate is
        {climate.replace("-", " and ")} (IPCC Table 3.3). The site is managed and anaerobic, so
        the MCF is {n(_MCF)} (IPCC Table 3.1). The site has {cover}, so OX is {n(ox)}
        (IPCC Table 3.2). The default DOCf is {swds.DOCF}, and the default F is {swds.F}.

        The counts of trucks give deposits of {deposits}. The deposit of {YEAR} starts to decay only
        in {YEAR + 1}.

        {steps}

        IPCC Equation 3.6 gives the methane generated: ({carbon}) × {swds.F} × 16/12 =
        {n(generated())} kt.

        IPCC Equation 3.1: ({n(generated())} − {n(flared)}) × (1 − {n(ox)})""",
        follows={FLARED: ox - 1},
    )


def answers(facts: Facts) -> Answers:
    """The waste deposited, the methane flared and the methane emitted."""
    return {WASTE: _waste(facts), FLARED: _flared(facts), CH4: _emitted(facts)}
