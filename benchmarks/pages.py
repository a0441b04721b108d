"""Each page's weight and speed, on a slow connection: ``python -m benchmarks.pages``."""

from statistics import median

from playwright.sync_api import Browser

from tools.browser import chromium, loaded_files, pages, served, visit

KILOBITS_A_SECOND, LATENCY_MS = 400, 400
# Runs first in the page. It records when the text is drawn, and when the widgets respond.
TIMES = """window.times = {};
new PerformanceObserver((list) => {
  for (const entry of list.getEntriesByName("first-contentful-paint")) times.text = entry.startTime;
}).observe({ type: "paint", buffered: true });
addEventListener("DOMContentLoaded", () => requestAnimationFrame(() => {
  if (!document.querySelector(".wg-mount:not(:has(.wg-box))")) times.live = performance.now();
}));"""
# For each explorer: the time from an input event to finished layout, 40 times.
REDRAW = """() => [...document.querySelectorAll(".wg-explorer")].flatMap((box) => {
  const input = box.querySelector(".wg-control :is(input, select)");
  if (!input) return [];
  const ends = input.options ? [0, input.options.length - 1] : [input.min, input.max];
  return [Array.from({ length: 40 }, (_, i) => {
    const start = performance.now();
    input.value = ends[i % 2];
    input.dispatchEvent(new Event("input", { bubbles: true }));
    box.getBoundingClientRect();
    return performance.now() - start;
  })];
})"""


def measure(browser: Browser, address: str, name: str) -> tuple[float, ...]:
    """The values of ``HEAD`` for a page, with an empty cache."""
    page = browser.new_page()
    network = page.context.new_cdp_session(page)
    network.send("Network.enable")
    rate = KILOBITS_A_SECOND * 1000 / 8
    limits = {"latency": LATENCY_MS, "downloadThroughput": rate, "uploadThroughput": rate}
    network.send("Network.emulateNetworkConditions", {"offline": False, **limits})
    page.add_init_script(TIMES)
    visit(page, f"{address}/{name}.html")
    page.wait_for_function("times.text && times.live")
    text, live, whole = page.evaluate("""() => [times.text, times.live,
      Math.max(...performance.getEntriesByType("resource").map((entry) => entry.responseEnd))]""")
    size = sum(loaded_files(page, address).values())
    slowest = max(map(median, page.evaluate(REDRAW)), default=0)
    page.close()
    return size / 1000, text / 1000, live / 1000, whole / 1000, slowest


HEAD = ("kB gzipped", "text (s)", "live (s)", "fonts too (s)", "redraw (ms)")

if __name__ == "__main__":
    with chromium() as running, served(compressed=True) as site:
        print(f"{'page':44}", *(f"{title:>13}" for title in HEAD))
        for each in [*pages(), "search"]:
            print(f"{each:44}", *(f"{value:13.1f}" for value in measure(running, site, each)))
