// The result of a submitted assessment: the verdict, the scores, and the chapters to reread.

function assessmentAdvice({ questions, practical, ready }) {
  if (ready) return "You are ready to start a real inventory. Read the solution wherever your answer was incorrect.";
  if (!practical && questions.passed) {
    return "You passed the questions. However, this attempt did not include the practical part, which was added later. "
      + "To be ready, make a new attempt and pass both parts.";
  }
  const list = (names) => new Intl.ListFormat("en-GB").format(names);
  const isShort = (part) => part && part.right < part.needed;
  return [
    isShort(questions) || isShort(practical) || !practical ? "You are not ready yet." : "You are nearly ready.",
    practical?.passed && "You passed the practical part.",
    questions.passed && "You passed the questions.",
    isShort(questions) ? "Too few of your answers to the questions are correct."
      : questions.weak.length > 0 && `Too few of your answers are correct in ${list(questions.weak.map((title) => `“${title}”`))}.`,
    !practical && "This attempt did not include the practical part, which was added later.",
    isShort(practical) ? "Too few of your cells in the practical part are correct."
      : practical?.weak.length > 0 && `You have no correct emission in ${list(practical.weak)}.`,
    "Reread the chapters below, do their exercises, and make a new attempt.",
  ].filter(Boolean).join(" ");
}

function assessmentResult(spec, attempt, chapterLink) {
  const scores = scoreAttempt(spec, attempt), { questions, practical } = scores;
  const added = questionsOf(spec).filter((question) => !attempt.questions[question.id]).length;
  const outOf = ({ right, total }) => `${right} of ${total}`;
  const counts = (row) => (row.total || row.optional.total ? [
    row.total > 0 && el("div", {}, outOf(row)),
    row.optional?.total > 0 && el("div", { class: "wg-optional" }, `${outOf(row.optional)} optional`),
  ] : el("div", { class: "wg-optional" }, "Not answered"));
  const links = (numbers) => [...new Set(numbers)].sort((a, b) => a - b).map((number) => el("div", {}, chapterLink(number)));

  const section = (title, part, heading, rule) => [
    el("h3", {}, `${title}: ${outOf(part)} (${fixed(100 * part.right / part.total, 0)}%), ${part.passed ? "passed" : "not passed"}`),
    el("p", { class: "wg-hint" }, rule),
    el("table", {},
      el("thead", {}, el("tr", {}, [heading, "Correct", "Chapters to reread"].map((text) => el("th", { scope: "col" }, text)))),
      el("tbody", {}, part.rows.map((row) => el("tr", {},
        el("th", { scope: "row" }, row.title), el("td", {}, counts(row)), el("td", {}, row.reread.length ? links(row.reread) : "None"))))),
  ];

  return el("div", { class: "wg-result", role: "group", "aria-label": "Your result", tabindex: -1, "data-ready": String(scores.ready) },
    el("h2", {}, "Your result"),
    el("p", {}, el("strong", {}, assessmentAdvice(scores))),
    added > 0 && el("p", {}, `Since this attempt, ${added} questions were added to the book. A new attempt includes those questions.`),
    section("Questions", questions, "Topic",
      `To pass, you need ${questions.needed} correct answers, and at least ${fixed(100 * spec.ready.topic, 0)}% in every topic. Optional questions are not counted.`),
    practical && section("Practical part", practical, "Table",
      `To pass, you need ${practical.needed} correct cells, including at least one emission in each of the four categories.`),
    el("p", { class: "wg-hint" }, "These are the book's own thresholds. This assessment is not an official qualification."));
}
