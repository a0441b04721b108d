"""The package's main warnings, with its thresholds, and those for the workbook's own cells."""

from wasteguide import defaults
from wasteguide.files.model_inputs import INPUTS
from wasteguide.files.model_inputs import records as r
from wasteguide.files.model_inputs.settings import YEARS, key_of
from wasteguide.files.model_workbook.checks.rules import GAP, MORE, Rules
from wasteguide.files.model_workbook.formulas import added, call, plain, ratio
from wasteguide.files.model_workbook.published import CASES, printed
from wasteguide.files.model_workbook.treatment import OPEN
from wasteguide.files.model_workbook.usual import NO_VALUE
from wasteguide.inventory import thresholds as limit
from wasteguide.inventory.categories import subcategories
from wasteguide.inventory.categories.disposal.activity_checks import TOO_LITTLE_RECOVERED
from wasteguide.inventory.categories.disposal.industry import doc_warning


def add(rules: Rules) -> None:
    """All the warnings."""
    parts = _settings, _inputs, _people, _amounts, _composition, _sites, _wastewater, _sludge
    for part in parts:
        part(rules)


def _outside(value: object, least: float, most: float) -> str:
    return f"OR({value}<{plain(least)},{value}>{plain(most)})"


def _settings(rules: Rules) -> None:
    rules.add(
        "Another name",
        'AND(chosen_other_name<>"",population_given=0)',
        "The sheet Start gives another name, but the population is still that of "
        f"{{chosen_country}}. Give your own, in {rules.row('population')}.",
    )
    rules.add(
        "Reporting year",
        "chosen_reporting_year>=YEAR(TODAY())",
        "The reporting year has not ended, so its results are a projection. Do not use them in the "
        "reporting tables.",
    )
    rules.by_input("Scenario", "stops_scenario", "The scenario has no result. See PLACE. ERROR")
    masses: dict[str, list[str]] = {}
    for code, waste in rules.sector.sites.waste.items():
        masses.setdefault(code[:5], []).append(waste.so_far)
    for (code, _), emission in rules.sector.emissions().items():
        masses.setdefault(code, []).extend(part.now for part in emission.parts)
    unused = "&".join(
        f'IF(AND(chosen_{key_of(code)}<>"",{added(masses[code])}>0),", {code}","")'
        for code in subcategories()
    )
    rules.add(
        "Notation keys",
        f'{unused}<>""',
        f"Your notation key for {{MID({unused},3,99)}} is not used, because there is an estimate. "
        "Remove the key, or correct the data.",
    )


def _inputs(rules: Rules) -> None:
    rules.by_input(
        "Values outside the default ranges",
        "outside",
        "The value in PLACE is outside the IPCC's range, LOW to HIGH. Check it, and record your "
        "evidence.",
    )
    rules.by_input(
        "Values far from the default",
        "far",
        f"The value in PLACE is more than {limit.FAR_FACTOR} times larger or smaller than its "
        "default. Check its unit, and whether its cell shows a % sign.",
    )
    rules.by_input(
        "Jumps in a series",
        "jump",
        "The values in PLACE change by a large factor. Check their digits and their unit.",
    )
    rules.by_input(
        "Zero by a rule",
        "zeroed",
        "In PLACE, the rule 'zero' gives 0 in recent years that have no data. If the activity "
        "existed then, give those years or choose another rule, in the sheet By year. Otherwise, "
        "give 0 for the year just before the activity started, or just after it ended.",
    )
    rules.by_input(
        "Inputs of the other edition",
        "no_effect",
        "The value in PLACE has no effect in this edition.",
    )
    for what, name, replaced in (
        ("waste for each person", "per_person", ("per_person", "generated")),
        ("share to disposal sites", "to_swds", ("to_swds",)),
        ("composition", "share_food", ("composition",)),
    ):
        rows = (printed(INPUTS[name], *case) for case in CASES)
        texts = [" ".join(getattr(row, "warnings", ())) or None for row in rows]
        cell = rules.inputs.countries.add(title := f"Implausible default: {what}", texts)
        is_used = f"AND({cell}<>{NO_VALUE},NOT({rules.inputs.given(*replaced)}))"
        rules.add(title, is_used, f"The default {what}: {{{cell}}}")


def _people(rules: Rules) -> None:
    inputs = rules.inputs
    given, people = inputs.given, inputs.used("population").now
    usual, factor = inputs.default("population").now, 1 + limit.JUMP
    unlike, unusual = (
        _outside(f"{people}/{usual}", 1 / factor, factor),
        _outside(people, *limit.PEOPLE),
    )
    rules.add(
        "Population",
        f'AND({given("population")},IF(chosen_other_name="",{unlike},{unusual}))',
        f"The population is {{FIXED({people},0)}} in the reporting year, and the UN gives "
        f"{{FIXED({usual},0)}} for {{chosen_country}}. Give the whole population, urban and rural, "
        f"and check the unit in {rules.row('population')}.",
    )
    most = limit.STEADY[1]
    own, theirs = (
        _outside(f"{column}/{column.before}", 1 / most, most)
        for column in (inputs.used("population"), inputs.default("population"))
    )
    rules.by_year(
        "Growth of the population",
        f"IF(N({inputs.used('population').before})>0,AND({own},NOT({theirs})),0)",
        f"The population changes by more than {most - 1:.0%} in YEAR. In the sheet By year, check "
        "that each value is in the row of its own year, and check its digits.",
    )


def _amounts(rules: Rules) -> None:
    inputs, burned, given = rules.inputs, rules.sector.burned, rules.inputs.given
    for place, names in {
        "inside": ("per_person", "generated"),
        "outside": ("per_person_outside",),
    }.items():
        each, label = burned[OPEN][f"each_{place}"].now, INPUTS[names[0]].label
        times = f"{each}*days/kg_per_t/{inputs.default(names[0]).now}"
        least = (place == "inside") / limit.RATE_FACTOR  # rural people may well generate less
        rules.add(
            label,
            f"AND({given(*names)},{_outside(times, least, limit.RATE_FACTOR)})",
            f"{label} is {{ROUND({times},2)}} times the default. Check the unit in "
            f"{' or '.join(map(rules.row, names))}. A rate in kg per day requires "
            "the unit kg/person/day.",
        )
    outside, inside = (burned[OPEN][f"each_{place}"].now for place in ("outside", "inside"))
    rules.add(
        "More waste with no collection",
        f"AND({given('per_person_outside')},{outside}>{inside}*{MORE})",
        f"A person with no collection generates {{ROUND({outside},2)}} kg per day, but a person "
        f"with collection generates only {{ROUND({inside},2)}} kg. The opposite is usual. Check "
        f"the units in {rules.row('per_person_outside')}, and in {rules.row('per_person')}.",
    )
    share, usual = inputs.used("to_swds").now, inputs.default("to_swds").now
    rules.add(
        "Share that goes to disposal sites",
        f"AND({given('to_swds')},{share}<{usual}/{limit.RATE_FACTOR})",
        f"Only {{ROUND({share},4)}} of the waste goes to disposal sites, and the default "
        f"is {{ROUND({usual},2)}}. Count all the sites of the country, including the dumps, and "
        f"check the unit in {rules.row('deposited')}.",
    )
    rules.add(
        "People with no collection",
        f"AND({given('burn_outside')},MIN({inputs.used('served').all})=1)",
        f"The share in {rules.row('burn_outside')} has no effect, because all people have "
        f"collection. Change {rules.row('served')}, or use {rules.row('burn_inside')}.",
    )
    treated = (rules.sector.treated[name]["wet"] for name in ("composted", "digested"))
    burning = burned[OPEN]["inside"], burned["municipal"]["waste"]
    handled, generated = added([inputs["deposited"], *treated, *burning]), inputs["generated"]
    rules.by_year(
        "Waste counted twice",
        f"{handled}>{generated}*{MORE}",
        "In YEAR, the municipal waste that is deposited, treated and burned is VALUE times the "
        "waste generated. Check the units, and the share that goes to disposal sites.",
        ratio(handled, generated),
    )
    rules.add(
        "Assumed rural waste",
        f"AND({given('generated')},burn_outside_given=0,N({inputs.used('burn_outside').now})>0,"
        f"{inputs.used('served').now}<1)",
        "You give the waste generated, and the assumed rural waste is added to it. If your mass "
        f"includes rural waste, give 1 in {rules.row('served')}. Otherwise, confirm the share in "
        f"{rules.row('burn_outside')}.",
    )
    ratios: dict[str, dict[str, float]] = {
        "Sludge or industrial waste deposited": {
            f"{name}_deposited": limit.STREAM_RATIOS[name][1] for name in r.OTHER_STREAMS
        },
        "Waste composted or digested": dict.fromkeys(r.TREATMENTS, limit.TREATED_FACTOR),
        "Waste incinerated": {f"{w}_incinerated": limit.BURNED_RATIOS[w] for w in r.INCINERATED},
    }
    whole = inputs.used("generated").now
    for title, most in ratios.items():
        rules.of_some(
            title,
            {n: f"MAX({inputs.used(n).all})>{times}*{whole}" for n, times in most.items()},
            "The amount in PLACE is too large compared with the municipal waste. Check its unit: 1 "
            "Gg is 1,000 tonnes.",
        )


def _composition(rules: Rules) -> None:
    total, burned = rules.sector.sites.totals["composition"], rules.sector.burned
    rules.by_year(
        "Incomplete composition",
        f"AND(composition_given>0,{total}<1-{GAP})",
        "The composition sums to only VALUE in YEAR. A missing share is zero, and its default is "
        "not used. Give a share for each type.",
        total,
    )
    municipal = added(burned[name]["waste"].now for name in (OPEN, "municipal"))
    has_default = rules.inputs.has("share_plastics")
    rules.add(
        "Plastics",
        f"AND({municipal}>0,IF(composition_given>0,share_plastics_given=0,NOT({has_default})))",
        "Municipal waste is burned, but it has no share of plastics, which produce most of the "
        f"fossil CO2. Give the whole composition, from {rules.row('share_food')}.",
    )
    advice = doc_warning(f"in {rules.row('doc_industrial')}")
    rules.add(
        "DOC of industrial waste",
        f"AND(MAX({rules.inputs.used('industrial_deposited').all})>0,doc_industrial_given=0)",
        advice[0].upper() + advice[1:],
    )


def _sites(rules: Rules) -> None:
    inputs, sites = rules.inputs, rules.sector.sites.totals
    methane = added(sites[name].now for name in ("emitted", "recovered"))
    factor, (least, most) = f"kg_per_t*{ratio(methane, sites['deposited'].now)}", limit.IMPLIED
    is_own = inputs.given("per_person", "generated", "to_swds", "composition", "sites")
    rules.add(
        "Implied factor of disposal",
        f"AND({is_own},{_outside(factor, least, most)})",
        f"{{ROUND({factor},1)}} kg of methane is emitted or recovered per tonne deposited. "
        f"The usual range is {least} to {most}. Check the amounts, the composition and the sites. "
        "Decreasing deposits also give a high factor.",
    )
    managed = (f"share_{site}" for site in r.CLASSES if site.startswith("managed"))
    rules.of_some(
        f"Managed sites since {YEARS[0]}",
        {name: inputs.is_carried_back(name) for name in managed},
        f"The share in PLACE is used for every year back to {YEARS[0]}, and old waste still emits "
        "methane today. When did the first such site open? In the sheet By year, give the shares "
        "before and after that year. If such sites did exist then, give their share for "
        f"{YEARS[0]}.",
    )
    unclassed = f"{rules.sector.sites.shares['5.A.3']}=1"
    overall = ratio(sites["recovered"], sites["generated"])
    share = f"IF({unclassed},{overall},{sites['managed_recovered']})"
    rules.by_year(
        "Share of methane recovered",
        f"{share}>{limit.MOST_RECOVERED}",
        "In YEAR, the share of the methane that is recovered is VALUE. A share above "
        f"{limit.MOST_RECOVERED} is unusual. Check that landfill gas is not entered as methane.",
        share,
    )
    rules.by_year(
        "Recovery beyond managed sites",
        f"AND(NOT({unclassed}),{sites['recovered']}>{sites['managed']}*{MORE})",
        "In YEAR, more methane is recovered than managed sites generate. The excess is subtracted "
        "from the other sites. Check the shares of the sites.",
    )
    records = [*r.RECOVERY, *(f"{n}_{use}" for n in ("reactor", *r.INDUSTRIES) for use in r.USES)]
    rules.of_some(
        "Recovery with no record",
        {
            n: f"AND({inputs.test(n, 'last_year')}<chosen_reporting_year,N({inputs.used(n).now})>0)"
            for n in records
        },
        "The record in PLACE ends before the reporting year, and its last value is used. The "
        "Guidelines subtract only documented recovery. Give the value of the reporting year, or 0.",
    )
    peaks = {name: f"MAX({methane.all})" for name, methane in rules.sector.sites.records.items()}
    rules.of_some(
        "Very little recovery",
        {name: f"AND({peak}>0,{peak}<{limit.LEAST_RECOVERED})" for name, peak in peaks.items()},
        f"The record in PLACE {TOO_LITTLE_RECOVERED}",
    )
    twice = (
        f"AND(N({inputs.used(a).now})>0,N({inputs.used(b).now})>0)"
        for a, (*_, use) in r.RECOVERY.items()
        for b, (*_, other) in r.RECOVERY.items()
        if a < b and use == other
    )
    rules.add(
        "Recovery counted twice",
        call("OR", twice),
        "Two rows of recovery have the same use, and they are added. If they measure the same gas, "
        f"keep only one row. The rows start in {rules.row(next(iter(r.RECOVERY)))}.",
    )
    cover, names = defaults.ox("covered").value, [f"ox_{n}" for n, _ in r.SITE_GROUPS.values()]
    rules.add(
        "Evidence for oxidation",
        call("OR", (f"AND({name}>{cover},{inputs.test(name, 'no_source')}=1)" for name in names)),
        f"An OX above {cover} requires documented national data. Name these data under Your "
        "source.",
    )


def _wastewater(rules: Rules) -> None:
    inputs, domestic = rules.inputs, rules.sector.domestic
    rules.by_year(
        "Incomplete pathways",
        f"AND(pathways_given>0,{domestic['shares']}<1-{GAP})",
        "The shares of the pathways sum to only VALUE in YEAR. The remaining population has no "
        "pathway, so the emissions are too low. Add their pathway.",
        domestic["shares"],
    )
    least, most = limit.BOD
    message = f"The BOD in {rules.row('bod')} is outside the usual {least} to {most} g per day."
    rules.add("BOD", _outside("bod", least, most), message)
    least, most = limit.PROTEIN
    rules.by_year(
        "Protein",
        f"AND({inputs.given('protein')},{_outside(inputs['protein'], least, most)})",
        f"The protein is VALUE kg per year in YEAR, and the usual range is {least} to {most}. If "
        f"your number is in grams per day, choose the unit g/person/day in {rules.row('protein')}.",
        inputs["protein"],
    )
    unusual, largest = {}, f"{limit.INDUSTRY_FACTOR}*{domestic['organics'].now}"
    for name, source in rules.sector.industries.items():
        tonnes, load = f"MAX({inputs.used(f'{name}_production').all})", source["organics"].now
        is_unusual = f"OR({tonnes}<{limit.LEAST_PRODUCTION},{load}>{largest})"
        unusual[f"{name}_production"] = f"AND({tonnes}>0,{is_unusual})"
    message = "The production in PLACE is very small or very large. Check its unit."
    rules.of_some("Industrial production", unusual, message)


def _sludge(rules: Rules) -> None:
    inputs = rules.inputs
    removed = added(inputs[f"sludge_{name}"] for name in r.WITH_SLUDGE)
    arrived = added(
        [
            f"{inputs['sludge_deposited']}*deposited_dry_matter",
            f"{inputs['sewage_sludge_incinerated']}*sewage_sludge_dry_matter",
            *(inputs[f"sludge_to_{name}"] for name in ("agriculture", "other")),
        ]
    )
    gap, allowed = f"{removed}-({arrived})", f"{limit.SLUDGE_GAP}*MAX({removed},{arrived})"
    rules.by_year(
        "Sludge with no destination",
        f"{gap}>{allowed}",
        "In YEAR, VALUE Gg of dry sludge is removed from wastewater but has no destination, so its "
        "emissions are missing. Give this sludge as deposited, incinerated, spread on land or "
        "stored.",
        gap,
    )
    rules.by_year(
        "Sludge counted twice",
        f"-({gap})>{allowed}",
        "In YEAR, the dry sludge at all destinations exceeds the sludge removed from wastewater, "
        "so its organics may be counted twice. Give the sludge removed, and check the dry matter.",
    )
