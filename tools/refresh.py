"""Run notebooks and store their outputs: ``python tools/refresh.py [NOTEBOOK ...]``.

With no names, it does the whole book. What changes on every run is left out, so that a diff
shows only what a reader would see change.
"""

import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from wasteguide.teaching.site.kernels import SETTINGS

BOOK = Path(__file__).resolve().parents[1] / "book"
KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}


def refresh(path: Path) -> Path:
    """Run one notebook. If a cell fails, the file stays as it was."""
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(
        notebook, kernel_name="python3", store_widget_state=False, config=SETTINGS
    ).execute()
    notebook.metadata = {"kernelspec": KERNEL, "language_info": {"name": "python"}}
    notebook.nbformat_minor = 5
    for number, cell in enumerate(notebook.cells, start=1):
        cell.id, cell.metadata = f"cell-{number}", {}
        for output in cell.get("outputs", ()):
            data = output.get("data", {})
            data.pop("application/vnd.jupyter.widget-view+json", None)
            if '"view":"exercise"' in data.get("text/html", ""):
                cell.metadata = {"jupyter": {"source_hidden": True}}  # it holds the answer
    path.write_text(nbformat.writes(nbformat.from_dict(notebook)) + "\n", "utf-8", newline="\n")
    return path


if __name__ == "__main__":
    everything = (p for p in sorted(BOOK.rglob("*.ipynb")) if ".ipynb_checkpoints" not in p.parts)
    with ProcessPoolExecutor() as pool:
        for done in pool.map(refresh, [Path(name) for name in sys.argv[1:]] or everything):
            print(f"Refreshed {done.name}")
