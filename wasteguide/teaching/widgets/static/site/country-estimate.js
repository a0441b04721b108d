// From a country and the reader's values to results, as inventory/starter does it.
// The arithmetic is in the generated models, and every default is in `data`.

function countryEstimator(data) {
  const run = Object.fromEntries(Object.entries(data.models).map(([name, model]) => [name, namedModel(model)]));
  const { first, to } = data.years;
  const year = Array.from({ length: to - first + 1 }, (_, i) => first + i);
  const constant = (value) => year.map(() => value);
  const sum = (columns) => year.map((_, i) => columns.reduce((total, column) => total + column[i], 0));
  const YOURS = "Your value";
  const ROUNDING = 1e-9;
  const FACILITIES = ["septic", "latrine", "sewer"];

  // Straight lines between the given years, and the nearest value outside them.
  function yearly(values) {
    if (typeof values === "number") return constant(values);
    const dates = Object.keys(values).map(Number);
    return year.map((y) => {
      const [a, b] = [dates.findLast((date) => date <= y) ?? dates[0], dates.find((date) => date >= y) ?? dates.at(-1)];
      return a === b ? values[a] : values[a] + ((values[b] - values[a]) * (y - a)) / (b - a);
    });
  }

  // Each input of the starting inventory, as its { values, origin }.
  function starting({ country, edition, climate }) {
    const urban = Object.keys(country.urban).length ? yearly(country.urban) : null;
    const named = { urban, rural: urban?.map((share) => 1 - share) };
    const given = { ...data.editions[edition].inputs, ...country.editions[edition].inputs };
    const inputs = Object.fromEntries(Object.entries(given).map(([name, [values, origin]]) =>
      [name, { values: named[values] ?? yearly(values), origin: data.texts[origin] }]));
    inputs.population = { values: country.people, origin: data.sources.people };
    const [row, origin] = country.pathways;
    const shares = data.facilities[row];
    for (const name of FACILITIES) {
      const values = urban?.map((u) => u * shares.urban[name] + (1 - u) * shares.rural[name]) ?? constant(shares.printed[name]);
      inputs[name] = { values, origin: data.texts[origin] };
    }
    for (const name of data.materials) inputs[`k.${name}`] = inputs[`k.${name}.${climate}`];
    const kinds = { site: "uncategorised", "latrine.kind": data.latrines[climate], "sewer.kind": country.sewer };
    for (const [name, kind] of Object.entries(kinds)) inputs[name] = { kind, origin: data.reasons[kind] };
    return inputs;
  }

  // A value holds in all years. A population scales the UN's series, and is for the chosen year.
  function withOwn(inputs, own, at) {
    const found = { ...inputs };
    for (const [name, value] of Object.entries(own)) {
      found[name] = typeof value === "string" ? { kind: value, origin: "Your choice" } : { values: constant(value), origin: YOURS };
    }
    if ("population" in own) {
      const { values } = inputs.population;
      found.population = { values: values.map((people) => (people * own.population) / values[at]), origin: `${YOURS}. Other years follow the UN's series` };
    }
    if (Object.keys(own).some((name) => name.startsWith("composition."))) delete found["composition.other"];
    return found;
  }

  function tooMuch(inputs, own) {
    const groups = [
      [data.components.map((name) => `composition.${name}`), "Composition: the shares"],
      [FACILITIES, "Sanitation: the shares of septic tanks, latrines and sewers"],
      [["to_swds", "composted"], "Waste: the shares that go to disposal sites and to composting"],
    ];
    return groups.flatMap(([names, what]) => {
      const typed = names.filter((name) => name in own);
      // A default share composted gives way to the share to disposal sites, as in the package.
      if (!typed.length || (names.includes("composted") && !typed.includes("composted"))) return [];
      const total = sum(names.map((name) => inputs[name]?.values ?? constant(0)));
      const most = Math.max(...total);
      if (most <= 1 + ROUNDING) return [];
      const when = total.every((value) => value === most) ? "" : ` in ${year[total.indexOf(most)]}`;
      return [{ keys: typed, text: `${what} sum to ${fixed(100 * most, 1)}%${when}. An empty box has its starting value. Reduce one share, so that the shares sum to 100% or less.` }];
    });
  }

  function disposal(waste, column, inputs) {
    const mcf = column(`mcf.${inputs.site.kind}`);
    const sums = {};
    for (const name of data.materials) {
      const given = { year, waste: waste[name], mcf, doc: column(`doc.${name}`), docf: column(`docf.${name}`), k: column(`k.${name}`)[0] };
      sums[`generated.${name}`] = run.stream((key) => given[key] ?? column(key)[0]).generated;
    }
    return run.site((key) => sums[key] ?? column(key)).ch4_emitted;
  }

  function wastewater(column, inputs, edition) {
    const shares = FACILITIES.map(column);
    const rest = sum(shares).map((total) => Math.max(1 - total, 0));
    const kinds = ["septic_tank", inputs["latrine.kind"].kind, inputs["sewer.kind"].kind, "discharge"];
    const parts = [...shares, rest].map((share, i) => {
      const system = { consumed: 1, household: 1, ...data.editions[edition].systems[kinds[i]] };
      return run.pathway((key) => (key === "share" ? share : key in inputs || !(key in system) ? column(key) : constant(system[key])));
    });
    return { ch4: sum(parts.map((part) => part.ch4)), n2o: sum(parts.map((part) => part.n2o)) };
  }

  // Either `problems`, or Gg by year under keys such as "5.A ch4", with all that they rest on.
  function estimate(choices, own) {
    const inputs = withOwn(starting(choices), own, choices.year - first);
    const problems = tooMuch(inputs, own);
    if (problems.length) return { problems };
    const column = (name) => (name === "year" ? year : inputs[name]?.values ?? constant(0));
    const [waste, burning, water] = [run.waste(column), run.burning(column), wastewater(column, inputs, choices.edition)];
    const gases = {
      "5.A": { ch4: disposal(waste, column, inputs) },
      "5.B": inputs.composted && { ch4: waste.ch4, n2o: waste.n2o },
      "5.C": inputs.burning && { co2: burning.co2, ch4: burning.ch4, n2o: burning.n2o },
      "5.D": { ch4: water.ch4, ...(inputs.protein && { n2o: water.n2o }) },
    };
    const [gg, co2e] = [{}, {}];
    for (const [code, masses] of Object.entries(gases)) {
      for (const [gas, values] of Object.entries(masses ?? {})) {
        gg[`${code} ${gas}`] = values;
        co2e[`${code} ${gas}`] = run.co2e((key) => (key === gas ? values : column(key))).co2e;
      }
    }
    const isCountedTwice = sum(["collected", "burning"].map(column))[choices.year - first] > 1 + data.rounded;
    return { problems, year, inputs, gg, co2e, sum, isCountedTwice };
  }

  return { starting, estimate };
}
