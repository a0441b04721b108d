"""The sheet Gaps: the steps from the national values of some years to a value in every year.

Its formulas reach other sheets by defined names. That keeps them short, and lets a column's
formula be saved once: see ``Sheet.copy_down``.
"""

from wasteguide.files.model_inputs import INPUTS, Input
from wasteguide.files.model_inputs.settings import YEARS
from wasteguide.files.model_workbook import inputs as at
from wasteguide.files.model_workbook.formulas import call, eq, first, ratio, text
from wasteguide.files.model_workbook.inputs import Inputs
from wasteguide.files.model_workbook.usual import NO_VALUE
from wasteguide.files.model_workbook.years import YEAR, Column, YearSheet

#: Its values enter as shares of the waste generated, and its rules then fill those shares.
AS_SHARE = "deposited"
_ENDS = ("first", "last")


def fill(inputs: Inputs) -> dict[str, Column]:
    """Write this sheet, and each column Used of the sheet By year.

    Gives each input's national values in its own unit, with "none" in the other years.
    """
    sheet, given = _Gaps(inputs), dict[str, Column]()
    given[AS_SHARE] = sheet.given(INPUTS[AS_SHARE])
    sheet.next_year(INPUTS[AS_SHARE], given[AS_SHARE])
    inputs.used(AS_SHARE).fill(f"{inputs['generated']}*{inputs['to_swds']}", "box number")
    for item in (INPUTS[name] for name in inputs.yearly if name != AS_SHARE):
        name = item.name
        given[name] = sheet.given(item, given[AS_SHARE] if name == "to_swds" else None)
        filled, otherwise = sheet.filled(item, given[name]), inputs.named(name, "single")
        if default := inputs.yearly[name].default:
            otherwise = f"IF({otherwise}={text('')},{default},{otherwise})"
        formula = f"IF({inputs.named(name, 'years')}>0,{filled},{otherwise})"
        inputs.used(name).fill(formula, "box number")
    sheet.page.finish()
    return given


class _Gaps:
    """Each method adds one step for one input."""

    def __init__(self, inputs: Inputs) -> None:
        self.inputs, rules = inputs, ("Rule before", "Rule after")
        self.page = YearSheet(inputs.book["Gaps"], "The steps that fill the gaps", rules)
        group = "What the rule 'in proportion' follows"
        #: The copy on this sheet of each column that is a driver.
        self.drivers: dict[Column, Column] = {}
        for name in inputs.yearly:
            if (driver := inputs.driver(name)) and driver not in self.drivers:
                is_own = INPUTS[name].driver == "default"
                item = INPUTS[name if is_own else "population"]
                how = "Its default" if is_own else "As used"
                self.drivers[driver] = self.page.add(
                    group, item.title, item.unit, how, f"N({driver})"
                )

    def given(self, item: Input, masses: Column | None = None) -> Column:
        """The values that are typed, or else the ``masses`` as shares of the waste generated."""
        inputs, name = self.inputs, item.name
        typed = f"INDEX({inputs.typed_years(name)},{YEAR}-{YEARS[0] - 2})"
        factor = f"*{inputs.named(name, 'factor')}" if item.other_units else ""
        cases = [(f"ISNUMBER({typed})", f"MEDIAN(0,{typed},largest_input){factor}")]
        rules = [f"MAX(1,{inputs.rule(name, row)})" for row in (at.BEFORE, at.AFTER)]
        if masses:
            cases.append((f"ISNUMBER({masses})", ratio(masses, inputs["generated"])))
            theirs = (f"{masses.letter}${row}" for row in (at.BEFORE, at.AFTER))
            rules = [
                f"IF({inputs.given(AS_SHARE)},{a},{b})" for a, b in zip(theirs, rules, strict=True)
            ]
        how = "Typed, in this unit"
        return self.page.add(item.title, "Given", item.unit, how, first(cases, NO_VALUE), *rules)

    def next_year(self, item: Input, given: Column) -> Column:
        """It must stand beside ``given``."""
        formula = f"IF(ISNUMBER({given}),{YEAR},N({self.page.next.after}))"
        coming = self.page.column(item.title, "Next year given", "year", "0 if there is none")
        coming.fill(formula, "box")
        return coming

    def filled(self, item: Input, given: Column) -> Column:
        """A straight line between two values, and the chosen rules outside them."""
        inputs, name, coming = self.inputs, item.name, self.next_year(item, given)
        is_before = f"{YEAR}<{inputs.named(name, 'first_year')}"
        options = [[inputs.named(name, end), "0"] for end in _ENDS]
        if driver := inputs.driver(name):
            scaled = (self._scaled(name, end, self.drivers[driver]) for end in _ENDS)
            formula = call("IF", [is_before, *scaled])
            column = self.page.add(item.title, "In proportion", item.unit, "V1-5.2", formula)
            options = [[*others, str(column)] for others in options]
        before, after = (
            call("CHOOSE", [f"{given.letter}${row}", *values])
            for row, values in zip((at.BEFORE, at.AFTER), options, strict=True)
        )
        last = self.page.next.before
        line = f"{last}+({given.at(str(coming))}-{last})/({coming}-{YEAR}+1)"
        cases = [(f"ISNUMBER({given})", given), (is_before, before), (f"{coming}=0", after)]
        return self.page.add(item.title, "Filled", item.unit, "By the rules", first(cases, line))

    def _scaled(self, name: str, end: str, driver: Column) -> str:
        known, there = (self.inputs.named(name, what) for what in (end, f"{end}_driver"))
        scaled = eq("V1-5.2", known=known, driver_then=driver, driver_known=there)
        return f"IF({there}>0,{scaled},{known})"
