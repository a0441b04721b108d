"""The model workbook's size, and its time in LibreOffice: ``python -m benchmarks.model``."""

import re
import subprocess
import tempfile
import time
from pathlib import Path

from benchmarks.timing import run
from tests.files.model.files import edited
from wasteguide.files.model_workbook import ModelWorkbook


def in_libreoffice(path: Path) -> float:
    """The seconds to start the program, open a file and save one sheet, as the best of five."""
    profile = f"-env:UserInstallation={(path.parent / 'profile').as_uri()}"
    command = [
        "soffice",
        profile,
        "--headless",
        "--convert-to",
        "csv",
        "--outdir",
        str(path.parent),
    ]
    times = []
    for _ in range(5):
        start = time.perf_counter()
        subprocess.run([*command, str(path)], check=True, capture_output=True)
        times.append(time.perf_counter() - start)
    return min(times)


def main() -> None:
    """A file with no stored results makes LibreOffice calculate every formula."""
    book = ModelWorkbook()
    data = book.saved()
    print(f"{len(book.values()):,} formulas in {len(data) / 1e6:.2f} MB")
    bare = edited(data, lambda _, part: re.sub(rb"</f><v>[^<]*</v>", b"</f>", part))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "model.xlsx")
        for title, content in {"and recalculate": bare, "it": data}.items():
            path.write_bytes(content)
            print(f"Start LibreOffice, and open {title}: {in_libreoffice(path):.1f} s")
        seconds, _ = run("-m", "wasteguide", "run", str(path), "--out", folder, "--draws", "200")
        print(f"wasteguide run with 200 draws: {seconds:.1f} s")


if __name__ == "__main__":
    main()
