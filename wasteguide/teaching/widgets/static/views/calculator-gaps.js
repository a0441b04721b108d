// Fills the years that a table lacks, by the rules of inventory/series.py.
// The arithmetic is in the generated models `gap` and `trend`.

function calculatorGaps(spec, run) {
  const WHEN = { before: "before the data", between: "between the data", after: "after the data" };
  const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);

  // Rising years in short: "1950-1959, 1961".
  function spans(years) {
    const ends = years.filter((year, i) => years[i + 1] !== year + 1);
    return years.filter((year, i) => years[i - 1] !== year - 1).map((start, i) => (start === ends[i] ? start : `${start}-${ends[i]}`)).join(", ");
  }

  // `known` maps rising years to values. These are its years on each side, or the nearest one twice.
  function beside(known, year) {
    const at = [...known.keys()];
    return [at.findLast((other) => other <= year) ?? at[0], at.find((other) => other >= year) ?? at.at(-1)];
  }

  function valueIn(year, known, rule, driver = new Map()) {
    if (rule === "zero") return 0;
    const [a, b] = beside(known, year);
    if (rule === "trend") return alongTrend(year, known, a);
    const row = { year, year_a: a, year_b: b, a: known.get(a), b: known.get(b), driver_a: driver.get(a), driver_b: driver.get(b), driver: driver.get(year) };
    return run.gap((name) => [row[name]])[rule][0];
  }

  function alongTrend(wanted, known, end) {
    const distance = (year) => Math.abs(year - end);
    const reach = Math.max(spec.trendYears, [...known.keys()].map(distance).sort((a, b) => a - b)[1]);
    const year = [...known.keys()].filter((other) => distance(other) <= reach);
    const given = { year, value: year.map((other) => known.get(other)), end_year: end, end_value: known.get(end), wanted };
    const [value] = run.trend((name) => given[name]).trend;
    return Math.abs(value) < spec.rounding * given.end_value ? 0 : value;
  }

  // The reader's rules are for waste. No other column follows a trend or the population.
  function ruleFor(name, when, isInTable, rules) {
    if (spec.vocabulary.waste.includes(name)) return rules[when] || (when === "after" && !isInTable ? "zero" : "");
    if (when === "between") return rules.between === "driver" ? "linear" : rules.between;
    if (name === "recovered") return isInTable ? "" : "zero";
    return isInTable && !rules[when] ? "" : "constant";
  }

  // Why `rule` cannot fill these years, if it cannot.
  function obstacle(name, rule, when, years, known, population) {
    if (!rule && name === "recovered" && when !== "between") return `there is no value for ${spans(years)}. Recovery is never extrapolated, so give a value, or write NO if there was none.`;
    if (!rule) return `there is no value for ${spans(years)}, and no rule to fill it. Give values, or choose a rule for the years ${WHEN[when]}.`;
    if (rule === "trend" && known.size < 2) return "a trend requires two years of data. Add a year, or choose another rule.";
    if (rule !== "driver") return null;
    const needed = [...new Set([...years, ...years.flatMap((year) => beside(known, year))])].sort((a, b) => a - b);
    const lacking = needed.filter((year) => !(population.get(year) > 0));
    return lacking.length ? `the rule requires a population above 0 in ${spans(lacking)}. Give it in a column 'population', or choose another rule.` : null;
  }

  // A column's value in each of `years`, and the years that were filled, by their mark.
  function fillColumn(table, name, years, rules, population, problems) {
    const rows = table.columns.year;
    const known = new Map(rows.map((year, i) => [year, table.columns[name][i]]).filter(([, value]) => !Number.isNaN(value)));
    const [values, marks, groups] = [new Map(known), new Map(), new Map()];
    const refuse = (text) => problems.push(`${table.place(null, name)}: ${text}`);
    const [first, last] = extent([...known.keys()]);
    if (!known.size) refuse("no year has a value. Give a value, or remove the column.");
    for (const year of years.filter((other) => known.size && !known.has(other))) {
      const when = year < first ? "before" : year > last ? "after" : "between";
      if (name === "population" && when !== "between") continue; // a constant population would hide the growth of the waste
      const key = `${when} ${ruleFor(name, when, year >= rows[0] && year <= rows.at(-1), rules)}`;
      groups.set(key, groups.get(key) ?? []).get(key).push(year);
    }
    for (const [key, missing] of groups) {
      const [when, rule] = key.split(" ");
      const fault = obstacle(name, rule, when, missing, known, population);
      if (fault) refuse(fault);
      for (const year of fault ? [] : missing) {
        values.set(year, valueIn(year, known, rule, population));
        marks.set(year, spec.marks[rule]);
      }
      const negative = missing.filter((year) => values.get(year) < 0);
      if (negative.length) refuse(`the trend is below zero in ${spans(negative)}. Choose another rule for the years ${WHEN[when]}, or fewer years.`);
    }
    return { values, marks };
  }

  // The table with a row for every year, or with `problems`. In `filled`, each row has a text such
  // as "food, paper: interpolated", which is empty if the reader gave every value.
  function fill(table, rules, { from, until, last }) {
    const years = range(from, Math.max(until, last));
    const problems = [];
    const filledIn = (name, population) => fillColumn(table, name, years, rules, population, problems);
    const people = table.columns.population && filledIn("population");
    const found = table.names.filter((name) => name !== "year").map((name) => [name, name === "population" ? people : filledIn(name, people?.values ?? new Map())]);
    const filled = years.map((year) => {
      const names = new Map();
      for (const [name, { marks }] of found) if (marks.has(year)) names.set(marks.get(year), [...(names.get(marks.get(year)) ?? []), name]);
      return [...names].map(([mark, list]) => `${list.join(", ")}: ${mark}`).join("; ");
    });
    const pastedRows = years.map((year) => table.columns.year.indexOf(year));
    const moved = (values) => pastedRows.map((row) => values[row]);
    const texts = [...new Set(filled.slice(0, until - from + 1).filter(Boolean))];
    return {
      ...table,
      problems,
      filled,
      fillings: texts.map((text) => `${spans(years.filter((year, i) => year <= until && filled[i] === text))} (${text})`),
      columns: { year: years, ...Object.fromEntries(found.map(([name, { values }]) => [name, years.map((year) => values.get(year) ?? NaN)])) },
      keys: Object.fromEntries(Object.entries(table.keys).map(([name, keys]) => [name, moved(keys)])),
      totals: table.totals.map((total) => ({ ...total, values: moved(total.values), place: (i) => total.place(pastedRows[i]) })),
      place: (i, name) => table.place(pastedRows[i] >= 0 ? pastedRows[i] : null, name),
    };
  }

  return { fill, valueIn, range, spans };
}
