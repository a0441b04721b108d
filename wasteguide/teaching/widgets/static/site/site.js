// The host on the static site: brings each declaration alive, with no kernel.

function mountAll() {
  for (const root of document.querySelectorAll(".wg-mount")) {
    root.spec = JSON.parse(root.querySelector("script").textContent);
    VIEWS[root.spec.view](root, root.spec);
  }
}

// One button opens or folds all the Python, on a page that has much of it.
function addCodeSwitch() {
  const folds = [...document.querySelectorAll("details.wg-code")];
  if (folds.length < 3) return;
  const button = el("button", { type: "button", class: "wg-code-switch" }, "Show all the Python");
  let open = false;
  button.addEventListener("click", () => {
    open = !open;
    for (const fold of folds) fold.open = open;
    button.textContent = open ? "Fold all the Python" : "Show all the Python";
  });
  document.querySelector("article h1").after(button);
}

// Wide maths shrinks as far as it stays legible. What still scrolls must be reachable by keyboard.
function fitWidths() {
  const maths = [...document.querySelectorAll("article div.math")];
  for (const node of maths) node.style.fontSize = "";
  const shares = maths.map((node) => node.clientWidth / node.scrollWidth);
  maths.forEach((node, i) => {
    if (shares[i] < 1) node.style.fontSize = `${Math.max(0.56, 0.98 * shares[i])}em`;
  });
  for (const node of document.querySelectorAll("article :is(div.math, .wg-table, pre)")) {
    if (node.scrollWidth > node.clientWidth) node.tabIndex = 0;
  }
}

document.addEventListener("DOMContentLoaded", () => {
  mountAll();
  addCodeSwitch();
});
window.addEventListener("load", () => Promise.resolve(window.MathJax?.startup?.promise).then(fitWidths));
window.addEventListener("resize", fitWidths);
