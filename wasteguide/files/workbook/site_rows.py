"""Rows of the sheet Sites whose meaning depends on the other rows."""

from typing import Any

from wasteguide import defaults
from wasteguide.errors import InputError
from wasteguide.files.tables.series import as_label
from wasteguide.files.workbook import values
from wasteguide.files.workbook.lines import Line, Messages
from wasteguide.inventory import Series
from wasteguide.inventory.categories.interface import YES_NO
from wasteguide.inventory.origins import Path


def cover_as_oxidation(line: Line, site: str) -> Series:
    """Answers by year to "Covered?", as the OX of Table 3.2. An answer holds until the next one."""
    covered = {year: values.choice(line, year, YES_NO) == "yes" for year in line.years}
    if any(covered.values()) and not site.startswith("managed"):
        raise InputError(
            f"{line.place(line.years[0])}: IPCC Table 3.2 gives the OX of a cover for managed "
            "sites only. Give OX by year."
        )
    ox = {
        year: defaults.ox("covered" if answer else "uncovered").value
        for year, answer in covered.items()
    }
    source = "; ".join(
        filter(None, [as_label(line["Source"]), f"{defaults.ox().source}, by the years of cover"])
    )
    usual: dict[str, Any] = {"before": "zero", "between": "step", "after": "constant"}
    return Series(ox, source, **usual | values.rules(line))


def classes_with_no_share(
    inputs: dict[Path, Any], lines: dict[Path, Line], messages: Messages
) -> None:
    """A class that is the only one named takes all the waste, which its rows may not have meant."""
    by_region: dict[str, list[Path]] = {}
    for path in inputs:
        if path[2:3] == ("sites",) and path[0] == "regions":
            by_region.setdefault(path[1], []).append(path)
    for paths in by_region.values():
        if any(path[-1].endswith("share") for path in paths):
            continue
        named = {path[3] for path in paths if inputs[path] is not False}
        for path in (path for path in paths if path[3] not in named):
            del inputs[path]
            messages.notes.append(
                f"{lines[path].place()}: {path[3]} sites have no share of the waste, so this "
                "answer has no effect."
            )
        # Released workbooks name their one class by its cover, so that alone gets only a note.
        given = [path for path in paths if path in inputs]
        if (
            len(named) == 1
            and named != {"uncategorised"}
            and all(inputs[p] is not True for p in given)
        ):
            messages.warnings.append(
                f"{lines[given[0]].place()}: no class of site has a share, so {given[0][3]} sites, "
                "the only class with a value, receive all the waste. Give the share of each class."
            )
