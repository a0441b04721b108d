"""The IPCC's methods for greenhouse gases from solid waste.

Masses are in Gg (1 Gg = 1,000 t) and shares are fractions from 0 to 1.
"""

from wasteguide import moved
from wasteguide.errors import InputError
from wasteguide.methods import (
    biological,
    decay,
    losses,
    mass_balance,
    parameters,
    recovery,
    swds,
    swiss,
)

__version__ = "0.2.0"
__all__ = [
    "InputError",
    "biological",
    "decay",
    "losses",
    "mass_balance",
    "parameters",
    "recovery",
    "swds",
    "swiss",
]

moved.install()
