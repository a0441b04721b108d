"""``python -m wasteguide``."""

import sys

from wasteguide.cli import program

if __name__ == "__main__":
    sys.exit(program())
