// Find a table in pasted text, by the rules of files/tables/{shapes,long_format}.py.
// It also reads years and masses with no header.
//
// Rows are a Map from a row's number to a Map from a column's number to a cell that is not empty.
// A view is { rows, header, top, place, units, footnotes, notes }, with a year in each of its rows.

function pastedShapes(vocabulary, cells, layout) {
  const { isText, isNumber, isYear, yearIn } = cells;
  const { address, match, startsWith } = layout;
  const series = pastedSeries(vocabulary, cells, layout);

  const valuesOf = (row) => [...row.values()];
  const sorted = (entries) => new Map([...entries].sort(([a], [b]) => a - b));
  const where = (rows, test) => new Map([...rows].filter(([r, row]) => test(row, r)));
  const columnsOf = (rows) => [...new Set(valuesOf(rows).flatMap((row) => [...row.keys()]))].sort((a, b) => a - b);
  const plain = (rows, header, top = header) => ({ rows, header, top, place: address, units: () => [], footnotes: new Map(), notes: [] });

  function turn(rows) {
    const turned = new Map();
    for (const [r, row] of rows) {
      for (const [c, cell] of row) turned.set(c, (turned.get(c) ?? new Map()).set(r, cell));
    }
    return sorted(turned);
  }

  function yearsAcross(row) {
    const numbers = valuesOf(row).filter((cell) => !isText(cell) || isYear(cell));
    return numbers.length > 1 && numbers.every(isYear);
  }

  function headsYears(head, top) {
    const start = [...head.get(top)].find(([, cell]) => isYear(cell))?.[0] ?? 0;
    const labels = valuesOf(where(head, (_, r) => r > top)).flatMap((row) => [...row].filter(([c, cell]) => c < start && isText(cell)).map(([, cell]) => [cell, row]));
    return labels.some(([cell, row]) => match(cell).column || (row.size > 1 && layout.isWhole(cell)))
      || (yearsAcross(head.get(top)) && labels.some(([, row]) => valuesOf(row).some(isNumber)));
  }

  // Years across the top.
  function turned(sheet, top) {
    const header = sheet.get(top);
    const start = [...header].find(([, cell]) => isYear(cell))[0];
    const body = where(sheet, (row, r) => {
      const [first] = row.values();
      const { column, unit } = match(first);
      return r > top && !startsWith(first, "remarks")
        && ([...row].some(([c, cell]) => c >= start && !isText(cell)) || (column && (!unit || layout.knows(column.kind, unit))));
    });
    if (!body.size) throw new TableRefusal(`${address(top)}: there are no rows of values under the years. Add one.`);
    const beside = [...new Set([...columnsOf(body).filter((c) => c < start), ...where(header, (cell) => cells.sets.unitHeaders.has(layout.keyOf(cell))).keys()])].sort((a, b) => a - b);
    const columns = beside.flatMap((c) => series.labelsIn(header.get(c) ?? "", c, body));
    const chosen = series.choose(columns, [...body.keys()], series.namedByTitle(sheet, top));
    series.refuseRepeats(chosen, (r) => chosen.names.get(r) || r);
    const side = chosen.column ?? beside[0] ?? 0;
    const values = turn([top, ...chosen.names.keys()].map((r) => [r, where(sheet.get(r), (_, c) => c >= start && !beside.includes(c))]));
    const corner = where(header, (_, c) => c < start && beside.includes(c) && columns.length === beside.length);
    return {
      rows: sorted(values.set(side, new Map([[top, "year"], ...where(chosen.names, Boolean)]))),
      header: side, top, turned: true, notes: chosen.notes,
      place: (row, column) => address(column, row),
      units: (_, column) => chosen.units.get(column) ?? [],
      footnotes: new Map([[top, corner], ...where(sheet, (_, r) => r > top && !body.has(r))]),
    };
  }

  // Years down the side. A column of units applies to the whole of each row.
  function withColumnOfUnits(sheet, top) {
    const body = where(sheet, (_, r) => r > top);
    const columns = [...sheet.get(top)].flatMap(([c, cell]) => series.labelsIn(cell, c, body));
    series.refusePlaces(columns, [...where(body, (row) => valuesOf(row).some(isYear)).keys()]);
    const units = series.unitsByRow(columns.filter(series.holdsUnits), [...body.keys()]);
    return { ...plain(sheet, top), units: (row) => units.get(row) ?? [] };
  }

  // What each column of a table in long format is for. It is null if the table has another shape.
  function roles(sheet, top) {
    const [header, below] = [sheet.get(top), where(sheet, (_, r) => r > top)];
    const filled = (rows, c) => valuesOf(rows).filter((row) => row.has(c));
    const year = [...where(header, layout.isKey).keys()].reduce((a, b) => (filled(below, b).length > filled(below, a).length ? b : a));
    const body = where(below, (row) => {
      const [[column, first]] = row;
      if (startsWith(first, "remarks") && !startsWith(header.get(column) ?? "", "remarks")) return false;
      return yearIn(row.get(year) ?? "") !== null || (valuesOf(row).some(isNumber) && !startsWith(first, "totals"));
    });
    const [start] = body.keys();
    const under = valuesOf(where(below, (_, r) => r < start));
    if (under.some((row) => [...row].some(([c, cell]) => c !== year && layout.isPart(match(cell).column)))) return null; // a header of two rows
    const [values, labels, yearly] = [[], [], []];
    let hasNames = false;
    for (const c of columnsOf(body).filter((other) => other !== year)) {
      const [name, rows] = [header.get(c) ?? "", filled(body, c)];
      const [[found], { column }] = [series.labelsIn(name, c, body), match(name)];
      const isAside = series.holdsUnits(found) || startsWith(name, "remarks");
      if (isAside || 2 * rows.filter((row) => isText(row.get(c))).length > rows.length) {
        labels.push(found);
        hasNames ||= !isAside;
      } else if (layout.isWhole(name)) values.push(c);
      else if (layout.isPart(column)) return null;
      else if (!rows.every((row) => yearIn(row.get(c)) === yearIn(row.get(year) ?? ""))) {
        const count = (...keys) => new Set(rows.map((row) => JSON.stringify(keys.map((key) => row.get(key))))).size;
        if (column || (count(c) > 1 && count(year, c) === count(year))) yearly.push(c);
        else labels.push(found);
      }
    }
    return values.length === 1 && hasNames ? { year, value: values[0], labels, yearly, body } : null;
  }

  // One value in each row, as a table with a row a year and a column for each label.
  function pivoted(sheet, top, { year, value, labels, yearly, body }) {
    const header = sheet.get(top);
    const title = header.get(value);
    const chosen = series.choose(labels, [...body.keys()], cells.sets.valueHeaders.has(layout.keyOf(title)) ? series.namedByTitle(sheet, top) : title);
    const yearOf = (r) => yearIn(body.get(r).get(year) ?? "") ?? `row ${r}`;
    series.refuseRepeats(chosen, (r) => `${yearOf(r)} ${chosen.names.get(r)}`);
    const inHeader = layout.wholeUnit(title) ? [{ spellings: [layout.wholeUnit(title)], text: title, place: address(top, value) }] : [];
    const rows = new Map([[top, new Map([[0, "year"]])]]);
    const [origins, units, positions, firsts] = [new Map([[`${top},0`, [top, year]]]), new Map(), new Map(), new Map()];
    const once = (map, key, item) => (map.has(key) ? map : map.set(key, item)).get(key);
    for (const [r, label] of chosen.names) {
      const row = once(firsts, yearOf(r), r);
      once(rows, row, new Map([[0, body.get(r).get(year) ?? ""]]));
      origins.set(`${row},0`, [row, year]);
      for (const [text, c] of [[label, value], ...yearly.map((other) => [header.get(other) ?? "", other])]) {
        const [position, cell] = [once(positions, text, positions.size + 1), body.get(r).get(c)];
        rows.get(top).set(position, text);
        once(origins, `${top},${position}`, c === value && chosen.column !== undefined ? [r, chosen.column] : [top, c]);
        if (cell && once(rows.get(row), position, cell) !== cell) throw new TableRefusal(`${address(r, c)}: another row has a different value for this year. Give one value per year.`);
        once(origins, `${row},${position}`, [r, c]);
      }
      units.set(`${row},${positions.get(label)}`, [...inHeader, ...chosen.units.get(r)]);
    }
    return {
      rows, header: top, top, pivoted: true, notes: chosen.notes,
      place: (row, column) => address(...(origins.get(`${row ?? top},${column}`) ?? [row])),
      units: (row, column) => units.get(`${row},${column}`) ?? [],
      footnotes: where(sheet, (_, r) => r > top && !body.has(r)),
    };
  }

  // The table whose header names the most columns.
  function headedView(sheet) {
    const head = new Map([...sheet].slice(0, vocabulary.headerWithin));
    const ranked = [...head].map(([r, row]) => {
      const below = valuesOf(where(head, (_, other) => other > r)).slice(0, vocabulary.headerHeight);
      const isDown = [...where(row, layout.isKey).keys()].some((c) => below.some((line) => yearIn(line.get(c) ?? "") !== null)) && !yearsAcross(row);
      return { r, isDown, size: row.size, count: new Set(valuesOf(row).map((cell) => match(cell).column).filter(Boolean)).size };
    });
    const best = ranked.reduce((a, b) => ((b.isDown - a.isDown || b.count - a.count || b.size - a.size) > 0 ? b : a));
    if (best.isDown) {
      const found = roles(sheet, best.r);
      return found ? pivoted(sheet, best.r, found) : withColumnOfUnits(sheet, best.r);
    }
    const top = [...head.keys()].find((r) => headsYears(head, r));
    if (top !== undefined) return turned(sheet, top);
    return best.count ? plain(sheet, best.r) : null;
  }

  // Years and masses with no header, under any title. They are given the header "year, bulk".
  function bareView(sheet) {
    const body = [...sheet].filter(([, row]) => row.size > 1 || isNumber(valuesOf(row)[0]));
    if (!body.length || !valuesOf(body[0][1]).some(isNumber)) return null;
    const [top, first] = body[0];
    const isDown = body.filter(([, row]) => isYear(valuesOf(row)[0])).length > body.length / 2;
    const isAcross = body.length === 2 && valuesOf(first).every(isYear) && (first.size > 2 || !isDown);
    if (!isAcross && !isDown) return null;
    const rows = isAcross ? turn(body) : new Map([...sheet].filter(([r]) => r >= top));
    const key = isAcross ? top : [...body.find(([, row]) => isYear(valuesOf(row)[0]))[1].keys()][0];
    const header = new Map([[key, "year"], [isAcross ? body[1][0] : key + 1, "bulk"]]);
    const place = isAcross ? (row, column) => address(column, row) : address;
    return { ...plain(sorted(rows.set(-1, header)), -1, top), place, turned: isAcross, bare: true };
  }

  return { find: (sheet) => headedView(sheet) ?? bareView(sheet), valuesOf, where, sorted, turn };
}
