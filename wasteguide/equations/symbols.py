"""The symbols of the decay model. A symbol's name here is its name everywhere in the code."""

from wasteguide.equations.quantity import Constant, Conversion, Quantity

C, CH4 = "Gg C", "Gg CH4"

# Time
k = Quantity("k", "k", "1/yr", "Reaction constant", positive=True)
t = Quantity("t", "t", "yr", "Time")
T = Quantity("T", "T", "", "Number of the year", integer=True, nonnegative=True)
half_life = Quantity("half_life", "t_{1/2}", "yr", "Half-life", positive=True)
delay = Quantity("delay", r"\Delta", "yr", "Delay from deposit to the start of decay")
start_month = Quantity(
    "start_month", "M", "", "Month in which decay starts: the delay in months plus 7"
)
YEAR = Constant("year_length", "", "yr", "One year", "1")
DAYS = Conversion("days", "365", "day", "Days in a year", "365")

# Units of mass
KG_PER_G = Conversion("kg_per_g", "10^{-3}", "kg/g", "Kilograms in a gram", "1/1000")
GG_PER_KG = Conversion("gg_per_kg", "10^{-6}", "Gg/kg", "Gigagrams in a kilogram", "1/1000000")

# Pingoud and Wagner's constants
q = Quantity("q", "q", "Gg CH4/Gg C", "Methane generated per unit of carbon decomposed")
a = Quantity("a", "a", "fraction", "Share of the opening stock that remains at the end of the year")
b = Quantity(
    "b", "b", "fraction", "Correction for the previous year's waste that had not started to decay"
)
c = Quantity(
    "c", "c", "fraction", "Share of this year's deposit that remains at the end of the year"
)
a_prime = Quantity("a_prime", "a'", "fraction", "Share of the opening stock that decomposes")
b_prime = Quantity("b_prime", "b'", "fraction", "The same correction as b")
c_prime = Quantity("c_prime", "c'", "fraction", "Share of this year's deposit that decomposes")

# Carbon
ddocm = Quantity("ddocm", r"\mathrm{DDOCm}", C, "Mass of decomposable degradable organic carbon")
ddocm_0 = Quantity("ddocm_0", r"\mathrm{DDOCm}_{0}", C, "DDOCm of one deposit when decay starts")
stock = Quantity("stock", r"\mathrm{DDOCma}_{T}", C, "DDOCm accumulated at the end of year T")
stock_before = Quantity(
    "stock_before", r"\mathrm{DDOCma}_{T-1}", C, "DDOCm accumulated at the end of year T − 1"
)
deposited = Quantity("deposited", r"\mathrm{DDOCmd}_{T}", C, "DDOCm deposited in year T")
deposited_before = Quantity(
    "deposited_before", r"\mathrm{DDOCmd}_{T-1}", C, "DDOCm deposited in year T − 1"
)
decomposed = Quantity("decomposed", r"\mathrm{DDOCm\,decomp}_{T}", C, "DDOCm decomposed in year T")
new_remaining = Quantity(
    "new_remaining",
    r"\mathrm{DDOCm\,rem}_{T}",
    C,
    "Part of year T's deposit that remains at the end of that year",
)
new_decomposed = Quantity(
    "new_decomposed",
    r"\mathrm{DDOCm\,dec}_{T}",
    C,
    "Part of year T's deposit decomposed by the end of that year",
)
carbon_stored = Quantity(
    "carbon_stored", r"\mathrm{DOCm\,stored}_{T}", C, "Carbon added to long-term storage in year T"
)
disposal_rate = Quantity("disposal_rate", "D", "Gg C/yr", "Rate at which DDOCm is deposited")
reaction_rate = Quantity(
    "reaction_rate", r"\mathrm{rate}", "Gg C/yr", "Rate at which DDOCm decomposes"
)

# Waste
waste = Quantity("waste", "W", "Gg waste", "Mass of waste deposited, wet")
doc = Quantity("doc", r"\mathrm{DOC}", "Gg C/Gg waste", "Degradable organic carbon in the waste")
docf = Quantity("docf", r"\mathrm{DOC}_{f}", "fraction", "Share of DOC that can decompose")
mcf = Quantity("mcf", r"\mathrm{MCF}", "fraction", "Methane correction factor")
share = Quantity("share", "w", "fraction", "Share of one type in the waste")

# Methane
f = Quantity("f", "F", "fraction", "Share of methane in the gas generated, by volume")
CH4_PER_C = Constant(
    "ch4_per_c", r"\tfrac{16}{12}", "Gg CH4/Gg C", "Ratio of the molar masses of CH₄ and C", "16/12"
)
ch4_potential = Quantity("ch4_potential", "L_{o}", CH4, "Methane generation potential")
ch4_generated = Quantity(
    "ch4_generated", r"\mathrm{CH_4\,generated}_{T}", CH4, "Methane generated in year T"
)
ch4_emitted = Quantity(
    "ch4_emitted", r"\mathrm{CH_4\,emitted}_{T}", CH4, "Methane emitted in year T"
)
recovered = Quantity("recovered", "R_{T}", CH4, "Methane recovered in year T")
ox = Quantity("ox", r"\mathrm{OX}_{T}", "fraction", "Oxidation factor in year T")

# Sums
x = Quantity("x", "x", "", "Number of a waste type", integer=True, positive=True)
n = Quantity("n", "n", "", "Count of the terms in the sum", integer=True, positive=True)
