"""From production to the industrial waste that reaches the sites."""

from functools import partial

import numpy as np

from wasteguide import defaults
from wasteguide.defaults import activity
from wasteguide.inventory.categories.disposal.inputs import Industrial
from wasteguide.inventory.origins import FRACTION, Ledger, Path
from wasteguide.inventory.series import as_series
from wasteguide.methods.validate import Array

#: How the warning ends for a table, which has no industries.
IN_A_TABLE = "in a column 'doc.industrial' or as a setting"
_STREAM = {industry: stream for stream, industry in defaults.INDUSTRY_STREAMS.items()}


def doc_warning(fix: str = "or give the waste by industry") -> str:
    """What a user must know before they rely on the default DOC of industrial waste."""
    model, table = defaults.doc("industrial").value, defaults.doc(_STREAM["other"]).value
    return (
        f"industrial waste has the DOC of the IPCC Waste Model, {model:g}. For all the waste of "
        f"manufacturing together, IPCC Table 2.5 gives {table:g} (note 4). The methane differs by "
        f"a factor of {model / table:.0f}. Give the DOC that is appropriate for your waste, {fix}."
    )


def industrial_deposits(waste: Industrial, path: Path, ledger: Ledger) -> Array:
    """All the industrial waste deposited, Gg per year. It is here for users' programs."""
    return np.sum([*deposits_by_stream(waste, path, ledger, "2006").values()], axis=0)


def deposits_by_stream(
    waste: Industrial, path: Path, ledger: Ledger, edition: str
) -> dict[str, Array]:
    """The same as one stream, or as a stream for each industry."""
    generated = _generated(waste, path, ledger)
    is_own = waste.by_industry or waste.generated is not None or waste.rate is not None
    if waste.defaults_from and is_own:
        ledger.note(
            (*path, "defaults_from"),
            "you give your own industrial waste, so no amount from IPCC Table 2.2 is added to it.",
        )
    # Section 2.2.3: with no data, industrial waste may be taken to go the way of municipal waste.
    default = partial(activity.municipal, waste.defaults_from, "to_swds", edition)
    share = ledger.take(
        (*path, "to_swds"), waste.to_swds, FRACTION, default if waste.defaults_from else None
    )
    return {stream: mass * share for stream, mass in generated.items()}


def _generated(waste: Industrial, path: Path, ledger: Ledger) -> dict[str, Array]:
    if waste.by_industry:
        if waste.generated is not None or waste.rate is not None:
            ledger.refuse(
                (*path, "by_industry"),
                "give the waste either by industry or as a whole, not both. Use 'other' for waste "
                "from unknown industries.",
            )
        return {
            _STREAM[name]: ledger.take((*path, "by_industry", name), given, "Gg")
            for name, given in waste.by_industry.items()
            if ledger.choice((*path, "by_industry", name), name, _STREAM)
        }
    if waste.generated is not None:
        if waste.rate is not None:
            ledger.refuse(path, "give either the mass generated or a rate, not both.")
        return {"industrial": ledger.take((*path, "generated"), waste.generated, "Gg")}
    if waste.defaults_from and waste.rate is None:
        return _of_table_2_2(waste, path, ledger)
    needed = "give the activity and the rate, or the mass generated."
    output = ledger.take((*path, "activity"), waste.activity, "", missing=needed)
    rate = ledger.take((*path, "rate"), waste.rate, "Gg/unit", missing=needed)
    return {"industrial": output * rate}


def _of_table_2_2(waste: Industrial, path: Path, ledger: Ledger) -> dict[str, Array]:
    rows, growth = {}, np.ones(len(ledger.years))
    year = activity.TABLE_YEAR["2006"]
    with ledger.at((*path, "defaults_from")):
        rows = activity.industrial(waste.defaults_from)
    if waste.activity is not None:
        with ledger.at(place := (*path, "activity")):
            (then,) = as_series(waste.activity).fill([year], ledger.drivers).values
            if then > 0:
                growth = ledger.take(place, waste.activity, "") / then
            else:
                ledger.refuse(
                    place, f"this input must be above 0 in {year}, the year of IPCC Table 2.2."
                )
    elif rows:
        ledger.warn(
            (*path, "defaults_from"),
            f"the amounts of {year} in IPCC Table 2.2 are used for every year. Give the industrial "
            "activity, such as GDP, so that the amounts vary in proportion to it.",
        )
    return {
        _STREAM[name]: growth
        * ledger.take((*path, "by_industry", name), None, "Gg", partial(rows.__getitem__, name))
        for name in rows
    }
