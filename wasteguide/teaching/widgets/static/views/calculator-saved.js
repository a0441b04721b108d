// Keeps the calculator's table and choices in the browser's storage.

// Format 1: {values: {field's name: its text}, climateIsOwn}. A field that is absent has its default.
function calculatorSaved() {
  const record = storedRecord("wasteguide.calculator", 1, ({ values, climateIsOwn }) =>
    values.constructor === Object && Object.values(values).every((text) => typeof text === "string") && typeof climateIsOwn === "boolean");
  const reasons = { ...NOT_KEPT, damaged: "the stored data cannot be read. Press Clear to replace them." };
  const node = el("p", { class: "wg-field-hint wg-saved", "aria-live": "polite" });

  function report(problem) {
    const text = problem ? `Your changes are not saved, so download the results before you leave: ${reasons[problem]}`
      : "This browser keeps your table and your choices for your next visit. The button Clear removes them.";
    if (node.textContent !== text) node.textContent = text;
    node.classList.toggle("wg-unsaved", Boolean(problem));
  }

  function load() {
    report(record.problem());
    return record.read().data;
  }

  function forget() {
    if (record.read().problem !== "later") record.clear();
    report(record.problem());
  }

  return { node, load, forget, save: (state) => report(record.update(() => state)) };
}
