"""Fills in the calculator in a browser, for its tests."""

import io

import pandas as pd

PAGE = "book/practice/calculator"
CLIMATE = "tropical-dry"

# Clears the form, fills it in, and returns the problems and the file that Download would save.
FILL = """async (values) => {
  const box = document.querySelector(".wg-calculator");
  const press = (text) => [...box.querySelectorAll("button")].find((b) => b.textContent.startsWith(text))?.click();
  press("Clear");
  for (const [name, value] of values) {
    const input = box.querySelector(`[name="${name}"]`);
    input.value = name == "unit" ? [...input.options].find((o) => o.text == value).value : value;
    input.dispatchEvent(new Event("input", { bubbles: true }));
  }
  let saved;
  URL.createObjectURL = (blob) => ((saved = blob), "");
  HTMLAnchorElement.prototype.click = () => {};
  press("Download the results");
  const texts = (selector) => [...box.querySelectorAll(selector)].map((node) => node.textContent);
  return {
    csv: await saved?.text(), problems: texts(".wg-problems li"), warnings: texts(".wg-warnings li"),
    headline: texts(".wg-readouts > div"), fillings: texts(".wg-fillings li"),
    shown: texts(".wg-estimate :is(svg, table, dl, code)").length,
  };
}"""  # noqa: E501


def fill(page, text, choices=None, unit="thousands of tonnes (Gg or kt)"):
    values = {"climate": CLIMATE} | ({"unit": unit} if unit else {}) | (choices or {})
    if "decimal" in values:
        values["decimal"] = {"point": ".", "comma": ","}[values["decimal"]]
    return page.evaluate(FILL, list((values | {"table": text}).items()))


def results(found):
    """The downloaded results of ``fill``, by year."""
    assert found["problems"] == []
    return pd.read_csv(io.StringIO(found["csv"]), index_col="year").fillna({"filled": ""})
