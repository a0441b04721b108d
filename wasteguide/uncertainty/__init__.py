"""The uncertainty of an inventory, or of an estimate from a table of deposits."""

from wasteguide.inventory.ranges import Range
from wasteguide.moved import keep_old_names
from wasteguide.uncertainty.simulation import Simulation, propagate, simulate

__all__ = ["Range", "Simulation", "propagate", "simulate"]

keep_old_names(__name__)
