// The labelled fields of a form, each with a hint below it.

function formFields() {
  const fields = new Map();

  function field(key, text, tag, attributes = {}, hint = "") {
    const id = uniqueId();
    const input = el(tag, { id, name: key, autocomplete: "off", "aria-describedby": `${id}-hint`, ...attributes });
    const help = el("div", { id: `${id}-hint`, class: "wg-field-hint" }, hint);
    const node = el("div", { class: `wg-field wg-field-${key.split(".")[0]}` }, el("label", { for: id }, text), input, help);
    fields.set(key, { input, help, node });
    return node;
  }

  function offer(key, options) {
    const { input } = fields.get(key);
    const before = input.value;
    input.replaceChildren(...options.map(([value, text]) => el("option", { value }, text)));
    if (options.some(([value]) => value === before)) input.value = before;
  }

  function select(key, text, options, hint) {
    const node = field(key, text, "select", {}, hint);
    offer(key, options);
    return node;
  }

  const input = (key) => fields.get(key).input;
  const number = (key, text, hint) => field(key, text, "input", { type: "text", inputmode: "decimal", spellcheck: "false" }, hint);
  const grid = (...nodes) => el("div", { class: "wg-fields" }, ...nodes);
  const button = (text, onclick) => el("button", { type: "button", onclick }, text);

  return { fields, field, offer, select, input, number, grid, button };
}

function formStep(text) {
  return el("div", { class: "wg-step" }, text);
}

function formHint(text) {
  return el("p", { class: "wg-field-hint" }, text);
}

function captionedTable(kind, caption, head, rows) {
  const node = dataTable(head, rows);
  node.classList.add(kind);
  node.setAttribute("role", "group");
  node.setAttribute("aria-label", caption);
  return node;
}

function textList(kind, texts) {
  return texts.length > 0 && el("ul", { class: kind }, texts.map((text) => el("li", {}, text)));
}

// A model of practice/models.py, as a function of `given`, which gives each input by its name.
function namedModel(model) {
  const run = loadModel(model);
  return (given) => {
    const out = run(model.inputs.map(given), model.columns.map(given));
    return Object.fromEntries(model.outputs.map((name, i) => [name, out[i]]));
  };
}
