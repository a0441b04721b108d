"""A row of Table 6.5 as shares of the whole population, for tools that cannot run the package."""

from functools import cache

from wasteguide.inventory.categories.wastewater.inputs import Domestic, Wastewater
from wasteguide.inventory.national import Inventory

#: Any four different systems keep the facilities apart. "other" counts with "none".
_SYSTEMS = {
    "septic": "septic_tank",
    "latrine": "latrine_wet",
    "sewer": "sewer_discharge",
    "none": "discharge",
}


@cache
def facility_shares(row: str) -> dict[str, dict[str, float]]:
    """Each facility's share if all people are ``"rural"``, or ``"urban"``, and as ``"printed"``."""

    def shares(urban: float | None) -> dict[str, float]:
        domestic = Domestic(
            population=1, bod=1, pathways_like=row, facilities=_SYSTEMS, urban_share=urban
        )
        wastewater = Wastewater(domestic=domestic)
        inventory = Inventory(name=row, first_year=0, last_year=0, wastewater=wastewater)
        source = inventory.results.discharged[0]
        found = dict(zip(source.pathways, source.model.shares[:, 0].tolist(), strict=True))
        return {name: found.get(system, 0) for name, system in _SYSTEMS.items()}

    return {"rural": shares(0), "urban": shares(1), "printed": shares(None)}
