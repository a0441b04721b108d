// The reader's progress, kept in the browser. The build lists the pages in WASTEGUIDE_PARTS.

// Format 1: {solved: {page name: [exercise id]}, assessment?: {last, best}}.
// A score is {right, total}. Every later release must still open this format.
const savedProgress = storedRecord("wasteguide.progress", 1, ({ solved, assessment }) => {
  const isScore = ({ right, total }) => Number.isInteger(right) && Number.isInteger(total) && right >= 0 && right <= total && total > 0;
  return solved.constructor === Object && Object.values(solved).every(Array.isArray)
    && (assessment === undefined || [assessment.last, assessment.best].every(isScore));
});

const progressOrNone = (data) => data ?? { solved: {} };
const progressWarning = (problem) => `Your progress is not kept: ${NOT_KEPT[problem]}`;

function keepSolved(page, id) {
  return savedProgress.update((data) => {
    const progress = progressOrNone(data);
    progress.solved[page] = [...new Set([...(progress.solved[page] ?? []), id])];
    return progress;
  });
}

function keepScore(last) {
  return savedProgress.update((data) => {
    const before = data?.assessment?.best ?? last;
    const best = last.right / last.total > before.right / before.total ? last : before;
    return { ...progressOrNone(data), assessment: { ...data?.assessment, last, best } };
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

  function row(page) {
    if (page.assessment) {
      return el("li", {}, link(page), el("span", {},
        assessment ? `Last ${score(assessment.last)}, best ${score(assessment.best)}` : "Not taken"));
    }
    const finished = !open(page).length;
    return el("li", { class: finished && "wg-finished" }, link(page),
      el("span", {}, finished && el("span", { "aria-hidden": "true" }, "✓ "), `${done(page)} of ${page.exercises.length}`,
        el("span", { class: "visually-hidden" }, " solved")));
  }

  // The next work from the furthest page begun, and after that whatever was skipped.
  function nextStep() {
    const onward = pages.slice(Math.max(0, pages.findLastIndex(done)));
    const next = [...onward, ...pages].find((page) => (page.assessment ? !assessment : open(page).length));
    if (!next) return ["You have been through the whole course."];
    return [sum(done) ? "Continue with " : "Start with ", link(next, done(next) ? `#exercise-${open(next)[0]}` : ""), "."];
  }

  const asking = el("div");
  const clear = actionButton("Clear progress", () => askFirst(asking, clear,
    "This removes your solved exercises, your scores and your assessment answers from this browser. You cannot undo it.",
    "Clear it all", "Keep it", () => {
      const failed = savedProgress.clear() ?? savedAttempt.clear();
      showOverview(root, site, failed ? "This browser did not let the page clear anything." : "Your progress is cleared.");
      root.querySelector(".wg-kept").focus();
    }));

  const total = sum((page) => page.exercises.length);
  const fromDisk = location.protocol === "file:" && !sum(done)
    ? " Some browsers keep each page apart when you open the book from disk. Then this list stays empty." : "";
  root.replaceChildren(el("div", { class: "wg-box", role: "group", "aria-label": "Your progress" },
    el("p", { class: "wg-next" }, el("strong", {}, `You have solved ${sum(done)} of ${total} exercises. `), nextStep()),
    el("progress", { max: total, value: sum(done), "aria-label": "Exercises solved" }),
    el("div", { class: "wg-parts" }, window.WASTEGUIDE_PARTS.map((part) => el("div", {},
      el("div", { class: "wg-title" }, part.title),
      el("ul", { "aria-label": part.title }, part.pages.map(row))))),
    el("p", { class: "wg-hint wg-kept", tabindex: -1 },
      message || (problem ? progressWarning(problem) : `Your progress is kept only in this browser.${fromDisk}`)),
    savedProgress.read().problem !== "blocked" && el("div", { class: "wg-buttons" }, clear),
    asking));
}

// The views are mounted when the document is ready, and the window hears of that after it.
window.addEventListener("DOMContentLoaded", () => {
  const list = document.querySelector("script[data-wg-page]");
  if (!list) return;
  const page = list.dataset.wgPage;

  function show() {
    showSolved(page);
    for (const root of document.querySelectorAll(".wg-progress")) showOverview(root, new URL("..", list.src));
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
