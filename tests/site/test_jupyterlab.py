"""An explorer and an exercise in a real JupyterLab, with a kernel."""

import json
import os
import secrets
import subprocess
import sys
import time

import nbformat
import pytest
from playwright.sync_api import expect

CELLS = [
    """
from wasteguide import teaching as tg
from wasteguide.equations import equation, symbols as s
explorer = tg.Explorer(
    "Methane",
    controls=[tg.Slider(s.decomposed, 0, 90, 3, 30), tg.Choice(s.f, {"A": 0.5, "B": 1}, "Gas")],
    readouts=[tg.Readout("Generated", equation("3.6").rhs)],
)
explorer""",
    'tg.Question("Sum", "One and a half?", answer=1.5, unit="", solution="1.5")',
    'print("Python reads", explorer.values)\nexplorer.set(decomposed=60)',
]


@pytest.fixture
def lab(browser, tmp_path):
    """The address of a notebook in a JupyterLab of its own."""
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, CELLS)))
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, tmp_path / "try.ipynb")
    token = secrets.token_hex()
    folders = ("JUPYTER_RUNTIME_DIR", "JUPYTER_CONFIG_DIR", "JUPYTERLAB_WORKSPACES_DIR")
    server = subprocess.Popen(
        [sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root", "--ip=127.0.0.1",
         "--expose-app-in-browser", "--LabApp.news_url=None", "--LabApp.extension_manager=readonly",
         "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"],
        cwd=tmp_path,
        env=os.environ | dict.fromkeys(folders, str(tmp_path)) | {"JUPYTER_TOKEN": token},
    )  # fmt: skip
    try:
        while not list(tmp_path.glob("jpserver-*-open.html")):
            assert server.poll() is None
            time.sleep(0.2)
        url = json.loads(next(tmp_path.glob("jpserver-*.json")).read_bytes())["url"]
        time.sleep(1)
        yield f"{url}lab/tree/try.ipynb?token={token}"
    finally:
        server.terminate()
        server.wait()


@pytest.mark.slow
def test_an_explorer_is_driven_from_the_page_and_from_python(browser, lab):
    expect.set_options(timeout=45_000)
    page = browser.new_page(viewport={"width": 1200, "height": 1400})
    page.set_default_timeout(90_000)
    page.goto(lab)
    page.wait_for_function(
        "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status == 'idle'"
    )

    def run(cell):
        page.locator(".jp-Notebook .jp-InputPrompt").nth(cell).click()
        page.evaluate("jupyterapp.commands.execute('notebook:run-cell').then(() => 0)")

    run(0)
    generated = page.locator(".wg-readouts dd")
    expect(generated).to_have_text("20.0")  # 30 × 0.5 × 16/12
    page.locator(".noUi-handle").press("ArrowRight")
    expect(generated).to_have_text("22.0")
    page.get_by_label("Gas", exact=True).select_option("B")
    expect(generated).to_have_text("44.0")

    run(1)
    page.get_by_label("Your answer").press_sequentially("1,5")
    page.get_by_label("Your answer").press("Enter")
    expect(page.locator(".wg-feedback")).to_contain_text("Correct")

    run(2)
    expect(page.get_by_text("Python reads {'decomposed': 33.0, 'f': 'B'}")).to_be_visible()
    expect(generated).to_have_text("80.0")
    page.get_by_role("button", name="Reset").click()
    expect(generated).to_have_text("20.0")
