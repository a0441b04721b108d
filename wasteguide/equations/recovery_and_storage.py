"""Recovery and stored carbon: what the 2006 Guidelines give in words, stated as equations."""

from wasteguide.equations import symbols as s
from wasteguide.equations.quantity import Constant, Quantity
from wasteguide.equations.statement import Equation
from wasteguide.equations.symbols import GG_PER_KG

RECOVERY = "Derived here from the text of the 2006 IPCC Guidelines, Volume 5, Section 3.2.3"
STORAGE = "Derived here from the text of the 2006 IPCC Guidelines, Volume 5, Section 3.4"

gas_volume = Quantity("gas_volume", "V", "Nm3", "Landfill gas metered, at 0 °C and 1 atm")
concentration = Quantity(
    "concentration", r"c_{\mathrm{CH_4}}", "fraction", "Methane in the metered gas, by volume"
)
ch4_density = Quantity(
    "ch4_density", r"D_{\mathrm{CH_4}}", "kg CH4/Nm3", "Density of methane at 0 °C and 1 atm"
)
TJ_PER_MWH = Constant("tj_per_mwh", "0.0036", "TJ/MWh", "Terajoules in a MWh", "0.0036")
electricity = Quantity("electricity", r"\mathrm{EL}", "MWh", "Electricity generated from the gas")
engine_efficiency = Quantity(
    "engine_efficiency",
    r"\eta",
    "fraction",
    "Share of the heat that is converted to electricity",
    positive=True,
)
heating_value = Quantity(
    "heating_value", r"\mathrm{NCV}", "TJ/Gg CH4", "Net calorific value of methane", positive=True
)
with_wells = Quantity(
    "with_wells",
    r"w_{\mathrm{wells}}",
    "fraction",
    "Share of methane generated at sites with wells",
)
recovery_efficiency = Quantity(
    "recovery_efficiency",
    r"\mathrm{RE}",
    "fraction",
    "Share of the methane at those sites that the wells recover",
)
capacity = Quantity(
    "capacity", r"\mathrm{CAP}", s.CH4, "Methane that the equipment could burn in a year"
)
capacity_used = Quantity(
    "capacity_used", r"w_{\mathrm{used}}", "fraction", "Share of the capacity that is used"
)
hwp_share = Quantity(
    "hwp_share",
    r"w_{\mathrm{HWP}}",
    "fraction",
    "Share of the DOC that is in harvested wood products",
)
hwp_stored = Quantity(
    "hwp_stored",
    r"\mathrm{HWP\,stored}_{T}",
    s.C,
    "Carbon of harvested wood products stored in year T",
)

EQUATIONS = [
    Equation(
        "R1",
        "Recovery from metered gas",
        RECOVERY,
        s.recovered,
        gas_volume * concentration * ch4_density * GG_PER_KG,
    ),
    Equation(
        "R2",
        "Recovery from electricity generated",
        RECOVERY,
        s.recovered,
        TJ_PER_MWH * electricity / (engine_efficiency * heating_value),
    ),
    Equation(
        "R3",
        "Recovery from the sites that collect gas",
        RECOVERY,
        s.recovered,
        s.ch4_generated * with_wells * recovery_efficiency,
    ),
    Equation(
        "R4", "Recovery from installed capacity", RECOVERY, s.recovered, capacity * capacity_used
    ),
    Equation(
        "HWP1",
        "Harvested wood products stored in bulk waste",
        STORAGE,
        hwp_stored,
        s.carbon_stored * hwp_share,
    ),
]
