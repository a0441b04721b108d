// The host on the static site: draws each declared widget, with no kernel.

function mountAll() {
  for (const root of document.querySelectorAll(".wg-mount")) {
    root.spec = JSON.parse(root.querySelector("script").textContent);
    VIEWS[root.spec.view](root, root.spec);
  }
}

// Wide maths shrinks as far as it stays legible. What still scrolls must be reachable by keyboard.
function fitWidths() {
  const maths = [...document.querySelectorAll("article div.math")];
  for (const node of maths) node.style.fontSize = "";
  const shares = maths.map((node) => node.clientWidth / node.scrollWidth);
  maths.forEach((node, i) => {
    if (shares[i] < 1) node.style.fontSize = `${Math.max(0.56, 0.98 * shares[i])}em`;
  });
  for (const node of document.querySelectorAll("article :is(div.math, .wg-table, .pst-scrollable-table-container, pre)")) {
    if (node.scrollWidth > node.clientWidth) node.tabIndex = 0;
  }
}

document.addEventListener("DOMContentLoaded", () => {
  mountAll();
  fitWidths();
});
document.fonts.addEventListener("loadingdone", fitWidths);
document.addEventListener("toggle", fitWidths, true);
window.addEventListener("resize", fitWidths);
