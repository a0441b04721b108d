// An exercise that answers back.

// The verdict on a typed answer: "right", "wrong" or "empty", and what to say.
// `otherwise` is said of a wrong answer that matches no known mistake.
function markNumber(spec, text, otherwise = "<p>Try again, or open the solution.</p>") {
  const bare = text.trim();
  const typed = readings(spec.unit && bare.endsWith(spec.unit) ? bare.slice(0, -spec.unit.length) : bare);
  if (!typed.length) return ["empty", "<p>Type a number, such as 12.5 or 12,5, with no unit.</p>"];
  const near = (target, slack = 1) =>
    typed.some((value) => Math.abs(value - target) <= slack * spec.tolerance * Math.abs(target) + 1e-12);
  if (near(spec.answer)) return ["right", ""];
  const mistake = spec.mistakes.find((known) => near(known.value));
  if (mistake) return ["wrong", mistake.html];
  if (near(-spec.answer)) return ["wrong", "<p>The absolute value is correct. Check the sign.</p>"];
  for (const factor of [100, 1000]) {
    if (near(spec.answer * factor) || near(spec.answer / factor)) {
      return ["wrong", `<p>Your answer is wrong by a factor of ${fixed(factor, 0)}. Check which unit the question requires.</p>`];
    }
  }
  if (near(spec.answer, 4)) return ["wrong", "<p>Your answer is almost correct. Use more digits, and check each step.</p>"];
  return ["wrong", otherwise];
}

function markOption(spec, picked) {
  if (picked === null) return ["empty", "<p>Choose one of the options.</p>"];
  return [+picked === spec.answer ? "right" : "wrong", spec.options[picked].html];
}

// The field named "answer". `order` lists the options' numbers in the order to show them.
function answerFields(spec, order = spec.options?.map((_, value) => value)) {
  if (spec.options) {
    const options = order.map((value) =>
      el("label", {}, el("input", { type: "radio", name: "answer", value }), el("span", {}, spec.options[value].label)));
    return el("div", { class: "wg-options", role: "radiogroup", "aria-label": spec.title }, options);
  }
  const input = el("input", { type: "text", name: "answer", autocomplete: "off", size: 10 });
  return el("label", { class: "wg-answer" }, "Your answer ", input, ` ${spec.unit}`);
}

function rightOption(spec) {
  return spec.options && el("p", {}, "Answer: ", el("strong", {}, spec.options[spec.answer].label));
}

VIEWS.exercise = (root, spec) => {
  const feedback = el("div", { class: "wg-feedback", role: "status" });

  function check(event) {
    event.preventDefault();
    const given = new FormData(event.target.closest("form")).get("answer");
    const [verdict, html] = spec.options ? markOption(spec, given) : markNumber(spec, given);
    const heading = { right: "✓ Correct.", wrong: "✗ Not correct." }[verdict];
    feedback.dataset.verdict = verdict;
    feedback.replaceChildren(heading ? el("strong", {}, heading) : "", el("div", { html }));
    root.dispatchEvent(new CustomEvent("wg-answer", { bubbles: true, detail: { id: spec.id, verdict } }));
  }

  // JupyterLab cancels the Enter key before it can submit a form.
  const onkeydown = (event) => event.key === "Enter" && check(event);

  root.replaceChildren(el("div", { class: "wg-box wg-exercise", role: "group", "aria-label": spec.title },
    el("div", { class: "wg-title" }, el("span", { class: "wg-kind" }, "Exercise"), spec.title),
    el("div", { html: spec.prompt }),
    el("form", { onsubmit: check, onkeydown }, answerFields(spec), el("button", { type: "submit" }, "Check")),
    feedback,
    el("details", { class: "wg-solution" }, el("summary", {}, "Solution"), rightOption(spec), el("div", { html: spec.solution }))));
};
