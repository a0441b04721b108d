"""The IPCC's methods for greenhouse gases from waste.

Masses are in Gg (1 Gg = 1,000 t) and shares are fractions from 0 to 1.
"""

from wasteguide import moved
from wasteguide.errors import InputError
from wasteguide.methods import (
    biological,
    burning,
    decay,
    losses,
    mass_balance,
    parameters,
    recovery,
    swds,
    swiss,
    wastewater,
)

__version__ = "0.2.0"
__all__ = [
    "InputError",
    "biological",
    "burning",
    "decay",
    "losses",
    "mass_balance",
    "parameters",
    "recovery",
    "swds",
    "swiss",
    "wastewater",
]

moved.install()
