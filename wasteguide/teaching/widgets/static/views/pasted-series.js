// The series of a download, by the rules of files/tables/series.py.
//
// A column of labels is { header, column, values }, with its values in a Map by row.

function pastedSeries(vocabulary, cells, layout) {
  const { sets, quote } = cells;
  const { address, keyOf, match } = layout;
  const SHOWN = 3;

  const among = ({ values }, rows) => [...new Set(rows.map((r) => values.get(r)).filter(Boolean))];
  const some = (texts) => texts.slice(0, SHOWN).map(quote).join(", ") + (texts.length > SHOWN ? ` and ${texts.length - SHOWN} more` : "");
  const isScale = ({ header }) => sets.multiplierHeaders.has(keyOf(header));

  // One column of labels; or several, where Eurostat joins them with commas in one cell.
  function labelsIn(header, column, rows) {
    const values = [...rows].filter(([, row]) => row.has(column)).map(([r, row]) => [r, row.get(column)]);
    const names = header.split(",");
    if (names.length === 1 || values.some(([, text]) => text.split(",").length !== names.length)) return [{ header, column, values: new Map(values) }];
    return names.map((name, i) => ({ header: name, column, values: new Map(values.map(([r, text]) => [r, text.split(",")[i]])) }));
  }

  function holdsUnits(labels) {
    if (labels.header || !labels.values.size) return layout.introducesUnit(labels.header);
    return [...labels.values.values()].every(isUnit);
  }

  const isUnit = (text) => ["mass", "fraction"].some((kind) => layout.knows(kind, cells.spelling(cells.words(text))));
  // Whatever its header, unless they may be codes: "MT" is Malta, and "T" is a total.
  const hasOnlyUnits = ({ values }) => values.size > 0 && [...values.values()].every((text) => isUnit(text) && !/^[A-Z]{1,2}$/.test(text));
  const several = (labels, rows) => `${address(null, labels.column)}: there are rows for ${some(among(labels, rows))}. Keep the rows of only one of them.`;

  // One table is about one country or site.
  function refusePlaces(columns, rows) {
    const labels = columns.find((found) => sets.places.has(keyOf(found.header)) && among(found, rows).length > 1);
    if (labels) throw new TableRefusal(several(labels, rows));
  }

  // What the columns of units and of multipliers say, by row. A fault is named at its first cell.
  function unitsByRow(columns, rows) {
    const [scales, first] = [columns.filter(isScale), new Map()];
    const multipliers = new Map(Object.entries(vocabulary.multipliers));
    return new Map(rows.map((r) => {
      const given = scales.map(({ values }) => values.get(r) ?? "").map((text) => multipliers.get(keyOf(text)) ?? text);
      const texts = columns.filter((labels) => !isScale(labels) && labels.values.has(r)).map(({ column, values }) => [column, values.get(r)]);
      return [r, (texts.length ? texts : scales.slice(0, 1).map(({ column }) => [column, ""])).flatMap(([column, text]) =>
        [...new Set(given.length ? given : [""])].flatMap((prefix) => {
          const unit = `${prefix} ${text}`.trim();
          if (!first.has(`${column} ${unit}`)) first.set(`${column} ${unit}`, layout.stated(unit, address(r, column)));
          return first.get(`${column} ${unit}`);
        }))];
    }));
  }

  // The wanted rows: { names, column, others, units, notes }. `name` is their header if no label gives one.
  function choose(all, rows, name) {
    const ofUnits = all.filter((labels) => holdsUnits(labels) || hasOnlyUnits(labels));
    const columns = all.filter((labels) => !ofUnits.includes(labels));
    const described = columns.filter(({ header }) => !layout.startsWith(header, "remarks"));
    const count = (labels) => among(labels, rows).filter((text) => match(text).column).length;
    const best = () => described.filter(count).reduce((a, b) => (a && count(a) >= count(b) ? a : b), undefined);
    const [notes, first] = [[], best()];
    for (const labels of described) {
      const found = among(labels, rows);
      const wanted = found.filter(layout.isWanted);
      if (!wanted.length || (labels === first && !found.some(layout.objection))) continue;
      rows = rows.filter((r) => wanted.includes(labels.values.get(r)));
      name = layout.isWhole(wanted[0]) ? wanted[0] : name || "bulk";
      const left = found.filter((text) => !wanted.includes(text));
      if (left.length) notes.push(`${address(null, labels.column)}: the rows of ${some(left)} are not used.`);
    }
    const naming = best() ?? described.find((labels) => among(labels, rows).some(layout.isWhole));
    const others = columns.filter((labels) => labels !== naming);
    for (const labels of others) {
      const found = among(labels, rows);
      const wrong = described.includes(labels) && found.find(layout.objection);
      if (wrong) throw new TableRefusal(`${address(null, labels.column)} (${quote(wrong)}): ${layout.objection(wrong)}`);
      if (found.length && !layout.isWanted(found[0])) notes.push(`${address(null, labels.column)}: the label ${some(found)} is not used.`);
    }
    if (!naming && !name) {
      throw new TableRefusal(`${address(rows[0])}: no label identifies the values. Keep only the rows that you need, and give each row a label such as 'bulk'.`);
    }
    const spellings = new Map(); // "FOOD" and "food" are one series
    const firstOf = (text) => spellings.get(keyOf(text)) ?? spellings.set(keyOf(text), text).get(keyOf(text));
    const names = new Map(rows.map((r) => [r, firstOf(naming ? naming.values.get(r) ?? "" : name)]));
    return { names, column: naming?.column, others, units: unitsByRow(ofUnits, rows), notes };
  }

  // One message for a file with the same series for several countries, sites or units.
  function refuseRepeats({ names, others }, recordOf) {
    const seen = new Map();
    for (const r of names.keys()) {
      const first = seen.get(recordOf(r));
      if (first === undefined) {
        seen.set(recordOf(r), r);
        continue;
      }
      const labels = others.find(({ values }) => values.get(first) !== values.get(r));
      throw new TableRefusal(labels
        ? several(labels, [...names.keys()])
        : `${address(r)}: ${quote(names.get(r))} appears twice: row ${first + 1} has it too. Keep one row, in one unit, or add the rows together.`);
    }
    refusePlaces(others, [...names.keys()]);
  }

  const namedByTitle = (sheet, top) => ([...sheet].some(([r, row]) => r < top && [...row.values()].some(layout.isWanted)) ? "bulk" : "");

  return { among, labelsIn, holdsUnits, unitsByRow, choose, refusePlaces, refuseRepeats, namedByTitle };
}
