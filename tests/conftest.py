import gc
import os
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, Phase, settings
from xdist.scheduler import LoadFileScheduling

from wasteguide.cli import main
from wasteguide.files.model_workbook import ModelWorkbook

gc.set_threshold(50_000)  # the model workbook has many objects, and collections visit them all

# Property tests draw the same examples on every run.
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")
# For tools/mutants.py, which runs a test many times and needs no smallest failing example.
settings.register_profile(
    "mutants", phases=[Phase.explicit, Phase.generate], suppress_health_check=list(HealthCheck)
)


@pytest.fixture(scope="session")
def cases():
    """The folder of calculations made by other people, which may not be redistributed."""
    folder = os.environ.get("WASTEGUIDE_CASES")
    if not folder:
        pytest.skip("WASTEGUIDE_CASES does not name the folder of outside cases")
    return Path(folder)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """In CI a skip means that something is broken. Only the outside cases may be absent."""
    report = yield
    if report.skipped and os.environ.get("CI") and "WASTEGUIDE_CASES" not in report.longrepr[2]:
        report.outcome = "failed"
        report.longrepr = f"A test may not skip in CI. {report.longrepr[2]}"
    return report


class _Scheduling(LoadFileScheduling):
    """Each file runs in one process. The files that need the model workbook share one."""

    def _split_scope(self, nodeid):
        file = super()._split_scope(nodeid)
        return "model" if "files/model/" in file or "test_kessara" in file else file


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_make_scheduler(config, log):
    return _Scheduling(config, log) if config.getvalue("dist") == "loadfile" else None


@pytest.fixture(scope="session")
def model_workbook():
    """It is made only once, because that is slow."""
    return ModelWorkbook()


class Outcome(NamedTuple):
    """What a command did."""

    status: int
    out: str
    err: str

    def lines(self, start):
        return [line for line in (self.out + self.err).splitlines() if line.startswith(start)]

    @property
    def errors(self):
        return self.lines("error: ")

    @property
    def warnings(self):
        """All but that of a short history, which every small table gets."""
        return [line for line in self.lines("Warning: ") if "history is short" not in line]


@pytest.fixture
def cli(capsys):
    """Runs a command."""
    return lambda *arguments: Outcome(main(list(map(str, arguments))), *capsys.readouterr())
