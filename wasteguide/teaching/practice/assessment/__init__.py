"""The final assessment. Python calculates every variant; the browser only draws and marks them."""

import tomllib
from collections.abc import Mapping, Sequence
from importlib.resources import files

from wasteguide.teaching.practice.assessment import (
    burning,
    collecting,
    crt,
    decay,
    dossier,
    inventory,
    projections,
    reporting,
    wastewater_ch4,
    wastewater_n2o,
)
from wasteguide.teaching.practice.assessment.items import Item
from wasteguide.teaching.widgets.display import StandaloneView

#: This book's own mark for "ready": the share of right answers in all, and in every topic.
READY_OVERALL = 0.8
READY_IN_TOPIC = 0.5
#: The share of correct cells in the practical part. Each category also needs a correct emission.
READY_IN_PRACTICAL = 0.75
#: A first inventory does not require these chapters, so their questions do not count for "ready".
OPTIONAL_CHAPTERS = (6, 12, 15, 18, 19, 25)

#: Each chapter's title, and its file as seen from the assessment's page.
CHAPTERS = {
    1: ("Your first estimate", "../decay/01-first-estimate"),
    2: ("First order decay", "../decay/02-first-order-decay"),
    3: ("From one deposit to a running stock", "../decay/03-running-stock"),
    4: ("Delay", "../decay/04-delay"),
    5: ("Three equations that disagree", "../decay/05-three-equations"),
    6: ("The exact model", "../decay/06-exact-model"),
    7: ("The 1996 mass balance", "../inventory/07-mass-balance"),
    8: ("Choosing a tier", "../inventory/08-choosing-a-tier"),
    9: ("Activity data", "../inventory/09-activity-data"),
    10: ("Parameters", "../inventory/10-parameters"),
    11: ("Recovery and oxidation", "../inventory/11-recovery-and-oxidation"),
    12: ("Stored carbon", "../inventory/12-stored-carbon"),
    13: ("Biological treatment", "../inventory/13-biological-treatment"),
    14: ("Uncertainty", "../inventory/14-uncertainty"),
    15: ("Using measurements", "../inventory/15-measurements"),
    16: ("Checking and reporting", "../inventory/16-checking-and-reporting"),
    17: ("An inventory from start to finish", "../inventory/17-start-to-finish"),
    18: ("Treating lean gas", "../projects/18-lean-gas"),
    19: ("Aerating a landfill", "../projects/19-aeration"),
    20: ("Burning waste", "../sector/20-burning"),
    21: ("Methane from wastewater", "../sector/21-wastewater-methane"),
    22: ("Nitrous oxide from wastewater", "../sector/22-wastewater-nitrous-oxide"),
    23: ("Collecting data", "../job/23-collecting-data"),
    24: ("The reporting tables", "../job/24-reporting-tables"),
    25: ("Projections", "../job/25-projections"),
}
TOPICS = decay.TOPICS | inventory.TOPICS | reporting.TOPICS
TOPICS |= {"Burning": burning.ITEMS, "Wastewater": wastewater_ch4.ITEMS + wastewater_n2o.ITEMS}
TOPICS |= {
    "Collecting data": collecting.ITEMS,
    "The reporting tables": crt.ITEMS,
    "Projections": projections.ITEMS,
}


class Assessment(StandaloneView):
    """Questions by topic, and the practical part. They are marked when the trainee submits them."""

    def __init__(self, topics: Mapping[str, Sequence[Item]] = TOPICS) -> None:
        spec = {
            "view": "assessment",
            "title": "Final assessment",
            "ready": {
                "overall": READY_OVERALL,
                "topic": READY_IN_TOPIC,
                "practical": READY_IN_PRACTICAL,
            },
            "chapters": {
                str(number): {"title": title, "path": path, "optional": number in OPTIONAL_CHAPTERS}
                for number, (title, path) in CHAPTERS.items()
            },
            "topics": [
                {"title": title, "questions": [item.spec() for item in items]}
                for title, items in topics.items()
            ],
            "practical": dossier.spec(),
            "format1": tomllib.loads((files(__package__) / "format-1.toml").read_text("utf-8")),
        }
        lines = [f"{title}: {len(items)} questions" for title, items in topics.items()]
        super().__init__(spec, "\n".join(["Final assessment", *lines, "Practical part"]))
