"""The dossier's cells of Table5.C."""

from wasteguide import burning, defaults
from wasteguide.defaults.burning import PROPERTIES
from wasteguide.methods.validate import Array
from wasteguide.teaching.practice.assessment.dossier.cells import Answers, Cell, notation
from wasteguide.teaching.practice.assessment.dossier.facts import Facts
from wasteguide.teaching.practice.assessment.items import Variant, n

INCINERATED = Cell("5.C", "5.C.1.b.i", "co2", (20, 24))
CO2 = Cell("5.C", "5.C.2", "co2", (20, 24))
CH4 = Cell("5.C", "5.C.2", "ch4", (20,))
N2O = Cell("5.C", "5.C.2", "n2o", (20,))
_OXIDATION = defaults.burning.oxidation("municipal", "open").value
_ONLY_CO2 = "You applied the oxidation factor, which is only for CO₂."
_REASONS = {
    "IE": "The incinerator recovers energy, so the Energy sector reports its emissions.",
    "NO": "Inspectors confirm that no incinerator exists. An application is not an activity.",
    "NE": "The incinerator operates with no energy recovery, and no cell contains an estimate.",
}


def _burned(f: Facts, people: float, fraction: float) -> Array:
    return burning.open_burned(people, f.burning_percent / 100, f.rural_kg_a_day, fraction)


def _mass(f: Facts) -> Array:
    return _burned(f, 1000 * f.rural_thousands, f.burned_percent / 100)


def gases(facts: Facts) -> burning.Emissions:
    """All the gases of open burning."""
    return burning.municipal(_mass(facts), facts.composition, practice="open")


def _wrong_masses(f: Facts, answer: Array) -> dict[str, Array]:
    rural = 1000 * f.rural_thousands
    masses = {
        "You used the whole population. Only the villages burn waste.": (
            _burned(f, f.people, f.burned_percent / 100)
        ),
        "You omitted Bfrac. Only part of the waste on a fire burns.": _burned(f, rural, 1),
        "You used the Bfrac of IPCC Box 5.1. The survey gives a national value.": (
            _burned(f, rural, burning.BURNED_FRACTION)
        ),
    }
    return {text: answer * mass / _mass(f) for text, mass in masses.items()}


def _term(f: Facts, name: str, *quantities: str) -> str:
    values = (defaults.burning.component(name, quantity).value for quantity in quantities)
    return " × ".join(map(n, (f.composition[name], *values)))


def _co2(f: Facts) -> Variant:
    out = gases(f)
    fossil = " + ".join(_term(f, name, *PROPERTIES) for name in ("plastics", "paper"))
    return CO2.number(
        out.co2_fossil,
        {
            "You included the biogenic CO₂. This row contains only the fossil CO₂.": (
                out.co2_fossil + out.co2_biogenic
            ),
            "You omitted the oxidation factor of open burning.": out.co2_fossil / _OXIDATION,
            "Your answer is the mass of carbon. Multiply it by 44/12.": (
                out.co2_fossil / burning.CO2_PER_C
            ),
            **_wrong_masses(f, out.co2_fossil),
        },
        f"""IPCC Equation 5.7 gives the wet waste burned: {n(1000 * f.rural_thousands)} ×
        {n(f.burning_percent / 100)} × {f.rural_kg_a_day} × {n(f.burned_percent / 100)} × 365 /
        1,000,000 = {n(_mass(f))} kt.

        The row of open burning excludes biogenic CO₂. The fossil carbon is in the plastics, with a
        small amount in the paper. IPCC Table 2.4 gives their dm, CF and FCF, and IPCC Table 5.2
        gives an oxidation factor of {_OXIDATION}.

        IPCC Equation 5.2: {n(_mass(f))} × ({fossil}) × {_OXIDATION} × 44/12""",
    )


def _ch4(f: Facts) -> Variant:
    out, factor = gases(f), defaults.burning.ch4_factor("municipal", "open").value
    return CH4.number(
        out.ch4,
        {
            "You used the dry mass. This factor is for wet waste.": (
                burning.gas(out.dry_mass, factor)
            ),
            _ONLY_CO2: out.ch4 * _OXIDATION,
            **_wrong_masses(f, out.ch4),
        },
        f"""The villages burn {n(_mass(f))} kt of wet waste (see cell {CO2.place.address}). Section
        5.4.2 of the Guidelines gives {n(factor)} g of methane per tonne of wet waste. The methane
        of biogenic waste is included.

        IPCC Equation 5.4: {n(_mass(f))} × {n(factor)} / 1,000,000""",
    )


def _n2o(f: Facts) -> Variant:
    out, factor = gases(f), defaults.burning.n2o_factor("municipal", "open").value
    dry = burning.mixture(f.composition).dry_matter
    terms = " + ".join(_term(f, name, "dry_matter") for name in f.composition)
    return N2O.number(
        out.n2o,
        {
            "You used the wet mass. This factor is for dry waste.": burning.gas(_mass(f), factor),
            _ONLY_CO2: out.n2o * _OXIDATION,
            **_wrong_masses(f, out.n2o),
        },
        f"""IPCC Table 5.6 gives {n(factor)} g of N₂O per tonne of dry waste.

        IPCC Equation 5.8 gives the fraction of dry matter, from the values of IPCC Table 2.4:
        {terms} = {n(dry)}.

        IPCC Equation 5.5: {n(_mass(f))} × {n(dry)} × {n(factor)} / 1,000,000""",
    )


def answers(facts: Facts) -> Answers:
    """The key of incineration, and the three gases of open burning."""
    key = notation(facts.incinerator, _REASONS[facts.incinerator])
    return {INCINERATED: key, CO2: _co2(facts), CH4: _ch4(facts), N2O: _n2o(facts)}
