"""The run command with 200 draws, against importing pandas: ``python -m benchmarks.run``."""

import sys
import tempfile
from dataclasses import replace
from pathlib import Path

from benchmarks.timing import run

FOURTEEN = Path(__file__).parents[1] / "tests" / "faults" / "data" / "14-regions.xlsx"


def best(times: int, *arguments: str) -> tuple[float, float]:
    """Seconds and peak MB of the quickest of several runs."""
    return min(run(*arguments) for _ in range(times))


def write(path: str, count: str) -> None:
    """Copies of Senegal. A process of its own keeps this memory out of the measurements."""
    from wasteguide.files.workbook import writer
    from wasteguide.inventory import examples

    senegal = examples.senegal()
    regions = {f"Region {n}": senegal.regions["Senegal"] for n in range(int(count))}
    Path(path).write_bytes(writer.of_inventory(replace(senegal, regions=regions)))


def main() -> None:
    """Senegal; 14 regions with five classes of site each; and ever more copies of Senegal."""
    pandas, _ = best(9, "-c", "import pandas")
    print(f"Importing pandas: {pandas:.2f} s")
    with tempfile.TemporaryDirectory() as folder:
        files = {"14 regions, 5 classes of site": FOURTEEN}
        for count in (1, 50, 100, 200):
            path = Path(folder) / f"{count}.xlsx"
            run("-m", "benchmarks.run", str(path), str(count))
            files["Senegal" if count == 1 else f"{count} regions"] = path
        for title, path in files.items():
            command = ("-m", "wasteguide", "run", str(path), "--out", folder, "--draws", "200")
            seconds, megabytes = best(7 if title == "Senegal" else 2, *command)
            print(f"{title:32}{seconds:6.2f} s{seconds / pandas:6.1f} times{megabytes:6.0f} MB")


if __name__ == "__main__":
    if sys.argv[1:]:
        write(*sys.argv[1:])
    else:
        main()
