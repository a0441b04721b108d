// The search page: the results follow the query as the reader types.

const SEARCH_TEXTS = {};
const requestedTexts = new Map();

// The text of a page's sections. It is loaded once, when a result first needs it.
function pageTexts(file) {
  if (!requestedTexts.has(file)) {
    requestedTexts.set(file, new Promise((resolve) => document.head.append(el("script", {
      src: `_static/wasteguide/text/${file}.js`,
      onload: () => resolve(SEARCH_TEXTS[file]),
      onerror: () => requestedTexts.delete(file),
    }))));
  }
  return requestedTexts.get(file);
}

// The passage that contains the most words of the query, with those words marked.
function searchExcerpt(text, terms, length = 36) {
  const words = text.split(" ");
  const hits = words.map((word) => searchTerms(word).filter((term) => terms.has(term)));
  const worth = (start) => new Set(hits.slice(start, start + length).flat()).size + (start === 0 || /[.?]$/.test(words[start - 1]) ? 0.5 : 0);
  const start = words.reduce((best, _, i) => (worth(i) > worth(best) ? i : best), 0);
  const shown = words.slice(start, start + length).flatMap((word, i) => [hits[start + i].length ? el("mark", {}, word) : word, " "]);
  return el("p", {}, start > 0 && "… ", shown, start + length < words.length && "…");
}

document.addEventListener("DOMContentLoaded", () => {
  const AT_A_TIME = 8;
  const search = searchIndex(SEARCH_DATA);
  const form = document.querySelector(".wg-query");
  const input = form.querySelector("input");
  const status = el("p", { role: "status" });
  const list = el("ol");
  const more = el("button", { type: "button", onclick: () => showMore()?.querySelector("a").focus() }, "Show more results");
  const tasks = el("p", {}, "You can also start from the ", el("a", { href: "book/tasks.html" }, "list of tasks"), ".");
  document.getElementById("wg-search").append(status, list, more, tasks);
  let results = [];

  function item({ url, file, place, page, heading, terms }) {
    const node = el("li", {}, el("a", { href: url }, heading), place > 0 && el("div", { class: "wg-found-in" }, page));
    // The results of a half-typed word are soon replaced, and need no excerpt.
    setTimeout(async () => node.isConnected && node.append(searchExcerpt((await pageTexts(file))[place], terms)), 300);
    return node;
  }

  function showMore() {
    const items = results.slice(list.children.length, list.children.length + AT_A_TIME).map(item);
    list.append(...items);
    more.hidden = list.children.length === results.length;
    return items[0];
  }

  function run() {
    const query = input.value.trim();
    results = search(query);
    status.textContent = !query ? "Type a word, a symbol or a category code, such as “dump”, “CH4” or “5.A”. You can also type the French terms of the glossary."
      : results.length ? `${results.length} ${results.length > 1 ? "sections" : "section"} found for “${query}”.`
      : `No section was found for “${query}”. Try another word.`;
    list.replaceChildren();
    showMore();
  }

  // The address keeps the query, so that the Back button returns to the results.
  function update(event) {
    event.preventDefault();
    run();
    history.replaceState(null, "", `?${new URLSearchParams({ q: input.value })}`);
  }

  form.addEventListener("submit", update);
  input.addEventListener("input", update);
  input.value = new URLSearchParams(location.search).get("q") ?? "";
  input.focus();
  run();
});
