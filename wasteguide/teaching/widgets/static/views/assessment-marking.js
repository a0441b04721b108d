// The marks of the final assessment. A mark is [verdict, html], as in exercise.js.

function markEntry(variant, given) {
  if (!variant.options) return markNumber(variant, given, "");
  return markOption(variant, optionPositions(variant).map(String).includes(given) ? given : null);
}

const cellsOf = (practical) => practical.sheets.flatMap((sheet) => sheet.cells);

// What a cell should be if the reader's own values of the cells behind it were correct.
// A cell with no number counts as zero. There are several results where "1,234" has two readings.
function followedAnswers(practical, at, variant, given) {
  let answers = [variant.answer];
  for (const cell of cellsOf(practical).filter(({ id }) => id in variant.follows)) {
    const { answer = 0 } = cell.variants[at];
    const typed = readings((given[cell.id] ?? "").trim().replace(cell.unit, ""));
    const errors = (typed.length ? typed : [0]).map((value) => Math.abs(value) - Math.abs(answer));
    answers = answers.flatMap((sum) => errors.map((error) => sum + variant.follows[cell.id] * error));
  }
  return answers.filter((answer) => answer > 1e-6 * variant.answer);
}

function markCell(practical, { variant: id, given }, cell) {
  const at = practical.ids.indexOf(id), variant = cell.variants[at], text = given[cell.id] ?? "";
  const key = Object.keys(practical.keys).find((name) => name === text.trim().toUpperCase());
  if (key && key === variant.key) return ["right", ""];
  if (key) {
    const meaning = `${key} means <em>${practical.keys[key]}</em>.`;
    return ["wrong", `<p>${meaning}${variant.key ? "" : " However, the documents contain the data to calculate a number."}</p>`];
  }
  if (variant.key) {
    const isNumber = readings(text.replace(cell.unit, "")).length > 0;
    return isNumber ? ["wrong", "<p>This cell requires a notation key. Do not enter a number, not even zero.</p>"] : ["empty", ""];
  }
  const mark = markNumber(variant, text, "");
  const follows = mark[0] === "wrong" && variant.follows && followedAnswers(practical, at, variant, given)
    .some((answer) => markNumber({ ...variant, answer }, text)[0] === "right");
  return follows ? ["right", "<p>Your value differs from the solution only because of an error in another cell. That error is not counted again.</p>"] : mark;
}

// The scores of an attempt. `practical` is undefined if the attempt had no practical part.
function scoreAttempt(spec, attempt) {
  const entryOf = (question) => attempt.questions[question.id];
  const isOptional = (question) => spec.chapters[question.chapter].optional;
  const isRight = (question) => markEntry(variantOf(question, entryOf(question)), entryOf(question).given)[0] === "right";
  const count = (items, test) => ({ right: items.filter(test).length, total: items.length });

  function part(rows, share, isWeak) {
    const [right, total] = ["right", "total"].map((name) => rows.reduce((sum, row) => sum + row[name], 0));
    const needed = Math.ceil(share * total - 1e-9), weak = rows.filter(isWeak).map((row) => row.title);
    return { rows, right, total, needed, weak, passed: right >= needed && !weak.length };
  }

  const topics = spec.topics.filter((topic) => topic.questions.some(entryOf)).map(({ title, questions }) => {
    const marked = questions.filter((question) => entryOf(question) && (!isOptional(question) || entryOf(question).given.trim()));
    return {
      title,
      ...count(marked.filter((question) => !isOptional(question)), isRight),
      optional: count(marked.filter(isOptional), isRight),
      reread: marked.filter((question) => !isRight(question)).map(({ chapter }) => chapter),
    };
  });
  const questions = part(topics, spec.ready.overall, (topic) => topic.right < spec.ready.topic * topic.total);
  if (!attempt.practical) return { questions, ready: false };

  const isCorrect = (cell) => markCell(spec.practical, attempt.practical, cell)[0] === "right";
  const sheets = spec.practical.sheets.map(({ name, cells }) => ({
    title: name,
    ...count(cells, isCorrect),
    emissions: count(cells.filter((cell) => cell.emission), isCorrect),
    reread: cells.filter((cell) => !isCorrect(cell)).flatMap((cell) => cell.chapters),
  }));
  const practical = part(sheets, spec.ready.practical, ({ emissions }) => emissions.total && !emissions.right);
  return { questions, practical, ready: questions.passed && practical.passed };
}
