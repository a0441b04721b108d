"""A Swiss landfill gas project: its monitoring log, and its yearly emission reductions."""

from wasteguide.moved import keep_old_names

keep_old_names(__name__)
