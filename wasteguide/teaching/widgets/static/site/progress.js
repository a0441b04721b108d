// The reader's progress, kept in the browser. The build lists the pages in WASTEGUIDE_PARTS.

// Format 1: {solved: {page name: [exercise id]}, assessment?: {last, best, practical?: {last, best}, ready?}}.
// A score is {right, total}. `ready` says that one attempt passed both the questions and the practical part.
// Every later release must still open this format.
const savedProgress = storedRecord("wasteguide.progress", 1, ({ solved, assessment }) => {
  const isScore = ({ right, total }) => Number.isInteger(right) && Number.isInteger(total) && right >= 0 && right <= total && total > 0;
  const hasScores = (part) => part === undefined || [part.last, part.best].every(isScore);
  return solved.constructor === Object && Object.values(solved).every(Array.isArray)
    && hasScores(assessment) && hasScores(assessment?.practical);
});

const progressOrNone = (data) => data ?? { solved: {} };
const progressWarning = (problem) => `Your progress is not saved: ${NOT_KEPT[problem]}`;

function keepSolved(page, id) {
  return savedProgress.update((data) => {
    const progress = progressOrNone(data);
    progress.solved[page] = [...new Set([...(progress.solved[page] ?? []), id])];
    return progress;
  });
}

function withScore(part, last) {
  const before = part?.best ?? last;
  return { ...part, last, best: last.right / last.total > before.right / before.total ? last : before };
}

function keepScore({ questions, practical, ready }) {
  return savedProgress.update((data) => {
    const before = data?.assessment;
    const assessment = { ...withScore(before, questions), practical: withScore(before?.practical, practical), ready: ready || before?.ready === true };
    return { ...progressOrNone(data), assessment };
  });
}

function warnUnkept(place, problem) {
  place.querySelector(".wg-unkept")?.remove();
  if (problem) place.append(el("p", { class: "wg-hint wg-unkept" }, progressWarning(problem)));
}

// Gives each exercise an anchor, and a badge if it has been solved.
function showSolved(page) {
  const solved = progressOrNone(savedProgress.read().data).solved[page] ?? [];
  for (const root of document.querySelectorAll(".wg-mount")) {
    if (root.spec?.view !== "exercise") continue;
    root.id = `exercise-${root.spec.id}`;
    root.querySelector(".wg-solved")?.remove();
    if (solved.includes(root.spec.id)) root.querySelector(".wg-title").append(el("span", { class: "wg-solved" }, "✓ Solved"));
  }
}

function showOverview(root, site, message = "") {
  const { solved, assessment } = progressOrNone(savedProgress.read().data);
  const problem = savedProgress.problem();
  const pages = window.WASTEGUIDE_PARTS.flatMap((part) => part.pages);
  const open = (page) => page.exercises.filter((id) => !solved[page.name]?.includes(id));
  const done = (page) => page.exercises.length - open(page).length;
  const sum = (count) => pages.reduce((total, page) => total + count(page), 0);
  const link = (page, anchor = "") => el("a", { href: new URL(page.url + anchor, site) }, page.title);
  const score = ({ right, total }) => `${right} of ${total}`;
  const scores = (part) => `Last ${score(part.last)}, best ${score(part.best)}`;

  function assessmentRows(page) {
    const line = (name, text) => el("li", {}, name, el("span", { style: "white-space: normal; text-align: right" }, text));
    if (!assessment) return line(link(page), "Not attempted");
    return [
      el("li", { class: assessment.ready && "wg-finished" }, link(page),
        el("span", {}, assessment.ready ? [el("span", { "aria-hidden": "true" }, "✓ "), "Ready"] : "Not ready yet")),
      line("Questions", scores(assessment)),
      line("Practical part", assessment.practical ? scores(assessment.practical) : "Not in your earlier attempts"),
    ];
  }

  function row(page) {
    if (page.assessment) return assessmentRows(page);
    const finished = !open(page).length;
    return el("li", { class: finished && "wg-finished" }, link(page),
      el("span", {}, finished && el("span", { "aria-hidden": "true" }, "✓ "), `${done(page)} of ${page.exercises.length}`,
        el("span", { class: "visually-hidden" }, " solved")));
  }

  // The next work from the furthest page begun, and after that whatever was skipped.
  function nextStep() {
    const onward = pages.slice(Math.max(0, pages.findLastIndex(done)));
    const next = [...onward, ...pages].find((page) => (page.assessment ? !assessment?.ready : open(page).length));
    if (!next) return ["You have completed the course."];
    return [sum(done) ? "Continue with " : "Start with ", link(next, done(next) ? `#exercise-${open(next)[0]}` : ""), "."];
  }

  const asking = el("div");
  const clear = actionButton("Clear progress", () => askFirst(asking, clear,
    "Your solved exercises, your scores and your assessment answers will be deleted from this browser. You cannot restore them.",
    "Delete my progress", "Keep my progress", () => {
      const failed = savedProgress.clear() ?? savedAttempt.clear();
      showOverview(root, site, failed ? "This browser did not allow the page to delete your progress." : "Your progress is cleared.");
      root.querySelector(".wg-kept").focus();
    }));

  const total = sum((page) => page.exercises.length);
  const fromDisk = location.protocol === "file:" && !sum(done)
    ? " When you open the book from disk, some browsers store the data of each page separately. This list then remains empty." : "";
  root.replaceChildren(el("div", { class: "wg-box", role: "group", "aria-label": "Your progress" },
    el("p", { class: "wg-next" }, el("strong", {}, `You have solved ${sum(done)} of ${total} exercises. `), nextStep()),
    el("progress", { max: total, value: sum(done), "aria-label": "Exercises solved" }),
    el("div", { class: "wg-parts" }, window.WASTEGUIDE_PARTS.map((part) => el("div", {},
      el("div", { class: "wg-title" }, part.title),
      el("ul", { "aria-label": part.title }, part.pages.flatMap(row))))),
    el("p", { class: "wg-hint wg-kept", tabindex: -1 },
      message || (problem ? progressWarning(problem) : `Your progress is saved only in this browser.${fromDisk}`)),
    savedProgress.read().problem !== "blocked" && el("div", { class: "wg-buttons" }, clear),
    asking));
}

// The views are mounted when the document is ready, and the window hears of that after it.
window.addEventListener("DOMContentLoaded", () => {
  const list = document.querySelector("script[data-wg-page]");
  if (!list) return;
  const page = list.dataset.wgPage;
  const site = list.src.slice(0, list.src.lastIndexOf("_static/"));

  function show() {
    showSolved(page);
    for (const root of document.querySelectorAll(".wg-progress")) showOverview(root, site);
  }

  document.addEventListener("wg-answer", ({ target, detail }) => {
    if (detail.verdict !== "right") return;
    warnUnkept(target.querySelector(".wg-feedback"), keepSolved(page, detail.id));
    show();
  });
  document.addEventListener("wg-score", ({ target, detail }) => {
    warnUnkept(target.querySelector(".wg-result"), keepScore(detail));
  });
  savedProgress.watch(show);
  show();
});
