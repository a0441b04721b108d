// The practical part of the final assessment: a dossier's documents, and the cells to complete.

// `id` names the dossier. `body` gives what follows the name of a cell, from (cell, its variant, the id of that name).
function practicalPart(practical, id, body, ...tools) {
  const at = practical.ids.indexOf(id);
  return [
    el("h2", { class: "wg-practical", tabindex: -1 }, "Practical part: from documents to the reporting tables"),
    el("div", { html: practical.instructions }),
    ...tools,
    ...practical.documents.map(({ title, variants }) => el("div", { class: "wg-document" }, el("h3", {}, title), el("div", { html: variants[at] }))),
    ...practicalCells(practical, id, body),
  ];
}

function practicalCells(practical, id, body) {
  const at = practical.ids.indexOf(id);
  return practical.sheets.flatMap((sheet) => [
    el("h3", {}, `${sheet.name}: ${sheet.title}`),
    ...sheet.cells.map((cell) => {
      const name = el("div", { id: uniqueId() },
        el("div", { class: "wg-title" }, `${sheet.name}, cell ${cell.address}: ${cell.column} (${cell.unit})`),
        el("div", { class: "wg-hint" }, `Row: ${cell.row}`));
      return el("div", { class: "wg-item wg-cell", "data-cell": cell.id }, name, body(cell, cell.variants[at], name.id));
    }),
  ]);
}

// A field for a number or a key. A numeric keypad would lack the letters and the minus sign.
function cellField(cell, labelledBy, given, changed) {
  const oninput = ({ target }) => {
    given[cell.id] = target.value;
    changed();
  };
  return el("div", { class: "wg-answer" },
    el("input", { type: "text", size: 10, autocomplete: "off", spellcheck: "false", "aria-labelledby": labelledBy, value: given[cell.id] ?? "", oninput }));
}

const blankCell = () => el("div", { class: "wg-answer wg-blank" });
