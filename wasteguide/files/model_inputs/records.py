"""The parts of an inventory that the model workbook has room for, and their names in its sheets."""

from wasteguide.defaults.wastewater import SYSTEMS
from wasteguide.inventory.categories.disposal.inputs import MATERIALS
from wasteguide.inventory.categories.wastewater.domestic import PATH as DOMESTIC
from wasteguide.inventory.origins import Path
from wasteguide.inventory.starter.inputs import REGION, RURAL

SITES, MUNICIPAL = ("regions", REGION, "sites"), ("regions", REGION, "municipal")
OUTSIDE, INSIDE = ("burning", RURAL), ("burning", "Waste of people with collection")

#: The streams whose deposits are given, and all the streams that decay.
OTHER_STREAMS = {"sludge": "Sludge", "industrial": "Industrial waste"}
STREAMS = (*MATERIALS, *OTHER_STREAMS)
COMPONENTS = {
    "food": "Food",
    "garden": "Garden and park waste",
    "paper": "Paper and cardboard",
    "wood": "Wood",
    "textiles": "Textiles",
    "nappies": "Nappies",
    "rubber": "Rubber and leather",
    "plastics": "Plastics",
    "metal": "Metal",
    "glass": "Glass",
    "other": "Other inert waste",
}
CLASSES = {
    "managed_anaerobic": "Managed, anaerobic",
    "managed_semi_aerobic": "Managed, semi-aerobic",
    "managed_poorly_semi_aerobic": "Poorly managed, semi-aerobic",
    "managed_active_aeration": "Managed, active aeration",
    "managed_poorly_active_aeration": "Poorly managed, active aeration",
    "unmanaged_deep": "Unmanaged, deep or with a high water table",
    "unmanaged_shallow": "Unmanaged, shallow (under 5 m)",
    "uncategorised": "Uncategorised",
}
#: The rows of Table5.A, in which the classes decay together: a name for formulas, and a label.
SITE_GROUPS = {
    "5.A.1.a": ("anaerobic", "Managed, anaerobic"),
    "5.A.1.b": ("semi_aerobic", "Managed, semi-aerobic"),
    "5.A.1.c": ("aerated", "Managed, active aeration"),
    "5.A.2": ("unmanaged", "Unmanaged"),
    "5.A.3": ("uncategorised", "Uncategorised"),
}
#: Each record of recovery at the sites: its label, its basis and its use.
RECOVERY = {
    "gas_flared": ("Landfill gas flared", "gas", "flared"),
    "gas_energy": ("Landfill gas used for energy", "gas", "energy"),
    "methane_flared": ("Methane flared", "metered", "flared"),
    "methane_energy": ("Methane used for energy", "metered", "energy"),
    "electricity": ("Electricity from landfill gas", "electricity", "energy"),
}
USES = {"flared": "flared", "energy": "used for energy"}
#: Each biological treatment: its label, its kind and its waste.
TREATMENTS = {
    "composted": ("Municipal waste composted", "composting", "municipal"),
    "composted_other": ("Other waste composted", "composting", "other"),
    "digested": ("Municipal waste digested", "digestion", "municipal"),
    "digested_other": ("Other waste digested", "digestion", "other"),
}
INCINERATED = {
    "municipal": "Municipal waste",
    "clinical": "Clinical waste",
    "industrial": "Industrial or hazardous waste",
    "sewage_sludge": "Sewage sludge",
    "fossil_liquid": "Waste oil and solvents",
}
PATHWAYS = {
    "latrine_family": "Dry latrine, for one family",
    "latrine_communal": "Dry latrine, for many users",
    "latrine_wet": "Wet latrine",
    "septic_tank": "Septic tank",
    "soil": "No toilet: on land",
    "discharge": "No sewer: to a river, lake or sea",
    "sewer_discharge": "Sewer to a river, lake or sea",
    "stagnant_sewer": "Stagnant open sewer",
    "aerobic_primary": "Aerobic plant, primary",
    "aerobic_secondary": "Aerobic plant, secondary",
    "aerobic_tertiary": "Aerobic plant, tertiary",
    "aerobic_overloaded": "Aerobic plant, overloaded",
    "anaerobic_reactor": "Anaerobic reactor",
    "shallow_lagoon": "Shallow lagoon (under 2 m)",
    "deep_lagoon": "Deep lagoon",
}
WITH_SLUDGE = tuple(name for name in PATHWAYS if SYSTEMS[name].sludge)
REACTOR = "anaerobic_reactor"
INDUSTRIES = {f"industry_{n}": f"Industry {n}" for n in range(1, 5)}


def stream(name: str) -> Path:
    """The place of a stream in the inventory."""
    return ("regions", REGION, "streams", name)


def recovery(name: str) -> Path:
    """The place of one of :data:`RECOVERY`."""
    return ("regions", REGION, "recovery", RECOVERY[name][0])


def treatment(name: str) -> Path:
    """The place of one of :data:`TREATMENTS`."""
    return ("treatments", TREATMENTS[name][0])


def incinerated(waste: str) -> Path:
    """The place of one of :data:`INCINERATED`."""
    return ("burning", f"{INCINERATED[waste]} incinerated")


def pathway(name: str) -> Path:
    """The place of one of :data:`PATHWAYS`."""
    return (*DOMESTIC, "pathways", name)


def industry(name: str) -> Path:
    """The place of one of :data:`INDUSTRIES`."""
    return ("wastewater", "industries", INDUSTRIES[name])
