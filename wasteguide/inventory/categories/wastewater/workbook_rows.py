"""The rows of wastewater in the inventory workbook."""

from functools import partial
from typing import Any

from wasteguide import defaults
from wasteguide.defaults import wastewater as published
from wasteguide.defaults.wastewater import FACILITIES, GROUPS, SYSTEMS
from wasteguide.inventory.categories.interface import YES_NO, InputRow, InputSheet
from wasteguide.inventory.categories.wastewater.columns import BO, N2O_FACTOR
from wasteguide.inventory.categories.wastewater.domestic import BOD, PROTEIN
from wasteguide.inventory.categories.wastewater.industry import CONCENTRATION
from wasteguide.inventory.categories.wastewater.sludge import WET
from wasteguide.inventory.origins import FACTOR, FRACTION

_AEROBIC = ("aerobic_secondary",)


def _under(stem: str, label: str, name: str, unit: str = "", **more: Any) -> InputRow:
    return InputRow(label, f"wastewater {stem} {name}", unit, **more)


_all, _domestic = partial(_under, ""), partial(_under, "domestic")
_pathway = partial(_under, "domestic pathways N", names=tuple(SYSTEMS), usual=())
_industry = partial(_under, "industries N")

SHEETS = {
    "Wastewater": InputSheet(
        "Domestic wastewater, the receiving waters, and sludge. Give the whole population, urban "
        "and rural. Give its pathways in the next sheet, or name a similar country here.",
        [
            _domestic("Population", "population", "people"),
            _domestic("Defaults from", "defaults_from", options=defaults.activity.names()),
            _domestic("BOD", "bod", BOD),
            _domestic("Bo", "bo", BO),
            _domestic("Income group", "groups N", FRACTION, names=GROUPS),
            _domestic("Pathways like those of", "pathways_like", options=published.WITH_PATHWAYS),
            _domestic("Pathway of this facility", "facilities N", options=(), names=FACILITIES),
            _domestic("Urban share of the population", "urban_share", FRACTION),
            _domestic("Protein supply", "protein_supply", PROTEIN),
            _domestic("Share of the supply that is eaten", "consumed", FRACTION),
            _domestic("Protein consumed", "protein", PROTEIN),
            _domestic("Food waste goes to the sewer?", "food_in_sewer", options=YES_NO),
            _domestic("Protein not eaten, FNON-CON", "non_consumed", FACTOR),
            _domestic("Industrial protein, FIND-COM", "industrial_protein", FACTOR),
            _domestic("Household products, NHH", "household", FACTOR),
            _domestic("Nitrogen removed with sludge", "sludge_nitrogen", "Gg N"),
            _domestic("N2O from advanced plants", "plant_factor", "g/person/yr"),
            _all("Share to lakes and estuaries", "to_lakes", FRACTION),
            _all("Share to nutrient-impacted waters", "to_impacted_waters", FRACTION),
            _all("MCF of the receiving waters", "discharge_mcf", FRACTION),
            _all("N2O factor of the receiving waters", "effluent_factor", N2O_FACTOR),
            _all("Dry sludge spread on land", "sludge agriculture", "Gg"),
            _all("Dry sludge stored, exported or lost", "sludge other", "Gg"),
            _all("Dry matter in wet sludge", "sludge dry_matter N", FRACTION, names=WET),
        ],
    ),
    "Pathways": InputSheet(
        "For each pathway, give its share of the whole population, or its share in each income "
        "group. Choose the pathway under For, and copy rows for further pathways. If you write a "
        "new name, also choose its system.",
        [
            _pathway("Share of the population", "share", FRACTION, usual=None),
            _pathway("Share in the rural group", "rural", FRACTION),
            _pathway("Share in the urban high-income group", "urban_high", FRACTION),
            _pathway("Share in the urban low-income group", "urban_low", FRACTION),
            _pathway("System", "system", options=tuple(SYSTEMS)),
            _pathway("MCF", "mcf", FRACTION),
            _pathway("Industrial BOD, I", "industrial", FACTOR),
            _pathway("BOD received from septic tanks", "septage", "Gg BOD"),
            _pathway("Dry sludge removed", "sludge_mass", "Gg", usual=_AEROBIC),
            _pathway("Sludge factor, Krem", "sludge_factor", BO),
            _pathway("BOD removed in sludge", "sludge", "Gg BOD"),
            _pathway("Share of tanks emptied", "emptied", FRACTION, usual=("septic_tank",)),
            _pathway("Share of sludge digested at the plant", "digested", FRACTION, usual=_AEROBIC),
            _pathway("Methane flared", "flared", "Gg CH4"),
            _pathway("Methane used for energy", "energy", "Gg CH4"),
            _pathway("Share of organics removed", "organics_removed", FRACTION),
            _pathway("Share of effluent that reaches water", "to_water", FRACTION),
            _pathway("Share of nitrogen removed", "nitrogen_removed", FRACTION),
            _pathway("N2O factor", "n2o_factor", N2O_FACTOR),
        ],
    ),
    "Industries": InputSheet(
        "Name each industry under For, and choose its kind. Give its production, and the share of "
        "its wastewater in each system. The shares sum to 1.",
        [
            _industry("Kind of industry", "kind", options=published.INDUSTRIES),
            _industry("Production", "production", "t"),
            _industry("Wastewater generated", "outflow", "m3/t"),
            _industry("COD", "cod", CONCENTRATION),
            _industry("Organics, in place of those three", "organics", "Gg COD"),
            *(
                _industry(f"Share to {name.replace('_', ' ')}", f"shares {name}", FRACTION)
                for name in published.INDUSTRIAL_SYSTEMS
            ),
            _industry("Share to domestic sewers", "to_sewer", FRACTION),
            _industry("Bo", "bo", BO),
            _industry("Mean MCF", "mcf", FRACTION),
            _industry("COD removed in sludge", "sludge", "Gg COD"),
            _industry("Dry sludge removed", "sludge_mass", "Gg"),
            _industry("Methane flared", "flared", "Gg CH4"),
            _industry("Methane used for energy", "energy", "Gg CH4"),
            _industry("Share of organics removed", "organics_removed", FRACTION),
            _industry("Nitrogen", "nitrogen", CONCENTRATION),
            _industry("Share of nitrogen removed", "nitrogen_removed", FRACTION),
            _industry("N2O factor", "n2o_factor", N2O_FACTOR),
        ],
        records=("Industry 1", "Industry 2"),
    ),
}
