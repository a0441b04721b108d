// The charts. Each takes its declaration and the model's first outputs, adds itself to `root`,
// and returns a function that redraws it from new outputs.

const CHARTS = {};

function colour(index) {
  return index < 0 ? "currentColor" : `var(--wg-${index % 8})`;
}

function legendItem(kind, index, label) {
  const swatch = el("span", { class: `wg-swatch wg-swatch-${kind}`, style: `--c:${colour(index)}` });
  return el("li", {}, swatch, label);
}

function svgEl(tag, attributes, text) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
  if (text !== undefined) node.textContent = text;
  return node;
}

function tickStep(span, count) {
  const rough = span / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * [1, 2, 5, 10].find((multiple) => multiple * power >= rough * 0.999);
}

function ticks(low, high, step, grouped) {
  const digits = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  const found = [];
  for (let i = Math.ceil(low / step - 1e-9); i * step <= high + step * 1e-9; i++) {
    found.push([i * step, fixed(i * step, digits, grouped)]);
  }
  return found;
}

// Each series with its x, its lower and upper edge after stacking, and for bars their sides.
function layOut(plot, out) {
  const piles = {};
  const abreast = plot.series.filter((s) => s.kind === "bars" && !s.stack && !s.span);
  // No colour of the palette stands out against a stack of the others.
  const inked = plot.series.some((s) => s.stack) && plot.series.find((s) => s.kind === "line");
  return plot.series.map((series, index) => {
    const xs = out[series.x];
    const ys = out[series.y];
    let base = series.kind === "band" ? out[series.low] : xs.map(() => 0);
    let top = ys;
    if (series.stack) {
      const pile = (piles[series.kind] ??= new Map());
      const key = (i) => `${xs[i]} ${ys[i] < 0}`;
      base = xs.map((_, i) => pile.get(key(i)) ?? 0);
      top = ys.map((y, i) => base[i] + y);
      top.forEach((y, i) => pile.set(key(i), y));
    }
    let span = series.span ?? [0, 0];
    if (series.kind === "bars" && !series.span) {
      const gap = xs.length > 1 ? Math.min(...xs.slice(1).map((x, i) => Math.abs(x - xs[i]))) : 1;
      const place = abreast.indexOf(series);
      const width = (0.8 * gap) / (place < 0 ? 1 : abreast.length);
      const left = -0.4 * gap + Math.max(place, 0) * width;
      span = [left, left + width];
    }
    return { ...series, colour: series.colour ?? (series === inked ? -1 : index), xs, ys, base, top, span };
  });
}

function extent(values) {
  const finite = values.filter(Number.isFinite);
  return [Math.min(...finite), Math.max(...finite)];
}

function heights(series) {
  return extent([0, ...series.flatMap((s) => [...s.base, ...s.top])]);
}

function shape(series, X, Y) {
  const { xs, base, top, span, kind } = series;
  const rows = xs.map((_, i) => i).filter((i) => Number.isFinite(top[i]));
  const edge = (ys) => rows.map((i) => `${X(xs[i])},${Y(ys[i])}`);
  let d;
  if (kind === "line") d = `M${edge(top).join("L")}`;
  else if (kind === "points") d = edge(top).map((point) => `M${point}h0`).join("");
  else if (kind === "bars") {
    const bar = (i) => `M${X(xs[i] + span[0])},${Y(base[i])}V${Y(top[i])}H${X(xs[i] + span[1])}V${Y(base[i])}Z`;
    d = rows.filter((i) => top[i] !== base[i]).map(bar).join("");
  } else d = `M${[...edge(top), ...edge(base).reverse()].join("L")}Z`;
  return svgEl("path", { d: rows.length ? d : "", class: `wg-series wg-${styleOf(series)}`, style: `--c:${colour(series.colour)}` });
}

function styleOf(series) {
  if (series.dashed) return "dashed";
  if (series.kind === "bars") return series.span ? "columns" : "bars";
  return series.stack ? "stacked" : series.kind;
}

// The series at the x positions where any has a value, as text.
function valuesAt(series, x) {
  const digits = digitsFor(Math.max(...heights(series).map(Math.abs)));
  return series.map((s) => {
    const i = s.xs.indexOf(x);
    if (i < 0) return "";
    return (s.kind === "band" ? `${fixed(s.base[i], digits)} to ` : "") + fixed(s.ys[i], digits);
  });
}

CHARTS.plot = (root, plot, first, title) => {
  let series = layOut(plot, first);
  let out = first;
  let X;
  let frame;
  const firstHeights = heights(series);
  const allX = [...new Set(series.flatMap((s) => s.xs))].sort((a, b) => a - b);
  const showX = (x) => plot.xTicks.find(([at]) => at === x)?.[1] ?? String(+x.toPrecision(6));

  const svg = svgEl("svg", { role: "img", "aria-label": `${title}: ${plot.yLabel} against ${plot.xLabel}` });
  const tip = el("div", { class: "wg-tip", hidden: "" });
  const holder = el("div", { class: "wg-plot" }, svg, tip);
  const numbers = el("details", { class: "wg-numbers", ontoggle: listNumbers }, el("summary", {}, "Show the numbers"), el("div"));
  root.append(
    el("div", { class: "wg-y-label" }, plot.yLabel),
    holder,
    el("div", { class: "wg-x-label" }, plot.xLabel),
    el("ul", { class: "wg-legend" }, series.map((s) => legendItem(styleOf(s), s.colour, s.label))),
    numbers,
  );

  function listNumbers() {
    if (!numbers.open) return;
    const rows = allX.map((x) => [showX(x), ...valuesAt(series, x)]);
    numbers.lastChild.replaceChildren(dataTable([plot.xLabel, ...series.map((s) => s.label)], rows));
  }

  function draw() {
    const width = frame ?? 600;
    const height = Math.round(Math.min(270, Math.max(190, width * 0.45)));
    let [low, high] = plot.yRange ?? extent([...firstHeights, ...heights(series)]);
    if (low === high) high = low + 1;
    const step = tickStep(high - low, 5.5);
    if (!plot.yRange) [low, high] = [Math.floor(low / step + 1e-9) * step, Math.ceil(high / step - 1e-9) * step];
    const yTicks = ticks(low, high, step, true);
    let [left, right] = extent(series.flatMap((s) => s.xs.flatMap((x) => [x + s.span[0], x + s.span[1]])));
    if (left === right) [left, right] = [left - 1, right + 1];
    const xStep = Math.max(tickStep(right - left, width / 70), allX.every(Number.isInteger) ? 1 : 0);
    const xTicks = plot.xTicks.length ? plot.xTicks : ticks(left, right, xStep, false);

    const x0 = 12 + 7.5 * Math.max(...yTicks.map(([, text]) => text.length));
    const x1 = width - Math.max(10, 4 * (xTicks.at(-1)?.[1].length ?? 0));
    const [y0, y1] = [height - 22, 10];
    X = (x) => +(x0 + ((x - left) / (right - left)) * (x1 - x0)).toFixed(1);
    const Y = (y) => +(y0 + ((y - low) / (high - low)) * (y1 - y0)).toFixed(1);

    // An inner svg clips what leaves a fixed range.
    const window = { x: 0, y: y1 - 5, width, height: y0 - y1 + 10 };
    const inside = svgEl("svg", { ...window, viewBox: Object.values(window).join(" ") });
    inside.append(...series.map((s) => shape(s, X, Y)));
    const marks = plot.marks.flatMap((mark, i) => {
      const x = X(out[mark.x]);
      if (!(x >= x0 && x <= x1)) return [];
      const flip = x + 8 + 7 * mark.label.length > width;
      const label = { x: x + (flip ? -5 : 5), y: y1 + 12 + 15 * i, "text-anchor": flip ? "end" : "start" };
      return [svgEl("path", { d: `M${x},${y0}V${y1}`, class: "wg-mark" }), svgEl("text", { ...label, class: "wg-mark-label" }, mark.label)];
    });
    svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
    svg.replaceChildren(
      ...yTicks.flatMap(([y, text]) => [
        svgEl("path", { d: `M${x0},${Y(y)}H${x1}`, class: y === 0 ? "wg-axis" : "wg-grid" }),
        svgEl("text", { x: x0 - 6, y: Y(y) + 4, "text-anchor": "end" }, text),
      ]),
      ...xTicks.flatMap(([x, text]) => [
        svgEl("path", { d: `M${X(x)},${y0}v5`, class: "wg-axis" }),
        svgEl("text", { x: X(x), y: y0 + 18, "text-anchor": "middle" }, text),
      ]),
      inside,
      ...marks,
    );
    listNumbers();
  }

  holder.addEventListener("pointermove", (event) => {
    const pointer = event.clientX - holder.getBoundingClientRect().left;
    const x = allX.reduce((a, b) => (Math.abs(X(b) - pointer) < Math.abs(X(a) - pointer) ? b : a));
    const lines = valuesAt(series, x).map((text, i) => text && el("div", {}, `${series[i].label}: ${text}`));
    tip.replaceChildren(el("strong", {}, showX(x)), ...lines);
    tip.classList.toggle("wg-tip-left", pointer > frame / 2);
    tip.hidden = false;
  });
  holder.addEventListener("pointerleave", () => (tip.hidden = true));
  new ResizeObserver(([entry]) => {
    const width = Math.round(entry.contentRect.width);
    if (!width || width === frame) return;
    frame = width;
    requestAnimationFrame(draw);
  }).observe(holder);

  return (next) => {
    out = next;
    series = layOut(plot, out);
    draw();
  };
};

CHARTS.rows = (root, chart, first) => {
  const names = [...new Set(chart.rows.flatMap((row) => row.parts.map((part) => part.label)))];
  const sum = (values) => values.reduce((a, b) => a + b, 0);
  const ends = (out) => chart.rows.flatMap((row) =>
    [Math.min, Math.max].map((side) => sum(row.parts.map((part) => side(out[part.y], 0)))));
  const list = el("div", { class: "wg-rows" });
  root.append(list);

  return (out) => {
    const [low, high] = extent([0, ...ends(first), ...ends(out)]);
    const percent = (value) => `${(100 * value) / (high - low || 1)}%`;
    list.replaceChildren(...chart.rows.map((row) => {
      const edges = [0, 0];
      const pieces = row.parts.map((part) => {
        const value = out[part.y];
        const side = value < 0 ? 0 : 1;
        const start = Math.min(edges[side], (edges[side] += value));
        const place = `left:${percent(start - low)};width:${percent(Math.abs(value))}`;
        return el("span", { style: `${place};background:${colour(names.indexOf(part.label))}` });
      });
      const named = row.parts.filter((part) => part.label).map((part) =>
        legendItem("bars", names.indexOf(part.label), `${part.label} ${fixed(out[part.y], chart.digits)}`));
      return el("div", {},
        el("div", { class: "wg-row-head" }, el("span", {}, row.label),
          el("strong", {}, `${fixed(sum(edges), chart.digits)} ${chart.unit}`)),
        el("div", { class: "wg-track" }, pieces, low < 0 && el("i", { style: `left:${percent(-low)}` })),
        named.length > 0 && el("ul", { class: "wg-legend" }, named));
    }));
  };
};
