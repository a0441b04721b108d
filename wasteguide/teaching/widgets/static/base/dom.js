// Helpers shared by every view.

// How to draw each kind of declaration: VIEWS[spec.view](root, spec, jupyterModel).
const VIEWS = {};

// An element. Strings among the children are always text; only `html` is parsed.
function el(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [key, value] of Object.entries(attributes)) {
    if (key === "html") node.innerHTML = value;
    else if (key.startsWith("on")) node.addEventListener(key.slice(2), value);
    else if (value !== false && value != null) node.setAttribute(key, value);
  }
  node.append(...children.flat().filter((child) => child != null && child !== false));
  return node;
}

function uniqueId() {
  return `wg-${Math.random().toString(36).slice(2)}`;
}

const formatters = new Map();

// A number with this many decimals, a true minus sign, and no "-0".
function fixed(value, digits, grouped = true) {
  if (!Number.isFinite(value)) return "–";
  const key = `${digits} ${grouped}`;
  if (!formatters.has(key)) {
    const options = { minimumFractionDigits: digits, maximumFractionDigits: digits };
    formatters.set(key, new Intl.NumberFormat("en", { ...options, useGrouping: grouped }));
  }
  const text = formatters.get(key).format(value);
  return text.replace("-", /[1-9]/.test(text) ? "−" : "");
}

// Decimals that show about four significant digits of a number this large.
function digitsFor(size) {
  return size > 0 ? Math.min(8, Math.max(0, 3 - Math.floor(Math.log10(size)))) : 0;
}

// Every number that the text can mean. "1,234" has two readings, and "abc" has none.
function readings(text) {
  const bare = text.replace(/[\s'’]/g, "").replace(/[−–]/g, "-");
  const found = new Set();
  for (const [point, group] of [[".", ","], [",", "."]]) {
    const whole = `(\\d*|[1-9]\\d{0,2}([${group}]\\d{3})+)`;
    if (!new RegExp(`^[+-]?${whole}([${point}]\\d*)?(e[+-]?\\d+)?$`, "i").test(bare)) continue;
    const value = parseFloat(bare.replaceAll(group, "").replace(point, "."));
    if (Number.isFinite(value)) found.add(value);
  }
  return [...found];
}

function dataTable(head, rows) {
  return el("div", { class: "wg-table", tabindex: 0 },
    el("table", {},
      el("thead", {}, el("tr", {}, head.map((text) => el("th", { scope: "col" }, text)))),
      el("tbody", {}, rows.map((row) => el("tr", {}, row.map((text) => el("td", {}, text)))))));
}
