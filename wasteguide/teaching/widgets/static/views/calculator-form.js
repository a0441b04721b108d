// The fields of the calculator's form, in their steps. calculator.js gives them their behaviour.

function calculatorForm(spec, underTable) {
  const form = formFields();
  const { field, select, number, grid } = form;

  const rule = (key, text, rules, hint) => select(key, text, [["", "No rule"], ...Object.entries(rules)], hint);
  const byPopulation = { driver: "In proportion to the population" };
  const beyond = { constant: "Constant: the nearest value", trend: `Trend of the nearest ${spec.trendYears} years`, ...byPopulation, zero: "Zero: no waste" };

  // Every edition's classes, in the order of the edition that has the most.
  const names = Object.values(spec.editions).map(({ sites }) => Object.keys(sites)).sort((a, b) => b.length - a.length);
  const classes = new Map([...new Set(names.flat())].map((name) => [name, el("fieldset", { class: "wg-class" }, el("legend"),
    el("div", {}, number(`earlier.${name}`, "Earlier share (%)"), number(`share.${name}`, "Share (%)"), number(`ox.${name}`, "OX")))]));
  const classHint = formHint("");
  const several = el("div", {},
    grid(
      select("change", "Shares over time", [["", "The same in all years"], ["linear", "They change between two years"]]),
      el("div", { class: "wg-pair" }, number("earlierYear", "Earlier year"), number("laterYear", "Later year"))),
    classHint,
    grid(...classes.values()));

  const parameters = grid(
    number("mcf", "MCF, methane correction factor"),
    number("ox", "OX, oxidation factor"),
    number("docf", "DOCf, share of DOC that decomposes"),
    number("f", "F, share of methane in the gas"),
    number("delay", "Delay (months)"),
    spec.streams.flatMap((stream) => [
      number(`doc.${stream}`, `DOC of ${stream} (share of wet mass)`),
      number(`k.${stream}`, `k of ${stream} (per year)`),
    ]));

  const steps = [
    // A spelling checker may send text to a server.
    field("table", "Waste deposited each year", "textarea", { rows: 9, wrap: "off", spellcheck: "false" },
      `Columns: year, then any of ${spec.vocabulary.waste.join(", ")}. Optional: recovered, population, mcf, ox. A total with percentages is also accepted, in English, French, Spanish or Portuguese.`),
    ...underTable,
    grid(
      select("unit", "Unit of the masses", [["", "Choose a unit"], ...spec.units.map(({ text, label }) => [text, label])]),
      select("decimal", "Decimal mark", [["", "As the table shows"], [".", "Point: 1,234.5"], [",", "Comma: 1.234,5"]],
        "This choice is required only if a number such as 1,234 is ambiguous.")),
    formStep("2. Missing years"),
    grid(
      number("from", "First year of the results", "Default: the first year of your table. Old waste still decays, so start as early as 1950."),
      rule("before", "Rule before the data", beyond),
      number("until", "Last year of the results", "Default: the last year of your table."),
      rule("after", "Rule after the data", beyond, "With no rule, no waste is deposited after your table."),
      rule("between", "Rule between the data", { linear: "Straight line", step: "Step: the value of the previous year", ...byPopulation },
        "This rule applies to omitted years and to empty cells.")),
    formStep("3. Your choices"),
    grid(
      select("climate", "Climate zone", [["", "Choose a zone"], ...spec.climates.map((zone) => [zone, zone.replace("-", ", ")])], "The zone determines the default k."),
      select("edition", "Edition of the defaults", Object.keys(spec.editions).map((edition) => [edition, `IPCC ${edition}`]), "The edition determines DOCf and the classes of site."),
      select("site", "Class of site", [])),
    several,
    el("details", {}, el("summary", {}, "Parameters: MCF, OX, DOCf, F, delay, DOC and k"),
      formHint("Leave a box empty to use your table's column, or else the default."),
      parameters),
    formStep("4. Results"),
    grid(
      number("headline", "Year of the headline", "Default: the last year of the results."),
      select("gwp", "GWP set, for CO₂ equivalent", Object.entries(spec.gwps).map(([name, { value }]) => [name, `${name} (CH₄ = ${value})`]),
        `Global warming potentials over 100 years. The default is ${spec.usualGwp}.`)),
  ];

  const keysIn = (node) => [...node.querySelectorAll("input")].map(({ name }) => name);

  // Shows the boxes of the edition's classes. A box of another edition stays while it holds text.
  function showClasses({ sites, covered, values }, hasOxColumn) {
    const changes = Boolean(form.input("change").value);
    several.querySelector(".wg-pair").hidden = !changes;
    classHint.textContent = "For each class, give its share of the waste deposited, and leave the other classes empty. The shares must sum to 100%. "
      + (changes ? "The shares are interpolated linearly between the two years, and are constant outside them. " : "")
      + `If OX is empty, the calculator uses ${hasOxColumn ? "your table's column 'ox'" : values.ox.value}. A managed site under soil or compost has an OX of ${covered} (${values.ox.source}).`;
    for (const [name, node] of classes) {
      node.hidden = !sites[name] && !keysIn(node).some((key) => form.input(key).value.trim());
      node.firstChild.textContent = `${siteLabel(name)} (${sites[name] ? `MCF ${sites[name].value}` : "not in this edition"})`;
      form.fields.get(`earlier.${name}`).node.hidden = !changes;
      form.fields.get(`share.${name}`).node.firstChild.textContent = changes ? "Later share (%)" : "Share (%)";
    }
  }

  return { ...form, steps, several, showClasses, parameterKeys: keysIn(parameters), classKeys: keysIn(several) };
}
