"""The uncertainty of an inventory, or of an estimate from a table of deposits."""

from wasteguide.inventory.ranges import Range
from wasteguide.moved import keep_old_names
from wasteguide.uncertainty.propagation import propagate
from wasteguide.uncertainty.simulation import Simulation, simulate
from wasteguide.uncertainty.table import Approach1, approach_1

__all__ = ["Approach1", "Range", "Simulation", "approach_1", "propagate", "simulate"]

keep_old_names(__name__)
