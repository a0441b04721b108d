"""Reading users' files and writing results."""

from wasteguide.moved import keep_old_names

keep_old_names(__name__)
