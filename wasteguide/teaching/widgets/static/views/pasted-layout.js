// What a header's words and a title's units mean, by the rules of files/tables/{layout,quantities}.py.
//
// A stated unit is { spellings, text, place }. A kind of unit is "mass", "fraction", "people" or "year".

// A problem that stops the reading.
class TableRefusal extends Error {}

function pastedLayout(vocabulary, cells) {
  const { sets, words, spelling, quote } = cells;
  const named = new Map(vocabulary.columns.flatMap((column) => column.spellings.split(" ").map((text) => [text, column])));
  const known = Object.fromEntries(Object.entries(vocabulary.units).map(([kind, { groups }]) =>
    [kind, new Map(groups.flatMap(([factors, spelt]) => spelt.split(" ").map((text) => [text, factors])))]));
  const [TITLE_BREAK, NOT_UNITS] = [cells.pattern("titleBreak", "i"), cells.pattern("notUnits", "g")];
  const [OF_GAS, ASIDES] = [cells.pattern("ofGas", "g"), cells.pattern("asides", "g")];

  const wordsOf = (cell) => words(cells.withoutFootnotes(cell.slice(0, 200)));
  const keyOf = (cell) => wordsOf(cell).join("");
  const startsWith = (cell, ...lists) => lists.some((list) => sets[list].has(wordsOf(cell)[0]));
  const beforeBrackets = (header) => header.split(/\s*[([]/)[0] || header;
  const restOf = (parts) => spelling(parts.filter((word) => !sets.general.has(word)));
  const knows = (kind, spelt) => known[kind].has(spelt);
  const meanings = (kind, { spellings }) => [...new Set(spellings.flatMap((spelt) => known[kind].get(spelt) ?? []))];
  const described = ({ place, text }) => `${place} (${quote(text)})`;

  // The column that a header names, and the rest of the header as a unit.
  function match(cell) {
    const parts = wordsOf(cell);
    for (let start = 0; start < parts.length; start++) {
      for (let end = parts.length; end > start; end--) {
        const column = named.get(parts.slice(start, end).join(""));
        if (column?.kind === "mass") return { column, unit: restOf(parts.slice(end)) };
        if (column && !start) return { column, unit: spelling(parts.slice(end)) };
      }
      if (!sets.general.has(parts[start]) && !sets.fillers.has(parts[start])) break;
    }
    return { unit: "" };
  }

  // The unit of a header such as "Total waste (t)", which may be "". It is null for any other header.
  function wholeUnit(cell) {
    const [parts, name] = [cell, beforeBrackets(cell)].map(wordsOf);
    if (!parts.length || parts.includes("ch4")) return null;
    const isNamed = name.some((word) => sets.general.has(word)) && !restOf(name);
    return isNamed || known.mass.get(restOf(parts))?.length ? restOf(parts) : null;
  }

  const isWhole = (cell) => wholeUnit(cell) !== null && !match(cell).column;
  const isKey = (cell) => match(cell).column?.kind === "year" && !match(cell).unit;
  const isPart = (column) => vocabulary.waste.includes(column?.name);
  const saysDeposited = (label) => words(label).some((word) => sets.deposited.has(word));
  const isWanted = (label) => (wholeUnit(label) !== null && saysDeposited(label)) || sets.depositedSeries.has(words(label).join(""));

  // Why a label shows that its amounts are not yearly deposits, or "".
  function objection(label) {
    const spaced = (text) => ` ${words(text).join(" ")} `;
    const text = label.replace(ASIDES, "");
    const said = spaced(text);
    const found = vocabulary.objections.find(([phrases]) => phrases.some((phrase) => said.includes(spaced(phrase))));
    return !found || (found === vocabulary.objections.at(-1) && saysDeposited(text)) ? "" : found[1];
  }

  // A cell that holds only a unit, in a list that is empty if the cell says nothing.
  function stated(text, place) {
    const spelt = spelling(words(cells.withoutFootnotes(text)));
    return spelt ? [{ spellings: [spelt], text, place }] : [];
  }

  // The units that a title states, as in "Waste (t)", and those that it only mentions.
  function inTitle(title, kind) {
    const text = cells.withoutFootnotes(title).replace(NOT_UNITS, "");
    const parts = text.split(TITLE_BREAK).map((part) => spelling(words(part)));
    const alone = new Set([...parts, ...parts.slice(1).map((part, i) => parts[i] + part)]);
    const [found, firm, loose] = [words(text), [], []];
    for (let start = 0; start < found.length;) {
      let length = sets.fillers.has(found[start]) ? 0 : Math.min(vocabulary.longestUnit, found.length - start);
      while (length && !knows(kind, spelling(found.slice(start, start + length)))) length--;
      const [spelt, before] = [spelling(found.slice(start, start + length)), found[start - 1] ?? ""];
      if (length && alone.has(spelt)) firm.push(spelt);
      else if (length && !(/^\d+$/.test(before) && !cells.isYear(before)) && !/^(\d+$|100?\D)/.test(spelt)) loose.push(spelt);
      start += length || 1;
    }
    return [firm, loose];
  }

  const introducesUnit = (text) => sets.unitHeaders.has(keyOf(text)) || sets.multiplierHeaders.has(keyOf(text));

  // Whether a text such as "Unit: TPD" or "Multiplier: 1000" names no unit that is known.
  function isUnknownUnit(text) {
    const [, label, rest] = /^([^:]*):?([^]*)/.exec(text);
    return introducesUnit(label) && vocabulary.multipliers[keyOf(rest)] !== ""
      && (/^\d+$/.test(keyOf(rest)) || !Object.keys(known).some((kind) => inTitle(rest, kind).flat().length));
  }

  // The same as inTitle, for a title { texts, place, coversAll }, each as a list of at most one stated unit.
  function unitsOf({ texts, place, coversAll = true }, kind, ofWaste = false) {
    const [firm, loose] = [0, 1].map((which) => texts.flatMap((text) => inTitle(ofWaste ? text.replace(OF_GAS, "") : text, kind)[which].map((spelt) => [text, spelt])));
    if (kind === "mass") loose.push(...texts.filter(isUnknownUnit).map((text) => [text, "?"]));
    return (coversAll ? [firm, loose] : [[], [...firm, ...loose]])
      .map((pairs) => (pairs.length ? [{ spellings: pairs.map(([, spelt]) => spelt), text: pairs[0][0], place }] : []));
  }

  // The one factor that all the statements allow. It is undefined if there are none.
  function factor(kind, statements) {
    const { advice } = vocabulary.units[kind];
    let possible = [];
    for (const statement of statements) {
      const own = meanings(kind, statement);
      if (!own.length) throw new TableRefusal(`${described(statement)}: the unit is unknown or unclear. ${advice}`);
      possible = possible.length ? possible.filter((size) => own.includes(size)) : own;
      if (!possible.length) throw new TableRefusal(`${described(statement)}: this unit does not agree with the unit in ${quote(statements[0].text)}. Correct one of them.`);
    }
    if (possible.length > 1) throw new TableRefusal(`${described(statements[0])}: the unit is unknown or unclear: it has more than one meaning. ${advice}`);
    return possible[0];
  }

  const letters = (c) => (c >= 26 ? letters(Math.floor(c / 26) - 1) : "") + String.fromCharCode(65 + (c % 26));

  // An address in the pasted text.
  function address(r, c) {
    const text = [r != null && `row ${r + 1}`, c != null && `column ${letters(c)}`].filter(Boolean).join(", ");
    return text[0].toUpperCase() + text.slice(1);
  }

  return {
    named, keyOf, startsWith, beforeBrackets, knows, meanings, described, match, wholeUnit, isWhole, isKey, isPart,
    isWanted, objection, introducesUnit, stated, inTitle, unitsOf, factor, address,
  };
}
