// From a pasted table and the reader's choices to results, as inventory/estimate.py does it.
// The arithmetic is in the generated models.

function calculatorEstimator(spec) {
  const NAMES = { doc: "DOC", docf: "DOCf", mcf: "MCF", k: "k", f: "F", ox: "OX", delay: "Delay" };
  const YEARS = { from: "First year", until: "Last year", headline: "Year of the headline" };
  const cells = pastedCells(spec.vocabulary);
  const run = Object.fromEntries(Object.entries(spec.models).map(([name, model]) => [name, namedModel(model)]));
  const gaps = calculatorGaps(spec, run);
  const sites = calculatorSites(spec, run, cells, gaps);
  const short = (value) => +value.toPrecision(6);

  // "k.food" as "k of food".
  function label(key) {
    const [name, stream] = key.split(".");
    return stream ? `${NAMES[name]} of ${stream}` : NAMES[name] ?? YEARS[name];
  }

  // The published { value, source }. There is none for k until a climate is chosen.
  function published(name, stream, { edition, climate }) {
    const { values } = spec.editions[edition];
    return values[`${name}.${stream}.${climate}`] ?? values[`${name}.${stream}`] ?? values[name];
  }

  // What was typed for a parameter, as its { value } or its { fault }.
  function readSetting(key, text) {
    const name = key in YEARS ? "year" : key.split(".")[0];
    // No parameter is ever in the thousands, so a comma is a decimal comma.
    const value = cells.numbers(text).map((found) => found.value).sort((a, b) => Math.abs(a) - Math.abs(b))[0];
    const [valid, fix] = {
      year: [/^\d+$/.test(text) && value <= spec.vocabulary.lastYear, "Give a whole year, such as 2050."],
      delay: [value >= 0 && value <= spec.longestDelay, `Give a number of months from 0 to ${spec.longestDelay}.`],
      k: [value > 0 && Number.isFinite(value), "Give a number above zero."],
    }[name] ?? [value >= 0 && value <= 1, "Give a fraction from 0 to 1: write 80% as 0.8 or 80%."];
    return valid ? { value, source: "Your value" } : { fault: `${label(key)}: ${cells.quote(text)} cannot be used. ${fix}` };
  }

  function readSettings(choices) {
    const settings = new Map(Object.entries(choices.typed).map(([key, text]) => [key, readSetting(key, text)]));
    const site = spec.editions[choices.edition].sites[choices.site];
    if (site && !settings.has("mcf")) {
      settings.set("mcf", { value: site.value, source: `${site.source}, for your class of site: ${siteLabel(choices.site)}` });
    }
    if (!choices.climate) settings.set("climate", { fault: "Climate zone: no zone is chosen. Choose a zone, because it determines the default k." });
    return settings;
  }

  // The first and last year of the results, and the year of the headline. A fault goes into `settings`.
  function readYears(table, settings, rules) {
    if (!table.columns) return {};
    const [first, last] = [table.columns.year[0], table.columns.year.at(-1)];
    const typed = (key, otherwise) => (settings.has(key) ? settings.get(key).value : otherwise);
    const refuse = (key, text) => settings.set(key, { fault: `${label(key)}: ${text}` });
    const [from, until] = [typed("from", first), typed("until", last)];
    const headline = typed("headline", until);
    if (from > first) refuse("from", `${from} is after the table starts, in ${first}. Earlier waste still generates methane, so give ${first} or an earlier year.`);
    else if (from < first && !cells.isYear(String(from))) refuse("from", `${from} is too early. Give a year such as 1950.`);
    else if (from < first && !rules.before) refuse("from", `there are no data for ${gaps.spans(gaps.range(from, first - 1))}. Choose a rule for the years before the data.`);
    else if (until < from) refuse("until", `${until} is before the results start, in ${from}. Give a later year.`);
    else if (headline < from || headline > until) refuse("headline", `${headline} is outside the results, which extend from ${from} to ${until}. Give one of those years, or change the first or the last year.`);
    return { from, until, headline, last };
  }

  // A name with a stream beats the general name. For the same name, a setting beats a column.
  function choose(name, stream, table, settings, choices) {
    for (const key of [`${name}.${stream}`, name]) {
      if (settings.has(key)) return { key, ...settings.get(key) };
      if (table.columns[key]) return { key, value: table.columns[key], source: `Your column '${key}'` };
    }
    const { value, source } = published(name, stream, choices);
    return { value, source: `Default: ${source}` };
  }

  function command(settings, { climate, edition }) {
    const options = [...settings].map(([key, { value }]) =>
      ({ delay: `--delay-months ${value}`, until: `--until ${value}`, from: "", headline: "" })[key] ?? `--set ${key}=${value}`);
    return ["wasteguide swds deposits.csv --unit Gg", `--climate ${climate}`, `--edition ${edition}`, ...options, "--format csv"].filter(Boolean).join(" ");
  }

  // Each class of site with its OX and the methane that its streams generate, and the values `used`.
  function decay(table, year, classes, settings, choices) {
    const used = [];
    const yearly = (value) => year.map((_, i) => (Array.isArray(value) ? value[i] : value));
    const decayed = classes.map((site) => {
      const own = new Map([...settings, ...site.settings]);
      const parameter = (name, stream) => {
        const chosen = { name, stream, ...choose(name, stream, table, own, choices) };
        const isOfClass = name === "ox" || chosen.key === "mcf";
        used.push({ ...chosen, site: isOfClass ? site.name : undefined });
        return spec.models.stream.inputs.includes(name) ? chosen.value : yearly(chosen.value);
      };
      const [delay, share] = [parameter("delay"), site.share(year)];
      if (site.name) used.push({ name: "share", site: site.name, value: share, source: "Your value" });
      const streams = spec.streams.filter((stream) => table.columns[stream]).map((stream) => {
        const { waste } = run.portion((name) => ({ year, share, waste: table.columns[stream] })[name]);
        return { stream, ...run.stream((name) => ({ year, delay, waste })[name] ?? parameter(name, stream)) };
      });
      return { ...site, streams, ox: parameter("ox") };
    });
    const order = ["share", ...Object.keys(NAMES)];
    return { decayed, used: used.sort((a, b) => order.indexOf(a.name) - order.indexOf(b.name)) };
  }

  // Choices that have no effect, or an effect that the reader may not expect.
  function choiceWarnings(table, settings, used, { until, last }, { edition, rules, classes }) {
    const isUnused = (when, row) => rules[when] && !table.filled.at(row);
    const { usualDelay } = spec.editions[edition];
    const parameters = [...new Set([...settings.keys(), ...table.names])].filter((key) => key.split(".")[0] in NAMES);
    const isReplaced = (key) => classes && key === "mcf";
    return [
      table.columns.industrial?.some((mass, i) => mass && table.columns.year[i] <= until)
        && used.some(({ name, stream, key }) => name === "doc" && stream === "industrial" && !key)
        && `${table.place(null, "industrial")}: ${spec.industrialDoc}`,
      settings.get("delay")?.value > usualDelay && `A delay of more than ${usualDelay} months requires evidence. Record your evidence.`,
      ...table.names.filter((key) => settings.has(key) || isReplaced(key)).map((key) => `Your choice of ${isReplaced(key) ? "classes of site" : label(key)} replaces the column '${key}' in every year.`),
      ...parameters.filter((key) => !used.some((chosen) => chosen.key === key)).map((key) => `Your ${label(key)} has no effect: no stream in the table uses it.`),
      until > last && !rules.after && `After ${last}, no waste is deposited, no methane is recovered, and OX keeps its value of ${last}. To assume otherwise, add rows to the table, or choose a rule for the years after the data.`,
      until > last && rules.after && table.columns.recovered?.[table.columns.year.indexOf(last)] > 0 && `After ${last}, no methane is recovered. If recovery continues, add a row for ${until} with its value.`,
      isUnused("before", 0) && "The rule before the data has no effect. To add earlier years, give the first year of the results.",
      isUnused("after", -1) && "The rule after the data has no effect. To add later years, give the last year of the results.",
      until < last && `The results stop in ${until}, although the table continues to ${last}.`,
    ];
  }

  // Either `problems`, with the keys of the `invalid` choices, or the results and what they rest on.
  function estimate(pasted, choices) {
    const settings = readSettings(choices);
    const span = readYears(pasted, settings, choices.rules);
    const { classes, faults } = sites.read(choices, readSetting);
    faults.unshift(...[...settings].filter(([, { fault }]) => fault).map(([key, { fault }]) => ({ keys: [key], fault })));
    const invalid = faults.flatMap(({ keys }) => keys);
    if (pasted.problems.length || faults.length) return { problems: [...pasted.problems, ...faults.map(({ fault }) => fault)], invalid };

    const table = gaps.fill(pasted, choices.rules, span);
    const { problems } = table;
    if (problems.length) return { problems, invalid };

    const year = gaps.range(span.from, span.until);
    const { decayed, used } = decay(table, year, classes, settings, choices);
    const recovered = year.map((_, i) => table.columns.recovered?.[i] ?? 0);
    const { totals, byClass, excess, warnings: ofSites } = sites.emissions(decayed, year, recovered, choices.edition);
    const gwp = { name: choices.gwp, ...spec.gwps[choices.gwp] };
    const { co2e } = run.co2e((name) => ({ year, gwp: gwp.value })[name] ?? totals[name]);
    const results = { year, ...totals, ...byClass, [`co2e_${gwp.name}`]: co2e };
    if (!Object.values(results).flat().every(Number.isFinite)) problems.push("The masses are too large for the calculation. Check the numbers and their unit.");
    const over = excess.findIndex((amount) => amount > 0);
    if (over >= 0) {
      problems.push(`${table.place(over, "recovered")}: ${short(recovered[over])} Gg of CH₄ is recovered in ${year[over]}, but only ${short(totals.ch4_generated[over])} Gg is generated. Check the unit. Give recovery as methane, not landfill gas, and check check that the history of deposits is complete.`);
    }
    if (problems.length) return { problems, invalid };

    const warnings = [
      ...calculatorWarnings(spec, table, decayed[0].streams, Math.min(span.last, span.until), choices.edition),
      ...ofSites,
      ...choiceWarnings(table, settings, used, span, choices),
    ].filter(Boolean);
    return { problems, invalid, table, results, gwp, headline: span.headline - span.from, used, warnings, command: !choices.classes && command(settings, choices) };
  }

  return { estimate, label, published };
}
