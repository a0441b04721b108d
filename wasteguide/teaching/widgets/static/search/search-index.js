// Finds the sections that answer a query. MiniSearch scores the words, and Sphinx supplies the stemmer.

// The words of a text, without accents or subscripts. A code such as 5.A.1 or 3A1.19 is one word.
// The notation key NO is not the word "no".
function searchWords(text) {
  const plain = text.normalize("NFKD").replace(/\p{M}/gu, "").replace(/\bNO\b/g, "no0").toLowerCase()
    .replace(/\btable5\./g, "table5 5.").replace(/\b5 ?([a-f])\.?(\d)\b/g, "5.$1.$2").replace(/\b5([a-f])\b/g, "5.$1");
  return plain.match(/\d[\da-z]*(?:\.[\da-z]+)+|[\p{L}\d]+/gu) ?? [];
}

const UNSEARCHED = new Set(SEARCH_DATA.unsearched);
const searchStemmer = new Stemmer();
const knownStems = new Map();

function searchStem(word) {
  if (!knownStems.has(word)) {
    // American spelling becomes British. Codes and short abbreviations have no endings.
    const british = word.replace(/iz(e|ed|es|ing|ation)$/, "is$1");
    knownStems.set(word, /\d/.test(word) || word.length < 4 ? word : searchStemmer.stemWord(british));
  }
  return knownStems.get(word);
}

const searchTerms = (text) => searchWords(text).filter((word) => !UNSEARCHED.has(word)).map(searchStem);

// How much a kind of section is preferred: a pattern of its address, a factor, and the queries that are exempt.
const SECTION_WEIGHTS = [
  [/#the-idea|\/\d\d-[^#]*$/, 1.3], // an introduction
  [/#(worked-example|exercises|what-to-record)/, 0.8, /exampl|exercis|record/],
  [/\/(api|bibliography|errata|review-clinic|trainers|validation)\.html/, 0.6],
  [/#term-/, 0.6], // these two kinds are short, which increases their score
  [/\/equations\.html/, 0.6, /equat|formul|\d\.\d/],
  [/1996|07-mass-balance/, 0.6, /1996|mass balanc/], // a method that has been replaced
];

function searchIndex({ pages, words, synonyms }) {
  const sections = pages.flatMap(({ url, sections }) => sections.map(([anchor, heading], place) =>
    ({ url: anchor ? `${url}#${anchor}` : url, file: url, place, page: sections[0][1], heading, text: "" })));
  for (const [word, steps] of Object.entries(words)) {
    let number = 0;
    for (const step of steps) sections[(number += step)].text += ` ${word};`;
  }
  const index = new MiniSearch({ fields: ["heading", "page", "text"], tokenize: searchTerms, processTerm: (term) => term });
  index.addAll(sections.map((section, id) => ({ id, ...section })));

  const meanings = new Map();
  const definitions = new Set();
  for (const { book, typed, entry } of synonyms) {
    const phrases = book.map((phrase) => searchTerms(phrase).join(" ")).filter(Boolean);
    for (const key of [...phrases, ...typed.map((phrase) => searchTerms(phrase).join(" "))]) {
      meanings.set(key, [...new Set([...(meanings.get(key) ?? []), ...phrases])]);
      if (entry) definitions.add(`${key}#${entry}`);
    }
  }

  // The query as a list of concepts. Each is the longest known phrase or a word, followed by its synonyms.
  function concepts(terms) {
    if (!terms.length) return [];
    let length = terms.length;
    while (length > 1 && !meanings.has(terms.slice(0, length).join(" "))) length--;
    const key = terms.slice(0, length).join(" ");
    const category = key.replace(/^(5\.[a-f])\..*/, "$1"); // 5.D.1 is part of 5.D
    return [[...new Set([key, category, ...(meanings.get(key) ?? [])])], ...concepts(terms.slice(length))];
  }

  const find = (phrase, options) => index.search(phrase,
    { tokenize: (text) => text.split(" "), combineWith: "AND", boost: { heading: 3, page: 1 }, ...options });

  // Each section's best match among the phrases of a concept. An unknown word may be incomplete or misspelt.
  function matches(phrases) {
    let hits = phrases.flatMap((phrase) => find(phrase));
    if (!hits.length) hits = find(phrases[0], { prefix: true, fuzzy: /\d/.test(phrases[0]) ? false : 0.2 });
    const best = new Map();
    for (const { id, score, terms, queryTerms } of hits) {
      const before = best.get(id) ?? { score: 0, terms: [] };
      // MiniSearch multiplies a score by the number of words, which would favour long synonyms.
      best.set(id, { score: Math.max(before.score, score / queryTerms.length ** 1.5), terms: [...before.terms, ...terms] });
    }
    return best;
  }

  return (query) => {
    const terms = searchTerms(query).slice(0, 30);
    const asked = terms.join(" ");
    const found = concepts(terms).map(matches);
    return sections.flatMap((section, id) => {
      const hits = found.map((best) => best.get(id)).filter(Boolean);
      if (!hits.length) return [];
      // A query that is one term of the glossary gets the definition first.
      const weight = definitions.has(`${asked}#${section.url.split("#")[1]}`) ? 10 : SECTION_WEIGHTS
        .filter(([address, , exempt]) => address.test(section.url) && !exempt?.test(asked))
        .reduce((product, [, factor]) => product * factor, 1);
      const score = hits.reduce((sum, hit) => sum + hit.score, 0) * hits.length * weight;
      return { ...section, score, terms: new Set(hits.flatMap((hit) => hit.terms)) };
    }).sort((a, b) => b.score - a.score);
  };
}
