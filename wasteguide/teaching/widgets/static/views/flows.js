// A flow diagram. Each source runs down the left, and its bands turn off to their labels.
// The labels are HTML in rows of their own, so they never overlap, however thin a band is.

CHARTS.flows = (root, chart, first) => {
  const [TRUNK, GAP, ROW, HEADING, TOP, BEND, TIP] = [56, 7, 36, 26, 22, 6, 9];
  const holder = el("div", { class: "wg-flows" });
  root.append(holder);

  function diagram(source, out, scale) {
    const amount = (node) => fixed(out[node.y], chart.digits);
    const rows = [];
    const bands = [];
    let [used, gaps] = [0, 0];
    function visit(node, depth) {
      const width = Math.max(0, out[node.y]) * scale;
      const height = node.branches ? HEADING : Math.max(ROW, width + 8);
      const style = `min-height:${height}px;padding-left:${0.6 * depth}em`;
      rows.push(el("div", { class: node.branches ? "wg-flow-group" : "wg-flow-end", style },
        el("span", {}, node.label), el("span", {}, amount(node))));
      if (node.branches) return divide(node, depth + 1);
      bands.push({ node, width, row: rows.at(-1), used: used + width / 2, gaps });
      used += width;
    }
    function divide(node, depth) {
      node.branches.forEach((branch, i) => {
        if (i && (branch.branches || node.branches[i - 1].branches || !depth)) gaps += GAP;
        visit(branch, depth);
      });
    }
    divide(source, 0);

    const right = TRUNK + gaps;
    const end = right + BEND + 10;
    const svg = svgEl("svg", { "aria-hidden": "true", width: end + TIP + 5 });
    const list = el("div", { style: `padding-top:${TOP}px` }, rows);
    const node = el("div", {},
      el("div", { class: "wg-row-head wg-flow-source" }, el("span", {}, source.label),
        el("strong", {}, `${amount(source)} ${chart.unit}`)),
      el("div", { class: "wg-flow-body" }, svg, list));

    // A label may wrap, so the bands are drawn to where the rows turn out to be.
    function draw() {
      const origin = list.getBoundingClientRect().top;
      svg.replaceChildren(...bands.filter((band) => band.width > 0).map((band) => {
        const box = band.row.getBoundingClientRect();
        const y = box.top - origin + box.height / 2;
        const half = Math.max(band.width, 0.6) / 2;
        const [from, x, r] = [right - gaps / 2 - band.used, right - band.gaps - band.used, half + BEND];
        const turn = Math.max(TOP - 4, y - r);
        const group = svgEl("g", { style: `color:${colour(band.node.colour)}` });
        const down = (side) => `${from + side},${TOP / 2} ${x + side},${TOP / 2}`;
        const up = (side) => `${x + side},${TOP / 2} ${from + side},${TOP / 2}`;
        group.append(svgEl("path", {
          d: `M${from - half},0C${down(-half)} ${x - half},${TOP - 4}V${turn}` +
            `Q${x - half},${y + half} ${x + r},${y + half}H${end}L${end + TIP},${y}L${end},${y - half}` +
            `H${x + r}Q${x + half},${y - half} ${x + half},${turn}V${TOP - 4}C${up(half)} ${from + half},0Z`,
        }));
        return group;
      }));
    }
    return { node, draw };
  }

  let diagrams = [];
  const draw = () => diagrams.forEach((item) => item.draw());
  new ResizeObserver(draw).observe(holder);
  return (out) => {
    const largest = Math.max(...chart.sources.flatMap((source) => [first[source.y], out[source.y]]));
    diagrams = chart.sources.map((source) => diagram(source, out, TRUNK / (largest || 1)));
    holder.replaceChildren(...diagrams.map((item) => item.node));
    draw();
  };
};
