// The final assessment. It draws one variant of each question, and marks them all at the end.

// A record in the browser's storage. What it cannot read, it never overwrites.
// `read` gives {data}, which is null if nothing is stored, or {problem}: a key of NOT_KEPT.
function storedRecord(key, format, valid) {
  function read() {
    let text, data;
    try {
      text = localStorage.getItem(key);
    } catch {
      return { problem: "blocked" };
    }
    if (text === null) return { data: null };
    try {
      data = JSON.parse(text);
      if (data.format === format && valid(data)) return { data };
    } catch {
      // The shape is wrong, which is reported below.
    }
    return { problem: data?.format > format ? "later" : "damaged" };
  }

  function guarded(action) {
    try {
      action();
      return null;
    } catch {
      return "blocked";
    }
  }

  // `change` gets what is stored now, so another tab's changes stay. Returns the problem, if any.
  function update(change) {
    const { data, problem } = read();
    return problem ?? guarded(() => localStorage.setItem(key, JSON.stringify({ ...change(data), format })));
  }

  // Why an update would fail. Storage that can be read may still refuse to be written.
  const problem = () => read().problem ?? guarded(() => {
    localStorage.setItem(`${key}.test`, "");
    localStorage.removeItem(`${key}.test`);
  });

  // Calls back when another tab changes the record, or the Back button revives this page.
  function watch(callback) {
    window.addEventListener("storage", (event) => [key, null].includes(event.key) && callback());
    window.addEventListener("pageshow", (event) => event.persisted && callback());
  }

  return { read, update, problem, watch, clear: () => guarded(() => localStorage.removeItem(key)) };
}

const NOT_KEPT = {
  blocked: "this browser does not let the page store anything.",
  later: "a later edition of this book has stored its data here. They are left as they are.",
  damaged: "the stored data cannot be read. They are left as they are, until you clear your progress on the front page.",
};

// Format 1: {handedIn, questions: {question id: {variant, order, given}}}.
// `order` holds the options' labels as shown. `given` is the text typed, or the label picked.
const savedAttempt = storedRecord("wasteguide.attempt", 1, (data) =>
  typeof data.handedIn === "boolean" && Object.values(data.questions).every((entry) =>
    typeof entry.variant === "string" && typeof entry.given === "string" && Array.isArray(entry.order)));

// JupyterLab cancels the Enter key before it can press a button.
function actionButton(label, action) {
  const onkeydown = (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    action();
  };
  return el("button", { type: "button", onclick: action, onkeydown }, label);
}

// Asks inside `place`. The safe answer has the focus, and gives it back to `opener`.
function askFirst(place, opener, question, yes, no, action) {
  const cancel = actionButton(no, () => {
    place.replaceChildren();
    opener.focus();
  });
  const text = el("p", { id: uniqueId() }, question);
  place.replaceChildren(el("div", { class: "wg-ask", role: "alertdialog", "aria-labelledby": text.id },
    text, el("div", { class: "wg-buttons" }, actionButton(yes, action), cancel)));
  cancel.focus();
}

function inRandomOrder(items) {
  return items.map((item) => [Math.random(), item]).sort(([a], [b]) => a - b).map(([, item]) => item);
}

function optionLabels(variant) {
  return variant.options?.map((option) => option.label) ?? [];
}

// A question's entry in an attempt, with any variant but the one named.
function drawVariant(question, except) {
  const [variant] = inRandomOrder(question.variants.filter(({ id }) => id !== except));
  return { variant: variant.id, order: inRandomOrder(optionLabels(variant)), given: "" };
}

// The variant that an entry names, unless this edition of the book no longer has it.
function variantOf(question, entry) {
  return question.variants.find((variant) => variant.id === entry?.variant
    && String(optionLabels(variant).sort()) === String([...entry.order].sort()));
}

function markEntry(variant, given) {
  if (!variant.options) return markNumber(variant, given, "");
  const picked = optionLabels(variant).indexOf(given);
  return markOption(variant, picked < 0 ? null : picked);
}

function assessmentAdvice({ overall, topic }, right, total, topics) {
  const needed = Math.ceil(overall * total - 1e-9);
  const weak = topics.filter((each) => each.right < topic * each.total).map((each) => each.title);
  const ready = right >= needed && !weak.length;
  let advice = "You are ready to start on a real inventory. Read the solution of any question that you missed.";
  if (right < needed) advice = "You are not ready yet. Reread the chapters below, do their exercises, and try again.";
  else if (!ready) advice = `You are nearly ready. Go back to the chapters for ${weak.map((title) => `“${title}”`).join(" and ")}, and try again.`;
  const rule = `We call you ready with ${needed} of ${total} right, and at least ${fixed(100 * topic, 0)}% in every topic. `
    + "Optional questions do not count. This is the book's own threshold. It is not an official qualification.";
  return { ready, advice, rule };
}

VIEWS.assessment = (root, spec, jupyter) => {
  const questions = spec.topics.flatMap((topic) => topic.questions);
  const numberOf = (question) => questions.indexOf(question) + 1;
  const isOptional = (question) => spec.chapters[question.chapter].optional;
  const counted = (asked) => asked.filter((question) => !isOptional(question));

  function chapterLink(number) {
    const { title, path } = spec.chapters[number];
    // In JupyterLab, a link in the same tab would close this notebook.
    return el("a", { href: `${path}.${jupyter ? "ipynb" : "html"}`, target: jupyter && "_blank" }, `${number}. ${title}`);
  }

  function card(question, variant, ...rest) {
    const title = `Question ${numberOf(question)}. ${question.title}${isOptional(question) ? " (optional)" : ""}`;
    return el("div", { class: "wg-item", role: "group", "aria-label": title, "data-question": question.id },
      el("div", { class: "wg-title" }, title), el("div", { html: variant.prompt }), ...rest);
  }

  const byTopic = (draw, topics = sat()) => topics.flatMap((topic) => [el("h2", {}, topic.title), ...topic.questions.map(draw)]);
  const solutionOf = (variant) => [
    rightOption(variant),
    el("div", { html: variant.solution }),
  ];

  // On paper: always the first variant, with its solution.
  const paper = () => el("div", { class: "wg-box wg-assessment wg-on-paper" }, byTopic((question) => {
    const [variant] = question.variants;
    return card(question, variant,
      variant.options && el("ul", {}, optionLabels(variant).map((label) => el("li", {}, label))),
      el("details", { class: "wg-solution", open: "" }, el("summary", {}, "Solution"),
        el("div", {}, solutionOf(variant), el("p", {}, "Chapter ", chapterLink(question.chapter)))));
  }, spec.topics));
  if (document.documentElement.dataset.print === "1") return root.replaceChildren(paper());

  const box = el("div", { class: "wg-box wg-assessment", role: "group", "aria-label": spec.title });
  const notice = el("p", { class: "wg-hint wg-kept", role: "status" });
  const count = el("p", { class: "wg-count" });
  const asking = el("div");
  let attempt;

  const entryOf = (question) => attempt.questions[question.id];
  // The topics of this attempt. One that is handed in lacks the questions that were added later.
  const sat = () => spec.topics
    .map((topic) => ({ ...topic, questions: topic.questions.filter(entryOf) }))
    .filter((topic) => topic.questions.length);
  const shown = (question) => variantOf(question, entryOf(question));
  const mark = (question) => markEntry(shown(question), entryOf(question).given);
  const isRight = (question) => mark(question)[0] === "right";
  const isUnanswered = (question) => mark(question)[0] === "empty";
  const isSkipped = (question) => isOptional(question) && !entryOf(question).given.trim();
  const scoreOf = (asked) => ({ right: asked.filter(isRight).length, total: asked.length });

  function begin(previous) {
    const entries = questions.map((question) => [question.id, drawVariant(question, previous?.questions[question.id]?.variant)]);
    attempt = { handedIn: false, questions: Object.fromEntries(entries) };
  }

  // Takes up a stored attempt. A question that has changed since then is asked afresh.
  function resume(stored) {
    const asked = questions.filter((question) => !stored?.handedIn || stored.questions[question.id]);
    const changed = asked.filter((question) => !variantOf(question, stored?.questions[question.id]));
    if (!stored || !counted(asked).length || (stored.handedIn && changed.length)) return begin(stored);
    attempt = stored;
    for (const question of changed) attempt.questions[question.id] = drawVariant(question);
  }

  function tell(problem) {
    const text = problem ? `Your progress is not kept if you leave this page: ${NOT_KEPT[problem]}`
      : "Your answers are kept in this browser, so you can stop and come back.";
    if (notice.textContent !== text) notice.textContent = text;
  }
  const save = () => tell(savedAttempt.update(() => attempt));

  function recount() {
    const answered = (asked) => `${asked.filter((question) => !isUnanswered(question)).length} of ${asked.length}`;
    count.textContent = `You have answered ${answered(counted(questions))} questions, and ${answered(questions.filter(isOptional))} optional ones.`;
    asking.replaceChildren();
  }

  function fields(question) {
    const variant = shown(question), entry = entryOf(question), labels = optionLabels(variant);
    const oninput = ({ target }) => {
      entry.given = variant.options ? labels[target.value] : target.value;
      save();
      recount();
    };
    const form = el("form", { oninput, onsubmit: (event) => event.preventDefault() },
      answerFields({ ...variant, title: "Your answer" }, entry.order.map((label) => labels.indexOf(label))));
    for (const input of form.querySelectorAll("input")) {
      if (variant.options) input.checked = labels[input.value] === entry.given;
      else input.value = entry.given;
    }
    return card(question, variant, form);
  }

  function marked(question) {
    const [verdict, html] = mark(question), { given } = entryOf(question);
    const heading = { right: "✓ Right.", wrong: "✗ Wrong.", empty: given.trim() ? "✗ Not a number." : "✗ No answer." };
    if (isSkipped(question)) heading.empty = "Skipped.";
    return card(question, shown(question),
      el("div", { class: "wg-feedback", "data-verdict": verdict },
        el("strong", {}, heading[verdict]), given.trim() && ` You answered: ${given}`,
        verdict === "wrong" && el("div", { html })),
      el("details", { class: "wg-solution", open: verdict !== "right" && !isSkipped(question) && "" }, el("summary", {}, "Solution"),
        el("div", {}, solutionOf(shown(question)), el("p", {}, "Chapter ", chapterLink(question.chapter)))));
  }

  function result() {
    const topics = sat().map(({ title, questions: asked }) => ({
      title,
      ...scoreOf(counted(asked)),
      optional: scoreOf(asked.filter((question) => isOptional(question) && !isSkipped(question))),
      reread: new Set(asked.filter((question) => !isRight(question) && !isSkipped(question)).map(({ chapter }) => chapter)),
    }));
    const { right, total } = scoreOf(counted(questions.filter(entryOf)));
    const added = questions.filter((question) => !entryOf(question)).length;
    const scores = (topic) => (topic.total || topic.optional.total ? [
      topic.total > 0 && el("div", {}, `${topic.right} of ${topic.total}`),
      topic.optional.total > 0 && el("div", { class: "wg-optional" }, `${topic.optional.right} of ${topic.optional.total} optional`),
    ] : "Skipped");
    const { ready, advice, rule } = assessmentAdvice(spec.ready, right, total, topics);
    return el("div", { class: "wg-result", role: "group", "aria-label": "Your result", tabindex: -1, "data-ready": String(ready) },
      el("h2", {}, `Your score: ${right} of ${total} (${fixed(100 * right / total, 0)}%)`),
      el("p", {}, el("strong", {}, advice)),
      added > 0 && el("p", {}, `The book has gained ${added} questions since this attempt. A new attempt includes them.`),
      el("p", { class: "wg-hint" }, rule),
      el("table", {},
        el("thead", {}, el("tr", {}, ["Topic", "Right", "Chapters to reread"].map((text) => el("th", { scope: "col" }, text)))),
        el("tbody", {}, topics.map((topic) => el("tr", {},
          el("th", { scope: "row" }, topic.title),
          el("td", {}, scores(topic)),
          el("td", {}, topic.reread.size ? [...topic.reread].map((number) => el("div", {}, chapterLink(number))) : "None"))))));
  }

  function moveTo(selector) {
    box.querySelector(selector).focus({ preventScroll: true });
    box.scrollIntoView({ behavior: "instant" });
  }

  function handIn() {
    attempt.handedIn = true;
    save();
    draw();
    moveTo(".wg-result");
    root.dispatchEvent(new CustomEvent("wg-score", { bubbles: true, detail: scoreOf(counted(questions)) }));
  }

  function startAgain() {
    begin(attempt);
    save();
    draw();
    moveTo("input");
  }

  const handInButton = actionButton("Hand in", () => {
    const open = questions.filter((question) => isUnanswered(question) && !isSkipped(question)).map(numberOf);
    if (!open.length) return handIn();
    const question = `An answer is missing, or is not a number, in question${open.length > 1 ? "s" : ""} ${open.join(", ")}.`;
    askFirst(asking, handInButton, question, "Hand in anyway", "Go on answering", handIn);
  });
  const newButton = actionButton("New attempt", () => {
    if (attempt.handedIn || questions.every((question) => !entryOf(question).given)) return startAgain();
    askFirst(asking, newButton, "A new attempt discards the answers that you have given.", "Discard them", "Keep them", startAgain);
  });

  function draw() {
    if (!attempt.handedIn) recount();
    box.replaceChildren(...(attempt.handedIn
      ? [result(), el("div", { class: "wg-buttons" }, newButton), notice, ...byTopic(marked)]
      : [notice, ...byTopic(fields), count, el("div", { class: "wg-buttons" }, handInButton, newButton), asking]));
  }

  resume(savedAttempt.read().data);
  save();
  draw();
  root.replaceChildren(box);

  // Two tabs show one attempt, so neither writes old answers over the other's.
  savedAttempt.watch(() => {
    const { data, problem } = savedAttempt.read();
    if (problem) return tell(problem);
    resume(data);
    draw();
  });

  // The printed set exists only while the page is printed, so that it gives nothing away.
  const printing = window.matchMedia("print");
  function print(on) {
    root.querySelector(".wg-on-paper")?.remove();
    box.hidden = on;
    if (on) root.append(paper());
  }
  printing.addEventListener("change", (event) => print(event.matches));
  window.addEventListener("beforeprint", () => print(true));
  window.addEventListener("afterprint", () => print(printing.matches));
  print(printing.matches);
};
