// An attempt at the final assessment: its draw, and how a stored one is opened. base/storage.js has its format.

const questionsOf = (spec) => spec.topics.flatMap((topic) => topic.questions);
const optionPositions = (variant) => variant.options?.map((_, position) => position) ?? [];

function inRandomOrder(items) {
  return items.map((item) => [Math.random(), item]).sort(([a], [b]) => a - b).map(([, item]) => item);
}

// A question's entry in an attempt, with any variant but the one named.
function drawVariant(question, except) {
  const [variant] = inRandomOrder(question.variants.filter(({ id }) => id !== except));
  return { variant: variant.id, order: inRandomOrder(optionPositions(variant)), given: "" };
}

// The first dossier is printed with its solutions, so no attempt has it.
function drawDossier({ ids }, except) {
  return { variant: inRandomOrder(ids.slice(1).filter((id) => id !== except))[0], given: {} };
}

// The variant that an entry names, unless this edition of the book no longer has it.
function variantOf(question, entry) {
  return question.variants.find((variant) => variant.id === entry?.variant
    && String(optionPositions(variant)) === String([...entry.order].sort((a, b) => a - b)));
}

function newAttempt(spec, previous) {
  const entries = questionsOf(spec).map((question) => [question.id, drawVariant(question, previous?.questions[question.id]?.variant)]);
  return { handedIn: false, questions: Object.fromEntries(entries), practical: drawDossier(spec.practical, previous?.practical?.variant) };
}

function fromFormat1({ handedIn, questions }, names) {
  const entries = Object.entries(questions).map(([id, { variant, order, given }]) => {
    const { variants = {}, options } = names[id] ?? {};
    return [id, {
      variant: variants[variant] ?? "",
      order: order.map((label) => options?.[label] ?? -1),
      given: options ? String(options[given] ?? "") : given,
    }];
  });
  return { handedIn, questions: Object.fromEntries(entries) };
}

// A submitted attempt keeps the parts that it had. An unfinished one receives the parts that were
// added later, and a new draw of any part that has changed.
function openAttempt(spec, data) {
  if (!data) return newAttempt(spec);
  const stored = data.format === 1 ? fromFormat1(data, spec.format1) : data;
  const asked = questionsOf(spec).filter((question) => !stored.handedIn || stored.questions[question.id]);
  const changed = asked.filter((question) => !variantOf(question, stored.questions[question.id]));
  const hasDossier = spec.practical.ids.includes(stored.practical?.variant);
  if (stored.handedIn) {
    const counts = asked.some((question) => !spec.chapters[question.chapter].optional);
    return counts && !changed.length && (hasDossier || !stored.practical) ? stored : newAttempt(spec, stored);
  }
  for (const question of changed) stored.questions[question.id] = drawVariant(question);
  if (!hasDossier) stored.practical = drawDossier(spec.practical);
  return stored;
}
