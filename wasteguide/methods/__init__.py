"""The numerical methods: pure functions of numbers and numpy arrays."""

from wasteguide.moved import keep_old_names

keep_old_names(__name__)
