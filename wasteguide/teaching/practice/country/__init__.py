"""The page "Your country": a starting inventory in a browser, with inputs that can be changed.

Its scripts hold no equation and no default. The models are generated from the statements, and the
values are read from the package's own starting inventories.
"""

import json

from wasteguide.teaching.practice.country.models import models
from wasteguide.teaching.practice.country.values import values
from wasteguide.teaching.widgets.display import mount_point

PAGE, DATA_FILE = "book/practice/your-country", "wasteguide/countries-data.js"


def data_script() -> str:
    """The models and the values of all countries. A page opened from disk can load only scripts."""
    data = json.dumps({"models": models(), **values()}, separators=(",", ":"), allow_nan=False)
    return f"window.wasteguideCountries = {data};\n"


def view() -> str:
    """The HTML that the site's script brings alive."""
    text = "Open this page in a browser to choose a country."
    return mount_point({"view": "country"}, text)["text/html"]
