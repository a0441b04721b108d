"""What a compiler enters in the reporting tables: a formula, or a notation key with its reason.

The cases are those of each category's ``crt.py``, and a test holds the two to the same cells.
"""

from collections.abc import Iterator
from typing import NamedTuple

from wasteguide import defaults
from wasteguide.defaults.wastewater import ADVANCED
from wasteguide.files.model_inputs import records as r
from wasteguide.files.model_inputs.settings import key_of
from wasteguide.files.model_workbook.formulas import added, call, eq, ratio
from wasteguide.files.model_workbook.sector import Sector
from wasteguide.files.model_workbook.treatment import OPEN, Source
from wasteguide.inventory.categories.biological import crt as biological
from wasteguide.inventory.categories.biological.treatments import CATEGORIES as TREATMENTS
from wasteguide.inventory.categories.burning import crt as burning
from wasteguide.inventory.categories.cells import Reason, no_data, not_subtracted
from wasteguide.inventory.categories.disposal import crt as disposal
from wasteguide.inventory.categories.disposal.notation import classes_of
from wasteguide.inventory.categories.wastewater import crt as wastewater

#: A reason, or the code of a subcategory, for the key that the user gives it.
Why = Reason | str
Cases = list[tuple[str, Why]]
ALWAYS = "1=1"


class Entered(NamedTuple):
    """The first case whose condition holds gives a key. With none, the cell has its number."""

    cases: Cases
    number: object = 0


Entries = Iterator[tuple[str, str, Entered]]  #: the row's code, the column's name, and the cell


def _absent(is_unused: str, code: str, *cases: tuple[str, Why]) -> Cases:
    """The user's own key comes before the other cases."""
    own = (f'chosen_{key_of(code)}<>""', code)
    return [
        (is_unused if when == ALWAYS else f"AND({is_unused},{when})", why)
        for when, why in (own, *cases)
    ]


def _subtracted(what: str, amount: str, is_given: str) -> Cases:
    unknown, zero = not_subtracted(what)
    return [(f"AND({amount}=0,{is_given})", zero), (f"{amount}=0", unknown)]


def entries(sector: Sector) -> Entries:
    """All four tables, and the memo items of Table5."""
    for of_category in (_disposal, _biological, _burning, _wastewater):
        yield from of_category(sector)


def _disposal(sector: Sector) -> Entries:
    inputs, sites, totals = sector.inputs, sector.sites, sector.sites.totals
    nothing = f"{totals['deposited'].so_far}=0"
    managed = added(waste.so_far for code, waste in sites.waste.items() if code.startswith("5.A.1"))

    def are_given(classes: list[str]) -> str:
        older = defaults.sites()
        each = (
            f"share_{s}_given>0" if s in older else f"share_{s}_given+1-is_2019>0" for s in classes
        )
        return call("AND", each)

    for code in r.SITE_GROUPS:
        classes, cases = classes_of(code), []
        given = are_given(classes)
        if not set(classes) & set(defaults.sites()):
            cases.append((f"AND(is_2019=0,{managed}>0)", disposal.NO_CLASS))
            given = f"IF(is_2019=1,{given},{are_given(classes_of(code[:5]))})"
        unclassed = f"AND({sites.waste['5.A.3'].so_far}>0,NOT({given}))"
        whys = {"unknown": nothing, "uncategorised": unclassed, "none": ALWAYS}
        cases += [(when, disposal.ABSENT[why]) for why, when in whys.items()]
        absent = _absent(f"{sites.waste[code].so_far}=0", code[:5], *cases)
        for name, column in {"waste": sites.waste, "mcf": sites.mcf, "ch4": sites.emitted}.items():
            yield code, name, Entered(absent, column[code].now)
        for use in r.USES:
            mass = f"{sites.recovered[code].now}*{ratio(totals[use].now, totals['recovered'].now)}"
            zeros = (
                f"AND({inputs.given(n)},N({inputs.used(n).now})=0)"
                for n, of in r.RECOVERY.items()
                if use in of
            )
            keys = _subtracted("recovery", mass, call("OR", zeros))
            yield code, use, Entered(absent + keys, f"-{mass}")
    carbon = totals["stored"].so_far, totals["stored"].now, totals["products"].now
    for row, mass in zip(disposal.TABLE.memo, carbon, strict=True):
        yield (
            row.code,
            "co2",
            Entered([(nothing, disposal.NO_DISPOSAL)], eq("CRT8", carbon_stored=mass)),
        )


def _biological(sector: Sector) -> Entries:
    for name, (_, kind, waste) in r.TREATMENTS.items():
        code, source = TREATMENTS[kind], sector.treated[name]
        row = f"{code}.{'a' if waste == 'municipal' else 'b'}"
        said = (sector.inputs.given(name), biological.ZERO), (ALWAYS, biological.UNKNOWN)
        absent = _absent(f"{source['wet'].now}=0", code, *said)
        is_digestion = kind == "digestion"
        negligible: Cases = [("n2o_digestion_given=0", biological.NEGLIGIBLE)] * is_digestion
        for column in ("waste", "ch4", "n2o"):
            yield row, column, Entered(absent + negligible * (column == "n2o"), source[column].now)
        for use in r.USES if is_digestion else ():
            yield row, use, Entered([*absent, (ALWAYS, biological.NOT_GIVEN)])


def _burning(sector: Sector) -> Entries:
    burned, municipal = sector.burned, sector.inputs.given("municipal_incinerated")
    others = [burned[waste] for waste in r.INCINERATED if waste != "municipal"]
    rows: dict[str, tuple[list[Source], list[Source], str]] = {
        "5.C.1": ([burned["municipal"]], others, municipal),
        "5.C.2": ([burned[OPEN]], [], sector.has_open_burning),
    }
    for code, (first, rest, is_said) in rows.items():
        is_empty = f"{added(source['waste'].now for source in (*first, *rest))}=0"
        for numeral, part in {"i": first, "ii": rest}.items():
            unused = f"{added(source['waste'].now for source in part)}=0"
            cases = _absent(is_empty, code)
            cases += [(f"AND({unused},{is_said})", burning.ZERO)] * (numeral == "i")
            cases += [(is_empty, no_data(code)), (unused, burning.UNKNOWN)]
            for letter, co2, share in (("a", "biogenic", "(1-{})"), ("b", "co2", "{}")):
                row = f"{code}.{letter}.{numeral}"
                yield row, "co2", Entered(cases, added(source[co2].now for source in part))
                for name in ("waste", "ch4", "n2o"):
                    masses = (f"{s[name].now}*{share.format(s['fossil'].now)}" for s in part)
                    yield row, name, Entered(cases, added(masses))


def _wastewater(sector: Sector) -> Entries:
    inputs, domestic = sector.inputs, sector.domestic
    no_protein: Cases = [(f"NOT({inputs.has('protein')})", wastewater.NO_PROTEIN)]
    by_table, advanced = "pathways_given=0", sector.pathways[ADVANCED]["share"].now
    no_plants = f"AND(is_2019=0,{domestic['plants'].now}=0)"

    def said(name: str, pathway: str) -> str:
        """With the shares of Table 6.5, only a pathway that has people can have an amount."""
        has_people = f"MAX({sector.pathways[pathway]['share'].all})>0"
        return f"AND({inputs.given(name)},OR(pathways_given>0,{has_people}))"

    plants = call("OR", (said(f"sludge_{name}", name) for name in r.WITH_SLUDGE))
    cases: dict[str, Cases] = {
        "sludge": _subtracted("sludge", domestic["sludge"].now, plants),
        **{
            use: _subtracted("recovery", domestic[use].now, said(f"reactor_{use}", r.REACTOR))
            for use in r.USES
        },
        **dict.fromkeys(("nitrogen", "effluent"), no_protein),
        "plants": [
            *no_protein,
            (f"AND({no_plants},{by_table})", wastewater.UNKNOWN_PLANTS),
            (no_plants, wastewater.NO_PLANTS),
        ],
    }
    names = [column.name for column in wastewater.TABLE.columns if not column.implied]
    for name in names:
        sign = "-" * (name in r.USES)
        yield "5.D.1", name, Entered(cases.get(name, []), sign + domestic[name].now)
        yield "5.D.2", name, _industries(sector, name)
        yield "5.D.3", name, Entered([(ALWAYS, wastewater.OTHER)])
    yield "5.D", "population", Entered([], f"{inputs.used('population').now}/1000")
    yield "5.D", "protein", Entered(no_protein, domestic["protein"].now)
    for name in ("protein_nitrogen", "non_consumed", "industrial_protein"):
        yield "5.D", name, Entered(no_protein, name)
    yield "5.D", "advanced", Entered([(by_table, wastewater.UNKNOWN_PLANTS)], f"100*{advanced}")


def _industries(sector: Sector, name: str) -> Entered:
    sources = sector.industries

    def total(column: str) -> str:
        return added(source[column].now for source in sources.values() if column in source)

    cases = _absent(
        f"{total('organics')}+{total('nitrogen')}=0", "5.D.2", (ALWAYS, no_data("5.D.2"))
    )
    if name == "sludge":
        return Entered([*cases, (ALWAYS, not_subtracted("sludge")[0])])
    if name in r.USES:
        each = (f"OR({n}_production_given=0,{n}_{name}_given>0)" for n in sources)
        return Entered(
            cases + _subtracted("recovery", total(name), call("AND", each)), f"-({total(name)})"
        )
    if name in ("nitrogen", "plants", "effluent"):
        unknown = Reason("NE", "the N2O is not estimated where the nitrogen is unknown.")
        cases += [
            ("is_2019=0", wastewater.NO_METHOD),
            (f"NOT({sector.has_industrial_n2o})", unknown),
        ]
    return Entered(cases, total(name))
