"""The practical part: from an invented country's documents to cells of the reporting tables."""

from itertools import groupby, islice
from typing import Any, NamedTuple

from wasteguide.teaching.practice.assessment.dossier import (
    burning,
    disposal,
    facts,
    total,
    treatment,
    wastewater,
)
from wasteguide.teaching.practice.assessment.dossier.cells import KEYS, Answers, Cell
from wasteguide.teaching.practice.assessment.dossier.documents import INSTRUCTIONS, documents
from wasteguide.teaching.practice.assessment.draws import Pick, draws
from wasteguide.teaching.practice.assessment.items import VARIANTS, paragraphs

_SEED = "The dossier"


class Dossier(NamedTuple):
    """One variant: its data, and the marking of each cell."""

    facts: facts.Facts
    answers: Answers


def _make(pick: Pick) -> Dossier:
    drawn, found = facts.draw(pick), Answers()
    for category in (disposal, treatment, burning, wastewater):
        found |= category.answers(drawn)
    return Dossier(drawn, found | total.answers(drawn, found))


def dossiers() -> dict[str, Dossier]:
    """Each variant by its id. The first is printed with its solutions, and no attempt has it."""
    return dict(islice(draws(_SEED, _make), 1 + VARIANTS))


def spec() -> dict[str, Any]:
    """What the browser needs. Each list of ``variants`` has the order of ``ids``.

    The variants of one text are adjacent, so that the page compresses well.
    """
    variants = dossiers()
    texts = [documents(dossier.facts) for dossier in variants.values()]
    answers = [dossier.answers for dossier in variants.values()]

    def marked(cell: Cell) -> dict[str, Any]:
        markings = [each[cell] for each in answers]
        is_emission = bool(cell.place.column.gas) and "answer" in markings[0]
        return cell.spec() | {"emission": is_emission, "variants": markings}

    return {
        "ids": list(variants),
        "keys": KEYS,
        "instructions": paragraphs(INSTRUCTIONS),
        "documents": [
            {"title": title, "variants": [paragraphs(each[title]) for each in texts]}
            for title in texts[0]
        ],
        "sheets": [
            {"name": table.name, "title": table.title, "cells": list(map(marked, cells))}
            for table, cells in groupby(answers[0], lambda cell: cell.table)
        ],
    }
