"""What leaves a disposal site other than by decay: scavenging, fires and leachate.

The Guidelines ask for these corrections in words (2006, Volume 5, Sections 3.2.1.1 and 3.7.2.1;
2019, Section 3.2.3). They give no default for the shares: the 0.6 of Box 5.1 is a share of only
the waste that is set on fire.
"""

from numpy.typing import ArrayLike

from wasteguide.methods.validate import Array, fraction, mass


def remaining(delivered: ArrayLike, scavenged: ArrayLike = 0, burned: ArrayLike = 0) -> Array:
    """Gg of waste that stays to decay. Fires burn a share of what is not taken. Equation L1."""
    left = mass("delivered", delivered) * (1 - fraction("scavenged", scavenged))
    return left * (1 - fraction("burned", burned))


def after_leaching(ddocm: ArrayLike, leached: ArrayLike) -> Array:
    """Gg of a deposit's DDOCm that leachate does not carry away. Equation L2."""
    return mass("ddocm", ddocm) * (1 - fraction("leached", leached))
