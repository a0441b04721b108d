"""Take the README's picture of the built site: ``python -m tools.picture``."""

from tools.browser import ROOT, SITE, chromium, visit

if __name__ == "__main__":
    with chromium() as browser:
        page = browser.new_page(viewport={"width": 1280, "height": 760}, color_scheme="light")
        visit(page, (SITE / "book/decay/02-first-order-decay.html").as_uri())
        section = page.locator("section > section:has(.wg-explorer .wg-control)").first
        section.evaluate("node => node.scrollIntoView({ behavior: 'instant' })")
        page.wait_for_timeout(1000)  # the list of contents follows the scrolling
        page.screenshot(path=ROOT / ".github" / "site.png")
