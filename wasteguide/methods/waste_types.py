"""Sort national categories of waste into the IPCC's (2006 Guidelines, Volume 5, chapter 3)."""

from collections.abc import Mapping

from numpy.typing import ArrayLike

from wasteguide.defaults import STREAMS
from wasteguide.errors import InputError, suggest
from wasteguide.methods import validate
from wasteguide.methods.validate import ROUNDING, Array

TYPES = (*STREAMS, "inert")
#: For each national category: one IPCC type, or the share of each type in it.
Key = Mapping[str, str | Mapping[str, float]]


def reclassify(masses: Mapping[str, ArrayLike], key: Key) -> dict[str, Array]:
    """The same waste by IPCC type. No mass is gained or lost.

    Each mass is one number, or one a year for the same years. A category that already has the
    name of an IPCC type needs no entry in ``key``. Any other without an entry is refused.
    """
    found: dict[str, Array] = {}
    problems: list[str] = []
    shapes = {}
    for category, given in masses.items():
        try:
            mass, shares = validate.mass(f"'{category}'", given), _shares(category, key)
            shapes[category] = mass.shape
            if mass.shape != shapes[first := next(iter(shapes))]:
                raise InputError(
                    f"'{category}' and '{first}' do not have the same number of years. "
                    "Fill the gaps first."
                )
        except InputError as error:
            problems += error.problems
            continue
        for kind, share in shares.items():
            found[kind] = found.get(kind, 0.0) + mass * share
    if problems:
        raise InputError(*problems)
    return {kind: found[kind] for kind in TYPES if kind in found}


def _shares(category: str, key: Key) -> dict[str, float]:
    if category not in key and category not in TYPES:
        raise InputError(
            f"'{category}' is not in the conversion table (key). Add it, as 'inert' if it does not "
            f"decay, or correct its name. {suggest(category, [*key, *TYPES])}"
        )
    entry = key.get(category, category)
    shares = {}
    for kind, share in ({entry: 1.0} if isinstance(entry, str) else entry).items():
        if kind not in TYPES:
            raise InputError(f"'{category}': '{kind}' is not an IPCC type. {suggest(kind, TYPES)}")
        shares[kind] = float(validate.fraction(f"The share of {kind} in '{category}'", share))
    if abs(sum(shares.values()) - 1) > ROUNDING:
        raise InputError(
            f"The shares in '{category}' sum to {sum(shares.values()):.10g}. Make them sum to 1: "
            "use 'inert' for waste that does not decay."
        )
    return shares
