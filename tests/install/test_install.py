"""The page "Installing", followed outside the checkout. This downloads: `make test-install`."""

import json
import os
import re
import secrets
import shlex
import shutil
import subprocess
import sys
import time
from urllib.request import ProxyHandler, build_opener

import pytest
from uv import find_uv_bin

from tools.browser import ROOT
from wasteguide.teaching.site import downloads, reference

PAGE = reference.expand((ROOT / "book/reference/installing.md").read_text(encoding="utf-8"))
WHEEL = re.search(r'href="../../downloads/([^"]+\.whl)"', PAGE)[1]


def commands(heading):
    """The commands under a heading of the page, each as a list of words."""
    section = re.split(r"\n#+ ", PAGE.split(f"# {heading}\n")[1])[0]
    (block,) = re.findall(r"```console\n(.*?)```", section, re.DOTALL)
    return [shlex.split(line) for line in block.splitlines()]


class Terminal:
    """A reader's terminal. It finds uv, Python and what they install, but not our environment."""

    def __init__(self, home):
        self.home, self.folder, self.scripts = home, home / downloads.FOLDER, home / "bin"
        self.env = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"} | {
            "UV_TOOL_DIR": str(home / "tools"),
            "UV_TOOL_BIN_DIR": str(self.scripts),
            "UV_CACHE_DIR": str(home / "cache"),
            "UV_PYTHON": sys.executable,
            "UV_PYTHON_DOWNLOADS": "never",
            "PIP_NO_COMPILE": "0",  # pip reads this as "compile: no", which is faster
            "JUPYTER_CONFIG_DIR": str(home / "jupyter"),
            "JUPYTER_DATA_DIR": str(home / "jupyter"),
            "JUPYTER_RUNTIME_DIR": str(home / "jupyter"),
        }

    def start(self, program, *arguments, **options):
        given = {"uv": find_uv_bin(), "python3": sys.executable, "py": self.scripts / "python"}
        command = [given.get(program, self.scripts / program), *arguments]
        path = os.pathsep.join([str(self.scripts), self.env["PATH"]])
        return subprocess.Popen(command, cwd=self.folder, env=self.env | {"PATH": path}, **options)

    def run(self, *words):
        words = [str(self.home / word[2:]) if word.startswith("~/") else word for word in words]
        if words[0] == "source":
            assert os.path.isfile(words[1])
            self.scripts = (self.home / words[1]).parent
            return ""
        process = self.start(*words, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        out, err = (stream.decode(errors="replace") for stream in process.communicate())
        assert process.returncode == 0, f"{words}\n{out}{err}"
        return out

    def follow(self, heading):
        return [self.run(*words) for words in commands(heading)]

    def unzip(self, name):
        """As Windows does: into a new folder that has the file's name."""
        assert f'href="../../downloads/{name}.zip"' in PAGE
        self.folder = self.home / downloads.FOLDER / name
        shutil.unpack_archive(self.folder.with_suffix(".zip"), self.folder)


@pytest.fixture
def terminal(tmp_path):
    downloads.write(tmp_path)
    return Terminal(tmp_path)


def try_the_examples(terminal):
    terminal.unzip("wasteguide-examples")
    table, _, _, project = terminal.follow("Try it on the examples")
    assert "1990" in table and "2016" in project
    assert "5.A.3" in (terminal.folder / "results" / "report.html").read_text(encoding="utf-8")
    (terminal.folder / "one.csv").write_text("year,food\n2000,100\n2001,0\n", encoding="utf-8")
    options = ["--climate", "tropical-wet", "--format", "csv"]
    generated = terminal.run("wasteguide", "swds", "one.csv", *options).split()[-1].split(",")[1]
    assert float(generated) == pytest.approx(0.98904, abs=1e-5)  # 4.5 (1 - e^-0.4) × 2/3


def served_by(terminal, lab, paths):
    """Start JupyterLab with the page's command, and fetch these files from it."""
    token = terminal.env["JUPYTER_TOKEN"] = secrets.token_hex()
    server = terminal.start(*lab, "--no-browser", "--allow-root", "--ip=127.0.0.1")
    try:
        while not any(terminal.home.glob("jupyter/jpserver-*-open.html")):
            assert server.poll() is None
            time.sleep(0.2)
        url = json.loads(next(terminal.home.glob("jupyter/jpserver-*.json")).read_bytes())["url"]
        time.sleep(1)
        fetch = build_opener(ProxyHandler({})).open
        return [fetch(f"{url}files/{path}?token={token}", timeout=60).read() for path in paths]
    finally:
        server.terminate()
        server.wait()


@pytest.mark.parametrize(("installer", "chapters"), [("uv", "01-*.ipynb"), ("pip", "*.ipynb")])
def test_the_page_leads_to_working_commands_and_notebooks(terminal, installer, chapters):
    if installer == "pip":
        terminal.follow("With pip, on macOS and Linux")
    _, usage = terminal.follow(f"With {installer}")
    assert "swds" in usage
    try_the_examples(terminal)  # the commands need no extra

    install, lab = commands(f"Notebooks with {installer}")
    terminal.folder = terminal.home / downloads.FOLDER
    terminal.run(*install)
    terminal.unzip("wasteguide-notebooks")
    (book,) = terminal.folder.rglob("book")
    terminal.folder = book.parent
    first = "book/decay/01-first-estimate.ipynb"
    assert served_by(terminal, lab, [first, f"downloads/{WHEEL}"]) == [
        (ROOT / first).read_bytes(),
        downloads.content(WHEEL),
    ]

    terminal.folder = terminal.home / "empty"  # a notebook runs from any folder
    terminal.folder.mkdir()
    names = [os.path.basename(shutil.copy(path, terminal.folder)) for path in book.rglob(chapters)]
    if installer == "uv":
        terminal.scripts = terminal.home / "tools" / "wasteguide" / "bin"
    terminal.run("jupyter", "execute", "--inplace", *names)
    executed = (terminal.folder / os.path.basename(first)).read_text(encoding="utf-8")
    assert "application/vnd.jupyter.widget-view+json" in executed  # stored notebooks have none
    assert "VIEWS.explorer" in executed  # the script that draws it came with the package


def test_the_last_commit_installs_from_a_git_address(terminal):
    """Only the package is installed. It uses the libraries of our own environment."""
    address = ROOT.as_uri().replace("///", "//localhost/")  # an older pip wants a host
    ((_, *arguments),) = commands("From the project's repository")
    arguments = [word.replace("ADDRESS", address) for word in arguments]
    target = terminal.env["PYTHONPATH"] = str(terminal.home / "target")
    terminal.run("python3", *arguments, "--no-deps", "--target", target)
    assert target in terminal.run("python3", "-c", "import wasteguide; print(wasteguide.__file__)")
    terminal.scripts = terminal.home / "target" / "bin"
    try_the_examples(terminal)
