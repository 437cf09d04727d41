"""One pass through every dependency. The checks also run it on their lowest versions."""

import json
import os
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

from mpsc_core import InputError, Network, optimum, random_network, read_network, solve

ROOT = Path(__file__).parents[1]


def mpsc(*arguments, **variables):
    command = [sys.executable, "-c", "from mpsc_ui.cli import main; main()", *map(str, arguments)]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, env=os.environ | variables)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.slow
def test_the_solvers_prove_each_optimum_and_print_nothing_into_json(tmp_path):
    network = random_network(25, seed=2)
    (tmp_path / "net.csv").write_text("x,y\n" + "".join(f"{x},{y}\n" for x, y in network.points))
    costs = []
    for problem in ("symmetric", "strong", "broadcast"):
        printed = mpsc("solve", tmp_path / "net.csv", "--exact", "--json", "--problem", problem)
        best = json.loads(printed)
        assert best["proven"]
        costs.append(best["cost"])
    assert solve(network, "mst").cost > costs[0] > costs[1] > costs[2] > 0


@pytest.mark.slow
def test_large_networks_and_tables_of_links_go_through_scipy():
    network = random_network(1100, seed=1)
    hurried = optimum(network, time_limit=1)
    assert hurried.lower_bound <= solve(network, "ipk", "es1b").cost < solve(network, "mst").cost
    table = Network.from_weights([[0, 1, 4], [1, 0, 2], [4, 2, 0]])
    assert solve(table, "forks").cost == optimum(table).cost == 5


def test_each_library_reads_its_kind_of_file(tmp_path):
    book = openpyxl.Workbook()
    for row in (["lat", "lon"], [0, 0], [0.001, 0]):
        book.active.append(row)
    book.save(tmp_path / "two.xlsx")
    assert read_network(tmp_path / "two.xlsx", 1).weight(0, 1) == pytest.approx(110.574, rel=1e-4)
    (tmp_path / "old.csv").write_bytes("name,x,y\nPlaza de España,0,0\nb,3,4\n".encode("latin-1"))
    assert read_network(tmp_path / "old.csv").names[0] == "Plaza de España"
    (tmp_path / "cut.csc").write_text("<?xml version='1.0'?><simconf><simulation><mote>")
    with pytest.raises(InputError, match="XML"):
        read_network(tmp_path / "cut.csc")


@pytest.mark.slow
def test_a_study_runs_on_workers_and_its_signs_survive_a_windows_pipe():
    options = ["--sizes", "10", "--instances", "10", "--improve", "es2", "--jobs", "2"]
    printed = mpsc("experiment", *options, PYTHONIOENCODING="cp1252").decode("cp1252")
    assert "v A 95% interval lies wholly below" in printed
    assert "?" not in printed
    assert "\\u" not in printed


@pytest.mark.slow
def test_every_page_runs():
    from streamlit.testing.v1 import AppTest

    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=120).run()
    for page in sorted((ROOT / "pages").glob("*.py")):
        app.switch_page(f"pages/{page.name}").run()
        assert not app.exception, page.name
        assert len(app.main.children) > 1
