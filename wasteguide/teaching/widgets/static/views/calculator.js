// The calculator's behaviour. Every change reads the table again, and replaces all that was shown.

VIEWS.calculator = (root, spec) => {
  const EXAMPLE_TITLE = "Invented example";
  const EXAMPLE = { table: `${EXAMPLE_TITLE}\n${spec.example.table}`, climate: spec.example.climate };
  const SEVERAL = "several";
  const MOST_PROBLEMS = 200;
  const read = pastedTableReader(spec.vocabulary);
  const { estimate, label, published } = calculatorEstimator(spec);
  const saved = calculatorSaved();

  const status = el("p", { class: "wg-status", role: "status" });
  const outcome = el("div", { class: "wg-estimate" });
  const invented = el("p", { class: "wg-invented" }, "The numbers in this example are invented. Clear the example, then paste your own table.");
  const undo = actionButton("Undo", bringBack);
  const buttons = el("div", { class: "wg-buttons" },
    actionButton("Clear", () => (restart({}), input("table").focus())), actionButton("Show the example", () => restart(EXAMPLE)), undo);
  const { fields, offer, input, steps, several, showClasses, parameterKeys, classKeys } = calculatorForm(spec, [buttons, saved.node]);
  root.replaceChildren(el("div", { class: "wg-box wg-calculator", role: "group", "aria-label": "Calculator" },
    el("div", { oninput: changed }, formStep("1. Your table"), invented, steps), status, outcome));

  let climateIsOwn = false;
  let replaced = null; // what Clear or the example took from the reader
  const state = () => ({ values: Object.fromEntries([...fields.keys()].map((key) => [key, input(key).value]).filter(([, text]) => text)), climateIsOwn });

  function show(wanted) {
    for (const [key, { input: node }] of fields) {
      if (key === "site") offerSites(); // the edition comes before it
      node.value = wanted.values[key] ?? "";
      if (node.selectedIndex < 0) node.value = key === "gwp" ? spec.usualGwp : node.options[0].value;
    }
    climateIsOwn = Boolean(wanted.climateIsOwn);
    update();
  }

  function restart(values) {
    if (![EXAMPLE.table, ""].includes(input("table").value)) replaced = state();
    saved.forget();
    show({ values });
  }

  function bringBack() {
    const wanted = replaced;
    replaced = null;
    show(wanted);
    saved.save(state());
    input("table").focus();
  }

  function changed({ target }) {
    if (target.name === "climate") climateIsOwn = true;
    if (target.name === "edition") offerSites();
    if (target.name === "table") replaced = null;
    update();
    saved.save(state());
  }

  function offerSites() {
    const sites = Object.entries(spec.editions[input("edition").value].sites);
    offer("site", [["", "Not chosen"], [SEVERAL, "Several classes, with shares"], ...sites.map(([name, { value }]) => [name, `${siteLabel(name)} (${value})`])]);
  }

  // What the reader has typed in those of these boxes that are in use.
  function typedIn(keys) {
    return Object.fromEntries(keys.filter((key) => !input(key).closest("[hidden]")).map((key) => [key, input(key).value.trim()]).filter(([, text]) => text));
  }

  // Shows the boxes that the table and the class of site call for, and reads them.
  function readChoices(table, rules) {
    const [climate, edition, site, gwp] = ["climate", "edition", "site", "gwp"].map((key) => input(key).value);
    several.hidden = site !== SEVERAL;
    showClasses(spec.editions[edition], table.names.includes("ox"));
    for (const key of parameterKeys) {
      const stream = key.split(".")[1];
      fields.get(key).node.hidden = stream ? !table.names.includes(stream) : site === SEVERAL && ["mcf", "ox"].includes(key);
    }
    const typed = typedIn([...parameterKeys, "from", "until", "headline"]);
    return { climate, edition, site, gwp, rules, typed, classes: site === SEVERAL && typedIn(classKeys), sharesChange: Boolean(input("change").value) };
  }

  // The default of a parameter and its source, for each stream where they differ.
  function defaultText(name, streams, choices) {
    const found = streams.map((stream) => ({ stream, ...published(name, stream, choices) }));
    if (!found[0].source) return "Choose a climate zone to see the default.";
    const same = found.every(({ value }) => value === found[0].value);
    const values = same ? found[0].value : found.map(({ stream, value }) => `${stream} ${value}`).join(", ");
    return `Default: ${values} (${[...new Set(found.map(({ source }) => source))].join("; ")}).`;
  }

  function explain(table, choices) {
    const inUse = spec.streams.filter((stream) => table.names.includes(stream));
    const edition = spec.editions[choices.edition];
    const hints = {};
    for (const key of parameterKeys) {
      const [name, stream] = key.split(".");
      const column = [key, name].find((candidate) => table.names.includes(candidate));
      hints[key] = (column ? `Your table has the column '${column}'. ` : "")
        + defaultText(name, stream ? [stream] : inUse.length ? inUse : ["bulk"], choices);
    }
    hints.ox += ` A managed site under soil or compost has an OX of ${edition.covered}.`;
    const site = edition.sites[choices.site];
    if (site) hints.mcf = `Your class of site gives ${site.value} (${site.source}).`;
    if (choices.typed.mcf) hints.site = "Not used: you typed an MCF under the parameters.";
    else if (choices.classes) hints.site = "Each class has its own MCF and OX. Recovery is subtracted from managed sites first.";
    else if (site) hints.site = `MCF is ${site.value} (${site.source}).`;
    else if (table.names.includes("mcf")) hints.site = "MCF comes from your table's column.";
    else hints.site = `It sets MCF. ${hints.mcf}`;
    const needsNoUnit = table.names.length > 1 && !table.unitless.length;
    hints.unit = needsNoUnit ? "Not used: your table gives every unit."
      : `This unit applies to ${table.unitless.join(", ") || "columns with no unit in their header"}. If tonnes are read as Gg, the results are 1,000 times too large.`;
    input("unit").disabled = needsNoUnit;
    input("site").disabled = Boolean(choices.typed.mcf);
    for (const [key, text] of Object.entries(hints)) fields.get(key).help.textContent = text;
  }

  function update() {
    outcome.replaceChildren();
    const text = input("table").value;
    const isExample = text.startsWith(EXAMPLE_TITLE);
    invented.hidden = !isExample;
    undo.hidden = !replaced;
    if (!isExample && !climateIsOwn) input("climate").value = ""; // the example's zone is not the reader's
    const rules = Object.fromEntries(["before", "between", "after"].map((key) => [key, input(key).value]));
    const unit = spec.units.find((known) => known.text === input("unit").value);
    const table = read(text, { unit, decimal: input("decimal").value, keepsGaps: Object.values(rules).some(Boolean) });
    const choices = readChoices(table, rules);
    explain(table, choices);

    const found = text.trim() ? estimate(table, choices) : null;
    const invalid = [...(found?.invalid ?? []), table.problems[0]?.startsWith("Unit:") && "unit"];
    for (const key of fields.keys()) input(key).setAttribute("aria-invalid", invalid.includes(key));
    if (!found) status.textContent = "Paste a table to see results.";
    else if (found.problems.length) {
      const count = found.problems.length;
      status.textContent = `No results yet. Correct ${count > 1 ? `these ${count} problems` : "this problem"} first.`
        + (count > MOST_PROBLEMS ? ` The first ${MOST_PROBLEMS} are listed.` : "");
      outcome.append(el("ul", { class: "wg-problems" }, found.problems.slice(0, MOST_PROBLEMS).map((problem) => el("li", {}, problem))));
    } else {
      const { year } = found.results;
      const span = [...new Set([year[0], year.at(-1)])].join(" to ");
      status.textContent = `${isExample ? "Invented example. " : ""}Results for ${span}, in a ${choices.climate.replace("-", ", ")} climate. One Gg is 1,000 tonnes.`;
      calculatorResults(outcome, spec, found, label);
    }
  }

  show(saved.load() ?? { values: EXAMPLE });
};
