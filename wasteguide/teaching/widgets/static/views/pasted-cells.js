// From pasted text to cells, words and numbers, by the rules of files/tables/{delimited,cells}.py.

function pastedCells(vocabulary) {
  const patterns = Object.entries(vocabulary.numbers).map(([mark, source]) => [mark, new RegExp(`^(?:${source})$`)]);
  const invisible = new RegExp(`[${String.fromCodePoint(...vocabulary.invisible)}]`, "g");
  const keys = new Map(Object.entries({ ...vocabulary.zeroKeys, ...vocabulary.otherKeys }));
  const sets = Object.fromEntries(Object.entries(vocabulary.sets).map(([name, list]) => [name, new Set(list)]));
  const pattern = (name, flags) => new RegExp(vocabulary.patterns[name], flags);
  const [FOOTNOTE, FLAG, ERROR] = [pattern("footnote", "g"), pattern("flag"), pattern("error")];

  function clean(text) {
    const bare = text.replace(invisible, "").trim();
    const wrapped = /^(?:="(.*)"|'([^']*)'?)$/.exec(bare);
    return wrapped ? (wrapped[1] ?? wrapped[2]).trim() : bare;
  }

  // The rows of cells. `unclosed` says that a quotation mark has swallowed the last of them.
  function split(text, delimiter) {
    const rows = [];
    let [row, cell, state] = [[], "", "start"];
    for (const char of `${text}\n`) {
      if (state === "quoted") {
        if (char === '"') state = "closed";
        else cell += char;
      } else if (char === '"' && state !== "plain") {
        if (state === "closed") cell += char;
        state = "quoted";
      } else if (char === " " && state === "start") {
        continue;
      } else if (char === delimiter || char === "\n") {
        row.push(clean(cell));
        [cell, state] = ["", "start"];
        if (char === "\n") rows.push(row.splice(0));
      } else [cell, state] = [cell + char, "plain"];
    }
    return { rows, unclosed: state === "quoted" };
  }

  // Commas and spaces also occur inside numbers, so they are tried last.
  function delimiterOf(text) {
    const declared = /^"?sep=(.)"?\n/i.exec(text);
    if (declared) return declared[1];
    const candidates = [.../[^\s,;] *\t+ *[^\s,;]/.test(text) ? "\t;|," : ";|,"];
    const scores = candidates.map((delimiter) =>
      split(text, delimiter).rows.slice(0, 200).filter((row) => row.length > 1 && row.some(isNumber)).length);
    const best = Math.max(...scores);
    if (best) return candidates[scores.findIndex((score) => score > best / 2)];
    const counts = candidates.map((delimiter) => text.split(delimiter).length - 1);
    return Math.max(...counts) ? candidates[counts.indexOf(Math.max(...counts))] : " ";
  }

  // The product as on paper, so that 70.5% is the very number 0.705.
  function scale(value, factor) {
    return factor === 1 ? value : +(value * factor).toPrecision(15);
  }

  // The number that the text is under each decimal mark that fits it.
  function numbers(text) {
    const plain = [...text].map((char) => vocabulary.plain[char] ?? char).join("");
    return patterns.flatMap(([mark, pattern]) => {
      const found = pattern.exec(plain)?.groups;
      if (!found) return [];
      const value = Number(`${found.sign}0${found.whole.replace(/\D/g, "")}.${found.part || 0}${found.power ?? ""}`) + 0;
      return [{ mark, value: found.percent ? scale(value, 0.01) : value, percent: Boolean(found.percent) }];
    });
  }

  const withoutFootnotes = (text) => text.slice(0, 500).replace(FOOTNOTE, " ").trim();
  const startsAsFootnote = (text) => text.search(FOOTNOTE) === 0;
  const isFlag = (text) => text !== "" && text.replace(FLAG, "") === "";

  // A number without the flag or footnote after it. Any other cell stays as it is.
  function withoutFlag(text) {
    const bare = text.length < 60 && !numbers(text).length ? text.replace(FLAG, "") : text;
    return numbers(bare).length ? bare : text;
  }

  const isNumber = (text) => numbers(withoutFlag(text)).length > 0;
  const isPercentage = (text) => text.includes("%") && isNumber(text);
  const isUnknown = (text) => sets.unknown.has(text.toLowerCase().replace(/(?<=:) ?[a-z]{1,3}$/, ""));
  const isGap = (text) => text === "" || isUnknown(text) || notationKey(text) === "NE";
  const isText = (text) => !(isNumber(text) || isUnknown(text) || notationKey(text) || ERROR.test(text));

  // The whole number in a cell such as 2020, 2.020, 2020* or 2020 (est.); or null.
  function yearIn(text) {
    const [, head, tail, rest = ""] = /^(\d)[.,]?(\d{3})(\D.*)?$/.exec(text) ?? [];
    const key = words(rest).join("");
    if (head && (!rest || isFlag(rest) || sets.provisional.has(key) || key === `yr${head}${tail}`)) return +(head + tail);
    const [value, ...others] = new Set(numbers(text).map((found) => found.value));
    return Number.isInteger(value) && !others.length && !text.includes("%") ? value : null;
  }

  const isYear = (text) => yearIn(text) >= 1800 && yearIn(text) <= 2500;

  // The decimal mark that the cells show, or null if nothing settles it.
  function decimalOf(cells, delimiter) {
    const found = cells.map(numbers);
    const [points, commas] = [".", ","].map((mark) => found.filter((n) => n.length === 1 && n[0].mark === mark).length);
    if (points !== commas) return points > commas ? "." : ",";
    if (delimiter === "," && !cells.some((cell, i) => found[i].length && cell.includes(","))) return ".";
    return points ? "." : null;
  }

  // Of several keys, as in "NO, IE", one that is not zero comes first.
  function notationKey(text) {
    const found = text.toUpperCase().replaceAll(".", "").split(/[,; ]+/);
    if (text.length > 20 || !found.every((key) => keys.has(key))) return null;
    return found.find((key) => key in vocabulary.otherKeys) ?? found[0];
  }

  function quote(text) {
    const line = text.replace(/\s+/g, " ");
    return line.length > 60 ? `'${line.slice(0, 57)}...'` : `'${line}'`;
  }

  // A cell's { value, percent }, or its { fault }, which gives the fix but not the place.
  function toNumber(text, decimal) {
    const found = numbers(text);
    const agree = found.every(({ value }) => value === found[0].value);
    const read = decimal ? found.find(({ mark }) => mark === decimal) : agree && found[0];
    return read || { fault: faultOf(text, found, decimal) };
  }

  function faultOf(text, found, decimal) {
    const key = notationKey(text);
    if (found.length && decimal) {
      return `${quote(text)} does not match the decimal ${vocabulary.marks[decimal]} with which this table is read. Use one decimal mark throughout.`;
    }
    if (found.length) return `${quote(text)} could be ${found[0].value} or ${found[1].value}. Choose the decimal mark under the table.`;
    if (!text) return "the cell is empty. A blank is not zero: give a number.";
    if (key) {
      return `${key} (${keys.get(key)}) does not mean zero here. Give an estimate${key === "IE" ? ", or 0 if another column already counts it" : ""}.`;
    }
    if (ERROR.test(text)) return `${quote(text)} is a spreadsheet error. Correct the formula, or type a number.`;
    if (isUnknown(text)) return `${quote(text)} means that the value is unknown, not zero. Give an estimate.`;
    return `${quote(text)} is not a number. Write only the number.`;
  }

  // The words of a header, in lower case and without accents. MT may be a metric ton, but Mt is not.
  function words(text) {
    const plain = text.replace(/(?<![A-Za-z])Mt(?![A-Za-z])/g, "megatonnes").toLowerCase().normalize("NFKD");
    return plain.replace(/\p{M}/gu, "").match(/[\p{L}\p{N}]+|[%‰]/gu) ?? [];
  }

  // The words of a unit as one key: "1,000 t/yr" becomes "1000t".
  function spelling(parts) {
    return parts.filter((word) => !sets.fillers.has(word)).join("");
  }

  return {
    sets, pattern, split, delimiterOf, scale, numbers, decimalOf, notationKey, quote, toNumber, words, spelling,
    withoutFootnotes, startsAsFootnote, withoutFlag, isFlag, isNumber, isPercentage, isUnknown, isGap, isText, yearIn, isYear,
  };
}
