"""What a header says: the name of each column, and its unit. The head of a file is enough."""

from dataclasses import replace

from wasteguide.files.tables import quantities, records, units
from wasteguide.files.tables.cells import quote
from wasteguide.files.tables.column_units import UnitReader
from wasteguide.files.tables.headings import Header, Heading, find_headings
from wasteguide.files.tables.layout import (
    COUNTERS,
    PLACES,
    REMARKS,
    TOTALS,
    UNIT_HEADERS,
    Layout,
    before_brackets,
    first_word,
    key_of,
)
from wasteguide.files.tables.series import introduces_unit
from wasteguide.files.tables.views import View

SHARES_AS_MASSES = (
    "this text names shares, but the columns are read as masses. If they are shares, put (%) in "
    "their headers, and add their total."
)


def _identified(headings: list[Heading], layout: Layout, header: Header) -> list[Heading]:
    """A header such as "Waste (t)" is a column of its own, if no other header names an amount."""
    whole, wholes = layout.whole, [h for h in headings if layout.is_whole(h.text)]
    if not whole:
        return headings
    headings = [replace(h, unit=whole.unit(h.text) or "") if h in wholes else h for h in headings]
    if len(wholes) != 1 or any(layout.is_part(h.column) for h in headings):
        return headings
    header.notes.append(f"{wholes[0]} is read as '{whole.alone.name}', which means mixed waste.")
    return [
        replace(h, column=whole.alone) if h.position == wholes[0].position else h for h in headings
    ]


def _leave_out(heading: Heading, layout: Layout, header: Header) -> None:
    """A column that is not read gets a note, a warning or a refusal."""
    word, name = first_word(heading.text), before_brackets(heading.text)
    objection = layout.whole.objection(heading.text) if layout.whole else ""
    has_amounts = any(
        layout.is_part(found.column) and (header.totals or not found.is_share)
        for found in header.fields.values()
    )
    name = heading.text if objection else name
    is_of_a_column = layout.allows_others and heading.column and heading.unit in UNIT_HEADERS
    if introduces_unit(heading.text) or is_of_a_column:
        if layout.columns[0].kind != "year":
            header.problems.append(
                f"{heading}: put each unit in its column's header, and remove this column."
            )
    elif word in TOTALS and not has_amounts and layout.whole:
        header.problems.append(f"{heading}: {layout.unknown(name)}")
    elif word in TOTALS and not objection and any(quantities.in_title(heading.text, units.MASS)):
        header.warnings.append(
            f"{heading} is not used. If no other column contains this amount, the results are too "
            "low: give the column one of the known names."
        )
    elif word in TOTALS | REMARKS or key_of(name) in PLACES | COUNTERS or layout.allows_others:
        header.notes.append(f"{heading} is not used.")
    else:
        header.problems.append(f"{heading}: {layout.unknown(name)}")


def read_header(view: View, layout: Layout, unit: str | None = None) -> Header:
    """The name and unit of each column. ``unit`` is the user's, for masses that have none."""
    rows, whole = records.header_rows(view, layout), layout.whole
    header = Header(
        {}, {c for r in rows for c in view.rows[r]}, rows[-1], list(view.notes), list(view.problems)
    )
    headings = _identified(find_headings(view, layout, rows), layout, header)
    key = next((h.position for h in headings if h.column is layout.columns[0]), None)
    reader = UnitReader(view, layout, header, rows, unit, key)
    shares = [h for h in headings if reader.is_share(h)]
    totals = [
        h
        for h in headings
        if not h.column and layout.is_whole(h.text) and (shares or first_word(h.text) in TOTALS)
    ]
    amounts = [h for h in headings if h.column and h.column.unit is units.MASS and h not in shares]
    reader.has_bare = not all(map(reader.is_clear, amounts + totals * bool(shares)))
    left = []

    def has_known_unit(heading: Heading) -> bool:
        return (
            not heading.unit
            or heading in shares
            or bool(heading.column and heading.column.unit.knows(heading.unit))
        )

    def is_ambiguous(heading: Heading) -> bool:
        return first_word(heading.text) in TOTALS or not has_known_unit(heading)

    # A column "food" is preferred to "Total food", and "CH4" to "CH4 alarm".
    for heading in sorted((h for h in headings if h not in totals), key=is_ambiguous):
        column, name = heading.column, before_brackets(heading.text)
        is_named = has_known_unit(heading) or (name != heading.text and not layout.match(name)[1])
        if not column or not is_named or (whole and whole.objection(heading.text)):
            left.append(heading)
        elif column.name not in header.fields:
            header.fields[column.name] = reader.field(heading, column)
        elif first_word(heading.text) in TOTALS:
            left.append(heading)
        else:
            header.problems.append(f"{heading}: '{column.name}' appears twice. Keep one.")
    for heading in totals if whole else ():
        assert whole
        if all(stated.meanings(whole.alone.unit) for stated in reader.own(heading)):
            # Beside amounts, a total is only compared, so a title's unit need not fit it.
            own = (
                reader
                if shares
                else UnitReader(
                    view, layout, replace(header, problems=[], warnings=[]), rows, None, key
                )
            )
            header.totals.append(own.field(heading, whole.alone, is_total=True))
        if not shares or heading.position not in [total.position for total in header.totals]:
            header.notes.append(f"{heading} is not used.")
    for heading in left:
        _leave_out(heading, layout, header)
    _warn_of_titles(headings, reader, layout, header)
    return header


def _warn_of_titles(
    headings: list[Heading], reader: UnitReader, layout: Layout, header: Header
) -> None:
    """Text which says that the numbers are not the amounts that are wanted."""
    if not layout.whole:
        return
    groups = [group for h in headings if layout.is_part(h.column) for group in h.groups]
    parts = [found for found in header.fields.values() if layout.is_part(found.column)]
    for title in dict.fromkeys(groups + [t for t in reader.titles if not t.is_column]):
        text = " ".join(title.texts)
        why = layout.whole.objection(text)
        if (
            not why
            and all(f.is_bare and not f.is_share for f in parts)
            and any(title.units(units.FRACTION))
        ):
            why = SHARES_AS_MASSES
        if why:
            header.warnings.append(f"{title.place} ({quote(text)}): {why}")
