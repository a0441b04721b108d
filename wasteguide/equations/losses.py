"""What leaves a site other than by decay: what the Guidelines give in words, as equations."""

from wasteguide.equations import symbols as s
from wasteguide.equations.quantity import Quantity
from wasteguide.equations.statement import Equation

delivered = Quantity("delivered", r"W_{\mathrm{in}}", "Gg waste", "Waste delivered to the sites")
scavenged = Quantity(
    "scavenged",
    r"f_{\mathrm{scav}}",
    "fraction",
    "Share of the delivered waste that scavengers remove",
)
burned = Quantity(
    "burned", r"f_{\mathrm{fire}}", "fraction", "Share of the remaining waste that burns"
)
leached = Quantity(
    "leached", r"f_{\mathrm{leach}}", "fraction", "Share of the DDOCm that is lost in leachate"
)

EQUATIONS = [
    Equation(
        "L1",
        "Waste that remains after scavenging and fires",
        "Derived here from the text of the 2006 IPCC Guidelines, Volume 5, Sections 3.2.1.1 and "
        "3.7.2.1",
        s.waste,
        delivered * (1 - scavenged) * (1 - burned),
        note="Both shares are those of the year of deposit.",
    ),
    Equation(
        "L2",
        "DDOCm that remains after leaching",
        "Derived here from the text of the 2019 Refinement, Volume 5, Section 3.2.3",
        s.deposited,
        s.ddocm * (1 - leached),
        note="The carbon is subtracted in the year of deposit. Stored carbon does not change.",
    ),
]
