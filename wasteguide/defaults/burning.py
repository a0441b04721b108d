"""The defaults of incineration and open burning: which printed row applies to which waste.

A row that was printed for other waste says so in its ``source``.
"""

from dataclasses import replace

from wasteguide.defaults.published import (
    EDITIONS,
    Default,
    derived,
    lent,
    lookup,
    select,
)
from wasteguide.errors import InputError, check_name

#: The components of municipal waste, in the order of Table 2.3.
COMPONENTS = (
    "food", "garden", "paper", "wood", "textiles", "nappies", "rubber", "plastics", "metal",
    "glass", "other",
)  # fmt: skip
#: The components that Tables 2.3 and 2.4 know by another name.
PRINTED_AS = {"rubber": "rubber_leather", "plastics": "plastic"}
WASTES = (
    "municipal", "industrial", "clinical", "hazardous", "sewage_sludge", "other_sludge",
    "fossil_liquid",
)  # fmt: skip
SLUDGES = ("sewage_sludge", "other_sludge")
OPEN = "open"
INCINERATORS = tuple(row.item for row in select("incinerator_ch4"))
#: Pyrolysis or gasification, followed by melting. Only the 2019 Refinement has their factors.
MELTING = tuple(row.item for row in select("melting_ch4", edition="2019"))
PRACTICES = (OPEN, *INCINERATORS, *MELTING)
_OF_A_COMPONENT = {
    "dry_matter": "dry_matter",
    "carbon": "total_carbon",
    "fossil_fraction": "fossil_carbon_fraction",
}
#: The properties of waste that give its CO2.
PROPERTIES = tuple(_OF_A_COMPONENT)
_INDUSTRIES = dict.fromkeys(row.item for row in select("industrial") if row.table == "Table 2.5")


def check_practice(practice: str, edition: str = "2006") -> None:
    """Refuse a practice that an edition has no factors for."""
    check_name("edition", str(edition), EDITIONS)
    check_name("practice", practice, PRACTICES)
    if practice in MELTING and str(edition) != "2019":
        raise InputError(
            f"Only the 2019 Refinement has factors for '{practice}'. Choose that edition, or "
            "the most similar incinerator with your own factors."
        )


def _check(waste: str, practice: str, edition: str) -> None:
    check_name("waste", waste, WASTES)
    check_practice(practice, edition)


def component(name: str, quantity: str) -> Default:
    """One of :data:`PROPERTIES` in Table 2.4. Its dashes for carbon mean that there is none."""
    check_name("property", quantity, PROPERTIES)
    row = lookup(_OF_A_COMPONENT[quantity], PRINTED_AS.get(name, name))
    return replace(row, published=0.0) if row.published is None else row


def of_waste(waste: str, quantity: str, industry: str = "", edition: str = "2006") -> Default:
    """One of :data:`PROPERTIES`, for waste other than municipal waste.

    :param industry: a row of Table 2.5, for industrial waste.
    """
    check_name("waste", waste, WASTES[1:])
    check_name("property", quantity, PROPERTIES)
    if industry:
        check_name("industry", industry, _INDUSTRIES)
    if industry or (waste, quantity) == ("clinical", "dry_matter"):
        return _from_wet_weight(industry or waste, quantity)
    if quantity == "dry_matter":
        if waste in SLUDGES:
            return lookup(quantity, "sludge" if waste == "sewage_sludge" else "industrial_sludge")
        if waste == "fossil_liquid":
            row = lookup("burned_carbon", waste, edition=edition)
            return derived(row, 1, "note 5 gives the carbon in the wet weight")
        fix = "Or name the industry." if waste == "industrial" else "IPCC Table 2.6 suggests 0.5."
        raise InputError(f"IPCC Table 5.2 has no dry matter for {waste} waste. Give a value. {fix}")
    like = {"hazardous": "industrial", "other_sludge": "sewage_sludge"}.get(waste, waste)
    row = lookup(f"burned_{quantity}", like, edition=edition)
    row = row if like == waste else lent(row, like)
    if row.published is None and row.low is not None and row.high is not None:
        middle = derived(row, (row.low + row.high) / 2, "the middle of the range for sewage sludge")
        return replace(middle, low=row.low, high=row.high)
    return row


def _from_wet_weight(name: str, quantity: str) -> Default:
    """Tables 2.5 and 2.6 give the water, the carbon and the fossil carbon in the wet weight."""
    water, carbon, fossil = (
        lookup("industrial", name, case) for case in ("water", "total_carbon", "fossil_carbon")
    )
    value = {
        "dry_matter": 1 - water.value,
        "carbon": carbon.value / (1 - water.value),
        "fossil_fraction": (fossil.published or 0) / carbon.value,
    }[quantity]
    return derived(water, value, "from the contents of the wet weight")


def oxidation(waste: str, practice: str, edition: str = "2006") -> Default:
    """The share of the carbon that becomes CO2. In Table 5.2, only municipal waste burns openly."""
    _check(waste, practice, edition)
    if practice != OPEN or waste == "fossil_liquid":  # Section 5.3.2 gives liquids one method
        return lookup("oxidation", "municipal", "incineration", edition=edition)
    return _of_municipal(lookup("oxidation", "municipal", OPEN, edition=edition), waste)


def ch4_factor(waste: str, practice: str, edition: str = "2006") -> Default:
    """Grams of methane for each tonne of wet waste."""
    _check(waste, practice, edition)
    if practice == OPEN and waste != "fossil_liquid":
        return _of_municipal(lookup("burning_ch4", OPEN), waste)
    if practice in MELTING:
        return _of_municipal(lookup("melting_ch4", practice, edition="2019"), waste)
    if waste == "fossil_liquid" or waste in SLUDGES:
        return lookup("burning_ch4", "sludge" if waste in SLUDGES else "waste_oil")
    return _of_municipal(lookup("incinerator_ch4", practice), waste)


def n2o_factor(waste: str, practice: str, edition: str = "2006", basis: str = "wet") -> Default:
    """Grams of N2O for each tonne. The row's ``case`` says whether that is wet or dry waste.

    :param basis: the weight to prefer. Only sewage sludge has a factor for each.
    """
    _check(waste, practice, edition)
    check_name("basis", basis, ("wet", "dry"))
    if waste == "fossil_liquid":
        row = derived(lookup("burning_n2o", "industrial", "wet"), 0, "it is negligible")
        return replace(row, table="Section 5.2.3", item=waste)
    if practice == OPEN:
        return _of_municipal(lookup("burning_n2o", "municipal_open", "dry"), waste)
    if practice in MELTING:
        row = replace(lookup("melting_n2o", practice, edition="2019"), case="wet")
        return _of_municipal(row, waste)
    if waste == "municipal":
        mode = "batch" if practice.startswith("batch") else "continuous"
        return lookup("burning_n2o", f"municipal_{mode}", "wet")
    if waste in ("clinical", "hazardous"):
        return lent(lookup("burning_n2o", "industrial", "wet"), "industrial")
    return lookup("burning_n2o", waste, basis if waste == "sewage_sludge" else "wet")


def _of_municipal(row: Default, waste: str) -> Default:
    return row if waste == "municipal" else lent(row, "municipal")
