"""The cells that the UNFCCC's common reporting tables (CRT) derive, and three conversions for them.

The tables write kt for Gg, and hold the methane recovered as a negative number.
"""

from sympy import Abs

from wasteguide.equations import symbols as s
from wasteguide.equations.burning import CO2_PER_C, DRY, WASTE, burned, co2, dm, fcf
from wasteguide.equations.ipcc2006_biological import ch4_gwp, co2e, n2o_emitted, n2o_gwp, treated
from wasteguide.equations.quantity import Constant, Conversion, Quantity
from wasteguide.equations.statement import Equation

SOURCE = "The UNFCCC's common reporting tables, as Italy filled them in 2025"
DERIVED = "Derived in this book, for the common reporting tables"

flared = Quantity(
    "flared_entry", r"R_{\mathrm{flare}}", s.CH4, "Methane flared, as a negative number", real=True
)
energy = Quantity(
    "energy_entry",
    r"R_{\mathrm{energy}}",
    s.CH4,
    "Methane used for energy, as a negative number",
    real=True,
)
dry = Quantity("dry_treated", r"W_{\mathrm{dry}}", DRY, "Dry matter treated")
organics = Quantity(
    "total_organics", r"\mathrm{TOW}", "Gg DC", "Organics in the wastewater, with those of sludge"
)
nitrogen = Quantity("nitrogen_entry", r"N_{\mathrm{effluent}}", "Gg N", "Nitrogen in the effluent")
plants = Quantity("plants_entry", r"\mathrm{N_2O}_{\mathrm{plants}}", "Gg N2O", "N₂O from plants")
effluent = Quantity(
    "effluent_entry", r"\mathrm{N_2O}_{\mathrm{effluent}}", "Gg N2O", "N₂O from the effluent"
)
gas = Quantity("gas_emitted", "E", "Gg gas", "Emissions of one gas in one row")
amount = Quantity("row_amount", "A", WASTE, "Waste in that row: dry in 5.B, and wet in 5.C")
fossil = Quantity(
    "non_biogenic", r"\mathrm{SW}_{\mathrm{fossil}}", WASTE, "Wet waste in the non-biogenic row"
)
stored = Quantity(
    "stored_as_co2", r"\mathrm{CO_2\,stored}_{T}", "Gg CO2", "Carbon stored in year T, as CO₂"
)
G_PER_KG = Conversion("g_per_kg", "1000", "g/kg", "Grams in a kilogram", "1000")
KG_PER_T = Conversion("kg_per_tonne", "1000", "kg/t", "Kilograms in a tonne", "1000")
N_PER_N2O = Conversion("n_per_n2o", r"\tfrac{28}{44}", "Gg N/Gg N2O", "Nitrogen in N₂O", "28/44")
_CO2 = Constant("co2_potential", "", "Gg CO2e/Gg CO2", "Warming potential of CO₂", "1")
_METHANE = s.ch4_emitted + Abs(flared) + Abs(energy)


def _factor(name: str, unit: str, of: str) -> Quantity:
    return Quantity(f"implied_{name}", r"\mathrm{IEF}", unit, f"Implied emission factor of {of}")


EQUATIONS = [
    Equation(
        "CRT1",
        "Implied factor of methane in Table5.A",
        SOURCE,
        _factor("disposal", "t CH4/t waste", "disposal"),
        _METHANE / s.waste,
        note="The waste is that of the same year. The methane oxidised is not added.",
    ),
    Equation(
        "CRT2",
        "Implied factor of methane in Table5.B",
        SOURCE,
        _factor("treatment", "g CH4/kg dry", "biological treatment"),
        _METHANE / dry * G_PER_KG,
    ),
    Equation(
        "CRT3",
        "Implied factor of N₂O in Table5.B, and of each gas in Table5.C",
        SOURCE,
        _factor("gas", "kg gas/t waste", "a gas that is not recovered"),
        gas / amount * KG_PER_T,
        note="1 kg/t is 1 g/kg.",
    ),
    Equation(
        "CRT4",
        "Implied factor of methane in Table5.D",
        SOURCE,
        _factor("organics", "kg CH4/kg DC", "the organics in wastewater"),
        _METHANE / organics,
        note="DC is the degradable component: BOD or COD. The sludge is not subtracted.",
    ),
    Equation(
        "CRT5",
        "Implied factor of N₂O in Table5.D",
        SOURCE,
        _factor("nitrogen", "kg N/kg N", "the nitrogen in wastewater"),
        (plants + effluent) / nitrogen * N_PER_N2O,
        note="The N₂O of plants is included, although the nitrogen treated in the plants is not.",
    ),
    Equation("CRT6", "Dry matter for Table5.B", DERIVED, dry, treated * dm),
    Equation(
        "CRT7",
        "Non-biogenic waste for Table5.C",
        DERIVED,
        fossil,
        burned * fcf,
        note="This rule is specific to this book. The CH₄ and the N₂O are divided in the same "
        "proportion.",
    ),
    Equation("CRT8", "Stored carbon for Table5", DERIVED, stored, s.carbon_stored * CO2_PER_C),
    Equation(
        "CRT9",
        "Total emissions in Table5",
        SOURCE,
        co2e,
        co2 * _CO2 + s.ch4_emitted * ch4_gwp + n2o_emitted * n2o_gwp,
        note="The warming potentials are those of AR5, for 100 years.",
    ),
]
