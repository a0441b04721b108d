"""The mass balance of the Revised 1996 Guidelines, and its bias against first order decay."""

from sympy import Add, exp

from wasteguide.equations import symbols as s
from wasteguide.equations.quantity import Constant, Quantity
from wasteguide.equations.statement import Equation

SOURCE = "IPCC 1996, Workbook, module 6"

msw_t = Quantity("msw_t", r"\mathrm{MSW}_{T}", "Gg waste", "Total municipal waste generated")
msw_f = Quantity(
    "msw_f", r"\mathrm{MSW}_{F}", "fraction", "Share of the municipal waste that goes to SWDS"
)
yearly_growth = Quantity(
    "yearly_growth", "r", "fraction", "Growth of deposits from one year to the next", real=True
)
mass_balance_bias = Quantity(
    "mass_balance_bias",
    r"\mathrm{bias}",
    "fraction",
    "Share by which the mass balance exceeds first order decay",
    real=True,
)

# The four groups of Equation 2: name, the workbook's letter, the printed DOC, and what it holds.
_GROUPS = (
    ("paper", "A", "0.4", "paper and textiles"),
    ("garden", "B", "0.17", "garden and park waste"),
    ("food", "C", "0.15", "food waste"),
    ("wood", "D", "0.30", "wood and straw"),
)
_DOC = {
    name: Constant(f"doc_1996_{name}", doc, s.doc.unit, f"DOC of {text} in 1996", doc)
    for name, _, doc, text in _GROUPS
}
SHARES = {
    name: Quantity(f"share_{name}", rf"w_{{\mathrm{{{letter}}}}}", "fraction", f"Share of {text}")
    for name, letter, _, text in _GROUPS
}

EQUATIONS = [
    Equation(
        "1996-1",
        "Methane emitted, by mass balance",
        SOURCE,
        s.ch4_emitted,
        (msw_t * msw_f * s.mcf * s.doc * s.docf * s.f * s.CH4_PER_C - s.recovered) * (1 - s.ox),
        note="This is IPCC Equation 1 (1996), from the Workbook of the 1996 Guidelines. The 2006 "
        "Guidelines strongly discourage its use.",
    ),
    Equation(
        "1996-2",
        "DOC of municipal waste",
        SOURCE,
        s.doc,
        Add(*(_DOC[name] * share for name, share in SHARES.items())),
        note="This is IPCC Equation 2 (1996), from the Workbook of the 1996 Guidelines, which "
        "writes the shares as A to D, in per cent.",
    ),
    Equation(
        "MB1",
        "Long-term bias of the mass balance",
        "Derived here from IPCC 2006, Volume 5, Equations 3.4 and 3.5",
        mass_balance_bias,
        yearly_growth / (1 - exp(-s.k * s.YEAR)),
        note="This equation applies to the methane generated. Where it gives less than −1, the "
        "bias tends to −1.",
    ),
]
