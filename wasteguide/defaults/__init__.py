"""Published default values, each with its range, unit, table and edition."""

from dataclasses import replace

from wasteguide.defaults import activity, burning, countries, regions, wastewater
from wasteguide.defaults.published import EDITIONS, Default, everything, lookup, select
from wasteguide.errors import InputError, suggest
from wasteguide.moved import keep_old_names

__all__ = [
    "CLIMATES", "EDITIONS", "GWP_SETS", "INDUSTRIES", "STREAMS", "Default", "activity", "burning",
    "category", "countries", "delay_months", "doc", "docf", "everything", "f", "gwp", "k", "lookup",
    "mcf", "ox", "regions", "select", "sites", "treatment_factor", "wastewater",
]  # fmt: skip

#: Notation keys (2006 Guidelines, Volume 1, Table 8.1).
ZERO_KEYS = {"NO": "not occurring", "NA": "not applicable"}
OTHER_KEYS = {"NE": "not estimated", "IE": "included elsewhere", "C": "confidential"}
GWP_SETS = ("SAR", "AR4", "AR5", "AR6")
CLIMATES = ("temperate-dry", "temperate-wet", "tropical-dry", "tropical-wet")
#: The kinds of waste that decay. Inert waste is counted, but has no DOC and no k.
STREAMS = (
    "food", "garden", "paper", "wood", "textiles", "nappies", "sludge", "industrial", "bulk",
)  # fmt: skip

#: The industries of Table 2.5, each with the stream whose k and DOCf we give to its waste.
INDUSTRIES = {
    "food_beverages_tobacco": "food",
    "textile": "textiles",
    "wood": "wood",
    "pulp_paper": "paper",
    "petroleum_solvents_plastics": "industrial",
    "rubber": "industrial",
    "construction_demolition": "wood",  # its DOC is in wood (Section 2.2.3)
    "other": "industrial",
}
#: The name of each industry's waste as a stream, and that industry.
INDUSTRY_STREAMS = {f"industrial_{industry}": industry for industry in INDUSTRIES}

# Table 3.3 has five rows. For the streams that it does not name, we follow the Waste Model.
_K_ROW = {"textiles": "paper", "sludge": "food", "nappies": "garden", "industrial": "bulk"}
# Table 3.0 of 2019 has three classes. We give the value of bulk waste to what it does not name.
_DOCF_ROW = {
    "wood": "less_decomposable",
    **dict.fromkeys(("paper", "textiles", "nappies"), "moderately_decomposable"),
    **dict.fromkeys(("food", "garden"), "highly_decomposable"),
}


def check_edition(edition: str) -> None:
    """Refuse an edition that is not one of :data:`EDITIONS`."""
    if str(edition) not in EDITIONS:
        raise InputError(f"edition is '{edition}'. {suggest(str(edition), EDITIONS)}")


def doc(stream: str, *, edition: str = "2006") -> Default:
    """Degradable organic carbon as a fraction of wet weight."""
    if industry := INDUSTRY_STREAMS.get(stream):
        row = lookup("industrial", industry, "doc", edition=edition)
        # The table has a dash for plastics, and note 3 says that rubber probably does not decay.
        is_inert = row.published is None or industry == "rubber"
        return replace(row, published=0.0) if is_inert else row
    return lookup("doc", stream, edition=edition)


def material(stream: str) -> str:
    """The one of :data:`STREAMS` that an industry's waste decays like. Others keep their name."""
    return INDUSTRIES[INDUSTRY_STREAMS[stream]] if stream in INDUSTRY_STREAMS else stream


def docf(stream: str = "bulk", *, edition: str = "2006") -> Default:
    """The fraction of DOC that decomposes. In 2006 it is the same for every stream."""
    row = _DOCF_ROW.get(material(stream), "bulk") if str(edition) == "2019" else "bulk"
    return lookup("docf", row, edition=edition)


def k(stream: str, climate: str, *, edition: str = "2006") -> Default:
    """The reaction constant, per year, in one of :data:`CLIMATES`."""
    stream = material(stream)
    return lookup("k", _K_ROW.get(stream, stream), climate, edition=edition)


def mcf(site: str = "uncategorised", *, edition: str = "2006") -> Default:
    """The methane correction factor of a class of site."""
    return lookup("mcf", site, edition=edition)


def ox(cover: str = "uncovered", *, edition: str = "2006") -> Default:
    """The oxidation factor: ``"covered"`` is a managed site under oxidising material."""
    return lookup("ox", cover, edition=edition)


def f(*, edition: str = "2006") -> Default:
    """The fraction of methane in the gas generated, by volume."""
    return lookup("f", edition=edition)


def delay_months(*, edition: str = "2006") -> Default:
    """The mean time from deposit to the start of decay."""
    return lookup("delay_months", edition=edition)


def sites(*, edition: str = "2006") -> tuple[str, ...]:
    """The classes of site in Table 3.1."""
    return tuple(row.item for row in select("mcf", edition=edition))


def category(site: str) -> str:
    """The reporting category of a class of site: managed, unmanaged or uncategorised."""
    return {"managed": "5.A.1", "unmanaged": "5.A.2", "uncategorised": "5.A.3"}[site.split("_")[0]]


def treatment_factor(
    treatment: str, gas: str, basis: str = "wet", factors: str = "corrected"
) -> Default:
    """Grams of ``"ch4"`` or ``"n2o"`` for each kg in ``"composting"`` or ``"digestion"``."""
    if factors not in ("corrected", "original"):
        raise InputError(
            f"factors is '{factors}'. Choose 'corrected' or 'original' (IPCC Table 4.1)."
        )
    suffix = "_original" if factors == "original" else ""
    return lookup(f"{gas.lower()}_factor{suffix}", treatment, basis)


def gwp(gas: str, report: str = "AR5") -> Default:
    """The 100-year warming potential of ``"CH4"`` or ``"N2O"`` in one of :data:`GWP_SETS`."""
    return lookup("gwp", gas.upper(), edition=report.upper())


keep_old_names(__name__)
