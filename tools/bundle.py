"""Make the offline bundle from the built site: ``python -m tools.bundle``."""

import shutil
import sys
from collections.abc import Sequence
from pathlib import Path

from tools import pdf
from tools.browser import SITE, pages
from wasteguide.teaching.site import downloads


def write(folder: Path, printed: Sequence[str]) -> None:
    """The site, its zip file of notebooks, and a PDF of the pages in ``printed``."""
    folder.mkdir(parents=True, exist_ok=True)
    site = folder / "wasteguide-site.zip"
    site.write_bytes(downloads.zipped(site.stem, downloads.files_in(SITE)))
    shutil.copy(SITE / downloads.FOLDER / downloads.NOTEBOOKS, folder)
    pdf.write(folder / "wasteguide.pdf", printed)


if __name__ == "__main__":
    if not (SITE / "index.html").exists():
        sys.exit("The site is not built. Run: make book")
    write(SITE.with_name("bundle"), pages())
    print(f"Wrote the bundle in {SITE.with_name('bundle')}")
