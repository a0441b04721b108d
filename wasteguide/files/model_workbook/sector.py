"""The calculations of all four categories, and what each subcategory emits."""

from dataclasses import dataclass
from typing import NamedTuple

from wasteguide.files.model_inputs import records as r
from wasteguide.files.model_workbook import disposal, treatment, wastewater
from wasteguide.files.model_workbook.formulas import call
from wasteguide.files.model_workbook.inputs import Inputs
from wasteguide.files.model_workbook.treatment import OPEN, Source
from wasteguide.files.model_workbook.years import Column
from wasteguide.inventory.categories.biological.treatments import CATEGORIES as TREATMENTS


class Emission(NamedTuple):
    """One gas of one subcategory."""

    parts: list[Column]
    is_estimated: str  #: a condition, or "" if it always is


@dataclass(frozen=True)
class Sector:
    """The columns that the results, the tables and the checks read."""

    inputs: Inputs
    sites: disposal.Sites
    scenario: disposal.Sites
    treated: dict[str, Source]
    burned: dict[str, Source]
    domestic: Source
    pathways: dict[str, Source]
    industries: dict[str, Source]

    @property
    def has_industrial_n2o(self) -> str:
        """Whether it is estimated for at least one industry."""
        each = (
            f"AND({self.inputs.given(f'{n}_production')},{self.inputs.has(f'{n}_nitrogen')})"
            for n in r.INDUSTRIES
        )
        return f"AND(is_2019=1,{call('OR', each)})"

    @property
    def has_burning_outside(self) -> str:
        """Whether some people have no collection, and a share of them is said to burn."""
        return f"AND({self.inputs.has('burn_outside')},MIN({self.inputs.used('served').all})<1)"

    @property
    def has_open_burning(self) -> str:
        """Whether any people are said to burn their waste, even if their share is 0."""
        return f"OR({self.has_burning_outside},{self.inputs.has('burn_inside')})"

    def emissions(self) -> dict[tuple[str, str], Emission]:
        """By the code of the subcategory and the gas. Disposal is not divided."""
        inputs, found = self.inputs, {("5.A", "ch4"): Emission([self.sites.totals["emitted"]], "")}

        def add(code: str, sources: list[Source], gases: str, is_estimated: str) -> None:
            for gas in gases.split():
                found[code, gas] = Emission([source[gas] for source in sources], is_estimated)

        for kind, code in TREATMENTS.items():
            names = [name for name, record in r.TREATMENTS.items() if kind in record]
            add(
                code,
                [self.treated[n] for n in names],
                "ch4 n2o",
                call("OR", map(inputs.has, names)),
            )
        amounts = inputs.given(*(f"{waste}_incinerated" for waste in r.INCINERATED))
        add("5.C.1", [self.burned[waste] for waste in r.INCINERATED], "co2 ch4 n2o", amounts)
        add("5.C.2", [self.burned[OPEN]], "co2 ch4 n2o", self.has_open_burning)
        add("5.D.1", [self.domestic], "ch4", "")
        add("5.D.1", [self.domestic], "n2o", inputs.has("protein"))
        industries = list(self.industries.values())
        add("5.D.2", industries, "ch4", inputs.given(*(f"{n}_production" for n in r.INDUSTRIES)))
        add("5.D.2", industries, "n2o", self.has_industrial_n2o)
        return found


def calculate(inputs: Inputs) -> Sector:
    """Write the sheets of the calculations."""
    sites = disposal.baseline(inputs)
    return Sector(
        inputs,
        sites,
        disposal.scenario(inputs, sites),
        treatment.biological_treatment(inputs),
        treatment.burning(inputs),
        *wastewater.domestic(inputs),
        wastewater.industrial(inputs),
    )
