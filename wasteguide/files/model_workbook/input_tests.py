"""The sheet Input tests: whether each input can be used, and which of its values is."""

from collections.abc import Iterator, Mapping

from wasteguide.files.model_inputs import INPUTS, SHEETS, Input
from wasteguide.files.model_inputs import records as r
from wasteguide.files.model_inputs.input import LARGEST
from wasteguide.files.model_inputs.settings import OF_SCENARIO, YEARS
from wasteguide.files.model_workbook import gaps
from wasteguide.files.model_workbook import inputs as at
from wasteguide.files.model_workbook.formulas import added, first, plain, ratio, text
from wasteguide.files.model_workbook.inputs import Inputs
from wasteguide.files.model_workbook.published import CASES, OTHER_NAMES
from wasteguide.files.model_workbook.usual import usual_latrine
from wasteguide.files.model_workbook.years import FIRST, LAST, Column
from wasteguide.files.workbook.layout import NOTATION
from wasteguide.inventory import thresholds as limit
from wasteguide.inventory.starter.choices import choices

#: A first value of these last years probably marks the start of the data, and not of the activity.
_RECENT_YEARS = 3
#: A condition, and the message if it holds. A message must fit in two short lines.
Errors = Iterator[tuple[str, str]]


def write(inputs: Inputs, given: Mapping[str, Column]) -> None:
    """A row for each input, and below them the values that follow from the choices."""
    sheet, book = inputs.tests, inputs.book
    sheet.put("A1", "The tests of each input", "title")
    sheet.put("A2", "1 means yes. The sheet Checks reports what these tests find.", "note")
    sheet.across(f"A{at.TOP - 1}", at.TESTS.values(), "box head wrap")
    further: dict[str, list[tuple[str, str]]] = {}
    for name, condition, message in _between_inputs(inputs):
        further.setdefault(name, []).append((condition, message))
    for name, item in INPUTS.items():
        page, row = inputs.rows[name]
        for what in at.TESTS:
            sheet.put(inputs.test_cell(name, what), None, "box")
        sheet.put(
            inputs.test_cell(name, "place"), f"sheet {page.name}, row {row} ({item.label})", "box"
        )
        if item.options is None:
            cells, errors = _number(inputs, item, given.get(name))
        else:
            cells, errors = _choice(inputs, item)
        if item.is_required:
            errors.insert(
                0, (f"{inputs.test(name, 'typed')}={text('')}", "The cell is empty. Give a value.")
            )
        cases = [(when, text(message)) for when, message in [*errors, *further.get(name, ())]]
        cells["error"] = first(cases, '""')
        flag = "stops_scenario" if name in OF_SCENARIO else "has_error"
        cells[flag] = f'IF({inputs.test(name, "error")}="",0,1)'
        for what, formula in cells.items():
            sheet.formula(inputs.test_cell(name, what), formula, "box")
        book.define(f"{name}_given", inputs.test(name, "given"))
    derived = {
        "country_number": "MATCH(chosen_country,country_names,0)",
        "is_2019": "IF(chosen_edition=2019,1,0)",
        "year_number": f"chosen_reporting_year-{YEARS[0] - 1}",
        "usual_latrine": usual_latrine(),
        "scenario_errors": f"SUM({inputs.all_tests('stops_scenario')})",
        "largest_input": plain(LARGEST),
    }
    for whole in dict.fromkeys(item.whole for item in INPUTS.values() if item.whole):
        top, *_, end = (inputs.test_cell(name, "given") for name in _shares(whole))
        derived[f"{whole}_given"] = f"SUM({top}:{end})"
    for row, (name, formula) in enumerate(derived.items(), at.TOP + len(INPUTS) + 1):
        sheet.put(f"A{row}", name, "box")
        book.define(name, sheet.formula(f"B{row}", formula, "box"))
    sheet.widths((70, *[11] * (len(at.TESTS) - 1)))
    sheet.do("set_row", at.TOP - 2, 42)
    sheet.do("freeze_panes", at.TOP - 1, 1)
    sheet.page(rows=at.TOP - 1)


def _shares(whole: str) -> list[str]:
    return [name for name, item in INPUTS.items() if item.whole == whole]


def _typed(inputs: Inputs, name: str, letter: str = at.VALUE) -> str:
    cell = inputs.typed(name, letter)
    return f'IF(ISNUMBER({cell}),{cell},IFERROR(TRIM({cell}),"an error"))'


def _lacks_source(inputs: Inputs, name: str, is_national: str) -> str:
    return f'IF(AND({is_national},{_typed(inputs, name, at.SOURCE)}=""),1,0)'


def _choice(inputs: Inputs, item: Input) -> tuple[dict[str, str], list[tuple[str, str]]]:
    """A required choice that is wrong falls back to its preset, so that no formula fails."""
    name = item.name
    typed, valid = inputs.test(name, "typed"), inputs.test(name, "valid")
    cells = {"typed": _typed(inputs, name), "valid": typed, "given": f'IF({valid}="",0,1)'}
    if item.options:
        options = inputs.lists.add(item.label, item.options)
        sought = f"{typed}+0" if isinstance(item.options[0], int) else typed
        lists = [f"country_{key}" for key in OTHER_NAMES] * (name == "country")
        found = f"MATCH({sought},{options},0)"
        for other in lists:
            found = f"IFERROR({found},MATCH({typed},{other},0))"
        cells["valid"] = f'IF({typed}="","",IFERROR(INDEX({options},{found}),""))'
    preset = text(item.preset) if isinstance(item.preset, str) else item.preset
    cells["single"] = f'IF({valid}="",{preset},{valid})' if item.is_required else valid
    if item.paths and item.paths[0][:2] == NOTATION:  # its source is its reason
        cells["no_source"] = _lacks_source(inputs, name, inputs.given(name))
    inputs.book.define(f"chosen_{name}", inputs.test(name, "single"))
    return cells, [
        (f'AND({typed}<>"",{valid}="")', "The entry is not in the list. Choose from the list.")
    ]


def _number(
    inputs: Inputs, item: Input, given: Column | None
) -> tuple[dict[str, str], list[tuple[str, str]]]:
    name, usual = item.name, inputs.usual[item.name]

    def test(what: str) -> str:
        return inputs.test(name, what)

    least, most = map(plain, item.limits)
    cells, errors = {"default": usual.value}, []
    if usual.key:
        cells["row"] = f"IFERROR(MATCH({usual.key},default_keys,0),0)"
    cells |= {end: formula for end in ("low", "high") if (formula := getattr(usual, end))}
    cells = {what: formula.replace("{row}", test("row")) for what, formula in cells.items()}
    if name in inputs.yearly and inputs.yearly[name].default:
        cells["default"] = '""'  # it is in the sheet By year
    if item.cells == "none":
        return cells | {"single": test("default"), "given": "0"}, []
    size, beyond = "", f"The value must be {item.allowed}."
    if item.other_units:
        units = inputs.lists.add("Units", item.factors)
        sizes = inputs.lists.add("Their sizes", item.factors.values())
        unit = f"MATCH({inputs.typed(name, at.UNIT)},{units},0)"
        cells["factor"], size = f"IFERROR(INDEX({sizes},{unit}),1)", f"/{test('factor')}"
        errors.append((f"ISERROR({unit})", "Choose its unit from the list."))
        beyond += " Check its unit."
    low = "<=0" if item.is_positive else f"<{least}"
    single = [(f"{item.whole}_given>0", "0")] * bool(item.whole)
    count = []
    if item.has_one_cell:
        typed, valid = test("typed"), test("valid")
        cells["typed"] = _typed(inputs, name)
        is_wrong = f"OR({typed}{low}{size},{typed}>{most}{size})"
        value = typed + size.replace("/", "*")
        cells["valid"] = f'IF(ISNUMBER({typed}),IF({is_wrong},"",{value}),"")'
        errors.append(
            (
                f'AND(ISTEXT({typed}),{typed}<>"")',
                "The cell contains text. Type a number, or leave it empty.",
            )
        )
        errors.append((f'AND({typed}<>"",{valid}="")', beyond))
        single.insert(0, (f"ISNUMBER({valid})", valid))
        count.append(f"COUNT({valid})")
    cells["single"] = first(single, test("default") if item.preset is None else "0")
    if given:
        cells |= _years(inputs, item, given)
        errors += _errors_by_year(inputs, item, size, beyond)
        count.append(test("years"))
    cells["given"] = added(count)
    if inputs.rows[name][0].name not in SHEETS:
        inputs.book.define(f"chosen_{name}", test("single"))
        return cells, errors
    is_national = inputs.given(name)
    if name == "to_swds":
        is_national = f"AND({is_national},{gaps.AS_SHARE}_given=0)"
    cells["no_source"] = _lacks_source(inputs, name, is_national)
    if item.whole:  # one source is sufficient for all these shares
        page, rows = inputs.rows[name][0], [inputs.rows[n][1] for n in _shares(item.whole)]
        sources = page.ref(f"{at.SOURCE}{rows[0]}:{at.SOURCE}{rows[-1]}")
        cells["no_source"] = f"IF(AND({is_national},COUNTBLANK({sources})={len(rows)}),1,0)"
    if item.edition:
        cells["no_effect"] = f"IF(AND({is_national},chosen_edition<>{item.edition}),1,0)"
    if item.has_one_cell and not item.whole and usual.length:
        yearly = inputs.yearly.get(name)
        used = yearly.used.now if yearly else test("single")
        default = yearly.default.now if yearly and yearly.default else test("default")
        times = ratio(f"MAX({used},{default})", f"MIN({used},{default})")
        cells["far"] = f"IF(AND({is_national},{times}>{limit.FAR_FACTOR}),1,0)"
    if usual.low:
        ends = f"OR({test('single')}<{test('low')},{test('single')}>{test('high')})"
        cells["outside"] = f"IF(AND({is_national},{test('high')}>0,{ends}),1,0)"
    return cells, errors


def _years(inputs: Inputs, item: Input, given: Column) -> dict[str, str]:
    name, values = item.name, given.all
    count = inputs.test(name, "years")
    cells = {"years": f"COUNT({values})"}
    coming = given.beside  # the next year with a value, or 0
    for end, formula in {"first": coming.at(str(YEARS[0])), "last": f"MAX({coming.all})"}.items():
        cells[f"{end}_year"] = formula
        year = inputs.test(name, f"{end}_year")
        cells[end] = f"IF({count}>0,{given.at(year)},0)"
        if driver := inputs.driver(name):
            cells[f"{end}_driver"] = f"IF({count}>0,N({driver.at(year)}),0)"
    early, late = (inputs.test(name, f"{end}_year") for end in ("first", "last"))
    used, year = inputs.used(name), "chosen_reporting_year"
    earlier = used.at(f"MAX({YEARS[0]},{early}-1)")
    beyond = (
        f"AND({early}>{year}-{_RECENT_YEARS},{inputs.test(name, 'first')}>0,{earlier}=0),"
        f"AND({late}<{year},{inputs.test(name, 'last')}>0,{used.now}=0)"
    )
    if not item.whole:  # the other shares then take its place
        cells["zeroed"] = f"IF({count}>0,IF(OR({beyond}),1,0),0)"
    if item.unit != "fraction":
        early, late = (
            used.sheet.ref(f"{used.letter}{FIRST + n}:{used.letter}{LAST - 1 + n}") for n in (0, 1)
        )
        spike = f"({late}>{limit.SPIKE_FACTOR}*{early})+({early}>{limit.SPIKE_FACTOR}*{late})"
        smallest = f"SMALL({values},COUNTIF({values},0)+1)"
        cells["jump"] = (
            f'IF(COUNTIF({values},">0")<2,0,IF(OR(MAX({values})>{limit.STEP_FACTOR}*{smallest},'
            f"SUMPRODUCT(({early}>0)*({late}>0)*({spike}))>0),1,0))"
        )
    return cells


def _errors_by_year(inputs: Inputs, item: Input, size: str, beyond: str) -> Errors:
    name, (least, most) = item.name, map(plain, item.limits)
    typed, years = inputs.typed_years(name), inputs.test(name, "years")
    where = f"Column {inputs.yearly[name].national.letter} of By year"
    low = '"<=0"' if item.is_positive else f'"<"&{least}{size}'
    yield (
        f"ROWS({typed})>COUNT({typed})+COUNTBLANK({typed})",
        f"{where} contains text. Type numbers only.",
    )
    yield f'COUNTIF({typed},{low})+COUNTIF({typed},">"&{most}{size})>0', f"{where}: {beyond}"
    if item.has_one_cell:
        yield (
            f"AND({years}>0,ISNUMBER({inputs.test(name, 'valid')}))",
            "Give either one value or values by year, not both.",
        )
    rules = "*".join(inputs.rule(name, row) for row in (at.BEFORE, at.AFTER))
    yield f"AND({years}>0,{rules}=0)", "Choose both rules from the list."
    if item.driver == "default":
        used = inputs.used(name).all
        too_low = f",MIN({used})<=0" * item.is_positive
        yield (
            f"AND({years}>0,OR(MAX({used})>{most}{too_low}))",
            "A rule gives an impossible value. Choose another rule.",
        )


def _between_inputs(inputs: Inputs) -> Iterator[tuple[str, str, str]]:
    """Inputs that need, or that exclude, another input: the name, the condition, the message."""
    given = inputs.given

    def needs(name: str, *others: str) -> tuple[str, str, str]:
        lacks = f"{name}_given=0" if INPUTS[name].options else f"NOT({inputs.has(name)})"
        return (
            name,
            f"AND({given(*others)},{lacks})",
            "Your other data require this input. Give a value.",
        )

    or_above = "Give either this input or the row above, not both."
    yield "full_year", "chosen_full_year<chosen_first_year", "This year is before the first year."
    yield (
        "generated",
        f"AND({given('generated')},{given('per_person')})",
        or_above,
    )
    own_share = f"COUNT({inputs.typed_years('to_swds')},{inputs.test('to_swds', 'valid')})>0"
    yield (
        "deposited",
        f"AND({given('deposited')},{own_share})",
        or_above,
    )
    yield (
        "deposited",
        f"AND({given('deposited')},MAX({inputs.used('to_swds').all})>1)",
        "This mass exceeds the waste generated. Check the units.",
    )
    for_all = [
        int(choices(country, edition).rate.urban_only is False) for edition, country in CASES
    ]
    yield (
        "served",
        f"AND({given('served')},{inputs.countries.add('The rate is for all people', for_all)}=1,"
        f"NOT({given('per_person', 'generated')}))",
        "The default rate is for all people. Also give your own rate.",
    )
    for site in (site for site in r.CLASSES if INPUTS[f"share_{site}"].edition):
        yield (
            f"share_{site}",
            f"AND({given(f'share_{site}')},is_2019=0)",
            "The 2006 edition has no such class.",
        )
    yield needs("concentration", *(f"gas_{use}" for use in r.USES))
    yield needs("efficiency", "electricity")
    yield needs("industrial_dry_matter", "industrial_incinerated")
    for waste in r.INCINERATED:
        yield needs(f"{waste}_incinerator", f"{waste}_incinerated")
    for name in r.INDUSTRIES:
        for part in ("kind", "system", "outflow", "cod"):
            yield needs(f"{name}_{part}", f"{name}_production")
        yield needs(
            f"{name}_production", *(f"{name}_{part}" for part in ("kind", "system", *r.USES))
        )
