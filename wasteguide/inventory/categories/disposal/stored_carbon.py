"""Carbon in the sites, from an inventory's results (2006 Guidelines, Section 3.4 and 3A1.5).

Each table has a row a year and sums all regions. Masses are Gg of carbon unless named ``ch4``.
"""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from wasteguide import defaults
from wasteguide.errors import InputError, suggest
from wasteguide.inventory.categories.disposal.inputs import MATERIALS
from wasteguide.inventory.categories.disposal.recovery import USES
from wasteguide.inventory.categories.disposal.sites import Landfills
from wasteguide.methods import decay, swds
from wasteguide.methods.validate import Array, fraction

if TYPE_CHECKING:
    from wasteguide.inventory.results import Results

#: The materials that Section 3.4 counts as harvested wood products.
HWP = ("paper", "wood", "garden")
_INDUSTRIES = {"industrial_wood": "wood", "industrial_pulp_paper": "paper"}
#: By stream, then by material of :data:`HWP`: that material's share of the stream's DOC.
Portions = Mapping[str, Mapping[str, float]]


def stored(results: "Results") -> pd.DataFrame:
    """Carbon ``added`` to long-term storage (Equation 3A1.19), and its ``cumulative`` sum."""
    added = results.swds["carbon_stored"]
    return pd.DataFrame({"added": added, "cumulative": added.cumsum()})


def doc_shares(composition: Mapping[str, float]) -> dict[str, float]:
    """Each wood product's share of the DOC, from shares of the wet mass and default DOC.

    Give every material that decays, food included. What is left out is taken as inert.
    """
    for name in composition.keys() - {*MATERIALS, "inert"}:
        raise InputError(f"There is no material '{name}'. {suggest(name, MATERIALS)}")
    shares = {name: float(fraction(name, share)) for name, share in composition.items()}
    doc = {name: 0 if name == "inert" else defaults.doc(name).value for name in shares}
    total = float(swds.bulk_doc([*doc.values()], [*shares.values()]))
    if total == 0:
        raise InputError(
            "The composition contains no DOC. Give the share of a material that decays."
        )
    return {name: shares[name] * doc[name] / total for name in HWP if name in shares}


def harvested_wood(results: "Results", portions: Portions | None = None) -> pd.DataFrame:
    """Carbon of harvested wood products put into long-term storage, and their methane.

    The columns are ``paper``, ``wood`` and ``garden``; their sum, ``added`` (variable 1B of
    Volume 4, chapter 12); ``cumulative``; ``ch4_generated``; and ``ch4_emitted``. Recovery and
    oxidation take the same share of this methane as of all methane at that class of site.

    :param portions: for mixed streams, such as ``{"industrial": {"wood": 0.3}}``. Waste that was
        given as ``"bulk"`` needs an entry: see :func:`doc_shares`. Other mixed streams count
        only if they have one. Materials that the bulk option mixed need none.
    """
    portions = portions or {}
    _check(portions, results.landfills.values())
    names = (*HWP, "ch4_generated", "ch4_emitted")
    columns = {name: np.zeros(len(results.years)) for name in names}
    for region, model in results.landfills.items():
        if "bulk" not in portions and np.any(model.carbon.get("bulk", 0)):
            raise InputError(
                f"{region} has bulk waste of unknown composition. Give the share of its DOC that "
                "is in wood products: portions={'bulk': doc_shares(composition)}."
            )
        whole = _emissions(results, region)
        made = whole.ch4_generated
        escapes = np.divide(whole.ch4_emitted, made, out=np.zeros_like(made), where=made > 0)
        for material in HWP:
            part = replace(model, waste=model.waste * _portion(model, material, portions))
            out = part.emissions()
            columns[material] += out.carbon_stored.sum(axis=0)
            columns["ch4_generated"] += out.ch4_generated.sum(axis=0)
            columns["ch4_emitted"] += (out.ch4_generated * escapes).sum(axis=0)
    frame = pd.DataFrame(columns, pd.Index(results.years, name="year"))
    frame.insert(len(HWP), "added", frame[list(HWP)].sum(axis=1))
    frame.insert(len(HWP) + 1, "cumulative", frame["added"].cumsum())
    return frame


def stored_in(results: "Results", materials: Iterable[str]) -> Array:
    """The carbon that some materials of :data:`HWP` add to long-term storage, by year.

    It is NaN in a year with bulk waste of unknown composition.
    """
    added, names = np.zeros(len(results.years)), list(materials)
    for model in results.landfills.values():
        share = sum(_portion(model, name, {}) for name in names)
        carbon = swds.carbon_stored(model.remaining * share, model.doc, model.docf, model.mcf)
        added += np.where(model.carbon.get("bulk", 0), np.nan, carbon.sum(axis=(0, 1)))
    return added


def balance(results: "Results") -> pd.DataFrame:
    """Where the organic carbon ``deposited`` goes. The other columns sum to it in each year.

    They are ``aerobic``, ``stored``, ``stock_change`` (of DDOCm), ``co2`` (in landfill gas), the
    carbon of the methane ``recovered``, ``oxidised`` and ``emitted``, and the carbon ``leached``.
    Each is calculated on its own, and ``unaccounted`` is what remains: only rounding, except under
    the methods ``"1996"`` and ``"2000"``, which lose part of each deposit. What is scavenged or
    burned is not counted as deposited.
    """
    names = ["deposited", "aerobic", "stored", "stock_change", "co2"]
    names += ["recovered", "oxidised", "emitted", "leached"]
    totals = np.zeros((len(names), len(results.years)))
    for region, model in results.landfills.items():
        out, waste, ddocm = _emissions(results, region), model.remaining, model.ddocm
        stock, decomposed = (
            step(ddocm, model.k, method=model.method, delay_months=model.delay_months)
            for step in (decay.accumulated, decay.decomposed)
        )
        flows = (
            waste * model.doc,
            waste * model.doc * (1 - model.mcf),
            out.carbon_stored,
            np.diff(stock, prepend=0),
            decomposed * (1 - model.f),
            out.ch4_recovered / swds.CH4_PER_C,
            out.ch4_oxidised / swds.CH4_PER_C,
            out.ch4_emitted / swds.CH4_PER_C,
            model.carbon_leached,
        )
        totals += [flow.reshape(-1, len(results.years)).sum(axis=0) for flow in flows]
    frame = pd.DataFrame(totals.T, pd.Index(results.years, name="year"), names)
    return frame.assign(unaccounted=totals[0] - totals[1:].sum(axis=0))


def _emissions(results: "Results", region: str) -> swds.Emissions:
    flared, energy = (results.recovery(region, use) for use in USES)
    return results.landfills[region].emissions(flared + energy)


def _portion(model: Landfills, material: str, portions: Portions) -> Array:
    """One material's share of each stream's DOC, as (streams, years)."""

    def share(name: str) -> float:
        is_product = name == material or _INDUSTRIES.get(name) == material
        return portions.get(name, {}).get(material, float(is_product))

    found = np.zeros_like(model.waste)
    mixed = [name for name in model.carbon if name == "bulk" or name not in model.streams]
    for row, stream in zip(found, model.streams, strict=True):
        if stream == "bulk":
            total = np.sum([model.carbon[name] for name in mixed], axis=0)
            own = np.sum([model.carbon[name] * share(name) for name in mixed], axis=0)
            np.divide(own, total, out=row, where=total > 0)
        else:
            row[:] = share(stream)
    return found


def _check(portions: Portions, models: Iterable[Landfills]) -> None:
    known = sorted({name for model in models for name in model.carbon} - set(HWP))
    for stream, shares in portions.items():
        if stream not in known:
            raise InputError(
                f"portions: no mixed stream '{stream}' was given. {suggest(stream, known)}"
            )
        for name in shares.keys() - set(HWP):
            raise InputError(f"portions: '{name}' is not a wood product. {suggest(name, HWP)}")
        total = sum(float(fraction(f"{name} in {stream}", v)) for name, v in shares.items())
        if total > 1 + swds.ROUNDING:
            raise InputError(
                f"portions: the shares of '{stream}' sum to {total:g}. They must sum to 1 or less."
            )
