// From pasted text to a checked table of deposits, by the rules of files/tables/{table,shares}.py.

function pastedTableReader(vocabulary) {
  const MOST_CHARACTERS = 1e6;
  const ROUNDING = 1e-12;
  const OR_FILL = " Or choose a rule under 'Missing years'.";
  const cells = pastedCells(vocabulary);
  const layout = pastedLayout(vocabulary, cells);
  const shapes = pastedShapes(vocabulary, cells, layout);
  const headers = pastedHeader(vocabulary, cells, layout, shapes);
  const { quote } = cells;
  const { valuesOf, sorted } = shapes;
  const percent = (share) => `${+(100 * share).toPrecision(4)}%`;

  // The rows that hold data.
  function findRecords(view, lastRow, key, { problems, notes }) {
    const header = JSON.stringify([...view.rows.get(view.header)]);
    return [...view.rows].filter(([r, row]) => {
      if (r <= lastRow) return false;
      const [texts, place, kind] = [valuesOf(row), view.place(r), headers.kindOf(row, key)];
      if (r === lastRow + 1 && texts.every((cell, i) => cell === String(i + 1)) && cells.isYear(view.rows.get(r + 1)?.get(key) ?? "")) {
        notes.push(`${place} only numbers the columns, and is not used.`);
        return false;
      }
      if (kind === "total") notes.push(`${place} (${quote(row.get(key) ?? texts[0])}) is a total, and is not used.`);
      else if (kind === "text" && JSON.stringify([...row]) !== header && texts.filter((cell) => layout.match(cell).column).length > 1) {
        problems.push(`${place}: this is a second header. Keep only one.`);
      } else if (kind === "text") notes.push(`${place} (${quote(texts[0])}) is text, and is not used.`);
      return kind === "record";
    });
  }

  function checkUnnamed(view, records, positions, delimiter, { problems, notes }) {
    for (const [c, column] of shapes.turn(records)) {
      if (positions.includes(c)) continue;
      const counts = (start) => column.size === records.length && valuesOf(column).every((cell, i) => cell === String(i + start));
      const [[r, cell]] = column;
      if (c < positions[0] && (counts(0) || counts(1))) notes.push(`${view.place(null, c)} only numbers the rows, and is not used.`);
      else if (valuesOf(column).every(cells.isFlag)) notes.push(`${view.place(null, c)} contains only flags, and is not used.`);
      else {
        const fix = view.bare ? "Add a first row that names each column, such as: year, food, paper." : "Name its column or remove it.";
        problems.push(`${view.place(r, c)}: ${quote(cell)} has no header. ${fix}${delimiter === "," ? " A number with a comma needs quotes." : ""}`);
      }
    }
  }

  // A cell's { value } in its base unit, or its { fault }. Shares of a total are checked by their sum.
  function readCell(cell, kind, factor, decimal, isShare) {
    if (kind === "year") {
      const value = cells.yearIn(cell);
      if (value !== null && value >= 0 && value <= vocabulary.lastYear) return { value };
      return { fault: `${cell ? `${quote(cell)} is not a year` : "the year is missing"}. Write only the year, such as 1990.` };
    }
    const read = cells.toNumber(cells.withoutFlag(cell), decimal);
    if (read.fault) return read;
    const value = read.percent ? read.value : cells.scale(read.value, factor ?? 1);
    if (!Number.isFinite(value)) return { fault: `${quote(cell)} is too large. Check the number.` };
    if (isShare) {
      if (value < 0) return { fault: "the share is negative. Give a share of zero or more." };
    } else if (kind === "fraction") {
      if (value < 0 || value > 1 + ROUNDING) return { fault: `${quote(cell)} is not a fraction from 0 to 1. Write 80% as 0.8 or 80%.` };
    } else if (read.percent) return { fault: `${quote(cell)} is a percentage. Give an amount, not a share.` };
    else if (value < 0) return { fault: `${quote(cell)} is negative. Give a mass of zero or more.` };
    return { value };
  }

  // A column's values. Its `field` takes the factor of its last cell. A gap that is kept is NaN.
  function readColumn(view, records, field, decimal, place, { problems, notes, keepsGaps }) {
    const kind = field.isShare ? "fraction" : field.kind;
    const texts = records.map(([, row]) => row.get(field.position) ?? "");
    const keys = texts.map((cell) => field.keysAreZero && cells.notationKey(cell));
    const factors = [];
    const values = texts.map((cell, i) => {
      if (keys[i] in vocabulary.zeroKeys) return 0;
      const isGap = kind !== "year" && cells.isGap(cell);
      if (isGap && keepsGaps) return NaN;
      // A row's unit of mass is not meant for a share, or for people.
      const own = view.units(records[i][0], field.position).filter((unit) => kind !== "year" && (!layout.meanings("mass", unit).length || layout.meanings(kind, unit).length));
      try {
        const factor = own.length ? layout.factor(kind, [...own, ...field.stated]) : field.factor;
        const { value, fault } = readCell(cell, kind, factor, decimal, field.isShare);
        if (fault) throw new TableRefusal(`${place(i, field)}: ${fault}${isGap ? OR_FILL : ""}`);
        factors.push(factor);
        return value;
      } catch (error) {
        if (!(error instanceof TableRefusal)) throw error;
        problems.push(error.message);
        return NaN;
      }
    });
    for (const [key, meaning] of Object.entries(vocabulary.zeroKeys)) {
      const count = keys.filter((found) => found === key).length;
      if (count) notes.push(`${place(null, field)}: ${key} (${meaning}) is read as 0 in ${count} of ${texts.length} cells.`);
    }
    const flagged = texts.find((cell) => cells.withoutFlag(cell) !== cell);
    if (flagged) notes.push(`${place(null, field)}: a flag or footnote, as in ${quote(flagged)}, is ignored.`);
    if (kind === "mass" && factors.includes(undefined) && factors.some(Boolean)) problems.push(`${place(null, field)}: only some rows have a unit. Give each row its unit.`);
    else if (new Set(factors).size > 1) notes.push(`${place(null, field)}: the rows have different units, and each is converted.`);
    if (factors.length && factors.at(-1) !== field.factor) Object.assign(field, { factor: factors.at(-1), isBare: false });
    const most = Math.max(0, ...values.filter(Number.isFinite));
    if (!field.isShare && kind === "fraction" && field.factor === 0.01 && !texts.some(cells.isPercentage) && most > 0 && most <= 0.01) {
      problems.push(`${place(null, field)}: the header says %, but no value is above 1. If the values are fractions, remove % from the header. Otherwise, write % after each value.`);
    }
    return Object.assign(values, { texts, keys });
  }

  // Multiply each column of shares by the total. What they leave over is inert.
  function sharesToAmounts(fields, columns, source, total, place, { problems, notes, headerIsRefused, keepsGaps }) {
    const shares = valuesOf(fields).filter(({ isShare }) => isShare);
    if (!total) { // a header that was refused may be that total
      if (!headerIsRefused) problems.push(`${place(null, shares[0])}: these values are shares, so the table requires one column with their total, such as 'total (t)'. Add that column, or give an amount, not a share.`);
      return;
    }
    total.forEach((_, i) => {
      const gaps = [total, ...shares.map(({ name }) => columns[name])].map(({ texts, keys }) => !(keys[i] in vocabulary.zeroKeys) && cells.isGap(texts[i]));
      if (keepsGaps && gaps.includes(true) && gaps.includes(false)) problems.push(`${place(i)}: the total or a share is missing. Give all of them in this year, or leave all of them empty.`);
    });
    const sums = total.map((_, i) => shares.reduce((sum, { name }) => sum + columns[name][i], 0));
    const [least, most] = [Math.min, Math.max].map((end) => end(...sums.filter(Number.isFinite)));
    if (most > 0 && most <= 0.01 * (1 + vocabulary.rounded)) {
      problems.push(`${place(null, shares[0])}: the header says %, but the shares sum to only ${percent(most)}. If these values are fractions, write (fraction) in their headers.`);
    }
    sums.forEach((sum, i) => sum > 1 + vocabulary.rounded + ROUNDING && problems.push(`${place(i)}: the shares sum to ${percent(sum)}. Make them sum to 100% or less.`));
    notes.push(`${place(null, { ...source, name: "total" })} is divided according to the shares of ${shares.map(({ name }) => name).join(", ")}.`);
    if (most > 1 + ROUNDING) notes.push(`The shares sum to as much as ${percent(most)}. The difference is treated as rounding, and the shares are scaled to 100%.`);
    for (const field of shares) {
      columns[field.name].forEach((share, i, column) => (column[i] = share * (total[i] / Math.max(sums[i], 1))));
      Object.assign(field, { factor: source.factor, isBare: source.isBare });
    }
    if (least >= 1 - ROUNDING) return;
    notes.push(`The shares sum to as little as ${percent(least)}. The remainder is counted as inert.`);
    if (!fields.has("inert")) fields.set("inert", { ...source, name: "inert", isShare: true });
    columns.inert ??= Object.assign(total.map(() => 0), { texts: total.texts, keys: [] });
    total.forEach((mass, i) => (columns.inert[i] += Math.max(mass * (1 - sums[i]), 0)));
  }

  function checkYears(years, place, { problems, keepsGaps }) {
    const seen = new Map();
    years.forEach((year, i) => {
      if (!seen.has(year)) seen.set(year, i);
      else if (year >= 0) problems.push(`${place(i)}: ${year} is repeated. Keep one row for each year: correct the year, or add the rows together.`);
    });
    if (keepsGaps || seen.has(NaN)) return; // an unreadable year is not also reported as a gap
    [...sorted(seen)].forEach(([year, i], n, all) => {
      const from = n ? all[n - 1][0] + 1 : year;
      if (from === year) return;
      const gap = from === year - 1 ? `${from} is` : `${from}-${year - 1} are`;
      problems.push(`${place(i)}: ${gap} missing before ${year}. Add a row for each year, with an estimate, or with 0 if nothing was deposited.${OR_FILL}`);
    });
  }

  // Of many messages with one cause, only the first stays, with their number.
  function onceForEachCause(problems) {
    const distinct = [...new Set(problems)];
    const causeOf = (problem) => problem.replace(/^Column/, "column").replace(cells.pattern("particulars", "g"), "");
    const groups = new Map(distinct.map((problem) => [causeOf(problem), []]));
    for (const problem of distinct) groups.get(causeOf(problem)).push(problem);
    return distinct.flatMap((problem) => {
      const group = groups.get(causeOf(problem));
      if (group.length <= vocabulary.mostAlike) return [problem];
      return problem === group[0] ? [`${problem} ${(group.length - 1).toLocaleString("en")} more places have this error, up to ${group.at(-1).split(": ")[0].replace(/^\w/, (letter) => letter.toLowerCase())}.`] : [];
    });
  }

  function fill(table, text, unit, decimal) {
    if (text.length > MOST_CHARACTERS) throw new TableRefusal("The text is too long. Paste only the table, with one row for each year.");
    const delimiter = cells.delimiterOf(text);
    const { rows, unclosed } = cells.split(text, delimiter);
    if (unclosed) throw new TableRefusal(`Row ${rows.length + 1}: a quotation mark is never closed. Close it or remove it.`);
    const sheet = new Map(rows.map((row, r) => [r, new Map([...row.entries()].filter(([, cell]) => cell))]).filter(([, row]) => row.size));
    const view = sheet.size && shapes.find(sheet);
    if (!view) throw new TableRefusal("No header was found. Name the columns in a first row, such as: year, bulk. Or paste only two columns: the year, then the waste.");
    if (view.bare) table.notes.push("There is no header, so the masses are read as bulk (mixed) waste.");
    table.notes.push(...view.notes);
    for (const [r, row] of [...shapes.where(sheet, (_, other) => other < view.top), ...view.footnotes]) {
      if (valuesOf(row).some(cells.isNumber)) table.notes.push(`${layout.address(r)} (${quote(valuesOf(row)[0])}) is outside the table, and is not used.`);
    }

    const chosen = unit ? layout.stated(unit.text, "Unit").map((stated) => ({ ...stated, text: `your choice: ${unit.label}` })) : [];
    const { fields, totals, positions, lastRow, unitless } = headers.read(sheet, view, chosen, table);
    if (!fields.has("year")) throw new TableRefusal(`${view.place(view.header)}: no column is called 'year'. Add or rename one.`);
    Object.assign(table, { names: [...fields.keys()], unitless, headerIsRefused: table.problems.length > 0 });
    const year = fields.get("year");
    const records = findRecords(view, lastRow, year.position, table);
    checkUnnamed(view, records, positions, delimiter, table);

    const address = (i, field) => (field ? `${view.place(records[i]?.[0], field.position)} ('${field.name}')` : view.place(records[i][0]));
    const place = (i, field) => {
      const when = field && field !== year && /^\d{4}$/.exec(records[i]?.[1].get(year.position) ?? "");
      return when ? `${address(i, field).slice(0, -1)} in ${when[0]})` : address(i, field);
    };
    const hasShares = valuesOf(fields).some(({ isShare }) => isShare);
    const numeric = [...fields.values(), ...(hasShares ? totals : [])];
    const mark = decimal || cells.decimalOf(records.flatMap(([, row]) => numeric.map(({ position }) => cells.withoutFlag(row.get(position) ?? ""))), delimiter);
    const columns = Object.fromEntries([...fields].map(([name, field]) => [name, readColumn(view, records, field, mark, place, table)]));
    if (hasShares) {
      const source = totals.length === 1 ? Object.assign(totals.pop(), { name: "total" }) : null;
      sharesToAmounts(fields, columns, source, source && readColumn(view, records, source, mark, place, table), place, table);
    }
    const masses = valuesOf(fields).filter(({ kind }) => kind === "mass");
    const bare = masses.filter(({ isBare, factor }) => isBare && !factor).map(({ name }) => name);
    if (bare.length) table.problems.unshift(`Unit: the table gives no unit for ${bare.join(", ")}. Choose the unit under the table, or put it in each header, as in '${bare[0]} (t)'.`);
    if (!masses.some(layout.isPart) && !table.problems.length) table.problems.push(`No column contains waste. Call mixed waste 'bulk', or add any of: ${vocabulary.waste.join(", ")}.`);
    if (!records.length) table.problems.push("There are no rows under the header. Add a row for each year.");
    checkYears(columns.year, (i) => place(i, year), table);
    if (table.problems.length) return;

    if (fields.has("other")) table.notes.push(`${place(null, fields.get("other"))} is counted as inert waste, which generates no methane.`);
    const order = [...records.keys()].sort((a, b) => columns.year[a] - columns.year[b]);
    const hasRowUnits = records.some(([r]) => masses.some(({ position }) => view.units(r, position).length));
    Object.assign(table, {
      names: [...fields.keys()],
      masses: masses.map(({ name, factor, isBare, isShare }) => {
        const i = order.findLast((row) => columns[name][row] > 0) ?? order.findLast((row) => columns[name][row] === 0);
        return { name, factor, unitless: isBare, isShare, sample: { year: columns.year[i], text: columns[name].texts[i], value: columns[name][i] } };
      }),
      // Columns that total the others: { factor, values, place }. A cell with no number is undefined.
      totals: totals.filter(({ factor }) => factor || !hasRowUnits).map(({ position, factor }) => ({
        factor,
        values: order.map((i) => cells.toNumber(cells.withoutFlag(records[i][1].get(position) ?? ""), mark).value),
        place: (i) => view.place(records[order[i]][0], position),
      })),
      columns: Object.fromEntries([...fields.keys()].map((name) => [name, order.map((i) => columns[name][i])])),
      keys: Object.fromEntries([...fields.keys()].map((name) => [name, order.map((i) => columns[name].keys[i])])),
      place: (i, name) => address(order[i], fields.get(name)),
    });
  }

  // The table's `columns` by name, in Gg and oldest first, if it has no `problems`.
  // `unit` is { label, text, factor }. It and `decimal` may be missing.
  // With `keepsGaps`, years may be left out, and a cell with no value is NaN.
  function read(text, { unit, decimal, keepsGaps }) {
    const table = { keepsGaps, problems: [], warnings: [], notes: [], names: [], unitless: [] };
    try {
      fill(table, text, unit, decimal);
    } catch (error) {
      if (!(error instanceof TableRefusal)) throw error;
      table.problems.push(error.message);
    }
    return { ...table, problems: onceForEachCause(table.problems) };
  }

  return read;
}
