"""The tier that a record's inputs amount to: Table 5.1, and Figures 5.1 and 5.2."""

from typing import TYPE_CHECKING

from wasteguide.inventory.categories.burning.sources import Burned

if TYPE_CHECKING:
    from wasteguide.inventory.results import Results


def tiers(item: Burned, results: "Results") -> dict[str, str]:
    """The tier for ``"CO2"``, ``"CH4"`` and ``"N2O"``. A typed default is still a default."""
    record = item.record

    def is_own(*names: str) -> bool:
        found = (results.used.get((*item.path, name)) for name in names)
        return any(used and not used.published for used in found)

    def of_regions(name: str) -> list[bool]:
        """For each value of the regions' municipal waste with this name, whether it is own."""
        return [
            not used.published
            for path, used in results.used.items()
            if path[0] == "regions" and path[2:4] == ("municipal", name)
        ]

    has_amount = is_own("burned", "per_person")
    if record.is_passed_on:
        has_amount = all(of_regions("per_person"))
    own = (results.used[*item.path, "composition", name] for name in record.composition)
    has_composition = bool(item.composition) and any(
        not used.published and used.values.any() for used in own if used.path[-1] != "other"
    )
    if item.composition and not (record.composition or record.defaults_from):
        has_composition = "plastics" in item.composition and all(of_regions("composition"))
    has_carbon = is_own("dry_matter") and is_own("carbon")
    has_carbon &= has_composition or not item.composition
    if record.waste == "fossil_liquid":  # Section 5.2.1.4
        has_carbon = is_own("carbon")
    co2 = "1"
    if has_amount and has_carbon:
        co2 = "3" if record.plant_specific else "2" if record.waste == "fossil_liquid" else "2b"
    elif has_amount and has_composition:
        co2 = "2a"
    measured = "3" if record.plant_specific else "2"
    n2o = measured if is_own("n2o_factor", "n2o_factor_dry") else "1"
    return {
        "CO2": co2,
        "CH4": measured if is_own("ch4_factor") else "1",
        "N2O": "3" if is_own("flue_gas") else n2o,
    }
