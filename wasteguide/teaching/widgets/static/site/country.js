// The form of "Your country". Every change estimates again, and replaces all that was shown.

// The numbers that a reader may change: label, unit, the limits of what is accepted, and of what is usual.
const COUNTRY_NUMBERS = {
  population: ["Population", "people", [1, 3e9]],
  collected: ["People with waste collection", "%", [0, 100], [1, 100]],
  per_person: ["Waste generated", "t/person/yr", [0, 20]],
  to_swds: ["Share to disposal sites", "%", [0, 100], [1, 100]],
  composted: ["Share that is composted", "%", [0, 100]],
  burning: ["People who burn their waste", "%", [0, 100], [1, 100]],
  bod: ["BOD", "g/person/day", [0, 500]],
  protein: ["Protein supply", "kg/person/yr", [0, 500]],
  septic: ["People with a septic tank", "%", [0, 100], [1, 100]],
  latrine: ["People with a latrine", "%", [0, 100], [1, 100]],
  sewer: ["People with a sewer", "%", [0, 100], [1, 100]],
};

VIEWS.country = (root) => {
  const data = window.wasteguideCountries;
  if (!data) {
    root.replaceChildren(el("p", { role: "alert" }, "The data of the countries did not load. Reload the page."));
    return;
  }
  const { starting, estimate } = countryEstimator(data);
  const { fields, offer, select, input, number, grid, button } = formFields();
  const capital = (text) => text[0].toUpperCase() + text.slice(1).replaceAll("_", " ");
  const numbers = { ...COUNTRY_NUMBERS };
  for (const [key, usual] of Object.entries(data.usual)) numbers[key] = [...numbers[key], usual];
  const components = data.components.filter((name) => name !== "other");
  for (const name of components) numbers[`composition.${name}`] = [capital(name), "%", [0, 100], name === "food" ? [1, 100] : null];
  const kinds = {
    site: ["Class of the disposal sites", {}],
    "latrine.kind": ["Kind of latrine", data.systems.latrine],
    "sewer.kind": ["The sewers lead to", data.systems.sewer],
  };
  const box = (key) => (key in kinds ? select(key, kinds[key][0], []) : number(key, `${numbers[key][0]} (${numbers[key][1]})`));
  const fold = (title, keys, ...intro) => el("details", {}, el("summary", {}, title), ...intro, grid(keys.map(box)));
  const years = Array.from({ length: data.years.to - data.years.from + 1 }, (_, i) => String(data.years.to - i));

  const status = el("p", { class: "wg-status", role: "status" });
  const outcome = el("div", { class: "wg-estimate" });
  const changes = el("div", {},
    formStep("2. Change the main inputs, if you have better data"),
    formHint("Leave a box empty to keep its starting value. A value that you give applies to all years. The population is an exception: your value applies to the chosen year, and other years follow the UN's series."),
    fold("Solid waste", ["population", "collected", "per_person", "to_swds", "site", "composted", "burning"]),
    fold("Composition of the waste", components.map((name) => `composition.${name}`), formHint("Shares of the wet weight. The remainder is counted as other waste.")),
    fold("Wastewater", ["bod", "protein", "septic", "latrine", "sewer", "latrine.kind", "sewer.kind"], formHint("All other people discharge their wastewater to water, with no treatment.")),
    el("div", { class: "wg-buttons" }, button("Clear my values", () => (clear(), update()))));
  root.replaceChildren(el("div", { class: "wg-box wg-calculator wg-country", role: "group", "aria-label": "Your country", oninput: changed },
    formStep("1. Choose"),
    grid(
      select("country", "Country or area", [["", "Choose a country"], ...data.countries.map(({ iso3, label }) => [iso3, label])]),
      select("climate", "Climate zone", [["", "Choose a zone"], ...Object.keys(data.latrines).map((zone) => [zone, zone.replace("-", ", ")])], "Choose the zone in which most people live."),
      select("edition", "Edition of the defaults", Object.keys(data.editions).map((edition) => [edition, `IPCC ${edition}`])),
      select("year", "Year", years.map((year) => [year, year]))),
    changes, formStep("3. The estimate"), status, outcome));

  const ownKeys = [...Object.keys(numbers), ...Object.keys(kinds)];
  let hadCountry = false;

  function clear() {
    for (const key of ownKeys) input(key).value = "";
  }

  function changed({ target }) {
    if (target.name === "country" && hadCountry) clear(); // one country's values are not another's
    hadCountry = Boolean(input("country").value);
    if (target.name === "edition") offerKinds();
    update();
  }

  function offerKinds() {
    kinds.site[1] = Object.fromEntries(data.editions[input("edition").value].sites.map((name) => [name, capital(name)]));
    for (const [key, [, options]] of Object.entries(kinds)) offer(key, [["", "Keep the starting value"], ...Object.entries(options)]);
  }

  // An input's label, and its value in one year with its unit.
  function described(key, found, at) {
    if (key in kinds) return [kinds[key][0], kinds[key][1][found.kind]];
    const [label, unit] = numbers[key];
    const value = found && found.values[at] * (unit === "%" ? 100 : 1);
    const text = found && (key === "population" ? fixed(value, 0) : +value.toPrecision(3));
    return [label, found ? `${text}${unit === "%" ? "" : " "}${unit}` : "none"];
  }

  // What was typed for a number: its { value }, perhaps with a { warning }, or its { fault }.
  function read(key, text, start) {
    const [label, unit, [low, high], usual] = numbers[key];
    // "1,234" is a whole number only as a population.
    const value = readings(unit === "%" ? text.replace(/%$/, "") : text).sort((a, b) => a - b).at(key === "population" ? -1 : 0);
    if (!(value >= low && value <= high)) {
      return { fault: `${label}: '${text}' cannot be used. Give a number from ${fixed(low, 0)} to ${fixed(high, 0)}, in ${unit}.` };
    }
    const [least, most] = key === "population" ? [start / 2, start * 2] : usual ?? [low, high];
    const isUsual = (value >= least && value <= most) || (value === 0 && unit === "%");
    const fix = unit === "%" ? `If you mean ${fixed(100 * value, 0)}%, type that.` : `Check that the value is in ${unit}.`;
    return { value: unit === "%" ? value / 100 : value, warning: !isUsual && `${label}: ${text} is read as ${value.toLocaleString("en")} ${unit}, which is unusual. ${fix}` };
  }

  function update() {
    outcome.replaceChildren();
    const country = data.countries.find(({ iso3 }) => iso3 === input("country").value);
    const choices = { country, climate: input("climate").value, edition: input("edition").value, year: Number(input("year").value) };
    root.estimate = null;
    if (!country || !choices.climate) {
      for (const key of ownKeys) fields.get(key).help.textContent = "";
      status.textContent = `Choose a ${country ? "climate zone" : "country and a climate zone"} to see the estimate.`;
      return;
    }
    const [start, at] = [starting(choices), choices.year - data.years.first];
    const [own, faults, warnings] = [{}, [], []];
    for (const key of ownKeys) {
      fields.get(key).help.textContent = `Starting value${key in kinds ? "" : ` in ${choices.year}`}: ${described(key, start[key], at)[1]}`;
      const text = input(key).value.trim();
      if (!text) continue;
      const { value, fault, warning } = key in kinds ? { value: text } : read(key, text, start[key]?.values[at]);
      if (fault) faults.push({ keys: [key], text: fault });
      else own[key] = value;
      if (warning) warnings.push(warning);
    }
    const found = faults.length ? { problems: faults } : estimate(choices, own);
    for (const key of ownKeys) input(key).setAttribute("aria-invalid", found.problems.some(({ keys }) => keys.includes(key)));
    if (found.problems.length) {
      status.textContent = "No estimate yet. Correct these values in step 2.";
      outcome.append(textList("wg-problems", found.problems.map(({ text }) => text)));
      return;
    }
    root.estimate = found;
    status.textContent = `${country.name}, ${choices.year}. This is a starting point, and not the country's inventory.`;
    const rows = ownKeys.filter((key) => found.inputs[key]).map((key) => [...described(key, found.inputs[key], at), found.inputs[key].origin]);
    countryResults(outcome, data, choices, own, found, warnings, rows);
  }

  input("year").value = Math.min(data.years.to, new Date().getFullYear() - data.years.lag);
  offerKinds();
  update();
};
