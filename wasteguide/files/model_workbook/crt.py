"""The sheets Table5 to Table5.D for the reporting year, and the sheet Keys behind them."""

from collections.abc import Iterable, Sequence

from wasteguide import defaults
from wasteguide.files.model_inputs.settings import YEARS, key_of
from wasteguide.files.model_workbook import inputs as at
from wasteguide.files.model_workbook.crt_entries import ALWAYS, Entered, Why, entries
from wasteguide.files.model_workbook.formulas import call, eq, first, sentence, text
from wasteguide.files.model_workbook.grid import ZOOM
from wasteguide.files.model_workbook.lists import gathered
from wasteguide.files.model_workbook.results import GASES, PLACE, unless_error
from wasteguide.files.model_workbook.sector import Sector
from wasteguide.files.model_workbook.styles import of_crt
from wasteguide.files.outputs import crt_files
from wasteguide.inventory.categories.biological.crt import ASSUMED_MOISTURE
from wasteguide.inventory.categories.cells import Reason
from wasteguide.inventory.categories.disposal import crt as disposal
from wasteguide.inventory.categories.layout import PRECURSORS, Implied, Place, Table
from wasteguide.inventory.categories.wastewater.crt import OTHER
from wasteguide.inventory.results import NOTATION_KEYS
from wasteguide.inventory.review import crt as common
from wasteguide.methods import reporting

_NOTES = {
    "Table5": [disposal.STOCK.format(YEARS[0]), disposal.WOOD],
    "Table5.B": [ASSUMED_MOISTURE],
    "Table5.D": [
        "With the 2019 edition, the sludge includes that of septic tanks (IPCC Equation 6.3c)."
    ],
}
_ADVICE = {
    "Table5": [common.NO_OTHER.advice, disposal.CONFIRM_STOCK, disposal.AGREE],
    "Table5.D": [OTHER.advice],
}
_PASTE = "Copy a block of cells, and paste it into the official file as values. "
#: The names that each equation of an implied factor gives its activity and its emissions.
_ARGUMENTS = {
    "CRT1": ("waste", "ch4_emitted"),
    "CRT2": ("dry_treated", "ch4_emitted"),
    "CRT3": ("row_amount", "gas_emitted"),
    "CRT4": ("total_organics", "ch4_emitted"),
    "CRT5": ("nitrogen_entry", "plants_entry", "effluent_entry"),
}
_LONGEST_REASON = 200


def _keys(cells: Sequence[str]) -> str:
    """All the keys in some cells, such as "IE,NE"."""
    if len(cells) == 1:
        return cells[0]
    joined = "&".join(cells)
    found = (f'IF(ISNUMBER(FIND("{key}",{joined})),",{key}","")' for key in sorted(NOTATION_KEYS))
    return f"MID({'&'.join(found)},2,20)"


def _total(cells: Sequence[str], number: str = "") -> str:
    """The sum of the numbers, or else the keys, as ``cells.total``."""
    if len(cells) == 1 and not number:
        return cells[0]
    return f"IF({call('COUNT', cells)}>0,{number or call('SUM', cells)},{_keys(cells)})"


def _implied(factor: Implied, row: dict[str, str]) -> str:
    activity, emitted = row[factor.activity], [row[name] for name in factor.emissions]
    names = _ARGUMENTS[factor.equation]
    given: dict[str, object] = dict(
        zip(names, (activity, *(f"N({cell})" for cell in emitted)), strict=True)
    )
    for name in factor.recovery:
        given[f"{name}_entry"] = f"ABS(N({row[name]}))" if name in row else 0
    cases = [
        (f"{call('COUNT', emitted)}=0", _keys(emitted)),
        (f"ISTEXT({activity})", activity),
        (f"{activity}=0", '"NA"'),
    ]
    return first(cases, eq(factor.equation, **given))


class _Tables:
    """The sheet Keys lists the reasons, and for each entered cell the number of its reason."""

    def __init__(self, sector: Sector) -> None:
        self.inputs, self.book = sector.inputs, sector.inputs.book
        self.sheet, self.layouts = self.book["Keys"], common.layouts()
        self.entered = {(code, name): cell for code, name, cell in entries(sector)}
        self.reasons: dict[Why, int] = {}
        #: By table and by the code of a row: the cells that hold its reasons' numbers.
        self.numbers: dict[str, dict[str, list[str]]] = {}
        self.possible: dict[str, set[Why]] = {}
        self.row = self.listed = 4
        self.cells = {
            name: {
                p.key: self.book[name].prefix + p.address for p in table.places if not p.is_shaded
            }
            for name, table in self.layouts.items()
        }

    def enter(self, table: Table, place: Place, cell: Entered) -> str:
        """The formula of a cell that a compiler would type."""
        if not cell.cases:
            return str(cell.number)
        numbers = [
            (when, self.reasons.setdefault(why, len(self.reasons) + 1)) for when, why in cell.cases
        ]
        self.possible.setdefault(table.name, set()).update(why for _, why in cell.cases)
        otherwise = numbers.pop()[1] if numbers[-1][0] == ALWAYS else 0
        self.sheet.across(f"E{self.row}", [f"{table.name} {place.address}", place.row.code], "box")
        number = self.sheet.formula(f"G{self.row}", first(numbers, otherwise), "box")
        self.numbers.setdefault(table.name, {}).setdefault(place.row.code, []).append(
            f"G{self.row}"
        )
        self.row += 1
        return f"IF({number}=0,{cell.number},INDEX(reason_keys,{number}))"

    def formula(self, table: Table, place: Place) -> str:
        """The formula of any cell that is not shaded."""
        (code, name), own = place.key, self.cells[table.name]
        row = {column: cell for (of, column), cell in own.items() if of == code}
        if table.name == common.SUMMARY:
            return self.of_summary(table, place, row)
        if table.is_entered(place):
            return self.enter(table, place, self.entered[place.key])
        if place.column.implied:
            return _implied(place.column.implied, row)
        parts = (p for p in table.parts(code) if name not in (*p.shaded, *p.outside))
        return _total([own[part.code, name] for part in parts])

    def of_summary(self, table: Table, place: Place, row: dict[str, str]) -> str:
        """The same in Table5."""
        (code, name), own = place.key, self.cells[table.name]
        if name == "co2e":
            gases = {gas: row[gas] for gas in GASES if gas in row}
            masses = {f"{gas}_emitted": f"N({gases[gas]})" if gas in gases else 0 for gas in GASES}
            return _total(
                list(gases.values()),
                eq("CRT9", ch4_gwp="crt_gwp_ch4", n2o_gwp="crt_gwp_n2o", **masses),
            )
        if parts := [own[p.code, name] for p in table.parts(code) if name not in p.shaded]:
            return _total(parts)
        if place.key in self.entered:
            return self.enter(table, place, self.entered[place.key])
        if (source := self.layouts.get(f"Table{code[:3]}")) is None:
            return self.enter(table, place, Entered([(ALWAYS, common.NO_OTHER)]))
        cells = self.cells[source.name]
        if name not in PRECURSORS:
            return _total(
                [cells[code, column.name] for column in source.columns if column.gas == name]
            )
        typed = [
            cells[p.key]
            for p in source.places
            if p.row.code.startswith(code) and source.is_entered(p)
        ]
        is_absent = call("AND", (f'{cell}="NO"' for cell in typed))
        absent = Reason("NO", "the source does not occur, so its precursors do not occur.")
        return self.enter(table, place, Entered([(is_absent, absent), (ALWAYS, common.PRECURSOR)]))

    def write(self, table: Table) -> None:
        """One sheet."""
        sheet = self.book[table.name]
        sheet.steps.append(
            lambda _, page, of: crt_files.frame(
                page, table, {n: of(of_crt(n)) for n in crt_files.STYLES}
            )
        )
        sheet.put("B1", f"{table.name}: {table.title}", "crt:title")
        sheet.formula("B2", PLACE)
        sheet.formula(
            "B3", sentence("Year {chosen_reporting_year}. Choose another in the sheet Start.")
        )
        notices = [
            (
                "errors>0",
                text("An input has an error, so there are no results. See the sheet Checks."),
            ),
            ('chosen_starting_point="yes"', text(crt_files.STARTING_POINT)),
        ]
        sheet.formula("B4", first(notices, '""'), "alarm")
        sheet.put(
            "B5", "A blue cell is calculated from other cells. A grey cell must remain empty."
        )
        for place in table.places:
            if place.is_shaded:
                sheet.put(place.address, None, "crt:shaded")
            else:
                style = "crt:entered" if common.is_entered(table, place) else "crt:derived"
                sheet.formula(place.address, unless_error(self.formula(table, place)), style)
        sheet.page()
        sheet.do("fit_to_pages", 1, 1)  # the empty lines of the box would make an empty page
        if not table.additional:
            sheet.do("set_portrait")
        sheet.do("set_zoom", ZOOM)
        self.document(table, list(table.lines())[-1][0] + 2)

    def document(self, table: Table, top: int) -> None:
        """The documentation box, with the reason for each key that the table shows."""
        sheet, lines = self.book[table.name], list[str]()
        for why in sorted(self.possible[table.name], key=self.reasons.__getitem__):
            number = self.reasons[why]
            rows = "&".join(
                f'IF(COUNTIF({cells[0]}:{cells[-1]},{number})>0,", {code}","")'
                for code, cells in self.numbers[table.name].items()
            )
            where = self.sheet.formula(f"I{self.listed + len(lines)}", f"MID({rows},3,200)", "box")
            words = f'INDEX(reason_keys,{number})&" in "&{where}&": "&INDEX(reason_texts,{number})'
            lines.append(f'IF(OR(errors>0,{where}=""),"",{words})')
        shown = gathered(self.sheet, "J", self.listed, lines)
        self.listed += len(lines)
        boxes: dict[str, Iterable[object]] = {
            "Advice to the compiler, not for the submission": [
                *_ADVICE.get(table.name, ()),
                _PASTE + crt_files.ADVICE,
            ],
            "Documentation box": [*table.notes, *_NOTES.get(table.name, ()), *shown],
        }
        right = chr(ord("B") + len(table.columns))
        for title, texts in boxes.items():
            sheet.put(f"B{top}", title, "crt:bold")
            for line in texts:
                top += 1
                sheet.wide(f"B{top}:{right}{top}", line, "crt:wrapped")
                length = _LONGEST_REASON if line in shown else len(str(line))
                sheet.do("set_row", top - 1, crt_files.line_height(table, length))
            top += 2

    def finish(self) -> None:
        """The list of the reasons, and the warming potentials of the tables."""
        sheet = self.sheet
        sheet.put("A1", "The notation keys of the reporting tables", "title")
        heads = ["Reason", "Key", "Explanation", "", "Cell", "Row", "Its reason, or 0", ""]
        sheet.across("A3", [*heads, "Rows with a reason", "Line of the box", "Count"], "box head")
        for why, number in self.reasons.items():
            row = number + 3
            sheet.put(f"A{row}", number, "box")
            if isinstance(why, Reason):
                sheet.across(f"B{row}", why[:2], "box")
                continue
            typed = f"IFERROR(TRIM({self.inputs.typed(key_of(why), at.SOURCE)}),{text('')})"
            plain = text(f"the compiler has given this key to {why}.")
            sheet.formula(f"B{row}", f"chosen_{key_of(why)}", "box")
            sheet.formula(f"C{row}", f'IF({typed}="",{plain},{typed})', "box")
        for name, letter in {"reason_keys": "B", "reason_texts": "C"}.items():
            self.book.define(name, sheet.ref(f"{letter}4:{letter}{row}"))
        for row, gas in enumerate(GASES[1:], len(self.reasons) + 5):
            gwp = defaults.gwp(gas, reporting.GWP)
            sheet.put(f"C{row}", f"The tables' GWP of {gas.upper()}: {gwp.source}", "box")
            self.book.define(f"crt_gwp_{gas}", sheet.put(f"B{row}", gwp.value, "box"))
        sheet.widths((8, 6, 90, 2, 16, 12, 14, 2, 30, 40, 8))
        sheet.page(rows=3)


def write(sector: Sector) -> None:
    """All five tables."""
    tables = _Tables(sector)
    for table in tables.layouts.values():
        tables.write(table)
    tables.finish()
