"""A student's algorithms in the app, and the example notebook."""

import sys

import nbformat
import pandas as pd
import pytest
from nbclient import NotebookClient
from playwright.sync_api import expect

from mpsc_core import InputError, optimum, random_network, solve
from mpsc_ui import show
from tests.browser.driver import downloaded, enter, press, settle
from tests.support import ROOT
from tools.driving import free_port, serving

FAULTY = """from mpsc_core import constructor

@constructor(title="<b>![Faulty](x)")
def faulty(forest, context):
    yield {}["oops"]
"""


def test_plugins_show_on_three_pages_and_a_faulty_one_spoils_nothing(visit, tmp_path):
    (tmp_path / "faulty.py").write_text(FAULTY)
    port, cause = free_port(), "KeyError: 'oops' (faulty.py, line 5)"
    command = [
        sys.executable,
        "-c",
        "from mpsc_ui.cli import main; main()",
        "app",
        "--port",
        str(port),
    ]
    for path in ("examples/plugin.py", tmp_path / "faulty.py", tmp_path / "absent.py"):
        command += ["--plugin", str(path)]
    with serving(command, port) as url:
        page = visit(f"{url}/?construct=smallest_first&improve=first_swap&random=uniform-8-1-2d")
        main = page.get_by_test_id("stMain")
        expect(
            page.locator(".mpsc").get_by_text("Smallest first + First swap").first
        ).to_be_visible()
        expect(page.get_by_text("Cannot load the plug-in absent.py")).to_be_attached()
        page.get_by_test_id("stSidebar").get_by_text("<b>![Faulty](x)").click()
        expect(main).to_contain_text(cause)

        press(page, "Compare", "link")
        expect(main).to_contain_text("Smallest first")
        expect(main).to_contain_text(cause)

        press(page, "Experiments", "link")
        enter(page, "Networks each", 2)
        press(page, "Run")
        expect(main).to_contain_text("<b>![Faulty](x) is left out")
        expect(page.get_by_role("button", name="Run")).to_be_enabled()
        settle(page)
        rows = pd.read_csv(downloaded(page, "Save CSV"))
        assert set(rows["construct"]) == {"mst", "ipk", "ipp", "smallest_first", "optimum"}
        expect(page.locator(".legendtext", has_text="Smallest first")).to_be_visible()
        page.close()


def test_the_homework_runs_and_its_players_keep_to_their_own_keys(visit, tmp_path):
    notebook = nbformat.read(ROOT / "examples/homework.ipynb", as_version=4)
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": ROOT}}).execute()
    outputs = [
        out["data"]["text/html"] for cell in notebook.cells for out in cell.get("outputs", ())
    ]
    assert "IPK + ES2" in outputs[-1]
    (tmp_path / "cells.html").write_text(f"<input>{''.join(outputs)}", encoding="utf-8")

    page = visit((tmp_path / "cells.html").as_uri(), offline=True)
    first, second = (page.frame_locator("iframe").nth(i) for i in (0, 1))
    steps = [frame.get_by_role("slider") for frame in (first, second)]
    for slider in steps:
        expect(slider).to_have_value("10")
    page.locator("input").press("Home")
    second.get_by_text("mine").first.click()
    page.keyboard.press("ArrowLeft")
    expect(steps[1]).to_have_value("9")
    expect(steps[0]).to_have_value("10")


def test_show_says_what_it_takes():
    run = solve(random_network(5))
    with pytest.raises(InputError, match="takes what solve returns, not Network"):
        show(run.network)
    with pytest.raises(InputError, match="optimum of the run's network"):
        show(run, optimum(random_network(5, seed=1)))
