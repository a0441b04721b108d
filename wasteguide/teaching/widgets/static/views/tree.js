// A decision tree, answered question by question.

// The whole tree as nested lists.
function treeOutline(node) {
  if (!node.answers) return el("strong", {}, node.outcome);
  return [node.text, el("ul", {}, node.answers.map((answer) =>
    el("li", {}, el("strong", {}, `${answer.label}. `), answer.note && el("em", {}, answer.note), " → ", treeOutline(answer.then))))];
}

VIEWS.tree = (root, spec) => {
  const taken = []; // [question, answer] for each step so far
  const path = el("ol", { class: "wg-path", "aria-label": "Your answers" });
  const now = el("div", { class: "wg-now", tabindex: -1, role: "group" });

  // Focus moves to the new question or outcome, so that Tab goes on from there and it is read out.
  function button(label, change) {
    const onclick = () => {
      change();
      draw();
      now.focus();
    };
    // JupyterLab cancels the Enter key before it can press a button.
    const onkeydown = (event) => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      onclick();
    };
    return el("button", { type: "button", onclick, onkeydown }, label);
  }
  const back = button("Back", () => taken.pop());
  const reset = button("Reset", () => taken.splice(0));

  function ask(question) {
    const buttons = question.answers.map((answer) => button(answer.label, () => taken.push([question, answer])));
    return [
      el("p", { class: "wg-question" }, question.text),
      question.hint && el("p", { class: "wg-hint" }, question.hint),
      el("div", { class: "wg-buttons" }, buttons),
    ];
  }

  function conclude(end) {
    const reason = [...taken.map(([, answer]) => answer.note), end.reason].filter(Boolean).join(" ");
    return [el("p", { class: "wg-outcome" }, end.outcome), el("p", { class: "wg-reason" }, reason)];
  }

  function draw() {
    const node = taken.length ? taken.at(-1)[1].then : spec.start;
    // The notes join the reason at the end. Until then, each stands under its answer.
    path.replaceChildren(...taken.map(([question, answer]) =>
      el("li", {}, `${question.text} `, el("strong", {}, answer.label),
        node.answers && answer.note ? el("div", { class: "wg-hint" }, answer.note) : null)));
    path.hidden = back.disabled = reset.disabled = !taken.length;
    now.classList.toggle("wg-decided", !node.answers);
    now.setAttribute("aria-label", node.text ?? node.outcome);
    now.replaceChildren(...(node.answers ? ask(node) : conclude(node)));
  }

  draw();
  root.replaceChildren(el("div", { class: "wg-box wg-tree", role: "group", "aria-label": spec.title },
    el("div", { class: "wg-title" }, el("span", { class: "wg-kind" }, "Decide"), spec.title),
    path,
    now,
    el("div", { class: "wg-buttons" }, back, reset),
    el("details", {}, el("summary", {}, "The whole tree"), treeOutline(spec.start)),
    spec.source && el("div", { class: "wg-hint" }, `Source: ${spec.source}`)));
};
