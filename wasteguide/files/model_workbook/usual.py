"""The default of each input as a formula, with its source."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from wasteguide import defaults
from wasteguide.defaults import CLIMATES, Default, population
from wasteguide.files.model_inputs import INPUTS, Input
from wasteguide.files.model_inputs import records as r
from wasteguide.files.model_inputs.ranges import NATIONAL, QUALITY
from wasteguide.files.model_inputs.settings import YEARS
from wasteguide.files.model_workbook.formulas import added, eq, first, text
from wasteguide.files.model_workbook.published import (
    CASES,
    DATES,
    NONE,
    Countries,
    Defaults,
    printed,
)
from wasteguide.files.model_workbook.years import YEAR, Column
from wasteguide.inventory.origins import ASSUMPTION
from wasteguide.inventory.starter import choices as why
from wasteguide.inventory.starter.facilities import facility_shares

NO_VALUE = text(NONE)
_CHOICES = [why.choices(country, edition) for edition, country in CASES]
#: The facility of Table 6.5 behind each pathway that can have a default share.
_FACILITIES = {
    "septic_tank": "septic",
    "discharge": "none",
    **{why.latrine(climate): "latrine" for climate in CLIMATES},
    **{chosen.sewer: "sewer" for chosen in _CHOICES},
}
#: The inputs whose default changes from year to year.
VARYING = (
    *("population", "urban_share", "served", "per_person", "generated", "to_swds", "composted"),
    *("per_person_outside", *(f"use_{name}" for name in _FACILITIES)),
)
_BLANK = "The IPCC gives no default."


class Usual(NamedTuple):
    """Formulas. ``value`` gives the text "none" where there is no default."""

    value: str = NO_VALUE
    source: str = '""'
    length: int = 0  #: of the longest source
    may_lack: bool = True
    low: str = ""
    high: str = ""
    key: str = ""  #: in the sheet Defaults. The other formulas then hold ``{row}``


def _longest(texts: Iterable[str]) -> int:
    return max(map(len, texts))


def _sources(rows: Iterable[Default | None], blank: str = _BLANK) -> list[str]:
    return [f"{row.source}." if row else blank for row in rows]


def of_table(item: Input, table: Defaults) -> Usual:
    """A default that is the same in all countries."""
    name, rows = table.add(item)
    cases = [
        f'IF({added(f"{n}_given" for n in NATIONAL[item.name])}>0,"fair","poor")'
        if by == QUALITY
        else f"chosen_{by}"
        for by in item.by
    ]
    is_ranged = any(row and row.low is not None and row.high is not None for row in rows)
    needs_choice = any(by != QUALITY and not INPUTS[by].is_required for by in item.by)

    def column(what: str, otherwise: str) -> str:
        return f"IF({{row}}>0,INDEX(default_{what},{{row}}),{otherwise})"

    lacking = text(_BLANK)
    if needs_choice:
        lacking = f'IF({cases[0]}="",{text("Make the choice in the sheet Data first.")},{lacking})'
    return Usual(
        column("values", NO_VALUE),
        f'IF({{row}}>0,INDEX(default_sources,{{row}})&".",{lacking})',
        _longest(_sources(rows)),
        None in rows or needs_choice,
        column("lows", "0") * is_ranged,
        column("highs", "0") * is_ranged,
        key='&"|"&'.join([f"{text(name + '|')}&chosen_edition", *cases]),
    )


def _between_dates(cells: list[str]) -> str:
    steps = zip(cells, cells[1:], DATES, DATES[1:], strict=False)
    parts = (f"({b}-{a})*MEDIAN(0,({YEAR}-{start})/{end - start},1)" for a, b, start, end in steps)
    return added([cells[0], *parts])


def of_country(item: Input, table: Countries) -> Usual:
    """A default that depends on the country."""
    rows = [printed(item, *case) for case in CASES]
    sources = _sources(rows, "The IPCC's table has no value, so 0 is used.")
    cells = table.by_date(item.label, rows)
    assert len(cells) == 1 or item.name in VARYING
    source = table.add(f"Source: {item.label}", sources)
    return Usual(_between_dates(cells), source, _longest(sources), None in rows)


def of_starting_inventory(
    table: Countries, used: Callable[[str], Column], step: int
) -> dict[str, Usual]:
    """What ``wasteguide new --country`` takes from the UN, assumes, or calculates.

    :param step: the years between two of the UN's urban shares.
    """
    urban, has_urban = used("urban_share"), f"ISNUMBER({used('urban_share')})"
    since = f"({YEAR}-{YEARS[0]})"
    before, after = (
        f"INDEX(un_urban,{end}({since}/{step},0)+1)" for end in ("ROUNDDOWN", "ROUNDUP")
    )
    between = f"{before}+({after}-{before})*MOD({since},{step})/{step}"

    def fixed(value: str, source: str, *, may_lack: bool = False) -> Usual:
        return Usual(value, text(source), len(source), may_lack)

    def by_country(value: str, title: str, sources: list[str], *, may_lack: bool = False) -> Usual:
        return Usual(value, table.add(f"Source: {title}", sources), _longest(sources), may_lack)

    only_urban = table.add("Only urban waste counts", [int(c.is_urban_only) for c in _CHOICES])
    burns = table.add("Rural people burn waste", [1 if c.burns else None for c in _CHOICES])
    composted = [c.composted for c in _CHOICES]
    share = table.by_date("Share composted", composted)[0]
    people = f"{used('population')}*{used('served')}"
    found = {
        "population": fixed(f"INDEX(un_people,{since}+1)", f"{population.PEOPLE_SOURCE}."),
        "urban_share": fixed(
            f"IF(COUNT(un_urban)>0,{between},{NO_VALUE})",
            f"{population.URBAN_SOURCE}.",
            may_lack=True,
        ),
        "served": by_country(
            f"IF(AND({only_urban}=1,{has_urban}),{urban},1)",
            "collection",
            [_coverage(chosen) for chosen in _CHOICES],
        ),
        "generated": fixed(
            eq("AD1", population=people, per_person=used("per_person"), to_swds=1),
            "Calculated from the rows above (Equation AD1).",
        ),
        "composted": by_country(
            f"IF(ISNUMBER({share}),{used('generated')}*MEDIAN(0,{share},1-{used('to_swds')}),"
            f"{NO_VALUE})",
            "share composted",
            [
                f"{c.value:.1%} of the waste generated: {c.source}." if c else _BLANK
                for c in composted
            ],
            may_lack=True,
        ),
        "burn_outside": by_country(
            burns,
            "open burning",
            [ASSUMPTION + why.RURAL_BURNING if c.burns else _BLANK for c in _CHOICES],
            may_lack=True,
        ),
        "u_mcf": fixed(
            "mcf_range",
            f"{defaults.mcf().range_source}: the mean for the classes, by their waste.",
        ),
    }
    for site in r.CLASSES:
        is_all = site == "uncategorised"
        found[f"share_{site}"] = fixed(str(int(is_all)), (ASSUMPTION + why.UNCATEGORISED) * is_all)
    rows = [facility_shares(chosen.pathways_like) for chosen in _CHOICES]
    reasons = [ASSUMPTION + chosen.pathways_reason for chosen in _CHOICES]
    for name in r.PATHWAYS:
        found[f"use_{name}"] = fixed("0", "")
    for name, facility in _FACILITIES.items():
        rural, town, as_printed = (
            table.add(
                f"Table 6.5, {case}: {facility}",
                [shares[case][facility] for shares in rows],
            )
            for case in ("rural", "urban", "printed")
        )
        value = f"IF({has_urban},{urban}*{town}+(1-{urban})*{rural},{as_printed})"
        usual = by_country(value, "pathways", reasons)
        if facility in ("latrine", "sewer"):
            is_chosen = f"{_system(facility, table)}={text(name)}"
            reason = f" Also, {why.SYSTEM_REASONS[name]}"
            source = f'IF({is_chosen},{usual.source}&{text(reason)},"")'
            usual = Usual(f"IF({is_chosen},{value},0)", source, usual.length + len(reason), False)
        found[f"use_{name}"] = usual
    return found


def _coverage(chosen: why.Choices) -> str:
    if not chosen.is_urban_only:
        return "The default waste per person applies to the whole population."
    if not population.urban_share(chosen.country.iso3):
        return ASSUMPTION + why.NO_URBAN_SHARE
    if chosen.rate.urban_only:
        return (
            "The urban share, because the default waste per person applies to the urban population."
        )
    return ASSUMPTION + why.ONLY_URBAN


def _system(facility: str, table: Countries) -> str:
    if facility == "sewer":
        return table.add("Sewers lead to", [chosen.sewer for chosen in _CHOICES])
    return "usual_latrine"


def usual_latrine() -> str:
    """The formula behind that name."""
    cases = [(f"chosen_climate={text(c)}", text(why.latrine(c))) for c in CLIMATES]
    return first(cases[:-1], cases[-1][1])
