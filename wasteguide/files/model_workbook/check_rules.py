"""The checks of the model workbook: the package's main errors and warnings, with its thresholds."""

from collections.abc import Iterator
from typing import NamedTuple

from wasteguide import defaults
from wasteguide.files.model_inputs import INPUTS
from wasteguide.files.model_inputs import records as r
from wasteguide.files.model_inputs.settings import key_of
from wasteguide.files.model_workbook.formulas import added, call, plain, ratio
from wasteguide.files.model_workbook.published import CASES, printed
from wasteguide.files.model_workbook.sector import Sector
from wasteguide.files.model_workbook.treatment import OPEN
from wasteguide.files.model_workbook.years import EXTRA, YearSheet
from wasteguide.inventory import thresholds as limit
from wasteguide.inventory.categories.disposal.industry import doc_warning
from wasteguide.inventory.starter import missing
from wasteguide.methods.validate import ROUNDED, ROUNDING

ERROR, WARNING, TO_DO = "Error", "Warning", "To do"
_GAP, _MORE = plain(ROUNDED + ROUNDING), plain(1 + ROUNDING)
_UNIT = "Check its unit in the sheet Data."


class Check(NamedTuple):
    """In the message, each ``{...}`` is a formula."""

    kind: str
    title: str
    condition: str
    message: str


class Rules:
    """A check of every year gets a column in the sheet Year tests."""

    def __init__(self, sector: Sector) -> None:
        self.sector, self.inputs, self.sites = sector, sector.inputs, sector.sites.totals
        self.page = YearSheet(
            self.inputs.book["Year tests"], "1 marks a year that fails a check", ["First year"]
        )

    def every(self) -> list[Check]:
        """The errors, then the warnings, then what is left to do."""
        parts = (self._errors, self._of_inputs, self._of_waste, self._of_wastewater, self._to_do)
        found = [check for part in parts for check in part()]
        self.page.finish(is_calculation=False)
        return found

    def _yearly(
        self, kind: str, title: str, is_wrong: str, message: str, value: object = 0
    ) -> Check:
        """In the message, YEAR is the first year that fails, and VALUE is ``value`` in that year."""
        shown = self.page.add(title, "Value", "", "", value) if value else None
        start = f"IFERROR(INDEX(years,MATCH(1,{self.page.next.all},0)),0)"
        column = self.page.add(title, "Fails", "", "", f"IF({is_wrong},1,0)", start)
        year = column.sheet.ref(f"{column.letter}{EXTRA[0]}")
        column.sheet.formula(f"{column.letter}{EXTRA[0]}", start, "box subhead")
        if shown:
            message = message.replace("VALUE", f"{{ROUND({shown.at(year)},3)}}")
        return Check(kind, title, f"{year}>0", message.replace("YEAR", f"{{{year}}}"))

    def _counted(self, kind: str, title: str, test: str, message: str) -> Check:
        """One of the tests that each input has. PLACE is the first input that fails."""
        flags = self.inputs.all_tests(test)

        def of_first(what: str) -> str:
            return f"{{INDEX({self.inputs.all_tests(what)},MATCH(1,{flags},0))}}"

        for word in ("place", "error", "low", "high"):
            message = message.replace(word.upper(), of_first(word))
        others = (
            f'{{IF(SUM({flags})>1," Other inputs with this problem: "&(SUM({flags})-1)&".","")}}'
        )
        return Check(kind, title, f"SUM({flags})>0", message + others)

    def _errors(self) -> Iterator[Check]:
        sector, sites, domestic = self.sector, self.sites, self.sector.domestic
        yield self._counted(ERROR, "Every input can be used", "has_error", "See PLACE. ERROR")
        whole = "sum to VALUE in YEAR. Make them sum to 1, in the sheet Data or By year."
        yield self._yearly(
            ERROR, "Shares of the composition", f"{sites['composition']}>1+{_GAP}",
            f"The shares of the composition {whole}", sites["composition"],
        )  # fmt: skip
        yield self._yearly(
            ERROR, "Shares of the sites", f"AND({sites['deposited']}>0,ABS({sites['sites']}-1)>{_GAP})",
            f"The shares of the sites {whole} Waste at sites of unknown class is uncategorised.",
            sites["sites"],
        )  # fmt: skip
        yield self._yearly(
            ERROR, "Shares of the pathways", f"AND(pathways_given>0,{domestic['shares']}>1+{_GAP})",
            f"The shares of the pathways {whole}", domestic["shares"],
        )  # fmt: skip
        yield self._yearly(
            ERROR, "Recovery at the sites", f"{sites['recovered']}>{sites['generated']}*{_MORE}",
            "Recovery exceeds generation in YEAR, when the sites generate VALUE Gg of methane. "
            "Check the unit of the recovery, and its rules for the years before and after.",
            sites["generated"],
        )  # fmt: skip
        plants = [sector.pathways[name] for name in r.WITH_SLUDGE]
        yield self._yearly(
            ERROR, "Sludge removed", call("OR", (f"{p['sludge']}>{p['organics']}*{_MORE}" for p in plants)),
            "In YEAR, the sludge of a plant holds more organics than its wastewater. Check the unit "
            "of the sludge, and the share of the people whose pathway is that plant.",
        )  # fmt: skip
        sources = [domestic | sector.pathways[r.REACTOR], *sector.industries.values()]
        yield self._yearly(
            ERROR, "Recovery from wastewater",
            call("OR", (f"{s['flared']}+{s['energy']}>{s['generated']}*{_MORE}" for s in sources)),
            "In YEAR, an anaerobic reactor or an industry recovers more methane than it generates. "
            "Give methane, and not biogas, and check its unit.",
        )  # fmt: skip

    def _of_inputs(self) -> Iterator[Check]:
        inputs = self.inputs
        tests = {
            "outside": ("Values outside the default ranges", "The value in PLACE is outside the IPCC's range, LOW to HIGH. Check it, and record your evidence."),
            "jump": ("Jumps in a series", "The values of PLACE change by a large factor. Check their digits and their unit."),
            "no_effect": ("Inputs of the other edition", "The value in PLACE has no effect in this edition."),
            "no_source": ("Sources", "The value in PLACE has no source. Write it under Your source."),
        }  # fmt: skip
        for test, (title, message) in tests.items():
            yield self._counted(TO_DO if test == "no_source" else WARNING, title, test, message)
        for name, replaced in {
            "per_person": ("per_person", "generated"),
            "to_swds": ("to_swds", "deposited"),
            "share_food": ("composition",),
        }.items():
            rows = (printed(INPUTS[name], *case) for case in CASES)
            texts = [" ".join(getattr(row, "warnings", ())) or None for row in rows]
            title = f"Implausible default: {'composition' if INPUTS[name].whole else INPUTS[name].label.lower()}"
            cell = inputs.countries.add(title, texts)
            is_used = f'AND({cell}<>"none",NOT({inputs.given(*replaced)}))'
            yield Check(WARNING, title, is_used, f"{{{cell}}}")
        people, (fewest, most) = inputs.yearly["population"], map(plain, limit.PEOPLE)
        assert people.default
        times = f"{people.used.now}/{people.default.now}"
        unlike = f"OR({times}>{limit.STEADY[0]},{times}<1/{limit.STEADY[0]})"
        far = f'IF(chosen_other_name="",{unlike},OR({people.used.now}<{fewest},{people.used.now}>{most}))'
        yield Check(
            WARNING, "Population", f"AND({inputs.given('population')},{far})",
            f"The population is {{FIXED({people.used.now},0)}} in the reporting year. The UN gives {{FIXED({people.default.now},0)}} for {{chosen_country}}. Give all the people, urban and rural. {_UNIT}",
        )  # fmt: skip
        yield Check(
            WARNING, "Another name", 'AND(chosen_other_name<>"",population_given=0)',
            "The sheet Start gives another name, but the population is still that of {chosen_country}. Give your own.",
        )  # fmt: skip
        yield Check(
            WARNING, "Reporting year", "chosen_reporting_year>=YEAR(TODAY())",
            "The reporting year has not ended, so its results are a projection. Keep them out of the reporting tables.",
        )  # fmt: skip
        masses: dict[str, list[str]] = {code: [] for code in ("5.A.1", "5.A.2", "5.A.3")}
        for code, column in self.sector.sites.waste.items():
            masses[code[:5]].append(column.so_far)
        for (code, _), emission in self.sector.emissions().items():
            masses.setdefault(code, []).extend(part.now for part in emission.parts)
        unused = "&".join(
            f'IF(AND(chosen_{key_of(code)}<>"",{added(parts)}>0),", {code}","")'
            for code, parts in masses.items()
            if key_of(code) in INPUTS
        )
        cell = self.page.sheet.formula("A2", f"MID({unused},3,99)", "small")
        yield Check(
            WARNING, "Notation keys", f'{cell}<>""',
            f"Your notation key for {{{cell}}} is not used, because there is an estimate. Remove the key, or correct the data.",
        )  # fmt: skip

    def _of_waste(self) -> Iterator[Check]:
        inputs, sites, burned = self.inputs, self.sites, self.sector.burned
        given, generated = inputs.given, inputs["generated"]
        for place, name in {"inside": "per_person", "outside": "per_person_outside"}.items():
            usual, each = inputs.yearly[name].default, burned[OPEN][f"each_{place}"]
            assert usual
            times = f"{each.now}*days/kg_per_t/{usual.now}"
            too_low = f",{times}<1/{limit.RATE_FACTOR}" * (place == "inside")
            own = given(name, *["generated"] * (place == "inside"))
            yield Check(
                WARNING, INPUTS[name].label, f"AND({own},OR({times}>{limit.RATE_FACTOR}{too_low}))",
                f"{INPUTS[name].label} is {{ROUND({times},2)}} times the default. {_UNIT} A rate in kg a day needs the unit kg/person/day.",
            )  # fmt: skip
        short = f"{sites['composition']}<1-{_GAP}"
        yield self._yearly(
            WARNING, "Incomplete composition", f"AND(composition_given>0,{short})",
            "The composition sums to only VALUE in YEAR. A type with no share counts as zero, and not as its default. Give a share for each type.",
            sites["composition"],
        )  # fmt: skip
        municipal = f"{burned[OPEN]['waste'].now}+{burned['municipal']['waste'].now}"
        lacks = (
            f"IF(composition_given>0,share_plastics_given=0,NOT({inputs.has('share_plastics')}))"
        )
        yield Check(
            WARNING, "Plastics", f"AND({municipal}>0,{lacks})",
            "Municipal waste is burned, but it has no share of plastics, which give most of the fossil CO2. Give that share.",
        )  # fmt: skip
        own = [self.sector.treated[name]["wet"] for name in ("composted", "digested")]
        handled = added(
            [inputs["deposited"], *own, burned[OPEN]["inside"], burned["municipal"]["waste"]]
        )
        yield self._yearly(
            WARNING, "Waste counted twice", f"{handled}>{generated}*{_MORE}",
            "In YEAR, the municipal waste that is deposited, treated and burned is VALUE times the waste generated. Check the units, and the share that goes to disposal sites.",
            ratio(handled, generated),
        )  # fmt: skip
        yield Check(
            WARNING, "Assumed rural waste",
            f"AND({given('generated')},burn_outside_given=0,{inputs.has('burn_outside')})",
            "You give the waste generated, and the assumed rural waste is added to it. If your mass includes rural waste, give 1 as the share with collection. If not, give your own share who burn.",
        )  # fmt: skip
        ratios = {f"{s}_deposited": limit.STREAM_RATIOS[s][1] for s in r.OTHER_STREAMS}
        ratios |= dict.fromkeys(r.TREATMENTS, limit.TREATED_FACTOR)
        ratios |= {f"{waste}_incinerated": limit.BURNED_RATIOS[waste] for waste in r.INCINERATED}
        for group in ("deposited", "compost digest", "incinerated"):
            names = [name for name in ratios if any(word in name for word in group.split())]
            large = (
                f"MAX({inputs.used(n).all})>{ratios[n]}*MAX({inputs.used('generated').all})"
                for n in names
            )
            what = {
                "deposited": "sludge or industrial waste deposited",
                "incinerated": "waste incinerated",
            }.get(group, "waste composted or digested")
            yield Check(
                WARNING, f"Amount of {what}", call("OR", large),
                f"An amount of {what} is too large beside the municipal waste. {_UNIT} 1 Gg is 1,000 tonnes.",
            )  # fmt: skip
        methane = added(sites[name].now for name in ("emitted", "recovered"))
        factor = f"kg_per_t*{ratio(methane, sites['deposited'].now)}"
        own_waste = given("per_person", "generated", "to_swds", "deposited", "composition", "sites")
        yield Check(
            WARNING, "Implied factor of disposal",
            f"AND({own_waste},OR({factor}<{limit.IMPLIED[0]},{factor}>{limit.IMPLIED[1]}))",
            f"{{ROUND({factor},1)}} kg of methane is emitted or recovered for each tonne deposited. The usual range is {limit.IMPLIED[0]} to {limit.IMPLIED[1]}. Check the amounts, the composition and the sites. Falling deposits also give a high factor.",
        )  # fmt: skip
        only_unclassed = f"{self.sector.sites.shares['5.A.3']}=1"
        share = f"IF({only_unclassed},{ratio(sites['recovered'], sites['generated'])},{sites['managed_recovered']})"
        yield self._yearly(
            WARNING, "Share of methane recovered", f"{share}>{limit.MOST_RECOVERED}",
            f"In YEAR, the sites recover a share of VALUE of their methane. More than {limit.MOST_RECOVERED} is unusual. Check that landfill gas is not entered as methane.",
            share,
        )  # fmt: skip
        yield self._yearly(
            WARNING, "Recovery beyond managed sites",
            f"AND(NOT({only_unclassed}),{sites['recovered']}>{sites['managed']}*{_MORE})",
            "In YEAR, more methane is recovered than managed sites generate. The rest is taken from the other sites. Check the shares of the sites.",
        )  # fmt: skip
        records = [
            *r.RECOVERY,
            *(f"{n}_{use}" for n in ("reactor", *r.INDUSTRIES) for use in r.USES),
        ]
        held = (
            f"AND({inputs.test(n, 'last_year')}<chosen_reporting_year,N({inputs.used(n).now})>0)"
            for n in records
        )
        yield Check(
            WARNING, "Recovery with no record", call("OR", held),
            "A record of recovery ends before the reporting year, and its last value is used. The Guidelines subtract only documented recovery. Give that year's value, or 0.",
        )  # fmt: skip
        most = defaults.ox("covered").value
        names = [f"ox_{name}" for name, _ in r.SITE_GROUPS.values()]
        yield Check(
            WARNING, "Evidence for oxidation",
            call("OR", (f"AND({n}>{most},{inputs.test(n, 'no_source')}=1)" for n in names)),
            f"An OX above {most} needs documented data from your country. Name them under Your source.",
        )  # fmt: skip
        advice = doc_warning("in the sheet Parameters")
        yield Check(
            WARNING, "DOC of industrial waste",
            f"AND(MAX({inputs.used('industrial_deposited').all})>0,doc_industrial_given=0)",
            advice[0].upper() + advice[1:],
        )  # fmt: skip

    def _of_wastewater(self) -> Iterator[Check]:
        inputs, sector, shares = self.inputs, self.sector, self.sector.domestic["shares"]
        yield self._yearly(
            WARNING, "Incomplete pathways", f"AND(pathways_given>0,{shares}<1-{_GAP})",
            "The shares of the pathways sum to only VALUE in YEAR. The other people are in no pathway, so the emissions are too low. Add their pathway.",
            shares,
        )  # fmt: skip
        low, high = limit.BOD
        yield Check(
            WARNING,
            "BOD",
            f"OR(bod<{low},bod>{high})",
            f"The BOD is outside the usual {low} to {high} g a day.",
        )
        (low, high), protein = limit.PROTEIN, inputs["protein"]
        yield self._yearly(
            WARNING, "Protein", f"AND({inputs.given('protein')},OR({protein}<{low},{protein}>{high}))",
            f"The protein is VALUE kg a year in YEAR, and the usual range is {low} to {high}. If your number is in grams a day, choose the unit g/person/day.",
            protein,
        )  # fmt: skip
        most = f"{limit.INDUSTRY_FACTOR}*MAX({sector.domestic['organics'].all})"
        odd = (
            f"AND({largest}>0,OR({largest}<{limit.LEAST_PRODUCTION},MAX({source['organics'].all})>{most}))"
            for name, source in sector.industries.items()
            for largest in [f"MAX({inputs.used(f'{name}_production').all})"]
        )
        yield Check(
            WARNING,
            "Industrial production",
            call("OR", odd),
            f"The production of an industry is very small or very large. {_UNIT}",
        )
        removed = added(inputs[f"sludge_{name}"] for name in r.WITH_SLUDGE)
        arrived = added(
            [
                f"{inputs['sludge_deposited']}*deposited_dry_matter",
                f"{inputs['sewage_sludge_incinerated']}*sewage_sludge_dry_matter",
                *(inputs[f"sludge_to_{name}"] for name in ("agriculture", "other")),
            ]
        )
        gap, larger = f"{removed}-({arrived})", f"{limit.SLUDGE_GAP}*MAX({removed},{arrived})"
        yield self._yearly(
            WARNING, "Sludge with no destination", f"{gap}>{larger}",
            "In YEAR, VALUE Gg of dry sludge leaves the wastewater and arrives nowhere, so its emissions are missing. Give it as deposited, incinerated, spread on land or stored.",
            gap,
        )  # fmt: skip
        yield self._yearly(
            WARNING, "Sludge counted twice", f"-({gap})>{larger}",
            "In YEAR, more dry sludge arrives than leaves the wastewater, so its organics may be counted twice. Give the sludge removed, and check the dry matter.",
        )  # fmt: skip

    def _to_do(self) -> Iterator[Check]:
        inputs, given = self.inputs, self.inputs.given
        assumed = {
            "the amount of waste": given("per_person", "generated", "deposited"),
            "the composition": "composition_given>0",
            "the classes of site": "sites_given>0",
            "open burning, which is often far too high": f"OR({given('burn_outside')},NOT({inputs.has('burn_outside')}))",
            "the pathways of wastewater": "pathways_given>0",
        }
        for what, is_replaced in assumed.items():
            message = f"Replace the default or the assumption for {what}. Use the sheet Data."
            yield Check(
                TO_DO, f"National data for {what.partition(',')[0]}", f"NOT({is_replaced})", message
            )
        lacking = {
            missing.INDUSTRIAL_WASTE: given("industrial_deposited"),
            missing.SLUDGE_DEPOSITED: given("sludge_deposited"),
            missing.RECOVERY: given(*r.RECOVERY),
            missing.PROTEIN: inputs.has("protein"),
        }
        aerobic = added(self.sector.pathways[name]["share"].now for name in r.WITH_SLUDGE)
        lacking[missing.SLUDGE] = (
            f"OR({aerobic}=0,{given(*(f'sludge_{n}' for n in r.WITH_SLUDGE))})"
        )
        estimated = {
            code: e.is_estimated
            for (code, gas), e in self.sector.emissions().items()
            if gas == "ch4"
        }
        for code, item in missing.SUBCATEGORIES.items():
            lacking[item] = f'OR({estimated[code]},chosen_{key_of(code)}<>"")'
        for item, is_there in sorted(lacking.items()):
            ending = (
                "give 0" if item.item[:5] not in missing.SUBCATEGORIES else "give it the key NO"
            )
            if item is missing.PROTEIN:
                ending = ""
            message = f"{item.item} is not estimated. Where to ask: {item.holder}"
            message += f" If there is none, {ending} in the sheet Data." * bool(ending)
            yield Check(TO_DO, item.item, f"NOT({is_there})", message)
