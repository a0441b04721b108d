"""The package beside a bare numpy recursion, on 75 years and 8 streams.

``python -m benchmarks.speed``. Each figure is the best of several runs.
"""

import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from timeit import repeat

import numpy as np
import pandas as pd

from benchmarks.timing import run
from wasteguide import defaults, swds
from wasteguide.inventory import Inventory, Region, Stream
from wasteguide.inventory.estimate import estimate
from wasteguide.uncertainty import simulate

CLIMATE, YEARS, STREAMS = "temperate-wet", 75, defaults.STREAMS[:8]
DOC = np.array([defaults.doc(stream).value for stream in STREAMS])
K = np.array([defaults.k(stream, CLIMATE).value for stream in STREAMS])


def deposits(years: int = YEARS) -> pd.DataFrame:
    """Invented deposits, with a row a year."""
    masses = np.random.default_rng(0).uniform(50, 500, (years, len(STREAMS)))
    return pd.DataFrame(masses, pd.RangeIndex(1950, 1950 + years, name="year"), list(STREAMS))


def bare(waste: Iterable[np.ndarray], factor: np.ndarray, k: np.ndarray) -> np.ndarray:
    """Equations 3.4 to 3.6 with no checks. Draws, if any, are on the last axis."""
    survives, stock = np.exp(-k), np.zeros_like(k)
    decays, methane = 1 - survives, []
    for deposit in waste:
        methane.append((stock * decays).sum(axis=0))
        stock = stock * survives + deposit * factor
    return np.array(methane) * 0.5 * 16 / 12


def bare_draws(waste: np.ndarray, draws: int, *, by_year: bool = True) -> np.ndarray:
    """The same with two errors for each stream and four shared ones, and the percentiles.

    :param by_year: whether each stream's mass also has an error that changes with the years.
    """
    random = np.random.default_rng(0)
    own, k = random.lognormal(0, 0.1, (2, len(K), draws))
    factor = 0.3 * DOC[:, None] * own * random.lognormal(0, 0.1, (4, draws)).prod(axis=0)

    def masses() -> Iterator[np.ndarray]:
        z = random.standard_normal(k.shape)
        for deposit in waste[..., None]:
            yield deposit * np.exp(0.1 * z)
            z = 0.99 * z + 0.14 * random.standard_normal(k.shape)

    methane = bare(masses() if by_year else waste[..., None], factor, K[:, None] * k)
    return np.percentile(methane, [2.5, 97.5], axis=1)


def package_draws(draws: int, years: int = YEARS) -> pd.DataFrame:
    """Sampling, the model and the percentiles."""
    return simulate(estimate(deposits(years), CLIMATE), draws).level()


def inventory(regions: int, years: int = YEARS) -> pd.DataFrame:
    """Check and run a whole inventory."""
    streams = {name: Stream(deposited=mass.to_dict()) for name, mass in deposits(years).items()}
    parts = {str(n): Region(climate=CLIMATE, streams=streams) for n in range(regions)}
    return Inventory(name="", last_year=1949 + years, regions=parts).results.swds


def best(job: Callable[[], object], number: int = 1, times: int = 5) -> float:
    """Seconds for one call."""
    return min(repeat(job, number=number, repeat=times)) / number


def compare(title: str, ours: float, theirs: float) -> None:
    """Print two times and their ratio."""
    print(f"{title:52}{1000 * ours:10.2f} ms{1000 * theirs:10.2f} ms{ours / theirs:7.2f} times")


def main() -> None:
    """Run every comparison."""
    for draws in (100_000, 1_000_000):
        seconds, megabytes = run("-m", "benchmarks.speed", str(draws))
        print(f"{draws:,} draws in a process of their own: {seconds:.2f} s, {megabytes:.0f} MB")
    waste = deposits().to_numpy()

    def one(waste: np.ndarray = waste) -> np.ndarray:
        return swds.emissions(waste.T, DOC[:, None], K).ch4_emitted

    np.testing.assert_allclose(one(), bare(waste, 0.3 * DOC, K))
    compare(
        "One series, against the bare loop",
        best(one, 200),
        best(lambda: bare(waste, 0.3 * DOC, K), 200),
    )
    many = best(lambda: package_draws(100_000))
    compare("100,000 draws, against the bare loop", many, best(lambda: bare_draws(waste, 100_000)))
    compare(
        "The same, if that has one error for all years",
        many,
        best(lambda: bare_draws(waste, 100_000, by_year=False)),
    )
    compare(
        "1,000,000 draws, against 100,000", best(lambda: package_draws(1_000_000), times=2), many
    )
    compare(
        "10,000 draws: 750 years, against 75",
        *(best(lambda y=y: package_draws(10_000, y)) for y in (750, 75)),
    )
    compare(
        "An inventory: 750 years, against 75",
        *(best(lambda y=y: inventory(5, y)) for y in (750, 75)),
    )
    compare(
        "An inventory: 50 regions, against 5", *(best(lambda n=n: inventory(n)) for n in (50, 5))
    )
    with tempfile.TemporaryDirectory() as folder:
        deposits().round(3).to_csv(table := Path(folder) / "table.csv")
        command = ("-m", "wasteguide", "swds", str(table), "--climate", CLIMATE)
        times = (min(run(*job)[0] for _ in range(9)) for job in (command, ("-c", "import pandas")))
        compare("The swds command, against importing pandas", *times)


if __name__ == "__main__":
    package_draws(int(sys.argv[1])) if sys.argv[1:] else main()
