"""From one row of an inventory workbook to a choice, a number or a series."""

from collections.abc import Sequence
from typing import Any

from wasteguide.defaults import activity
from wasteguide.errors import InputError, suggest
from wasteguide.files import vocabulary
from wasteguide.files.tables import cells, quantities
from wasteguide.files.tables.cells import quote
from wasteguide.files.tables.quantities import Stated
from wasteguide.files.tables.series import as_label
from wasteguide.files.tables.titles import Title
from wasteguide.files.tables.units import Units, spelling
from wasteguide.files.workbook.layout import RULES, SHARE
from wasteguide.files.workbook.lines import Line, Messages
from wasteguide.inventory import Series

_ANSWERS = {key: answer for answer in ("yes", "no") for key in vocabulary.keys("table", answer)}
#: The inputs that are never zero because something does not occur.
_NEVER_ZERO = ("doc", "docf", "mcf", "industrial_mcf", "k", "f")
#: The inputs in which a zero removes all the waste.
_DECISIVE = ("population", "urban_share", "per_person", "generated", "to_swds", "activity", "rate")


def choice(line: Line, head: str | int, options: Sequence[str]) -> str | None:
    """One of ``options``; or with none, any text. None for an empty cell."""
    cell, text = line[head], as_label(line[head])
    if isinstance(cell, cells.Uncalculated) or (text.startswith("#") and text.endswith(("!", "?"))):
        try:
            cells.to_number(cell)
        except InputError as error:
            raise InputError(f"{line.place(head)}: {error}") from None
    if not options or cell == "":
        return text or None
    if line.kind.path.endswith("defaults_from"):  # a place has several names, and a code
        try:
            return activity.place(text).name
        except InputError as error:
            raise InputError(f"{line.place(head)}: {error}") from None
    known, key = {vocabulary.key(option): option for option in options}, vocabulary.key(text)
    if found := known.get(key) or known.get(_ANSWERS.get(key, "")):
        return found
    raise InputError(
        f"{line.place(head)}: {quote(cell)} is not a choice here. {suggest(text, options)}"
    )


def rules(line: Line) -> dict[str, Any]:
    """The arguments of a ``Series`` that say how its gaps are filled."""
    chosen = {head.lower(): choice(line, head, options) for head, options in RULES.items()}
    return {rule: value for rule, value in chosen.items() if value} | {
        "driver": as_label(line["Driver"])
    }


def _or_change_the_basis(line: Line) -> str:
    return f" Or change the {line.kind.unit_by[0]}." if line.kind.unit_by else ""


def factor(line: Line, units: Units, messages: Messages) -> float | None:
    """From the label, a column Unit, the titles and the number formats, which must agree."""
    is_own = line.unit in (
        "",
        spelling(vocabulary.words(line.kind.unit.base)) * bool(line.kind.unit_by),
    )
    stated = [] if is_own else [Stated((line.unit,), as_label(line["Input"]), line.place("Input"))]
    stated += quantities.stated(line["Unit"], line.place("Unit"))
    for head in line.heads:
        if isinstance(line[head], cells.Measured):
            stated += quantities.in_number_format(line[head], units, line.place(head))
    if units is not SHARE and not line.kind.unit_by:  # the advice above such rows names their units
        stated += [unit for title in line.page.titles for unit in title.units(units)[0]]
    try:
        found = quantities.factor(units, stated)
    except InputError as error:
        raise InputError(f"{error}{_or_change_the_basis(line)}") from None
    sheet, at = line.page.sheet, line.page.at
    columns = [*line.page.remarks, *(at[h] for h in ("Source", "Default", "For") if h in at)]
    for c in columns if units is not SHARE else ():
        for unit in Title((as_label(sheet.cell(line.row, c)),), sheet.place(line.row, c)).units(
            units
        )[0]:
            if (found or 1) not in unit.meanings(units):
                messages.warnings.append(
                    f"{unit}: this text names a different unit from {quote(line['Input'])}, which "
                    "is used. If the numbers are not converted yet, change the unit under Input."
                )
    return found


def numbers(
    line: Line, units: Units, factor: float | None, decimal: str | None, messages: Messages
) -> dict[Any, float]:
    """Each value of a row in the base unit, by its heading. Problems are raised together."""
    values, problems, keys = {}, [], dict[str, list[Any]]()
    name = line.kind.path.split()[-1]
    for head in line.heads:
        key = cells.notation_key(line[head])
        if key in cells.ZERO_KEYS and line.kind.yearly and name not in _NEVER_ZERO:
            values[head] = 0.0
            keys.setdefault(str(key), []).append(head)
            continue
        try:
            values[head] = quantities.to_value(
                cells.without_flag(line[head]), units, factor, decimal
            )
        except InputError as error:
            hint = _or_change_the_basis(line) * ("percentage" in str(error))
            problems.append(f"{line.place(head)}: {error}{hint}")
    if problems:
        raise InputError(*problems)
    for key, heads in keys.items():
        text = (
            f"{line.place(heads[0])}: {line.kind.label}: {key} ({cells.ZERO_KEYS[key]}) is "
            "read as 0."
        )
        started = min((head for head, value in values.items() if value), default=None)
        is_gap = started is not None and (max(heads) > started or name == "deposited")
        if key == "NA" and (name in _DECISIVE or is_gap or "composition" in line.kind.path):
            messages.warnings.append(f'{text} If it means "not available", leave the cell empty.')
        elif name in _DECISIVE and started is None and "municipal" in line.kind.path:
            messages.warnings.append(
                f"{text} No municipal waste is therefore deposited. For the default, leave the "
                "cell empty."
            )
        else:
            messages.notes.append(text)
    for head in [head for head in line.heads if isinstance(line[head], cells.Scaled)][:1]:
        messages.warnings.append(quantities.scaled_warning(line.place(head), line[head]))
    if flagged := [head for head in line.heads if cells.without_flag(line[head]) != line[head]]:
        messages.notes.append(
            f"{line.place(flagged[0])}: the flag in {quote(line[flagged[0]])} is ignored."
        )
    return values


def series(line: Line, values: dict[Any, float]) -> Series | float:
    """A row's values as an input of an inventory."""
    if not line.kind.yearly:
        return int(values["Value"]) if values["Value"].is_integer() else values["Value"]
    arguments = rules(line)
    try:
        return Series(values.get("Value", values), as_label(line["Source"]), **arguments)
    except InputError as error:
        raise InputError(f"{line.place('Driver')}: {error}") from None


def small_share_warnings(line: Line, values: dict[Any, float]) -> list[str]:
    """0.8 typed in a cell with the format % is 0.8%. Some shares are hardly ever so small."""
    is_usually_large = line.kind.path.endswith("municipal to_swds") or (
        "composition" in line.kind.path and vocabulary.key(as_label(line["For"])) == "food"
    )
    if not (is_usually_large and quantities.fractions_under_percent(values.values(), 0.01)):
        return []
    head = max(values, key=values.__getitem__)
    return [
        f"{line.place(head)}: {line.kind.label}: the share is only {100 * values[head]:g}%. If "
        f"you mean {1e4 * values[head]:g}%, type that."
    ]


def percent_warnings(rows: list[tuple[Line, dict[Any, float]]]) -> list[str]:
    """Rows under "(%)" whose numbers look like fractions.

    One share among several may really be under 1%. It is then judged with the others of its kind.
    """
    plain = [
        (line, v) for line, v in rows if not any(quantities.is_percentage(line[head]) for head in v)
    ]
    small = [(line, v) for line, v in plain if quantities.fractions_under_percent(v.values(), 0.01)]
    large = {(line.kind.label, line["Region"]) for line, v in rows if max(v.values()) > 0.01}
    return [
        f"{line.place(head)}: {line.kind.label}{f' of {name}' if name else ''}: "
        f"{quote(line[head])} under % is read as {100 * values[head]:g}%. If you mean "
        f"{10000.0 * values[head]:g}%, write (fraction) instead of (%)."
        for line, values in small
        for head, name in [(max(values, key=values.__getitem__), as_label(line["For"]))]
        if (line.kind.label, line["Region"]) not in large
        or line.kind.path.split()[-1] in _NEVER_ZERO
        or ("composition" in line.kind.path and name in ("food", "paper"))
    ]
