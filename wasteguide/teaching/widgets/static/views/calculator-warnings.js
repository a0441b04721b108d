// Likely mistakes in a pasted table, as in files/deposit_warnings.py and the inventory's checks.
// `streams` holds each stream's results, and `year` is the last year that has data and results.

function calculatorWarnings(spec, table, streams, year, edition) {
  const { limits } = spec;
  const { columns, place } = table;
  const years = columns.year;
  const waste = table.masses.filter(({ name }) => spec.vocabulary.waste.includes(name));
  const sumOf = (masses) => years.map((_, i) => masses.reduce((sum, { name }) => sum + columns[name][i], 0));
  const parts = sumOf(waste);
  const differ = (total, sum) => Math.abs(total - sum) > spec.vocabulary.rounded * total;
  const short = (value) => +value.toPrecision(6);
  const number = (value) => (Math.abs(value) >= 999.5 ? Math.round(value).toLocaleString("en") : +value.toPrecision(3));
  const upToYear = (values) => values.filter((_, i) => years[i] <= year);

  // The masses by stream, with all the inert kinds together under the first of them.
  const inert = spec.vocabulary.waste.filter((name) => !spec.streams.includes(name) && columns[name]);
  const byStream = [
    ...spec.streams.filter((name) => columns[name]).map((name) => ({ name, column: name, values: upToYear(columns[name]) })),
    ...inert.slice(0, 1).map((column) => ({ name: "inert", column, values: upToYear(sumOf(inert.map((name) => ({ name })))) })),
  ];

  function withoutUnit() {
    const masses = table.masses.filter(({ name }) => columns[name].some(Boolean));
    const bare = masses.filter(({ unitless }) => unitless);
    const others = masses.filter((mass) => bare.length && !mass.unitless && mass.factor !== bare[0].factor && waste.includes(mass));
    const names = (found) => found.map(({ name }) => name).join(", ");
    return others.length > 0
      && `${place(null, bare[0].name)}: ${names(bare)} has no unit, and is read in a different unit from ${names(others)}. Put the unit in each header.`;
  }

  // Statistics programs write NA for "not available", which is not zero.
  function notAvailable(name) {
    const start = columns[name].findIndex(Boolean);
    const i = table.keys[name].findIndex((key, row) => key === "NA" && (row > start || spec.vocabulary.waste.includes(name)));
    return start >= 0 && i >= 0
      && `${place(i, name)}: NA is read as 0, although other years have a value. If it means "not available", give an estimate. If there was none, write NO.`;
  }

  function bulkIsATotal() {
    const others = sumOf(waste.filter(({ name }) => name !== "bulk"));
    const { bulk } = columns;
    return bulk?.some(Boolean) && !bulk.some((mass, i) => differ(mass, others[i]))
      && "'bulk' equals the sum of the other waste in every year. If 'bulk' is their total, the waste is counted twice: remove the column.";
  }

  function fractionsOfBulk() {
    const others = waste.filter(({ name }) => name !== "bulk");
    return columns.bulk && others.length > 1 && !sumOf(others).some((sum) => differ(1, sum))
      && "The columns of waste other than 'bulk' sum to 1 in every year. If these values are fractions, put (fraction) in their headers, and call their total 'total'.";
  }

  function totalDiffers({ factor, values, place: address }) {
    // A total with no unit has that of its parts, if they share one.
    const shared = new Set(waste.map((mass) => mass.factor));
    const stated = values.map((value) => value * (factor ?? (shared.size > 1 ? NaN : waste[0].factor)));
    const i = stated.findIndex((total, row) => differ(total, parts[row]));
    return i >= 0
      && `${address(i)}: the total of ${years[i]} is ${short(stated[i])} Gg, but the columns of waste sum to ${short(parts[i])} Gg. Only those columns are used. Check them, and give any other waste as 'bulk' or 'inert'.`;
  }

  // A wrong digit, or another unit. An activity may start or stop during a year, so the value beside a zero may be small.
  function jump({ column, values }) {
    const message = (i, others) =>
      `${place(i, column)}: ${number(values[i])} in ${years[i]} is far from ${others.length > 1 ? "both " : ""}${others.map((j) => `${number(values[j])} in ${years[j]}`).join(" and ")}. Check its digits and its unit.`;
    for (let i = 1; i < values.length - 1; i++) {
      const [low, high] = [Math.min, Math.max].map((end) => end(values[i - 1], values[i + 1]));
      if (Math.min(low, values[i]) > 0 && (values[i] < low / limits.SPIKE_FACTOR || values[i] > high * limits.SPIKE_FACTOR)) return message(i, [i - 1, i + 1]);
    }
    for (let i = 0; i < values.length - 1; i++) {
      const [low, high] = [Math.min, Math.max].map((end) => end(values[i], values[i + 1]));
      const outer = [values[i - 1], values[i + 2]].filter((value) => value !== undefined);
      const least = outer.length === 1 ? limits.SPIKE_FACTOR : limits.STEP_FACTOR;
      if (low > 0 && high / low >= (outer.every(Boolean) ? least : limits.STEP_FACTOR * limits.SPIKE_FACTOR)) return i === 0 && outer.length ? message(0, [1]) : message(i + 1, [i]);
    }
    return false;
  }

  function jumps() {
    const others = table.names.filter((name) => !["year", "population", ...spec.vocabulary.waste].includes(name))
      .map((column) => ({ column, values: upToYear(columns[column]) }))
      .filter(({ column, values }) => column === "recovered" || Math.max(...values) >= limits.SMALLEST_STEP);
    return [...byStream, ...others].map(jump);
  }

  function perPerson() {
    const i = years.indexOf(year);
    const rate = 1000 * byStream.reduce((sum, { name, values }) => sum + (spec.municipal.includes(name) ? values[i] : 0), 0) / columns.population?.[i];
    const [low, high] = spec.editions[edition].perPerson;
    return rate > 0 && Number.isFinite(rate) && (rate < limits.LEAST_DEPOSITED || rate > high * limits.RATE_FACTOR)
      && `${place(i, "population")}: each person deposits ${number(rate)} t in ${year}. IPCC Table 2.1 gives ${number(low)} to ${number(high)} t for the world's regions. Check the units of the waste and of the population.`;
  }

  function tooLittleRecovered() {
    const most = Math.max(...upToYear(columns.recovered ?? []));
    return most > 0 && most < limits.LEAST_RECOVERED && `${place(null, "recovered")}: this record ${spec.tooLittleRecovered}`;
  }

  function tooMuch() {
    const most = Math.max(...upToYear(parts));
    const i = parts.indexOf(most);
    const { column } = byStream.reduce((a, b) => (b.values[i] > a.values[i] ? b : a));
    return most > limits.MOST_WASTE
      && `${place(i, column)}: all the waste of ${years[i]} is read as ${number(most)} Gg. This is more than twice the annual amount that the United States deposits in landfills. Check the unit: 1 Gg is 1,000 tonnes.`;
  }

  // The streams that are far too large beside the others; or else those that are far too small.
  function outOfProportion() {
    const [large, small] = [[], []];
    for (const { name, column, values } of byStream) {
      const mass = Math.max(...values);
      const others = byStream.filter((other) => other.name !== name && (name === "bulk" || spec.municipal.includes(other.name)))
        .reduce((sum, other) => sum + Math.max(...other.values), 0);
      const [least, most] = limits.STREAM_RATIOS[name];
      if (mass && others && mass > most * others) large.push([column, `${number(mass / others)} times as much as`]);
      else if (mass && mass < least * others) small.push([column, `only 1 part in ${number(others / mass)} of`]);
    }
    return (large.length ? large : small).map(([column, size]) => `${place(null, column)}: this amount is ${size} the other waste. Check that all the streams have the correct unit.`);
  }

  function shortHistory() {
    const holds = (stream, i) => years[i] <= year && columns[stream][i] > 0;
    const active = streams.filter(({ stream }) => years.some((_, i) => holds(stream, i)));
    if (!active.length) return false;
    const start = years.find((_, i) => active.some(({ stream }) => holds(stream, i)));
    const slowest = active.reduce((a, b) => (b.half_life[0] > a.half_life[0] ? b : a));
    const halfLives = (year - start) / slowest.half_life[0];
    return year - start < limits.HISTORY_YEARS && halfLives < limits.HALF_LIVES
      && `The history is short: deposits start in ${start}, only ${year - start} years before ${year}. This period is ${fixed(halfLives, 1)} half-lives of ${slowest.stream} waste. Estimate the earlier years, or record that there was no disposal.`;
  }

  const found = [
    ...table.warnings, withoutUnit(), ...table.names.map(notAvailable), bulkIsATotal(), fractionsOfBulk(), ...table.totals.map(totalDiffers),
    ...jumps(), perPerson(), tooLittleRecovered(), tooMuch(), ...outOfProportion(), shortHistory(),
  ];
  return [...new Set(found.filter(Boolean))];
}
