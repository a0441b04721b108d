// What the calculator shows of an estimate: the chart, the table, the downloads and their basis.

function calculatorResults(root, spec, estimate, label) {
  const { table, gwp, headline } = estimate;
  const co2e = `co2e_${gwp.name}`;
  // With filled years, the reader also sees the waste that was assumed, and how.
  const filled = table.fillings.length > 0 && table.filled;
  const waste = spec.vocabulary.waste.filter((name) => table.columns[name]);
  const deposited = estimate.results.year.map((_, i) => waste.reduce((sum, name) => sum + table.columns[name][i], 0));
  const results = { ...estimate.results, ...(filled && { deposited }) };
  const short = (value) => value.toLocaleString("en", { maximumSignificantDigits: 9 });
  const unitOf = (name) => ({ [co2e]: `Gg CO₂e, ${gwp.name}`, deposited: "Gg", carbon_stored: "Gg C" })[name] ?? "Gg CH₄";

  function heading(name) {
    if (name === co2e) return "Emitted";
    const [whole, part] = name.replace("ch4_", "").split(".");
    const text = part ? `${whole} from ${siteLabel(part)}${whole === "emitted" ? " sites" : ""}` : whole.replace("_", " ");
    return text[0].toUpperCase() + text.slice(1);
  }

  // The file is made in the browser's memory, in full precision.
  function download(text, file, columns) {
    const save = () => {
      const rows = columns.year.map((_, i) => Object.values(columns).map((column) => (String(column[i]).includes(",") ? `"${column[i]}"` : column[i])));
      const csv = [Object.keys(columns), ...rows].map((row) => `${row.join(",")}\n`).join("");
      const href = URL.createObjectURL(new Blob([csv], { type: "text/csv" }));
      el("a", { href, download: file }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    };
    return el("div", { class: "wg-buttons" }, el("button", { type: "button", onclick: save }, text));
  }

  function unitLines() {
    const groups = new Map();
    for (const mass of table.masses) {
      const key = `${mass.factor} ${mass.unitless}`;
      groups.set(key, [...(groups.get(key) ?? []), mass]);
    }
    return [...groups.values()].map((masses) => {
      const { name, factor, unitless, isShare, sample } = masses.find((mass) => mass.sample.value > 0) ?? masses[0];
      const unit = spec.units.find((known) => known.factor === factor)?.label ?? `units of ${short(factor)} Gg`;
      return el("p", {}, el("strong", {}, `Read in ${unit}`), `, as ${unitless ? "you chose" : "the table states"}: `,
        `${masses.map((mass) => mass.name).join(", ")}. So ${isShare ? "the percentage" : sample.text} for ${name} in ${sample.year} ${isShare ? "gives" : "is"} ${short(sample.value)} Gg.`);
    });
  }

  function chart() {
    const node = el("div");
    const names = ["ch4_emitted", "ch4_oxidised", "ch4_recovered"];
    const out = [results.year, ...names.map((name) => results[name])];
    const series = names.map((name, i) => ({ kind: "bars", stack: true, label: heading(name), colour: i, x: 0, y: i + 1 }));
    const plot = { series, marks: [], xTicks: [], xLabel: "Year", yLabel: "Methane generated, by destination (Gg CH₄ per year)" };
    CHARTS.plot(node, plot, out, "Results")(out);
    node.querySelector(".wg-numbers").remove(); // the table below has them
    return node;
  }

  // Streams or classes that share a value and its origin share a row.
  function valuesUsed() {
    const rows = new Map();
    for (const { name, stream, site, value, source } of estimate.used) {
      const ends = new Set(name === "share" ? [value[0], value.at(-1)].map((end) => `${short(100 * end)}%`)
        : extent([value].flat().slice(0, results.year.length)).map(short));
      const text = [...ends].join(" to ") + ({ k: " per year", delay: " months" }[name] ?? "");
      const key = `${name} ${text} ${source}`;
      const parts = (rows.get(key)?.parts ?? new Set()).add(site ? siteLabel(site) : stream);
      rows.set(key, { parts, cells: [label(name) ?? "Share of the waste", [...parts].join(", "), text, source] });
    }
    const potential = ["GWP of CH₄", "", short(gwp.value), gwp.source];
    return captionedTable("wg-used", "Values used", ["Name", "Stream or class", "Value", "Origin"], [...[...rows.values()].map(({ cells }) => cells), potential]);
  }

  const names = [...new Set([co2e, ...Object.keys(results).slice(1)])];
  const digits = (name) => digitsFor(extent(results[name.startsWith("ch4") ? "ch4_generated" : name])[1]);
  const columns = names.map((name) => ({ values: results[name], digits: digits(name) }));
  const rows = results.year.map((year, i) => [`${year}${table.filled[i] && "*"}`, ...columns.map((column) => fixed(column.values[i], column.digits)), ...(filled ? [filled[i]] : [])]);
  const head = ["Year", ...names.map((name) => `${heading(name)} (${unitOf(name)})`), ...(filled ? ["Filled values"] : [])];
  const yearly = captionedTable("wg-yearly", "Results by year", head, rows);
  yearly.classList.toggle("wg-has-filled", Boolean(filled));
  const readouts = ["ch4_generated", "ch4_emitted", co2e].map((name) => {
    const value = results[name][headline];
    return readoutItem({ label: `${heading(name)} in ${rows[headline][0]}`, y: 0, unit: unitOf(name), digits: digitsFor(value) }, [value]);
  });

  root.replaceChildren(el("div", {},
    el("div", { class: "wg-read-as" }, unitLines()),
    textList("wg-warnings", estimate.warnings),
    el("dl", { class: "wg-readouts" }, readouts),
    filled && el("div", { class: "wg-filled" }, el("p", {}, "* These years have filled values, which are estimates and not data:"), textList("wg-fillings", table.fillings)),
    chart(),
    yearly,
    download("Download the results (CSV)", "results.csv", { ...results, ...(filled && { filled }) }),
    formHint("The file has the same columns and units as this table, with all their digits."),
    formStep("Values used"),
    valuesUsed(),
    textList("wg-notes", table.notes),
    formStep("The same estimate with wasteguide"),
    estimate.command
      ? [el("p", {}, "Anyone who has installed wasteguide can repeat the estimate of methane. That person needs this command, and your table as it was read and filled, in Gg."),
        el("p", {}, el("code", { class: "wg-command" }, estimate.command))]
      : el("p", {}, "The command 'wasteguide swds' has only one class of site. To repeat this estimate, copy your table and the values used into an inventory workbook."),
    // The population is not extended, and the command accepts no empty cell.
    download("Download the table as read (CSV)", "deposits.csv", Object.fromEntries(Object.entries(table.columns).filter(([, values]) => values.every(Number.isFinite))))));
}
