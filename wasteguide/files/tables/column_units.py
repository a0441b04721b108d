"""The unit of each column, wherever the file states it."""

from wasteguide.errors import InputError
from wasteguide.files.tables import quantities, units
from wasteguide.files.tables.cells import quote
from wasteguide.files.tables.headings import Field, Header, Heading
from wasteguide.files.tables.layout import (
    Column,
    Layout,
)
from wasteguide.files.tables.quantities import Stated
from wasteguide.files.tables.titles import titles
from wasteguide.files.tables.views import View


class UnitReader:
    """Gives each column its unit, from its own header, the titles and the user's choice."""

    def __init__(
        self,
        view: View,
        layout: Layout,
        header: Header,
        rows: list[int],
        chosen: str | None,
        key: int | None,
    ) -> None:
        self.view, self.layout, self.header = view, layout, header
        self.titles = titles(view, rows, key)
        self.chosen = quantities.stated(chosen, "--unit") if chosen else []
        self.refused: set[str] = set()
        self.has_bare = False  #: whether some amount needs the user's choice

    def is_clear(self, heading: Heading) -> bool:
        """Whether a column has a unit of its own, with one meaning."""
        own = self.own(heading) + self.in_cells(heading.position)
        return any(len(stated.meanings(units.MASS)) == 1 for stated in own)

    def in_cells(self, position: int) -> list[Stated]:
        """The different units that a column of units gives to this column."""
        return list(
            dict.fromkeys(
                s for (_, c), found in self.view.units.items() if c == position for s in found
            )
        )

    def own(self, heading: Heading) -> list[Stated]:
        """A second row of the header may also be a description, if the first has the unit."""
        if heading.unit:
            kinds = [units.MASS, *(column.unit for column in self.layout.columns)]
            under = [
                s
                for s in heading.under
                if any(sum(quantities.in_title(s.text, k), []) for k in kinds)
            ]
            return [Stated((heading.unit,), heading.text, heading.place), *under]
        return heading.under

    def is_share(self, heading: Heading) -> bool:
        """Whether a part is given as a share of the total."""
        if not self.layout.is_part(heading.column):
            return False
        if own := self.own(heading):
            return bool(own[0].meanings(units.FRACTION))
        column = [row.get(heading.position, "") for row in self.view.rows.values()]
        if any(map(quantities.is_percentage, column)):
            return True
        if in_cells := self.in_cells(heading.position):
            return all(stated.meanings(units.FRACTION) for stated in in_cells)
        for around in (heading.groups, self.titles):
            shares, masses = (
                any(t.units(kind)[0] for t in around) for kind in (units.FRACTION, units.MASS)
            )
            if shares or masses:
                return shares
        return False

    def field(self, heading: Heading, column: Column, *, is_total: bool = False) -> Field:
        """A column with its unit. A problem is recorded in the header."""
        if column.kind == "year":
            return Field(column, heading.position, None)
        is_share = not is_total and self.is_share(heading)
        kind, own = units.FRACTION if is_share else column.unit, self.own(heading)
        if not kind.base:  # a time may be in UTC, but a format under it is no unit
            own = [stated for stated in own if stated not in heading.under or stated.meanings(kind)]
        has_unit = bool(own or self.in_cells(heading.position))
        around = list(heading.groups)
        # A title is about the main amounts. Another column may have a unit of its own.
        of_waste = is_total or self.layout.is_part(column)
        is_main = of_waste or not self.layout.whole
        applies = bool(kind.base) and (is_main or not has_unit)
        if applies and ("%" not in kind.factors or (is_share and not has_unit)):
            around += self.titles
        elif has_unit and not is_main:
            around = []
        found = [title.units(kind, of_waste=of_waste) for title in around]
        stated = own + [s for firm, _ in found for s in firm]
        is_bare = not stated and not has_unit
        if applies and kind is units.MASS and not (self.has_bare and self.is_clear(heading)):
            stated = self.chosen + stated
        try:
            factor = quantities.factor(kind, stated)
        except InputError as error:
            self.refuse(str(error))
            return Field(column, heading.position, 1, (), is_share)
        if "%" not in kind.factors:
            self.mentions(
                heading,
                kind,
                [s for _, loose in found for s in loose],
                stated + self.in_cells(heading.position),
            )
        return Field(column, heading.position, factor, tuple(stated), is_share, is_bare)

    def refuse(self, problem: str) -> None:
        """One cell gets one message, however many columns it applies to. So does one spelling."""
        place, _, fault = problem.partition(" ('")
        if self.refused.isdisjoint((place, fault)):
            self.refused |= {place, fault}
            self.header.problems.append(problem)

    def mentions(
        self, heading: Heading, kind: units.Units, mentions: list[Stated], stated: list[Stated]
    ) -> None:
        """A unit in the middle of a sentence is not applied, but neither is it ignored."""
        known = {factor for statement in stated for factor in statement.meanings(kind)}
        for mention in mentions:
            if not known and mention.meanings(kind) != {1}:
                why = self.layout.whole.objection(mention.text) if self.layout.whole else ""
                why = why or (
                    f"this text names a unit, but a column with no unit is read as {kind.base}. "
                    "Put the unit in each header, in brackets."
                )
                self.refuse(f"{mention}: {why}")
            elif (
                known
                and known.isdisjoint(mention.meanings(kind))
                and mention.place not in self.refused
            ):
                self.refused.add(mention.place)
                self.header.warnings.append(
                    f"{mention}: this text names a different unit from that of "
                    f"{quote(heading.text)}, which is used. Check which unit is correct."
                )
