"""The rows of disposal in the inventory workbook."""

from functools import partial

from wasteguide import defaults
from wasteguide.inventory.categories.disposal.inputs import MATERIALS, NON_DEGRADABLE, ROUTES
from wasteguide.inventory.categories.disposal.recovery import BASES, USES
from wasteguide.inventory.categories.interface import YES_NO, InputRow, InputSheet
from wasteguide.inventory.origins import FRACTION, PER_PERSON

SITES = defaults.sites(edition="2019")
_REGIONS = sorted({n for e in defaults.EDITIONS for n in defaults.regions.names(edition=e)})
_TYPES = (*MATERIALS, *NON_DEGRADABLE, "inert")
_MANAGED = [site for site in SITES if defaults.category(site) == "5.A.1"]
_share = partial(InputRow, unit=FRACTION)

SHEETS = {
    "Waste": InputSheet(
        "Give population, or waste generated, or waste deposited. What you give as deposited is "
        "added to the rest. Give the whole composition or none of it: a blank share is then zero.",
        [
            InputRow("Climate", "R climate", options=defaults.CLIMATES),
            InputRow("Regional defaults from", "R municipal defaults_from", options=_REGIONS),
            InputRow("Population served", "R municipal population", "people"),
            InputRow("Waste per person", "R municipal per_person", PER_PERSON),
            InputRow("Municipal waste generated", "R municipal generated", "Gg"),
            _share("Share to SWDS", "R municipal to_swds"),
            _share(
                "Composition",
                "R municipal composition N",
                names=_TYPES,
                usual=(*MATERIALS, "inert"),
            ),
            *(
                _share(
                    f"Share {r.replace('_', ' ')}",
                    f"R municipal diverted {r} N",
                    names=_TYPES,
                    usual=(),
                )
                for r in ROUTES
            ),
            InputRow("Industrial activity", "R industrial activity", "GDP or production"),
            InputRow("Industrial waste rate", "R industrial rate", "Gg per unit"),
            InputRow("Industrial waste generated", "R industrial generated", "Gg"),
            _share("Industrial share to SWDS", "R industrial to_swds"),
            InputRow(
                "Waste deposited", "R streams N deposited", "Gg", names=(*defaults.STREAMS, "inert")
            ),
        ],
    ),
    "Sites": InputSheet(
        "Give each class its share. The shares sum to 1 in every year with waste. If this sheet "
        "is empty, all sites are uncategorised.",
        [
            _share("Share of waste", "R sites N share", names=SITES),
            _share("Share of industrial waste", "R sites N industrial_share", names=SITES),
            InputRow(
                "Covered with soil or compost?",
                "R sites N covered",
                options=YES_NO,
                names=SITES,
                usual=_MANAGED,
            ),
            _share("MCF", "R sites N mcf", names=SITES),
            _share("MCF for industrial waste", "R sites N industrial_mcf", names=SITES, usual=()),
            _share("OX", "R sites N ox", names=SITES),
            InputRow("Use shares that do not sum to 1?", "R shares_as_given", options=YES_NO),
        ],
    ),
    "Parameters": InputSheet(
        "Leave a value blank to use the default. A stream of your own needs DOC and k.",
        [
            _share("DOC", "R streams N doc", names=defaults.STREAMS),
            _share("DOCf", "R streams N docf", names=defaults.STREAMS),
            InputRow("k", "R streams N k", "1/yr", names=defaults.STREAMS),
            _share("F", "R f"),
            InputRow(
                "Goes to industrial sites?",
                "R streams N industrial",
                options=YES_NO,
                names=("sludge",),
            ),
            _share("MCF of one stream", "R streams N mcf", names=defaults.STREAMS, usual=()),
            _share("F of one stream", "R streams N f", names=defaults.STREAMS, usual=()),
        ],
    ),
    "Recovery": InputSheet(
        "Name each record under For. The amount is Gg CH4 (metered), Nm3 (gas), MWh "
        "(electricity), Gg CH4 a year (capacity) or a share (collection).",
        [
            InputRow(
                "Amount", "R recovery N amount", "unit of the basis", unit_by=("basis", BASES)
            ),
            InputRow("Use", "R recovery N use", options=USES),
            InputRow("Basis", "R recovery N basis", options=tuple(BASES)),
            InputRow("Class of site", "R recovery N site", options=SITES),
            _share("Efficiency", "R recovery N efficiency"),
            _share("Methane in the gas", "R recovery N concentration"),
        ],
        records=("Flares", "Engines"),
    ),
}
