"""Which data to collect first: the inputs' shares of the uncertainty, by the work they need."""

from collections.abc import Mapping

import pandas as pd

#: For each piece of work: how to do it, and the names of the ranges that it narrows.
WORK = {
    "Tonnes of municipal waste": (
        "Weigh the trucks at the main sites for a week in each season (Chapter 23).",
        ("waste",),
    ),
    "Share of the waste that reaches disposal sites": (
        "Ask the municipalities what they collect and where it goes (Chapters 9 and 23).",
        ("to_swds",),
    ),
    "Composition of the waste": (
        "Sort samples by area and season (Chapter 23).",
        ("composition",),
    ),
    "Classes of the disposal sites": (
        "Visit the largest sites, and record their depth and management (Chapters 10 and 23).",
        ("mcf", "sites", "ox", "burned", "leached"),
    ),
    "Parameters of decay: DOC, DOCf, F and k": (
        "Look for studies of similar waste and climate. Measurements take several years (Chapter "
        "15).",
        ("doc", "docf", "f", "k"),
    ),
    "Methane recovered": (
        "Ask the operators for their meter readings (Chapter 11).",
        ("recovery", "wastewater_recovery"),
    ),
    "Tonnes composted or digested": (
        "Ask the operators of the plants (Chapter 13).",
        ("treated",),
    ),
    "Emission factors of biological treatment": (
        "Look for measurements at similar plants (Chapter 13).",
        ("ch4_factor", "n2o_factor", "leakage"),
    ),
    "Tonnes of waste burned": (
        "Use the census question on household waste, and the operators' records (Chapter 20).",
        ("burning",),
    ),
    "Emission factors of burning": (
        "Measure the plastics in the waste that is burned (Chapters 20 and 23).",
        ("burning_co2", "burning_ch4", "burning_n2o"),
    ),
    "Shares of sewers, septic tanks and latrines": (
        "Use the census, or the country file of the WHO/UNICEF Joint Monitoring Programme "
        "(Chapters 21 and 23).",
        ("pathways", "emptied"),
    ),
    "Organics in domestic wastewater": (
        "Ask the treatment plants for the BOD at their inlets (Chapter 21).",
        ("bod", "industrial_bod", "population"),
    ),
    "Methane factors of wastewater: MCF and Bo": (
        "Determine how the latrines, tanks and plants are built and operated (Chapter 21).",
        ("wastewater_mcf", "bo", "organics_removed", "sludge_removed", "sludge_factor"),
    ),
    "Nitrogen in domestic wastewater": (
        "Compare the protein supply with nutrition surveys and plant records (Chapter 22).",
        ("protein", "protein_nitrogen", "non_consumed", "industrial_protein", "nitrogen_removed"),
    ),
    "N2O factors of wastewater": (
        "Look for measurements in similar plants and waters (Chapter 22).",
        ("wastewater_n2o", "plant_factor"),
    ),
    "Industrial wastewater": (
        "Ask the largest plants for their production, outflow and COD (Chapter 21).",
        ("production", "industrial_organics", "industrial_nitrogen"),
    ),
}
_OTHER = "Other inputs"
_WORK_OF = {name: work for work, (_, names) in WORK.items() for name in names}


def priorities(shares: Mapping[str, float] | pd.Series) -> pd.DataFrame:
    """The pieces of work, largest first, with their ``share`` of the spread and ``how`` to do them.

    :param shares: by the name of each range, as ``Simulation.ranking`` gives them.
    """
    found: dict[str, float] = {}
    for name, share in shares.items():
        work = _WORK_OF.get(str(name).removeprefix("filled.").partition(".")[0], _OTHER)
        found[work] = found.get(work, 0) + share
    table = pd.Series(found, dtype=float).sort_values(ascending=False).to_frame("share")
    rest = "See the ranges under Uncertainty."
    return table.assign(how=[WORK[work][0] if work in WORK else rest for work in table.index])
