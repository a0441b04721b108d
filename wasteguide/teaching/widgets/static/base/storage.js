// What the browser stores for the reader, and the buttons that ask before discarding it.

// A record in the browser's storage. What it cannot read, it never overwrites.
// `read` gives {data}, which is null if nothing is stored, or {problem}: a key of NOT_KEPT.
// `earlier` has the test of each older format that is still read. The caller migrates such data.
function storedRecord(key, format, valid, earlier = {}) {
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
      if (Number.isInteger(data.format) && { ...earlier, [format]: valid }[data.format](data)) return { data };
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
  blocked: "this browser does not allow the page to store data.",
  later: "a later edition of this book has stored its data here. Those data remain unchanged.",
  damaged: "the stored data cannot be read. Those data remain unchanged until you clear your progress on the front page.",
};

// Format 2: {handedIn, questions: {question id: {variant, order, given}}, practical?: {variant, given: {cell id: text}}}.
// `order` has the options' positions, as shown. `given` is the text typed, or the position picked.
// Format 1 has no practical part, other ids of variants, and each option's label for its position.
const savedAttempt = (() => {
  const isText = (value) => typeof value === "string";
  const hasQuestions = ({ handedIn, questions }) => typeof handedIn === "boolean"
    && Object.values(questions).every(({ variant, given, order }) => isText(variant) && isText(given) && Array.isArray(order));
  const isPractical = ({ variant, given }) => isText(variant) && given.constructor === Object && Object.values(given).every(isText);
  const valid = (data) => hasQuestions(data) && (data.practical === undefined || isPractical(data.practical));
  return storedRecord("wasteguide.attempt", 2, valid, { 1: hasQuestions });
})();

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
