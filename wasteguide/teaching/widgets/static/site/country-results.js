// What "Your country" shows of an estimate: the results, the country's reports, and the origins.

function countryResults(outcome, data, choices, own, found, warnings, inputRows) {
  const { country, edition, climate, year } = choices;
  const { gg, co2e, inputs } = found;
  const at = year - data.years.first;
  const GASES = { co2: "CO₂", ch4: "CH₄", n2o: "N₂O" };
  const shown = (value) => fixed(value, digitsFor(value * 10)); // three digits are more than enough
  const named = (key) => key.replace(/ (.*)/, (_, gas) => ` ${GASES[gas]}`);
  const ofCategory = (code) => Object.keys(co2e).filter((key) => key.startsWith(code)).map((key) => co2e[key]);
  const total = found.sum(Object.values(co2e));

  function plot(title, yLabel, series, out) {
    const node = el("div");
    CHARTS.plot(node, { series, marks: [], xTicks: [], xLabel: "Year", yLabel }, out, title)(out);
    return node;
  }

  function byCategory() {
    const codes = Object.keys(data.categories);
    const series = codes.map((code, i) => ({ kind: "area", stack: true, label: `${code} ${data.categories[code]}`, colour: i, x: 0, y: i + 1 }));
    const out = [found.year, ...codes.map((code) => found.sum(ofCategory(code)))].map((values) => values.slice(0, at + 1));
    return plot("Emissions by category", "Emissions (Gg CO₂e per year)", series.filter((_, i) => ofCategory(codes[i]).length), out);
  }

  function yearTable() {
    const rows = Object.entries(data.categories).map(([code, title]) => [
      `${code} ${title}`,
      ...Object.keys(GASES).map((gas) => (gg[`${code} ${gas}`] ? shown(gg[`${code} ${gas}`][at]) : data.keys.includes(`${code} ${gas}`) ? "NE" : "")),
      ofCategory(code).length ? shown(found.sum(ofCategory(code))[at]) : "NE",
    ]);
    const head = ["Category", ...Object.values(GASES).map((gas) => `${gas} (Gg)`), "CO₂e (Gg)"];
    return captionedTable("wg-figures", `Emissions in ${year}`, head, [...rows, ["Total", "", "", "", shown(total[at])]]);
  }

  function allWarnings() {
    const isReplaced = (name) => Object.keys(own).some((key) => key.split(".")[0] === name);
    const printed = Object.entries(country.editions[edition].warnings).filter(([name]) => !isReplaced(name));
    const hasNoPlastics = inputs.burning && !inputs["composition.plastics"];
    return [
      ...warnings,
      ...printed.map(([name, text]) => `${COUNTRY_NUMBERS[name]?.[0] ?? "Composition"}: ${data.texts[text]}`),
      hasNoPlastics && "Composition: there is no share of plastics, so the CO₂ from burning is much too low. Give that share in step 2.",
      found.isCountedTwice && "The people with waste collection and the people who burn their waste sum to more than 100%, so some waste may be counted twice. Reduce one of these shares.",
    ].filter(Boolean);
  }

  function againstReports() {
    const reports = Object.entries(country.reported);
    if (!reports.length) return [el("p", {}, `The data contain no report from ${country.name}.`)];
    const rows = reports.map(([key, [code, values]]) => {
      const last = Math.max(...Object.keys(values));
      const ours = gg[key]?.[last - data.years.first];
      return [named(key.replace(/^\S+/, code)), String(last), shown(values[last]), ours === undefined ? "NE" : shown(ours), ours ? fixed(ours / values[last], digitsFor((100 * ours) / values[last])) : ""];
    });
    const plots = reports.filter(([key]) => gg[key]).map(([key, [code, values]]) => {
      const dates = Object.keys(values).map(Number);
      const span = [data.years.from, Math.max(year, ...dates) + 1].map((end) => end - data.years.first);
      const series = [{ kind: "line", label: "This estimate", x: 0, y: 1 }, { kind: "points", label: `Reported, ${code}`, x: 2, y: 3 }];
      return plot(named(key), `${named(key)} (Gg per year)`, series, [found.year.slice(...span), gg[key].slice(...span), dates, Object.values(values)]);
    });
    return [
      captionedTable("wg-figures", "Reported and estimated", ["Category and gas", "Last year reported", "Reported (Gg)", "This estimate (Gg)", "Estimate ÷ reported"], rows),
      el("div", { class: "wg-small-plots" }, plots),
    ];
  }

  function againstRegion() {
    const rows = Object.entries(data.regions[country.region]).filter(([key]) => gg[key]).map(([key, [parties, low, median, high]]) =>
      [named(key), shown((data.kgPerGg * co2e[key][at]) / inputs.population.values[at]), shown(median), `${shown(low)} to ${shown(high)}`, String(parties)]);
    return rows.length ? [
      el("p", {}, `Emissions per person, in kg CO₂e per year, compared with the latest reports from ${country.region}:`),
      captionedTable("wg-figures", "Per person", ["Category and gas", `This estimate, ${year}`, "Median of the region", "Range of the region", "Parties"], rows),
    ] : [];
  }

  function parameters() {
    const row = (label, key, unit = "") => [label, `${inputs[key].values[at].toLocaleString("en", { maximumSignificantDigits: 4 })} ${unit}`, inputs[key].origin];
    const kinds = ["septic_tank", inputs["latrine.kind"].kind, inputs["sewer.kind"].kind, "discharge"];
    const materials = data.materials.filter((name) => inputs[`composition.${name}`]);
    return [
      row("MCF of the sites", `mcf.${inputs.site.kind}`), row("F", "f"), row("OX", "ox"),
      ...materials.flatMap((name) => [row(`DOC of ${name}`, `doc.${name}`), row(`DOCf of ${name}`, `docf.${name}`), row(`k of ${name}`, `k.${name}`, "per year")]),
      ...(inputs.composted ? [row("CH₄ from composting", "composting.ch4", "g/kg"), row("N₂O from composting", "composting.n2o", "g/kg")] : []),
      ...(inputs.burning ? [row("Share of their waste that burns", "burned_fraction"), row("Oxidation in open burning", "oxidation"), row("CH₄ from open burning", "burning.ch4", "g/t, wet"), row("N₂O from open burning", "burning.n2o", "g/t, dry")] : []),
      row("Bo", "bo", "kg CH₄/kg BOD"),
      ...["septic tanks", "latrines", "sewers", "discharge"].map((name, i) => row(`MCF of ${name}`, `mcf.${kinds[i]}`)),
      ...(inputs.protein ? [row("N₂O from effluent", "effluent_factor", "kg N₂O-N/kg N")] : []),
      row("GWP of CH₄", "gwp.ch4"), row("GWP of N₂O", "gwp.n2o"),
    ];
  }

  // The reader's values can fill three of the items that a starting inventory lacks.
  const filled = { "5.B.1": inputs.composted, "5.C.2": inputs.burning, "5.D.1 N2O": inputs.protein };
  const missing = country.editions[edition].missing.map((item) => item.map((text) => data.texts[text]))
    .filter(([item]) => !Object.entries(filled).some(([start, isFilled]) => isFilled && item.startsWith(start)));
  const readouts = [["Total", total[at], "Gg CO₂e"], ["Per person", (data.kgPerGg * total[at]) / inputs.population.values[at], "kg CO₂e"]];
  const origins = ["Input", `In ${year}`, "Origin"];

  outcome.append(el("div", {},
    textList("wg-warnings", allWarnings()),
    el("dl", { class: "wg-readouts" }, readouts.map(([label, value, unit]) => readoutItem({ label: `${label} in ${year}`, y: 0, unit, digits: digitsFor(value * 10) }, [value]))),
    byCategory(),
    yearTable(),
    inputs.burning && !("burning" in own) && formHint("The estimate for 5.C is the most uncertain. It assumes that all rural people burn their waste, and is usually far above national reports. Give the share from your census in step 2."),
    formHint(`One Gg is 1,000 tonnes. CO₂e uses the GWP of ${data.gwp}. NE means not estimated: step 6 lists the data that are required.`),
    formStep("4. What the country reported"),
    formHint(`The reports are from the ${data.sources.reported}. They have not been checked for errors, and many are old. The estimate is never adjusted to match them.`),
    againstReports(),
    againstRegion(),
    formStep("5. Where each input came from"),
    captionedTable("wg-used", "Inputs and their origin", origins, inputRows),
    el("details", {}, el("summary", {}, "The parameters and emission factors"), captionedTable("wg-used", "Parameters and their origin", origins, parameters())),
    formStep("6. What is not estimated"),
    captionedTable("wg-used", "Not estimated", ["Item", "The number that is needed", "Where to find it"], missing),
    el("p", {}, "To continue in Excel, download the ", el("a", { href: "../../downloads/wasteguide-model.xlsx", download: "" }, "model workbook"), `, and choose ${country.name}, ${climate} and ${edition} on its first sheet.`),
    el("p", {}, "If wasteguide is installed, this command writes the starting inventory as an inventory workbook. Neither file contains the values that you typed here."),
    el("p", {}, el("code", { class: "wg-command" }, `wasteguide new ${country.iso3}.xlsx --country ${country.iso3} --climate ${climate} --edition ${edition}`))));
}
