// The final assessment. It shows one variant of each question and one dossier, and marks them all at the end.

VIEWS.assessment = (root, spec, jupyter) => {
  const questions = questionsOf(spec), { practical } = spec, cells = cellsOf(practical);
  const numberOf = (question) => questions.indexOf(question) + 1;
  const isOptional = (question) => spec.chapters[question.chapter].optional;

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

  // A submitted attempt lacks the questions that were added later.
  const byTopic = (draw, has = () => true) => spec.topics.filter((topic) => topic.questions.some(has))
    .flatMap((topic) => [el("h2", {}, topic.title), ...topic.questions.filter(has).map(draw)]);

  const solution = (variant, chapters, open = true) => el("details", { class: "wg-solution", open: open && "" },
    el("summary", {}, "Solution"),
    el("div", {}, rightOption(variant), el("div", { html: variant.solution }),
      el("p", {}, chapters.flatMap((number, i) => [i ? "; Chapter " : "Chapter ", chapterLink(number)]))));

  // On paper: always the first variant, with its solution.
  const sheetOf = (...nodes) => el("div", { class: "wg-box wg-assessment wg-on-paper" }, ...nodes);
  const paper = () => sheetOf(
    byTopic((question) => {
      const [variant] = question.variants;
      return card(question, variant,
        variant.options && el("ul", {}, variant.options.map(({ label }) => el("li", {}, label))),
        solution(variant, [question.chapter]));
    }),
    practicalPart(practical, practical.ids[0], blankCell, el("p", {}, "This printed dossier has different numbers from the dossiers on the website.")),
    el("h2", { class: "wg-new-page" }, "Solutions of the practical part"),
    practicalCells(practical, practical.ids[0], (cell, variant) => solution(variant, cell.chapters)));
  if (document.documentElement.dataset.print === "1") return root.replaceChildren(paper());

  const box = el("div", { class: "wg-box wg-assessment", role: "group", "aria-label": spec.title });
  const notice = el("p", { class: "wg-hint wg-kept", role: "status" });
  const count = el("p", { class: "wg-count" });
  const asking = el("div");
  let attempt, printsOwnDossier = false;

  const entryOf = (question) => attempt.questions[question.id];
  const shown = (question) => variantOf(question, entryOf(question));
  const mark = (question) => markEntry(shown(question), entryOf(question).given);
  const isUnanswered = (question) => mark(question)[0] === "empty";
  const isSkipped = (question) => isOptional(question) && !entryOf(question).given.trim();
  const isEmpty = (cell) => markCell(practical, attempt.practical, cell)[0] === "empty";

  function tell(problem) {
    const text = problem ? `Your progress is not saved if you leave this page: ${NOT_KEPT[problem]}`
      : attempt?.handedIn ? "Your result is saved in this browser."
      : "Your answers are saved in this browser, so you can stop and continue later.";
    if (notice.textContent !== text) notice.textContent = text;
  }
  const save = () => tell(savedAttempt.update(() => attempt));

  function recount() {
    const done = (items, isOpen) => `${items.filter((item) => !isOpen(item)).length} of ${items.length}`;
    count.textContent = `You have answered ${done(questions.filter((question) => !isOptional(question)), isUnanswered)} questions, `
      + `and ${done(questions.filter(isOptional), isUnanswered)} optional questions. You have completed ${done(cells, isEmpty)} cells.`;
    asking.replaceChildren();
  }

  function changed() {
    save();
    recount();
  }

  function fields(question) {
    const variant = shown(question), entry = entryOf(question);
    const oninput = ({ target }) => {
      entry.given = target.value;
      changed();
    };
    const form = el("form", { oninput, onsubmit: (event) => event.preventDefault() },
      answerFields({ ...variant, title: "Your answer" }, entry.order));
    for (const input of form.querySelectorAll("input")) {
      if (variant.options) input.checked = input.value === entry.given;
      else input.value = entry.given;
    }
    return card(question, variant, form);
  }

  function feedback(verdict, html, given, ifEmpty) {
    const heading = { right: "✓ Correct.", wrong: "✗ Incorrect.", empty: ifEmpty }[verdict];
    return el("div", { class: "wg-feedback", "data-verdict": verdict },
      el("strong", {}, heading), given.trim() && ` You answered: ${given}`, html && el("div", { html }));
  }

  function markedQuestion(question) {
    const variant = shown(question), [verdict, html] = mark(question), typed = entryOf(question).given;
    const given = variant.options?.[typed]?.label ?? typed;
    const ifEmpty = isSkipped(question) ? "Not answered." : given.trim() ? "✗ Not a number." : "✗ No answer.";
    return card(question, variant, feedback(verdict, verdict === "wrong" && html, given, ifEmpty),
      solution(variant, [question.chapter], verdict !== "right" && !isSkipped(question)));
  }

  function markedCell(cell, variant) {
    const [verdict, html] = markCell(practical, attempt.practical, cell), given = attempt.practical.given[cell.id] ?? "";
    return [
      feedback(verdict, verdict !== "empty" && html, given, given.trim() ? "✗ Not a number or a notation key." : "✗ No answer."),
      solution(variant, cell.chapters, verdict !== "right"),
    ];
  }

  function moveTo(selector, top = box) {
    box.querySelector(selector).focus({ preventScroll: true });
    top.scrollIntoView({ behavior: "instant" });
  }

  function submit() {
    attempt.handedIn = true;
    save();
    draw();
    moveTo(".wg-result");
    const scores = scoreAttempt(spec, attempt), score = ({ right, total }) => ({ right, total });
    const detail = { questions: score(scores.questions), practical: score(scores.practical), ready: scores.ready };
    root.dispatchEvent(new CustomEvent("wg-score", { bubbles: true, detail }));
  }

  function startAgain() {
    attempt = newAttempt(spec, attempt);
    save();
    draw();
    moveTo("input");
  }

  const submitButton = actionButton("Submit", () => {
    const open = questions.filter((question) => isUnanswered(question) && !isSkipped(question)).map(numberOf);
    const empty = practical.sheets.flatMap((sheet) => sheet.cells.filter(isEmpty).map((cell) => `${sheet.name} ${cell.address}`));
    if (!open.length && !empty.length) return submit();
    const warning = [
      open.length > 0 && `An answer is missing, or is not a number, in question${open.length > 1 ? "s" : ""} ${open.join(", ")}.`,
      empty.length > 0 && `A number or a notation key is missing in ${empty.join(", ")}.`,
    ];
    askFirst(asking, submitButton, warning.filter(Boolean).join(" "), "Submit without these answers", "Continue the attempt", submit);
  });
  const newButton = actionButton("New attempt", () => {
    if (attempt.handedIn) return startAgain();
    const answers = [...questions.map((question) => entryOf(question).given), ...Object.values(attempt.practical.given)];
    if (!answers.some(Boolean)) return startAgain();
    askFirst(asking, newButton, "A new attempt deletes the answers that you have given.", "Delete my answers", "Keep my answers", startAgain);
  });
  const jumpButton = actionButton("Go to the practical part", () => moveTo(".wg-practical", box.querySelector(".wg-practical")));
  const printButton = actionButton("Print this dossier", () => {
    printsOwnDossier = true;
    window.print();
  });
  const buttons = (...nodes) => el("div", { class: "wg-buttons" }, nodes);

  function draw() {
    const own = attempt.practical;
    if (attempt.handedIn) {
      return box.replaceChildren(assessmentResult(spec, attempt, chapterLink), buttons(newButton, own && jumpButton), notice,
        ...byTopic(markedQuestion, entryOf), ...(own ? practicalPart(practical, own.variant, markedCell) : []));
    }
    recount();
    const field = (cell, _, labelledBy) => cellField(cell, labelledBy, own.given, changed);
    box.replaceChildren(notice, buttons(jumpButton), ...byTopic(fields),
      ...practicalPart(practical, own.variant, field, ...(jupyter ? [] : [buttons(printButton)])),
      count, buttons(submitButton, newButton), asking);
  }

  // A submitted attempt remains as it was stored, in its own format.
  attempt = openAttempt(spec, savedAttempt.read().data);
  if (attempt.handedIn) tell(savedAttempt.problem());
  else save();
  draw();
  root.replaceChildren(box);

  // Two tabs show one attempt, so neither writes old answers over the other's.
  savedAttempt.watch(() => {
    const { data, problem } = savedAttempt.read();
    if (problem) return tell(problem);
    attempt = openAttempt(spec, data);
    draw();
  });

  // The printed set exists only while the page is printed, so that it reveals no solution.
  // Chromium leaves the print medium while it counts the pages, so the medium alone would lose pages.
  const medium = window.matchMedia("print");
  let inDialog = false;
  function showPaper() {
    const on = inDialog || medium.matches;
    if (on === box.hidden) return;
    box.hidden = on;
    if (on) return root.append(printsOwnDossier ? sheetOf(practicalPart(practical, attempt.practical.variant, blankCell)) : paper());
    root.querySelector(".wg-on-paper").remove();
    printsOwnDossier = false;
  }
  medium.addEventListener("change", showPaper);
  for (const type of ["beforeprint", "afterprint"]) {
    window.addEventListener(type, () => {
      inDialog = type === "beforeprint";
      showPaper();
    });
  }
  showPaper();
};
