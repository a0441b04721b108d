// The name and unit of each column, by the rules of files/tables/{records,titles,headings,column_units,headers}.py.

function pastedHeader(vocabulary, cells, layout, { valuesOf, where }) {
  const { isText, quote, sets } = cells;
  const { address, match, meanings, described, startsWith, beforeBrackets, unitsOf } = layout;

  // "record", "total" or "text". A row with a value is a record, unless it starts as a total or a footnote does.
  function kindOf(row, key) {
    const [first] = row.values();
    const label = row.get(key) ?? first;
    const last = valuesOf(row).at(-1);
    if (/^\d$/.test(first) && row.size === 2 && isText(last) && /\p{L}{2}/u.test(last)) return "text"; // a numbered footnote
    if (row.has(key) && cells.yearIn(label) !== null) return "record";
    if (startsWith(label, "summaries") && !valuesOf(row).every(isText)) return "total";
    const texts = valuesOf(row).filter(isText);
    const hasWords = texts.some((text) => /\p{L}{2}/u.test(text));
    if (texts.length === row.size) return hasWords || !row.has(key) || !/\d/.test(label) ? "text" : "record";
    const isLegend = texts.length === row.size - 1 && cells.isUnknown(first);
    return (hasWords && (cells.startsAsFootnote(first) || isLegend)) || startsWith(first, "remarks") ? "text" : "record";
  }

  // The rows of the header: groups above the names, and further names or units under them.
  function headerRows(view) {
    if (view.turned || view.pivoted || view.bare) return [view.header];
    const [names, above] = [view.rows.get(view.header), view.rows.get(view.header - 1)];
    const [key] = [...where(names, (cell) => match(cell).column?.kind === "year").keys(), ...names.keys()];
    const rows = above && [...above.keys()][0] > key && valuesOf(above).every(isText) ? [view.header - 1, view.header] : [view.header];
    for (const [r, row] of where(view.rows, (_, other) => other > view.header)) {
      const isRecord = /\d\d/.test(row.get(key) ?? "") || valuesOf(row).some((cell) => !isText(cell) && !cells.isUnknown(cell));
      if (isRecord || (row.size === 1 && row.has(key)) || JSON.stringify([...row]) === JSON.stringify([...names])) break;
      rows.push(r);
    }
    return rows;
  }

  // All the text that is neither a header nor a label.
  function titlesOf(sheet, view, rows, key) {
    const below = where(view.rows, (_, r) => r > rows.at(-1));
    const text = where(below, (row) => !view.turned && kindOf(row, key) === "text");
    const data = view.turned ? [...view.rows.get(view.header).keys()].filter((r) => r !== view.top) : [...where(below, (_, r) => !text.has(r)).keys()];
    const above = where(sheet, (_, r) => r < view.top && (view.turned || !rows.includes(r)));
    // With no quotation marks, a CSV file divides "10,000 tonnes" between two cells.
    const joined = (texts) => texts.join("\0").replace(/(?<=\d)\0(?=000)/g, ",").split("\0").filter(Boolean);
    // The cells after "Unit" or "Multiplier" are one text.
    const textsOf = ([label, ...rest]) => (rest.length && layout.introducesUnit(label) ? [`${label.replace(/[: ]+$/, "")}: ${rest.join(" ")}`] : joined([label, ...rest].filter((cell) => cell && isText(cell))));
    const corner = view.rows.get(view.header).get(key);
    return [
      ...(corner && !view.bare ? [{ texts: [corner], place: view.place(view.header, key) }] : []),
      ...[...above, ...view.footnotes, ...text].map(([r, row]) => ({ texts: r === view.top ? valuesOf(row) : textsOf(valuesOf(row)), place: address(r), coversAll: !(data[0] < r && r < data.at(-1)) })),
      ...[...where(view.rows.get(view.header), (name) => startsWith(name, "remarks")).keys()].map((c) =>
        ({ texts: [...new Set(valuesOf(below).map((row) => row.get(c)).filter(Boolean))], place: view.place(null, c), coversAll: false, isColumn: true })),
    ].filter(({ texts }) => texts.length);
  }

  // Each column's cells in the header: { position, text, place, column, unit, groups, under }.
  function headingsOf(view, rows) {
    const positions = [...new Set(rows.flatMap((r) => [...view.rows.get(r).keys()]))].sort((a, b) => a - b);
    return positions.map((position) => {
      const own = new Map(rows.filter((r) => view.rows.get(r).has(position)).map((r) => [r, view.rows.get(r).get(position)]));
      const naming = [...where(own, (text, r) => r >= view.header && match(text).column).keys()];
      const at = naming.findLast((r) => r === view.header || !layout.isKey(own.get(r))) ?? naming.at(-1) ?? (own.has(view.header) ? view.header : [...own.keys()].at(-1));
      const groups = rows.filter((r) => r < at).flatMap((r) => {
        const [start, text] = [...view.rows.get(r)].findLast(([c]) => c <= position) ?? []; // a merged cell is in its first column
        return text && !layout.isKey(text) ? [{ texts: [text], place: view.place(r, start) }] : [];
      });
      let { column, unit } = match(own.get(at));
      for (const group of groups) { // "DOC" above "food"
        const both = match(`${beforeBrackets(group.texts[0])} ${own.get(at)}`).column;
        if (column && both?.name.endsWith(`.${column.name}`)) column = both;
      }
      if (!column) unit = layout.wholeUnit(own.get(at)) ?? "";
      const under = [...where(own, (text, r) => r > at && (layout.keyOf(text) === "%" || !sets.summaries.has(layout.keyOf(text))))].flatMap(([r, text]) => layout.stated(text, view.place(r, position)));
      return { position, text: own.get(at), place: view.place(at, position), column, unit, groups, under };
    });
  }

  // Gives each column its unit, from its own header, the titles and the reader's choice.
  function unitReader(view, titles, { problems, warnings }) {
    const refused = new Set();
    const inCells = ({ position }) => [...new Set([...view.rows.keys()].flatMap((r) => view.units(r, position)))];
    const namesUnit = ({ text }) => Object.keys(vocabulary.units).some((kind) => layout.inTitle(text, kind).flat().length);
    const own = ({ unit, text, place, under }) => (unit ? [{ spellings: [unit], text, place }, ...under.filter(namesUnit)] : under);
    const isClear = (heading) => [...own(heading), ...inCells(heading)].some((unit) => meanings("mass", unit).length === 1);

    function isShare(heading) {
      if (!layout.isPart(heading.column)) return false;
      if (own(heading).length) return meanings("fraction", own(heading)[0]).length > 0;
      if (valuesOf(view.rows).some((row) => cells.isPercentage(row.get(heading.position) ?? ""))) return true;
      if (inCells(heading).length) return inCells(heading).every((unit) => meanings("fraction", unit).length);
      const says = (around, kind) => around.some((title) => unitsOf(title, kind)[0].length);
      const around = [heading.groups, titles].find((found) => says(found, "fraction") || says(found, "mass"));
      return says(around ?? [], "fraction");
    }

    // One cell gets one message, however many columns it applies to. So does one spelling.
    function refuse(problem) {
      const parts = [problem.split(" ('")[0], problem.slice(problem.indexOf(" ('"))];
      if (parts.some((part) => refused.has(part))) return;
      parts.forEach((part) => refused.add(part));
      problems.push(problem);
    }

    // A unit in the middle of a sentence is not applied, but neither is it ignored.
    function mentions(heading, kind, found, stated) {
      const known = stated.flatMap((unit) => meanings(kind, unit));
      for (const mention of found) {
        const sizes = meanings(kind, mention);
        if (!known.length && kind !== "mass" && String(sizes) !== "1") refuse(`${described(mention)}: this text names a unit. Put the unit in each header, in brackets.`);
        else if (known.length && !sizes.some((size) => known.includes(size)) && !refused.has(mention.place)) {
          refused.add(mention.place);
          warnings.push(`${described(mention)}: this text names a different unit from that of ${quote(heading.text)}, which is used. Check which unit is correct.`);
        }
      }
    }

    // `chosen` is the reader's unit, in a list that may be empty.
    function field(heading, column, chosen, isTotal = false) {
      const found = { ...column, position: heading.position, stated: [], isShare: !isTotal && isShare(heading) };
      if (column.kind === "year") return found;
      const kind = found.isShare ? "fraction" : column.kind;
      const hasUnit = own(heading).length + inCells(heading).length > 0;
      const isMain = isTotal || layout.isPart(column);
      const applies = isMain || !hasUnit;
      const around = applies ? [...heading.groups, ...(kind !== "fraction" || (found.isShare && !hasUnit) ? titles : [])] : [];
      const said = around.map((title) => unitsOf(title, kind, isMain));
      const [firm, loose] = [0, 1].map((which) => said.flatMap((units) => units[which]));
      let stated = [...own(heading), ...firm];
      const isBare = kind === "mass" && !stated.length && !hasUnit;
      if (applies && kind === "mass" && !isClear(heading)) stated = [...chosen, ...stated];
      try {
        Object.assign(found, { factor: layout.factor(kind, stated), stated, isBare });
      } catch (error) {
        if (!(error instanceof TableRefusal)) throw error;
        refuse(error.message);
        return { ...found, factor: 1 };
      }
      if (kind !== "fraction") mentions(heading, kind, loose, [...stated, ...inCells(heading)]);
      return found;
    }

    return { own, isClear, isShare, field };
  }

  function unknownColumn(name) {
    const why = layout.objection(name);
    if (why) return why === vocabulary.objections.at(-1)[1] ? `unknown column: ${why} If all of this waste reaches them, call it 'bulk'.` : why;
    if (cells.words(name).some((word) => sets.organic.has(word))) return vocabulary.advice.organic;
    if (/^[kf](\.|$)/i.test(name)) return "this parameter cannot vary by year. Remove the column, and type the value under the parameters.";
    if (/^ox\./i.test(name)) return "OX applies to the whole site, not to one stream. Use 'ox'.";
    if (layout.isWhole(name)) return "this column may be mixed waste, or the total of other columns. Call it 'bulk' if no other column includes this waste. Otherwise, call it 'total'.";
    const known = vocabulary.columns.map((column) => column.name).filter((text) => !text.includes("."));
    return `unknown column. If it is mixed waste, call it 'bulk'. Otherwise, remove it or choose from: ${known.join(", ")}. Write a unit in brackets.`;
  }

  // A column that is not read gets a note, a warning or a refusal.
  function leaveOut(heading, hasAmounts, { problems, warnings, notes }) {
    const { text } = heading;
    if (layout.introducesUnit(text)) return;
    const [isTotal, name] = [startsWith(text, "totals"), layout.objection(text) ? text : beforeBrackets(text)];
    const isAside = startsWith(text, "remarks") || sets.places.has(layout.keyOf(name)) || sets.counters.has(layout.keyOf(name));
    if (isTotal ? !hasAmounts : !isAside) problems.push(`${described(heading)}: ${unknownColumn(name)}`);
    else if (isTotal && !layout.objection(text) && layout.inTitle(text, "mass").flat().length) {
      warnings.push(`${described(heading)} is not used. If no other column contains this amount, the results are too low: give the column one of the known names.`);
    } else notes.push(`${described(heading)} is not used.`);
  }

  // { fields, totals, positions, lastRow, unitless }. `unitless` names the masses that may take the reader's unit.
  function read(sheet, view, chosen, messages) {
    const rows = headerRows(view);
    const headings = headingsOf(view, rows);
    const bulk = layout.named.get("bulk");
    const wholes = headings.filter(({ text }) => layout.isWhole(text));
    if (wholes.length === 1 && !headings.some(({ column }) => layout.isPart(column))) {
      wholes[0].column = bulk;
      messages.notes.push(`${described(wholes[0])} is read as 'bulk', which means mixed waste.`);
    }
    const titles = titlesOf(sheet, view, rows, headings.find(({ column }) => column?.kind === "year")?.position);
    const reader = unitReader(view, titles, messages);
    const shares = headings.filter(reader.isShare);
    const sums = wholes.filter(({ column, text }) => !column && (shares.length || startsWith(text, "totals")));
    const amounts = headings.filter((heading) => (heading.column?.kind === "mass" && !shares.includes(heading)) || (shares.length && sums.includes(heading)));
    const hasKnownUnit = (heading) => !heading.unit || shares.includes(heading) || Boolean(heading.column && layout.knows(heading.column.kind, heading.unit));
    const isDoubtful = (heading) => startsWith(heading.text, "totals") || !hasKnownUnit(heading);
    const [fields, left, totals] = [new Map(), [], []];
    for (const heading of headings.filter((found) => !sums.includes(found)).sort((a, b) => isDoubtful(a) - isDoubtful(b))) {
      const { column, text } = heading;
      const isNamed = hasKnownUnit(heading) || (beforeBrackets(text) !== text && !match(beforeBrackets(text)).unit);
      if (!column || !isNamed || layout.objection(text)) left.push(heading);
      else if (!fields.has(column.name)) fields.set(column.name, reader.field(heading, column, chosen));
      else if (startsWith(text, "totals")) left.push(heading);
      else messages.problems.push(`${described(heading)}: '${column.name}' appears twice. Keep one.`);
    }
    for (const heading of sums) {
      const isMass = reader.own(heading).every((unit) => meanings("mass", unit).length);
      // Beside amounts, a total is only compared, so a title's unit need not fit it.
      if (isMass) totals.push(shares.length ? reader.field(heading, bulk, chosen, true) : unitReader(view, titles, { problems: [], warnings: [] }).field(heading, bulk, [], true));
      if (!isMass || !shares.length) messages.notes.push(`${described(heading)} is not used.`);
    }
    const parts = valuesOf(fields).filter(layout.isPart);
    for (const heading of left) leaveOut(heading, parts.some(({ isShare }) => totals.length || !isShare), messages);
    const groups = headings.filter(({ column }) => layout.isPart(column)).flatMap((heading) => heading.groups);
    for (const title of [...groups, ...titles.filter(({ isColumn }) => !isColumn)]) {
      const text = title.texts.join(" ");
      const namesShares = parts.every(({ isBare }) => isBare) && unitsOf(title, "fraction").flat().length;
      const why = layout.objection(text) || (namesShares && vocabulary.advice.shares);
      if (why) messages.warnings.push(`${title.place} (${quote(text)}): ${why}`);
    }
    return {
      fields: new Map([...fields].sort(([, a], [, b]) => a.position - b.position)),
      totals,
      positions: headings.map(({ position }) => position),
      lastRow: rows.at(-1),
      unitless: amounts.filter((heading) => !reader.isClear(heading)).map(({ column }) => column?.name ?? "total"),
    };
  }

  return { read, kindOf };
}
